//! Reglet's own JSON.
//!
//! Serde reads each node's plain fields, so the model stays the one definition of the format. This module
//! walks the nodes, to give each its path and to go on after a fault.

mod fields;
mod masters;
mod rows;
mod tree;

use reglet_model::document::{
    Block, BlockKind, Blocks, Document, FORMAT_VERSION, Inline, Inlines, Item, Math,
};
use reglet_model::{Diagnostic, Location};

pub use tree::{Json, Node, with_tree};

use crate::suggest::instead;
use crate::walk::content_mut;
use crate::{Outcome, ReadOptions};

const DOCUMENT_KEYS: [&str; 8] =
    ["version", "metadata", "body", "attachments", "masters", "fields", "style", "$schema"];

pub fn read(root: &Node, options: &ReadOptions, file: &Location) -> Outcome {
    let mut reader = Reader {
        file,
        diagnostics: Vec::new(),
        depth: 0,
        max_depth: options.limits.nesting_depth,
        halted: false,
    };
    (reader.document(root).unwrap_or_default(), reader.diagnostics)
}

struct Reader<'a> {
    file: &'a Location,
    diagnostics: Vec<Diagnostic>,
    depth: u64,
    max_depth: u64,
    halted: bool,
}

/// The keys of a type of node that hold other nodes.
fn children(node: &Node) -> &'static [&'static str] {
    match node.json.get("type").and_then(Json::as_str) {
        Some("list") => &["items"],
        Some("environment") => &["title", "body"],
        Some("table") => &["caption", "head", "body", "foot", "continued-head", "continued-foot"],
        Some("figure") => &["body", "caption"],
        Some("group" | "box" | "footnote" | "minipage") => &["body"],
        Some("row") => &["cells"],
        Some(
            "paragraph" | "heading" | "emphasis" | "strong" | "strike" | "underline" | "subscript"
            | "superscript" | "small-caps" | "quote" | "span" | "link",
        ) => &["content"],
        _ => &[],
    }
}

