//! The JSON that `pandoc -t json` writes, in versions 1.22 and 1.23 of its API.

mod bibliography;
mod block;
mod captions;
mod contents;
mod div;
mod inline;
mod label;
mod links;
mod meta;
mod notebook;
mod outline;
pub mod quarto;
mod raw;
mod table;
mod theorem;

use reglet_model::{Diagnostic, Location, locale};

use crate::attributes::Attributes;
use crate::build::Builder;
use crate::html::Html;
use crate::json::{Json, Node};
use crate::{Outcome, ReadOptions};

const VERSION: &str = "pandoc-api-version";

pub fn recognizes(root: &Node) -> bool {
    root.json.get(VERSION).is_some()
}

pub fn read(root: &Node, options: &ReadOptions, file: &Location) -> Outcome {
    let (builder, lang) = (Builder::new(options, file), options.lang.as_deref());
    let mut reader = Reader { builder, html: Html::default(), file, lang, in_appendix: false };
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
    let names = label::Names::new(&reader.lang());
    let (mut document, mut diagnostics) = reader.builder.finish();
    quarto::attach_ids(&mut document.body);
    outline::promote_headings(&mut document.body);
    let mentions = contents::rebuild(&mut document.body, &names);
    captions::adopt_paragraphs(&mut document.body, &names);
    captions::keep_labels(&mut document.body, &names, mentions);
    links::mend(&mut document.body, &names);
    diagnostics.extend(outline::guess_title(&mut document));
    (document, diagnostics)
}

struct Reader<'a> {
    builder: Builder,
    html: Html,
    file: &'a Location,
    /// The caller's, in place of the document's own.
    lang: Option<&'a str>,
    /// LaTeX's `\appendix` has come.
    in_appendix: bool,
}

/// The name of a node's constructor.
fn tag<'a>(node: &Node<'a>) -> &'a str {
    node.json.get("t").and_then(|name| name.as_str()).unwrap_or("")
}

/// Whether a node whose content starts with attributes has this class.
fn has_class(node: &Json, class: &str) -> bool {
    let classes = || node.get("c")?.as_array()?.first()?.as_array()?.get(1)?.as_array();
    classes().is_some_and(|classes| classes.iter().any(|own| own.as_str() == Some(class)))
}

impl Reader<'_> {
    fn lang(&self) -> String {
        locale::normalize(self.lang.unwrap_or(self.builder.lang())).unwrap_or_default()
    }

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
}
