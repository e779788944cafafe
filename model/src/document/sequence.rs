//! Sequences of inlines and of blocks, for which a bare string can stand.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Deref, DerefMut};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{self, SeqAccess, Visitor, value::SeqAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize};

use super::{Block, Blocks, Inline};

macro_rules! sequence {
    ($name:ident of $item:ident, $expecting:literal) => {
        impl From<Vec<$item>> for $name {
            fn from(mut items: Vec<$item>) -> Self {
                // A large table has hundreds of thousands of one-item sequences.
                items.shrink_to_fit();
                Self::of(items)
            }
        }

        impl<const N: usize> From<[$item; N]> for $name {
            fn from(items: [$item; N]) -> Self {
                Self::of(items.into())
            }
        }

        impl From<$item> for $name {
            fn from(item: $item) -> Self {
                Self::of(vec![item])
            }
        }

        impl From<&str> for $name {
            fn from(text: &str) -> Self {
                text.to_owned().into()
            }
        }

        impl From<&String> for $name {
            fn from(text: &String) -> Self {
                text.clone().into()
            }
        }

        impl FromIterator<$item> for $name {
            fn from_iter<I: IntoIterator<Item = $item>>(items: I) -> Self {
                Vec::from_iter(items).into()
            }
        }

        impl IntoIterator for $name {
            type Item = $item;
            type IntoIter = std::vec::IntoIter<$item>;

            fn into_iter(mut self) -> Self::IntoIter {
                std::mem::take(&mut *self).into_iter()
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                struct StringOrArray;
                impl<'de> Visitor<'de> for StringOrArray {
                    type Value = $name;

                    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                        f.write_str($expecting)
                    }

                    fn visit_str<E: de::Error>(self, text: &str) -> Result<$name, E> {
                        Ok(text.into())
                    }

                    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<$name, A::Error> {
                        Vec::<$item>::deserialize(SeqAccessDeserializer::new(items)).map($name::from)
                    }
                }
                deserializer.deserialize_any(StringOrArray)
            }
        }

        impl JsonSchema for $name {
            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(generator: &mut SchemaGenerator) -> Schema {
                json_schema!({
                    "description": $expecting,
                    "anyOf": [{ "type": "string" }, generator.subschema_for::<Vec<$item>>()],
                })
            }
        }
    };
}

sequence!(Inlines of Inline, "a string or an array of inlines");
sequence!(Blocks of Block, "a string or an array of blocks");

/// Running text. A string converts to it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Inlines(Vec<Inline>);

impl Deref for Inlines {
    type Target = Vec<Inline>;

    fn deref(&self) -> &Vec<Inline> {
        &self.0
    }
}

impl DerefMut for Inlines {
    fn deref_mut(&mut self) -> &mut Vec<Inline> {
        &mut self.0
    }
}

impl From<String> for Inlines {
    fn from(text: String) -> Self {
        if text.is_empty() { Self::default() } else { Inline::from(text).into() }
    }
}

impl From<Inlines> for Blocks {
    fn from(content: Inlines) -> Self {
        Block::paragraph(content).into()
    }
}

impl From<Inline> for Blocks {
    fn from(content: Inline) -> Self {
        Block::paragraph(content).into()
    }
}

impl Inlines {
    fn of(items: Vec<Inline>) -> Self {
        Self(items)
    }

    /// The text without its markup and footnotes, with white space collapsed.
    pub fn plain_text(&self) -> String {
        let mut text = String::new();
        let mut stack = vec![self.iter()];
        while let Some(inlines) = stack.last_mut() {
            match inlines.next() {
                None => drop(stack.pop()),
                Some(Inline::Text(words)) => text.push_str(words),
                Some(Inline::Code(code)) => text.push_str(&code.text),
                Some(Inline::Math(math)) => {
                    text.push_str(math.alt.as_ref().or(math.tex.as_ref()).map_or("", |s| s))
                }
                Some(Inline::Image(image)) => text.push_str(image.alt.as_deref().unwrap_or("")),
                Some(Inline::LineBreak(_) | Inline::Space(_)) => text.push(' '),
                Some(other) => stack.extend(other.content().map(|content| content.iter())),
            }
        }
        text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
    }
}
