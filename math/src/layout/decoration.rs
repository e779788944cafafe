//! Spaces, changed dimensions, padding, borders, backgrounds and strikes.

use reglet_model::length::Sp;

use super::frame::Frame;
use super::{Style, Typesetter};
use crate::tree::Element;
use crate::{Rule, Stroke, length};

const SIDES: [(&str, &str); 4] = [
    ("padding-left", "border-left"),
    ("padding-right", "border-right"),
    ("padding-top", "border-top"),
    ("padding-bottom", "border-bottom"),
];

/// The most dashes in one line; a longer line has longer ones.
const MAX_DASHES: Sp = 40;

/// The edges of a box: left, right, top and bottom, the last two up from the baseline.
pub(super) type Edges = [Sp; 4];

impl Typesetter<'_> {
    pub(super) fn space(&self, element: &Element, style: Style) -> Frame {
        let [width, height, depth] = ["width", "height", "depth"]
            .map(|name| self.length(element.attributes.get(name), style).unwrap_or(0));
        let margin = self.length(element.style.get("margin-left"), style).unwrap_or(0);
        let mut frame = Frame { height, depth, ..Frame::blank(width + margin) };
        if element.style.get("background-color") == Some("currentcolor") {
            frame.rule((0, -depth), (width, height + depth), style.color);
        }
        frame
    }

    pub(super) fn padded(&self, element: &Element, style: Style) -> Frame {
        let mut content = self.row(&element.children, style.inner());
        // In MathML 3 a sign makes a dimension relative.
        let dimension = |name, natural: Sp| {
            let text = element.attributes.get(name)?;
            let value = length::resolve(text, self.size(style), natural)?;
            Some(if text.starts_with(['+', '-']) { natural + value } else { value })
        };
        let overhang = match element.style.get("transform") {
            Some("translateX(-50%)") => content.width / 2,
            Some("translateX(-100%)") => content.width,
            _ => 0,
        };
        content.raise(dimension("voffset", 0).unwrap_or(0));
        content.move_ink(dimension("lspace", 0).unwrap_or(0) - overhang, 0);
        content.width = dimension("width", content.width).unwrap_or(content.width);
        content.height = dimension("height", content.height).unwrap_or(content.height);
        content.depth = dimension("depth", content.depth).unwrap_or(content.depth);
        content
    }

    /// The padding at the left, right, top and bottom, where it is given.
    pub(super) fn padding(&self, element: &Element, style: Style) -> [Option<Sp>; 4] {
        SIDES.map(|(side, _)| self.length(element.style.get(side).or(element.style.get("padding")), style))
    }

    /// Gives `content` what the CSS and the classes of its element ask for.
    pub(super) fn decorate(&self, element: &Element, content: Frame, style: Style) -> Frame {
        let strikes = element.attributes.get("class");
        let is_boxed =
            element.style.iter().any(|(name, _)| name.starts_with("padding") || name.starts_with("border"));
        if !is_boxed && strikes.is_none() && element.attributes.get("mathbackground").is_none() {
            return content;
        }
        let [left, right, top, bottom] = self.padding(element, style).map(Option::unwrap_or_default);
        let mut frame = Frame::blank(left + content.width + right);
        let edges = [0, frame.width, content.height + top, -content.depth.max(0) - bottom];
        (frame.height, frame.depth) = (edges[2], -edges[3]);
        self.paint(element, edges, &mut frame, style);
        frame.place(content, left, 0);
        let (thickness, over) =
            (self.scale(self.font.constants.fraction_rule_thickness, style), self.em(80, style));
        let [left, right, top, bottom] = edges;
        let (middle, centre) = ((top + bottom) / 2, (left + right) / 2);
        frame.strokes.extend(strikes.unwrap_or_default().split(' ').filter_map(|strike| {
            let (from, to) = match strike {
                "updiagonalstrike" => ((left - over, bottom - over), (right + over, top + over)),
                "downdiagonalstrike" => ((left - over, top + over), (right + over, bottom - over)),
                "horizontalstrike" => ((left, middle), (right, middle)),
                "verticalstrike" => ((centre, bottom - over), (centre, top + over)),
                _ => return None,
            };
            Some(Stroke { from, to, thickness })
        }));
        frame
    }

    /// Draws the background and the borders of an element that fills `edges`.
    pub(super) fn paint(&self, element: &Element, edges: Edges, frame: &mut Frame, style: Style) {
        let [left, right, top, bottom] = edges;
        let (width, height) = (right - left, top - bottom);
        if let Some(color) = element.attributes.get("mathbackground").and_then(|color| color.parse().ok()) {
            frame.rule((left, bottom), (width, height), Some(color));
        }
        for (side, (_, name)) in SIDES.into_iter().enumerate() {
            let Some(border) = element.style.get(name).or(element.style.get("border")) else { continue };
            let thickness = border.split(' ').find_map(|word| self.length(Some(word), style)).unwrap_or(0);
            let (x, y, width, height) = match side {
                0 => (left, bottom, thickness, height),
                1 => (right - thickness, bottom, thickness, height),
                2 => (left, top - thickness, width, thickness),
                _ => (left, bottom, width, thickness),
            };
            let line = Rule { x, y, width, height, color: style.color };
            let is_drawn = width > 0 && height > 0;
            if is_drawn && border.contains("dashed") {
                frame.rules.extend(dashes(line, self.em(500, style)));
            } else if is_drawn {
                frame.rules.push(line);
            }
        }
    }
}

fn dashes(line: Rule, period: Sp) -> impl Iterator<Item = Rule> {
    let length = line.width.max(line.height);
    let count = (length / period.max(1)).clamp(1, MAX_DASHES);
    (0..count).map(move |index| {
        let (start, dash) = (length * (5 * index + 1) / (5 * count), (length * 3 / (5 * count)).max(1));
        match line.width > line.height {
            true => Rule { x: line.x + start, width: dash, ..line },
            false => Rule { y: line.y + start, height: dash, ..line },
        }
    })
}
