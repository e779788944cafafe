//! From the galley's recorded list to slices with sizes: paragraphs are broken here, on all threads.

mod frame;
mod stack;

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use reglet_fonts::FontBook;
use reglet_model::length::Sp;
use reglet_model::{Diagnostic, Location};
use rustc_hash::FxHashSet;

pub use frame::*;
use stack::{Stacker, best};

use crate::galley::{Node, Section};
use crate::navigation::AnchorId;
use crate::paginate::Entry;
use crate::style::Geometry;
use crate::text::Widths;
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
    /// `None` while material is only being measured.
    pub warnings: Option<&'a Mutex<FxHashSet<Diagnostic>>>,
}

impl Layouter<'_> {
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
        flexible: bool,
    ) -> Vec<(Section, Vec<Entry<Body<'a>>>)> {
        let mut columns = first.columns;
        let with_width = |node: &'a Node| {
            if let Node::Section(section) = node {
                columns = section.columns;
            }
            (node, self.geometry.column_width(columns))
        };
        let nodes: Vec<(&Node, Sp)> = nodes.iter().map(with_width).collect();
        let done = AtomicUsize::new(0);
        let broken = self.workers.map(&nodes, PARALLEL_NODES, |&(node, width)| {
            let count = done.fetch_add(1, Ordering::Relaxed);
            let goes_on = if count.is_multiple_of(64) {
                self.workers.advance(Stage::Breaking, count, nodes.len())
            } else {
                !self.workers.is_cancelled()
            };
            match node {
                Node::Paragraph(paragraph) if goes_on => {
                    Some(self.break_paragraph(paragraph, width, &[], flexible))
                }
                _ => None,
            }
        });
        let (mut sections, mut current) = (Vec::new(), first);
        let mut stacker = Stacker::new(self, self.geometry.column_width(first.columns));
        for (&(node, width), broken) in nodes.iter().zip(broken).take_while(|_| !self.workers.is_cancelled())
        {
            if let Node::Section(next) = node {
                sections.push((std::mem::replace(&mut current, *next), stacker.take()));
                stacker.width = width;
            }
            stacker.add(node, broken);
        }
        sections.push((current, stacker.finish()));
        sections
    }

    /// An inner list, set at its best.
    pub fn pieces<'a>(&self, nodes: &'a [Node], width: Sp) -> Vec<Piece<'a>> {
        if let [Node::Paragraph(paragraph)] = nodes {
            return best(self.break_paragraph(paragraph, width, &[], false));
        }
        let mut stacker = Stacker::new(self, width);
        nodes.iter().for_each(|node| stacker.add(node, None));
        stacker.finish().into_iter().flat_map(best).collect()
    }

    pub fn frame<'a>(&self, nodes: &'a [Node], width: Sp) -> Frame<'a> {
        Frame::natural(self.pieces(nodes, width))
    }

    /// The number of lines in the paragraphs from `nodes[start]` on, with any shape that reaches them.
    pub fn count_lines<'a>(&self, nodes: &'a [Node], start: usize, width: Sp) -> usize {
        let reaches = |&(back, node): &(usize, &Node)| match node {
            Node::Shape(indents) => back < 2 * indents.len() + 2,
            other => matches!(other, Node::Wrap(_)),
        };
        let shaped = nodes[..start]
            .iter()
            .rev()
            .take(200)
            .enumerate()
            .find(reaches)
            .map_or(start, |(back, _)| start - back - 1);
        let mut stacker = Stacker::new(self, width);
        nodes[shaped..start].iter().for_each(|node| stacker.add(node, None));
        let lines = |node: &'a Node| {
            stacker.add(node, None);
            let entry = stacker.entries.last().filter(|_| matches!(node, Node::Paragraph(_)));
            entry.map_or(0, |entry| entry.variants[0].slices.len())
        };
        nodes[start..].iter().map(lines).sum()
    }

    /// The widths that a list asks for, with `measure` the most that it can get.
    pub fn list_widths(&self, nodes: &[Node], measure: Sp) -> Widths {
        let widths = nodes.iter().map(|node| match node {
            Node::Paragraph(paragraph) => self
                .widths(paragraph, measure)
                .plus(paragraph.params.left_margin + paragraph.params.right_margin),
            Node::Table(table) => self.table_widths(table, measure),
            Node::Float(float) => self.list_widths(&float.nodes, measure),
            Node::Wrap(wrap) => Widths::default().plus(2 * wrap.width),
            _ => Widths::default(),
        });
        widths.fold(Widths::default(), Widths::widen)
    }
}

pub fn missing_glyph(cluster: &str, at: &Location) -> Diagnostic {
    let points: Vec<String> = cluster.chars().take(8).map(|c| format!("U+{:04X}", u32::from(c))).collect();
    let message = format!("no font has `{cluster}` ({}), so a box is drawn for it", points.join(" "));
    Diagnostic::warning(
        "missing-glyph",
        at,
        message,
        "install a font that has it, or name a folder with one in `--font-dir`",
    )
}
