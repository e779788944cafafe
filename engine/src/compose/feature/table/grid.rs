//! Places cells on a regular grid, and works out which of them are headers.

use reglet_model::document::{Cell, Scope, Table};
use reglet_model::{Diagnostic, Limits, Location};

/// A cell on the grid. One without a source fills a gap in a short row.
#[derive(Clone, Copy)]
pub struct Slot<'d> {
    pub source: Option<&'d Cell>,
    pub column: u32,
    pub colspan: u32,
    pub rowspan: u32,
    /// What it heads, if it is a header.
    pub scope: Option<Scope>,
}

/// Every row covers every column exactly once, as PDF/UA requires.
pub struct Grid<'d> {
    pub rows: Vec<Vec<Slot<'d>>>,
    pub columns: u32,
    /// The number of rows in the head.
    pub head: usize,
    /// The index of the first row of the foot.
    pub foot: usize,
}

impl<'d> Grid<'d> {
    pub fn new(table: &'d Table, limits: &Limits, at: &Location) -> Result<Self, Diagnostic> {
        let mut rows = Vec::with_capacity(table.head.len() + table.body.len() + table.foot.len());
        let mut ends = [0; 3];
        for (group, end) in [&table.head, &table.body, &table.foot].into_iter().zip(&mut ends) {
            place(group, &mut rows, limits, at)?;
            *end = rows.len();
        }
        let columns = rows.iter().flatten().map(|slot| slot.column + slot.colspan).max().unwrap_or(0);
        if u64::from(columns) * rows.len() as u64 > limits.table_cells {
            return Err(Diagnostic::limit(at, "table-cells", limits.table_cells));
        }
        let mut grid = Self { rows, columns, head: ends[0], foot: ends[1] };
        grid.fill_gaps();
        grid.assign_scopes(table.header_columns.into());
        Ok(grid)
    }

    fn fill_gaps(&mut self) {
        let mut covered_until = vec![0; self.columns as usize];
        for (index, row) in self.rows.iter_mut().enumerate() {
            for slot in row.iter() {
                covered_until[slot.column as usize..][..slot.colspan as usize]
                    .fill(index + slot.rowspan as usize);
            }
            let gaps = (0..self.columns).filter(|&column| covered_until[column as usize] <= index);
            row.extend(gaps.map(|column| Slot { source: None, column, colspan: 1, rowspan: 1, scope: None }));
            row.sort_by_key(|slot| slot.column);
        }
    }

    /// A header with no scope of its own heads its column if its row has no data, and else its row.
    fn assign_scopes(&mut self, header_columns: u32) {
        for (index, row) in self.rows.iter_mut().enumerate() {
            let in_head = index < self.head;
            let is_header = |slot: &Slot| {
                let by_place = in_head || slot.column < header_columns;
                slot.source.map_or(in_head, |cell| cell.header.unwrap_or(by_place || cell.scope.is_some()))
            };
            let has_data = row
                .iter()
                .any(|slot| !is_header(slot) && slot.source.is_some_and(|cell| !cell.body.is_empty()));
            for slot in row {
                let heads_column = in_head || (!has_data && (index == 0 || slot.column >= header_columns));
                let inferred = if heads_column { Scope::Column } else { Scope::Row };
                slot.scope =
                    is_header(slot).then(|| slot.source.and_then(|cell| cell.scope).unwrap_or(inferred));
            }
        }
    }

    /// Whether Scope alone might not tell a reader which headers a cell has.
    pub fn needs_header_ids(&self) -> bool {
        let is_irregular = |(index, row): (usize, &Vec<Slot>)| {
            row.iter().filter_map(|slot| Some((slot, slot.scope?))).any(|(slot, scope)| {
                let is_misplaced =
                    if scope == Scope::Row { slot.column > 0 } else { index >= self.head.max(1) };
                slot.colspan > 1 || slot.rowspan > 1 || is_misplaced
            })
        };
        self.rows.iter().enumerate().any(is_irregular)
    }

    pub fn has_headers(&self) -> bool {
        self.rows.iter().flatten().any(|slot| slot.scope.is_some())
    }
}

/// Lays out one row group as HTML does. Spans end with the group, and rows with no cells of their own are dropped.
fn place<'d>(
    group: &'d [Vec<Cell>],
    rows: &mut Vec<Vec<Slot<'d>>>,
    limits: &Limits,
    at: &Location,
) -> Result<(), Diagnostic> {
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
                return Err(Diagnostic::limit(at, "table-columns", limits.table_columns));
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
                scope: None,
            });
            column += colspan;
        }
        rows.push(row);
        if (covered_until.len() * rows.len()) as u64 > limits.table_cells {
            return Err(Diagnostic::limit(at, "table-cells", limits.table_cells));
        }
    }
    Ok(())
}
