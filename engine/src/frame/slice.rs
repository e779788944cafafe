//! The vertical list as the paginator sees it: heights, glue and penalties.

use reglet_model::length::{Glue, Sp};

use crate::record::PageTolerance;

/// In a long text, pages that cost this much more than the best are dropped: about a short page and a half.
pub const HOPELESS_COST: i64 = 45_000;

/// The smallest piece of the vertical list: a line, a table row or a band of one, a figure.
#[derive(Clone, Debug, Default)]
pub struct Slice<C> {
    /// The space above it, dropped at the top of a page.
    pub glue: Glue,
    /// The penalty for a break above it.
    pub penalty: i32,
    /// That break is worse than a short page, which no finite penalty can say.
    pub is_avoided: bool,
    pub height: Sp,
    /// Space that it needs above it at the top of a page, such as for a table's repeated head.
    pub resume: Sp,
    /// How far a figure or a letter beside it reaches below it. The page that it ends must hold that too.
    pub overhang: i32,
    /// If it has footnote marks: how many there are up to and with its own.
    pub notes: u32,
    pub content: C,
}

/// One setting of an entry.
#[derive(Clone, Debug, Default)]
pub struct Variant<C> {
    /// How much worse it is than the best.
    pub cost: i64,
    pub slices: Vec<Slice<C>>,
}

/// A paragraph or other block. It has at least one variant, the best first, and each at least one slice.
#[derive(Clone, Debug, Default)]
pub struct Entry<C> {
    pub variants: Vec<Variant<C>>,
    /// A float is one slice, which may wait for the top of a later page.
    pub floating: Option<Floating>,
    /// That of the galley where it stands. A page is judged by the last one on it.
    pub tolerance: Option<PageTolerance>,
}

/// The space below a float.
#[derive(Clone, Copy, Debug, Default)]
pub struct Floating {
    /// That which is part of its slice.
    pub own_skip: Sp,
    /// That which it needs besides at the top of a page.
    pub top_skip: Sp,
}

impl<C> Entry<C> {
    pub fn fixed(slices: Vec<Slice<C>>) -> Self {
        Self { variants: vec![Variant { cost: 0, slices }], floating: None, tolerance: None }
    }

    pub fn is_float(&self) -> bool {
        self.floating.is_some()
    }

    /// The slices of its best setting.
    pub fn into_best(self) -> Vec<Slice<C>> {
        self.variants.into_iter().next().map(|variant| variant.slices).unwrap_or_default()
    }
}
