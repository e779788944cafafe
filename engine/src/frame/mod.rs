//! Material that has its size and its place.

mod slice;
mod table;

use std::ops::Range;
use std::sync::Arc;

use reglet_model::Color;
use reglet_model::length::Sp;

pub use slice::*;
pub use table::{ColumnPlan, RowPlace};

use crate::linebreak::INFINITE_PENALTY;
use crate::masters::MasterId;
use crate::record::{Mark, Moment, Paint, Paragraph, Table};

/// A line is a range of its paragraph. Its glyphs are placed only when its page is painted.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub paragraph: &'a Paragraph,
    /// Its bytes of the paragraph's text.
    pub start: u32,
    pub end: u32,
    /// Its edge, from that of the galley. Lengths are narrow here, since a book has many lines.
    pub left: i32,
    pub width: i32,
    /// The width to which its pictures and formulas were scaled down.
    pub measure: i32,
    /// From its top.
    pub baseline: i32,
    /// How far its skips move its text from the edge where it starts.
    pub lead: i32,
    /// The rigid glue that last-line fit puts at the end of the paragraph.
    pub fitted_fill: Option<i32>,
    pub ends_in_hyphen: bool,
    pub is_last: bool,
    /// Its paragraph fitted only with breaks anywhere, so that it may be too loose to justify.
    pub is_rescued: bool,
}

