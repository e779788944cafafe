//! The direction of blocks that state none, in formats whose writers seldom can.

use reglet_model::document::{Block, BlockKind, Direction, Document, Inline};
use reglet_model::locale;

use crate::walk::{Node, walk};

fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}

/// The letters of some text, by direction.
#[derive(Default)]
struct Letters {
    leftward: usize,
    rightward: usize,
}

impl Letters {
    fn of(blocks: &mut [Block]) -> Self {
        let mut letters = Self::default();
        walk(blocks, |node, _| {
            let Node::Inline(Inline::Text(text)) = node else { return };
            for c in text.chars().filter(|c| c.is_alphabetic()) {
                *(if is_right_to_left(c) { &mut letters.leftward } else { &mut letters.rightward }) += 1;
            }
        });
        letters
    }

    /// Right-to-left prose is full of Latin names, so it keeps its direction while it has any letter of its own.
    fn turn(&self, is_rtl: bool) -> Option<Direction> {
        match is_rtl {
            true => (self.leftward == 0 && self.rightward > 0).then_some(Direction::Ltr),
            false => (self.leftward > self.rightward).then_some(Direction::Rtl),
        }
    }
}

/// Turns a document with no language, and each of its outermost blocks, if their letters run the other way.
pub fn infer(document: &mut Document, lang: Option<&str>, source: &str) {
    let metadata = &mut document.metadata;
    let lang = lang.or(metadata.lang.as_deref()).and_then(locale::normalize);
    let mut is_rtl = lang.as_deref().is_some_and(locale::is_rtl);
    if metadata.dir.is_some() || !(is_rtl || has_right_to_left(source)) {
        return;
    }
    if lang.is_none() {
        metadata.dir = Letters::of(&mut document.body).turn(false);
        is_rtl = metadata.dir.is_some();
    }
    for block in document.body.iter_mut().filter(|block| block.lang.is_none() && block.dir.is_none()) {
        // A heading keeps its number on the side of all the others.
        if is_rtl && matches!(block.kind, BlockKind::Heading(_)) {
            continue;
        }
        block.dir = Letters::of(std::slice::from_mut(block)).turn(is_rtl);
    }
}

fn has_right_to_left(source: &str) -> bool {
    // Most texts have none of the lead bytes, which is quick to see.
    let may_lead = |byte: &u8| matches!(byte, 0xd6..=0xe0 | 0xef | 0xf0);
    let has_lead = |chunk: &[u8]| chunk.iter().fold(false, |found, byte| found | may_lead(byte));
    source.as_bytes().chunks(64).any(has_lead) && source.contains(is_right_to_left)
}
