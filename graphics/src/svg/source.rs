//! Gets the text of an SVG file, and refuses what would make the XML parser overflow, swell or crawl.

use std::borrow::Cow;
use std::io::Read;

use super::{MAX_DEPTH, damaged, too_complex, too_deep};
use crate::{PictureError, budget::Budget, format::GZIP};

/// The parser searches entities, and the attributes of an element, one by one.
const MAX_ENTITIES: usize = 1000;
const MAX_ATTRIBUTES: usize = 500;

pub fn read<'a>(bytes: &'a [u8], budget: &Budget) -> Result<Cow<'a, str>, PictureError> {
    let text = if bytes.starts_with(GZIP) {
        Cow::Owned(characters(&gunzip(bytes, budget)?).into_owned())
    } else {
        characters(bytes)
    };
    // Nothing may precede an XML declaration, but generated files often start with a blank line.
    let start = text.len() - text.trim_start_matches(['\u{feff}', ' ', '\t', '\r', '\n']).len();
    let text = if start == 0 { text } else { Cow::Owned(text[start..].to_owned()) };
    screen(&text, budget)?;
    Ok(text)
}

/// Measures first, so that a bomb is refused without being held.
fn gunzip(bytes: &[u8], budget: &Budget) -> Result<Vec<u8>, PictureError> {
    let decoder = || flate2::read::GzDecoder::new(bytes).take(budget.bytes.left().saturating_add(1));
    let length = std::io::copy(&mut decoder(), &mut std::io::sink()).map_err(damaged)?;
    budget.bytes.spend(length)?;
    let mut plain = Vec::with_capacity(length as usize);
    decoder().read_to_end(&mut plain).map_err(damaged)?;
    Ok(plain)
}

/// UTF-16 by its byte order mark, else UTF-8, else Latin-1.
fn characters(bytes: &[u8]) -> Cow<'_, str> {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        Cow::Owned(String::from_utf16_lossy(&units))
    };
    match bytes {
        [0xff, 0xfe, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(u16::from_be_bytes),
        _ => str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), Cow::Borrowed),
    }
}

/// Walks the markup without building anything. Faults of syntax are left for the parser to report.
fn screen(text: &str, budget: &Budget) -> Result<(), PictureError> {
    let (mut depth, mut elements, mut entities, mut longest_entity) = (0, 0, 0, 0);
    let mut rest = text;
    while let Some((_, markup)) = rest.split_once('<') {
        let after = |from: usize, end: &str| markup[from..].split_once(end).map_or("", |(_, tail)| tail);
        rest = if markup.starts_with("!--") {
            after(3, "-->")
        } else if markup.starts_with("![CDATA[") {
            after(0, "]]>")
        } else if markup.starts_with('?') {
            after(1, "?>")
        } else if markup.starts_with("!DOCTYPE") {
            split_tag(markup, b'[')?.1
        } else if markup.starts_with("!ENTITY") {
            let (declaration, tail) = split_tag(markup, b'>')?;
            entities += 1;
            longest_entity = longest_entity.max(declaration.len());
            check_entity(declaration, entities)?;
            tail
        } else if markup.starts_with('!') {
            after(0, ">")
        } else if markup.starts_with('/') {
            depth = u32::saturating_sub(depth, 1);
            markup
        } else {
            let (tag, tail) = split_tag(markup, b'>')?;
            if elements == 0 {
                check_root(tag)?;
            }
            elements += 1;
            budget.elements.check(elements)?;
            depth += u32::from(!tag.ends_with('/'));
            if depth > MAX_DEPTH {
                return Err(too_deep());
            }
            tail
        };
    }
    let references = if entities == 0 { 0 } else { text.matches('&').count() };
    budget.bytes.spend((references as u64).saturating_mul(longest_entity as u64))
}

/// Splits at the first `>` or `other_end` outside quotes.
fn split_tag(markup: &str, other_end: u8) -> Result<(&str, &str), PictureError> {
    let mut at = 0;
    for _ in 0..=MAX_ATTRIBUTES {
        let is_mark = |&byte: &u8| matches!(byte, b'"' | b'\'' | b'>') || byte == other_end;
        let unclosed = || damaged("a tag is never closed");
        at += markup.as_bytes()[at..].iter().position(is_mark).ok_or_else(unclosed)?;
        match markup.as_bytes()[at] {
            quote @ (b'"' | b'\'') => {
                at += 2 + markup[at + 1..].find(char::from(quote)).ok_or_else(unclosed)?
            }
            _ => return Ok((&markup[..at], &markup[at + 1..])),
        }
    }
    Err(too_complex(&format!("an element with more than {MAX_ATTRIBUTES} attributes")))
}

/// Drawing programs use entities for namespaces and styles, which are plain text.
fn check_entity(declaration: &str, count: usize) -> Result<(), PictureError> {
    let is_character =
        |name: &str| ["#", "amp;", "lt;", "gt;", "quot;", "apos;"].iter().any(|s| name.starts_with(s));
    if declaration.contains('<') || !declaration.split('&').skip(1).all(is_character) {
        return Err(too_complex("an entity that holds markup or other entities"));
    }
    if count > MAX_ENTITIES {
        return Err(too_complex(&format!("more than {MAX_ENTITIES} entities")));
    }
    Ok(())
}

fn check_root(tag: &str) -> Result<(), PictureError> {
    let name = tag.split(|c: char| c.is_whitespace() || c == '/').next().unwrap_or_default();
    if name == "svg" || name.ends_with(":svg") {
        return Ok(());
    }
    Err(PictureError::Unsupported("the file is HTML or XML but not SVG; save the picture itself".into()))
}
