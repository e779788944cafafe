//! Tables: the widths of columns, and rows as slices.

mod rows;
mod widths;
