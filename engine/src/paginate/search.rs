//! Total-fit page breaking: dynamic programming over pages, with a bounded number of rivals at each.
//!
//! It works on heights and penalties alone. A "page" here is one column.

use std::ops::Range;

use reglet_model::length::Sp;

use super::Entry;
use super::cost::{Fullness, MARGIN, Method};
use super::fill::{Notes, PageSearch};

/// How many ways of reaching each page are kept. This is what bounds the look-ahead.
const BEAM: usize = 9;
/// With no more entries than this there is time to keep more ways, and dearer ones.
const SHORT_GALLEY: usize = 100;
const SHORT_GALLEY_BEAM: usize = 24;

/// Where a page starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub entry: u32,
    pub slice: u32,
    /// The setting of the entry, once a slice of it is on an earlier page.
    pub variant: u8,
    /// Floats placed so far.
    pub floats: u32,
    /// Footnote marks and lines placed so far.
    pub called: u32,
    pub note_line: u32,
}

/// One page: what it holds and how that fits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plan {
    pub start: Cursor,
    pub end: Cursor,
    /// Floats from earlier pages, set at the top.
    pub top_floats: u32,
    /// Two bits for each entry that has variants: the one chosen.
    pub choices: u128,
    pub fullness: Fullness,
    /// It ends where the text ends or a break is forced, so it need not be full.
    pub is_last: bool,
    pub cost: i64,
}

impl Plan {
    /// The entries on the page, each with its variant and slices. Deferred floats are left out.
    pub fn contents<C>(&self, entries: &[Entry<C>]) -> Vec<(usize, usize, Range<usize>)> {
        let (mut choices, mut contents) = (self.choices, Vec::new());
        let mut floats = self.start.floats + self.top_floats;
        for index in self.start.entry..self.end.entry + u32::from(self.end.slice > 0) {
            let entry = &entries[index as usize];
            let first = if index == self.start.entry { self.start.slice as usize } else { 0 };
            let mut variant = usize::from(self.start.variant) * usize::from(first > 0);
            if entry.is_float {
                // Floats keep their order, so those set in place are the first ones.
                if floats == self.end.floats {
                    continue;
                }
                floats += 1;
            } else if first == 0 && entry.variants.len() > 1 {
                variant = (choices & 3) as usize;
                choices >>= 2;
            }
            let end = if index == self.end.entry {
                self.end.slice as usize
            } else {
                entry.variants[variant].slices.len()
            };
            contents.push((index as usize, variant, first..end));
        }
        contents
    }
}

/// The material to be broken into pages.
pub struct Galley<'a, C> {
    pub entries: &'a [Entry<C>],
    /// The indices of the entries that float.
    pub floats: &'a [u32],
    pub notes: &'a Notes,
    pub method: Method,
    /// The distance between baselines: the unit of a page's shortness.
    pub line: Sp,
}

impl<C> Galley<'_, C> {
    pub fn is_done(&self, at: &Cursor) -> bool {
        at.entry as usize == self.entries.len()
            && at.floats as usize == self.floats.len()
            && self.notes.due(at.called, at.note_line).1 == at.note_line
    }

    /// The cheapest pages from `start` to the end, if there are no more than `most`. `height` gives each page's.
    pub fn paginate(&self, start: Cursor, height: impl Fn(usize) -> Sp, most: usize) -> Option<Vec<Plan>> {
        let origin = Rival { plan: Plan { end: start, ..Plan::default() }, total: 0, previous: 0 };
        let mut layers = vec![vec![origin]];
        let mut best = self.is_done(&start).then_some((0, origin));
        while let Some(rivals) = layers.last().filter(|rivals| !rivals.is_empty() && layers.len() <= most) {
            let (width, margin) = match self.method {
                Method::FirstFit => (1, i64::MAX),
                Method::Optimal if self.entries.len() > SHORT_GALLEY => (BEAM, MARGIN),
                Method::Optimal => (SHORT_GALLEY_BEAM, i64::MAX),
            };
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
            layers.push(beam.rivals);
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
}

#[derive(Clone, Copy)]
struct Rival {
    plan: Plan,
    total: i64,
    previous: usize,
}

/// The cheapest ways to the end of one page, one for each place that it can end at.
struct Beam {
    rivals: Vec<Rival>,
    width: usize,
    margin: i64,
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
