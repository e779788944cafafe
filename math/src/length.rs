//! The lengths of MathML and CSS.

use reglet_model::length::{PT, Sp};

/// A bound that keeps every sum of lengths far from overflow.
const MAX_LENGTH: f64 = 2000.0 * PT as f64;

const NAMED_SPACES: [&str; 7] =
    ["veryverythin", "verythin", "thin", "medium", "thick", "verythick", "veryverythick"];

/// Resolves a length. A percentage or a bare number is a multiple of `whole`.
pub(crate) fn resolve(text: &str, em: Sp, whole: Sp) -> Option<Sp> {
    let text = text.trim();
    if let Some(name) = text.strip_suffix("mathspace") {
        let (sign, name) = name.strip_prefix("negative").map_or((1, name), |name| (-1, name));
        let index = NAMED_SPACES.iter().position(|known| *known == name)?;
        return Some(sign * em * (index as Sp + 1) / 18);
    }
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    let (em, point) = (em as f64, PT as f64);
    let unit = match &text[number.len()..] {
        "em" => em,
        "ex" => em * 0.431,
        "mu" => em / 18.0,
        // The TeX converter writes absolute lengths as multiples of 10 pt.
        "rem" => point * 10.0,
        "pt" | "bp" => point,
        "px" => point * 0.75,
        "pc" => point * 12.0,
        "in" => point * 72.0,
        "cm" => point * 72.0 / 2.54,
        "mm" => point * 72.0 / 25.4,
        "%" => whole as f64 / 100.0,
        "" => whole as f64,
        _ => return None,
    };
    let value: f64 = number.trim().parse().ok()?;
    value.is_finite().then(|| (value * unit).clamp(-MAX_LENGTH, MAX_LENGTH).round() as Sp)
}

pub(crate) fn is_zero(text: &str) -> bool {
    resolve(text, PT, PT) == Some(0)
}
