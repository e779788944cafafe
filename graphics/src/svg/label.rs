//! Reads the HTML in a `foreignObject` as paragraphs of styled text in a frame.

use std::rc::Rc;

use usvg::roxmltree::Node;

use super::cascade::{Cascade, Style};
use super::css;
use super::look::{Look, alignment};
use crate::{PictureError, budget::Budget};

const BLOCKS: &str =
    "div p h1 h2 h3 h4 h5 h6 ul ol li dl dt dd pre blockquote table tr center body section hr";
const UNDRAWN: &str = "img svg math input button select textarea video canvas iframe object";
const UNSEEN: &str = "style script head title annotation";
/// In pixels, as browsers have it.
const LIST_INDENT: f32 = 40.0;

/// The box that the text is placed in, and how it is aligned there as a whole.
#[derive(Default)]
pub struct Frame {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
    pub across: f32,
    pub down: f32,
    /// The box was measured around the text, in a font that may have been narrower.
    pub is_snug: bool,
    /// The text is a block as wide as the box.
    pub is_filled: bool,
    /// Lines below this height are hidden.
    pub most_height: Option<f32>,
}

/// Text up to a forced break, or a rule.
pub struct Paragraph {
    pub look: Rc<Look>,
    pub runs: Vec<(Rc<Look>, String)>,
    pub indent: f32,
    pub gap: f32,
    pub is_rule: bool,
}

pub struct Label {
    pub frame: Frame,
    pub paragraphs: Vec<Paragraph>,
    /// It has nothing but text.
    pub is_whole: bool,
}

pub fn read<'a>(
    object: Node<'a, 'a>,
    style: &Style,
    look: &Look,
    cascade: &mut Cascade<'a>,
    budget: &Budget,
) -> Result<Label, PictureError> {
    let side = |name| css::length(style.get(name).or(object.attribute(name))?, look.size, f32::NAN);
    let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| side(name).unwrap_or(0.0));
    let frame = Frame { x, y, width, height, is_filled: true, ..Frame::default() };
    let label = Label { frame, paragraphs: Vec::new(), is_whole: true };
    let mut reader = Reader { label, cascade, budget, is_open: false, indent: 0.0, gap: 0.0 };
    let look = Rc::new(look.clone());
    reader.children(object, &look, &look)?;
    Ok(reader.label)
}

struct Reader<'r, 'a> {
    label: Label,
    cascade: &'r mut Cascade<'a>,
    budget: &'r Budget<'r>,
    /// Whether the last paragraph takes more text.
    is_open: bool,
    indent: f32,
    /// The margin that waits for the next paragraph.
    gap: f32,
}

