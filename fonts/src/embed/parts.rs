//! Makes a large CFF subset from small ones. The subsetter holds 12 kB for each ideograph until it has read all.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::cff::Program;
use crate::{Font, Subset};

const PART: usize = 150;

impl Font {
    /// As [`Font::subset`]; `None` if it is no gain, or fails. Called from a pool's thread, it uses that pool.
    pub(super) fn subset_in_parts(&self, glyphs: &[u16]) -> Option<Subset> {
        self.face().tables().cff.filter(|_| glyphs.len() > 4 * PART)?;
        let subset = |part: &[u16]| self.subset_afresh(part).ok().filter(|it| it.cff).map(|it| it.data);
        let parts: Vec<Vec<u8>> = match rayon::current_thread_index() {
            Some(_) => glyphs.par_chunks(PART).map(subset).collect::<Option<_>>()?,
            None => glyphs.chunks(PART).map(subset).collect::<Option<_>>()?,
        };
        let parts: Vec<Program> = parts.iter().map(|data| Program::parse(data)).collect::<Option<_>>()?;
        // Each part numbers the font dictionaries in its own way. One glyph of each shows its number in the whole.
        let (mut samples, mut sample_of, mut found) = (Vec::new(), BTreeMap::new(), Vec::new());
        for (index, &source) in glyphs.iter().enumerate() {
            let (string, font) = parts[index / PART].glyph(index % PART + 1)?;
            let sample = *sample_of.entry((index / PART, font)).or_insert_with(|| {
                samples.push(source);
                samples.len()
            });
            found.push((string, sample));
        }
        let base = subset(&samples)?;
        let base = Program::parse(&base)?;
        let renumbered = found.into_iter().map(|(string, sample)| Some((string, base.font_of(sample)?)));
        Some(Subset { data: base.with_glyphs(renumbered.collect::<Option<_>>()?)?, cff: true })
    }
}
