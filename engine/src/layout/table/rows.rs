//! Sets the rows of a table as slices, cutting a tall row into bands.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use reglet_model::document::{Align, VerticalAlign};
use reglet_model::length::Sp;

use super::paint::Group;
use super::widths::BATCH;
use crate::frame::{Body, ColumnPlan, Content, Frame, Piece, Placed, RowPlace, Slice, narrow};
use crate::layout::Layouter;
use crate::layout::bands::{TALL_PART, into_bands};
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Cell, Mark, Sides, Table, TableRow};
use crate::workers::Stage;

pub struct RowSize {
    /// Where its cells end, and where the rule below them does.
    pub foot: Sp,
    pub height: Sp,
    pub baseline: Option<Sp>,
}

/// For a break between rows, so that a short table tends to stay whole.
const ROW_PENALTY: i32 = 200;
/// For a break that leaves a single row on either side.
const STUB_PENALTY: i32 = 3200;
/// The most rows in the body of a table that is not cut if it can be helped.
const SHORT_TABLE: usize = 5;
/// For a break inside a row, or inside a line of one of its cells.
const BAND_PENALTY: i32 = 500;
const RAGGED_BAND_PENALTY: i32 = 800;

pub(super) struct RowSetter<'l, 'a> {
    pub layouter: &'l Layouter<'l>,
    pub table: &'a Table,
    pub plan: &'l Arc<ColumnPlan>,
}

impl Layouter<'_> {
    pub fn table<'a>(&self, table: &'a Table, galley: Sp, indents: Sides) -> Vec<Piece<'a>> {
        let measure = (galley - indents.sum()).max(table.look.em);
        let columns = self.columns(table, measure);
        let mut edges = vec![0];
        for (index, width) in columns.widths.iter().enumerate() {
            edges.push(edges[index] + width);
        }
        let spare = (measure - (edges[edges.len() - 1] as f64 * columns.scale) as Sp).max(0);
        let indent = match (table.look.align, table.is_rtl) {
            (Align::Center, _) => spare / 2,
            (Align::Right, _) | (Align::End, false) | (Align::Start | Align::Justify, true) => spare,
            _ => 0,
        };
        let left = ((indents.left + indent) as f64 / columns.scale) as Sp;
        let layouter = &Layouter { reports_cuts: self.reports_cuts && !columns.is_too_wide, ..*self };
        let (padding, scale, is_rtl) = (columns.padding, columns.scale, table.is_rtl);
        let plan = Arc::new(ColumnPlan { edges, left, padding, scale, is_rtl });
        let mut slices = RowSetter { layouter, table, plan: &plan }.slices();
        self.prepare_breaks(table, &plan, &mut slices);
        slices.into_iter().map(|(_, slice)| slice).collect()
    }

    /// Sets continued rows in the columns of their table.
    pub fn continued<'a>(&self, rows: &'a Table, plan: &Arc<ColumnPlan>) -> Frame<'a> {
        Frame::natural(
            RowSetter { layouter: self, table: rows, plan }.slices().into_iter().map(|(_, slice)| slice),
        )
    }
}

