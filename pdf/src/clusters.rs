//! Turns text with marks, and right-to-left text, into glyphs that follow each other on the baseline.
//!
//! Viewers find words and lines from where glyphs are, and take a raised or overlapping one for a break. So offsets
//! and kerning go into glyphs that are made for the embedded font, each as wide as the room that it takes.

use reglet_engine::ship::{Glyph, Page, Text};
use reglet_fonts::{Compound, Part, is_invisible, is_mark};

use crate::font::{Code, Fonts};

const MOST_PARTS: usize = 12;
/// In ems. A width is adjusted in these steps, so that a font gets few variants of a glyph. It is rounded down,
/// since poppler would put a mark after a letter that starts before it.
const STEP: f64 = 0.02;
/// In ems, the error in positions.
const NOISE: f64 = 0.0004;
/// In ems. A wider gap than this is not part of a word.
const WIDEST_GAP: f64 = 0.5;
/// In ems. A space to poppler, and none to pdf.js.
const GAP_AT_A_MARK: f64 = 0.07;
/// In ems. How far a glyph is widened to narrow the space after it.
const MOST_WIDENING: f64 = 4.0;

pub fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
        || matches!(c, '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}

pub fn is_space(text: &str) -> bool {
    !text.is_empty() && text.chars().all(char::is_whitespace)
}

/// The glyphs to show in place of those of `text`, in reading order, with their codes.
pub fn encode(page: &Page, text: &Text, fonts: &mut Fonts) -> Vec<(Glyph, Code)> {
    let em = f64::from(text.font.face().units_per_em());
    let unit = text.width_of_em() as f64 / em;
    let mut encoder =
        Encoder { page, text, font: fonts.index(&text.font), fonts, em, unit, shown: Vec::new() };
    let clusters = encoder.clusters();
    for (index, cluster) in clusters.iter().enumerate() {
        let rightward = |steps: usize| {
            let index = if text.is_rtl { index.checked_sub(steps)? } else { index + steps };
            clusters.get(index).filter(|other| other.base.y == cluster.base.y)
        };
        let advance = encoder.advance(cluster, rightward(1), rightward(2));
        encoder.show(cluster, advance);
    }
    encoder.shown
}

struct Cluster<'a> {
    glyphs: &'a [Glyph],
    /// The place of the leftmost glyph that takes room, with the text of all.
    base: Glyph,
    /// In design units, without kerning.
    width: f64,
}

struct Encoder<'a> {
    page: &'a Page,
    text: &'a Text,
    fonts: &'a mut Fonts,
    font: u16,
    /// In design units.
    em: f64,
    /// The width of a design unit on the page.
    unit: f64,
    shown: Vec<(Glyph, Code)>,
}

