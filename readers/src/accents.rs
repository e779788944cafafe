//! Accents that some systems store apart from their letters, in text that is not set on the page.
//!
//! Paths and ids stay as they are written, since they must match something else.

use reglet_model::document::{Document, Inline};
use unicode_normalization::UnicodeNormalization;

use crate::walk::{Node, walk};

/// Accents, Hangul letters and kana voicing marks.
fn is_decomposed(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{1161}'..='\u{11c2}' | '\u{3099}' | '\u{309a}')
}

fn compose_text(text: &mut String) {
    if text.contains(is_decomposed) {
        *text = text.nfc().collect();
    }
}

pub fn compose(document: &mut Document, source: &str) {
    let bytes = source.as_bytes();
    if memchr::memchr2(0xcc, 0xcd, bytes).is_none() && memchr::memchr2(0xe1, 0xe3, bytes).is_none() {
        return;
    }
    let metadata = &mut document.metadata;
    let single = [&mut metadata.title, &mut metadata.subtitle, &mut metadata.subject].into_iter().flatten();
    for text in single.chain(&mut metadata.authors).chain(&mut metadata.keywords) {
        compose_text(text);
    }
    walk(&mut document.body, |node, _| match node {
        // Headings and links lend their text to bookmarks and annotations.
        Node::Inline(Inline::Text(text)) => compose_text(text),
        Node::Inline(Inline::Image(image)) => {
            if let Some(alt) = &mut image.alt {
                compose_text(alt);
            }
        }
        Node::Inline(Inline::Link(link)) => {
            if let Some(title) = &mut link.title {
                compose_text(title);
            }
        }
        _ => {}
    });
}
