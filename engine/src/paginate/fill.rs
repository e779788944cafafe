//! Every way to fill one page: its paragraphs' settings, its floats and its share of the footnotes.

use reglet_model::length::Sp;
use reglet_style::keys::PageBreaking;

use super::cost::{DEFERRED_FLOAT, Ending, Fullness, LAST_RESORT, SPLIT_NOTE, hopeless_gap, page_cost};
use super::material::{Cursor, Material, Plan};
use crate::frame::Slice;
use crate::linebreak::INFINITE_PENALTY;

/// The ways of filling one page that are followed at once.
const FILLS: usize = 16;
/// So many entries of a page have room in [`Plan::choices`]. Later ones keep their best setting.
const CHOICES: u32 = 64;

/// No more floats wait at once, or each page would look through all those that follow it.
const MOST_WAITING: usize = 64;

/// Glue that stretches to this many times its due is infinitely bad.
const LOOSEST: Sp = 5;

/// A partly filled page.
#[derive(Clone, Copy, Default)]
struct Fill {
    /// The natural height of what it has, without footnotes, and how far its glue can change that.
    height: Sp,
    stretch: Sp,
    shrink: Sp,
    /// That of its last slice.
    overhang: Sp,
    /// That of its paragraphs' settings and of the floats that it has put off.
    cost: i64,
    /// As in [`Plan::choices`].
    choices: u128,
    /// The number of choices made.
    chosen: u32,
    /// The floats placed and the footnotes called, on this page and those before.
    floats: u32,
    called: u32,
    /// Whether it has anything but floats from earlier pages.
    has_text: bool,
}

/// Finds every way to end the page that starts at one cursor.
pub(super) struct PageSearch<'a, C> {
    material: &'a Material<'a, C>,
    start: Cursor,
    height: Sp,
    /// The floats from earlier pages that it starts with.
    top_floats: u32,
    /// Whether a page that obeys every rule has been found.
    found: bool,
    /// A page that costs more than this would not be kept.
    budget: i64,
    /// The fullest page that breaks a rule, for when none obeys them all.
    last_resort: Option<Plan>,
}

impl<'a, C> PageSearch<'a, C> {
    pub fn new(material: &'a Material<'a, C>, start: Cursor, height: Sp, budget: i64) -> Self {
        Self { material, start, height, top_floats: 0, found: false, budget, last_resort: None }
    }

