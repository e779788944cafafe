//! Why a font cannot be used.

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
