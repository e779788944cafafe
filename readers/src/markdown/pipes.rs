//! The bar of `$P(A|B)$`, `` `a|b` `` or `[[note|text]]` in a table's row, which to GitHub ends the cell.
//!
//! It is hidden from the parser only where the row would otherwise have too many cells.

use super::events::cells;

/// The search for the end of code or of a link stops after this many bytes.
const LONGEST: usize = 500;

/// The offsets of the bars to hide.
pub fn inside_cells(text: &str) -> Vec<usize> {
    let mut found = Vec::new();
    if memchr::memchr(b'|', text.as_bytes()).is_none() {
        return found;
    }
    let (mut columns, mut start, mut previous) = (None, 0, "");
    for line in text.split_inclusive('\n') {
        let is_rule = || line.bytes().all(|byte| b"|-:> \t\r\n".contains(&byte)) && line.contains('-');
        if line.trim_start_matches([' ', '\t', '>']).trim_ascii().is_empty() {
            columns = None;
        } else if let Some(columns) = columns {
            found.extend(spare_bars(line, columns).map(|at| start + at));
        } else if is_rule() && line.contains('|') {
            columns = Some(cells(line));
            found.extend(spare_bars(previous, cells(line)).map(|at| start - previous.len() + at));
        }
        (start, previous) = (start + line.len(), line);
    }
    found
}

fn spare_bars(row: &str, columns: u64) -> impl Iterator<Item = usize> {
    let (bytes, mut bars, mut at) = (row.as_bytes(), Vec::new(), 0);
    let spare = cells(row).saturating_sub(columns);
    while spare > 0 && at < bytes.len() {
        let end = at + token(&bytes[at..]);
        let is_bar = |&inner: &usize| bytes[inner] == b'|' && bytes[inner - 1] != b'\\';
        bars.extend((at + 1..end).filter(is_bar));
        at = end;
    }
    let mends = bars.len() as u64 >= spare;
    bars.into_iter().filter(move |_| mends)
}

/// The length of the formula, code, link or single character that the bytes start with.
fn token(rest: &[u8]) -> usize {
    let until = |mark: &[u8]| {
        let inside = &rest[mark.len()..rest.len().min(mark.len() + LONGEST)];
        memchr::memmem::find(inside, mark).map_or(mark.len(), |at| at + 2 * mark.len())
    };
    match rest {
        [b'\\', _, ..] => 2,
        [b'`', ..] => until(&rest[..rest.iter().take_while(|&&byte| byte == b'`').count()]),
        [b'[', b'[', ..] => until(b"]]"),
        [b'$', b'$', ..] => until(b"$$"),
        [b'$', first, ..] if !first.is_ascii_whitespace() => {
            let length = until(b"$");
            let is_price = rest.get(length).is_some_and(u8::is_ascii_digit);
            if length > 2 && !rest[length - 2].is_ascii_whitespace() && !is_price { length } else { 1 }
        }
        _ => 1,
    }
}
