//! A painted page: glyphs, rules and pictures, each with its owner in the structure tree.
//!
//! Positions are from the top left of the page, and y grows downward.

use std::ops::Range;
use std::sync::Arc;

use reglet_fonts::Font;
use reglet_graphics::Picture;
use reglet_model::Color;
use reglet_model::length::Sp;

use crate::ids::{LinkId, NodeId, WidgetId};
use crate::record::Paint;

/// What a mark on the page is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    /// A slot of the structure tree.
    Content(NodeId),
    /// An artifact such as a rule or a repeated table head.
    Layout,
    Header,
    Footer,
    /// What lies over every page of a master.
    Watermark,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: Sp,
    pub y: Sp,
    pub width: Sp,
    pub height: Sp,
}

#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub id: u16,
    pub x: i32,
    pub y: i32,
    /// How far above `y` it is drawn, in 1/[`Glyph::LIFT_PER_EM`] of the size. Only in a text with marks.
    pub lift: i16,
    /// What it reads as: bytes of [`Page::text`].
    pub start: u32,
    pub end: u32,
}

impl Glyph {
    pub const LIFT_PER_EM: i32 = 4096;
}

/// Glyphs of one font, in reading order.
#[derive(Clone, Debug)]
pub struct Text {
    pub font: Font,
    pub size: Sp,
    pub color: Color,
    /// In thousandths: how much wider than designed the glyphs are.
    pub expansion: i32,
    /// Each glyph stands to the left of the one before.
    pub is_rtl: bool,
    /// It has a mark or an invisible character, or a glyph that is off the baseline or has no text of its own.
    pub has_marks: bool,
    /// Of [`Page::glyphs`].
    pub glyphs: Range<usize>,
}

impl Text {
    /// The size as expansion makes it, and never 0.
    pub fn width_of_em(&self) -> Sp {
        (self.size * Sp::from(1000 + self.expansion) / 1000).max(1)
    }
}

#[derive(Clone, Debug)]
pub enum Draw {
    Text(Text),
    Fill(Rect, Color),
    /// A straight line with its thickness.
    Stroke([(Sp, Sp); 2], Sp, Color),
    Picture(Rect, Arc<Picture>),
    Shape(Rect, Box<Paint>),
    /// All up to the matching end is turned.
    BeginTurn(Turn),
    EndTurn,
}

/// By so many degrees against the clock, around a point.
#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub x: Sp,
    pub y: Sp,
    pub angle: f64,
}

#[derive(Debug, Default)]
pub struct Page {
    pub height: Sp,
    /// Painted first, as artifacts.
    pub backgrounds: Vec<(Rect, Color)>,
    pub draws: Vec<(Owner, Draw)>,
    /// Painted last, as artifacts: underlines and the like, which would otherwise cut the text into pieces.
    pub rules: Vec<(Rect, Color)>,
    pub glyphs: Vec<Glyph>,
    pub text: String,
    pub links: Vec<(LinkId, Rect)>,
    pub widgets: Vec<(WidgetId, Rect)>,
}

impl Page {
    pub fn text_of(&self, glyph: &Glyph) -> &str {
        &self.text[glyph.start as usize..glyph.end as usize]
    }
}
