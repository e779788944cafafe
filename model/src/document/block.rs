//! Blocks: what stacks down the page.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Align, Blocks, Boxed, Direction, Fields, Inlines, Math, Row, RuleStyle, Table, is_default};
use crate::galley::GalleySettings;
use crate::template::Overrides;
use crate::{Length, Location, Skip, TextStyle};

/// A block, with the attributes that any kind can have.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Block {
    /// What it is.
    #[serde(flatten)]
    pub kind: BlockKind,
    /// The name by which links and references reach it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub id: Option<Box<str>>,
    /// Its language, as a BCP 47 tag.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lang: Option<Box<str>>,
    /// Its direction; by default that of `lang`, else as around it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dir: Option<Direction>,
    /// No `\par` comes before it: a display that continues is inside the paragraph before, and
    /// text that continues goes on with that paragraph after the display, unindented.
    #[serde(default, skip_serializing_if = "is_default")]
    pub continues: bool,
    /// Values that slots print from here on.
    #[serde(default, skip_serializing_if = "is_default")]
    pub marks: Option<Box<Fields>>,
    /// The space above it, in place of the design's.
    #[serde(default, skip_serializing_if = "is_default")]
    pub space_before: Option<Box<Skip>>,
    /// Where it starts in the input.
    #[serde(skip)]
    pub location: Location,
}

/// The kinds of block.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BlockKind {
    /// Running text.
    Paragraph(Paragraph),
    /// A heading.
    Heading(Heading),
    /// A list.
    List(Box<List>),
    /// Any environment of the style: `quote`, `center`, `theorem` and so on.
    Environment(Box<Environment>),
    /// Source code, line by line.
    Code(Box<CodeBlock>),
    /// A table.
    Table(Box<Table>),
    /// Content with a caption, which may float.
    Figure(Box<Figure>),
    /// A displayed formula.
    Math(Box<Math>),
    /// Blocks that share attributes, galley settings or columns.
    Group(Box<Group>),
    /// Changes the galley for what follows.
    Galley(Box<GalleySettings>),
    /// The table of contents.
    Contents(Contents),
    /// A horizontal rule.
    Rule(Rule),
    /// Starts a new page or column.
    PageBreak(PageBreak),
    /// Blocks in a box.
    Box(Box<Boxed>),
    /// Galleys side by side.
    Row(Box<Row>),
}

node! {
    /// Running text.
    pub struct Paragraph {
        /// The text.
        content: Inlines,
        /// Galley settings for this paragraph alone.
        galley: Option<Box<GalleySettings>>,
        /// Sets the first letter so many lines deep.
        drop_cap: Option<u8>,
        /// Runs no paragraph hooks but the galley's begin hook, and gets no `text-unit`.
        raw: bool,
        /// Its alignment. With one, its first line is not indented.
        align: Option<Align>,
        /// Its font and colour.
        font: Option<Box<TextStyle>>,
    }
}

node! {
    /// A heading.
    pub struct Heading {
        /// From 1 to 6.
        level: u8,
        /// The text.
        content: Inlines,
        /// Gets no number, even if other headings do.
        unnumbered: bool,
        /// Is left out of the table of contents.
        unlisted: bool,
        /// Its alignment, in place of the style's.
        align: Option<Align>,
        /// It is an appendix, and has a letter.
        appendix: bool,
        /// The value of its counter, from which later headings count on.
        number: Option<u32>,
    }
}

node! {
    /// A list.
    pub struct List {
        /// The environment that sets it: `itemize` (the default), `enumerate`, `description` or one of the style's own.
        name: Option<String>,
        /// The items.
        items: Vec<Item>,
        /// The first number.
        start: Option<i64>,
        /// No space is added between its items.
        tight: bool,
        /// Template keys changed for this list.
        options: Option<Box<Overrides>>,
    }
}

node! {
    /// An item of a list.
    pub struct Item {
        /// The label, in place of the list's own: the term of a description.
        label: Option<Inlines>,
        /// Its number, from which the later items count on.
        number: Option<i64>,
        /// Makes it a task, done or not.
        checked: Option<bool>,
        /// The name by which links and references reach it. A reference prints its number in full.
        id: Option<String>,
        /// The content.
        body: Blocks,
    }
}

node! {
    /// A use of one of the style's environments.
    pub struct Environment {
        /// The name of the blockenv instance.
        name: String,
        /// A note after the heading, such as a theorem's name; the heading itself if the environment has none.
        title: Option<Inlines>,
        /// The number in its heading, in place of the counter's. With an empty one it has none.
        number: Option<String>,
        /// A description that is read in place of the body, which makes it a `Figure`.
        alt: Option<String>,
        /// The content.
        body: Blocks,
        /// Template keys changed for this use.
        options: Option<Box<Overrides>>,
    }
}

node! {
    /// Source code.
    pub struct CodeBlock {
        /// The lines, separated by line feeds, with none after the last.
        text: String,
        /// The name or file extension of its language, for syntax colours.
        language: Option<String>,
    }
}

node! {
    /// Content with a caption.
    pub struct Figure {
        /// The content: most often a paragraph with one image.
        body: Blocks,
        /// The caption.
        caption: Option<Inlines>,
        /// The name and the number of its caption, in place of Reglet's.
        label: Option<CaptionLabel>,
        /// Where it goes; by default as the style says.
        placement: Option<Placement>,
        /// The width that it takes when text wraps around it.
        width: Option<Length>,
    }
}

node! {
    /// What a caption starts with, as its author has it.
    pub struct CaptionLabel {
        /// The name, such as "Listing" or "Fig.". Captions of one name are counted together.
        name: Option<String>,
        /// The number, such as "2-1". With an empty one the caption has no label.
        number: Option<String>,
    }
}

choice! {
    /// Where a figure goes on the page. It is read at its place in the source in every case.
    pub enum Placement {
        /// In place.
        Here,
        /// In place if it fits, else at the top of a later page.
        Float,
        /// At the left, with text around it.
        Left,
        /// At the right, with text around it.
        Right,
        /// In place, across all columns.
        Span,
    }
}

node! {
    /// Blocks that share attributes. Galley settings made inside end with it.
    pub struct Group {
        /// The content.
        body: Blocks,
        /// Sets the content in so many columns.
        columns: Option<u8>,
    }
}

node! {
    /// The table of contents.
    pub struct Contents {
        /// The deepest level listed; by default as the style says.
        depth: Option<u8>,
        /// What it lists.
        of: Listing,
    }
}

choice! {
    /// What a table of contents lists.
    pub enum Listing {
        /// The headings.
        Headings,
        /// The figures that have a caption.
        Figures,
        /// The tables that have a caption.
        Tables,
    }
}

node! {
    /// A horizontal rule between parts of the text.
    pub struct Rule {
        /// Its look, over the style's.
        options: Option<Box<RuleStyle>>,
    }
}

node! {
    /// A forced break.
    pub struct PageBreak {
        /// Ends only the column.
        column: bool,
        /// The master of the new page.
        master: Option<String>,
    }
}
