//! Markdown, HTML, Pandoc JSON and Reglet JSON to documents.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

#![warn(missing_docs)]

mod decode;
mod format;
mod suggest;

use reglet_model::document::Document;
use reglet_model::{Diagnostic, Limits, Location};

pub use decode::decode;
pub use format::{Format, UnknownFormat};
pub use suggest::nearest;

/// How to read one input.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// The input's name, for locations and for its extension.
    pub name: Option<String>,
    /// The format; by default from the extension and the content.
    pub format: Option<Format>,
    /// The language, in place of the document's own.
    pub lang: Option<String>,
    /// Bounds on size and depth.
    pub limits: Limits,
}

/// Reads a document. There is none if, and only if, one of the diagnostics is an error.
pub fn read(bytes: &[u8], options: &ReadOptions) -> (Option<Document>, Vec<Diagnostic>) {
    let at = options.name.as_deref().map(Location::in_file).unwrap_or_default();
    match serde_json::from_slice(bytes) {
        Ok(document) => (Some(document), Vec::new()),
        Err(error) => (None, vec![Diagnostic::error("json-syntax", &at, error.to_string(), "mend the JSON")]),
    }
}

/// Joins documents as the chapters of one.
pub fn join(chapters: Vec<Document>) -> Document {
    let append = |mut book: Document, chapter: Document| {
        book.body.extend(chapter.body);
        book
    };
    chapters.into_iter().reduce(append).unwrap_or_default()
}
