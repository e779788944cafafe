//! The sizes of objects and of unbroken text.

use std::sync::{Mutex, PoisonError};

use reglet_model::length::{MAX_DIMEN, Sp};

use super::Layouter;
use super::itemize::Breaks;
use crate::linebreak::{INFINITE_PENALTY, Item, Totals};
use crate::look::Format;
use crate::record::{Extent, Measurer, Node, Object, Paragraph};

/// The least width that content can be set in, and the width that it takes unbroken.
#[derive(Clone, Copy, Debug, Default)]
pub struct Widths {
    pub min: Sp,
    pub max: Sp,
}

impl Widths {
    pub fn widen(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.max(other.max) }
    }

    pub fn plus(self, width: Sp) -> Self {
        Self { min: self.min + width, max: self.max + width }
    }
}

impl Extent {
    /// Scaled down, if need be, to fit a width and a total height.
    fn within(self, width: Sp, height: Sp) -> Self {
        let scale = (width as f64 / self.width.max(1) as f64)
            .min(height as f64 / (self.height + self.depth).max(1) as f64);
        let scaled = |length: Sp| if scale < 1.0 { (length as f64 * scale) as Sp } else { length };
        Self { width: scaled(self.width), height: scaled(self.height), depth: scaled(self.depth) }
    }
}

impl Layouter<'_> {
    /// A minipage is narrowed to fit its line. Each width is set once, or nested ones would take exponential time.
    fn minipage_extent(&self, nodes: &[Node], width: Sp, known: &Mutex<Vec<Extent>>) -> Extent {
        let mut known = known.lock().unwrap_or_else(PoisonError::into_inner);
        known.iter().find(|extent| extent.width == width).copied().unwrap_or_else(|| {
            let frame = self.frame(nodes, width);
            let height = frame.baseline.unwrap_or(frame.height);
            known.push(Extent { width, height, depth: frame.height - height });
            known[known.len() - 1]
        })
    }

    pub fn extent(&self, object: &Object, format: &Format, measure: Sp) -> Extent {
        match object {
            Object::Strut(extent) => *extent,
            // A tall picture leaves room on its page for a heading and a caption.
            Object::Picture(_, extent) => extent.within(measure, self.geometry.text_height * 4 / 5),
            Object::Math(math) => {
                let extent =
                    Extent { width: math.piece.width, height: math.piece.height, depth: math.piece.depth };
                extent.within(measure, self.geometry.text_height * 9 / 10)
            }
            Object::Line(boxed) => Extent { width: boxed.width, ..Extent::default() },
            Object::Minipage { nodes, width, extents } => {
                self.minipage_extent(nodes, measure.min(*width), extents)
            }
            &Object::PageNumber(anchor, least) => {
                let width = self.text_width(self.page_label(anchor), format);
                Extent { width: width.max(least), ..Extent::default() }
            }
            _ => Extent::default(),
        }
    }

    /// The widths of a paragraph's content and skips, without its margins.
    pub fn widths(&self, paragraph: &Paragraph, measure: Sp) -> Widths {
        let (mut line, mut word, mut widths) = (Totals::default(), 0, Widths::default());
        for item in &self.itemize(paragraph, Breaks::Explicit, measure).items {
            line.add(item);
            word = match item {
                Item::Box(solid) => word + solid.width,
                // A word is cut at a hyphen or a slash only when the table must be squeezed.
                Item::Discretionary(_) | Item::Penalty(1..) => word,
                _ => 0,
            };
            widths = widths.widen(Widths { min: word, max: line.width });
            if matches!(item, Item::Penalty(penalty) if *penalty <= -INFINITE_PENALTY) {
                line = Totals::default();
            }
        }
        let breaking = &paragraph.params.breaking;
        let widths = widths.plus(breaking.left_skip.width + breaking.right_skip.width);
        Widths { min: widths.min.min(MAX_DIMEN), max: widths.max.min(MAX_DIMEN) }
    }
}
