//! Cuts a page's text into runs, each shown by one operator, so that viewers read it in order.
//!
//! Runs are in reading order. Within a right-to-left run the glyphs are shown from the left, spaces included,
//! because viewers turn such a run round themselves.

use std::ops::Range;

use reglet_engine::ship::{Draw, Glyph, Page, Text};
use reglet_fonts::is_mark;
use reglet_model::length::Sp;

use crate::clusters::{is_right_to_left, is_space};
use crate::font::{Code, Fonts};
use crate::syntax::is_private_use;

/// PDF/A-2 and A-3 allow no longer string, and old viewers no longer array.
const MOST_GLYPHS: usize = 4000;
/// In hundredths of an em, the gaps that pdf.js allows inside a run. It would read the parts from the left.
const GAPS_IN_A_RUN: Range<Sp> = -18..58;

pub struct Run {
    /// Of [`Page::draws`].
    pub draw: usize,
    /// Of [`Page::glyphs`].
    pub glyphs: Range<usize>,
    pub kind: RunKind,
}

#[derive(Clone, Copy)]
pub enum RunKind {
    Plain,
    Reversed,
    /// One glyph, of text that some viewers would turn round and others not.
    Single,
    SoftHyphen,
    PrivateUse,
    /// A blank artifact at the place of the run's one glyph.
    Hint(Hint, Code),
}

/// Text that only viewers need, which is kept out of the structure tree.
#[derive(Clone, Copy)]
pub enum Hint {
    /// A space between two runs, of which the second is on the left. pdf.js drops a glyph that reads as white space
    /// alone, and finds spaces from steps to the right.
    Space,
    /// Right-to-left text starts. pypdf would give the old direction to the punctuation at its left end.
    Leftward,
    /// Left-to-right text goes on after a space, which poppler would move to the other side of the quoted words.
    Rightward,
}

impl Hint {
    fn text(self) -> &'static str {
        match self {
            Self::Space => "\u{200f} ",
            Self::Leftward => "\u{61c}",
            Self::Rightward => "\u{200e}",
        }
    }

    /// For poppler, from the left. The mark keeps it from moving the space across a number or a Latin word.
    pub fn actual_text(self) -> &'static str {
        match self {
            Self::Space => " \u{200f}",
            Self::Leftward => "",
            Self::Rightward => "\u{200e} ",
        }
    }
}

pub fn plan(page: &Page, codes: &[Code], fonts: &mut Fonts) -> Vec<Run> {
    // Only characters with these lead bytes can be for private use.
    let has_private_use = page.text.bytes().fold(false, |found, byte| found | (byte >= 0xee));
    let mut planner = Planner { page, codes, fonts, has_private_use, runs: Vec::new(), follows_rtl: false };
    let mut is_mixed = false;
    for (index, (_, draw)) in page.draws.iter().enumerate() {
        if let Draw::Text(text) = draw {
            planner.text(index, text);
            is_mixed |= text.is_rtl;
        }
    }
    if is_mixed { planner.with_spaces() } else { planner.runs }
}

struct Planner<'a> {
    page: &'a Page,
    codes: &'a [Code],
    fonts: &'a mut Fonts,
    has_private_use: bool,
    runs: Vec<Run>,
    /// Whether the last letter or digit was of a right-to-left script.
    follows_rtl: bool,
}

