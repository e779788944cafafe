//! Page masters, and the values that their slots print.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{Block, Blocks, Cell, Document, PageBreak};
use crate::{Length, Location};

/// Values by name, which slots print in braces: `{account}`.
pub type Fields = BTreeMap<String, String>;

crate::keys! {
    /// A kind of page. What it leaves out is as in the master that it extends, or else as in the style's `page`.
    ///
    /// A document starts on the master `first` if there is one, and else on `default`.
    pub struct Master {
        /// The master that it starts from, slots included.
        extends: String,
        /// The master of the page after it; by default itself, and `default` after `first`.
        next: String,
        /// The size of the paper: a name such as `a4`, or `150mm x 230mm`.
        paper: String,
        /// Turns the paper on its side.
        landscape: bool,
        /// The margin on each side that has none of its own here.
        margin: Length,
        /// The top margin.
        margin_top: Length,
        /// The bottom margin.
        margin_bottom: Length,
        /// The left margin, or the inner one of a two-sided page.
        margin_left: Length,
        /// The right margin, or the outer one of a two-sided page.
        margin_right: Length,
        /// The number of columns.
        columns: u8,
        /// The space between columns.
        column_gap: Length,
        /// The digits of its page numbers.
        numbering: PageNumbering,
        /// The number of the page on which it is selected; by default pages count on.
        first_number: u32,
        /// What stands in the top margin, in place of the style's running head.
        header: Slot,
        /// What stands in the bottom margin, in place of the style's running foot.
        footer: Slot,
        /// What lies under the text. Its galley is the whole page.
        background: Slot,
        /// What lies over the text. Its galley is the whole page.
        foreground: Slot,
    }
}

node! {
    /// Blocks that every page of a master shows. Names in braces are filled in, and `{{` is a brace.
    pub struct Slot {
        /// The content.
        body: Blocks,
        /// More content, as Markdown.
        markdown: Option<String>,
        /// A screen reader reads it, once. Otherwise it is an artifact on every page.
        read: bool,
        /// Its distance from the top of the paper, or a footer's from the bottom.
        offset: Option<Length>,
        /// Where it is in the input.
        #[serde(skip)]
        location: Location,
    }
}

choice! {
    /// The digits of page numbers.
    pub enum PageNumbering {
        /// 1, 2, 3.
        #[serde(rename = "1")]
        Arabic,
        /// a, b, c.
        #[serde(rename = "a")]
        LowerAlpha,
        /// A, B, C.
        #[serde(rename = "A")]
        UpperAlpha,
        /// i, ii, iii.
        #[serde(rename = "i")]
        LowerRoman,
        /// I, II, III.
        #[serde(rename = "I")]
        UpperRoman,
    }
}

/// Keys of a style file, which are laid over the style that the document is built with.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct StyleSettings(#[doc(hidden)] pub Map<String, Value>);

impl Slot {
    /// A slot that screen readers pass over.
    pub fn new(body: impl Into<Blocks>) -> Self {
        Self { body: body.into(), ..Self::default() }
    }

    /// Makes screen readers read it, once.
    #[must_use]
    pub fn read_once(mut self) -> Self {
        self.read = true;
        self
    }

    /// Sets its distance from the edge of the paper.
    #[must_use]
    pub fn with_offset(mut self, offset: Length) -> Self {
        self.offset = Some(offset);
        self
    }
}

impl Master {
    /// Its header, footer, background and foreground.
    #[doc(hidden)]
    pub fn slots(&self) -> [Option<&Slot>; 4] {
        [&self.header, &self.footer, &self.background, &self.foreground].map(Option::as_ref)
    }
}

impl Document {
    /// Adds a page master.
    #[must_use]
    pub fn master(mut self, name: impl Into<String>, master: Master) -> Self {
        self.masters.insert(name.into(), master);
        self
    }

    /// Gives a value to a name that slots print in braces.
    #[must_use]
    pub fn field(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.fields.insert(name.into(), value.into());
        self
    }

    /// Sets a key of the style for this document, such as `font.size`. The build reports a wrong key or value.
    #[must_use]
    pub fn style_key(mut self, path: &str, value: impl Serialize) -> Self {
        insert(&mut self.style.0, path, serde_json::to_value(value).unwrap_or_default());
        self
    }
}

fn insert(table: &mut Map<String, Value>, path: &str, value: Value) {
    let Some((step, rest)) = path.split_once('.') else { return drop(table.insert(path.into(), value)) };
    let mut inner = match table.remove(step) {
        Some(Value::Object(inner)) => inner,
        _ => Map::new(),
    };
    insert(&mut inner, rest, value);
    table.insert(step.into(), inner.into());
}

impl Block {
    /// Starts a new page.
    pub fn page_break() -> Self {
        PageBreak::default().into()
    }

    /// Starts a new page of the named master.
    pub fn page(master: impl Into<String>) -> Self {
        PageBreak { master: Some(master.into()), ..PageBreak::default() }.into()
    }

    /// Sets a mark where the block starts.
    #[must_use]
    pub fn with_mark(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.marks.get_or_insert_default().insert(name.into(), value.into());
        self
    }
}

impl Cell {
    /// Sets a mark where the cell's row ends.
    #[must_use]
    pub fn with_mark(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.marks.get_or_insert_default().insert(name.into(), value.into());
        self
    }
}
