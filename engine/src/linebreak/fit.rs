//! How well one line fits: its badness and its fitness class.

use reglet_model::length::{MAX_DIMEN, Sp};

use super::{BreakParams, INFINITE_BADNESS, Totals, badness};

const VERY_LOOSE: u8 = 0;
const LOOSE: u8 = 1;
const DECENT: u8 = 2;
const TIGHT: u8 = 3;

/// How a line fits. The shortfall and the glue that takes it up serve last-line fit.
#[derive(Clone, Copy, Default)]
pub(super) struct Fit {
    pub shortfall: Sp,
    pub glue: Sp,
    pub badness: i32,
    pub class: u8,
}

impl Fit {
    pub const PERFECT: Self = Self { shortfall: 0, glue: 0, badness: 0, class: DECENT };

    pub fn stretched(amount: Sp, stretch: Sp) -> Self {
        let badness = badness(amount, stretch);
        let class = match badness {
            100.. => VERY_LOOSE,
            13.. => LOOSE,
            _ => DECENT,
        };
        Self { shortfall: amount, glue: stretch, badness, class }
    }

    pub fn shrunk(amount: Sp, shrink: Sp) -> Self {
        let badness = if amount > shrink { INFINITE_BADNESS + 1 } else { badness(amount, shrink) };
        Self { shortfall: -amount, glue: shrink, badness, class: if badness > 12 { TIGHT } else { DECENT } }
    }

    /// e-TeX's `\lastlinefit`: sets the last line's finite glue as in this line, the one before it.
    pub fn last_line(&self, line: &Totals, shortfall: Sp, params: &BreakParams) -> Option<Fit> {
        let mut fill = Totals::default();
        fill.add_glue(params.par_fill_skip);
        let glue = if self.shortfall > 0 { line.stretch[0] } else { line.shrink };
        if self.shortfall == 0 || self.glue <= 0 || line.stretch[1..] != fill.stretch[1..] || glue <= 0 {
            return None;
        }
        let amount = match fraction(glue, self.shortfall, self.glue) {
            full if full.abs() >= MAX_DIMEN => full,
            full => fraction(full, params.last_line_fit.min(1000).into(), 1000),
        };
        let (fit, adjustment) = match amount {
            0 => return None,
            1.. => (Fit::stretched(amount.min(shortfall), line.stretch[0]), amount.min(shortfall)),
            _ => (Fit::shrunk((-amount).min(line.shrink), line.shrink), amount.max(-line.shrink)),
        };
        Some(Fit { shortfall, glue: adjustment, ..fit })
    }
}

/// e-TeX's `fract`: x·n/d rounded to the nearest, and held within `\maxdimen`.
fn fraction(x: Sp, n: Sp, d: Sp) -> Sp {
    let (product, d) = (i128::from(x) * i128::from(n), i128::from(d));
    let rounded = product.signum() * ((2 * product.abs() + d) / (2 * d));
    rounded.clamp((-MAX_DIMEN).into(), MAX_DIMEN.into()) as Sp
}
