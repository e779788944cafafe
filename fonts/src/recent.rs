//! The latest small subsets of a font. Documents from one template mostly need the same ones again.

use std::collections::VecDeque;
use std::sync::Mutex;

use crate::font::Subset;

const MOST_SUBSETS: usize = 32;
const MOST_GLYPHS: usize = 200;
const MOST_BYTES: usize = 64 << 10;

#[derive(Default)]
pub(crate) struct RecentSubsets(Mutex<VecDeque<(Vec<u16>, Subset)>>);

impl RecentSubsets {
    pub fn get(&self, glyphs: &[u16]) -> Option<Subset> {
        self.0.lock().ok()?.iter().find(|(own, _)| own == glyphs).map(|(_, subset)| subset.clone())
    }

    pub fn keep(&self, glyphs: &[u16], subset: &Subset) {
        if glyphs.len() <= MOST_GLYPHS
            && subset.data.len() <= MOST_BYTES
            && let Ok(mut recent) = self.0.lock()
        {
            recent.truncate(MOST_SUBSETS - 1);
            recent.push_front((glyphs.into(), subset.clone()));
        }
    }
}
