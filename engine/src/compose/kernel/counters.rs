//! Counters, and the patterns such as `{chapter}.{1}` by which they are printed.

use reglet_style::numbering::Numbering;
use rustc_hash::FxHashMap;

use super::Composer;
use super::meter::fill_label;

/// Stands for a number that there is none of, until the separator after it has been dropped too.
const ABSENT: &str = "\u{1}";

/// Counters by name. Figures, equations, lists and theorems share them, as in LaTeX.
#[derive(Default)]
pub struct Counters {
    values: FxHashMap<String, i64>,
    /// For each, what stood around its digits when it was last printed.
    surroundings: FxHashMap<String, String>,
    /// The numbers of the latest outermost heading that has one, and of the latest of any level.
    pub chapter: String,
    pub section: String,
}

impl Counters {
    pub fn get(&self, name: &str) -> Option<i64> {
        self.values.get(name).copied()
    }

    pub fn set(&mut self, name: &str, value: i64) {
        self.values.insert(name.into(), value);
    }
}

impl Composer<'_> {
    /// Steps a counter, and prints it. It starts again when another number in its pattern has changed.
    pub fn count(&mut self, name: &str, pattern: Option<&str>) -> String {
        let mut last = self.counters.get(name).unwrap_or(0);
        if let Some(pattern) = pattern {
            let around = self.number(pattern, 0, "");
            if self.counters.surroundings.insert(name.into(), around.clone()).is_some_and(|old| old != around)
            {
                last = 0;
            }
        }
        self.counters.set(name, last.saturating_add(1));
        self.number(pattern.unwrap_or("{1}"), last.saturating_add(1), "")
    }

    /// Returns a number that the author gave. If it is a whole number, the counter goes on from it.
    pub fn take_number(&mut self, name: &str, number: String) -> String {
        if let Ok(value) = number.parse() {
            self.counters.set(name, value);
        }
        number
    }

    /// Prints a value by a pattern. `parent` is the number of the heading or item that it stands under.
    pub fn number(&mut self, pattern: &str, value: i64, parent: &str) -> String {
        let (counters, mut unknown) = (&self.counters, None);
        let outer = |number: &str| Some(if number.is_empty() { ABSENT } else { number }.to_owned());
        let text = fill_label(pattern, &self.budget.text, |name| match name {
            "parent" => outer(parent),
            "chapter" => outer(&counters.chapter),
            "section" => outer(&counters.section),
            _ => Numbering::named(name).map(|digits| digits.format(value)).or_else(|| {
                let is_name = !name.is_empty() && name.chars().all(char::is_alphanumeric);
                unknown = unknown.take().or(is_name.then(|| name.to_owned()));
                None
            }),
        });
        let text = self.paid(text);
        if let Some(name) = unknown {
            let message = format!("`{{{name}}}` means nothing in a number, and is printed as it stands");
            self.warn("counter", message, "use {1}, {a}, {A}, {i}, {I}, {parent}, {section} or {chapter}");
        }
        let mut parts = text.split(ABSENT);
        let first = parts.next().unwrap_or("");
        [first].into_iter().chain(parts.map(|part| part.trim_start_matches(['.', '-', '–', ':']))).collect()
    }
}
