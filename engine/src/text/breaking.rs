//! Breaks one paragraph into lines, under the parameters that the galley recorded with it.

use reglet_model::Diagnostic;
use reglet_model::length::{PT, Sp};
use rustc_hash::FxHashSet;

use super::itemize::{Breaks, Items};
use super::spacing::expansion;
use super::{Object, Paragraph};
use crate::layout::{Body, Content, Layouter, Line, Piece, missing_glyph};
use crate::linebreak::{
    self, GlueSet, INFINITE_BADNESS, INFINITE_PENALTY, Item, Params, Setting, Source, Totals,
};
use crate::paginate::{Entry, Slice, Variant};

/// What any setting but the best costs a page, besides its extra demerits.
const VARIANT_COST: i64 = 300;
/// With font expansion, most lines can keep their natural word space, and it pays to look for those.
const SPACING_DEMERITS: i32 = 60_000;
/// Paragraphs of more items than this are beyond what TeX could hold.
const HUGE: usize = 4000;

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

/// The left edge and the width of each line. The last repeats.
struct Measures {
    lefts: Vec<Sp>,
    widths: Vec<Sp>,
    /// The room that every line has for a picture.
    narrowest: Sp,
}

impl Measures {
    fn new(paragraph: &Paragraph, galley: Sp, cutout: &[(Sp, Sp)]) -> Self {
        let params = &paragraph.params;
        let own = params.shape.as_deref().map_or(&[][..], Vec::as_slice);
        // A paragraph has no more lines than bytes, so a long shape costs each paragraph only its own share.
        let count = own.len().max(cutout.len() + 1).min(paragraph.text.len() + 1);
        let line = |index: usize| {
            let (own, cut) =
                (own.get(index).or(own.last()).unwrap_or(&(0, 0)), cutout.get(index).unwrap_or(&(0, 0)));
            let left = params.left_margin + own.0 + cut.0;
            (left, (galley - left - params.right_margin - own.1 - cut.1).max(0))
        };
        let (lefts, widths): (Vec<Sp>, Vec<Sp>) = (0..count).map(line).unzip();
        let skips = params.breaking.left_skip.width + params.breaking.right_skip.width;
        Self { narrowest: (widths.iter().copied().min().unwrap_or(0) - skips).max(PT), lefts, widths }
    }

    fn of_line(&self, index: usize) -> (Sp, Sp) {
        let index = index.min(self.widths.len() - 1);
        (self.lefts[index], self.widths[index])
    }
}

/// The setting of a paragraph that fits on its first line and has no reason to break.
fn single_line(items: &[Item], width: Sp, params: &Params) -> Option<Setting> {
    let mut totals = Totals::default();
    [params.left_skip, params.right_skip, params.par_fill_skip]
        .into_iter()
        .for_each(|glue| totals.add_glue(glue));
    for item in items {
        totals.add(item);
        if totals.width > width || matches!(item, Item::Penalty(..0)) {
            return None;
        }
    }
    let line = linebreak::Line {
        end: items.len(),
        resume: items.len(),
        broken: false,
        set: GlueSet::new(&totals, width),
    };
    let setting =
        || Setting { lines: vec![line], demerits: 0, hyphenated: false, par_fill_skip: params.par_fill_skip };
    (totals.order() > 0 && params.looseness == 0 && params.line_penalty >= 0).then(setting)
}

