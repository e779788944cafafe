//! The properties of text that the HTML in a label inherits.

use usvg::roxmltree::Node;

use super::cascade::Style;
use super::{BROWSER_FONT_SIZE, css};
use crate::typeface::Typeface;

/// A longer font family or colour is not understood.
const MAX_VALUE: usize = 200;

/// The inherited properties. Alignments are 0 for the start, a half for the middle and 1 for the end.
#[derive(Clone)]
pub struct Look {
    pub typeface: Typeface,
    pub size: f32,
    pub colour: String,
    pub background: Option<String>,
    pub decoration: &'static str,
    /// Above the baseline.
    pub rise: f32,
    /// In ems.
    pub line_height: f32,
    pub align: f32,
    pub wraps: bool,
    pub keeps_lines: bool,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            typeface: Typeface { families: "serif".into(), weight: 400, italic: false },
            size: BROWSER_FONT_SIZE,
            colour: "black".into(),
            background: None,
            decoration: "none",
            rise: 0.0,
            line_height: 1.2,
            align: 0.0,
            wraps: true,
            keeps_lines: false,
        }
    }
}

impl Look {
    /// The look of an element inside one that has this look.
    pub fn of(&self, node: Node, style: &Style) -> Self {
        let mut look = self.clone();
        let implied = implied_by(node.tag_name().name()).iter().copied();
        let attributes = node.attributes().map(|it| (it.name(), it.value()));
        let properties = style.properties.iter().map(|(name, value)| (*name, value.as_str()));
        for (name, value) in implied.chain(attributes).chain(properties) {
            if value.len() <= MAX_VALUE && value != "inherit" {
                look.set(name, value, self.size);
            }
        }
        // In SVG a group has no background.
        if matches!(node.tag_name().name(), "svg" | "g" | "foreignObject") {
            look.background = None;
        }
        look
    }

    fn set(&mut self, name: &str, value: &str, outer_size: f32) {
        match (name, value) {
            ("font-family" | "face", _) => {
                let names = value.split(',').map(|it| it.trim().trim_matches(['"', '\'']));
                self.typeface.families = names.collect::<Vec<_>>().join(",");
            }
            ("font-size", "smaller") => self.size = outer_size / 1.2,
            ("font-size", "larger") => self.size = outer_size * 1.2,
            ("font-size", _) => {
                self.size = css::length(value, outer_size, outer_size).unwrap_or(self.size).max(0.0)
            }
            ("font-weight", "bold" | "bolder") => self.typeface.weight = 700,
            ("font-weight", _) => self.typeface.weight = value.parse().unwrap_or(400),
            ("font-style", _) => self.typeface.italic = value != "normal",
            ("color", _) => self.colour = value.into(),
            ("background-color" | "background", "transparent" | "initial" | "none" | "unset") => {}
            ("background-color" | "background", _) if value.parse::<svgtypes::Color>().is_ok() => {
                self.background = Some(value.into());
            }
            ("text-decoration" | "text-decoration-line", _) => {
                let kinds = ["underline", "line-through", "overline"];
                self.decoration = kinds.into_iter().find(|it| value.contains(it)).unwrap_or(self.decoration);
            }
            ("vertical-align", "super") => self.rise += outer_size / 3.0,
            ("vertical-align", "sub") => self.rise -= outer_size / 5.0,
            ("line-height", _) => {
                let in_ems = value
                    .parse()
                    .ok()
                    .or_else(|| Some(css::length(value, self.size, self.size)? / self.size));
                self.line_height = in_ems.filter(|it| (0.0..100.0).contains(it)).unwrap_or(1.2);
            }
            ("text-align" | "align", _) => self.align = alignment(value),
            ("white-space", _) => {
                self.wraps = !matches!(value, "nowrap" | "pre");
                self.keeps_lines = value.starts_with("pre") || value == "break-spaces";
            }
            _ => {}
        }
    }
}

/// The browser's own style sheet.
fn implied_by(tag: &str) -> &'static [(&'static str, &'static str)] {
    const BOLD: (&str, &str) = ("font-weight", "bold");
    match tag {
        "b" | "strong" | "th" | "h4" | "h5" | "h6" => &[BOLD],
        "h1" => &[BOLD, ("font-size", "2em")],
        "h2" => &[BOLD, ("font-size", "1.5em")],
        "h3" => &[BOLD, ("font-size", "1.17em")],
        "i" | "em" | "cite" | "var" => &[("font-style", "italic")],
        "u" | "ins" => &[("text-decoration", "underline")],
        "s" | "strike" | "del" => &[("text-decoration", "line-through")],
        "code" | "tt" | "kbd" => &[("font-family", "monospace")],
        "pre" => &[("font-family", "monospace"), ("white-space", "pre")],
        "sup" => &[("vertical-align", "super"), ("font-size", "smaller")],
        "sub" => &[("vertical-align", "sub"), ("font-size", "smaller")],
        "small" => &[("font-size", "smaller")],
        "center" => &[("text-align", "center")],
        _ => &[],
    }
}

pub fn alignment(value: &str) -> f32 {
    match value {
        _ if value.ends_with("center") => 0.5,
        _ if value.ends_with("end") || value.ends_with("right") => 1.0,
        _ => 0.0,
    }
}
