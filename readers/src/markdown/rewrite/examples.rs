//! Pandoc's examples, `(@)` and `(@name)`, which are numbered through the whole text.

use rustc_hash::FxHashMap;

use super::line::Line;
use super::scan::{Kind, Scanner};

fn name(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_alphanumeric() && !"-_".contains(c)).unwrap_or(text.len())]
}

/// The name and the text of an example's first line.
fn example(content: &str) -> Option<(&str, &str)> {
    let rest = content.strip_prefix("(@")?;
    Some((name(rest), rest[name(rest).len()..].strip_prefix(") ")?))
}

pub fn number(lines: &mut [Line]) {
    let (mut scanner, mut numbers, mut count) = (Scanner::default(), FxHashMap::default(), 0);
    let (mut prose, mut may_start) = (Vec::new(), true);
    for line in lines {
        if scanner.kind(line) != Kind::Text {
            continue;
        }
        let (marks, content) = line.split();
        // A paragraph's line may start with a reference to an example.
        let found = example(content)
            .filter(|(name, _)| name.is_empty() || (may_start && !numbers.contains_key(*name)));
        may_start =
            found.is_some() || content.is_empty() || !marks.is_empty() || content.starts_with(['#', ':']);
        if let Some((name, text)) = found {
            count += 1;
            numbers.extend((!name.is_empty()).then(|| (name.to_owned(), count)));
            *line = line.with(format!("{marks}({count}) {text}"));
        }
        prose.push(line);
    }
    for line in prose.into_iter().filter(|line| !numbers.is_empty() && line.text.contains('@')) {
        let piece = |(index, text): (usize, &str)| {
            if index % 2 == 0 { resolved(text, &numbers) } else { text.into() }
        };
        *line = line.with(line.text.split('`').enumerate().map(piece).collect::<Vec<_>>().join("`"));
    }
}

fn resolved(text: &str, numbers: &FxHashMap<String, usize>) -> String {
    let mut pieces = text.split('@');
    let mut out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        match numbers.get(name(piece)).filter(|_| !out.ends_with(|c: char| c.is_alphanumeric() || c == '\\'))
        {
            Some(number) => out.extend([&number.to_string(), &piece[name(piece).len()..]]),
            None => out.extend(["@", piece]),
        }
    }
    out
}
