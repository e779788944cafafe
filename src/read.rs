//! Reading documents from Markdown, HTML and JSON.

use std::sync::Arc;

use reglet_readers::{ClassUse, Files, ReadOptions};

use crate::engine::escalate;
use crate::{Diagnostic, Document, Error, Format, Limits, Resolver, Style};

/// What is known of an input besides its bytes.
#[derive(Clone, Debug, Default)]
pub struct Input {
    options: ReadOptions,
    strict: bool,
}

impl Input {
    /// An input with no name, whose format is told from its content.
    pub fn new() -> Self {
        Self::default()
    }

    /// Its name or path: for diagnostics, for its extension, and as the base of the paths in it.
    #[must_use]
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.options.name = Some(name.into());
        self
    }

    /// Its format.
    #[must_use]
    pub fn format(mut self, format: Format) -> Self {
        self.options.format = Some(format);
        self
    }

    /// Its language, in place of its own. In Markdown this chooses the quotation marks.
    #[must_use]
    pub fn lang(mut self, lang: impl Into<String>) -> Self {
        self.options.lang = Some(lang.into());
        self
    }

    /// Bounds on its size and depth.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.options.limits = limits;
        self
    }

    /// Makes the form controls of an HTML page fields that can be filled in.
    #[must_use]
    pub fn forms(mut self, are_fillable: bool) -> Self {
        self.options.forms = are_fillable;
        self
    }

    /// The way to the files that it links to or includes, such as style sheets and the chapters of a book.
    #[must_use]
    pub fn resolver(mut self, resolver: impl Resolver + 'static) -> Self {
        self.options.files = Files(Some(Arc::new(resolver)));
        self
    }

    /// The web address that its relative links start from.
    #[must_use]
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.options.base_url = Some(url.into());
        self
    }

    /// Reads all of an HTML page, and not only its main content.
    #[must_use]
    pub fn whole_page(mut self, is_whole: bool) -> Self {
        self.options.whole_page = is_whole;
        self
    }

    /// The style that it will be built with, whose `[class]` table says what HTML's classes stand for.
    #[must_use]
    pub fn style(mut self, style: &Style) -> Self {
        let classes = style.0.keys().class.iter().map(|(name, keys)| {
            let (environment, table_style) = (keys.environment.clone(), keys.table_style.clone());
            (name.clone(), ClassUse { environment, table_style })
        });
        self.options.classes = classes.collect();
        self
    }

    /// Makes every warning an error.
    #[must_use]
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.strict = is_strict;
        self
    }
}

/// A document that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// The document.
    pub document: Document,
    /// The warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads Markdown, HTML, Pandoc's JSON or Reglet's, in any common encoding.
///
/// ```
/// use reglet::{Engine, Input, Options};
///
/// let parsed = reglet::read("---\nlang: en\n---\n# Hi\n\nHello, *world*.", &Input::new().name("hi.md"))?;
/// assert_eq!(Engine::new().build(&parsed.document, &Options::new())?.pages, 1);
/// # Ok::<(), reglet::Error>(())
/// ```
pub fn read(source: impl AsRef<[u8]>, input: &Input) -> Result<Parsed, Error> {
    let (document, diagnostics) = reglet_readers::read(source.as_ref(), &input.options);
    let diagnostics = escalate(diagnostics, input.strict);
    match document.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)) {
        Some(document) => Ok(Parsed { document, diagnostics }),
        None => Err(Error::Document(diagnostics)),
    }
}

/// Makes one document of several, each starting on a new page. The first gives the metadata, and links
/// from one to another by file name become internal.
pub fn join(chapters: impl IntoIterator<Item = Document>) -> Document {
    reglet_readers::join(chapters.into_iter().collect())
}
