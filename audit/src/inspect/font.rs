//! What reading text needs from a font: the length, text and width of each code.

use lopdf::{Dictionary, Document, Object, dictionary};

use super::cmap::{CMap, Ranges, code_value};
use crate::file::{File, Result, VALUE_COST, utf16_units};

/// The charge for a font's tables, whatever else it holds.
const FONT_COST: usize = 16 << 10;

pub(super) struct Font {
    pub name: String,
    encoding: Encoding,
    to_unicode: Option<CMap>,
    /// By code in a simple font, by CID in a composite one.
    widths: Ranges<f64>,
    default_width: f64,
    /// From glyph space to text space.
    scale: f64,
}

enum Encoding {
    /// One byte a code, with the text that each has by its glyph name.
    Simple(Vec<String>),
    Identity,
    /// A predefined CMap whose codes are UTF-16.
    Utf16,
    Embedded(Box<CMap>),
    /// A predefined CMap for a legacy character set. Its tables are not at hand.
    Legacy,
}

impl Font {
    pub fn read(file: &File, font: &Dictionary) -> Result<Self> {
        file.charge(FONT_COST)?;
        let descendant = file.list(font, "DescendantFonts").first().and_then(|font| file.as_dictionary(font));
        let metrics = descendant.unwrap_or(font);
        let descriptor = file.dictionary(metrics, "FontDescriptor");
        let name = file.name(metrics, "BaseFont").or_else(|| file.name(descriptor?, "FontName"));
        let name = match name.unwrap_or_default() {
            [_, _, _, _, _, _, b'+', name @ ..] | name => file.copy(name)?,
        };
        let to_unicode = file.stream(font, "ToUnicode").map(|stream| CMap::read(file, stream)).transpose()?;
        let scale = file.numbers::<6>(font, "FontMatrix").map_or(0.001, |matrix| matrix[0]);
        let number = |owner, key| file.number(file.get(owner?, key)?);
        let (encoding, widths, default_width) = match descendant {
            Some(_) => (
                composite_encoding(file, font)?,
                cid_widths(file, metrics)?,
                number(descendant, "DW").unwrap_or(1000.0),
            ),
            None => (
                simple_encoding(file, font)?,
                simple_widths(file, font),
                number(descriptor, "MissingWidth").unwrap_or(0.0),
            ),
        };
        Ok(Self { name, encoding, to_unicode, widths, default_width, scale })
    }

    /// Splits a shown string into codes.
    pub fn codes<'a>(&'a self, mut string: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
        std::iter::from_fn(move || {
            let first = *string.first()?;
            let length = match &self.encoding {
                Encoding::Simple(_) => Some(1),
                Encoding::Identity => Some(2),
                Encoding::Utf16 => Some(if (0xd8..0xdc).contains(&first) { 4 } else { 2 }),
                Encoding::Embedded(cmap) => cmap.code_length(string),
                Encoding::Legacy => None,
            };
            let length = length.or_else(|| self.to_unicode.as_ref()?.code_length(string)).unwrap_or(2);
            string.split_off(..length.min(string.len()))
        })
    }

    /// The text of a code: U+FFFD if the file does not say.
    pub fn text(&self, code: &[u8]) -> String {
        let by_encoding = || match &self.encoding {
            Encoding::Simple(texts) => {
                texts.get(code_value(code) as usize).filter(|text| !text.is_empty()).cloned()
            }
            Encoding::Utf16 => Some(String::from_utf16_lossy(&utf16_units(code))),
            _ => None,
        };
        let mapped = self.to_unicode.as_ref().and_then(|cmap| cmap.text(code));
        mapped.or_else(by_encoding).unwrap_or_else(|| char::REPLACEMENT_CHARACTER.into())
    }

    /// The advance of a code at a type size of 1.
    pub fn width(&self, code: &[u8]) -> f64 {
        let key = match &self.encoding {
            Encoding::Simple(_) | Encoding::Identity => Some(code_value(code)),
            Encoding::Embedded(cmap) => Some(cmap.cid(code).unwrap_or(0)),
            Encoding::Utf16 | Encoding::Legacy => None,
        };
        key.and_then(|key| self.widths.get(key)).map_or(self.default_width, |(width, _)| width) * self.scale
    }
}

