//! Which pieces of text may not be cut silently: words of prose, and numbers.

use std::ops::Range;

/// A longer run of letters is taken for data, such as a sequence of genes.
const LONGEST_WORD: usize = 45;

/// In bytes: how far from a break the ends of its word are sought.
const FARTHEST: usize = 200;

fn is_in_number(c: char) -> bool {
    c.is_numeric() || matches!(c, '.' | ',' | '\'' | '’' | ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}')
}

/// Whether text with no break in it is a word or a number, with whatever punctuation and signs surround it.
pub fn is_word_or_number(piece: &str) -> bool {
    let core = piece.trim_matches(|c: char| !c.is_alphanumeric());
    let is_in_word = |c: char| !c.is_numeric() && !matches!(c, '_' | '/' | '\\' | '@' | '=' | ':' | '.');
    let is_word = core.chars().all(is_in_word) && core.chars().nth(LONGEST_WORD).is_none();
    !core.is_empty() && (is_word || core.chars().all(is_in_number))
}

/// The word or number that a break at this byte cuts, if it cuts one.
pub fn cut_at(text: &str, at: usize) -> Option<Range<usize>> {
    let parts = |&(index, c): &(usize, char)| match c {
        ' ' => !is_inside_amount(text, index),
        _ => matches!(c, '-' | '–' | '—' | '\u{200b}' | '\u{fffc}'),
    };
    // Anything longer than this is not looked at whole, which keeps a paragraph of one endless word linear.
    let (from, to) =
        (text.floor_char_boundary(at.saturating_sub(FARTHEST)), text.floor_char_boundary(at + FARTHEST));
    let within = |range: Range<usize>| {
        text[range.clone()].char_indices().map(move |(index, c)| (range.start + index, c))
    };
    let start = within(from..at).rfind(parts).map_or(from, |(index, c)| index + c.len_utf8());
    let end = within(at..to).find(parts).map_or(to, |(index, _)| index);
    let has_letters = |side: &str| side.contains(char::is_alphanumeric);
    (has_letters(&text[start..at]) && has_letters(&text[at..end]) && is_word_or_number(&text[start..end]))
        .then_some(start..end)
}

/// Whether the space at this byte is inside an amount: between groups of three digits, or before its sign.
pub fn is_inside_amount(text: &str, at: usize) -> bool {
    let before = text[..at].bytes().rev().take(4).take_while(u8::is_ascii_digit).count();
    if before == 0 {
        return false;
    }
    let after = &text[at + 1..];
    let is_group = before <= 3 && after.bytes().take(4).take_while(u8::is_ascii_digit).count() == 3;
    let mut next = after.chars();
    let is_sign = matches!(next.next(), Some('€' | '£' | '¥' | '$' | '%' | '‰' | '₽' | '₴'));
    is_group || (is_sign && next.next().is_none_or(|c| !c.is_alphanumeric()))
}
