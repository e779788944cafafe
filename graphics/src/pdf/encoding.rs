//! What the codes of a simple font stand for (ISO 32000-2, 9.6.5). The tables are lopdf's.

use lopdf::{Dictionary, Document, Object, dictionary};
use rustc_hash::FxHashMap;

use super::source::{self, Source};

pub const STANDARD: &str = "StandardEncoding";
pub const MAC_ROMAN: &str = "MacRomanEncoding";

#[derive(Default)]
pub struct Encoding<'a> {
    /// Without one, the font program's own applies.
    pub base: Option<&'a str>,
    differences: FxHashMap<u8, &'a str>,
}

impl<'a> Encoding<'a> {
    pub fn of(source: &'a Source, font: &'a Dictionary) -> Self {
        let Some(own) = source.dict(font, "Encoding") else {
            return Self { base: source.name(font, "Encoding"), ..Self::default() };
        };
        let (mut differences, mut code) = (FxHashMap::default(), 0_i64);
        for item in source.array(own, "Differences").iter().take(1024).filter_map(|it| source.resolve(it)) {
            if let Some(first) = source::number(item) {
                code = first as i64;
            } else {
                differences.extend(u8::try_from(code).ok().zip(source::name(item)));
                code += 1;
            }
        }
        Self { base: source.name(own, "BaseEncoding"), differences }
    }

    pub fn name(&self, code: u8) -> Option<&'a str> {
        self.differences.get(&code).copied()
    }

    /// The character of a code, if the font dictionary says which it is.
    pub fn character(&self, code: u8) -> Option<char> {
        match self.name(code) {
            Some(name) => named_character(name),
            None => coded_character(self.base?, code),
        }
    }
}

pub fn coded_character(encoding: &str, code: u8) -> Option<char> {
    decode(encoding.into(), code)
}

/// The character that a glyph's name stands for in the Adobe Glyph List.
pub fn named_character(name: &str) -> Option<char> {
    let name = name.split('.').next()?;
    let digits = name.strip_prefix("uni").or(name.strip_prefix('u')).filter(|digits| digits.len() >= 4);
    let spelt = digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
    // An unknown name makes lopdf fall back on the standard encoding, which has nothing at 0.
    spelt.or_else(|| decode(dictionary! { "Differences" => vec![0.into(), name.into()] }.into(), 0))
}

fn decode(encoding: Object, code: u8) -> Option<char> {
    let (font, document) = (dictionary! { "Type" => "Font", "Encoding" => encoding }, Document::new());
    let text = font.get_font_encoding(&document).ok()?.bytes_to_string(&[code]).ok()?;
    text.chars().next().filter(|it| !it.is_control() && *it != char::REPLACEMENT_CHARACTER)
}
