//! Quarto's divisions that are meant for other formats only.

use super::line::Line;
use super::scan::{Kind, Scanner, holds_blocks};
use crate::attributes::Attributes;
use crate::build::Builder;
use crate::markdown::site::warn;
use crate::pandoc::quarto::is_hidden;

/// What follows the colons of a fence.
fn info(content: &str) -> Option<&str> {
    Some(content.strip_prefix(":::")?.trim_matches([':', ' ', '\t']))
}

/// The attributes of a fence that has a condition.
pub fn condition(content: &str) -> Option<Attributes> {
    let info = info(content).filter(|info| info.contains("content-"))?;
    let mut attributes = Attributes::trailing(info).map(|(attributes, _)| attributes).unwrap_or_default();
    attributes.classes.extend(info.split([' ', '{']).next().map(String::from));
    (attributes.has("content-hidden") || attributes.has("content-visible")).then_some(attributes)
}

pub fn without_hidden<'a>(lines: Vec<Line<'a>>, builder: &mut Builder) -> Vec<Line<'a>> {
    let (mut scanner, mut out, mut depth, mut start) =
        (Scanner::default(), Vec::new(), 0, builder.here.clone());
    for line in lines {
        let content = if scanner.kind(&line) == Kind::Text { line.split().1 } else { "" };
        if depth > 0 {
            depth += info(content).map_or(0, |it| i64::from(holds_blocks(it)) - i64::from(it.is_empty()));
            continue;
        }
        let Some(attributes) = condition(content) else {
            out.push(line);
            continue;
        };
        start = line.location(&start);
        if attributes.pairs.iter().any(|(key, _)| matches!(key.as_str(), "when-meta" | "unless-meta")) {
            builder.here = start.clone();
            warn(builder, "a condition on Quarto's metadata", content, "taken as met");
        }
        if is_hidden(&attributes) {
            depth = 1;
            out.extend(line.replaced([""]));
        } else {
            out.push(line);
        }
    }
    if depth > 0 {
        builder.here = start;
        let message = "this `:::` fence is never closed, so it hides the rest of the file";
        builder.warn("unclosed-fence", message, "end it with a line of `:::`");
    }
    out
}
