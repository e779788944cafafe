//! CSS's rules and declarations, as pieces of its text.

/// The text with a space for each comment.
pub fn without_comments(css: &str) -> String {
    let (mut plain, mut rest) = (String::with_capacity(css.len()), css);
    while let Some(start) = rest.find(['/', '"', '\'', '\\', '<', '-']) {
        let (before, from) = rest.split_at(start);
        let (length, is_comment) = match from.as_bytes() {
            [b'/', b'*', ..] => (from[2..].find("*/").map_or(from.len(), |end| end + 4), true),
            [b'<', b'!', b'-', b'-', ..] => (4, true),
            [b'-', b'-', b'>', ..] => (3, true),
            [b'"' | b'\'', ..] => (string_length(from.as_bytes()), false),
            [b'\\', next, ..] if next.is_ascii() => (2, false),
            _ => (1, false),
        };
        let (piece, after) = from.split_at(length);
        plain.push_str(before);
        plain.push_str(if is_comment { " " } else { piece });
        rest = after;
    }
    plain + rest
}

/// A string ends at its quotation mark, or else with its line.
fn string_length(text: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = text.get(at) {
        if byte == text[0] || byte == b'\n' {
            return at + 1;
        }
        at += if byte == b'\\' { 2 } else { 1 };
    }
    text.len()
}

/// The offset of the first of `marks` that is outside strings and brackets, or else the length.
pub fn find(text: &str, marks: &[u8]) -> usize {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0usize);
    while let Some(byte) = bytes.get(at) {
        match byte {
            _ if depth == 0 && marks.contains(byte) => return at,
            b'"' | b'\'' => at += string_length(&bytes[at..]) - 1,
            b'\\' => at += 1,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    text.len()
}

/// The text before the first such mark, and after it.
pub fn cut(text: &str, mark: u8) -> (&str, &str) {
    let at = find(text, &[mark]);
    (&text[..at], text.get(at + 1..).unwrap_or(""))
}

pub fn split(mut text: &str, mark: u8) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (piece, rest) = cut(Some(text).filter(|text| !text.is_empty())?, mark);
        text = rest;
        Some(piece.trim())
    })
}

pub fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '\''])
}

/// Each property with its value, in lower case, and whether it is important.
pub fn declarations(block: &str) -> impl Iterator<Item = (String, String, bool)> {
    split(block, b';').filter_map(|declaration| {
        let declaration = declaration.to_ascii_lowercase();
        let (property, value) = declaration.split_once(':')?;
        let important = value.strip_suffix("important").and_then(|rest| rest.trim_end().strip_suffix('!'));
        Some((property.trim().into(), important.unwrap_or(value).trim().into(), important.is_some()))
    })
}

pub enum Statement<'a> {
    /// Selectors and declarations.
    Rule(&'a str, &'a str),
    Import(&'a str),
}

/// The statements that hold on paper.
pub fn statements(css: &str) -> Vec<Statement<'_>> {
    let (mut found, mut rest) = (Vec::new(), css);
    loop {
        // A condition that holds is only stepped into, so its end is met here.
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '}' || c == '\u{feff}');
        let end = find(rest, b"{;");
        let (prelude, Some(after)) = (rest[..end].trim(), rest.get(end + 1..)) else { return found };
        let has_block = rest[end..].starts_with('{');
        rest = after;
        if !has_block {
            found.extend(import(prelude).map(Statement::Import));
        } else if !holds(&prelude.to_ascii_lowercase()) {
            let (block, after) = cut(rest, b'}');
            found.extend((!prelude.starts_with('@')).then_some(Statement::Rule(prelude, block)));
            rest = after;
        }
    }
}

fn holds(condition: &str) -> bool {
    condition.strip_prefix("@media").is_some_and(is_for_paper)
        || condition.strip_prefix("@supports").is_some_and(|test| !test.trim_start().starts_with("not"))
        || condition.starts_with("@layer")
}

fn import(prelude: &str) -> Option<&str> {
    let rest = prelude.strip_prefix("@import")?.trim_start();
    let (url, media) = rest.strip_prefix("url(").map_or_else(|| cut(rest, b' '), |rest| cut(rest, b')'));
    (is_for_paper(media) || media.trim_start().starts_with("layer")).then(|| unquoted(url))
}

/// The width of A4 in CSS's pixels.
const PAPER_WIDTH: f64 = 794.0;

/// Whether a list of media queries holds for a printed page.
pub fn is_for_paper(media: &str) -> bool {
    let media = media.trim().to_ascii_lowercase();
    let matches = |query: &str| {
        let (query, is_negated) = query.strip_prefix("not ").map_or((query, false), |rest| (rest, true));
        query.trim_start_matches("only ").split(" and").all(|test| passes(test.trim())) != is_negated
    };
    media.is_empty() || split(&media, b',').any(matches)
}

fn passes(test: &str) -> bool {
    let Some((feature, value)) = test.trim_matches(['(', ')']).split_once(':') else {
        return matches!(test, "all" | "print" | "(color)");
    };
    match (feature.trim(), value.trim()) {
        ("min-width", width) => pixels(width).is_some_and(|width| width <= PAPER_WIDTH),
        ("max-width", width) => pixels(width).is_some_and(|width| width >= PAPER_WIDTH),
        other => matches!(other, ("prefers-color-scheme", "light") | ("orientation", "portrait")),
    }
}

/// A length, roughly.
pub fn pixels(length: &str) -> Option<f64> {
    let number = length.trim_end_matches(char::is_alphabetic);
    let unit = match &length[number.len()..] {
        "em" | "rem" => 16.0,
        "pt" => 4.0 / 3.0,
        "px" | "" => 1.0,
        _ => return None,
    };
    Some(number.parse::<f64>().ok()? * unit)
}
