//! Serves usvg's requests for fonts from the caller's lookup.

use std::sync::Mutex;

use rustc_hash::FxHashMap;
use usvg::{Font, FontFamily, FontKey, FontStyle};

use crate::notes::{Notes, lock};
use crate::typeface::with_lookalikes;
use crate::{FontData, FontLookup};

type Request = (String, u16, bool, Option<char>);

pub struct Fonts<'a> {
    lookup: &'a FontLookup<'a>,
    notes: &'a Notes,
    answers: Mutex<FxHashMap<Request, Option<FontKey>>>,
    faces: Mutex<Vec<FontData>>,
}

impl<'a> Fonts<'a> {
    pub fn new(lookup: &'a FontLookup<'a>, notes: &'a Notes) -> Self {
        Self { lookup, notes, answers: Mutex::default(), faces: Mutex::default() }
    }

    fn select(&self, font: &Font, character: Option<char>) -> Option<FontKey> {
        let families: Vec<&str> = font.families().iter().map(family_name).collect();
        let request = (families.join(","), font.weight(), font.style() != FontStyle::Normal, character);
        *lock(&self.answers).entry(request).or_insert_with_key(|(families, weight, italic, _)| {
            (self.lookup)(&with_lookalikes(families), *weight, *italic, character).map(|face| self.key(face))
        })
    }

    /// One face must have one key, or usvg would try it again and again as its own fallback.
    fn key(&self, face: FontData) -> FontKey {
        let bytes = (*face.data).as_ref();
        let mut faces = lock(&self.faces);
        let known = faces.iter().position(|known| {
            let other = (*known.data).as_ref();
            known.index == face.index && (std::ptr::eq(other, bytes) || other == bytes)
        });
        let index = known.unwrap_or(faces.len());
        if known.is_none() {
            faces.push(face);
        }
        FontKey(index as u64)
    }
}

impl usvg::FontResolver for Fonts<'_> {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        // Text in any font is better than none.
        let key = self.select(font, None).or_else(|| self.select(font, Some('a')));
        if key.is_none() {
            self.notes.add("text was left out because no font was found for it");
        }
        key
    }

    fn select_fallback(&self, character: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        let key = self.select(font, Some(character)).filter(|key| !used.contains(key));
        if key.is_none() {
            self.notes.add(&format!("no font has the character U+{:04X}", u32::from(character)));
        }
        key
    }

    fn load(&self, key: FontKey) -> Option<usvg::FontData> {
        let FontData { data, index } = lock(&self.faces).get(key.0 as usize)?.clone();
        Some(usvg::FontData { data, index })
    }
}

fn family_name(family: &FontFamily) -> &str {
    match family {
        FontFamily::Serif => "serif",
        FontFamily::SansSerif => "sans-serif",
        FontFamily::Cursive => "cursive",
        FontFamily::Fantasy => "fantasy",
        FontFamily::Monospace => "monospace",
        FontFamily::Named(name) => name,
    }
}
