//! Font loading, fallback, shaping, hyphenation and subsetting.
//!
//! This crate is internal to Reglet and has no stable interface.
//!
//! A [`FontBook`] resolves a [`Request`] to a [`Stack`]. The stack splits text into runs, each with a
//! [`Shaper`], which turns the words of the run into glyphs and says where they may be cut.

mod book;
mod breaks;
mod builtin;
mod cache;
mod catalog;
mod chars;
mod cuts;
mod dictionaries;
mod embed;
mod error;
mod fallback;
mod features;
mod font;
mod hyphenate;
mod ideographs;
mod itemize;
mod joining;
mod language;
mod lookups;
mod pairs;
mod patterns;
mod picture;
mod profile;
mod punctuation;
mod ranking;
mod recent;
mod shaper;
mod stack;
mod word;

pub use book::{FontBook, Request};
pub use breaks::{grapheme_boundaries, may_break_between, split_long};
pub use chars::{is_invisible, is_mark};
pub use cuts::{Cut, CutKind};
pub use embed::{Compound, Part};
pub use error::{FontError, PatternError};
pub use font::{Font, Metrics, Subset, Synthesis};
pub use joining::Joins;
pub use picture::GlyphPicture;
pub use shaper::Shaper;
pub use stack::Stack;
pub use word::{Glyph, Word};

/// A length in 1/65536 of the font size.
pub type Em = i32;

/// The font size as an [`Em`].
pub const EM: Em = 1 << 16;

fn saturate(length: i64) -> Em {
    length.clamp(Em::MIN.into(), Em::MAX.into()) as Em
}
