//! The escape sequences in output that was copied from a terminal, which shows none of them.

use super::line::Line;

pub const ESCAPE: char = '\x1b';

pub fn strip(line: &mut Line) {
    if !line.text.contains(ESCAPE) {
        return;
    }
    let mut pieces = line.text.split(ESCAPE);
    let mut text = String::from(pieces.next().unwrap_or(""));
    for piece in pieces {
        match after_sequence(piece) {
            Some(rest) => text.push_str(rest),
            None => text.extend([ESCAPE].into_iter().chain(piece.chars())),
        }
    }
    line.text = text.into();
}

/// What follows the ECMA-48 sequence that `piece` is the rest of.
fn after_sequence(piece: &str) -> Option<&str> {
    if let Some(parameters) = piece.strip_prefix('[') {
        return parameters
            .trim_start_matches(|c| (' '..='?').contains(&c))
            .strip_prefix(|c| ('@'..='~').contains(&c));
    }
    if piece.starts_with("]8;") || piece.starts_with("]0;") {
        return Some(piece.split_once('\x07').map_or("", |(_, rest)| rest));
    }
    piece.strip_prefix('\\').or_else(|| piece.strip_prefix("(B"))
}
