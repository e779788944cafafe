//! Composition: walks the document once, in reading order, filling the galley and the structure tree.

mod code;
mod contents;
mod document;
mod environment;
mod figure;
mod front;
mod heading;
mod host;
mod image;
mod info;
mod inline;
mod inline_block;
mod introduction;
mod link;
mod list;
mod math;
mod note;
mod paragraph;
mod scope;
mod table;
mod targets;
mod theorem;
mod typing;
mod usage;

use std::sync::Arc;

use reglet_model::document::{Block, BlockKind, Group, PageBreak};
use reglet_model::length::{Glue, PT};
use reglet_model::{Color, Diagnostic, Location};
use rustc_hash::{FxHashMap, FxHashSet};

pub use document::{Composed, File, compose};
pub use info::Info;
use paragraph::{Ended, Indent};
use scope::Scope;
use targets::Targets;
use usage::Usage;

use crate::Setup;
use crate::galley::hooks::Hooks;
use crate::galley::{Band, Galley, Node, Params, Section};
use crate::navigation::Navigation;
use crate::resources::Resources;
use crate::structure::{Depth, Tree};
use crate::style::Geometry;
use crate::style::keys::{Start, StyleKeys};
use crate::text::{Format, HorizontalList, Look};
use crate::workers::Stage;

struct Composer<'a, 'r> {
    setup: &'a Setup<'a>,
    style: &'a StyleKeys,
    geometry: Geometry,
    resources: &'r mut Resources<'a>,
    hooks: Hooks,

    tree: Tree,
    galley: Galley,
    navigation: Navigation,
    targets: Targets,
    /// The id that was defined last, unless it was a duplicate.
    last_defined: Option<String>,
    notes: note::Notes,
    outline: heading::Outline,
    counters: FxHashMap<String, i64>,
    macros: reglet_math::Macros,

    scope: Scope,
    /// The scope and the galley parameters of the main text, to which notes and cells go back.
    body: (Arc<Format>, Arc<Params>),
    formats: FxHashMap<Look, Arc<Format>>,
    /// The depth outside the `text-unit` that is open in the current container.
    unit: Option<Depth>,
    /// A display has just ended, and what comes next decides the space after it.
    ended: Option<Ended>,
    /// The paragraph being filled.
    line: HorizontalList,
    indent: Indent,
    /// A label or a heading that the next paragraph starts with.
    run_in: Option<HorizontalList>,
    /// The paragraph's first letter is still to come, and is to be so many lines deep.
    drop_cap: Option<u8>,
    /// Whether running text is inside other running text.
    is_in_markup: bool,
    location: Location,
    depth: u64,

    diagnostics: Vec<Diagnostic>,
    reported: FxHashSet<Diagnostic>,
    /// The pairs of colours that have been checked, for small and for large text.
    contrasts: FxHashSet<(Color, Color, bool)>,
    trace: String,
}

