//! Lists whose items start with `•`, as chat assistants write them and as word processors copy them.

use super::line::Line;
use super::scan::{Kind, Scanner};

const BULLETS: [&str; 5] = ["•", "◦", "▪", "‣", "●"];

pub fn starts_item(text: &str) -> bool {
    BULLETS.iter().any(|bullet| text.starts_with(bullet))
}

/// What follows the bullet.
fn item(content: &str) -> Option<&str> {
    let rest = BULLETS.iter().find_map(|bullet| content.strip_prefix(bullet))?;
    Some(rest.trim_start()).filter(|text| text.len() < rest.len() && !text.is_empty())
}

pub fn as_items(lines: &mut [Line]) {
    let mut scanner = Scanner::default();
    // In HTML and after a link that starts its paragraph, a bullet only stands between links.
    let mut separates: Option<bool> = None;
    for line in lines {
        let (marks, content) = line.split();
        let is_link = content.starts_with('[') && content.ends_with([')', ']']);
        separates = (!content.is_empty()).then(|| separates.unwrap_or(is_link || content.starts_with('<')));
        // A word processor puts a tab on each side of a bullet.
        let is_copied =
            BULLETS.iter().any(|it| content.strip_prefix(it).is_some_and(|it| it.starts_with('\t')));
        let marks = marks.strip_prefix('\t').filter(|_| is_copied).unwrap_or(marks);
        let is_margin = marks.bytes().all(|byte| b" \t>".contains(&byte));
        let text = item(&line.text[line.split().0.len()..])
            .filter(|_| is_margin && separates != Some(true) && !scanner.is_fenced());
        match text.map(|text| line.with(format!("{marks}- {text}"))) {
            Some(own) if scanner.kind(&own) == Kind::Text => *line = own,
            Some(_) => {}
            None => _ = scanner.kind(line),
        }
    }
}
