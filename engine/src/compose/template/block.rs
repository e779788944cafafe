//! The block template: the gaps, margins and paint at the edges of a display.

use reglet_model::Skip;
use reglet_model::length::{Glue, Sp};
use reglet_model::template::{BlockKeys, Recipe};

use super::usage::Usage;
use crate::compose::kernel::{Composer, DisplayGaps};
use crate::record::{Band, Edge, Gap, Node};

pub fn gaps(composer: &Composer, usage: &Usage) -> DisplayGaps {
    // A tight list inside a list goes on at the pace of its items, unless space is asked for.
    let is_flush =
        usage.written.is_tight && composer.scope.is_in_tight_list && usage.written.options.is_none();
    let (skips, keys) = (if is_flush { &usage.chosen } else { &usage.block }, &usage.block);
    let edge = |skip: Option<Skip>, par_skip: Option<Skip>, penalty: Option<i32>| {
        let within = Gap { space: composer.glue(skip), penalty: penalty.unwrap_or(0) };
        Edge { within, par: Gap { space: within.space + composer.glue(par_skip), ..within } }
    };
    DisplayGaps {
        begin: edge(skips.beginsep, skips.begin_par_skip, keys.beginpenalty),
        end: edge(
            skips.end_skip.or(skips.beginsep),
            skips.end_par_skip.or(skips.begin_par_skip),
            keys.endpenalty,
        ),
    }
}

/// What the end of a block has to close.
pub struct OpenBlock {
    bands: usize,
    /// The padding below the body.
    padding: Sp,
}

/// A list sets the margin at the start itself, since its labels may need more.
pub fn set_margins(composer: &mut Composer, usage: &Usage) {
    let (start, end) = (composer.length(usage.block.leftmargin), composer.length(usage.block.rightmargin));
    let start = composer.indent_by(start, end);
    if usage.recipe() == Recipe::List {
        composer.indent_by(-start, 0);
    }
}

pub fn set_paragraphs(composer: &mut Composer, keys: &BlockKeys) {
    if let Some(indent) = keys.parindent {
        composer.galley.params_mut().indent = composer.length(indent);
    }
    if let Some(skip) = keys.par_skip {
        composer.galley.params_mut().interpar_vspace = composer.glue(skip);
    }
}

/// Applies the block instance to the galley that is being filled.
pub fn begin(composer: &mut Composer, usage: &Usage) -> OpenBlock {
    let keys = &usage.block;
    set_margins(composer, usage);
    set_paragraphs(composer, keys);
    let bands = begin_bands(composer, keys);
    let padding = composer.length(keys.padding).max(0);
    let (across, down) = if keys.background.is_some() { (padding, padding * 2 / 3) } else { (0, 0) };
    composer.indent_by(padding, across);
    composer.scope.backdrop = keys.background.unwrap_or(composer.scope.backdrop);
    if down > 0 {
        composer.galley.push(Node::Strut(down));
        composer.galley.keep_with_next(Glue::default());
    }
    OpenBlock { bands, padding: down }
}

/// Begins the background and the bar, and returns how many of them there are.
fn begin_bands(composer: &mut Composer, keys: &BlockKeys) -> usize {
    let (margins, bar) = (composer.galley.params.margins, composer.look().size / 5);
    let bar = if composer.is_rtl() { -bar } else { bar };
    let before = composer.galley.nodes.len();
    for (color, width) in [(keys.background, None), (keys.bar, Some(bar))] {
        if let Some(color) = color {
            composer.galley.nodes.push(Node::BeginBand(Band { margins, width, color }));
        }
    }
    composer.galley.nodes.len() - before
}

impl OpenBlock {
    pub fn end(self, composer: &mut Composer) {
        composer.flush_run_in();
        composer.par();
        if self.padding > 0 {
            composer.galley.keep_with_next(Glue::default());
            composer.galley.push(Node::Strut(self.padding));
        }
        composer.galley.nodes.extend((0..self.bands).map(|_| Node::EndBand));
    }
}
