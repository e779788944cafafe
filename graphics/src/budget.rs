//! The limits as allowances that a picture shares with the pictures inside it.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use reglet_model::Limits;

use crate::PictureError;

pub struct Budget {
    pub bytes: Allowance,
    pub pixels: Allowance,
    pub elements: Allowance,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        let allowance = |name, limit| Allowance { name, limit, spent: AtomicU64::new(0) };
        Self {
            bytes: allowance("input-bytes", limits.input_bytes),
            pixels: allowance("image-pixels", limits.image_pixels),
            elements: allowance("svg-elements", limits.svg_elements),
        }
    }
}

pub struct Allowance {
    name: &'static str,
    limit: u64,
    /// Atomic only because usvg wants its callbacks `Sync`; one thread spends at a time.
    spent: AtomicU64,
}

impl Allowance {
    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent.load(Relaxed))
    }

    /// Records that something went past the limit.
    pub fn exhaust(&self) {
        self.spent.store(u64::MAX, Relaxed);
    }

    /// Refuses an amount that is past the limit on its own.
    pub fn check(&self, amount: u64) -> Result<(), PictureError> {
        if amount > self.limit {
            return Err(PictureError::Limit { name: self.name, value: self.limit });
        }
        Ok(())
    }

    /// Refuses an amount that takes the running total past the limit.
    pub fn spend(&self, amount: u64) -> Result<(), PictureError> {
        let total = self.spent.load(Relaxed).saturating_add(amount);
        self.spent.store(total, Relaxed);
        self.check(total)
    }
}
