//! The resolved look of a run of text.

use std::sync::Arc;

use reglet_fonts::{Em, FontBook, Request, Stack};
use reglet_model::length::{PT, Sp, Units};
use reglet_model::{Color, Diagnostic, Location, TextPosition, TextStyle};

const SIZES: std::ops::RangeInclusive<Sp> = PT / 2..=2000 * PT;

/// The contrast that WCAG asks of text that is not large.
pub const LEAST_CONTRAST: f64 = 4.5;

/// Everything that decides how text is shaped and drawn.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    /// What chooses the fonts, and shapes with them.
    pub request: Request,
    pub size: Sp,
    /// The distance between baselines, in thousandths of the size.
    pub leading: i64,
    /// How far the text is above the baseline.
    pub rise: Sp,
    pub color: Color,
    pub background: Option<Color>,
    pub underline: bool,
    pub strike: bool,
    /// Has a frame around it, as the text that stands in for a missing picture.
    pub framed: bool,
    pub hyphenate: bool,
    /// Spaces are kept, and have the font's own width.
    pub verbatim: bool,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            request: Request { weight: 400, ..Request::default() },
            size: 11 * PT,
            leading: 1300,
            rise: 0,
            color: Color::BLACK,
            background: None,
            underline: false,
            strike: false,
            framed: false,
            hyphenate: true,
            verbatim: false,
        }
    }
}

impl Look {
    pub fn line(&self) -> Sp {
        self.size * self.leading / 1000
    }

    /// The height and depth of an empty line, which put lower-case letters in its middle.
    pub fn strut(&self) -> (Sp, Sp) {
        let height = self.line() / 2 + self.size * 27 / 100;
        (height, self.line() - height)
    }

    pub fn scale(&self, length: Em) -> Sp {
        (Sp::from(length) * self.size) >> 16
    }

    pub fn set(&mut self, style: &TextStyle) {
        let units = Units { em: self.size, line: self.line(), measure: self.size };
        let request = &mut self.request;
        if let Some(family) = &style.family {
            request.families.clone_from(family);
        }
        request.weight = style.weight.unwrap_or(request.weight);
        request.italic = style.italic.unwrap_or(request.italic);
        let small_caps = style.small_caps.map(|on| if on { "smcp" } else { "-smcp" });
        for features in style.features.as_deref().into_iter().chain(small_caps) {
            let separator = if request.features.is_empty() { "" } else { "," };
            request.features = format!("{}{separator}{features}", request.features);
        }
        self.size = style.size.map_or(self.size, |size| size.resolve(units));
        self.leading = style
            .line_height
            .map_or(self.leading, |height| ((height * 1000.0).round() as i64).clamp(100, 10_000));
        self.color = style.color.unwrap_or(self.color);
        self.background = style.background.or(self.background);
        self.underline = style.underline.unwrap_or(self.underline);
        self.strike = style.strike.unwrap_or(self.strike);
        self.hyphenate = style.hyphenate.unwrap_or(self.hyphenate);
        self.shift(style.position.unwrap_or_default());
    }

    /// Source code has no ligatures and no added hyphens, and keeps its spaces.
    pub fn set_code(&mut self) {
        (self.request.code, self.hyphenate, self.verbatim) = (true, false, true);
        self.request.features.clear();
    }

    pub fn shift(&mut self, position: TextPosition) {
        let (rise, size) = match position {
            TextPosition::Super => (36, 70),
            TextPosition::Sub => (-16, 70),
            _ => (0, 100),
        };
        self.rise += self.size * rise / 100;
        self.size = (self.size * size / 100).clamp(*SIZES.start(), *SIZES.end());
    }
}

/// A look with its fonts.
pub struct Format {
    pub look: Look,
    pub stack: Arc<Stack>,
}

impl Format {
    pub fn new(look: Look, fonts: &FontBook) -> Self {
        Self { stack: fonts.stack(&look.request), look }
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
