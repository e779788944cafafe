//! Formulas: TeX and MathML in; MathML Core, speech and placed glyphs out.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

#![warn(missing_docs)]

mod boxes;

pub use boxes::{Break, Context, Glyph, Layout, Piece, Rule, Stroke, TextShaper};
use reglet_model::Limits;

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
    /// The formula has too many elements, or nests them too deeply.
    #[error("the formula is too large or too deeply nested")]
    TooComplex,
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
    /// The index of its parent.
    pub parent: Option<usize>,
    /// Its attributes.
    pub attributes: Vec<(String, String)>,
}

/// A formula, held as MathML Core.
#[derive(Clone, Debug)]
pub struct Formula {
    rows: Vec<Row>,
    nodes: Vec<Node>,
}

#[allow(missing_docs)]
impl Formula {
    pub fn from_tex(_source: &str, _display: bool, _limits: &Limits) -> Result<Self, MathError> {
        Err(MathError::Invalid { message: "formulas are not read yet".into(), offset: 0 })
    }
    pub fn from_mathml(source: &str, display: bool, limits: &Limits) -> Result<Self, MathError> {
        Self::from_tex(source, display, limits)
    }
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }
    pub fn set_numbers(&mut self, _numbers: &[Option<String>]) {}
    pub fn mathml(&self) -> String {
        String::new()
    }
    pub fn speech(&self, _lang: &str) -> Speech {
        Speech { text: String::new(), in_language: false }
    }
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }
    pub fn layout(&self, _context: &Context) -> Layout {
        Layout::default()
    }
}
