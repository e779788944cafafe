//! Pandoc drops some of Word's bookmarks. A link to one still spells out its caption's label, or its heading.

use reglet_model::document::{BlockKind, Blocks, Inline, Listing, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::captions::each_captioned;
use super::label::{Names, key};
use crate::build::characters;
use crate::walk::{Node, walk};

/// Puts the lost ids back.
pub fn mend(body: &mut Blocks, names: &Names) {
    let caption = |of: Listing, number: &str| format!("{of:?} {}", number.replace('‑', "-"));
    let mut wanted: FxHashMap<String, Vec<Inline>> = FxHashMap::default();
    for (id, text) in lost_bookmarks(body) {
        let name = names.label(&text).map_or_else(|| key(&text), |label| caption(label.of, label.number));
        wanted.entry(name).or_default().push(make!(Span { id: Some(id) }).into());
    }
    wanted.remove("");
    if wanted.is_empty() {
        return;
    }
    each_captioned(body, |it| {
        let number = it.label.as_ref().and_then(|label| label.number.as_deref()).filter(|it| !it.is_empty());
        it.caption
            .extend(number.and_then(|number| wanted.remove(&caption(it.of, number))).unwrap_or_default());
    });
    for block in body.iter_mut() {
        if let BlockKind::Heading(heading) = &mut block.kind {
            let anchors = wanted.remove(&key(&characters(&heading.content)));
            heading.content.extend(anchors.unwrap_or_default());
        }
    }
}

/// Each of Word's bookmarks that is linked to and is nowhere, with the text of its first link.
fn lost_bookmarks(body: &mut Blocks) -> Vec<(String, String)> {
    let (mut ids, mut linked) = (FxHashSet::default(), Vec::new());
    walk(body, |node, _| match node {
        Node::Block(block) => ids.extend(block.id.as_deref().map(String::from)),
        Node::Inline(Inline::Span(span)) => ids.extend(span.id.clone()),
        Node::Inline(Inline::Link(link)) if link.target.starts_with("#_") => {
            linked.push((link.target[1..].to_owned(), characters(&link.content)));
        }
        Node::Inline(_) => {}
    });
    linked.retain(|(id, _)| ids.insert(id.clone()));
    linked
}
