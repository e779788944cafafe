//! The driver: compose, typeset, write.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;
use std::sync::OnceLock;

use reglet_engine::nesting::Nesting;
use reglet_engine::{Setup, Workers, compose, typeset};
use reglet_fonts::FontBook;
use reglet_pdf::{Profile, WriteError};
use reglet_syntax::Highlighter;

use crate::hooks::Hooks;
use crate::{Diagnostic, Document, Error, Location, Options, Severity, Style, depth};

/// Fonts and caches, shared by any number of builds and threads. The caches are bounded.
pub struct Engine {
    fonts: FontBook,
    highlighter: Highlighter,
    default_style: OnceLock<Style>,
    font_warnings: Vec<Diagnostic>,
}

/// A finished PDF.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The file.
    pub pdf: Vec<u8>,
    /// The warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The number of pages.
    pub pages: usize,
    /// For each id of the document, the page on which it fell. The first page of the file is 1.
    pub id_pages: BTreeMap<String, usize>,
    /// With [`Options::trace`]: the environments and the lines as they were set. Its form may change.
    pub trace: Option<String>,
}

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
        let mut engine = Engine::with_fonts(FontBook::new(!self.without_system_fonts));
        for (number, data) in (1..).zip(self.files) {
            engine
                .fonts
                .add_bytes(&format!("font {number}"), data)
                .map_err(|error| Error::Font(error.to_string()))?;
        }
        for (lang, data) in self.patterns {
            let fault = |error| Error::Options(format!("cannot use the patterns for `{lang}`: {error}"));
            engine.fonts.add_patterns(&lang, &data).map_err(fault)?;
        }
        for folder in self.folders {
            if !folder.is_dir() {
                return Err(Error::Options(format!("the font folder `{}` does not exist", folder.display())));
            }
            let at = Location::in_file(&folder.to_string_lossy());
            let warning = |error: reglet_fonts::FontError| {
                Diagnostic::warning("font", &at, error.to_string(), "replace or remove it")
            };
            engine.font_warnings.extend(engine.fonts.add_dir(&folder).into_iter().map(warning));
        }
        Ok(engine)
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Engine").finish_non_exhaustive()
    }
}

impl Engine {
    /// An engine with the built-in fonts, and the system's for what those lack. It loads nothing yet.
    pub fn new() -> Self {
        Self::with_fonts(FontBook::new(true))
    }

    /// Starts an engine with other fonts or hyphenation patterns.
    pub fn builder() -> EngineBuilder {
        EngineBuilder::default()
    }

    fn with_fonts(fonts: FontBook) -> Self {
        Self {
            fonts,
            highlighter: Highlighter::default(),
            default_style: OnceLock::new(),
            font_warnings: Vec::new(),
        }
    }

    /// Typesets a document. A deeply nested one is built on a thread with a stack to match.
    pub fn build(&self, document: &Document, options: &Options) -> Result<Output, Error> {
        depth::with_stack(checked_depth(document, options)?, |is_deep| {
            // The other threads' stacks do not grow with the document.
            self.run(document, options, Hooks::new(), if is_deep { 1 } else { options.threads })
        })?
    }

    /// Typesets a document into `writer`, and returns the warnings. Nothing is written unless the build succeeds.
    ///
    /// ```
    /// # use reglet::{Document, Engine, Options};
    /// let mut body = Vec::new();
    /// Engine::new().write(&Document::new("Hi", "en").paragraph("Hello."), &Options::new(), &mut body)?;
    /// assert!(body.ends_with(b"%%EOF\n"));
    /// # Ok::<(), reglet::Error>(())
    /// ```
    pub fn write(
        &self,
        document: &Document,
        options: &Options,
        mut writer: impl Write,
    ) -> Result<Vec<Diagnostic>, Error> {
        let output = self.build(document, options)?;
        writer.write_all(&output.pdf).and_then(|()| writer.flush())?;
        Ok(output.diagnostics)
    }

    /// Typesets a document, with [hooks](crate::hooks). They run on the calling thread, whose stack must
    /// therefore hold the document: up to 64 kB for each level of nesting.
    pub fn build_with_hooks(
        &self,
        document: &Document,
        options: &Options,
        hooks: Hooks,
    ) -> Result<Output, Error> {
        checked_depth(document, options)?;
        self.run(document, options, hooks, options.threads)
    }

