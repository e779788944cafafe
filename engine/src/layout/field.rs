//! The text of fields, on the page that is being set.

use std::sync::Arc;

use reglet_model::Location;
use reglet_model::length::{Glue, Sp};

use super::Layouter;
use crate::ids::NodeId;
use crate::look::Format;
use crate::record::{Field, GalleyParams, HorizontalList, Marks, Measurer, Moment, Paragraph, Place};

/// In bytes: no heading that is longer is tried whole.
const LONGEST_HEADING: usize = 400;

/// What the fields stand for at one edge of one page.
#[derive(Clone)]
pub struct FieldValues<'a> {
    pub page: String,
    pub pages: String,
    pub headings: [&'a str; 2],
    pub marks: &'a Marks,
    pub moment: Moment,
    /// That of the foot of the page.
    pub last_moment: Moment,
}

impl FieldValues<'_> {
    pub fn of(&self, field: Field) -> &str {
        match field {
            Field::Page => &self.page,
            Field::Pages => &self.pages,
            Field::Heading(level) => self.headings[level],
            Field::Mark(index) => self.marks.0[index].at(self.moment, self.last_moment),
        }
    }
}

/// Plain text as a paragraph with no settings but a free end.
pub fn plain_paragraph(text: &str, format: &Arc<Format>, slot: NodeId) -> Paragraph {
    let (mut params, mut list) = (GalleyParams::default(), HorizontalList::default());
    params.breaking.par_fill_skip = Glue::FIL;
    list.push_text(text, Place { slot, link: None, format });
    list.finish(Arc::new(params), format.clone(), Location::default(), None)
}

impl Layouter<'_> {
    /// A field as one line, or its stand-in while there are no pages. Only a heading is ever shortened.
    pub fn field(
        &self,
        (field, stand_in): &(Field, String),
        format: &Arc<Format>,
        measure: Sp,
        slot: NodeId,
    ) -> Paragraph {
        let text = self.fields.map_or(stand_in.as_str(), |values| values.of(*field));
        match field {
            Field::Heading(_) => plain_paragraph(&self.shortened(text, format, measure), format, slot),
            _ => plain_paragraph(text, format, slot),
        }
    }

    /// Text that is wider than `width` loses words from its end.
    pub fn shortened(&self, text: &str, format: &Arc<Format>, width: Sp) -> String {
        let mut end = text.floor_char_boundary(LONGEST_HEADING);
        loop {
            let shown = format!("{}{}", text[..end].trim_end(), if end < text.len() { "…" } else { "" });
            let natural = self.natural_width(&plain_paragraph(&shown, format, NodeId::ARTIFACT));
            if end == 0 || natural <= width {
                return shown;
            }
            end = text.floor_char_boundary((end as Sp * width.max(0) / natural.max(1)) as usize);
            end = text[..end].rfind(' ').unwrap_or(end);
        }
    }
}
