//! Styles: data that says how documents look and how they are tagged.

mod instances;
pub mod keys;
mod paper;

use std::sync::Arc;

use reglet_model::{Diagnostic, Location};
use toml::{Table, Value};

use keys::{StyleKeys, TagSet};
pub use paper::{Geometry, Paper};

/// The version of the style format that this release knows. It reads this and every earlier one.
const FORMAT_VERSION: u32 = 1;

const DEFAULT: &str = include_str!("default.toml");
const BUILT_IN: [(&str, &str); 3] =
    [("default", ""), ("report", include_str!("report.toml")), ("book", include_str!("book.toml"))];

/// A complete style: a built-in one, with perhaps a file laid over it.
#[derive(Clone, Debug)]
pub struct Style(Arc<StyleKeys>);

impl Default for Style {
    fn default() -> Self {
        // The tests build with every built-in style, so the fallback is never taken.
        Self(Arc::new(toml::from_str(DEFAULT).unwrap_or_default()))
    }
}

impl Style {
    pub fn built_in(name: &str) -> Option<Self> {
        Some(Self(Arc::new(built_in_table(name)?.try_into().ok()?)))
    }

    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.into_iter().map(|(name, _)| name)
    }

    /// Reads a style file, and reports every fault in it.
    pub fn from_toml(text: &str, file: &Location) -> Result<Self, Vec<Diagnostic>> {
        let own = check(text, file)?;
        let fault = |message: String, help: String| vec![Diagnostic::error("style", file, message, help)];
        if let Some(version) = own.version.filter(|version| !(1..=FORMAT_VERSION).contains(version)) {
            let help = format!("this release reads version {FORMAT_VERSION}; use a newer Reglet");
            return Err(fault(format!("the style has version {version}"), help));
        }
        let base = own.extends.as_deref().unwrap_or("default");
        let mut table = built_in_table(base).ok_or_else(|| {
            fault(format!("there is no built-in style `{base}`"), suggest(base, Self::built_in_names()))
        })?;
        merge(&mut table, text.parse().unwrap_or_default());
        let keys =
            table.try_into().map_err(|error: toml::de::Error| fault(error.message().into(), FIX.into()))?;
        let style = Self(Arc::new(keys));
        let faults = style.check_names(file);
        if faults.is_empty() { Ok(style) } else { Err(faults) }
    }

    pub fn keys(&self) -> &StyleKeys {
        &self.0
    }

    pub fn keys_mut(&mut self) -> &mut StyleKeys {
        Arc::make_mut(&mut self.0)
    }

    pub fn tag_set(&self) -> Option<&TagSet> {
        self.0.tag_set.get(&self.0.tags)
    }
}

const FIX: &str = "correct it; `reglet schema style` lists every key";

/// "Did you mean", or else the names that there are.
pub fn suggest<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> String {
    let names: Vec<&str> = names.collect();
    match reglet_readers::nearest(word, names.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("use one of: {}", names.join(", ")),
    }
}

fn built_in_table(name: &str) -> Option<Table> {
    let (_, own) = BUILT_IN.iter().find(|(known, _)| *known == name)?;
    let mut table = DEFAULT.parse().ok()?;
    merge(&mut table, own.parse().ok()?);
    Some(table)
}

fn merge(base: &mut Table, over: Table) {
    // A margin for all sides is meant to replace the base's margins for single sides.
    if over.contains_key("margin") {
        base.retain(|key, _| !key.starts_with("margin-"));
    }
    for (key, value) in over {
        match (base.get_mut(&key), value) {
            (Some(Value::Table(base)), Value::Table(over)) => merge(base, over),
            (_, value) => drop(base.insert(key, value)),
        }
    }
}

/// Reads the file on its own. The parser stops at a fault, so the line is blanked and the rest is read again.
fn check(text: &str, file: &Location) -> Result<StyleKeys, Vec<Diagnostic>> {
    let (mut text, mut faults) = (text.to_owned(), Vec::new());
    loop {
        let error = match toml::from_str(&text) {
            Ok(keys) if faults.is_empty() => return Ok(keys),
            Ok(_) => break,
            Err(error) => error,
        };
        let at = text.floor_char_boundary(error.span().map_or(0, |span| span.start));
        let start = text[..at].rfind('\n').map_or(0, |end| end + 1);
        let line = text[..start].matches('\n').count() as u32 + 1;
        faults.push(explain(error.message(), &file.at(line, text[start..at].chars().count() as u32 + 1)));
        let is_header = text[start..].trim_start().starts_with('[');
        let end =
            text[at..].find(if is_header { "\n[" } else { "\n" }).map_or(text.len(), |length| at + length);
        if faults.len() == 50 || text[start..end].trim().is_empty() {
            break;
        }
        text.replace_range(start..end, &"\n".repeat(text[start..end].matches('\n').count()));
    }
    faults.sort_by_key(|fault| fault.location.line());
    Err(faults)
}

fn explain(message: &str, at: &Location) -> Diagnostic {
    let mut names = message.split('`').skip(1).step_by(2);
    match (message.split(" `").next(), names.next()) {
        (Some("unknown field"), Some(key)) => {
            Diagnostic::error("style", at, format!("unknown key `{key}`"), suggest(key, names))
        }
        (Some("unknown variant"), Some(value)) => {
            Diagnostic::error("style", at, format!("unknown value `{value}`"), suggest(value, names))
        }
        _ => Diagnostic::error("style", at, message.trim(), FIX),
    }
}
