//! CMaps: how a string splits into codes, and the CID and the text of each (ISO 32000-2, 9.7.5 and 9.10.3).

use std::collections::BTreeMap;

use lopdf::Stream;

use super::lexer::{Lexer, Token};
use crate::file::{File, Result, VALUE_COST, utf16_units};

/// A CMap may list 100 codespace ranges at a time, and each code is tried against all that are kept.
const MAX_CODESPACES: usize = 100;
const MAX_BASE_CMAPS: usize = 4;

/// Values for ranges of codes. Ranges stay ranges, as one line of a CMap can cover four billion codes.
pub(super) struct Ranges<T>(BTreeMap<u32, Span<T>>);

#[derive(Clone, Copy)]
struct Span<T> {
    origin: u32,
    last: u32,
    value: T,
}

impl<T> Default for Ranges<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T: Copy> Ranges<T> {
    /// Adds a range, which overrides the parts of earlier ones that it covers.
    pub fn insert(&mut self, first: u32, last: u32, value: T) {
        if first > last {
            return;
        }
        if let Some((_, &span)) = self.0.range(..=last).next_back().filter(|(_, span)| span.last > last) {
            self.0.insert(last + 1, span);
        }
        while let Some((&covered, _)) = self.0.range(first..=last).next() {
            self.0.remove(&covered);
        }
        self.0.insert(first, Span { origin: first, last, value });
    }

    /// The value for `code`, and how far into its range `code` is.
    pub fn get(&self, code: u32) -> Option<(T, u32)> {
        let (_, span) = self.0.range(..=code).next_back()?;
        (code <= span.last).then(|| (span.value, code - span.origin))
    }
}

#[derive(Default)]
pub(super) struct CMap {
    codespaces: Vec<(Vec<u8>, Vec<u8>)>,
    /// One table for each length of code.
    cids: [Ranges<u32>; 4],
    /// Indexes into `targets`. Lengths are not told apart, as producers pad the codes of simple fonts.
    texts: Ranges<usize>,
    targets: Vec<Vec<u16>>,
}

pub(super) fn code_value(code: &[u8]) -> u32 {
    code.iter().fold(0, |value, &byte| value << 8 | u32::from(byte))
}

impl CMap {
    pub fn read(file: &File, stream: &Stream) -> Result<Self> {
        let bases = std::iter::successors(Some(stream), |stream| file.stream(&stream.dict, "UseCMap"));
        let mut cmap = Self::default();
        for stream in bases.take(MAX_BASE_CMAPS).collect::<Vec<_>>().into_iter().rev() {
            let data = file.data(stream)?;
            let mut operands = Vec::new();
            for token in Lexer(&data) {
                file.charge(VALUE_COST)?;
                if let Token::Operator(operator) = token {
                    cmap.apply(operator, &operands);
                    operands.clear();
                } else {
                    operands.push(token);
                }
            }
        }
        Ok(cmap)
    }

    fn apply(&mut self, operator: &[u8], mut operands: &[Token]) {
        use Token::{Name, Number, Open, String};
        loop {
            operands = match (operator, operands) {
                (b"usecmap", [.., Name(base)]) if base.starts_with(b"Identity") => {
                    self.codespaces.push((vec![0; 2], vec![0xff; 2]));
                    self.codespaces.truncate(MAX_CODESPACES);
                    return self.cids[1].insert(0, 0xffff, 0);
                }
                (b"endcodespacerange", [String(low), String(high), rest @ ..]) => {
                    if (1..=4).contains(&low.len()) && self.codespaces.len() < MAX_CODESPACES {
                        self.codespaces.push((low.clone(), high.clone()));
                    }
                    rest
                }
                (b"endcidchar", [String(low @ high), Number(cid), rest @ ..])
                | (b"endcidrange", [String(low), String(high), Number(cid), rest @ ..]) => {
                    if let Some(cids) = self.cids.get_mut(low.len().wrapping_sub(1)) {
                        cids.insert(code_value(low), code_value(high), *cid as u32);
                    }
                    rest
                }
                (b"endbfchar", [String(low @ high), String(target), rest @ ..])
                | (b"endbfrange", [String(low), String(high), String(target), rest @ ..]) => {
                    self.map_text(code_value(low), code_value(high), target);
                    rest
                }
                (b"endbfchar", [String(_), Name(_), rest @ ..]) => rest,
                (b"endbfrange", [String(low), String(high), Open, rest @ ..]) => {
                    let count = rest.iter().take_while(|token| matches!(token, String(_))).count();
                    for (code, target) in (code_value(low)..=code_value(high)).zip(&rest[..count]) {
                        if let String(target) = target {
                            self.map_text(code, code, target);
                        }
                    }
                    rest.get(count + 1..).unwrap_or_default()
                }
                _ => return,
            };
        }
    }

    fn map_text(&mut self, first: u32, last: u32, target: &[u8]) {
        self.texts.insert(first, last, self.targets.len());
        self.targets.push(utf16_units(target));
    }

    /// The length of the code that `bytes` starts with.
    pub fn code_length(&self, bytes: &[u8]) -> Option<usize> {
        let holds = |(low, high): &&(Vec<u8>, Vec<u8>)| {
            low.len() <= bytes.len()
                && low.iter().zip(high).zip(bytes).all(|((low, high), byte)| low <= byte && byte <= high)
        };
        self.codespaces.iter().find(holds).or(self.codespaces.first()).map(|(low, _)| low.len())
    }

    pub fn cid(&self, code: &[u8]) -> Option<u32> {
        let (first, offset) = self.cids.get(code.len().checked_sub(1)?)?.get(code_value(code))?;
        first.checked_add(offset)
    }

    pub fn text(&self, code: &[u8]) -> Option<String> {
        let (index, offset) = self.texts.get(code_value(code))?;
        let mut units = self.targets[index].clone();
        if let Some(last) = units.last_mut() {
            *last = last.wrapping_add(offset as u16);
        }
        Some(String::from_utf16_lossy(&units))
    }
}

#[cfg(test)]
mod tests {
    use super::Ranges;

    #[test]
    fn a_later_range_overrides_only_what_it_covers() {
        let mut ranges = Ranges::default();
        ranges.insert(0, u32::MAX, 'a');
        ranges.insert(5, 6, 'b');
        ranges.insert(6, 8, 'c');
        let found = [4, 5, 6, 8, 9].map(|code| ranges.get(code));
        assert_eq!(found, [('a', 4), ('b', 0), ('c', 0), ('c', 2), ('a', 9)].map(Some));
    }
}
