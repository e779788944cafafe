//! Style settings in JSON, written as TOML so that they are read as a style file is.

use reglet_model::{Diagnostic, Location};
use serde_json::{Map, Value};

/// One key on each line, so that the line of a fault names its key.
#[derive(Default)]
pub(super) struct Settings {
    pub toml: String,
    paths: Vec<String>,
}

/// No key of a style is nearly this deep.
const DEEPEST: usize = 16;

impl Settings {
    pub fn new(keys: &Map<String, Value>) -> Self {
        let mut settings = Self::default();
        settings.add(keys, &[]);
        settings
    }

    fn add(&mut self, keys: &Map<String, Value>, outer: &[&str]) {
        for (key, value) in keys {
            let path = [outer, &[key]].concat();
            match value {
                Value::Object(inner) if !inner.is_empty() && path.len() < DEEPEST => self.add(inner, &path),
                _ => {
                    let quoted: Vec<String> = path.iter().map(|step| string(step)).collect();
                    self.toml += &format!("{} = {}\n", quoted.join("."), inline(value, DEEPEST));
                    self.paths.push(path.join("."));
                }
            }
        }
    }

    /// Moves a fault from its line of the TOML to its key in a file, where the settings are at the path `root`.
    pub fn relocate(&self, mut fault: Diagnostic, file: &Location, root: &str) -> Diagnostic {
        let path = fault.location.line().and_then(|line| self.paths.get(line as usize - 1));
        fault.location = file.at_path(path.map_or(root.into(), |path| format!("{root}.{path}")));
        fault
    }
}

/// TOML has JSON's escapes, and needs one more.
fn string(text: &str) -> String {
    Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}

/// TOML has no null. No key takes an array of arrays, so that stands in for one and is refused.
fn inline(value: &Value, depth: usize) -> String {
    let list = |items: Vec<String>| items.join(", ");
    match value {
        Value::String(text) => string(text),
        Value::Bool(_) | Value::Number(_) => value.to_string(),
        Value::Array(items) if depth > 0 => {
            format!("[{}]", list(items.iter().map(|item| inline(item, depth - 1)).collect()))
        }
        Value::Object(keys) if depth > 0 => {
            let pair = |(key, value): (&String, _)| format!("{} = {}", string(key), inline(value, depth - 1));
            format!("{{ {} }}", list(keys.iter().map(pair).collect()))
        }
        _ => "[[]]".into(),
    }
}
