//! The pictures of an included file. Each is looked for beside that file, and else stays a path from the input.

use super::line::Line;
use super::scan::{Kind, Scanner};
use crate::ReadOptions;
use crate::markdown::picture::is_picture;
use crate::url::percent_decoded;

/// What comes before a picture's path, and the characters that end it.
const PLACES: [(&str, &str); 9] = [
    ("](<", ">"),
    ("](", ")\""),
    ("![[", "]|"),
    ("]: ", "\""),
    ("src=\"", "\""),
    ("src='", "'"),
    ("srcset=\"", "\""),
    ("{figure} ", ""),
    ("{image} ", ""),
];

const LONGEST_PATH: usize = 300;

pub fn pictures(lines: &mut [String], folder: &str, options: &ReadOptions) {
    let mut scanner = Scanner::default();
    for line in lines {
        let was_fenced = scanner.is_fenced();
        if scanner.kind(&Line::new(line, 0)) == Kind::Indented || was_fenced {
            continue;
        }
        let is_fence = scanner.is_fenced();
        let piece = |(index, text): (usize, &str)| match index % 2 == 0 || is_fence {
            true => {
                PLACES.iter().fold(text.to_owned(), |text, &place| rebased(&text, place, folder, options))
            }
            false => text.into(),
        };
        *line = line.split('`').enumerate().map(piece).collect::<Vec<_>>().join("`");
    }
}

fn rebased(text: &str, (before, ends): (&str, &str), folder: &str, options: &ReadOptions) -> String {
    let mut pieces = text.split(before);
    let mut out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let path = piece.split(|c| ends.contains(c) || c == '#' || c == '?').next().unwrap_or("").trim_end();
        let is_relative = !path.starts_with(['/', '<']) && !path.contains(':') && path.len() <= LONGEST_PATH;
        let is_beside = is_relative
            && is_picture(path)
            && options.files.has(&format!("{folder}{}", percent_decoded(path)), options.name.as_deref());
        out.extend([before, &if is_beside { folder.replace(' ', "%20") } else { String::new() }, piece]);
    }
    out
}
