//! The start and the end of a paragraph.
//!
//! The kernel hooks here, and nothing else, open and close `text-unit` and `text`.

use std::mem::take;
use std::sync::Arc;

use reglet_model::document::{Inline, LineBreak};
use reglet_model::length::{Glue, Sp};
use reglet_model::template::CrCommand;
use reglet_style::role::Role;

use super::Composer;
use crate::compose::hooks::{Action, Hook};
use crate::linebreak::{BreakParams, INFINITE_PENALTY};
use crate::record::{Edge, GalleyParams, Gap, HorizontalList, Indents, Mark, Node, Object, Paragraph, Part};
use crate::structure::Depth;

/// Where a galley level stands in its paragraph.
#[derive(Default)]
pub(super) struct ParagraphState {
    /// The depth outside the `text-unit` that is open in the current container.
    pub unit: Option<Depth>,
    /// The gap after a display that has just ended. What comes next decides which it is.
    pub after_display: Option<Edge<Gap>>,
    /// The paragraph has come to a formula, and has not ended.
    pub interruption: Option<Interruption>,
    /// A label or a heading that the next paragraph starts with.
    run_in: Option<HorizontalList>,
    pub indent: IndentBox,
    /// The paragraph's first letter is still to come, and is to be so many lines deep.
    pub drop_cap: Option<u8>,
    /// While begin hooks run: what they have set.
    pub lasting: Option<Vec<Action>>,
    /// Whether the line being filled is a paragraph's own, and not a label's or a box's.
    is_own_line: bool,
}

/// What the parts of a paragraph so far hand to the next.
#[derive(Default)]
pub(super) struct Interruption {
    /// Its begin hooks have run, and its end hooks have not.
    pub owes_hooks: bool,
    pub shape: Option<Arc<Indents>>,
    /// Its own settings, and the settings and fonts of its begin hooks.
    pub lasting: Vec<Action>,
}

/// The indent box of the paragraph being started.
#[derive(Clone, Copy, Default)]
pub(super) struct IndentBox {
    /// `None` if the paragraph has no indent.
    pub width: Option<Sp>,
    /// A hook has asked that it be left out.
    pub is_omitted: bool,
}

/// The hooks that run inside a paragraph, in their order.
#[derive(Default)]
pub(super) struct InnerHooks {
    before_indent: Option<Hook>,
    after_indent: Option<Hook>,
    before_unskip: Option<Hook>,
    after_unskip: Option<Hook>,
}

/// A paragraph of running text, or the part of one up to a formula.
#[derive(Clone, Copy, Default)]
pub struct Prose {
    /// It runs only the galley's begin hook and has no `text-unit`, as after `\RawIndent`.
    pub is_raw: bool,
    /// It has no elements of its own, being all that a cell holds.
    pub is_untagged: bool,
    /// A displayed formula of the same paragraph comes next.
    pub is_interrupted: bool,
    pub drop_cap: Option<u8>,
}

