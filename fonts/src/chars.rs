//! Classes of characters.

use icu_properties::props::{
    DefaultIgnorableCodePoint, EmojiPresentation, GeneralCategory, GeneralCategoryGroup, LineBreak,
};
use icu_properties::{CodePointMapData, CodePointSetData};

pub(crate) const SOFT_HYPHEN: char = '\u{AD}';

pub(crate) fn category(c: char) -> GeneralCategory {
    CodePointMapData::<GeneralCategory>::new().get(c)
}

pub(crate) fn line_break(c: char) -> LineBreak {
    CodePointMapData::<LineBreak>::new().get(c)
}

/// The common ideographs, which are plain letters in every way, and so need no tables.
pub(crate) fn is_ideograph(c: char) -> bool {
    matches!(c, '\u{4e00}'..='\u{9fff}')
}

pub fn is_mark(c: char) -> bool {
    !c.is_ascii() && !is_ideograph(c) && GeneralCategoryGroup::Mark.contains(category(c))
}

/// Shows nothing and takes no room, whatever the font.
pub fn is_invisible(c: char) -> bool {
    let ignorable = || {
        !c.is_ascii() && !is_ideograph(c) && CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(c)
    };
    (c.is_control() && !c.is_whitespace()) || ignorable()
}

/// Can be set in any font, as a gap or as nothing.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

pub(crate) fn is_emoji(c: char) -> bool {
    c >= '\u{231A}' && !is_ideograph(c) && CodePointSetData::new::<EmojiPresentation>().contains(c)
}

/// Ideographs, kana, Hangul, Yi and their full-width punctuation.
pub(crate) fn is_east_asian(c: char) -> bool {
    matches!(c,
        '\u{1100}'..='\u{11FF}' | '\u{2E80}'..='\u{A4CF}' | '\u{A960}'..='\u{A97F}' | '\u{AC00}'..='\u{D7FF}'
        | '\u{F900}'..='\u{FAFF}' | '\u{FE10}'..='\u{FE1F}' | '\u{FE30}'..='\u{FE6F}' | '\u{FF00}'..='\u{FFEF}'
        | '\u{16FE0}'..='\u{1B2FF}' | '\u{20000}'..='\u{3FFFF}')
}

/// Of a script that does not put spaces between its words.
pub(crate) fn is_spaceless(c: char) -> bool {
    let tibetan_ethiopic_or_indonesian = matches!(c,
        '\u{F00}'..='\u{FFF}' | '\u{1361}'..='\u{1368}' | '\u{17D4}'..='\u{17DA}' | '\u{104A}'..='\u{104B}'
        | '\u{1B00}'..='\u{1B7F}' | '\u{A980}'..='\u{A9DF}');
    c >= '\u{E00}'
        && (is_east_asian(c) || tibetan_ethiopic_or_indonesian || line_break(c) == LineBreak::ComplexContext)
}
