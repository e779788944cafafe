//! Titles that are only styled paragraphs, and those that Reglet's title page has already.

use std::mem::take;

use reglet_model::document::{Block, BlockKind, Environment, Group, Heading, Inline};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Chapter;
use super::contents::Entry;
use super::package::words;
use crate::walk::{Node, each_heading_level, walk};

/// No title has more words.
const LONGEST: usize = 30;

pub fn has_headings(body: &mut [Block]) -> bool {
    let mut found = false;
    each_heading_level(body, |_| found = true);
    found
}

/// On a page without headings, a paragraph that says what an entry of the contents says is one.
pub fn make_headings(chapters: &mut [Chapter], outline: &[Entry]) {
    let mut by_page = FxHashMap::<&str, Vec<&Entry>>::default();
    for entry in outline {
        by_page.entry(&entry.path).or_default().push(entry);
    }
    for Chapter { page, document } in chapters {
        if let Some(entries) = by_page.get(&*page.path).filter(|_| !has_headings(&mut document.body)) {
            make_headings_of_page(&mut document.body, entries);
            each_in_flow(&mut document.body, free_heading);
        }
    }
}

fn make_headings_of_page(body: &mut [Block], entries: &[&Entry]) {
    let mut by_id: FxHashMap<_, _> =
        entries.iter().rev().map(|&it| (it.id.as_deref().unwrap_or(""), it)).collect();
    // The entry whose place has been reached, and the paragraphs that may yet be its title.
    let mut awaited = by_id.remove("").map(|entry| (entry, 3));
    each_in_flow(body, |block| {
        let content = match &block.kind {
            BlockKind::Paragraph(paragraph) => &paragraph.content[..],
            _ => &[],
        };
        let anchors = content.iter().filter_map(|inline| match inline {
            Inline::Span(span) => span.id.as_deref(),
            _ => None,
        });
        let reached = block.id.as_deref().into_iter().chain(anchors).find_map(|id| by_id.remove(id));
        awaited = reached.map(|entry| (entry, 3)).or(awaited);
        let (BlockKind::Paragraph(paragraph), Some((entry, left))) = (&mut block.kind, awaited) else {
            return;
        };
        let text = paragraph.content.plain_text();
        if is_title(&text, &entry.title) {
            let (content, level) = (take(&mut paragraph.content), entry.depth.min(5) as u8 + 1);
            block.kind = BlockKind::Heading(make!(Heading { level, content }));
            awaited = None;
        } else if !text.trim().is_empty() {
            awaited = (left > 1).then_some((entry, left - 1));
        }
    });
}

/// An entry may have a number or a second line that the paragraph has not, or the other way round.
fn is_title(text: &str, entry: &str) -> bool {
    let [own, listed] = [text, entry].map(|it| words(it).take(LONGEST + 1).collect::<Vec<_>>());
    if own.is_empty() || listed.is_empty() || own.len() > LONGEST {
        return false;
    }
    let is_sentence = text.trim_end().ends_with(|c: char| ".,!?”\"’".contains(c));
    let has_number = own.ends_with(&listed) && own.len() <= listed.len() + 2;
    let lacks_number = listed.ends_with(&own) && (!is_sentence || own.len() > 1);
    listed.starts_with(&own) || lacks_number || (has_number && !is_sentence)
}

fn only_aligns(environment: &Environment) -> bool {
    matches!(&*environment.name, "center" | "flushleft" | "flushright")
}

/// The style aligns a heading.
fn free_heading(block: &mut Block) {
    if let BlockKind::Environment(around) = &mut block.kind
        && only_aligns(around)
        && matches!(&around.body[..], [Block { kind: BlockKind::Heading(_), .. }])
    {
        block.kind = Block::from(make!(Group { body: take(&mut around.body) })).kind;
    }
}

/// Visits the blocks that stand in no list, table or box.
fn each_in_flow(body: &mut [Block], mut visit: impl FnMut(&mut Block)) {
    let mut stack = vec![body.iter_mut()];
    while let Some(rest) = stack.last_mut() {
        let Some(block) = rest.next() else {
            stack.pop();
            continue;
        };
        visit(block);
        match &mut block.kind {
            BlockKind::Group(group) => stack.push(group.body.iter_mut()),
            BlockKind::Environment(inner) if only_aligns(inner) => stack.push(inner.body.iter_mut()),
            _ => {}
        }
    }
}

/// Leaves of a title page what Reglet's own does not say.
pub fn remove_repeated(page: &mut Vec<Block>, said: &FxHashSet<String>) {
    let is_new = |block: &Block| {
        let content = match &block.kind {
            BlockKind::Paragraph(paragraph) => &paragraph.content,
            BlockKind::Heading(heading) => &heading.content,
            _ => return true,
        };
        if content.iter().any(|it| matches!(it, Inline::Footnote(_) | Inline::Image(_))) {
            return true;
        }
        let text = content.plain_text();
        // "By" and "and" may also stand between the names of translators.
        words(&text).all(|word| word == "by" || word == "and")
            || words(&text).any(|word| !said.contains(&word))
    };
    page.retain(is_new);
    walk(page, |node, _| {
        if let Node::Block(Block { kind: BlockKind::Group(group), .. }) = node {
            group.body.retain(is_new);
        }
    });
}