impl Composer<'_, '_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        if self.reported.insert(diagnostic.clone()) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn warn(&mut self, code: &'static str, message: impl Into<String>, help: impl Into<String>) {
        self.report(Diagnostic::warning(code, &self.location, message, help));
    }

    fn fail(&mut self, code: &'static str, message: impl Into<String>, help: impl Into<String>) {
        self.report(Diagnostic::error(code, &self.location, message, help));
    }

    /// Runs `work` with the place of an inline, if it has one, as that of diagnostics.
    fn at(&mut self, location: &Location, work: impl FnOnce(&mut Self)) {
        let outer = (!location.is_unknown()).then(|| std::mem::replace(&mut self.location, location.clone()));
        work(self);
        self.location = outer.unwrap_or_else(|| self.location.clone());
    }

    /// Runs `work` one level deeper, unless that is past the limit.
    fn nested(&mut self, work: impl FnOnce(&mut Self)) {
        // Readers count a paragraph and its text as one level.
        let limit = self.setup.limits.nesting_depth;
        if self.depth > limit + 2 {
            self.hooks.stop();
            return self.report(Diagnostic::limit(&self.location, "nesting-depth", limit));
        }
        self.depth += 1;
        work(self);
        self.depth -= 1;
    }

    fn next_count(&mut self, counter: &str) -> i64 {
        let value = self.counters.entry(counter.into()).or_default();
        *value = value.saturating_add(1);
        *value
    }

    fn word(&self, key: &str) -> String {
        self.setup.style.word(&self.tree.language.tag, key).unwrap_or_default()
    }

    fn blocks(&mut self, blocks: &[Block]) {
        self.nested(|this| {
            let mut index = 0;
            while index < blocks.len() && this.may_go_on(index, blocks.len()) {
                let previous = index.checked_sub(1).map(|index| &blocks[index]);
                index += this.block(&blocks[index..], previous);
            }
        });
    }

    fn may_go_on(&self, index: usize, count: usize) -> bool {
        match self.depth == 1 && index.is_multiple_of(64) {
            true => self.setup.workers.advance(Stage::Composing, index, count),
            false => !self.setup.workers.is_cancelled(),
        }
    }

    /// Composes the first of `blocks`, and returns how many blocks that took.
    fn block(&mut self, blocks: &[Block], previous: Option<&Block>) -> usize {
        let block = &blocks[0];
        if !block.location.is_unknown() {
            self.location = block.location.clone();
        }
        if let BlockKind::Galley(settings) = &block.kind {
            self.set_galley(settings);
            block.id.iter().for_each(|id| _ = self.anchor_next(id));
            return 1;
        }
        let in_line = self.blocks_in_line(blocks);
        if in_line == 0 && !matches!(block.kind, BlockKind::Group(_)) {
            self.flush_run_in();
        }
        if block.continues {
            self.go_on();
            self.galley.pending.omit_indent |= in_line > 0 || matches!(block.kind, BlockKind::Group(_));
        } else {
            self.par();
        }
        self.galley.pending.is_introduced |=
            previous.is_some_and(|text| introduction::introduces(text, block));
        let outer = self.enter_language(block.lang.as_deref(), block.dir);
        if let Some(id) = block
            .id
            .as_deref()
            .filter(|_| !matches!(block.kind, BlockKind::Heading(_) | BlockKind::Figure(_)))
        {
            self.anchor_next(id);
        }
        match in_line {
            0 => self.vertical_block(block),
            count => self.paragraph(&blocks[..count], previous, blocks.get(count)),
        }
        self.leave_language(outer);
        in_line.max(1)
    }

    fn vertical_block(&mut self, block: &Block) {
        match &block.kind {
            BlockKind::Heading(heading) => self.heading(heading, block.id.as_deref()),
            BlockKind::Table(table) => self.table(table, block),
            BlockKind::Figure(figure) => self.figure(figure, block),
            BlockKind::Math(math) => self.display_math(math, block),
            BlockKind::Group(group) => self.group(group),
            BlockKind::Contents(contents) => self.contents(contents.depth, None),
            BlockKind::Rule(_) => self.rule(),
            BlockKind::PageBreak(page_break) => self.page_break(page_break),
            _ => match Usage::of(block) {
                Some(usage) => self.environment(&usage, block),
                None => self.fail("unsupported", "this kind of block cannot be set", "use a newer Reglet"),
            },
        }
    }

    fn group(&mut self, group: &Group) {
        let (outer, width) = (self.scope.columns, self.galley.width);
        let columns = group.columns.map(|columns| columns.max(1)).filter(|&columns| columns != outer);
        let fits = |&columns: &u8| {
            self.scope.galley_level == 0 && self.geometry.column_width(columns) >= 4 * self.look().size
        };
        let columns = match columns {
            Some(columns) if !fits(&columns) => {
                self.warn(
                    "columns",
                    format!("{columns} columns do not fit here"),
                    "use fewer, and only in the main text",
                );
                None
            }
            columns => columns,
        };
        self.scoped(|this| {
            if let Some(columns) = columns {
                this.galley.add_gap(Glue::fixed(this.look().line() / 2), None);
                this.section(columns, Start::Here);
            }
            this.blocks(&group.body);
        });
        if columns.is_some() {
            self.par();
            self.section(outer, Start::Here);
            self.galley.add_gap(Glue::fixed(self.look().line()), None);
        }
        self.galley.width = width;
    }

    /// Starts a section of the main text: a change of columns, or a new page.
    fn section(&mut self, columns: u8, start: Start) {
        self.open_section(Section { columns, start, ..Section::default() });
    }

    fn open_section(&mut self, section: Section) {
        if self.scope.galley_level == 0 {
            self.galley.nodes.push(Node::Section(section));
            (self.scope.columns, self.galley.width) =
                (section.columns, self.geometry.column_width(section.columns));
        }
    }

    /// Sets material across all columns.
    fn spanning(&mut self, spans: bool, work: impl FnOnce(&mut Self)) {
        let columns = self.scope.columns;
        if !spans || columns == 1 {
            return work(self);
        }
        self.section(1, Start::Here);
        work(self);
        self.section(columns, Start::Here);
    }

    fn page_break(&mut self, page_break: &PageBreak) {
        if page_break.column && self.scope.galley_level == 0 {
            self.galley.force_break();
        } else {
            self.section(self.scope.columns, Start::Page);
        }
    }

    /// A rule takes two lines, so the text after it stays on the grid.
    fn rule(&mut self) {
        let (params, half) = (&self.galley.params, Glue::fixed(self.geometry.line / 2));
        let band = Band {
            left: params.left_margin,
            right: params.right_margin,
            width: None,
            color: Color::rgb(150, 150, 150),
        };
        self.galley.add_gap(Glue { stretch: half.width, ..half }, Some(200));
        self.galley.push(Node::Rule(band, PT / 2));
        self.galley.add_gap(Glue { stretch: half.width, ..half }, Some(-100));
        self.galley.pending.omit_indent = true;
    }
}
