//! Words in angle brackets that Markdown takes for tags, such as the end of `Vec<String>`.

use html5ever::tokenizer::{Tag, TagKind};

use super::element;
use crate::build::Builder;
use crate::source::Source;

/// HTML's elements that the reader gives no meaning of their own.
const OTHER_ELEMENTS: &str = "applet area audio base basefont blink button canvas colgroup datalist embed \
    frame frameset head iframe link map marquee math meter noembed noframes noscript object optgroup option \
    output param picture plaintext progress rb rp rt rtc script select slot source style svg template title \
    track video";

/// Whether the tag starts no element of HTML's, and nothing closes it.
pub fn is_mention(tag: &Tag, source: &mut Source) -> bool {
    tag.kind == TagKind::StartTag
        && !tag.self_closing
        && !element::has_meaning(&tag.name)
        && !OTHER_ELEMENTS.split(' ').any(|name| name == &*tag.name)
        && !source.has_end_tag(&tag.name)
}

/// Adds the tag of this name as it is typed in `html`, where it is the first.
pub fn keep(name: &str, html: &str, builder: &mut Builder) {
    let is_named =
        |&at: &usize| html.get(at + 1..=at + name.len()).is_some_and(|own| own.eq_ignore_ascii_case(name));
    let typed = &html[html.match_indices('<').map(|(at, _)| at).find(is_named).unwrap_or(0)..];
    let typed = typed.split_inclusive('>').next().unwrap_or(typed);
    let start = typed.split(|c: char| c.is_ascii_whitespace() || c == '>').next().unwrap_or(typed);
    let message = format!("`{start}>` is no HTML element and is never closed, so it is set as text");
    builder.warn("unknown-tag", message, "put it in backticks, or write `\\<`");
    builder.text(typed);
}
