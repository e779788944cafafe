//! Places in a text input.

use memchr::{memchr_iter, memmem, memrchr};
use reglet_model::Location;
use rustc_hash::FxHashSet;

/// A text that is read from start to end, so that finding all its lines and columns is one pass.
pub struct Source<'a> {
    text: &'a [u8],
    file: Location,
    offset: usize,
    line: usize,
    column: usize,
    end_tags: Vec<(&'static str, Option<usize>)>,
    /// The names of all end tags in lower case, once they are asked for.
    closed: Option<FxHashSet<Vec<u8>>>,
    /// Where each line was typed, if the text is a rewritten one.
    origins: &'a [Origin],
}

/// The line of the file that a rewritten line is from, and the columns that it has lost.
#[derive(Clone, Copy)]
pub struct Origin {
    pub line: usize,
    pub shift: usize,
}

impl<'a> Source<'a> {
    /// A text whose first line is `line` of the file.
    pub fn new(text: &'a str, file: &Location, line: usize) -> Self {
        Self {
            text: text.as_bytes(),
            file: file.clone(),
            offset: 0,
            line,
            column: 1,
            end_tags: Vec::new(),
            closed: None,
            origins: &[],
        }
    }

    /// A text whose lines come from these places in the file.
    pub fn rewritten(text: &'a str, file: &Location, origins: &'a [Origin]) -> Self {
        Self { origins, ..Self::new(text, file, 0) }
    }

    /// The place of a byte offset; that of the last one asked for, if that was further on.
    pub fn locate(&mut self, offset: usize) -> Location {
        let mut passed = self.text.get(self.offset..offset).unwrap_or_default();
        self.offset += passed.len();
        if let Some(last) = memrchr(b'\n', passed) {
            self.line += memchr_iter(b'\n', passed).count();
            self.column = 1;
            passed = &passed[last + 1..];
        }
        self.column += passed.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
        let narrow = |number| u32::try_from(number).unwrap_or(u32::MAX);
        let origin = self.origins.get(self.line).or(self.origins.last());
        let Origin { line, shift } = origin.copied().unwrap_or(Origin { line: self.line, shift: 0 });
        self.file.at(narrow(line), narrow(self.column + shift))
    }

    /// Whether the text has an end tag of this lower-case name anywhere.
    pub fn has_end_tag(&mut self, name: &str) -> bool {
        let text = self.text;
        let name_at = |at: usize| {
            let name = text[at + 2..]
                .iter()
                .take_while(|byte| !byte.is_ascii_whitespace() && !b"</>".contains(byte));
            name.map(u8::to_ascii_lowercase).collect()
        };
        self.closed
            .get_or_insert_with(|| memmem::find_iter(text, "</").map(name_at).collect())
            .contains(name.as_bytes())
    }

    /// The offset of the first `</name` at or after `from`.
    pub fn end_tag(&mut self, name: &'static str, from: usize) -> Option<usize> {
        let known = self.end_tags.iter().find(|(known, _)| *known == name);
        if let Some(&(_, found)) = known.filter(|(_, found)| found.is_none_or(|at| at >= from)) {
            return found;
        }
        let is_name = |at: &usize| {
            self.text
                .get(at + 2..at + 2 + name.len())
                .is_some_and(|tag| tag.eq_ignore_ascii_case(name.as_bytes()))
        };
        let found = memmem::find_iter(self.text.get(from..)?, "</").map(|at| from + at).find(is_name);
        self.end_tags.retain(|(known, _)| *known != name);
        self.end_tags.push((name, found));
        found
    }
}
