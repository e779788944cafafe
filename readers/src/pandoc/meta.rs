//! Pandoc's metadata.

use reglet_model::document::{Footnote, Inline, Inlines};

use super::{Reader, tag};
use crate::build::{Container, leading_text};
use crate::json::{Json, Node};
use crate::metadata::{apply, byline, known_key, print_title};

impl Reader<'_> {
    pub(super) fn meta(&mut self, meta: &Node) {
        self.locate(meta);
        let known = meta.fields().filter(|(key, _)| known_key(key).is_some());
        let fields =
            Json::Object(known.map(|(key, value)| (key.to_owned().into(), field(key, &value))).collect());
        apply(&fields, &mut self.builder.document, &self.builder.here, &mut self.builder.diagnostics);
        self.title_block(meta, &fields);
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

    fn title_block(&mut self, meta: &Node, fields: &Json) {
        let (mut title, subtitle) = (self.line(&meta.key("title")), self.line(&meta.key("subtitle")));
        if let Some(title) = &mut title {
            title.extend(self.line(&meta.key("thanks")).map(|it| make!(Footnote { body: it.into() }).into()));
        }
        let authors = byline(fields).or_else(|| self.authors(&meta.key("author")));
        let marked = |line: Option<Inlines>| line.filter(has_markup);
        print_title(&mut self.builder.document.metadata, marked(title), marked(subtitle), authors);
        if has_note(meta.key("date").json) {
            let message = "a footnote to the date was left out";
            self.builder.warn("raw-content", message, "move it to the title");
        }
    }

    /// LaTeX's authors come with their notes, and with their addresses on further lines.
    fn authors(&mut self, value: &Node) -> Option<Inlines> {
        let each: Vec<Inlines> = match tag(value) {
            "MetaList" => value.key("c").items().map(|author| self.line(&author)).collect::<Option<_>>()?,
            _ => vec![self.line(value)?],
        };
        if !each.iter().any(has_markup) {
            return None;
        }
        let is_break = |inline: &Inline| matches!(inline, Inline::LineBreak(_));
        let name =
            |author: &Inlines| author.iter().take_while(|it| !is_break(it)).cloned().collect::<Inlines>();
        self.builder.document.metadata.authors =
            each.iter().map(|author| name(author).plain_text()).collect();
        let has_addresses = each.iter().any(|author| author.iter().any(is_break));
        let between = if has_addresses { Inline::line_break() } else { ", ".into() };
        Some(each.iter().map(|author| author.to_vec()).collect::<Vec<_>>().join(&between).into())
    }

    fn line(&mut self, value: &Node) -> Option<Inlines> {
        self.builder.begin_aside();
        match tag(value) {
            "MetaInlines" => self.inlines(&value.key("c")),
            "MetaBlocks" => self.blocks(&value.key("c")),
            "MetaList" => match value.key("c").items().next() {
                Some(first) if tag(&first) == "MetaInlines" => self.inlines(&first.key("c")),
                Some(first) => self.builder.text(&text(first.json)),
                None => {}
            },
            "MetaString" => self.builder.text(&text(value.json)),
            _ => {}
        }
        Some(leading_text(&mut self.builder.end_aside())).filter(|line| !line.is_empty())
    }
}

fn has_markup(line: &Inlines) -> bool {
    line.iter().any(|inline| !matches!(inline, Inline::Text(_)))
}

/// An e-book can have several titles, dates and subjects. The first title is the main one.
fn field(key: &str, value: &Node) -> Json<'static> {
    match (known_key(key), plain(value)) {
        (Some("title" | "subtitle" | "date"), Json::Array(all)) => all.into_iter().next().unwrap_or_default(),
        (Some("subject"), Json::Array(all)) => {
            Json::String(all.iter().filter_map(Json::as_str).collect::<Vec<_>>().join("; ").into())
        }
        (_, other) => other,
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
            let kind = content.as_array().and_then(|parts| parts.first()?.get("t")?.as_str());
            let [open, close] = if kind == Some("SingleQuote") { ['‘', '’'] } else { ['“', '”'] };
            found.push(open);
            gather(content, found);
            found.push(close);
        }
        _ => gather(content, found),
    }
    if matches!(name, "Para" | "Plain") {
        found.push(' ');
    }
}
