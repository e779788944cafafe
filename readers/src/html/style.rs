//! What an element's style does to its text.

use reglet_model::document::{Cell, CellStyle, Inline, Span};
use reglet_model::{Color, TextStyle};

use super::css::{Declared, color};
use super::element::MONOSPACE;
use crate::attributes::Attributes;
use crate::build::{Builder, WhiteSpace, Wrap};

/// Text with less contrast than this can hardly be seen.
const FAINTEST: f64 = 1.5;

/// What keeps a browser from showing the element, in words that follow "this element".
pub fn hidden_by(name: &str, attributes: &Attributes) -> Option<&'static str> {
    if attributes.get("hidden").is_some_and(|value| value != "until-found") {
        Some("is marked `hidden`")
    } else if attributes.get("display") == Some("none") || attributes.get("visibility") == Some("hidden") {
        Some("is hidden by its style")
    } else {
        (name == "dialog" && attributes.get("open").is_none()).then_some("is not open")
    }
}

pub fn is_aria_hidden(attributes: &Attributes) -> bool {
    attributes.get("aria-hidden").is_some_and(|value| value.eq_ignore_ascii_case("true"))
}

fn ink(attributes: &Attributes, builder: &Builder) -> Color {
    attributes.get("color").and_then(color).or(builder.span_color(|font| font.color)).unwrap_or(Color::BLACK)
}

fn shows(ink: Color, paper: Color) -> bool {
    ink.contrast(paper) >= FAINTEST
}

/// Gives `font` an inline element's colours. A block's background is not painted, so a colour that needs one to be
/// seen is left out.
pub fn paint(font: &mut TextStyle, attributes: &Attributes, builder: &Builder) {
    let background = attributes.get("background-color").and_then(color);
    font.background = background.filter(|&paper| shows(ink(attributes, builder), paper)).or(font.background);
    font.color = visible_color(font.background, attributes, builder);
}

fn visible_color(background: Option<Color>, attributes: &Attributes, builder: &Builder) -> Option<Color> {
    let paper = || background.or(builder.span_color(|font| font.background)).or(builder.cell_background());
    attributes.get("color").and_then(color).filter(|&ink| shows(ink, paper().unwrap_or(Color::WHITE)))
}

pub fn paint_cell(cell: &mut Cell, attributes: &Attributes) {
    let Some(paper) = attributes.get("background-color").or(attributes.get("bgcolor")).and_then(color) else {
        return;
    };
    let mut style = CellStyle::default().background(paper);
    if paper.contrast(Color::BLACK) < paper.contrast(Color::WHITE) {
        style = style.font(TextStyle::default().color(Color::WHITE));
    }
    cell.style = Some(style.into());
}

/// The spans that the style asks for, besides an inline element's colours, from the outermost.
pub fn wraps(name: &str, attributes: &Attributes, is_block: bool, builder: &Builder) -> Vec<Wrap> {
    let (style, mut font, mut wraps) =
        (Declared::of_pairs(&attributes.pairs), TextStyle::default(), Vec::new());
    let mut mark = |kind, is_wanted: bool, own: &[&str]| {
        wraps.extend((is_wanted && !own.contains(&name)).then_some(Wrap::Marked(kind)));
    };
    // In a line, bold and italic stress some words. For a whole block they are only its font.
    mark(Inline::Strong, !is_block && style.is_bold() == Some(true), &["b", "strong"]);
    mark(Inline::Emphasis, !is_block && style.is_italic() == Some(true), &["i", "em", "cite", "dfn", "var"]);
    font.weight = style.is_bold().filter(|&bold| is_block || !bold).map(|bold| if bold { 700 } else { 400 });
    font.italic = style.is_italic().filter(|&italic| is_block || !italic);
    let has = |property, value| style.get(property).is_some_and(|own| own.contains(value));
    mark(Inline::Strike, has("text-decoration", "line-through"), &["s", "del", "strike"]);
    mark(Inline::Underline, has("text-decoration", "underline"), &["u", "ins", "a"]);
    mark(Inline::Superscript, !is_block && has("vertical-align", "super"), &["sup"]);
    mark(Inline::Subscript, !is_block && has("vertical-align", "sub"), &["sub"]);
    font.small_caps = has("font-variant", "small-caps").then_some(true);
    font.family = attributes.get(MONOSPACE).map(|_| "monospace".into());
    font.color = is_block.then(|| visible_color(None, attributes, builder)).flatten();
    if font != TextStyle::default() {
        wraps.push(make!(Span { font: Some(font) }).into());
    }
    wraps.extend(style.get("white-space").and_then(white_space).map(Wrap::WhiteSpace));
    wraps
}

fn white_space(value: &str) -> Option<WhiteSpace> {
    match value {
        "pre" | "pre-wrap" | "break-spaces" => Some(WhiteSpace::Kept),
        "pre-line" => Some(WhiteSpace::Lines),
        "normal" => Some(WhiteSpace::Collapsed),
        _ => None,
    }
}

/// Adds text with the line ends and spaces that `white-space` keeps.
pub fn add_text(text: &str, builder: &mut Builder) {
    let kept = builder.white_space();
    if kept == WhiteSpace::Collapsed
        || builder.in_code()
        || (!builder.in_paragraph() && text.trim_ascii().is_empty())
    {
        return builder.text(text);
    }
    for (index, line) in text.split('\n').enumerate() {
        if index > 0 {
            builder.line_break();
        }
        if kept == WhiteSpace::Lines || (index > 0 && line.trim_ascii().is_empty()) {
            builder.text(if index > 0 { line.trim_ascii_start() } else { line });
            continue;
        }
        // A space that follows a word may still end a line.
        let mut last = builder.last_char().unwrap_or('\n');
        let fixed = |c: char| match (std::mem::replace(&mut last, c), c) {
            (' ' | '\n', ' ') => '\u{a0}',
            _ => c,
        };
        builder.text(&line.replace('\t', "    ").chars().map(fixed).collect::<String>());
    }
}

/// The list environment and the label that a `list-style-type` or a `type` attribute asks for.
pub fn list_type(value: &str) -> Option<(&'static str, &'static str)> {
    Some(match value {
        "decimal" | "decimal-leading-zero" => ("enumerate", "{1}."),
        "a" | "lower-alpha" | "lower-latin" => ("enumerate", "{a}."),
        "A" | "upper-alpha" | "upper-latin" => ("enumerate", "{A}."),
        "i" | "lower-roman" => ("enumerate", "{i}."),
        "I" | "upper-roman" => ("enumerate", "{I}."),
        "disc" => ("itemize", "•"),
        "circle" => ("itemize", "◦"),
        "square" => ("itemize", "▪"),
        "none" => ("itemize", ""),
        _ => return None,
    })
}
