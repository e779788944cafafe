//! One pass over a paragraph: the active breakpoints and the best way to reach each.

use reglet_model::length::{Glue, Sp};

use super::fit::Fit;
use super::pack::{hang_start, line_end, line_width, pack_lines, skips};
use super::{BreakParams, INFINITE_BADNESS, INFINITE_PENALTY, Item, Setting, Totals, badness};

const AWFUL_BAD: i64 = (1 << 30) - 1;

#[derive(Clone, Copy, Default)]
pub(super) struct Pass {
    pub threshold: i32,
    pub hyphenated: bool,
    pub extra_stretch: Sp,
    /// The last pass keeps an overfull line rather than fail.
    pub is_final: bool,
}

/// A feasible break. In place of TeX's delta nodes it has the running totals at which the next line starts.
#[derive(Clone, Copy, Default)]
struct Feasible {
    start: Totals,
    /// The width of the line that starts here.
    width: Sp,
    demerits: i64,
    fit: Fit,
    item: u32,
    previous: u32,
    /// The number of the line that starts here.
    line: u32,
    broken: bool,
}

#[derive(Clone, Copy)]
struct Breakpoint {
    item: usize,
    penalty: i32,
    broken: bool,
    /// The running totals with the skips of a line and whatever ends it here.
    end: Totals,
}

#[derive(Clone, Copy)]
struct Candidate {
    demerits: i64,
    from: u32,
    fit: Fit,
}

/// How far some totals reach with all that font expansion gives, and in 256ths with all tolerable stretch too.
#[derive(Clone, Copy)]
struct Reach {
    expanded: Sp,
    stretched: Sp,
}

impl Reach {
    /// `None` if there is infinite stretch.
    #[inline]
    fn of(totals: &Totals, width: Sp, ratio: Sp) -> Option<Self> {
        let (expanded, [finite, infinite @ ..]) = (totals.width + totals.give + width, totals.stretch);
        (infinite == [0; 3]).then_some(Self { expanded, stretched: expanded * 256 + finite * ratio })
    }
}

pub(super) struct Search<'a> {
    items: &'a [Item],
    widths: &'a [Sp],
    params: &'a BreakParams,
    pass: Pass,
    /// Lines after this one are all alike, so that their number does not matter.
    easy_line: u32,
    fits_last_line: bool,
    /// In 256ths: a line that stretches by more than this is surely past the threshold.
    hopeless_ratio: Option<Sp>,
    background: Totals,
    running: Totals,
    nodes: Vec<Feasible>,
    active: Vec<u32>,
    survivors: Vec<u32>,
    /// For each fitness class.
    best: [Option<Candidate>; 4],
    has_best: bool,
    /// The next item that a break keeps, and the running totals there.
    kept: (usize, Totals),
    /// Up to here, every line from an active break is too short. `None` if that is not known.
    horizon: Option<Reach>,
}

impl<'a> Search<'a> {
    /// With `by_line_count`, settings with different numbers of lines are all kept.
    pub fn run(
        items: &'a [Item],
        widths: &'a [Sp],
        params: &'a BreakParams,
        mut pass: Pass,
        by_line_count: bool,
    ) -> Self {
        pass.threshold = pass.threshold.min(INFINITE_BADNESS);
        let mut background = skips(params);
        let fill = params.par_fill_skip;
        let fits_last_line =
            params.last_line_fit > 0 && fill.stretch > 0 && fill.order > 0 && background.order() == 0;
        background.stretch[0] += pass.extra_stretch;
        let start = Totals { width: hang_start(items.first()), ..Totals::default() };
        let width = line_width(widths, 0);
        let first = Feasible { start, width, line: 1, fit: Fit::PERFECT, ..Feasible::default() };
        let mut search = Self {
            items,
            widths,
            params,
            pass,
            easy_line: if by_line_count { u32::MAX } else { widths.len().saturating_sub(1) as u32 },
            fits_last_line,
            hopeless_ratio: hopeless_ratio(pass.threshold),
            background,
            running: Totals::default(),
            nodes: Vec::with_capacity(items.len() / 4 + 2),
            active: vec![0],
            survivors: Vec::new(),
            best: [None; 4],
            has_best: false,
            kept: (0, Totals::default()),
            horizon: None,
        };
        search.nodes.push(first);
        search.scan();
        search
    }

    fn scan(&mut self) {
        for (index, item) in self.items.iter().enumerate() {
            if let Some(penalty) = self.penalty_at(index).filter(|&penalty| penalty < INFINITE_PENALTY) {
                self.try_break(index, penalty.max(-INFINITE_PENALTY));
                if self.active.is_empty() {
                    return;
                }
            }
            self.running.add(item);
        }
        self.running.add_glue(self.params.par_fill_skip);
        self.try_break(self.items.len(), -INFINITE_PENALTY);
    }

