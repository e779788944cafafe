//! Labels such as "Table 2-1.", as authors type them.

use reglet_model::document::{Block, BlockKind, Inline, Inlines, Listing};
use reglet_model::locale;

use crate::walk::{Node, walk};

/// Word files seldom tell pandoc their language, so the words of all these count.
const LANGUAGES: &str = "en de fr es it pt nl sv da nb fi pl cs ru uk tr el hu ro ca ja zh ko ar he";
const FIGURES: &str = "Fig. Fig Abb. Exhibit Chart Diagram Illustration Listing Map Plate Scheme Photo Рис.";
const TABLES: &str = "Tab. Tbl. Tabelle";
const SEPARATORS: [char; 6] = [':', '.', '-', '–', '—', '|'];

#[derive(Clone, Debug)]
pub struct Label<'a> {
    pub of: Listing,
    pub name: &'a str,
    /// Empty if pandoc lost the fields that held it.
    pub number: &'a str,
    /// Punctuation follows the number.
    pub is_set_off: bool,
    pub rest: &'a str,
}

/// The words that a label can start with, in lower case.
pub struct Names(Vec<(String, Listing)>);

impl Names {
    pub fn new(lang: &str) -> Self {
        let of = |key, others: &'static str, listing| {
            let usual = LANGUAGES.split(' ').chain([lang]).filter_map(move |lang| locale::word(lang, key));
            usual.chain(others.split(' ')).map(move |name| (name.to_lowercase(), listing))
        };
        Self(of("figure", FIGURES, Listing::Figures).chain(of("table", TABLES, Listing::Tables)).collect())
    }

    /// The label that the text starts with.
    pub fn label<'a>(&self, text: &'a str) -> Option<Label<'a>> {
        let (name, rest) = text.trim_start().split_once(char::is_whitespace)?;
        let lower = name.to_lowercase();
        let of = self.0.iter().find(|(known, _)| *known == lower)?.1;
        let rest = rest.trim_start();
        let (word, rest) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
        let number = word.trim_end_matches(SEPARATORS);
        let is_lost = number.chars().all(|c| c == '‑');
        if !is_lost && !is_number(number) {
            return None;
        }
        let after =
            rest.trim_start().strip_prefix(SEPARATORS).filter(|after| after.starts_with(char::is_whitespace));
        let is_set_off = number.len() < word.len() || after.is_some();
        let number = if is_lost { "" } else { number };
        Some(Label { of, name, number, is_set_off, rest: after.unwrap_or(rest).trim_start() })
    }
}

/// Such as `3`, `2-1`, `A.1`, `S2`, `4b` or `IV`.
pub fn is_number(word: &str) -> bool {
    let is_part = |part: &str| {
        let letters = part.chars().filter(char::is_ascii_alphabetic).count();
        let is_capitals = part.chars().all(|c| c.is_ascii_uppercase());
        let is_roman = part.chars().all(|c| "IVX".contains(c));
        !part.is_empty()
            && part.chars().all(|c| c.is_ascii_alphanumeric())
            && (is_roman || if letters == part.len() { is_capitals && letters <= 2 } else { letters <= 2 })
    };
    word.len() <= 16 && word.split(['.', '-', '‑', '–']).all(is_part)
}

/// Takes so many bytes from the start of the text, through any markup.
pub fn drop_leading(content: &mut Inlines, mut count: usize) {
    let mut holder = [Block::paragraph(std::mem::take(content))];
    walk(&mut holder, |node, _| {
        if let Node::Inline(Inline::Text(text)) = node {
            let end = text.floor_char_boundary(count);
            count = count.saturating_sub(text.len());
            text.drain(..end);
        }
    });
    if let [Block { kind: BlockKind::Paragraph(paragraph), .. }] = holder {
        *content = paragraph.content;
    }
    content.retain(|inline| !matches!(inline, Inline::Text(text) if text.is_empty()));
}

/// What two spellings of one caption or heading have in common.
pub fn key(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
