//! Faults of names and values, in a user's words.

use reglet_model::nearest;

/// The fix for an unknown name: the nearest one, else all of them.
pub(crate) fn instead(word: &str, names: &[&str]) -> String {
    match nearest(word, names.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None if names.is_empty() => "remove it".into(),
        None => format!("use one of `{}`", names.join("`, `")),
    }
}

/// What serde found wrong with a value, taken apart so that it can be put in a user's words.
pub(crate) struct Complaint(String);

impl Complaint {
    /// It reads a copy, as the readers do: a second kind of deserializer would compile the whole model again.
    pub fn about<T: serde::de::DeserializeOwned>(value: &serde_json::Value) -> Option<Self> {
        T::deserialize(value.clone()).err().map(|error| Self(error.to_string()))
    }

    /// The name that is not known, if that is the fault, and those that are.
    fn unknown(&self, start: &str) -> Option<(&str, Vec<&str>)> {
        let rest = self.0.strip_prefix(start)?;
        let (name, expected) =
            rest.rsplit_once("`, expected ").or_else(|| rest.rsplit_once("`, there are"))?;
        Some((name, expected.split('`').skip(1).step_by(2).collect()))
    }

    pub fn unknown_key(&self) -> Option<(&str, Vec<&str>)> {
        self.unknown("unknown field `")
    }

    /// The cause and the fix, when `key` has a bad value.
    pub fn explain(&self, key: &str) -> (String, String) {
        if let Some((name, known)) = self.unknown("unknown variant `") {
            return (format!("`{name}` is not a value of `{key}` here"), instead(name, &known));
        }
        let plain =
            [("a sequence", "an array"), ("sequence", "array"), ("a map", "an object"), ("f64", "a number")];
        let mut text = plain.iter().fold(self.0.clone(), |text, (from, to)| text.replace(from, to));
        if let Some((found, expected)) = text.rsplit_once(", expected ") {
            let expected = match expected {
                "u8" => "a whole number from 0 to 255",
                "u16" | "u32" | "u64" => "a whole number from 0 up",
                "i32" | "i64" => "a whole number",
                "a boolean" => "true or false",
                _ if expected.starts_with("struct ") => "an object",
                _ => expected,
            };
            let found = found.split_once(": ").map_or(found, |(_, found)| found);
            return (format!("`{key}` cannot be {found}"), format!("write {expected}"));
        }
        let help = text.rfind(": write").map(|colon| text.split_off(colon).split_off(2));
        (text, help.unwrap_or_else(|| format!("correct the value of `{key}`")))
    }
}