impl Composer<'_> {
    /// `\par`: what follows is not part of the paragraph before.
    pub fn par(&mut self) {
        self.end_interrupted();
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

    pub(super) fn open_unit(&mut self) {
        if self.paragraph.unit.is_none() && !self.scope.is_flattened {
            self.paragraph.unit = Some(self.tree.depth());
            self.tree.open_unit();
            self.galley.paragraph_start = self.galley.nodes.len();
        }
    }

    pub fn open_text(&mut self) {
        let text = self.tree.open("text", Role::P);
        self.tree.set_class(text, &self.galley.params.class);
    }

    /// Surrounds running text with its `text-unit` and the hooks between paragraphs.
    pub fn between_paragraphs(&mut self, prose: Prose, work: impl FnOnce(&mut Self)) {
        let has_begun = self.owes_hooks();
        if !prose.is_raw && !has_begun {
            self.run_hook(&Hook::Before);
            if !prose.is_untagged {
                self.open_unit();
            }
        }
        work(self);
        // The sentence goes on in the formula, so its notes wait for the end of the paragraph.
        if !prose.is_interrupted {
            self.run_deferred();
        }
        if (has_begun || !prose.is_raw) && !prose.is_interrupted {
            self.run_hook(&Hook::After);
        }
    }

    /// Sets running text in a `text` element, which the group around it must close.
    pub fn text_paragraph(&mut self, prose: Prose, fill: impl FnOnce(&mut Self)) {
        let waiting = self.galley.take_drop_cap();
        self.paragraph.drop_cap = prose.drop_cap.or(waiting).filter(|&lines| lines > 1);
        self.galley.pending.omit_indent |= self.paragraph.drop_cap.is_some();
        self.scope.paragraph = Some(self.tree.depth());
        if !prose.is_untagged {
            self.open_text();
        }
        let (hooks, owes_hooks) = (self.hooks_of(prose), self.owes_hooks() || !prose.is_raw);
        let before = self.paragraph.interruption.take();
        let part =
            Part { is_formula: false, goes_on: before.is_some(), is_interrupted: prose.is_interrupted };
        let Interruption { shape, mut lasting, .. } = before.unwrap_or_default();
        self.galley.carry_shape(shape);
        self.paragraph.lasting = Some(Vec::new());
        let shape = self.set_paragraph(&hooks, part, |this| {
            lasting.extend(this.paragraph.lasting.take().unwrap_or_default());
            fill(this);
        });
        self.paragraph.interruption =
            prose.is_interrupted.then_some(Interruption { owes_hooks, shape, lasting });
    }

    pub(super) fn text_hooks(&self) -> InnerHooks {
        let is_main_text = self.scope.galley_level == 0;
        InnerHooks {
            before_indent: Some(Hook::Begin),
            after_indent: is_main_text.then_some(Hook::GalleyBegin),
            before_unskip: is_main_text.then_some(Hook::GalleyEnd),
            after_unskip: Some(Hook::End),
        }
    }

    /// The first part of a paragraph runs its begin hooks, and the last its end hooks.
    fn hooks_of(&self, prose: Prose) -> InnerHooks {
        let mut hooks = self.text_hooks();
        if self.owes_hooks() {
            (hooks.before_indent, hooks.after_indent) = (None, None);
        } else if prose.is_raw {
            return InnerHooks { after_indent: hooks.after_indent, ..InnerHooks::default() };
        }
        if prose.is_interrupted {
            (hooks.before_unskip, hooks.after_unskip) = (None, None);
        }
        hooks
    }

    /// Sets a paragraph in the element that is open, with no hooks.
    pub fn bare_paragraph(&mut self, fill: impl FnOnce(&mut Self)) {
        self.galley.pending.omit_indent = true;
        self.set_paragraph(&InnerHooks::default(), Part::default(), fill);
    }

    /// Sets a paragraph in the element that is open, between hooks of its own kind.
    pub fn hooked_paragraph(&mut self, begin: Hook, end: Hook, fill: impl FnOnce(&mut Self)) {
        self.galley.pending.omit_indent = true;
        let hooks =
            InnerHooks { before_indent: Some(begin), after_unskip: Some(end), ..InnerHooks::default() };
        self.set_paragraph(&hooks, Part::default(), fill);
    }

    /// Returns the shape that the paragraph has got.
    pub(super) fn set_paragraph(
        &mut self,
        hooks: &InnerHooks,
        part: Part,
        fill: impl FnOnce(&mut Self),
    ) -> Option<Arc<Indents>> {
        let (format, location) = (self.scope.format.clone(), self.location.clone());
        self.begin_paragraph(hooks, part);
        fill(self);
        self.end_paragraph(hooks);
        let (params, is_rtl) = (self.galley.end_paragraph(), self.direction());
        let shape = params.shape.clone();
        let mut paragraph = take(&mut self.line).finish(params, format, location, is_rtl);
        paragraph.part = part;
        self.meter_paragraph(paragraph.text.len());
        if paragraph.text.is_empty() {
            self.galley.nodes.extend(paragraph.marks.iter().map(|&(_, mark)| Node::Mark(mark)));
        } else {
            self.galley.nodes.push(Node::Paragraph(paragraph));
        }
        shape
    }

    fn begin_paragraph(&mut self, hooks: &InnerHooks, part: Part) {
        if self.paragraph.unit.is_none() && !self.scope.is_flattened && !part.goes_on && !part.is_formula {
            self.galley.paragraph_start = self.galley.nodes.len();
        }
        self.galley.flush();
        // The drop cap is a letter of the text, not of what hooks add.
        let (run_in, drop_cap) = (self.paragraph.run_in.take(), self.paragraph.drop_cap.take());
        let is_indented = !take(&mut self.galley.pending.omit_indent) && run_in.is_none();
        let width = is_indented.then_some(self.galley.params.indent);
        self.paragraph.indent = IndentBox { width, is_omitted: false };
        (self.line, self.paragraph.is_own_line) = (HorizontalList::default(), true);
        self.run_inner(&hooks.before_indent);
        self.add_indent(self.indent().unwrap_or(0));
        // A skip backwards would draw the text into a drop cap, so that one comes after the letter.
        if drop_cap.is_none() || self.galley.params.begin_skip.width > 0 {
            self.add_begin_skip();
        }
        if let Some(run_in) = run_in {
            self.line.append(run_in);
        }
        self.run_inner(&hooks.after_indent);
        self.paragraph.drop_cap = drop_cap;
    }

    fn end_paragraph(&mut self, hooks: &InnerHooks) {
        self.paragraph.drop_cap = None;
        self.run_end_hooks(hooks);
        // An indented paragraph has a line even if it is empty; an unindented one is dropped.
        if self.line.is_empty() && self.indent().is_some() {
            self.unread(Object::empty_box(0));
        }
        self.paragraph.is_own_line = false;
    }

    pub(super) fn run_end_hooks(&mut self, hooks: &InnerHooks) {
        self.run_inner(&hooks.before_unskip);
        self.line.unskip();
        self.run_inner(&hooks.after_unskip);
    }

    fn run_inner(&mut self, hook: &Option<Hook>) {
        if let Some(hook) = hook {
            self.run_hook(hook);
        }
    }

    /// The width of the indent box that the paragraph being filled has got.
    pub fn indent(&self) -> Option<Sp> {
        self.paragraph.indent.width.filter(|_| !self.paragraph.indent.is_omitted)
    }

    fn add_indent(&mut self, width: Sp) {
        if width != 0 {
            self.unread(Object::empty_box(width));
        }
    }

    pub(super) fn add_begin_skip(&mut self) {
        let skip = self.galley.params.begin_skip;
        if skip != Glue::default() {
            self.unread(Object::Penalty(INFINITE_PENALTY));
            self.unread(Object::Glue(skip));
            self.unread(Object::empty_box(0));
        }
    }

    /// Adds the whole text of a paragraph, a heading or the like. A break at its very end would only leave an
    /// empty line, so it gives no more than its space and its penalty.
    pub fn running_text(&mut self, inlines: &[Inline]) {
        let is_idle = |inline: &&Inline| {
            matches!(inline, Inline::LineBreak(_))
                || matches!(inline, Inline::Text(text) if text.trim_ascii().is_empty())
        };
        let (text, idle) = inlines.split_at(inlines.len() - inlines.iter().rev().take_while(is_idle).count());
        self.inlines(text);
        if !self.paragraph.is_own_line || self.scope.is_echo {
            return;
        }
        for inline in idle {
            if let Inline::LineBreak(line_break) = inline {
                let space = Glue::fixed(self.length(line_break.space));
                self.galley.pending.extra_space += space;
                self.galley.pending.no_break |= line_break.no_page_break;
            }
        }
    }

    pub fn line_break(&mut self, line_break: &LineBreak) {
        if self.scope.is_echo {
            return self.text(" ");
        }
        let params = &self.galley.params;
        let (ends_paragraph, indent) = (params.cr_command == CrCommand::Par, params.indent);
        let fill = if ends_paragraph { params.breaking.par_fill_skip } else { Glue::FIL };
        self.line.unskip();
        let (space_below, no_page_break) = (self.length(line_break.space), line_break.no_page_break);
        self.object(Object::Break { fill, space_below, no_page_break });
        self.line.mark(Mark::SourceLine);
        if ends_paragraph {
            self.add_indent(indent);
            self.add_begin_skip();
        }
    }

    fn direction(&self) -> Option<bool> {
        (!self.scope.has_auto_direction).then_some(self.is_rtl())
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
        let outer = (self.paragraph.drop_cap.take(), take(&mut self.paragraph.is_own_line));
        let line = take(&mut self.line);
        self.element(|this| {
            this.scope.paragraph = None;
            fill(this);
        });
        (self.paragraph.drop_cap, self.paragraph.is_own_line) = outer;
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
