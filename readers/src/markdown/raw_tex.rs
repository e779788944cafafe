//! LaTeX's commands in the running text of pandoc's Markdown.

use reglet_model::TextStyle;
use reglet_model::document::{Contents, Inline, Span};

use super::Reader;
use crate::build::{Common, Container, Wrap, tex_reference};

/// Commands that print nothing.
const SILENT: [&str; 7] = ["noindent", "centering", "maketitle", "bigskip", "medskip", "smallskip", "vspace"];

fn font(name: &str) -> Option<Wrap> {
    Some(match name {
        "textbf" => Wrap::Marked(Inline::Strong),
        "emph" | "textit" => Wrap::Marked(Inline::Emphasis),
        "underline" => Wrap::Marked(Inline::Underline),
        "textsuperscript" => Wrap::Marked(Inline::Superscript),
        "textsubscript" => Wrap::Marked(Inline::Subscript),
        "textsc" => make!(Span { font: Some(TextStyle::default().small_caps(true)) }).into(),
        _ => return None,
    })
}

impl<'a> Reader<'a> {
    /// What is in the braces at `at`.
    fn group(&self, at: usize) -> Option<&'a str> {
        let (rest, mut depth) = (self.text[at..].strip_prefix('{')?, 1);
        let length = rest.bytes().take(1000).position(|byte| {
            depth += i32::from(byte == b'{') - i32::from(byte == b'}');
            depth == 0
        })?;
        Some(&rest[..length]).filter(|inside| !inside.contains("\n\n") && !inside.contains('`'))
    }

    pub(super) fn tex_command(&mut self, at: usize) -> Option<()> {
        let (source, dialect) = (self.text, self.context.dialect);
        let end = at + 1 + source[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let (name, group) = (&source[at + 1..end], (dialect.pandoc || dialect.tex).then(|| self.group(end))?);
        let is_path = group.is_none() && (self.follows_word(at) || source[..at].ends_with(':'));
        if name.is_empty() || is_path {
            return None;
        }
        let typed = &source[at..end + group.map_or(0, |inside| inside.len() + 2)];
        if let Some(inside) = group.filter(|_| font(name).is_some() || name == "footnote") {
            self.open_until(at, &source[at..=end], inside, "}", font(name));
            return Some(());
        }
        self.skip(at, 0);
        if self.set_command(name, group, typed) {
            self.skip(at, typed.len());
            return Some(());
        }
        let shown = if matches!(name, "begin" | "end") { "\\begin" } else { &source[at..end] };
        let message = format!("the LaTeX command `{shown}` is not read, and is set as typed");
        if name != "end" {
            self.builder.warn("raw-content", message, "write it in Markdown, or as a formula between `$`");
        }
        Some(())
    }

    /// Acts on a command, and tells whether it is known.
    fn set_command(&mut self, name: &str, group: Option<&str>, typed: &str) -> bool {
        let has_no_room = self.builder.top().is_some_and(|top| {
            matches!(top, Container::Cell(_) | Container::Heading(_) | Container::Term | Container::Title)
        });
        match (name, group, tex_reference(typed)) {
            (_, _, Some(reference)) => self.builder.reference(reference),
            ("label", Some(id), _) => self.builder.anchor(Some(id.into())),
            ("texttt", Some(code), _) if !code.contains('\\') => self.builder.inline(Inline::code(code)),
            ("LaTeX" | "TeX", None | Some(""), _) => self.builder.text(name),
            _ if SILENT.contains(&name) && group.is_some() == (name == "vspace") => {}
            _ if has_no_room => return false,
            ("tableofcontents", None, _) => self.builder.block(Contents::default(), Common::default()),
            _ => return self.builder.tex_break(typed.trim_end_matches("{}")),
        }
        true
    }
}
