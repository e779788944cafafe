//! A stack that is large enough for a document, whatever the caller's is.

use std::slice::Iter;

use crate::document::{Block, BlockKind, Document, Inline};

/// A document up to this deep is built on the caller's stack.
const SHALLOW: usize = 24;
/// Enough for the frames of any one level, in a build without optimisation.
const STACK_PER_LEVEL: usize = 64 << 10;
/// What a build needs besides.
const BASE_STACK: usize = 2 << 20;

enum Children<'a> {
    Blocks(Iter<'a, Block>),
    Inlines(Iter<'a, Inline>),
}

/// The most sequences of blocks or inlines that are inside one another.
pub fn depth(document: &Document) -> usize {
    let (mut pending, mut found, mut deepest) =
        (vec![(Children::Blocks(document.body.iter()), 1)], Vec::new(), 1);
    while let Some((children, depth)) = pending.last_mut() {
        let depth = *depth;
        let visited = match children {
            Children::Blocks(rest) => rest.next().map(|block| inside_block(block, &mut found)),
            Children::Inlines(rest) => rest.next().map(|inline| found.extend(inside_inline(inline))),
        };
        if visited.is_none() {
            pending.pop();
        }
        deepest = deepest.max(depth);
        pending.extend(found.drain(..).map(|children| (children, depth + 1)));
    }
    deepest
}

fn inside_block<'a>(block: &'a Block, found: &mut Vec<Children<'a>>) {
    let (inlines, body) = match &block.kind {
        BlockKind::Paragraph(paragraph) => (Some(&paragraph.content), None),
        BlockKind::Heading(heading) => (Some(&heading.content), None),
        BlockKind::Environment(environment) => (environment.title.as_ref(), Some(&environment.body)),
        BlockKind::Figure(figure) => (figure.caption.as_ref(), Some(&figure.body)),
        BlockKind::Group(group) => (None, Some(&group.body)),
        BlockKind::List(list) => {
            let labels = list.items.iter().filter_map(|item| item.label.as_ref());
            found.extend(labels.map(|label| Children::Inlines(label.iter())));
            found.extend(list.items.iter().map(|item| Children::Blocks(item.body.iter())));
            (None, None)
        }
        BlockKind::Table(table) => {
            let cells = table.head.iter().chain(&table.body).chain(&table.foot).flatten();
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
        Inline::Footnote(note) => Some(Children::Blocks(note.body.iter())),
        Inline::Minipage(page) => Some(Children::Blocks(page.body.iter())),
        _ => inline.content().map(|content| Children::Inlines(content.iter())),
    }
}

/// Runs `build`, and tells it whether it is on a thread of its own for being deep.
pub fn with_stack<T: Send>(depth: usize, build: impl FnOnce(bool) -> T + Send) -> std::io::Result<T> {
    if depth <= SHALLOW {
        return Ok(build(false));
    }
    let thread = std::thread::Builder::new()
        .stack_size(depth.saturating_mul(STACK_PER_LEVEL).saturating_add(BASE_STACK));
    std::thread::scope(|scope| {
        let ended = thread.spawn_scoped(scope, || build(true))?.join();
        Ok(ended.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
