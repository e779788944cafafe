//! The driver: compose, typeset, write.

use std::borrow::Borrow;
use std::collections::BTreeMap;
use std::io::Write;

use reglet_engine::nesting::Nesting;
use reglet_engine::{Setup, SharedPictures, Workers, compose, typeset};
use reglet_fonts::FontBook;
use reglet_pdf::{Profile, WriteError};
use reglet_syntax::Highlighter;

use crate::hooks::Hooks;
use crate::styles::Styles;
use crate::{Diagnostic, Document, Error, Options, Severity, depth};

/// Fonts and caches, shared by any number of builds and threads. The caches are bounded.
pub struct Engine {
    fonts: FontBook,
    highlighter: Highlighter,
    pictures: SharedPictures,
    styles: Styles,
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

/// What is known of a PDF that has gone to a writer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Streamed {
    /// The warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The number of pages.
    pub pages: usize,
    /// As [`Output::id_pages`].
    pub id_pages: BTreeMap<String, usize>,
    /// As [`Output::trace`].
    pub trace: Option<String>,
}

impl Streamed {
    fn with(self, pdf: Vec<u8>) -> Output {
        let Self { diagnostics, pages, id_pages, trace } = self;
        Output { pdf, diagnostics, pages, id_pages, trace }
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
        Self::with_fonts(FontBook::new(true), Vec::new())
    }

    pub(crate) fn with_fonts(fonts: FontBook, font_warnings: Vec<Diagnostic>) -> Self {
        let (highlighter, pictures, styles) = Default::default();
        Self { fonts, highlighter, pictures, styles, font_warnings }
    }

    /// Typesets a document. A deeply nested one is built on a thread with a stack to match.
    pub fn build(&self, document: &Document, options: &Options) -> Result<Output, Error> {
        let mut pdf = Vec::new();
        self.stream(document, options, &mut pdf).map(|streamed| streamed.with(pdf))
    }

    /// Typesets a document into `writer` page by page, so that the file is never held whole. A document that is
    /// given by value is freed as soon as it has been composed.
    ///
    /// Every fault of the document is found before the first byte is written. A damaged font, the writer's own error,
    /// a cancellation or the deadline can leave a part of a file.
    ///
    /// ```
    /// # use reglet::{Document, Engine, Options};
    /// let (document, mut body) = (Document::new("Hi", "en").paragraph("Hello."), Vec::new());
    /// assert_eq!(Engine::new().stream(document, &Options::new(), &mut body)?.pages, 1);
    /// assert!(body.ends_with(b"%%EOF\n"));
    /// # Ok::<(), reglet::Error>(())
    /// ```
    pub fn stream(
        &self,
        document: impl Borrow<Document> + Send,
        options: &Options,
        mut writer: impl Write + Send,
    ) -> Result<Streamed, Error> {
        depth::with_stack(checked_depth(document.borrow(), options)?, |is_deep| {
            // The other threads' stacks do not grow with the document.
            let threads = if is_deep { 1 } else { options.threads };
            self.run(Box::new(document), options, Hooks::new(), threads, &mut writer)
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
        let mut pdf = Vec::new();
        self.run(Box::new(document), options, hooks, options.threads, &mut pdf)
            .map(|streamed| streamed.with(pdf))
    }

    fn run(
        &self,
        held: Box<dyn Borrow<Document> + '_>,
        options: &Options,
        hooks: Hooks,
        threads: usize,
        writer: &mut dyn Write,
    ) -> Result<Streamed, Error> {
        let document: &Document = (*held).borrow();
        let mut profile = Profile::new(&options.standards).map_err(Error::Options)?;
        if document.attachments.iter().any(|attachment| attachment.factur_x.is_some()) {
            profile = profile.for_invoice();
        }
        let workers = Workers::new(threads, options.observer.as_deref(), options.deadline);
        let stopped = || if workers.is_late() { Error::TimedOut } else { Error::Cancelled };
        let setup = Setup {
            style: &self.styles.of(document, options.style.as_ref())?,
            fonts: &self.fonts,
            highlighter: &self.highlighter,
            pictures: &self.pictures,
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
        drop(held);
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
        reglet_pdf::write(&pages, profile, options.timestamp, writer).map_err(|error| match error {
            WriteError::Cancelled => stopped(),
            WriteError::Font(error) => Error::Font(error.to_string()),
            WriteError::Io(error) => Error::Io(error),
        })?;
        let trace = options.trace.then(|| pages.composed.trace.clone() + &pages.trace());
        Ok(Streamed { diagnostics, pages: pages.count(), id_pages: pages.id_pages(), trace })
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
