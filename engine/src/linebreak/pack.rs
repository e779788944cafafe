//! Adding up a line and setting its glue.

use std::ops::Sub;

use reglet_model::length::{Glue, Sp};

use super::{INFINITE_BADNESS, Item};

/// TeX's integer approximation of 100 (t/s)³ (§108).
pub fn badness(t: Sp, s: Sp) -> i32 {
    let ratio = match (t, s) {
        (0, _) => return 0,
        (_, ..=0) => return INFINITE_BADNESS,
        (..=7_230_584, _) => t * 297 / s,
        (_, 1_663_497..) => t / (s / 297),
        _ => t,
    };
    if ratio > 1290 { INFINITE_BADNESS } else { ((ratio * ratio * ratio + 0x20000) / 0x40000) as i32 }
}

/// The natural width, the stretch of each order and the shrink of some items.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub width: Sp,
    pub stretch: [Sp; 4],
    pub shrink: Sp,
}

impl Totals {
    pub fn add_glue(&mut self, glue: Glue) {
        self.width += glue.width;
        self.stretch[usize::from(glue.order & 3)] += glue.stretch;
        self.shrink += glue.shrink;
    }

    pub fn add(&mut self, item: &Item) {
        match *item {
            Item::Box(solid) => {
                self.width += solid.width;
                self.stretch[0] += Sp::from(solid.give);
                self.shrink += Sp::from(solid.give);
            }
            Item::Glue(glue) => self.add_glue(glue),
            Item::Kern(width) => self.width += width,
            Item::Discretionary(discretionary) => self.width += Sp::from(discretionary.unbroken),
            Item::Penalty(_) => {}
        }
    }

    /// The highest order with any stretch.
    pub fn order(&self) -> u8 {
        self.stretch.iter().rposition(|&stretch| stretch != 0).unwrap_or(0) as u8
    }
}

impl Sub for Totals {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            width: self.width - other.width,
            stretch: std::array::from_fn(|order| self.stretch[order] - other.stretch[order]),
            shrink: self.shrink - other.shrink,
        }
    }
}

/// How the glue of a line is set to fill its width (§658).
#[derive(Clone, Copy, Debug, Default)]
pub struct GlueSet {
    /// The width less the natural width.
    pub excess: Sp,
    /// The stretch or shrink that takes it up.
    pub give: Sp,
    pub order: u8,
}

impl GlueSet {
    pub fn new(totals: &Totals, width: Sp) -> Self {
        match width - totals.width {
            excess @ 1.. => {
                Self { excess, give: totals.stretch[usize::from(totals.order())], order: totals.order() }
            }
            excess => Self { excess, give: totals.shrink, order: 0 },
        }
    }

    /// The glue set ratio: negative if the line shrinks, and never below -1.
    pub fn ratio(&self) -> f64 {
        match self.give {
            0 => 0.0,
            give if self.excess < 0 => (self.excess as f64 / give as f64).max(-1.0),
            give => self.excess as f64 / give as f64,
        }
    }

    /// How far the line sticks out with all its shrink used.
    pub fn overfull(&self) -> Sp {
        if self.excess < 0 { (-self.excess - self.give).max(0) } else { 0 }
    }

    pub fn badness(&self) -> i32 {
        if self.order > 0 { 0 } else { badness(self.excess.abs(), self.give) }
    }

    /// The size that `glue` gets in this line.
    pub fn size(&self, glue: Glue) -> Sp {
        let part = match self.excess {
            ..0 => glue.shrink,
            _ if glue.order == self.order => glue.stretch,
            _ => 0,
        };
        glue.width + ((self.ratio() * part as f64) as Sp).clamp(-(1 << 40), 1 << 40)
    }
}
