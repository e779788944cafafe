use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use reglet_model::length::{Glue, PT, Sp};
use reglet_style::keys::PageBreaking;

use super::cost::{DEFERRED_FLOAT, Ending, Fullness, LAST_RESORT, SPLIT_NOTE, page_cost};
use super::material::{Cursor, Material, NoteMetrics, Plan, floats_of};
use crate::frame::{Entry, Slice, Variant};

const LINE: Sp = 10 * PT;
const PAGE: Sp = 6 * LINE;

/// Paragraphs of up to four lines, some with a longer variant or a footnote of up to three lines, and floats.
fn materials(tallest: Sp) -> impl Strategy<Value = (Vec<Entry<()>>, NoteMetrics)> {
    let penalty = prop::sample::select(vec![0, 0, 150, -300, 10_000]);
    let entry = (1..5usize, 0..3i64, penalty, prop::option::of(0..9000i64), 0..8u32, 0..6u8, 1..=tallest);
    prop::collection::vec(entry, 1..6).prop_map(|specs| {
        let mut notes =
            NoteMetrics { starts: vec![0], separator: Glue::fixed(LINE / 2), ..NoteMetrics::default() };
        let mut entries = Vec::new();
        for (lines, give, penalty, longer, note_lines, kind, height) in specs {
            if kind == 0 {
                let slice = Slice { height: height * LINE, ..Slice::default() };
                entries.push(Entry { floating: Some(Default::default()), ..Entry::fixed(vec![slice]) });
                continue;
            }
            let has_note = (1..4).contains(&note_lines);
            if has_note {
                notes.starts.push(notes.starts.last().unwrap() + note_lines);
            }
            let slices = |count: usize| {
                let mut slices = vec![Slice { height: LINE, ..Slice::default() }; count];
                slices[0].glue =
                    Glue { width: give * LINE / 2, stretch: give * LINE / 2, order: 0, shrink: give * PT };
                slices[count - 1].penalty = 150;
                slices[0].penalty = penalty;
                slices[0].height = if kind == 1 { height * LINE } else { LINE };
                slices[count - 1].notes = if has_note { notes.starts.len() as u32 - 1 } else { 0 };
                slices
            };
            let mut entry = Entry::fixed(slices(lines));
            entry.variants.extend(longer.map(|cost| Variant { cost, slices: slices(lines + 1) }));
            entries.push(entry);
        }
        let count = *notes.starts.last().unwrap();
        notes.tops = (0..=count).map(|line| Sp::from(line) * LINE).collect();
        notes.breakable = vec![true; count as usize];
        (entries, notes)
    })
}

fn paginate(entries: &[Entry<()>], notes: &NoteMetrics, method: PageBreaking) -> Vec<Plan> {
    let floats = floats_of(entries);
    let material = Material { entries, floats: &floats, notes, method, line: LINE, is_cancelled: &|| false };
    material.paginate(Cursor::default(), |_| PAGE, usize::MAX).unwrap()
}

/// Tries every variant, every break and every deferral, with nothing merged or pruned.
struct Exhaustive<'a> {
    list: Vec<(&'a Slice<()>, Cursor)>,
    material: Material<'a, ()>,
    notes: &'a NoteMetrics,
}

#[derive(Clone, Default)]
struct Trial {
    height: Sp,
    stretch: Sp,
    shrink: Sp,
    has_text: bool,
    has_floats: bool,
    waiting: Vec<Sp>,
    called: usize,
    note_line: u32,
}

