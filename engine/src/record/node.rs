//! The vertical list as the galley records it, before any line is broken.

use reglet_model::Color;
use reglet_model::length::{Glue, Sp};
use reglet_style::keys::Start;

use super::{Gap, Indents, Moment, Panel, Paragraph, Row, Sides, Table, TableRow};
use crate::ids::AnchorId;
use crate::masters::MasterId;

pub enum Node {
    Paragraph(Paragraph),
    /// The space and the penalty before the next material.
    Gap(Gap),
    /// The same, where the space is the user's own and so replaces any other.
    UsersGap(Gap),
    /// The design would rather have a short page than a break before the next material.
    Avoid,
    /// Space that is kept at the top of a page.
    Strut(Sp),
    /// Pads the top of the next paragraph so that it and this much space below are a whole number of lines.
    Snap(Sp),
    /// A whatsit that goes with the next material.
    Mark(Mark),
    /// A whatsit that goes with the previous material.
    MarkPrevious(Mark),
    /// Set beside the first line of whatever comes next.
    Label(Box<Label>),
    /// Indents for the next lines, of as many paragraphs as it takes, with their serial number.
    Shape(u32, Indents),
    /// Ends the shapes from the one with this serial number on.
    EndShapes(u32),
    /// A rule of this thickness, in the middle of a line.
    Rule(Band, Sp),
    /// Paint behind the material up to the matching end.
    BeginBand(Band),
    EndBand,
    Table(Box<Table>),
    Panel(Box<Panel>),
    Row(Box<Row>),
    /// Material that is never broken, and may be set on a later page.
    Float(Box<Float>),
    Wrap(Box<Wrap>),
    /// Only at the top level: what follows is paginated apart from what came before.
    Section(Section),
}

/// Something without size whose page matters.
#[derive(Clone, Copy, Debug)]
pub enum Mark {
    Anchor(AnchorId),
    /// A call of the footnote with this index.
    Note(u32),
    /// A call of the margin note with this index.
    MarginNote(u32),
    /// Marks have been set.
    Moment(Moment),
    /// A line of the input ends here.
    SourceLine,
}

/// A strip of colour between two margins.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub margins: Sides,
    /// For a bar: its width from the left margin, or if negative from the right one.
    pub width: Option<Sp>,
    pub color: Color,
}

impl Band {
    /// Its left edge and its width in a galley of that width.
    pub fn extent(&self, galley: Sp) -> (Sp, Sp) {
        match self.width {
            None => (self.margins.left, (galley - self.margins.sum()).max(0)),
            Some(width @ 0..) => (self.margins.left, width),
            Some(width) => (galley - self.margins.right + width, -width),
        }
    }
}

/// An item's label, an equation's number or a drop cap: a paragraph in a narrow galley of its own.
pub struct Label {
    pub paragraph: Paragraph,
    /// From the galley's left edge to its own, or with `from_right` between the right edges.
    pub offset: Sp,
    pub from_right: bool,
    /// For an item: the margin that it hangs from. Its line starts no sooner.
    pub margin: Option<Sp>,
    pub width: Sp,
    /// How far its baseline is above that of the line.
    pub rise: Sp,
    /// Whether the line grows to hold it.
    pub has_strut: bool,
    /// How far it moves its line along.
    pub push: Sp,
    /// It moves with its line's skips, as in a centred list.
    pub follows_skips: bool,
    /// It is the number of one of several rows of a formula.
    pub numbers_a_row: bool,
    /// For a drop cap: how far it reaches below its line. It pushes the lines beside it too.
    pub depth: Option<Sp>,
}

impl Label {
    pub fn new(paragraph: Paragraph, offset: Sp, width: Sp) -> Self {
        Self {
            paragraph,
            offset,
            from_right: false,
            margin: None,
            width,
            rise: 0,
            has_strut: false,
            push: 0,
            follows_skips: false,
            numbers_a_row: false,
            depth: None,
        }
    }
}

pub struct Float {
    pub nodes: Vec<Node>,
    /// The space above and below it.
    pub skip: Glue,
}

/// Material at one side of the measure, which the next lines flow around.
pub struct Wrap {
    pub nodes: Vec<Node>,
    pub margins: Sides,
    pub width: Sp,
    /// The space between it and the text.
    pub gap: Sp,
    pub on_right: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Section {
    pub columns: u8,
    pub start: Start,
    /// The master that it selects.
    pub master: Option<MasterId>,
    /// The front matter ends here, and pages are numbered from 1 again.
    pub starts_body: bool,
    /// Its first page opens a chapter, and has no running head.
    pub is_opening: bool,
}

/// Every mark in a list, in the order of the text.
pub fn marks_in(nodes: &[Node]) -> Vec<Mark> {
    let mut found = Vec::new();
    gather_marks(nodes, &mut found);
    found
}

fn gather_marks(nodes: &[Node], found: &mut Vec<Mark>) {
    for node in nodes {
        match node {
            Node::Paragraph(paragraph) => found.extend(paragraph.marks.iter().map(|&(_, mark)| mark)),
            Node::Label(label) => found.extend(label.paragraph.marks.iter().map(|&(_, mark)| mark)),
            Node::Mark(mark) | Node::MarkPrevious(mark) => found.push(*mark),
            Node::Table(table) => {
                for cell in table.rows.iter().flat_map(TableRow::cells) {
                    gather_marks(&cell.nodes, found);
                }
            }
            Node::Row(row) => {
                for (_, nodes) in &row.cells {
                    gather_marks(nodes, found);
                }
            }
            Node::Panel(panel) => gather_marks(&panel.nodes, found),
            Node::Float(float) => gather_marks(&float.nodes, found),
            Node::Wrap(wrap) => gather_marks(&wrap.nodes, found),
            _ => {}
        }
    }
}