impl Layouter<'_> {
    /// `cutout` adds to the indents of the first lines. With `flexible`, the paginator gets other settings to choose from.
    pub fn break_paragraph<'a>(
        &self,
        paragraph: &'a Paragraph,
        galley: Sp,
        cutout: &[(Sp, Sp)],
        flexible: bool,
    ) -> Entry<Body<'a>> {
        let measures = Measures::new(paragraph, galley, cutout);
        let mut source = Lazy { layouter: self, paragraph, measure: measures.narrowest, made: None };
        let mut params = paragraph.params.breaking;
        params.spacing_demerits = if expansion(&paragraph.params) > 0 { SPACING_DEMERITS } else { 0 };
        let items = source.items(params.pretolerance < 0 && paragraph.text.len() > 60);
        params.unbounded_demerits = items.len() > HUGE;
        let mut best = single_line(items, measures.widths[0], &params)
            .unwrap_or_else(|| linebreak::break_lines(&mut source, &measures.widths, &params));
        let is_rescued = best.lines.iter().any(|line| line.set.overfull() > paragraph.params.linebreak_fuzz);
        if is_rescued {
            let emergency_stretch = params.emergency_stretch.max(measures.narrowest / 4);
            let params = Params { emergency_stretch, unbounded_demerits: true, ..params };
            best = linebreak::rescue(&source.get(Breaks::Anywhere).items, &measures.widths, &params);
        }
        let items = source.made.map(|(_, items)| items).unwrap_or_default();
        self.report(paragraph, &best, &items);
        let mut settings = Vec::new();
        if flexible
            && !is_rescued
            && params.looseness == 0
            && paragraph.params.is_justified()
            && (2..200).contains(&best.lines.len())
        {
            settings = linebreak::neighbours(&items.items, &measures.widths, &params, &best);
        }
        let variant = |setting: &Setting, cost| Variant {
            cost,
            slices: self.slices(paragraph, setting, &items, &measures, is_rescued),
        };
        let others = settings
            .iter()
            .map(|other| variant(other, VARIANT_COST + (other.demerits - best.demerits).max(0) / 8));
        Entry { variants: [variant(&best, 0)].into_iter().chain(others).collect(), is_float: false }
    }

    fn slices<'a>(
        &self,
        paragraph: &'a Paragraph,
        setting: &Setting,
        items: &Items,
        measures: &Measures,
        is_rescued: bool,
    ) -> Vec<Piece<'a>> {
        let count = setting.lines.len();
        let fill = setting.par_fill_skip;
        let (mut start, mut above) = (0, Slice::default());
        let slice = |(index, line): (usize, &linebreak::Line)| {
            let is_last = index + 1 == count;
            let end = items
                .offsets
                .get(line.resume)
                .filter(|_| !is_last)
                .map_or(paragraph.text.len() as u32, |&end| end);
            let (left, width) = measures.of_line(index);
            let (height, depth) = self.line_extent(paragraph, start, end, measures.narrowest);
            let line_box = Line {
                paragraph,
                start: std::mem::replace(&mut start, end),
                end,
                left: narrow(left),
                width: narrow(width),
                measure: narrow(measures.narrowest),
                baseline: narrow(height),
                fitted_fill: (fill != paragraph.params.breaking.par_fill_skip).then(|| narrow(fill.width)),
                ends_in_hyphen: matches!(items.items.get(line.end), Some(Item::Discretionary(it)) if it.pre.is_some()),
                is_last,
                is_rescued,
            };
            let below =
                if is_last { Slice::default() } else { gap_below(&line_box, index, count, line.broken) };
            let content =
                Body { content: Content::Line(line_box), baseline: Some(narrow(height)), extra: None };
            Slice { height: height + depth, content, ..std::mem::replace(&mut above, below) }
        };
        setting.lines.iter().enumerate().map(slice).collect()
    }

    /// A line is as tall as its strut, unless something in it needs more.
    fn line_extent(&self, paragraph: &Paragraph, start: u32, end: u32, measure: Sp) -> (Sp, Sp) {
        let base = &paragraph.format.look;
        let (strut, stacked) = (base.strut(), paragraph.stacked_extent(start, end));
        paragraph.runs_in(start, end).iter().fold((strut.0.max(stacked.0), strut.1.max(stacked.1)), |(height, depth), run| {
            let own = match run.object.as_deref() {
                Some(object) => {
                    let extent = self.extent(object, &run.format, measure);
                    // A formula may reach a little into the white between lines before it pushes them apart.
                    let slack = if matches!(object, Object::Math(_)) { base.size / 12 } else { 0 };
                    let own = |own: Sp, strut: Sp| if own > strut + slack { own + slack } else { 0 };
                    (own(extent.height, base.strut().0), own(extent.depth, base.strut().1))
                }
                None if run.format.look.line() > base.line() => run.format.look.strut(),
                None => (0, 0),
            };
            (height.max(own.0), depth.max(own.1))
        })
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

/// The glue and the penalty between a line and the next.
fn gap_below<'a>(line: &Line, index: usize, count: usize, is_broken: bool) -> Piece<'a> {
    let paragraph = line.paragraph;
    let mut gap = Slice::default();
    gap.penalty = paragraph.params.penalties.after_line(index, count, is_broken, paragraph.displays);
    if let Some(&Object::Break { space_below, no_page_break, .. }) =
        paragraph.runs_in(line.start, line.end).last().and_then(|run| run.object.as_deref())
    {
        gap.glue.width = space_below;
        gap.penalty = if no_page_break { INFINITE_PENALTY } else { gap.penalty };
    }
    gap
}

pub fn narrow(length: Sp) -> i32 {
    length.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}
