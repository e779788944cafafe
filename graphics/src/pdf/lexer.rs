//! The operations of a content stream or a CMap, one at a time, so that a long stream costs no memory.

use lopdf::{Dictionary, Object, StringFormat};

const MAX_NESTING: u32 = 16;
/// Objects before one operator, counting those in arrays.
const MAX_OPERANDS: usize = 1 << 16;

enum Token<'a> {
    Operand(Object),
    Operator(&'a [u8]),
    /// The end of an array or a dictionary.
    Close,
}

pub struct Lexer<'a> {
    rest: &'a [u8],
    count: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, count: 0 }
    }

    /// Returns the next operator, and puts what comes before it in `operands`.
    pub fn operation(&mut self, operands: &mut Vec<Object>) -> Option<&'a [u8]> {
        operands.clear();
        self.count = 0;
        loop {
            match self.token(0)? {
                Token::Operator(operator) => return Some(operator),
                Token::Operand(operand) if self.count <= MAX_OPERANDS => operands.push(operand),
                Token::Operand(_) | Token::Close => {}
            }
        }
    }

    /// The data of an inline image, after `ID`. It is at least `least` bytes long.
    pub fn inline_data(&mut self, least: usize) -> &'a [u8] {
        let data = self.rest.get(1..).unwrap_or_default();
        // Compressed data can hold `EI` by chance, but text does not follow that one.
        let is_end = |&at: &usize| {
            data[at..].starts_with(b"EI")
                && data.get(at + 2).is_none_or(|&byte| is_space(byte))
                && (at == least || is_space(data[at - 1]) || data[at - 1] == b'>')
                && data[at..].iter().take(12).all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\r' | b'\t'))
        };
        let end = (least..data.len()).find(is_end).unwrap_or(data.len());
        self.rest = data.get(end + 2..).unwrap_or_default();
        &data[..end]
    }

    fn take_while(&mut self, is_part: impl Fn(u8) -> bool) -> &'a [u8] {
        let length = self.rest.iter().position(|&byte| !is_part(byte)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn take(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    fn token(&mut self, depth: u32) -> Option<Token<'a>> {
        self.take_while(is_space);
        while self.take(b'%') {
            self.take_while(|byte| byte != b'\n' && byte != b'\r');
            self.take_while(is_space);
        }
        self.count += 1;
        if is_regular(*self.rest.first()?) {
            return Some(word(self.take_while(is_regular)));
        }
        Some(Token::Operand(match *self.rest.split_off_first()? {
            b'/' => Object::Name(unescaped(self.take_while(is_regular))),
            b'(' => Object::String(self.literal(), StringFormat::Literal),
            b'[' => Object::Array(self.items(depth)),
            b'<' if self.take(b'<') => Object::Dictionary(dictionary(self.items(depth))),
            b'<' => Object::String(self.hexadecimal(), StringFormat::Hexadecimal),
            b'>' => {
                self.take(b'>');
                return Some(Token::Close);
            }
            _ => return Some(Token::Close),
        }))
    }

    fn items(&mut self, depth: u32) -> Vec<Object> {
        let mut items = Vec::new();
        while depth < MAX_NESTING
            && self.count <= MAX_OPERANDS
            && let Some(Token::Operand(item)) = self.token(depth + 1)
        {
            items.push(item);
        }
        items
    }

    fn hexadecimal(&mut self) -> Vec<u8> {
        let digits: Vec<u8> = self.take_while(|byte| byte != b'>').iter().filter_map(digit).collect();
        self.take(b'>');
        digits.chunks(2).map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0)).collect()
    }

    fn literal(&mut self) -> Vec<u8> {
        let (mut string, mut open) = (Vec::new(), 0_usize);
        while let Some(&byte) = self.rest.split_off_first() {
            match byte {
                b')' if open == 0 => break,
                b'\\' => string.extend(self.escape()),
                _ => {
                    open = open + usize::from(byte == b'(') - usize::from(byte == b')');
                    string.push(byte);
                }
            }
        }
        string
    }

    fn escape(&mut self) -> Option<u8> {
        let octal = self.rest.iter().take(3).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
        if octal > 0 {
            let digits = self.rest.split_off(..octal)?;
            return Some(digits.iter().fold(0, |value: u8, digit| value << 3 | (digit - b'0')));
        }
        match *self.rest.split_off_first()? {
            b'n' => Some(b'\n'),
            b'r' => Some(b'\r'),
            b't' => Some(b'\t'),
            b'b' => Some(8),
            b'f' => Some(12),
            b'\n' => None,
            b'\r' => {
                self.take(b'\n');
                None
            }
            other => Some(other),
        }
    }
}

/// Pairs each name with the object after it.
pub fn dictionary(items: Vec<Object>) -> Dictionary {
    let (mut dict, mut items) = (Dictionary::new(), items.into_iter());
    while let (Some(Object::Name(key)), Some(value)) = (items.next(), items.next()) {
        dict.set(key, value);
    }
    dict
}

fn word(word: &[u8]) -> Token<'_> {
    Token::Operand(match word {
        [b'0'..=b'9' | b'+' | b'-' | b'.', ..] => {
            let text = str::from_utf8(word).unwrap_or_default();
            text.parse().map_or_else(|_| Object::Real(text.parse().unwrap_or(0.0)), Object::Integer)
        }
        b"true" | b"false" => Object::Boolean(word == b"true"),
        b"null" => Object::Null,
        _ => return Token::Operator(word),
    })
}

fn unescaped(mut name: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(name.len());
    while let Some(&byte) = name.split_off_first() {
        match (byte, name.first().and_then(digit), name.get(1).and_then(digit)) {
            (b'#', Some(high), Some(low)) => {
                plain.push(high << 4 | low);
                name = &name[2..];
            }
            _ => plain.push(byte),
        }
    }
    plain
}

fn digit(byte: &u8) -> Option<u8> {
    char::from(*byte).to_digit(16).map(|value| value as u8)
}

fn is_space(byte: u8) -> bool {
    matches!(byte, 0 | b'\t' | b'\n' | 12 | b'\r' | b' ')
}

fn is_regular(byte: u8) -> bool {
    !is_space(byte) && !matches!(byte, b'(' | b')' | b'<' | b'>' | b'[' | b']' | b'{' | b'}' | b'/' | b'%')
}
