//! Page design: masters, fields and marks, and what a document generator builds with them.

mod boxes;
mod counters;
mod forms;
mod masters;
mod table_styles;

use serde_json::{Value, json};

use crate::support::{Built, ENGINE, parse};

/// A JSON document with these keys besides its version.
#[track_caller]
fn document(mut keys: Value) -> reglet::Document {
    keys["version"] = json!(1);
    parse("test.json", &keys.to_string())
}

/// The code, the path and the help of each error of a build that must fail.
#[track_caller]
fn errors(keys: Value) -> Vec<(&'static str, String, String)> {
    let error = ENGINE.build(&document(keys), &reglet::Options::new()).unwrap_err();
    let describe =
        |it: &reglet::Diagnostic| (it.code, it.location.path().unwrap_or("").into(), it.help.clone());
    error.diagnostics().iter().map(describe).collect()
}

/// The lines of a page that a screen reader passes over.
fn artifacts(built: &Built, page: usize) -> Vec<String> {
    built.pages[page].lines().into_iter().filter(|line| line.artifact).map(|line| line.text).collect()
}
