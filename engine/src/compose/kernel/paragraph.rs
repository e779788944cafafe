//! The start and the end of a paragraph, and the displays that interrupt one.
//!
//! The kernel hooks here, and nothing else, open and close `text-unit` and `text`.

use std::mem::take;
use std::sync::Arc;

use reglet_model::document::LineBreak;
use reglet_model::length::{Glue, Sp};
use reglet_model::template::CrCommand;

use super::Composer;
use crate::compose::hooks::{Hook, Hooks};
use crate::linebreak::{BreakParams, INFINITE_PENALTY};
use crate::record::{
    Displays, Edge, GalleyParams, Gap, GapOverride, HorizontalList, Mark, Node, Object, Paragraph,
};
use crate::role::Role;
use crate::structure::Depth;

/// Where a galley level stands in its paragraph.
#[derive(Default)]
pub(super) struct ParagraphState {
    /// The depth outside the `text-unit` that is open in the current container.
    unit: Option<Depth>,
    /// The gap after a display that has just ended. What comes next decides which it is.
    after_display: Option<Edge<Gap>>,
    /// A label or a heading that the next paragraph starts with.
    run_in: Option<HorizontalList>,
    pub indent: IndentBox,
    /// The paragraph's first letter is still to come, and is to be so many lines deep.
    pub drop_cap: Option<u8>,
}

/// The indent box of the paragraph being started.
#[derive(Clone, Copy, Default)]
pub(super) struct IndentBox {
    /// `None` if the paragraph has no indent.
    pub width: Option<Sp>,
    /// A hook has asked that it be left out.
    pub is_omitted: bool,
}

/// A block's own gaps above and below.
#[derive(Clone, Copy, Default)]
pub struct DisplayGaps {
    pub begin: Edge<Gap>,
    pub end: Edge<Gap>,
}

impl DisplayGaps {
    pub fn even(space: Glue, penalty: i32) -> Self {
        let gap = Gap { space, penalty };
        Self { begin: Edge { within: gap, par: gap }, end: Edge { within: gap, par: gap } }
    }
}

/// How a display stands to the paragraph before it.
#[derive(Clone, Copy)]
pub struct Stance {
    /// No `\par` comes before it.
    pub continues: bool,
    /// It is outside any `text-unit`.
    pub stands_alone: bool,
}

/// Which hooks a paragraph runs.
#[derive(Clone, Copy, PartialEq)]
pub enum Hooked {
    Fully,
    /// Only the galley's begin hook, as after `\RawIndent`.
    Raw,
    /// None. The caller has opened its element, as for a heading or a line of code.
    Never,
}

