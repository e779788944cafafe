//! Word keeps a label such as "Table 1:" in the text of a caption, where it would be printed twice.

use reglet_model::document::{BlockKind, Document, Inline, Inlines};
use reglet_model::locale;

use crate::walk::{Node, walk};

/// Takes out each label that is just the one that the caption will get.
pub fn drop_typed_labels(document: &mut Document, lang: Option<&str>) {
    let lang = lang.or(document.metadata.lang.as_deref()).and_then(locale::normalize).unwrap_or_default();
    let (mut tables, mut figures) = (0, 0);
    walk(&mut document.body, |node, _| {
        let Node::Block(block) = node else { return };
        let (caption, key, count) = match &mut block.kind {
            BlockKind::Table(table) => (&mut table.caption, "table", &mut tables),
            BlockKind::Figure(figure) => (&mut figure.caption, "figure", &mut figures),
            _ => return,
        };
        if let Some((caption, name)) = caption.as_mut().zip(locale::word(&lang, key)) {
            *count += 1;
            drop_label(caption, name, *count);
        }
    });
}

fn drop_label(caption: &mut Inlines, name: &str, number: u64) {
    let is_anchor = |inline: &&mut Inline| matches!(inline, Inline::Span(span) if span.content.is_empty());
    if let Some(Inline::Text(text)) = caption.iter_mut().find(|inline| !is_anchor(inline))
        && let Some(rest) = after_label(text, name, number)
    {
        *text = rest.into();
    }
}

fn after_label<'a>(text: &'a str, name: &str, number: u64) -> Option<&'a str> {
    let rest = text.strip_prefix(name)?.trim_start().strip_prefix(&number.to_string())?;
    let rest = rest.trim_start().strip_prefix([':', '.', '-', '–', '—']).unwrap_or(rest);
    rest.starts_with(char::is_whitespace).then(|| rest.trim_start())
}
