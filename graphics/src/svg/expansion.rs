//! Weighs an SVG document as it will be once `use`, markers, patterns, masks and clips are expanded, without
//! expanding it: each element is weighed once.

use usvg::roxmltree::{Document, Node};

use super::references::{References, Repeat};
use super::{MAX_DEPTH, damaged, too_deep};
use crate::{PictureError, budget::Budget};

/// Steps of selector matching or text layout that count as one element.
pub const STEPS_PER_ELEMENT: u64 = 200;
/// An element or a letter costs about as much as so many path segments.
const SEGMENTS_PER_ELEMENT: u64 = 12;
/// Segments are counted by the length of their data, at about the least that one can have.
const BYTES_PER_SEGMENT: u64 = 3;

#[derive(Clone, Copy, Default)]
struct Weight {
    elements: u64,
    bytes: u64,
    steps: u64,
    /// What inherited paints and markers are multiplied by.
    shapes: u64,
    vertices: u64,
    height: u32,
}

impl Weight {
    fn add(&mut self, other: Self, repeat: Repeat) {
        let times = match repeat {
            Repeat::Copy | Repeat::Once => 1,
            Repeat::PerShape => self.shapes,
            Repeat::PerVertex => self.vertices,
        };
        self.elements = self.elements.saturating_add(other.elements.saturating_mul(times));
        self.bytes = self.bytes.saturating_add(other.bytes.saturating_mul(times));
        self.height = self.height.max(other.height + 1);
        if repeat == Repeat::Copy {
            self.steps = self.steps.saturating_add(other.steps);
            self.shapes = self.shapes.saturating_add(other.shapes);
            self.vertices = self.vertices.saturating_add(other.vertices);
        }
    }
}

#[derive(Clone, Copy)]
enum Visit {
    Unseen,
    Open,
    Weighed(Weight),
}

pub fn check(xml: &Document, budget: &Budget) -> Result<(), PictureError> {
    let references = References::new(xml, budget.elements.limit().saturating_mul(STEPS_PER_ELEMENT));
    let mut scale = Scale { references, budget, visits: vec![Visit::Unseen; xml.descendants().count()] };
    let weight = scale.weigh(xml.root_element(), 0)?;
    let elements = weight.elements.max(weight.steps / STEPS_PER_ELEMENT);
    budget.elements.spend(elements)?;
    budget.bytes.spend_alone(weight.bytes)?;
    let segments =
        elements.saturating_mul(SEGMENTS_PER_ELEMENT).saturating_add(weight.bytes / BYTES_PER_SEGMENT);
    Ok(budget.document.segments.spend(segments)?)
}

struct Scale<'a> {
    references: References<'a>,
    budget: &'a Budget<'a>,
    visits: Vec<Visit>,
}

impl<'a> Scale<'a> {
    fn weigh(&mut self, node: Node<'a, 'a>, depth: u32) -> Result<Weight, PictureError> {
        let slot = node.id().get_usize();
        let weight = match self.visits[slot] {
            Visit::Weighed(weight) => weight,
            Visit::Open => return Err(damaged("its elements refer to each other in a circle")),
            Visit::Unseen if depth > MAX_DEPTH => return Err(too_deep()),
            Visit::Unseen => {
                self.visits[slot] = Visit::Open;
                self.weigh_parts(node, depth)?
            }
        };
        self.visits[slot] = Visit::Weighed(weight);
        if depth + weight.height > MAX_DEPTH { Err(too_deep()) } else { Ok(weight) }
    }

    fn weigh_parts(&mut self, node: Node<'a, 'a>, depth: u32) -> Result<Weight, PictureError> {
        let steps_before = self.references.steps();
        let mut targets = self.references.of(node);
        if matches!(node.tag_name().name(), "pattern" | "marker" | "mask") {
            targets.extend(self.inherited(node));
        }
        self.budget.elements.check(self.references.steps().div_ceil(STEPS_PER_ELEMENT))?;
        let mut weight = own_weight(node);
        weight.steps += self.references.steps() - steps_before;
        for child in node.children().filter(Node::is_element) {
            weight.add(self.weigh(child, depth + 1)?, Repeat::Copy);
        }
        // Copies come first, because they inherit this element's paints and markers.
        targets.sort_by_key(|&(_, repeat)| repeat != Repeat::Copy);
        for (target, repeat) in targets {
            // usvg cuts a reference to an enclosing element, as browsers do, but searches it first.
            if node.ancestors().any(|ancestor| ancestor == target) {
                weight.steps = weight.steps.saturating_add(target.descendants().len() as u64);
                continue;
            }
            let mut part = self.weigh(target, depth + 1)?;
            if matches!(target.tag_name().name(), "linearGradient" | "radialGradient" | "filter")
                && part.shapes == 0
            {
                part.elements = 0;
            }
            weight.add(part, repeat);
        }
        Ok(weight)
    }

    /// The content of a resource takes paints and markers from the place where it is defined.
    fn inherited(&self, node: Node<'a, 'a>) -> impl Iterator<Item = (Node<'a, 'a>, Repeat)> {
        let ancestors = node.ancestors().skip(1).filter(Node::is_element);
        ancestors.flat_map(|ancestor| self.references.of(ancestor)).filter(|&(target, repeat)| {
            matches!(repeat, Repeat::PerShape | Repeat::PerVertex)
                && !matches!(self.visits[target.id().get_usize()], Visit::Open)
        })
    }
}

fn own_weight(node: Node) -> Weight {
    let attributes: usize = node.attributes().map(|a| a.name().len() + a.value().len()).sum();
    let mut weight = Weight { elements: 1, bytes: attributes as u64, ..Weight::default() };
    match node.tag_name().name() {
        "path" | "polyline" | "polygon" | "line" | "rect" | "circle" | "ellipse" => {
            let data = node.attribute("d").or(node.attribute("points")).unwrap_or_default();
            weight.shapes = 1;
            weight.vertices = 4 + data.len() as u64 / 4;
        }
        "text" => weigh_text(node, &mut weight),
        _ => {}
    }
    weight
}

/// Each character becomes an outline, and each span has its whole chunk of text shaped again.
fn weigh_text(text: Node, weight: &mut Weight) {
    let (mut spans, mut length) = (0, 0);
    for node in text.descendants() {
        if node.has_attribute("x") || node.has_attribute("y") {
            (spans, length) = (0, 0);
        }
        let Some(run) = node.text().filter(|_| node.is_text()) else { continue };
        let characters = run.trim().chars().count() as u64;
        (spans, length) = (spans + 1, length + characters);
        weight.shapes += 1;
        weight.elements += characters;
        weight.steps =
            weight.steps.saturating_add(20 * (length + spans * characters) + length * characters / 8);
    }
}
