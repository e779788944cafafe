//! Boxes and rows as they are recorded, before their galleys have widths.

use reglet_model::document::{Align, VerticalAlign};
use reglet_model::length::Sp;
use reglet_model::{Color, Location};

use super::{Node, Sides};

/// Something for each edge of a rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Edges<T = Sp> {
    pub top: T,
    pub right: T,
    pub bottom: T,
    pub left: T,
}

impl Edges {
    pub fn all(length: Sp) -> Self {
        Self { top: length, right: length, bottom: length, left: length }
    }

    pub fn across(self) -> Sp {
        self.left + self.right
    }

    pub fn down(self) -> Sp {
        self.top + self.bottom
    }
}

/// How a rectangle is painted. Its border lies inside it.
#[derive(Clone, Copy, Debug)]
pub struct Paint {
    pub fill: Option<Color>,
    pub border: Edges,
    pub border_color: Color,
    /// The length of the border's dashes; 0 for a solid one.
    pub dash: Sp,
    pub top_radius: Sp,
    pub bottom_radius: Sp,
}

impl Paint {
    pub fn new(fill: Option<Color>, border: Edges, border_color: Color) -> Self {
        Self { fill, border, border_color, dash: 0, top_radius: 0, bottom_radius: 0 }
    }

    pub fn rounded(self, radius: Sp) -> Self {
        Self { top_radius: radius, bottom_radius: radius, ..self }
    }

    pub fn is_blank(&self) -> bool {
        self.fill.is_none() && self.border == Edges::default()
    }
}

/// A galley in a box. (`Box` is Rust's.)
pub struct Panel {
    pub nodes: Vec<Node>,
    pub margins: Sides,
    /// Outside the border.
    pub width: Option<Sp>,
    pub height: Option<Sp>,
    /// Left, centre or right in the measure.
    pub align: Align,
    pub vertical_align: VerticalAlign,
    pub padding: Edges,
    pub paint: Paint,
    /// By default a short one is whole, and a tall one may break.
    pub keeps_together: Option<bool>,
    /// Its distances from the edges of the paper, if it is not in the flow.
    pub position: Option<Edges<Option<Sp>>>,
    /// In degrees, against the clock.
    pub angle: f64,
    pub location: Location,
}

impl Panel {
    pub fn new(paint: Paint, margins: Sides, location: Location) -> Self {
        Self {
            nodes: Vec::new(),
            margins,
            width: None,
            height: None,
            align: Align::Left,
            vertical_align: VerticalAlign::Top,
            padding: Edges::default(),
            paint,
            keeps_together: None,
            position: None,
            angle: 0.0,
            location,
        }
    }

    /// From its outer edges to its galley.
    pub fn insets(&self) -> Edges {
        let (padding, border) = (self.padding, self.paint.border);
        Edges {
            top: padding.top + border.top,
            right: padding.right + border.right,
            bottom: padding.bottom + border.bottom,
            left: padding.left + border.left,
        }
    }
}

/// Galleys side by side.
pub struct Row {
    pub cells: Vec<(Share, Vec<Node>)>,
    pub gap: Sp,
    pub margins: Sides,
    pub vertical_align: Option<VerticalAlign>,
    pub is_rtl: bool,
}

/// What a galley of a row gets of its width.
#[derive(Clone, Copy)]
pub enum Share {
    Fixed(Sp),
    Fraction(f64),
    Content,
}
