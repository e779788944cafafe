//! Setting Chinese and Japanese from a table of characters, as [`pairs`](crate::pairs) does for Latin words.
//!
//! No rule of a font starts at most ideographs, so each has one glyph and one advance wherever it stands.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU64, Ordering};

use ttf_parser::GlyphId;

use crate::cache::Cache;
use crate::lookups::{HAN_SCRIPTS, Lookups};
use crate::shaper::Settings;
use crate::word::Shaped;
use crate::{Em, Font, Shaper};

/// Ideographs, kana and punctuation, without the marks among them.
const RANGES: [RangeInclusive<char>; 6] = [
    '\u{4e00}'..='\u{9fff}',
    '\u{3001}'..='\u{3029}',
    '\u{3041}'..='\u{3096}',
    '\u{309d}'..='\u{30ff}',
    '\u{ff01}'..='\u{ff60}',
    '\u{2014}'..='\u{2026}',
];
const SLOTS: usize = 22_000;
const UNKNOWN: u64 = 0;
const NEEDS_SHAPING: u64 = 1;

pub(crate) struct Ideographs {
    lookups: Lookups,
    /// By glyph.
    rule_starts: Vec<bool>,
    letters: Box<[AtomicU64]>,
    /// The advance of the first of two characters, if a rule starts at it.
    kerned: Cache<Option<Em>>,
}

#[derive(Clone, Copy)]
struct Letter {
    glyph: u16,
    starts_rule: bool,
    advance: Em,
}

impl Letter {
    fn packed(self) -> u64 {
        u64::from(self.glyph) << 48 | u64::from(self.starts_rule) << 32 | u64::from(self.advance as u32)
    }

    fn unpacked(bits: u64) -> Self {
        Self { glyph: (bits >> 48) as u16, starts_rule: bits >> 32 & 1 == 1, advance: bits as Em }
    }
}

fn slot(c: char) -> Option<usize> {
    let mut before = 0;
    for range in RANGES {
        if range.contains(&c) {
            return Some(before + c as usize - *range.start() as usize);
        }
        before += *range.end() as usize - *range.start() as usize + 1;
    }
    None
}

impl Ideographs {
    /// `None` if the font has rules whose reach is not known.
    pub fn new(font: &Font, settings: &Settings) -> Option<Self> {
        let lookups = Lookups::new(font.face(), &settings.features, &HAN_SCRIPTS)?;
        settings.budget.charge(SLOTS * size_of::<AtomicU64>());
        let letters = (0..SLOTS).map(|_| AtomicU64::new(UNKNOWN)).collect();
        let rule_starts = lookups.rule_starts(font.face());
        Some(Self { lookups, rule_starts, letters, kerned: Cache::new(10, &settings.budget) })
    }

    /// The glyphs of a text, unless it needs full shaping.
    pub fn set(&self, shaper: &Shaper, text: &str) -> Option<Vec<Shaped>> {
        let (mut shaped, mut chars, mut safe) =
            (Vec::with_capacity(text.len() / 3), text.char_indices().peekable(), true);
        while let Some((at, c)) = chars.next() {
            let letter = self.letter(shaper, c)?;
            let advance = match chars.peek().filter(|_| letter.starts_rule) {
                Some(&(next_at, next)) => {
                    self.kerned(shaper, &text[at..next_at + next.len_utf8()], [c, next])?
                }
                None => letter.advance,
            };
            shaped.push(Shaped { id: letter.glyph, cluster: at as u32, advance, offset: (0, 0), safe });
            safe = advance == letter.advance;
        }
        Some(shaped)
    }

    #[inline]
    fn letter(&self, shaper: &Shaper, c: char) -> Option<Letter> {
        let cell = &self.letters[slot(c)?];
        let mut bits = cell.load(Ordering::Relaxed);
        if bits == UNKNOWN {
            bits = self.learn_letter(shaper, c).map_or(NEEDS_SHAPING, Letter::packed);
            cell.store(bits, Ordering::Relaxed);
        }
        (bits != NEEDS_SHAPING).then(|| Letter::unpacked(bits))
    }

    fn learn_letter(&self, shaper: &Shaper, c: char) -> Option<Letter> {
        let (face, nominal) = (shaper.font().face(), shaper.font().glyph(c)?);
        let [Shaped { id: glyph @ 1.., advance, offset: (0, 0), .. }] = shaper.run("", &[c])[..] else {
            return None;
        };
        // The language may have given it another form, and rules can come before that or after.
        let forms = [GlyphId(nominal), GlyphId(glyph)];
        let starts_rule = forms.iter().any(|it| self.rule_starts[usize::from(it.0)]);
        let is_known = !starts_rule || forms.iter().all(|&it| self.lookups.is_inert(face, it));
        is_known.then_some(Letter { glyph, starts_rule, advance })
    }

    fn kerned(&self, shaper: &Shaper, text: &str, pair: [char; 2]) -> Option<Em> {
        if let Some(&known) = self.kerned.get(0, text) {
            return known;
        }
        let advance = self.learn_pair(shaper, text, pair);
        let _ = self.kerned.insert(0, text, advance, 0, &shaper.settings.budget);
        advance
    }

    fn learn_pair(&self, shaper: &Shaper, text: &str, [c, next]: [char; 2]) -> Option<Em> {
        let (font, first, second) = (shaper.font(), self.letter(shaper, c)?, self.letter(shaper, next)?);
        let forms = [(font.glyph(c)?, font.glyph(next)?), (first.glyph, second.glyph)];
        if forms.into_iter().any(|(a, b)| self.lookups.may_interact(font.face(), GlyphId(a), GlyphId(b))) {
            return None;
        }
        let [left, right] = &shaper.run(text, &[])[..] else { return None };
        let is_only_kerned = (left.id, left.offset) == (first.glyph, (0, 0))
            && (right.id, right.offset, right.advance) == (second.glyph, (0, 0), second.advance)
            && right.safe == (left.advance == first.advance);
        is_only_kerned.then_some(left.advance)
    }
}