impl<'a> Encoder<'a> {
    fn clusters(&self) -> Vec<Cluster<'a>> {
        let (mut rest, mut clusters) = (&self.page.glyphs[self.text.glyphs.clone()], Vec::new());
        while !rest.is_empty() {
            let most = rest.len().min(MOST_PARTS);
            let (glyphs, after) =
                rest.split_at((1..most).find(|&n| !self.joins(&rest[..n], &rest[n])).unwrap_or(most));
            let spacing = || glyphs.iter().filter(|glyph| self.width(glyph) > 0.0);
            let left = spacing().min_by_key(|glyph| glyph.x).unwrap_or(&glyphs[0]);
            let width =
                spacing().map(|glyph| self.distance(left, glyph) + self.width(glyph)).fold(0.0, f64::max);
            let base = Glyph { start: glyphs[0].start, end: glyphs[glyphs.len() - 1].end, lift: 0, ..*left };
            clusters.push(Cluster { glyphs, base, width });
            rest = after;
        }
        clusters
    }

    fn joins(&self, cluster: &[Glyph], next: &Glyph) -> bool {
        let (first, last, text) = (&cluster[0], &cluster[cluster.len() - 1], self.page.text_of(next));
        let stands_alone = |text: &str| is_space(text) || text == "\u{ad}";
        let is_near = next.y == first.y && self.distance(first, next).abs() < 3.0 * self.em;
        let is_apart =
            !is_near || last.end != next.start || stands_alone(text) || stands_alone(self.page.text_of(last));
        let lacks_base = first.start == last.end || cluster.iter().all(|glyph| self.width(glyph) == 0.0);
        !is_apart && (lacks_base || self.width(next) == 0.0 || text.chars().next().is_none_or(is_mark))
    }

    fn width(&self, glyph: &Glyph) -> f64 {
        self.text.font.design_advance(glyph.id).into()
    }

    fn distance(&self, from: &Glyph, to: &Glyph) -> f64 {
        (f64::from(to.x) - f64::from(from.x)) / self.unit
    }

    /// The width that leaves no gap and no overlap in a word. `next` and `after` stand to the right.
    fn advance(&self, cluster: &Cluster, next: Option<&Cluster>, after: Option<&Cluster>) -> f64 {
        let text = self.page.text_of(&cluster.base);
        // Cyrillic and the alphabets before it are only kerned, which viewers expect.
        let is_plain = !self.text.is_rtl && cluster.glyphs.len() == 1 && text < "\u{530}";
        let Some(next) = next.filter(|_| !is_plain && !is_space(text)) else { return cluster.width };
        let gap = |to: &Cluster| (self.distance(&cluster.base, &to.base) - cluster.width) / self.em;
        let added = match after {
            _ if !is_space(self.page.text_of(&next.base)) => {
                if gap(next).abs() > WIDEST_GAP {
                    0.0
                } else {
                    ((gap(next) + NOISE) / STEP).floor() * STEP
                }
            }
            // At a mark pdf.js takes the space from the text, and would add another for a gap.
            Some(after) if self.text.is_rtl && self.page.text_of(&after.base).ends_with(is_mark) => {
                ((gap(after) - GAP_AT_A_MARK).clamp(0.0, MOST_WIDENING) / STEP).round() * STEP
            }
            // pdf.js ends a run at a wide space, and would then read the runs from the left.
            Some(after) if self.text.is_rtl => {
                ((gap(after) - WIDEST_GAP).clamp(0.0, MOST_WIDENING) * 4.0).ceil() / 4.0
            }
            _ => 0.0,
        };
        (cluster.width + added * self.em).max(0.0)
    }

    /// Each character gets a glyph, perhaps a blank one, and a share of the width. Some viewers turn right-to-left
    /// text round by characters and others by glyphs, and pdf.js 6.0 takes a glyph with a mark in its text for a mark.
    fn show(&mut self, cluster: &Cluster, advance: f64) {
        let (base, text, is_rtl) = (cluster.base, self.page.text_of(&cluster.base), self.text.is_rtl);
        let (advance, is_slight) = (advance.round() as u16, |c| is_mark(c) || is_invisible(c));
        if !text.contains(|c| is_slight(c) || is_rtl && is_right_to_left(c)) {
            return self.push(base, cluster.glyphs, advance);
        }
        // pdf.js counts no width for a mark, but poppler needs some to keep it in its place.
        let sliver = (self.em / 1000.0).ceil() as u16;
        let letters = text.chars().skip(1).filter(|&c| !is_slight(c)).count() + 1;
        let share = |c| if is_slight(c) { sliver } else { (usize::from(advance) / letters) as u16 };
        let others = text.chars().skip(1).map(share).fold(0, u16::saturating_add);
        let first = advance.saturating_sub(others).max(sliver);
        let mut before = 0.0;
        for (at, c) in text.char_indices() {
            let (width, start) = (if at == 0 { first } else { share(c) }, base.start + at as u32);
            let left = if is_rtl {
                f64::from(first) + f64::from(others) - before - f64::from(width)
            } else {
                before
            };
            before += f64::from(width);
            let is_own = |glyph: &&Glyph| self.carrier(glyph).unwrap_or(base.start) == start;
            let ink: Vec<Glyph> = cluster.glyphs.iter().filter(is_own).copied().collect();
            let x = base.x.saturating_add((left * self.unit) as i32);
            self.push(Glyph { x, start, end: start + c.len_utf8() as u32, ..base }, &ink, width);
        }
    }

    /// The character that a glyph's ink goes with. PDFium drops a run without ink, and the marks at the end of a
    /// right-to-left word can be a run.
    fn carrier(&self, glyph: &Glyph) -> Option<u32> {
        let (at, last) = self.page.text_of(glyph).char_indices().next_back()?;
        Some(glyph.start + if self.text.is_rtl && is_mark(last) { at as u32 } else { 0 })
    }

    fn push(&mut self, place: Glyph, ink: &[Glyph], advance: u16) {
        let part = |glyph: &Glyph| Part {
            glyph: glyph.id,
            x: self.distance(&place, glyph).round() as i16,
            y: (f64::from(glyph.lift) * self.em / f64::from(Glyph::LIFT_PER_EM)).round() as i16,
        };
        let compound = Compound { parts: ink.iter().map(part).collect(), advance };
        self.shown.push((place, self.fonts.compound_code(self.font, compound, self.page.text_of(&place))));
    }
}
