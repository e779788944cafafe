//! Setting common Latin words from a table of character pairs, which is much faster than shaping them.
//!
//! A word qualifies when no rule of the font could apply to it but pair kerning. Its glyphs are then
//! the nominal ones, and each advance depends only on the next character. rustybuzz supplies those
//! advances, one pair at a time as they are met, and shapes all other words.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicI32, Ordering};

use rustybuzz::Feature;
use ttf_parser::GlyphId;

use crate::lookups::{LATIN_SCRIPTS, Lookups};
use crate::word::Shaped;
use crate::{Em, Font, Glyph, Shaper, Word, saturate};

const SLOTS: usize = 256;
const UNKNOWN: Em = Em::MIN;
const NEEDS_SHAPING: Em = Em::MIN + 1;

pub(crate) struct Pairs {
    lookups: Lookups,
    letters: [OnceLock<Option<Box<Letter>>>; SLOTS],
}

struct Letter {
    glyph: u16,
    advance: Em,
    /// The advance before each other character.
    kerned: [AtomicI32; SLOTS],
}

/// Latin-1, with dashes and quotation marks in the places of its control characters.
fn slot(c: char) -> Option<usize> {
    match c {
        '!'..='~' | '¡'..='¬' | '®'..='ÿ' => Some(c as usize),
        '\u{2012}'..='\u{2027}' => Some(c as usize - 0x2012),
        _ => None,
    }
}

impl Pairs {
    /// `None` if the font has rules whose reach is not known.
    pub fn new(font: &Font, features: &[Feature]) -> Option<Self> {
        Some(Self {
            lookups: Lookups::new(font.face(), features, &LATIN_SCRIPTS)?,
            letters: [const { OnceLock::new() }; SLOTS],
        })
    }

    /// The word, and an added hyphen if asked for, unless it needs full shaping.
    pub fn set(&self, shaper: &Shaper, text: &str, hyphen: bool) -> Option<Word> {
        let mut glyphs = Vec::with_capacity(text.chars().count() + usize::from(hyphen));
        let mut chars = text.char_indices().chain(hyphen.then_some((text.len(), '-'))).peekable();
        let mut pen = 0;
        while let Some((start, c)) = chars.next() {
            let next = chars.peek().copied();
            let (id, end) = (self.letter(shaper, c)?.glyph, next.map_or(text.len(), |(at, _)| at) as u32);
            let added_hyphen = start == text.len();
            glyphs.push(Glyph { id, x: saturate(pen), y: 0, start: start as u32, end, added_hyphen });
            pen += i64::from(self.advance(shaper, c, next.map(|(_, c)| c))?);
        }
        Some(Word::from_glyphs(glyphs, pen))
    }

    /// The advance of `c` before `next`, or at the end of a word.
    #[inline]
    pub fn advance(&self, shaper: &Shaper, c: char, next: Option<char>) -> Option<Em> {
        let letter = self.letter(shaper, c)?;
        let Some(next) = next else { return Some(letter.advance) };
        let cell = &letter.kerned[slot(next)?];
        let mut advance = cell.load(Ordering::Relaxed);
        if advance == UNKNOWN {
            advance = self.learn_pair(shaper, c, next).unwrap_or(NEEDS_SHAPING);
            cell.store(advance, Ordering::Relaxed);
        }
        (advance != NEEDS_SHAPING).then_some(advance)
    }

    #[inline]
    fn letter(&self, shaper: &Shaper, c: char) -> Option<&Letter> {
        self.letters[slot(c)?].get_or_init(|| self.learn_letter(shaper, c)).as_deref()
    }

    fn learn_letter(&self, shaper: &Shaper, c: char) -> Option<Box<Letter>> {
        let font = shaper.font();
        let glyph = font.glyph(c).filter(|&id| self.lookups.is_inert(font.face(), GlyphId(id)))?;
        let [alone] = &shaper.run("", &[c])[..] else { return None };
        let kerned = [const { AtomicI32::new(UNKNOWN) }; SLOTS];
        is_nominal(alone, glyph).then(|| Box::new(Letter { glyph, advance: alone.advance, kerned }))
    }

    fn learn_pair(&self, shaper: &Shaper, c: char, next: char) -> Option<Em> {
        let (first, second) = (self.letter(shaper, c)?, self.letter(shaper, next)?);
        if self.lookups.may_interact(shaper.font().face(), GlyphId(first.glyph), GlyphId(second.glyph)) {
            return None;
        }
        let [left, right] = &shaper.run(c.encode_utf8(&mut [0; 4]), &[next])[..] else { return None };
        let only_kerned = is_nominal(left, first.glyph)
            && is_nominal(right, second.glyph)
            && right.advance == second.advance;
        only_kerned.then_some(left.advance)
    }
}

fn is_nominal(shaped: &Shaped, glyph: u16) -> bool {
    shaped.id == glyph && shaped.offset == (0, 0)
}
