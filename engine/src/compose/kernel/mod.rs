//! The composer: groups and galley levels, running text, and the start and end of paragraphs with their hooks.
//!
//! Templates and features are functions of a [`Composer`]. The kernel knows none of them: it reaches the
//! blocks and inlines inside other material through a [`Walk`], and each keeps its state to itself.

mod anchors;
mod counters;
mod deferred;
mod display;
mod drop_cap;
mod host;
mod interruption;
mod level;
pub mod meter;
mod paragraph;
mod phrase;
mod report;
mod scope;
mod typing;

use std::any::Any;
use std::sync::Arc;

use reglet_fonts::Request;
use reglet_model::Location;
use reglet_model::budget::Budget;
use reglet_model::document::{Block, Inline, Inlines};
use reglet_style::keys::StyleKeys;
use rustc_hash::{FxHashMap, FxHashSet};

use counters::Counters;
pub use display::{DisplayGaps, Stance};
use paragraph::ParagraphState;
pub use paragraph::Prose;
pub use phrase::Phrase;
use report::Reports;
pub use scope::Scope;

use super::galley::Galley;
use super::hooks::Hooks;
use super::info::Basis;
use super::plain::Plain;
use super::targets::{Citation, Targets};
use crate::geometry::Geometry;
use crate::look::{Format, Look};
use crate::masters::Masters;
use crate::record::{GalleyParams, HorizontalList, Measurer};
use crate::resources::Resources;
use crate::setup::Setup;
use crate::structure::{Tags, Tree};

/// The way to the material inside a block or an inline, whatever its kind.
#[derive(Clone, Copy)]
pub struct Walk {
    pub blocks: fn(&mut Composer, &[Block]),
    pub inlines: fn(&mut Composer, &[Inline]),
    pub margin_note: fn(&mut Composer, &[Block]),
}

/// Work that waits until the `text` element being filled has been closed.
type Deferred = Box<dyn FnOnce(&mut Composer)>;

pub struct Composer<'a> {
    pub setup: &'a Setup<'a>,
    pub style: &'a StyleKeys,
    pub masters: &'a Masters,
    /// The page that the text is now set for.
    pub geometry: &'a Geometry,
    /// Whether its master has a background slot.
    pub has_page_background: bool,
    pub measurer: &'a dyn Measurer,
    pub resources: Resources<'a>,
    /// What is left for the text and the cells of this pass.
    pub budget: Budget,

    pub tree: Tree,
    pub targets: Targets,
    pub counters: Counters,
    /// The galley of the innermost level.
    pub galley: Galley,
    /// The text of the paragraph being filled.
    pub line: HorizontalList,
    pub scope: Scope,
    /// The place in the input that diagnostics name.
    pub location: Location,

    walk: Walk,
    hooks: Hooks,
    /// How deeply the material that hooks are now adding is nested, in all.
    added_levels: u64,
    paragraph: ParagraphState,
    deferred: Vec<Deferred>,
    /// The format and the parameters of the main text, to which notes and cells go back.
    main_format: Arc<Format>,
    main_params: Arc<GalleyParams>,
    formats: FxHashMap<Look, Arc<Format>>,
    /// Those that the formats ask the fonts with.
    requests: FxHashSet<Request>,
    reports: Reports,
    /// One value of each type that [`Composer::with_state`] has been asked for.
    states: Vec<Box<dyn Any>>,
}

/// What one pass over the document hands to the next.
pub struct Findings<'a> {
    pub resources: Resources<'a>,
    pub targets: Targets,
    pub hooks: Hooks,
}

impl<'a> Composer<'a> {
    pub fn new(
        setup: &'a Setup<'a>,
        basis: &'a Basis,
        measurer: &'a dyn Measurer,
        walk: Walk,
        Findings { resources, targets, hooks }: Findings<'a>,
    ) -> Box<Self> {
        let (style, masters) = (setup.style.keys(), &basis.masters);
        let format = Arc::new(Format::new(basis.look.clone(), setup.fonts));
        let (columns, geometry) = (masters[masters.opening].columns, &masters[masters.opening].flow);
        Box::new(Self {
            setup,
            style,
            masters,
            geometry,
            has_page_background: masters[masters.opening].has_background(),
            measurer,
            resources,
            budget: Budget::new(setup.limits),
            tree: Tree::new(Tags::new(setup.style, setup.is_pdf_2), basis.info.language.clone()),
            targets,
            counters: Counters::default(),
            galley: Galley::new(geometry.column_width(columns), Arc::default()),
            line: HorizontalList::default(),
            scope: Scope::new(format.clone(), columns),
            location: Location::default(),
            walk,
            hooks,
            added_levels: 0,
            paragraph: ParagraphState::default(),
            deferred: Vec::new(),
            main_format: format,
            main_params: Arc::default(),
            formats: FxHashMap::default(),
            requests: FxHashSet::default(),
            reports: Reports::default(),
            states: Vec::new(),
        })
    }

    pub fn into_findings(self: Box<Self>) -> Findings<'a> {
        Findings { resources: self.resources, targets: self.targets.completed(), hooks: self.hooks }
    }

    pub fn blocks(&mut self, blocks: &[Block]) {
        (self.walk.blocks)(self, blocks);
    }

    /// Adds inlines that more text may follow.
    pub fn inlines(&mut self, inlines: &[Inline]) {
        (self.walk.inlines)(self, inlines);
    }

    /// Lends a room its own state, which starts as the default in each pass. A type that is private to a file
    /// can be reached from no other.
    pub fn with_state<S: Default + 'static, T>(&mut self, work: impl FnOnce(&mut S) -> T) -> T {
        if let Some(state) = self.states.iter_mut().find_map(|state| state.downcast_mut()) {
            return work(state);
        }
        let mut state = Box::<S>::default();
        let result = work(&mut state);
        self.states.push(state);
        result
    }

    /// A generated word, such as "Figure", in the language in force.
    pub fn word(&self, key: &str) -> String {
        self.setup.style.word(&self.tree.language.tag, key).unwrap_or_default()
    }

    /// The words of some running text, for a place that has no markup.
    pub fn plain_text(&mut self, inlines: &[Inline]) -> String {
        let (lang, limits) = (self.tree.language.tag.clone(), self.setup.limits);
        self.with_state(|macros| Plain { lang: &lang, limits, macros }.text(inlines))
    }

    /// What references to something with a name, such as a figure, print.
    pub fn citation(&mut self, name: &str, number: Option<&str>, title: Option<&Inlines>) -> Citation {
        let title = title.map(|title| self.plain_text(title));
        Citation { lang: Some(self.tree.language.tag.clone()), ..Citation::named(name, number, title) }
    }
}
