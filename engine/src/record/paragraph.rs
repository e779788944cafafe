//! A paragraph as it is recorded: its text, its runs and its parameters.

use std::sync::{Arc, Mutex, OnceLock};

use reglet_fonts::{Em, Font, Shaper};
use reglet_graphics::Picture;
use reglet_model::Location;
use reglet_model::length::{Glue, Sp};

use super::{Displays, GalleyParams, Mark, Node};
use crate::ids::{AnchorId, LinkId, NodeId, WidgetId};
use crate::look::Format;

/// Byte offsets into `text` are the coordinates that all stages share.
pub struct Paragraph {
    /// Each object stands in it as one character, so that the bidi algorithm can place it.
    pub text: Box<str>,
    pub runs: Box<[Run]>,
    /// Each with the byte that it stands before.
    pub marks: Box<[(u32, Mark)]>,
    pub params: Arc<GalleyParams>,
    /// The format whose strut every line has.
    pub format: Arc<Format>,
    pub location: Location,
    /// `None` takes the direction of the first letter.
    pub is_rtl: Option<bool>,
    pub part: Part,
    /// A hook has been told its number of lines.
    pub is_counted: bool,
    /// Kept from the first time that the paragraph is shaped.
    pub(crate) segmentation: OnceLock<Segmentation>,
}

/// Where some lines stand in a paragraph that displayed formulas interrupt.
#[derive(Clone, Copy, Default)]
pub struct Part {
    pub is_formula: bool,
    /// An earlier part comes before it.
    pub goes_on: bool,
    /// It is text, and a formula comes next.
    pub is_interrupted: bool,
}

/// Text with one format and one place in the tree, or one object.
pub struct Run {
    /// The byte that it ends before.
    pub end: u32,
    pub slot: NodeId,
    pub link: Option<LinkId>,
    pub format: Arc<Format>,
    pub object: Option<Box<Object>>,
}

/// A paragraph's runs, split where their direction or their font changes.
pub(crate) struct Segmentation {
    pub segments: Box<[Segment]>,
    pub runs_leftward: bool,
}

/// A part of a run with one bidi level and one font.
pub(crate) struct Segment {
    /// The byte that it ends before.
    pub end: u32,
    /// The index of its run.
    pub run: u32,
    pub level: u8,
    /// Whether the space is that of the run's first font, since this one has none to embed.
    pub borrows_space: bool,
    /// The glyph and the width of a word space.
    pub space_glyph: u16,
    pub space: Em,
    /// `None` for an object, or a character that no font has.
    pub shaper: Option<Arc<Shaper>>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    pub width: Sp,
    pub height: Sp,
    pub depth: Sp,
}

pub enum Object {
    /// An empty box.
    Strut(Extent),
    /// Glue that reads as a space.
    Space(Glue),
    /// Glue that reads as nothing.
    Glue(Glue),
    /// Dots that fill the line, and read as a space.
    Leaders,
    Penalty(i32),
    /// A forced break, which reads as a space.
    Break {
        fill: Glue,
        space_below: Sp,
        no_page_break: bool,
    },
    /// Opens or closes a bidi isolate.
    Isolate(char),
    Picture(Arc<Picture>, Extent),
    Widget(WidgetId, Extent),
    Math(Box<MathPiece>),
    Line(Box<LineBox>),
    Minipage {
        nodes: Vec<Node>,
        width: Sp,
        /// Its size at each width that it has been set to.
        extents: Mutex<Vec<Extent>>,
    },
    /// The number of an anchor's page, at the end of a box of at least this width.
    PageNumber(AnchorId, Sp),
    /// With the text that stands in for it until there are pages.
    Field(Box<(super::Field, String)>),
}

/// One line of text in a box.
pub struct LineBox {
    pub paragraph: Paragraph,
    /// The width of the text.
    pub natural: Sp,
    /// The room that the box takes.
    pub width: Sp,
    /// How far the text starts after the box does.
    pub shift: Sp,
    /// How far its baseline is below that of the line around it.
    pub drop: Sp,
}

/// A part of a formula that is not broken.
pub struct MathPiece {
    pub piece: reglet_math::Piece,
    pub fonts: Arc<[Font]>,
    /// The slot of each MathML node, if they are structure elements.
    pub slots: Option<Arc<[NodeId]>>,
    pub location: Location,
}

impl Object {
    pub(super) fn stand_in(&self) -> char {
        match self {
            Self::Space(_) | Self::Leaders | Self::Break { .. } => ' ',
            Self::Strut(_) | Self::Glue(_) | Self::Penalty(_) => '\u{200b}',
            Self::Isolate(control) => *control,
            _ => '\u{fffc}',
        }
    }

    pub fn empty_box(width: Sp) -> Self {
        Self::Strut(Extent { width, ..Extent::default() })
    }
}

impl Paragraph {
    pub fn displays(&self) -> Displays {
        Displays { before: self.part.goes_on && !self.part.is_formula, after: self.part.is_interrupted }
    }

    pub fn formulas(&self) -> impl Iterator<Item = (&Run, &MathPiece)> {
        self.runs.iter().filter_map(|run| match run.object.as_deref()? {
            Object::Math(math) => Some((run, &**math)),
            _ => None,
        })
    }

    /// Whether nothing in it forces a break or is a galley of its own.
    pub fn is_one_line(&self) -> bool {
        let is_tall = |object: &Object| {
            matches!(object, Object::Break { .. } | Object::Minipage { .. } | Object::Picture(..))
        };
        !self.runs.iter().filter_map(|run| run.object.as_deref()).any(is_tall)
    }

    /// The marks of the line with these bytes.
    pub fn marks_in(&self, start: u32, end: u32) -> &[(u32, Mark)] {
        let before = |offset: u32| self.marks.partition_point(|&(at, _)| at < offset);
        &self.marks
            [before(start)..if end as usize == self.text.len() { self.marks.len() } else { before(end) }]
    }

    /// The runs that the line with these bytes has a part of.
    pub fn runs_in(&self, start: u32, end: u32) -> &[Run] {
        let first = self.runs.partition_point(|run| run.end <= start);
        let last = self.runs.partition_point(|run| run.end < end);
        &self.runs[first..(last + 1).clamp(first, self.runs.len())]
    }

    /// The place in the input of a byte, to the line.
    pub fn locate(&self, offset: usize) -> Location {
        let before = self.marks.iter().take_while(|&&(at, _)| at as usize <= offset);
        match (
            self.location.line(),
            before.filter(|(_, mark)| matches!(mark, Mark::SourceLine)).count() as u32,
        ) {
            (Some(line), lines @ 1..) => self.location.at(line + lines, 1),
            _ => self.location.clone(),
        }
    }
}
