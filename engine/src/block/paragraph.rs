//! The start and the end of a paragraph, and the displays that interrupt one.
//!
//! The kernel hooks here, and nothing else, open and close `text-unit` and `text`.

use std::sync::Arc;

use reglet_model::document::{Align, Block, BlockKind, Inline, Inlines};
use reglet_model::length::{Glue, Sp};

use super::Composer;
use crate::galley::hooks::{Hook, Hooks};
use crate::galley::{Displays, Edge, Node, Params};
use crate::structure::Role;
use crate::text::{HorizontalList, Object, Paragraph};

/// The indent box of the paragraph being started.
#[derive(Clone, Copy, Default)]
pub(super) struct Indent {
    pub width: Option<Sp>,
    pub is_omitted: bool,
}

/// The spaces and penalties at the edges of a display: where the paragraph goes on, and where it does not.
#[derive(Clone, Copy, Default)]
pub(super) struct Edges {
    pub begin: [(Glue, i32); 2],
    pub end: [(Glue, i32); 2],
}

impl Edges {
    pub fn even(space: Glue, penalty: i32) -> Self {
        Self { begin: [(space, penalty); 2], end: [(space, penalty); 2] }
    }
}

/// The end of a display: where the paragraph goes on, and where it does not.
pub(super) struct Ended([(Glue, i32); 2]);

/// Which hooks a paragraph runs.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    Raw,
    /// The caller has opened its element, as for a heading or a line of code.
    Bare,
}

/// The number of pictures in running text that has nothing else, and whether any is a link.
fn only_pictures(inlines: &Inlines) -> Option<(usize, bool)> {
    inlines.iter().try_fold((0, false), |(count, is_linked), inline| match inline {
        Inline::Image(_) => Some((count + 1, is_linked)),
        Inline::Link(link) => only_pictures(&link.content).map(|(own, _)| (count + own, true)),
        Inline::Text(text) if text.trim_ascii().is_empty() => Some((count, is_linked)),
        Inline::LineBreak(_) => Some((count, is_linked)),
        _ => None,
    })
}

impl Composer<'_, '_> {
    /// `\par`: what follows is not part of the paragraph before.
    pub(super) fn par(&mut self) {
        if let Some(Ended([_, (space, penalty)])) = self.ended.take() {
            self.galley.add_gap(space, Some(penalty));
        }
        if let Some(depth) = self.unit.take() {
            self.tree.close_to(depth);
        }
    }

    /// What follows goes on with the paragraph before.
    pub(super) fn go_on(&mut self) {
        if let Some(Ended([(space, penalty), _])) = self.ended.take() {
            self.galley.add_gap(space, Some(penalty));
        }
    }

    pub(super) fn end_container(&mut self) {
        self.flush_run_in();
        self.par();
        self.flush_notes();
    }

    fn open_unit(&mut self) {
        if self.unit.is_none() && !self.scope.is_flattened {
            self.unit = Some(self.tree.depth());
            self.tree.open("text-unit", Role::Part);
            self.galley.paragraph_start = self.galley.nodes.len();
        }
    }

    pub(super) fn open_text(&mut self) {
        let text = self.tree.open("text", Role::P);
        self.tree.set_class(text, &self.galley.params.class);
    }

    /// Sets a display: a group inside the paragraph's `text-unit`, or outside any if it `stands_alone`.
    pub(super) fn display(
        &mut self,
        continues: bool,
        stands_alone: bool,
        edges: Edges,
        body: impl FnOnce(&mut Self),
    ) {
        let params = &self.galley.params;
        let with = |(space, penalty): (Glue, i32), own: Edge| {
            (own.space.unwrap_or(space + params.interpar_vspace), own.penalty.unwrap_or(penalty))
        };
        let side = usize::from(!continues);
        let (space, penalty) = with(edges.begin[side], params.display_begin[side]);
        let end = Ended([0, 1].map(|side| with(edges.end[side], params.display_end[side])));
        if stands_alone {
            self.par()
        } else {
            self.open_unit()
        }
        self.galley.add_gap(space, Some(penalty));
        let (unit, start) = (self.unit.take(), self.galley.paragraph_start);
        self.element(|this| {
            this.scope.is_top_level = false;
            body(this);
            this.flush_run_in();
            this.par();
        });
        (self.unit, self.ended) = (unit, Some(end));
        if !stands_alone {
            self.galley.paragraph_start = start;
        }
        self.galley.pending.omit_indent = false;
    }

