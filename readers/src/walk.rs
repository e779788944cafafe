//! Visiting every node of a document in reading order, without recursion.

use std::iter::Flatten;
use std::slice::IterMut;

use reglet_model::document::{Block, BlockKind, Blocks, Cell, Inline, Inlines, Table};

pub enum Node<'a> {
    Block(&'a mut Block),
    Inline(&'a mut Inline),
}

enum Children<'a> {
    Blocks(IterMut<'a, Block>),
    Inlines(IterMut<'a, Inline>),
    Cells(Flatten<IterMut<'a, Vec<Cell>>>),
}

/// Calls `visit` with each node and the number of nodes around it, before it goes into the node.
pub fn walk(body: &mut [Block], mut visit: impl FnMut(Node, u64)) {
    walk_from(body, 0, &mut visit);
}

fn walk_from(body: &mut [Block], depth: u64, visit: &mut dyn FnMut(Node, u64)) {
    let mut stack = vec![(blocks(body), depth)];
    let mut found = Vec::new();
    while let Some((children, depth)) = stack.last_mut() {
        let mut inner = *depth + 1;
        let visited = match children {
            Children::Blocks(rest) => rest.next().map(|block| {
                visit(Node::Block(block), *depth);
                inner -= u64::from(matches!(block.kind, BlockKind::Paragraph(_)));
                inside_block(block, &mut found);
            }),
            Children::Inlines(rest) => rest.next().map(|inline| {
                visit(Node::Inline(inline), *depth);
                found.extend(inside_inline(inline));
            }),
            Children::Cells(rest) => rest.next().map(|cell| {
                inner = *depth;
                if cell.body.as_text().is_none() {
                    return found.push(blocks(&mut cell.body));
                }
                // It is a block only for this moment, since a table may have millions.
                let mut own = std::mem::take(&mut *cell.body);
                walk_from(&mut own, inner, visit);
                cell.body = Blocks::compact(own);
            }),
        };
        if visited.is_none() {
            stack.pop();
        }
        stack.extend(found.drain(..).rev().map(|children| (children, inner)));
    }
}

pub fn each_heading_level(body: &mut [Block], mut visit: impl FnMut(&mut u8)) {
    walk(body, |node, _| {
        if let Node::Block(Block { kind: BlockKind::Heading(heading), .. }) = node {
            visit(&mut heading.level);
        }
    });
}

fn blocks(body: &mut [Block]) -> Children<'_> {
    Children::Blocks(body.iter_mut())
}

fn inlines(content: &mut Inlines) -> Children<'_> {
    Children::Inlines(content.iter_mut())
}

fn inside_block<'a>(block: &'a mut Block, found: &mut Vec<Children<'a>>) {
    match &mut block.kind {
        BlockKind::Paragraph(paragraph) => found.push(inlines(&mut paragraph.content)),
        BlockKind::Heading(heading) => found.push(inlines(&mut heading.content)),
        BlockKind::List(list) => {
            for item in &mut list.items {
                found.extend(item.label.as_mut().map(inlines));
                found.push(blocks(&mut item.body));
            }
        }
        BlockKind::Environment(environment) => {
            found.extend(environment.title.as_mut().map(inlines));
            found.push(blocks(&mut environment.body));
        }
        BlockKind::Table(table) => {
            let Table { caption, head, body, foot, continued_head, continued_foot, .. } = &mut **table;
            found.extend(caption.as_mut().map(inlines));
            let parts = [head, body, foot, continued_head, continued_foot];
            found.extend(parts.map(|rows| Children::Cells(rows.iter_mut().flatten())));
        }
        BlockKind::Figure(figure) => {
            found.push(blocks(&mut figure.body));
            found.extend(figure.caption.as_mut().map(inlines));
        }
        BlockKind::Group(group) => found.push(blocks(&mut group.body)),
        BlockKind::Box(boxed) => found.push(blocks(&mut boxed.body)),
        BlockKind::Row(row) => found.extend(row.cells.iter_mut().map(|cell| blocks(cell))),
        _ => {}
    }
}

fn inside_inline(inline: &mut Inline) -> Option<Children<'_>> {
    match inline {
        Inline::Footnote(note) => Some(blocks(&mut note.body)),
        Inline::Minipage(page) => Some(blocks(&mut page.body)),
        _ => content_mut(inline).map(inlines),
    }
}

/// As [`Inline::content`], to change it.
pub fn content_mut(inline: &mut Inline) -> Option<&mut Inlines> {
    match inline {
        Inline::Emphasis(marked)
        | Inline::Strong(marked)
        | Inline::Strike(marked)
        | Inline::Underline(marked)
        | Inline::Subscript(marked)
        | Inline::Superscript(marked)
        | Inline::SmallCaps(marked)
        | Inline::Quote(marked) => Some(&mut marked.content),
        Inline::Span(span) => Some(&mut span.content),
        Inline::Link(link) => Some(&mut link.content),
        _ => None,
    }
}
