//! The document: what readers make and the engine sets. Its serde form is Reglet's JSON format.

/// Declares a node's fields: all optional in JSON, left out when they have their default, and open to additions.
macro_rules! node {
    ($(#[$meta:meta])* pub struct $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty,)* }) => {
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        $(#[$meta])*
        #[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
        #[non_exhaustive]
        pub struct $name {
            $(
                $(#[$field_meta])*
                #[serde(skip_serializing_if = "crate::document::is_default")]
                pub $field: $type,
            )*
        }
    };
}

/// Declares a choice among names, the first of which is the default.
macro_rules! choice {
    ($(#[$meta:meta])* pub enum $name:ident { $(#[$first_meta:meta])* $first:ident, $($(#[$rest_meta:meta])* $rest:ident,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum $name {
            $(#[$first_meta])*
            #[default]
            $first,
            $($(#[$rest_meta])* $rest,)*
        }
    };
}

mod block;
mod blocks;
mod builder;
mod design;
mod form;
mod inline;
mod page;
mod rows;
mod sequence;
mod setters;
mod table;
mod table_style;

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use block::*;
pub use blocks::Blocks;
pub use design::*;
pub use form::*;
pub use inline::*;
pub use page::*;
pub use sequence::Inlines;
pub use table::*;
pub use table_style::*;

use crate::Location;

/// The version of the JSON format that this release writes. It reads this and every earlier one.
pub const FORMAT_VERSION: u32 = 1;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A structured document.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct Document {
    /// The version of the format: 1.
    pub version: u32,
    /// The title, the language and so on.
    #[serde(default, skip_serializing_if = "is_default")]
    pub metadata: Metadata,
    /// The content, in reading order.
    pub body: Blocks,
    /// Files to embed in the PDF.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub attachments: Vec<Attachment>,
    /// Page masters by name, laid over those of the style.
    #[serde(default, skip_serializing_if = "is_default")]
    pub masters: BTreeMap<String, Master>,
    /// Values that slots print: `{account}`. One that has the name of a mark is its value at the start.
    #[serde(default, skip_serializing_if = "is_default")]
    pub fields: Fields,
    /// Keys of a style file, for this document alone.
    #[serde(default, skip_serializing_if = "is_default")]
    pub style: StyleSettings,
    /// The input that it was read from.
    #[serde(skip)]
    pub location: Location,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            version: FORMAT_VERSION,
            metadata: Metadata::default(),
            body: Blocks::default(),
            attachments: Vec::new(),
            masters: BTreeMap::new(),
            fields: Fields::new(),
            style: StyleSettings::default(),
            location: Location::default(),
        }
    }
}

node! {
    /// Facts about the document as a whole.
    pub struct Metadata {
        /// The title; by default the first heading, else the name of the input.
        title: Option<String>,
        /// A second line of the title block.
        subtitle: Option<String>,
        /// The authors.
        authors: Vec<String>,
        /// The date, printed as written. In the form `2026-03-01` it is also the PDF's date.
        date: Option<String>,
        /// The language, as a BCP 47 tag.
        lang: Option<String>,
        /// The direction of the text; by default that of the language.
        dir: Option<Direction>,
        /// A short description.
        subject: Option<String>,
        /// Keywords.
        keywords: Vec<String>,
        /// Whether to print the title, subtitle, authors and date at the start.
        title_block: bool,
        /// Whether to put a table of contents at the start; by default as the style says.
        toc: Option<bool>,
        /// Whether to number headings; by default as the style says.
        number_headings: Option<bool>,
        /// The lines of the title block that have markup, notes or line breaks.
        printed: Printed,
    }
}

node! {
    /// Lines of the title block as they are printed. Each is used as long as it agrees with the plain value.
    pub struct Printed {
        /// The title.
        title: Option<Inlines>,
        /// The subtitle.
        subtitle: Option<Inlines>,
        /// The authors, perhaps with their affiliations.
        authors: Option<Inlines>,
    }
}

node! {
    /// A file embedded in the PDF.
    pub struct Attachment {
        /// Where to read it.
        src: String,
        /// Its name in the PDF; by default the last part of `src`.
        name: Option<String>,
        /// What it is, for people.
        description: Option<String>,
        /// Its media type; by default from its extension.
        media_type: Option<String>,
        /// How it relates to the document.
        relationship: Relationship,
        /// Makes the PDF a Factur-X (ZUGFeRD) invoice of this profile, with this file as its XML.
        factur_x: Option<FacturX>,
    }
}

choice! {
    /// The profiles of Factur-X 1.0 and ZUGFeRD 2.
    pub enum FacturX {
        /// The European standard, also called Comfort.
        #[serde(rename = "en-16931")]
        En16931,
        /// Minimum.
        Minimum,
        /// Basic, without lines.
        BasicWl,
        /// Basic.
        Basic,
        /// Extended.
        Extended,
        /// Germany's XRechnung.
        Xrechnung,
    }
}

choice! {
    /// How an attachment relates to the document: PDF's `AFRelationship`.
    pub enum Relationship {
        /// Not stated.
        Unspecified,
        /// What the document was made from.
        Source,
        /// The data behind a table or chart.
        Data,
        /// The same content in another form, such as an electronic invoice.
        Alternative,
        /// Material that adds to the document.
        Supplement,
    }
}

choice! {
    /// The direction in which lines run.
    pub enum Direction {
        /// Left to right.
        Ltr,
        /// Right to left.
        Rtl,
        /// That of the first letter.
        Auto,
    }
}

choice! {
    /// Horizontal alignment.
    pub enum Align {
        /// The side where lines start.
        Start,
        /// The middle.
        Center,
        /// The side where lines end.
        End,
        /// The left, in either direction.
        Left,
        /// The right, in either direction.
        Right,
        /// Both sides.
        Justify,
    }
}
