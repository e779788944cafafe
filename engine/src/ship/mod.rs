//! Shipout: finished pages, which are painted one by one as the writer asks for them.

mod furniture;
mod labels;
mod line;
mod meter;
mod object;
mod page;
mod painter;
mod panel;
mod row;
mod slots;
mod values;
mod widget;

use std::collections::BTreeMap;
use std::fmt::Write;

use reglet_fonts::FontBook;
use reglet_model::length::PT;

pub use labels::{LabelRange, PageLabels};
pub use page::*;
use painter::{Origin, Painter};

use crate::frame::{Content, Sheet};
use crate::geometry::Geometry;
use crate::layout::Layouter;
use crate::masters::Masters;
use crate::navigation::{Anchor, Navigation};
use crate::record::{Composed, Mark, SlotPlace};
use crate::resources::GlyphPictures;
use crate::setup::Setup;
use crate::workers::Workers;

/// Gives each anchor its page and position.
pub(crate) fn place_anchors(sheets: &[Sheet], masters: &Masters, anchors: &mut [Anchor]) {
    for (page, sheet) in sheets.iter().enumerate() {
        let geometry = &masters[sheet.master].geometry;
        for item in &sheet.items {
            item.content.visit_marks(
                geometry.left(page) + item.x,
                geometry.top + item.y,
                &mut |mark, x, y| {
                    if let Mark::Anchor(id) = mark {
                        let anchor = &mut anchors[id.0 as usize];
                        *anchor = Anchor { page, x, y, ..*anchor };
                    }
                },
            );
        }
    }
}

/// A typeset document.
pub struct Pages<'a> {
    pub composed: &'a Composed,
    pub labels: PageLabels,
    pub anchors: Vec<Anchor>,
    pub workers: &'a Workers<'a>,
    fonts: &'a FontBook,
    sheets: Vec<Sheet<'a>>,
    /// The label of each anchor's page.
    page_labels: Vec<String>,
    standings: Vec<values::Standing>,
    /// For each slot that is read, the index of the page where it is.
    reading_pages: Vec<Option<usize>>,
    pictures: GlyphPictures,
}

impl<'a> Pages<'a> {
    pub(crate) fn new(
        composed: &'a Composed,
        setup: &Setup<'a>,
        sheets: Vec<Sheet<'a>>,
        anchors: Vec<Anchor>,
        page_labels: Vec<String>,
    ) -> Self {
        let labels = PageLabels::new(&sheets, composed);
        let has_marks = !composed.marks.0.is_empty();
        let standings = values::standings(&sheets, &composed.navigation.bookmarks, &anchors, has_marks);
        let reading_pages = slots::reading_pages(&composed.slots, &sheets);
        let (workers, fonts, pictures) = (setup.workers, setup.fonts, GlyphPictures::default());
        Self {
            composed,
            labels,
            anchors,
            workers,
            fonts,
            sheets,
            page_labels,
            standings,
            reading_pages,
            pictures,
        }
    }

    pub fn navigation(&self) -> &Navigation {
        &self.composed.navigation
    }

    /// The page of each of the document's ids, from 1.
    pub fn id_pages(&self) -> BTreeMap<String, usize> {
        let ids = self.navigation().ids.iter();
        ids.map(|(id, anchor)| (id.clone(), self.anchors[anchor.0 as usize].page + 1)).collect()
    }

    /// The one that has set the text of a page.
    fn layouter(&self, index: usize) -> Layouter<'_> {
        Layouter {
            page_labels: &self.page_labels,
            ..Layouter::silent(
                self.fonts,
                &self.composed.masters[self.sheets[index].selected].flow,
                self.workers,
            )
        }
    }

    pub fn count(&self) -> usize {
        self.sheets.len()
    }

    pub fn geometry(&self, index: usize) -> &Geometry {
        &self.composed.masters[self.sheets[index].master].geometry
    }

    pub fn paint(&self, index: usize) -> Page {
        let values = self.values(index, true);
        let mut painter = Painter {
            layouter: Layouter { fields: Some(&values), ..self.layouter(index) },
            pictures: &self.pictures,
            page: Page { height: self.geometry(index).height, ..Page::default() },
            artifact: None,
            layer_start: 0,
        };
        // About a page of prose, so that most pages never have to grow.
        painter.page.glyphs.reserve(5000);
        painter.page.text.reserve(5500);
        if self.paint_slot(&mut painter, index, SlotPlace::Background) {
            painter.end_layer();
        }
        self.paint_slot(&mut painter, index, SlotPlace::Header);
        let origin = Origin { x: self.geometry(index).left(index), y: self.geometry(index).top, scale: 1.0 };
        for item in &self.sheets[index].items {
            painter.content(&item.content, origin.moved(item.x, item.y), item.height);
        }
        self.paint_running(&mut painter, index, SlotPlace::Header);
        self.paint_running(&mut painter, index, SlotPlace::Footer);
        self.paint_slot(&mut painter, index, SlotPlace::Footer);
        if self.composed.masters[self.sheets[index].master].slots[SlotPlace::Foreground as usize].is_some() {
            painter.end_layer();
            self.paint_slot(&mut painter, index, SlotPlace::Foreground);
        }
        if painter.layer_start > 0 {
            painter.end_layer();
        }
        painter.page
    }

    /// Every line as it was set, page by page.
    pub fn trace(&self) -> String {
        let (mut trace, points) = (String::new(), |length: i64| length as f64 / PT as f64);
        for (index, sheet) in self.sheets.iter().enumerate() {
            let _ = writeln!(trace, "page {}", self.labels.label(index));
            for item in &sheet.items {
                item.content.visit(item.x, item.y, &mut |leaf, x, y| {
                    let Content::Line(line) = leaf else { return };
                    let text =
                        line.paragraph.text[line.start as usize..line.end as usize].replace('\u{200b}', "");
                    let [x, y, width] =
                        [x + i64::from(line.left), y + i64::from(line.baseline), line.width.into()]
                            .map(points);
                    let hyphen = if line.ends_in_hyphen { "-" } else { "" };
                    let _ = writeln!(
                        trace,
                        "  line x={x:.1} y={y:.1} width={width:.1}: {}{hyphen}",
                        text.trim_end()
                    );
                });
            }
        }
        trace
    }
}
