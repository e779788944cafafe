//! Making an engine with other fonts and patterns.

use std::path::PathBuf;

use reglet_fonts::FontBook;

use crate::{Diagnostic, Engine, Error, Location};

/// Chooses the fonts and hyphenation patterns of an [`Engine`]. The built-in ones are always there.
///
/// ```
/// let engine = reglet::Engine::builder().system_fonts(false).build()?;
/// # Ok::<(), reglet::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct EngineBuilder {
    without_system_fonts: bool,
    folders: Vec<PathBuf>,
    files: Vec<Vec<u8>>,
    /// Each language with the content of a file.
    patterns: Vec<(String, Vec<u8>)>,
}

impl EngineBuilder {
    /// Whether to look among the system's fonts for what the others lack. On by default; turn it off to get
    /// the same bytes on every machine.
    #[must_use]
    pub fn system_fonts(mut self, is_on: bool) -> Self {
        self.without_system_fonts = !is_on;
        self
    }

    /// Adds the fonts in a folder and below it. One that cannot be used becomes a warning of each build.
    #[must_use]
    pub fn font_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folders.push(folder.into());
        self
    }

    /// Adds an OpenType or TrueType font, or a collection.
    #[must_use]
    pub fn font(mut self, data: impl Into<Vec<u8>>) -> Self {
        self.files.push(data.into());
        self
    }

    /// Hyphenates a language, given as a BCP 47 tag, by these patterns in place of any built-in ones.
    ///
    /// `data` is the content of a TeX file (`hyph-ro.tex`), a list (`hyph-ro.pat.txt`) or a LibreOffice file
    /// (`hyph_ro_RO.dic`). A further call for the same tag adds to the first, as for a list of exceptions.
    ///
    /// ```
    /// let engine = reglet::Engine::builder().patterns("ro", r"\patterns{a1 e1 i1 o1 u1}").build()?;
    /// # Ok::<(), reglet::Error>(())
    /// ```
    #[must_use]
    pub fn patterns(mut self, lang: impl Into<String>, data: impl Into<Vec<u8>>) -> Self {
        self.patterns.push((lang.into(), data.into()));
        self
    }

    /// Loads the fonts and patterns. Fails if a folder is missing, or what was given as bytes cannot be used.
    pub fn build(self) -> Result<Engine, Error> {
        let (mut fonts, mut warnings) = (FontBook::new(!self.without_system_fonts), Vec::new());
        for (number, data) in (1..).zip(self.files) {
            fonts
                .add_bytes(&format!("font {number}"), data)
                .map_err(|error| Error::Font(error.to_string()))?;
        }
        for (lang, data) in self.patterns {
            let fault = |error| Error::Options(format!("cannot use the patterns for `{lang}`: {error}"));
            fonts.add_patterns(&lang, &data).map_err(fault)?;
        }
        for folder in self.folders {
            if !folder.is_dir() {
                return Err(Error::Options(format!("the font folder `{}` does not exist", folder.display())));
            }
            let at = Location::in_file(&folder.to_string_lossy());
            let warning = |error: reglet_fonts::FontError| {
                Diagnostic::warning("font", &at, error.to_string(), "replace or remove it")
            };
            warnings.extend(fonts.add_dir(&folder).into_iter().map(warning));
        }
        Ok(Engine::with_fonts(fonts, warnings))
    }
}

impl Engine {
    /// Starts an engine with other fonts or hyphenation patterns.
    pub fn builder() -> EngineBuilder {
        EngineBuilder::default()
    }
}
