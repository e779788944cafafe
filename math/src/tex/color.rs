//! The arguments of `\color` and its relatives.

use reglet_model::Color;

use super::input::Input;
use super::{Output, invalid};
use crate::MathError;

/// Reads `[model]{value}`, or a name that may be mixed as in xcolor: `red!30`, `red!30!blue`.
pub(super) fn read(input: &mut Input) -> Result<Color, MathError> {
    let (model, value) = (input.optional_word()?, input.word()?);
    let color = match model.as_deref() {
        None | Some("named") => mixture(&value),
        Some("HTML") => format!("#{value}").parse().ok(),
        Some("rgb") => channels(&value, 255.0),
        Some("RGB") => channels(&value, 1.0),
        Some("gray") => channels(&[value.as_str(); 3].join(","), 255.0),
        Some(_) => None,
    };
    color.map_or_else(|| invalid(format!("unknown colour `{value}`"), input.offset), Ok)
}

fn channels(value: &str, scale: f32) -> Option<Color> {
    let channel = |text: &str| Some((text.trim().parse::<f32>().ok()? * scale).round() as u8);
    let [red, green, blue] = value.split(',').map(channel).collect::<Option<Vec<_>>>()?.try_into().ok()?;
    Some(Color::rgb(red, green, blue))
}

fn mixture(value: &str) -> Option<Color> {
    let mut parts = value.split('!');
    let mut color = named(parts.next()?)?;
    while let Some(percent) = parts.next() {
        let share = percent.trim().parse::<f32>().ok()? / 100.0;
        let (first, second) = (color.channels(), parts.next().map_or(Some(Color::WHITE), named)?.channels());
        let mix =
            |i: usize| (f32::from(first[i]) * share + f32::from(second[i]) * (1.0 - share)).round() as u8;
        color = Color::rgb(mix(0), mix(1), mix(2));
    }
    Some(color)
}

/// CSS's names, as on the web, and then xcolor's, which the converter has.
fn named(name: &str) -> Option<Color> {
    let from_converter = || {
        let tex =
            name.bytes().all(|byte| byte.is_ascii_alphabetic()).then(|| format!("\\color{{{name}}}x"))?;
        let root = Output { tex, origins: Vec::new() }.convert(false, 10, &[]).ok()?;
        root.children.first()?.attributes.get("mathcolor")?.parse().ok()
    };
    let name_with_hash = || name.strip_prefix('\\')?.parse().ok();
    name.parse().ok().or_else(name_with_hash).or_else(from_converter)
}
