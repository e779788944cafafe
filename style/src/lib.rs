//! Styles: data that says how documents look and how they are tagged.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

mod file;
mod instances;
pub mod keys;
mod names;
pub mod numbering;
mod paper;
pub mod role;

use std::sync::Arc;

use reglet_model::{Diagnostic, Location};
use toml::Spanned;
use toml::de::DeValue;

use file::{FIX, StyleFile, Table, read_keys};
use keys::{StyleKeys, TagSet};
pub use paper::Paper;

/// The version of the style format that this release knows. It reads this and every earlier one.
const FORMAT_VERSION: i64 = 1;

const DEFAULT: &str = include_str!("default.toml");
const BUILT_IN: [(&str, &str); 3] =
    [("default", ""), ("report", include_str!("report.toml")), ("book", include_str!("book.toml"))];

/// A complete style: a built-in one, with perhaps a file laid over it.
#[derive(Clone, Debug)]
pub struct Style {
    keys: Arc<StyleKeys>,
    /// The keys of the file alone.
    own: Option<Arc<StyleKeys>>,
}

impl Default for Style {
    fn default() -> Self {
        // The tests build with every built-in style, so the fallback is never taken.
        Self::built_in("default").unwrap_or_else(|| Self::of(StyleKeys::default()))
    }
}

impl Style {
    fn of(keys: StyleKeys) -> Self {
        Self { keys: Arc::new(keys), own: None }
    }

    /// What a style file sets itself, without the built-in style under it.
    pub fn chosen(&self) -> Option<Self> {
        Some(Self { keys: self.own.clone()?, own: None })
    }

    pub fn built_in(name: &str) -> Option<Self> {
        read_keys(built_in_table(name)?).ok().map(Self::of)
    }

    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.into_iter().map(|(name, _)| name)
    }

    /// Reads a style file, and reports every fault in it.
    pub fn from_toml(text: &str, name: &Location) -> Result<Self, Vec<Diagnostic>> {
        let (file, mut faults) = (StyleFile::parse(text, name)?, Vec::new());
        // A newer file has keys that this release does not know, and those are not its fault.
        if let Some(version) = file.version().filter(|version| !(1..=FORMAT_VERSION).contains(version)) {
            let message = format!("the style has version {version}");
            let help = format!("this release reads version {FORMAT_VERSION}; use a newer Reglet");
            return Err(vec![Diagnostic::error("style", &file.locate(&["version"]), message, help)]);
        }
        let style = file.sound_keys(&mut faults).and_then(|own| Self::extend(own, &file, &mut faults));
        let wrong_names = style.iter().flat_map(Self::check_names);
        faults.extend(
            wrong_names.map(|it| Diagnostic::error("style", &file.locate(&it.path), it.message, it.help)),
        );
        faults.sort_by_key(|fault| (fault.location.line(), fault.location.column()));
        style.filter(|_| faults.is_empty()).ok_or(faults)
    }

    /// Lays a file's keys over the built-in style that they name.
    fn extend(own: Table, file: &StyleFile, faults: &mut Vec<Diagnostic>) -> Option<Self> {
        let mut fault = |message: String, help: String| {
            faults.push(Diagnostic::error("style", &file.locate(&["extends"]), message, help));
        };
        let base = own.get("extends").and_then(|name| name.get_ref().as_str()).unwrap_or("default");
        let mut table = built_in_table(base).or_else(|| {
            fault(format!("there is no built-in style `{base}`"), suggest(base, Self::built_in_names()));
            built_in_table("default")
        })?;
        let alone = read_keys(own.clone()).ok().map(Arc::new);
        merge(&mut table, own);
        let keys = read_keys(table).map_err(|error| fault(error.message().into(), FIX.into()));
        Some(Self { own: alone, ..Self::of(keys.ok()?) })
    }

    pub fn keys(&self) -> &StyleKeys {
        &self.keys
    }

    pub fn keys_mut(&mut self) -> &mut StyleKeys {
        Arc::make_mut(&mut self.keys)
    }

    pub fn tag_set(&self) -> Option<&TagSet> {
        self.keys.tag_set.get(&self.keys.tags)
    }
}

/// "Did you mean", or else the names that there are.
pub fn suggest<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> String {
    let names: Vec<&str> = names.collect();
    match reglet_model::nearest(word, names.iter().copied()) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("use one of: {}", names.join(", ")),
    }
}

fn built_in_table(name: &str) -> Option<Table<'static>> {
    let (_, own) = BUILT_IN.iter().find(|(known, _)| *known == name)?;
    let mut table = Table::parse(DEFAULT).ok()?.into_inner();
    merge(&mut table, Table::parse(own).ok()?.into_inner());
    Some(table)
}

fn merge<'a>(base: &mut Table<'a>, over: Table<'a>) {
    // A margin for all sides is meant to replace the base's margins for single sides.
    if over.contains_key("margin") {
        let sides: Vec<_> = base.keys().filter(|key| key.get_ref().starts_with("margin-")).cloned().collect();
        for side in sides {
            base.remove(&side);
        }
    }
    for (key, value) in over {
        // A running head or foot is replaced whole, or moving the page number would print it twice.
        let is_whole = key.get_ref().ends_with("header") || key.get_ref().ends_with("footer");
        let span = value.span();
        match (base.get_mut(&key).map(Spanned::get_mut), value.into_inner()) {
            (Some(DeValue::Table(base)), DeValue::Table(over)) if !is_whole => merge(base, over),
            (_, value) => drop(base.insert(key, Spanned::new(span, value))),
        }
    }
}
