//! Turns PNG, JPEG, GIF, WebP, SVG and PDF files into PDF XObjects.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.
//!
//! The objects are fit for PDF/A-2, -3 and -4 under an sRGB output intent, and hold no marked content, so one
//! picture may be drawn many times.

#![warn(missing_docs)]

mod budget;
mod canvas;
mod format;
mod notes;
mod objects;
mod pdf;
mod qr;
mod raster;
mod svg;
mod typeface;
mod worker;

use std::sync::Arc;

use reglet_model::Limits;

use budget::Budget;
use format::Format;
use objects::Objects;

/// Why a file cannot be shown.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PictureError {
    /// The format or one of its features is not read. The text names it and says what to do.
    #[error("{0}")]
    Unsupported(String),
    /// The file breaks the rules of its format.
    #[error("{0}")]
    Damaged(String),
    /// The file is past one of the [`Limits`].
    #[error("the picture is past the {name} limit of {value}")]
    Limit {
        /// The name of the limit.
        name: &'static str,
        /// The setting of that limit.
        value: u64,
    },
}

/// Finds a font by comma-separated families, weight, whether it is italic and, for a fallback, the character
/// that it must have.
pub type FontLookup<'a> = dyn Fn(&str, u16, bool, Option<char>) -> Option<FontData> + Sync + 'a;

/// All that a picture may reach outside its own bytes.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The bounds on one picture, together with the pictures inside it.
    pub limits: &'a Limits,
    /// What is left for all the pictures of its document.
    pub budget: &'a reglet_model::budget::Budget,
    /// Reads a file that an SVG links to, given the `href` as written.
    pub resolve: &'a (dyn Fn(&str) -> Option<Vec<u8>> + Sync),
    /// Asked for the text of an SVG, and for that of a PDF whose font is not in it. Both become outlines.
    pub fonts: &'a FontLookup<'a>,
}

/// One face of a font file.
#[derive(Clone)]
pub struct FontData {
    /// The whole file.
    pub data: Arc<dyn AsRef<[u8]> + Send + Sync>,
    /// The face's place in a collection, else 0.
    pub index: u32,
}

/// A checked picture, ready to be added to any number of documents.
pub struct Picture {
    size: (f64, f64),
    notes: Vec<String>,
    objects: Objects,
    root: lopdf::ObjectId,
}

impl Picture {
    /// Reads a picture, telling its format from its content.
    pub fn decode(bytes: &[u8], context: &Context) -> Result<Self, PictureError> {
        Self::decode_page(bytes, None, context)
    }

    /// Reads a picture, or of a PDF file the page with this number, counted from 1.
    pub fn decode_page(bytes: &[u8], page: Option<usize>, context: &Context) -> Result<Self, PictureError> {
        Self::decode_within(bytes, page, context, &Budget::new(context), 0)
    }

    /// `level` counts the SVG pictures around this one.
    fn decode_within(
        bytes: &[u8],
        page: Option<usize>,
        context: &Context,
        budget: &Budget,
        level: u32,
    ) -> Result<Self, PictureError> {
        budget.bytes.check(bytes.len() as u64)?;
        match Format::of(bytes)? {
            Format::Png => raster::png::decode(bytes, budget),
            Format::Jpeg => raster::jpeg::decode(bytes, budget),
            Format::Gif => raster::gif::decode(bytes, budget),
            Format::WebP => raster::webp::decode(bytes, budget),
            Format::Pdf => pdf::decode(bytes, page, context, budget),
            Format::Svg => svg::decode(bytes, context, budget, level),
        }
    }

    /// Width and height in points, upright. A pixel is 1/96 inch unless the file gives a resolution.
    pub fn size(&self) -> (f64, f64) {
        self.size
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> usize {
        self.objects.bytes()
    }

    /// What was left out or approximated.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Adds the objects, their streams already compressed, and returns an XObject that paints the picture
    /// upright into the unit square.
    pub fn embed(&self, document: &mut lopdf::Document) -> lopdf::ObjectId {
        let base = document.max_id;
        for object in self.objects.renumbered(base) {
            document.add_object(object);
        }
        (base + self.root.0, 0)
    }
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Picture")
            .field("size", &self.size)
            .field("notes", &self.notes)
            .finish_non_exhaustive()
    }
}
