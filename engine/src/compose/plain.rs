//! Running text as plain text, for bookmarks, running heads, references and the document's title.

use reglet_math::{Formula, Macros};
use reglet_model::document::{Inline, Math};
use reglet_model::{Limits, locale};

use crate::text::cleaned;

/// What the plain text depends on.
pub struct Plain<'a> {
    pub lang: &'a str,
    pub limits: &'a Limits,
    pub macros: &'a mut Macros,
}

impl Plain<'_> {
    /// Without notes, markup, or the characters that only guide line breaking.
    pub fn text(&mut self, inlines: &[Inline]) -> String {
        let mut text = String::new();
        self.gather(inlines, &mut text);
        cleaned(&text.replace(['\u{ad}', '\u{200b}', '\u{2060}'], ""))
    }

    fn gather(&mut self, inlines: &[Inline], text: &mut String) {
        for inline in inlines {
            match inline {
                Inline::Text(words) => text.push_str(words),
                Inline::Code(code) => text.push_str(&code.text),
                Inline::Math(math) => text.push_str(&self.formula(math)),
                Inline::Image(image) => text.push_str(image.alt.as_deref().unwrap_or("")),
                Inline::QrCode(code) => text.push_str(code.alt.as_deref().unwrap_or(&code.text)),
                Inline::FormField(field) => text.push_str(&field.label),
                Inline::LineBreak(_) | Inline::Space(_) => text.push(' '),
                Inline::Quote(quoted) => {
                    let [open, close, ..] = locale::quotes(self.lang);
                    text.push_str(open);
                    self.gather(&quoted.content, text);
                    text.push_str(close);
                }
                other => self.gather(other.content().map_or(&[], |content| content), text),
            }
        }
    }

    /// One that cannot be read is reported where it is set.
    fn formula(&mut self, math: &Math) -> String {
        let parsed = match (&math.tex, &math.mathml) {
            (Some(tex), _) => Formula::from_tex_with(tex, false, self.limits, self.macros).ok(),
            (None, mathml) => {
                mathml.as_ref().and_then(|it| Formula::from_mathml(it, false, self.limits).ok())
            }
        };
        parsed.map(|it| it.linear()).or_else(|| math.alt.clone().or(math.tex.clone())).unwrap_or_default()
    }
}
