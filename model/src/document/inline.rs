//! Inlines: what runs along a line.

use std::borrow::Cow;
use std::fmt;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{self, MapAccess, Visitor, value::MapAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Blocks, Direction, FormField, Inlines, QrCode};
use crate::{Length, Location, Skip, TextStyle};

/// Declares [`Inline`], and beside it the tagged objects that are all of it but plain text.
macro_rules! inlines {
    ($($(#[$meta:meta])* $variant:ident($type:ty),)*) => {
        /// A piece of running text. In JSON it is a string, or an object with a `type`.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Inline {
            /// Plain text. Any run of spaces, tabs and line ends is one word space.
            Text(String),
            $($(#[$meta])* $variant($type),)*
        }

        #[derive(Deserialize, JsonSchema)]
        #[serde(tag = "type", rename_all = "kebab-case")]
        enum InlineObject {
            $($(#[$meta])* $variant($type),)*
        }

        impl From<InlineObject> for Inline {
            fn from(object: InlineObject) -> Self {
                match object {
                    $(InlineObject::$variant(fields) => Self::$variant(fields),)*
                }
            }
        }

        impl Serialize for Inline {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                #[derive(Serialize)]
                #[serde(tag = "type", rename_all = "kebab-case")]
                enum Borrowed<'a> {
                    $($variant(&'a $type),)*
                }
                match self {
                    Self::Text(text) => serializer.serialize_str(text),
                    $(Self::$variant(fields) => Borrowed::$variant(fields).serialize(serializer),)*
                }
            }
        }
    };
}

inlines! {
    /// Emphasis.
    Emphasis(Marked),
    /// Strong importance.
    Strong(Marked),
    /// Struck through.
    Strike(Marked),
    /// Underlined.
    Underline(Marked),
    /// A subscript.
    Subscript(Marked),
    /// A superscript.
    Superscript(Marked),
    /// Small capitals.
    SmallCaps(Marked),
    /// A quotation, set in the quotation marks of its language.
    Quote(Marked),
    /// Source code.
    Code(Code),
    /// Text with its own language, direction, font, anchor or expansion.
    Span(Box<Span>),
    /// A link.
    Link(Box<Link>),
    /// The number, page or title of something in the document, as a link to it.
    Reference(Box<Reference>),
    /// A footnote.
    Footnote(Box<Footnote>),
    /// A picture.
    Image(Box<Image>),
    /// A formula.
    Math(Box<Math>),
    /// Blocks in a box of their own width: an independent galley.
    Minipage(Box<Minipage>),
    /// A forced line break.
    LineBreak(Box<LineBreak>),
    /// Horizontal glue.
    Space(Box<Space>),
    /// A place where the line may break, at a cost.
    Penalty(Penalty),
    /// A QR code.
    QrCode(Box<QrCode>),
    /// A field of a form.
    FormField(Box<FormField>),
}

impl Inline {
    /// The running text inside it, if it is a kind that has any.
    pub fn content(&self) -> Option<&Inlines> {
        match self {
            Self::Emphasis(marked)
            | Self::Strong(marked)
            | Self::Strike(marked)
            | Self::Underline(marked)
            | Self::Subscript(marked)
            | Self::Superscript(marked)
            | Self::SmallCaps(marked)
            | Self::Quote(marked) => Some(&marked.content),
            Self::Span(span) => Some(&span.content),
            Self::Link(link) => Some(&link.content),
            _ => None,
        }
    }
}

impl<'de> Deserialize<'de> for Inline {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct StringOrObject;
        impl<'de> Visitor<'de> for StringOrObject {
            type Value = Inline;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a string or an object with a `type`")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Inline, E> {
                Ok(text.into())
            }

            fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Inline, A::Error> {
                InlineObject::deserialize(MapAccessDeserializer::new(fields)).map(Inline::from)
            }
        }
        deserializer.deserialize_any(StringOrObject)
    }
}

impl JsonSchema for Inline {
    fn schema_name() -> Cow<'static, str> {
        "Inline".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({ "anyOf": [{ "type": "string" }, generator.subschema_for::<InlineObject>()] })
    }
}

node! {
    /// Text with one kind of markup around it.
    pub struct Marked {
        /// The text.
        content: Inlines,
    }
}

node! {
    /// Source code within a line.
    pub struct Code {
        /// The code. Its spaces are kept.
        text: String,
    }
}

node! {
    /// Text with attributes.
    pub struct Span {
        /// The text.
        content: Inlines,
        /// The name by which links and references reach it.
        id: Option<String>,
        /// Its language, as a BCP 47 tag.
        lang: Option<String>,
        /// Its direction, isolated from the text around it.
        dir: Option<Direction>,
        /// Its font and colour.
        font: Option<TextStyle>,
        /// What the text stands for, if it is an abbreviation.
        expansion: Option<String>,
    }
}

node! {
    /// A link.
    pub struct Link {
        /// The text.
        content: Inlines,
        /// A URL, or `#` and an id of this document.
        target: String,
        /// What it leads to, for a screen reader; by default its text.
        title: Option<String>,
        /// Where it is in the input.
        #[serde(skip)]
        location: Location,
    }
}

node! {
    /// A cross-reference.
    pub struct Reference {
        /// The id of what it refers to.
        target: String,
        /// What it prints.
        form: ReferenceForm,
        /// Where it is in the input.
        #[serde(skip)]
        location: Location,
    }
}

choice! {
    /// What a cross-reference prints.
    pub enum ReferenceForm {
        /// The name and number, as in "Figure 2"; the title if there is no number; a footnote's mark.
        Label,
        /// The number alone.
        Number,
        /// The page number.
        Page,
        /// The text of the heading or caption.
        Title,
    }
}

node! {
    /// A footnote, at the place of its mark.
    pub struct Footnote {
        /// The note.
        body: Blocks,
        /// The name by which a reference repeats its mark.
        id: Option<String>,
    }
}

node! {
    /// A picture: PNG, JPEG, GIF, WebP, SVG or a page of a PDF.
    pub struct Image {
        /// A path for the resolver, or a `data:` URL.
        src: String,
        /// What a person who cannot see it needs to know. Required unless it is decorative.
        alt: Option<String>,
        /// It says nothing, and is hidden from screen readers.
        decorative: bool,
        /// Its width; by default its own. It is scaled down to fit in any case.
        width: Option<Length>,
        /// Its height. With a width too, the picture fits inside both.
        height: Option<Length>,
        /// Where it is in the input.
        #[serde(skip)]
        location: Location,
    }
}

node! {
    /// A formula, given as TeX or as MathML.
    pub struct Math {
        /// TeX source, without dollar signs.
        tex: Option<String>,
        /// A MathML `math` element, used if there is no `tex`.
        mathml: Option<String>,
        /// How it is spoken, in place of the generated text.
        alt: Option<String>,
        /// Gives a displayed formula a number. One with an id has a number anyway.
        numbered: bool,
        /// Where it is in the input.
        #[serde(skip)]
        location: Location,
    }
}

node! {
    /// An independent galley, set as a box in the line.
    pub struct Minipage {
        /// The content.
        body: Blocks,
        /// Its width; by default the measure.
        width: Option<Length>,
    }
}

node! {
    /// A forced line break.
    pub struct LineBreak {
        /// Extra space below the line.
        space: Option<Length>,
        /// Forbids a page break after the line.
        no_page_break: bool,
    }
}

node! {
    /// Horizontal glue, read as a space.
    pub struct Space {
        /// Its size.
        width: Skip,
    }
}

node! {
    /// A possible line break.
    pub struct Penalty {
        /// From -10000, which forces the break, to 10000, which forbids it.
        value: i32,
    }
}
