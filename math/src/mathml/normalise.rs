//! Brings any presentation MathML down to MathML Core in which every element has the children it needs.

use std::mem::take;

use reglet_model::Color;
use unicode_normalization::UnicodeNormalization;

use super::read::is_xml_text;
use super::table::{self, SOLID};
use crate::alphabet;
use crate::tree::Element;

/// Attributes of MathML 3 that have been acted on by the time an element is done.
const LEGACY: [&str; 14] = [
    "bevelled",
    "close",
    "columnalign",
    "columnlines",
    "columnspacing",
    "frame",
    "lquote",
    "notation",
    "open",
    "rowlines",
    "rowspacing",
    "rquote",
    "separators",
    "symmetric",
];

/// Normalises the tree under a `math` element.
pub(crate) fn normalise(root: &mut Element) {
    normalise_element(root, None);
    root.name = "math";
}

fn normalise_element(element: &mut Element, variant: Option<&str>) {
    let own_variant = element.attributes.take("mathvariant");
    let variant = own_variant.as_deref().or(variant);
    if element.name == "mtable" {
        table::normalise(element);
        for row in &mut element.children {
            for cell in &mut row.children {
                for child in &mut cell.children {
                    normalise_element(child, variant);
                }
                normalise_attributes(cell);
            }
            normalise_attributes(row);
        }
    } else {
        for child in &mut element.children {
            normalise_element(child, variant);
        }
        normalise_structure(element, variant);
    }
    normalise_attributes(element);
}

fn normalise_structure(element: &mut Element, variant: Option<&str>) {
    if element.name != "mmultiscripts" {
        element.children.retain(|child| child.name != "mprescripts");
    }
    match element.name {
        _ if element.is_token() => normalise_token(element, variant),
        "mfrac" if element.attributes.flag("bevelled") == Some(true) => {
            set_arity(element, 2);
            element.children.insert(1, Element::token("mo", "/"));
            element.name = "mrow";
        }
        "mfrac" | "mroot" | "msub" | "msup" | "munder" | "mover" => set_arity(element, 2),
        "msubsup" | "munderover" => set_arity(element, 3),
        "mmultiscripts" if element.children.first().is_none_or(|base| base.name == "mprescripts") => {
            element.children.insert(0, Element::empty_row());
        }
        "mfenced" => write_fences(element),
        "menclose" => {
            let notation = element.attributes.take("notation");
            enclose(element, notation.as_deref().unwrap_or("longdiv"));
        }
        "maction" => {
            element.children.truncate(1);
            element.name = "mrow";
        }
        "math" | "mstyle" | "mtr" | "mlabeledtr" | "mtd" => element.name = "mrow",
        // An empty element that HTML left open holds what should follow it.
        "mspace" | "mprescripts" if !element.children.is_empty() => {
            let mut children = take(&mut element.children);
            children.retain(|child| child.name != "mprescripts");
            *element = Element::new("mrow", children);
        }
        _ => {}
    }
}

/// Missing children are empty, and surplus ones join the last.
fn set_arity(element: &mut Element, arity: usize) {
    if element.children.len() > arity {
        let surplus = element.children.split_off(arity - 1);
        element.children.push(Element::group(surplus));
    }
    element.children.resize_with(arity, Element::empty_row);
}

fn normalise_token(token: &mut Element, variant: Option<&str>) {
    let words: Vec<_> = token.text.split_ascii_whitespace().collect();
    token.text = words.join(" ").chars().filter(|&c| is_xml_text(c)).nfc().collect();
    match (token.name, token.text.as_str()) {
        ("ms", text) => {
            let quote = |name| token.attributes.get(name).unwrap_or("\"");
            token.text = format!("{}{text}{}", quote("lquote"), quote("rquote"));
            token.name = "mtext";
        }
        ("mo", "-") => token.text = "−".into(),
        ("mo", "'") => token.text = "′".into(),
        ("mn", text) if text.starts_with('-') => token.text = text.replacen('-', "−", 1),
        _ => {}
    }
    match (token.name, variant) {
        (_, None) => {}
        ("mi", Some("normal")) => token.attributes.set("mathvariant", "normal"),
        ("mtext", Some(variant @ ("monospace" | "sans-serif"))) => token.style.set("font-family", variant),
        ("mtext", Some(variant @ ("bold" | "italic" | "bold-italic"))) => {
            if variant != "italic" {
                token.style.set("font-weight", "bold");
            }
            if variant != "bold" {
                token.style.set("font-style", "italic");
            }
        }
        (_, Some(variant)) => token.text = token.text.chars().map(|c| alphabet::styled(c, variant)).collect(),
    }
}

fn write_fences(element: &mut Element) {
    let fence = |name, default, form| {
        let mut fence = Element::token("mo", element.attributes.get(name).unwrap_or(default).trim());
        fence.attributes.set("form", form);
        fence
    };
    let (open, close) = (fence("open", "(", "prefix"), fence("close", ")", "postfix"));
    let separators = element.attributes.take("separators").unwrap_or_else(|| ",".into());
    let mut separators = separators.chars().filter(|c| !c.is_whitespace());
    let mut separator = None;
    let mut children = vec![open];
    for child in take(&mut element.children) {
        children.extend(separator.map(|separator| Element::token("mo", separator)));
        children.push(child);
        separator = separators.next().or(separator);
    }
    children.push(close);
    element.children = children;
    element.name = "mrow";
}

/// Turns `element` into a row with the notations of an `menclose`: borders as CSS, strikes as classes.
pub(crate) fn enclose(element: &mut Element, notations: &str) {
    element.name = "mrow";
    let mut strikes = Vec::new();
    for notation in notations.split_ascii_whitespace() {
        let borders: &[_] = match notation {
            "box" | "roundedbox" | "circle" => &["border"],
            "left" => &["border-left"],
            "right" => &["border-right"],
            "top" => &["border-top"],
            "bottom" | "phasorangle" => &["border-bottom"],
            "longdiv" => &["border-left", "border-top"],
            "actuarial" => &["border-top", "border-right"],
            "madruwb" => &["border-bottom", "border-right"],
            _ => &[],
        };
        for border in borders {
            element.style.set(border, SOLID);
            element.style.set("padding", "0.3em");
        }
        match notation {
            "radical" => element.name = "msqrt",
            "updiagonalarrow" | "northeastarrow" => strikes.push("updiagonalstrike"),
            "updiagonalstrike" | "downdiagonalstrike" | "horizontalstrike" | "verticalstrike" => {
                strikes.push(notation)
            }
            _ => {}
        }
    }
    if !strikes.is_empty() {
        element.attributes.set("class", strikes.join(" "));
    }
}

fn normalise_attributes(element: &mut Element) {
    if element.attributes.is_empty() && element.style.is_empty() {
        return;
    }
    for (attribute, property) in [("mathcolor", "color"), ("mathbackground", "background-color")] {
        let given = element.style.take(property).or(element.attributes.take(attribute));
        if let Some([red, green, blue]) = given.and_then(|color| color.parse().ok()).map(Color::channels) {
            element.attributes.set(attribute, format!("#{red:02x}{green:02x}{blue:02x}"));
        }
    }
    let thickness = match element.attributes.get("linethickness") {
        Some("thin") => Some("50%"),
        Some("thick") => Some("200%"),
        _ => None,
    };
    if let Some(thickness) = thickness {
        element.attributes.set("linethickness", thickness);
    }
    for name in LEGACY.into_iter().chain(["mathvariant"].into_iter().filter(|_| element.name != "mi")) {
        element.attributes.take(name);
    }
}
