//! The list of chapters in `SUMMARY.md`.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

pub struct Entry {
    pub title: String,
    /// Empty for a part's title and for a draft.
    pub path: String,
    /// The number of lists around it: none for a part, and for a chapter before or after the numbered ones.
    pub depth: usize,
    pub offset: usize,
}

#[derive(Default)]
pub struct Summary {
    pub title: Option<String>,
    pub entries: Vec<Entry>,
    /// Where the first text is that is neither a link nor a heading.
    pub stray: Option<usize>,
}

pub fn parse(text: &str) -> Summary {
    let (mut summary, mut depth, mut open) = (Summary::default(), 0, None::<Entry>);
    for (event, range) in Parser::new(text).into_offset_iter() {
        let entry =
            |path: &str, depth| Entry { title: String::new(), path: path.into(), depth, offset: range.start };
        match event {
            Event::Start(Tag::List(_)) => depth += 1,
            Event::End(TagEnd::List(_)) => depth -= 1,
            Event::Start(Tag::Heading { .. }) => open = Some(entry("", 0)),
            Event::Start(Tag::Link { dest_url, .. }) => open = Some(entry(&dest_url, depth)),
            Event::End(TagEnd::Heading(_)) if summary.entries.is_empty() && summary.title.is_none() => {
                summary.title = open.take().map(|heading| heading.title);
            }
            Event::End(TagEnd::Heading(_) | TagEnd::Link) => summary.entries.extend(open.take()),
            Event::Text(words) | Event::Code(words) => match &mut open {
                Some(entry) => entry.title.push_str(&words),
                None if words.trim().is_empty() => {}
                None => summary.stray = summary.stray.or(Some(range.start)),
            },
            _ => {}
        }
    }
    summary
}
