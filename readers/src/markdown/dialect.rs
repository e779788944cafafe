//! Which generator a text was written for, where the same characters mean different things to two of them.

use crate::json::Json;

#[derive(Clone, Copy, Default)]
pub struct Dialect {
    /// Pandoc's Markdown, with Quarto and R Markdown.
    pub pandoc: bool,
    /// It has LaTeX's environments for text, and so its commands.
    pub tex: bool,
    pub mkdocs: bool,
    pub mdbook: bool,
    /// Markdown with JSX, as Docusaurus has it.
    pub mdx: bool,
}

impl Dialect {
    /// As far as the input's name and its front matter tell.
    pub fn of(name: Option<&str>, fields: &Json) -> Self {
        let extension = name.and_then(|name| name.rsplit_once('.')).map(|(_, it)| it.to_ascii_lowercase());
        let pandoc_keys = ["bibliography", "csl", "documentclass", "header-includes", "geometry"];
        Self {
            pandoc: matches!(extension.as_deref(), Some("qmd" | "rmd"))
                || pandoc_keys.iter().any(|key| fields.get(key).is_some()),
            mdx: extension.as_deref() == Some("mdx"),
            ..Self::default()
        }
    }

    /// Whether `H~2~O` and `x^2^` have scripts.
    pub fn has_scripts(self) -> bool {
        self.pandoc || self.mkdocs
    }
}
