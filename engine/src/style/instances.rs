//! Finding template instances by name and level.

use std::collections::BTreeMap;

use reglet_model::template::{BlockEnvKeys, BlockKeys, InnerType, ListKeys, ParaKeys};
use reglet_model::{Diagnostic, Location, locale};

use super::{Style, suggest};
use crate::structure::Role;

/// The block instance that holds each level's defaults, as LaTeX's `\@listi`, `\@listii` and so on do.
const LEVEL_DEFAULTS: &str = "level";

/// The instances `name-1`, `name-2` and so on that exist, up to `level`.
fn levels<'a, T>(
    instances: &'a BTreeMap<String, T>,
    name: &'a str,
    level: u32,
) -> impl Iterator<Item = (u32, &'a T)> {
    let named = instances.range::<str, _>((std::ops::Bound::Excluded(name), std::ops::Bound::Unbounded));
    let mut found: Vec<(u32, &T)> = named
        .map_while(|(key, keys)| Some((key.strip_prefix(name)?, keys)))
        .filter_map(|(suffix, keys)| Some((suffix.strip_prefix('-')?.parse().ok()?, keys)))
        .filter(|&(number, _)| number <= level)
        .collect();
    found.sort_by_key(|&(number, _)| number);
    found.into_iter()
}

fn exists<T>(instances: &BTreeMap<String, T>, name: &str) -> bool {
    instances.contains_key(name) || levels(instances, name, u32::MAX).next().is_some()
}

/// The instance `name`, with that of one level over it. Past the last level the levels repeat.
fn inner<'a, T>(
    instances: &'a BTreeMap<String, T>,
    name: &'a str,
    level: Option<u32>,
) -> impl Iterator<Item = &'a T> {
    let all: Vec<_> = levels(instances, name, u32::MAX).collect();
    let last = all.last().map_or(1, |&(number, _)| number.max(1));
    let own =
        level.and_then(|level| all.into_iter().find(|&(number, _)| number == (level.max(1) - 1) % last + 1));
    instances.get(name).into_iter().chain(own.map(|(_, keys)| keys))
}

impl Style {
    /// A block instance at a level. What it does not set comes from its shallower levels, then the defaults.
    pub fn block_instance(&self, name: &str, level: u32) -> BlockKeys {
        let (instances, mut keys) = (&self.keys().block, BlockKeys::default());
        for name in [LEVEL_DEFAULTS, name] {
            let by_level = levels(instances, name, level).map(|(_, keys)| keys);
            instances.get(name).into_iter().chain(by_level).for_each(|own| keys.overlay(own));
        }
        keys
    }

    pub fn list_instance(&self, name: &str, level: Option<u32>) -> ListKeys {
        let (instances, mut keys) = (&self.keys().list, ListKeys::default());
        instances
            .get(LEVEL_DEFAULTS)
            .into_iter()
            .chain(inner(instances, name, level))
            .for_each(|own| keys.overlay(own));
        keys
    }

    pub fn para_instance(&self, name: &str, level: Option<u32>) -> ParaKeys {
        let mut keys = ParaKeys::default();
        inner(&self.keys().para, name, level).for_each(|own| keys.overlay(own));
        keys
    }

    /// A generated word, such as "Figure".
    pub fn word(&self, lang: &str, key: &str) -> Option<String> {
        self.keys().words.get(key).cloned().or_else(|| locale::word(lang, key).map(String::from))
    }

    /// Faults in the names by which one part of the style refers to another.
    pub(super) fn check_names(&self, at: &Location) -> Vec<Diagnostic> {
        let (keys, mut check) = (self.keys(), Check { at, faults: Vec::new() });
        check.name("tag set", &keys.tag_set, Some(&keys.tags));
        check.name("para instance", &keys.para, Some(&keys.para_instance));
        keys.blockenv.values().for_each(|env| check.environment(self, env));
        keys.list
            .values()
            .for_each(|list| check.name("item instance", &keys.item, list.item_instance.as_ref()));
        keys.para.values().for_each(|para| check.name("class", &keys.class_map, para.para_class.as_ref()));
        for level in keys.heading.keys().filter(|level| !matches!(level.as_bytes(), [b'1'..=b'6'])) {
            check.fault(
                format!("there is no heading level `{level}`"),
                "use `[heading.1]` to `[heading.6]`".into(),
            );
        }
        let built_in = Style::default();
        let renamed = keys.tag_set.values().flat_map(|set| set.rename.iter().flatten());
        let changed = renamed
            .filter_map(|(name, new)| Some((name, Role::named(new)?)))
            .chain(keys.role_map.iter().map(|(name, &role)| (name, role)));
        for (name, role) in changed {
            let fixed = Role::named(name).or_else(|| built_in.keys().role_map.get(name).copied());
            let is_like = |fixed: Role| {
                let is_group = |role: Role| role.holds_blocks() && !matches!(role, Role::Figure | Role::Code);
                fixed == role
                    || (Role::named(name).is_none() && is_group(fixed) && is_group(role))
                    || (fixed, role) == (Role::Sub, Role::P)
            };
            if let Some(fixed) = fixed.filter(|&fixed| !is_like(fixed)) {
                let message =
                    format!("`{name}` cannot be mapped to {}: the tree would not be valid", role.name());
                check.fault(message, format!("keep it as {}", fixed.name()));
            }
        }
        check.faults
    }

    /// Faults in the names that an environment uses.
    pub fn check_environment(&self, env: &BlockEnvKeys, at: &Location) -> Vec<Diagnostic> {
        let mut check = Check { at, faults: Vec::new() };
        check.environment(self, env);
        check.faults
    }
}

struct Check<'a> {
    at: &'a Location,
    faults: Vec<Diagnostic>,
}

impl Check<'_> {
    fn fault(&mut self, message: String, help: String) {
        self.faults.push(Diagnostic::error("style", self.at, message, help));
    }

    fn name<T>(&mut self, kind: &str, known: &BTreeMap<String, T>, name: Option<&String>) {
        if let Some(name) = name.filter(|name| !name.is_empty() && !exists(known, name)) {
            self.fault(
                format!("the style has no {kind} `{name}`"),
                suggest(name, known.keys().map(String::as_str)),
            );
        }
    }

    fn environment(&mut self, style: &Style, env: &BlockEnvKeys) {
        let keys = style.keys();
        self.name("block instance", &keys.block, env.block_instance.as_ref());
        self.name("para instance", &keys.para, env.para_instance.as_ref());
        self.name("class", &keys.class_map, env.tag_class.as_ref());
        match env.inner_instance_type {
            Some(InnerType::Para) => self.name("para instance", &keys.para, env.inner_instance.as_ref()),
            _ => self.name("list instance", &keys.list, env.inner_instance.as_ref()),
        }
    }
}
