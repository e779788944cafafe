//! The value that composition hands on.

use std::sync::Arc;

use reglet_model::budget::Allowance;
use reglet_model::document::{FacturX, Fields, Relationship};
use reglet_model::length::{Glue, Sp};
use reglet_style::Style;

use super::{Form, Marks, Node, RecordedSlot};
use crate::look::Format;
use crate::masters::Masters;
use crate::navigation::Navigation;
use crate::structure::{Language, Tree};

/// A document that is tagged, and recorded for the line breaker.
pub struct Composed {
    pub tree: Tree,
    pub info: Info,
    pub files: Vec<AttachedFile>,
    pub form: Form,
    pub style: Style,
    /// A line for each use of an environment, if the build is traced.
    pub trace: String,
    /// The main text.
    pub(crate) nodes: Vec<Node>,
    pub(crate) footnotes: Footnotes,
    /// By the index in [`Mark::MarginNote`](super::Mark::MarginNote).
    pub(crate) margin_notes: Vec<Vec<Node>>,
    pub(crate) navigation: Navigation,
    pub(crate) masters: Masters,
    pub(crate) slots: Vec<RecordedSlot>,
    /// The fields that are the same on every page.
    pub(crate) fields: Fields,
    pub(crate) marks: Marks,
    /// The format of running heads and feet.
    pub(crate) furniture: Arc<Format>,
    pub(crate) has_title_page: bool,
    /// What is left of `generated-text` for that which each page repeats.
    pub(crate) text_allowance: Allowance,
    /// Whether running text prints a page number, whose width can move the pages.
    pub(crate) has_page_references: bool,
}

/// The metadata, with the gaps filled.
#[derive(Clone, Debug)]
pub struct Info {
    pub title: String,
    pub authors: Vec<String>,
    pub subject: Option<String>,
    pub keywords: Vec<String>,
    pub date: Option<String>,
    pub language: Language,
}

/// An attachment that has been read.
#[derive(Clone, Debug)]
pub struct AttachedFile {
    pub name: String,
    pub description: Option<String>,
    pub media_type: Option<String>,
    pub relationship: Relationship,
    /// The profile of the invoice that it is.
    pub factur_x: Option<FacturX>,
    pub data: Vec<u8>,
}

/// The footnotes of a document, and how they stand on the page.
pub struct Footnotes {
    /// By the index in [`Mark::Note`](super::Mark::Note).
    pub bodies: Vec<Vec<Node>>,
    /// The space between the text and the notes, which holds the rule.
    pub separator: Glue,
    pub rule_width: Sp,
}
