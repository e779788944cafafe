//! Documents and styles to pages and a structure tree. It knows no PDF syntax.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.
//!
//! [`compose()`] tags a document and records its paragraphs; [`typeset`] breaks them into lines and pages.
//!
//! The modules are declared in groups, and each imports only from the groups above its own.

// Ids, names and services.
pub mod ids;
pub mod linebreak;
pub mod nesting;

mod look;
pub mod navigation;
mod resources;
mod text;
mod workers;

// What is built under a style.
pub mod geometry;
mod masters;

mod setup;
pub mod structure;

// What the stages hand on: recorded lists, then slices and frames.
pub mod record;

mod frame;

// The stages, in their order.
mod compose;

mod shape;

mod layout;

mod paginate;

pub mod ship;

use std::sync::Mutex;

use reglet_model::Diagnostic;
use reglet_model::document::Document;
use rustc_hash::FxHashSet;

pub use compose::hooks;
use compose::{Basis, hooks::Hooks};
use layout::Layouter;
use paginate::Pager;
use record::{Composed, Section};
use reglet_style::keys::PageBreaking;
pub use resources::SharedPictures;
pub use setup::Setup;
use ship::{PageLabels, Pages};
pub use workers::{Observer, Progress, Stage, Workers};

/// A page number in the text changes the width of its line, so pages are made until none changes, or this often.
const MOST_ROUNDS: usize = 4;

/// Composes a document. Without a result, the diagnostics have an error.
pub fn compose(document: &Document, setup: &Setup, hooks: Hooks) -> (Option<Composed>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let basis = match Basis::new(document, setup, &mut diagnostics) {
        Ok(basis) => basis,
        Err(faults) => return (None, faults),
    };
    let measurer = Layouter::silent(setup.fonts, &basis.masters[basis.masters.opening].flow, setup.workers);
    let composed = compose::compose(document, setup, &basis, &measurer, hooks, &mut diagnostics);
    (diagnostics.iter().all(|diagnostic| !diagnostic.is_error()).then_some(composed), diagnostics)
}

/// Breaks lines and pages. Returns the pages, and the warnings in the order of their places.
pub fn typeset<'a>(composed: &'a Composed, setup: &Setup<'a>) -> (Pages<'a>, Vec<Diagnostic>) {
    let (page, masters) = (&composed.style.keys().page, &composed.masters);
    let (columns, geometry) = (masters[masters.opening].columns, &masters[masters.opening].flow);
    let first = Section { columns, is_opening: true, master: Some(masters.opening), ..Section::default() };
    let (mut anchors, mut page_labels, mut round) = (composed.navigation.anchors.clone(), Vec::new(), 1);
    loop {
        let warnings = Mutex::default();
        let layouter = Layouter {
            page_labels: &page_labels,
            warnings: Some(&warnings),
            allowance: Some(&composed.text_allowance),
            ..Layouter::silent(setup.fonts, geometry, setup.workers)
        };
        let sections =
            layouter.sections(&composed.nodes, first, masters, page.breaking == PageBreaking::Optimal);
        let pager = Pager {
            layouter,
            footnotes: &composed.footnotes,
            method: page.breaking,
            masters,
            margin_notes: &composed.margin_notes,
        };
        let sheets = pager.paginate(sections);
        ship::place_anchors(&sheets, masters, &mut anchors);
        let labels = PageLabels::new(&sheets, composed);
        let found: Vec<String> = anchors.iter().map(|anchor| labels.label(anchor.page)).collect();
        let is_refused = composed.text_allowance.left() == 0;
        if found == page_labels || !composed.has_page_references || round == MOST_ROUNDS || is_refused {
            let pages = Pages::new(composed, setup, sheets, anchors, found);
            let warnings = checked(&pages, warnings);
            return (pages, warnings);
        }
        (page_labels, round) = (found, round + 1);
    }
}

/// Adds what only finished pages show. Past a limit, that is all there is to say.
fn checked(pages: &Pages, warnings: Mutex<FxHashSet<Diagnostic>>) -> Vec<Diagnostic> {
    let paid = pages.pay();
    if paid.is_ok() {
        pages.check_slots(&warnings);
        pages.check_running(&warnings);
    }
    let mut warnings = Vec::from_iter(warnings.into_inner().unwrap_or_default());
    warnings.sort_by_cached_key(|it| {
        (it.location.file().map(String::from), it.location.line(), steps(it), it.to_string())
    });
    match warnings.iter().find(|it| it.code == "limit").cloned().or(paid.err()) {
        Some(refusal) => vec![refusal],
        None => warnings,
    }
}

/// The path of a place in JSON, in a form that puts row 2 before row 10.
fn steps(diagnostic: &Diagnostic) -> Vec<(Option<u64>, String)> {
    let steps = diagnostic.location.path().unwrap_or("").split(['[', ']']);
    steps.map(|step| (step.parse().ok(), step.into())).collect()
}
