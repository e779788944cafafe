//! Where text without spaces may break, apart from hyphenation.

use std::ops::Range;

use icu_properties::props::{GeneralCategory, LineBreak};
use icu_segmenter::{GraphemeClusterSegmenter, LineSegmenter};

use crate::CutKind;
use crate::chars::{self, SOFT_HYPHEN};

const ZERO_WIDTH_SPACE: char = '\u{200B}';
/// Enough bytes on each side of a point for a dictionary to find the words there.
const CONTEXT: usize = 72;
/// The dictionary segmenter is quadratic in the length of its text, so it gets this much at a time.
const WINDOW: usize = 2048;
/// How far back a run of punctuation is followed.
const LOOKBACK: usize = 8;

/// The breaks strictly inside a text without spaces, ascending.
pub(crate) fn inside(text: &str, code: bool) -> Vec<(usize, CutKind)> {
    if !code && !text.chars().any(may_allow_break) {
        return Vec::new();
    }
    let (mut found, mut start) = (Vec::new(), 0);
    let mut follows_ideograph = false;
    // A line may always break between two ideographs, so the rules are asked only about the stretches between.
    for (at, c) in text.char_indices() {
        if std::mem::replace(&mut follows_ideograph, chars::is_ideograph(c)) && follows_ideograph {
            add_breaks(text, start..at, code, &mut found);
            found.push((at, CutKind::Script));
            start = at;
        }
    }
    add_breaks(text, start..text.len(), code, &mut found);
    found
}

fn add_breaks(text: &str, Range { start, end }: Range<usize>, code: bool, found: &mut Vec<(usize, CutKind)>) {
    let own = &text[start..end];
    if own.chars().nth(1).is_none() {
        return;
    }
    let by_script = if own.chars().any(needs_segmenter) { segment(own) } else { Vec::new() };
    let kind = |at: usize| {
        classify(&text[..start + at], &text[start + at..], code, || by_script.binary_search(&at).is_ok())
    };
    found.extend(own.char_indices().skip(1).filter_map(|(at, _)| Some((start + at, kind(at)?))));
}

/// Whether a line may break between two texts that meet without a space, as at a change of font.
pub fn may_break_between(before: &str, after: &str) -> Option<CutKind> {
    classify(before, after, false, || {
        let before = &before[before.ceil_char_boundary(before.len().saturating_sub(CONTEXT))..];
        let after = &after[..after.floor_char_boundary(CONTEXT)];
        segment(&[before, after].concat()).contains(&before.len())
    })
}

/// The boundaries between the grapheme clusters of a text, without its two ends.
pub fn grapheme_boundaries(text: &str) -> Vec<usize> {
    GraphemeClusterSegmenter::new().segment_str(text).filter(|&at| at > 0 && at < text.len()).collect()
}

/// Offsets that split a spaceless text into pieces of at most `max_bytes` (or one character): at
/// breaks where there are any, else between grapheme clusters, else between characters.
pub fn split_long(text: &str, max_bytes: usize) -> Vec<usize> {
    let mut offsets = Vec::new();
    let mut start = 0;
    while text.len() - start > max_bytes {
        let rest = &text[start..];
        let window = &rest[..rest.floor_char_boundary(max_bytes + CONTEXT)];
        let fits = |at: &usize| *at <= max_bytes;
        start += (inside(window, false).into_iter().map(|(at, _)| at).rfind(fits))
            .or_else(|| grapheme_boundaries(window).into_iter().rfind(fits))
            .unwrap_or_else(|| rest.floor_char_boundary(max_bytes).max(rest.ceil_char_boundary(1)));
        offsets.extend((start < text.len()).then_some(start));
    }
    offsets
}

fn may_allow_break(c: char) -> bool {
    match c {
        '-' | '/' => true,
        '\0'..='\u{7F}' | '\u{2018}'..='\u{201F}' => false,
        _ => is_dash(c) || matches!(c, SOFT_HYPHEN | ZERO_WIDTH_SPACE) || is_gap(c) || needs_segmenter(c),
    }
}

fn needs_segmenter(c: char) -> bool {
    chars::is_spaceless(c) || chars::is_emoji(c)
}

