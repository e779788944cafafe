//! The Knuth–Plass line breaker, as e-TeX has it. Section numbers are those of *TeX: The Program*.
//!
//! It is a pure function of measured items, line widths and parameters, and knows no fonts, tags or pages.

mod fit;
mod pack;
mod search;

use reglet_model::length::{Glue, Sp};

pub use pack::{GlueSet, Totals, badness};
use search::{Pass, Search};

/// A penalty that forbids a break. Its negative forces one.
pub const INFINITE_PENALTY: i32 = 10_000;

/// The badness of a line that is as loose as can be told apart.
pub const INFINITE_BADNESS: i32 = 10_000;

/// A piece of a paragraph.
#[derive(Clone, Copy, Debug)]
pub enum Item {
    Box(Solid),
    Glue(Glue),
    /// An explicit kern: a breakpoint if glue follows, and dropped after a break.
    Kern(Sp),
    Penalty(i32),
    Discretionary(Discretionary),
}

impl Item {
    pub fn solid(width: Sp) -> Self {
        Self::Box(Solid { width, ..Solid::default() })
    }

    fn is_discardable(&self) -> bool {
        matches!(self, Self::Glue(_) | Self::Kern(_) | Self::Penalty(_))
    }
}

/// Something that cannot be broken.
#[derive(Clone, Copy, Debug, Default)]
pub struct Solid {
    pub width: Sp,
    /// How far font expansion can widen or narrow it.
    pub give: i32,
    /// How far it protrudes into the margin at the start of a line.
    pub hang_start: i32,
    /// How far it protrudes into the margin at the end of a line.
    pub hang_end: i32,
}

/// The widths of what ends a line, starts the next, or stands there if the line is not broken.
#[derive(Clone, Copy, Debug, Default)]
pub struct Discretionary {
    pub pre: Option<i32>,
    pub post: Option<i32>,
    pub unbroken: i32,
    /// Added to the hyphen penalty.
    pub surcharge: i32,
}

/// The parameters of TeX and e-TeX, under their names.
#[derive(Clone, Copy, Debug, Default)]
pub struct BreakParams {
    pub left_skip: Glue,
    pub right_skip: Glue,
    pub par_fill_skip: Glue,
    pub pretolerance: i32,
    pub tolerance: i32,
    pub emergency_stretch: Sp,
    pub line_penalty: i32,
    pub hyphen_penalty: i32,
    pub ex_hyphen_penalty: i32,
    pub adj_demerits: i32,
    pub double_hyphen_demerits: i32,
    pub final_hyphen_demerits: i32,
    pub looseness: i32,
    pub last_line_fit: i32,
    /// Not one of TeX's: charged for a line whose glue is set to a ratio of 1, and by the square for others.
    pub spacing_demerits: i32,
    /// TeX gives up on a setting whose demerits pass 2³⁰. That is lifted for paragraphs it could not hold.
    pub unbounded_demerits: bool,
}

/// A paragraph's items, which are hyphenated only if the first pass fails.
pub trait Source {
    fn items(&mut self, hyphenated: bool) -> &[Item];
}

impl Source for &[Item] {
    fn items(&mut self, _: bool) -> &[Item] {
        self
    }
}

/// One line of a broken paragraph.
#[derive(Clone, Copy, Debug)]
pub struct SetLine {
    /// The item at which it ends; the number of items for the last line.
    pub end: usize,
    /// The first item that the next line keeps.
    pub resume: usize,
    /// Whether it ends at a discretionary.
    pub broken: bool,
    pub set: GlueSet,
}

/// One way to break a paragraph.
#[derive(Clone, Debug, Default)]
pub struct Setting {
    pub lines: Vec<SetLine>,
    pub demerits: i64,
    /// Whether the indices are those of the hyphenated items.
    pub hyphenated: bool,
    /// `par_fill_skip`, as last-line fit has left it.
    pub par_fill_skip: Glue,
}

/// Finds the best breaks in up to three passes (§863). `widths` has one entry a line; the last repeats.
pub fn break_lines(source: &mut impl Source, widths: &[Sp], params: &BreakParams) -> Setting {
    let first = Pass { threshold: params.pretolerance, ..Pass::default() };
    let second = Pass { threshold: params.tolerance, hyphenated: true, ..Pass::default() };
    let earlier = [(first, params.pretolerance >= 0), (second, params.emergency_stretch > 0)];
    for (pass, _) in earlier.into_iter().filter(|&(_, is_run)| is_run) {
        let search = Search::run(source.items(pass.hyphenated), widths, params, pass, params.looseness != 0);
        if let Some((best, looseness)) = search.choose(params.looseness)
            && looseness == params.looseness
        {
            return search.setting(Some(best));
        }
    }
    let last = Pass { extra_stretch: params.emergency_stretch.max(0), is_final: true, ..second };
    let search = Search::run(source.items(true), widths, params, last, params.looseness != 0);
    search.setting(search.choose(params.looseness).map(|(best, _)| best))
}

/// No line is set worse than this only to change the length of its paragraph.
const NEIGHBOUR_TOLERANCE: i32 = 200;

/// The best tolerable settings that have one line fewer and one line more than `best`.
pub fn neighbours(items: &[Item], widths: &[Sp], params: &BreakParams, best: &Setting) -> Vec<Setting> {
    let pass = Pass {
        threshold: params.tolerance.min(NEIGHBOUR_TOLERANCE),
        hyphenated: best.hyphenated,
        ..Pass::default()
    };
    let search = Search::run(items, widths, params, pass, true);
    let counts = [best.lines.len() - 1, best.lines.len() + 1];
    counts
        .into_iter()
        .filter_map(|count| search.with_lines(count))
        .map(|end| search.setting(Some(end)))
        .collect()
}

/// One pass that accepts any line that is not overfull, for a paragraph that the three could not fit.
pub fn rescue(items: &[Item], widths: &[Sp], params: &BreakParams) -> Setting {
    let run = |threshold: i32, is_final: bool| {
        let pass = Pass { threshold, hyphenated: true, extra_stretch: params.emergency_stretch, is_final };
        let search = Search::run(items, widths, params, pass, false);
        let best = search.choose(0).map(|(best, _)| best);
        (is_final || best.is_some()).then(|| search.setting(best))
    };
    // Weighing every line between any two letters is slow, so a very long paragraph tries the well-filled ones first.
    let quick = (items.len() > 50_000).then(|| run(0, false)).flatten();
    quick.or_else(|| run(INFINITE_BADNESS, true)).unwrap_or_default()
}
