//! A table as it is recorded, before its columns have widths.

use std::sync::Arc;

use reglet_model::document::{Align, VerticalAlign};
use reglet_model::length::Sp;
use reglet_model::{Color, Location};

use super::{Indents, Moment, Moulds, Node, PageTolerance, PlainRow, Sides};

pub struct Table {
    pub rows: Vec<TableRow>,
    pub moulds: Moulds,
    /// The width of each column, where one is given.
    pub columns: Vec<Option<Sp>>,
    /// The number of rows in the head.
    pub head: usize,
    /// The index of the first row of the foot.
    pub foot: usize,
    /// The rows that start each later page, and that end each page but the last, as tables with only a foot.
    pub continued_head: Option<Box<Table>>,
    pub continued_foot: Option<Box<Table>>,
    /// The moment before each row, and after the last. Empty if nothing in the table sets or prints a mark.
    pub moments: Vec<Moment>,
    pub margins: Sides,
    /// That of the paragraph that it stands for.
    pub shape: Option<Arc<Indents>>,
    pub page_tolerance: PageTolerance,
    pub is_rtl: bool,
    pub look: TableLook,
    pub location: Location,
}

pub enum TableRow {
    Cells(Vec<Cell>),
    Plain(PlainRow),
}

impl TableRow {
    /// None for a plain row, which has no spans, marks or objects.
    pub fn cells(&self) -> &[Cell] {
        if let Self::Cells(cells) = self { cells } else { &[] }
    }
}

pub struct Cell {
    /// The index of its first column.
    pub column: u32,
    pub colspan: u32,
    pub rowspan: u32,
    pub nodes: Box<[Node]>,
    pub look: Option<Arc<CellLook>>,
}

/// What is particular to one cell.
#[derive(PartialEq)]
pub struct CellLook {
    pub background: Option<Color>,
    pub vertical_align: Option<VerticalAlign>,
    pub top: RuleLook,
    pub bottom: RuleLook,
    pub left: RuleLook,
    pub right: RuleLook,
}

/// The keys of a table's style, with their lengths resolved.
#[derive(Clone, Copy)]
pub struct TableLook {
    /// The size and the line height of the cells' font.
    pub em: Sp,
    pub line: Sp,
    pub align: Align,
    pub padding_x: Sp,
    pub padding_y: Sp,
    pub top_rule: RuleLook,
    pub bottom_rule: RuleLook,
    /// Below the head, and above the foot.
    pub head_rule: RuleLook,
    pub foot_rule: RuleLook,
    pub side_rule: RuleLook,
    /// Between rows, and between columns.
    pub row_rule: RuleLook,
    pub column_rule: RuleLook,
    pub head_background: Option<Color>,
    pub background: Option<Color>,
    pub stripe: Option<Color>,
    pub foot_background: Option<Color>,
}

impl TableLook {
    pub fn body_background(&self, is_striped: bool) -> Option<Color> {
        self.stripe.filter(|_| is_striped).or(self.background)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct RuleLook {
    pub thickness: Sp,
    pub color: Color,
}
