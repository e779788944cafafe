//! Splits a paragraph where its direction, script or font changes, and then into words.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use reglet_fonts::{CutKind, Font, Joins, Shaper, Word, may_break_between, split_long};
use reglet_model::length::Sp;
use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo, bidi_class};

use crate::record::{Object, Paragraph, Run, Segment, Segmentation};

/// Longer words are shaped in parts, so that a line never reshapes much more than it shows.
const LONGEST_WORD: usize = 400;

pub enum AtomKind<'a> {
    Word(&'a Shaper, Cow<'a, Word>),
    /// A character that no font has.
    Missing,
    Space,
    /// A possible break between two words that touch.
    Joint(CutKind),
    Object(&'a Object),
}

/// The unit that both the line breaker and the painter see.
pub struct Atom<'a> {
    pub start: usize,
    pub text: &'a str,
    pub kind: AtomKind<'a>,
    pub run: &'a Run,
    pub segment: &'a Segment,
}

impl<'a> Atom<'a> {
    /// The font of a word space here.
    pub fn space_font(&self) -> &'a Font {
        match &self.segment.shaper {
            Some(shaper) if !self.segment.borrows_space => shaper.font(),
            _ => self.run.format.stack.primary(),
        }
    }
}

fn has_right_to_left(text: &str) -> bool {
    use BidiClass::*;
    // No right-to-left character has a lead byte below that of Hebrew.
    !text.is_ascii()
        && text.chars().any(|c| {
            c >= '\u{590}'
                && !matches!(c, '\u{2010}'..'\u{2028}' | '\u{2e80}'..='\u{d7ff}')
                && matches!(bidi_class(c), R | AL | AN | RLE | RLO | RLI)
        })
}

impl Paragraph {
    fn prepared(&self) -> &Segmentation {
        self.segmentation.get_or_init(|| {
            let base = self.is_rtl.map(|is_rtl| if is_rtl { Level::rtl() } else { Level::ltr() });
            let is_mixed = self.is_rtl == Some(true) || has_right_to_left(&self.text);
            let bidi = is_mixed.then(|| ParagraphBidiInfo::new(&self.text, base));
            let (mut segments, mut start) = (Vec::with_capacity(self.runs.len()), 0);
            for (index, run) in self.runs.iter().enumerate() {
                while start < run.end as usize {
                    let levels = bidi.as_ref().map(|bidi| &bidi.levels[start..run.end as usize]);
                    let length =
                        levels.and_then(|levels| levels.iter().position(|&level| level != levels[0]));
                    let end = length
                        .map_or(run.end as usize, |length| self.text.ceil_char_boundary(start + length));
                    self.split(
                        index,
                        start..end,
                        levels.map_or(0, |levels| levels[0].number()),
                        &mut segments,
                    );
                    start = end;
                }
            }
            Segmentation {
                segments: segments.into(),
                runs_leftward: bidi.is_some_and(|bidi| bidi.paragraph_level.is_rtl()),
            }
        })
    }

    fn split(&self, index: usize, range: Range<usize>, level: u8, segments: &mut Vec<Segment>) {
        let run = &self.runs[index];
        let mut push = |end: usize, shaper: Option<Arc<Shaper>>| {
            let own = shaper.as_ref().map(|shaper| shaper.font()).filter(|font| !font.is_color());
            let own = own.and_then(|font| Some((font, font.glyph(' ')?)));
            let primary = run.format.stack.primary();
            let (font, space_glyph) = own.unwrap_or_else(|| (primary, primary.glyph(' ').unwrap_or(1)));
            let (space, borrows_space) = (font.advance(space_glyph), own.is_none());
            segments.push(Segment {
                end: end as u32,
                run: index as u32,
                level,
                borrows_space,
                space_glyph,
                space,
                shaper,
            });
        };
        match run.object {
            Some(_) => push(range.end, None),
            None => {
                let mut each = |part: Range<usize>, shaper| push(range.start + part.end, shaper);
                run.format.stack.runs(&self.text[range.clone()], level % 2 == 1, &mut each);
            }
        }
    }

    /// Whether lines run from right to left.
    pub fn runs_leftward(&self) -> bool {
        self.prepared().runs_leftward
    }

