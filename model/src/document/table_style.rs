//! How tables and their cells look.

use super::{Align, Cell, Column, Table};
use crate::{Color, Length, Skip, TextStyle};

crate::keys! {
    /// The look of a table. What it leaves out is as in the style's `table`.
    pub struct TableStyle {
        /// The font of cells.
        font: TextStyle,
        /// The font of header cells.
        header_font: TextStyle,
        /// The font of header cells below the head; by default `header-font`, but not its colour if the head has a background.
        row_header_font: TextStyle,
        /// The font of the foot, and of continued rows.
        foot_font: TextStyle,
        /// A colour behind the head.
        head_background: Color,
        /// A colour behind the body.
        background: Color,
        /// A colour behind every second row of the body.
        stripe: Color,
        /// A colour behind the foot, and behind continued rows.
        foot_background: Color,
        /// Where a narrow table stands; `justify` widens it to the measure.
        align: Align,
        /// The space at each side of a cell.
        padding_x: Length,
        /// The space above and below a cell.
        padding_y: Length,
        /// The thickness of the rules above and below the table.
        rule: Length,
        /// The thickness of the rule below the head; by default three fifths of `rule`.
        head_rule: Length,
        /// The thickness of the rule above the foot; by default three fifths of `rule`.
        foot_rule: Length,
        /// The thickness of the rules at the two sides of the table.
        side_rule: Length,
        /// The colour of all those rules.
        rule_color: Color,
        /// The thickness of the rules between rows.
        row_rule: Length,
        /// The thickness of the rules between columns.
        column_rule: Length,
        /// The colour of the rules between rows and between columns.
        row_rule_color: Color,
        /// The space above and below.
        skip: Skip,
    }
}

crate::keys! {
    /// The look of a cell, or of the cells of a column below the head.
    pub struct CellStyle {
        /// The font.
        font: TextStyle,
        /// A colour behind it.
        background: Color,
        /// Where its content stands in its row; by default at the top, and in the head at the bottom.
        vertical_align: VerticalAlign,
        /// The thickness of each border that has none of its own.
        border: Length,
        /// The thickness of its top border.
        border_top: Length,
        /// The thickness of its bottom border.
        border_bottom: Length,
        /// The thickness of its left border.
        border_left: Length,
        /// The thickness of its right border.
        border_right: Length,
        /// The colour of its borders; by default the table's `rule-color`.
        border_color: Color,
    }
}

choice! {
    /// Vertical alignment.
    pub enum VerticalAlign {
        /// The top.
        Top,
        /// The middle.
        Middle,
        /// The bottom.
        Bottom,
    }
}

impl Table {
    /// Uses one of the style's table styles, such as `striped`.
    #[must_use]
    pub fn with_style(mut self, name: impl Into<String>) -> Self {
        self.style = Some(name.into());
        self
    }

    /// Changes keys of its style, for this table alone.
    #[must_use]
    pub fn with_options(mut self, options: TableStyle) -> Self {
        self.options = Some(options.into());
        self
    }

    /// Sets the columns, from the first on.
    #[must_use]
    pub fn with_columns(mut self, columns: impl IntoIterator<Item = Column>) -> Self {
        self.columns = columns.into_iter().collect();
        self
    }

    /// Makes so many columns at the start hold row headers.
    #[must_use]
    pub fn with_row_headers(mut self, columns: u16) -> Self {
        self.header_columns = columns;
        self
    }

    /// Appends a row to those that stand below the head on each later page.
    #[must_use]
    pub fn continued_head_row(mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        self.continued_head.push(cells.into_iter().map(Into::into).collect());
        self
    }

    /// Appends a row to those that end each page but the last.
    #[must_use]
    pub fn continued_foot_row(mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) -> Self {
        self.continued_foot.push(cells.into_iter().map(Into::into).collect());
        self
    }
}

impl Column {
    /// Sets its width.
    #[must_use]
    pub fn with_width(mut self, width: Length) -> Self {
        self.width = Some(width);
        self
    }

    /// Sets the alignment of its cells.
    #[must_use]
    pub fn with_align(mut self, align: Align) -> Self {
        self.align = Some(align);
        self
    }

    /// Aligns its numbers at this decimal separator.
    #[must_use]
    pub fn with_decimal(mut self, separator: char) -> Self {
        self.decimal = Some(separator);
        self
    }

    /// Sets the look of its cells below the head.
    #[must_use]
    pub fn with_style(mut self, style: CellStyle) -> Self {
        self.style = Some(style.into());
        self
    }
}

impl Cell {
    /// Sets its alignment.
    #[must_use]
    pub fn with_align(mut self, align: Align) -> Self {
        self.align = Some(align);
        self
    }

    /// Sets its look.
    #[must_use]
    pub fn with_style(mut self, style: CellStyle) -> Self {
        self.style = Some(style.into());
        self
    }
}
