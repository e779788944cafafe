//! The rules for `::before` and `::after`, and the text that they give an element.

use super::property::Declared;
use super::selector::Selectors;
use super::syntax::{cut, find, split};
use crate::html::tree::{Id, Node, Tree};

/// Every element may get a copy of the text.
const LONGEST: usize = 400;

const ICON_FONTS: [&str; 6] = ["icon", "awesome", "symbols", "glyph", "dings", "fontello"];

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Before,
    After,
}

struct Rule {
    side: Side,
    /// The value of `content` as it is typed, and whether it is important.
    content: Option<(String, bool)>,
    declared: [Declared; 2],
    /// It has no opacity or no size, as a tip has until the pointer comes.
    is_unseen: bool,
}

/// What a pseudo-element shows.
#[derive(Default)]
pub struct Generated {
    pub text: String,
    pub style: Declared,
    /// Some of the text is from an attribute.
    pub has_attribute: bool,
    /// It has a counter, or is too long.
    pub is_unread: bool,
    /// The value of `content`, if it has a counter.
    pub counted: Option<String>,
}

pub struct Contents {
    pub selectors: Selectors<usize>,
    rules: Vec<Rule>,
}

impl Contents {
    pub fn new(tree: &Tree) -> Self {
        Self { selectors: Selectors::new(tree), rules: Vec::new() }
    }

    pub fn add(&mut self, selectors: &str, block: &str) {
        for (suffix, side) in [(":before", Side::Before), (":after", Side::After)] {
            let owner = |selector: &str| {
                let rest = selector.strip_suffix(suffix)?.trim_end_matches(':');
                Some(
                    [rest, if rest.is_empty() || rest.ends_with([' ', '>', '+', '~']) { "*" } else { "" }]
                        .concat(),
                )
            };
            let owners: Vec<_> = split(selectors, b',').filter_map(owner).collect();
            if let Some(rule) = (!owners.is_empty()).then(|| Rule::read(side, block)).flatten() {
                self.selectors.add(&owners.join(","), self.rules.len());
                self.rules.push(rule);
            }
        }
    }

    /// What shows at each side of an element whose own style is `own`.
    pub fn of(&self, tree: &Tree, id: Id, own: &Declared) -> Vec<(Side, Generated)> {
        if self.rules.is_empty() {
            return Vec::new();
        }
        let mut matched = self.selectors.matching(tree, id);
        matched.sort_by_key(|&(specificity, _)| specificity);
        let at = |side| {
            let rules = || matched.iter().map(|&(_, index)| &self.rules[index]).filter(|it| it.side == side);
            let (content, _) = rules().filter_map(|rule| rule.content.as_ref()).max_by_key(|it| it.1)?;
            let mut style = Declared::default();
            for declared in (0..2).flat_map(|importance| rules().map(move |it| &it.declared[importance])) {
                style.overlay(declared);
            }
            let family = style.get("font-family").or(own.get("font-family")).unwrap_or("");
            let is_dress = style.is_hidden()
                || style.is_placed()
                || rules().any(|rule| rule.is_unseen)
                || ICON_FONTS.iter().any(|name| family.contains(name));
            Some((side, Generated { style, ..evaluate(content, &tree[id]).filter(|_| !is_dress)? }))
        };
        [Side::Before, Side::After].into_iter().filter_map(at).collect()
    }
}

impl Rule {
    fn read(side: Side, block: &str) -> Option<Self> {
        let mut rule = Self { side, content: None, declared: Declared::read(block), is_unseen: false };
        for (property, value) in split(block, b';').filter_map(|it| it.split_once(':')) {
            let (value, flag) = cut(value, b'!');
            match property.trim().to_ascii_lowercase().as_str() {
                "content" if value.len() > LONGEST && value.contains("url(") => {
                    rule.content = Some((String::new(), !flag.is_empty()))
                }
                "content" => rule.content = Some((value.trim().into(), !flag.is_empty())),
                "opacity" | "font-size" => rule.is_unseen |= value.trim() == "0",
                _ => {}
            }
        }
        let says_nothing = rule.content.is_none() && rule.declared.iter().all(|it| it.0.is_empty());
        (rule.is_unseen || !says_nothing).then_some(rule)
    }
}

/// Nothing for what is only decoration, or tells on paper what a link or an abbreviation tells in a PDF.
fn evaluate(content: &str, node: &Node) -> Option<Generated> {
    let mut found = Generated { is_unread: content.len() > LONGEST, ..Generated::default() };
    if found.is_unread {
        return Some(found);
    }
    let (mut rest, alternative) = cut(content, b'/');
    if matches!(alternative.trim(), "\"\"" | "''") {
        return None;
    }
    while let Some(first) = rest.chars().next() {
        if matches!(first, '"' | '\'') {
            rest = string(&rest[1..], first, &mut found.text).trim_start();
            continue;
        }
        let (word, after) = rest.split_at(find(rest, b" \t\r\n\"'"));
        let word = word.to_ascii_lowercase();
        found.is_unread |= word.starts_with("counter");
        if let Some(key) =
            word.strip_prefix("attr(").and_then(|it| it.split([')', ' ', ',']).find(|it| !it.is_empty()))
        {
            if key == "href" || (key == "title" && matches!(node.name(), "abbr" | "acronym")) {
                return None;
            }
            found.text.push_str(node.get(key).unwrap_or(""));
            found.has_attribute = true;
        }
        rest = after.trim_start();
    }
    found.counted = found.is_unread.then(|| cut(content, b'/').0.into());
    found
        .text
        .retain(|c| !matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..) && (c == '\n' || !c.is_control()));
    let is_blank = found
        .text
        .chars()
        .all(|c| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'));
    (found.is_unread || !is_blank).then_some(found)
}

/// Adds the characters of a string up to its closing mark, and gives the rest.
pub fn string<'a>(mut rest: &'a str, mark: char, text: &mut String) -> &'a str {
    while let Some((before, after)) = rest.find([mark, '\\']).map(|at| (&rest[..at], &rest[at + 1..])) {
        text.push_str(before);
        if rest[before.len()..].starts_with(mark) {
            return after;
        }
        let (digits, after) = after.split_at(after.bytes().take(6).take_while(u8::is_ascii_hexdigit).count());
        let mut chars = after.chars();
        rest = match u32::from_str_radix(digits, 16) {
            Ok(code) => {
                text.extend(char::from_u32(code));
                after.strip_prefix(' ').unwrap_or(after)
            }
            Err(_) => {
                text.extend(chars.next().filter(|&c| c != '\n'));
                chars.as_str()
            }
        };
    }
    text.push_str(rest);
    ""
}
