//! Total-fit page breaking: dynamic programming over pages, with a bounded number of rivals at each.
//!
//! It works on heights and penalties alone. A "page" here is one column.

use std::ops::Range;

use reglet_model::length::{Glue, Sp};

use super::cost::{DEFERRED_FLOAT, Fullness, LAST_RESORT, Method, SPLIT_NOTE};
use super::{Entry, Slice};
use crate::linebreak::INFINITE_PENALTY;

/// The ways of filling one page that are followed at once.
const FILLS: usize = 16;

/// The lines of all footnotes, in the order of their marks.
#[derive(Default)]
pub struct Notes {
    /// The height of the lines before each line, and of them all.
    pub tops: Vec<Sp>,
    /// The first line of each note, and the number of lines.
    pub starts: Vec<u32>,
    /// Whether a page may end before each line.
    pub breakable: Vec<bool>,
    /// The space above the notes of a page.
    pub separator: Glue,
}

impl Notes {
    fn height(&self, lines: Range<u32>) -> Sp {
        if lines.is_empty() {
            return 0;
        }
        self.separator.width + self.tops[lines.end as usize] - self.tops[lines.start as usize]
    }

    /// The lines that must and that should be set once `called` marks have been, with `from` lines already set.
    fn due(&self, called: u32, from: u32) -> (u32, u32) {
        match called.checked_sub(1).map(|last| (self.starts[last as usize], self.starts[called as usize])) {
            Some((first, end)) if end > from => ((first.max(from) + 1).min(end), end),
            _ => (from, from),
        }
    }

    /// The most lines between `least` and `most` that fit in `room`.
    fn fitting(&self, from: u32, (least, most): (u32, u32), room: Sp) -> u32 {
        if self.height(from..most) <= room {
            return most;
        }
        let limit = room - self.separator.width + self.tops.get(from as usize).copied().unwrap_or(0);
        let fit =
            (self.tops.partition_point(|&top| top <= limit).saturating_sub(1) as u32).clamp(least, most);
        let is_breakable = |&end: &u32| self.breakable.get(end as usize).is_none_or(|&it| it);
        (least..=fit).rev().take(4).find(is_breakable).unwrap_or(fit)
    }
}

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
    choices: u128,
    pub fullness: Fullness,
    /// It ends where the text ends or a break is forced, so it need not be full.
    pub is_last: bool,
    pub cost: i64,
}

const CHOICES: u32 = 64;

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

/// A partly filled page.
#[derive(Clone, Copy, Default)]
struct Fill {
    height: Sp,
    stretch: Sp,
    shrink: Sp,
    cost: i64,
    choices: u128,
    chosen: u32,
    floats: u32,
    called: u32,
    has_text: bool,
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
    /// How many ways of reaching each page are kept.
    pub beam: usize,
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
            let width = if self.method == Method::FirstFit { 1 } else { self.beam };
            let mut beam =
                Beam { rivals: Vec::new(), width, bound: best.map_or(i64::MAX, |(_, end)| end.total - 1) };
            for (previous, from) in
                rivals.iter().enumerate().filter(|(_, from)| !self.is_done(&from.plan.end))
            {
                if from.total > beam.bound {
                    break;
                }
                let mut page = PageSearch::new(self, from.plan.end, height(layers.len() - 1));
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
    bound: i64,
}

impl Beam {
    fn offer(&mut self, rival: Rival) {
        if rival.total > self.bound {
            return;
        }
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
        self.rivals.sort_unstable_by_key(|rival| (rival.total, std::cmp::Reverse(rival.plan.end)));
        self.rivals.truncate(self.width);
        if let Some(last) = self.rivals.get(self.width - 1) {
            self.bound = last.total;
        }
    }
}

/// Finds every way to end the page that starts at one cursor.
struct PageSearch<'a, C> {
    galley: &'a Galley<'a, C>,
    start: Cursor,
    height: Sp,
    top_floats: u32,
    found: bool,
    /// The fullest page that breaks a rule, for when none obeys them all.
    last_resort: Option<Plan>,
}

impl<'a, C> PageSearch<'a, C> {
    fn new(galley: &'a Galley<'a, C>, start: Cursor, height: Sp) -> Self {
        Self { galley, start, height, top_floats: 0, found: false, last_resort: None }
    }

    fn run(&mut self, emit: &mut impl FnMut(Plan)) {
        let top = self.place_waiting_floats();
        let count = self.galley.entries.len() as u32;
        let has_carry = self.galley.notes.due(top.called, self.start.note_line).1 > self.start.note_line;
        if (self.top_floats > 0 || has_carry) && self.start.entry < count {
            self.end_page(&top, self.start, Some(0), emit);
        }
        let (mut fills, mut next) = (vec![top], Vec::new());
        for index in self.start.entry..count {
            for fill in &fills {
                self.add_entry(fill, index, &mut next, emit);
            }
            if next.len() > FILLS {
                next.sort_by_key(|fill| fill.cost);
                next.truncate(FILLS);
            }
            fills.clear();
            std::mem::swap(&mut fills, &mut next);
            if fills.is_empty() {
                break;
            }
        }
        for fill in &fills {
            self.end_page(fill, Cursor { entry: count, ..Cursor::default() }, None, emit);
        }
        if let Some(plan) = self.last_resort.filter(|_| !self.found) {
            emit(Plan { cost: LAST_RESORT, ..plan });
        }
    }

    fn place_waiting_floats(&mut self) -> Fill {
        let mut fill = Fill { floats: self.start.floats, called: self.start.called, ..Fill::default() };
        let waiting =
            self.galley.floats[fill.floats as usize..].iter().take_while(|&&entry| entry < self.start.entry);
        for slice in waiting.flat_map(|&entry| self.galley.entries[entry as usize].variants[0].slices.first())
        {
            let height = fill.height + slice.height + if self.top_floats == 0 { slice.resume } else { 0 };
            if height > self.height && self.top_floats > 0 {
                break;
            }
            fill = Fill { height, floats: fill.floats + 1, ..fill };
            self.top_floats += 1;
        }
        fill
    }

