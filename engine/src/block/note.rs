//! Footnotes. A note is tagged just after the text that calls it, so that no sentence is interrupted.

use std::collections::VecDeque;

use reglet_model::document::{Blocks, Footnote};
use reglet_model::template::LabelAlign;
use reglet_model::{Location, TextPosition};

use super::targets::Label;
use super::{Composer, Scope};
use crate::galley::{Mark, Node};
use crate::linebreak::INFINITE_PENALTY;
use crate::navigation::{AnchorId, Destination};
use crate::structure::{Language, NodeId, Role};
use crate::text::Object;

/// A note whose mark has been set.
pub(super) struct Called {
    index: usize,
    number: String,
    body: Blocks,
    call: AnchorId,
    anchor: AnchorId,
    language: Language,
    location: Location,
}

#[derive(Default)]
pub(super) struct Notes {
    pub bodies: Vec<Vec<Node>>,
    waiting: VecDeque<Called>,
    /// The node of the tree that comes next after the latest mark.
    after_mark: Option<NodeId>,
}

impl Notes {
    /// Sets aside the notes of the paragraph around a galley level, so that the level tags only its own.
    pub fn hold(&mut self) -> VecDeque<Called> {
        std::mem::take(&mut self.waiting)
    }

    pub fn release(&mut self, held: VecDeque<Called>) {
        self.waiting = held;
    }
}

impl Composer<'_, '_> {
    pub(super) fn footnote(&mut self, note: &Footnote) {
        if self.scope.is_echo || self.scope.is_artifact {
            return;
        }
        let index = self.notes.bodies.len();
        self.notes.bodies.push(Vec::new());
        let number = self.style.footnote.numbering.format(index as i64 + 1);
        let own = note.id.as_deref().and_then(|id| self.define(id));
        self.describe(
            note.id.as_deref(),
            Label { number: Some(number.clone()), full: Some(number.clone()), title: None, is_note: true },
        );
        let anchor = own.unwrap_or_else(|| self.anchor(&format!("\0note{index}")));
        let call = self.define(&format!("\0call{index}")).unwrap_or(anchor);
        self.line.mark(Mark::Anchor(call));
        self.line.mark(Mark::Note(index as u32));
        self.note_mark(&number, anchor, Some(call));
        let (body, language, location) =
            (note.body.clone(), self.tree.language.clone(), self.location.clone());
        self.notes.waiting.push_back(Called { index, number, body, call, anchor, language, location });
    }

    /// The first mark and its note refer to each other; a repeated mark is only a link.
    pub(super) fn note_mark(&mut self, number: &str, note: AnchorId, call: Option<AnchorId>) {
        if self.scope.is_echo {
            return;
        }
        self.space(Object::Penalty(INFINITE_PENALTY));
        self.element(|this| {
            this.restyle(|look| {
                look.request.features = "lnum".into();
                (look.request.italic, look.underline, look.strike) = (false, false, false);
                look.shift(TextPosition::Super);
            });
            // Two marks in a row must not look like one number.
            if this.notes.after_mark == Some(this.tree.next_id()) {
                this.scoped(|this| {
                    this.scope.is_artifact = true;
                    this.text(",");
                });
            }
            let mark = this.tree.open("footnotemark", Role::Lbl);
            if let Some(call) = call {
                this.navigation.anchors[call.0 as usize].node = mark.0;
                this.tree.attributes(mark).refs.push(note);
            }
            this.open_link(Destination::Anchor(note), format!("{} {number}", this.word("note")));
            this.space(Object::empty_box(this.look().size / 12));
            this.text(number);
        });
        self.notes.after_mark = Some(self.tree.next_id());
    }

    /// Tags and sets the notes that have been called.
    pub(super) fn flush_notes(&mut self) {
        for note in self.notes.hold() {
            let language = std::mem::replace(&mut self.tree.language, note.language.clone());
            let (location, is_in_markup) = (
                std::mem::replace(&mut self.location, note.location.clone()),
                std::mem::take(&mut self.is_in_markup),
            );
            let width = self.geometry.column_width(self.scope.columns);
            self.notes.bodies[note.index] = self.level(width, self.body.1.clone(), |this| this.note(&note));
            (self.tree.language, self.location, self.is_in_markup) = (language, location, is_in_markup);
        }
    }

    fn note(&mut self, note: &Called) {
        self.scope = Scope {
            galley_level: self.scope.galley_level,
            is_top_level: false,
            ..Scope::new(self.body.0.clone(), self.scope.columns)
        };
        let (font, is_rtl) = (&self.style.footnote.font, self.is_rtl());
        self.restyle(|look| {
            look.set(font);
            look.request.lang = note.language.tag.to_string();
        });
        let (em, digits) = (self.look().size, note.number.len() as i64);
        let (indent, sep) = (self.length(self.style.footnote.indent).max(em * (digits + 1) / 2), em * 2 / 5);
        let params = self.galley.params_mut();
        (params.indent, params.interpar_vspace, params.penalties.interline) = (em, Default::default(), 100);
        params.add_margins(indent, 0, is_rtl);

        let element = self.tree.open("footnote", Role::FENote);
        self.navigation.anchors[note.anchor.0 as usize].node = element.0;
        let attributes = self.tree.attributes(element);
        (attributes.has_id, attributes.refs) = (true, vec![note.call]);
        self.galley.nodes.push(Node::Mark(Mark::Anchor(note.anchor)));
        let label = self.collect(|this| {
            this.tree.open("footnotelabel", Role::Lbl);
            this.open_link(Destination::Anchor(note.call), format!("{} {}", this.word("note"), note.number));
            this.text(&note.number);
        });
        self.hang_label(self.boxed(label), -indent, indent - sep, LabelAlign::Right, false);
        self.blocks(&note.body);
    }
}
