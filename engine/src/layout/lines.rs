//! The lines of a broken paragraph: their widths, their heights, and the penalties between them.

use reglet_model::length::{PT, Sp};

use super::Layouter;
use super::contour::{Contour, Lines};
use super::itemize::Items;
use crate::frame::{Body, Content, Line, Piece, Slice, narrow};
use crate::linebreak::{self, INFINITE_PENALTY, Setting};
use crate::record::{Object, Paragraph};

/// The left edge and the width of each line. The last repeats.
pub(super) struct Measures {
    lefts: Vec<Sp>,
    pub widths: Vec<Sp>,
    /// The room that every line has for a picture.
    pub narrowest: Sp,
}

impl Measures {
    pub fn new(paragraph: &Paragraph, galley: Sp, contour: &Contour) -> Self {
        let (params, lines) = (&paragraph.params, Lines::of(paragraph));
        // A paragraph has no more lines than bytes, so a long shape costs each paragraph only its own share.
        let count = contour.reach(&lines).min(paragraph.text.len()) + 1;
        let line = |index: usize| {
            let indents = contour.indents(&lines, index);
            (indents.left, (galley - indents.sum()).max(0))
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

impl Layouter<'_> {
    pub(super) fn slices<'a>(
        &self,
        paragraph: &'a Paragraph,
        setting: &Setting,
        items: &Items,
        measures: &Measures,
        is_rescued: bool,
    ) -> Vec<Piece<'a>> {
        let count = setting.lines.len();
        let (params, fill) = (&paragraph.params, setting.par_fill_skip);
        let (mut start, mut above) = (0, Slice::default());
        let slice = |(index, line): (usize, &linebreak::SetLine)| {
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
                lead: narrow(
                    line.set.size(params.breaking.left_skip)
                        + if index == 0 { line.set.size(params.begin_skip) } else { 0 },
                ),
                fitted_fill: (fill != params.breaking.par_fill_skip).then(|| narrow(fill.width)),
                ends_in_hyphen: items.is_hyphen(line.end),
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
        let least = (strut.0.max(stacked.0), strut.1.max(stacked.1));
        paragraph.runs_in(start, end).iter().fold(least, |(height, depth), run| {
            let own = match run.object.as_deref() {
                Some(object) => {
                    let extent = self.extent(object, &run.format, measure);
                    // A formula may reach a little into the white between lines before it pushes them apart.
                    let slack = if matches!(object, Object::Math(_)) { base.size / 12 } else { 0 };
                    let own = |own: Sp, strut: Sp| if own > strut + slack { own + slack } else { 0 };
                    (own(extent.height, strut.0), own(extent.depth, strut.1))
                }
                None if run.format.look.line() > base.line() => run.format.look.strut(),
                None => (0, 0),
            };
            (height.max(own.0), depth.max(own.1))
        })
    }
}

/// The glue and the penalty between a line and the next.
fn gap_below<'a>(line: &Line, index: usize, count: usize, is_broken: bool) -> Piece<'a> {
    let paragraph = line.paragraph;
    let penalty = paragraph.params.penalties.after_line(index, count, is_broken, paragraph.displays());
    let mut gap = Slice { penalty, ..Slice::default() };
    if let Some(&Object::Break { space_below, no_page_break, .. }) =
        paragraph.runs_in(line.start, line.end).last().and_then(|run| run.object.as_deref())
    {
        gap.glue.width = space_below;
        gap.penalty = if no_page_break { INFINITE_PENALTY } else { gap.penalty };
    }
    gap
}
