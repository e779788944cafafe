//! What a page costs.

use reglet_model::length::Sp;

use crate::linebreak::{INFINITE_BADNESS, badness as badness_of};
use crate::style::keys::PageBreaking;

/// Keeps a page's cost positive under the most inviting penalty, so that a search can stop early.
const PAGE: i64 = 1000;
/// A page that is a line short. Further lines cost less, so that one gap is not spread over many pages.
const SHORT_PAGE: i64 = 30_000;
const SHORT_LINE: i64 = 3000;
/// At or below this penalty a break is between sections, where a short page looks natural.
const SECTION_PENALTY: i32 = -200;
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

    pub fn overfull(&self) -> Sp {
        (-self.slack - self.shrink).max(0)
    }
}

impl PageBreaking {
    /// A gap at the foot of a page that surely costs more than `budget`, unless the page is the last.
    pub(super) fn hopeless_gap(self, budget: i64, line: Sp) -> Sp {
        match self {
            Self::Optimal => {
                ((budget - short_page(SECTION_PENALTY)) / SHORT_LINE + 1).max(1).saturating_mul(line)
            }
            Self::FirstFit => Sp::MAX,
        }
    }

    /// The cost of a page that fits. It ends at a penalty, or with `None` where the text ends or a break is forced.
    pub(super) fn cost(self, page: Fullness, penalty: Option<i32>, line: Sp) -> i64 {
        let badness = if penalty.is_none() && page.slack >= 0 { 0 } else { i64::from(page.badness()) };
        match (self, penalty) {
            (Self::FirstFit, None) => 0,
            (Self::FirstFit, Some(_)) if badness >= INFINITE_BADNESS.into() => 110_000,
            (Self::FirstFit, Some(penalty)) => 10_000 + badness + i64::from(penalty),
            (Self::Optimal, None) => PAGE + 10 * badness,
            (Self::Optimal, Some(penalty)) => {
                let gap = (page.slack - page.stretch).max(0);
                // Part of a line is hardly seen, so it counts by its cube, as badness does.
                let part = i64::from(badness_of(gap.min(line), line));
                let short = short_page(penalty) * part / 100 + SHORT_LINE * gap / line.max(1);
                let penalty = i64::from(penalty) * if penalty > 0 { 20 } else { 3 };
                PAGE + 10 * badness.min(100) + short + penalty.max(-PAGE + 1)
            }
        }
    }
}

fn short_page(penalty: i32) -> i64 {
    if penalty <= SECTION_PENALTY { SHORT_PAGE / 3 } else { SHORT_PAGE }
}
