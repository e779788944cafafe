//! Composition: walks the document in reading order, filling the galley and the structure tree.
//!
//! Its rooms are declared in groups, and each imports only from the groups above its own.

// State that knows no composer.
mod galley;
pub mod hooks;
mod plain;
mod targets;

mod info;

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

use feature::{attachment, field, form, front, heading, link, margin_note, master, note, outline};
use hooks::Hooks;
pub use info::Basis;
use kernel::{Composer, Findings};
use targets::{TOP, Targets};

use crate::record::{Composed, Measurer};
use crate::resources::Resources;
use crate::setup::Setup;

/// A document that refers forward is walked twice: the first time only to survey its targets. If hooks add
/// targets that the survey could not know, it is walked once more.
pub fn compose(
    document: &Document,
    setup: &Setup,
    basis: &Basis,
    measurer: &dyn Measurer,
    hooks: Hooks,
    diagnostics: &mut Vec<Diagnostic>,
) -> Composed {
    let pass = |findings| {
        let mut composer = Composer::new(setup, basis, measurer, dispatch::WALK, findings);
        walk(&mut composer, document, basis);
        composer
    };
    // Hooks must run only once, so a document with hooks is always surveyed without them.
    let has_hooks = !hooks.is_empty();
    let targets = if has_hooks { Targets::for_survey() } else { Targets::default() };
    let resources = Resources::new(setup.resolver, setup.fonts, setup.limits, setup.pictures);
    let mut composer = pass(Findings { resources, targets, hooks: Hooks::new() });
    if composer.targets.is_survey() && !composer.is_halted() {
        composer = pass(Findings { hooks, ..composer.into_findings() });
    }
    if has_hooks && !composer.has_failed() && composer.targets.has_outgrown_survey() {
        let findings = composer.into_findings();
        composer = pass(Findings { hooks: findings.hooks.replayed(), ..findings });
    }
    finish(composer, document, basis, diagnostics)
}

fn walk(composer: &mut Composer, document: &Document, basis: &Basis) {
    composer.begin_main_text(&document.location);
    outline::choose_numbering(composer, &document.metadata);
    field::survey(composer, document, &basis.info);
    master::open(composer);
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
    let style = composer.style;
    heading::leave(&mut composer, 1);
    let slots = master::close(&mut composer, document);
    let (fields, marks) = field::finish(&mut composer);
    let files = attachment::attachments(&mut composer, document);
    composer.scope.format = composer.main_format().clone();
    let footnotes = note::finish(&mut composer);
    composer.set_font(&style.page.font);
    diagnostics.append(&mut composer.take_diagnostics());
    Composed {
        info: basis.info.clone(),
        files,
        form: form::finish(&mut composer),
        footnotes,
        margin_notes: margin_note::finish(&mut composer),
        style: composer.setup.style.clone(),
        trace: template::take_trace(&mut composer),
        has_title_page: style.title.own_page && front::has_title_block(&composer, document, &basis.info),
        has_page_references: link::has_page_references(&mut composer),
        masters: basis.masters.clone(),
        slots,
        fields,
        marks,
        text_allowance: composer.budget.text,
        tree: composer.tree,
        nodes: composer.galley.nodes,
        navigation: composer.targets.into_navigation(),
        furniture: composer.scope.format,
    }
}
