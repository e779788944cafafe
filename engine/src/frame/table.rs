//! What a table's rows share once its columns have widths.

use std::sync::Arc;

use reglet_model::Location;
use reglet_model::length::Sp;

use crate::record::{PlainRow, Table};

/// A plain row, and where it stands in its table.
#[derive(Clone)]
pub struct RowPlace<'a> {
    pub table: &'a Table,
    pub row: &'a PlainRow,
    pub plan: Arc<ColumnPlan>,
    pub index: u32,
    pub is_striped: bool,
}

impl RowPlace<'_> {
    /// That of its first text.
    pub fn location(&self) -> Option<Location> {
        self.row.cells.iter().find_map(|cell| Some(self.table.moulds.of(cell).setting.as_ref()?.locate(cell)))
    }
}

pub struct ColumnPlan {
    /// Where each column starts, and where the last ends, from the side where rows start.
    pub edges: Vec<Sp>,
    /// The left edge of the table, before it is scaled.
    pub left: Sp,
    pub padding: Sp,
    pub scale: f64,
    pub is_rtl: bool,
}

impl ColumnPlan {
    /// The left edge and the width of some columns.
    pub fn span(&self, column: u32, count: u32) -> (Sp, Sp) {
        let (start, end) = (self.edges[column as usize], self.edges[(column + count) as usize]);
        (self.left + if self.is_rtl { self.edges[self.edges.len() - 1] - end } else { start }, end - start)
    }

    pub fn scaled(&self, length: Sp) -> Sp {
        (length as f64 * self.scale) as Sp
    }
}
