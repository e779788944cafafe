//! Finding template instances by name and level.

use std::collections::BTreeMap;

use reglet_model::locale;
use reglet_model::template::{BlockKeys, ListKeys, ParaKeys};

use super::Style;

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

pub(super) fn exists<T>(instances: &BTreeMap<String, T>, name: &str) -> bool {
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
            for own in instances.get(name).into_iter().chain(by_level) {
                keys.overlay(own);
            }
        }
        keys
    }

    pub fn list_instance(&self, name: &str, level: Option<u32>) -> ListKeys {
        let (instances, mut keys) = (&self.keys().list, ListKeys::default());
        for own in instances.get(LEVEL_DEFAULTS).into_iter().chain(inner(instances, name, level)) {
            keys.overlay(own);
        }
        keys
    }

    pub fn para_instance(&self, name: &str, level: Option<u32>) -> ParaKeys {
        let mut keys = ParaKeys::default();
        for own in inner(&self.keys().para, name, level) {
            keys.overlay(own);
        }
        keys
    }

    /// A generated word, such as "Figure".
    pub fn word(&self, lang: &str, key: &str) -> Option<String> {
        self.keys().words.get(key).cloned().or_else(|| locale::word(lang, key).map(String::from))
    }
}