impl Composer<'_> {
    /// `\par`: what follows is not part of the paragraph before.
    pub fn par(&mut self) {
        if let Some(Edge { par, .. }) = self.paragraph.after_display.take() {
            self.galley.add_gap(par.space, Some(par.penalty));
        }
        if let Some(depth) = self.paragraph.unit.take() {
            self.tree.close_to(depth);
        }
    }

    /// What follows goes on with the paragraph before.
    pub fn go_on(&mut self) {
        if let Some(Edge { within, .. }) = self.paragraph.after_display.take() {
            self.galley.add_gap(within.space, Some(within.penalty));
        }
    }

    /// Ties what follows to the material before, even if that is a display.
    pub fn go_on_directly(&mut self) {
        self.paragraph.after_display = None;
        self.galley.keep_with_next(Glue::default());
    }

    /// Ends a list of blocks, so that nothing of it is left waiting.
    pub fn end_container(&mut self) {
        self.flush_run_in();
        self.par();
        self.run_deferred();
    }

    /// Keeps work, such as a footnote, until the text that is being filled has ended.
    pub fn defer(&mut self, work: impl FnOnce(&mut Composer) + 'static) {
        self.deferred.push(Box::new(work));
    }

    pub fn run_deferred(&mut self) {
        for work in take(&mut self.deferred) {
            work(self);
        }
    }

    /// Runs `work` apart from what the text around it has deferred.
    pub fn holding_deferred<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let held = take(&mut self.deferred);
        let result = work(self);
        self.deferred = held;
        result
    }

    fn open_unit(&mut self) {
        if self.paragraph.unit.is_none() && !self.scope.is_flattened {
            self.paragraph.unit = Some(self.tree.depth());
            self.tree.open("text-unit", Role::Part);
            self.galley.paragraph_start = self.galley.nodes.len();
        }
    }

    pub fn open_text(&mut self) {
        let text = self.tree.open("text", Role::P);
        self.tree.set_class(text, &self.galley.params.class);
    }

    /// Sets a display: a group with gaps of its own above and below.
    pub fn display(&mut self, stance: Stance, gaps: DisplayGaps, body: impl FnOnce(&mut Self)) {
        let params = &self.galley.params;
        let begin = overridden(gaps.begin, params.display_begin, params.interpar_vspace);
        let end = overridden(gaps.end, params.display_end, params.interpar_vspace);
        if stance.stands_alone {
            self.par();
        } else {
            self.open_unit();
        }
        let above = if stance.continues { begin.within } else { begin.par };
        self.galley.add_gap(above.space, Some(above.penalty));
        let (unit, start) = (self.paragraph.unit.take(), self.galley.paragraph_start);
        self.element(|this| {
            this.scope.is_top_level = false;
            body(this);
            this.flush_run_in();
            this.par();
        });
        (self.paragraph.unit, self.paragraph.after_display) = (unit, Some(end));
        if !stance.stands_alone {
            self.galley.paragraph_start = start;
        }
        self.galley.pending.omit_indent = false;
    }

    /// Surrounds a paragraph of running text with its `text-unit` and the hooks between paragraphs.
    pub fn between_paragraphs(&mut self, hooked: Hooked, work: impl FnOnce(&mut Self)) {
        if hooked == Hooked::Fully {
            self.run_hook(&Hook::Before);
            self.open_unit();
        }
        work(self);
        self.run_deferred();
        if hooked == Hooked::Fully {
            self.run_hook(&Hook::After);
        }
    }

    /// Sets running text in a `text` element, which the group around it must close.
    pub fn text_paragraph(
        &mut self,
        hooked: Hooked,
        displays: Displays,
        drop_cap: Option<u8>,
        fill: impl FnOnce(&mut Self),
    ) {
        let waiting = self.galley.pending.drop_cap.take();
        self.paragraph.drop_cap = drop_cap.or(waiting).filter(|&lines| lines > 1);
        self.galley.pending.omit_indent |= self.paragraph.drop_cap.is_some();
        self.scope.paragraph = Some(self.tree.depth());
        self.open_text();
        self.set_paragraph(hooked, displays, fill);
    }

    /// Sets a paragraph in the element that is open, with no hooks.
    pub fn bare_paragraph(&mut self, fill: impl FnOnce(&mut Self)) {
        self.galley.pending.omit_indent = true;
        self.set_paragraph(Hooked::Never, Displays::default(), fill);
    }

    fn set_paragraph(&mut self, hooked: Hooked, displays: Displays, fill: impl FnOnce(&mut Self)) {
        let (format, location) = (self.scope.format.clone(), self.location.clone());
        self.begin_paragraph(hooked);
        fill(self);
        self.end_paragraph(hooked);
        let (params, is_rtl) = (self.galley.end_paragraph(), self.direction());
        let mut paragraph = take(&mut self.line).finish(params, format, location, is_rtl);
        paragraph.displays = displays;
        if paragraph.text.is_empty() {
            self.galley.nodes.extend(paragraph.marks.iter().map(|&(_, mark)| Node::Mark(mark)));
        } else {
            self.galley.nodes.push(Node::Paragraph(paragraph));
        }
    }

    fn begin_paragraph(&mut self, hooked: Hooked) {
        if self.paragraph.unit.is_none() && !self.scope.is_flattened {
            self.galley.paragraph_start = self.galley.nodes.len();
        }
        self.galley.flush();
        // The drop cap is a letter of the text, not of what hooks add.
        let (run_in, drop_cap) = (self.paragraph.run_in.take(), self.paragraph.drop_cap.take());
        let is_indented = !take(&mut self.galley.pending.omit_indent) && run_in.is_none();
        let width = is_indented.then_some(self.galley.params.indent);
        self.paragraph.indent = IndentBox { width, is_omitted: false };
        self.line = HorizontalList::default();
        if hooked == Hooked::Fully {
            self.run_hook(&Hook::Begin);
        }
        if let Some(width) = self.indent().filter(|&width| width != 0) {
            self.unread(Object::empty_box(width));
        }
        self.add_begin_skip();
        if let Some(run_in) = run_in {
            self.line.append(run_in);
        }
        if hooked != Hooked::Never && self.scope.galley_level == 0 {
            self.run_hook(&Hook::GalleyBegin);
        }
        self.paragraph.drop_cap = drop_cap;
    }

    fn end_paragraph(&mut self, hooked: Hooked) {
        self.paragraph.drop_cap = None;
        if hooked == Hooked::Fully && self.scope.galley_level == 0 {
            self.run_hook(&Hook::GalleyEnd);
        }
        self.line.unskip();
        if hooked == Hooked::Fully {
            self.run_hook(&Hook::End);
        }
        // An indented paragraph has a line even if it is empty; an unindented one is dropped.
        if self.line.is_empty() && self.indent().is_some() {
            self.unread(Object::empty_box(0));
        }
    }

    /// The width of the indent box that the paragraph being filled has got.
    pub fn indent(&self) -> Option<Sp> {
        self.paragraph.indent.width.filter(|_| !self.paragraph.indent.is_omitted)
    }

    fn add_begin_skip(&mut self) {
        let skip = self.galley.params.begin_skip;
        if skip != Glue::default() {
            self.unread(Object::Penalty(INFINITE_PENALTY));
            self.unread(Object::Glue(skip));
            self.unread(Object::empty_box(0));
        }
    }

    pub fn line_break(&mut self, line_break: &LineBreak) {
        if self.scope.is_echo {
            return self.text(" ");
        }
        let params = &self.galley.params;
        let ends_paragraph = params.cr_command == CrCommand::Par;
        let fill = if ends_paragraph { params.breaking.par_fill_skip } else { Glue::FIL };
        self.line.unskip();
        let (space_below, no_page_break) = (self.length(line_break.space), line_break.no_page_break);
        self.object(Object::Break { fill, space_below, no_page_break });
        self.line.mark(Mark::SourceLine);
        if ends_paragraph {
            self.add_begin_skip();
        }
    }

    fn direction(&self) -> Option<bool> {
        (!self.scope.has_auto_direction).then_some(self.is_rtl())
    }

    pub fn has_hooks(&self) -> bool {
        !self.hooks.is_empty()
    }

    pub fn run_hook(&mut self, hook: &Hook) {
        if self.has_hooks() {
            Hooks::run(self, hook);
        }
    }

    /// Collects a label or a heading for the next paragraph to start with.
    pub fn run_in(&mut self, fill: impl FnOnce(&mut Self)) {
        self.paragraph.run_in = Some(self.collect(fill));
    }

    pub fn has_run_in(&self) -> bool {
        self.paragraph.run_in.is_some()
    }

    /// Sets a waiting label or heading on a line of its own, since no text follows it.
    pub fn flush_run_in(&mut self) {
        if self.has_run_in() {
            self.bare_paragraph(|_| {});
            self.galley.keep_with_next(Glue::default());
            self.galley.unsettle_gap();
            self.galley.pending.omit_indent = true;
        }
    }

    /// Collects running text apart from the current paragraph.
    pub fn collect(&mut self, fill: impl FnOnce(&mut Self)) -> HorizontalList {
        let (line, drop_cap) = (take(&mut self.line), self.paragraph.drop_cap.take());
        self.element(|this| {
            this.scope.paragraph = None;
            fill(this);
        });
        self.paragraph.drop_cap = drop_cap;
        std::mem::replace(&mut self.line, line)
    }

    /// Makes a paragraph of its own of some running text, flush with the side where lines start.
    pub fn boxed(&self, list: HorizontalList) -> Paragraph {
        let breaking =
            BreakParams { right_skip: Glue::FIL, line_penalty: 10, tolerance: 200, ..BreakParams::default() };
        let linebreak_fuzz = self.look().size / 10;
        let params =
            GalleyParams { breaking, linebreak_fuzz, linebreak_badness: i32::MAX, ..Default::default() };
        list.finish(Arc::new(params), self.scope.format.clone(), self.location.clone(), self.direction())
    }
}

/// A display's own gaps add to the space between paragraphs, unless the galley replaces them.
fn overridden(own: Edge<Gap>, galley: Edge<GapOverride>, interpar: Glue) -> Edge<Gap> {
    let gap = |own: Gap, galley: GapOverride| Gap {
        space: galley.space.unwrap_or(own.space + interpar),
        penalty: galley.penalty.unwrap_or(own.penalty),
    };
    Edge { within: gap(own.within, galley.within), par: gap(own.par, galley.par) }
}
