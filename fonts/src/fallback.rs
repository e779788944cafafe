//! Choosing the font for a unit of text.

use std::sync::Arc;

use icu_properties::props::GeneralCategory;
use unicode_normalization::UnicodeNormalization;
use unicode_script::Script;

use crate::cache::{Budget, Cache};
use crate::catalog::{Catalog, Entry};
use crate::language::HanStyle;
use crate::profile::Profile;
use crate::ranking::{self, Taste};
use crate::{Font, builtin, chars};

const MAX_CACHED_BYTES: usize = 96;

/// What a unit needs of its font, apart from its characters.
#[derive(Clone, Copy)]
pub(crate) struct Need {
    pub script: Script,
    pub han: HanStyle,
    pub emoji: bool,
    /// Hebrew with vowel points or cantillation.
    pub pointed: bool,
    /// Whether a font that has the characters but sets them badly will do.
    pub desperate: bool,
}

impl Need {
    fn ranking_tag(self) -> u64 {
        u64::from_be_bytes([0, 0, 0, 0, 0, 0, self.han as u8, self.script as u8])
    }

    fn tag(self) -> u64 {
        let flags = [self.emoji, self.pointed, self.desperate].map(u64::from);
        self.ranking_tag() << 3 | flags[0] << 2 | flags[1] << 1 | flags[2]
    }
}

pub(crate) struct Fallback {
    catalog: Arc<Catalog>,
    requested: Vec<Arc<Entry>>,
    /// The nearest face of each built-in family, best first.
    builtin: Vec<Arc<Entry>>,
    taste: Taste,
    budget: Arc<Budget>,
    rankings: Cache<Arc<[Arc<Entry>]>>,
    choices: Cache<Option<Font>>,
}

impl Fallback {
    pub fn new(catalog: Arc<Catalog>, requested: Vec<Arc<Entry>>, taste: Taste, budget: Arc<Budget>) -> Self {
        let mut families = [builtin::SERIF, builtin::MATH, builtin::MODERN, builtin::MONO];
        if taste.monospace {
            families.rotate_right(1);
        }
        let nearest = |family: &str| {
            let faces = catalog.builtin.iter().filter(|entry| entry.family == family);
            faces.min_by_key(|entry| entry.distance(taste.variant)).cloned()
        };
        let builtin = families.into_iter().filter_map(nearest).collect();
        let (rankings, choices) = (Cache::new(2, &budget), Cache::new(11, &budget));
        Self { catalog, requested, builtin, taste, budget, rankings, choices }
    }

    /// The first font that has all of `text` and meets the need.
    pub fn choose(&self, text: &str, need: Need) -> Option<Font> {
        if text.len() > MAX_CACHED_BYTES {
            return self.search(text, need);
        }
        if let Some(choice) = self.choices.get(need.tag(), text) {
            return choice.clone();
        }
        let choice = self.search(text, need);
        self.choices.insert(need.tag(), text, choice, 0, &self.budget).map_or_else(|it| it, Clone::clone)
    }

    /// Whether [`Fallback::choose`] has given this font for the text before.
    pub fn has_chosen(&self, text: &str, need: Need, font: &Font) -> bool {
        self.choices.get(need.tag(), text).is_some_and(|choice| choice.as_ref() == Some(font))
    }

    fn search(&self, text: &str, need: Need) -> Option<Font> {
        let spellings = spellings(text);
        let first = |entries: &[Arc<Entry>], requested: bool| {
            let fits = |entry: &&Arc<Entry>| {
                entry.profile().is_ok_and(|profile| {
                    spellings.iter().any(|spelling| spelling.iter().all(|&c| has(profile, c)))
                        && (need.desperate || self.suits(entry, profile, need, requested))
                })
            };
            // Borrowed symbols stay as they were drawn.
            let is_styled = !need.emoji && (requested || need.script != Script::Common);
            let load = if is_styled { Entry::styled_font } else { Entry::font };
            entries.iter().filter(fits).find_map(|entry| load(entry, self.taste.variant).ok())
        };
        let chosen = first(&self.requested, true)
            .or_else(|| first(&self.ranked("added", &self.catalog.added, need), false));
        // A private-use character means something else in each font, so only the user's own can set it.
        if text.contains(|c| chars::category(c) == GeneralCategory::PrivateUse) {
            return chosen;
        }
        chosen
            .or_else(|| first(&self.builtin, false))
            .or_else(|| first(&self.ranked("installed", self.catalog.installed(), need), false))
    }

