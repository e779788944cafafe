//! Fonts for text whose own are not in the picture.

use ttf_parser::{Face, GlyphId};

use crate::{FontData, FontLookup};

const SANS: &str = "Helvetica,Arial,Liberation Sans,Nimbus Sans,Arimo,sans-serif";
const SERIF: &str = "Times,Times New Roman,Liberation Serif,Nimbus Roman,Tinos,serif";
const MONO: &str = "Courier,Courier New,Liberation Mono,Nimbus Mono PS,Cousine,monospace";

/// Parts of names, and the families that are as wide as theirs or at least of their kind.
const LOOKALIKES: &[(&[&str], &str)] = &[
    (&["courier", "consolas", "menlo", "lucida console"], MONO),
    (&["helvetica", "arial", "verdana", "tahoma", "trebuchet", "calibri", "segoe"], SANS),
    (&["times"], SERIF),
];

/// Adds stand-ins to comma-separated families. A drawing's boxes are sized for the first, so they go before the
/// generic family.
pub fn with_lookalikes(families: &str) -> String {
    let lower = families.to_ascii_lowercase();
    let first = lower.split(',').next().unwrap_or_default();
    let Some((_, others)) = LOOKALIKES.iter().find(|(parts, _)| parts.iter().any(|it| first.contains(it)))
    else {
        return families.into();
    };
    let named = families.split(',').filter(|name| !matches!(*name, "serif" | "sans-serif" | "monospace"));
    named.chain([*others]).collect::<Vec<_>>().join(",")
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Typeface {
    pub families: String,
    pub weight: u16,
    pub italic: bool,
}

impl Typeface {
    /// Applies `work` to the glyph of a character, in the first font that has it.
    pub fn with_glyph<T>(
        &self,
        lookup: &FontLookup,
        character: char,
        work: impl Fn(&Face, GlyphId) -> T,
    ) -> Option<T> {
        let families = with_lookalikes(&self.families);
        [None, Some(character)].into_iter().find_map(|needed| {
            let FontData { data, index } = lookup(&families, self.weight, self.italic, needed)?;
            let face = Face::parse((*data).as_ref(), index).ok()?;
            Some(work(&face, face.glyph_index(character)?))
        })
    }
}

/// In ems.
pub fn advance(face: &Face, glyph: GlyphId) -> f32 {
    f32::from(face.glyph_hor_advance(glyph).unwrap_or(0)) / f32::from(face.units_per_em())
}
