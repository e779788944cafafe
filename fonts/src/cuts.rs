//! The breaks of a shaped word, with the widths that each would leave on its two lines.

use crate::word::Cluster;
use crate::{Em, Shaper, Word, breaks, saturate};

/// In a longer word only the surroundings of a cut are shaped again, so that the work stays linear.
const MAX_RESHAPED_BYTES: usize = 96;
/// The nearest and the farthest cluster from a cut at which those surroundings may end.
const NEAREST: usize = 4;
const FARTHEST: usize = 32;

/// A place inside a word where a line may break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    /// The byte offset in the word.
    pub at: u32,
    /// The advance before the cut in the unbroken word, in logical order.
    pub x: Em,
    /// The width of the first part, with its hyphen if any, less `x`.
    pub pre: Em,
    /// The width of the second part, less the `word.width - x` it has in the unbroken word.
    pub post: Em,
    pub kind: CutKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CutKind {
    /// Found by hyphenation patterns; adds a hyphen.
    Pattern,
    /// After U+00AD; adds a hyphen.
    SoftHyphen,
    /// After a hyphen, dash or slash of the text.
    Dash,
    /// A discouraged break without a hyphen, as in code and URLs.
    Plain,
    /// A free break of a script without spaces, which also stretches in justification.
    Script,
}

impl CutKind {
    pub fn adds_hyphen(self) -> bool {
        matches!(self, Self::Pattern | Self::SoftHyphen)
    }
}

pub(crate) fn find(shaper: &Shaper, text: &str, word: &Word, hyphenate: bool) -> Box<[Cut]> {
    let mut breaks = breaks::inside(text, shaper.settings.code);
    if hyphenate {
        shaper.settings.hyphenation.add_breaks(text, &mut breaks);
    }
    let measure = |(at, kind)| {
        let site = Site { shaper, text, word, at, kind };
        site.by_pairs().unwrap_or_else(|| site.by_shaping())
    };
    breaks.into_iter().map(measure).collect()
}

/// A cut that has yet to be measured.
struct Site<'a> {
    shaper: &'a Shaper,
    text: &'a str,
    word: &'a Word,
    at: usize,
    kind: CutKind,
}

impl Site<'_> {
    fn cut(&self, x: Em, pre: i64, post: i64) -> Cut {
        Cut { at: self.at as u32, x, pre: saturate(pre), post: saturate(post), kind: self.kind }
    }

    /// In a word set from pairs, a cut changes only the advance of the character before it.
    fn by_pairs(&self) -> Option<Cut> {
        let pairs = self.word.clusters.is_empty().then(|| self.shaper.pairs())??;
        let advance = |c, next| pairs.advance(self.shaper, c, next).map(i64::from);
        let (last, next) = (self.text[..self.at].chars().next_back()?, self.text[self.at..].chars().next());
        let ending = match self.kind.adds_hyphen() {
            true => advance(last, Some('-'))? + advance('-', None)?,
            false => advance(last, None)?,
        };
        Some(self.cut(self.cluster(self.cluster_index()).x, ending - advance(last, next)?, 0))
    }

    fn by_shaping(&self) -> Cut {
        let index = self.cluster_index();
        let (cluster, following) = (self.cluster(index), self.cluster(index + 1));
        let inside = self.at as i64 - i64::from(cluster.at);
        let clean = inside == 0 && cluster.safe;
        if clean && !self.kind.adds_hyphen() {
            return self.cut(cluster.x, 0, 0);
        }
        // Any point of a ligature serves as `x`, since `pre` and `post` make up the difference.
        let share = (i64::from(following.x) - i64::from(cluster.x)) * inside;
        let x = i64::from(cluster.x) + share / i64::from(following.at - cluster.at).max(1);
        let (start, end) = self.surroundings(index);
        let width = |text, hyphen| i64::from(self.shaper.shape_afresh(text, hyphen).width);
        let pre =
            width(&self.text[start.at as usize..self.at], self.kind.adds_hyphen()) - (x - i64::from(start.x));
        let post = if clean {
            0
        } else {
            width(&self.text[self.at..end.at as usize], false) - (i64::from(end.x) - x)
        };
        self.cut(saturate(x), pre, post)
    }

    /// The clusters that bound the text to shape again.
    fn surroundings(&self, index: usize) -> (Cluster, Cluster) {
        if self.text.len() <= MAX_RESHAPED_BYTES {
            return (self.cluster(0), self.cluster(usize::MAX));
        }
        let bound = |step: fn(usize, usize) -> usize| {
            let mut clusters = (NEAREST..FARTHEST).map(|distance| self.cluster(step(index, distance)));
            let found = clusters.find(|cluster| cluster.safe).unwrap_or(self.cluster(step(index, FARTHEST)));
            // One cluster can hold any number of invisible characters, and of cuts.
            let reach = 4 * MAX_RESHAPED_BYTES;
            let at = (found.at as usize).clamp(self.at.saturating_sub(reach), self.at + reach);
            Cluster { at: self.text.floor_char_boundary(at) as u32, ..found }
        };
        (bound(usize::saturating_sub), bound(usize::saturating_add))
    }

    /// The cluster that the cut is at the start of, or inside.
    fn cluster_index(&self) -> usize {
        let after = match &*self.word.clusters {
            [] => self.word.glyphs.partition_point(|glyph| glyph.start as usize <= self.at),
            clusters => clusters.partition_point(|cluster| cluster.at as usize <= self.at),
        };
        after.saturating_sub(1)
    }

    /// A cluster, or past the last one the end of the word.
    fn cluster(&self, index: usize) -> Cluster {
        let found = match &*self.word.clusters {
            [] => {
                self.word.glyphs.get(index).map(|glyph| Cluster { at: glyph.start, x: glyph.x, safe: false })
            }
            clusters => clusters.get(index).copied(),
        };
        found.unwrap_or(Cluster { at: self.text.len() as u32, x: self.word.width, safe: true })
    }
}
