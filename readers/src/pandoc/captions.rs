//! Captions keep the labels that their authors gave them, so that the text's "see Table 2-1" stays true.

use std::mem::take;

use reglet_model::document::{Block, BlockKind, Blocks, CaptionLabel, Figure, Inline, Inlines, Listing};
use rustc_hash::{FxHashMap, FxHashSet};

use super::label::{Label, Names, drop_leading, key};
use crate::build::characters;
use crate::walk::{Node, walk};

/// Word's caption is only a paragraph, which pandoc does not always give to its table or picture.
pub fn adopt_paragraphs(body: &mut Blocks, names: &Names) {
    let mut done: Vec<Block> = Vec::new();
    let mut rest = take(body).into_iter().peekable();
    while let Some(mut block) = rest.next() {
        let (of, BlockKind::Paragraph(paragraph)) = (caption_of(&block, names), &mut block.kind) else {
            done.push(block);
            continue;
        };
        let caption = &mut paragraph.content;
        // A table's caption is most often above it, and a picture's below.
        let (first, second) = match of {
            Some(Listing::Tables) => (rest.peek_mut(), done.last_mut()),
            Some(_) => (done.last_mut(), rest.peek_mut()),
            None => (None, None),
        };
        if ![first, second].into_iter().flatten().any(|other| adopt(other, of, caption)) {
            done.push(block);
        }
    }
    *body = done.into();
}

fn is_anchor(inline: &Inline) -> bool {
    matches!(inline, Inline::Span(span) if span.content.is_empty())
}

fn caption_of(block: &Block, names: &Names) -> Option<Listing> {
    let BlockKind::Paragraph(paragraph) = &block.kind else { return None };
    let first = paragraph.content.iter().find(|inline| !is_anchor(inline))?;
    let text = characters(&paragraph.content);
    let label = names.label(&text).filter(|_| block.id.is_none() && !matches!(first, Inline::Link(_)))?;
    (label.is_set_off || (paragraph.content.iter().any(is_anchor) && !is_sentence(&label)))
        .then_some(label.of)
}

/// "Table 2 shows" is no label.
fn is_sentence(label: &Label) -> bool {
    !label.is_set_off && label.rest.starts_with(char::is_lowercase)
}

fn adopt(block: &mut Block, of: Option<Listing>, caption: &mut Inlines) -> bool {
    let is_picture = |content: &Inlines| {
        let is_blank =
            |it: &Inline| is_anchor(it) || matches!(it, Inline::Text(text) if text.trim().is_empty());
        let is_image = |it: &Inline| matches!(it, Inline::Image(_));
        content.iter().any(is_image) && content.iter().all(|it| is_image(it) || is_blank(it))
    };
    match (&mut block.kind, of) {
        (BlockKind::Table(table), Some(Listing::Tables)) if table.caption.is_none() => {
            table.caption = Some(take(caption));
        }
        (BlockKind::Paragraph(paragraph), Some(Listing::Figures)) if is_picture(&paragraph.content) => {
            let body = Block::paragraph(take(&mut paragraph.content)).into();
            block.kind = BlockKind::Figure(make!(Figure { body, caption: Some(take(caption)) }).into());
        }
        _ => return false,
    }
    true
}

pub struct Captioned<'a> {
    pub of: Listing,
    pub id: Option<&'a str>,
    pub caption: &'a mut Inlines,
    pub label: &'a mut Option<CaptionLabel>,
}

/// Visits what has a caption, but for the parts of a figure.
pub fn each_captioned(body: &mut Blocks, mut visit: impl FnMut(Captioned)) {
    let mut figure_depth = None;
    walk(body, |node, depth| {
        figure_depth = figure_depth.filter(|&outer| depth > outer);
        let (Node::Block(block), None) = (node, figure_depth) else { return };
        let (of, caption, label) = match &mut block.kind {
            BlockKind::Table(table) => (Listing::Tables, &mut table.caption, &mut table.label),
            BlockKind::Figure(figure) => (Listing::Figures, &mut figure.caption, &mut figure.label),
            _ => return,
        };
        if let Some(caption) = caption {
            figure_depth = (of == Listing::Figures).then_some(depth);
            visit(Captioned { of, id: block.id.as_deref(), caption, label });
        }
    });
}

