//! One build, from the plain values that another language passes.

mod resources;

use std::collections::HashMap;
use std::fmt::Display;
use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, ScopedJoinHandle};
use std::time::{Duration, Instant};

use reglet::{Engine, Error, FileResolver, Input, Limits, Options, Output, Severity, Standard, Style};

use resources::Resources;

/// Enough for any document within the default limits.
const STACK: usize = 8 << 20;
/// Enough for the frames of any one level of nesting, in a build without optimisation.
const STACK_PER_LEVEL: usize = 64 << 10;
/// A larger `nesting-depth` counts as this, for which a stack can still be had.
const DEEPEST: u64 = 16_384;

/// A caller's thread may have as little as 32 kB of stack, so all work is done on one of these.
pub fn thread() -> thread::Builder {
    thread::Builder::new().name("reglet".into()).stack_size(STACK)
}

/// A [`thread`] for a build. The readers recurse, so its stack grows with a raised `nesting-depth`.
pub fn thread_for(nesting_depth: Option<u64>) -> thread::Builder {
    let levels = nesting_depth.unwrap_or(0).min(DEEPEST) as usize;
    thread().stack_size((levels * STACK_PER_LEVEL).max(STACK))
}

/// The default limits with some changed by name.
pub fn limits(changes: &[(String, u64)]) -> Result<Limits, Error> {
    let mut limits = Limits::default();
    match changes.iter().find(|(name, value)| !limits.set(name, *value)) {
        Some((name, _)) => Err(Error::Options(format!(
            "there is no limit `{name}`; use one of: {}",
            Limits::NAMES.join(", ")
        ))),
        None => {
            limits.nesting_depth = limits.nesting_depth.min(DEEPEST);
            Ok(limits)
        }
    }
}

/// Waits for a thread, and passes its panic on.
pub fn join<T>(thread: ScopedJoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Does some work on a [`thread`], and waits for it.
pub fn with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| thread().spawn_scoped(scope, work).map(join))
}

/// A source and its options. `Bytes` is whatever the language can hand over most cheaply.
pub struct Job<Bytes> {
    pub source: Bytes,
    pub format: Option<String>,
    pub name: Option<String>,
    pub standards: Vec<String>,
    pub style: Style,
    pub paper: Option<String>,
    pub margin: Option<String>,
    pub font_size: Option<String>,
    pub tags: Option<String>,
    pub title: Option<String>,
    pub lang: Option<String>,
    pub resources: HashMap<String, Bytes>,
    pub root: Option<PathBuf>,
    pub forms: bool,
    pub whole_page: bool,
    pub base_url: Option<String>,
    pub strict: bool,
    pub limits: Vec<(String, u64)>,
    pub timestamp: Option<u64>,
    pub threads: u16,
    /// In seconds.
    pub timeout: Option<f64>,
}

fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T, Error> {
    text.parse().map_err(|error: T::Err| Error::Options(error.to_string()))
}

impl<Bytes: AsRef<[u8]> + Send + Sync + 'static> Job<Bytes> {
    /// Reads and typesets, and ends early once `interrupted` is set. It needs a [`thread`].
    pub fn build(self, engine: &Engine, interrupted: Arc<AtomicBool>) -> Result<Output, Error> {
        let (input, options) = (self.input()?.forms(self.forms).style(&self.style), self.options()?);
        let folder = self.root.as_ref().map(|root| {
            FileResolver::new([root]).map_err(|error| {
                Error::Options(format!("cannot use the root folder `{}`: {error}", root.display()))
            })
        });
        let resources = Resources::new(self.resources, folder.transpose()?);
        let input = input.resolver(resources.clone());
        let options = options.resolver(resources).on_progress(move |_| {
            if interrupted.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        let parsed = reglet::read(&self.source, &input)?;
        let mut found = parsed.diagnostics;
        for diagnostic in found.iter_mut().filter(|_| self.strict) {
            diagnostic.severity = Severity::Error;
        }
        match engine.build(&parsed.document, &options) {
            Ok(_) if self.strict && !found.is_empty() => Err(Error::Document(found)),
            Ok(mut output) => {
                output.diagnostics.splice(..0, found);
                Ok(output)
            }
            Err(Error::Document(later)) => Err(Error::Document([found, later].concat())),
            Err(error) => Err(error),
        }
    }

    fn deadline(&self) -> Result<Option<Instant>, Error> {
        let timeout = self.timeout.map(Duration::try_from_secs_f64).transpose();
        let timeout =
            timeout.map_err(|_| Error::Options("the timeout must be a number of seconds".into()))?;
        Ok(timeout.and_then(|timeout| Instant::now().checked_add(timeout)))
    }

    fn input(&self) -> Result<Input, Error> {
        let input = self.name.iter().fold(Input::new().limits(limits(&self.limits)?), Input::name);
        let input = self.lang.iter().fold(input, Input::lang).whole_page(self.whole_page);
        let input = self.base_url.iter().fold(input, Input::base_url);
        self.format.iter().try_fold(input, |input, format| Ok(input.format(parse(format)?)))
    }

    fn style(&self) -> Result<Style, Error> {
        let mut style = self.style.clone();
        if let Some(paper) = &self.paper {
            style = style.paper(paper)?;
        }
        if let Some(margin) = &self.margin {
            style = style.margin(parse(margin)?);
        }
        if let Some(size) = &self.font_size {
            style = style.font_size(parse(size)?);
        }
        self.tags.iter().try_fold(style, |style, tags| style.tags(tags))
    }

    fn options(&self) -> Result<Options, Error> {
        let standards: Result<Vec<Standard>, Error> = self.standards.iter().map(|name| parse(name)).collect();
        let options = Options::new().standards(standards?).style(self.style()?).limits(limits(&self.limits)?);
        let options = self.title.iter().fold(options, Options::title);
        let options = self.timestamp.into_iter().fold(options, Options::timestamp);
        let options = self.deadline()?.into_iter().fold(options, Options::deadline);
        options.check().map(|()| options.strict(self.strict).threads(self.threads.into()))
    }
}
