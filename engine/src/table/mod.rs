//! Tables: the grid of cells, the widths of columns, and rows as slices.

pub mod grid;
mod rows;
mod widths;

use reglet_model::document::Align;
use reglet_model::length::Sp;
use reglet_model::{Color, Location};

use crate::galley::Node;

/// A table as it is recorded.
pub struct Table {
    pub rows: Vec<Vec<Cell>>,
    /// The width of each column, where one is given.
    pub columns: Vec<Option<Sp>>,
    /// The number of rows in the head.
    pub head: usize,
    /// The index of the first row of the foot.
    pub foot: usize,
    pub margins: (Sp, Sp),
    pub is_rtl: bool,
    pub look: Look,
    pub location: Location,
}

pub struct Cell {
    pub column: u32,
    pub colspan: u32,
    pub rowspan: u32,
    pub nodes: Box<[Node]>,
}

pub struct Look {
    pub em: Sp,
    pub line: Sp,
    pub align: Align,
    pub padding_x: Sp,
    pub padding_y: Sp,
    pub rule: (Sp, Color),
    pub row_rule: (Sp, Color),
    pub head_background: Option<Color>,
}
