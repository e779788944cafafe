//! Places cells on a regular grid.

use std::ops::Range;

use reglet_model::Limits;
use reglet_model::budget::{Allowance, Exceeded, FILLER_CELL};
use reglet_model::document::{BlockKind, Cell, Inline, Scope, Table};

/// What a cell that a span covers counts towards `table-cells`.
const SPANNED_CELL: u64 = 4;

/// A cell on the grid. One without a source fills a gap in a short row.
#[derive(Clone, Copy, Default)]
pub struct Slot<'d> {
    pub source: Option<&'d Cell>,
    pub column: u32,
    pub colspan: u32,
    pub rowspan: u32,
    /// What it heads, if it is a header.
    pub scope: Option<Scope>,
    /// On which side the first cell lies that names it as a header.
    pub named_as: Option<Scope>,
}

impl<'d> Slot<'d> {
    pub fn is_blank(&self) -> bool {
        if let Some((text, _)) = self.source.and_then(|cell| cell.body.as_text()) {
            return text.trim().is_empty();
        }
        let is_space = |inline: &Inline| matches!(inline, Inline::Text(text) if text.trim().is_empty());
        self.source
            .iter()
            .flat_map(|cell| cell.body.iter())
            .all(|block| matches!(&block.kind, BlockKind::Paragraph(it) if it.content.iter().all(is_space)))
    }

    /// Its scope, if it is tagged as a header. A blank header heads nothing, and only a TH can be named.
    pub fn tagged_scope(&self) -> Option<Scope> {
        self.scope.or(self.named_as).filter(|_| !self.is_blank())
    }

    /// The ids that it gives for its headers.
    pub fn named_headers(&self) -> Option<&'d [String]> {
        self.source?.association.as_ref()?.headers.as_deref()
    }

    pub fn columns(&self) -> Range<usize> {
        self.column as usize..(self.column + self.colspan) as usize
    }
}

/// The head, the foot, or a group of the body.
pub struct RowSection {
    pub rows: Range<usize>,
    pub header_columns: u32,
}

/// Every row covers every column exactly once, as PDF/UA requires.
pub struct Grid<'d> {
    pub rows: Vec<Vec<Slot<'d>>>,
    pub columns: u32,
    /// The number of rows in the head.
    pub head: usize,
    /// The index of the first row of the foot.
    pub foot: usize,
    /// Those that have rows.
    pub sections: Vec<RowSection>,
    /// The index of the group of each column, as far as they are in one.
    pub column_groups: Vec<usize>,
}

impl<'d> Grid<'d> {
    pub fn new(table: &'d Table, limits: &Limits, allowance: &Allowance) -> Result<Self, Exceeded> {
        let rows = Vec::with_capacity(table.head.len() + table.body.len() + table.foot.len());
        let mut grid =
            Self { rows, columns: 0, head: 0, foot: 0, sections: Vec::new(), column_groups: Vec::new() };
        grid.add_section(&table.head, table.header_columns, limits)?;
        grid.head = grid.rows.len();
        let mut rest = &table.body[..];
        for group in &table.row_groups {
            let (own, after) = rest.split_at(rest.len().min(group.rows as usize));
            grid.add_section(own, group.header_columns.unwrap_or(table.header_columns), limits)?;
            rest = after;
        }
        grid.add_section(rest, table.header_columns, limits)?;
        grid.foot = grid.rows.len();
        grid.add_section(&table.foot, table.header_columns, limits)?;
        grid.columns = grid.rows.iter().flatten().map(|slot| slot.column + slot.colspan).max().unwrap_or(0);
        if u64::from(grid.columns) * grid.rows.len() as u64 > limits.table_cells {
            return Err(Exceeded("table-cells", limits.table_cells));
        }
        let groups = table.column_groups.iter().filter(|group| group.columns > 0).enumerate();
        grid.column_groups = groups
            .flat_map(|(index, group)| std::iter::repeat_n(index, group.columns as usize))
            .take(grid.columns as usize)
            .collect();
        grid.pay(allowance)?;
        grid.fill_gaps();
        Ok(grid)
    }

    fn add_section(
        &mut self,
        rows: &'d [Vec<Cell>],
        header_columns: u16,
        limits: &Limits,
    ) -> Result<(), Exceeded> {
        let start = self.rows.len();
        place(rows, &mut self.rows, limits)?;
        if self.rows.len() > start {
            self.sections
                .push(RowSection { rows: start..self.rows.len(), header_columns: header_columns.into() });
        }
        Ok(())
    }

    /// Pays for the cells that the input does not have.
    fn pay(&self, allowance: &Allowance) -> Result<(), Exceeded> {
        let (mut own, mut covered) = (0, 0);
        for slot in self.rows.iter().flatten() {
            (own, covered) = (own + 1, covered + u64::from(slot.colspan) * u64::from(slot.rowspan));
        }
        let fillers = (u64::from(self.columns) * self.rows.len() as u64).saturating_sub(covered);
        allowance.earn(own * FILLER_CELL);
        allowance.spend(fillers.saturating_mul(FILLER_CELL) + covered.saturating_sub(own) * SPANNED_CELL)
    }

    fn fill_gaps(&mut self) {
        let mut covered_until = vec![0; self.columns as usize];
        for (index, row) in self.rows.iter_mut().enumerate() {
            for slot in row.iter() {
                covered_until[slot.columns()].fill(index + slot.rowspan as usize);
            }
            let gaps = (0..self.columns).filter(|&column| covered_until[column as usize] <= index);
            row.extend(gaps.map(|column| Slot { column, colspan: 1, rowspan: 1, ..Slot::default() }));
            row.sort_by_key(|slot| slot.column);
        }
    }
}

/// Lays out one row group as HTML does. Spans end with the group, and rows with no cells of their own are dropped.
fn place<'d>(group: &'d [Vec<Cell>], rows: &mut Vec<Vec<Slot<'d>>>, limits: &Limits) -> Result<(), Exceeded> {
    let mut kept_before = vec![0];
    for (index, row) in group.iter().enumerate() {
        kept_before.push(kept_before[index] + u32::from(!row.is_empty()));
    }
    let mut covered_until: Vec<usize> = Vec::new();
    for (index, cells) in group.iter().enumerate().filter(|(_, cells)| !cells.is_empty()) {
        let (mut row, mut column) = (Vec::with_capacity(cells.len()), 0);
        for cell in cells {
            let is_free = |column: usize| covered_until.get(column).is_none_or(|&until| until <= index);
            while !is_free(column) {
                column += 1;
            }
            let wanted = cell.colspan.unwrap_or(1).max(1) as usize;
            if (column + wanted) as u64 > limits.table_columns {
                return Err(Exceeded("table-columns", limits.table_columns));
            }
            let colspan = (column..column + wanted).take_while(|&column| is_free(column)).count();
            let end = match cell.rowspan {
                Some(0) => group.len(),
                span => group.len().min(index + span.unwrap_or(1) as usize),
            };
            covered_until.resize(covered_until.len().max(column + colspan), 0);
            covered_until[column..column + colspan].fill(end);
            let rowspan = kept_before[end] - kept_before[index];
            row.push(Slot {
                source: Some(cell),
                column: column as u32,
                colspan: colspan as u32,
                rowspan,
                ..Slot::default()
            });
            column += colspan;
        }
        rows.push(row);
        if (covered_until.len() * rows.len()) as u64 > limits.table_cells {
            return Err(Exceeded("table-cells", limits.table_cells));
        }
    }
    Ok(())
}
