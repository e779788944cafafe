//! The text block on the page.

use reglet_model::length::{PT, Sp, Units};
use reglet_style::Style;
use reglet_style::keys::PageKeys;

use crate::look::Look;

/// Why a style's page has no room for text, if it has none.
pub fn check_page(style: &Style) -> Result<(), &'static str> {
    let mut look = Look::default();
    look.set(&style.keys().font);
    Geometry::new(&style.keys().page, look.size, look.line()).map(drop)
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

    pub fn directed(self, is_rtl: bool) -> Self {
        Self { is_rtl, ..self }
    }

    /// The same, with no more room for text than another has.
    pub fn within(self, other: &Self) -> Self {
        Self {
            text_width: self.text_width.min(other.text_width),
            text_height: self.text_height.min(other.text_height),
            ..self
        }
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
