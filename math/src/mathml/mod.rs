//! MathML as text: reading it, bringing it down to MathML Core, and writing it.

mod normalise;
mod read;
mod table;
mod write;

pub(crate) use normalise::{enclose, normalise};
pub(crate) use read::{is_safe_value, read};
pub(crate) use table::{DASHED, SOLID, take_labels};
pub(crate) use write::write;
