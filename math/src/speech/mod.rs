//! Says a formula in words. A construct that holds more than one symbol says where it ends.

mod row;
mod scripts;
mod table;
mod words;

use words::Language;

use crate::tree::{DIGIT_SPACE, Element, Role, is_invisible, is_variation_selector};
use crate::{Speech, alphabet, length};

struct Speaker<'a> {
    language: Language,
    numbers: &'a [Option<String>],
}

/// What an element's neighbours mean for how it is said.
#[derive(Clone, Copy, Default)]
struct Setting {
    /// An operand stands directly before or after it, and could be heard as part of it.
    after_operand: bool,
    before_operand: bool,
    /// More of the same side of the formula follows.
    continued: bool,
    /// It is below `lim`, where an arrow means "approaches".
    in_limit: bool,
    /// It is in a fraction, where a bare "over" would be taken for that fraction's.
    in_fraction: bool,
}

impl Setting {
    /// For the base of a script, which must be heard as a whole.
    const BASE: Self = Self {
        after_operand: false,
        before_operand: true,
        continued: true,
        in_limit: false,
        in_fraction: false,
    };
}

pub(crate) fn speak(root: &Element, numbers: &[Option<String>], lang: &str) -> Speech {
    let language = Language::of(lang);
    let speaker = Speaker { language: language.unwrap_or_default(), numbers };
    let mut text = speaker.row(&root.children, Setting::default());
    if let (false, Some(Some(number))) = (has_lines(root), numbers.first()) {
        text = speaker.numbered(number, &text);
    }
    let text = tidy(&text);
    Speech {
        text: if text.is_empty() { speaker.say("#empty", &[]) } else { text },
        in_language: language.is_some(),
    }
}

fn has_lines(element: &Element) -> bool {
    element.role == Some(Role::Lines) || element.children.iter().any(has_lines)
}

/// Joins words with single spaces, and keeps only the strongest of pauses that meet.
fn tidy(text: &str) -> String {
    let mut tidied = String::new();
    let mut pause = None;
    for word in text.split_whitespace() {
        let bare = word.trim_end_matches([',', ';']);
        if !bare.is_empty() {
            if !tidied.is_empty() {
                tidied.extend(pause.into_iter().chain([' ']));
            }
            tidied.push_str(bare);
            pause = None;
        }
        pause = pause.max(word[bare.len()..].chars().max());
    }
    tidied
}

/// Whether an element is one symbol or number, which needs no word to end it.
fn is_simple(element: &Element) -> bool {
    element.unwrapped().is_token()
}

