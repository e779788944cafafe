//! The settings of a build.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

use reglet_engine::Observer;
use reglet_engine::geometry::check_page;
use reglet_pdf::Profile;

use crate::{Error, Limits, Progress, Resolver, Standard, Style};

/// The settings of a build. By default: PDF/UA-1, the default style, no files, and all cores.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) standards: Vec<Standard>,
    pub(crate) style: Option<Style>,
    pub(crate) title: Option<String>,
    pub(crate) lang: Option<String>,
    pub(crate) strict: bool,
    pub(crate) resolver: Option<Arc<dyn Resolver>>,
    pub(crate) limits: Limits,
    pub(crate) threads: usize,
    pub(crate) timestamp: Option<u64>,
    pub(crate) observer: Option<Arc<Observer>>,
    pub(crate) trace: bool,
    pub(crate) deadline: Option<Instant>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The standards that the file meets and claims. Those of PDF/A and WTPDF bring their PDF/UA with them.
    #[must_use]
    pub fn standards(mut self, standards: impl IntoIterator<Item = Standard>) -> Self {
        self.standards = standards.into_iter().collect();
        self
    }

    /// The style.
    #[must_use]
    pub fn style(mut self, style: Style) -> Self {
        self.style = Some(style);
        self
    }

    /// The title, in place of the document's own.
    #[must_use]
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// The language as a BCP 47 tag, in place of the document's own.
    #[must_use]
    pub fn lang(mut self, lang: impl Into<String>) -> Self {
        self.lang = Some(lang.into());
        self
    }

    /// Makes every warning an error.
    #[must_use]
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.strict = is_strict;
        self
    }

    /// Where pictures and attachments come from. Without one, only `data:` URLs can be read.
    ///
    /// ```
    /// # use reglet::{Document, Engine, Options, document::{Block, Image}};
    /// let svg = br#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>"#;
    /// let files = std::collections::HashMap::from([("dot.svg".to_owned(), svg.to_vec())]);
    /// let document = Document::new("Dot", "en").block(Block::figure(Image::new("dot.svg", "A black dot"), "A dot"));
    /// assert!(Engine::new().build(&document, &Options::new().resolver(files))?.diagnostics.is_empty());
    /// # Ok::<(), reglet::Error>(())
    /// ```
    #[must_use]
    pub fn resolver(mut self, resolver: impl Resolver + 'static) -> Self {
        self.resolver = Some(Arc::new(resolver));
        self
    }

    /// Bounds on the work that the document can cause.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Ends the build with [`Error::TimedOut`] once this moment has passed.
    ///
    /// ```
    /// # use reglet::{Document, Engine, Error, Options};
    /// let options = Options::new().deadline(std::time::Instant::now());
    /// let result = Engine::new().build(&Document::new("Hi", "en").paragraph("Hello."), &options);
    /// assert!(matches!(result, Err(Error::TimedOut)));
    /// ```
    #[must_use]
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// The most threads that a long document uses; 0 for one on each core. The bytes do not depend on it.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// The file's date, in seconds since 1970, unless the document has one. The clock is never read.
    #[must_use]
    pub fn timestamp(mut self, seconds: u64) -> Self {
        self.timestamp = Some(seconds);
        self
    }

    /// Called now and then, from any of the build's threads. `Break` ends the build with [`Error::Cancelled`].
    ///
    /// ```
    /// # use reglet::{Document, Engine, Error, Options};
    /// let options = Options::new().on_progress(|_| std::ops::ControlFlow::Break(()));
    /// let result = Engine::new().build(&Document::new("Hi", "en").paragraph("Hello."), &options);
    /// assert!(matches!(result, Err(Error::Cancelled)));
    /// ```
    #[must_use]
    pub fn on_progress(
        mut self,
        observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Fills [`Output::trace`](crate::Output::trace), for debugging a style.
    #[must_use]
    pub fn trace(mut self, is_on: bool) -> Self {
        self.trace = is_on;
        self
    }

    /// Finds what is wrong with the options before any document is built. A build checks them too.
    pub fn check(&self) -> Result<(), Error> {
        Profile::new(&self.standards).map_err(Error::Options)?;
        self.style
            .iter()
            .try_for_each(|style| check_page(&style.0))
            .map_err(|cause| Error::Options(cause.into()))
    }
}

impl std::fmt::Debug for Options {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Options")
            .field("standards", &self.standards)
            .field("strict", &self.strict)
            .finish_non_exhaustive()
    }
}