impl<'a> RowSetter<'_, 'a> {
    /// Runs of rows that spans tie together.
    fn groups(&self) -> Vec<Range<usize>> {
        let (mut groups, mut start, mut end) = (Vec::new(), 0, 0);
        for (index, row) in self.table.rows.iter().enumerate() {
            end = row
                .cells()
                .iter()
                .map(|cell| index + cell.rowspan as usize)
                .fold(end.max(index + 1), usize::max);
            if end == index + 1 {
                groups.push(std::mem::replace(&mut start, end)..end);
            }
        }
        groups
    }

    /// Each with the index of the row that it starts in.
    fn slices(&self) -> Vec<(usize, Piece<'a>)> {
        let (workers, groups) = (self.layouter.workers, self.groups());
        let first_of_body = groups.partition_point(|rows| rows.start < self.table.head);
        let groups: Vec<_> = groups.into_iter().enumerate().collect();
        let (batches, done): (Vec<_>, _) = (groups.chunks(BATCH).collect(), AtomicUsize::new(0));
        let set = workers.map(&batches, 3, |groups| {
            let is_long = batches.len() > 1;
            let goes_on = !is_long
                || workers.advance(Stage::Breaking, done.fetch_add(1, Ordering::Relaxed), batches.len());
            let slices = |(index, rows): &(usize, Range<usize>)| {
                let (frame, bottoms) = self.any_group(rows.clone(), index.abs_diff(first_of_body) % 2 == 1);
                let mut slices = self.cut(frame, rows.start, &bottoms);
                slices[0].penalty = self.penalty_above(rows.start);
                for slice in &mut slices {
                    slice.is_avoided = slice.penalty == STUB_PENALTY;
                }
                let mut top = 0;
                let with_row = |slice: Piece<'a>| {
                    let row = rows.start + bottoms.partition_point(|&bottom| self.plan.scaled(bottom) <= top);
                    top += slice.height;
                    (row, slice)
                };
                slices.into_iter().map(with_row).collect::<Vec<_>>()
            };
            groups.iter().filter(|_| goes_on).flat_map(slices).collect::<Vec<_>>()
        });
        let mut slices = Vec::with_capacity(set.iter().map(Vec::len).sum());
        slices.extend(set.into_iter().flatten());
        slices
    }

    /// The head keeps a row with it, and the last page gets more than the foot. A short table stays whole.
    fn penalty_above(&self, row: usize) -> i32 {
        let Table { head, foot, ref rows, .. } = *self.table;
        if row <= head || row >= foot {
            INFINITE_PENALTY
        } else if row == head + 1 || row + 1 == rows.len() || foot - head <= SHORT_TABLE {
            STUB_PENALTY
        } else {
            ROW_PENALTY
        }
    }

    /// Sets some rows, and also returns where each ends. A plain row that no page may part only holds its place.
    fn any_group(&self, rows: Range<usize>, is_striped: bool) -> (Frame<'a>, Vec<Sp>) {
        let (table, index) = (self.table, rows.start as u32);
        if let [TableRow::Plain(row)] = &table.rows[rows.clone()] {
            let place = RowPlace { table, row, plan: self.plan.clone(), index, is_striped };
            let RowSize { foot, height, baseline } = self.layouter.row_size(&place);
            if !self.is_tall(height) {
                let own = Placed { x: 0, y: 0, height, content: Content::Row(place) };
                let items = [own].into_iter().chain(self.moment_after(rows.start, foot)).collect();
                return (Frame { items, height, baseline }, vec![foot]);
            }
        }
        let cells = table.rows[rows.clone()].iter().map(|row| match row {
            TableRow::Cells(cells) => &cells[..],
            TableRow::Plain(row) => row.kept.get_or_init(|| table.moulds.cast_row(row)),
        });
        self.group(rows.start, &Vec::from_iter(cells), is_striped)
    }

    /// Sets the cells of the rows from `first` on.
    pub fn group(&self, first: usize, cells: &[&'a [Cell]], is_striped: bool) -> (Frame<'a>, Vec<Sp>) {
        let rows = first..first + cells.len();
        let (table, look) = (self.table, &self.table.look);
        let mut bottoms: Vec<Sp> = vec![0; rows.len()];
        let mut frame = Frame { items: Vec::with_capacity(table.columns.len() + 1), ..Frame::default() };
        let (mut top, mut lowered) = (if rows.start == 0 { look.top_rule.thickness } else { 0 }, Vec::new());
        // The text of the head stands at the bottom of its cells, next to the columns that it names.
        let usual = if rows.start < table.head { VerticalAlign::Bottom } else { VerticalAlign::Top };
        for (index, row) in cells.iter().enumerate() {
            for cell in *row {
                let (x, width) = self.plan.span(cell.column, cell.colspan);
                let inner = self.cell(cell, width);
                let (x, y, last) =
                    (x + self.plan.padding, top + look.padding_y, index + cell.rowspan as usize - 1);
                bottoms[last] = bottoms[last].max(y + inner.height + look.padding_y);
                frame.baseline = frame.baseline.or(inner.baseline.map(|baseline| y + baseline));
                let align = cell.look.as_ref().and_then(|it| it.vertical_align).unwrap_or(usual);
                if align != VerticalAlign::Top {
                    let items = frame.items.len()..frame.items.len() + inner.items.len();
                    lowered.push((items, last, y + inner.height, align));
                }
                frame.items.extend(inner.items.into_iter().map(|item| Placed {
                    x: x + item.x,
                    y: y + item.y,
                    ..item
                }));
            }
            top = bottoms[index].max(top + look.line + 2 * look.padding_y);
            bottoms[index] = top;
            frame.items.extend(self.moment_after(rows.start + index, top));
        }
        for (items, last, foot, align) in lowered {
            let spare = bottoms[last] - look.padding_y - foot;
            for item in &mut frame.items[items] {
                item.y += if align == VerticalAlign::Middle { spare / 2 } else { spare };
            }
        }
        let cells = &Vec::from_iter(
            (0..).zip(cells).flat_map(|(index, row)| row.iter().map(move |cell| (index, cell))),
        );
        let (group, mut paint) =
            (Group { table, plan: self.plan, rows, cells, bottoms: &bottoms, is_striped }, Vec::new());
        group.paint(&mut paint);
        // What the cells paint themselves lies over the table's colours.
        let (under, over): (Vec<_>, Vec<_>) =
            paint.into_iter().partition(|it| matches!(it.content, Content::Background(..)));
        frame.items.splice(..0, under);
        frame.items.extend(over);
        frame.height = group.height();
        (frame, bottoms)
    }

    /// The marks that a row sets, at its foot.
    fn moment_after(&self, row: usize, y: Sp) -> Option<Placed<'a>> {
        let &[before, after] = self.table.moments.get(row..row + 2)? else { return None };
        (after > before).then_some(Placed { x: 0, y, height: 0, content: Content::Mark(Mark::Moment(after)) })
    }

    fn cell(&self, cell: &'a Cell, width: Sp) -> Frame<'a> {
        let slices = self.layouter.pieces(&cell.nodes, (width - 2 * self.plan.padding).max(0));
        Frame::tied(slices, self.layouter.geometry.text_height / TALL_PART)
    }

    /// Where a tall group may be cut: between its rows, and in a tall row below each of its lines.
    fn cuts(&self, frame: &Frame, bottoms: &[Sp]) -> Vec<Sp> {
        let line = self.table.look.line;
        let is_ink = |item: &&Placed| {
            !matches!(item.content, Content::Rule(..) | Content::Upright(..) | Content::Background(..))
        };
        let is_deep_in_tall_row = |&cut: &Sp| {
            let row = bottoms.partition_point(|&bottom| bottom < cut).min(bottoms.len() - 1);
            let top = if row > 0 { bottoms[row - 1] } else { 0 };
            self.is_tall(bottoms[row] - top) && cut - top >= 2 * line && bottoms[row] - cut >= 2 * line
        };
        let ends = frame.items.iter().filter(is_ink).map(|item| item.y + item.height);
        let mut cuts: Vec<Sp> = ends.filter(is_deep_in_tall_row).collect();
        cuts.extend(&bottoms[..bottoms.len() - 1]);
        cuts.push(frame.height);
        cuts.sort_unstable();
        cuts.dedup();
        cuts
    }

    fn is_tall(&self, height: Sp) -> bool {
        self.plan.scaled(height) > self.layouter.geometry.text_height / TALL_PART
    }

    /// A short group is one slice, and a tall one a slice for each band. A line of another cell that reaches
    /// across a cut goes with the lower band, and overhangs it.
    fn cut(&self, frame: Frame<'a>, first_row: usize, bottoms: &[Sp]) -> Vec<Piece<'a>> {
        if !self.is_tall(frame.height) {
            return vec![self.slice(frame.items, 0..frame.height, frame.baseline)];
        }
        let (cuts, Frame { items, height, baseline }) = (self.cuts(&frame, bottoms), frame);
        let bands = into_bands(items, &cuts);
        let tops = [0].into_iter().chain(cuts.iter().copied());
        let mut slices: Vec<Piece> = Vec::new();
        let mut highest = height;
        for ((items, top), &bottom) in bands.into_iter().zip(tops.collect::<Vec<_>>()).zip(&cuts).rev() {
            highest = items.iter().map(|item| item.y).fold(highest.min(top), Sp::min);
            let row_above = bottoms.binary_search(&top).ok();
            let own = row_above.map_or(BAND_PENALTY, |row| self.penalty_above(first_row + row + 1));
            let penalty = if highest < top { own.max(RAGGED_BAND_PENALTY) } else { own };
            let padding = if top > 0 && row_above.is_none() { self.table.look.padding_y } else { 0 };
            let resume = self.plan.scaled(top - highest + padding);
            slices.push(Slice {
                penalty,
                resume,
                ..self.slice(items, top..bottom, baseline.filter(|_| top == 0))
            });
        }
        slices.reverse();
        slices
    }

    fn slice(&self, mut items: Vec<Placed<'a>>, band: Range<Sp>, baseline: Option<Sp>) -> Piece<'a> {
        for item in &mut items {
            item.y -= band.start;
        }
        let only = items.pop_if(|last| matches!(last.content, Content::Row(_)));
        let frame = only.map_or_else(|| Content::Frame(items.into()), |row| row.content);
        let content =
            if self.plan.scale < 1.0 { Content::Scaled(self.plan.scale, Box::new(frame)) } else { frame };
        let content = Body {
            content,
            baseline: baseline.map(|baseline| narrow(self.plan.scaled(baseline))),
            extra: None,
        };
        Slice {
            height: self.plan.scaled(band.end) - self.plan.scaled(band.start),
            content,
            ..Slice::default()
        }
    }
}
