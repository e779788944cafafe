//! Word's tables of contents and of figures: paragraphs of links that end in Word's own page numbers.

use std::mem::take;

use reglet_model::document::{Block, BlockKind, Blocks, Contents, Heading, Inline, Inlines, Listing};
use rustc_hash::FxHashMap;

use super::captions::Mentions;
use super::label::{Names, is_number, key};
use crate::build::characters;
use crate::walk::{Node, walk};

/// A paragraph of more words is not the title of the list after it.
const LONGEST_TITLE: usize = 5;

struct Entry {
    target: String,
    /// Without the page number.
    text: String,
}

/// Makes real tables of them, and returns what their entries say of captions.
pub fn rebuild(body: &mut Blocks, names: &Names) -> Mentions {
    let headings = headings(body);
    let (mut mentions, mut listed) = (Mentions::default(), FxHashMap::default());
    let read = |block: Block| (entries(&block, &headings), block);
    let mut rest = take(body).into_iter().map(read).peekable();
    while let Some((first, mut block)) = rest.next() {
        let Some(mut run) = first else {
            body.push(block);
            continue;
        };
        while let Some((more, _)) = rest.next_if(|(more, _)| more.is_some()) {
            run.extend(more.into_iter().flatten());
        }
        if run.len() > 1 || run.iter().all(|entry| entry.target.starts_with('_')) {
            let of =
                run.first().and_then(|entry| names.label(&entry.text)).map_or(Listing::Headings, |it| it.of);
            let depth = run.iter().filter_map(|entry| Some(headings.get(&entry.target)?.0)).max();
            block.kind =
                BlockKind::Contents(make!(Contents { of, depth: depth.filter(|_| of == Listing::Headings) }));
            if let Some(last) = body.last_mut() {
                make_title(last);
            }
            for Entry { target, text } in run {
                mentions.note(&text, &target, names);
                listed.extend((of == Listing::Headings).then_some((target, text)));
            }
        }
        body.push(block);
    }
    if !listed.is_empty() {
        for block in body.iter_mut() {
            follow_entry(block, &listed);
        }
    }
    mentions
}

/// The level and the words of each heading, by its id.
fn headings(body: &mut Blocks) -> FxHashMap<String, (u8, String)> {
    let mut found = FxHashMap::default();
    walk(body, |node, _| {
        if let Node::Block(Block { kind: BlockKind::Heading(heading), id: Some(id), .. }) = node {
            found.insert(id.to_string(), (heading.level, key(&characters(&heading.content))));
        }
    });
    found
}

/// The entries of a block that holds nothing else. Pandoc takes indented ones for a quotation.
fn entries(block: &Block, headings: &FxHashMap<String, (u8, String)>) -> Option<Vec<Entry>> {
    let (mut found, mut waiting) = (Vec::new(), vec![block]);
    while let Some(block) = waiting.pop() {
        match &block.kind {
            BlockKind::Paragraph(paragraph) => found.push(entry(&paragraph.content, headings)?),
            BlockKind::Environment(quote) if quote.name == "quote" => waiting.extend(quote.body.iter().rev()),
            _ => return None,
        }
    }
    (!found.is_empty()).then_some(found)
}

fn entry(content: &Inlines, headings: &FxHashMap<String, (u8, String)>) -> Option<Entry> {
    let mut target = None;
    for inline in content.iter() {
        match inline {
            Inline::Link(link) => target = target.or(Some(link.target.strip_prefix('#')?)),
            other if characters(std::slice::from_ref(other)).trim().is_empty() => {}
            _ => return None,
        }
    }
    let (target, whole) = (target?, characters(content));
    let (text, page) = whole.trim().rsplit_once(char::is_whitespace)?;
    let is_page = page.chars().all(|c| c.is_ascii_digit()) || page.chars().all(|c| "ivx".contains(c));
    // In a list of links to "Step 1" and "Step 2", the numbers are not pages.
    let is_entry = match headings.get(target) {
        Some((_, words)) => key(text).ends_with(words) || !key(&whole).ends_with(words),
        None => target.starts_with('_'),
    };
    (is_page && is_entry).then(|| Entry { target: target.into(), text: text.trim().into() })
}

fn make_title(block: &mut Block) {
    match &mut block.kind {
        BlockKind::Paragraph(paragraph) => {
            let text = characters(&paragraph.content);
            if (1..=LONGEST_TITLE).contains(&text.split_whitespace().count()) && !text.ends_with('.') {
                let content = take(&mut paragraph.content);
                block.kind = BlockKind::Heading(make!(Heading {
                    level: 1,
                    content,
                    unnumbered: true,
                    unlisted: true
                }));
            }
        }
        BlockKind::Heading(heading) => (heading.unnumbered, heading.unlisted) = (true, true),
        _ => {}
    }
}

/// Pandoc drops the numbers of Word's headings, and misses headings in styles of the author's own. The entries have both.
fn follow_entry(block: &mut Block, listed: &FxHashMap<String, String>) {
    let anchored = |content: &Inlines| {
        content.iter().find_map(|inline| match inline {
            Inline::Span(span) => listed.get(span.id.as_ref()?),
            _ => None,
        })
    };
    let (text, content) = match &mut block.kind {
        BlockKind::Heading(heading) => {
            heading.unnumbered = true;
            (
                block.id.as_deref().and_then(|id| listed.get(id)).or(anchored(&heading.content)),
                &mut heading.content,
            )
        }
        BlockKind::Paragraph(paragraph) => (anchored(&paragraph.content), &mut paragraph.content),
        _ => return,
    };
    let Some(text) = text else { return };
    let Some(number) = number_before(text, &key(&characters(content))) else { return };
    if !number.is_empty() {
        content.insert(0, format!("{number} ").into());
    }
    if let BlockKind::Paragraph(paragraph) = &mut block.kind {
        let first = text.split(' ').next().unwrap_or("").trim_end_matches('.');
        let level = if is_number(first) { first.split('.').count().min(6) as u8 } else { 1 };
        let content = take(&mut paragraph.content);
        block.kind = BlockKind::Heading(make!(Heading { level, content, unnumbered: true }));
    }
}

/// What an entry has before the heading's own words, such as `2.1.` or `Appendix A –`.
fn number_before<'a>(entry: &'a str, words: &str) -> Option<&'a str> {
    let gaps = entry.match_indices(char::is_whitespace).map(|(at, _)| at).take(3);
    let splits = [0].into_iter().chain(gaps).map(|at| entry.split_at(at));
    splits.filter(|(_, rest)| !words.is_empty() && key(rest) == words).last().map(|(number, _)| number)
}
