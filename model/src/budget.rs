//! The limits that hold for a whole document.
//!
//! They bound what an input makes beyond its own size. Whatever is read earns an allowance in proportion to its
//! length, so that a large document is never refused for being large, and a small one cannot cost much.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Diagnostic, Limits, Location};

/// A limit that has been passed, by its name and its setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exceeded(pub &'static str, pub u64);

impl Exceeded {
    pub fn at(self, location: &Location) -> Diagnostic {
        Diagnostic::limit(location, self.0, self.1)
    }
}

/// What is left of one limit.
#[derive(Debug)]
pub struct Allowance {
    limit: Exceeded,
    /// The limit, and what has been earned on top of it.
    total: AtomicU64,
    spent: AtomicU64,
}

fn add(counter: &AtomicU64, amount: u64) -> u64 {
    let old = counter.fetch_update(Relaxed, Relaxed, |old| Some(old.saturating_add(amount)));
    old.unwrap_or(u64::MAX).saturating_add(amount)
}

impl Allowance {
    pub fn new(name: &'static str, limit: u64) -> Self {
        Self { limit: Exceeded(name, limit), total: limit.into(), spent: 0.into() }
    }

    pub fn earn(&self, amount: u64) {
        add(&self.total, amount);
    }

    pub fn left(&self) -> u64 {
        self.total.load(Relaxed).saturating_sub(self.spent.load(Relaxed))
    }

    /// Refuses an amount that takes the running total past the limit.
    pub fn spend(&self, amount: u64) -> Result<(), Exceeded> {
        if add(&self.spent, amount) > self.total.load(Relaxed) { Err(self.limit) } else { Ok(()) }
    }
}

/// The allowances of one reading, or of one build.
#[derive(Debug)]
pub struct Budget {
    pub text: Allowance,
    pub cells: Allowance,
    /// For text that is nested deeply, and so is handled again at each level.
    pub nesting: Allowance,
    pub pixels: Allowance,
    pub segments: Allowance,
    pub unpacked: Allowance,
}

/// What a cell that only fills a short row counts towards `table-cells`.
pub const FILLER_CELL: u64 = 40;

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        let cells = Allowance::new("table-cells", limits.table_cells);
        // A limit that is just right for one small table must leave room for its spans.
        cells.earn(10_000 * FILLER_CELL);
        // The least document has a title, a font and a page number.
        let text = Allowance::new("generated-text", limits.generated_text);
        text.earn(1000);
        let nesting = Allowance::new("nesting-depth", limits.nesting_depth);
        nesting.earn(limits.nesting_depth.saturating_mul(5000));
        Self {
            nesting,
            text,
            cells,
            pixels: Allowance::new("image-pixels", limits.image_pixels),
            segments: Allowance::new("svg-segments", limits.svg_segments),
            unpacked: Allowance::new("unpacked-bytes", limits.unpacked_bytes),
        }
    }

    /// Allows for a picture or an archive of so many bytes. Line art comes close to these rates.
    pub fn earn_for_file(&self, bytes: usize) {
        let bytes = bytes as u64;
        self.pixels.earn(bytes.saturating_mul(260));
        self.unpacked.earn(bytes.saturating_mul(200));
        self.segments.earn(bytes.saturating_mul(4));
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(&Limits::default())
    }
}
