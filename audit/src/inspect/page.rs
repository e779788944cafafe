//! Where the glyphs of a page are. Lengths are in points, from the top left corner of the media box.

use std::collections::BTreeMap;

/// Baselines are told apart to this fraction of a point.
const STEPS_PER_POINT: f64 = 20.0;

/// How far from the baseline a superscript or subscript can be, as a share of the line's type size.
const SCRIPT_REACH: f64 = 0.55;

/// A page.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page {
    /// The width of the media box.
    pub width: f64,
    /// The height of the media box.
    pub height: f64,
    /// Every glyph shown, in the order painted. Empty unless [`geometry`](super::Options::geometry) is set.
    pub glyphs: Vec<Glyph>,
}

/// A glyph on a page.
#[derive(Clone, Debug, PartialEq)]
pub struct Glyph {
    /// What the font maps it to, whatever ActualText says.
    pub text: String,
    /// The left end of its advance.
    pub x: f64,
    /// Its baseline, with any text rise.
    pub y: f64,
    /// Its advance as scaled. Character spacing, word spacing and kerning move the next glyph instead.
    pub width: f64,
    /// The type size as scaled.
    pub size: f64,
    /// The font's PostScript name, without a subset prefix.
    pub font: String,
    /// The fill colour, as RGB.
    pub color: [u8; 3],
    /// Whether it is in an artifact.
    pub artifact: bool,
}

/// The glyphs on one baseline.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// The text from left to right, trimmed. An added hyphen is there as the font maps it.
    pub text: String,
    /// Where the first glyph that is not a space starts.
    pub left: f64,
    /// Where the last glyph that is not a space ends.
    pub right: f64,
    /// The baseline.
    pub y: f64,
    /// Whether the line is an artifact.
    pub artifact: bool,
}

/// The glyphs that share a baseline, and the largest size among those that advance.
struct Row<'a> {
    size: f64,
    glyphs: Vec<&'a Glyph>,
}

impl Page {
    /// The lines from top to bottom. Superscripts, subscripts and accents count as part of the line of
    /// larger text beside them. Artifacts and content make separate lines.
    pub fn lines(&self) -> Vec<Line> {
        let mut lines: Vec<Line> = [false, true]
            .into_iter()
            .flat_map(|artifact| attach_scripts(self.rows(artifact)).into_values())
            .filter_map(Row::into_line)
            .collect();
        lines.sort_by(|a, b| a.y.total_cmp(&b.y));
        lines
    }

    fn rows(&self, artifact: bool) -> BTreeMap<i64, Row<'_>> {
        let mut rows = BTreeMap::new();
        for glyph in self.glyphs.iter().filter(|glyph| glyph.artifact == artifact) {
            let step = (glyph.y * STEPS_PER_POINT).round() as i32 as i64;
            // Rounding can put one baseline on either side of a step.
            let key = rows.range(step - 1..=step + 1).next().map_or(step, |(&key, _)| key);
            let row = rows.entry(key).or_insert(Row { size: 0.0, glyphs: Vec::new() });
            row.size = row.size.max(if glyph.width == 0.0 { 0.0 } else { glyph.size });
            row.glyphs.push(glyph);
        }
        rows
    }
}

fn attach_scripts(rows: BTreeMap<i64, Row>) -> BTreeMap<i64, Row> {
    let mut rows: Vec<_> = rows.into_iter().collect();
    rows.sort_by(|a, b| b.1.size.total_cmp(&a.1.size));
    let mut lines: BTreeMap<i64, Row> = BTreeMap::new();
    for (key, row) in rows {
        let distance = |other: i64| (other - key).abs();
        let host = [lines.range(..key).next_back(), lines.range(key..).next()]
            .into_iter()
            .flatten()
            .filter(|(_, line)| row.size < 0.9 * line.size)
            .filter(|(at, line)| distance(**at) as f64 <= SCRIPT_REACH * line.size * STEPS_PER_POINT)
            .map(|(&at, _)| at)
            .min_by_key(|&at| distance(at));
        let line = lines.entry(host.unwrap_or(key)).or_insert(Row { size: row.size, glyphs: Vec::new() });
        line.glyphs.extend(row.glyphs);
    }
    lines
}

impl Row<'_> {
    fn into_line(mut self) -> Option<Line> {
        let &Glyph { y, artifact, .. } = *self.glyphs.first()?;
        self.glyphs.sort_by(|a, b| a.x.total_cmp(&b.x));
        let ink =
            || self.glyphs.iter().filter(|glyph| glyph.text.is_empty() || !glyph.text.trim().is_empty());
        let text: String = self.glyphs.iter().map(|glyph| glyph.text.as_str()).collect();
        Some(Line {
            text: text.trim().to_owned(),
            left: ink().next()?.x,
            right: ink().map(|glyph| glyph.x + glyph.width).reduce(f64::max)?,
            y,
            artifact,
        })
    }
}
