//! Running heads and feet.

use std::sync::Arc;

use reglet_model::Location;
use reglet_model::length::{Glue, Sp};
use reglet_style::keys::RunningKeys;
use reglet_style::numbering::fill;

use super::painter::{Origin, Painter};
use super::{Owner, Pages};
use crate::ids::NodeId;
use crate::navigation::{Anchor, Bookmark};
use crate::record::{GalleyParams, HorizontalList, Measurer, Paragraph, Place};

/// The headings that a page's running head shows: the first of each level on it, else the last before it.
pub(super) fn running_headings(
    bookmarks: &[Bookmark],
    anchors: &[Anchor],
    pages: usize,
) -> Vec<[Option<usize>; 2]> {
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
    pub(super) fn furnish(&self, painter: &mut Painter, index: usize) {
        let (keys, geometry, sheet) =
            (&self.composed.style.keys().page, self.geometry(), &self.sheets[index]);
        if sheet.is_blank || (index == 0 && self.composed.has_title_page) {
            return;
        }
        // Heads and feet are written for right-hand pages, but `even-header` for left-hand ones.
        let is_left_hand = geometry.is_left_hand(index);
        let mirrored = |running: &RunningKeys| match is_left_hand {
            true => running.mirrored(),
            false => running.clone(),
        };
        let (line, is_opening) = (geometry.line, sheet.is_opening);
        if !is_opening {
            let header = match keys.even_header.as_ref().filter(|_| index % 2 == 1) {
                Some(even) if keys.two_sided && !is_left_hand => even.mirrored(),
                Some(even) => even.clone(),
                None => mirrored(&keys.header),
            };
            self.running(
                painter,
                index,
                &header,
                Owner::Header,
                geometry.top - (line * 2).min(geometry.top * 3 / 4),
            );
        }
        let footer = mirrored(keys.opening_footer.as_ref().filter(|_| is_opening).unwrap_or(&keys.footer));
        let below = geometry.height - geometry.top - geometry.text_height;
        let y = geometry.top + geometry.text_height + (line * 3 / 2).min((below - line) / 2).max(0);
        self.running(painter, index, &footer, Owner::Footer, y);
    }

    fn running(&self, painter: &mut Painter, index: usize, running: &RunningKeys, owner: Owner, y: Sp) {
        let geometry = self.geometry();
        let texts = [&running.left, &running.center, &running.right]
            .map(|template| fill(template, |name| self.field(name, index)));
        let is_long = |text: &&String| text.chars().count() > 6;
        let width = geometry.text_width * 17 / 20 / texts.iter().filter(is_long).count().max(1) as Sp;
        painter.artifact = Some(owner);
        for (place, text) in (0..).zip(&texts).filter(|(_, text)| !text.is_empty()) {
            let paragraph = self.one_line(text, width);
            let spare = geometry.text_width - self.layouter().natural_width(&paragraph);
            let frame = self.layouter().break_paragraph(
                &paragraph,
                geometry.text_width - spare,
                &Default::default(),
                false,
            );
            let at = Origin { x: geometry.left(index) + spare * place / 2, y, scale: 1.0 };
            painter.content(&frame.variants[0].slices[0].content.content, at, 0);
        }
        painter.artifact = None;
    }

    /// Text that is too long loses words from its end.
    fn one_line(&self, text: &str, width: Sp) -> Paragraph {
        let mut params = GalleyParams::default();
        params.breaking.par_fill_skip = Glue::FIL;
        let (params, format) = (Arc::new(params), &self.composed.furniture);
        let mut end = text.floor_char_boundary(400);
        loop {
            let mut list = HorizontalList::default();
            let place = Place { slot: NodeId::ARTIFACT, link: None, format };
            list.push_text(text[..end].trim_end(), place);
            list.push_text(if end < text.len() { "…" } else { "" }, place);
            let paragraph = list.finish(params.clone(), format.clone(), Location::default(), None);
            let natural = self.layouter().natural_width(&paragraph);
            if end == 0 || natural <= width {
                return paragraph;
            }
            end = text.floor_char_boundary((end as Sp * width / natural) as usize);
            end = text[..end].rfind(' ').unwrap_or(end);
        }
    }

    fn field(&self, name: &str, index: usize) -> Option<String> {
        let info = &self.composed.info;
        let heading = |level: usize| {
            self.headings[index][level].map(|bookmark| self.navigation().bookmarks[bookmark].title.clone())
        };
        let text = match name {
            "page" => self.labels.label(index),
            "pages" => self.labels.label(self.sheets.len() - 1),
            "title" => info.title.clone(),
            "author" => info.authors.join(", "),
            "date" => info.date.clone().unwrap_or_default(),
            "h1" => heading(0).unwrap_or_default(),
            "h2" => heading(1).unwrap_or_default(),
            _ => return None,
        };
        Some(text)
    }
}
