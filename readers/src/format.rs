//! Telling the input formats apart.

use std::fmt;
use std::str::FromStr;

/// A format that documents are read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// CommonMark with GitHub's extensions, front matter, math and `:::` fences.
    Markdown,
    /// Semantic HTML.
    Html,
    /// Reglet's own JSON.
    Json,
    /// The JSON that `pandoc -t json` writes.
    Pandoc,
    /// An e-book in EPUB 2 or 3.
    Epub,
}

/// A name that is not one of a [`Format`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownFormat(String);

impl fmt::Display for UnknownFormat {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "`{}` is not a format: use markdown, html, json, pandoc or epub", self.0)
    }
}

impl std::error::Error for UnknownFormat {}

impl FromStr for Format {
    type Err = UnknownFormat;

    /// Reads a format's name or one of its file extensions, in any case.
    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        match name.trim().to_ascii_lowercase().as_str() {
            "markdown" | "md" | "mdown" | "mkd" | "commonmark" | "gfm" | "qmd" | "rmd" | "mdx" => {
                Ok(Self::Markdown)
            }
            "html" | "htm" | "xhtml" => Ok(Self::Html),
            "json" => Ok(Self::Json),
            "pandoc" => Ok(Self::Pandoc),
            "epub" => Ok(Self::Epub),
            _ => Err(UnknownFormat(name.into())),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Markdown => "markdown",
            Self::Html => "html",
            Self::Json => "json",
            Self::Pandoc => "pandoc",
            Self::Epub => "epub",
        })
    }
}

impl Format {
    pub(crate) fn of_name(name: &str) -> Option<Self> {
        name.rsplit_once('.')?.1.parse().ok()
    }

    /// Markdown may start with a brace or a tag too, so only what it hardly starts with counts.
    pub(crate) fn of_text(text: &str) -> Self {
        let mut text = text.trim_start();
        if text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}'])) {
            return Self::Json;
        }
        while let Some((_, rest)) = text.strip_prefix("<!--").and_then(|rest| rest.split_once("-->")) {
            text = rest.trim_start();
        }
        let starts = |start: &&str| text.get(..start.len()).is_some_and(|s| s.eq_ignore_ascii_case(start));
        let html = ["<!doctype html", "<html", "<head>", "<head ", "<body", "<?xml", "<meta ", "<title>"];
        if html.iter().any(starts) { Self::Html } else { Self::Markdown }
    }
}
