//! A table as it is recorded, before its columns have widths.

use std::sync::Arc;

use reglet_model::document::Align;
use reglet_model::length::Sp;
use reglet_model::{Color, Location};

use super::{Indents, Node, PageTolerance, Sides};

pub struct Table {
    pub rows: Vec<Vec<Cell>>,
    /// The width of each column, where one is given.
    pub columns: Vec<Option<Sp>>,
    /// The number of rows in the head.
    pub head: usize,
    /// The index of the first row of the foot.
    pub foot: usize,
    pub margins: Sides,
    /// That of the paragraph that it stands for.
    pub shape: Option<Arc<Indents>>,
    pub page_tolerance: PageTolerance,
    pub is_rtl: bool,
    pub look: TableLook,
    pub location: Location,
}

pub struct Cell {
    /// The index of its first column.
    pub column: u32,
    pub colspan: u32,
    pub rowspan: u32,
    pub nodes: Box<[Node]>,
}

/// The style's table keys, with their lengths resolved.
pub struct TableLook {
    /// The size and the line height of the cells' font.
    pub em: Sp,
    pub line: Sp,
    pub align: Align,
    pub padding_x: Sp,
    pub padding_y: Sp,
    /// Above and below the table.
    pub rule: RuleLook,
    /// Between rows.
    pub row_rule: RuleLook,
    pub head_background: Option<Color>,
}

#[derive(Clone, Copy)]
pub struct RuleLook {
    pub thickness: Sp,
    pub color: Color,
}
