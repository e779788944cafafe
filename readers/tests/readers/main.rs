//! The readers, judged by the documents that they make.

mod chapters;
mod dialects;
mod encodings;
mod exports;
mod generated_content;
mod html;
mod json;
mod markdown;
mod mdbook;
mod myst;
mod pages;
mod pandoc;
mod pandoc_conventions;
mod quarto;
mod robustness;

use reglet_model::Diagnostic;
use reglet_model::document::Document;
use reglet_readers::{ReadOptions, read};
use serde_json::{Value, json};

fn outcome(name: &str, input: impl AsRef<[u8]>) -> (Option<Document>, Vec<Diagnostic>) {
    read(input.as_ref(), &ReadOptions { name: Some(name.into()), ..ReadOptions::default() })
}

/// The document of an input that must have no diagnostics.
#[track_caller]
fn document(name: &str, input: impl AsRef<[u8]>) -> Document {
    let (document, diagnostics) = outcome(name, input);
    assert_eq!(diagnostics, []);
    document.unwrap()
}

#[track_caller]
fn body(name: &str, input: &str) -> Value {
    json!(document(name, input).body)
}

/// Each diagnostic's code and place.
fn faults(name: &str, input: impl AsRef<[u8]>) -> Vec<String> {
    outcome(name, input).1.iter().map(|fault| format!("{} {}", fault.code, fault.location)).collect()
}

fn p(text: &str) -> Value {
    json!({"type": "paragraph", "content": [text]})
}
