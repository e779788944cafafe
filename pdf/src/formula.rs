//! The MathML source of a formula, as a file or as an attribute.

use reglet_engine::structure::{Attributes, MathMlSource};

use crate::syntax::Tokens;

/// What is to be attached to the element.
pub fn file(element: &Attributes) -> Option<&str> {
    let Some(MathMlSource::File(xml)) = &element.mathml else { return None };
    Some(xml)
}

/// Microsoft Office's attribute, which pdf.js reads as it does a file, if it is the element's only one.
pub fn attribute(element: &Attributes) -> Option<&str> {
    let Some(MathMlSource::Attribute(xml)) = &element.mathml else { return None };
    Some(xml)
}

/// Writes the element's `A` if it is that. These strings are much of a paper, and in hexadecimal twice as long.
pub fn write_attribute(element: &Attributes, out: &mut Vec<u8>) {
    let Some(xml) = attribute(element) else { return };
    out.raw("/A<</O/MSFT_Office/MSFT_MathML(");
    out.extend([0xfe, 0xff]);
    for [high, low] in xml.encode_utf16().map(u16::to_be_bytes) {
        out.string_byte(high);
        out.string_byte(low);
    }
    out.raw(")>>");
}
