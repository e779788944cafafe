//! Why a font or a file of patterns cannot be used.

/// A font that cannot be used. `name` is its file or its family.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum FontError {
    #[error("the font \"{name}\" is damaged, or is not a TrueType or OpenType font")]
    Damaged { name: String },
    #[error("the licence bits (fsType) of the font \"{name}\" forbid embedding a subset of its outlines")]
    NotEmbeddable { name: String },
    #[error("cannot read \"{name}\": {reason}")]
    Unreadable { name: String, reason: String },
    #[error("the font \"{name}\" is in the {format} format; convert it to TrueType or OpenType")]
    Unsupported { name: String, format: &'static str },
}

impl FontError {
    pub(crate) fn unreadable(path: &std::path::Path, error: &std::io::Error) -> Self {
        Self::Unreadable { name: path.display().to_string(), reason: error.to_string() }
    }
}

/// A file of hyphenation patterns that cannot be used.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum PatternError {
    #[error("the language is not a BCP 47 tag, such as `ro` or `de-CH`")]
    Tag,
    #[error("line {line} is not in UTF-8; convert the file, or use the one from hyph-utf8")]
    Encoding { line: usize },
    #[error(
        "`{entry}` on line {line} is no pattern or hyphenated word; if the file needs TeX's macros, use its `.pat.txt` form"
    )]
    Entry { line: usize, entry: String },
    #[error("the file ends before the closing brace of `\\patterns` or `\\hyphenation`")]
    Unclosed,
    #[error(
        "the file has no patterns; if it has only exceptions or an `\\input`, give the file of patterns first"
    )]
    Empty,
}