    /// The characters that no font has, with their offsets.
    pub fn missing(&self) -> impl Iterator<Item = (usize, &str)> {
        let segments = &self.prepared().segments;
        let starts = std::iter::once(0).chain(segments.iter().map(|segment| segment.end as usize));
        let lacks_font = |(_, segment): &(usize, &Segment)| {
            segment.shaper.is_none() && self.runs[segment.run as usize].object.is_none()
        };
        starts
            .zip(segments)
            .filter(lacks_font)
            .map(|(start, segment)| (start, self.text[start..segment.end as usize].trim_matches(' ')))
    }

    /// The height and depth that a line needs for letters that stack, so as not to touch its neighbours.
    pub fn stacked_extent(&self, start: u32, end: u32) -> (Sp, Sp) {
        let segments = &self.prepared().segments;
        let index = |offset: u32| segments.partition_point(|segment| segment.end < offset);
        let own = &segments[index(start)..segments.len().min(index(end) + 1)];
        let (mut height, mut depth) = (0, 0);
        if own.iter().any(|segment| segment.shaper.as_ref().is_some_and(|shaper| shaper.may_stack())) {
            self.atoms(start as usize..end as usize, false, |atom| {
                let (AtomKind::Word(shaper, word), look) = (&atom.kind, &atom.run.format.look) else {
                    return;
                };
                for glyph in word.glyphs.iter().filter(|_| shaper.may_stack()) {
                    let (up, down) = shaper.font().reach(glyph.id);
                    height = height.max(look.scale(glyph.y.saturating_add(up)) + look.rise);
                    depth = depth.max(look.scale(down.saturating_sub(glyph.y)) - look.rise);
                }
            });
        }
        // The neighbours leave about this much of their own room unused.
        let slack = self.format.look.line() / 8;
        (height - slack, depth - slack)
    }

    /// Shapes a range of the text. A line's ends are shaped as they stand, so a break inside a ligature comes out right.
    pub(crate) fn atoms<'a>(
        &'a self,
        range: Range<usize>,
        ends_in_hyphen: bool,
        mut each: impl FnMut(Atom<'a>),
    ) {
        let segments = &self.prepared().segments;
        let mut start = range.start;
        let mut touching: Option<&str> = None;
        for segment in &segments[segments.partition_point(|segment| segment.end as usize <= range.start)..] {
            let (run, end) = (&self.runs[segment.run as usize], range.end.min(segment.end as usize));
            let mut parts = Vec::new().into_iter();
            while start < end {
                let rest = &self.text[start..end];
                let length = match run.object {
                    Some(_) => rest.len(),
                    None => parts.next().unwrap_or_else(|| {
                        let word = rest.bytes().position(|byte| byte == b' ').unwrap_or(rest.len()).max(1);
                        if word > LONGEST_WORD {
                            parts = part_lengths(&rest[..word]).into_iter();
                        }
                        parts.next().unwrap_or(word)
                    }),
                };
                let text = &rest[..length];
                let kind = match (run.object.as_deref(), &segment.shaper) {
                    (Some(object), _) => AtomKind::Object(object),
                    _ if text == " " => AtomKind::Space,
                    (_, None) => AtomKind::Missing,
                    (_, Some(shaper)) if ends_in_hyphen && start + length == range.end => {
                        AtomKind::Word(shaper, shaper.shape_hyphenated(text))
                    }
                    (_, Some(shaper)) if shaper.is_rtl() => {
                        let (before, after) =
                            (&self.text[range.start..start], &self.text[start + length..range.end]);
                        let joined =
                            Joins::between(before, after).map(|joins| shaper.shape_joined(text, joins));
                        AtomKind::Word(shaper, joined.map_or_else(|| shaper.shape(text), Cow::Owned))
                    }
                    (_, Some(shaper)) => AtomKind::Word(shaper, shaper.shape(text)),
                };
                let letters = match kind {
                    AtomKind::Word(..) | AtomKind::Missing => Some(text),
                    AtomKind::Object(Object::Math(_) | Object::Picture(..)) => Some("x"),
                    _ => None,
                };
                if let Some(cut) =
                    touching.zip(letters).and_then(|(before, after)| may_break_between(before, after))
                {
                    each(Atom { start, text: "", kind: AtomKind::Joint(cut), run, segment });
                }
                touching = letters;
                each(Atom { start, text, kind, run, segment });
                start += length;
            }
            if start >= range.end {
                break;
            }
        }
    }
}

fn part_lengths(word: &str) -> Vec<usize> {
    let mut start = 0;
    let ends = split_long(word, LONGEST_WORD).into_iter().chain([word.len()]);
    ends.map(|end| end - std::mem::replace(&mut start, end)).filter(|&length| length > 0).collect()
}
