//! Finds the pictures and formulas of the next blocks, so that they can be prepared on all threads.

use reglet_model::document::{Block, BlockKind, Inline};

use super::math;
use crate::compose::kernel::Composer;
use crate::nesting::{Visit, visit_short};

/// The blocks that are looked at together. A longer list inside them looks ahead for itself.
pub const STRETCH: usize = 128;

pub fn prepare(composer: &mut Composer, blocks: &[Block]) {
    let (mut pictures, mut formulas) = (Vec::new(), Vec::new());
    visit_short(&blocks[..blocks.len().min(STRETCH)], STRETCH, |node| match node {
        Visit::Block(Block { kind: BlockKind::Math(math), .. }) => formulas.push((&**math, true)),
        Visit::Inline(Inline::Math(math)) => formulas.push((&**math, false)),
        Visit::Inline(Inline::Image(image)) => pictures.push((image.src.trim(), image.location.file())),
        _ => {}
    });
    composer.resources.prepare(&pictures, composer.setup.workers);
    math::prepare(composer, &formulas);
}
