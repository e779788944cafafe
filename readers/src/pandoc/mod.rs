//! The JSON that `pandoc -t json` writes, in versions 1.22 and 1.23 of its API.

mod block;
mod captions;
mod inline;
mod meta;
mod table;

use reglet_model::{Diagnostic, Location};

use crate::attributes::Attributes;
use crate::build::Builder;
use crate::html::Html;
use crate::json::Node;
use crate::source::Source;
use crate::{Outcome, ReadOptions};

const VERSION: &str = "pandoc-api-version";

pub fn recognizes(root: &Node) -> bool {
    root.json.get(VERSION).is_some()
}

pub fn read(root: &Node, options: &ReadOptions, file: &Location) -> Outcome {
    let mut reader = Reader { builder: Builder::new(options, file), html: Html::default(), file };
    let version = root.key(VERSION);
    let numbers: Vec<f64> = version.items().take(2).filter_map(|number| number.json.as_f64()).collect();
    if matches!(numbers[..], [major, minor] if major == 1.0 && minor >= 22.0) {
        reader.meta(&root.key("meta"));
        reader.blocks(&root.key("blocks"));
        reader.html.finish(&mut reader.builder);
    } else {
        let message = match numbers[..] {
            [major, minor] => format!("version {major}.{minor} of Pandoc's JSON is not supported"),
            _ => format!("this is not Pandoc's JSON: it has no `{VERSION}`"),
        };
        let help = "write it with `pandoc -t json`, from pandoc 2.11 or later";
        reader.builder.diagnostics.push(Diagnostic::error(
            "pandoc-version",
            &version.location(file),
            message,
            help,
        ));
    }
    let (mut document, diagnostics) = reader.builder.finish();
    captions::drop_typed_labels(&mut document, options.lang.as_deref());
    (document, diagnostics)
}

struct Reader<'a> {
    builder: Builder,
    html: Html,
    file: &'a Location,
}

/// The name of a node's constructor.
fn tag<'a>(node: &Node<'a>) -> &'a str {
    node.json.get("t").and_then(|name| name.as_str()).unwrap_or("")
}

impl Reader<'_> {
    fn locate(&mut self, node: &Node) {
        self.builder.here = node.location(self.file);
    }

    fn malformed(&mut self, node: &Node, message: String) {
        let help = "write the file again with `pandoc -t json`, and check any filter that changed it";
        self.builder.diagnostics.push(Diagnostic::error(
            "pandoc-node",
            &node.location(self.file),
            message,
            help,
        ));
    }

    fn string<'a>(&mut self, node: &Node<'a>) -> &'a str {
        node.json.as_str().unwrap_or_else(|| {
            self.malformed(node, format!("expected a string, found {}", node.json.kind()));
            ""
        })
    }

    fn each(&mut self, node: &Node, mut read: impl FnMut(&mut Self, &Node)) {
        if node.json.as_array().is_none() {
            self.malformed(node, format!("expected an array, found {}", node.json.kind()));
        }
        for item in node.items() {
            if !self.builder.halted() {
                read(self, &item);
            }
        }
    }

    fn attributes(&mut self, node: &Node) -> Attributes {
        let id = Some(self.string(&node.at(0)).to_owned());
        let mut attributes = Attributes { id, ..Attributes::default() };
        self.each(&node.at(1), |reader, class| attributes.classes.push(reader.string(class).into()));
        self.each(&node.at(2), |reader, pair| {
            attributes.pairs.push((reader.string(&pair.at(0)).into(), reader.string(&pair.at(1)).into()));
        });
        attributes
    }

    /// Reads `[format, text]`, which pandoc passed on without understanding it.
    fn raw(&mut self, content: &Node) {
        let (format, text) = (content.at(0), content.at(1));
        let (format, text) = (self.string(&format), self.string(&text));
        let is_tex = matches!(format, "tex" | "latex");
        if format.starts_with("html") {
            let mut source = Source::new(text, &self.builder.here, 1);
            self.html.feed(text, &mut self.builder, &mut source, 0..text.len());
        } else if let Some(reference) = crate::build::tex_reference(text).filter(|_| is_tex) {
            self.builder.reference(reference);
        } else if is_tex
            && ["equation", "align", "gather"]
                .iter()
                .any(|name| text.strip_prefix("\\begin{").is_some_and(|rest| rest.starts_with(name)))
        {
            self.builder.display_tex(text, Default::default(), Default::default());
        } else if !(is_tex && self.builder.tex_break(text)) {
            let start: String = text.chars().take(40).collect();
            let message = format!("raw {format} was left out: `{}`", start.replace('\n', " "));
            self.builder.warn("raw-content", message, "write it in a form that pandoc understands");
        }
    }
}
