//! Shipout: finished pages, which are painted one by one as the writer asks for them.

mod furniture;
mod line;
mod object;
mod page;
mod painter;

use std::fmt::Write;

use reglet_fonts::FontBook;
use reglet_model::length::PT;
use reglet_style::Style;
use reglet_style::numbering::Numbering;

pub use page::*;
use painter::{Origin, Painter};

use crate::frame::{Content, Sheet};
use crate::geometry::Geometry;
use crate::layout::Layouter;
use crate::navigation::{Anchor, Navigation};
use crate::record::{Composed, Mark};
use crate::resources::GlyphPictures;
use crate::setup::Setup;
use crate::workers::Workers;

/// How pages are numbered.
#[derive(Clone, Copy, Debug)]
pub struct PageLabels {
    /// The number of pages of front matter.
    pub front_pages: usize,
    pub front: Numbering,
    pub body: Numbering,
}

impl PageLabels {
    pub(crate) fn new(sheets: &[Sheet], style: &Style) -> Self {
        let (page, count) =
            (&style.keys().page, sheets.iter().position(|sheet| sheet.starts_body).unwrap_or(0));
        Self { front_pages: count, front: page.front_numbering.unwrap_or_default(), body: page.numbering }
    }

    pub fn label(&self, index: usize) -> String {
        match index.checked_sub(self.front_pages) {
            Some(index) => self.body.format(index as i64 + 1),
            None => self.front.format(index as i64 + 1),
        }
    }
}

/// Gives each anchor its page and position.
pub(crate) fn place_anchors(sheets: &[Sheet], geometry: &Geometry, anchors: &mut [Anchor]) {
    for (page, sheet) in sheets.iter().enumerate() {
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
    /// For each page, the bookmarks of the first and second level that its running head shows.
    headings: Vec<[Option<usize>; 2]>,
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
        let labels = PageLabels::new(&sheets, &composed.style);
        let headings = furniture::running_headings(&composed.navigation.bookmarks, &anchors, sheets.len());
        let (workers, fonts, pictures) = (setup.workers, setup.fonts, GlyphPictures::default());
        Self { composed, labels, anchors, workers, fonts, sheets, page_labels, headings, pictures }
    }

    pub fn navigation(&self) -> &Navigation {
        &self.composed.navigation
    }

    fn layouter(&self) -> Layouter<'_> {
        Layouter {
            page_labels: &self.page_labels,
            ..Layouter::silent(self.fonts, self.geometry(), self.workers)
        }
    }

    pub fn count(&self) -> usize {
        self.sheets.len()
    }

    pub fn geometry(&self) -> &Geometry {
        &self.composed.geometry
    }

    pub fn paint(&self, index: usize) -> Page {
        let mut painter = Painter {
            layouter: self.layouter(),
            pictures: &self.pictures,
            page: Page::default(),
            artifact: None,
        };
        // About a page of prose, so that most pages never have to grow.
        painter.page.glyphs.reserve(5000);
        painter.page.text.reserve(5500);
        let origin = Origin { x: self.geometry().left(index), y: self.geometry().top, scale: 1.0 };
        for item in &self.sheets[index].items {
            painter.content(&item.content, origin.moved(item.x, item.y), item.height);
        }
        self.furnish(&mut painter, index);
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
