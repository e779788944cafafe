//! Boxes, rows, rules and QR codes: the parts from which a page is designed.

use std::fmt;
use std::str::FromStr;

use super::{Align, Block, Blocks, Inline, Rule, VerticalAlign};
use crate::template::BlockKeys;
use crate::{Color, Length, Location, ParseError, Skip};

node! {
    /// Blocks in a box, with padding, borders and a background; in the flow, or at a place on the page.
    pub struct Boxed {
        /// The block instance of the style that it starts from.
        style: Option<String>,
        /// Keys of the block template for this box.
        options: Option<Box<BlockKeys>>,
        /// A description that is read in place of the body, which makes it a `Figure`.
        alt: Option<String>,
        /// The content.
        body: Blocks,
    }
}

node! {
    /// Galleys side by side, which go on together from page to page. They are read one after the other.
    pub struct Row {
        /// The content of each.
        cells: Vec<Blocks>,
        /// The width of each; by default `1fr`.
        widths: Vec<Track>,
        /// The alignment of the text in each.
        align: Vec<Align>,
        /// The space between two.
        gap: Option<Length>,
        /// Where the shorter ones stand. By default at the top, and one that is only a box grows to the row's height.
        vertical_align: Option<VerticalAlign>,
    }
}

/// The width of one galley of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Track {
    /// A length, or a percentage of the measure.
    Fixed(Length),
    /// So many shares of what the others leave: `2fr`.
    Fraction(f64),
    /// As wide as its content: `auto`.
    Auto,
}

impl FromStr for Track {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let shares = |number: &str| number.parse().ok().filter(|shares| (0.001..=1000.0).contains(shares));
        let track = match text.trim() {
            "auto" => Some(Self::Auto),
            other => match other.strip_suffix("fr") {
                Some(number) => shares(number.trim()).map(Self::Fraction),
                None => other.parse().ok().map(Self::Fixed),
            },
        };
        track.ok_or_else(|| ParseError {
            text: text.into(),
            expected: "a width: write a length, a share such as `1fr`, or `auto`",
        })
    }
}

impl fmt::Display for Track {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Fixed(length) => length.fmt(f),
            Self::Fraction(shares) => write!(f, "{shares}fr"),
            Self::Auto => f.write_str("auto"),
        }
    }
}

stored_as_string!(Track, "a length, a share such as \"1fr\", or \"auto\"");

crate::keys! {
    /// The look of a rule.
    pub struct RuleStyle {
        /// Its thickness.
        thickness: Length,
        /// Its colour.
        color: Color,
        /// Its length; by default the measure.
        width: Length,
        /// Where a shorter one stands.
        align: Align,
        /// The length of its dashes; by default it is solid.
        dash: Length,
        /// The space above and below it.
        skip: Skip,
    }
}

node! {
    /// A QR code.
    pub struct QrCode {
        /// What it holds.
        text: String,
        /// What a screen reader says; by default the text.
        alt: Option<String>,
        /// The length of a side, with the quiet zone; by default 25 mm.
        size: Option<Length>,
        /// How much damage it survives.
        correction: Correction,
        /// The white border, in modules; by default the 4 that scanners ask for.
        quiet_zone: Option<u8>,
        /// Where it is in the input.
        #[serde(skip)]
        location: Location,
    }
}

choice! {
    /// The level of error correction of a QR code.
    pub enum Correction {
        /// M, 15%, which payment codes ask for.
        Medium,
        /// L, 7%.
        Low,
        /// Q, 25%.
        Quartile,
        /// H, 30%.
        High,
    }
}

impl Row {
    /// Appends a galley.
    #[must_use]
    pub fn cell(mut self, width: Track, body: impl Into<Blocks>) -> Self {
        self.widths.resize(self.cells.len(), Track::Fraction(1.0));
        self.widths.push(width);
        self.cells.push(body.into());
        self
    }
}

impl Block {
    /// Blocks in a box.
    pub fn boxed(options: BlockKeys, body: impl Into<Blocks>) -> Self {
        Boxed { options: Some(options.into()), body: body.into(), ..Boxed::default() }.into()
    }

    /// A horizontal rule.
    pub fn rule(options: RuleStyle) -> Self {
        Rule { options: Some(options.into()) }.into()
    }

    /// Sets the space above the block, in place of the design's.
    #[must_use]
    pub fn with_space_before(mut self, space: impl Into<Skip>) -> Self {
        self.space_before = Some(Box::new(space.into()));
        self
    }
}

impl Inline {
    /// A QR code with sides of this length.
    pub fn qr_code(text: impl Into<String>, size: Length) -> Self {
        QrCode { text: text.into(), size: Some(size), ..QrCode::default() }.into()
    }
}
