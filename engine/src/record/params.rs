//! The galley's running values: those that last to the end of a group, and that each paragraph keeps.

use std::ops::Add;
use std::sync::Arc;

use reglet_model::length::{Glue, Sp};
use reglet_model::template::CrCommand;

use super::Penalties;
use crate::linebreak::{BreakParams, INFINITE_PENALTY};

/// A length at the left and one at the right: margins, or the indents of a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sides {
    pub left: Sp,
    pub right: Sp,
}

impl Sides {
    pub const NONE: Self = Self { left: 0, right: 0 };

    /// From the lengths on the sides where lines start and end.
    pub fn directed(start: Sp, end: Sp, is_rtl: bool) -> Self {
        if is_rtl { Self { left: end, right: start } } else { Self { left: start, right: end } }
    }

    /// The length on the side where lines start.
    pub fn start(self, is_rtl: bool) -> Sp {
        if is_rtl { self.right } else { self.left }
    }

    pub fn side_mut(&mut self, is_right: bool) -> &mut Sp {
        if is_right { &mut self.right } else { &mut self.left }
    }

    /// The greater on each side.
    pub fn max(self, other: Self) -> Self {
        Self { left: self.left.max(other.left), right: self.right.max(other.right) }
    }

    pub fn sum(self) -> Sp {
        self.left + self.right
    }
}

impl Add for Sides {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { left: self.left + other.left, right: self.right + other.right }
    }
}

/// The indents of each line. The last repeats.
pub type Indents = Vec<Sides>;

/// The space between two pieces of vertical material, and the penalty for a page break there.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gap {
    pub space: Glue,
    pub penalty: i32,
}

impl Gap {
    /// No space, and no page break.
    pub const TIE: Self = Self { space: Glue::fixed(0), penalty: INFINITE_PENALTY };
}

/// The parts of a block's own gap that the galley replaces.
#[derive(Clone, Copy, Debug, Default)]
pub struct GapOverride {
    pub space: Option<Glue>,
    pub penalty: Option<i32>,
}

/// A value for one edge of a display, which depends on whether the paragraph goes on across that edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edge<T> {
    /// Within a paragraph.
    pub within: T,
    /// Where a paragraph starts or ends.
    pub par: T,
}

/// A page is reported if it is looser or more overfull than this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PageTolerance {
    pub badness: i32,
    pub fuzz: Sp,
}

/// The fields that have no comment are the [galley keys](reglet_model::galley::GalleySettings) of their names.
#[derive(Clone, Debug, Default)]
pub struct GalleyParams {
    /// From the edges of the galley.
    pub margins: Sides,
    /// Added to the margins, line by line.
    pub shape: Option<Arc<Indents>>,
    /// In right-to-left text its left skip is at the right, where lines start.
    pub breaking: BreakParams,
    /// Glue at the start of the first line.
    pub begin_skip: Glue,
    /// The width of the indent box.
    pub indent: Sp,
    pub fixed_word_spaces: bool,
    pub hyphen_left: Option<u8>,
    pub hyphen_right: Option<u8>,
    pub binop_penalty: i32,
    pub relation_penalty: i32,
    pub runt_penalty: i32,
    pub linebreak_badness: i32,
    pub linebreak_fuzz: Sp,
    /// `parbreak-badness` and `parbreak-fuzz`.
    pub page_tolerance: PageTolerance,
    pub protrusion: bool,
    pub expansion: u8,
    /// For page breaks between lines.
    pub penalties: Penalties,
    pub pre_display_penalty: i32,
    pub post_display_penalty: i32,
    pub interpar_penalty: i32,
    pub interpar_vspace: Glue,
    pub display_begin: Edge<GapOverride>,
    pub display_end: Edge<GapOverride>,
    /// What a forced line break does.
    pub cr_command: CrCommand,
    /// The attribute class of each `text` element.
    pub class: Arc<str>,
}

impl GalleyParams {
    /// Adds to the margins on the sides where lines start and end.
    pub fn add_margins(&mut self, start: Sp, end: Sp, is_rtl: bool) {
        self.margins = self.margins + Sides::directed(start, end, is_rtl);
    }

    /// Whether lines are stretched to both margins.
    pub fn is_justified(&self) -> bool {
        self.breaking.left_skip.stretch == 0 && self.breaking.right_skip.stretch == 0
    }
}
