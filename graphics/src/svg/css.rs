//! As much of CSS's syntax as the cascade needs. usvg's parser gives up at a custom property or a nested function.

/// At-rules inside one another.
const MAX_NESTING: u32 = 8;

#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub value: &'a str,
    pub is_important: bool,
}

/// Splits at the first of the marks that is outside strings and brackets.
pub fn split_at<'a>(text: &'a str, marks: &[u8]) -> (&'a str, Option<u8>, &'a str) {
    let (mut depth, mut quote) = (0_usize, None);
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (Some(_), _) => quote = quote.filter(|&open| open != byte),
            _ if depth == 0 && marks.contains(&byte) => return (&text[..at], Some(byte), &text[at + 1..]),
            (_, b'"' | b'\'') => quote = Some(byte),
            (_, b'(' | b'[' | b'{') => depth += 1,
            (_, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    (text, None, "")
}

/// The parts between the marks that are outside strings and brackets.
pub fn parts(mut text: &str, mark: u8) -> impl Iterator<Item = &str> {
    let all = std::iter::from_fn(move || {
        let (part, _, rest) = split_at(text, &[mark]);
        (!std::mem::replace(&mut text, rest).is_empty()).then_some(part.trim())
    });
    all.filter(|part| !part.is_empty())
}

pub fn without_comments(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, comment)) = text.split_once("/*") {
        plain.push_str(before);
        text = comment.split_once("*/").map_or("", |(_, after)| after);
    }
    plain + text
}

pub fn declarations(block: &str) -> impl Iterator<Item = Declaration<'_>> {
    parts(block, b';').filter_map(|part| {
        let (name, value) = part.split_once(':')?;
        let plain = value.strip_suffix("important").and_then(|it| it.trim_end().strip_suffix('!'));
        let name = name.rsplit_once("*/").map_or(name, |(_, name)| name).trim();
        Some(Declaration { name, value: plain.unwrap_or(value).trim(), is_important: plain.is_some() })
    })
}

/// Collects the selectors and the block of each rule that applies on a light page.
pub fn rules<'a>(mut sheet: &'a str, depth: u32, found: &mut Vec<(&'a str, &'a str)>) {
    while let (prelude, Some(mark), rest) = split_at(sheet, b"{;") {
        if mark == b';' {
            sheet = rest;
            continue;
        }
        let (block, _, rest) = split_at(rest, b"}");
        match prelude.trim().strip_prefix('@') {
            None => found.push((prelude, block)),
            Some(condition) if holds(condition) && depth < MAX_NESTING => rules(block, depth + 1, found),
            Some(_) => {}
        }
        sheet = rest;
    }
}

fn holds(at_rule: &str) -> bool {
    let words: Vec<&str> = at_rule.split([' ', '(', ')', ':', ',']).filter(|it| !it.is_empty()).collect();
    let is_met =
        |word: &&str| matches!(*word, "all" | "screen" | "only" | "and" | "prefers-color-scheme" | "light");
    match &words[..] {
        ["supports", first, ..] => *first != "not",
        ["media", query @ ..] => query.iter().all(is_met),
        ["layer", ..] => true,
        _ => false,
    }
}

/// A length in pixels. `em` and `whole` are what `1em` and `100%` come to.
pub fn length(value: &str, em: f32, whole: f32) -> Option<f32> {
    let number = value.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    let unit = match &value[number.len()..] {
        "" | "px" => 1.0,
        "pt" => 4.0 / 3.0,
        "em" => em,
        "rem" => super::BROWSER_FONT_SIZE,
        "%" => whole / 100.0,
        _ => return None,
    };
    Some(number.parse::<f32>().ok()? * unit).filter(|it| it.is_finite())
}
