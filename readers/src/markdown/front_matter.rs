//! YAML and TOML front matter.

use std::borrow::Cow;

use reglet_model::{Diagnostic, Location};
use saphyr_parser::{Event, Parser, ScalarStyle};

use crate::json::Json;
use crate::metadata::known_key;

/// No key that Reglet reads is nearly this deep.
const DEEPEST: usize = 64;

/// The front matter's keys and its length, if the text starts with some.
pub fn split<'a>(text: &'a str, file: &Location, report: &mut Vec<Diagnostic>) -> Option<(Json<'a>, usize)> {
    let rest = text.trim_start_matches('\n');
    if rest.starts_with("+++\n") {
        return split_toml(text, text.len() - rest.len() + 3, file, report);
    }
    if text.starts_with("% ") {
        return title_block(text);
    }
    let mut lines = rest.split_inclusive('\n');
    let start = text.len() - rest.len() + lines.next().filter(|line| line.trim_end() == "---")?.len();
    let mut end = start;
    let closing = lines.find(|line| {
        let closes = matches!(line.trim_end(), "---" | "...");
        end += if closes { 0 } else { line.len() };
        closes
    })?;
    let yaml = &text[start..end];
    let has_known_key = |fields: &Json| fields.entries().iter().any(|(key, _)| known_key(key).is_some());
    let fields = match parse(yaml) {
        // After a blank line it is more likely a rule and some text with a colon.
        Ok(fields @ Json::Object(_)) if !yaml.starts_with('\n') || has_known_key(&fields) => fields,
        Ok(_) => return None,
        Err((line, cause)) => {
            let fields = by_lines(yaml).filter(has_known_key)?;
            let at =
                file.at(u32::try_from(text[..start].matches('\n').count() + line).unwrap_or(u32::MAX), 1);
            let message = format!("the front matter is not valid YAML ({cause}), and was read line by line");
            let help = "put quotes around a value that has a colon or starts with punctuation, and indent with spaces";
            report.push(Diagnostic::warning("front-matter", &at, message, help));
            fields
        }
    };
    Some((fields, end + closing.len()))
}

/// Pandoc's three lines that start with `%`: the title, the authors and the date.
fn title_block(text: &str) -> Option<(Json<'_>, usize)> {
    let (block, _) = text.split_once("\n\n").filter(|(block, _)| block.lines().nth(3).is_none())?;
    let values: Vec<&str> = block.lines().map(|line| line.strip_prefix('%')).collect::<Option<_>>()?;
    let fields = ["title", "author", "date"].into_iter().zip(values).map(|(key, value)| match key {
        "author" if value.contains(';') => {
            (key.into(), Json::Array(value.split(';').map(|it| Json::String(it.into())).collect()))
        }
        _ => (key.into(), Json::String(value.into())),
    });
    Some((Json::Object(fields.collect()), block.len()))
}

/// The front matter of Hugo and Zola, which starts at `start` and ends with `+++`.
fn split_toml<'a>(
    text: &str,
    start: usize,
    file: &Location,
    report: &mut Vec<Diagnostic>,
) -> Option<(Json<'a>, usize)> {
    let (toml, _) = text[start..].split_once("\n+++")?;
    match parse_toml(toml) {
        Ok(fields) => Some((fields, start + toml.len() + 4)),
        Err(cause) => {
            let message = format!("the front matter is not valid TOML ({cause}), and is set as text");
            let help = "write `key = \"value\"` on each line";
            report.extend(
                toml.contains('=')
                    .then(|| Diagnostic::warning("front-matter", &file.at(1, 1), message, help)),
            );
            None
        }
    }
}

/// Every scalar becomes text, as in YAML. The parser bounds the depth.
pub fn parse_toml<'a>(text: &str) -> Result<Json<'a>, String> {
    fn tree<'a>(value: toml::Value) -> Json<'a> {
        Json::String(Cow::Owned(match value {
            toml::Value::Array(items) => return Json::Array(items.into_iter().map(tree).collect()),
            toml::Value::Table(keys) => {
                return Json::Object(keys.into_iter().map(|(key, it)| (key.into(), tree(it))).collect());
            }
            toml::Value::String(text) => text,
            toml::Value::Integer(number) => number.to_string(),
            toml::Value::Float(number) => number.to_string(),
            toml::Value::Boolean(flag) => flag.to_string(),
            toml::Value::Datetime(it) => it.date.map_or_else(|| it.to_string(), |date| date.to_string()),
        }))
    }
    text.parse()
        .map(|table| tree(toml::Value::Table(table)))
        .map_err(|it: toml::de::Error| it.message().into())
}

/// Every scalar stays text, so that `lang: no` is Norwegian and `title: 1.10` keeps its zero.
pub fn parse(yaml: &str) -> Result<Json<'_>, (usize, String)> {
    let mut open: Vec<Vec<Json>> = vec![Vec::new()];
    for event in Parser::new_from_str(yaml) {
        let (event, span) = event.map_err(|error| (error.marker().line(), error.info().to_owned()))?;
        let value = match event {
            Event::Scalar(text, ScalarStyle::Plain, ..) if matches!(&*text, "" | "~" | "null") => Json::Null,
            Event::Scalar(text, ..) => Json::String(text),
            Event::Alias(_) => Json::Array(Box::default()),
            Event::SequenceStart(..) | Event::MappingStart(..) if open.len() > DEEPEST => {
                return Err((span.start.line(), "it is nested too deeply".into()));
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                open.push(Vec::new());
                continue;
            }
            Event::SequenceEnd => Json::Array(open.pop().unwrap_or_default().into()),
            Event::MappingEnd => {
                let mut items = open.pop().unwrap_or_default().into_iter();
                let entries = std::iter::from_fn(|| Some((items.next()?, items.next()?)));
                Json::Object(
                    entries
                        .filter_map(|(key, value)| Some((Cow::Owned(key.as_str()?.into()), value)))
                        .collect(),
                )
            }
            Event::StreamEnd => break,
            _ => continue,
        };
        if let Some(items) = open.last_mut() {
            items.push(value);
        }
    }
    Ok(open.into_iter().flatten().next().unwrap_or(Json::Null))
}

/// Reads `key: value` lines and the items under them; nothing if a line looks like prose.
fn by_lines(yaml: &str) -> Option<Json<'_>> {
    fn scalar(text: &str) -> Json<'_> {
        let text = text.trim();
        let unquoted =
            ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
        Json::String(unquoted.unwrap_or(text).into())
    }
    let mut fields: Vec<(&str, &str, Vec<&str>)> = Vec::new();
    for line in yaml.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')) {
        if line.starts_with([' ', '\t', '-']) {
            fields.last_mut()?.2.push(line.trim());
        } else {
            let (key, value) = line.split_once(':').filter(|(key, _)| !key.trim().contains(' '))?;
            fields.push((key.trim(), value.trim(), Vec::new()));
        }
    }
    let entries = fields.into_iter().map(|(key, value, more)| {
        let value = match value {
            _ if more.is_empty() => scalar(value),
            "" if more[0].starts_with('-') => {
                let items = more.iter().filter_map(|line| line.strip_prefix('-'));
                Json::Array(items.map(|item| scalar(item.trim().trim_start_matches("name:"))).collect())
            }
            _ => Json::String(
                format!("{} {}", value.trim_start_matches(['|', '>', '-']), more.join("\n")).into(),
            ),
        };
        (key.into(), value)
    });
    Some(Json::Object(entries.collect()))
}
