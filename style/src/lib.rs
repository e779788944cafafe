//! Styles: data that says how documents look and how they are tagged.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

mod file;
mod instances;
pub mod keys;
mod masters;
mod names;
pub mod numbering;
mod paper;
pub mod role;
mod settings;

use std::sync::Arc;

use reglet_model::document::StyleSettings;
use reglet_model::{Diagnostic, Length, Location};
use toml::Spanned;
use toml::de::DeValue;

use file::{FIX, StyleFile, Table, read_keys};
use keys::{StyleKeys, TagSet};
pub use masters::Masters;
pub use paper::Paper;
use settings::Settings;

/// The version of the style format that this release knows. It reads this and every earlier one.
const FORMAT_VERSION: i64 = 1;

const DEFAULT: &str = include_str!("default.toml");
const BUILT_IN: [(&str, &str); 3] =
    [("default", ""), ("report", include_str!("report.toml")), ("book", include_str!("book.toml"))];

/// How a style was made, so that a further layer can go under the caller's adjustments.
#[derive(Clone, Debug, Default)]
struct Recipe {
    /// The name of the built-in style, unless a layer names another.
    base: &'static str,
    /// The TOML of each layer.
    layers: Vec<Arc<str>>,
    adjustments: Vec<Adjustment>,
}

/// What a caller sets over all else.
#[derive(Clone, Debug)]
pub enum Adjustment {
    Paper(Paper),
    Margin(Length),
    FontSize(Length),
    FontFamily(String),
    Tags(String),
}

/// A complete style: a built-in one, with perhaps a file and a document's settings laid over it.
#[derive(Clone, Debug)]
pub struct Style {
    keys: Arc<StyleKeys>,
    /// The keys of the layers alone.
    own: Option<Arc<StyleKeys>>,
    masters: Arc<Masters>,
    recipe: Arc<Recipe>,
}

impl Default for Style {
    fn default() -> Self {
        // The tests build with every built-in style, so the fallback is never taken.
        Self::built_in("default").unwrap_or_else(|| Self::of(StyleKeys::default(), Recipe::default()))
    }
}

impl Style {
    fn of(keys: StyleKeys, recipe: Recipe) -> Self {
        Self { keys: Arc::new(keys), own: None, masters: Arc::default(), recipe: Arc::new(recipe) }
    }

    /// What a style file or a document sets itself, without the built-in style under it.
    pub fn chosen(&self) -> Option<Self> {
        Some(Self { keys: self.own.clone()?, own: None, ..self.clone() })
    }

