//! Breaks one paragraph into lines, under the parameters that the galley recorded with it.

use reglet_model::Diagnostic;
use reglet_model::length::{PT, Sp};
use rustc_hash::FxHashSet;

use super::Layouter;
use super::contour::Contour;
use super::cut_words::cut_at;
use super::itemize::{Breaks, Items};
use super::lines::Measures;
use crate::frame::{Body, Entry, HOPELESS_COST, Slice, Variant};
use crate::linebreak::{self, BreakParams, GlueSet, INFINITE_BADNESS, Item, Setting, Source, Totals};
use crate::look::missing_glyph;
use crate::record::Paragraph;
use crate::shape::spacing::expansion;

/// What any setting but the best costs a page, besides its extra demerits.
const VARIANT_COST: i64 = 300;
const DEMERITS_PER_COST: i64 = 12;
/// The line counts for which other settings are sought. A longer paragraph has enough places to break.
const VARIED_LINES: std::ops::Range<usize> = 2..200;
/// With font expansion, most lines can keep their natural word space, and it pays to look for those.
const SPACING_DEMERITS: i32 = 60_000;
/// Paragraphs of more items than this are beyond what TeX could hold.
const HUGE: usize = 4000;
const LEAST_SCALE_PERCENT: Sp = 70;

/// Makes the items of a paragraph only when a pass asks for them.
struct Lazy<'a> {
    layouter: &'a Layouter<'a>,
    paragraph: &'a Paragraph,
    measure: Sp,
    made: Option<(Breaks, Items)>,
}

impl Lazy<'_> {
    fn get(&mut self, breaks: Breaks) -> &Items {
        self.made.take_if(|(made, _)| *made != breaks);
        &self
            .made
            .get_or_insert_with(|| (breaks, self.layouter.itemize(self.paragraph, breaks, self.measure)))
            .1
    }
}

impl Source for Lazy<'_> {
    fn items(&mut self, hyphenated: bool) -> &[Item] {
        &self.get(if hyphenated { Breaks::Hyphenated } else { Breaks::Explicit }).items
    }
}

/// Whether nothing rewards a break in a paragraph that fits on one line.
pub(super) fn prefers_one_line(params: &BreakParams) -> bool {
    let BreakParams {
        hyphen_penalty, ex_hyphen_penalty, final_hyphen_demerits, double_hyphen_demerits, ..
    } = *params;
    let of_hyphens = [hyphen_penalty, ex_hyphen_penalty, final_hyphen_demerits, double_hyphen_demerits];
    params.looseness == 0
        && of_hyphens.into_iter().chain([params.line_penalty, params.adj_demerits]).all(|it| it >= 0)
}

/// The setting of a paragraph that fits on its first line and has no reason to break.
fn single_line(items: &[Item], width: Sp, params: &BreakParams) -> Option<Setting> {
    let mut totals = Totals::default();
    for glue in [params.left_skip, params.right_skip, params.par_fill_skip] {
        totals.add_glue(glue);
    }
    for item in items {
        totals.add(item);
        if totals.width > width || matches!(item, Item::Penalty(..0)) {
            return None;
        }
    }
    let line = linebreak::SetLine {
        end: items.len(),
        resume: items.len(),
        broken: false,
        set: GlueSet::new(&totals, width),
    };
    let setting =
        || Setting { lines: vec![line], demerits: 0, hyphenated: false, par_fill_skip: params.par_fill_skip };
    (totals.order() > 0 && prefers_one_line(params)).then(setting)
}

struct Best {
    setting: Setting,
    /// Those that it was found with.
    params: BreakParams,
    /// Whether it needed breaks anywhere.
    is_rescued: bool,
}

fn best_setting(source: &mut Lazy, measures: &Measures) -> Best {
    let paragraph = source.paragraph;
    let mut params = paragraph.params.breaking;
    params.spacing_demerits = if expansion(&paragraph.params) > 0 { SPACING_DEMERITS } else { 0 };
    let items = source.items(params.pretolerance < 0);
    params.unbounded_demerits = items.len() > HUGE;
    let mut best = single_line(items, measures.widths[0], &params)
        .unwrap_or_else(|| linebreak::break_lines(source, &measures.widths, &params));
    let is_rescued = best.lines.iter().any(|line| line.set.overfull() > paragraph.params.linebreak_fuzz)
        && source.layouter.pay_for_letters(paragraph);
    if is_rescued {
        let emergency_stretch = params.emergency_stretch.max(measures.narrowest / 4);
        let params = BreakParams { emergency_stretch, unbounded_demerits: true, ..params };
        best = linebreak::rescue(&source.get(Breaks::Anywhere).items, &measures.widths, &params);
    }
    Best { setting: best, params, is_rescued }
}

