//! `**注意：**水`. CommonMark ends emphasis after punctuation only before a space, which Chinese, Japanese and
//! Korean do not have there.

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

fn is_cjk(c: char) -> bool {
    matches!(c, '\u{2e80}'..='\u{d7af}' | '\u{f900}'..='\u{faff}' | '\u{fe30}'..='\u{ffef}' | '\u{20000}'..='\u{3ffff}')
}

/// Adds the changes that show the parser a letter for each such mark.
pub fn mask(text: &str, changes: &mut Vec<(usize, u8)>) {
    for start in memchr::memchr_iter(b'*', text.as_bytes()).filter(|&at| !text[..at].ends_with('*')) {
        let rest = text[start..].trim_start_matches('*');
        let (Some(before), Some(after)) = (text[..start].chars().next_back(), rest.chars().next()) else {
            continue;
        };
        let sides = [(before, start - before.len_utf8(), after), (after, text.len() - rest.len(), before)];
        for (mark, at, letter) in sides {
            if letter.is_alphanumeric()
                && (is_cjk(mark) || is_cjk(letter))
                && is_only_punctuation(text, at, mark)
            {
                changes.extend((at..).zip(if mark.is_ascii() { "x" } else { "一" }.bytes()));
            }
        }
    }
}

/// Whether the parser makes nothing else of the mark.
fn is_only_punctuation(text: &str, at: usize, mark: char) -> bool {
    let line =
        || text[text.floor_char_boundary(at.saturating_sub(500))..at].rsplit('\n').next().unwrap_or("");
    match mark {
        ':' | '.' | ',' | '?' | '%' | '"' | '(' => true,
        '!' => !text[at..].starts_with("!["),
        ')' => !line().contains("]("),
        _ => mark.len_utf8() == 3 && mark.general_category_group() == GeneralCategoryGroup::Punctuation,
    }
}
