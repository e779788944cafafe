//! Notes that stand on another page of the book than their calls become footnotes.

use std::mem::take;

use reglet_model::document::{Block, BlockKind, Blocks, Document, Footnote, Inline, Reference, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::html::without_label;
use crate::url::percent_decoded;
use crate::walk::{Node, walk};

/// The title of a link that calls a note, until the pages have been joined. No input can have it.
pub const CALL: &str = "\0note";
/// How far inside groups and lists a note is looked for.
const DEEPEST: u8 = 8;

/// `source` is the page's HTML, which alone says what kind a link is.
pub fn mark_calls(page: &mut Document, source: &str) {
    fn href(tag: &str) -> Option<&str> {
        let value = tag.split_once("href=")?.1;
        value.get(1..)?.split(value.chars().next()?).next()
    }
    let tags = source.split("<a").filter_map(|rest| rest.split('>').next());
    let calls: FxHashSet<&str> = tags.filter(|tag| tag.contains("noteref")).filter_map(href).collect();
    walk(&mut page.body, |node, _| {
        if let Node::Inline(Inline::Link(link)) = node
            && calls.contains(&*link.target)
        {
            link.title = Some(CALL.into());
        }
    });
}

fn called_id(inline: &Inline) -> Option<String> {
    let Inline::Link(link) = inline else { return None };
    link.target.strip_prefix('#').filter(|_| link.title.as_deref() == Some(CALL)).map(percent_decoded)
}

/// A note that calls another keeps a link to it, so that notes never nest.
pub fn place(book: &mut Document, deepest: u64) {
    let mut ids = FxHashSet::default();
    walk(&mut book.body, |node, depth| {
        if let (Node::Inline(inline), true) = (node, depth < deepest / 2) {
            ids.extend(called_id(inline));
        }
    });
    let mut notes = Notes { ids, bodies: FxHashMap::default() };
    book.body = notes.take_from_book(take(&mut *book.body)).into();
    let mut placed = FxHashSet::default();
    walk(&mut book.body, |node, _| {
        let Node::Inline(inline) = node else { return };
        lower_call(inline);
        let id = called_id(inline);
        if let Some((id, body)) = id.as_ref().and_then(|id| notes.bodies.remove_entry(id)) {
            placed.insert(id.clone());
            let label = inline.content().map(|it| it.plain_text()).unwrap_or_default();
            *inline = make!(Footnote { body: without_way_back(body, &label), id: Some(id) }).into();
        } else if let Some(target) = id.filter(|id| placed.contains(id)) {
            *inline = make!(Reference { target }).into();
        } else if let Inline::Link(link) = inline {
            link.title.take_if(|title| title == CALL);
        }
    });
}

/// A note's mark is raised in any case.
fn lower_call(inline: &mut Inline) {
    if let Inline::Superscript(raised) = inline
        && raised.content.iter().any(|it| called_id(it).is_some())
        && raised.content.iter().all(|it| called_id(it).is_some() || is_anchor(it))
    {
        *inline = make!(Span { content: take(&mut raised.content) }).into();
    }
}

fn is_anchor(inline: &Inline) -> bool {
    matches!(inline, Inline::Span(span) if span.content.is_empty())
}

/// The ids of the anchors that a paragraph starts with.
pub fn leading_ids(block: &Block) -> impl Iterator<Item = &str> {
    let content = match &block.kind {
        BlockKind::Paragraph(paragraph) => &paragraph.content[..],
        _ => &[],
    };
    content.iter().map_while(|inline| match inline {
        Inline::Span(span) if span.content.is_empty() => span.id.as_deref(),
        _ => None,
    })
}

struct Notes {
    ids: FxHashSet<String>,
    bodies: FxHashMap<String, Blocks>,
}

impl Notes {
    /// A page that had only notes goes with them.
    fn take_from_book(&mut self, body: Vec<Block>) -> Vec<Block> {
        let (mut book, mut rest) = (Vec::with_capacity(body.len()), body.into_iter().peekable());
        while let Some(first) = rest.next() {
            let others =
                std::iter::from_fn(|| rest.next_if(|it| !matches!(it.kind, BlockKind::PageBreak(_))));
            let (mut page, count): (Vec<Block>, _) =
                ([first].into_iter().chain(others).collect(), self.bodies.len());
            self.take_from(&mut page, DEEPEST);
            if self.bodies.len() == count || has_text(&mut page) {
                book.append(&mut page);
            }
        }
        book
    }

    fn take_from(&mut self, blocks: &mut Vec<Block>, depth: u8) {
        blocks.retain_mut(|block| {
            if let Some(id) = self.claim(block) {
                let mut note = std::mem::replace(block, String::new().into());
                if let BlockKind::Environment(aside) = &mut note.kind {
                    return self.bodies.insert(id, take(&mut aside.body)).is_some();
                }
                return self.bodies.insert(id, note.into()).is_some();
            }
            match &mut block.kind {
                BlockKind::Group(group) if depth > 0 => self.take_from(&mut group.body, depth - 1),
                BlockKind::Environment(inner) if depth > 0 => self.take_from(&mut inner.body, depth - 1),
                BlockKind::List(list) if !list.items.is_empty() => {
                    list.items.retain_mut(|item| {
                        let own = item.id.as_ref().and_then(|id| self.ids.take(id));
                        let id = own.or_else(|| self.claim(item.body.first_mut()?));
                        id.is_none_or(|id| self.bodies.insert(id, take(&mut item.body)).is_some())
                    });
                    return !list.items.is_empty();
                }
                _ => {}
            }
            true
        });
    }

    /// Takes the block's id, if it is that of a note.
    fn claim(&mut self, block: &mut Block) -> Option<String> {
        if let Some(id) = block.id.as_deref().and_then(|id| self.ids.take(id)) {
            block.id = None;
            return Some(id);
        }
        let (index, id) =
            leading_ids(block).enumerate().find_map(|(index, id)| Some((index, self.ids.take(id)?)))?;
        if let BlockKind::Paragraph(paragraph) = &mut block.kind {
            paragraph.content.remove(index);
        }
        Some(id)
    }
}

fn has_text(page: &mut [Block]) -> bool {
    let mut found = false;
    walk(page, |node, _| {
        if let Node::Block(block) = node {
            found |=
                !matches!(block.kind, BlockKind::Heading(_) | BlockKind::Group(_) | BlockKind::PageBreak(_));
        }
    });
    found
}

/// Drops the arrow at the end, or the number at the start, that leads back to the call.
fn without_way_back(mut body: Blocks, label: &str) -> Blocks {
    let is_link_back = |inline: &Inline| {
        let Inline::Link(link) = inline else { return false };
        let text = link.content.plain_text();
        link.target.starts_with('#') && (text == label || !text.contains(char::is_alphabetic))
    };
    let leads_back = |inline: &Inline| match inline {
        Inline::Superscript(raised) => matches!(&raised.content[..], [only] if is_link_back(only)),
        _ => is_link_back(inline),
    };
    let mut is_first = true;
    walk(&mut body, |node, _| {
        let Node::Block(Block { kind: BlockKind::Paragraph(paragraph), .. }) = node else { return };
        let content = &mut paragraph.content;
        content.pop_if(|last| leads_back(last));
        let start = content.iter().take_while(|it| is_anchor(it)).count();
        let had_link = content.get(start).is_some_and(leads_back);
        if had_link {
            content.remove(start);
        }
        if let (true, Some(Inline::Text(text))) = (take(&mut is_first), content.get_mut(start)) {
            *text = without_label(text, if had_link { "" } else { label }).into();
        }
    });
    body
}
