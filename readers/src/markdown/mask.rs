//! Teaches pulldown-cmark the block syntax that it lacks, by changing single bytes of what it sees.
//!
//! Offsets stay the same, so the reader takes all text from the true source, and code is left as it was typed.

use std::borrow::Cow;
use std::ops::Range;

use super::lettered::Marker;
use super::{callout, cjk, pipes, tex_delimiters};
use crate::attributes::is_name;

/// Starts a heading, which ends any paragraph, table or lazy list item, as a fence must.
const FENCE: &[u8; 3] = b"#\t\t";

/// LaTeX's environments that are displayed formulas without dollar signs.
const DISPLAYS: [&str; 8] =
    ["equation", "align", "alignat", "flalign", "gather", "multline", "eqnarray", "displaymath"];

/// The command that ends the display environment with which `text` starts.
pub fn display_end(text: &str) -> Option<String> {
    let (name, _) = text.strip_prefix("\\begin{")?.split_once('}')?;
    DISPLAYS.contains(&name.strip_suffix('*').unwrap_or(name)).then(|| format!("\\end{{{name}}}"))
}

/// What ends the formula that starts a line and goes on after it.
fn formula_end(content: &str) -> Option<String> {
    if content.starts_with("$$") {
        return (content.matches("$$").count() == 1).then(|| "$$".into());
    }
    display_end(content).filter(|end| !content.contains(end))
}

/// A displayed formula whose lines are being read.
struct Formula {
    /// The number of quote marks before it.
    quotes: usize,
    end: String,
    /// The changes to make if it ends.
    pending: Vec<(usize, u8)>,
}

/// The text to give to the parser.
pub fn mask(text: &str, has_lettered_lists: bool) -> Cow<'_, str> {
    let mut changes: Vec<(usize, u8)> = Vec::new();
    let mut formula: Option<Formula> = None;
    let (mut end, mut quotes_before) = (0, 0);
    for line in text.split_inclusive('\n') {
        end += line.len();
        if let Some(mut open) = formula.take() {
            let content = after_quotes(line, open.quotes);
            if !content.trim().is_empty()
                && !["```", "~~~", ":::"].iter().any(|fence| content.starts_with(fence))
            {
                if starts_block(content) {
                    open.pending.push((end - content.len(), b'x'));
                }
                match content.contains(&open.end) {
                    true => changes.append(&mut open.pending),
                    false => formula = Some(open),
                }
                continue;
            }
        }
        let unindented = line.trim_start_matches([' ', '>']);
        if let Some(marker) = has_lettered_lists.then(|| Marker::parse(unindented)).flatten() {
            changes.extend((end - unindented.len()..).zip(marker.as_digits().into_bytes()));
        }
        if is_plain_line(line) {
            quotes_before = 0;
            continue;
        }
        let content = after_markers(line);
        let start = end - content.len();
        let marks = &line[..line.len() - content.len()];
        let quotes = marks.matches('>').count();
        let starts_quote =
            quotes > std::mem::replace(&mut quotes_before, quotes) && marks.trim_end().ends_with('>');
        if let Some(end) = formula_end(content) {
            formula = Some(Formula { quotes, end, pending: Vec::new() });
        } else if is_fence(content) {
            changes.extend((start..).zip(*FENCE));
        } else if starts_quote && callout::head(content).is_some() {
            changes.extend((start..).zip(*b"#\t"));
        } else if is_false_definition(content) {
            changes.push((start, b';'));
        }
    }
    tex_delimiters::mask(text, &mut changes);
    cjk::mask(text, &mut changes);
    let masked = changed(text.into(), changes);
    let bars = pipes::inside_cells(&masked).into_iter().map(|at| (at, b'x')).collect();
    changed(masked, bars)
}

fn changed(text: Cow<'_, str>, changes: Vec<(usize, u8)>) -> Cow<'_, str> {
    if changes.is_empty() {
        return text;
    }
    let mut bytes = text.as_bytes().to_vec();
    for (offset, byte) in changes {
        bytes[offset] = byte;
    }
    String::from_utf8(bytes).map_or(text, Cow::Owned)
}

/// Whether the line is empty or starts with a word, and so has no block syntax.
pub fn is_plain_line(line: &str) -> bool {
    line.bytes().next().is_none_or(|byte| byte.is_ascii_alphabetic() || byte == b'\n' || !byte.is_ascii())
}

/// Whether the parser could take a line of a formula for a block.
pub fn starts_block(content: &str) -> bool {
    content.starts_with(|c: char| c.is_ascii_digit() || "+-*=>#:|<_[".contains(c))
}

pub fn after_quotes(line: &str, count: usize) -> &str {
    let mut rest = line.trim_ascii_start();
    for _ in 0..count {
        let Some(inner) = rest.strip_prefix('>') else { break };
        rest = inner.trim_ascii_start();
    }
    rest
}

/// The line without the marks of the quotes and items that it is in.
pub fn after_markers(mut line: &str) -> &str {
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
