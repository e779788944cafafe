//! Checks on finished PDF files from any producer: reading the tags back, and running veraPDF.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

#![warn(missing_docs)]

mod file;
pub mod inspect;
pub mod validate;
mod xml;
mod xmp;

use std::fmt::Write;

/// Spells out the characters that would be invisible on a terminal, or would command it.
fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        let invisible = matches!(c, '\u{a0}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202f}')
            || matches!(c, '\u{2060}'..='\u{2069}' | '\u{feff}');
        if c.is_control() || invisible {
            let _ = write!(out, "{}", c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}
