//! The order in which installed fonts are tried, judged from their names so that few files are opened.

use std::sync::Arc;

use unicode_script::Script;

use crate::catalog::{self, Entry, Variant};
use crate::language::HanStyle;

/// What a fallback font should be like.
#[derive(Clone, Copy)]
pub(crate) struct Taste {
    pub variant: Variant,
    pub serif: bool,
    pub monospace: bool,
    pub nastaliq: bool,
}

/// Parts of the names of fonts that are not for running text.
const SPECIALISED: [&str; 12] = [
    "display",
    "kufi",
    "rashi",
    "slanted",
    "unjoined",
    "looped",
    "nastaliq",
    "math",
    "supplement",
    "unifont",
    "lastresort",
    "fallback",
];

pub(crate) fn is_serif(key: &str) -> bool {
    const SERIF: [&str; 22] = [
        "serif",
        "naskh",
        "times",
        "roman",
        "georgia",
        "garamond",
        "palatino",
        "pagella",
        "termes",
        "cambria",
        "baskerville",
        "charter",
        "caslon",
        "minion",
        "computermodern",
        "libertin",
        "merriweather",
        "amiri",
        "mincho",
        "song",
        "ming",
        "batang",
    ];
    !key.contains("sans") && SERIF.iter().any(|part| key.contains(part))
}

/// The entries, best first. Equals keep their order.
pub(crate) fn rank(entries: &[Arc<Entry>], script: Script, han: HanStyle, taste: Taste) -> Vec<Arc<Entry>> {
    let script_key = catalog::key(script.full_name());
    let mut ranked = entries.to_vec();
    ranked.sort_by_cached_key(|entry| {
        let key = entry.keys[0].as_str();
        let wanted = taste.nastaliq && script == Script::Arabic && key.contains("nastaliq");
        let specialised = SPECIALISED.iter().any(|part| key.contains(part));
        let (stretch, wrong_slant, side, weight) = entry.distance(taste.variant);
        (
            (!wanted, specialised, affinity(key, script, &script_key, han)),
            ((entry.monospace || key.contains("mono")) != taste.monospace, is_serif(key) != taste.serif),
            (!key.starts_with("noto"), stretch, wrong_slant, side, weight),
        )
    });
    ranked
}

/// 0 for a font made for the script, 1 for a general one and 2 for others.
fn affinity(key: &str, script: Script, script_key: &str, han: HanStyle) -> u8 {
    const GENERAL: [&str; 5] = ["notoserif", "notosans", "notosansmono", "dejavuserif", "dejavusans"];
    match script {
        Script::Han | Script::Hangul => han_style(key).map_or(2, |style| u8::from(style != han)),
        Script::Common if key.contains("symbol") || key.contains("emoji") => 1,
        Script::Common | Script::Latin | Script::Greek | Script::Cyrillic => {
            2 * u8::from(!GENERAL.contains(&key))
        }
        _ if key.ends_with(script_key) => 0,
        _ => 1 + u8::from(!key.contains(script_key)),
    }
}

pub(crate) fn han_style(key: &str) -> Option<HanStyle> {
    const STYLES: [(HanStyle, &str, &[&str]); 5] = [
        (HanStyle::Simplified, "sc", &["simsun", "simhei", "yahei", "wenquanyi"]),
        (HanStyle::Traditional, "tc", &["mingliu", "jhenghei"]),
        (HanStyle::HongKong, "hk", &[]),
        (HanStyle::Japanese, "jp", &["hiragino", "mincho", "meiryo", "yugothic", "msgothic", "ipagothic"]),
        (HanStyle::Korean, "kr", &["malgun", "batang", "nanum", "applesdgothic", "myungjo"]),
    ];
    let by_suffix = STYLES.iter().find(|(_, suffix, _)| key.ends_with(suffix));
    let by_name = || STYLES.iter().find(|(_, _, names)| names.iter().any(|name| key.contains(name)));
    by_suffix.or_else(by_name).map(|(style, ..)| *style)
}
