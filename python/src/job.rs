//! One build, run away from the interpreter.

use std::collections::HashMap;
use std::fmt::Display;
use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread::{self, Scope, ScopedJoinHandle};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use reglet::{
    Engine, Error, FileResolver, Input, Limits, Options, Output, Resolver, Severity, Standard, Style,
};

/// A Python thread may have as little as 32 kB of stack, so all work is done on a thread of our own.
const STACK: usize = 8 << 20;
/// How often a waiting caller looks for Ctrl-C.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(100);

/// The arguments of `Engine.build`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Job {
    source: PyBackedBytes,
    format: Option<String>,
    name: Option<String>,
    standards: Vec<String>,
    style: Py<crate::Style>,
    paper: Option<String>,
    margin: Option<String>,
    font_size: Option<String>,
    tags: Option<String>,
    title: Option<String>,
    lang: Option<String>,
    resources: HashMap<String, PyBackedBytes>,
    root: Option<PathBuf>,
    forms: bool,
    whole_page: bool,
    base_url: Option<String>,
    strict: bool,
    limits: Vec<(String, u64)>,
    timestamp: Option<u64>,
    threads: u16,
    timeout: Option<f64>,
}

#[derive(Clone)]
struct Resources {
    held: Arc<HashMap<String, PyBackedBytes>>,
    folder: Option<Arc<FileResolver>>,
}

impl Resolver for Resources {
    fn read(&self, path: &str, from: Option<&str>, limit: u64) -> io::Result<Vec<u8>> {
        match (self.held.get(path), &self.folder) {
            (Some(bytes), _) => Ok(bytes.to_vec()),
            (None, Some(folder)) => folder.read(path, from, limit),
            (None, None) => Err(io::ErrorKind::NotFound.into()),
        }
    }
}

fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T, Error> {
    text.parse().map_err(|error: T::Err| Error::Options(error.to_string()))
}

fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> io::Result<ScopedJoinHandle<'scope, T>> {
    thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work)
}

fn join<T>(thread: ScopedJoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

pub fn with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| spawn(scope, work).map(join))
}

impl Job {
    /// Builds, unless a signal handler raises an exception first. The caller must not hold the GIL.
    pub fn run(self, engine: &Engine) -> PyResult<Result<Output, Error>> {
        let (interrupted, (running, ended)) = (Arc::new(AtomicBool::new(false)), mpsc::channel::<()>());
        thread::scope(|scope| {
            let worker = spawn(scope, || {
                let _running = running;
                self.build(engine, interrupted.clone())
            })?;
            while ended.recv_timeout(SIGNAL_INTERVAL) == Err(mpsc::RecvTimeoutError::Timeout) {
                // There is nothing to attach to while the interpreter shuts down around a daemon thread.
                let signals = Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()));
                signals.inspect_err(|_| interrupted.store(true, Ordering::Relaxed))?;
            }
            Ok(join(worker))
        })
    }

    fn build(self, engine: &Engine, interrupted: Arc<AtomicBool>) -> Result<Output, Error> {
        let (input, options) = (self.input()?.forms(self.forms).style(&self.style.get().0), self.options()?);
        let folder = self.root.as_ref().map(|root| {
            FileResolver::new([root]).map_err(|error| {
                Error::Options(format!("cannot use the root folder `{}`: {error}", root.display()))
            })
        });
        let resources = Resources { held: self.resources.into(), folder: folder.transpose()?.map(Arc::new) };
        let input = input.resolver(resources.clone());
        let options = options.resolver(resources).on_progress(move |_| {
            if interrupted.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        let parsed = reglet::read(&*self.source, &input)?;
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

    fn limits(&self) -> Result<Limits, Error> {
        let mut limits = Limits::default();
        match self.limits.iter().find(|(name, value)| !limits.set(name, *value)) {
            Some((name, _)) => Err(Error::Options(format!(
                "there is no limit `{name}`; use one of: {}",
                Limits::NAMES.join(", ")
            ))),
            None => Ok(limits),
        }
    }

    fn deadline(&self) -> Result<Option<Instant>, Error> {
        let timeout = self.timeout.map(Duration::try_from_secs_f64).transpose();
        let timeout =
            timeout.map_err(|_| Error::Options("the timeout must be a number of seconds".into()))?;
        Ok(timeout.and_then(|timeout| Instant::now().checked_add(timeout)))
    }

    fn input(&self) -> Result<Input, Error> {
        let input = self.name.iter().fold(Input::new().limits(self.limits()?), Input::name);
        let input = self.lang.iter().fold(input, Input::lang).whole_page(self.whole_page);
        let input = self.base_url.iter().fold(input, Input::base_url);
        self.format.iter().try_fold(input, |input, format| Ok(input.format(parse(format)?)))
    }

    fn style(&self) -> Result<Style, Error> {
        let mut style = self.style.get().0.clone();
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
        let options = Options::new().standards(standards?).style(self.style()?).limits(self.limits()?);
        let options = self.title.iter().fold(options, Options::title);
        let options = self.timestamp.into_iter().fold(options, Options::timestamp);
        let options = self.deadline()?.into_iter().fold(options, Options::deadline);
        options.check().map(|()| options.strict(self.strict).threads(self.threads.into()))
    }
}
