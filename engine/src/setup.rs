//! What the caller gives a build.

use reglet_fonts::FontBook;
use reglet_model::Limits;
use reglet_style::Style;
use reglet_syntax::Highlighter;

use crate::resources::SharedPictures;
use crate::workers::Workers;
use reglet_model::Resolver;

/// Everything that a build needs besides the document.
pub struct Setup<'a> {
    pub style: &'a Style,
    pub fonts: &'a FontBook,
    pub highlighter: &'a Highlighter,
    pub pictures: &'a SharedPictures,
    pub resolver: Option<&'a dyn Resolver>,
    pub limits: &'a Limits,
    pub workers: &'a Workers<'a>,
    /// In place of the document's own.
    pub title: Option<&'a str>,
    /// In place of the document's own.
    pub lang: Option<&'a str>,
    pub is_pdf_2: bool,
    /// Whether the standards allow MathML to be an embedded file.
    pub may_embed_files: bool,
    /// Whether they define files that belong to an element, as PDF 2.0 and PDF/A-3 do.
    pub has_associated_files: bool,
    /// Whether to write down each use of an environment.
    pub trace: bool,
}
