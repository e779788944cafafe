//! Which header cells each cell of an irregular table has.

use reglet_model::document::Scope;

use super::grid::{Grid, Slot};
use crate::ids::NodeId;

/// More headers than this in one direction would drown a cell's own content.
const MOST_HEADERS: usize = 8;

#[derive(Clone, Default)]
struct ColumnHeaders {
    ids: Vec<NodeId>,
    /// So many of them are in the head, and hold for the whole table.
    lasting: usize,
    /// Whether data has come since the last of them.
    has_data: bool,
}

struct RowHeader {
    id: NodeId,
    column: u32,
    /// The row that it ends before.
    end: usize,
}

/// The headers in force as the cells of a table go by.
pub struct Headers {
    columns: Vec<ColumnHeaders>,
    rows: Vec<RowHeader>,
    /// The number of rows in the head.
    head: usize,
}

impl Headers {
    pub fn new(grid: &Grid) -> Self {
        Self {
            columns: vec![ColumnHeaders::default(); grid.columns as usize],
            rows: Vec::new(),
            head: grid.head,
        }
    }

    /// Returns the headers of a cell, and takes note of it if it is one itself.
    pub fn pass(&mut self, slot: &Slot, row: usize, id: NodeId) -> Vec<NodeId> {
        let heads_column = matches!(slot.scope, Some(Scope::Column | Scope::Both));
        self.rows.retain(|header| header.end > row);
        let beside = self.rows.iter().filter(|header| header.column < slot.column);
        let mut found: Vec<NodeId> = beside.map(|header| header.id).take(MOST_HEADERS).collect();
        for column in &mut self.columns[slot.column as usize..][..slot.colspan as usize] {
            if heads_column && column.has_data {
                column.ids.truncate(column.lasting);
            }
            column.has_data = !heads_column;
            found.extend(&column.ids);
            if heads_column && column.ids.len() < MOST_HEADERS {
                column.ids.push(id);
            }
            if heads_column && row < self.head {
                column.lasting = column.ids.len();
            }
        }
        if matches!(slot.scope, Some(Scope::Row | Scope::Both)) {
            self.rows.push(RowHeader { id, column: slot.column, end: row + slot.rowspan as usize });
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}