fn composite_encoding(file: &File, font: &Dictionary) -> Result<Encoding> {
    Ok(match file.get(font, "Encoding") {
        Some(Object::Stream(stream)) => Encoding::Embedded(Box::new(CMap::read(file, stream)?)),
        Some(Object::Name(name)) => match file.copy(name)? {
            name if name.starts_with("Identity") => Encoding::Identity,
            name if name.contains("UCS2") || name.contains("UTF16") => Encoding::Utf16,
            _ => Encoding::Legacy,
        },
        _ => Encoding::Identity,
    })
}

fn simple_encoding(file: &File, font: &Dictionary) -> Result<Encoding> {
    let custom = file.dictionary(font, "Encoding");
    let base = custom.map_or(file.name(font, "Encoding"), |custom| file.name(custom, "BaseEncoding"));
    let known: [&[u8]; 3] = [b"WinAnsiEncoding", b"MacRomanEncoding", b"MacExpertEncoding"];
    let base = base.filter(|base| known.contains(base)).unwrap_or(b"StandardEncoding");
    let mut texts = decode_with_lopdf(Object::Name(base.to_vec()), 0..=255);
    let mut code = 0;
    for item in custom.map_or(&[][..], |custom| file.list(custom, "Differences")) {
        file.charge(VALUE_COST)?;
        match file.resolve(item) {
            Object::Integer(next) => code = usize::try_from(*next).unwrap_or(usize::MAX),
            Object::Name(name) if code < texts.len() => {
                file.charge(FONT_COST / 16 + name.len() * VALUE_COST)?;
                texts[code] = glyph_name_text(&String::from_utf8_lossy(name));
                code += 1;
            }
            _ => {}
        }
    }
    Ok(Encoding::Simple(texts))
}

/// The text of a glyph name, by the rules of the Adobe Glyph List.
fn glyph_name_text(name: &str) -> String {
    let component = |name: &str| {
        let scalar =
            |digits: &[u8]| char::from_u32(u32::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?);
        let spelled: Option<String> = match name.as_bytes() {
            [b'u', b'n', b'i', digits @ ..] if digits.len() % 4 == 0 => {
                digits.chunks(4).map(scalar).collect()
            }
            [b'u', digits @ ..] if (4..=6).contains(&digits.len()) => scalar(digits).map(String::from),
            _ => None,
        };
        spelled.unwrap_or_else(|| {
            // No base encoding has code 1, so a name that is not listed gives nothing.
            let encoding = dictionary! { "Type" => "Encoding", "Differences" => vec![1.into(), name.into()] };
            decode_with_lopdf(encoding.into(), 1..=1).concat()
        })
    };
    name.split('.').take(1).flat_map(|stem| stem.split('_')).map(component).collect()
}

/// lopdf has the base encodings and the glyph list, but offers them only through a font.
fn decode_with_lopdf(encoding: Object, codes: std::ops::RangeInclusive<u8>) -> Vec<String> {
    let (font, document) = (dictionary! { "Type" => "Font", "Encoding" => encoding }, Document::new());
    let encoding = font.get_font_encoding(&document).ok();
    codes
        .map(|code| encoding.as_ref().and_then(|e| e.bytes_to_string(&[code]).ok()).unwrap_or_default())
        .collect()
}

fn simple_widths(file: &File, font: &Dictionary) -> Ranges<f64> {
    let mut widths = Ranges::default();
    let first = file.integer(font, "FirstChar").unwrap_or(0) as u32;
    for (code, width) in (first..256).zip(file.list(font, "Widths")) {
        widths.insert(code, code, file.number(width).unwrap_or(0.0));
    }
    widths
}

fn cid_widths(file: &File, font: &Dictionary) -> Result<Ranges<f64>> {
    let mut widths = Ranges::default();
    let mut items = file.list(font, "W").iter().map(|item| file.resolve(item));
    let number = |item| file.number(item).unwrap_or(0.0);
    while let (Some(first), Some(next)) = (items.next(), items.next()) {
        let first = number(first) as u32;
        file.charge(VALUE_COST)?;
        if let Object::Array(listed) = next {
            file.charge(listed.len() * VALUE_COST)?;
            for (cid, width) in (first..=u32::MAX).zip(listed) {
                widths.insert(cid, cid, number(width));
            }
        } else if let Some(width) = items.next() {
            widths.insert(first, number(next) as u32, number(width));
        }
    }
    Ok(widths)
}
