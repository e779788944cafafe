//! Bare URLs and e-mail addresses, as GitHub finds them.

use std::ops::Range;

/// The longest part of an address before or after its `@`, and the longest host.
const LONGEST: usize = 255;

/// The link that the `:`, `.` or `@` at `at` is in, if it starts at or after `floor`, and the scheme it lacks.
pub fn around(source: &str, floor: usize, at: usize) -> Option<(Range<usize>, &'static str)> {
    let (before, after) = (&source[floor..at], &source[at + 1..]);
    let (start, host, scheme) = match source.as_bytes()[at] {
        b':' if after.starts_with("//") => {
            let scheme = ["https", "http", "ftp"].into_iter().find(|scheme| before.ends_with(scheme))?;
            (at - scheme.len(), at + 3, "")
        }
        b'.' if before.ends_with("www") => (at - 3, at + 1, "http://"),
        b'@' => return address(source, floor, at).map(|range| (range, "mailto:")),
        _ => return None,
    };
    if source[..start].ends_with(|c: char| c.is_ascii_alphanumeric() || "/.-".contains(c))
        || !source[host..].starts_with(char::is_alphanumeric)
    {
        return None;
    }
    Some((start..host + url_length(&source[host..]), scheme))
}

fn url_length(text: &str) -> usize {
    let (mut open, mut length) = (0usize, 0);
    for (offset, c) in text.char_indices() {
        match c {
            '(' => open += 1,
            ')' if open > 0 => open -= 1,
            '&' if is_entity(&text[offset + 1..]) => break,
            ')' | '<' | '>' | '[' | ']' | '`' | '|' | '"' | '*' | '{' | '$' => break,
            _ if !c.is_ascii_graphic() && !c.is_alphanumeric() => break,
            _ => {}
        }
        if !"?!.,:;_~'(\\".contains(c) {
            length = offset + c.len_utf8();
        }
    }
    length
}

/// Whether this follows the `&` of an entity other than `&amp;`.
fn is_entity(text: &str) -> bool {
    let length =
        text.bytes().take(32).take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'#').count();
    length > 0
        && text[length..].starts_with(';')
        && (&text[..length] != "amp" || !text[length + 1..].starts_with(char::is_alphanumeric))
}

fn address(source: &str, floor: usize, at: usize) -> Option<Range<usize>> {
    let is_in = |extra: &'static [u8]| move |byte: &u8| byte.is_ascii_alphanumeric() || extra.contains(byte);
    let local = source[floor..at].bytes().rev().take(LONGEST).take_while(is_in(b".+-_")).count();
    let length = source[at + 1..].bytes().take(LONGEST).take_while(is_in(b".-")).count();
    let host = source[at + 1..][..length].trim_end_matches(['.', '-']);
    let (name, top) = host.rsplit_once('.')?;
    let end = at + 1 + host.len();
    // `git@example.org:repo` is no address, nor is `serde@1.0`.
    let is_remote =
        source[end..].strip_prefix(':').is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
    let is_host = !name.is_empty() && top.len() > 1 && top.bytes().all(|byte| byte.is_ascii_alphabetic());
    (local > 0 && is_host && !is_remote).then_some(at - local..end)
}

/// The link's text without Markdown's escapes.
pub fn unescaped(url: &str) -> String {
    url.replace("&amp;", "&").replace("\\_", "_").replace("\\~", "~").replace("\\#", "#").replace("\\&", "&")
}
