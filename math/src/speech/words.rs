//! The vocabulary of speech, one column of `words.txt` for each language.

use std::collections::HashMap;
use std::sync::LazyLock;

const LANGUAGES: [&str; 4] = ["en", "de", "fr", "es"];

static WORDS: LazyLock<HashMap<&str, Vec<&str>>> = LazyLock::new(|| {
    let mut words = HashMap::new();
    for line in include_str!("words.txt").lines() {
        let mut columns = line.split(" ; ");
        let keys = columns.next().unwrap_or_default();
        let phrases: Vec<_> = columns.collect();
        words.extend(keys.split(' ').filter(|_| !phrases.is_empty()).map(|key| (key, phrases.clone())));
    }
    words
});

/// A column of the vocabulary.
#[derive(Clone, Copy, Default)]
pub(super) struct Language(usize);

impl Language {
    pub fn of(tag: &str) -> Option<Self> {
        let primary = tag.trim().split(['-', '_']).next()?;
        LANGUAGES.iter().position(|language| language.eq_ignore_ascii_case(primary)).map(Self)
    }

    /// The phrase for a symbol, a function name or a `#construct`. One phrase serves all languages.
    pub fn lookup(self, key: &str) -> Option<&'static str> {
        let phrases = WORDS.get(key)?;
        phrases.get(self.0).or(phrases.first()).copied()
    }

    /// The phrase for a construct, with `{0}` to `{2}` filled in.
    pub fn say(self, construct: &str, parts: &[&str]) -> String {
        let mut pieces = self.lookup(construct).unwrap_or(construct).split('{');
        let mut phrase = pieces.next().unwrap_or_default().to_owned();
        for (index, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            phrase.extend([
                index.parse().ok().and_then(|index: usize| parts.get(index).copied()).unwrap_or_default(),
                rest,
            ]);
        }
        phrase
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_phrase_is_in_every_language_with_the_same_slots() {
        let slots = |phrase: &str| ["{0}", "{1}", "{2}"].map(|slot| phrase.contains(slot));
        for (key, phrases) in WORDS.iter() {
            assert!(phrases.len() == 1 || phrases.len() == LANGUAGES.len(), "{key}");
            assert!(phrases.iter().all(|phrase| slots(phrase) == slots(phrases[0])), "{key}");
        }
    }
}
