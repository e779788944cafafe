//! The rule between two parts of the text.

use reglet_model::Color;
use reglet_model::document::{Align, Rule, RuleStyle};
use reglet_model::length::{Glue, PT};

use crate::compose::kernel::Composer;
use crate::compose::template::side_of;
use crate::record::{Band, Edges, Node, Paint, Panel};

const GREY: Color = Color::rgb(150, 150, 150);

/// A plain rule takes two lines, so the text after it stays on the grid.
pub fn rule(composer: &mut Composer, rule: &Rule) {
    let mut keys = composer.style.rule.clone();
    if let Some(own) = &rule.options {
        keys.overlay(own);
    }
    let (half, margins) = (composer.geometry.line / 2, composer.galley.params.margins);
    let space = keys.skip.map_or(Glue { stretch: half, ..Glue::fixed(half) }, |skip| composer.glue(skip));
    let node = match keys == RuleStyle::default() {
        true => Node::Rule(Band { margins, width: None, color: GREY }, PT / 2),
        false => Node::Panel(Box::new(designed(composer, &keys))),
    };
    let galley = &mut composer.galley;
    galley.add_gap(space, Some(200));
    galley.push(node);
    galley.add_gap(space, Some(-100));
    galley.pending.omit_indent = true;
}

/// An empty box with only a top border.
fn designed(composer: &Composer, keys: &RuleStyle) -> Panel {
    let top = keys.thickness.map_or(PT / 2, |thickness| composer.length(thickness).max(0));
    let paint = Paint::new(None, Edges { top, ..Edges::default() }, keys.color.unwrap_or(GREY));
    let paint = Paint { dash: composer.length(keys.dash).max(0), ..paint };
    Panel {
        width: keys.width.map(|width| composer.length(width).max(0)),
        align: side_of(keys.align.unwrap_or(Align::Center), composer.is_rtl()),
        ..Panel::new(paint, composer.galley.params.margins, composer.location.clone())
    }
}
