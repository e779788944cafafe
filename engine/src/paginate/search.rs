//! Total-fit page breaking: dynamic programming over pages, with a bounded number of rivals at each.
//!
//! It works on heights and penalties alone. A "page" here is one column.

use reglet_model::length::Sp;
use reglet_style::keys::PageBreaking;

use super::cost::SHORT_PAGE;
use super::fill::PageSearch;
use super::material::{Cursor, Material, Plan};
use crate::frame::HOPELESS_COST;

/// How many ways of reaching each page are kept. This is what bounds the look-ahead.
const BEAM: usize = 9;
/// With no more entries than this there is time to keep more ways, and dearer ones.
const SHORT_TEXT: usize = 100;
const SHORT_TEXT_BEAM: usize = 24;
/// Where every way ends in a short page, so many pages before it are searched once more with a wider beam.
const RETRIED_PAGES: usize = 12;
const RETRY_BEAM: usize = 36;

impl<C> Material<'_, C> {
    /// The cheapest pages from `start` to the end, if there are no more than `most`. `height` gives each page's.
    pub fn paginate(&self, start: Cursor, height: impl Fn(usize) -> Sp, most: usize) -> Option<Vec<Plan>> {
        let origin = Rival { plan: Plan { end: start, ..Plan::default() }, total: 0, previous: 0 };
        let mut layers = vec![vec![origin]];
        let mut best = self.is_done(&start).then_some((0, origin));
        // The pages up to this one have had their second search.
        let mut retried = 0;
        while let Some(rivals) = layers.last().filter(|rivals| !rivals.is_empty() && layers.len() <= most) {
            if (self.is_cancelled)() {
                return None;
            }
            let (width, margin) = self.beam_size(layers.len() <= retried);
            let mut beam = Beam {
                rivals: Vec::new(),
                width,
                margin,
                bound: best.map_or(i64::MAX, |(_, end)| end.total - 1),
            };
            for (previous, from) in
                rivals.iter().enumerate().filter(|(_, from)| !self.is_done(&from.plan.end))
            {
                if from.total > beam.bound {
                    break;
                }
                let mut page =
                    PageSearch::new(self, from.plan.end, height(layers.len() - 1), beam.bound - from.total);
                page.run(&mut |plan| {
                    let rival = Rival { plan, total: from.total.saturating_add(plan.cost), previous };
                    if self.is_done(&plan.end) && best.is_none_or(|(_, end)| rival.total < end.total) {
                        best = Some((layers.len(), rival));
                    }
                    beam.offer(rival);
                });
            }
            beam.narrow();
            beam.rivals.shrink_to_fit();
            let is_stuck = width == BEAM && beam.rivals.first().is_some_and(|it| it.plan.cost >= SHORT_PAGE);
            if is_stuck && best.is_none() {
                let page = layers.len();
                layers.truncate(page.saturating_sub(RETRIED_PAGES).max(retried + 1));
                retried = page;
            } else {
                layers.push(beam.rivals);
            }
        }
        let (count, mut rival) = best?;
        let mut plans = Vec::with_capacity(count);
        for layer in layers[..count].iter().rev() {
            plans.push(rival.plan);
            rival = layer[rival.previous];
        }
        plans.reverse();
        Some(plans)
    }

    /// How many rivals are kept, and how much dearer than the cheapest they may be.
    fn beam_size(&self, is_retry: bool) -> (usize, i64) {
        match self.method {
            PageBreaking::FirstFit => (1, i64::MAX),
            PageBreaking::Optimal if self.entries.len() <= SHORT_TEXT => (SHORT_TEXT_BEAM, i64::MAX),
            PageBreaking::Optimal => (if is_retry { RETRY_BEAM } else { BEAM }, HOPELESS_COST),
        }
    }
}

#[derive(Clone, Copy)]
struct Rival {
    /// The latest page.
    plan: Plan,
    /// The cost of all pages up to and with it.
    total: i64,
    /// The index of the page before, among its own rivals.
    previous: usize,
}

/// The cheapest ways to the end of one page, one for each place that it can end at.
struct Beam {
    rivals: Vec<Rival>,
    /// The most rivals that are kept.
    width: usize,
    /// How much dearer than the cheapest a rival may be.
    margin: i64,
    /// The highest total that could still be kept.
    bound: i64,
}

impl Beam {
    fn offer(&mut self, rival: Rival) {
        if rival.total > self.bound {
            return;
        }
        self.bound = self.bound.min(rival.total.saturating_add(self.margin));
        match self.rivals.iter_mut().find(|kept| kept.plan.end == rival.plan.end) {
            Some(kept) if rival.total < kept.total => *kept = rival,
            Some(_) => {}
            None => self.rivals.push(rival),
        }
        if self.rivals.len() >= 2 * self.width {
            self.narrow();
        }
    }

    /// Of two that cost the same, the fuller page wins, as in TeX.
    fn narrow(&mut self) {
        self.rivals.retain(|rival| rival.total <= self.bound);
        self.rivals.sort_unstable_by_key(|rival| (rival.total, std::cmp::Reverse(rival.plan.end)));
        self.rivals.truncate(self.width);
        if let Some(last) = self.rivals.get(self.width - 1) {
            self.bound = last.total;
        }
    }
}
