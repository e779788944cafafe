//! What layout is given and what it hands back.

use reglet_model::Color;
use reglet_model::length::{Glue, Sp};

/// Shapes text with the document's fonts: `(text, size, bold, italic)` to glyphs from x = 0, and their width.
pub type TextShaper<'a> = dyn Fn(&str, Sp, bool, bool) -> (Vec<Glyph>, Sp) + 'a;

/// The fonts and the size that a formula is set in.
pub struct Context<'a> {
    /// The math font. Without a MATH table, Computer Modern's parameters stand in.
    pub face: &'a ttf_parser::Face<'a>,
    /// The bounds of a glyph's ink in that font. Tracing them is slow, so the caller should keep them.
    pub bounds: &'a dyn Fn(u16) -> Option<ttf_parser::Rect>,
    /// The size of the surrounding text.
    pub size: Sp,
    /// Shapes `\text` and the characters that the math font lacks.
    pub text: &'a TextShaper<'a>,
}

/// A placed glyph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Glyph {
    /// 0 for the math font; other values are those of [`Context::text`].
    pub font: usize,
    /// The glyph in that font, never 0.
    pub id: u16,
    /// From the left edge of the piece.
    pub x: Sp,
    /// Up from the baseline.
    pub y: Sp,
    /// The font size.
    pub size: Sp,
    /// What it reads as; empty for the extra parts of an assembly.
    pub text: String,
    /// The element that it belongs to, as an index in [`Formula::nodes`](crate::Formula::nodes).
    pub node: usize,
    /// `None` is the colour of the surrounding text.
    pub color: Option<Color>,
}

/// A filled rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The left edge.
    pub x: Sp,
    /// The bottom edge, up from the baseline.
    pub y: Sp,
    /// The horizontal extent.
    pub width: Sp,
    /// The vertical extent.
    pub height: Sp,
    /// `None` is the colour of the surrounding text.
    pub color: Option<Color>,
}

/// A slanted line, as `\cancel` draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stroke {
    /// One end.
    pub from: (Sp, Sp),
    /// The other end.
    pub to: (Sp, Sp),
    /// The line width.
    pub thickness: Sp,
}

/// What a line may be broken after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Break {
    /// TeX's `\binoppenalty` applies.
    BinaryOperator,
    /// TeX's `\relpenalty` applies.
    Relation,
}

/// An unbreakable part of a formula.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Piece {
    /// The advance.
    pub width: Sp,
    /// The extent above the baseline.
    pub height: Sp,
    /// The extent below the baseline.
    pub depth: Sp,
    /// In reading order.
    pub glyphs: Vec<Glyph>,
    /// To be painted before the glyphs, since backgrounds are among them.
    pub rules: Vec<Rule>,
    /// To be painted after the glyphs.
    pub strokes: Vec<Stroke>,
    /// The break allowed after the piece and the glue that follows, which a break drops. `None` on the last.
    pub after: Option<(Break, Glue)>,
}

/// A formula, split after the binary operators and relations of its top level.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// At least one.
    pub pieces: Vec<Piece>,
    /// The baseline of each of [`Formula::rows`](crate::Formula::rows), up from that of the formula.
    pub row_baselines: Vec<Sp>,
}
