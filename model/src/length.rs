//! Lengths as they are written, and the integer lengths they resolve to.

use std::fmt;
use std::ops::{Add, AddAssign};
use std::str::FromStr;

/// Scaled points: 1/65536 of a point, which is 1/72 inch.
pub type Sp = i64;

/// One point.
pub const PT: Sp = 65536;

/// TeX's `\maxdimen`. Lengths are clamped to it, so that no sum of them overflows.
pub const MAX_DIMEN: Sp = (1 << 30) - 1;

/// A length, skip or colour that is not spelled in a known way.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{text}` is not {expected}")]
pub struct ParseError {
    pub(crate) text: String,
    pub(crate) expected: &'static str,
}

/// What the relative units stand for at some place in a document.
#[derive(Clone, Copy, Debug, Default)]
pub struct Units {
    /// The font size.
    pub em: Sp,
    /// The distance between baselines.
    pub line: Sp,
    /// What `100%` is.
    pub measure: Sp,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Unit {
    #[default]
    Pt,
    Sp,
    Mm,
    Cm,
    In,
    Pc,
    Px,
    Em,
    Lh,
    Percent,
}

const UNITS: [(&str, Unit); 10] = [
    ("pt", Unit::Pt),
    ("sp", Unit::Sp),
    ("mm", Unit::Mm),
    ("cm", Unit::Cm),
    ("in", Unit::In),
    ("pc", Unit::Pc),
    ("px", Unit::Px),
    ("em", Unit::Em),
    ("lh", Unit::Lh),
    ("%", Unit::Percent),
];

/// A length with its unit: `pt`, `sp`, `mm`, `cm`, `in`, `pc`, `px`, `em`, `lh` (lines) or `%` of the measure.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Length {
    value: f64,
    unit: Unit,
}

impl Length {
    /// Points of 1/72 inch.
    pub const fn pt(value: f64) -> Self {
        Self { value, unit: Unit::Pt }
    }

    /// Millimetres.
    pub const fn mm(value: f64) -> Self {
        Self { value, unit: Unit::Mm }
    }

    /// A multiple of the font size.
    pub const fn em(value: f64) -> Self {
        Self { value, unit: Unit::Em }
    }

    /// A multiple of the distance between baselines.
    pub const fn lines(value: f64) -> Self {
        Self { value, unit: Unit::Lh }
    }

    /// A percentage of the measure.
    pub const fn percent(value: f64) -> Self {
        Self { value, unit: Unit::Percent }
    }

    #[doc(hidden)]
    pub fn resolve(self, units: Units) -> Sp {
        let point = PT as f64;
        let unit = match self.unit {
            Unit::Pt => point,
            Unit::Sp => 1.0,
            Unit::Mm => point * 72.0 / 25.4,
            Unit::Cm => point * 72.0 / 2.54,
            Unit::In => point * 72.0,
            Unit::Pc => point * 12.0,
            Unit::Px => point * 0.75,
            Unit::Em => units.em as f64,
            Unit::Lh => units.line as f64,
            Unit::Percent => units.measure as f64 / 100.0,
        };
        ((self.value * unit).round() as Sp).clamp(-MAX_DIMEN, MAX_DIMEN)
    }
}

/// Reads a finite number, with a point or a decimal comma that cannot be a thousands separator.
fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    let value: f64 = match text.split_once(',') {
        Some((whole, fraction)) if fraction.len() < 3 => format!("{whole}.{fraction}").parse().ok()?,
        _ => text.parse().ok()?,
    };
    value.is_finite().then_some(value)
}

impl FromStr for Length {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let spelled = text.trim().to_ascii_lowercase();
        let with_unit =
            |&(name, unit): &(&str, Unit)| Some(Self { value: number(spelled.strip_suffix(name)?)?, unit });
        UNITS.iter().find_map(with_unit).or((spelled == "0").then(Self::default)).ok_or_else(|| ParseError {
            text: text.into(),
            expected: "a length: write a number and one of pt, mm, cm, in, pc, px, em, lh or %",
        })
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = UNITS.iter().find(|(_, unit)| *unit == self.unit).map_or("", |(name, _)| name);
        write!(f, "{}{name}", self.value)
    }
}

stored_as_string!(Length, "a length with a unit, such as \"12pt\" or \"1.5em\"");

/// Stretch or shrink: a length, or so many units of `fil`, `fill` or `filll`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Give {
    amount: Length,
    order: u8,
}

const ORDERS: [&str; 3] = ["fil", "fill", "filll"];

impl Give {
    fn parse(text: &str) -> Option<Self> {
        let infinite = |(name, order): (&str, u8)| {
            Some(Self { amount: Length::pt(number(text.trim().strip_suffix(name)?)?), order })
        };
        ORDERS
            .into_iter()
            .zip(1..)
            .find_map(infinite)
            .or_else(|| Some(Self { amount: text.parse().ok()?, order: 0 }))
    }
}

