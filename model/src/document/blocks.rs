//! A sequence of blocks. One that is only some plain text, as most cells are, is kept as that text.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

use serde::{Serialize, Serializer};
use smol_str::SmolStr;

use super::{Block, BlockKind, Inline};
use crate::Location;

/// Blocks in reading order. A string converts to one paragraph.
#[derive(Clone, Default)]
pub struct Blocks(Stored);

#[derive(Clone)]
enum Stored {
    Blocks(Vec<Block>),
    Text(Box<Text>),
}

impl Default for Stored {
    fn default() -> Self {
        Self::Blocks(Vec::new())
    }
}

#[derive(Clone)]
struct Text {
    text: SmolStr,
    location: Location,
    /// Made if somebody looks at the blocks.
    blocks: OnceLock<Box<Blocks>>,
}

impl Text {
    fn paragraph(&self) -> Vec<Block> {
        vec![Block { location: self.location.spelled_out(), ..Block::paragraph(&*self.text) }]
    }
}

/// The text of a paragraph that has no markup and no attributes.
fn bare_text(block: &Block) -> Option<&str> {
    let Block {
        kind,
        id: None,
        lang: None,
        dir: None,
        continues: false,
        marks: None,
        space_before: None,
        ..
    } = block
    else {
        return None;
    };
    match kind {
        BlockKind::Paragraph(super::Paragraph {
            content,
            galley: None,
            drop_cap: None,
            raw: false,
            align: None,
            font: None,
        }) => match &content[..] {
            [Inline::Text(text)] if !text.is_empty() => Some(text),
            _ => None,
        },
        _ => None,
    }
}

impl Blocks {
    pub(super) fn of(blocks: Vec<Block>) -> Self {
        Self(Stored::Blocks(blocks))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Stored::Blocks(blocks) if blocks.is_empty())
    }

    /// One paragraph, or none for an empty text.
    #[doc(hidden)]
    pub fn of_text(text: &str, location: Location) -> Self {
        if text.is_empty() {
            return Self::default();
        }
        Self(Stored::Text(Box::new(Text { text: text.into(), location, blocks: OnceLock::new() })))
    }

    /// These blocks, in the least memory.
    #[doc(hidden)]
    pub fn compact(blocks: Vec<Block>) -> Self {
        match &blocks[..] {
            [only] if let Some(text) = bare_text(only) => Self::of_text(text, only.location.clone()),
            _ => blocks.into(),
        }
    }

    /// The text and its place, if it is kept as text. To look at it as blocks would take three times the memory.
    #[doc(hidden)]
    pub fn as_text(&self) -> Option<(&str, &Location)> {
        let Stored::Text(stored) = &self.0 else { return None };
        Some((&stored.text, &stored.location))
    }
}

impl From<String> for Blocks {
    fn from(text: String) -> Self {
        Self::of_text(&text, Location::default())
    }
}

impl Deref for Blocks {
    type Target = Vec<Block>;

    fn deref(&self) -> &Vec<Block> {
        match &self.0 {
            Stored::Blocks(blocks) => blocks,
            Stored::Text(text) => text.blocks.get_or_init(|| Box::new(Self::of(text.paragraph()))),
        }
    }
}

impl DerefMut for Blocks {
    fn deref_mut(&mut self) -> &mut Vec<Block> {
        if let Stored::Text(text) = &self.0 {
            self.0 = Stored::Blocks(text.paragraph());
        }
        match &mut self.0 {
            Stored::Blocks(blocks) => blocks,
            Stored::Text(_) => unreachable!("the text has just become a block"),
        }
    }
}

impl PartialEq for Blocks {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Debug for Blocks {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Blocks").field(&**self).finish()
    }
}

impl Serialize for Blocks {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Stored::Blocks(blocks) => blocks.serialize(serializer),
            Stored::Text(text) => text.paragraph().serialize(serializer),
        }
    }
}
