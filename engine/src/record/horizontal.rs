//! The horizontal list of a paragraph that is being filled.

use std::sync::{Arc, OnceLock};

use reglet_model::Location;

use super::{GalleyParams, Mark, Object, Paragraph, Part, Run};
use crate::ids::{LinkId, NodeId};
use crate::look::Format;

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

    /// Whether it has neither text nor marks.
    pub fn is_blank(&self) -> bool {
        self.text.is_empty() && self.marks.is_empty()
    }

    /// Whether it ends in a bracket or a quotation mark that no space follows.
    pub fn ends_in_opening(&self) -> bool {
        self.text.ends_with(['(', '[', '{', '„', '（'])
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
            for (at, _) in self.marks.iter_mut().rev().take_while(|(at, _)| *at > end) {
                *at = end;
            }
        }
    }

    pub fn finish(
        self,
        params: Arc<GalleyParams>,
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
            part: Part::default(),
            is_counted: false,
            segmentation: OnceLock::new(),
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
        let (is_rtl, part, is_counted) = (self.is_rtl, self.part, self.is_counted);
        let mut list = HorizontalList::from(self);
        list.append(tail);
        Self { part, is_counted, ..list.finish(params, format, location, is_rtl) }
    }
}
