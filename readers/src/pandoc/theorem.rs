//! Theorems and proofs, whose heads pandoc's LaTeX reader has written into their text.

use std::mem::take;

use reglet_model::document::{Block, BlockKind, Environment, Inline, Inlines};
use reglet_model::locale;
use reglet_model::template::{BlockKeys, Overrides};

use super::label::is_number;
use super::meta::text;
use super::tag;
use crate::attributes::Attributes;
use crate::build::characters;
use crate::json::Node;

const ITALIC: [&str; 4] = ["theorem", "lemma", "proposition", "corollary"];
const UPRIGHT: [&str; 4] = ["definition", "example", "remark", "proof"];

/// Whether a Div starts with such a head. Its class is any name that the author gave to `\newtheorem`.
pub fn is_headed(attributes: &Attributes, blocks: &Node) -> bool {
    let first = blocks.at(0);
    let inlines = first.key("c");
    if tag(&first) != "Para" || !matches!(tag(&inlines.at(0)), "Strong" | "Emph") {
        return false;
    }
    let head = text(inlines.at(0).json);
    let ends_head = |index: usize| {
        text(inlines.at(index).json).ends_with('.')
            && (1..=2)
                .all(|next| tag(&inlines.at(index + next)) == "Space" || inlines.at(index + next).is_null())
    };
    let is_numbered = head.rsplit_once(' ').is_some_and(|(_, number)| is_number(number));
    let has_gap = |index| ends_head(index) && (is_numbered || !inlines.at(index + 2).is_null());
    match &attributes.classes[..] {
        [class] if class == "proof" => head.ends_with('.'),
        [_] => (1..inlines.items().len().min(80)).any(has_gap),
        _ => false,
    }
}

/// Moves the head of an environment's first paragraph into its name, number and title.
pub fn lift_head(environment: &mut Environment, lang: &str) {
    let Some(Block { kind: BlockKind::Paragraph(first), .. }) = environment.body.first_mut() else { return };
    let content = &mut first.content;
    let Some(index) = content.iter().position(|it| matches!(it, Inline::Strong(_) | Inline::Emphasis(_)))
    else {
        return;
    };
    let head = characters(&[content.remove(index)]);
    let (name, number) = match head.rsplit_once(' ') {
        Some((name, number)) if is_number(number) => (name, number),
        _ => (head.trim_end_matches('.'), ""),
    };
    let is_proof = environment.name == "proof";
    if !is_proof {
        environment.title = take_title(content, index);
        environment.number = Some(number.into());
    }
    if let Some(Inline::Text(text)) = content.get_mut(index) {
        *text = text.trim_start().into();
    }
    content.retain(|inline| !matches!(inline, Inline::Text(text) if text.is_empty()));
    if content.is_empty() {
        environment.body.remove(0);
    }
    let is_italic = !is_proof && unwrap_emphasis(&mut environment.body);
    let fitting = if is_italic { ITALIC } else { UPRIGHT };
    let is_named = |key: &&str| [lang, "en"].iter().any(|lang| locale::word(lang, key) == Some(name));
    let known = fitting.into_iter().find(is_named);
    if is_proof {
        drop_end_mark(&mut environment.body);
    } else {
        environment.name = known.unwrap_or(fitting[0]).into();
    }
    if known.is_none() {
        let heading = name.replace(['{', '}'], "");
        environment.options = Some(Overrides::default().block(BlockKeys::default().heading(heading)).into());
    }
}

/// Takes ` (Title).` or just the full stop, which two spaces or the paragraph's end follow.
fn take_title(content: &mut Inlines, start: usize) -> Option<Inlines> {
    let last = content.len().checked_sub(1)?;
    let (index, at) = content.iter().enumerate().skip(start).find_map(|(index, inline)| match inline {
        Inline::Text(text) => Some((
            index,
            text.find(".  ").or((index == last && text.ends_with('.')).then(|| text.len() - 1))?,
        )),
        _ => None,
    })?;
    let mut title: Vec<Inline> = content.drain(start..index).collect();
    if let Some(Inline::Text(text)) = content.get_mut(start) {
        title.push(text[..at].strip_suffix(')').unwrap_or(&text[..at]).into());
        text.drain(..=at);
    }
    if let Some(Inline::Text(text)) = title.first_mut() {
        *text = text.trim_start().trim_start_matches('(').into();
    }
    title.retain(|inline| !matches!(inline, Inline::Text(text) if text.is_empty()));
    (!title.is_empty()).then(|| title.into())
}

/// Pandoc shows an italic statement as emphasis of each paragraph. Tells whether it was one.
fn unwrap_emphasis(body: &mut [Block]) -> bool {
    let is_plain = |inline: &Inline| !matches!(inline, Inline::Emphasis(_) | Inline::Span(_));
    let mut paragraphs: Vec<&mut Inlines> = Vec::new();
    for block in body {
        if let BlockKind::Paragraph(paragraph) = &mut block.kind {
            paragraphs.push(&mut paragraph.content);
        }
    }
    if paragraphs.is_empty() || paragraphs.iter().any(|content| content.iter().any(is_plain)) {
        return false;
    }
    for content in paragraphs {
        for inline in take(content) {
            match inline {
                Inline::Emphasis(marked) => content.extend(marked.content),
                other => content.push(other),
            }
        }
    }
    true
}

fn drop_end_mark(body: &mut Vec<Block>) {
    let Some(Block { kind: BlockKind::Paragraph(last), .. }) = body.last_mut() else { return };
    if let Some(Inline::Text(text)) = last.content.last_mut() {
        text.truncate(text.trim_end_matches(['◻', '\u{a0}', ' ']).len());
    }
    if matches!(&last.content[..], [Inline::Text(text)] if text.is_empty()) {
        body.pop();
    }
}
