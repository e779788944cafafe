//! Writes an SVG that was made for browsers, as by draw.io and Mermaid, in the SVG 1.1 that usvg reads: the cascade
//! goes into `style` attributes, and labels in HTML become text.

use std::fmt::Write;

use usvg::roxmltree::{Attribute, Document, Node};

use super::cascade::{self, Cascade, Style};
use super::expansion::STEPS_PER_ELEMENT;
use super::label;
use super::look::Look;
use super::markup::Escaped;
use super::measure::Measurer;
use super::selector::Steps;
use crate::{FontLookup, PictureError, budget::Budget, notes::Notes};

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XHTML: &str = "http://www.w3.org/1999/xhtml";
/// What draw.io asks of a viewer before it shows a label, and not its apology.
const EXTENSIBILITY: &str = "http://www.w3.org/TR/SVG11/feature#Extensibility";

pub fn is_needed(text: &str) -> bool {
    cascade::has_functions(text) || text.contains("foreignObject")
}

pub fn flatten(
    xml: &Document,
    fonts: &FontLookup,
    budget: &Budget,
    notes: &Notes,
) -> Result<String, PictureError> {
    let sheet = cascade::sheet(xml);
    let steps = Steps::new(budget.elements.limit().saturating_mul(STEPS_PER_ELEMENT));
    let (cascade, measurer) = (Cascade::new(&sheet, steps), Measurer::new(fonts));
    let mut writer = Writer { out: String::new(), cascade, measurer, budget, notes };
    writer.element(xml.root_element(), &Look::default())?;
    Ok(writer.out)
}

struct Writer<'a> {
    out: String,
    cascade: Cascade<'a>,
    measurer: Measurer<'a>,
    budget: &'a Budget<'a>,
    notes: &'a Notes,
}

impl<'a> Writer<'a> {
    fn element(&mut self, node: Node<'a, 'a>, outer: &Look) -> Result<(), PictureError> {
        let name = node.tag_name().name();
        if name == "style" || node.tag_name().namespace().is_some_and(|it| it != SVG) {
            return Ok(());
        }
        let style = self.cascade.enter(node);
        let look = outer.of(node, &style);
        if name == "foreignObject" {
            self.label(node, &style, &look)?;
        } else {
            self.start_tag(name, node, &style);
            for child in node.children() {
                if child.is_element() {
                    self.element(child, &look)?;
                } else if child.is_text() {
                    let _ = write!(self.out, "{}", Escaped(child.text().unwrap_or_default()));
                }
            }
            self.out.extend(["</", name, ">"]);
        }
        self.cascade.leave(style);
        self.budget.elements.check(self.cascade.steps.taken().div_ceil(STEPS_PER_ELEMENT))?;
        self.budget.bytes.afford(self.out.len() as u64)
    }

    /// In a `switch`, the label is chosen unless it is left out here.
    fn label(&mut self, node: Node<'a, 'a>, style: &Style, look: &Look) -> Result<(), PictureError> {
        // Illustrator keeps its own data in one that no browser shows.
        if node.attribute("requiredExtensions").is_some_and(|it| it != XHTML) {
            return Ok(());
        }
        let label = label::read(node, style, look, &mut self.cascade, self.budget)?;
        if !label.is_whole {
            let is_in_switch = node.parent().is_some_and(|parent| parent.tag_name().name() == "switch");
            if is_in_switch && node.next_sibling_element().is_some_and(|it| it.tag_name().name() != "text") {
                return Ok(());
            }
            self.notes.add("of the HTML in a foreignObject only the text was drawn");
        }
        self.start_tag("g", node, style);
        super::lines::draw(&label, &mut self.measurer, &mut self.out, self.budget)?;
        self.out.push_str("</g>");
        Ok(())
    }

    fn start_tag(&mut self, name: &str, node: Node, style: &Style) {
        self.out.extend(["<", name]);
        if node.parent_element().is_none() {
            let _ = write!(self.out, r#" xmlns="{SVG}" xmlns:xlink="{XLINK}""#);
        }
        for attribute in node.attributes() {
            self.attribute(attribute);
        }
        // usvg stops reading at a nested function, so those come last.
        let mut properties = Vec::from_iter(&style.properties);
        properties.sort_by_key(|(_, value)| value.matches('(').count() > 1);
        self.out.push_str(" style=\"");
        for (name, value) in properties {
            let _ = write!(self.out, "{}:{};", Escaped(name), Escaped(value));
        }
        self.out.push_str("\">");
    }

    fn attribute(&mut self, attribute: Attribute) {
        let prefix = match (attribute.namespace(), attribute.name(), attribute.value()) {
            (_, "style" | "content", _) | (_, "requiredFeatures", EXTENSIBILITY) => return,
            (_, "requiredExtensions", XHTML) => return,
            (None, ..) => "",
            (Some(XLINK), ..) => "xlink:",
            (Some(XML), ..) => "xml:",
            _ => return,
        };
        let value = match attribute.name() {
            "href" => Some(attribute.value().into()),
            _ => self.cascade.resolve(attribute.value()),
        };
        if let Some(value) = value {
            let _ = write!(self.out, r#" {prefix}{}="{}""#, attribute.name(), Escaped(&value));
        }
    }
}
