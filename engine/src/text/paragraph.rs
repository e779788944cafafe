//! A paragraph as it is recorded: its text, its runs and its parameters.

use std::sync::{Arc, Mutex, OnceLock};

use reglet_fonts::Font;
use reglet_graphics::Picture;
use reglet_model::Location;
use reglet_model::length::{Glue, Sp};

use super::{Format, Segment};
use crate::galley::{Displays, Mark, Node, Params};
use crate::navigation::{AnchorId, LinkId};
use crate::structure::NodeId;

/// Byte offsets into `text` are the coordinates that all stages share.
pub struct Paragraph {
    /// Each object stands in it as one character, so that the bidi algorithm can place it.
    pub text: Box<str>,
    pub runs: Box<[Run]>,
    pub marks: Box<[(u32, Mark)]>,
    pub params: Arc<Params>,
    /// The format whose strut every line has.
    pub format: Arc<Format>,
    pub location: Location,
    /// `None` takes the direction of the first letter.
    pub is_rtl: Option<bool>,
    pub displays: Displays,
    pub(super) segments: OnceLock<(Box<[Segment]>, bool)>,
}

/// Text with one format and one place in the tree, or one object.
pub struct Run {
    pub end: u32,
    pub slot: NodeId,
    pub link: Option<LinkId>,
    pub format: Arc<Format>,
    pub object: Option<Box<Object>>,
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
    Math(Box<MathPiece>),
    /// One line of text in a box. It takes `width`, and starts `shift` after the box does.
    Line {
        paragraph: Box<Paragraph>,
        width: Sp,
        natural: Sp,
        shift: Sp,
        drop: Sp,
    },
    Minipage {
        nodes: Vec<Node>,
        width: Sp,
        /// Its size at each width that it has been set to.
        extents: Mutex<Vec<Extent>>,
    },
    /// The number of an anchor's page, at the end of a box of at least this width.
    PageNumber(AnchorId, Sp),
}

/// A part of a formula that is not broken.
pub struct MathPiece {
    pub piece: reglet_math::Piece,
    pub fonts: Arc<[Font]>,
    /// The slot of each MathML node, if they are structure elements.
    pub slots: Option<Arc<[NodeId]>>,
}

impl Object {
    fn stand_in(&self) -> char {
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

/// Where new material belongs.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub slot: NodeId,
    pub link: Option<LinkId>,
    pub format: &'a Arc<Format>,
}

/// The horizontal list of a paragraph that has not ended.
#[derive(Default)]
pub struct HorizontalList {
    text: String,
    runs: Vec<Run>,
    marks: Vec<(u32, Mark)>,
    /// Whether a space here would separate anything.
    pub wants_space: bool,
}

impl HorizontalList {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn push_text(&mut self, text: &str, place: Place) {
        if text.is_empty() {
            return;
        }
        self.text.push_str(text);
        self.wants_space = !text.ends_with(' ') || place.format.look.verbatim;
        let goes_on = |run: &Run| {
            run.object.is_none()
                && (run.slot, run.link) == (place.slot, place.link)
                && Arc::ptr_eq(&run.format, place.format)
        };
        match self.runs.last_mut() {
            Some(run) if goes_on(run) => run.end = self.text.len() as u32,
            _ => self.push_run(None, place),
        }
    }

    pub fn push_object(&mut self, object: Object, place: Place) {
        let stand_in = object.stand_in();
        self.text.push(stand_in);
        self.wants_space = stand_in == '\u{fffc}' || (self.wants_space && stand_in != ' ');
        self.push_run(Some(Box::new(object)), place);
    }

    fn push_run(&mut self, object: Option<Box<Object>>, Place { slot, link, format }: Place) {
        self.runs.push(Run { end: self.text.len() as u32, slot, link, format: format.clone(), object });
    }

    pub fn append(&mut self, other: Self) {
        let offset = self.text.len() as u32;
        self.text.push_str(&other.text);
        self.runs.extend(other.runs.into_iter().map(|run| Run { end: run.end + offset, ..run }));
        self.marks.extend(other.marks.into_iter().map(|(at, mark)| (at + offset, mark)));
        self.wants_space = other.wants_space;
    }

    pub fn mark(&mut self, mark: Mark) {
        self.marks.push((self.text.len() as u32, mark));
    }

    /// TeX's `\unskip`: removes the last item if it is glue.
    pub fn unskip(&mut self) {
        let start = self.runs.iter().rev().nth(1).map_or(0, |run| run.end);
        let Some(run) = self.runs.last_mut() else { return };
        let is_glue = match run.object.as_deref() {
            None => self.text.ends_with(' ') && !run.format.look.verbatim,
            Some(object) => matches!(object, Object::Space(_) | Object::Glue(_) | Object::Leaders),
        };
        if is_glue {
            self.text.pop();
            run.end = self.text.len() as u32;
            if run.end == start {
                self.runs.pop();
            }
            self.wants_space = !self.text.is_empty() && !self.text.ends_with(' ');
            let end = self.text.len() as u32;
            self.marks.iter_mut().rev().take_while(|(at, _)| *at > end).for_each(|(at, _)| *at = end);
        }
    }

    pub fn finish(
        self,
        params: Arc<Params>,
        format: Arc<Format>,
        location: Location,
        is_rtl: Option<bool>,
    ) -> Paragraph {
        let (text, runs, marks) = (self.text.into(), self.runs.into(), self.marks.into());
        Paragraph {
            text,
            runs,
            marks,
            params,
            format,
            location,
            is_rtl,
            displays: Displays::default(),
            segments: OnceLock::new(),
        }
    }
}

impl From<Paragraph> for HorizontalList {
    fn from(paragraph: Paragraph) -> Self {
        Self {
            text: paragraph.text.into(),
            runs: paragraph.runs.into(),
            marks: paragraph.marks.into(),
            wants_space: true,
        }
    }
}

impl Paragraph {
    /// The paragraph with more material at its end.
    pub fn extended(self, tail: HorizontalList) -> Self {
        let (params, format, location) = (self.params.clone(), self.format.clone(), self.location.clone());
        let (is_rtl, displays) = (self.is_rtl, self.displays);
        let mut list = HorizontalList::from(self);
        list.append(tail);
        Self { displays, ..list.finish(params, format, location, is_rtl) }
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
