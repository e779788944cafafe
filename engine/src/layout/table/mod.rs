//! Tables: the widths of columns, and rows as slices.

mod breaks;
mod paint;
pub mod plain;
mod rows;
mod widths;
