//! The questions about sizes that composition may ask.

use reglet_model::length::Sp;

use super::{Node, Paragraph};
use crate::look::Format;

/// Sets material on trial, and reports nothing. The driver lends it to composition, which so needs no later stage.
pub trait Measurer {
    /// The width of a word that is not part of a paragraph.
    fn text_width(&self, text: &str, format: &Format) -> Sp;
    /// The width of a paragraph that is not broken.
    fn natural_width(&self, paragraph: &Paragraph) -> Sp;
    /// The height of a list in a galley of this width.
    fn height(&self, nodes: &[Node], width: Sp) -> Sp;
    /// The number of lines in the paragraphs from `nodes[start]` on, with any shape that reaches them.
    fn count_lines(&self, nodes: &[Node], start: usize, width: Sp) -> usize;
}