impl Speaker<'_> {
    fn say(&self, construct: &str, parts: &[&str]) -> String {
        self.language.say(construct, parts)
    }

    fn numbered(&self, number: &str, text: &str) -> String {
        let bare = number.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(number);
        self.say("#equation", &[&self.text(bare), text])
    }

    /// An element that stands alone in its slot.
    fn part(&self, element: &Element) -> String {
        self.element(element, Setting::default())
    }

    fn element(&self, element: &Element, setting: Setting) -> String {
        match element.name {
            "mi" | "mo" => self.symbols(&element.text),
            "mn" => self.number(&element.text),
            "mtext" => self.text(&element.text),
            "mphantom" | "mspace" => String::new(),
            "mfrac" => self.fraction(element, setting),
            "msqrt" | "mroot" => self.root(element, setting),
            "mtable" => self.table(element, None),
            _ if element.has_scripts() => self.scripts(element, setting),
            _ if element.attributes.get("class").is_some() => self.enclosed("#crossed-out", element),
            _ if element.style.get("border").is_some() => self.enclosed("#box", element),
            _ => self.row(&element.children, setting),
        }
    }

    fn enclosed(&self, construct: &str, element: &Element) -> String {
        self.say(construct, &[&self.row(&element.children, Setting::default())])
    }

    /// Text is read as it stands, unless it is one symbol, which a synthesiser might skip.
    fn text(&self, text: &str) -> String {
        let mut characters = text.trim().chars();
        match (characters.next(), characters.next()) {
            (Some(c), None) if !c.is_alphanumeric() && !".,;:".contains(c) => self.symbols(text.trim()),
            _ => text
                .chars()
                .filter(|&c| !is_invisible(c))
                .map(|c| alphabet::unstyled(c).map_or(c, |(plain, _)| plain))
                .collect(),
        }
    }

    fn number(&self, digits: &str) -> String {
        let digits = &digits.replace(DIGIT_SPACE, "");
        match digits.strip_prefix('−') {
            Some(magnitude) => format!("{} {magnitude}", self.say("#negative", &[])),
            None if digits.is_ascii() => digits.into(),
            None => self.symbols(digits),
        }
    }

    /// A name, or else each character in turn.
    fn symbols(&self, text: &str) -> String {
        let text: String = text.chars().filter(|&c| !is_invisible(c) && !is_variation_selector(c)).collect();
        let name: String = text.split_whitespace().collect();
        if let Some(phrase) = self.language.lookup(&name).filter(|_| name == "#" || !name.starts_with('#')) {
            return phrase.into();
        }
        if let Some(negated) = text.strip_suffix('\u{338}').filter(|rest| !rest.contains('\u{338}')) {
            return self.say("#not", &[&self.symbols(negated)]);
        }
        let plain: String =
            text.chars().map(|c| alphabet::unstyled(c).map_or(c, |(plain, _)| plain)).collect();
        let is_word = plain.chars().nth(1).is_some()
            && plain.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || c == '‐');
        let variant = text.chars().next().and_then(alphabet::unstyled).map(|(_, variant)| variant);
        match variant.filter(|_| is_word) {
            Some(variant) => self.say(&format!("#{variant}"), &[&plain]),
            None if is_word => text,
            None => text.chars().map(|c| self.character(c) + " ").collect(),
        }
    }

    fn character(&self, c: char) -> String {
        if let Some(phrase) = self.language.lookup(&c.to_string()) {
            return phrase.into();
        }
        match alphabet::unstyled(c) {
            Some((plain, variant)) => self.say(&format!("#{variant}"), &[&self.character(plain)]),
            None if c.is_uppercase() => {
                let name =
                    self.language.lookup(&c.to_lowercase().to_string()).map_or(c.to_string(), String::from);
                self.say("#capital", &[&name])
            }
            None => c.to_string(),
        }
    }

    fn fraction(&self, fraction: &Element, setting: Setting) -> String {
        let (top, bottom) = (&fraction.children[0], &fraction.children[1]);
        let inside = Setting { in_fraction: true, ..Setting::default() };
        let parts = [self.element(top, inside), self.element(bottom, inside)];
        let stands_alone = !(setting.after_operand || setting.before_operand || setting.in_fraction);
        let common = format!("#{}/{}", top.unwrapped().text, bottom.unwrapped().text);
        let construct = if is_stack(fraction) {
            "#stack"
        } else if self.language.lookup(&common).is_some() && !setting.after_operand {
            &common
        } else if is_simple(top) && is_simple(bottom) && stands_alone {
            "#over"
        } else {
            "#fraction"
        };
        self.say(construct, &[&parts[0], &parts[1]])
    }

    fn root(&self, root: &Element, setting: Setting) -> String {
        let (content, degree) = match root.children.as_slice() {
            [content, degree] if root.name == "mroot" => (std::slice::from_ref(content), Some(degree)),
            all => (all, None),
        };
        let radicand = self.row(content, Setting::default());
        let phrase = match degree.map(|degree| (degree.unwrapped().text.as_str(), degree)) {
            None | Some(("2", _)) => self.say("#square-root", &[&radicand]),
            Some(("3", _)) => self.say("#cube-root", &[&radicand]),
            Some((_, degree)) => self.say("#root", &[&radicand, &self.part(degree)]),
        };
        let is_open_ended = matches!(content, [only] if is_simple(only)) && !setting.continued;
        if is_open_ended { phrase } else { self.say("#end-root", &[&phrase]) }
    }
}

/// Whether this is a fraction without a bar.
fn is_stack(element: &Element) -> bool {
    element.name == "mfrac" && element.attributes.get("linethickness").is_some_and(length::is_zero)
}
