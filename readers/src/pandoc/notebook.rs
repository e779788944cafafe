//! The cells of Jupyter notebooks and their outputs.

use reglet_model::document::CodeBlock;

use super::{Reader, tag};
use crate::attributes::Attributes;
use crate::build::{Common, Container};
use crate::json::Node;

/// The forms in which an output can come, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Picture,
    Markup,
    Text,
    /// It needs a browser, or is in a format that is not read.
    Other,
}

impl Form {
    fn of(block: &Node) -> Self {
        let content = block.key("c");
        let part = |index| {
            content.json.as_array().and_then(|parts| parts.get::<usize>(index)?.as_str()).unwrap_or("")
        };
        let is_live = || ["<script", "<iframe", "<video", "<audio"].iter().any(|tag| part(1).contains(tag));
        match (tag(block), part(0)) {
            ("CodeBlock", _) if super::has_class(block.json, "json") => Self::Other,
            ("CodeBlock", _) => Self::Text,
            ("RawBlock", "html") if part(1).contains("<table") || !is_live() => Self::Markup,
            ("RawBlock", "latex") if part(1).trim_start().starts_with('$') => Self::Markup,
            ("RawBlock", _) => Self::Other,
            _ => Self::Picture,
        }
    }
}

/// Whether a cell has one of the tags by which nbconvert and Jupyter Book leave a part of it out.
fn is_removed(cell: &Attributes, part: &str) -> bool {
    cell.get("tags").is_some_and(|tags| tags.replace('_', "-").contains(&format!("\"remove-{part}\"")))
}

impl Reader<'_> {
    pub(super) fn code_cell(&mut self, cell: &Attributes, blocks: &Node) {
        self.each(blocks, |reader, block| {
            let is_input = tag(block) == "CodeBlock";
            let is_blank =
                is_input && block.key("c").at(1).json.as_str().is_some_and(|code| code.trim().is_empty());
            let part = if is_input { "input" } else { "output" };
            if !(is_blank || is_removed(cell, part) || is_removed(cell, "cell")) {
                reader.block(block);
            }
        });
    }

    /// Reads one output, whose blocks are the same thing in several forms.
    pub(super) fn output(&mut self, blocks: &Node) {
        let Some(best) = blocks.items().min_by_key(Form::of) else { return };
        self.locate(&best);
        if Form::of(&best) != Form::Text {
            return self.block(&best);
        }
        if blocks.items().any(|block| Form::of(&block) == Form::Other) {
            let message =
                "this output is interactive or in a format that is not read, and is set as its plain text";
            self.builder.warn("raw-content", message, "have the cell show a picture or a table");
        }
        let text = as_on_a_terminal(self.string(&best.key("c").at(1)));
        // It stands for a script or a style sheet, which shows nothing.
        let is_placeholder = text.starts_with("<IPython.core.display.") && text.ends_with(" object>");
        if !text.is_empty() && !is_placeholder {
            let code = make!(CodeBlock { text });
            self.within(Container::environment("output"), Common::default(), |reader| {
                reader.builder.block(code, Common::default());
            });
        }
    }
}

/// Without colour codes, and with only the last state of a line that a progress bar rewrites.
fn as_on_a_terminal(output: &str) -> String {
    let mut parts = output.split("\u{1b}[");
    let mut plain = parts.next().unwrap_or("").to_owned();
    plain.extend(
        parts.map(|part| part.split_once(|c: char| c.is_ascii_alphabetic()).map_or("", |(_, text)| text)),
    );
    let lines: Vec<&str> =
        plain.lines().map(|line| line.rsplit('\r').find(|it| !it.is_empty()).unwrap_or("")).collect();
    lines.join("\n").trim_end().into()
}
