//! The CSS that carries meaning.

mod cascade;
mod property;
mod selector;
mod sheets;
mod syntax;

pub use cascade::apply;
pub use property::{Declared, color};
pub use selector::{Selectors, select};
