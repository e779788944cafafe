//! `\( \)` and `\[ \]`, as chat assistants and MathJax have them. To CommonMark they are escaped brackets, and
//! they stay so unless they hold math.

use std::ops::Range;

use super::mask::{after_quotes, starts_block};

/// Adds the changes that show the parser each formula as one between `$$`.
pub fn mask(text: &str, changes: &mut Vec<(usize, u8)>) {
    let bytes = text.as_bytes();
    let mut open: Option<(Range<usize>, u8)> = None;
    let mut next = 0;
    for at in memchr::memchr_iter(b'\\', bytes) {
        if at < next {
            continue;
        }
        // mdBook doubles the backslash. Inside a formula, `\\[2pt]` ends a line.
        let may_double = open.as_ref().is_none_or(|(start, _)| start.len() == 3);
        let length = if may_double && bytes.get(at + 1) == Some(&b'\\') { 3 } else { 2 };
        next = at + 2;
        match bytes.get(at + length - 1) {
            Some(b'(') => open = Some((at..at + length, b')')),
            Some(b'[') => open = Some((at..at + length, b']')),
            Some(byte) => {
                let opening = open.take_if(|(start, end)| end == byte && start.len() == length);
                if let Some((start, _)) = opening.filter(|(start, _)| is_formula(text, start, at)) {
                    hide(text, start.end..at, changes);
                    changes.extend(start.zip(*b"$$x").chain((at..at + length).rev().zip(*b"$$x")));
                }
            }
            None => {}
        }
    }
}

/// Keeps the parser from seeing blocks, cells and other formulas inside one.
fn hide(text: &str, inside: Range<usize>, changes: &mut Vec<(usize, u8)>) {
    let before = &text[text.floor_char_boundary(inside.start.saturating_sub(200))..inside.start];
    let marks = before.rsplit('\n').next().unwrap_or("").bytes().take_while(|byte| b"> \t".contains(byte));
    let quotes = marks.filter(|&byte| byte == b'>').count();
    let mut end = inside.start;
    for (index, line) in text[inside.clone()].split_inclusive('\n').enumerate() {
        end += line.len();
        let content = after_quotes(line, quotes);
        if index > 0 && starts_block(content) {
            changes.push((end - content.len(), b'x'));
        }
    }
    changes.extend(inside.filter(|&at| matches!(text.as_bytes()[at], b'|' | b'$')).map(|at| (at, b'x')));
}

fn is_formula(text: &str, start: &Range<usize>, end: usize) -> bool {
    let (before, tex) = (&text[..start.start], &text[start.end..end]);
    let word =
        before[before.floor_char_boundary(before.len().saturating_sub(200))..].rsplit([' ', '\n']).next();
    let is_in_address = word.is_some_and(|word| {
        word.contains("://") || word.rsplit(')').next().is_some_and(|it| it.contains("]("))
    });
    let has_blank_line = tex
        .split_inclusive('\n')
        .skip(1)
        .any(|it| it.ends_with('\n') && it.trim_matches([' ', '>', '\n']).is_empty());
    if is_in_address || has_blank_line || tex.contains('`') || !tex.contains(char::is_alphanumeric) {
        return false;
    }
    let has_command = tex
        .split("\\\\")
        .flat_map(|it| it.split('\\').skip(1))
        .any(|it| it.starts_with(|c: char| c.is_ascii_alphabetic()));
    let has_script = tex.contains("^{") || tex.contains("_{");
    let has_words = tex.split(|c: char| !c.is_lowercase()).any(|word| word.chars().count() > 2)
        || tex.contains(|c: char| c.is_alphabetic() && c > '\u{3ff}');
    let starts_line = before.is_empty() || before.ends_with('\n');
    if text[start.clone()].ends_with('[') {
        let has_sign = tex.replace("\\_", "").contains(['=', '^', '_', '+', '<']) && !tex.starts_with('^');
        let is_padded = tex.starts_with(' ') && tex.ends_with(' ');
        return has_command
            || has_script
            || tex.trim_start_matches(' ').starts_with('\n')
            || (has_sign && (is_padded || !has_words));
    }
    // Converters write the label of an item as `\(a\)` or `\(1\)`.
    let is_label = starts_line && tex.bytes().all(|byte| byte.is_ascii_digit() || b"abcdiv".contains(&byte));
    has_command || has_script || tex.contains(['=', '^']) || tex.contains('(') || !(has_words || is_label)
}

/// The TeX of a formula that is typed as `typed`, and whether it is displayed.
pub fn content<'a>(typed: &str, tex: &'a str) -> (&'a str, bool) {
    let inner = typed.strip_prefix("\\\\").and_then(|_| tex.get(1..tex.len().checked_sub(1)?));
    (inner.unwrap_or(tex), !typed.trim_start_matches('\\').starts_with('('))
}
