//! Threads, progress and cancellation for one build.

use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// The stages of a build, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Stage {
    /// Blocks become paragraphs and structure.
    Composing,
    /// Paragraphs and table rows are broken into lines.
    Breaking,
    /// Pages are painted and written.
    Writing,
}

/// How far a build has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The stage that it is in. A document with cross-references goes through a stage more than once.
    pub stage: Stage,
    /// The steps of this stage that are done.
    pub done: usize,
    /// The steps that this stage has.
    pub total: usize,
}

/// Hears of progress, from any thread, and may cancel the build.
pub type Observer = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// The threads of one build. They start only if there is enough work, and end with the build, so that
/// a process can fork between builds.
pub struct Workers<'a> {
    threads: usize,
    pool: OnceLock<Option<ThreadPool>>,
    observer: Option<&'a Observer>,
    deadline: Option<Instant>,
    cancelled: AtomicBool,
    is_late: AtomicBool,
}

impl<'a> Workers<'a> {
    /// `threads` is 0 for as many as there are cores.
    pub fn new(threads: usize, observer: Option<&'a Observer>, deadline: Option<Instant>) -> Self {
        let (cancelled, is_late) = Default::default();
        Self { threads, pool: OnceLock::new(), observer, deadline, cancelled, is_late }
    }

    fn pool(&self) -> Option<&ThreadPool> {
        let start = || ThreadPoolBuilder::new().num_threads(self.threads).stack_size(16 << 20).build().ok();
        self.pool.get_or_init(|| (self.threads != 1).then(start).flatten()).as_ref()
    }

    /// The threads that have started.
    pub fn count(&self) -> usize {
        self.pool.get().and_then(Option::as_ref).map_or(1, ThreadPool::current_num_threads)
    }

    /// Whether the caller allows more than one thread.
    pub fn are_several(&self) -> bool {
        self.threads != 1
    }

    /// Maps in order, on all threads if there are at least `worthwhile` items.
    pub fn map<'i, T: Sync, U: Send>(
        &self,
        items: &'i [T],
        worthwhile: usize,
        f: impl Fn(&'i T) -> U + Sync,
    ) -> Vec<U> {
        match (items.len() >= worthwhile).then(|| self.pool()).flatten() {
            // Left to itself, rayon makes a few long runs, and a thread idles at the end.
            Some(pool) => pool
                .install(|| items.par_iter().with_max_len(items.len().div_ceil(64).max(1)).map(&f).collect()),
            None => items.iter().map(f).collect(),
        }
    }

    /// Runs two jobs, side by side if the threads have started.
    pub fn join<A: Send, B: Send>(
        &self,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        match self.pool.get().and_then(Option::as_ref) {
            Some(pool) => pool.join(a, b),
            None => (a(), b()),
        }
    }

    /// Reports progress, and says whether to go on.
    pub fn advance(&self, stage: Stage, done: usize, total: usize) -> bool {
        if !self.is_cancelled()
            && self.observer.is_some_and(|observe| observe(Progress { stage, done, total }).is_break())
        {
            self.cancelled.store(true, Ordering::Relaxed);
        }
        !self.is_cancelled()
    }

    pub fn is_cancelled(&self) -> bool {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            self.is_late.store(true, Ordering::Relaxed);
        }
        self.cancelled.load(Ordering::Relaxed) || self.is_late()
    }

    /// Whether the deadline has been found to be past.
    pub fn is_late(&self) -> bool {
        self.is_late.load(Ordering::Relaxed)
    }
}