    pub fn run(&mut self, emit: &mut impl FnMut(Plan)) {
        let top = self.place_waiting_floats();
        let count = self.material.entries.len() as u32;
        let has_carry = self.material.notes.due(top.called, self.start.note_line).1 > self.start.note_line;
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
        let waiting = self.material.floats[fill.floats as usize..]
            .iter()
            .take_while(|&&entry| entry < self.start.entry);
        for entry in waiting.map(|&entry| &self.material.entries[entry as usize]) {
            let (slice, skip) = (&entry.variants[0].slices[0], entry.floating.map_or(0, |it| it.top_skip));
            let height =
                fill.height + slice.height + skip + if self.top_floats == 0 { slice.resume } else { 0 };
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
        let entry = &self.material.entries[index as usize];
        let here = Cursor { entry: index, ..Cursor::default() };
        if index == self.start.entry && self.start.slice > 0 {
            return keep(next, self.add_slices(*fill, self.start, emit));
        }
        if let Some(first) = entry.variants[0].slices.first().filter(|_| fill.has_text)
            && !self.may_go_on(fill, here, first, emit)
        {
            return;
        }
        if entry.is_float() {
            if self.material.floats.get(fill.floats as usize) == Some(&index) {
                keep(next, self.add_slices(Fill { floats: fill.floats + 1, ..*fill }, here, emit));
            }
            // A float waits only if that lets something else onto the page.
            let last = self.material.floats.get(fill.floats as usize + MOST_WAITING);
            if (fill.has_text || self.top_floats > 0) && last.is_none_or(|&last| last > index) {
                keep(next, Some(Fill { cost: fill.cost + DEFERRED_FLOAT, ..*fill }));
            }
            return;
        }
        let is_free = self.material.method == PageBreaking::Optimal && fill.chosen < CHOICES;
        for (number, variant) in entry.variants.iter().enumerate().take(if is_free { 4 } else { 1 }) {
            let mut fill = Fill { cost: fill.cost + variant.cost, ..*fill };
            if fill.cost > self.budget {
                continue;
            }
            if entry.variants.len() > 1 && is_free {
                fill.choices |= (number as u128) << (2 * fill.chosen);
                fill.chosen += 1;
            }
            keep(next, self.add_slices(fill, Cursor { variant: number as u8, ..here }, emit));
        }
    }

    fn add_slices(&mut self, mut fill: Fill, from: Cursor, emit: &mut impl FnMut(Plan)) -> Option<Fill> {
        let slices = &self.material.entries[from.entry as usize].variants[usize::from(from.variant)].slices;
        let first = from.slice as usize + self.skim(&mut fill, &slices[from.slice as usize..]);
        for (index, slice) in slices.iter().enumerate().skip(first) {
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
                overhang: slice.overhang.into(),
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

    /// Adds the slices that are so high on the page that no break before them is worth pricing, and counts them.
    fn skim(&self, fill: &mut Fill, slices: &[Slice<C>]) -> usize {
        if !fill.has_text || fill.overhang > 0 || self.least_notes(fill) > self.start.note_line {
            return 0;
        }
        let room =
            self.height.saturating_sub(hopeless_gap(self.material.method, self.budget, self.material.line));
        for (count, slice) in slices.iter().enumerate() {
            let (height, stretch) =
                (fill.height + slice.glue.width + slice.height, fill.stretch + slice.glue.stretch);
            let is_plain = slice.notes == 0
                && slice.overhang == 0
                && slice.glue.order == 0
                && slice.penalty > -INFINITE_PENALTY;
            if !is_plain || height + LOOSEST * stretch.max(0) >= room || slice.glue.width < 0 {
                return count;
            }
            (fill.height, fill.stretch, fill.shrink) = (height, stretch, fill.shrink + slice.glue.shrink);
        }
        slices.len()
    }

    /// Tries the break before a slice, and says whether the page may run past it.
    #[inline]
    fn may_go_on(&mut self, fill: &Fill, at: Cursor, slice: &Slice<C>, emit: &mut impl FnMut(Plan)) -> bool {
        let is_forced = slice.penalty <= -INFINITE_PENALTY;
        self.end_page(fill, at, (!is_forced).then_some(slice.penalty), emit);
        !is_forced
    }

    fn least_notes(&self, fill: &Fill) -> u32 {
        self.material.notes.due(fill.called, self.start.note_line).0
    }

    fn fullness(&self, fill: &Fill, note_line: u32) -> Fullness {
        let notes = self.material.notes.height(self.start.note_line..note_line);
        let stretch = fill.stretch + if notes > 0 { self.material.notes.separator.stretch } else { 0 };
        Fullness { slack: self.height - fill.height - fill.overhang - notes, stretch, shrink: fill.shrink }
    }

    fn end_page(&mut self, fill: &Fill, at: Cursor, penalty: Option<i32>, emit: &mut impl FnMut(Plan)) {
        let notes = self.material.notes;
        let due = notes.due(fill.called, self.start.note_line);
        let note_line =
            notes.fitting(self.start.note_line, due, self.height - fill.height - fill.overhang + fill.shrink);
        let end = Cursor { floats: fill.floats, called: fill.called, note_line, ..at };
        let fullness = self.fullness(fill, note_line);
        let split = if note_line < due.1 { SPLIT_NOTE } else { 0 };
        let ending = penalty.map(|penalty| {
            let is_judged = penalty < INFINITE_PENALTY && fullness.slack > fullness.stretch;
            Ending {
                penalty,
                is_avoided: self.material.is_avoided(at),
                left_out: is_judged.then(|| self.material.left_out(at, fullness.slack)).flatten(),
            }
        });
        let cost = fill.cost + split + page_cost(self.material.method, fullness, ending, self.material.line);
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
