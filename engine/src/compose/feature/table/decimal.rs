//! Aligns the numbers of a column at their decimal separators.

use std::sync::Arc;

use reglet_model::length::Sp;

use super::grid::Grid;
use crate::compose::kernel::Composer;
use crate::record::{Cell, GalleyParams, Node, Paragraph};

/// The cells are flush right already. Each now gets a margin of what its tail lacks to the longest.
pub fn align(composer: &Composer, grid: &Grid, rows: &mut [Vec<Cell>], column: u32, separator: char) {
    let mut numbers: Vec<(&mut Paragraph, Sp)> = Vec::new();
    for (slots, cells) in grid.rows.iter().zip(rows).skip(grid.head) {
        for (slot, cell) in
            slots.iter().zip(cells).filter(|(slot, _)| slot.column + slot.colspan == column + 1)
        {
            let has_own_align = slot.column != column || slot.source.is_some_and(|cell| cell.align.is_some());
            if let (Some(Node::Paragraph(paragraph)), false) = (cell.nodes.last_mut(), has_own_align) {
                numbers.extend(tail(composer, paragraph, separator).map(|tail| (paragraph, tail)));
            }
        }
    }
    let longest = numbers.iter().map(|&(_, tail)| tail).max().unwrap_or(0);
    // Most cells of a column have one of a few tails, and can share their parameters.
    let mut made: Vec<(Arc<GalleyParams>, Sp, Arc<GalleyParams>)> = Vec::new();
    for (paragraph, tail) in numbers {
        let is_known = |(from, own, _): &&(_, Sp, _)| *own == tail && Arc::ptr_eq(from, &paragraph.params);
        paragraph.params =
            made.iter().rev().take(16).find(is_known).map(|it| it.2.clone()).unwrap_or_else(|| {
                let mut params = (*paragraph.params).clone();
                (params.margins.right, params.protrusion) = (params.margins.right + longest - tail, false);
                made.push((paragraph.params.clone(), tail, Arc::new(params)));
                made[made.len() - 1].2.clone()
            });
    }
}

/// The width of what follows the whole part of a cell's first number. Text with no number has none.
fn tail(composer: &Composer, paragraph: &Paragraph, separator: char) -> Option<Sp> {
    let text = &paragraph.text;
    let first = text.find(char::is_numeric)?;
    let start = if text[..first].ends_with(separator) {
        first - separator.len_utf8()
    } else {
        whole_part_end(text, first, separator)
    };
    let (mut from, mut width) = (start, 0);
    for run in &paragraph.runs {
        let end = run.end as usize;
        if end > from {
            width += composer.measurer.text_width(&text[from..end], &run.format);
            from = end;
        }
    }
    Some(width)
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
