//! sRGB colours and their contrast.

use std::fmt;
use std::str::FromStr;

use crate::ParseError;

/// An sRGB colour, written `#rgb`, `#rrggbb` or by one of CSS's basic names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Color([u8; 3]);

const NAMES: [(&str, u32); 18] = [
    ("black", 0x000000),
    ("silver", 0xc0c0c0),
    ("gray", 0x808080),
    ("grey", 0x808080),
    ("white", 0xffffff),
    ("maroon", 0x800000),
    ("red", 0xff0000),
    ("purple", 0x800080),
    ("fuchsia", 0xff00ff),
    ("green", 0x008000),
    ("lime", 0x00ff00),
    ("olive", 0x808000),
    ("yellow", 0xffff00),
    ("navy", 0x000080),
    ("blue", 0x0000ff),
    ("teal", 0x008080),
    ("aqua", 0x00ffff),
    ("orange", 0xffa500),
];

impl Color {
    /// Black.
    pub const BLACK: Self = Self([0; 3]);
    /// White.
    pub const WHITE: Self = Self([255; 3]);

    /// A colour from its channels.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
    }

    /// The red, green and blue channels.
    pub const fn channels(self) -> [u8; 3] {
        self.0
    }

    /// The contrast ratio of WCAG 2, from 1 to 21.
    #[doc(hidden)]
    pub fn contrast(self, other: Self) -> f64 {
        let (a, b) = (self.luminance() + 0.05, other.luminance() + 0.05);
        a.max(b) / a.min(b)
    }

    fn luminance(self) -> f64 {
        let [red, green, blue] = self.0.map(|channel| match f64::from(channel) / 255.0 {
            value if value <= 0.04045 => value / 12.92,
            value => ((value + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }
}

fn hexadecimal(digits: &str) -> Option<u32> {
    let value = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    match digits.len() {
        3 => Some(((value & 0xf00) << 8 | (value & 0xf0) << 4 | value & 0xf) * 0x11),
        6 => Some(value),
        _ => None,
    }
}

impl FromStr for Color {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let spelled = text.trim();
        let value = match spelled.strip_prefix('#') {
            Some(digits) => hexadecimal(digits),
            None => {
                NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(spelled)).map(|&(_, value)| value)
            }
        };
        let expected = "a colour: write `#rrggbb` or a basic name such as `navy`";
        let [_, red, green, blue] =
            value.ok_or_else(|| ParseError { text: text.into(), expected })?.to_be_bytes();
        Ok(Self([red, green, blue]))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

stored_as_string!(Color, "a colour, such as \"#1a4f8b\" or \"navy\"");

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contrast_follows_wcag() {
        assert!((Color::BLACK.contrast(Color::WHITE) - 21.0).abs() < 1e-9);
        assert!("#767676".parse::<Color>().unwrap().contrast(Color::WHITE) > 4.5);
        assert!("#777".parse::<Color>().unwrap().contrast(Color::WHITE) < 4.5);
    }
}
