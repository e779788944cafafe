//! Tables: the widths of columns, and rows as slices.

mod breaks;
mod paint;
mod rows;
mod widths;