impl Planner<'_> {
    fn text_at(&self, index: usize) -> &str {
        self.page.text_of(&self.page.glyphs[index])
    }

    #[inline]
    fn own_kind(&self, index: usize) -> Option<RunKind> {
        if self.codes[index].is_soft_hyphen {
            return Some(RunKind::SoftHyphen);
        }
        (self.has_private_use && self.text_at(index).contains(is_private_use)).then_some(RunKind::PrivateUse)
    }

    fn text(&mut self, draw: usize, text: &Text) {
        let mut start = text.glyphs.start;
        while start < text.glyphs.end {
            let (y, font) = (self.page.glyphs[start].y, self.codes[start].font);
            let stops = |&index: &usize| {
                self.page.glyphs[index].y != y
                    || self.codes[index].font != font
                    || self.own_kind(index).is_some()
            };
            let (own, last) = (self.own_kind(start), text.glyphs.end.min(start + MOST_GLYPHS));
            let end = if own.is_some() { start + 1 } else { (start + 1..last).find(stops).unwrap_or(last) };
            match own {
                Some(kind) => self.push(draw, start..end, kind),
                None if text.is_rtl => self.leftward(draw, text, start..end),
                None => self.rightward(draw, start..end),
            }
            start = end;
        }
    }

    fn push(&mut self, draw: usize, glyphs: Range<usize>, kind: RunKind) {
        if !glyphs.is_empty() {
            self.runs.push(Run { draw, glyphs, kind });
        }
    }

    fn hint(&mut self, draw: usize, index: usize, hint: Hint) {
        if let Draw::Text(text) = &self.page.draws[draw].1 {
            let font = self.fonts.index(&text.font);
            let code = self.fonts.code(font, text.font.blank(), hint.text());
            self.push(draw, index..index + 1, RunKind::Hint(hint, code));
        }
    }

    fn singly(&mut self, draw: usize, glyphs: Range<usize>) {
        self.runs.extend(glyphs.map(|index| Run { draw, glyphs: index..index + 1, kind: RunKind::Single }));
    }

    /// pypdf goes on turning signs and Arabic digits round until it meets a letter or digit of another script.
    fn rightward(&mut self, draw: usize, mut glyphs: Range<usize>) {
        if self.follows_rtl {
            let turns = |&index: &usize| {
                self.text_at(index).contains(|c: char| c.is_alphanumeric() && !is_right_to_left(c))
            };
            let turn = glyphs.clone().find(turns).unwrap_or(glyphs.end);
            self.singly(draw, glyphs.start..turn);
            (glyphs.start, self.follows_rtl) = (turn, turn == glyphs.end);
        }
        self.push(draw, glyphs, RunKind::Plain);
    }

    fn leftward(&mut self, draw: usize, text: &Text, glyphs: Range<usize>) {
        let (mut start, mut previous, em) = (glyphs.start, None::<&Glyph>, text.width_of_em());
        for index in glyphs.clone() {
            let glyph = &self.page.glyphs[index];
            if is_space(self.text_at(index)) {
                continue;
            }
            let right_edge = Sp::from(glyph.x) + ((Sp::from(self.codes[index].advance) * em) >> 16);
            let gap = previous.replace(glyph).map_or(0, |right| (Sp::from(right.x) - right_edge) * 100 / em);
            if !GAPS_IN_A_RUN.contains(&gap) {
                self.reversed(draw, start..index);
                start = index;
            }
        }
        self.reversed(draw, start..glyphs.end);
    }

    fn reversed(&mut self, draw: usize, glyphs: Range<usize>) {
        let end = match glyphs.clone().rfind(|&index| self.text_at(index).contains(is_right_to_left)) {
            None => glyphs.start,
            Some(_) if self.follows_rtl => glyphs.end,
            // Spaces need no hint: they can be shown afterwards, and a listener hears no difference.
            Some(last) if (last + 1..glyphs.end).all(|index| is_space(self.text_at(index))) => last + 1,
            Some(_) => {
                self.hint(draw, glyphs.start, Hint::Leftward);
                glyphs.end
            }
        };
        // pdf.js does not look where a mark is, so one at the left end would join the run or the line before.
        let is_base = |&index: &usize| !self.text_at(index).chars().all(|c| is_mark(c) || c.is_whitespace());
        let marks = (glyphs.start..end).rfind(is_base).map_or(end, |base| base + 1);
        let cut = if marks < end && self.text_at(marks).starts_with(is_mark) { marks } else { end };
        self.push(draw, glyphs.start..cut, RunKind::Reversed);
        self.push(draw, cut..end, RunKind::Reversed);
        self.follows_rtl |= end > glyphs.start;
        self.singly(draw, end..glyphs.end);
    }

    /// Adds the hints for spaces between runs.
    fn with_spaces(mut self) -> Vec<Run> {
        let (mut previous, mut space) = (None, None);
        for run in std::mem::take(&mut self.runs) {
            let Range { start, end } = run.glyphs;
            let is_inked = |&index: &usize| !is_space(self.text_at(index));
            match (run.kind, (start..end).find(is_inked).zip((start..end).rfind(is_inked))) {
                (RunKind::Hint(..), _) => {}
                (_, None) => space = Some(start),
                (_, Some((first, last))) => {
                    if let Some((previous, space)) = previous.zip(space.or((first > start).then_some(start)))
                    {
                        self.hint_at_space(run.draw, [previous, space, first]);
                    }
                    (previous, space) = (Some(last), (last + 1 < end).then_some(last + 1));
                }
            }
            self.runs.push(run);
        }
        self.runs
    }

    /// `glyphs` are the last of one run, a space, and the first of the next run.
    fn hint_at_space(&mut self, draw: usize, glyphs: [usize; 3]) {
        let Draw::Text(text) = &self.page.draws[draw].1 else { return };
        let [previous, space, next] = glyphs.map(|index| self.page.glyphs[index]);
        if (Sp::from(next.y) - Sp::from(previous.y)).abs() >= text.size / 2 {
            return;
        }
        if next.x.min(space.x) < previous.x {
            self.hint(draw, glyphs[1], Hint::Space);
        } else if !text.is_rtl
            && self.text_at(glyphs[0]).contains(|c: char| is_right_to_left(c) && !c.is_numeric())
        {
            self.hint(draw, glyphs[1], Hint::Rightward);
        }
    }
}
