//! How deeply material is nested, found without recursion, so that it can be refused before anything recurses.

use std::slice::Iter;

use reglet_model::Location;
use reglet_model::document::{Block, BlockKind, Inline};

/// The limit counts containers. The body, a paragraph's text and a cell's own list come on top of those.
const UNCOUNTED_LEVELS: u64 = 3;

/// The deepest place in some material.
#[derive(Clone, Copy, Default)]
pub struct Nesting<'d> {
    /// The most sequences of blocks or inlines that are inside one another. The stack must hold these.
    pub sequences: usize,
    /// The same, but with a footnote at the level of the text that calls it.
    pub levels: u64,
    /// The block that holds the deepest level.
    pub location: Option<&'d Location>,
}

enum Children<'d> {
    Blocks(Iter<'d, Block>),
    Note(Iter<'d, Block>),
    Inlines(Iter<'d, Inline>),
}

impl<'d> Nesting<'d> {
    pub fn of_blocks(blocks: &'d [Block]) -> Self {
        Self::of(Children::Blocks(blocks.iter()))
    }

    pub fn of_inlines(inlines: &'d [Inline]) -> Self {
        Self::of(Children::Inlines(inlines.iter()))
    }

    pub fn exceeds(&self, limit: u64) -> bool {
        self.levels > limit.saturating_add(UNCOUNTED_LEVELS)
    }

    fn of(outermost: Children<'d>) -> Self {
        let mut deepest = Self { sequences: 1, levels: 1, location: None };
        let (mut pending, mut found) = (vec![(outermost, deepest)], Vec::new());
        while let Some((children, here)) = pending.last_mut() {
            let mut here = *here;
            let is_done = match children {
                Children::Blocks(rest) | Children::Note(rest) => match rest.next() {
                    Some(block) => {
                        inside_block(block, &mut found);
                        here.location = Some(&block.location).filter(|at| !at.is_unknown()).or(here.location);
                        false
                    }
                    None => true,
                },
                Children::Inlines(rest) => match rest.next() {
                    Some(inline) => {
                        found.extend(inside_inline(inline));
                        false
                    }
                    None => true,
                },
            };
            if is_done {
                pending.pop();
            }
            deepest.widen(here);
            for children in found.drain(..) {
                let levels = here.levels + if matches!(children, Children::Note(_)) { 0 } else { 1 };
                pending.push((children, Self { sequences: here.sequences + 1, levels, ..here }));
            }
        }
        deepest
    }

    fn widen(&mut self, other: Self) {
        self.sequences = self.sequences.max(other.sequences);
        if other.levels > self.levels {
            (self.levels, self.location) = (other.levels, other.location);
        }
    }
}

fn inside_block<'d>(block: &'d Block, found: &mut Vec<Children<'d>>) {
    let (inlines, body) = match &block.kind {
        BlockKind::Paragraph(paragraph) => (Some(&paragraph.content), None),
        BlockKind::Heading(heading) => (Some(&heading.content), None),
        BlockKind::Environment(environment) => (environment.title.as_ref(), Some(&environment.body)),
        BlockKind::Figure(figure) => (figure.caption.as_ref(), Some(&figure.body)),
        BlockKind::Group(group) => (None, Some(&group.body)),
        BlockKind::Box(boxed) => (None, Some(&boxed.body)),
        BlockKind::Row(row) => {
            found.extend(row.cells.iter().map(|cell| Children::Blocks(cell.iter())));
            (None, None)
        }
        BlockKind::List(list) => {
            let labels = list.items.iter().filter_map(|item| item.label.as_ref());
            found.extend(labels.map(|label| Children::Inlines(label.iter())));
            found.extend(list.items.iter().map(|item| Children::Blocks(item.body.iter())));
            (None, None)
        }
        BlockKind::Table(table) => {
            // Plain text holds nothing, and is not to be made into blocks.
            let cells = table.cells().filter(|cell| cell.body.as_text().is_none());
            found.extend(cells.map(|cell| Children::Blocks(cell.body.iter())));
            (table.caption.as_ref(), None)
        }
        _ => (None, None),
    };
    found.extend(inlines.map(|inlines| Children::Inlines(inlines.iter())));
    found.extend(body.map(|body| Children::Blocks(body.iter())));
}

fn inside_inline(inline: &Inline) -> Option<Children<'_>> {
    match inline {
        Inline::Footnote(note) => Some(Children::Note(note.body.iter())),
        Inline::Minipage(page) => Some(Children::Blocks(page.body.iter())),
        _ => inline.content().map(|content| Children::Inlines(content.iter())),
    }
}

pub enum Visit<'d> {
    Block(&'d Block),
    Inline(&'d Inline),
}

/// Visits blocks and inlines in no set order, but passes over each list of more than `longest` blocks.
pub fn visit_short<'d>(blocks: &'d [Block], longest: usize, mut visit: impl FnMut(Visit<'d>)) {
    let mut pending = vec![Children::Blocks(blocks.iter())];
    while let Some(children) = pending.pop() {
        match children {
            Children::Blocks(blocks) | Children::Note(blocks) if blocks.len() > longest => {}
            Children::Blocks(blocks) | Children::Note(blocks) => {
                for block in blocks {
                    visit(Visit::Block(block));
                    inside_block(block, &mut pending);
                }
            }
            Children::Inlines(inlines) => {
                for inline in inlines {
                    visit(Visit::Inline(inline));
                    pending.extend(inside_inline(inline));
                }
            }
        }
    }
}

/// Visits every block, in no set order.
pub fn each_block<'d>(blocks: &'d [Block], mut visit: impl FnMut(&'d Block)) {
    visit_short(blocks, usize::MAX, |node| {
        if let Visit::Block(block) = node {
            visit(block);
        }
    });
}
