//! Sets margin notes beside the lines that call them, once those have their pages.

use reglet_model::Diagnostic;
use reglet_model::length::Sp;

use super::Pager;
use crate::frame::{Content, Placed, Sheet};
use crate::record::{Mark, Node};

/// A note that a page has to hold.
struct Call {
    note: u32,
    /// The baseline of its line.
    y: Sp,
    on_right: bool,
}

impl<'a> Pager<'_, 'a> {
    pub(super) fn add_margin_notes(&self, sheet: &mut Sheet<'a>, page: usize) {
        if self.margin_notes.is_empty() {
            return;
        }
        let (geometry, mut calls) = (self.layouter.geometry, Vec::new());
        for item in &sheet.items {
            // Beside columns a note is in the nearer margin, and else in the outer one.
            let on_right = if sheet.has_columns {
                item.x * 2 >= geometry.text_width
            } else {
                geometry.is_outer_right(page)
            };
            item.content.visit(item.x, item.y, &mut |leaf, _, top| {
                let Content::Line(line) = leaf else { return };
                let notes = line
                    .paragraph
                    .marks_in(line.start, line.end)
                    .iter()
                    .filter_map(|&(_, mark)| margin_note(mark));
                calls.extend(notes.map(|note| Call { note, y: top + Sp::from(line.baseline), on_right }));
            });
        }
        calls.sort_by_key(|call| call.y);
        for on_right in [false, true] {
            let own: Vec<&Call> = calls.iter().filter(|call| call.on_right == on_right).collect();
            sheet.items.extend(self.fill_margin(&own, page, on_right));
        }
    }

    /// Notes that would meet move down, and those that would then pass the foot of the text move up.
    fn fill_margin(&self, calls: &[&Call], page: usize, on_right: bool) -> Vec<Placed<'a>> {
        let geometry = self.layouter.geometry;
        let (gap, width) = (geometry.line / 2, geometry.margin_width(page, on_right));
        let x = if on_right {
            geometry.text_width + geometry.margin_note_gap()
        } else {
            -geometry.margin_note_gap() - width
        };
        let (mut placed, mut free) = (Vec::new(), 0);
        for call in calls {
            let mut waiting = vec![call.note];
            while let Some(note) = waiting.pop() {
                let frame = self.layouter.frame(&self.margin_notes[note as usize], width);
                let y = call.y - frame.baseline.unwrap_or(0);
                let own = frame.placed(x, y.max(free));
                own.content.visit_marks(0, 0, &mut |mark, _, _| waiting.extend(margin_note(mark)));
                free = own.y + own.height + gap;
                placed.push(own);
            }
        }
        let mut foot = geometry.text_height;
        for note in placed.iter_mut().rev() {
            note.y = note.y.min(foot - note.height);
            foot = note.y - gap;
        }
        if let Some(first) = calls.first().filter(|_| foot + gap < 0) {
            self.report_full_margin(&self.margin_notes[first.note as usize], page);
        }
        placed
    }

    fn report_full_margin(&self, first: &[Node], page: usize) {
        let at = first.iter().find_map(|node| match node {
            Node::Paragraph(paragraph) => Some(paragraph.location.clone()),
            _ => None,
        });
        let message = format!("the margin notes of page {} are taller than its text", page + 1);
        let help = "shorten them, or widen the margin";
        self.layouter.warn(Diagnostic::warning("overfull-page", &at.unwrap_or_default(), message, help));
    }
}

fn margin_note(mark: Mark) -> Option<u32> {
    match mark {
        Mark::MarginNote(note) => Some(note),
        _ => None,
    }
}
