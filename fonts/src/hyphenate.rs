//! Hyphenation by Liang's patterns.

use std::ops::Range;

use hyphenation::Hyphenator;
use unicode_normalization::char::compose;

use crate::chars::{self, SOFT_HYPHEN};
use crate::dictionaries::{Dictionaries, Dictionary};
use crate::language::LanguageTag;
use crate::{CutKind, Request};

const MIN_LETTERS: usize = 5;
/// A part of a compound already has a break at its end, so only a long one needs more.
const MIN_LETTERS_IN_COMPOUND: usize = 9;
/// Longer runs of letters are data, not words.
const MAX_LETTERS: usize = 100;

pub(crate) struct Hyphenation {
    /// Some languages are written in two scripts.
    cyrillic: Option<Dictionary>,
    other: Option<Dictionary>,
    left: Option<u8>,
    right: Option<u8>,
}

impl Hyphenation {
    pub fn new(dictionaries: &Dictionaries, request: &Request, tag: &LanguageTag) -> Self {
        let patterns = |cyrillic| dictionaries.find(tag, cyrillic).filter(|_| !request.code);
        Self {
            cyrillic: patterns(true),
            other: patterns(false),
            left: request.hyphen_left,
            right: request.hyphen_right,
        }
    }

    pub fn missing_patterns(&self) -> Option<&'static str> {
        // Patterns added for one script are taken to be for the script that the language is written in.
        self.cyrillic.as_ref()?.left_out().and(self.other.as_ref()?.left_out())
    }

    /// Adds the pattern breaks of `text` to its other breaks, keeping them in order.
    pub fn add_breaks(&self, text: &str, breaks: &mut Vec<(usize, CutKind)>) {
        let has_patterns = self.other.is_some() || self.cyrillic.is_some();
        if !has_patterns || text.len() < MIN_LETTERS || text.contains(SOFT_HYPHEN) || is_address(text) {
            return;
        }
        let mut found = Vec::new();
        for run in letter_runs(text, breaks) {
            let before = text[..run.start].chars().next_back();
            let after = text[run.end..].chars().next();
            let touches = |test: fn(char) -> bool| before.is_some_and(test) || after.is_some_and(test);
            let compound = touches(|c| matches!(c, '-' | '\u{2010}' | '\u{2011}') || c.is_alphabetic());
            let min = if compound { MIN_LETTERS_IN_COMPOUND } else { MIN_LETTERS };
            if !touches(char::is_numeric) {
                let points = self.hyphenate(&text[run.clone()], min);
                found.extend(points.into_iter().map(|at| (run.start + at, CutKind::Pattern)));
            }
        }
        breaks.append(&mut found);
        breaks.sort_by_key(|(at, _)| *at);
    }

    fn hyphenate(&self, letters: &str, min_letters: usize) -> Vec<usize> {
        let fits = (min_letters..=MAX_LETTERS).contains(&letters.chars().count());
        if !fits || letters.chars().skip(1).any(char::is_uppercase) {
            return Vec::new();
        }
        let cyrillic = letters.starts_with(|c| matches!(c, '\u{400}'..='\u{52F}'));
        let dictionary = if cyrillic { &self.cyrillic } else { &self.other };
        let Some(dictionary) = dictionary.as_ref().and_then(Dictionary::load) else { return Vec::new() };
        let (folded, starts) = fold(letters);
        let minimum = |set: Option<u8>, default: usize| set.map_or(default.max(2), |n| usize::from(n.max(1)));
        let (left, right) =
            (minimum(self.left, dictionary.minima.0), minimum(self.right, dictionary.minima.1));
        if starts.len() < left + right {
            return Vec::new();
        }
        let bounds = (starts[left].0, starts[starts.len() - right].0);
        let points = dictionary.exception_within(&folded, bounds);
        let mut points = points.unwrap_or_else(|| dictionary.opportunities_within(&folded, bounds));
        points.retain_mut(|at| {
            let letter = starts.binary_search_by_key(at, |start| start.0);
            letter.map(|letter| *at = starts[letter].1).is_ok()
        });
        points
    }
}

/// A URL, an e-mail address, a file name or an identifier, in which a hyphen would mislead.
fn is_address(text: &str) -> bool {
    let joins = |w: &[u8]| match w[1] {
        b'.' | b'_' | b'@' | b'\\' => w[0].is_ascii_alphanumeric() && w[2].is_ascii_alphanumeric(),
        _ => w == b"://",
    };
    text.as_bytes().windows(3).any(joins)
}

/// The runs of letters with their marks, divided at the breaks that the text has already.
fn letter_runs(text: &str, breaks: &[(usize, CutKind)]) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for (at, c) in text.char_indices().filter(|&(_, c)| c.is_alphabetic() || chars::is_mark(c)) {
        let end = at + c.len_utf8();
        match runs.last_mut() {
            Some(run) if run.end == at && breaks.binary_search_by_key(&at, |it| it.0).is_err() => {
                run.end = end
            }
            _ => runs.push(at..end),
        }
    }
    runs
}

/// The word as patterns spell it, in lower case and composed, and where each letter starts in that
/// spelling and in the original.
fn fold(letters: &str) -> (String, Vec<(usize, usize)>) {
    let mut folded = String::with_capacity(letters.len());
    let mut starts = Vec::with_capacity(letters.len());
    for (at, c) in letters.char_indices() {
        if !chars::is_mark(c) {
            starts.push((folded.len(), at));
            folded.extend(c.to_lowercase().next());
        } else if let Some(composed) = folded.chars().next_back().and_then(|base| compose(base, c)) {
            folded.pop();
            folded.push(composed);
        } else {
            folded.push(c);
        }
    }
    (folded, starts)
}
