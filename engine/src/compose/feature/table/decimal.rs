//! Aligns the numbers of a column at their decimal separators.

use std::sync::Arc;

use reglet_model::length::Sp;

use super::grid::{Grid, Slot};
use crate::compose::kernel::Composer;
use crate::look::Format;
use crate::record::{GalleyParams, Moulds, Node, Paragraph, PlainCell, TableRow};

enum Number<'a> {
    Paragraph(&'a mut Paragraph),
    Plain(&'a mut PlainCell),
}

/// The cells are flush right already. Each now gets a margin of what its tail lacks to the longest.
pub fn align(
    composer: &Composer,
    grid: &Grid,
    rows: &mut [TableRow],
    moulds: &mut Moulds,
    column: u32,
    separator: char,
) {
    let mut numbers = Vec::new();
    for (slots, row) in grid.rows.iter().zip(rows).skip(grid.head) {
        let is_aligned = |slot: &Slot| {
            (slot.column, slot.colspan) == (column, 1) && slot.source.is_none_or(|cell| cell.align.is_none())
        };
        let number = slots.iter().position(is_aligned).and_then(|index| number_in(row, index));
        numbers.extend(number.and_then(|it| Some((it.tail(composer, moulds, separator)?, it))));
    }
    let longest = numbers.iter().map(|&(tail, _)| tail).max().unwrap_or(0);
    // Most cells of a column have one of a few tails, and can share their parameters.
    let mut made: Vec<(Arc<GalleyParams>, Sp, Arc<GalleyParams>)> = Vec::new();
    for (tail, number) in numbers {
        let mut padded = |from: &Arc<GalleyParams>| {
            let is_known = |(known, own, _): &&(_, Sp, _)| *own == tail && Arc::ptr_eq(known, from);
            made.iter().rev().take(16).find(is_known).map(|it| it.2.clone()).unwrap_or_else(|| {
                let mut params = (**from).clone();
                (params.margins.right, params.protrusion) = (params.margins.right + longest - tail, false);
                made.push((from.clone(), tail, Arc::new(params)));
                made[made.len() - 1].2.clone()
            })
        };
        match number {
            Number::Paragraph(paragraph) => paragraph.params = padded(&paragraph.params),
            Number::Plain(cell) => moulds.change_params(cell, padded),
        }
    }
}

fn number_in(row: &mut TableRow, index: usize) -> Option<Number<'_>> {
    match row {
        TableRow::Plain(row) => Some(Number::Plain(&mut row.cells[index])),
        TableRow::Cells(cells) => match cells[index].nodes.last_mut()? {
            Node::Paragraph(paragraph) => Some(Number::Paragraph(paragraph)),
            _ => None,
        },
    }
}

impl Number<'_> {
    /// The width of what follows the whole part of a cell's first number. Text with no number has none.
    fn tail(&self, composer: &Composer, moulds: &Moulds, separator: char) -> Option<Sp> {
        let (text, runs): (&str, Vec<(usize, &Format)>) = match self {
            Self::Paragraph(it) => {
                (&it.text, it.runs.iter().map(|run| (run.end as usize, &*run.format)).collect())
            }
            Self::Plain(it) => {
                (&it.text, vec![(it.text.len(), &moulds.of(it).setting.as_ref()?.text_format)])
            }
        };
        let first = text.find(char::is_numeric)?;
        let mut from = if text[..first].ends_with(separator) {
            first - separator.len_utf8()
        } else {
            whole_part_end(text, first, separator)
        };
        let mut width = 0;
        for (end, format) in runs {
            if end > from {
                width += composer.measurer.text_width(&text[from..end], format);
                from = end;
            }
        }
        Some(width)
    }
}

/// Digits may be grouped by any one sign but the separator.
fn whole_part_end(text: &str, first: usize, separator: char) -> usize {
    let (mut end, mut follows_digit) = (first, true);
    for (at, c) in text[first..].char_indices() {
        if c.is_numeric() {
            end = first + at + c.len_utf8();
        } else if c == separator || !follows_digit || !",.'’ \u{a0}\u{2009}\u{202f}".contains(c) {
            break;
        }
        follows_digit = c.is_numeric();
    }
    end
}
