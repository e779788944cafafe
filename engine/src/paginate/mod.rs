//! Pages: where the galley is cut, and where each piece goes.

mod column;
mod cost;
mod fill;
mod margin_notes;
mod material;
mod notes;
mod search;
mod sheets;
#[cfg(test)]
mod tests;

pub use sheets::Pager;
