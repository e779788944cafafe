//! What the page search works on, and what it finds: heights and penalties alone.

use std::ops::Range;

use reglet_model::length::{Glue, Sp};
use reglet_style::keys::PageBreaking;

use super::cost::Fullness;
use crate::frame::Entry;
use crate::linebreak::INFINITE_PENALTY;

/// No more slices than this are looked at beyond the end of a page.
const MOST_TIED: usize = 24;

/// Where a page starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub entry: u32,
    pub slice: u32,
    /// The setting of the entry, once a slice of it is on an earlier page.
    pub variant: u8,
    /// Floats placed so far.
    pub floats: u32,
    /// Footnote marks and lines placed so far.
    pub called: u32,
    pub note_line: u32,
}

/// One page: what it holds and how that fits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plan {
    pub start: Cursor,
    pub end: Cursor,
    /// Floats from earlier pages, set at the top.
    pub top_floats: u32,
    /// Two bits for each entry that has variants: the one chosen.
    pub choices: u128,
    pub fullness: Fullness,
    /// It ends where the text ends or a break is forced, so it need not be full.
    pub is_last: bool,
    pub cost: i64,
}

impl Plan {
    /// The entries on the page, each with its variant and slices. Deferred floats are left out.
    pub fn contents<C>(&self, entries: &[Entry<C>]) -> Vec<(usize, usize, Range<usize>)> {
        let (mut choices, mut contents) = (self.choices, Vec::new());
        let mut floats = self.start.floats + self.top_floats;
        for index in self.start.entry..self.end.entry + u32::from(self.end.slice > 0) {
            let entry = &entries[index as usize];
            let first = if index == self.start.entry { self.start.slice as usize } else { 0 };
            let mut variant = if first > 0 { usize::from(self.start.variant) } else { 0 };
            if entry.is_float() {
                // Floats keep their order, so those set in place are the first ones.
                if floats == self.end.floats {
                    continue;
                }
                floats += 1;
            } else if first == 0 && entry.variants.len() > 1 {
                variant = (choices & 3) as usize;
                choices >>= 2;
            }
            let end = if index == self.end.entry {
                self.end.slice as usize
            } else {
                entry.variants[variant].slices.len()
            };
            contents.push((index as usize, variant, first..end));
        }
        contents
    }
}

/// The material to be broken into pages.
pub struct Material<'a, C> {
    pub entries: &'a [Entry<C>],
    /// The indices of the entries that float.
    pub floats: &'a [u32],
    pub notes: &'a NoteMetrics,
    pub method: PageBreaking,
    /// The distance between baselines: the unit of a page's shortness.
    pub line: Sp,
    /// Says whether to give up.
    pub is_cancelled: &'a dyn Fn() -> bool,
}

impl<C> Material<'_, C> {
    pub fn is_avoided(&self, at: Cursor) -> bool {
        let entry = self.entries.get(at.entry as usize);
        entry
            .is_some_and(|entry| entry.variants[usize::from(at.variant)].slices[at.slice as usize].is_avoided)
    }

    /// How many unbreakable pieces from `at` on would fit in `room`, up to two. `None` if the first is only lines
    /// of prose, which other settings of its paragraphs can make fit exactly.
    pub fn left_out(&self, at: Cursor, room: Sp) -> Option<u8> {
        let entry = self.entries.get(at.entry as usize)?;
        // Text can fill the page while a float waits.
        if entry.is_float() && !self.entries[at.entry as usize..].iter().take(MOST_TIED).all(Entry::is_float)
        {
            return None;
        }
        let own = &entry.variants[usize::from(at.variant)].slices[at.slice as usize..];
        let later = self.entries[at.entry as usize + 1..].iter().flat_map(|entry| &entry.variants[0].slices);
        let (mut height, mut pieces, mut is_prose) = (0, 0, true);
        let mut slices = own.iter().chain(later).take(MOST_TIED).peekable();
        while let Some(slice) = slices.next() {
            height += slice.glue.width + slice.height;
            is_prose &= slice.height == self.line;
            if slices.peek().is_none_or(|next| next.penalty < INFINITE_PENALTY) {
                if height > room || is_prose || pieces == 2 {
                    break;
                }
                pieces += 1;
            }
        }
        (!is_prose).then_some(pieces)
    }

    pub fn is_done(&self, at: &Cursor) -> bool {
        at.entry as usize == self.entries.len()
            && at.floats as usize == self.floats.len()
            && self.notes.due(at.called, at.note_line).1 == at.note_line
    }
}

/// The indices of the entries that float.
pub fn floats_of<C>(entries: &[Entry<C>]) -> Vec<u32> {
    (0..).zip(entries).filter(|(_, entry)| entry.is_float()).map(|(index, _)| index).collect()
}

/// The lines of all footnotes, in the order of their marks.
#[derive(Debug, Default)]
pub struct NoteMetrics {
    /// The height of the lines before each line, and of them all.
    pub tops: Vec<Sp>,
    /// The first line of each note, and the number of lines.
    pub starts: Vec<u32>,
    /// Whether a page may end before each line.
    pub breakable: Vec<bool>,
    /// What each line needs above it when it is the first of a page.
    pub resumes: Vec<Sp>,
    /// The space above the notes of a page.
    pub separator: Glue,
}

impl NoteMetrics {
    pub fn height(&self, lines: Range<u32>) -> Sp {
        if lines.is_empty() {
            return 0;
        }
        self.above(lines.start) + self.tops[lines.end as usize] - self.tops[lines.start as usize]
    }

    /// The space between the text and the notes of a page, if they start with this line.
    pub fn above(&self, first: u32) -> Sp {
        self.separator.width + self.resumes.get(first as usize).copied().unwrap_or(0)
    }

    /// The lines that must and that should be set once `called` marks have been, with `from` lines already set.
    pub fn due(&self, called: u32, from: u32) -> (u32, u32) {
        match called.checked_sub(1).map(|last| (self.starts[last as usize], self.starts[called as usize])) {
            Some((first, end)) if end > from => ((first.max(from) + 1).min(end), end),
            _ => (from, from),
        }
    }

    /// The most lines between `least` and `most` that fit in `room`.
    pub fn fitting(&self, from: u32, (least, most): (u32, u32), room: Sp) -> u32 {
        if self.height(from..most) <= room {
            return most;
        }
        let limit = room - self.above(from) + self.tops.get(from as usize).copied().unwrap_or(0);
        let fit =
            (self.tops.partition_point(|&top| top <= limit).saturating_sub(1) as u32).clamp(least, most);
        let is_breakable = |&end: &u32| self.breakable.get(end as usize).is_none_or(|&it| it);
        (least..=fit).rev().take(4).find(is_breakable).unwrap_or(fit)
    }
}