    /// How many of these blocks run on in one line: text, and the inline environments in it.
    pub(super) fn blocks_in_line(&self, blocks: &[Block]) -> usize {
        let mut was_text = false;
        let in_line = |(index, block): &(usize, &Block)| {
            let is_text = matches!(block.kind, BlockKind::Paragraph(_));
            let follows_text = std::mem::replace(&mut was_text, is_text);
            (*index == 0 || block.continues) && if is_text { !follows_text } else { self.is_inline(block) }
        };
        blocks.iter().enumerate().take_while(in_line).count()
    }

    pub(super) fn paragraph(&mut self, blocks: &[Block], previous: Option<&Block>, next: Option<&Block>) {
        let first = match &blocks[0].kind {
            BlockKind::Paragraph(paragraph) => Some(paragraph),
            _ => None,
        };
        let kind = if first.is_some_and(|first| first.raw) { Kind::Raw } else { Kind::Text };
        let is_math = |block: &Block| matches!(block.kind, BlockKind::Math(_));
        let before = blocks[0].continues && previous.is_some_and(is_math);
        let displays = Displays { before, after: next.is_some_and(|next| next.continues && is_math(next)) };
        let pictures = first
            .and_then(|first| only_pictures(&first.content))
            .filter(|&(count, _)| count > 0 && self.run_in.is_none());
        if kind == Kind::Text {
            self.run_hook(&Hook::Before);
            self.open_unit();
        }
        self.element(|this| {
            if let Some(settings) = first.and_then(|first| first.galley.as_ref()) {
                this.set_galley(settings);
            }
            pictures
                .into_iter()
                .for_each(|(count, is_linked)| this.set_off_pictures(count == 1 && !is_linked));
            let drop_cap = this.galley.pending.drop_cap.take();
            this.drop_cap = first.and_then(|first| first.drop_cap).or(drop_cap).filter(|&lines| lines > 1);
            this.galley.pending.omit_indent |= this.drop_cap.is_some();
            this.scope.paragraph = Some(this.tree.depth());
            this.open_text();
            this.set_paragraph(kind, displays, |this| {
                blocks
                    .iter()
                    .enumerate()
                    .for_each(|(index, block)| this.in_line(block, index > 0, index + 1 < blocks.len()))
            });
        });
        if pictures.is_some() {
            self.galley.add_gap(self.picture_gap(), None);
            self.galley.pending.omit_indent = true;
        }
        self.flush_notes();
        if kind == Kind::Text {
            self.run_hook(&Hook::After);
        }
    }

    fn in_line(&mut self, block: &Block, is_later: bool, goes_on: bool) {
        if is_later {
            self.text(" ");
        }
        let fill = |this: &mut Self| match &block.kind {
            BlockKind::Paragraph(paragraph) => this.inlines(&paragraph.content),
            _ => this.inline_environment(block, goes_on),
        };
        if is_later {
            self.attributed(block.id.as_deref(), block.lang.as_deref(), block.dir, false, fill)
        } else {
            fill(self)
        }
    }

    fn picture_gap(&self) -> Glue {
        let line = self.look().line();
        Glue { width: line / 2, stretch: line / 4, ..Glue::default() } + self.galley.params.interpar_vspace
    }

    /// A paragraph of pictures is neither indented nor justified, and has a little space around it.
    fn set_off_pictures(&mut self, is_single: bool) {
        self.galley.add_gap(self.picture_gap(), None);
        self.galley.pending.omit_indent = true;
        if self.galley.params.is_justified() {
            self.set_align(if is_single && self.scope.block_level == 0 {
                Align::Center
            } else {
                Align::Start
            });
        }
    }

    /// Sets a paragraph in the element that is open, with no hooks.
    pub(super) fn bare_paragraph(&mut self, fill: impl FnOnce(&mut Self)) {
        self.galley.pending.omit_indent = true;
        self.set_paragraph(Kind::Bare, Displays::default(), fill);
    }

