//! Measures and sets the plain rows of a long table. Where every cell is one line of Latin text, as in most rows
//! of a statement, that takes no paragraphs. The result is the same as with them.

use std::sync::atomic::Ordering::Relaxed;

use reglet_model::length::Sp;

use super::paint::Group;
use super::rows::{RowSetter, RowSize};
use crate::frame::{Frame, Placed, RowPlace, narrow};
use crate::layout::Layouter;
use crate::layout::breaking::prefers_one_line;
use crate::layout::extent::Widths;
use crate::layout::itemize::Breaks;
use crate::linebreak::{GlueSet, Totals};
use crate::record::{Cell, Mould, PlainCell, PlainRow, Table, TextSetting};

/// A cell's one line, from the top left of its row.
pub struct PlainLine<'a> {
    pub cell: &'a PlainCell,
    pub setting: &'a TextSetting,
    pub x: Sp,
    pub baseline: Sp,
}

impl TextSetting {
    fn skips(&self) -> Totals {
        let (breaking, mut totals) = (&self.params.breaking, Totals::default());
        for glue in [breaking.left_skip, breaking.right_skip, breaking.par_fill_skip] {
            totals.add_glue(glue);
        }
        totals
    }

    /// Whether a line that fits has its natural spacing, and is nothing but its words.
    fn is_simple(&self) -> bool {
        let (params, look) = (&self.params, &self.text_format.look);
        let is_decorated = look.underline || look.strike || look.framed || look.background.is_some();
        let is_ragged =
            !params.is_justified() && self.skips().order() > 0 && params.breaking.par_fill_skip.width == 0;
        is_ragged
            && prefers_one_line(&params.breaking)
            && !(is_decorated || look.verbatim || look.rise != 0 || look.line() > self.format.look.line())
            && params.shape.is_none()
            && self.is_rtl != Some(true)
    }

    /// The natural width of a text, and a bound on that of its widest part without a break.
    fn measure(&self, text: &str) -> Option<(Sp, Sp)> {
        let (look, stack) = (&self.text_format.look, &self.text_format.stack);
        let shaper = stack.latin_shaper(text).filter(|_| self.is_simple())?;
        let (mut natural, mut widest) = (0, 0);
        for word in text.split(' ') {
            let width = look.scale(shaper.shape(word).width);
            (natural, widest) = (natural + width, widest.max(width));
        }
        natural += text.bytes().filter(|&byte| byte == b' ').count() as Sp * look.scale(stack.space().1);
        // An amount is not broken at its spaces.
        Some((natural, if text.contains(|c: char| c.is_ascii_digit()) { natural } else { widest }))
    }
}

impl Layouter<'_> {
    /// Only a cell that could widen its column is measured as a paragraph.
    pub(super) fn widen_for_plain(
        &self,
        columns: &mut [Widths],
        table: &Table,
        row: &PlainRow,
        measure: Sp,
        breaks: Breaks,
    ) {
        for (column, cell) in columns.iter_mut().zip(&row.cells) {
            let Some(setting) = &table.moulds.of(cell).setting else { continue };
            let inset = setting.skips().width + setting.params.margins.sum();
            let is_within = setting.measure(&cell.text).is_some_and(|(natural, widest)| {
                cell.width.store(narrow(natural), Relaxed);
                natural + inset <= column.max && widest + inset <= column.firm
            });
            if !is_within {
                *column = column.widen(self.list_widths(&table.moulds.cast(cell).nodes, measure, breaks));
            }
        }
    }

    pub(super) fn row_size(&self, place: &RowPlace) -> RowSize {
        let Some(lines) = place.lines() else {
            let cells = place.table.moulds.cast_row(place.row);
            let (Frame { height, baseline, .. }, foot) = self.cast_row(place, &cells);
            return RowSize { foot, height, baseline };
        };
        let foot = place.foot(&lines);
        RowSize {
            foot,
            height: place.group(&[], &[foot]).height(),
            baseline: lines.first().map(|it| it.baseline),
        }
    }

    /// Sets a plain row from its cells as they were composed, and also returns where they end.
    pub fn cast_row<'a>(&self, place: &RowPlace<'a>, cells: &'a [Cell]) -> (Frame<'a>, Sp) {
        let setter = RowSetter { layouter: self, table: place.table, plan: &place.plan };
        let (frame, bottoms) = setter.group(place.index as usize, &[cells], place.is_striped);
        (frame, bottoms[0])
    }
}

impl<'a> RowPlace<'a> {
    /// The line of each cell that has text, unless any of them needs a paragraph.
    pub fn lines(&self) -> Option<Vec<PlainLine<'a>>> {
        let mut lines = Vec::with_capacity(self.row.cells.len());
        for cell in &self.row.cells {
            let Mould { shell, setting: Some(setting) } = self.table.moulds.of(cell) else { continue };
            let ((left, width), params) = (self.plan.span(shell.column, 1), &setting.params);
            let (room, mut totals) = (width - 2 * self.plan.padding - params.margins.sum(), setting.skips());
            totals.width +=
                Sp::from(Some(cell.width.load(Relaxed)).filter(|&it| it != PlainCell::UNMEASURED)?);
            if totals.width > room || shell.look.as_ref().is_some_and(|it| it.vertical_align.is_some()) {
                return None;
            }
            let x = left
                + self.plan.padding
                + params.margins.left
                + GlueSet::new(&totals, room).size(params.breaking.left_skip);
            lines.push(PlainLine {
                cell,
                setting,
                x,
                baseline: self.table.look.padding_y + setting.format.look.strut().0,
            });
        }
        Some(lines)
    }

    fn foot(&self, lines: &[PlainLine]) -> Sp {
        let look = &self.table.look;
        lines.iter().map(|it| it.setting.format.look.line()).fold(look.line, Sp::max) + 2 * look.padding_y
    }

    fn group<'g>(&'g self, cells: &'g [(usize, &'g Cell)], bottoms: &'g [Sp]) -> Group<'g> {
        let rows = self.index as usize..self.index as usize + 1;
        Group { table: self.table, plan: &self.plan, rows, cells, bottoms, is_striped: self.is_striped }
    }

    /// The rules and colours of a row that has these lines.
    pub fn paint(&self, lines: &[PlainLine]) -> Vec<Placed<'a>> {
        let cells = Vec::from_iter(self.row.cells.iter().map(|cell| (0, &self.table.moulds.of(cell).shell)));
        let mut items = Vec::new();
        self.group(&cells, &[self.foot(lines)]).paint(&mut items);
        items
    }
}
