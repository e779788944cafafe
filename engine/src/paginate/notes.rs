//! Gathers the footnotes of a section in the order in which their marks are set.

use std::ops::Range;

use reglet_model::Color;
use reglet_model::length::{PT, Sp};
use rustc_hash::FxHashMap;

use super::Pager;
use super::material::NoteMetrics;
use crate::frame::{Body, Content, Entry, Frame, Piece, Placed};
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Mark, marks_in};

/// The lines of a section's notes.
pub(super) struct NoteLines<'a> {
    pub metrics: NoteMetrics,
    lines: Vec<Piece<'a>>,
    rule_left: Sp,
    rule_width: Sp,
}

/// The footnotes that a slice calls, itself or through its margin notes.
fn calls(slice: &Piece, pager: &Pager) -> Vec<u32> {
    let (mut marks, mut notes) = (Vec::new(), Vec::new());
    slice.content.content.visit_marks(0, 0, &mut |mark, _, _| marks.push(mark));
    marks.reverse();
    while let Some(mark) = marks.pop() {
        match mark {
            Mark::Note(note) => notes.push(note),
            Mark::MarginNote(note) => {
                marks.extend(marks_in(&pager.margin_notes[note as usize]).into_iter().rev())
            }
            _ => {}
        }
    }
    notes
}

impl<'a> NoteLines<'a> {
    /// Also tells each slice how many notes have been called by its end.
    pub fn gather(entries: &mut [Entry<Body<'a>>], pager: &Pager<'_, 'a>, width: Sp) -> Self {
        let (notes, layouter) = (pager.footnotes, &pager.layouter);
        let (mut order, mut called) = (FxHashMap::default(), Vec::new());
        let variants =
            entries.iter_mut().filter(|_| !notes.bodies.is_empty()).flat_map(|entry| &mut entry.variants);
        for slice in variants.flat_map(|variant| &mut variant.slices) {
            for note in calls(slice, pager) {
                slice.notes = slice.notes.max(*order.entry(note).or_insert_with(|| {
                    called.push(note);
                    called.len() as u32
                }));
            }
        }
        let (mut lines, mut starts) = (Vec::new(), vec![0]);
        for own in layouter.workers.map(&called, 64, |&note| set_note(note, pager, width)) {
            lines.extend(own);
            starts.push(lines.len() as u32);
        }
        let mut tops = vec![0];
        for (index, line) in lines.iter().enumerate() {
            tops.push(tops[index] + line.glue.width.max(0) + line.height);
        }
        let breakable = lines.iter().map(|line| line.penalty < INFINITE_PENALTY).collect();
        let resumes = lines.iter().map(|line| line.resume).collect();
        let rule_width = notes.rule_width.min(width);
        let rule_left = if layouter.geometry.is_rtl { width - rule_width } else { 0 };
        Self {
            metrics: NoteMetrics { tops, starts, breakable, resumes, separator: notes.separator },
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
            let first = &self.lines[lines.start as usize];
            let head = first.content.extra.as_ref().and_then(|extra| extra.repeat.clone());
            let y = frame.height + first.glue.width.max(0);
            frame.items.extend(head.map(|head| Placed {
                x: 0,
                y,
                height: 0,
                content: Content::Repeat(head),
            }));
            frame.height = self.metrics.above(lines.start);
        }
        for line in &mut self.lines[lines.start as usize..lines.end as usize] {
            frame.append(line.glue.width.max(0), std::mem::take(line));
        }
        frame
    }
}

/// A note's lines, followed by those of the notes that it calls.
fn set_note<'a>(note: u32, pager: &Pager<'_, 'a>, width: Sp) -> Vec<Piece<'a>> {
    let (mut lines, mut waiting) = (Vec::new(), vec![note]);
    while let Some(note) = waiting.pop() {
        let own = whole_figures(pager.layouter.pieces(&pager.footnotes.bodies[note as usize], width));
        waiting.extend(own.iter().flat_map(|line| calls(line, pager)).rev());
        lines.extend(own);
    }
    lines
}

/// Joins the lines beside a figure or a drop cap, since a note may be cut after any of its slices.
fn whole_figures(slices: Vec<Piece<'_>>) -> Vec<Piece<'_>> {
    let (mut joined, mut beside) = (Vec::with_capacity(slices.len()), Vec::new());
    for slice in slices {
        if slice.overhang > 0 {
            beside.push(slice);
        } else if let Some(&Piece { glue, penalty, resume, .. }) = beside.first() {
            let frame = Frame::natural(beside.drain(..).chain([slice]));
            let (height, content) =
                (frame.height, Body { content: frame.placed(0, 0).content, ..Body::default() });
            joined.push(Piece { glue, penalty, resume, height, content, ..Piece::default() });
        } else {
            joined.push(slice);
        }
    }
    joined
}
