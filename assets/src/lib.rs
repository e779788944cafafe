//! The built-in fonts and hyphenation patterns.
//!
//! This crate is internal to Reglet and has no stable interface.
//!
//! Only data that a closed product may embed belongs here, and `NOTICE` must name each file. The files are
//! copies because the crates that they come from embed all or nothing, and some of theirs is under the GPL.

/// Declares a function that gives the content of one of the named files.
macro_rules! files {
    ($(#[$doc:meta])* $function:ident($folder:literal, $suffix:literal): $($name:literal)*) => {
        $(#[$doc])*
        // Inlining would copy the data into each crate that calls this.
        #[inline(never)]
        pub fn $function(name: &str) -> Option<&'static [u8]> {
            match name {
                $($name => Some(include_bytes!(concat!("../", $folder, "/", $name, $suffix))),)*
                _ => None,
            }
        }
    };
}

files! {
    /// A font, by the name of its file.
    font("fonts", ""):
    "DejaVuSansMono-Bold.ttf" "DejaVuSansMono-BoldOblique.ttf" "DejaVuSansMono-Oblique.ttf"
    "DejaVuSansMono.ttf" "LibertinusSerif-Bold.otf" "LibertinusSerif-BoldItalic.otf"
    "LibertinusSerif-Italic.otf" "LibertinusSerif-Regular.otf" "LibertinusSerif-Semibold.otf"
    "LibertinusSerif-SemiboldItalic.otf" "NewCM10-Bold.otf" "NewCM10-BoldItalic.otf" "NewCM10-Italic.otf"
    "NewCM10-Regular.otf" "NewCMMath-Bold.otf" "NewCMMath-Book.otf" "NewCMMath-Regular.otf"
    "SourceSans3-Bold.otf" "SourceSans3-BoldIt.otf" "SourceSans3-It.otf" "SourceSans3-Regular.otf"
    "SourceSans3-Semibold.otf" "SourceSans3-SemiboldIt.otf"
}

files! {
    /// A dictionary in the `hyphenation` crate's own form, by that crate's code for the language.
    dictionary("patterns", ".standard.bincode"):
    "af" "as" "be" "bg" "bn" "ca" "cop" "cu" "cy" "da" "de-1901" "de-1996" "de-ch-1901" "el-monoton"
    "el-polyton" "en-gb" "en-us" "eo" "es" "et" "eu" "fi" "fi-x-school" "fr" "fur" "ga" "gl" "grc" "gu" "hi"
    "hr" "hsb" "hu" "ia" "is" "it" "ka" "kmr" "kn" "la" "la-x-classic" "la-x-liturgic" "lt" "ml" "mn-cyrl"
    "mr" "mul-ethi" "nb" "nl" "nn" "oc" "or" "pa" "pi" "pl" "pms" "pt" "rm" "ru" "sa" "sh-cyrl" "sh-latn"
    "sk" "sl" "sq" "sv" "ta" "te" "th" "tk" "tr" "uk" "zh-latn-pinyin"
}

files! {
    /// A list of patterns, for a language whose dictionary in the `hyphenation` crate may not be embedded.
    pattern_list("patterns", ".pat.txt"): "cs"
}
