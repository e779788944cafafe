//! The styles that an engine has parsed lately. Parsing one costs more than building a letter.

use std::collections::VecDeque;
use std::sync::Mutex;

use reglet::{Error, Style};

const KEPT: usize = 32;

/// A name, and any content.
#[derive(PartialEq)]
pub enum StyleSource {
    BuiltIn(String),
    Toml(String, Vec<u8>),
    Json(String, Vec<u8>),
}

#[derive(Default)]
pub struct Styles(Mutex<VecDeque<(StyleSource, Style)>>);

impl Styles {
    pub fn parsed(&self, source: StyleSource) -> Result<Style, Error> {
        if let Some(known) = self.known(&source) {
            return Ok(known);
        }
        let style = match &source {
            StyleSource::BuiltIn(name) => Style::built_in(name),
            StyleSource::Toml(name, toml) => Style::from_toml(toml, name),
            StyleSource::Json(name, json) => Style::from_json(json, name),
        }?;
        if let Ok(mut recent) = self.0.lock() {
            recent.truncate(KEPT - 1);
            recent.push_front((source, style.clone()));
        }
        Ok(style)
    }

    fn known(&self, source: &StyleSource) -> Option<Style> {
        self.0.lock().ok()?.iter().find(|(known, _)| known == source).map(|(_, style)| style.clone())
    }
}