    /// The cost of breaking at an item, if it is a breakpoint (§866).
    fn penalty_at(&self, index: usize) -> Option<i32> {
        match self.items[index] {
            Item::Box(_) => None,
            Item::Glue(_) => (index > 0 && !self.items[index - 1].is_discardable()).then_some(0),
            Item::Kern(_) => matches!(self.items.get(index + 1), Some(Item::Glue(_))).then_some(0),
            Item::Penalty(penalty) => Some(penalty),
            Item::Discretionary(it) => {
                let penalty =
                    if it.pre.is_some() { self.params.hyphen_penalty } else { self.params.ex_hyphen_penalty };
                Some(penalty.saturating_add(it.surcharge))
            }
        }
    }

    /// Tries a line from each active break to this one (§829).
    fn try_break(&mut self, item: usize, penalty: i32) {
        let broken = !matches!(self.items.get(item), Some(Item::Glue(_) | Item::Kern(_) | Item::Penalty(_)));
        let mut end = self.running;
        end.width += self.background.width + line_end(self.items, item);
        end.shrink += self.background.shrink;
        let (own, added) = (end.stretch, self.background.stretch);
        end.stretch = [own[0] + added[0], own[1] + added[1], own[2] + added[2], own[3] + added[3]];
        if penalty > -INFINITE_PENALTY && self.is_within_horizon(&end) {
            return;
        }
        let at = Breakpoint { item, penalty, broken, end };

        let active = std::mem::take(&mut self.active);
        let mut class = 0;
        for (position, &from) in active.iter().enumerate() {
            let line = self.nodes[from as usize].line;
            if line > class {
                if class != self.easy_line {
                    self.activate(&at);
                }
                class = if line > self.easy_line { u32::MAX } else { line };
            }
            let node = &self.nodes[from as usize];
            if self.is_too_short(node, &at) || self.try_line(from, &at, position + 1 == active.len()) {
                self.survivors.push(from);
            }
        }
        self.activate(&at);
        self.active = std::mem::replace(&mut self.survivors, active);
        self.survivors.clear();
        self.horizon = self.nearest_reach();
    }

    /// What [`Search::is_too_short`] would say of all the active breaks.
    #[inline]
    fn is_within_horizon(&self, end: &Totals) -> bool {
        let Some((horizon, ratio)) = self.horizon.zip(self.hopeless_ratio) else { return false };
        Reach::of(end, 0, ratio)
            .is_some_and(|it| it.expanded < horizon.expanded && it.stretched < horizon.stretched)
    }

    fn nearest_reach(&self) -> Option<Reach> {
        let (ratio, mut least) = (self.hopeless_ratio?, Reach { expanded: Sp::MAX, stretched: Sp::MAX });
        for node in self.active.iter().map(|&it| &self.nodes[it as usize]) {
            let own = Reach::of(&node.start, node.width, ratio)?;
            least = Reach {
                expanded: least.expanded.min(own.expanded),
                stretched: least.stretched.min(own.stretched),
            };
        }
        Some(least)
    }

    /// Most lines that are tried are far too short. This tells so without a division.
    #[inline]
    fn is_too_short(&self, from: &Feasible, at: &Breakpoint) -> bool {
        let line = at.end - from.start;
        let is_finite = line.stretch[1] | line.stretch[2] | line.stretch[3] == 0;
        let can_tell = is_finite && at.penalty > -INFINITE_PENALTY;
        let shortfall = from.width - line.width - line.give;
        self.hopeless_ratio
            .is_some_and(|ratio| can_tell && shortfall * 256 > (line.stretch[0] * ratio).max(0))
    }

    /// Records the line if it is feasible, and says whether its start stays active (§851).
    fn try_line(&mut self, from: u32, at: &Breakpoint, is_last: bool) -> bool {
        let node = &self.nodes[from as usize];
        let line = at.end - node.start;
        let (shortfall, forced) = (line.shortfall(node.width), at.penalty == -INFINITE_PENALTY);
        let fit = self.fit(node, &line, shortfall, at.item == self.items.len());
        let stays = fit.badness <= INFINITE_BADNESS && !forced;
        let is_only_hope =
            !stays && self.pass.is_final && is_last && self.survivors.is_empty() && !self.has_best;
        if is_only_hope || fit.badness <= self.pass.threshold {
            let demerits = node.demerits
                + if is_only_hope { 0 } else { self.demerits(node, fit, at) + self.unevenness(&line, fit) };
            let ceiling = if self.params.unbounded_demerits { i64::MAX } else { AWFUL_BAD };
            let best = &mut self.best[usize::from(fit.class)];
            if demerits <= best.map_or(ceiling, |best| best.demerits) {
                (*best, self.has_best) = (Some(Candidate { demerits, from, fit }), true);
            }
        }
        stays
    }

    fn fit(&self, from: &Feasible, line: &Totals, shortfall: Sp, ends_paragraph: bool) -> Fit {
        let fit = match shortfall {
            ..=0 => Fit::shrunk(-shortfall, line.shrink),
            _ if line.order() == 0 => Fit::stretched(shortfall, line.stretch[0]),
            _ => {
                let fitted = (self.fits_last_line && ends_paragraph)
                    .then(|| from.fit.last_line(line, shortfall, self.params));
                return fitted.flatten().unwrap_or(Fit::PERFECT);
            }
        };
        if ends_paragraph { Fit { shortfall: 0, ..fit } } else { fit }
    }

