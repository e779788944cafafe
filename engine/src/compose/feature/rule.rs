//! The rule between two parts of the text.

use reglet_model::Color;
use reglet_model::length::{Glue, PT};

use crate::compose::kernel::Composer;
use crate::record::{Band, Node};

/// A rule takes two lines, so the text after it stays on the grid.
pub fn rule(composer: &mut Composer) {
    let (galley, half) = (&mut composer.galley, composer.geometry.line / 2);
    let band = Band { margins: galley.params.margins, width: None, color: Color::rgb(150, 150, 150) };
    let space = Glue { stretch: half, ..Glue::fixed(half) };
    galley.add_gap(space, Some(200));
    galley.push(Node::Rule(band, PT / 2));
    galley.add_gap(space, Some(-100));
    galley.pending.omit_indent = true;
}
