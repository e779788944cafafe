//! The MathML source of a formula, as a file or as an attribute.

use lopdf::{Dictionary, dictionary};
use reglet_engine::structure::{Attributes, MathMlSource};

use crate::syntax::exact_string;

/// What is to be attached to the element.
pub fn file(element: &Attributes) -> Option<&str> {
    let Some(MathMlSource::File(xml)) = &element.mathml else { return None };
    Some(xml)
}

/// Microsoft Office's attribute, which pdf.js reads as it does a file, if it is the element's only one.
pub fn attribute(element: &Attributes) -> Option<Dictionary> {
    let Some(MathMlSource::Attribute(xml)) = &element.mathml else { return None };
    Some(dictionary! { "O" => "MSFT_Office", "MSFT_MathML" => exact_string(xml) })
}
