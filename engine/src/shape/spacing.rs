//! The glue between words and characters, and how far punctuation hangs into the margin.

use reglet_fonts::{Shaper, Word};
use reglet_model::length::{Glue, Sp};

use super::Atom;
use crate::look::Look;
use crate::record::{GalleyParams, Paragraph};

/// The width of the box drawn for a character that no font has.
pub fn missing_width(look: &Look) -> Sp {
    look.size * 602 / 1000
}

/// A word space stretches by a half and shrinks by a third, as in TeX's fonts. As with TeX's space
/// factor, it stretches more after punctuation, where a wider space is least noticed. It also
/// shrinks more after a full stop or comma, which has white of its own above it.
pub fn word_space(atom: &Atom, paragraph: &Paragraph) -> Glue {
    let params = &paragraph.params;
    let look = &atom.run.format.look;
    let width = look.scale(atom.segment.space);
    if params.fixed_word_spaces || look.verbatim {
        return Glue::fixed(width);
    }
    let before = &paragraph.text[..atom.start];
    let (stretch, shrink) = match before.as_bytes().last() {
        Some(byte) if byte.is_ascii_alphanumeric() => (1, 2),
        _ => factors(before),
    };
    let (stretch, shrink) = (width * stretch / 2, width * shrink / 6);
    Glue { width, stretch, order: 0, shrink }
}

/// The stretch in halves and the shrink in sixths of a space after this text.
fn factors(before: &str) -> (Sp, Sp) {
    let mut marks = before.chars().rev().take(4).skip_while(|c| matches!(c, '”' | '’' | '»' | ')'));
    match (marks.next(), marks.next(), marks.next()) {
        // An initial, or a title such as Mr., ends no sentence.
        (Some('.'), Some(a), b) if a.is_uppercase() || b.is_some_and(char::is_uppercase) => (1, 3),
        (Some('.'), ..) => (3, 3),
        (Some('?' | '!'), ..) => (3, 2),
        (Some(','), ..) => (2, 3),
        (Some(':' | ';'), ..) => (2, 2),
        _ => (1, 2),
    }
}

/// The glue between characters of scripts that have no word spaces.
pub fn script_space(look: &Look, params: &GalleyParams) -> Glue {
    Glue { stretch: if params.fixed_word_spaces { 0 } else { look.size / 12 }, ..Glue::default() }
}

/// The glue that leaders fill.
pub fn leaders(look: &Look) -> Glue {
    Glue { width: look.size, order: 2, ..Glue::FIL }
}

/// How far letters may widen or narrow, in thousandths.
pub fn expansion(params: &GalleyParams) -> Sp {
    if params.is_justified() && !params.fixed_word_spaces { params.expansion.into() } else { 0 }
}

/// Protrusion as a percentage of the character's width: light marks hang most.
fn hang_at_end(c: char) -> Sp {
    match c {
        '.' | ',' => 60,
        '-' | '\u{2010}' | '’' | '\'' => 50,
        ':' | ';' | '”' | '“' | '"' => 30,
        '–' => 20,
        '。' | '、' | '，' | '．' | '）' | '」' | '』' | '〉' | '》' | '】' | '〕' => 45,
        '—' | '!' | '?' | '»' | '«' => 10,
        _ => 0,
    }
}

fn hang_at_start(c: char) -> Sp {
    match c {
        '‘' | '’' | '\'' | '‚' => 50,
        '“' | '”' | '"' | '„' => 35,
        '（' | '「' | '『' | '〈' | '《' | '【' | '〔' => 50,
        '—' | '–' | '«' | '»' | '(' => 10,
        _ => 0,
    }
}

/// Whether punctuation hangs. It does only over the straight edges of justified text.
#[derive(Clone, Copy)]
pub struct Protrusion(bool);

impl Protrusion {
    pub fn new(params: &GalleyParams) -> Self {
        Self(params.protrusion && params.is_justified())
    }

    pub fn start(self, text: &str, shaper: &Shaper, word: &Word, look: &Look) -> Sp {
        let percent = text.chars().next().filter(|_| self.0).map_or(0, hang_at_start);
        hang(percent, word.glyphs.first().map(|glyph| glyph.id), shaper, look)
    }

    /// For the part of a word up to the end of `text`.
    pub fn end(self, text: &str, shaper: &Shaper, word: &Word, look: &Look) -> Sp {
        let percent = text.chars().next_back().filter(|_| self.0).map_or(0, hang_at_end);
        if percent == 0 {
            return 0;
        }
        let last =
            word.glyphs.iter().rev().find(|glyph| (glyph.start as usize) < text.len() && !glyph.added_hyphen);
        hang(percent, last.map(|glyph| glyph.id), shaper, look)
    }

    pub fn added_hyphen(self, look: &Look) -> Sp {
        if self.0 { look.size / 6 } else { 0 }
    }
}

fn hang(percent: Sp, glyph: Option<u16>, shaper: &Shaper, look: &Look) -> Sp {
    match glyph {
        Some(glyph) if percent > 0 && !look.request.code => {
            look.scale(shaper.font().advance(glyph)) * percent / 100
        }
        _ => 0,
    }
}
