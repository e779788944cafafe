//! PDF's tokens, written straight into a buffer where lopdf's object model would cost too much.

use lopdf::{Object, StringFormat};
use reglet_model::length::{PT, Sp};

/// PDF/A-2 and A-3 allow no longer string.
const LONGEST_STRING: usize = 32_000;

pub trait Tokens {
    fn raw(&mut self, bytes: &str) -> &mut Self;
    fn int(&mut self, value: impl Into<i64>) -> &mut Self;
    /// A number given in units of 10^-`places`.
    fn fixed(&mut self, value: i64, places: u32) -> &mut Self;
    fn reference(&mut self, id: u32) -> &mut Self;
    fn object(&mut self, object: &Object) -> &mut Self;
    /// A byte of a literal string.
    fn string_byte(&mut self, byte: u8);
}

impl Tokens for Vec<u8> {
    #[inline]
    fn raw(&mut self, bytes: &str) -> &mut Self {
        self.extend_from_slice(bytes.as_bytes());
        self
    }

    #[inline]
    fn int(&mut self, value: impl Into<i64>) -> &mut Self {
        self.raw(itoa::Buffer::new().format(value.into()))
    }

    fn fixed(&mut self, value: i64, places: u32) -> &mut Self {
        let mut unit = 10_i64.pow(places);
        self.raw(if value < 0 { "-" } else { "" }).int(value.abs() / unit);
        let mut fraction = value.abs() % unit;
        self.raw(if fraction > 0 { "." } else { "" });
        while fraction > 0 {
            unit /= 10;
            self.push(b'0' + (fraction / unit) as u8);
            fraction %= unit;
        }
        self
    }

    #[inline]
    fn string_byte(&mut self, byte: u8) {
        match byte {
            b'(' | b')' | b'\\' => self.extend([b'\\', byte]),
            b'\r' => self.extend(b"\\r"),
            _ => self.push(byte),
        }
    }

    fn reference(&mut self, id: u32) -> &mut Self {
        self.int(id).raw(" 0 R")
    }

    fn object(&mut self, object: &Object) -> &mut Self {
        // lopdf formats each byte by itself, and the speech of formulas makes many.
        if let Object::String(bytes, StringFormat::Hexadecimal) = object {
            self.push(b'<');
            for byte in bytes {
                self.extend([byte >> 4, byte & 15].map(|digit| b"0123456789ABCDEF"[usize::from(digit)]));
            }
            return self.raw(">");
        }
        // Writing to a vector cannot fail.
        let _ = lopdf::Writer::write_object(self, object);
        self
    }
}

/// A length in hundredths of a point.
pub fn hundredths(length: Sp) -> i64 {
    (length * 100 + PT / 2).div_euclid(PT)
}

pub fn points(length: Sp) -> Object {
    Object::Real(hundredths(length) as f64 / 100.0)
}

pub fn reference(id: u32) -> Object {
    Object::Reference((id, 0))
}

pub fn is_private_use(c: char) -> bool {
    matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..)
}

/// Text for people to read. PDF/UA-2 allows no private-use characters in it.
pub fn readable(text: &str) -> String {
    let text = &text[..text.floor_char_boundary(LONGEST_STRING / 2)];
    let clean = |c: char| match c {
        _ if c.is_control() => ' ',
        '\u{feff}' | '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ if is_private_use(c) => '\u{fffd}',
        _ => c,
    };
    text.chars().map(clean).collect()
}

pub fn text_string(text: &str) -> Object {
    exact_string(&readable(text))
}

pub fn exact_string(text: &str) -> Object {
    if text.is_ascii() {
        return byte_string(text);
    }
    let units = [0xfeff].into_iter().chain(text.encode_utf16());
    Object::String(units.flat_map(u16::to_be_bytes).collect(), StringFormat::Hexadecimal)
}

pub fn byte_string(text: &str) -> Object {
    Object::string_literal(&text[..text.floor_char_boundary(LONGEST_STRING)])
}

/// PDF/A-2 and A-3 allow names of up to 127 bytes.
pub fn name(text: &str) -> Object {
    Object::Name(text[..text.floor_char_boundary(127)].replace('\0', "").into_bytes())
}
