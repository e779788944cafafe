//! Slots, and the values in them that change from page to page.

use reglet_model::Location;
use reglet_model::length::Sp;

use super::Node;
use crate::masters::MasterId;

/// A value that is known only when pages have been made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Page,
    Pages,
    /// The running heading of the first level, at 0, or of the second.
    Heading(usize),
    /// The mark with this index in [`Marks`].
    Mark(usize),
}

/// A place in the document, as the number of marks that have been set before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment(pub u32);

/// The values that each mark takes in the course of the document.
#[derive(Default)]
pub struct Marks(pub Vec<MarkHistory>);

#[derive(Default)]
pub struct MarkHistory {
    pub name: String,
    /// That of the field of its name, if there is one.
    pub initial: Option<String>,
    /// What room is made for.
    pub longest: String,
    /// Each value with the first moment that has it.
    pub values: Vec<(Moment, String)>,
}

impl MarkHistory {
    /// Before it has any value, it has the first that it gets up to `limit`.
    pub fn at(&self, moment: Moment, limit: Moment) -> &str {
        let count = self.values.partition_point(|&(from, _)| from <= moment);
        let first = self.values.first().filter(|&&(from, _)| from <= limit).map(|(_, value)| value);
        let last = self.values[..count].last().map(|(_, value)| value);
        last.or(self.initial.as_ref()).or(first).map_or("", String::as_str)
    }
}

/// In the order of [`reglet_model::document::Master::slots`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SlotPlace {
    Header,
    Footer,
    Background,
    Foreground,
}

impl SlotPlace {
    pub const ALL: [Self; 4] = [Self::Header, Self::Footer, Self::Background, Self::Foreground];

    pub fn name(self) -> &'static str {
        ["header", "footer", "background", "foreground"][self as usize]
    }

    /// Whether it belongs to the start of its page, and not to the end.
    pub fn leads(self) -> bool {
        matches!(self, Self::Header | Self::Background)
    }

    pub fn is_in_margin(self) -> bool {
        matches!(self, Self::Header | Self::Footer)
    }
}

/// A slot of one master.
pub struct RecordedSlot {
    pub master: MasterId,
    pub place: SlotPlace,
    pub nodes: Vec<Node>,
    pub width: Sp,
    pub offset: Option<Sp>,
    /// One of its pages shows it as content.
    pub is_read: bool,
    /// It has a [`Field`].
    pub varies: bool,
    pub location: Location,
}
