//! Styles, as callers see them.

use reglet_style::{self as style, Adjustment, suggest};

use crate::{Diagnostic, Error, Length, Location};

/// How documents look and how they are tagged. It is cheap to clone.
///
/// ```
/// use reglet::{Length, Style};
///
/// let small = Style::built_in("report")?.paper("a5")?.margin(Length::mm(18.0));
/// let own = Style::from_toml("version = 1\n[font]\nsize = '12pt'", "own.toml")?;
/// # Ok::<(), reglet::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Style(pub(crate) style::Style);

impl Style {
    /// `default`, `report` or `book`.
    pub fn built_in(name: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::Options(format!(
                "there is no built-in style `{name}`; {}",
                suggest(name, style::Style::built_in_names())
            ))
        };
        style::Style::built_in(name).map(Self).ok_or_else(unknown)
    }

    /// Reads a style file, which diagnostics call `name`. It must be Unicode, as TOML is.
    pub fn from_toml(toml: impl AsRef<[u8]>, name: &str) -> Result<Self, Error> {
        let file = Location::in_file(name);
        let (text, doubts) =
            reglet_readers::decode(toml.as_ref(), &file).map_err(|fault| Error::Document(vec![fault]))?;
        if !doubts.is_empty() {
            return Err(Error::Document(crate::engine::escalate(doubts, true)));
        }
        style::Style::from_toml(&text, &file).map(Self).map_err(Error::Document)
    }

    /// Reads the keys of a style file from a JSON object, which diagnostics call `name`.
    ///
    /// ```
    /// let own = reglet::Style::from_json(r#"{"extends": "report", "font": {"size": "12pt"}}"#, "own")?;
    /// # Ok::<(), reglet::Error>(())
    /// ```
    pub fn from_json(json: impl AsRef<[u8]>, name: &str) -> Result<Self, Error> {
        let file = Location::in_file(name);
        let settings = serde_json::from_slice(json.as_ref()).map_err(|error| {
            let help = "write a JSON object with the keys of a style file";
            Error::Document(vec![Diagnostic::error("style", &file, error.to_string(), help)])
        })?;
        style::Style::from_settings(&settings, &file).map(Self).map_err(Error::Document)
    }

    /// Sets the text's font families, separated by commas, in order of preference.
    #[must_use]
    pub fn font_family(mut self, families: impl Into<String>) -> Self {
        self.0.adjust(Adjustment::FontFamily(families.into()));
        self
    }

    /// Sets the paper: a name such as `a4` or `letter`, or `150mm x 230mm`.
    pub fn paper(mut self, size: &str) -> Result<Self, Error> {
        self.0.adjust(Adjustment::Paper(size.parse().map_err(Error::Options)?));
        Ok(self)
    }

    /// Sets all four margins.
    #[must_use]
    pub fn margin(mut self, margin: Length) -> Self {
        self.0.adjust(Adjustment::Margin(margin));
        self
    }

    /// Sets the size of the text, which all other sizes follow.
    #[must_use]
    pub fn font_size(mut self, size: Length) -> Self {
        self.0.adjust(Adjustment::FontSize(size));
        self
    }

    /// Chooses the names of tags: `latex`, `latex-2026`, `standard`, or a set of the style's own.
    pub fn tags(mut self, set: &str) -> Result<Self, Error> {
        let sets = &self.0.keys().tag_set;
        if !sets.contains_key(set) {
            return Err(Error::Options(format!(
                "there is no tag set `{set}`; {}",
                suggest(set, sets.keys().map(String::as_str))
            )));
        }
        self.0.adjust(Adjustment::Tags(set.into()));
        Ok(self)
    }
}
