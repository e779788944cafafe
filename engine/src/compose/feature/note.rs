//! Footnotes. A note is tagged just after the text that calls it, so that no sentence is interrupted.

use reglet_model::TextPosition;
use reglet_model::document::{Blocks, Footnote};
use reglet_model::template::LabelAlign;
use reglet_style::role::Role;

use crate::compose::kernel::Composer;
use crate::compose::targets::Citation;
use crate::compose::template::hang_label;
use crate::ids::{AnchorId, NodeId};
use crate::linebreak::INFINITE_PENALTY;
use crate::navigation::Destination;
use crate::record::{Footnotes, Label, Mark, Node, Object};

#[derive(Default)]
struct Notes {
    /// In the order of their marks. That of a note which is still waiting is empty.
    bodies: Vec<Vec<Node>>,
    /// The node of the tree that comes next after the latest mark.
    after_mark: Option<NodeId>,
}

/// A note whose mark has been set.
struct Called {
    number: String,
    body: Blocks,
    /// The anchors of its mark and of itself.
    call: AnchorId,
    anchor: AnchorId,
}

pub fn footnote(composer: &mut Composer, note: &Footnote) {
    if composer.scope.fills_fields {
        return composer.fail(
            "slot",
            "a footnote cannot stand in what is repeated from page to page",
            "move it into the text",
        );
    }
    if composer.scope.is_echo || composer.scope.is_artifact {
        return;
    }
    let index = composer.with_state(|notes: &mut Notes| {
        notes.bodies.push(Vec::new());
        notes.bodies.len() - 1
    });
    let number = composer.style.footnote.numbering.format(index as i64 + 1);
    let own = note.id.as_deref().and_then(|id| composer.define(id));
    composer.targets.describe(note.id.as_deref(), Citation { is_note: true, ..Citation::numbered(&number) });
    let anchor = own.unwrap_or_else(|| composer.targets.anchor(&format!("\0note{index}")));
    let call = composer.define(&format!("\0call{index}")).unwrap_or(anchor);
    composer.line.mark(Mark::Anchor(call));
    composer.line.mark(Mark::Note(index as u32));
    mark(composer, &number, anchor, Some(call));
    let called = Called { number, body: note.body.clone(), call, anchor };
    let width = composer.geometry.column_width(composer.scope.columns);
    composer.defer_note(
        width,
        move |composer| called.fill(composer),
        move |composer, nodes| {
            composer.with_state(|notes: &mut Notes| notes.bodies[index] = nodes);
        },
    );
}

/// The first mark and its note refer to each other; a repeated mark has no `call`, and is only a link.
pub fn mark(composer: &mut Composer, number: &str, note: AnchorId, call: Option<AnchorId>) {
    if composer.scope.is_echo {
        return;
    }
    composer.unread(Object::Penalty(INFINITE_PENALTY));
    composer.element(|composer| {
        composer.restyle(|look| {
            look.request.features = "lnum".into();
            (look.request.italic, look.underline, look.strike) = (false, false, false);
            look.shift(TextPosition::Super);
        });
        // Two marks in a row must not look like one number.
        if composer.with_state(|notes: &mut Notes| notes.after_mark) == Some(composer.tree.next_id()) {
            composer.scoped(|composer| {
                composer.scope.is_artifact = true;
                composer.text(",");
            });
        }
        composer.tree.open_standard(Role::Reference);
        let mark = composer.tree.open("footnotemark", Role::Lbl);
        if let Some(call) = call {
            composer.targets.point(call, mark);
            composer.tree.attributes(mark).refs.push(note);
        }
        composer.open_link(Destination::Anchor(note), format!("{} {number}", composer.word("note")));
        composer.unread(Object::empty_box(composer.look().size / 12));
        composer.text(number);
    });
    let next = composer.tree.next_id();
    composer.with_state(|notes: &mut Notes| notes.after_mark = Some(next));
}

/// All the notes of the document, with the style's lengths as they are in the main text.
pub fn finish(composer: &mut Composer) -> Footnotes {
    let keys = &composer.style.footnote;
    Footnotes {
        bodies: composer.with_state(|notes: &mut Notes| std::mem::take(&mut notes.bodies)),
        separator: composer.glue(keys.separator),
        rule_width: composer.length(keys.rule_width),
    }
}

impl Called {
    fn fill(&self, composer: &mut Composer) {
        let (em, digits, is_rtl) = (composer.look().size, self.number.len() as i64, composer.is_rtl());
        let indent = composer.length(composer.style.footnote.indent).max(em * (digits + 1) / 2);
        let params = composer.galley.params_mut();
        (params.indent, params.interpar_vspace, params.penalties.interline) = (em, Default::default(), 100);
        params.add_margins(indent, 0, is_rtl);

        let element = composer.tree.open("footnote", Role::FENote);
        composer.targets.point(self.anchor, element);
        let attributes = composer.tree.attributes(element);
        (attributes.has_id, attributes.refs) = (true, vec![self.call]);
        composer.galley.nodes.push(Node::Mark(Mark::Anchor(self.anchor)));
        let text = composer.collect(|composer| {
            composer.tree.open("footnotelabel", Role::Lbl);
            let description = format!("{} {}", composer.word("note"), self.number);
            composer.open_link(Destination::Anchor(self.call), description);
            composer.text(&self.number);
        });
        let label = Label::new(composer.boxed(text), -indent, indent - em * 2 / 5);
        hang_label(composer, label, LabelAlign::Right);
        composer.blocks(&self.body);
    }
}
