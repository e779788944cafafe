//! Percent-escapes in URLs, and relative URLs.

/// Every link gets a copy of the base, so a longer one is not used.
const LONGEST_BASE: usize = 2000;

/// A web address, without its query and fragment.
pub struct Base {
    /// The scheme and the host.
    origin: String,
    path: String,
}

impl Base {
    pub fn new(url: &str) -> Option<Self> {
        let url = resolve(split_path(url).0, None);
        let (scheme, rest) = url.split_once("://").filter(|_| url.len() <= LONGEST_BASE)?;
        let (host, path) = rest.split_once('/').unwrap_or((rest, ""));
        matches!(scheme.to_ascii_lowercase().as_str(), "http" | "https")
            .then(|| Self { origin: format!("{scheme}://{host}"), path: format!("/{path}") })
    }
}

/// The URL before its query or fragment, and the rest.
fn split_path(url: &str) -> (&str, &str) {
    url.split_at(url.find(['?', '#']).unwrap_or(url.len()))
}

/// Resolves a link as RFC 3986 does, but a fragment alone stays in the document.
pub fn resolve(target: &str, base: Option<&Base>) -> String {
    if target.starts_with("//") {
        return format!("https:{target}");
    }
    let Some(base) = base.filter(|_| !target.starts_with('#')) else { return target.into() };
    let (path, rest) = split_path(target);
    let path = match path {
        _ if path.split('/').next().is_some_and(|first| first.contains(':')) => return target.into(),
        "" => base.path.clone(),
        _ if path.starts_with('/') => path.into(),
        _ => format!("{}/{path}", base.path.rsplit_once('/').map_or("", |(folder, _)| folder)),
    };
    let mut segments = Vec::new();
    for segment in path.split('/').skip(1) {
        match segment {
            "." => {}
            ".." => drop(segments.pop()),
            _ => segments.push(segment),
        }
    }
    segments.extend((path.ends_with("/.") || path.ends_with("/..")).then_some(""));
    format!("{}/{}{rest}", base.origin, segments.join("/"))
}

/// The text without its escapes, or as it is if they do not spell UTF-8.
pub fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8(bytes).unwrap_or_else(|_| text.into())
}
