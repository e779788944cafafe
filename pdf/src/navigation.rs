//! Link annotations, bookmarks and page labels.

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::ids::{AnchorId, LinkId};
use reglet_engine::navigation::Destination;
use reglet_engine::ship::{PageLabels, Pages, Rect};
use reglet_model::length::Sp;
use reglet_style::numbering::Numbering;

use crate::elements::Elements;
use crate::file::File;
use crate::syntax::{byte_string, points, reference, text_string};

/// An outline of more entries than this opens with only its top level showing.
const OPEN_OUTLINE: usize = 40;

pub struct Navigator<'a> {
    pub pages: &'a Pages<'a>,
    pub elements: &'a Elements<'a>,
    pub first_page: u32,
    pub is_pdf_2: bool,
}

impl Navigator<'_> {
    /// In PDF 2.0 it leads to a structure element too, so that a screen reader can follow it.
    fn go_to(&self, anchor: AnchorId) -> Dictionary {
        let anchor = self.pages.anchors[anchor.0 as usize];
        let view = |target: u32| {
            vec![
                reference(target),
                "XYZ".into(),
                points(anchor.x),
                points(self.pages.geometry(anchor.page).height - anchor.y),
                Object::Null,
            ]
        };
        let mut action = dictionary! { "S" => "GoTo", "D" => view(self.first_page + anchor.page as u32) };
        if self.is_pdf_2 {
            action.set("SD", view(self.elements.at_or_after(anchor.node)));
        }
        action
    }

    /// One for all of a link's lines on a page, so that a listener meets the link once.
    pub fn link(&self, link: LinkId, areas: &[Rect], page: usize) -> Dictionary {
        let link = &self.pages.navigation().links[link.0 as usize];
        let action = match &link.destination {
            Destination::Anchor(anchor) => self.go_to(*anchor),
            Destination::Uri(uri) => dictionary! { "S" => "URI", "URI" => byte_string(uri) },
        };
        let mut annotation = dictionary! {
            "Subtype" => "Link",
            "Border" => vec![0.into(), 0.into(), 0.into()],
            "Contents" => text_string(&link.description),
            "A" => action,
        };
        if areas.len() > 1 {
            let height = self.pages.geometry(page).height;
            annotation
                .set("QuadPoints", areas.iter().flat_map(|&it| corners(it, height)).collect::<Vec<_>>());
        }
        annotation
    }

    pub fn outline(&self, file: &mut File) -> Option<Object> {
        let bookmarks = &self.pages.navigation().bookmarks;
        if bookmarks.is_empty() {
            return None;
        }
        // Entry 0 is the root, and bookmark n is entry n + 1.
        let root = file.reserve(bookmarks.len() + 1);
        let (mut entries, mut open) = (vec![dictionary! { "Type" => "Outlines" }], vec![0]);
        let (mut children, mut descendants) =
            (vec![Vec::new(); bookmarks.len() + 1], vec![0_i64; bookmarks.len() + 1]);
        let id = |entry: usize| reference(root + entry as u32);
        for (entry, bookmark) in (1..).zip(bookmarks) {
            open.truncate(bookmark.level.into());
            let parent = open[open.len() - 1];
            entries.push(dictionary! { "Title" => text_string(&bookmark.title), "Parent" => id(parent), "A" => self.go_to(bookmark.anchor) });
            if let Some(&previous) = children[parent].last() {
                entries[entry].set("Prev", id(previous));
                entries[previous].set("Next", id(entry));
            }
            children[parent].push(entry);
            for &above in open.iter() {
                descendants[above] += 1;
            }
            open.push(entry);
        }
        for (entry, mut dict) in entries.into_iter().enumerate() {
            if let (Some(&first), Some(&last)) = (children[entry].first(), children[entry].last()) {
                let closed = children[entry].len() as i64 * if entry == 0 { 1 } else { -1 };
                let count = if bookmarks.len() <= OPEN_OUTLINE { descendants[entry] } else { closed };
                dict.extend(&dictionary! { "First" => id(first), "Last" => id(last), "Count" => count });
            }
            file.put(root + entry as u32, dict);
        }
        Some(id(0))
    }
}

/// In the order that viewers expect, which is not the standard's: the top corners, then the bottom ones.
fn corners(rect: Rect, page_height: Sp) -> [Object; 8] {
    let (left, right, top) = (rect.x, rect.x + rect.width, page_height - rect.y);
    [left, top, right, top, left, top - rect.height, right, top - rect.height].map(points)
}

pub fn page_labels(labels: &PageLabels) -> Dictionary {
    let style = |numbering: Numbering| match numbering {
        Numbering::Arabic => "D",
        Numbering::LowerAlpha => "a",
        Numbering::UpperAlpha => "A",
        Numbering::LowerRoman => "r",
        Numbering::UpperRoman => "R",
    };
    let entries = labels.ranges.iter().flat_map(|range| {
        let mut label = dictionary! { "S" => style(range.numbering) };
        if range.first_number != 1 {
            label.set("St", range.first_number);
        }
        [Object::from(range.start as i64), label.into()]
    });
    dictionary! { "Nums" => entries.collect::<Vec<_>>() }
}
