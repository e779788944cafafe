//! Keeps the document in proportion to its input, which can include, unpack and copy text.

use std::hash::BuildHasher;
use std::sync::{Arc, Mutex};

use reglet_model::Limits;
use reglet_model::budget::{Budget, Exceeded};
use rustc_hash::{FxBuildHasher, FxHashSet};

/// What a tag and a line count besides their bytes, since each may become a paragraph.
const TAG: u64 = 32;
const LINE: u64 = 8;

/// The budget of one input, with all that it includes.
#[derive(Clone, Debug, Default)]
pub struct Meter {
    pub(crate) budget: Arc<Budget>,
    /// The hashes of the files that have earned their allowance.
    earners: Arc<Mutex<FxHashSet<u64>>>,
}

impl Meter {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self { budget: Budget::new(limits).into(), ..Self::default() }
    }

    /// A file earns an allowance once, however often it is included.
    pub(crate) fn earn_for(&self, file: &[u8]) {
        if self.earners.lock().is_ok_and(|mut known| known.insert(FxBuildHasher.hash_one(file))) {
            self.budget.text.earn(2 * weight(file));
        }
    }

    /// Pays for source text that is not the input's own.
    pub(crate) fn spend_on(&self, source: &[u8]) -> Result<(), Exceeded> {
        self.budget.text.spend(weight(source))
    }
}

fn weight(source: &[u8]) -> u64 {
    // MathML has many tags, and they are cheap.
    let opens =
        |&at: &usize| !matches!(source[at + 1..], [b'/', ..] | [b'm', b'i' | b'n' | b'o' | b'r' | b's', ..]);
    let (tags, lines) = (memchr::memchr_iter(b'<', source).filter(opens), memchr::memchr_iter(b'\n', source));
    source.len() as u64 + TAG * tags.count() as u64 + LINE * lines.count() as u64
}
