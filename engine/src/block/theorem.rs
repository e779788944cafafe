//! What makes a block like a theorem: its heading, its number and the mark at its end.

use reglet_model::document::{Align, Block, BlockKind, Inlines};
use reglet_model::length::Glue;
use reglet_model::template::{BlockKeys, HeadingPosition};

use super::Composer;
use super::usage::{Body, Usage};
use crate::galley::Node;
use crate::linebreak::INFINITE_PENALTY;
use crate::numbering::fill;
use crate::structure::Role;
use crate::text::Object;

/// The parts of "Theorem 2 (Pythagoras)".
pub(super) struct BlockHeading<'d> {
    name: String,
    number: Option<String>,
    title: Option<&'d Inlines>,
}

impl Composer<'_, '_> {
    /// Counts the block, and returns its heading if it has one.
    pub(super) fn block_heading<'d>(
        &mut self,
        usage: &Usage<'d>,
        keys: &BlockKeys,
        block: &Block,
    ) -> Option<BlockHeading<'d>> {
        let (style, title) = (self.setup.style, usage.title);
        let mut name =
            fill(keys.heading.as_deref().unwrap_or(""), |key| style.word(&self.tree.language.tag, key));
        let counter = keys.heading_counter.as_ref().filter(|counter| !counter.is_empty());
        let number = counter.map(|counter| self.next_count(counter).to_string());
        if name.is_empty() && number.is_none() && title.is_none() {
            return None;
        }
        self.describe(block.id.as_deref(), self.named_label(&name, number.as_deref(), title));
        // A title stands in place of a heading on a line of its own, and in brackets after a run-in one.
        if title.is_some()
            && number.is_none()
            && keys.heading_position.unwrap_or_default() != HeadingPosition::RunIn
        {
            name.clear();
        }
        Some(BlockHeading { name, number, title })
    }

    pub(super) fn heading_text(&mut self, heading: &BlockHeading, keys: &BlockKeys) {
        keys.heading_font.iter().for_each(|font| self.set_font(font));
        self.text(&heading.name);
        if let Some(number) = &heading.number {
            self.text(" ");
            self.label(|this| this.text(number));
        }
        match heading.title {
            Some(title) if heading.name.is_empty() && heading.number.is_none() => self.inlines(title),
            Some(title) => self.scoped(|this| {
                this.restyle(|look| (look.request.weight, look.request.italic) = (400, false));
                this.text(" (");
                this.inlines(title);
                this.text(")");
            }),
            None => {}
        }
        self.text(keys.heading_end.as_deref().unwrap_or(""));
    }

    /// Sets the heading of a display on a line of its own, or leaves it for the next paragraph to start with.
    pub(super) fn set_block_heading(&mut self, heading: &BlockHeading, keys: &BlockKeys, is_caption: bool) {
        self.run_in = Some(self.collect(|this| {
            match is_caption {
                true => _ = this.tree.open_standard(Role::Caption),
                false => this.open_text(),
            }
            this.heading_text(heading, keys);
            let em = this.look().size;
            this.object(Object::Space(Glue { width: em / 2, stretch: em / 8, ..Glue::default() }));
        }));
        let align = match keys.heading_position.unwrap_or_default() {
            HeadingPosition::RunIn => return,
            HeadingPosition::Centered => Align::Center,
            _ => Align::Start,
        };
        self.scoped(|this| {
            this.set_align(align);
            this.flush_run_in();
        });
        self.galley.keep_with_next(Glue::fixed(self.look().line() / 6));
    }

    pub(super) fn label(&mut self, fill: impl FnOnce(&mut Self)) {
        self.element(|this| {
            this.tree.open_standard(Role::Lbl);
            fill(this);
        });
    }

    /// Sets the mark at the end of the last line if the body ends in text, and else on a line of its own.
    /// The body's nodes start at `first`.
    pub(super) fn end_mark(&mut self, mark: &str, usage: &Usage, first: usize) {
        let ends_in_text =
            matches!(usage.body, Body::Blocks([.., Block { kind: BlockKind::Paragraph(_), .. }]));
        let has_lines = self.galley.has_lines_since(first);
        let last =
            self.galley.nodes.pop_if(|node| ends_in_text && has_lines && matches!(node, Node::Paragraph(_)));
        let tail = self.collect(|this| {
            this.open_text();
            this.restyle(|look| look.request.italic = false);
            this.fill_line();
            this.text(mark);
        });
        if let Some(Node::Paragraph(paragraph)) = last {
            return self.galley.nodes.push(Node::Paragraph(paragraph.extended(tail)));
        }
        if has_lines {
            self.ended = None;
            self.galley.keep_with_next(Glue::default());
        }
        self.bare_paragraph(|this| this.line.append(tail));
    }

    /// As in LaTeX's `\qed`: what follows goes to the end of this line, or if it does not fit, of a new one.
    fn fill_line(&mut self) {
        let (never, fill) =
            (|| Object::Penalty(INFINITE_PENALTY), || Object::Glue(Glue { order: 2, ..Glue::FIL }));
        let gap = Object::empty_box(self.look().size);
        for object in [never(), fill(), Object::Penalty(2000), gap, never(), fill()] {
            self.space(object);
        }
    }
}
