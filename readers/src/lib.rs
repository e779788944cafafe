//! Markdown, HTML, Pandoc JSON and Reglet JSON to documents.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

#![warn(missing_docs)]

/// A struct literal with `..Default::default()`, which Rust refuses for the model's non-exhaustive types.
macro_rules! make {
    ($type:ident { $($field:ident $(: $value:expr)?),* $(,)? }) => {{
        let mut node = $type::default();
        $(node.$field = make!(@value $field $($value)?);)*
        node
    }};
    (@value $field:ident) => { $field };
    (@value $field:ident $value:expr) => { $value };
}

mod accents;
mod attributes;
mod build;
mod decode;
mod direction;
mod epub;
mod files;
mod foreign;
mod format;
mod fragment;
mod html;
mod join;
mod json;
mod markdown;
mod mdbook;
mod metadata;
mod meter;
mod pandoc;
mod source;
mod suggest;
mod url;
mod walk;

use std::collections::BTreeMap;

use reglet_model::document::Document;
use reglet_model::{Diagnostic, Limits, Location};

pub use decode::decode;
pub use files::Files;
pub use foreign::pandoc_format;
pub use format::{Format, UnknownFormat};
pub use fragment::read_fragment;
pub use join::join;
pub use meter::Meter;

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
    /// The form controls of an HTML page become fields that can be filled in.
    pub forms: bool,
    /// The way to style sheets, chapters and included files.
    pub files: Files,
    /// The address that relative links start from.
    pub base_url: Option<String>,
    /// An HTML page is read with its menus, and not only for its main content.
    pub whole_page: bool,
    /// What the classes of an HTML page stand for.
    pub classes: BTreeMap<String, ClassUse>,
    /// What is left of the limits. [`read`] starts it afresh.
    pub meter: Meter,
}

/// What an element with a class becomes.
#[derive(Clone, Debug, Default)]
pub struct ClassUse {
    /// The environment around a block.
    pub environment: Option<String>,
    /// The style of a table.
    pub table_style: Option<String>,
}

/// What an input earns for the addresses and attributes that its links and spans copy.
const EARNED_PER_BYTE: u64 = 8;

/// A document as far as it could be read, and its faults.
type Outcome = (Document, Vec<Diagnostic>);

/// Reads a document. There is none if, and only if, one of the diagnostics is an error.
pub fn read(bytes: &[u8], options: &ReadOptions) -> (Option<Document>, Vec<Diagnostic>) {
    let options = ReadOptions { meter: Meter::new(&options.limits), ..options.clone() };
    options.meter.budget.text.earn(EARNED_PER_BYTE * bytes.len() as u64);
    read_part(bytes, &options)
}

/// Reads on the budget of the input that these bytes are a part of.
fn read_part(bytes: &[u8], options: &ReadOptions) -> (Option<Document>, Vec<Diagnostic>) {
    let file = options.name.as_deref().map(Location::in_file).unwrap_or_default();
    match read_any(bytes, options, &file) {
        Err(error) => (None, vec![error]),
        Ok((_, diagnostics)) if diagnostics.iter().any(Diagnostic::is_error) => (None, diagnostics),
        Ok((mut document, diagnostics)) => {
            document.location = file;
            if options.lang.is_some() {
                document.metadata.lang.clone_from(&options.lang);
            }
            (Some(document), diagnostics)
        }
    }
}

fn read_any(bytes: &[u8], options: &ReadOptions, file: &Location) -> Result<Outcome, Diagnostic> {
    if bytes.len() as u64 > options.limits.input_bytes {
        return Err(Diagnostic::limit(file, "input-bytes", options.limits.input_bytes));
    }
    let named = options.format.or_else(|| Format::of_name(options.name.as_deref()?));
    if named.map_or_else(|| epub::recognizes(bytes), |format| format == Format::Epub) {
        return epub::read(bytes, options, file);
    }
    let start = &bytes[..bytes.len().min(4096)];
    html::refuse_archive(start, file)?;
    let is_html = named.unwrap_or_else(|| Format::of_text(&String::from_utf8_lossy(start))) == Format::Html;
    let declared = is_html.then(|| html::declared_encoding(start)).flatten();
    let (text, mut diagnostics) = decode::decode_declared(bytes, declared, file)?;
    if options.format.is_none() {
        foreign::refuse(options.name.as_deref(), bytes, file)?;
    }
    let with_directions = |(mut document, found): Outcome| {
        direction::infer(&mut document, options.lang.as_deref(), &text);
        (document, found)
    };
    let (mut document, found) = match named.unwrap_or_else(|| Format::of_text(&text)) {
        Format::Markdown => mdbook::read(&text, options, file)
            .unwrap_or_else(|| with_directions(markdown::read(&text, options, file))),
        Format::Html | Format::Epub => html::read(&text, options, file),
        Format::Json | Format::Pandoc => {
            let read = json::with_tree(&text, &options.limits, file, |root| {
                if named == Some(Format::Pandoc) || pandoc::recognizes(root) {
                    with_directions(pandoc::read(root, options, file))
                } else {
                    json::read(root, options, file)
                }
            });
            read.unwrap_or_else(|error| (Document::default(), vec![error]))
        }
    };
    accents::compose(&mut document, &text);
    diagnostics.extend(found);
    Ok((document, diagnostics))
}
