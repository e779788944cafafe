//! The values that every stage of Reglet shares: documents, lengths, template keys, diagnostics and limits.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

#![warn(missing_docs)]

#[macro_use]
mod keys;

#[doc(hidden)]
pub mod budget;
mod color;
pub mod diagnostic;
pub mod document;
pub mod galley;
pub mod length;
mod limits;
pub mod locale;
pub mod numerals;
#[doc(hidden)]
pub mod resolver;
mod suggest;
pub mod template;
mod text_style;

pub use color::Color;
pub use diagnostic::{Diagnostic, Location, Severity};
pub use length::{Length, ParseError, Skip};
pub use limits::Limits;
pub use resolver::Resolver;
pub use suggest::nearest;
pub use text_style::{TextPosition, TextStyle};