/// The labels that links spell out.
#[derive(Default)]
pub struct Mentions {
    by_target: FxHashMap<String, String>,
    /// By the caption that follows the label. Two labels for one caption tell nothing.
    by_caption: FxHashMap<String, Option<String>>,
}

impl Mentions {
    pub fn note(&mut self, text: &str, target: &str, names: &Names) {
        let text = text.trim_matches(['(', ')', ' ']);
        let Some(label) = names.label(text).filter(|label| !label.number.is_empty()) else { return };
        // "Figure 2B" is a panel of Figure 2.
        let whole = label.number.trim_end_matches(char::is_alphabetic);
        let number = if whole.ends_with(|c: char| c.is_ascii_digit()) { whole } else { label.number };
        self.by_target.entry(target.into()).or_insert_with(|| number.into());
        if !label.rest.is_empty() {
            let known = self.by_caption.entry(key(label.rest)).or_insert_with(|| Some(label.number.into()));
            known.take_if(|known| key(known) != key(label.number));
        }
    }

    fn gather(&mut self, body: &mut Blocks, names: &Names) {
        walk(body, |node, _| {
            if let Node::Inline(Inline::Link(link)) = node
                && let Some(target) = link.target.strip_prefix('#')
            {
                self.note(&characters(&link.content), target, names);
            }
        });
    }

    fn number(&self, id: Option<&str>, caption: &Inlines) -> Option<String> {
        let anchors = caption.iter().filter_map(|inline| match inline {
            Inline::Span(span) => span.id.as_deref(),
            _ => None,
        });
        let linked = id.into_iter().chain(anchors).find_map(|id| self.by_target.get(id));
        linked.or_else(|| self.by_caption.get(&key(&characters(caption)))?.as_ref()).cloned()
    }
}

/// Gives each caption the label that is typed into it, or else the one that links call it by.
pub fn keep_labels(body: &mut Blocks, names: &Names, mut mentions: Mentions) {
    mentions.gather(body, names);
    let (mut figures, mut tables) = (Vec::new(), Vec::new());
    each_captioned(body, |it| {
        let (name, typed) = take_label(it.caption, names).unzip();
        let number = typed.filter(|typed| !typed.is_empty()).or_else(|| mentions.number(it.id, it.caption));
        if it.of == Listing::Tables { &mut tables } else { &mut figures }.push(number.clone());
        if name.is_some() || number.is_some() {
            *it.label = Some(make!(CaptionLabel { name, number }));
        }
    });
    let (mut figures, mut tables) = (clashes(&figures).into_iter(), clashes(&tables).into_iter());
    each_captioned(body, |it| {
        if if it.of == Listing::Tables { tables.next() } else { figures.next() } == Some(true) {
            it.label.get_or_insert_default().number = Some(String::new());
        }
    });
}

fn take_label(caption: &mut Inlines, names: &Names) -> Option<(String, String)> {
    let text = characters(caption);
    let label = names.label(&text).filter(|label| !is_sentence(label))?;
    drop_leading(caption, text.len() - label.rest.len());
    Some((label.name.into(), label.number.into()))
}

/// For each caption, whether counting on would give it a number that is another's, or of another form than the author's.
fn clashes(numbers: &[Option<String>]) -> Vec<bool> {
    let given = || numbers.iter().flatten();
    let is_plain = given().all(|number| number.parse::<u32>().is_ok());
    let taken: FxHashSet<u64> = given().filter_map(|number| number.parse().ok()).collect();
    let mut last = 0u64;
    let clashes = |number: &Option<String>| {
        let clashes = number.is_none() && (!is_plain || taken.contains(&last.saturating_add(1)));
        let counted = last.saturating_add(u64::from(!clashes));
        last = number.as_ref().and_then(|number| number.parse().ok()).unwrap_or(counted);
        clashes
    };
    numbers.iter().map(clashes).collect()
}
