//! The CSS that carries meaning.

mod cascade;
mod content;
mod counter;
mod generated;
mod property;
mod selector;
mod sheets;
mod syntax;

pub use cascade::apply;
pub use counter::label_items;
pub use generated::{UNREAD, insert as insert_generated};
pub use property::{Declared, color};
pub use selector::{Selectors, select};
pub use syntax::{declarations, is_for_paper, pixels};
