//! Letters that stay joined where a word changes its style or its font.

use icu_properties::CodePointMapData;
use icu_properties::props::JoiningType;

use crate::{Shaper, Word};

const JOINER: &str = "\u{200D}";
/// How many vowel marks are looked past.
const MOST_MARKS: usize = 8;

/// Whether the letters around a part of a word reach out to it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Joins {
    before: bool,
    after: bool,
}

impl Joins {
    /// For the text between `before` and `after`; `None` if neither joins it.
    pub fn between(before: &str, after: &str) -> Option<Self> {
        let joins = Self {
            before: reaches(before.chars().rev(), JoiningType::LeftJoining),
            after: reaches(after.chars(), JoiningType::RightJoining),
        };
        (joins != Self::default()).then_some(joins)
    }
}

fn reaches(outward: impl Iterator<Item = char>, side: JoiningType) -> bool {
    let mut types = outward.take(MOST_MARKS).map(|c| CodePointMapData::<JoiningType>::new().get(c));
    let nearest = types.find(|&kind| kind != JoiningType::Transparent);
    nearest.is_some_and(|kind| [side, JoiningType::DualJoining, JoiningType::JoinCausing].contains(&kind))
}

impl Shaper {
    /// Shapes a part of a word with the forms that its end letters have in the whole.
    pub fn shape_joined(&self, text: &str, joins: Joins) -> Word {
        let [before, after] = [joins.before, joins.after].map(|joins| if joins { JOINER } else { "" });
        let mut shaped = self.run(&[before, text, after].concat(), &[]);
        let last = text.floor_char_boundary(text.len().saturating_sub(1)) as u32;
        for glyph in &mut shaped {
            glyph.cluster = glyph.cluster.saturating_sub(before.len() as u32).min(last);
        }
        Word::from_shaped(self.font(), text, &shaped, self.is_rtl(), None)
    }
}
