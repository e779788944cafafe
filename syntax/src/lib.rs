//! Finds comments, keywords, strings and the like in source code, for colouring.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.
//!
//! Each family of languages has a one-pass lexer, and each programming language is a row of a table. Grammars
//! made of regular expressions know more, but compiling one takes longer than typesetting a short document.
//! The tables are part of this crate and under its licence; no grammar from elsewhere is included.

#![warn(missing_docs)]

mod languages;
mod lexers;
mod scanner;
#[cfg(test)]
mod tests;

use std::ops::Range;

use scanner::{Scanner, Span};

/// A longer line is minified or generated, and colour would only multiply its cost.
const MAX_LINE_BYTES: usize = 4096;

/// What a stretch of code is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// A comment, or the prompt of a shell session.
    Comment,
    /// A reserved word or the name of a markup tag.
    Keyword,
    /// A string, character or pattern literal.
    String,
    /// A number, or a named constant of a data format.
    Number,
    /// A function, macro or command.
    Function,
    /// A type, a section heading of a configuration file, or a selector.
    Type,
    /// An annotation, a key, a markup attribute or a variable with a sigil.
    Attribute,
    /// A line that a diff adds.
    Inserted,
    /// A line that a diff removes.
    Deleted,
}

/// Finds the classes in source code. It costs nothing to make.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Highlighter;

impl Highlighter {
    /// Sorted, disjoint byte ranges of `code`, none empty and none crossing a line end.
    ///
    /// `language` is the info string of a fence, such as `py` or `rust,ignore`. An unknown one gives no ranges.
    pub fn classify(&self, language: &str, code: &str) -> Vec<(Range<usize>, Class)> {
        let Some(lexer) = languages::find(language) else { return Vec::new() };
        let mut scanner = Scanner::new(code);
        lexer.run(&mut scanner);
        split_into_lines(code, &scanner.spans)
    }
}

fn split_into_lines(code: &str, mut spans: &[Span]) -> Vec<Span> {
    let mut pieces = Vec::with_capacity(spans.len());
    let mut start = 0;
    for line in code.split('\n') {
        let end = start + line.len();
        while spans.first().is_some_and(|(range, _)| range.end <= start) {
            spans = &spans[1..];
        }
        if (1..=MAX_LINE_BYTES).contains(&line.len()) {
            let on_line = spans.iter().take_while(|(range, _)| range.start < end);
            pieces.extend(on_line.map(|(range, class)| (range.start.max(start)..range.end.min(end), *class)));
        }
        start = end + 1;
    }
    pieces
}
