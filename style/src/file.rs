//! A style file on its own: finds every fault of syntax, key and value, and the place of any key.

use reglet_model::{Diagnostic, Location};
use serde::Deserialize;
use toml::Spanned;
pub(super) use toml::de::DeTable as Table;
use toml::de::{DeValue, Deserializer};

use super::keys::StyleKeys;
use super::suggest;

pub(super) const FIX: &str = "correct it; `reglet schema style` lists every key";
/// Each fault costs a reading of the file, and more than these help nobody.
const MOST_FAULTS: usize = 100;

/// All keys are read this one way, since each other deserializer would compile the whole format again.
pub(super) fn read_keys(table: Table) -> Result<StyleKeys, toml::de::Error> {
    StyleKeys::deserialize(Deserializer::from(Spanned::new(0..0, table)))
}

pub(super) struct StyleFile<'a> {
    text: &'a str,
    name: &'a Location,
    root: Spanned<Table<'a>>,
}

impl<'a> StyleFile<'a> {
    /// Fails with the first fault of syntax in each line that has any.
    pub fn parse(text: &'a str, name: &'a Location) -> Result<Self, Vec<Diagnostic>> {
        let (root, errors) = Table::parse_recoverable(text);
        let file = Self { text, name, root };
        let mut faults: Vec<_> = errors.iter().take(MOST_FAULTS).map(|error| file.explain(error)).collect();
        faults.sort_by_key(|fault| fault.location.line());
        faults.dedup_by_key(|fault| fault.location.line());
        if faults.is_empty() { Ok(file) } else { Err(faults) }
    }

    pub fn version(&self) -> Option<i64> {
        let version = self.root.get_ref().get("version")?.get_ref().as_integer()?;
        i64::from_str_radix(version.as_str(), version.radix()).ok()
    }

    /// The keys that are sound. The reader stops at a fault, so that key is taken out and the rest is read again.
    pub fn sound_keys(&self, faults: &mut Vec<Diagnostic>) -> Option<Table<'a>> {
        let mut root = self.root.get_ref().clone();
        while let Err(error) = read_keys(root.clone()) {
            faults.push(self.explain(&error));
            if faults.len() >= MOST_FAULTS || !remove_at(&mut root, error.span()?.start) {
                return None;
            }
        }
        Some(root)
    }

    /// The place of the last of these nested keys that the file has.
    pub fn locate(&self, path: &[impl AsRef<str>]) -> Location {
        let (mut table, mut offset) = (Some(self.root.get_ref()), None);
        for step in path {
            let Some((key, value)) = table.and_then(|table| table.get_key_value(step.as_ref())) else {
                break;
            };
            (table, offset) = (value.get_ref().as_table(), Some(key.span().start));
        }
        self.at(offset)
    }

    fn at(&self, offset: Option<usize>) -> Location {
        let Some(offset) = offset else { return self.name.clone() };
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        self.name.at(before.matches('\n').count() as u32 + 1, column as u32 + 1)
    }

    fn explain(&self, error: &toml::de::Error) -> Diagnostic {
        let (message, at) = (error.message(), self.at(error.span().map(|span| span.start)));
        let mut names = message.split('`').skip(1).step_by(2);
        let (message, help) = match (message.split(" `").next(), names.next()) {
            (Some("unknown field"), Some(key)) => (format!("unknown key `{key}`"), suggest(key, names)),
            (Some("unknown variant"), Some(value)) => {
                (format!("unknown value `{value}`"), suggest(value, names))
            }
            _ => (message.trim().into(), FIX.into()),
        };
        Diagnostic::error("style", &at, message, help)
    }
}

/// Removes the innermost entry whose key or value has this byte, and says whether there was one.
fn remove_at(table: &mut Table, offset: usize) -> bool {
    for (_, value) in table.iter_mut() {
        if let DeValue::Table(inner) = value.get_mut()
            && remove_at(inner, offset)
        {
            return true;
        }
    }
    let found =
        table.iter().find(|(key, value)| key.span().contains(&offset) || value.span().contains(&offset));
    found.map(|(key, _)| key.clone()).is_some_and(|key| table.remove(&key).is_some())
}
