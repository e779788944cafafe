//! How text looks.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Color, Length};

keys! {
    /// A change of font or colour. Keys that are absent stay as they are around it.
    pub struct TextStyle {
        /// Font families, separated by commas, in order of preference.
        family: String,
        /// The font size; `em` is the size around it.
        size: Length,
        /// The distance between baselines, as a multiple of the font size.
        line_height: f64,
        /// From 100 to 900: 400 is regular and 700 bold.
        weight: u16,
        /// Italic or upright.
        italic: bool,
        /// The font's small capitals.
        small_caps: bool,
        /// OpenType features, separated by commas: `onum, -liga, ss01=2`.
        features: String,
        /// The colour of the text.
        color: Color,
        /// A colour behind the text.
        background: Color,
        /// A line under the text.
        underline: bool,
        /// A line through the text.
        strike: bool,
        /// Raised or lowered.
        position: TextPosition,
        /// Whether words may be hyphenated.
        hyphenate: bool,
    }
}

/// Where text stands against the baseline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TextPosition {
    /// On the baseline.
    #[default]
    Normal,
    /// Smaller and lowered.
    Sub,
    /// Smaller and raised.
    Super,
}