impl Exhaustive<'_> {
    fn best(entries: &[Entry<()>], notes: &NoteMetrics) -> Option<i64> {
        let costs = (0..1usize << entries.len()).filter_map(|choice| {
            let (mut list, mut cost) = (Vec::new(), 0);
            for (index, entry) in entries.iter().enumerate() {
                let variant = entry.variants.get(choice >> index & 1)?;
                cost += variant.cost;
                for (number, slice) in (0..).zip(&variant.slices) {
                    let variant = if number > 0 { (choice >> index & 1) as u8 } else { 0 };
                    list.push((
                        slice,
                        Cursor { entry: index as u32, slice: number, variant, ..Cursor::default() },
                    ));
                }
            }
            let material = Material {
                entries,
                floats: &[],
                notes,
                method: PageBreaking::Optimal,
                line: LINE,
                is_cancelled: &|| false,
            };
            Some(cost + Exhaustive { list, material, notes }.start_page(0, Trial::default())?)
        });
        costs.min()
    }

    fn start_page(&self, at: usize, old: Trial) -> Option<i64> {
        let mut page =
            Trial { waiting: old.waiting, called: old.called, note_line: old.note_line, ..Trial::default() };
        let has_carry = page.note_line < self.notes.starts[page.called];
        if at == self.list.len() && page.waiting.is_empty() && !has_carry {
            return Some(0);
        }
        while page.waiting.first().is_some_and(|height| page.height + height <= PAGE) {
            page.height += page.waiting.remove(0);
            page.has_floats = true;
        }
        let without_text = ((page.has_floats || has_carry) && at < self.list.len())
            .then(|| self.end_page(at, &page, Some(0)));
        without_text.flatten().into_iter().chain(self.fill(at, page)).min()
    }

    fn fill(&self, at: usize, page: Trial) -> Option<i64> {
        let Some(&(slice, cursor)) = self.list.get(at) else { return self.end_page(at, &page, None) };
        let is_float = self.material.entries[cursor.entry as usize].is_float();
        let mut costs = Vec::new();
        if page.has_text && slice.penalty < 10_000 {
            costs.push(self.end_page(at, &page, Some(slice.penalty)));
        }
        if is_float && (page.has_text || page.has_floats) {
            let waiting = [&page.waiting[..], &[slice.height]].concat();
            costs
                .push(self.fill(at + 1, Trial { waiting, ..page.clone() }).map(|cost| cost + DEFERRED_FLOAT));
        }
        let glue = if page.has_text { slice.glue } else { Glue::default() };
        let fuller = Trial {
            height: page.height + glue.width + slice.height,
            stretch: page.stretch + glue.stretch,
            shrink: page.shrink + glue.shrink,
            has_text: true,
            called: page.called.max(slice.notes as usize),
            ..page.clone()
        };
        if (!is_float || page.waiting.is_empty()) && fuller.height - fuller.shrink <= PAGE {
            costs.push(self.fill(at + 1, fuller));
        }
        costs.into_iter().flatten().min()
    }

    fn end_page(&self, at: usize, page: &Trial, penalty: Option<i32>) -> Option<i64> {
        let all = self.notes.starts[page.called];
        let least = if all > page.note_line {
            self.notes.starts[page.called - 1].max(page.note_line) + 1
        } else {
            all
        };
        let slack = |end: u32| {
            let lines = Sp::from(end - page.note_line);
            PAGE - page.height - lines * LINE - lines.min(1) * self.notes.separator.width
        };
        let end = (least..=all).rev().find(|&end| slack(end) + page.shrink >= 0)?;
        let fullness = Fullness { slack: slack(end), stretch: page.stretch, shrink: page.shrink };
        let left_out = || {
            self.material.left_out(self.list[at].1, fullness.slack).filter(|_| fullness.slack > page.stretch)
        };
        let ending = penalty.map(|penalty| Ending { penalty, is_avoided: false, left_out: left_out() });
        let cost =
            page_cost(PageBreaking::Optimal, fullness, ending, LINE) + if end < all { SPLIT_NOTE } else { 0 };
        Some(cost + self.start_page(at, Trial { note_line: end, ..page.clone() })?)
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_cost_equals_an_exhaustive_search((entries, notes) in materials(4)) {
        let cost: i64 = paginate(&entries, &notes, PageBreaking::Optimal).iter().map(|plan| plan.cost).sum();
        match Exhaustive::best(&entries, &notes) {
            Some(best) => prop_assert_eq!(cost, best),
            None => prop_assert!(cost >= LAST_RESORT),
        }
    }

    #[test]
    fn everything_is_placed_once_even_if_it_can_never_fit((entries, notes) in materials(20), first_fit: bool) {
        let plans = paginate(&entries, &notes, if first_fit { PageBreaking::FirstFit } else { PageBreaking::Optimal });
        let mut placed = vec![(0, 0); entries.len()];
        for (entry, variant, slices) in plans.iter().flat_map(|plan| plan.contents(&entries)) {
            prop_assert_eq!(placed[entry].1, slices.start);
            placed[entry] = (variant, slices.end);
        }
        let mut deferred = 0;
        for (entry, (variant, count)) in entries.iter().zip(placed) {
            deferred += u32::from(entry.is_float() && count == 0);
            prop_assert!(entry.is_float() || count == entry.variants[variant].slices.len());
        }
        prop_assert_eq!(deferred, plans.iter().map(|plan| plan.top_floats).sum::<u32>());
        prop_assert_eq!(plans.last().unwrap().end.note_line, *notes.starts.last().unwrap());
    }
}