impl fmt::Display for Give {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.order {
            0 => self.amount.fmt(f),
            order => write!(f, "{}{}", self.amount.value, ORDERS[usize::from(order) - 1]),
        }
    }
}

/// A length that can stretch and shrink, written as in TeX: `8pt plus 2pt minus 4pt`, `0pt plus 1fil`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Skip {
    natural: Length,
    stretch: Give,
    shrink: Length,
}

impl Skip {
    /// `0pt plus 1fil`.
    pub const FIL: Self = Self {
        natural: Length::pt(0.0),
        stretch: Give { amount: Length::pt(1.0), order: 1 },
        shrink: Length::pt(0.0),
    };

    /// A skip with finite stretch and shrink.
    pub const fn new(natural: Length, stretch: Length, shrink: Length) -> Self {
        Self { natural, stretch: Give { amount: stretch, order: 0 }, shrink }
    }

    #[doc(hidden)]
    pub fn resolve(self, units: Units) -> Glue {
        Glue {
            width: self.natural.resolve(units),
            stretch: self.stretch.amount.resolve(units),
            order: self.stretch.order,
            shrink: self.shrink.resolve(units),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let (rest, shrink) = text.split_once("minus").unwrap_or((text, "0"));
        let (natural, stretch) = rest.split_once("plus").unwrap_or((rest, "0"));
        Some(Self {
            natural: natural.parse().ok()?,
            stretch: Give::parse(stretch)?,
            shrink: shrink.parse().ok()?,
        })
    }
}

impl From<Length> for Skip {
    fn from(natural: Length) -> Self {
        Self { natural, ..Self::default() }
    }
}

impl FromStr for Skip {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text).ok_or_else(|| ParseError {
            text: text.into(),
            expected: "a skip: write `8pt`, `8pt plus 2pt minus 4pt` or `0pt plus 1fil`",
        })
    }
}

impl fmt::Display for Skip {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.natural.fmt(f)?;
        if self.stretch != Give::default() {
            write!(f, " plus {}", self.stretch)?;
        }
        if self.shrink != Length::default() {
            write!(f, " minus {}", self.shrink)?;
        }
        Ok(())
    }
}

stored_as_string!(Skip, "a length that may stretch and shrink, such as \"8pt plus 2pt minus 4pt\"");

/// A resolved [`Skip`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Glue {
    /// The natural size.
    pub width: Sp,
    /// How far it stretches at a badness of 100.
    pub stretch: Sp,
    /// 0 for finite stretch, then `fil`, `fill` and `filll`.
    pub order: u8,
    /// The most that it shrinks.
    pub shrink: Sp,
}

impl Glue {
    /// `0pt plus 1fil`.
    pub const FIL: Self = Self { width: 0, stretch: PT, order: 1, shrink: 0 };

    /// Glue that neither stretches nor shrinks.
    pub const fn fixed(width: Sp) -> Self {
        Self { width, stretch: 0, order: 0, shrink: 0 }
    }
}

impl Add for Glue {
    type Output = Self;

    /// As TeX's `\advance`: stretch of a higher order swallows that of a lower one.
    fn add(self, other: Self) -> Self {
        let order = self.order.max(other.order);
        let stretch = [self, other].iter().filter(|glue| glue.order == order).map(|glue| glue.stretch).sum();
        Self { width: self.width + other.width, stretch, order, shrink: self.shrink + other.shrink }
    }
}

impl AddAssign for Glue {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNITS: Units = Units { em: 10 * PT, line: 12 * PT, measure: 300 * PT };

    #[test]
    fn units_have_their_css_sizes() {
        for (text, points) in [
            ("1in", 72),
            ("25.4mm", 72),
            ("2,54 CM", 72),
            ("96px", 72),
            ("2em", 20),
            ("2lh", 24),
            ("10%", 30),
            ("0", 0),
        ] {
            assert_eq!(text.parse::<Length>().unwrap().resolve(UNITS), points * PT, "{text}");
        }
    }

    #[test]
    fn unclear_lengths_are_refused() {
        for text in ["12", "", "pt", "1,000pt", "nanpt", "infem", "3 parsec"] {
            assert!(text.parse::<Length>().is_err(), "{text}");
        }
    }

    #[test]
    fn skips_are_read_and_written_as_in_tex() {
        let text = "1em plus 2fill minus 3pt";
        let skip: Skip = text.parse().unwrap();
        assert_eq!(skip.resolve(UNITS), Glue { width: 10 * PT, stretch: 2 * PT, order: 2, shrink: 3 * PT });
        assert_eq!(skip.to_string(), text);
    }
}
