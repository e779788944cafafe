//! The keys of front matter and of Pandoc's metadata.

use reglet_model::document::{Attachment, Document, Inline, Inlines, Metadata, Span};
use reglet_model::{Diagnostic, Length, Location, TextStyle};
use serde_json::Value;

use crate::attributes::{Attributes, direction};
use crate::json::Json;

/// The key as it is spelled in [`apply`], if it is known.
pub fn known_key(key: &str) -> Option<&'static str> {
    Some(match key.to_lowercase().replace(['-', '_'], "").as_str() {
        "title" => "title",
        "subtitle" => "subtitle",
        "author" | "authors" => "author",
        "date" => "date",
        "lang" | "language" => "lang",
        "dir" => "dir",
        "subject" | "description" => "subject",
        "keywords" | "tags" => "keywords",
        "titleblock" => "title-block",
        "toc" | "tableofcontents" => "toc",
        "numbersections" | "numberheadings" => "number-headings",
        "abstract" => "abstract",
        "attachments" => "attachments",
        "regletfields" => "reglet-fields",
        "regletstyle" => "reglet-style",
        _ => return None,
    })
}

/// Sets the document's metadata and attachments. Other tools' keys are ignored.
pub fn apply(fields: &Json, document: &mut Document, at: &Location, report: &mut Vec<Diagnostic>) {
    let metadata = &mut document.metadata;
    let mut title_block = None;
    for (key, value) in fields.entries().iter().filter(|(_, value)| !is_blank(value)) {
        let understood = match known_key(key) {
            Some("title") => set(&mut metadata.title, text(value)),
            Some("subtitle") => set(&mut metadata.subtitle, text(value)),
            Some("date") => set(&mut metadata.date, text(value)),
            Some("lang") => set(&mut metadata.lang, each(value).first().and_then(text)),
            Some("subject") => set(&mut metadata.subject, text(value)),
            Some("dir") => set(&mut metadata.dir, value.as_str().and_then(direction)),
            Some("title-block") => set(&mut title_block, flag(value)),
            Some("toc") => set(&mut metadata.toc, flag(value)),
            Some("number-headings") => set(&mut metadata.number_headings, flag(value)),
            Some("author") => {
                metadata.authors.extend(each(value).iter().filter_map(name));
                each(value).iter().all(|author| name(author).is_some())
            }
            Some("keywords") => {
                for list in each(value).iter().filter_map(text) {
                    metadata.keywords.extend(keywords(&list));
                }
                true
            }
            Some("attachments") => {
                let read =
                    each(value).iter().map(|file| attachment(file, at, report)).collect::<Option<Vec<_>>>();
                read.map(|files| document.attachments.extend(files)).is_some()
            }
            Some("reglet-fields") => {
                let pairs =
                    value.entries().iter().filter_map(|(name, it)| Some((name.to_string(), text(it)?)));
                document.fields.extend(pairs);
                matches!(value, Json::Object(pairs) if pairs.iter().all(|(_, it)| it.as_str().is_some()))
            }
            Some("reglet-style") => match typed(value, "") {
                Value::Object(keys) => {
                    document.style.0 = keys;
                    true
                }
                _ => false,
            },
            _ => true,
        };
        if !understood {
            let message = format!("the value of `{key}` was not understood, and was ignored");
            report.push(Diagnostic::warning("bad-metadata", at, message, expected(key)));
        }
    }
    metadata.title_block = title_block.unwrap_or(metadata.title.is_some());
}

/// Gives the title block its lines with markup, and the plain values their words.
pub fn print_title(
    metadata: &mut Metadata,
    title: Option<Inlines>,
    subtitle: Option<Inlines>,
    authors: Option<Inlines>,
) {
    set(&mut metadata.title, title.as_ref().map(Inlines::plain_text));
    set(&mut metadata.subtitle, subtitle.as_ref().map(Inlines::plain_text));
    let printed = &mut metadata.printed;
    (printed.title, printed.subtitle, printed.authors) = (title, subtitle, authors);
}

