//! LaTeX's templates: blockenv ties a block, a para and a list instance together, and a recipe tags them.

mod block;
mod code;
mod environment;
mod inline_block;
mod item;
mod list;
mod numbering;
mod panel;
mod recipe;
mod theorem;
mod usage;

pub use code::inline_code;
pub use environment::display;
pub use inline_block::{clings, inline_environment};
pub use item::{hang_at_end, hang_label};
pub use panel::side_of;
pub use usage::{is_inline, take_trace};
