//! The limits as allowances that a picture shares with the pictures inside it, and with those of its document.

use reglet_model::budget::{self, Exceeded};

use crate::{Context, PictureError};

pub struct Budget<'a> {
    pub bytes: Allowance<'a>,
    pub pixels: Allowance<'a>,
    pub elements: Allowance<'a>,
    pub document: &'a budget::Budget,
}

impl<'a> Budget<'a> {
    pub fn new(&Context { limits, budget: document, .. }: &Context<'a>) -> Self {
        let allowance = |name, limit, shared| Allowance {
            limit: Exceeded(name, limit),
            own: budget::Allowance::new(name, limit),
            shared,
        };
        Self {
            bytes: allowance("input-bytes", limits.input_bytes, Some(&document.unpacked)),
            pixels: allowance("image-pixels", limits.image_pixels, Some(&document.pixels)),
            elements: allowance("svg-elements", limits.svg_elements, None),
            document,
        }
    }
}

impl From<Exceeded> for PictureError {
    fn from(Exceeded(name, value): Exceeded) -> Self {
        Self::Limit { name, value }
    }
}

pub struct Allowance<'a> {
    limit: Exceeded,
    own: budget::Allowance,
    shared: Option<&'a budget::Allowance>,
}

impl Allowance<'_> {
    pub fn limit(&self) -> u64 {
        self.limit.1
    }

    pub fn left(&self) -> u64 {
        self.own.left().min(self.shared.map_or(u64::MAX, budget::Allowance::left))
    }

    /// Records that something went past what was left.
    pub fn exhaust(&self) {
        let _ = self.spend(self.left().saturating_add(1));
    }

    /// Refuses an amount that is past the limit on its own.
    pub fn check(&self, amount: u64) -> Result<(), PictureError> {
        if amount > self.limit() { Err(self.limit.into()) } else { Ok(()) }
    }

    /// Refuses an amount that could not be spent now.
    pub fn afford(&self, amount: u64) -> Result<(), PictureError> {
        if amount > self.left() { self.spend(amount) } else { Ok(()) }
    }

    /// As [`Allowance::spend`], for what costs the document nothing.
    pub fn spend_alone(&self, amount: u64) -> Result<(), PictureError> {
        Ok(self.own.spend(amount)?)
    }

    /// Refuses an amount that takes a running total past its limit.
    pub fn spend(&self, amount: u64) -> Result<(), PictureError> {
        self.spend_alone(amount)?;
        Ok(self.shared.map_or(Ok(()), |shared| shared.spend(amount))?)
    }
}
