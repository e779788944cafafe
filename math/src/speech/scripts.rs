//! Says scripts, limits and accents.

use super::{Setting, Speaker, is_simple};
use crate::class::{Class, Mark, is_large};
use crate::tree::Element;

impl Speaker<'_> {
    pub(super) fn scripts(&self, element: &Element, setting: Setting) -> String {
        let base = &element.children[0];
        if let Some(mark) = Mark::of(element) {
            return self.marked(element, mark);
        }
        if Class::of(base) == Class::Op
            && element.name != "mmultiscripts"
            && let Some(phrase) = self.operator(element)
        {
            return phrase;
        }
        if base.is_empty_row() {
            return self.detached(element);
        }
        if let [first, content @ .., last] = base.children.as_slice()
            && first.text == "\u{2063}"
            && last.text == "|"
            && let Some(evaluation) = self.evaluation(element)
        {
            return format!("{} {evaluation}", self.row(content, Setting::default()));
        }
        let words = self.element(base, Setting::BASE);
        let words = if is_whole(base) { words } else { self.say("#quantity", &[&words]) };
        self.with_scripts(element, words, setting)
    }

    /// The scripts of a bar that stands for evaluation.
    pub(super) fn evaluation(&self, element: &Element) -> Option<String> {
        let (construct, scripts) = match element.name {
            "msub" => ("#evaluated-at", &element.children[1..]),
            "msubsup" => ("#evaluated-from", &element.children[1..]),
            _ => return None,
        };
        let parts: Vec<_> = scripts.iter().map(|script| self.part(script)).collect();
        Some(self.say(construct, &parts.iter().map(String::as_str).collect::<Vec<_>>()))
    }

    /// Scripts with no base, as in `{}^{14}C`, which are no powers.
    fn detached(&self, element: &Element) -> String {
        let (sub, sup) = element.script_pairs().1.first().copied().unwrap_or_default();
        let say = |script: Option<&Element>, construct| {
            script.map(|script| self.script(construct, "", script, true))
        };
        [say(sub, "#sub"), say(sup, "#super")].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// Adds the scripts of `element` to the words for its base.
    pub(super) fn with_scripts(&self, element: &Element, mut words: String, setting: Setting) -> String {
        let (before, after) = element.script_pairs();
        let is_stacked = matches!(element.name, "munder" | "mover" | "munderover");
        let are_indices = element.name == "mmultiscripts" && after.len() > 1;
        for (sub, sup) in after {
            if let Some(sub) = sub {
                words = match is_stacked {
                    true => self.labelled("#below", words, sub),
                    false => words + " " + &self.script("#sub", "", sub, false),
                };
            }
            if let Some(sup) = sup {
                words = match (is_stacked, are_indices) {
                    (true, _) => self.labelled("#above", words, sup),
                    (_, true) => words + " " + &self.script("#super", "", sup, false),
                    _ => self.superscript(element, &words, sup, setting),
                };
            }
        }
        let mut prefix = String::new();
        for (sub, sup) in before {
            for (script, construct) in [(sub, "#left-sub"), (sup, "#left-super")] {
                prefix.extend(script.map(|script| self.say(construct, &[&self.part(script)]) + " "));
            }
        }
        prefix + &words
    }

    fn labelled(&self, construct: &str, base: String, label: &Element) -> String {
        let label = self.part(label);
        if label.trim().is_empty() { base } else { self.say(construct, &[&base, &label]) }
    }

    /// Says a script, and its end unless that is plain without.
    fn script(&self, construct: &str, base: &str, script: &Element, must_end: bool) -> String {
        let phrase = self.say(construct, &[base, &self.part(script)]);
        if is_simple(script) && !must_end {
            phrase
        } else {
            self.say(&format!("{construct}-end"), &[&phrase])
        }
    }

    fn superscript(&self, element: &Element, base: &str, script: &Element, setting: Setting) -> String {
        let text = script.plain_text();
        let nucleus = element.core();
        let is_function = Class::of(nucleus) == Class::Op || matches!(nucleus.text.as_str(), "f" | "g");
        let is_upright =
            script.unwrapped().name == "mtext" || script.unwrapped().attributes.get("mathvariant").is_some();
        let construct = match text.as_str() {
            "−1" if is_function && script.children.iter().all(Element::is_token) => "#inverse",
            _ if !is_simple(script) => "",
            "2" => "#squared",
            "3" => "#cubed",
            "∘" | "°" => "#degrees",
            "⊤" | "⊺" | "𝖳" => "#transpose",
            "T" if is_upright => "#transpose",
            "∗" | "*" | "⋆" => "#star",
            "⊥" | "⟂" => "#perp",
            "′" | "″" | "‴" | "⁗" | "†" | "‡" => return format!("{base} {}", self.part(script)),
            _ if script.unwrapped().name == "mo" || script.unwrapped().name == "mtext" => {
                return self.script("#super", base, script, false);
            }
            _ => "",
        };
        match construct {
            "" if text.starts_with(['(', '′']) => self.script("#super", base, script, false),
            "" => self.script("#power", base, script, setting.before_operand),
            _ => self.say(construct, &[base]),
        }
    }

    /// A sum, integral, limit or logarithm with its range or base.
    fn operator(&self, element: &Element) -> Option<String> {
        let base = &element.children[0];
        let name: String = base.plain_text().split_whitespace().collect();
        let is_limit = name.starts_with("lim");
        let (sub, sup) = *element.script_pairs().1.first()?;
        let has_range = is_large(base.core()) || element.name.starts_with("munder") || is_limit;
        if !has_range && (name != "log" || sup.is_some()) {
            return None;
        }
        let say = |script| self.element(script, Setting { in_limit: is_limit, ..Setting::default() });
        let (base, sub, sup) = (self.part(base), sub.map(say), sup.map(say));
        let construct = match (&sub, &sup) {
            (Some(_), Some(_)) => "#from-to",
            (None, _) => "#up-to",
            _ if is_limit => "#limit",
            _ if has_range => "#over-range",
            _ => "#base",
        };
        Some(self.say(construct, &[&base, &sub.unwrap_or_default(), &sup.unwrap_or_default()]))
    }

    fn marked(&self, element: &Element, mark: Mark) -> String {
        let (base, over) = (&element.children[0], element.name == "mover");
        let words = self.element(base, Setting::BASE);
        let name = match mark {
            Mark::Line => self.say(if over { "#overline" } else { "#underline" }, &[]),
            Mark::Brace(_) => self.say(if over { "#overbrace" } else { "#underbrace" }, &[]),
            Mark::Accent { combining: '\u{20d7}' | '\u{20d1}', .. } if is_simple(base) => {
                return self.say("#vector", &[&words]);
            }
            Mark::Accent { combining, .. } => self.symbols(&combining.to_string()),
        };
        let is_short = is_simple(base) || Mark::of(base.unwrapped()).is_some() && is_simple(base.core());
        self.say(
            if is_short && !matches!(mark, Mark::Brace(_)) { "#accent" } else { "#wide-accent" },
            &[&words, &name],
        )
    }
}

/// Whether a script after this base is heard to apply to all of it.
fn is_whole(base: &Element) -> bool {
    let base = base.unwrapped();
    match base.children.as_slice() {
        [first, .., last] if base.name == "mrow" => {
            let opens = |child: &Element| Class::of(child) == Class::Open;
            opens(first)
                && Class::of(last) == Class::Close
                && (base.class == Some(Class::Inner)
                    || base.children.iter().filter(|child| opens(child)).count() == 1)
        }
        _ => !matches!(base.name, "msup" | "msubsup"),
    }
}
