//! A lean JSON tree that borrows its strings, and paths into it.

use std::borrow::Cow;
use std::fmt;

use reglet_model::{Diagnostic, Limits, Location};
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Number, Value};

use crate::source::Source;

/// The most arrays and objects between one level of a document and the next: those of Pandoc's tables.
const BRACKETS_PER_LEVEL: u64 = 10;
/// JSON up to this deep is read on the caller's stack.
const SHALLOW: usize = 64;
/// Enough for the frames that read one array or object, in a build without optimisation.
const STACK_PER_BRACKET: usize = 16 << 10;

#[derive(Debug, Default)]
pub enum Json<'a> {
    #[default]
    Null,
    Bool(bool),
    Number(Number),
    String(Cow<'a, str>),
    Array(Box<[Json<'a>]>),
    Object(Box<[(Cow<'a, str>, Json<'a>)]>),
}

impl<'a> Json<'a> {
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    pub fn as_f64(&self) -> Option<f64> {
        if let Self::Number(number) = self { number.as_f64() } else { None }
    }

    pub fn as_array(&self) -> Option<&[Self]> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    /// The keys and values of an object; none for anything else.
    pub fn entries(&self) -> &[(Cow<'a, str>, Self)] {
        if let Self::Object(entries) = self { entries } else { &[] }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.entries().iter().find(|(own, _)| own == key).map(|(_, value)| value)
    }

    pub fn to_value(&self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Bool(flag) => Value::Bool(*flag),
            Self::Number(number) => Value::Number(number.clone()),
            Self::String(text) => Value::from(&**text),
            Self::Array(items) => items.iter().map(Self::to_value).collect(),
            Self::Object(entries) => {
                entries.iter().map(|(key, value)| (key.to_string(), value.to_value())).collect()
            }
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Null => "nothing",
            Self::Bool(_) => "a boolean",
            Self::Number(_) => "a number",
            Self::String(_) => "a string",
            Self::Array(_) => "an array",
            Self::Object(_) => "an object",
        }
    }
}

impl<'de> Deserialize<'de> for Json<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyValue)
    }
}

struct AnyValue;

impl<'de> Visitor<'de> for AnyValue {
    type Value = Json<'de>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Json<'de>, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Result<Json<'de>, E> {
        Ok(Json::Bool(flag))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Json<'de>, E> {
        Ok(Json::Number(number.into()))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Json<'de>, E> {
        Ok(Json::Number(number.into()))
    }

    /// Many programs write `2.0` for 2, and JSON Schema counts it as an integer.
    fn visit_f64<E>(self, number: f64) -> Result<Json<'de>, E> {
        let is_whole = number.fract() == 0.0 && number.abs() < 1e15;
        Ok(if is_whole { Some((number as i64).into()) } else { Number::from_f64(number) }
            .map_or(Json::Null, Json::Number))
    }

    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Json<'de>, E> {
        Ok(Json::String(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Json<'de>, E> {
        Ok(Json::String(text.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Json<'de>, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect::<Result<_, _>>().map(Json::Array)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Json<'de>, A::Error> {
        let mut entries = Vec::new();
        while let Some((Json::String(key), value)) = map.next_entry()? {
            entries.push((key, value));
        }
        Ok(Json::Object(entries.into()))
    }
}

/// Parses `text` and calls `read` with its root, on a stack that is large enough for its depth.
pub fn with_tree<T: Send>(
    text: &str,
    limits: &Limits,
    file: &Location,
    read: impl FnOnce(&Node) -> T + Send,
) -> Result<T, Diagnostic> {
    let too_deep = |offset| {
        Diagnostic::limit(&Source::new(text, file, 1).locate(offset), "nesting-depth", limits.nesting_depth)
    };
    let depth =
        bracket_depth(text, limits.nesting_depth.saturating_add(2).saturating_mul(BRACKETS_PER_LEVEL))
            .map_err(too_deep)?;
    let run = || parse(text, file).map(|json| read(&Node { json: &json, parent: None }));
    if depth <= SHALLOW {
        return run();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(depth.saturating_mul(STACK_PER_BRACKET))
            .spawn_scoped(scope, run);
        thread.map_err(|_| too_deep(0))?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// The depth of the deepest value, or the offset at which it passes `limit`.
fn bracket_depth(text: &str, limit: u64) -> Result<usize, usize> {
    let (mut depth, mut deepest, mut in_string) = (0usize, 0, false);
    let mut bytes = text.bytes().enumerate();
    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' => drop(bytes.next()),
            b'[' | b'{' if !in_string && depth as u64 >= limit => return Err(offset),
            b'[' | b'{' if !in_string => {
                depth += 1;
                deepest = deepest.max(depth);
            }
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(deepest)
}

fn parse<'a>(text: &'a str, file: &Location) -> Result<Json<'a>, Diagnostic> {
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    Json::deserialize(&mut parser).and_then(|json| parser.end().map(|()| json)).map_err(|error| {
        let line_start: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = Source::new(text, file, 1).locate(line_start + error.column().saturating_sub(1));
        let full = error.to_string();
        let cause = full.rsplit_once(" at line ").map_or(&*full, |(cause, _)| cause);
        let help = match error.is_eof() {
            true => "the input stops short: check that it was written in full",
            false => "JSON has double quotes, no comments, no comma after the last item, and `\\\\` for a backslash",
        };
        Diagnostic::error("json-syntax", &at, format!("this is not valid JSON: {cause}"), help)
    })
}

#[derive(Clone, Copy)]
enum Step<'a> {
    Key(&'a str),
    Index(usize),
}

/// A value that knows its path. One that is absent is null.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub json: &'a Json<'a>,
    parent: Option<(&'a Node<'a>, Step<'a>)>,
}

impl<'a> Node<'a> {
    pub fn key(&'a self, key: &'a str) -> Node<'a> {
        Node { json: self.json.get(key).unwrap_or(&Json::Null), parent: Some((self, Step::Key(key))) }
    }

    pub fn at(&'a self, index: usize) -> Node<'a> {
        let json = self.json.as_array().and_then(|items| items.get(index)).unwrap_or(&Json::Null);
        Node { json, parent: Some((self, Step::Index(index))) }
    }

    pub fn items(&'a self) -> impl ExactSizeIterator<Item = Node<'a>> {
        (0..self.json.as_array().map_or(0, <[_]>::len)).map(|index| self.at(index))
    }

    pub fn fields(&'a self) -> impl Iterator<Item = (&'a str, Node<'a>)> {
        self.json
            .entries()
            .iter()
            .map(|(key, json)| (&**key, Node { json, parent: Some((self, Step::Key(key))) }))
    }

    /// Its place in the array that holds it.
    pub fn index(&self) -> u32 {
        if let Some((_, Step::Index(index))) = self.parent { index as u32 } else { 0 }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.json, Json::Null)
    }

    pub fn location(&self, file: &Location) -> Location {
        file.at_path(self.to_string())
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.parent {
            None => f.write_str("$"),
            Some((parent, Step::Key(key))) => write!(f, "{parent}.{key}"),
            Some((parent, Step::Index(index))) => write!(f, "{parent}[{index}]"),
        }
    }
}
