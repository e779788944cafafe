//! Attributes: `{#id .class key=value}` in Markdown, and their like in HTML and Pandoc.

use reglet_model::document::{Align, Direction, Image, Span};
use reglet_model::{Diagnostic, Length, Location, TextStyle};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::build::Common;
use crate::suggest::{Complaint, instead};

/// Braces further apart than this are text, which keeps the search for the closing one short.
const LONGEST: usize = 2000;

/// The environments of the built-in style that a class can name.
const ENVIRONMENTS: &str = "quote quotation verse center flushleft flushright abstract theorem lemma \
    proposition corollary definition example remark proof note tip important warning caution details aside";

#[derive(Debug, Default)]
pub struct Attributes {
    pub id: Option<String>,
    pub classes: Vec<String>,
    pub pairs: Vec<(String, String)>,
}

impl Attributes {
    /// Reads `{…}` at the start of `text`, and gives its length.
    pub fn leading(text: &str) -> Option<(Self, usize)> {
        let mut quoted = false;
        let is_end = |byte: u8| {
            quoted ^= byte == b'"';
            byte == b'\n' || (!quoted && matches!(byte, b'{' | b'}'))
        };
        let end = 1 + text.strip_prefix('{')?.bytes().take(LONGEST).position(is_end)?;
        text[end..]
            .starts_with('}')
            .then(|| Some((Self::parse(text[1..end].trim_start_matches(':'))?, end + 1)))?
    }

    /// Reads `{…}` at the end of `text`, and gives its offset.
    pub fn trailing(text: &str) -> Option<(Self, usize)> {
        let braces = text.strip_suffix('}')?.rmatch_indices('{').take(8);
        braces.filter(|(start, _)| !text[..*start].ends_with(['\\', ']', ')'])).find_map(|(start, _)| {
            let (attributes, length) = Self::leading(&text[start..])?;
            (start + length == text.len()).then_some((attributes, start))
        })
    }

    /// Reads attributes without their braces. One word that is not an attribute makes it all text.
    pub fn parse(text: &str) -> Option<Self> {
        let mut found = Self::default();
        let mut rest = Some(text.trim()).filter(|text| !text.is_empty() && text.len() <= LONGEST)?;
        while !rest.is_empty() {
            let (word, after) = rest.split_at(rest.find([' ', '\t', '=']).unwrap_or(rest.len()));
            rest = after;
            if let Some(value) = after.strip_prefix('=').filter(|_| is_name(word)) {
                let (value, after) = match value.chars().next() {
                    Some(quote @ ('"' | '\'')) => value[1..].split_once(quote)?,
                    _ => value.split_once([' ', '\t']).unwrap_or((value, "")),
                };
                found.pairs.push((word.into(), value.into()));
                rest = after;
            } else if word == "-" {
                found.classes.push("unnumbered".into());
            } else if let Some(id) = word.strip_prefix('#').filter(|id| !id.is_empty()) {
                found.id = Some(id.into());
            } else {
                found.classes.push(word.strip_prefix('.').filter(|class| is_name(class))?.into());
            }
            rest = rest.trim_start();
        }
        Some(found)
    }

    pub fn has(&self, class: &str) -> bool {
        self.classes.iter().any(|own| own == class)
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.pairs.iter().find(|(own, _)| own == key).map(|(_, value)| value.trim())
    }

    pub fn take(&mut self, key: &str) -> Option<String> {
        let index = self.pairs.iter().position(|(own, _)| own == key)?;
        Some(self.pairs.remove(index).1)
    }

