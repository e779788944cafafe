//! Adding up a line and setting its glue.

use std::ops::Sub;

use reglet_model::length::{Glue, Sp};

use super::{BreakParams, INFINITE_BADNESS, Item, SetLine};

/// TeX's integer approximation of 100 (t/s)³ (§108).
#[inline]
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
    /// What font expansion can add or take away.
    pub give: Sp,
}

impl Totals {
    #[inline]
    pub fn add_glue(&mut self, glue: Glue) {
        self.width += glue.width;
        self.stretch[usize::from(glue.order & 3)] += glue.stretch;
        self.shrink += glue.shrink;
    }

    #[inline]
    pub fn add(&mut self, item: &Item) {
        match *item {
            Item::Box(solid) => {
                self.width += solid.width;
                self.give += Sp::from(solid.give);
            }
            Item::Glue(glue) => self.add_glue(glue),
            Item::Kern(width) => self.width += width,
            Item::Discretionary(discretionary) => self.width += Sp::from(discretionary.unbroken),
            Item::Penalty(_) => {}
        }
    }

    /// What is left for the glue to take up in a line of this width, once font expansion has done what it can.
    #[inline]
    pub fn shortfall(&self, width: Sp) -> Sp {
        let excess = width - self.width;
        excess - excess.min(self.give).max(-self.give)
    }

    /// The highest order with any stretch.
    #[inline]
    pub fn order(&self) -> u8 {
        self.stretch.iter().rposition(|&stretch| stretch != 0).unwrap_or(0) as u8
    }
}

impl Sub for Totals {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        let (a, b) = (self.stretch, other.stretch);
        Self {
            width: self.width - other.width,
            stretch: [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]],
            shrink: self.shrink - other.shrink,
            give: self.give - other.give,
        }
    }
}

/// How the glue of a line is set to fill its width (§658).
#[derive(Clone, Copy, Debug, Default)]
pub struct GlueSet {
    /// The width less the natural width, and less what font expansion takes up.
    pub excess: Sp,
    /// The stretch or shrink that takes it up.
    pub give: Sp,
    pub order: u8,
}

impl GlueSet {
    pub fn new(totals: &Totals, width: Sp) -> Self {
        match totals.shortfall(width) {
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

/// Sets the glue of each line (§877).
pub(super) fn pack_lines(
    items: &[Item],
    widths: &[Sp],
    params: &BreakParams,
    breaks: &[usize],
    fill: Glue,
) -> Vec<SetLine> {
    let (mut start, mut lead) = (0, -hang_start(items.first()));
    let mut lines = Vec::with_capacity(breaks.len());
    for (number, &end) in breaks.iter().enumerate() {
        let mut totals = skips(params);
        for item in &items[start.min(end)..end] {
            totals.add(item);
        }
        totals.width += lead + line_end(items, end);
        let next = breaks.get(number + 1).copied();
        if next.is_none() {
            totals.add_glue(fill);
        }
        let discretionary = match items.get(end) {
            Some(Item::Discretionary(discretionary)) => Some(discretionary),
            _ => None,
        };
        start = (end + 1).min(items.len());
        lead = discretionary.and_then(|it| it.post).map_or_else(
            || {
                start +=
                    items[start..next.unwrap_or(start)].iter().take_while(|it| it.is_discardable()).count();
                -hang_start(items.get(start))
            },
            Sp::from,
        );
        let set = GlueSet::new(&totals, line_width(widths, number));
        lines.push(SetLine { end, resume: start, broken: discretionary.is_some(), set });
    }
    lines
}

pub(super) fn line_width(widths: &[Sp], index: usize) -> Sp {
    widths.get(index).or(widths.last()).copied().unwrap_or(0)
}

pub(super) fn skips(params: &BreakParams) -> Totals {
    let mut totals = Totals::default();
    totals.add_glue(params.left_skip);
    totals.add_glue(params.right_skip);
    totals
}

pub(super) fn hang_start(item: Option<&Item>) -> Sp {
    match item {
        Some(Item::Box(solid)) => solid.hang_start.into(),
        _ => 0,
    }
}

/// What a break at `index` adds to the line before it: a hyphen, or the protrusion of its last box.
pub(super) fn line_end(items: &[Item], index: usize) -> Sp {
    match (items.get(index), index.checked_sub(1).map(|before| &items[before])) {
        (Some(Item::Discretionary(it)), _) if it.pre.is_some() => it.pre.map_or(0, Sp::from),
        (_, Some(Item::Box(solid))) => -Sp::from(solid.hang_end),
        _ => 0,
    }
}