    pub fn built_in(name: &str) -> Option<Self> {
        let base = Self::built_in_names().find(|known| *known == name)?;
        Some(Self::of(read_keys(built_in_table(base)?).ok()?, Recipe { base, ..Recipe::default() }))
    }

    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.into_iter().map(|(name, _)| name)
    }

    /// Reads a style file, and reports every fault in it.
    pub fn from_toml(text: &str, name: &Location) -> Result<Self, Vec<Diagnostic>> {
        Self::layered(&Recipe { base: "default", ..Recipe::default() }, text, name)
    }

    /// Reads the keys of a style file from JSON, and reports every fault in them.
    pub fn from_settings(settings: &StyleSettings, name: &Location) -> Result<Self, Vec<Diagnostic>> {
        let settings = Settings::new(&settings.0);
        Self::from_toml(&settings.toml, name)
            .map_err(|faults| faults.into_iter().map(|fault| settings.relocate(fault, name, "$")).collect())
    }

    /// Lays a document's own settings over the style.
    pub fn with_settings(
        &self,
        settings: &StyleSettings,
        document: &Location,
    ) -> Result<Self, Vec<Diagnostic>> {
        if settings.0.contains_key("master") {
            let (at, help) = (document.at_path("$.style.master"), "move them to the document's `masters`");
            return Err(vec![Diagnostic::error(
                "style",
                &at,
                "a document's style has no page masters",
                help,
            )]);
        }
        let settings = Settings::new(&settings.0);
        match Self::layered(&self.recipe, &settings.toml, document) {
            Ok(style) => Ok(Self { masters: self.masters.clone(), ..style }),
            Err(faults) => {
                Err(faults.into_iter().map(|fault| settings.relocate(fault, document, "$.style")).collect())
            }
        }
    }

    /// Whether one is a clone of the other.
    pub fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.keys, &other.keys) && Arc::ptr_eq(&self.masters, &other.masters)
    }

    fn layered(under: &Recipe, text: &str, name: &Location) -> Result<Self, Vec<Diagnostic>> {
        let (file, mut faults) = (StyleFile::parse(text, name)?, Vec::new());
        // A newer file has keys that this release does not know, and those are not its fault.
        if let Some(version) = file.version().filter(|version| !(1..=FORMAT_VERSION).contains(version)) {
            let message = format!("the style has version {version}");
            let help = format!("this release reads version {FORMAT_VERSION}; use a newer Reglet");
            return Err(vec![Diagnostic::error("style", &file.locate(&["version"]), message, help)]);
        }
        let mut style =
            file.sound_keys(&mut faults).and_then(|own| Self::extend(under, own, &file, &mut faults));
        if let Some(style) = &mut style {
            Arc::make_mut(&mut style.recipe).layers.push(text.into());
            for adjustment in &under.adjustments {
                style.adjust(adjustment.clone());
            }
        }
        let wrong_names = style.iter().flat_map(Self::check_names);
        faults.extend(
            wrong_names.map(|it| Diagnostic::error("style", &file.locate(&it.path), it.message, it.help)),
        );
        faults.sort_by_key(|fault| (fault.location.line(), fault.location.column()));
        style.filter(|_| faults.is_empty()).ok_or(faults)
    }

    /// Lays a file's keys over the earlier layers, and all over the built-in style that they name.
    fn extend(under: &Recipe, last: Table, file: &StyleFile, faults: &mut Vec<Diagnostic>) -> Option<Self> {
        let has_masters = last.contains_key("master");
        let mut fault = |message: String, help: String| {
            faults.push(Diagnostic::error("style", &file.locate(&["extends"]), message, help));
        };
        let earlier =
            under.layers.iter().filter_map(|layer| Table::parse(layer).ok().map(Spanned::into_inner));
        let (layers, mut own): (Vec<Table>, _) = (earlier.chain([last]).collect(), Table::new());
        for layer in &layers {
            merge(&mut own, layer.clone());
        }
        let base = own.get("extends").and_then(|name| name.get_ref().as_str()).unwrap_or(under.base);
        let mut table = built_in_table(base).or_else(|| {
            fault(format!("there is no built-in style `{base}`"), suggest(base, Self::built_in_names()));
            built_in_table("default")
        })?;
        for layer in layers {
            merge(&mut table, layer);
        }
        let keys = read_keys(table).map_err(|error| fault(error.message().into(), FIX.into())).ok()?;
        let masters = if has_masters { masters::read(&keys.master, file, faults) } else { Masters::new() };
        let style = Self::of(keys, Recipe { adjustments: Vec::new(), ..under.clone() });
        Some(Self { own: read_keys(own).ok().map(Arc::new), masters: Arc::new(masters), ..style })
    }

    pub fn masters(&self) -> &Masters {
        &self.masters
    }

    pub fn keys(&self) -> &StyleKeys {
        &self.keys
    }

    pub fn adjust(&mut self, adjustment: Adjustment) {
        let keys = Arc::make_mut(&mut self.keys);
        match &adjustment {
            &Adjustment::Paper(paper) => keys.page.paper = paper,
            &Adjustment::Margin(margin) => {
                let page = &mut keys.page;
                (page.margin, page.margin_top, page.margin_bottom, page.margin_left, page.margin_right) =
                    (margin, None, None, None, None);
            }
            &Adjustment::FontSize(size) => keys.font.size = Some(size),
            Adjustment::FontFamily(families) => keys.font.family = Some(families.clone()),
            Adjustment::Tags(set) => keys.tags.clone_from(set),
        }
        Arc::make_mut(&mut self.recipe).adjustments.push(adjustment);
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