    /// Adds each setting of an entry to a page, and keeps the pages that it does not fill.
    fn add_entry(&mut self, fill: &Fill, index: u32, next: &mut Vec<Fill>, emit: &mut impl FnMut(Plan)) {
        let entry = &self.galley.entries[index as usize];
        let here = Cursor { entry: index, ..Cursor::default() };
        if index == self.start.entry && self.start.slice > 0 {
            return keep(next, self.add_slices(*fill, self.start, emit));
        }
        if let Some(first) = entry.variants[0].slices.first().filter(|_| fill.has_text)
            && !self.may_go_on(fill, here, first, emit)
        {
            return;
        }
        if entry.is_float {
            if self.galley.floats.get(fill.floats as usize) == Some(&index) {
                keep(next, self.add_slices(Fill { floats: fill.floats + 1, ..*fill }, here, emit));
            }
            // A float waits only if that lets something else onto the page.
            if fill.has_text || self.top_floats > 0 {
                keep(next, Some(Fill { cost: fill.cost + DEFERRED_FLOAT, ..*fill }));
            }
            return;
        }
        let is_free = self.galley.method == Method::Optimal && fill.chosen < CHOICES;
        for (number, variant) in entry.variants.iter().enumerate().take(if is_free { 4 } else { 1 }) {
            let mut fill = Fill { cost: fill.cost + variant.cost, ..*fill };
            if entry.variants.len() > 1 && is_free {
                fill.choices |= (number as u128) << (2 * fill.chosen);
                fill.chosen += 1;
            }
            keep(next, self.add_slices(fill, Cursor { variant: number as u8, ..here }, emit));
        }
    }

    fn add_slices(&mut self, mut fill: Fill, from: Cursor, emit: &mut impl FnMut(Plan)) -> Option<Fill> {
        let slices = &self.galley.entries[from.entry as usize].variants[usize::from(from.variant)].slices;
        for (index, slice) in slices.iter().enumerate().skip(from.slice as usize) {
            let at = Cursor { slice: index as u32, ..from };
            if index > from.slice as usize && !self.may_go_on(&fill, at, slice, emit) {
                return None;
            }
            if fill.has_text {
                fill.height += slice.glue.width;
                fill.stretch += if slice.glue.order > 0 { self.height } else { slice.glue.stretch };
                fill.shrink += slice.glue.shrink;
            } else {
                fill.height += slice.resume;
            }
            let is_first = !fill.has_text && self.last_resort.is_none() && !self.found;
            fill = Fill {
                height: fill.height + slice.height,
                called: fill.called.max(slice.notes),
                has_text: true,
                ..fill
            };
            // The first slice is taken even if it is too tall, or the page would never end.
            if self.fullness(&fill, self.least_notes(&fill)).overfull() > 0 && !is_first {
                return None;
            }
        }
        Some(fill)
    }

    /// Tries the break before a slice, and says whether the page may run past it.
    #[inline]
    fn may_go_on(&mut self, fill: &Fill, at: Cursor, slice: &Slice<C>, emit: &mut impl FnMut(Plan)) -> bool {
        let is_forced = slice.penalty <= -INFINITE_PENALTY;
        self.end_page(fill, at, (!is_forced).then_some(slice.penalty), emit);
        !is_forced
    }

    fn least_notes(&self, fill: &Fill) -> u32 {
        self.galley.notes.due(fill.called, self.start.note_line).0
    }

    fn fullness(&self, fill: &Fill, note_line: u32) -> Fullness {
        let notes = self.galley.notes.height(self.start.note_line..note_line);
        let stretch = fill.stretch + if notes > 0 { self.galley.notes.separator.stretch } else { 0 };
        Fullness { slack: self.height - fill.height - notes, stretch, shrink: fill.shrink }
    }

    fn end_page(&mut self, fill: &Fill, at: Cursor, penalty: Option<i32>, emit: &mut impl FnMut(Plan)) {
        let notes = self.galley.notes;
        let due = notes.due(fill.called, self.start.note_line);
        let note_line = notes.fitting(self.start.note_line, due, self.height - fill.height + fill.shrink);
        let end = Cursor { floats: fill.floats, called: fill.called, note_line, ..at };
        let fullness = self.fullness(fill, note_line);
        let split = if note_line < due.1 { SPLIT_NOTE } else { 0 };
        let cost = fill.cost + split + self.galley.method.cost(fullness, penalty, self.galley.line);
        let (start, top_floats, choices) = (self.start, self.top_floats, fill.choices);
        let plan = Plan { start, end, top_floats, choices, fullness, is_last: penalty.is_none(), cost };
        if penalty.is_none_or(|penalty| penalty < INFINITE_PENALTY) && fullness.overfull() == 0 {
            self.found = true;
            emit(plan);
        } else if self.last_resort.is_none() || fullness.overfull() == 0 {
            self.last_resort = Some(plan);
        }
    }
}

/// Of two pages that are filled alike, only the cheaper can be part of the best solution.
fn keep(fills: &mut Vec<Fill>, fill: Option<Fill>) {
    let Some(fill) = fill else { return };
    let key = |fill: &Fill| (fill.height, fill.stretch, fill.shrink, fill.floats, fill.has_text);
    match fills.iter_mut().find(|kept| key(kept) == key(&fill)) {
        Some(kept) if fill.cost < kept.cost => *kept = fill,
        Some(_) => {}
        None => fills.push(fill),
    }
}
