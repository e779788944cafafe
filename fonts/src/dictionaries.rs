//! Which hyphenation dictionary serves a language: one that the user added, or a built-in one.

use std::sync::{Arc, OnceLock};

use hyphenation::{Language, Load, Standard};

use crate::PatternError;
use crate::language::LanguageTag;
use crate::patterns::Patterns;

#[derive(Clone)]
pub(crate) enum Dictionary {
    /// Loaded when a word first needs it.
    BuiltIn(Language),
    Added(Arc<Standard>),
}

impl Dictionary {
    pub fn load(&self) -> Option<&Standard> {
        match self {
            Self::BuiltIn(language) => built_in(*language),
            Self::Added(dictionary) => Some(dictionary),
        }
    }

    /// The language's code, if its patterns are under terms that keep them out of this build.
    pub fn left_out(&self) -> Option<&'static str> {
        let Self::BuiltIn(language) = self else { return None };
        let code = language.code();
        let permissive = reglet_assets::dictionary(code).or_else(|| reglet_assets::pattern_list(code));
        (permissive.is_none() && !cfg!(feature = "all-patterns")).then_some(code)
    }
}

fn built_in(language: Language) -> Option<&'static Standard> {
    const COUNT: usize = Language::Welsh as usize + 1;
    static LOADED: [OnceLock<Option<Standard>>; COUNT] = [const { OnceLock::new() }; COUNT];
    LOADED.get(language as usize)?.get_or_init(|| decode(language)).as_ref()
}

fn decode(language: Language) -> Option<Standard> {
    if let Some(mut dictionary) = reglet_assets::dictionary(language.code()) {
        return Standard::from_reader(language, &mut dictionary).ok();
    }
    if let Some(list) = reglet_assets::pattern_list(language.code()) {
        return Patterns::default().with_file(list).and_then(|it| it.compile(Some(language))).ok();
    }
    cfg_select! {
        feature = "all-patterns" => Standard::from_embedded(language).ok(),
        _ => None,
    }
}

/// The dictionaries that the user added.
#[derive(Default)]
pub(crate) struct Dictionaries(Vec<Added>);

struct Added {
    tag: LanguageTag,
    /// Kept because a further file for the tag adds to them.
    patterns: Patterns,
    dictionary: Arc<Standard>,
}

impl Dictionaries {
    pub fn add(&mut self, lang: &str, file: &[u8]) -> Result<(), PatternError> {
        let tag = LanguageTag::new(lang);
        if !tag.is_well_formed() {
            return Err(PatternError::Tag);
        }
        let earlier = self.0.iter().find(|added| added.tag == tag);
        let patterns = earlier.map(|added| added.patterns.clone()).unwrap_or_default().with_file(file)?;
        let dictionary = Arc::new(patterns.compile(tag.patterns(false))?);
        self.0.retain(|added| added.tag != tag);
        self.0.push(Added { tag, patterns, dictionary });
        Ok(())
    }

    /// The dictionary for a language's words in the Cyrillic script, or for its other words.
    pub fn find(&self, tag: &LanguageTag, cyrillic: bool) -> Option<Dictionary> {
        let candidates = self.0.iter().filter(|added| added.tag.covers(tag, cyrillic));
        match candidates.max_by_key(|added| added.tag.subtags().count()) {
            Some(added) => Some(Dictionary::Added(added.dictionary.clone())),
            None => tag.patterns(cyrillic).map(Dictionary::BuiltIn),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_dictionary_has_a_tag_and_loads_unless_it_is_left_out() {
        let tags = "af sq hy as eu be bn bg ca zh-Latn-pinyin cop hr cs da nl en-GB en eo et am fi fi-x-school fr \
            fur gl ka de-1901 de de-CH-1901 grc el el-polyton gu hi hu is id ia ga it kn kmr la la-x-classic \
            la-x-liturgic lv lt mk ml mr mn nb nn oc or pi pa pms pl pt ro rm ru sa sr sh cu sk sl es sv ta te \
            th tr tk uk hsb cy";
        let both_scripts =
            |tag| [false, true].map(|cyrillic| LanguageTag::new(tag).patterns(cyrillic).unwrap());
        let mut found: std::collections::BTreeSet<_> = tags.split(' ').flat_map(both_scripts).collect();
        for &language in &found {
            let dictionary = Dictionary::BuiltIn(language);
            assert_eq!(dictionary.load().is_none(), dictionary.left_out().is_some(), "{language}");
        }
        assert!(found.insert(Language::SerbianCyrillic));
        assert_eq!(found.len(), Language::Welsh as usize + 1);
    }
}
