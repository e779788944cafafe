//! The little that is read of CSS: colours, and whether an element shows.

use reglet_model::{Color, TextStyle};

use crate::attributes::Attributes;
use crate::build::Builder;

/// The properties that are read, besides those of page breaks.
pub const PROPERTIES: [&str; 7] =
    ["width", "height", "color", "background", "background-color", "display", "text-align"];

/// Text with less contrast than this can hardly be seen.
const FAINTEST: f64 = 1.5;

/// What keeps a browser from showing the element, in words that follow "this element".
pub fn hidden_by(name: &str, attributes: &Attributes) -> Option<&'static str> {
    if attributes.get("hidden").is_some() {
        Some("is marked `hidden`")
    } else if attributes.get("display").is_some_and(|display| display.eq_ignore_ascii_case("none")) {
        Some("has `display: none`")
    } else {
        (name == "dialog" && attributes.get("open").is_none()).then_some("is not open")
    }
}

pub fn is_aria_hidden(attributes: &Attributes) -> bool {
    attributes.get("aria-hidden").is_some_and(|value| value.eq_ignore_ascii_case("true"))
}

fn css_color(text: &str) -> Option<Color> {
    let Some(channels) = text.strip_prefix("rgb(") else {
        return text.split_ascii_whitespace().find_map(|word| word.parse().ok());
    };
    let channels = channels.split_once(')')?.0.split([',', ' ']).filter(|channel| !channel.is_empty());
    match channels.map(|channel| channel.parse().ok()).collect::<Option<Vec<u8>>>()?[..] {
        [red, green, blue] => Some(Color::rgb(red, green, blue)),
        _ => None,
    }
}

/// Gives `font` the element's colours. Those of blocks and style sheets are not read, so a colour that needs
/// one of them to be seen is left out.
pub fn paint(font: &mut TextStyle, attributes: &Attributes, builder: &Builder) {
    let color = attributes.get("color").and_then(css_color);
    let background = attributes.get("background-color").or(attributes.get("background")).and_then(css_color);
    let shows = |ink: Color, paper: Color| ink.contrast(paper) >= FAINTEST;
    let ink = || color.or(builder.span_color(|font| font.color)).unwrap_or(Color::BLACK);
    font.background = background.filter(|&paper| shows(ink(), paper)).or(font.background);
    let paper = || font.background.or(builder.span_color(|font| font.background)).unwrap_or(Color::WHITE);
    font.color = color.filter(|&ink| shows(ink, paper()));
}
