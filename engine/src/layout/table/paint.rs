//! The rules and colours of a group of rows.

use std::ops::Range;

use reglet_model::Color;
use reglet_model::length::Sp;

use crate::frame::{ColumnPlan, Content, Placed};
use crate::record::{Cell, RuleLook, Table};

/// Rows that have their heights.
pub(super) struct Group<'g> {
    pub table: &'g Table,
    pub plan: &'g ColumnPlan,
    pub rows: Range<usize>,
    /// Each cell with the index of its row in the group.
    pub cells: &'g [(usize, &'g Cell)],
    /// Where each of them ends.
    pub bottoms: &'g [Sp],
    pub is_striped: bool,
}

impl Group<'_> {
    fn below(&self) -> RuleLook {
        let (table, look) = (self.table, &self.table.look);
        match self.rows.end {
            end if end == table.rows.len() => look.bottom_rule,
            end if end == table.head => look.head_rule,
            end if end == table.foot => look.foot_rule,
            _ => look.row_rule,
        }
    }

    fn foot(&self) -> Sp {
        self.bottoms.last().copied().unwrap_or(0)
    }

    /// With the rule below it.
    pub fn height(&self) -> Sp {
        self.foot() + self.below().thickness
    }

    pub fn paint(&self, items: &mut Vec<Placed>) {
        let (table, look) = (self.table, &self.table.look);
        let (x, width) = self.plan.span(0, table.columns.len() as u32);
        let background = match self.rows.start {
            start if start < table.head => look.head_background,
            start if start < table.foot => look.body_background(self.is_striped),
            _ => look.foot_background,
        };
        items.extend(fill(x, 0..self.height(), width, background));
        for &(index, cell) in self.cells {
            self.rule_cell(cell, index, items);
        }
        items.extend(across(x, 0, width, look.top_rule).filter(|_| self.rows.start == 0));
        items.extend(across(x, self.foot(), width, self.below()));
        for x in [x, x + width - look.side_rule.thickness] {
            items.extend(down(x, 0..self.height(), look.side_rule));
        }
        for &(index, cell) in self.cells {
            self.dress_cell(cell, index, items);
        }
    }

    /// From the top of a cell's first row to the foot of the rule below its last.
    fn extent(&self, cell: &Cell, row: usize) -> Range<Sp> {
        let (top, end) = (if row > 0 { self.bottoms[row - 1] } else { 0 }, row + cell.rowspan as usize);
        top..if end < self.bottoms.len() { self.bottoms[end - 1] } else { self.height() }
    }

    /// Inside a group, a rule runs only under the cells that end at it.
    fn rule_cell(&self, cell: &Cell, row: usize, items: &mut Vec<Placed>) {
        let (look, (x, width)) = (&self.table.look, self.plan.span(cell.column, cell.colspan));
        let extent = self.extent(cell, row);
        if row + (cell.rowspan as usize) < self.bottoms.len() {
            items.extend(across(x, extent.end - look.row_rule.thickness, width, look.row_rule));
        }
        if cell.column > 0 {
            let edge = if self.table.is_rtl { x + width } else { x };
            items.extend(down(edge - look.column_rule.thickness / 2, extent, look.column_rule));
        }
    }

    /// A cell's own borders lie inside it, and over the table's rules.
    fn dress_cell(&self, cell: &Cell, row: usize, items: &mut Vec<Placed>) {
        let Some(own) = &cell.look else { return };
        let ((x, width), extent) = (self.plan.span(cell.column, cell.colspan), self.extent(cell, row));
        items.extend(fill(x, extent.clone(), width, own.background));
        items.extend(across(x, extent.start, width, own.top));
        items.extend(across(x, extent.end - own.bottom.thickness, width, own.bottom));
        items.extend(down(x, extent.clone(), own.left));
        items.extend(down(x + width - own.right.thickness, extent, own.right));
    }
}

fn fill<'a>(x: Sp, extent: Range<Sp>, width: Sp, color: Option<Color>) -> Option<Placed<'a>> {
    Some(Placed {
        x,
        y: extent.start,
        height: extent.end - extent.start,
        content: Content::Background(width, color?),
    })
}

fn across<'a>(
    x: Sp,
    y: Sp,
    width: Sp,
    RuleLook { thickness: height, color }: RuleLook,
) -> Option<Placed<'a>> {
    (height > 0).then_some(Placed { x, y, height, content: Content::Rule(width, color) })
}

fn down<'a>(x: Sp, extent: Range<Sp>, RuleLook { thickness, color }: RuleLook) -> Option<Placed<'a>> {
    let (y, height) = (extent.start, extent.end - extent.start);
    (thickness > 0).then_some(Placed { x, y, height, content: Content::Upright(thickness, color) })
}
