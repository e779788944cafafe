//! Gathers the footnotes of a section in the order in which their marks are set.

use std::ops::Range;

use reglet_model::Color;
use reglet_model::length::{PT, Sp};
use rustc_hash::FxHashMap;

use super::material::NoteMetrics;
use crate::frame::{Body, Content, Entry, Frame, Piece, Placed};
use crate::layout::Layouter;
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Footnotes, Mark};

/// The lines of a section's notes.
pub(super) struct NoteLines<'a> {
    pub metrics: NoteMetrics,
    lines: Vec<Piece<'a>>,
    rule_left: Sp,
    rule_width: Sp,
}

fn calls(slice: &Piece) -> Vec<u32> {
    let mut notes = Vec::new();
    slice.content.content.visit_marks(0, 0, &mut |mark, _, _| {
        if let Mark::Note(note) = mark {
            notes.push(note);
        }
    });
    notes
}

impl<'a> NoteLines<'a> {
    /// Also tells each slice how many notes have been called by its end.
    pub fn gather(
        entries: &mut [Entry<Body<'a>>],
        notes: &'a Footnotes,
        layouter: &Layouter,
        width: Sp,
    ) -> Self {
        let (mut order, mut called) = (FxHashMap::default(), Vec::new());
        let variants =
            entries.iter_mut().filter(|_| !notes.bodies.is_empty()).flat_map(|entry| &mut entry.variants);
        for slice in variants.flat_map(|variant| &mut variant.slices) {
            for note in calls(slice) {
                slice.notes = slice.notes.max(*order.entry(note).or_insert_with(|| {
                    called.push(note);
                    called.len() as u32
                }));
            }
        }
        let (mut lines, mut starts) = (Vec::new(), vec![0]);
        for own in layouter.workers.map(&called, 64, |&note| set_note(note, notes, layouter, width)) {
            lines.extend(own);
            starts.push(lines.len() as u32);
        }
        let mut tops = vec![0];
        for (index, line) in lines.iter().enumerate() {
            tops.push(tops[index] + line.glue.width.max(0) + line.height);
        }
        let breakable = lines.iter().map(|line| line.penalty < INFINITE_PENALTY).collect();
        let rule_width = notes.rule_width.min(width);
        let rule_left = if layouter.geometry.is_rtl { width - rule_width } else { 0 };
        Self {
            metrics: NoteMetrics { tops, starts, breakable, separator: notes.separator },
            lines,
            rule_left,
            rule_width,
        }
    }

    /// The notes of one page, below their rule. The frame's height includes the separator.
    pub fn frame(&mut self, lines: Range<u32>) -> Frame<'a> {
        let mut frame = Frame::default();
        if !lines.is_empty() {
            frame.height = self.metrics.separator.width;
            let content = Content::Rule(self.rule_width, Color::BLACK);
            frame.items.push(Placed {
                x: self.rule_left,
                y: (frame.height - 4 * PT).max(0),
                height: PT * 2 / 5,
                content,
            });
        }
        for line in &mut self.lines[lines.start as usize..lines.end as usize] {
            frame.append(line.glue.width.max(0), std::mem::take(line));
        }
        frame
    }
}

/// A note's lines, followed by those of the notes that it calls.
fn set_note<'a>(note: u32, notes: &'a Footnotes, layouter: &Layouter, width: Sp) -> Vec<Piece<'a>> {
    let (mut lines, mut waiting) = (Vec::new(), vec![note]);
    while let Some(note) = waiting.pop() {
        let own = layouter.pieces(&notes.bodies[note as usize], width);
        waiting.extend(own.iter().flat_map(calls).rev());
        lines.extend(own);
    }
    lines
}