impl Reader<'_> {
    fn document(&mut self, root: &Node) -> Option<Document> {
        if !matches!(root.json, Json::Object(_)) {
            self.mismatch(root, "an object with `version` and `body`");
            return None;
        }
        self.version(&root.key("version"))?;
        self.check_repeats(root);
        for (key, field) in root.fields().filter(|(key, _)| !DOCUMENT_KEYS.contains(key)) {
            let help = match crate::metadata::known_key(key) {
                Some(_) => "move it into `metadata`".into(),
                None => instead(key, &DOCUMENT_KEYS[..7]),
            };
            self.error("json-key", &field, format!("`{key}` is not a key of a document"), help);
        }
        let (metadata, body) = (root.key("metadata"), root.key("body"));
        if body.is_null() {
            self.mismatch(&body, "a string or an array of blocks");
        }
        Some(make!(Document {
            metadata: (!metadata.is_null())
                .then(|| self.fields(&metadata, &[]))
                .flatten()
                .unwrap_or_default(),
            body: self.blocks(&body),
            masters: self.masters(&root.key("masters")),
            fields: self.field_values(&root.key("fields")),
            style: self.style_settings(&root.key("style")),
            attachments: self
                .array(&root.key("attachments"), "an array", |reader, file| reader.fields(file, &[])),
        }))
    }

    /// Gives nothing for a later version, whose other faults would only mislead.
    fn version(&mut self, node: &Node) -> Option<()> {
        let fix = format!("write `\"version\": {FORMAT_VERSION}` in the outer object");
        match node.json.as_f64().filter(|version| version.fract() == 0.0 && *version >= 1.0) {
            Some(version) if version <= f64::from(FORMAT_VERSION) => {}
            Some(version) => {
                let message = format!(
                    "the document has version {version}, and this Reglet reads up to {FORMAT_VERSION}"
                );
                self.error("json-version", node, message, "use a newer Reglet");
                return None;
            }
            None if node.is_null() => self.error("json-version", node, "the document has no `version`", fix),
            None => self.error("json-version", node, "the `version` is not a whole number from 1 up", fix),
        }
        Some(())
    }

    fn array<T>(
        &mut self,
        node: &Node,
        expected: &str,
        mut read: impl FnMut(&mut Self, &Node) -> Option<T>,
    ) -> Vec<T> {
        if node.json.as_array().is_none() && !node.is_null() {
            self.mismatch(node, expected);
        }
        let mut items = Vec::with_capacity(node.items().len());
        for item in node.items() {
            if !self.halted {
                items.extend(read(self, &item));
            }
        }
        items
    }

    /// Reads what is inside a node, if that is within the limit.
    fn inside(&mut self, node: &Node, read: impl FnOnce(&mut Self)) {
        if self.depth >= self.max_depth {
            self.halted = true;
            return self.diagnostics.push(Diagnostic::limit(
                &node.location(self.file),
                "nesting-depth",
                self.max_depth,
            ));
        }
        self.depth += 1;
        read(self);
        self.depth -= 1;
    }

    fn blocks(&mut self, node: &Node) -> Blocks {
        let Some(text) = node.json.as_str() else {
            return self.array(node, "a string or an array of blocks", Self::block).into();
        };
        Blocks::of_text(text, node.location(self.file))
    }

    fn inlines(&mut self, node: &Node) -> Inlines {
        node.json.as_str().map_or_else(
            || self.array(node, "a string or an array of inlines", Self::inline).into(),
            Inlines::from,
        )
    }

    fn optional_inlines(&mut self, node: &Node) -> Option<Inlines> {
        (!node.is_null()).then(|| self.inlines(node))
    }

    fn block(&mut self, node: &Node) -> Option<Block> {
        if node.json.as_str().is_some() {
            self.mismatch(node, r#"a block such as `{"type": "paragraph", "content": "text"}`"#);
            return None;
        }
        let mut block: Block = self.fields(node, children(node))?;
        block.location = node.location(self.file);
        match &mut block.kind {
            BlockKind::Paragraph(paragraph) => paragraph.content = self.inlines(&node.key("content")),
            BlockKind::Heading(heading) => {
                let level = node.key("level");
                if level.is_null()
                    || level.json.as_f64().is_some_and(|level| level == 0.0 || (7.0..256.0).contains(&level))
                {
                    self.error(
                        "json-value",
                        &level,
                        "a heading needs a `level` from 1 to 6",
                        "write one, such as `\"level\": 1`",
                    );
                }
                heading.content = self.inlines(&node.key("content"));
            }
            BlockKind::Math(math) => self.math(math, node),
            kind if !children(node).is_empty() => self.inside(node, |reader| reader.container(kind, node)),
            _ => {}
        }
        Some(block)
    }

    fn container(&mut self, kind: &mut BlockKind, node: &Node) {
        match kind {
            BlockKind::List(list) => {
                list.items = self.array(&node.key("items"), "an array of items", Self::item)
            }
            BlockKind::Environment(environment) => {
                self.require(node, &["name"], "write the environment's name, such as `quote`");
                environment.title = self.optional_inlines(&node.key("title"));
                environment.body = self.blocks(&node.key("body"));
            }
            BlockKind::Table(table) => {
                table.caption = self.optional_inlines(&node.key("caption"));
                [table.head, table.body, table.foot, table.continued_head, table.continued_foot] =
                    ["head", "body", "foot", "continued-head", "continued-foot"]
                        .map(|part| self.rows(&node.key(part)));
            }
            BlockKind::Figure(figure) => {
                figure.body = self.blocks(&node.key("body"));
                figure.caption = self.optional_inlines(&node.key("caption"));
            }
            BlockKind::Group(group) => group.body = self.blocks(&node.key("body")),
            BlockKind::Box(boxed) => boxed.body = self.blocks(&node.key("body")),
            BlockKind::Row(row) => {
                row.cells = self
                    .array(&node.key("cells"), "an array of cells", |reader, cell| Some(reader.blocks(cell)))
            }
            _ => {}
        }
    }

    fn item(&mut self, node: &Node) -> Option<Item> {
        let mut item: Item = self.part(node, &["label", "body"])?;
        item.label = self.optional_inlines(&node.key("label"));
        item.body = self.blocks(&node.key("body"));
        Some(item)
    }

    /// The fields of an item or a cell. Most have only a body, and a table may have a million.
    fn part<T: Default + serde::de::DeserializeOwned>(
        &mut self,
        node: &Node,
        children: &[&str],
    ) -> Option<T> {
        match node.json {
            Json::Object(entries) if matches!(&**entries, [(key, _)] if key == "body") => Some(T::default()),
            Json::Object(_) => self.fields(node, children),
            _ => {
                self.mismatch(node, "an object such as `{\"body\": \"text\"}`");
                None
            }
        }
    }

    fn inline(&mut self, node: &Node) -> Option<Inline> {
        if let Some(text) = node.json.as_str() {
            return Some(text.into());
        }
        let mut inline: Inline = self.fields(node, children(node))?;
        match &mut inline {
            Inline::Link(link) => {
                self.require(node, &["target"], "write a URL, or `#` and an id");
                link.location = node.location(self.file);
            }
            Inline::Reference(reference) => {
                self.require(node, &["target"], "write the id of what it refers to");
                reference.location = node.location(self.file);
            }
            Inline::Image(image) => {
                self.image(node);
                image.location = node.location(self.file);
            }
            Inline::Math(math) => self.math(math, node),
            Inline::QrCode(code) => code.location = node.location(self.file),
            Inline::FormField(field) => field.location = node.location(self.file),
            Inline::Footnote(note) => {
                self.inside(node, |reader| note.body = reader.blocks(&node.key("body")))
            }
            Inline::Minipage(page) => {
                self.inside(node, |reader| page.body = reader.blocks(&node.key("body")))
            }
            _ => {}
        }
        if let Some(content) = content_mut(&mut inline) {
            self.inside(node, |reader| *content = reader.inlines(&node.key("content")));
        }
        Some(inline)
    }

    fn image(&mut self, node: &Node) {
        self.require(node, &["src"], "write a path or a `data:` URL");
        let alt = node.key("alt");
        let has_alt = alt.json.as_str().map_or(!alt.is_null(), |alt| !alt.trim().is_empty());
        if !has_alt && !matches!(node.json.get("decorative"), Some(Json::Bool(true))) {
            let help = "describe it in `alt`, or write `\"decorative\": true` if it says nothing";
            self.error("missing-alt", node, "this image has no alt text", help);
        }
    }

    fn math(&mut self, math: &mut Math, node: &Node) {
        self.require(node, &["tex", "mathml"], "write the formula as one of them");
        math.location = node.location(self.file);
    }

    fn require(&mut self, node: &Node, any_of: &[&str], help: &str) {
        if any_of.iter().all(|key| node.key(key).is_null()) {
            self.error("json-key", node, format!("`{}` is missing", any_of.join("` or `")), help);
        }
    }
}
