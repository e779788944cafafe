//! Documents and styles to pages and a structure tree. It knows no PDF syntax.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.
//!
//! [`compose`] tags a document and records its paragraphs; [`typeset`] breaks them into lines and pages.

mod block;
pub mod galley;
mod layout;
pub mod linebreak;
pub mod navigation;
pub mod numbering;
mod paginate;
mod resources;
pub mod ship;
pub mod structure;
pub mod style;
mod table;
mod text;
mod workers;

use std::sync::Mutex;

use reglet_fonts::FontBook;
use reglet_model::{Diagnostic, Limits};
use reglet_syntax::Highlighter;

pub use block::{Composed, File, Info, compose};
use galley::Section;
use layout::Layouter;
use paginate::{Method, Pager};
pub use resources::Resolver;
use ship::{PageLabels, Pages};
use style::Style;
pub use workers::{Observer, Progress, Stage, Workers};

/// A page number in the text changes the width of its line, so pages are made until none changes, or this often.
const MOST_ROUNDS: usize = 4;

/// Everything that a build needs besides the document.
pub struct Setup<'a> {
    pub style: &'a Style,
    pub fonts: &'a FontBook,
    pub highlighter: &'a Highlighter,
    pub resolver: Option<&'a dyn Resolver>,
    pub limits: &'a Limits,
    pub workers: &'a Workers<'a>,
    /// In place of the document's own.
    pub title: Option<&'a str>,
    pub lang: Option<&'a str>,
    pub is_pdf_2: bool,
    /// Whether the standards allow MathML to be an embedded file.
    pub may_embed_files: bool,
    pub trace: bool,
}

/// Breaks lines and pages. Returns the pages, and the warnings in the order of their places.
pub fn typeset<'a>(composed: &'a Composed, setup: &Setup<'a>) -> (Pages<'a>, Vec<Diagnostic>) {
    let (page, geometry) = (&composed.style.keys().page, &composed.geometry);
    let first = Section { columns: page.columns.max(1), is_opening: true, ..Section::default() };
    let (mut anchors, mut page_labels, mut round) = (composed.navigation.anchors.clone(), Vec::new(), 1);
    loop {
        let warnings = Mutex::default();
        let layouter = Layouter {
            fonts: setup.fonts,
            geometry,
            workers: setup.workers,
            page_labels: &page_labels,
            warnings: Some(&warnings),
        };
        let sections = layouter.sections(&composed.nodes, first, page.breaking == Method::Optimal);
        let is_rtl = composed.info.language.is_rtl;
        let pager = Pager {
            layouter,
            footnotes: &composed.footnotes,
            method: page.breaking,
            is_rtl,
            reported: composed.reported,
        };
        let sheets = pager.paginate(sections);
        ship::place_anchors(&sheets, geometry, &mut anchors);
        let labels = PageLabels::new(&sheets, &composed.style);
        let found: Vec<String> = anchors.iter().map(|anchor| labels.label(anchor.page)).collect();
        if found == page_labels || !composed.has_page_references || round == MOST_ROUNDS {
            let mut warnings = Vec::from_iter(warnings.into_inner().unwrap_or_default());
            warnings.sort_by_cached_key(|it| {
                (it.location.file().map(String::from), it.location.line(), it.to_string())
            });
            return (Pages::new(composed, setup, sheets, anchors, found), warnings);
        }
        (page_labels, round) = (found, round + 1);
    }
}
