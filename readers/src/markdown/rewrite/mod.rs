//! Other generators' block syntax, rewritten line by line as Markdown that the reader knows.
//!
//! Each line remembers where it was typed. A text with no sign of such syntax is not copied.

mod admonition;
mod ansi;
mod bullets;
mod columns;
mod component;
mod conditional;
mod directive;
mod examples;
mod grid;
mod include;
mod line;
mod myst;
mod rebase;
mod scan;
mod small;

use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use super::mask::{after_markers, is_plain_line};
use crate::ReadOptions;
use crate::build::Builder;
use crate::source::Origin;
pub use component::is_component;
pub use directive::label_id;
use line::Line;

#[derive(Default)]
pub struct Rewritten {
    pub text: String,
    pub origins: Vec<Origin>,
    /// What each abbreviation stands for.
    pub abbreviations: FxHashMap<String, String>,
}

/// Nothing if the text can be read as it is. `budget` is the bytes that included files may still add.
pub fn rewrite(
    text: &str,
    first_line: usize,
    dialect: &mut Dialect,
    options: &ReadOptions,
    budget: &mut u64,
    builder: &mut Builder,
) -> Option<Rewritten> {
    if !survey(text, dialect) {
        return None;
    }
    let lines = text.lines().zip(first_line..).map(|(text, number)| Line::new(text, number)).collect();
    // MyST has includes of its own, and an included file may have MyST.
    let lines = myst::rewrite(lines, *dialect, builder);
    let lines = include::expand(lines, *dialect, options, budget, builder);
    let lines = myst::rewrite(lines, *dialect, builder);
    let mut lines = conditional::without_hidden(lines, builder);
    for line in &mut lines {
        ansi::strip(line);
    }
    bullets::as_items(&mut lines);
    if dialect.pandoc {
        examples::number(&mut lines);
    }
    let lines = if dialect.pandoc { columns::rewrite(lines) } else { lines };
    let lines = admonition::as_callouts(lines);
    let lines = component::as_fences(lines, dialect, builder.lang());
    let lines = grid::as_html(lines, builder);
    let mut rewritten = Rewritten::default();
    for line in small::apply(lines, &mut rewritten.abbreviations) {
        rewritten.text.extend([&line.text, "\n"]);
        rewritten.origins.push(line.origin);
    }
    Some(rewritten)
}

/// Notes the signs of a dialect, and tells whether any line may need rewriting.
fn survey(text: &str, dialect: &mut Dialect) -> bool {
    let mut found = dialect.mdx || dialect.mdbook;
    for at in memchr::memchr3_iter(ansi::ESCAPE as u8, b'{', b'|', text.as_bytes()) {
        let rest = &text[at..];
        found |= rest.starts_with(ansi::ESCAPE) || rest.starts_with("|\nTable:") || rest.starts_with("{{#");
    }
    let starts = [0].into_iter().chain(memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1));
    let may_have_syntax = |rest: &&str| !is_plain_line(rest) || bullets::starts_item(rest);
    for rest in starts.map(|start| &text[start..]).filter(may_have_syntax) {
        let line = rest.lines().next().unwrap_or("");
        let content = after_markers(line);
        let is_mkdocs = admonition::head(content).is_some() || small::holds_markdown(content);
        dialect.mkdocs |= is_mkdocs;
        dialect.pandoc |= ["```{r}", "```{r ", "```{python}", "(@) "].iter().any(|it| line.starts_with(it));
        dialect.mdbook |= content.starts_with("<Listing");
        dialect.tex |= small::starts_tex(content);
        found |= bullets::starts_item(content) || myst::is_sign(content.trim_end());
        found |= conditional::condition(content).is_some();
        found |= is_mkdocs || line.starts_with(": ") || is_component(content);
        found |= ["{%", "{{", "{:", "{==", "*[", "///", "%%", "--8<--", "+-"]
            .iter()
            .any(|it| content.starts_with(it));
    }
    found || dialect.pandoc || dialect.tex
}
