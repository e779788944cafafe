//! One build, run away from the interpreter.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use reglet::{Engine, Error, Output};
pub use reglet_job::with_stack;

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

impl Job {
    /// Builds, unless a signal handler raises an exception first. The caller must not hold the GIL.
    pub fn run(self, engine: &Engine) -> PyResult<Result<Output, Error>> {
        let (interrupted, (running, ended)) = (Arc::new(AtomicBool::new(false)), mpsc::channel::<()>());
        thread::scope(|scope| {
            let depth = self.limits.iter().find(|(name, _)| name == "nesting-depth").map(|&(_, depth)| depth);
            let worker = reglet_job::thread_for(depth).spawn_scoped(scope, || {
                let _running = running;
                self.into_shared().build(engine, interrupted.clone())
            })?;
            while ended.recv_timeout(SIGNAL_INTERVAL) == Err(mpsc::RecvTimeoutError::Timeout) {
                // There is nothing to attach to while the interpreter shuts down around a daemon thread.
                let signals = Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()));
                signals.inspect_err(|_| interrupted.store(true, Ordering::Relaxed))?;
            }
            Ok(reglet_job::join(worker))
        })
    }

    fn into_shared(self) -> reglet_job::Job<PyBackedBytes> {
        reglet_job::Job {
            source: self.source,
            format: self.format,
            name: self.name,
            standards: self.standards,
            style: self.style.get().0.clone(),
            paper: self.paper,
            margin: self.margin,
            font_size: self.font_size,
            tags: self.tags,
            title: self.title,
            lang: self.lang,
            resources: self.resources,
            root: self.root,
            forms: self.forms,
            whole_page: self.whole_page,
            base_url: self.base_url,
            strict: self.strict,
            limits: self.limits,
            timestamp: self.timestamp,
            threads: self.threads,
            timeout: self.timeout,
        }
    }
}