    /// TeX's demerits hardly tell a good line from a perfect one. These grow with the square of the
    /// change in a word space, whether it is wider or narrower.
    fn unevenness(&self, line: &Totals, fit: Fit) -> i64 {
        if self.params.spacing_demerits == 0 || line.stretch[0] <= 0 {
            return 0;
        }
        let ratio = (fit.shortfall.abs() * 256 / line.stretch[0]).min(1024);
        (i64::from(self.params.spacing_demerits) * ratio * ratio) >> 16
    }

    /// §859.
    fn demerits(&self, from: &Feasible, fit: Fit, at: &Breakpoint) -> i64 {
        let params = self.params;
        let mut demerits = (i64::from(params.line_penalty) + i64::from(fit.badness)).abs().min(10_000).pow(2);
        if at.penalty > -INFINITE_PENALTY {
            demerits += i64::from(at.penalty) * i64::from(at.penalty.abs());
        }
        if at.broken && from.broken {
            let is_final = at.item == self.items.len();
            demerits += i64::from(if is_final {
                params.final_hyphen_demerits
            } else {
                params.double_hyphen_demerits
            });
        }
        if fit.class.abs_diff(from.fit.class) > 1 {
            demerits += i64::from(params.adj_demerits);
        }
        demerits
    }

    /// Makes active nodes of the best feasible breaks just found (§836).
    #[inline]
    fn activate(&mut self, at: &Breakpoint) {
        if std::mem::take(&mut self.has_best) {
            self.activate_best(at);
        }
    }

    fn activate_best(&mut self, at: &Breakpoint) {
        let Some(least) = self.best.iter().flatten().map(|best| best.demerits).min() else { return };
        let bound = least + i64::from(self.params.adj_demerits).abs();
        let start = self.start_after(at.item);
        for best in std::mem::take(&mut self.best).into_iter().flatten().filter(|best| best.demerits <= bound)
        {
            self.survivors.push(self.nodes.len() as u32);
            let line = self.nodes[best.from as usize].line + 1;
            self.nodes.push(Feasible {
                start,
                width: line_width(self.widths, line as usize - 1),
                demerits: best.demerits,
                fit: best.fit,
                item: at.item as u32,
                previous: best.from,
                line,
                broken: at.broken,
            });
        }
    }

    /// The running totals at the start of the line after a break (§837).
    fn start_after(&mut self, item: usize) -> Totals {
        let (mut index, mut totals) = (item, self.running);
        if let Some(whole @ Item::Discretionary(discretionary)) = self.items.get(item) {
            totals.add(whole);
            index += 1;
            if let Some(post) = discretionary.post {
                return Totals { width: totals.width - Sp::from(post), ..totals };
            }
        }
        // Breaks in one run of discardable items share its end, which keeps a long run linear.
        if self.kept.0 <= index {
            while let Some(dropped) = self.items.get(index).filter(|item| item.is_discardable()) {
                totals.add(dropped);
                index += 1;
            }
            totals.width += hang_start(self.items.get(index));
            self.kept = (index, totals);
        }
        self.kept.1
    }

    /// The end of the best setting, and the looseness that it has (§874).
    pub fn choose(&self, looseness: i32) -> Option<(u32, i32)> {
        let node = |end: u32| &self.nodes[end as usize];
        let best = self.active.iter().copied().min_by_key(|&end| node(end).demerits)?;
        let wanted = looseness.min(0)..=looseness.max(0);
        let ends = self.active.iter().map(|&end| (end, node(end).line as i32 - node(best).line as i32));
        ends.filter(|(_, difference)| wanted.contains(difference))
            .min_by_key(|&(end, difference)| (-difference.abs(), node(end).demerits))
    }

    pub fn with_lines(&self, count: usize) -> Option<u32> {
        let ends =
            self.active.iter().copied().filter(|&end| self.nodes[end as usize].line as usize == count + 1);
        ends.min_by_key(|&end| self.nodes[end as usize].demerits)
    }

    /// The lines that lead to `end`; without one, a single line.
    pub fn setting(&self, end: Option<u32>) -> Setting {
        let last = &self.nodes[end.unwrap_or(0) as usize];
        let path = std::iter::successors(Some(last), |node| Some(&self.nodes[node.previous as usize]));
        let mut breaks: Vec<usize> =
            path.take_while(|node| node.line > 1).map(|node| node.item as usize).collect();
        breaks.reverse();
        if breaks.is_empty() {
            breaks.push(self.items.len());
        }
        let mut fill = self.params.par_fill_skip;
        if self.fits_last_line && last.fit.shortfall != 0 {
            fill = Glue { width: fill.width + last.fit.shortfall - last.fit.glue, stretch: 0, ..fill };
        }
        let lines = pack_lines(self.items, self.widths, self.params, &breaks, fill);
        Setting { lines, demerits: last.demerits, hyphenated: self.pass.hyphenated, par_fill_skip: fill }
    }
}

fn hopeless_ratio(threshold: i32) -> Option<Sp> {
    (1..=48).map(|step| step * 32).find(|&ratio| badness((ratio - 8) << 12, 256 << 12) > threshold)
}