/// The breaks of UAX #14, with dictionaries for Thai, Lao, Khmer and Burmese.
fn segment(text: &str) -> Vec<usize> {
    let segmenter = match text.chars().any(|c| chars::line_break(c) == LineBreak::ComplexContext) {
        true => LineSegmenter::new_dictionary(Default::default()),
        false => LineSegmenter::new_for_non_complex_scripts(Default::default()),
    };
    let mut found = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let end = text.floor_char_boundary(start + WINDOW);
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT));
        let window = &text[from..text.floor_char_boundary(end + CONTEXT)];
        found
            .extend(segmenter.segment_str(window).map(|at| from + at).filter(|at| (start..end).contains(at)));
        start = end;
    }
    found
}

fn classify(before: &str, after: &str, code: bool, by_script: impl FnOnce() -> bool) -> Option<CutKind> {
    let (last, next) = (before.chars().next_back()?, after.chars().next()?);
    if !next.is_ascii() && clings_to_previous(next) {
        return None;
    }
    match last {
        ZERO_WIDTH_SPACE => return Some(CutKind::Script),
        SOFT_HYPHEN if before.len() == last.len_utf8() => return None,
        SOFT_HYPHEN => return Some(if code { CutKind::Plain } else { CutKind::SoftHyphen }),
        _ if is_gap(last) => return (!next.is_whitespace()).then_some(CutKind::Plain),
        _ => {}
    }
    // Marks and variation selectors take the class of their base.
    let base = before.chars().rev().take(LOOKBACK).find(|&c| !chars::is_mark(c)).unwrap_or(last);
    if chars::is_spaceless(base) || chars::is_spaceless(next) {
        let allowed = !is_dash(next) && (is_beside_quotation(base, next) || by_script());
        return allowed.then_some(CutKind::Script);
    }
    if chars::is_emoji(base) || chars::is_emoji(next) {
        return (!is_dash(next) && by_script()).then_some(CutKind::Plain);
    }
    if code {
        return breaks_code(before, last, next).then_some(CutKind::Plain);
    }
    breaks_after_dash(before, last, next).then_some(CutKind::Dash)
}

fn clings_to_previous(c: char) -> bool {
    chars::is_mark(c) || chars::is_invisible(c) || chars::line_break(c) == LineBreak::Glue
}

/// A fixed-width space that a line may end with.
fn is_gap(c: char) -> bool {
    matches!(c, '\u{1680}' | '\u{2000}'..='\u{2006}' | '\u{2008}'..='\u{200A}' | '\u{205F}')
}

fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{58A}' | '\u{5BE}' | '\u{2010}' | '\u{2012}'..='\u{2015}' | '\u{2E3A}' | '\u{2E3B}')
}

fn opens(c: char) -> bool {
    matches!(c, '¿' | '¡' | '“' | '‘' | '«') || chars::category(c) == GeneralCategory::OpenPunctuation
}

/// UAX #14 cannot tell which way a quotation mark faces, but in East Asian text it is known.
fn is_beside_quotation(last: char, next: char) -> bool {
    let closed = matches!(last, '”' | '’') && chars::is_east_asian(next);
    let starts_line = chars::line_break(next) == LineBreak::Ideographic || opens(next);
    (closed && starts_line) || (matches!(next, '“' | '‘') && chars::is_east_asian(last) && !opens(last))
}

fn breaks_after_dash(before: &str, last: char, next: char) -> bool {
    let joins = |c: char| is_dash(c) || c == '/';
    if !joins(last) || !(next.is_alphanumeric() || opens(next)) {
        return false;
    }
    let in_number = matches!(last, '-' | '/' | '\u{2012}') && next.is_numeric();
    let stem = before.chars().rev().take(LOOKBACK).find(|&c| !joins(c));
    let leading = stem.is_none_or(|c| c.is_whitespace() || opens(c) || matches!(c, '=' | '"' | '\''));
    !in_number && !leading
}

fn breaks_code(before: &str, last: char, next: char) -> bool {
    let separates = |c: char| "/._-:,=&?\\".contains(c);
    if next == '(' && !separates(last) {
        return last.is_alphanumeric();
    }
    if !separates(last) {
        return last.is_lowercase() && next.is_uppercase();
    }
    let stem = before.chars().rev().take(LOOKBACK).find(|&c| !separates(c));
    let in_number = last == '.' && next.is_ascii_digit() && stem.is_some_and(|c| c.is_ascii_digit());
    let closes = separates(next) || ")]}>;".contains(next);
    !closes && !in_number && stem.is_some_and(|c| !c.is_whitespace() && !opens(c))
}
