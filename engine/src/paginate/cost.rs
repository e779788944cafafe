//! What a page costs.

use reglet_model::length::Sp;
use reglet_style::keys::PageBreaking;

use crate::linebreak::{INFINITE_BADNESS, badness as badness_of};

/// Keeps a page's cost positive under the most inviting penalty, so that a search can stop early.
const PAGE: i64 = 1000;
/// A page that is a line short. Further lines cost less, so that one gap is not spread over many pages.
pub(super) const SHORT_PAGE: i64 = 30_000;
const SHORT_LINE: i64 = 3000;
/// At or below this penalty a break is between sections, where a short page looks natural.
const SECTION_PENALTY: i32 = -200;
/// The badness that a short page is charged besides: that of glue which is stretched by its full amount.
const FILLED_BADNESS: i64 = 100;
/// A break that the design avoids: more than a page that is a few lines short.
const AVOIDED: i64 = 50_000;
pub(super) const SPLIT_NOTE: i64 = 12_000;
pub(super) const DEFERRED_FLOAT: i64 = 12_000;
/// Above the cost of any pages that obey the penalties and fit.
pub(super) const LAST_RESORT: i64 = 1 << 40;

/// How well material fills a page.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fullness {
    /// The page's height less the material's natural height.
    pub slack: Sp,
    pub stretch: Sp,
    pub shrink: Sp,
}

impl Fullness {
    pub fn badness(&self) -> i32 {
        if self.slack < 0 {
            badness_of(-self.slack, self.shrink)
        } else {
            badness_of(self.slack, self.stretch)
        }
    }

    /// Whether its glue may stretch to fill it.
    pub fn can_be_filled(&self) -> bool {
        self.slack <= 2 * self.stretch
    }

    pub fn overfull(&self) -> Sp {
        (-self.slack - self.shrink).max(0)
    }
}

/// Where a page ends, if it need not end there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ending {
    pub penalty: i32,
    pub is_avoided: bool,
    /// If what comes next is not prose: how many of its unbreakable pieces the page has room for, up to two.
    pub left_out: Option<u8>,
}

/// A gap beyond all stretch at the foot of a page that surely costs more than `budget`, unless the page is the last.
pub(super) fn hopeless_gap(method: PageBreaking, budget: i64, line: Sp) -> Sp {
    match method {
        PageBreaking::Optimal => (budget / SHORT_LINE + 1).max(1).saturating_mul(line),
        PageBreaking::FirstFit => Sp::MAX,
    }
}

/// The cost of a page that fits. It has no `ending` where the text ends or a break is forced.
pub(super) fn page_cost(method: PageBreaking, page: Fullness, ending: Option<Ending>, line: Sp) -> i64 {
    let badness = if ending.is_none() && page.slack >= 0 { 0 } else { i64::from(page.badness()) };
    match (method, ending) {
        (PageBreaking::FirstFit, None) => 0,
        (PageBreaking::FirstFit, Some(_)) if badness >= INFINITE_BADNESS.into() => 110_000,
        (PageBreaking::FirstFit, Some(ending)) => 10_000 + badness + i64::from(ending.penalty),
        (PageBreaking::Optimal, None) => PAGE + weighed(badness),
        (PageBreaking::Optimal, Some(ending)) => {
            // As in TeX, badness and penalty add, so a negative penalty makes up for as much looseness.
            let sum = badness + i64::from(ending.penalty);
            let is_made_up_for = sum <= 0 && badness < INFINITE_BADNESS.into();
            let as_short =
                weighed(FILLED_BADNESS) + weighed(ending.penalty.into()) + shortness(page, ending, line);
            PAGE + if ending.is_avoided { AVOIDED } else { 0 }
                + if page.can_be_filled() || is_made_up_for { weighed(sum).min(as_short) } else { as_short }
        }
    }
}

/// The cost of a sum of badness and penalty. It keeps their order, as TeX does. No finite penalty costs as much
/// as a short page, and no reward makes a page free.
fn weighed(sum: i64) -> i64 {
    match sum {
        0..500 => 20 * sum,
        500.. => 10_000 + (sum - 500),
        -300..0 => 3 * sum,
        _ => -900 + (sum + 300) / 100,
    }
}

/// Rows, code and figures leave a gap that is smaller than the next of them, and that is no fault.
fn shortness(page: Fullness, ending: Ending, line: Sp) -> i64 {
    let gap = (page.slack - page.stretch).max(0);
    // Part of a line is hardly seen, so it counts by its cube, as badness does.
    let part = i64::from(badness_of(gap.min(line), line));
    let fault = match ending.left_out {
        _ if ending.penalty <= SECTION_PENALTY => SHORT_PAGE / 3 * part / 100,
        Some(pieces) => SHORT_PAGE * i64::from(pieces),
        None => SHORT_PAGE * part / 100,
    };
    fault + SHORT_LINE * gap / line.max(1)
}
