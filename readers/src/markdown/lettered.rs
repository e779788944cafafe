//! Pandoc's lists whose items start with `a.`, `(ii)` or `#.`.

/// The marker that an item starts with.
pub struct Marker {
    length: usize,
    pub number: i64,
    /// The template of the list's labels.
    pub label: String,
}

const ROMAN: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];

impl Marker {
    pub fn parse(content: &str) -> Option<Self> {
        let (marker, rest) = content.split_at(content.bytes().take(7).position(|byte| byte == b' ')?);
        let counter =
            marker.strip_prefix('(').map_or(marker.strip_suffix(['.', ')']), |it| it.strip_suffix(')'))?;
        let (kind, number) = match counter.as_bytes() {
            b"#" => ("1", 1),
            [b'1'..=b'9', more @ ..] if marker.starts_with('(') && more.len() < 3 => {
                ("1", counter.parse().ok()?)
            }
            // `p. 12` is a page, and `A. Smith` a name.
            [letter @ b'a'..=b'z'] if counter != "i" && marker != "p." => ("a", i64::from(letter - b'a') + 1),
            [letter @ b'A'..=b'Z'] if rest.starts_with("  ") || marker.ends_with(')') => {
                ("A", i64::from(letter - b'A') + 1)
            }
            _ => ("i", 1 + ROMAN.iter().position(|roman| *roman == counter)? as i64),
        };
        Some(Self { length: marker.len(), number, label: marker.replace(counter, &format!("{{{kind}}}")) })
    }

    /// A marker of the same length that the parser knows. As in CommonMark, only the first can end a paragraph.
    pub fn as_digits(&self) -> String {
        format!("{:0>1$}.", self.number.min(2), self.length - 1)
    }
}
