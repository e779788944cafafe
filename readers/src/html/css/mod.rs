//! The CSS that carries meaning.

mod cascade;
mod content;
mod generated;
mod property;
mod selector;
mod sheets;
mod syntax;

pub use cascade::apply;
pub use generated::{UNREAD, insert as insert_generated};
pub use property::{Declared, color};
pub use selector::{Selectors, select};
