//! Font programs for embedding, in which a glyph can come twice or be put together from others.

mod cff;
mod parts;
mod truetype;

use std::collections::HashMap;

use crate::{Font, FontError, Subset};

/// A glyph of the font at a place, in design units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub glyph: u16,
    pub x: i16,
    pub y: i16,
}

/// A glyph of an embedded program. One with no parts is blank.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Compound {
    pub parts: Vec<Part>,
    /// In design units.
    pub advance: u16,
}

/// A compound whose parts are glyphs of a subset.
enum Entry {
    Unchanged(u16),
    Made(Compound),
    /// One whose parts are glyphs of the whole font, because the subsetter refuses one of them.
    Redrawn(Compound),
}

impl Font {
    /// A glyph as it was designed.
    pub fn compound(&self, glyph: u16) -> Compound {
        Compound { parts: vec![Part { glyph, x: 0, y: 0 }], advance: self.design_advance(glyph) }
    }

    /// A program in which `compounds[i]` is CID `i + 1`, and the glyph of each CID if the two numbers differ.
    pub fn embed(&self, compounds: &[Compound]) -> Result<(Subset, Option<Vec<u16>>), FontError> {
        self.embed_redrawing(compounds, &|_| false).or_else(|error| {
            // The subsetter does not know `seac`, by which a CFF glyph is made of a letter and an accent.
            let table = self.face().tables().cff.ok_or(error)?;
            let is_refused = |glyph| cff::has_outline(&table, glyph) && self.subset(&[glyph]).is_err();
            self.embed_redrawing(compounds, &is_refused)
        })
    }

    fn embed_redrawing(
        &self,
        compounds: &[Compound],
        is_refused: &dyn Fn(u16) -> bool,
    ) -> Result<(Subset, Option<Vec<u16>>), FontError> {
        let (mut sources, mut numbers) = (Vec::new(), HashMap::from([(0, 0)]));
        let mut renumber = |part: &Part| {
            let glyph = *numbers.entry(part.glyph).or_insert_with(|| {
                sources.push(part.glyph);
                sources.len() as u16
            });
            Part { glyph, ..*part }
        };
        let entry = |compound: &Compound| match &compound.parts[..] {
            parts if parts.iter().any(|part| is_refused(part.glyph)) => Entry::Redrawn(compound.clone()),
            [part @ Part { x: 0, y: 0, glyph }] if self.design_advance(*glyph) == compound.advance => {
                Entry::Unchanged(renumber(part).glyph)
            }
            parts => Entry::Made(Compound { parts: parts.iter().map(&mut renumber).collect(), ..*compound }),
        };
        let entries: Vec<Entry> = compounds.iter().map(entry).collect();
        let subset = self.subset_in_parts(&sources).map_or_else(|| self.subset(&sources), Ok)?;
        if entries
            .iter()
            .zip(1..)
            .all(|(it, cid)| matches!(it, Entry::Unchanged(id) if u32::from(*id) == cid))
        {
            return Ok((subset, None));
        }
        let extended = if subset.cff {
            cff::rebuild(&subset.data, self.face().tables().cff.as_ref(), &entries).map(|data| (data, None))
        } else {
            truetype::extend(&subset.data, &entries).map(|(data, glyphs)| (data, Some(glyphs)))
        };
        let (data, glyphs) =
            extended.ok_or_else(|| FontError::Damaged { name: self.postscript_name().into() })?;
        Ok((Subset { data, ..subset }, glyphs))
    }
}

/// A big-endian number of `size` bytes.
fn number(data: &[u8], at: usize, size: usize) -> Option<usize> {
    Some(data.get(at..at + size)?.iter().fold(0, |value, &byte| value << 8 | usize::from(byte)))
}

fn overwrite(data: &mut [u8], at: usize, bytes: &[u8]) -> Option<()> {
    data.get_mut(at..at + bytes.len())?.copy_from_slice(bytes);
    Some(())
}