impl Layouter<'_> {
    /// With `flexible`, the paginator gets other settings to choose from.
    pub fn break_paragraph<'a>(
        &self,
        paragraph: &'a Paragraph,
        galley: Sp,
        contour: &Contour,
        flexible: bool,
    ) -> Entry<Body<'a>> {
        let measures = Measures::new(paragraph, galley, contour);
        if !self.pay_for_lines(paragraph, measures.narrowest) {
            return Entry::fixed(vec![Slice::default()]);
        }
        let mut source = Lazy { layouter: self, paragraph, measure: measures.narrowest, made: None };
        let Best { setting: best, params, is_rescued } = best_setting(&mut source, &measures);
        let items = source.made.map(|(_, items)| items).unwrap_or_default();
        self.report(paragraph, &best, &items);
        self.report_small_formulas(paragraph, measures.narrowest);
        if is_rescued && self.reports_cuts {
            self.report_cuts(paragraph, &best, &items);
        }
        let mut settings = Vec::new();
        // The lines after a formula count on from these, in the same shape.
        let is_counted =
            paragraph.is_counted || (paragraph.part.is_interrupted && paragraph.params.shape.is_some());
        if flexible
            && !is_counted
            && !is_rescued
            && params.looseness == 0
            && paragraph.params.is_justified()
            && VARIED_LINES.contains(&best.lines.len())
        {
            settings = linebreak::neighbours(&items.items, &measures.widths, &params, &best);
        }
        let variant = |setting: &Setting, cost| Variant {
            cost,
            slices: self.slices(paragraph, setting, &items, &measures, is_rescued),
        };
        let priced = settings
            .iter()
            .map(|other| (other, VARIANT_COST + (other.demerits - best.demerits).max(0) / DEMERITS_PER_COST));
        let others =
            priced.filter(|&(_, cost)| cost < HOPELESS_COST).map(|(other, cost)| variant(other, cost));
        Entry {
            variants: [variant(&best, 0)].into_iter().chain(others).collect(),
            floating: None,
            tolerance: Some(paragraph.params.page_tolerance),
        }
    }

    /// A formula that is scaled down passes unremarked only while it is easy to read.
    fn report_small_formulas(&self, paragraph: &Paragraph, measure: Sp) {
        for (run, math) in paragraph.formulas() {
            let percent = measure * 100 / math.piece.width.max(1);
            if percent < LEAST_SCALE_PERCENT && math.piece.width > run.format.look.size * 4 {
                let message = format!("the formula is wider than the line, and is scaled down to {percent}%");
                let help = "break it into lines, as with `multline` or `split`";
                self.warn(Diagnostic::warning("math", &math.location, message, help));
            }
        }
    }

    /// Code and addresses are expected to be cut anywhere. Words and numbers are not.
    fn report_cuts(&self, paragraph: &Paragraph, setting: &Setting, items: &Items) {
        let (text, mut reported) = (&*paragraph.text, 0);
        for line in setting.lines.iter().filter(|line| items.is_anywhere(line.end)) {
            let at = items.offsets[line.end] as usize;
            let is_code =
                paragraph.runs_in(at as u32, at as u32 + 1).iter().any(|run| run.format.look.request.code);
            if at < reported || is_code {
                continue;
            }
            let Some(piece) = cut_at(text, at) else { continue };
            let shown: String = text[piece.clone()].chars().take(60).collect();
            let message = format!("`{shown}` is wider than its line, and is cut");
            let help = "widen the measure or the column, or use a smaller font";
            self.warn(Diagnostic::warning("cut-word", &paragraph.locate(piece.start), message, help));
            reported = piece.end;
        }
    }

    fn report(&self, paragraph: &Paragraph, setting: &Setting, items: &Items) {
        let mut seen = FxHashSet::default();
        for (offset, cluster) in
            paragraph.missing().filter(|(_, cluster)| !cluster.is_empty() && seen.insert(*cluster))
        {
            self.warn(missing_glyph(cluster, &paragraph.locate(offset)));
        }
        let params = &paragraph.params;
        let mut start = 0;
        for line in &setting.lines {
            let end = items.offsets.get(line.resume).map_or(paragraph.text.len(), |&end| end as usize);
            let excerpt = || {
                paragraph.text[start..end]
                    .chars()
                    .filter(|&c| !matches!(c, '\u{200b}' | '\u{fffc}'))
                    .take(60)
                    .collect::<String>()
            };
            let badness = line.set.badness();
            if line.set.overfull() > params.linebreak_fuzz {
                let points = line.set.overfull() as f64 / PT as f64;
                let message = format!("a line is {points:.1}pt too wide: `{}`", excerpt());
                let help = "widen the measure, or make its content smaller";
                self.warn(Diagnostic::warning("overfull-line", &paragraph.locate(start), message, help));
            } else if line.set.excess > 0
                && badness > params.linebreak_badness
                && params.linebreak_badness < INFINITE_BADNESS
            {
                let message = format!("a line is underfull, with badness {badness}: `{}`", excerpt());
                let help = "reword it, or raise `linebreak-badness`";
                self.warn(Diagnostic::warning("underfull-line", &paragraph.locate(start), message, help));
            }
            start = end;
        }
    }
}
