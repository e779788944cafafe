//! The sizes of objects and of unbroken text.

use std::sync::{Arc, Mutex, PoisonError};

use reglet_model::length::{MAX_DIMEN, Sp};

use super::Layouter;
use super::contour::{Contour, Lines};
use super::cut_words::is_word_or_number;
use super::itemize::Breaks;
use crate::ids::NodeId;
use crate::linebreak::{INFINITE_PENALTY, Item, Totals};
use crate::look::Format;
use crate::record::{Extent, MathPiece, Measurer, Node, Object, Paragraph};

/// In ems: what is neither a word nor a number is cut before it makes its column wider than this.
pub const LONG_WORD: Sp = 7;

/// The widths that content asks for, from the least to the most.
#[derive(Clone, Copy, Debug, Default)]
pub struct Widths {
    /// In less, a word or a number would be cut where no break is.
    pub firm: Sp,
    /// In less, a word would be broken, as at a hyphen or a slash.
    pub min: Sp,
    /// Unbroken.
    pub max: Sp,
}

impl Widths {
    pub fn widen(self, other: Self) -> Self {
        Self { firm: self.firm.max(other.firm), min: self.min.max(other.min), max: self.max.max(other.max) }
    }

    pub fn plus(self, width: Sp) -> Self {
        Self { firm: self.firm + width, min: self.min + width, max: self.max + width }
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

    fn math_extent(&self, math: &MathPiece, measure: Sp) -> Extent {
        let extent = Extent { width: math.piece.width, height: math.piece.height, depth: math.piece.depth };
        extent.within(measure, self.geometry.text_height * 9 / 10)
    }

    /// How far a piece of a formula is scaled down to fit.
    pub fn math_scale(&self, math: &MathPiece, measure: Sp) -> f64 {
        if math.piece.width > 0 {
            self.math_extent(math, measure).width as f64 / math.piece.width as f64
        } else {
            1.0
        }
    }

    pub fn extent(&self, object: &Object, format: &Arc<Format>, measure: Sp) -> Extent {
        match object {
            Object::Strut(extent) => *extent,
            // A tall picture leaves room on its page for a heading and a caption.
            Object::Picture(_, extent) => extent.within(measure, self.geometry.text_height * 4 / 5),
            // The room above and below keeps the fields of two lines apart.
            Object::Widget(_, own) => {
                let room = format.look.size / 8;
                Extent { width: own.width.min(measure), height: own.height + room, depth: own.depth + room }
            }
            Object::Math(math) => self.math_extent(math, measure),
            Object::Line(boxed) => Extent { width: boxed.width, ..Extent::default() },
            Object::Minipage { nodes, width, extents } => {
                self.minipage_extent(nodes, measure.min(*width), extents)
            }
            &Object::PageNumber(anchor, least) => {
                let width = self.text_width(self.page_label(anchor), format);
                Extent { width: width.max(least), ..Extent::default() }
            }
            Object::Field(field) => {
                let text = self.field(field, format, measure, NodeId::ARTIFACT);
                Extent { width: self.natural_width(&text), ..Extent::default() }
            }
            _ => Extent::default(),
        }
    }

    /// The widths of a paragraph's content and skips, without its margins.
    pub fn widths(&self, paragraph: &Paragraph, measure: Sp) -> Widths {
        self.widths_with(paragraph, measure, Breaks::Explicit)
    }

    fn widths_with(&self, paragraph: &Paragraph, measure: Sp, breaks: Breaks) -> Widths {
        let (items, mut widths) = (self.itemize(paragraph, breaks, measure), Widths::default());
        let (mut line, mut word, mut piece) = (0, 0, Unbroken::default());
        for (index, item) in items.items.iter().enumerate() {
            let own = width_of(item);
            line += own;
            if let Some(added) = items.break_at(index) {
                widths.firm = piece.firm(paragraph, items.offsets[index], added, widths.firm);
                piece = Unbroken { start: items.offsets[index], width: 0 };
                // A word is broken at a hyphen or a slash only when the table must be squeezed.
                word = if matches!(item, Item::Discretionary(_) | Item::Penalty(1..)) { word } else { 0 };
            } else if piece.width != 0 || matches!(item, Item::Box(_)) {
                (word, piece.width) = (word + own, piece.width + own);
            } else if own != 0 {
                word = 0;
            }
            (widths.min, widths.max) = (widths.min.max(word), widths.max.max(line));
            if matches!(item, Item::Penalty(penalty) if *penalty <= -INFINITE_PENALTY) {
                line = 0;
            }
        }
        widths.firm = piece.firm(paragraph, paragraph.text.len() as u32, 0, widths.firm).min(widths.min);
        let breaking = &paragraph.params.breaking;
        let Widths { firm, min, max } = widths.plus(breaking.left_skip.width + breaking.right_skip.width);
        Widths { firm: firm.min(MAX_DIMEN), min: min.min(MAX_DIMEN), max: max.min(MAX_DIMEN) }
    }

    /// The widths that a list asks for, with `measure` the most that it can get. They leave room for the deepest
    /// indents that its lines can have.
    pub fn list_widths(&self, nodes: &[Node], measure: Sp, breaks: Breaks) -> Widths {
        let (mut contour, mut widths, mut pushed) = (Contour::default(), Widths::default(), 0);
        for node in nodes {
            let own = match node {
                Node::Paragraph(paragraph) => {
                    let lines = Lines::of(paragraph);
                    let indents = contour.clearance(&lines, usize::MAX).sum() + std::mem::take(&mut pushed);
                    contour.use_up(&lines, 1);
                    self.widths_with(paragraph, measure, breaks).plus(indents)
                }
                Node::Table(table) => {
                    let indents = contour.clearance(&Lines::of_table(table, 1), usize::MAX).sum();
                    self.table_widths(table, measure, breaks).plus(indents + std::mem::take(&mut pushed))
                }
                Node::Panel(panel) if panel.position.is_none() => {
                    self.panel_widths(panel, measure, breaks).plus(panel.margins.sum())
                }
                Node::Row(row) => self.row_widths(row, measure, breaks).plus(row.margins.sum()),
                Node::Float(float) => self.list_widths(&float.nodes, measure, breaks),
                Node::Wrap(wrap) => {
                    let firm = self.list_widths(&wrap.nodes, wrap.width, breaks).firm.min(wrap.width) * 5 / 3;
                    Widths { firm, min: 2 * wrap.width, max: 2 * wrap.width }.plus(wrap.margins.sum())
                }
                Node::Label(label) => {
                    pushed += label.push.max(0);
                    continue;
                }
                Node::Shape(serial, indents) => {
                    contour.add_shape(*serial, indents);
                    continue;
                }
                _ => continue,
            };
            widths = widths.widen(own);
        }
        widths
    }
}

/// Material between two breaks.
#[derive(Default)]
struct Unbroken {
    /// The byte that it starts at.
    start: u32,
    width: Sp,
}

impl Unbroken {
    /// The width that it insists on if it ends at this byte, with a hyphen of width `added`, or else `least`.
    fn firm(&self, paragraph: &Paragraph, end: u32, added: Sp, least: Sp) -> Sp {
        let (width, long) = (self.width + added, LONG_WORD * paragraph.format.look.size);
        let text = || &paragraph.text[self.start as usize..end as usize];
        least.max(if width <= long.max(least) || is_word_or_number(text()) { width } else { long })
    }
}

fn width_of(item: &Item) -> Sp {
    let mut totals = Totals::default();
    totals.add(item);
    totals.width
}
