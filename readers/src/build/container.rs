//! What can be open while blocks are read.

use reglet_model::document::{
    Align, Block, Cell, Column, Direction, Environment, Figure, Group, Heading, Inlines, Item, List, Row,
    Slot, Table,
};
use reglet_model::template::{ListKeys, Overrides};

use super::running::Running;

/// The attributes that any block can have.
#[derive(Debug, Default, PartialEq)]
pub struct Common {
    pub id: Option<String>,
    pub lang: Option<String>,
    pub dir: Option<Direction>,
    pub align: Option<Align>,
}

impl Common {
    /// Gives the block those of the attributes that it lacks.
    pub(super) fn apply(self, block: &mut Block) {
        block.id = block.id.take().or(self.id.map(Into::into));
        block.lang = block.lang.take().or(self.lang.map(Into::into));
        block.dir = block.dir.or(self.dir);
    }
}

/// The part of a table that rows go to.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Head,
    Body,
    Foot,
    /// No rows yet, but HTML's `colgroup`. Its own `span` counts until it has a `col`.
    Columns {
        has_col: bool,
    },
}

/// Settings for a table that is yet to be read.
#[derive(Default)]
pub struct TableOptions {
    pub caption: Option<Inlines>,
    pub header_columns: u16,
    pub style: Option<String>,
    pub columns: Vec<Column>,
}

/// Which of a master's slots.
#[derive(Clone, Copy, Default, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SlotKey {
    #[default]
    Header,
    Footer,
    Background,
    Foreground,
}

pub enum Container {
    /// Leaves no trace but its attributes.
    Plain,
    /// HTML's `p`.
    Paragraph,
    /// HTML's `pre`, with its language.
    Preformatted(Option<String>),
    Heading(Heading),
    /// The title or caption of the container around it.
    Title,
    Environment(Box<Environment>),
    Group(Box<Group>),
    /// A row of galleys, each of which is one of its blocks.
    SideBySide(Box<Row>),
    Figure(Box<Figure>),
    /// A list, and whether its numbers count down.
    List(Box<List>, bool),
    /// An item without its body.
    Item(Box<Item>),
    Term,
    Definition,
    Table(Box<Table>, Part),
    /// A table that only places its content, and leaves no more than that.
    Layout,
    AroundTable(Box<TableOptions>),
    Row(Vec<Cell>),
    Cell(Cell),
    /// A slot of the master of this name.
    Slot(String, SlotKey, Box<Slot>),
    /// Holds the text that it interrupts.
    Aside(Box<Running>),
}

impl Container {
    pub fn environment(name: &str) -> Self {
        Self::Environment(make!(Environment { name: name.into() }).into())
    }

    /// Whether it makes one node of the model together with `parent`, and so is no deeper.
    pub(super) fn is_part_of(&self, parent: &Self) -> bool {
        matches!(
            (parent, self),
            (Self::List(..), Self::Item(_) | Self::Term | Self::Definition)
                | (Self::Table(..), Self::Row(_))
                | (Self::Row(_), Self::Cell(_))
        )
    }

    pub(super) fn holds_text(&self) -> bool {
        matches!(self, Self::Paragraph | Self::Preformatted(_) | Self::Heading(_) | Self::Title | Self::Term)
    }
}

/// A list that is tight until a paragraph shows otherwise. `label` is a template such as `({a})`.
pub fn list(name: &str, start: Option<i64>, label: Option<String>) -> Container {
    let options = label.map(|label| Overrides::default().list(ListKeys::default().item_label(label)).into());
    let start = start.filter(|&start| start != 1);
    Container::List(make!(List { name: Some(name.into()), start, tight: true, options }).into(), false)
}
