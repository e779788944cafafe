//! Counters as text.

use reglet_model::numerals;
use schemars::JsonSchema;
use serde::Deserialize;

/// The digits of a counter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
pub enum Numbering {
    /// 1, 2, 3.
    #[default]
    #[serde(rename = "1")]
    Arabic,
    /// a, b, c.
    #[serde(rename = "a")]
    LowerAlpha,
    /// A, B, C.
    #[serde(rename = "A")]
    UpperAlpha,
    /// i, ii, iii.
    #[serde(rename = "i")]
    LowerRoman,
    /// I, II, III.
    #[serde(rename = "I")]
    UpperRoman,
}

impl Numbering {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "1" => Self::Arabic,
            "a" => Self::LowerAlpha,
            "A" => Self::UpperAlpha,
            "i" => Self::LowerRoman,
            "I" => Self::UpperRoman,
            _ => return None,
        })
    }

    /// Values that the digits cannot show are written in Arabic numerals.
    pub fn format(self, value: i64) -> String {
        let own = match self {
            Self::LowerAlpha | Self::UpperAlpha => numerals::letters(value),
            Self::LowerRoman | Self::UpperRoman => numerals::roman(value),
            Self::Arabic => None,
        };
        let text = own.unwrap_or_else(|| value.to_string());
        if matches!(self, Self::UpperAlpha | Self::UpperRoman) { text.to_ascii_uppercase() } else { text }
    }
}

/// Replaces each `{name}` that `value` knows. What it returns is not searched again, so users' text stays text.
pub fn fill(template: &str, mut value: impl FnMut(&str) -> Option<String>) -> String {
    let (mut text, mut rest) = (String::new(), template);
    while let Some((before, after)) = rest.split_once('{') {
        text.push_str(before);
        let (name, tail) = after.split_at(after.find(['{', '}']).unwrap_or(0));
        match tail.strip_prefix('}').and_then(|tail| Some((value(name)?, tail))) {
            Some((replacement, tail)) => {
                text.push_str(&replacement);
                rest = tail;
            }
            None => {
                text.push('{');
                rest = after;
            }
        }
    }
    text + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counters_are_written_in_each_system() {
        assert_eq!(Numbering::UpperRoman.format(1994), "MCMXCIV");
        assert_eq!(Numbering::LowerAlpha.format(28), "ab");
        assert_eq!(Numbering::LowerRoman.format(0), "0");
    }

    #[test]
    fn only_known_names_are_filled_and_only_once() {
        assert_eq!(fill("{x} {{a}} {", |name| (name == "a").then(|| "{a}".into())), "{x} {{a}} {");
        assert_eq!(fill("({a})", |_| Some("b".into())), "(b)");
    }
}
