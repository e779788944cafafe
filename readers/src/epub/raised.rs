//! A raised link calls a note if a later paragraph, which it leads to, links back to it.

use reglet_model::document::{Block, BlockKind, Inline, Inlines, Link};
use rustc_hash::{FxHashMap, FxHashSet};

use super::notes::{CALL, leading_ids};
use crate::url::percent_decoded;
use crate::walk::{Node, walk};

fn target(link: &Link) -> Option<String> {
    link.target.strip_prefix('#').map(percent_decoded)
}

/// The links in a line and in its spans, but not deeper than a note's label is.
fn links(content: &Inlines) -> impl Iterator<Item = &Link> {
    let inner = content.iter().filter_map(Inline::content).flat_map(|it| it.iter());
    content.iter().chain(inner).filter_map(|inline| match inline {
        Inline::Link(link) => Some(&**link),
        _ => None,
    })
}

pub fn mark_calls(book: &mut [Block]) {
    let notes = answered(book);
    if notes.is_empty() {
        return;
    }
    each_raised_link(book, |found| {
        if let Found::Link(link, _) = found
            && target(link).is_some_and(|id| notes.contains(&id))
        {
            link.title = Some(CALL.into());
        }
    });
}

fn answered(book: &mut [Block]) -> FxHashSet<String> {
    let (mut calls, mut notes) = (FxHashMap::<String, [String; 2]>::default(), FxHashSet::default());
    each_raised_link(book, |found| match found {
        Found::Link(link, places) => {
            if let Some(id) = target(link) {
                calls.entry(id).or_insert_with(|| places.clone());
            }
        }
        Found::Block(block) => {
            let first = match &block.kind {
                BlockKind::Group(group) => group.body.first().unwrap_or(block),
                _ => block,
            };
            let BlockKind::Paragraph(paragraph) = &first.kind else { return };
            let mut ids = block.id.as_deref().into_iter().chain(leading_ids(block));
            let Some((id, places)) = ids.find_map(|id| calls.get_key_value(id)) else { return };
            if links(&paragraph.content).filter_map(target).any(|back| places.contains(&back)) {
                notes.insert(id.clone());
            }
        }
    });
    notes
}

enum Found<'a> {
    Block(&'a Block),
    /// With the ids by which a link may lead back: its block's, and the last anchor's.
    Link(&'a mut Link, &'a [String; 2]),
}

fn each_raised_link(book: &mut [Block], mut visit: impl FnMut(Found)) {
    let (mut places, mut raised_at) = (<[String; 2]>::default(), None);
    walk(book, |node, depth| {
        raised_at = raised_at.filter(|&outer| outer < depth);
        match node {
            Node::Block(block) => {
                visit(Found::Block(block));
                if let Some(id) = &block.id {
                    places[0] = id.to_string();
                }
            }
            Node::Inline(Inline::Span(span)) => {
                if let Some(id) = &span.id {
                    places[1].clone_from(id);
                }
            }
            Node::Inline(Inline::Superscript(_)) => raised_at = raised_at.or(Some(depth)),
            Node::Inline(Inline::Link(link)) => {
                if raised_at.is_some() || link.content.iter().any(|it| matches!(it, Inline::Superscript(_))) {
                    visit(Found::Link(link, &places));
                }
            }
            Node::Inline(_) => {}
        }
    });
}