impl<'a> Reader<'_, 'a> {
    /// `block` is the look of the nearest block.
    fn children(
        &mut self,
        node: Node<'a, 'a>,
        look: &Rc<Look>,
        block: &Rc<Look>,
    ) -> Result<(), PictureError> {
        let mut items = 0;
        for child in node.children() {
            if child.is_element() {
                items += u32::from(child.tag_name().name() == "li");
                self.element(child, items, look, block)?;
            } else if let Some(text) = child.text().filter(|_| child.is_text()) {
                self.budget.elements.spend(text.split_whitespace().count() as u64)?;
                self.text(text, look, block)?;
            }
        }
        Ok(())
    }

    fn element(
        &mut self,
        node: Node<'a, 'a>,
        item: u32,
        outer: &Rc<Look>,
        block: &Rc<Look>,
    ) -> Result<(), PictureError> {
        let style = self.cascade.enter(node);
        let (tag, look) = (node.tag_name().name(), Rc::new(outer.of(node, &style)));
        let is_among = |names: &str| names.split(' ').any(|name| name == tag);
        match tag {
            _ if is_among(UNSEEN) || style.get("display") == Some("none") => {}
            "br" => {
                self.paragraph(block);
                self.is_open = false;
            }
            _ if is_among(BLOCKS) => {
                self.place(node, &style, look.size);
                self.block(node, item, &style, &look)?;
            }
            _ => {
                self.label.is_whole &= !is_among(UNDRAWN) && !matches!(tag, "td" | "th");
                self.children(node, &look, block)?;
                if matches!(tag, "td" | "th") {
                    self.text(" ", &look, block)?;
                }
            }
        }
        self.cascade.leave(style);
        Ok(())
    }

    /// draw.io puts a flex box of no height at the label's anchor. Mermaid's box is as large as its text.
    fn place(&mut self, node: Node, style: &Style, em: f32) {
        let frame = &mut self.label.frame;
        let length = |name| css::length(style.get(name)?, em, f32::NAN);
        if style.get("overflow") == Some("hidden") {
            frame.most_height = frame.most_height.or(length("max-height")).or(length("height"));
        }
        if !is_outermost(node) {
            frame.is_filled |=
                style.get("width").is_some() && length("width").is_none_or(|it| it == frame.width);
            return;
        }
        match style.get("display") {
            Some("flex") => {
                frame.x += length("margin-left").unwrap_or(0.0);
                frame.y += length("padding-top").unwrap_or(0.0);
                frame.width = length("width").unwrap_or(frame.width);
                frame.height = length("height").unwrap_or(frame.height);
                frame.across = style.get("justify-content").map_or(0.0, alignment);
                frame.down = style.get("align-items").map_or(0.0, alignment);
                frame.is_filled = false;
            }
            Some("table-cell" | "table" | "inline-block") => {
                (frame.across, frame.down, frame.is_snug, frame.is_filled) = (0.5, 0.5, true, false);
            }
            _ => {}
        }
    }

    fn block(
        &mut self,
        node: Node<'a, 'a>,
        item: u32,
        style: &Style,
        look: &Rc<Look>,
    ) -> Result<(), PictureError> {
        let tag = node.tag_name().name();
        let [top, bottom, left] = if is_outermost(node) && !self.label.frame.is_filled {
            [0.0; 3]
        } else {
            margins(tag, style, look.size)
        };
        let outer_indent = self.indent;
        (self.is_open, self.gap, self.indent) = (false, self.gap.max(top), self.indent + left);
        match tag {
            "hr" => self.paragraph(look).is_rule = true,
            "li" => {
                let is_numbered = node.parent().is_some_and(|it| it.tag_name().name() == "ol");
                self.indent -= look.size;
                self.text(&if is_numbered { format!("{item}. ") } else { "• ".into() }, look, look)?;
            }
            _ => {}
        }
        self.children(node, look, look)?;
        (self.is_open, self.gap, self.indent) = (false, self.gap.max(bottom), outer_indent);
        Ok(())
    }

    fn paragraph(&mut self, block: &Rc<Look>) -> &mut Paragraph {
        let paragraphs = &mut self.label.paragraphs;
        if !std::mem::replace(&mut self.is_open, true) {
            let (look, gap) = (block.clone(), std::mem::take(&mut self.gap));
            paragraphs.push(Paragraph { look, runs: Vec::new(), indent: self.indent, gap, is_rule: false });
        }
        let last = paragraphs.len() - 1;
        &mut paragraphs[last]
    }

    fn text(&mut self, text: &str, look: &Rc<Look>, block: &Rc<Look>) -> Result<(), PictureError> {
        for line in text.split_inclusive(|it| it == '\n' && look.keeps_lines) {
            self.budget.elements.spend(1)?;
            let is_forced = look.keeps_lines && line.ends_with('\n');
            if self.is_open || is_forced || !line.trim_ascii().is_empty() {
                self.paragraph(block).runs.push((look.clone(), line.into()));
            }
            self.is_open &= !is_forced;
        }
        Ok(())
    }
}

fn is_outermost(node: Node) -> bool {
    node.parent().is_some_and(|parent| parent.tag_name().name() == "foreignObject")
}

/// Above, below and at the left.
fn margins(tag: &str, style: &Style, em: f32) -> [f32; 3] {
    let mut margins = match tag {
        "ul" | "ol" | "blockquote" => [em, em, LIST_INDENT],
        "p" | "pre" | "h3" | "h4" => [em, em, 0.0],
        "h1" | "h2" => [0.7 * em, 0.7 * em, 0.0],
        "hr" => [0.5 * em, 0.5 * em, 0.0],
        _ => [0.0; 3],
    };
    for (name, value) in &style.properties {
        let sides =
            Vec::from_iter(css::parts(value, b' ').take(4).map(|it| css::length(it, em, 0.0).unwrap_or(0.0)));
        match (*name, &sides[..]) {
            ("margin", &[all]) => margins = [all; 3],
            ("margin", &[ends, left]) => margins = [ends, ends, left],
            ("margin", &[top, left, bottom] | &[top, _, bottom, left]) => margins = [top, bottom, left],
            ("margin-top", &[top]) => margins[0] = top,
            ("margin-bottom", &[bottom]) => margins[1] = bottom,
            ("margin-left", &[left]) => margins[2] = left,
            _ => {}
        }
    }
    margins
}
