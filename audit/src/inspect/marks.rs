//! Marked content: which sequence the text being shown belongs to (ISO 32000-2, 14.6 and 14.7.5).

use std::collections::HashMap;

use crate::file::Identity;

/// A piece of content that a structure element can own: a sequence by its MCID, or a whole XObject.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ContentId {
    /// The page, or the form that numbers its own sequences.
    pub stream: Identity,
    pub mcid: Option<i64>,
}

pub(super) type Texts = HashMap<ContentId, String>;

/// An open sequence, with what it inherits from those around it.
#[derive(Clone, Copy, Default)]
struct Mark {
    owner: Option<ContentId>,
    artifact: bool,
    replaced: bool,
    reversed: bool,
}

struct Piece {
    owner: ContentId,
    position: (f64, f64),
    text: String,
}

#[derive(Default)]
pub(super) struct Marks {
    pub texts: Texts,
    open: Vec<Mark>,
    /// ActualText that waits for its first glyph, which tells where it is and whose.
    replacement: Option<String>,
    /// The glyphs so far of a ReversedChars sequence.
    reversed: Vec<Piece>,
}

impl Marks {
    fn current(&self) -> Mark {
        self.open.last().copied().unwrap_or_default()
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn in_artifact(&self) -> bool {
        self.current().artifact
    }

    pub fn begin(&mut self, tag: &[u8], id: Option<ContentId>, actual_text: Option<String>) {
        let outer = self.current();
        let mark = Mark {
            owner: id.or(outer.owner),
            artifact: outer.artifact || tag == b"Artifact",
            replaced: outer.replaced || actual_text.is_some(),
            reversed: outer.reversed || tag == b"ReversedChars",
        };
        if !outer.replaced && !mark.artifact {
            self.replacement = actual_text;
        }
        self.open.push(mark);
    }

    /// Ends sequences until `depth` are open.
    pub fn end_to(&mut self, depth: usize) {
        while self.open.len() > depth {
            let inner = self.open.pop().unwrap_or_default();
            let outer = self.current();
            let is_last_chance = !outer.replaced || outer.owner.is_none() && inner.owner.is_some();
            if let Some(text) = self.replacement.take_if(|_| is_last_chance) {
                self.record(inner, &text, self.reversed.last().map_or((0.0, 0.0), |piece| piece.position));
            }
            if inner.reversed && !outer.reversed {
                self.flush_reversed();
            }
        }
    }

    pub fn show(&mut self, text: &str, position: (f64, f64)) {
        let mark = self.current();
        if !mark.replaced {
            self.record(mark, text, position);
        } else if let Some(text) = self.replacement.take_if(|_| !mark.artifact) {
            self.record(mark, &text, position);
        }
    }

    fn record(&mut self, mark: Mark, text: &str, position: (f64, f64)) {
        match mark.owner.filter(|_| !mark.artifact) {
            Some(owner) if mark.reversed => {
                self.reversed.push(Piece { owner, position, text: text.to_owned() })
            }
            Some(owner) => self.texts.entry(owner).or_default().push_str(text),
            None => {}
        }
    }

    /// The standard reverses each string and Chromium the whole sequence. Going by where each string starts suits both.
    fn flush_reversed(&mut self) {
        for line in self.reversed.chunk_by_mut(|a, b| (a.position.1 - b.position.1).abs() < 5.0) {
            line.reverse();
            line.sort_by(|a, b| b.position.0.total_cmp(&a.position.0));
        }
        for piece in self.reversed.drain(..) {
            self.texts.entry(piece.owner).or_default().push_str(&piece.text);
        }
    }

    /// Whether the next glyph is a hyphen that ActualText says was added.
    pub fn awaits_soft_hyphen(&self) -> bool {
        self.replacement.as_deref() == Some("\u{ad}")
    }

    pub fn in_reversed(&self) -> bool {
        self.current().reversed
    }
}
