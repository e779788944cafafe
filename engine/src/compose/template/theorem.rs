//! What makes a block like a theorem: its heading, its number and the mark at its end.

use reglet_model::document::{Align, Block, BlockKind, Inlines};
use reglet_model::length::Glue;
use reglet_model::template::{BlockKeys, HeadingPosition};
use reglet_style::role::Role;

use super::usage::{Inside, Usage};
use crate::compose::kernel::Composer;
use crate::compose::kernel::meter::fill_label;
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Node, Object};

/// The parts of "Theorem 2 (Pythagoras)".
pub struct BlockHeading<'u> {
    keys: &'u BlockKeys,
    name: String,
    number: Option<String>,
    title: Option<&'u Inlines>,
}

impl<'u> BlockHeading<'u> {
    /// Counts the block, and returns its heading if it has one.
    pub fn count(composer: &mut Composer, usage: &'u Usage) -> Option<Self> {
        let (keys, title, style) = (&usage.block, usage.written.title, composer.setup.style);
        let template = keys.heading.as_deref().unwrap_or("");
        let name =
            fill_label(template, &composer.budget.text, |key| style.word(&composer.tree.language.tag, key));
        let mut name = composer.paid(name);
        let counter = keys.heading_counter.as_ref().filter(|counter| !counter.is_empty());
        let number = match usage.written.number {
            Some(own) => Some(composer.take_number(counter.map_or("", String::as_str), own.into()))
                .filter(|it| !it.is_empty()),
            None => counter.map(|counter| composer.count(counter, keys.heading_number.as_deref())),
        };
        if name.is_empty() && number.is_none() && title.is_none() {
            return None;
        }
        let citation = composer.citation(&name, number.as_deref(), title);
        composer.targets.describe(usage.written.id, citation);
        // A title stands in place of a heading on a line of its own, and in brackets after a run-in one.
        let runs_in = keys.heading_position.unwrap_or_default() == HeadingPosition::RunIn;
        if title.is_some() && number.is_none() && !runs_in {
            name.clear();
        }
        Some(Self { keys, name, number, title })
    }

    pub fn text(&self, composer: &mut Composer) {
        composer.set_font(&self.keys.heading_font);
        composer.text(&self.name);
        if let Some(number) = &self.number {
            composer.text(" ");
            composer.label(|composer| composer.text(number));
        }
        match self.title {
            Some(title) if self.name.is_empty() && self.number.is_none() => composer.running_text(title),
            Some(title) => composer.scoped(|composer| {
                composer.restyle(|look| (look.request.weight, look.request.italic) = (400, false));
                composer.text(" (");
                composer.running_text(title);
                composer.text(")");
            }),
            None => {}
        }
        composer.text(self.keys.heading_end.as_deref().unwrap_or(""));
    }

    /// Sets the heading of a display on a line of its own, or leaves it for the next paragraph to start with.
    pub fn set(&self, composer: &mut Composer, role: Role) {
        composer.run_in(|composer| {
            if role == Role::P {
                composer.open_text();
            } else {
                composer.tree.open_standard(role);
            }
            self.text(composer);
            let em = composer.look().size;
            composer.object(Object::Space(Glue { width: em / 2, stretch: em / 8, ..Glue::default() }));
        });
        let align = match self.keys.heading_position.unwrap_or_default() {
            HeadingPosition::RunIn => return,
            HeadingPosition::Centered => Align::Center,
            _ => Align::Start,
        };
        composer.scoped(|composer| {
            composer.set_align(align);
            composer.flush_run_in();
        });
        composer.galley.keep_with_next(Glue::fixed(composer.look().line() / 6));
    }
}

/// Sets the block's mark, if it has one: at the end of the last line if the body ends in text, and else on a
/// line of its own. The body's nodes start at `first`.
pub fn end_mark(composer: &mut Composer, usage: &Usage, first: usize) {
    let Some(mark) = usage.end_mark() else { return };
    let ends_in_text =
        matches!(usage.written.inside, Inside::Blocks([.., Block { kind: BlockKind::Paragraph(_), .. }]));
    let has_lines = composer.galley.has_lines_since(first);
    let last =
        composer.galley.nodes.pop_if(|node| ends_in_text && has_lines && matches!(node, Node::Paragraph(_)));
    let tail = composer.collect(|composer| {
        composer.open_text();
        composer.restyle(|look| look.request.italic = false);
        fill_line(composer);
        composer.text(mark);
    });
    if let Some(Node::Paragraph(paragraph)) = last {
        return composer.galley.nodes.push(Node::Paragraph(paragraph.extended(tail)));
    }
    if has_lines {
        composer.go_on_directly();
    }
    composer.bare_paragraph(|composer| composer.line.append(tail));
}

/// As in LaTeX's `\qed`: what follows goes to the end of this line, or if it does not fit, of a new one.
fn fill_line(composer: &mut Composer) {
    let (never, fill) =
        (|| Object::Penalty(INFINITE_PENALTY), || Object::Glue(Glue { order: 2, ..Glue::FIL }));
    let gap = Object::empty_box(composer.look().size);
    for object in [never(), fill(), Object::Penalty(2000), gap, never(), fill()] {
        composer.unread(object);
    }
}
