//! Horizontal material: recorded paragraphs, their shaping, and their breaking into lines.

mod breaking;
mod extent;
mod format;
mod itemize;
mod lines;
mod paragraph;
mod segment;
pub mod spacing;

pub use extent::Widths;
pub use format::{Format, Look};
pub use itemize::leaders;
pub use lines::narrow;
pub use paragraph::*;
pub use segment::{Atom, Piece, Segment};
