//! Reglet typesets structured documents as tagged, accessible PDF.
//!
//! Make one [`Engine`] and keep it: it holds the fonts and the caches, and serves many threads at once.
//! Build a [`Document`] in code, or [`read`] one from Markdown, HTML or JSON.
//!
//! ```
//! use reglet::document::{Align, Block, Inline, Table};
//! use reglet::{Document, Engine, Options, Standard};
//!
//! let items = Table::new(["Item", "Quantity", "Amount"])
//!     .align([Align::Start, Align::End, Align::End])
//!     .row(["Paper, 90 g", "500", "24.00"])
//!     .row(["Binding", "1", "6.50"])
//!     .foot_row(["Total", "", "30.50"]);
//! let invoice = Document::new("Invoice 1042", "en")
//!     .heading(1, "Invoice 1042")
//!     .paragraph([Inline::text("Please pay by "), Inline::strong("31 March"), Inline::text(".")])
//!     .block(items)
//!     .block(Block::bullets(["Prices include tax.", "Delivery is free."]));
//!
//! let options = Options::new().standards([Standard::Ua2, Standard::A4]);
//! let output = Engine::new().build(&invoice, &options)?;
//! assert!(output.pdf.starts_with(b"%PDF-2.0") && output.diagnostics.is_empty());
//! # Ok::<(), reglet::Error>(())
//! ```
//!
//! A build reads no file but through the [`Resolver`] in its [`Options`], writes none, and opens no connection.

#![warn(missing_docs)]

mod builder;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod depth;
mod engine;
mod error;
mod files;
mod licenses;
mod options;
mod read;
mod repeats;
pub mod schema;
mod style;
mod styles;

pub use builder::EngineBuilder;
pub use engine::{Engine, Output, Streamed};
pub use error::Error;
pub use files::FileResolver;
pub use licenses::licenses;
pub use options::Options;
pub use read::{Input, Parsed, join, read};
pub use reglet_engine::{Progress, Stage};
pub use reglet_model::document::Document;
pub use reglet_model::{
    Color, Diagnostic, Length, Limits, Location, ParseError, Resolver, Severity, Skip, TextPosition,
    TextStyle,
};
pub use reglet_pdf::{Standard, UnknownStandard};
pub use reglet_readers::{Format, UnknownFormat};
pub use style::Style;

/// The document model. Its serde form is Reglet's JSON format.
///
/// The structs can grow, so make them with their constructors or from `Default`, and then set fields.
pub mod document {
    pub use reglet_model::document::*;
}

/// The galley's parameters: margins, shapes, skips and penalties.
///
/// ```
/// use reglet::galley::{GalleySettings, Shape, ShapeScope};
/// use reglet::{Document, Engine, Length, Options};
///
/// let cut_out = Shape::new(ShapeScope::FixedLines, [(Length::mm(40.0), Length::mm(0.0)); 3]);
/// let document = Document::new("Shapes", "en")
///     .block(GalleySettings::default().shape(cut_out).widow_penalties([10_000, 500]))
///     .paragraph("The first three lines leave 40 mm free.");
/// assert_eq!(Engine::new().build(&document, &Options::new())?.pages, 1);
/// # Ok::<(), reglet::Error>(())
/// ```
pub mod galley {
    pub use reglet_model::galley::*;
}

/// The keys of the block templates, to change them for one use of an environment.
pub mod template {
    pub use reglet_model::template::*;
}

/// Paragraph hooks: code that runs where each paragraph and environment starts and ends.
///
/// ```
/// use reglet::hooks::Hooks;
/// use reglet::{Document, Engine, Options};
///
/// let (mut hooks, mut count) = (Hooks::new(), 0);
/// hooks.begin("numbers", move |paragraph| {
///     count += 1;
///     paragraph.lap_before(|margin| margin.element("Lbl", |label| label.push(format!("{count}\u{2003}"))));
/// });
/// let document = Document::new("Terms", "en").paragraph("First.").paragraph("Second.");
/// assert_eq!(Engine::new().build_with_hooks(&document, &Options::new(), hooks)?.pages, 1);
/// # Ok::<(), reglet::Error>(())
/// ```
///
/// Text cannot be added between paragraphs:
///
/// ```compile_fail
/// reglet::hooks::Hooks::new().before("text", |between| between.push("no"));
/// ```
pub mod hooks {
    pub use reglet_engine::hooks::{After, Hook, Hooks, Horizontal, OrderError, Position, Vertical};
}

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryManual;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/page-design.md")]
struct PageDesign;
