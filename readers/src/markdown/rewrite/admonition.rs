//! MkDocs' `!!! note`, `??? note` and `=== "Tab"`, whose indented bodies become quotes that are call-outs.

use super::line::{Line, dedent, indent, width};
use super::scan::{Kind, Scanner};
use crate::markdown::callout;

/// Every blank line gets a mark for each level.
const DEEPEST: usize = 32;

/// The type and the title, if this is the first line of an admonition or a tab.
pub fn head(content: &str) -> Option<(&str, &str)> {
    let mark = ["!!!", "???", "==="].into_iter().find(|mark| content.starts_with(mark))?;
    let rest = content[3..].trim_start_matches(['+', '!']).trim();
    let quoted = rest.strip_suffix('"').and_then(|rest| rest.split_once('"'));
    if mark == "===" {
        return quoted.filter(|(before, _)| before.is_empty()).map(|(_, title)| ("tab", title));
    }
    let words = quoted.map_or(rest, |(words, _)| words.trim());
    let (kind, more) = words.split_once(' ').unwrap_or((words, ""));
    let is_known = callout::environment(kind).is_some();
    match quoted {
        Some((_, "")) => Some(("aside", "")),
        Some((_, title)) if kind.is_empty() => Some(("details", title)),
        _ if !callout::is_type(kind) => None,
        Some((_, title)) => Some((kind, title)),
        None if is_known && more.split(' ').all(|it| matches!(it, "inline" | "end" | "annotate")) => {
            Some((kind, ""))
        }
        None => (is_known || (more.is_empty() && kind.bytes().all(|it| it.is_ascii_lowercase())))
            .then_some((kind, more)),
    }
}

pub fn as_callouts(lines: Vec<Line>) -> Vec<Line> {
    let (mut scanner, mut out, mut blanks) = (Scanner::default(), Vec::new(), Vec::new());
    // The column of the first line of each open admonition.
    let mut open: Vec<usize> = Vec::new();
    for line in lines {
        let kind = scanner.kind(&line);
        if line.is_blank() {
            blanks.push(line);
            continue;
        }
        let depth = open.len();
        while open.pop_if(|column| indent(&line.text) < *column + 4).is_some() {}
        if open.len() < depth && blanks.is_empty() {
            blanks.push(line.with(""));
        }
        out.extend(blanks.drain(..).map(|blank| quoted(blank, &open)));
        let (marks, content) = line.split();
        match head(content).filter(|_| kind == Kind::Text && !marks.contains('>') && open.len() < DEEPEST) {
            Some((name, title)) => {
                out.push(quoted(line.with(format!("{marks}> [!{name}] {title}")), &open));
                open.push(width(marks));
            }
            None => out.push(quoted(line, &open)),
        }
    }
    out.extend(blanks);
    out
}

/// The line with a quote's mark in place of the indentation of each admonition.
fn quoted<'a>(line: Line<'a>, open: &[usize]) -> Line<'a> {
    if open.is_empty() {
        return line;
    }
    let (mut text, mut body) = (String::new(), 0);
    for &column in open {
        text.extend([&" ".repeat(column.saturating_sub(body).min(4 * DEEPEST)), "> "]);
        body = column + 4;
    }
    text.push_str(dedent(&line.text, body));
    let mut quoted = line.with(text);
    quoted.origin.shift += line.text.len().saturating_sub(quoted.text.len());
    quoted
}
