//! The page masters of a style file. Their slots hold blocks, so the reader of JSON documents reads them.

use std::collections::BTreeMap;

use reglet_model::document::Master;
use reglet_model::{Diagnostic, Location};
use reglet_readers::{Format, ReadOptions};
use serde_json::{Value, json};

use super::file::StyleFile;

/// A style file's masters, by name, each with its place in the file.
pub type Masters = BTreeMap<String, (Master, Location)>;

pub(super) fn read(
    keys: &BTreeMap<String, Value>,
    file: &StyleFile,
    faults: &mut Vec<Diagnostic>,
) -> Masters {
    if keys.is_empty() {
        return Masters::new();
    }
    let text = json!({ "version": 1, "body": [], "masters": keys }).to_string();
    let name = file.locate(&["master"]).file().map(String::from);
    let options = ReadOptions { name, format: Some(Format::Json), ..ReadOptions::default() };
    let (document, found) = reglet_readers::read(text.as_bytes(), &options);
    for fault in found {
        let path = fault.location.path().unwrap_or_default().replacen("$.masters", "master", 1);
        let at = file.locate(&path.split(['.', '[']).collect::<Vec<_>>());
        faults.push(Diagnostic::error("style", &at, fault.message, fault.help));
    }
    let located = |(name, master): (String, Master)| {
        let at = file.locate(&["master", &name]);
        (name, (master, at))
    };
    document.into_iter().flat_map(|document| document.masters).map(located).collect()
}
