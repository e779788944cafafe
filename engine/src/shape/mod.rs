//! Shaping: a recorded paragraph as words, spaces and objects, which breaking and painting see alike.

mod segment;
pub mod spacing;

pub use segment::{Atom, AtomKind};
