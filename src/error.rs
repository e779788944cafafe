//! Why a call failed.

use crate::Diagnostic;

/// Why a call failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A document or a style is at fault. These are all its diagnostics, warnings included.
    #[error("{}", .0.iter().filter(|it| it.is_error()).map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))]
    Document(Vec<Diagnostic>),
    /// The options name something unknown, or cannot be combined.
    #[error("{0}")]
    Options(String),
    /// A font is damaged, or may not be embedded.
    #[error("{0}")]
    Font(String),
    /// The progress callback asked to stop.
    #[error("the build was cancelled")]
    Cancelled,
    /// The deadline passed.
    #[error("the build took longer than it was given")]
    TimedOut,
    /// The output could not be written, or a thread could not be started.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

impl Error {
    /// The diagnostics of a faulty document or style; empty for any other error.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match self {
            Self::Document(diagnostics) => diagnostics,
            _ => &[],
        }
    }
}
