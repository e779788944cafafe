//! Teaches pulldown-cmark the block syntax that it lacks, by changing single bytes of what it sees.
//!
//! Offsets stay the same, so the reader takes all text from the true source, and code is left as it was typed.

use std::borrow::Cow;
use std::ops::Range;

use crate::attributes::is_name;

/// Starts a heading, which ends any paragraph, table or lazy list item, as a fence must.
const FENCE: &[u8; 3] = b"#\t\t";

/// The text to give to the parser.
pub fn mask(text: &str) -> Cow<'_, str> {
    let mut changes: Vec<(usize, u8)> = Vec::new();
    // In a `$$` formula: the quote marks before it, and the changes to make if it ends.
    let mut formula: Option<(usize, Vec<(usize, u8)>)> = None;
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        end += line.len();
        if let Some((quotes, mut pending)) = formula.take() {
            let content = after_quotes(line, quotes);
            if !content.trim().is_empty()
                && !["```", "~~~", ":::"].iter().any(|fence| content.starts_with(fence))
            {
                if content.starts_with(|c: char| c.is_ascii_digit() || "+-*=>#:|<_[".contains(c)) {
                    pending.push((end - content.len(), b'x'));
                }
                match content.contains("$$") {
                    true => changes.append(&mut pending),
                    false => formula = Some((quotes, pending)),
                }
                continue;
            }
        }
        let content = after_markers(line);
        let start = end - content.len();
        if content.starts_with("$$") && content.matches("$$").count() == 1 {
            formula = Some((line[..line.len() - content.len()].matches('>').count(), Vec::new()));
        } else if is_fence(content) {
            changes.extend((start..).zip(*FENCE));
        } else if is_false_definition(content) {
            changes.push((start, b';'));
        }
    }
    if changes.is_empty() {
        return text.into();
    }
    let mut bytes = text.as_bytes().to_vec();
    changes.into_iter().for_each(|(offset, byte)| bytes[offset] = byte);
    String::from_utf8(bytes).map_or(text.into(), Cow::Owned)
}

fn after_quotes(line: &str, count: usize) -> &str {
    let mut rest = line.trim_ascii_start();
    for _ in 0..count {
        let Some(inner) = rest.strip_prefix('>') else { break };
        rest = inner.trim_ascii_start();
    }
    rest
}

/// The line without the marks of the quotes and items that it is in.
fn after_markers(mut line: &str) -> &str {
    loop {
        line = line.trim_start_matches([' ', '\t', '>']);
        let after_number = line.trim_start_matches(|c: char| c.is_ascii_digit());
        let marks: &[char] =
            if after_number.len() < line.len() { &['.', ')'] } else { &['-', '+', '*', ':'] };
        match after_number.strip_prefix(marks).filter(|rest| rest.starts_with([' ', '\t'])) {
            Some(rest) => line = rest,
            None => return line,
        }
    }
}

fn is_fence(content: &str) -> bool {
    content.starts_with(":::") && {
        let rest = content.trim_start_matches(':').trim();
        rest.is_empty()
            || rest.starts_with('{')
            || rest.split([' ', '\t', '{', '[']).next().is_some_and(is_name)
    }
}

/// The parser takes any colon for a definition's, even that of `:tada:`.
fn is_false_definition(content: &str) -> bool {
    let is_table_rule = || content.contains('-') && content.bytes().all(|byte| b":-| \t\n".contains(&byte));
    content.starts_with(':') && !is_table_rule()
}

/// `text`, which the parser took from `range` of `masked`, as it is in `source`.
pub fn unmask<'a>(text: &'a str, range: Range<usize>, masked: &str, source: &'a str) -> Cow<'a, str> {
    let (seen, typed) = (&masked[range.clone()], &source[range]);
    if std::ptr::eq(seen, typed) || seen == typed {
        return text.into();
    }
    if text == seen {
        return typed.into();
    }
    // The parser has dropped delimiters and the marks of containers, so `text` is a subsequence of `seen`.
    let mut pairs = seen.chars().rev().zip(typed.chars().rev());
    let restore = |c: char| {
        pairs
            .find(|&(seen, _)| seen == c || (seen, c) == ('\n', ' '))
            .map_or(c, |(seen, typed)| if seen == c { typed } else { c })
    };
    let reversed: Vec<char> = text.chars().rev().map(restore).collect();
    reversed.into_iter().rev().collect::<String>().into()
}