/// The authors over their affiliations, if any has one. Those in a row who share theirs share a line.
pub fn byline(fields: &Json) -> Option<Inlines> {
    let (_, authors) = fields.entries().iter().find(|(key, _)| known_key(key) == Some("author"))?;
    let authors: Vec<_> = each(authors).iter().filter_map(|it| Some((name(it)?, affiliation(it)))).collect();
    let mut lines = Inlines::default();
    for group in authors.chunk_by(|a, b| a.1 == b.1) {
        let names: Vec<&str> = group.iter().map(|(name, _)| name.as_str()).collect();
        lines.extend([names.join(", ").into(), Inline::line_break()]);
        if !group[0].1.is_empty() {
            let font = Some(TextStyle::default().size(Length::em(0.8)).italic(true));
            lines.extend([make!(Span { content: (&group[0].1).into(), font }).into(), Inline::line_break()]);
        }
    }
    lines.pop();
    authors.iter().any(|(_, affiliation)| !affiliation.is_empty()).then_some(lines)
}

/// A number only points into a list of institutes, and says nothing by itself.
fn affiliation(author: &Json) -> String {
    let given = ["affiliation", "affiliations", "institute"].into_iter().filter_map(|key| author.get(key));
    let names = given.flat_map(each).filter_map(name).filter(|name| name.contains(char::is_alphabetic));
    names.collect::<Vec<_>>().join("; ")
}

/// Front matter keeps every scalar as text, and a style has numbers and flags. `1` is also a kind of digits.
fn typed(value: &Json, key: &str) -> Value {
    match value {
        Json::String(text) if !key.ends_with("numbering") => serde_json::from_str(text)
            .ok()
            .filter(|it: &Value| it.is_number() || it.is_boolean())
            .unwrap_or_else(|| value.to_value()),
        Json::Array(items) => items.iter().map(|item| typed(item, key)).collect(),
        Json::Object(keys) => keys.iter().map(|(key, it)| (key.to_string(), typed(it, key))).collect(),
        _ => value.to_value(),
    }
}

pub fn keywords(list: &str) -> impl Iterator<Item = String> {
    list.split([',', ';']).map(str::trim).filter(|word| !word.is_empty()).map(String::from)
}

fn expected(key: &str) -> &'static str {
    match known_key(key) {
        Some("dir") => "write `ltr`, `rtl` or `auto`",
        Some("title-block" | "toc" | "number-headings") => "write `true` or `false`",
        Some("author") => "write a name, a list of names, or a list of maps with a `name`",
        Some("attachments") => "write a list of paths, or of maps with a `src`",
        Some("reglet-fields" | "reglet-style") => "write a map, with its keys indented below it",
        _ => "write text, in quotes if it has a colon or starts with a bracket",
    }
}

fn set<T>(field: &mut Option<T>, value: Option<T>) -> bool {
    value.map(|value| *field = Some(value)).is_some()
}

fn is_blank(value: &Json) -> bool {
    matches!(value, Json::Null) || value.as_str().is_some_and(|text| text.trim().is_empty())
}

fn each<'a>(value: &'a Json<'a>) -> &'a [Json<'a>] {
    value.as_array().unwrap_or(std::slice::from_ref(value))
}

fn text(value: &Json) -> Option<String> {
    Some(value.as_str()?.split_ascii_whitespace().collect::<Vec<_>>().join(" "))
}

fn name(author: &Json) -> Option<String> {
    let name = author.get("name").unwrap_or(author);
    let parts: Vec<String> =
        ["literal", "given", "family"].iter().filter_map(|key| text(name.get(key)?)).collect();
    text(name).or_else(|| (!parts.is_empty()).then(|| parts.join(" ")))
}

fn flag(value: &Json) -> Option<bool> {
    match value.as_str()?.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Some(true),
        "false" | "no" | "off" | "0" => Some(false),
        _ => None,
    }
}

fn attachment(file: &Json, at: &Location, report: &mut Vec<Diagnostic>) -> Option<Attachment> {
    if let Some(src) = file.as_str() {
        return Some(make!(Attachment { src: src.into() }));
    }
    let pair = |(key, value): &(std::borrow::Cow<str>, Json)| {
        let value = text(value)?;
        Some((key.to_string(), if key == "relationship" { value.to_lowercase() } else { value }))
    };
    let attributes =
        Attributes { pairs: file.entries().iter().filter_map(pair).collect(), ..Attributes::default() };
    Some(attributes.keys::<Attachment>(&[], at, report)).filter(|file| !file.src.is_empty())
}