    /// The caller's style, with the document's own settings.
    fn style_for(&self, document: &Document, options: &Options) -> Result<reglet_style::Style, Error> {
        let Style(style) =
            options.style.as_ref().unwrap_or_else(|| self.default_style.get_or_init(Style::default));
        if document.style.0.is_empty() {
            return Ok(style.clone());
        }
        style.with_settings(&document.style, &document.location).map_err(Error::Document)
    }

    fn run(
        &self,
        document: &Document,
        options: &Options,
        hooks: Hooks,
        threads: usize,
    ) -> Result<Output, Error> {
        let mut profile = Profile::new(&options.standards).map_err(Error::Options)?;
        if document.attachments.iter().any(|attachment| attachment.factur_x.is_some()) {
            profile = profile.for_invoice();
        }
        let workers = Workers::new(threads, options.observer.as_deref(), options.deadline);
        let stopped = || if workers.is_late() { Error::TimedOut } else { Error::Cancelled };
        let setup = Setup {
            style: &self.style_for(document, options)?,
            fonts: &self.fonts,
            highlighter: &self.highlighter,
            resolver: options.resolver.as_deref(),
            limits: &options.limits,
            workers: &workers,
            title: options.title.as_deref(),
            lang: options.lang.as_deref(),
            is_pdf_2: profile.is_pdf_2,
            may_embed_files: profile.may_embed_files(),
            has_associated_files: profile.has_associated_files(),
            trace: options.trace,
        };
        let (composed, found) = compose(document, &setup, hooks);
        let mut diagnostics: Vec<Diagnostic> = self.font_warnings.iter().cloned().chain(found).collect();
        diagnostics.extend(attachment_fault(document, profile));
        let typeset = composed.as_ref().map(|composed| typeset(composed, &setup));
        if workers.is_cancelled() {
            return Err(stopped());
        }
        let Some((pages, warnings)) = typeset else {
            return Err(Error::Document(escalate(diagnostics, options.strict)));
        };
        diagnostics.extend(warnings);
        let diagnostics = escalate(diagnostics, options.strict);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(Error::Document(diagnostics));
        }
        let pdf = reglet_pdf::write(&pages, profile, options.timestamp).map_err(|error| match error {
            WriteError::Cancelled => stopped(),
            WriteError::Font(error) => Error::Font(error.to_string()),
        })?;
        let trace = options.trace.then(|| pages.composed.trace.clone() + &pages.trace());
        Ok(Output { pdf, diagnostics, pages: pages.count(), id_pages: pages.id_pages(), trace })
    }
}

/// A document made in code has met no reader, so its depth is checked before anything recurses into it.
fn checked_depth(document: &Document, options: &Options) -> Result<usize, Error> {
    let masters = document.masters.values();
    let slots = masters.flat_map(|master| master.slots()).flatten().map(|slot| &slot.body);
    let (limit, mut sequences) = (options.limits.nesting_depth, 0);
    let printed = &document.metadata.printed;
    let lines = [&printed.title, &printed.subtitle, &printed.authors].into_iter().flatten();
    let blocks = slots.chain([&document.body]).map(|blocks| Nesting::of_blocks(blocks));
    for nesting in blocks.chain(lines.map(|line| Nesting::of_inlines(line))) {
        if nesting.exceeds(limit) {
            let at = nesting.location.unwrap_or(&document.location);
            return Err(Error::Document(vec![Diagnostic::limit(at, "nesting-depth", limit)]));
        }
        sequences = nesting.sequences.max(sequences);
    }
    Ok(sequences)
}

fn attachment_fault(document: &Document, profile: Profile) -> Option<Diagnostic> {
    let part = profile.archival.filter(|_| !profile.may_embed_files() && !document.attachments.is_empty())?;
    let (message, better) = (
        format!("the document has attachments, which {part} does not allow"),
        if profile.is_pdf_2 { "a-4f" } else { "a-3a" },
    );
    Some(Diagnostic::error(
        "attachment-not-allowed",
        &document.location,
        message,
        format!("use {better}, or remove them"),
    ))
}

/// Merges the warnings that repeat. In strict mode every warning is an error.
pub(crate) fn escalate(diagnostics: Vec<Diagnostic>, is_strict: bool) -> Vec<Diagnostic> {
    let mut diagnostics = crate::repeats::merge(diagnostics);
    if is_strict {
        for diagnostic in &mut diagnostics {
            diagnostic.severity = Severity::Error;
        }
    }
    diagnostics
}
