//! Paper sizes.

use std::str::FromStr;

use reglet_model::Length;
use schemars::JsonSchema;
use serde::Deserialize;

const SIZES: [(&str, &str); 11] = [
    ("a3", "297mm x 420mm"),
    ("a4", "210mm x 297mm"),
    ("a5", "148mm x 210mm"),
    ("a6", "105mm x 148mm"),
    ("b4", "250mm x 353mm"),
    ("b5", "176mm x 250mm"),
    ("letter", "8.5in x 11in"),
    ("us-letter", "8.5in x 11in"),
    ("legal", "8.5in x 14in"),
    ("tabloid", "11in x 17in"),
    ("executive", "7.25in x 10.5in"),
];

/// A size of paper: a name such as `a4` or `letter`, or `WIDTH x HEIGHT`.
#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema)]
#[serde(try_from = "String")]
pub struct Paper {
    pub width: Length,
    pub height: Length,
}

impl FromStr for Paper {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.trim().to_ascii_lowercase();
        if let Some(upright) = name.strip_suffix("-landscape").filter(|rest| !rest.ends_with("-landscape")) {
            return upright.parse().map(|Self { width, height }| Self { width: height, height: width });
        }
        let size = SIZES.iter().find(|(known, _)| *known == name).map_or(name.as_str(), |(_, size)| size);
        // The unit `px` has an x of its own, so each one is tried.
        let split = |(at, x): (usize, &str)| {
            let (width, height) = (&size[..at], &size[at + x.len()..]);
            // In `6x9in` the one unit is that of both sides.
            let unit = height.trim().trim_start_matches(|c: char| !c.is_alphabetic());
            let width = width.parse().or_else(|_| format!("{width}{unit}").parse()).ok()?;
            Some(Self { width, height: height.parse().ok()? })
        };
        size.match_indices(['x', '×']).find_map(split).ok_or_else(|| {
            let names = SIZES.map(|(name, _)| name).join(", ");
            format!("`{text}` is not a paper size: write one of {names}, or `150mm x 230mm`")
        })
    }
}

impl TryFrom<String> for Paper {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}
