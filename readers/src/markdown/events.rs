//! The parser's events, kept clear of two bounds past which it changes the meaning of a text without a word.

use std::ops::Range;

use pulldown_cmark::{Event, OffsetIter, Options, Parser, RefDefs};
use reglet_model::Limits;
use reglet_model::budget::{Budget, Exceeded, FILLER_CELL};

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_DEFINITION_LIST);

/// The parser ends a table once it has filled its short rows with so many cells.
const MOST_FILLERS: u64 = 1 << 18;
/// It leaves links by reference as text once their targets come to the length of its input, or to this.
const LEAST_REFERENCE_BYTES: usize = 100_000;

pub struct Events<'a> {
    inner: OffsetIter<'a>,
    /// The length of the blank line that was put before the text.
    padding: usize,
}

impl<'a> Events<'a> {
    /// If the links need it, `padded` gets the text after a blank line so long that `generated-text` ends them first.
    pub fn new(text: &'a str, padded: &'a mut String, budget: &Budget) -> Self {
        let parser = Parser::new_ext(text, EXTENSIONS);
        let targets = parser.reference_definitions().iter().map(|(_, it)| it);
        let longest =
            targets.map(|it| it.dest.len() + it.title.as_ref().map_or(0, |title| title.len())).max();
        let needed =
            longest.map_or(0, |it| it.saturating_mul(memchr::memchr_iter(b'[', text.as_bytes()).count()));
        if needed < text.len().max(LEAST_REFERENCE_BYTES) {
            return Self { inner: parser.into_offset_iter(), padding: 0 };
        }
        drop(parser);
        let spaces = (needed as u64).min(budget.text.left().saturating_mul(2)) as usize;
        *padded = [&" ".repeat(spaces), "\n", text].concat();
        Self { inner: Parser::new_ext(padded, EXTENSIONS).into_offset_iter(), padding: spaces + 1 }
    }

    pub fn reference_definitions(&self) -> &RefDefs<'_> {
        self.inner.reference_definitions()
    }
}

impl<'a> Iterator for Events<'a> {
    type Item = (Event<'a>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let (event, range) = self.inner.next()?;
        Some((event, range.start.saturating_sub(self.padding)..range.end.saturating_sub(self.padding)))
    }
}

pub fn cells(row: &str) -> u64 {
    let row = row.trim_start_matches([' ', '\t', '>']).trim_ascii_end();
    let inner = row.strip_prefix('|').unwrap_or(row);
    let inner = inner.strip_suffix('|').unwrap_or(inner);
    1 + memchr::memchr_iter(b'|', inner.as_bytes()).filter(|&at| !inner[..at].ends_with('\\')).count() as u64
}

/// Pays for the cells that will fill short rows, before the parser makes them. The error has the row's offset.
pub fn pay_for_short_rows(text: &str, budget: &Budget, limits: &Limits) -> Result<(), (usize, Exceeded)> {
    let (mut columns, mut fillers, mut offset) = (0, 0, 0);
    for line in text.split_inclusive('\n') {
        let is_rule = || line.bytes().all(|byte| b"|-:> \t\r\n".contains(&byte)) && line.contains('-');
        if line.trim_start_matches([' ', '\t', '>']).trim_ascii().is_empty() {
            (columns, fillers) = (0, 0);
        } else if is_rule() {
            columns = columns.max(cells(line));
        } else if columns > 1 {
            let own = cells(line);
            let missing = columns.saturating_sub(own);
            fillers += missing;
            budget.cells.earn(own * FILLER_CELL);
            budget.cells.spend(missing * FILLER_CELL).map_err(|limit| (offset, limit))?;
            if fillers >= MOST_FILLERS {
                return Err((offset, Exceeded("table-cells", limits.table_cells)));
            }
        }
        offset += line.len();
    }
    Ok(())
}
