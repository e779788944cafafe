//! Pandoc's metadata.

use super::{Reader, tag};
use crate::build::Container;
use crate::json::{Json, Node};
use crate::metadata::{apply, known_key};

impl Reader<'_> {
    pub(super) fn meta(&mut self, meta: &Node) {
        self.locate(meta);
        let known = meta.fields().filter(|(key, _)| known_key(key).is_some());
        let fields = Json::Object(known.map(|(key, value)| (key.to_owned().into(), plain(&value))).collect());
        apply(&fields, &mut self.builder.document, &self.builder.here, &mut self.builder.diagnostics);
        if ["title", "subtitle", "author", "date"].iter().any(|key| has_note(meta.key(key).json)) {
            let message = "a footnote in the title block was left out";
            self.builder.warn("raw-content", message, "move it to the first paragraph");
        }
        let summary = meta.key("abstract");
        if summary.is_null() {
            return;
        }
        self.locate(&summary);
        self.builder.begin(Container::environment("abstract"));
        let content = summary.key("c");
        match tag(&summary) {
            "MetaBlocks" => self.blocks(&content),
            "MetaInlines" => self.inlines(&content),
            _ => self.builder.text(&text(summary.json)),
        }
        self.builder.end();
    }
}

/// The value as front matter would have it.
fn plain(value: &Node) -> Json<'static> {
    let content = value.key("c");
    match (tag(value), content.json) {
        ("MetaMap", _) => Json::Object(
            content.fields().map(|(key, value)| (key.to_owned().into(), plain(&value))).collect(),
        ),
        ("MetaList", _) => Json::Array(content.items().map(|item| plain(&item)).collect()),
        (_, Json::Bool(flag)) => Json::String(flag.to_string().into()),
        _ => Json::String(text(value.json).into()),
    }
}

fn has_note(node: &Json) -> bool {
    node.get("t").and_then(Json::as_str) == Some("Note")
        || node.get("c").is_some_and(has_note)
        || node.as_array().into_iter().flatten().any(has_note)
}

/// The words of any node, without its notes.
pub(super) fn text(node: &Json) -> String {
    let mut found = String::new();
    gather(node, &mut found);
    found
}

fn gather(node: &Json, found: &mut String) {
    let Some(name) = node.get("t").and_then(Json::as_str) else {
        for item in node.as_array().into_iter().flatten() {
            gather(item, found);
        }
        return;
    };
    let content = node.get("c").unwrap_or(&Json::Null);
    match name {
        "Str" | "MetaString" => found.push_str(content.as_str().unwrap_or("")),
        "Code" | "Math" => found.extend(content.as_array().and_then(|parts| parts.get(1)?.as_str())),
        "Space" | "SoftBreak" | "LineBreak" => found.push(' '),
        "Note" => {}
        "Quoted" => {
            found.push('“');
            gather(content, found);
            found.push('”');
        }
        _ => gather(content, found),
    }
    if matches!(name, "Para" | "Plain") {
        found.push(' ');
    }
}