#[derive(Clone, Default)]
pub enum Content<'a> {
    #[default]
    Empty,
    Line(Line<'a>),
    /// As tall as its place.
    Rule(Sp, Color),
    /// A rule down a table, which a cut between pages may part.
    Upright(Sp, Color),
    /// A rule that is painted under all text.
    Background(Sp, Color),
    /// The paint of a box of this width.
    Shape(Sp, Box<Paint>),
    /// Its place is from the top left of the paper.
    OnPage(Box<Placed<'a>>),
    /// Turned around its own origin, by so many degrees against the clock.
    Turned(f64, Box<Placed<'a>>),
    Mark(Mark),
    Frame(Box<[Placed<'a>]>),
    Scaled(f64, Box<Content<'a>>),
    /// A table's head on a later page, which is an artifact there.
    Repeat(Arc<Content<'a>>),
    /// A table's continued rows. They are set when their page is painted, with the marks of that moment.
    Continued(&'a Table, Arc<ColumnPlan>, Moment),
    /// A plain row of a table, which is set when its page is painted.
    Row(RowPlace<'a>),
}

/// Content with the position of its top left corner. y grows downward.
#[derive(Clone)]
pub struct Placed<'a> {
    pub x: Sp,
    pub y: Sp,
    pub height: Sp,
    pub content: Content<'a>,
}

/// A strip of colour behind a slice.
#[derive(Clone, Copy)]
pub struct Strip {
    pub x: Sp,
    pub width: Sp,
    pub color: Color,
    /// The slice before has it too, so it also covers the glue between them.
    pub goes_on: bool,
}

/// What few slices have.
#[derive(Clone, Default)]
pub struct Extra<'a> {
    pub strips: Vec<Strip>,
    /// Set above the slice when it starts a page.
    pub repeat: Option<Arc<Content<'a>>>,
    /// The part of the slice's `resume` that only the repeat needs.
    pub repeat_height: Sp,
    /// Set below the slice when it ends a page, in the room of its overhang.
    pub carry: Option<Box<Placed<'a>>>,
}

/// What a slice shows.
#[derive(Clone, Default)]
pub struct Body<'a> {
    pub content: Content<'a>,
    /// Of its first line, from its top.
    pub baseline: Option<i32>,
    pub extra: Option<Box<Extra<'a>>>,
}

/// A slice with what it shows.
pub type Piece<'a> = Slice<Body<'a>>;

impl Piece<'_> {
    /// Moves all that it shows to the right.
    pub fn shift(&mut self, x: Sp) {
        let (body, height) = (&mut self.content, self.height);
        let moved = |content| Content::Frame([Placed { x, y: 0, height, content }].into());
        body.content = moved(std::mem::take(&mut body.content));
        if let Some(extra) = &mut body.extra {
            extra.repeat = extra.repeat.take().map(|head| Arc::new(moved(Arc::unwrap_or_clone(head))));
            if let Some(carry) = &mut extra.carry {
                carry.x += x;
            }
            for strip in &mut extra.strips {
                strip.x += x;
            }
        }
    }
}

/// Slices that are stacked for good.
#[derive(Clone, Default)]
pub struct Frame<'a> {
    pub items: Vec<Placed<'a>>,
    pub height: Sp,
    pub baseline: Option<Sp>,
}

impl<'a> Frame<'a> {
    pub fn natural(slices: impl IntoIterator<Item = Piece<'a>>) -> Self {
        let mut frame = Self::default();
        for (index, slice) in slices.into_iter().enumerate() {
            frame.append(if index == 0 { 0 } else { slice.glue.width }, slice);
        }
        frame
    }

    /// The same, but slices that no page may part all reach to the foot of the last, so that no cut falls between
    /// them. A run of them that is taller than `tallest` may be parted after all.
    pub fn tied(slices: Vec<Piece<'a>>, tallest: Sp) -> Self {
        let (mut frame, mut first, mut top) = (Self::default(), 0, 0);
        let (mut is_overhung, mut ties) = (false, Vec::new());
        for (index, slice) in slices.into_iter().enumerate() {
            let space = if index == 0 { 0 } else { slice.glue.width };
            let is_short = frame.height + space + slice.height - top <= tallest;
            let is_tied = index > 0 && (is_overhung || (slice.penalty >= INFINITE_PENALTY && is_short));
            if !is_tied {
                (first, top) = (frame.items.len(), frame.height + space);
            }
            is_overhung =
                slice.overhang > 0 && slice.content.extra.as_ref().is_none_or(|it| it.carry.is_none());
            let rise = rise_of(&slice);
            frame.append(space, slice);
            if let Some(item) = frame.items.pop_if(|_| rise > 0) {
                let (y, height) = (item.y - rise, item.height + rise);
                let content = Content::Frame([Placed { y: rise, ..item }].into());
                frame.items.push(Placed { x: 0, y, height, content });
            }
            if is_tied {
                ties.pop_if(|tie: &mut (Range<usize>, Sp)| tie.0.start == first);
                ties.push((first..frame.items.len(), frame.height));
            }
        }
        for (items, bottom) in ties {
            for item in
                frame.items[items].iter_mut().filter(|item| !matches!(item.content, Content::Background(..)))
            {
                item.height = bottom - item.y;
            }
        }
        frame
    }

    /// Adds a slice at the bottom, below `space`.
    pub fn append(&mut self, space: Sp, slice: Piece<'a>) {
        let (y, height) = (self.height + space, slice.height);
        for strip in slice.content.extra.iter().flat_map(|extra| &extra.strips) {
            let above = if strip.goes_on { space } else { 0 };
            let content = Content::Background(strip.width, strip.color);
            self.items.push(Placed { x: strip.x, y: y - above, height: height + above, content });
        }
        self.baseline = self.baseline.or(slice.content.baseline.map(|baseline| y + Sp::from(baseline)));
        self.items.push(Placed { x: 0, y, height, content: slice.content.content });
        self.height = y + height;
    }

    pub fn placed(self, x: Sp, y: Sp) -> Placed<'a> {
        Placed { x, y, height: self.height, content: Content::Frame(self.items.into()) }
    }
}

/// How far a band of a row reaches above its own top.
fn rise_of(slice: &Piece) -> Sp {
    slice.resume - slice.content.extra.as_ref().map_or(0, |extra| extra.repeat_height)
}

impl<'a> Content<'a> {
    /// Visits each leaf with its position. Repeats are passed over.
    pub fn visit(&self, x: Sp, y: Sp, each: &mut dyn FnMut(&Content<'a>, Sp, Sp)) {
        match self {
            Self::Frame(items) => {
                for item in items {
                    item.content.visit(x + item.x, y + item.y, each);
                }
            }
            Self::Scaled(scale, content) => {
                let scaled = |length: Sp| (length as f64 * scale) as Sp;
                content.visit(0, 0, &mut |leaf, dx, dy| each(leaf, x + scaled(dx), y + scaled(dy)));
            }
            Self::OnPage(item) => item.content.visit(item.x, item.y, each),
            Self::Turned(_, item) => item.content.visit(x + item.x, y + item.y, each),
            leaf => each(leaf, x, y),
        }
    }

    pub fn visit_marks(&self, x: Sp, y: Sp, each: &mut impl FnMut(Mark, Sp, Sp)) {
        self.visit(x, y, &mut |leaf, x, y| match leaf {
            Content::Mark(mark) => each(*mark, x, y),
            Content::Line(line) => {
                for &(_, mark) in line.paragraph.marks_in(line.start, line.end) {
                    each(mark, x + Sp::from(line.left), y);
                }
            }
            _ => {}
        });
    }
}

/// A page with its material in place. Positions are from the top left of the text block.
#[derive(Default)]
pub struct Sheet<'a> {
    pub items: Vec<Placed<'a>>,
    pub master: MasterId,
    /// The master that was last selected, for which its text has been set.
    pub selected: MasterId,
    /// That was on this page.
    pub selects_master: bool,
    /// It opens the document or a chapter, and has no running head.
    pub is_opening: bool,
    /// Some of its text is in columns.
    pub has_columns: bool,
    /// Left empty so that a chapter can start on the right.
    pub is_blank: bool,
    /// The front matter ends before it.
    pub starts_body: bool,
}

/// A length as lines and glyphs keep it.
pub fn narrow(length: Sp) -> i32 {
    length.clamp(i32::MIN.into(), i32::MAX.into()) as i32
}