    fn ranked(&self, group: &str, entries: &[Arc<Entry>], need: Need) -> Arc<[Arc<Entry>]> {
        if let Some(ranked) = self.rankings.get(need.ranking_tag(), group) {
            return ranked.clone();
        }
        let ranked: Arc<[_]> = ranking::rank(entries, need.script, need.han, self.taste).into();
        // Ranking is too slow to repeat for each word, so it is kept even when the budget is spent.
        self.budget.charge(size_of_val(entries));
        let stored = self.rankings.insert(need.ranking_tag(), group, ranked, 0, &Budget::new(usize::MAX));
        stored.map_or_else(|it| it, Clone::clone)
    }

    /// Whether a font that has the characters also sets them well.
    fn suits(&self, entry: &Entry, profile: &Profile, need: Need, requested: bool) -> bool {
        if need.emoji || profile.color {
            return need.emoji == profile.color;
        }
        if need.script == Script::Common || (requested && !entry.is_builtin()) {
            return true;
        }
        let european = matches!(need.script, Script::Latin | Script::Greek | Script::Cyrillic);
        let shapes = layout_tags(need).is_none_or(|tags| profile.has_rules_for(tags));
        match entry.family.as_str() {
            builtin::MONO => shapes && (self.taste.monospace || (requested && european)),
            builtin::MATH => requested && european,
            _ if entry.is_builtin() => european || (need.script == Script::Hebrew && !need.pointed),
            _ => shapes && !entry.keys[0].contains("math"),
        }
    }
}

/// The distinct visible characters of a text as it is written, and as the shaper may compose it.
fn spellings(text: &str) -> [Vec<char>; 2] {
    let distinct = |chars: &mut dyn Iterator<Item = char>| {
        let mut chars: Vec<char> = chars.filter(|&c| c == '\u{3000}' || !chars::is_blank(c)).collect();
        chars.sort_unstable();
        chars.dedup();
        chars
    };
    [distinct(&mut text.chars()), distinct(&mut text.nfc())]
}

fn has(profile: &Profile, c: char) -> bool {
    profile.has(c) || (matches!(c, '\u{2010}' | '\u{2011}') && profile.has('-'))
}

/// The OpenType script tags, for a script that is unreadable without the font's rules.
fn layout_tags(need: Need) -> Option<&'static [&'static [u8; 4]]> {
    Some(match need.script {
        Script::Arabic => &[b"arab"],
        Script::Hebrew if need.pointed => &[b"hebr"],
        Script::Syriac => &[b"syrc"],
        Script::Nko => &[b"nko "],
        Script::Mongolian => &[b"mong"],
        Script::Devanagari => &[b"dev2", b"deva"],
        Script::Bengali => &[b"bng2", b"beng"],
        Script::Gurmukhi => &[b"gur2", b"guru"],
        Script::Gujarati => &[b"gjr2", b"gujr"],
        Script::Oriya => &[b"ory2", b"orya"],
        Script::Tamil => &[b"tml2", b"taml"],
        Script::Telugu => &[b"tel2", b"telu"],
        Script::Kannada => &[b"knd2", b"knda"],
        Script::Malayalam => &[b"mlm2", b"mlym"],
        Script::Sinhala => &[b"sinh"],
        Script::Thai => &[b"thai"],
        Script::Lao => &[b"lao "],
        Script::Tibetan => &[b"tibt"],
        Script::Myanmar => &[b"mym2", b"mymr"],
        Script::Khmer => &[b"khmr"],
        _ => return None,
    })
}