    fn set_paragraph(&mut self, kind: Kind, displays: Displays, fill: impl FnOnce(&mut Self)) {
        let (format, location) = (self.scope.format.clone(), self.location.clone());
        self.begin_paragraph(kind);
        fill(self);
        self.drop_cap = None;
        if kind == Kind::Text && self.scope.galley_level == 0 {
            self.run_hook(&Hook::GalleyEnd);
        }
        self.line.unskip();
        if kind == Kind::Text {
            self.run_hook(&Hook::End);
        }
        // An indented paragraph has a line even if it is empty; an unindented one is dropped.
        if self.line.is_empty() && self.indent.width.is_some() && !self.indent.is_omitted {
            self.space(Object::empty_box(0));
        }
        let (params, is_rtl) = (self.galley.end_paragraph(), self.direction());
        let mut paragraph = std::mem::take(&mut self.line).finish(params, format, location, is_rtl);
        paragraph.displays = displays;
        if paragraph.text.is_empty() {
            self.galley.nodes.extend(paragraph.marks.iter().map(|&(_, mark)| Node::Mark(mark)));
        } else {
            self.galley.nodes.push(Node::Paragraph(paragraph));
        }
    }

    fn begin_paragraph(&mut self, kind: Kind) {
        if self.unit.is_none() && !self.scope.is_flattened {
            self.galley.paragraph_start = self.galley.nodes.len();
        }
        self.galley.flush();
        // The drop cap is a letter of the text, not of what hooks add.
        let (run_in, drop_cap) = (self.run_in.take(), self.drop_cap.take());
        let is_indented = !std::mem::take(&mut self.galley.pending.omit_indent) && run_in.is_none();
        self.indent = Indent { width: is_indented.then_some(self.galley.params.indent), is_omitted: false };
        self.line = HorizontalList::default();
        if kind == Kind::Text {
            self.run_hook(&Hook::Begin);
        }
        if let Some(width) = self.indent.width.filter(|&width| width != 0 && !self.indent.is_omitted) {
            self.space(Object::empty_box(width));
        }
        self.begin_line();
        run_in.into_iter().for_each(|run_in| self.line.append(run_in));
        if kind != Kind::Bare && self.scope.galley_level == 0 {
            self.run_hook(&Hook::GalleyBegin);
        }
        self.drop_cap = drop_cap;
    }

    pub(super) fn begin_line(&mut self) {
        let skip = self.galley.params.begin_skip;
        if skip != Glue::default() {
            self.space(Object::Penalty(crate::linebreak::INFINITE_PENALTY));
            self.space(Object::Glue(skip));
            self.space(Object::empty_box(0));
        }
    }

    fn direction(&self) -> Option<bool> {
        (!self.scope.has_auto_direction).then_some(self.is_rtl())
    }

    pub(super) fn run_hook(&mut self, hook: &Hook) {
        if !self.hooks.is_empty() {
            Hooks::run(self, hook);
        }
    }

    /// Sets a waiting label or heading on a line of its own, since no text follows it.
    pub(super) fn flush_run_in(&mut self) {
        if self.run_in.is_some() {
            self.bare_paragraph(|_| {});
            self.galley.keep_with_next(Glue::default());
            self.galley.unsettle_gap();
            self.galley.pending.omit_indent = true;
        }
    }

    /// Collects running text apart from the current paragraph.
    pub(super) fn collect(&mut self, fill: impl FnOnce(&mut Self)) -> HorizontalList {
        let outer = (std::mem::take(&mut self.line), self.drop_cap.take());
        self.element(|this| {
            this.scope.paragraph = None;
            fill(this);
        });
        let list = std::mem::take(&mut self.line);
        (self.line, self.drop_cap) = outer;
        list
    }

    /// Makes a paragraph of its own of some running text, flush with the side where lines start.
    pub(super) fn boxed(&self, list: HorizontalList) -> Paragraph {
        let mut params = Params {
            linebreak_fuzz: self.look().size / 10,
            linebreak_badness: i32::MAX,
            ..Params::default()
        };
        params.breaking = crate::linebreak::Params {
            right_skip: Glue::FIL,
            line_penalty: 10,
            tolerance: 200,
            ..params.breaking
        };
        list.finish(Arc::new(params), self.scope.format.clone(), self.location.clone(), self.direction())
    }

    /// Adds a line of text as one box. `fit` gives the box's width and the text's offset in it, from the text's width.
    pub(super) fn push_box(
        &mut self,
        list: HorizontalList,
        drop: Sp,
        fit: impl FnOnce(Sp) -> (Sp, Sp),
    ) -> Sp {
        let paragraph = Box::new(self.boxed(list));
        let natural = self.measurer().natural_width(&paragraph);
        let (width, shift) = fit(natural);
        paragraph.marks.iter().for_each(|&(_, mark)| self.line.mark(mark));
        self.space(Object::Line { paragraph, width, natural, shift, drop });
        width
    }
}
