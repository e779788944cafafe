//! From the galley's recorded list to slices with sizes: paragraphs are broken here, on all threads.

mod bands;
mod breaking;
pub mod contour;
mod cut_words;
mod extent;
mod field;
mod itemize;
mod lines;
mod meter;
mod panel;
mod row;
mod seams;
mod stack;
pub mod table;

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use reglet_fonts::FontBook;
use reglet_model::Diagnostic;
use reglet_model::budget::Allowance;
use reglet_model::length::Sp;
use rustc_hash::FxHashSet;

use contour::Contour;
pub use field::{FieldValues, plain_paragraph};
use stack::Stacker;

use crate::frame::{Body, Entry, Frame, Piece};
use crate::geometry::Geometry;
use crate::ids::AnchorId;
use crate::look::Format;
use crate::masters::Masters;
use crate::record::{Measurer, Node, Paragraph, Section};
use crate::workers::{Stage, Workers};

/// Fewer paragraphs than this are not worth starting threads for.
const PARALLEL_NODES: usize = 48;

/// What breaking and measuring need to know besides the material.
#[derive(Clone, Copy)]
pub struct Layouter<'a> {
    pub fonts: &'a FontBook,
    pub geometry: &'a Geometry,
    pub workers: &'a Workers<'a>,
    /// The label of each anchor's page, as far as it is known.
    pub page_labels: &'a [String],
    /// `None` until there are pages.
    pub fields: Option<&'a FieldValues<'a>>,
    /// `None` while material is only being measured.
    pub warnings: Option<&'a Mutex<FxHashSet<Diagnostic>>>,
    /// What is left of `generated-text`. `None` while material is only being measured.
    pub allowance: Option<&'a Allowance>,
    /// False in a table whose own warning says that words are cut.
    pub reports_cuts: bool,
}

impl<'l> Layouter<'l> {
    /// One that knows no page numbers, and reports nothing.
    pub fn silent(fonts: &'l FontBook, geometry: &'l Geometry, workers: &'l Workers<'l>) -> Self {
        Self {
            fonts,
            geometry,
            workers,
            page_labels: &[],
            fields: None,
            warnings: None,
            allowance: None,
            reports_cuts: true,
        }
    }

    pub fn warn(&self, warning: Diagnostic) {
        if let Some(Ok(mut warnings)) = self.warnings.map(Mutex::lock) {
            warnings.insert(warning);
        }
    }

    pub fn page_label(&self, anchor: AnchorId) -> &str {
        self.page_labels.get(anchor.0 as usize).map_or("0", String::as_str)
    }

    /// The main list, in sections that are paginated one after another.
    pub fn sections<'a>(
        &self,
        nodes: &'a [Node],
        first: Section,
        masters: &Masters,
        flexible: bool,
    ) -> Vec<(Section, Vec<Entry<Body<'a>>>)> {
        let layouters: BTreeMap<_, _> =
            masters.ids().map(|id| (id, Layouter { geometry: &masters[id].flow, ..*self })).collect();
        let (mut columns, mut layouter) = (first.columns, &layouters[&masters.opening]);
        let with_width = |node: &'a Node| {
            if let Node::Section(section) = node {
                (columns, layouter) =
                    (section.columns, section.master.map_or(layouter, |id| &layouters[&id]));
            }
            (node, layouter, layouter.geometry.column_width(columns))
        };
        let nodes: Vec<(&Node, &Layouter, Sp)> = nodes.iter().map(with_width).collect();
        let done = AtomicUsize::new(0);
        let broken = self.workers.map(&nodes, PARALLEL_NODES, |&(node, layouter, width)| {
            let count = done.fetch_add(1, Ordering::Relaxed);
            let goes_on = if count.is_multiple_of(64) {
                self.workers.advance(Stage::Breaking, count, nodes.len())
            } else {
                !self.workers.is_cancelled()
            };
            match node {
                Node::Paragraph(paragraph) if goes_on => {
                    Some(layouter.break_paragraph(paragraph, width, &Contour::default(), flexible))
                }
                _ => None,
            }
        });
        let (mut sections, mut current) = (Vec::new(), first);
        let mut stacker = Stacker::new(self, self.geometry.column_width(first.columns));
        for (&(node, layouter, width), broken) in
            nodes.iter().zip(broken).take_while(|_| !self.workers.is_cancelled())
        {
            if let Node::Section(next) = node {
                sections.push((std::mem::replace(&mut current, *next), stacker.take()));
                (stacker.layouter, stacker.width) = (layouter, width);
            }
            stacker.add(node, broken);
        }
        sections.push((current, stacker.finish()));
        sections
    }

    /// An inner list, set at its best.
    pub fn pieces<'a>(&self, nodes: &'a [Node], width: Sp) -> Vec<Piece<'a>> {
        if let [Node::Paragraph(paragraph)] = nodes {
            return self.break_paragraph(paragraph, width, &Contour::default(), false).into_best();
        }
        let mut stacker = Stacker::new(self, width);
        stacker.extend(nodes);
        stacker.finish().into_iter().flat_map(Entry::into_best).collect()
    }

    pub fn frame<'a>(&self, nodes: &'a [Node], width: Sp) -> Frame<'a> {
        Frame::natural(self.pieces(nodes, width))
    }
}

impl Measurer for Layouter<'_> {
    fn text_width(&self, text: &str, format: &Format) -> Sp {
        let mut width = 0;
        format.stack.runs(text, false, &mut |range, shaper| {
            width += shaper.map_or(0, |shaper| format.look.scale(shaper.shape(&text[range]).width));
        });
        width
    }

    fn natural_width(&self, paragraph: &Paragraph) -> Sp {
        self.widths(paragraph, self.geometry.text_width).max
    }

    fn height(&self, nodes: &[Node], width: Sp) -> Sp {
        self.frame(nodes, width).height
    }

    fn count_lines<'a>(&self, nodes: &'a [Node], start: usize, width: Sp) -> usize {
        let reaches = |&(back, node): &(usize, &Node)| match node {
            Node::Shape(_, indents) => back < 4 * indents.len() + 4,
            Node::Label(label) => back < if label.depth.is_some() { 50 } else { 4 },
            other => matches!(other, Node::Wrap(_)),
        };
        let before = nodes[..start].iter().rev().take(200).enumerate();
        let shaped = before.filter(reaches).last().map_or(start, |(back, _)| start - back - 1);
        let mut stacker = Stacker::new(self, width);
        stacker.extend(&nodes[shaped..start]);
        let lines = |node: &'a Node| {
            stacker.add(node, None);
            let entry = stacker.entries.last().filter(|_| matches!(node, Node::Paragraph(_)));
            entry.map_or(0, |entry| entry.variants[0].slices.len())
        };
        nodes[start..].iter().map(lines).sum()
    }
}
