//! How the strings of a composite font split into codes, and the CID of each (ISO 32000-2, 9.7.5).

use std::collections::BTreeMap;

use lopdf::Object;

use super::lexer::Lexer;
use super::source::{self, Source};

const MAX_CODE_SPACES: usize = 100;

/// Values for ranges of numbers.
#[derive(Default)]
pub struct Ranges<T>(BTreeMap<u32, (u32, T)>);

impl<T: Copy> Ranges<T> {
    pub fn insert(&mut self, first: u32, last: u32, value: T) {
        self.0.insert(first, (last, value));
    }

    /// The value, and how far into its range the number is.
    pub fn get(&self, number: u32) -> Option<(T, u32)> {
        let (first, &(last, value)) = self.0.range(..=number).next_back()?;
        (number <= last).then(|| (value, number - first))
    }
}

#[derive(Default)]
pub struct CMap {
    /// The lowest and the highest code of each length. With none, codes have two bytes.
    spaces: Vec<(Vec<u8>, Vec<u8>)>,
    cids: Ranges<u32>,
    pub is_vertical: bool,
    /// The codes are UTF-16, and their CIDs are in a table that is not in the file.
    pub is_unicode: bool,
}

impl CMap {
    pub fn read(source: &Source, encoding: &Object) -> Option<Self> {
        if let Some(name) = source::name(encoding) {
            let is_unicode = name.contains("-UCS2-") || name.contains("-UTF16-");
            let cmap = Self { is_vertical: name.ends_with("-V"), is_unicode, ..Self::default() };
            return (is_unicode || name.starts_with("Identity-")).then_some(cmap);
        }
        let stream = encoding.as_stream().ok()?;
        let mut cmap =
            Self { is_vertical: source.number(&stream.dict, "WMode") == Some(1.0), ..Self::default() };
        let bytes = source.bytes(stream)?;
        let (mut lexer, mut operands) = (Lexer::new(&bytes), Vec::new());
        while let Some(operator) = lexer.operation(&mut operands) {
            let size = if operator == b"endcidrange" { 3 } else { 2 };
            for entry in operands.chunks_exact(size) {
                cmap.add(operator, entry);
            }
        }
        Some(cmap)
    }

    fn add(&mut self, operator: &[u8], entry: &[Object]) {
        match (operator, entry) {
            (b"endcodespacerange", [Object::String(low, _), Object::String(high, _)])
                if (1..=4).contains(&low.len()) && self.spaces.len() < MAX_CODE_SPACES =>
            {
                self.spaces.push((low.clone(), high.clone()));
            }
            (b"endcidrange", [Object::String(low, _), Object::String(high, _), Object::Integer(cid)]) => {
                self.cids.insert(value(low), value(high), *cid as u32);
            }
            (b"endcidchar", [Object::String(code, _), Object::Integer(cid)]) => {
                self.cids.insert(value(code), value(code), *cid as u32);
            }
            _ => {}
        }
    }

    /// The length of the code that a string starts with.
    pub fn code_length(&self, string: &[u8]) -> usize {
        let holds = |(low, high): &&(Vec<u8>, Vec<u8>)| {
            low.iter().zip(high).zip(string).all(|((low, high), byte)| (low..=high).contains(&byte))
        };
        self.spaces.iter().find(holds).map_or(2, |(low, _)| low.len())
    }

    pub fn cid(&self, code: &[u8]) -> u32 {
        self.cids.get(value(code)).map_or(value(code), |(first, offset)| first.wrapping_add(offset))
    }
}

pub fn value(code: &[u8]) -> u32 {
    code.iter().fold(0, |value, &byte| value << 8 | u32::from(byte))
}
