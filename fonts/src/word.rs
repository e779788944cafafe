//! A shaped word, and how the shaper's clusters become glyphs that each carry their text.

use std::sync::OnceLock;

use crate::{Cut, Em, Font, saturate};

/// A glyph and the bytes of its word that it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glyph {
    /// Never 0.
    pub id: u16,
    /// From the word's left edge, offsets included.
    pub x: Em,
    /// Above the baseline.
    pub y: Em,
    pub start: u32,
    pub end: u32,
    pub added_hyphen: bool,
}

#[derive(Clone, Debug)]
pub struct Word {
    /// In logical order, with consecutive text ranges that cover the word exactly.
    pub glyphs: Box<[Glyph]>,
    pub width: Em,
    /// Empty for a word that was set from pairs, whose glyphs say it all.
    pub(crate) clusters: Box<[Cluster]>,
    /// Without and with pattern hyphens.
    pub(crate) cuts: [OnceLock<Box<[Cut]>>; 2],
}

/// The start of a cluster.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cluster {
    pub at: u32,
    /// The advance of all that precedes it in logical order.
    pub x: Em,
    /// Whether the two sides come out the same when they are shaped apart.
    pub safe: bool,
}

/// A glyph as the shaper gives it, but in logical order.
pub(crate) struct Shaped {
    pub id: u16,
    pub cluster: u32,
    pub advance: Em,
    pub offset: (Em, Em),
    pub safe: bool,
}

impl Word {
    pub(crate) fn from_glyphs(glyphs: Vec<Glyph>, width: i64) -> Self {
        Self {
            glyphs: glyphs.into(),
            width: saturate(width),
            clusters: Box::default(),
            cuts: Default::default(),
        }
    }

    /// Places the glyphs and deals the text out to them. `hyphen` is the cluster of an added hyphen.
    pub(crate) fn from_shaped(
        font: &Font,
        text: &str,
        shaped: &[Shaped],
        rtl: bool,
        hyphen: Option<u32>,
    ) -> Self {
        let width: i64 = shaped.iter().map(|glyph| i64::from(glyph.advance)).sum();
        let mut glyphs: Vec<Glyph> = Vec::with_capacity(shaped.len());
        let mut clusters: Vec<Cluster> = Vec::with_capacity(shaped.len());
        let mut pen = 0;
        for glyph in shaped {
            let advance = i64::from(glyph.advance);
            if clusters.last().is_none_or(|cluster| cluster.at < glyph.cluster) {
                clusters.push(Cluster { at: glyph.cluster, x: saturate(pen), safe: glyph.safe });
            }
            let left = if rtl { width - pen - advance } else { pen };
            let start = clusters[clusters.len() - 1].at;
            pen += advance;
            if glyph.id != 0 {
                let (x, y) = (saturate(left + i64::from(glyph.offset.0)), glyph.offset.1);
                glyphs.push(Glyph {
                    id: glyph.id,
                    x,
                    y,
                    start,
                    end: start,
                    added_hyphen: hyphen == Some(start),
                });
            }
        }
        let has_text = hyphen.map_or(!text.is_empty(), |at| at > 0);
        if has_text && glyphs.first().is_none_or(|glyph| glyph.added_hyphen) {
            glyphs.insert(0, Glyph { id: font.blank(), x: 0, y: 0, start: 0, end: 0, added_hyphen: false });
        }
        deal_text(font, text, &mut glyphs);
        if clusters.first().is_none_or(|cluster| cluster.at > 0) {
            clusters.insert(0, Cluster { at: 0, x: 0, safe: true });
        }
        Self { clusters: clusters.into(), ..Self::from_glyphs(glyphs, width) }
    }

    /// The bytes that the word owns, with an allowance for its cuts and for the allocator.
    pub(crate) fn heap_size(&self) -> usize {
        size_of_val(&*self.glyphs)
            + size_of_val(&*self.clusters)
            + self.glyphs.len() * size_of::<Cut>() / 2
            + 64
    }
}

/// Gives each glyph of a cluster one character, and the last glyph all that remain.
/// If there are too few characters, marks go without: a letter with no text would read as a gap in its word.
/// On entry each glyph starts at its cluster.
fn deal_text(font: &Font, text: &str, glyphs: &mut [Glyph]) {
    let mut at = 0;
    let mut first = 0;
    while first < glyphs.len() {
        let cluster = glyphs[first].start;
        let next = first + glyphs[first..].iter().take_while(|glyph| glyph.start == cluster).count();
        let cluster_end = glyphs.get(next).map_or(text.len(), |glyph| glyph.start as usize);
        let mut spare =
            (next - first).saturating_sub(text[at..cluster_end].chars().take(next - first).count());
        for (index, glyph) in (first..).zip(&mut glyphs[first..next]) {
            let end = if index + 1 == next || at == cluster_end {
                cluster_end
            } else if spare > 0 && font.advance(glyph.id) == 0 {
                spare -= 1;
                at
            } else {
                text.ceil_char_boundary(at + 1)
            };
            (glyph.start, glyph.end) = (at as u32, end as u32);
            at = end;
        }
        first = next;
    }
}
