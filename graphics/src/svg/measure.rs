//! The widths of characters, for breaking the lines of labels.

use rustc_hash::FxHashMap;

use crate::FontLookup;
use crate::typeface::{self, Typeface};

/// The width in ems of a character that no font has.
const UNKNOWN: f32 = 0.6;

pub struct Measurer<'a> {
    lookup: &'a FontLookup<'a>,
    known: FxHashMap<Typeface, FxHashMap<char, f32>>,
}

impl<'a> Measurer<'a> {
    pub fn new(lookup: &'a FontLookup<'a>) -> Self {
        Self { lookup, known: FxHashMap::default() }
    }

    /// In ems, without kerning.
    pub fn width(&mut self, typeface: &Typeface, text: &str) -> f32 {
        let known = self.known.entry(typeface.clone()).or_default();
        let measure = |&it: &char| typeface.with_glyph(self.lookup, it, typeface::advance).unwrap_or(UNKNOWN);
        text.chars().map(|character| *known.entry(character).or_insert_with_key(measure)).sum()
    }
}
