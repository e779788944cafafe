//! Formulas: TeX and MathML in; MathML Core, speech and placed glyphs out.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

#![warn(missing_docs)]

mod alphabet;
mod boxes;
mod class;
mod formula;
mod layout;
mod length;
mod linear;
mod mathml;
mod names;
mod speech;
mod tex;
mod tree;

pub use boxes::{Break, Context, Glyph, Layout, Piece, Rule, Stroke, TextShaper};
pub use formula::Formula;
pub use tex::Macros;

/// Why a formula cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MathError {
    /// The source is not TeX or MathML that is understood.
    #[error("{message}")]
    Invalid {
        /// The cause, naming the command or element.
        message: String,
        /// The place in the source, in bytes.
        offset: usize,
    },
    /// The formula has too many elements.
    #[error("the formula is too large")]
    TooComplex,
    /// The formula nests groups or elements deeper than this.
    #[error("the formula is past the fixed limit of {0} levels of nesting")]
    TooDeep(usize),
    /// The macros of this formula and of those before it have expanded to too much.
    #[error("the macros of the document expand to too much")]
    TooExpanded,
}

/// How a row of a display is numbered.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Tag {
    /// No number: the default, the starred environments and `\notag`.
    #[default]
    Unnumbered,
    /// The next number: `equation`, `align` and the like, or any `\label`.
    Auto,
    /// The text of `\tag`, without parentheses.
    Given(String),
}

/// A line of a display that can carry an equation number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    /// The name that `\label` gives it.
    pub label: Option<String>,
    /// Its number.
    pub tag: Tag,
}

/// A formula in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Speech {
    /// Never empty.
    pub text: String,
    /// False if the language asked for is not available and the text is English.
    pub in_language: bool,
}

/// A MathML element, for use as a structure element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// The element's name.
    pub name: &'static str,
    /// Whether it holds no other elements.
    pub is_leaf: bool,
    /// The index of its parent.
    pub parent: Option<usize>,
    /// Its attributes.
    pub attributes: Vec<(String, String)>,
}
