//! Tables.

use super::{Align, Blocks, Fields, Inlines};
use crate::Length;

node! {
    /// A table.
    pub struct Table {
        /// The caption.
        caption: Option<Inlines>,
        /// The columns that have a width or an alignment.
        columns: Vec<Column>,
        /// Rows of column headers, repeated on each page.
        head: Vec<Vec<Cell>>,
        /// The rows.
        body: Vec<Vec<Cell>>,
        /// Rows of totals and the like.
        foot: Vec<Vec<Cell>>,
        /// So many columns at the start hold row headers.
        header_columns: u16,
    }
}

node! {
    /// A column of a table.
    pub struct Column {
        /// Its width; by default from its content.
        width: Option<Length>,
        /// The alignment of its cells.
        align: Option<Align>,
    }
}

node! {
    /// A cell of a table.
    pub struct Cell {
        /// The content.
        body: Blocks,
        /// The number of columns that it covers.
        colspan: Option<u32>,
        /// The number of rows that it covers, within the head, body or foot.
        rowspan: Option<u32>,
        /// Whether it is a header; by default those of the head and the header columns are.
        header: Option<bool>,
        /// What a header applies to; by default from its position.
        scope: Option<Scope>,
        /// Values that slots and continued rows print from the end of its row on.
        marks: Option<Box<Fields>>,
        /// Its alignment, in place of the column's.
        align: Option<Align>,
    }
}

choice! {
    /// The cells that a header applies to.
    pub enum Scope {
        /// Those below it.
        Column,
        /// Those beside it.
        Row,
        /// Those below and beside it.
        Both,
    }
}
