//! Paper sizes, and the text block on the page.

use std::str::FromStr;

use reglet_model::Length;
use reglet_model::length::{PT, Sp, Units};
use schemars::JsonSchema;
use serde::Deserialize;

use super::keys::PageKeys;

const SIZES: [(&str, &str); 11] = [
    ("a3", "297mm x 420mm"),
    ("a4", "210mm x 297mm"),
    ("a5", "148mm x 210mm"),
    ("a6", "105mm x 148mm"),
    ("b4", "250mm x 353mm"),
    ("b5", "176mm x 250mm"),
    ("letter", "8.5in x 11in"),
    ("us-letter", "8.5in x 11in"),
    ("legal", "8.5in x 14in"),
    ("tabloid", "11in x 17in"),
    ("executive", "7.25in x 10.5in"),
];

/// A size of paper: a name such as `a4` or `letter`, or `WIDTH x HEIGHT`.
#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema)]
#[serde(try_from = "String")]
pub struct Paper {
    width: Length,
    height: Length,
}

impl FromStr for Paper {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.trim().to_ascii_lowercase();
        if let Some(upright) = name.strip_suffix("-landscape").filter(|rest| !rest.ends_with("-landscape")) {
            return upright.parse().map(|Self { width, height }| Self { width: height, height: width });
        }
        let size = SIZES.iter().find(|(known, _)| *known == name).map_or(name.as_str(), |(_, size)| size);
        // The unit `px` has an x of its own, so each one is tried.
        let split = |(at, x): (usize, &str)| {
            let (width, height) = (&size[..at], &size[at + x.len()..]);
            // In `6x9in` the one unit is that of both sides.
            let unit = height.trim().trim_start_matches(|c: char| !c.is_alphabetic());
            let width = width.parse().or_else(|_| format!("{width}{unit}").parse()).ok()?;
            Some(Self { width, height: height.parse().ok()? })
        };
        size.match_indices(['x', '×']).find_map(split).ok_or_else(|| {
            let names = SIZES.map(|(name, _)| name).join(", ");
            format!("`{text}` is not a paper size: write one of {names}, or `150mm x 230mm`")
        })
    }
}

impl TryFrom<String> for Paper {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

/// The page and its text block.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub width: Sp,
    pub height: Sp,
    /// The margins above the text block, and at its left on a right-hand page.
    pub top: Sp,
    left: Sp,
    pub text_width: Sp,
    /// A whole number of lines.
    pub text_height: Sp,
    pub column_gap: Sp,
    /// The distance between the baselines of the main text.
    pub line: Sp,
    two_sided: bool,
    /// The document is read from right to left: it starts on a left-hand page, and its columns at the right.
    pub is_rtl: bool,
}

impl Geometry {
    pub fn new(page: &PageKeys, em: Sp, line: Sp) -> Result<Self, &'static str> {
        if em < PT {
            return Err("the font size is below 1pt");
        }
        let mut units = Units { em, line, measure: 0 };
        let (mut width, mut height) = (page.paper.width.resolve(units), page.paper.height.resolve(units));
        if page.landscape {
            (width, height) = (width.max(height), width.min(height));
        }
        if [width, height].iter().any(|side| !(3 * PT..=14_400 * PT).contains(side)) {
            return Err("PDF allows pages from 3pt to 200in on a side");
        }
        units.measure = width;
        let margins = [page.margin_top, page.margin_bottom, page.margin_left, page.margin_right];
        let [top, bottom, left, right] = margins.map(|margin| margin.unwrap_or(page.margin).resolve(units));
        if [top, bottom, left, right].iter().any(|&margin| margin < 0) {
            return Err("a margin of the page is negative");
        }
        let geometry = Self {
            width,
            height,
            top,
            left,
            text_width: width - left - right,
            text_height: (height - top - bottom) / line * line,
            column_gap: page.column_gap.resolve(units).max(0),
            line,
            two_sided: page.two_sided,
            is_rtl: false,
        };
        if geometry.text_height < line || geometry.column_width(page.columns) < em {
            return Err("the margins and the font size leave no room for text on the page");
        }
        Ok(geometry)
    }

    /// The left edge of the text on the page with this index.
    pub fn left(&self, page: usize) -> Sp {
        if self.is_left_hand(page) { self.width - self.left - self.text_width } else { self.left }
    }

    pub fn is_left_hand(&self, page: usize) -> bool {
        self.two_sided && (page % 2 == 1) != self.is_rtl
    }

    /// Whether the outer margin of a page, or else the one where lines end, is at the right.
    pub fn is_outer_right(&self, page: usize) -> bool {
        if self.two_sided { !self.is_left_hand(page) } else { !self.is_rtl }
    }

    /// The space on each side of a margin note.
    pub fn margin_note_gap(&self) -> Sp {
        self.line * 2 / 3
    }

    /// The width of the notes in one margin of a page.
    pub fn margin_width(&self, page: usize, on_right: bool) -> Sp {
        let margin = if on_right { self.width - self.left(page) - self.text_width } else { self.left(page) };
        (margin - 2 * self.margin_note_gap()).max(0)
    }

    pub fn column_width(&self, columns: u8) -> Sp {
        let columns = Sp::from(columns.max(1));
        (self.text_width - (columns - 1) * self.column_gap) / columns
    }
}
