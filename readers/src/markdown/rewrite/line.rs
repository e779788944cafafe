//! A line that knows where it was typed.

use std::borrow::Cow;

use reglet_model::Location;

use crate::markdown::mask::after_markers;
use crate::source::Origin;

#[derive(Clone)]
pub struct Line<'a> {
    /// Without its line end.
    pub text: Cow<'a, str>,
    pub origin: Origin,
}

impl<'a> Line<'a> {
    pub fn new(text: &'a str, line: usize) -> Self {
        Self { text: text.into(), origin: Origin { line, shift: 0 } }
    }

    /// Another text from the same place.
    pub fn with(&self, text: impl Into<String>) -> Line<'static> {
        Line { text: text.into().into(), origin: self.origin }
    }

    /// The marks of its quotes and items, and the rest.
    pub fn split(&self) -> (&str, &str) {
        let content = after_markers(&self.text);
        (&self.text[..self.text.len() - content.len()], content.trim_end())
    }

    /// What a further line in the same quotes and items starts with.
    pub fn margin(&self) -> String {
        let marks = self.split().0.chars().take(WIDEST_MARGIN);
        marks.map(|c| if matches!(c, '>' | '\t') { c } else { ' ' }).collect()
    }

    /// Lines in place of this one, in the same quotes and items.
    pub fn replaced<T: AsRef<str>>(&self, contents: impl IntoIterator<Item = T>) -> Vec<Line<'static>> {
        let margin = self.margin();
        let marks = [self.split().0].into_iter().chain(std::iter::repeat(margin.as_str()));
        marks.zip(contents).map(|(marks, content)| self.with([marks, content.as_ref()].concat())).collect()
    }

    /// Its start in the file of `other`.
    pub fn location(&self, other: &Location) -> Location {
        other.at(u32::try_from(self.origin.line).unwrap_or(u32::MAX), 1)
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }
}

/// A margin is copied to other lines, so it must not grow with the input.
const WIDEST_MARGIN: usize = 100;

fn advance(column: usize, byte: u8) -> usize {
    if byte == b'\t' { column + 4 - column % 4 } else { column + 1 }
}

/// The columns that ASCII text takes.
pub fn width(text: &str) -> usize {
    text.bytes().fold(0, advance)
}

pub fn indent(text: &str) -> usize {
    width(&text[..text.len() - text.trim_start_matches([' ', '\t']).len()])
}

/// The text without so many columns of its indentation.
pub fn dedent(text: &str, columns: usize) -> &str {
    let (mut column, mut rest) = (0, text);
    while column < columns && rest.starts_with([' ', '\t']) {
        (column, rest) = (advance(column, rest.as_bytes()[0]), &rest[1..]);
    }
    rest
}
