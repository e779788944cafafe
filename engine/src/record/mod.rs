//! What composition records for the later stages: vertical lists of paragraphs, each with its parameters.

mod composed;
mod field;
mod form;
mod horizontal;
mod measurer;
mod mould;
mod node;
mod panel;
mod paragraph;
mod params;
mod penalties;
mod table;
pub mod weight;

pub use composed::*;
pub use field::*;
pub use form::*;
pub use horizontal::{HorizontalList, Place};
pub use measurer::Measurer;
pub use mould::*;
pub use node::*;
pub use panel::*;
pub use paragraph::*;
pub use params::*;
pub use penalties::{Displays, Penalties};
pub use table::*;
