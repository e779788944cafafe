//! Tables.

use super::rows::{CellKeys, rows};
use super::{Align, Blocks, CaptionLabel, CellStyle, Fields, Inlines, TableStyle};
use crate::{Length, Location};

node! {
    /// A table.
    pub struct Table {
        /// The caption.
        caption: Option<Inlines>,
        /// The name and the number of its caption, in place of Reglet's.
        label: Option<CaptionLabel>,
        /// The columns that have a width or an alignment.
        columns: Vec<Column>,
        /// Rows of column headers, repeated on each page.
        #[serde(deserialize_with = "rows")]
        head: Vec<Vec<Cell>>,
        /// The rows.
        #[serde(deserialize_with = "rows")]
        body: Vec<Vec<Cell>>,
        /// Rows of totals and the like.
        #[serde(deserialize_with = "rows")]
        foot: Vec<Vec<Cell>>,
        /// So many columns at the start hold row headers.
        header_columns: u16,
        /// Divides the body into groups of rows, from its start. The rows that are left make one more.
        row_groups: Vec<RowGroup>,
        /// Groups of columns, from the first column on.
        column_groups: Vec<ColumnGroup>,
        /// Rows below the head on each later page, in which names in braces are filled in.
        #[serde(deserialize_with = "rows")]
        continued_head: Vec<Vec<Cell>>,
        /// Rows at the foot of each page but the last, in which names in braces are filled in.
        #[serde(deserialize_with = "rows")]
        continued_foot: Vec<Vec<Cell>>,
        /// The name of one of the style's table styles.
        style: Option<String>,
        /// Keys of its style, changed for this table.
        options: Option<Box<TableStyle>>,
    }
}

node! {
    /// A column of a table.
    pub struct Column {
        /// Its width; by default from its content.
        width: Option<Length>,
        /// The alignment of its cells.
        align: Option<Align>,
        /// Its numbers are aligned at this decimal separator, and by default its cells flush right.
        decimal: Option<char>,
        /// The look of its cells below the head.
        style: Option<Box<CellStyle>>,
    }
}

node! {
    /// Rows of a table's body that belong together: HTML's `tbody`.
    pub struct RowGroup {
        /// The number of rows.
        rows: u32,
        /// So many columns at the start hold row headers; by default as in the rest of the table.
        header_columns: Option<u16>,
    }
}

node! {
    /// Columns that belong together: HTML's `colgroup`.
    pub struct ColumnGroup {
        /// The number of columns.
        columns: u32,
    }
}

node! {
    /// A cell of a table.
    #[serde(from = "CellKeys")]
    #[schemars(!from)]
    pub struct Cell {
        /// The content.
        body: Blocks,
        /// The number of columns that it covers.
        colspan: Option<u32>,
        /// The number of rows that it covers, within the head, the foot or its group of the body.
        rowspan: Option<u32>,
        /// Whether it is a header; by default those of the head and the header columns are.
        header: Option<bool>,
        /// What a header applies to; by default from its position.
        scope: Option<Scope>,
        /// Values that slots and continued rows print from the end of its row on.
        marks: Option<Box<Fields>>,
        /// Its look, laid over its column's.
        style: Option<Box<CellStyle>>,
        /// Its alignment, in place of the column's.
        align: Option<Align>,
        /// Its id, and those of its headers. In JSON they are keys of the cell itself.
        #[serde(flatten)]
        association: Option<Box<Association>>,
    }
}

node! {
    /// Ties a cell to its headers by name.
    pub struct Association {
        /// The name by which other cells of its table list it in `headers`.
        id: Option<String>,
        /// The ids of all its headers, in place of those that its position gives it.
        headers: Option<Vec<String>>,
        /// Where the cell is in the input.
        #[serde(skip)]
        location: Location,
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
        /// Those of its row group, from its own row and column on.
        RowGroup,
        /// Those of its column group, from its own row and column on.
        ColumnGroup,
    }
}

impl Table {
    /// The cells of all its parts.
    #[doc(hidden)]
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        [&self.head, &self.body, &self.foot, &self.continued_head, &self.continued_foot]
            .into_iter()
            .flatten()
            .flatten()
    }
}
