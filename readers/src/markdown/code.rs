//! Code blocks, and what generators read from their fences and their lines.

use reglet_model::document::{CaptionLabel, CodeBlock, Environment, Figure, Inline, Placement};
use reglet_model::locale;

use super::Reader;
use super::chunk::Chunk;
use crate::attributes::Attributes;
use crate::build::{Common, Container, Owner};
use crate::pandoc::quarto;

/// Languages that a web page draws, or that a plug-in runs.
const DRAWN: [&str; 6] = ["mermaid", "plantuml", "geojson", "topojson", "dataview", "dataviewjs"];

/// The `title="main.py"` of MkDocs and Docusaurus, or Quarto's `filename`.
fn title(info: &str) -> Option<&str> {
    let value = ["title=", "filename="].iter().find_map(|key| Some(info.split_once(key)?.1))?;
    let quoted = ['"', '\''].into_iter().find_map(|quote| value.strip_prefix(quote)?.split(quote).next());
    quoted.or(value.split([' ', '}']).next()).filter(|title| !title.is_empty())
}

/// Rust as mdBook shows it: a line that starts with `# ` is only for the compiler.
fn without_hidden_lines(code: &str) -> String {
    let shown = code.lines().filter(|line| line.trim() != "#" && !line.trim_start().starts_with("# "));
    let unescaped = |line: &str| line.replacen("##", "#", usize::from(line.trim_start().starts_with("##")));
    shown.map(unescaped).collect::<Vec<_>>().join("\n")
}

/// Docusaurus shows no `// highlight-next-line`, and MkDocs shows `(1)!` as the number of an annotation.
fn without_magic_comments(code: &str) -> String {
    let is_magic = |line: &&str| {
        let words = line.trim().trim_matches(|c: char| "/#*{}<!-> ".contains(c));
        words != line.trim() && matches!(words, "highlight-next-line" | "highlight-start" | "highlight-end")
    };
    let annotated = |line: &str| match line.rsplit_once(")!") {
        Some((before, after)) if before.rsplit_once(" (").is_some_and(|(_, it)| it.parse::<u8>().is_ok()) => {
            format!("{before}){after}")
        }
        _ => line.into(),
    };
    code.split('\n').filter(|line| !is_magic(line)).map(annotated).collect::<Vec<_>>().join("\n")
}

impl Reader<'_> {
    /// Code within a line, without the `#!python` that tells MkDocs its language.
    pub(super) fn inline_code(&mut self, code: &str) {
        self.check_code(code);
        let marked =
            code.strip_prefix("#!").filter(|_| self.context.dialect.mkdocs).and_then(|it| it.split_once(' '));
        let marked = marked.filter(|(language, _)| crate::attributes::is_name(language));
        self.builder.inline(Inline::code(marked.map_or(code, |(_, code)| code)));
    }

    pub(super) fn code(&mut self, info: &str, mut text: String) {
        let dialect = self.context.dialect;
        if let Some(chunk) = Chunk::parse(info, &text).filter(|_| dialect.pandoc) {
            return self.chunk(&chunk);
        }
        let (mut attributes, end) = Attributes::trailing(info).unwrap_or((Attributes::default(), info.len()));
        if quarto::is_hidden(&attributes) {
            return;
        }
        quarto::remove_condition(&mut attributes);
        let word = info[..end].split([' ', '\t', ',', '{', '}', ':']).find(|word| !word.is_empty());
        let word = word.filter(|word| !word.contains("=\""));
        let language = word.or(attributes.classes.first().map(String::as_str)).map(String::from);
        let common = attributes.take_common();
        match language.as_deref().unwrap_or("") {
            "math" => {
                let math = self.math_options(attributes);
                self.builder.display_tex(&text, math, common);
                self.builder.continues = false;
                return;
            }
            raw if raw.starts_with('=') && info.starts_with('{') => return self.raw(&raw[1..], &text),
            "rust" if dialect.mdbook => text = without_hidden_lines(&text),
            name if DRAWN.contains(&name) => {
                self.site_only("a diagram or a view such as Mermaid's", name, "set as code")
            }
            _ if dialect.mkdocs || dialect.mdx => text = without_magic_comments(&text),
            _ => {}
        }
        self.listing(attributes.get("lst-cap"), common, |reader, common| {
            reader.titled_code(make!(CodeBlock { text, language }), info, common)
        });
    }

    pub(super) fn listing_name(&self) -> Option<String> {
        locale::word(&locale::normalize(self.builder.lang()).unwrap_or_default(), "listing").map(Into::into)
    }

    /// Sets code as a numbered listing, if it has a caption or an id that Quarto's references expect.
    pub(super) fn listing(
        &mut self,
        caption: Option<&str>,
        common: Common,
        set: impl FnOnce(&mut Self, Common),
    ) {
        let Some(caption) = caption.or(common.id.as_ref().filter(|id| id.starts_with("lst-")).map(|_| ""))
        else {
            return set(self, common);
        };
        let figure = make!(Figure {
            caption: Some(self.phrase(caption)),
            label: Some(make!(CaptionLabel { name: self.listing_name() })),
            placement: Some(Placement::Here),
        });
        self.builder.open(Container::Figure(figure.into()), Owner::Syntax, common);
        set(self, Common::default());
        self.builder.end();
    }

    fn titled_code(&mut self, code: CodeBlock, info: &str, common: Common) {
        let is_path = |title: &str| title.contains('.') && !title.contains(' ');
        let given =
            title(info).map(|it| if is_path(it) { Inline::code(it) } else { Inline::text(it) }.into());
        let Some(title) = self.code_title.take().or(given) else { return self.builder.block(code, common) };
        let titled = make!(Environment { name: "details".into(), title: Some(title) });
        self.builder.open(Container::Environment(titled.into()), Owner::Syntax, common);
        self.builder.block(code, Common::default());
        self.builder.end();
    }

    /// Pandoc's `{=html}` and `{=latex}`.
    fn raw(&mut self, format: &str, text: &str) {
        if format == "html" {
            self.html.feed(text, self.builder, &mut self.source, self.leaf.start..self.text.len());
        } else if !self.builder.tex_break(text) {
            let message = format!("raw `{format}` content is left out");
            self.builder.warn("raw-content", message, "write it in Markdown or HTML");
        }
    }
}