    /// The built-in environment that one of the classes names.
    pub fn environment(&self) -> Option<&'static str> {
        self.classes.iter().find_map(|class| ENVIRONMENTS.split(' ').find(|name| name == class))
    }

    /// Takes the id, the language and the direction.
    pub fn take_common(&mut self) -> Common {
        let lang =
            [self.take("lang"), self.take("xml:lang")].into_iter().flatten().find(|lang| !lang.is_empty());
        // Each cell of a row gets a copy, so a value far longer than any tag is cut.
        let lang = lang.map(|lang| lang.chars().take(64).collect());
        let id = self.id.take().or_else(|| self.take("id")).filter(|id| !id.is_empty());
        Common { id, lang, dir: self.take("dir").as_deref().and_then(direction), align: None }
    }

    /// The span that the language, the direction and the classes ask for, over `font`.
    pub fn span(&self, common: Common, mut font: TextStyle) -> Span {
        for class in &self.classes {
            font = match class.as_str() {
                "smallcaps" | "small-caps" => font.small_caps(true),
                "underline" | "ul" => font.underline(true),
                "mark" => font.background(crate::build::HIGHLIGHT),
                _ => font,
            };
        }
        make!(Span {
            lang: common.lang,
            dir: common.dir,
            font: Some(font).filter(|font| *font != TextStyle::default())
        })
    }

    /// A picture of the size given here.
    pub fn image(&self, src: &str, alt: &str) -> Image {
        let alt = alt.split_whitespace().collect::<Vec<_>>().join(" ");
        make!(Image {
            src: src.trim().into(),
            alt: Some(alt).filter(|alt| !alt.is_empty()),
            decorative: self.has("decorative"),
            width: self.get("width").and_then(css_length),
            height: self.get("height").filter(|height| !height.ends_with('%')).and_then(css_length),
        })
    }

    /// Reads the remaining pairs as the keys of `T`, or of the first of its `parts` that has them.
    pub fn keys<T: DeserializeOwned + Default>(
        &self,
        parts: &[&str],
        at: &Location,
        report: &mut Vec<Diagnostic>,
    ) -> T {
        let mut all = json!({});
        for (key, text) in &self.pairs {
            match place::<T>(key, text, parts) {
                Ok(one) => merge(&mut all, one),
                Err((message, help)) => report.push(Diagnostic::warning("bad-attribute", at, message, help)),
            }
        }
        T::deserialize(all).unwrap_or_default()
    }
}

pub fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || "-_:.*".contains(c))
}

pub fn direction(name: &str) -> Option<Direction> {
    match name.trim().to_ascii_lowercase().as_str() {
        "ltr" => Some(Direction::Ltr),
        "rtl" => Some(Direction::Rtl),
        "auto" => Some(Direction::Auto),
        _ => None,
    }
}

pub fn alignment(name: &str) -> Option<Align> {
    match name.trim().to_ascii_lowercase().as_str() {
        "left" => Some(Align::Left),
        "right" => Some(Align::Right),
        "center" | "middle" => Some(Align::Center),
        "start" => Some(Align::Start),
        "end" => Some(Align::End),
        "justify" => Some(Align::Justify),
        _ => None,
    }
}

/// A positive length, in pixels if it has no unit.
pub fn css_length(text: &str) -> Option<Length> {
    let text = Some(text.trim())
        .filter(|text| !text.starts_with('-') && text.contains(|c| ('1'..='9').contains(&c)))?;
    // Pandoc keeps LaTeX's `0.5\textwidth` as it is.
    if let Some((factor, "textwidth" | "linewidth" | "columnwidth")) = text.split_once('\\') {
        return factor
            .trim()
            .parse()
            .ok()
            .filter(|n: &f64| n.is_finite())
            .map(|n| Length::percent(n * 100.0));
    }
    text.parse().or_else(|_| format!("{text}px").parse()).ok()
}

/// The object that sets one dotted key of `T`, or the cause and the fix.
fn place<T: DeserializeOwned>(key: &str, text: &str, parts: &[&str]) -> Result<Value, (String, String)> {
    let list = || {
        let item = |item: &str| serde_json::from_str(item).unwrap_or_else(|_| Value::from(item));
        text.split([' ', ',']).filter(|item| !item.is_empty()).map(item).collect::<Value>()
    };
    let literal = serde_json::from_str::<Value>(text).ok().filter(|value| !value.is_object());
    let readings: Vec<Value> = literal.into_iter().chain([text.into(), list()]).collect();
    let (mut unknown, mut known) = (key.to_owned(), Vec::new());
    for part in [""].iter().chain(parts) {
        let path = || part.split('.').chain(key.split('.').take(8)).filter(|step| !step.is_empty());
        let steps: Vec<&str> = path().collect();
        let nested =
            |value: &Value| steps.iter().rev().fold(value.clone(), |inner, &step| json!({ step: inner }));
        if let Some(object) =
            readings.iter().map(nested).find(|object| Complaint::about::<T>(object).is_none())
        {
            return Ok(object);
        }
        let Some(complaint) = Complaint::about::<T>(&nested(&text.into())) else { continue };
        let Some((name, names)) = complaint.unknown_key() else { return Err(complaint.explain(key)) };
        if key.rsplit('.').next() == Some(name) {
            unknown = name.into();
            known.extend(names.into_iter().map(String::from));
        }
    }
    let known: Vec<&str> = known.iter().map(String::as_str).collect();
    Err((format!("`{key}` is not a key here, and was ignored"), instead(&unknown, &known)))
}

fn merge(all: &mut Value, one: Value) {
    match (all, one) {
        (Value::Object(all), Value::Object(one)) => {
            for (key, value) in one {
                merge(all.entry(key).or_insert(Value::Null), value);
            }
        }
        (all, one) => *all = one,
    }
}
