//! What fields stand for on each page.

use super::Pages;
use crate::frame::{Content, Sheet};
use crate::layout::FieldValues;
use crate::navigation::{Anchor, Bookmark};
use crate::record::{Mark, Moment};

/// Where a page stands in the document.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    /// The bookmarks of the first and second level that its running head shows.
    headings: [Option<usize>; 2],
    /// Where its text starts, and where it ends.
    top: Moment,
    foot: Moment,
}

pub(super) fn standings(
    sheets: &[Sheet],
    bookmarks: &[Bookmark],
    anchors: &[Anchor],
    has_marks: bool,
) -> Vec<Standing> {
    let mut now = Moment::default();
    let of_page = |(sheet, headings)| {
        let (top, foot) = if has_marks { moments(sheet, now) } else { (now, now) };
        now = foot;
        Standing { headings, top, foot }
    };
    sheets.iter().zip(running_headings(bookmarks, anchors, sheets.len())).map(of_page).collect()
}

/// The marks that come before the page's first line count for its top.
fn moments(sheet: &Sheet, before: Moment) -> (Moment, Moment) {
    let (mut top, mut now) = (None, before);
    for item in &sheet.items {
        item.content.visit(0, 0, &mut |leaf, _, _| match leaf {
            &Content::Mark(Mark::Moment(moment)) => now = now.max(moment),
            Content::Line(_) | Content::Row(_) => _ = top.get_or_insert(now),
            _ => {}
        });
    }
    (top.unwrap_or(now), now)
}

/// The headings that a page's running head shows: the first of each level on it, else the last before it.
fn running_headings(bookmarks: &[Bookmark], anchors: &[Anchor], pages: usize) -> Vec<[Option<usize>; 2]> {
    let mut bookmarks = bookmarks.iter().enumerate().filter(|(_, bookmark)| bookmark.level <= 2).peekable();
    let mut last = [None; 2];
    let of_page = |page: usize| {
        let mut first = [None; 2];
        let before = last;
        while let Some((index, bookmark)) =
            bookmarks.next_if(|(_, it)| anchors[it.anchor.0 as usize].page <= page)
        {
            let level = usize::from(bookmark.level - 1);
            first[level].get_or_insert(index);
            last[level..].fill(None);
            last[level] = Some(index);
        }
        [first[0].or(before[0]), first[1].or(before[1].filter(|_| first[0].is_none()))]
    };
    (0..pages).map(of_page).collect()
}

impl Pages<'_> {
    /// The values at the top of a page, or else at its foot.
    pub(super) fn values(&self, index: usize, at_top: bool) -> FieldValues<'_> {
        let Standing { headings, top, foot } = self.standings[index];
        FieldValues {
            page: self.labels.label(index),
            pages: self.labels.last_label(index),
            headings: headings
                .map(|it| it.map_or("", |bookmark| &self.navigation().bookmarks[bookmark].title)),
            marks: &self.composed.marks,
            moment: if at_top { top } else { foot },
            last_moment: foot,
        }
    }
}
