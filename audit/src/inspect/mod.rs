//! Reads the structure tree of any tagged PDF, with its text and the place of every glyph.

mod annotation;
mod attributes;
mod cmap;
mod content;
mod element;
mod font;
mod lexer;
mod marks;
mod page;
mod page_tree;
mod state;
mod tree;
mod views;

pub use element::{AssociatedFile, Element, Kid};
pub use page::{Glyph, Line, Page};
use reglet_model::Limits;

use crate::file::File;
use crate::xmp::Metadata;

/// How a file is read.
#[derive(Clone, Debug)]
pub struct Options {
    /// `inspect_elements` and `inspect_bytes` bound the work.
    pub limits: Limits,
    /// Whether ActualText replaces the content under it. Some viewers read through ToUnicode alone.
    pub actual_text: bool,
    /// Whether to fill [`Page::glyphs`].
    pub geometry: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { limits: Limits::default(), actual_text: true, geometry: false }
    }
}

/// A tagged PDF as assistive technology sees it.
#[derive(Clone, Debug, PartialEq)]
pub struct Tagged {
    /// The top element, or one named `StructTreeRoot` if the file has none or several.
    pub root: Element,
    /// The title from the XMP metadata, else from the Info dictionary.
    pub title: Option<String>,
    /// The catalog's language.
    pub lang: Option<String>,
    /// The pages. Page numbers in this module are indexes here, so they start at 0.
    pub pages: Vec<Page>,
}

/// Why a file could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InspectError {
    /// There is no PDF header.
    #[error("this is not a PDF file")]
    NotPdf,
    /// There is no structure tree.
    #[error("this PDF is not tagged: it has no structure tree. Export it again with tagging on")]
    Untagged,
    /// A password is needed.
    #[error("this PDF is encrypted. Remove its password first, for example with `qpdf --decrypt`")]
    Encrypted,
    /// The file breaks the rules of PDF in the way described.
    #[error("this PDF is damaged: {0}")]
    Damaged(String),
    /// The file is past [`Limits::inspect_elements`].
    #[error(
        "this PDF has more than {0} structure elements. If you trust it, raise the limit with `--limit inspect-elements=N`"
    )]
    TooManyElements(u64),
    /// The file is past [`Limits::inspect_bytes`].
    #[error(
        "this PDF expands to more than {0} bytes. If you trust it, raise the limit with `--limit inspect-bytes=N`"
    )]
    TooManyBytes(u64),
    /// Structure elements or form XObjects nest past the given, fixed depth.
    #[error("this PDF nests structure elements or forms more than {0} deep")]
    TooDeep(usize),
}

impl InspectError {
    /// Whether the file was refused for its size, and may be sound.
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::TooManyElements(_) | Self::TooManyBytes(_) | Self::TooDeep(_))
    }
}

/// Reads a tagged PDF.
pub fn read(pdf: &[u8], options: &Options) -> Result<Tagged, InspectError> {
    let file = File::load(pdf, &options.limits)?;
    let catalog = file.catalog()?;
    let tree_root = file.dictionary(catalog, "StructTreeRoot").ok_or(InspectError::Untagged)?;
    let page_tree = page_tree::PageTree::read(&file)?;
    let (pages, texts) = content::read(&file, &page_tree, options)?;
    let root = tree::read(&file, tree_root, &page_tree, &texts, options)?;
    let title = match (Metadata::read(&file)?.title(), file.dictionary(file.trailer(), "Info")) {
        (None, Some(info)) => file.text(info, "Title")?,
        (title, _) => title,
    };
    Ok(Tagged { root, title, lang: file.text(catalog, "Lang")?, pages })
}
