//! CSS, and the preprocessors that look like it.

use crate::Class;
use crate::scanner::{Quote, Scanner, is_word, number_length, run_length};

fn is_name(byte: u8) -> bool {
    is_word(byte) || byte == b'-'
}

pub fn lex(scanner: &mut Scanner) {
    // What ends a statement tells a selector from a declaration; it is looked up once for each.
    let (mut statement_end, mut in_selector) = (0, false);
    while let Some(byte) = scanner.peek() {
        let (rest, at) = (scanner.rest(), scanner.before().len());
        if at >= statement_end {
            let length = run_length(rest, |byte| !b"{;}".contains(&byte));
            (statement_end, in_selector) = (at + length + 1, rest[length..].starts_with('{'));
        }
        let marked_name = || 1 + run_length(&rest[1..], is_name);
        match byte {
            b'/' if rest.starts_with("/*") => scanner.take_through(2, "*/", Class::Comment),
            b'/' if rest.starts_with("//") && scanner.follows_space() => scanner.take_line(Class::Comment),
            b'"' => scanner.take(Quote::new("\"").length(rest), Class::String),
            b'\'' => scanner.take(Quote::new("'").length(rest), Class::String),
            b'@' | b'!' => scanner.take(marked_name(), Class::Keyword),
            b'$' => scanner.take(marked_name(), Class::Attribute),
            b'.' | b'#' if in_selector => scanner.take(marked_name(), Class::Type),
            b'#' => scanner.take(marked_name(), Class::Number),
            _ if starts_number(rest) => {
                let length = number_length(rest);
                scanner.take(length + usize::from(rest[length..].starts_with('%')), Class::Number);
            }
            _ if is_name(byte) => {
                let length = run_length(rest, is_name);
                let class = match rest.as_bytes().get(length) {
                    _ if in_selector => Some(Class::Type),
                    Some(b'(') => Some(Class::Function),
                    Some(b':') => Some(Class::Attribute),
                    _ => None,
                };
                scanner.take(length, class);
            }
            _ => scanner.skip(1),
        }
    }
}

fn starts_number(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..])
}
