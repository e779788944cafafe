//! A box with its ink.

use reglet_model::Color;
use reglet_model::length::Sp;
use ttf_parser::GlyphId;

use crate::{Glyph, Piece, Rule, Stroke};

#[derive(Clone, Debug, Default)]
pub(super) struct Frame {
    /// Includes the italic correction.
    pub width: Sp,
    pub height: Sp,
    /// Negative for a glyph that stands clear above the baseline.
    pub depth: Sp,
    /// How far a subscript moves back from the right edge.
    pub italic: Sp,
    /// Where an accent is centred, if not in the middle.
    pub attachment: Option<Sp>,
    /// Whether scripts go where they would on any letter, however high and deep this is.
    pub is_letter: bool,
    /// The glyph and its size, if that is all there is, for the kerning of scripts.
    pub glyph: Option<(GlyphId, Sp)>,
    pub glyphs: Vec<Glyph>,
    pub rules: Vec<Rule>,
    pub strokes: Vec<Stroke>,
    /// Of the rows of the formula.
    pub baselines: Vec<Sp>,
}

impl Frame {
    pub fn blank(width: Sp) -> Self {
        Self { width, ..Self::default() }
    }

    /// Moves the ink and leaves the box where it is.
    pub fn move_ink(&mut self, x: Sp, y: Sp) {
        for glyph in &mut self.glyphs {
            (glyph.x, glyph.y) = (glyph.x + x, glyph.y + y);
        }
        for rule in &mut self.rules {
            (rule.x, rule.y) = (rule.x + x, rule.y + y);
        }
        for point in self.strokes.iter_mut().flat_map(|stroke| [&mut stroke.from, &mut stroke.to]) {
            *point = (point.0 + x, point.1 + y);
        }
        for baseline in &mut self.baselines {
            *baseline += y;
        }
    }

    pub fn raise(&mut self, y: Sp) {
        self.move_ink(0, y);
        self.height += y;
        self.depth -= y;
    }

    pub fn centre_on(&mut self, axis: Sp) {
        self.raise(axis - (self.height - self.depth) / 2);
    }

    /// Adds the ink of `other`, and grows in height and depth to hold it.
    pub fn place(&mut self, mut other: Frame, x: Sp, y: Sp) {
        other.move_ink(x, y);
        self.height = self.height.max(other.height + y);
        self.depth = self.depth.max(other.depth - y);
        self.glyphs.append(&mut other.glyphs);
        self.rules.append(&mut other.rules);
        self.strokes.append(&mut other.strokes);
        self.baselines.append(&mut other.baselines);
    }

    pub fn place_centred(&mut self, other: Frame, y: Sp) {
        let x = (self.width - other.width) / 2;
        self.place(other, x, y);
    }

    /// Adds `other` at the right edge.
    pub fn append(&mut self, other: Frame) {
        let x = self.width;
        self.width += other.width;
        self.place(other, x, 0);
    }

    pub fn rule(&mut self, (x, y): (Sp, Sp), (width, height): (Sp, Sp), color: Option<Color>) {
        if width > 0 && height > 0 {
            self.rules.push(Rule { x, y, width, height, color });
        }
        self.height = self.height.max(y + height);
        self.depth = self.depth.max(-y);
    }

    pub fn into_phantom(self) -> Self {
        Self { width: self.width, height: self.height, depth: self.depth, ..Self::default() }
    }

    pub fn into_piece(self) -> Piece {
        let Self { width, height, depth, glyphs, rules, strokes, .. } = self;
        Piece { width, height: height.max(0), depth: depth.max(0), glyphs, rules, strokes, after: None }
    }
}
