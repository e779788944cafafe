//! Quarto's attributes and cross-references, which pandoc passes on as they are.

use reglet_model::document::{Block, BlockKind, Blocks, Inline, Inlines};

use crate::attributes::Attributes;
use crate::walk::{Node, walk};

/// The environment that each prefix of an id stands for.
const THEOREMS: [(&str, &str); 7] = [
    ("thm", "theorem"),
    ("lem", "lemma"),
    ("cor", "corollary"),
    ("prp", "proposition"),
    ("def", "definition"),
    ("exm", "example"),
    ("rem", "remark"),
];

pub fn theorem(id: &str) -> Option<&'static str> {
    let (prefix, _) = id.split_once('-')?;
    THEOREMS.iter().find(|(own, _)| *own == prefix).map(|(_, name)| *name)
}

/// The id that a citation's key stands for, as in `@fig-map`, or in pandoc-crossref's `@fig:map`.
pub fn cross_reference(key: &str) -> Option<String> {
    let (prefix, _) = key.split_once(['-', ':'])?;
    let id = prefix.to_lowercase() + &key[prefix.len()..];
    let is_known = ["fig", "tbl", "sec", "eq", "lst"].iter().any(|known| known.eq_ignore_ascii_case(prefix));
    (is_known || theorem(&id).is_some()).then_some(id)
}

/// Whether content is meant for other formats only.
pub fn is_hidden(attributes: &Attributes) -> bool {
    let is_ours = |key| attributes.get(key).map(|format| matches!(format, "pdf" | "latex"));
    // No profile is active.
    let applies = is_ours("when-format").unwrap_or(true)
        && !is_ours("unless-format").unwrap_or(false)
        && attributes.get("when-profile").is_none();
    (attributes.has("content-hidden") && applies) || (attributes.has("content-visible") && !applies)
}

/// Takes away the classes and keys that say for which formats content is meant.
pub fn remove_condition(attributes: &mut Attributes) {
    let count = attributes.classes.len();
    attributes.classes.retain(|class| !matches!(class.as_str(), "content-hidden" | "content-visible"));
    if attributes.classes.len() < count {
        attributes.pairs.retain(|(key, _)| !key.starts_with("when-") && !key.starts_with("unless-"));
    }
}

/// Gives formulas and tables the `{#id}` that follows them or ends their caption.
pub fn attach_ids(body: &mut Blocks) {
    attach_to_formulas(body);
    walk(body, |node, _| {
        let Node::Block(block) = node else { return };
        match &mut block.kind {
            BlockKind::Table(table) if block.id.is_none() => {
                block.id = table.caption.as_mut().and_then(trailing_id)
            }
            BlockKind::Environment(environment) => attach_to_formulas(&mut environment.body),
            BlockKind::Group(group) => attach_to_formulas(&mut group.body),
            BlockKind::List(list) => {
                for item in list.items.iter_mut() {
                    attach_to_formulas(&mut item.body);
                }
            }
            _ => {}
        }
    });
}

fn trailing_id(caption: &mut Inlines) -> Option<Box<str>> {
    let Some(Inline::Text(text)) = caption.last_mut() else { return None };
    let (attributes, start) = Attributes::trailing(text)?;
    let id = attributes.id?;
    text.truncate(text[..start].trim_end().len());
    Some(id.into())
}

fn attach_to_formulas(body: &mut Blocks) {
    for index in 1..body.len() {
        if let [Block { kind: BlockKind::Math(_), id: id @ None, .. }, next] = &mut body[index - 1..=index]
            && let BlockKind::Paragraph(paragraph) = &mut next.kind
            && let Some(Inline::Text(text)) = paragraph.content.first_mut()
            && let Some((Attributes { id: Some(own), .. }, length)) = Attributes::leading(text)
        {
            *id = Some(own.into());
            *text = text[length..].trim_start().into();
        }
    }
    let is_spent = |content: &[Inline]| matches!(content, [Inline::Text(text)] if text.is_empty());
    body.retain(
        |block| !matches!(&block.kind, BlockKind::Paragraph(paragraph) if is_spent(&paragraph.content)),
    );
}
