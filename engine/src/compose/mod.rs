//! Composition: walks the document in reading order, filling the galley and the structure tree.
//!
//! Its rooms are declared in groups, and each imports only from the groups above its own.

// State that knows no composer.
mod galley;
pub mod hooks;
mod info;
mod targets;

// Groups and levels, and the start and end of a paragraph, where hooks run.
mod kernel;

// LaTeX's block templates and tagging recipes.
mod template;

// A file for each thing that a document can hold.
mod feature;

// Which of those sets each kind of block and inline.
mod dispatch;

use reglet_model::Diagnostic;
use reglet_model::document::Document;

use feature::{attachment, front, heading, link, note};
use hooks::Hooks;
pub use info::Basis;
use kernel::Composer;
use targets::{TOP, Targets};

use crate::record::{Composed, Measurer};
use crate::resources::Resources;
use crate::setup::Setup;

/// A document that refers forward is walked twice: the first time only to survey its targets.
pub fn compose(
    document: &Document,
    setup: &Setup,
    basis: &Basis,
    measurer: &dyn Measurer,
    hooks: Hooks,
    diagnostics: &mut Vec<Diagnostic>,
) -> Composed {
    let pass = |resources, targets, hooks| {
        let mut composer = Composer::new(setup, basis, measurer, dispatch::WALK, resources, targets, hooks);
        walk(&mut composer, document, basis);
        composer
    };
    // Hooks must run only once, so a document with hooks is always surveyed without them.
    let targets = if hooks.is_empty() { Targets::default() } else { Targets::for_survey() };
    let mut composer = pass(Resources::new(setup.resolver, setup.fonts, setup.limits), targets, Hooks::new());
    if composer.targets.is_survey() {
        let (resources, targets) = composer.into_findings();
        composer = pass(resources, targets.completed(), hooks);
    }
    finish(composer, document, basis, diagnostics)
}

fn walk(composer: &mut Composer, document: &Document, basis: &Basis) {
    composer.begin_main_text(&document.location);
    heading::choose_numbering(composer, &document.metadata);
    composer.anchor_next(TOP);
    let body = front::front_matter(composer, document, &basis.info);
    composer.blocks(body);
    composer.end_container();
}

fn finish(
    mut composer: Box<Composer>,
    document: &Document,
    basis: &Basis,
    diagnostics: &mut Vec<Diagnostic>,
) -> Composed {
    let (style, page_tolerance) = (composer.style, composer.galley.params.page_tolerance);
    let files = attachment::attachments(&mut composer, document);
    composer.scope.format = composer.main_format().clone();
    let footnotes = note::finish(&mut composer);
    composer.set_font(&style.page.font);
    diagnostics.append(&mut composer.take_diagnostics());
    Composed {
        info: basis.info.clone(),
        files,
        footnotes,
        page_tolerance,
        style: composer.setup.style.clone(),
        trace: template::take_trace(&mut composer),
        has_title_page: style.title.own_page && front::has_title_block(document, &basis.info),
        has_page_references: link::has_page_references(&mut composer),
        geometry: basis.geometry,
        tree: composer.tree,
        nodes: composer.galley.nodes,
        navigation: composer.targets.navigation,
        furniture: composer.scope.format,
    }
}
