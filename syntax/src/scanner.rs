//! A cursor over code that records classes as it advances.
//!
//! Time stays linear as long as a lexer consumes whatever it searches through, or bounds the search.

use std::ops::Range;

use crate::Class;

pub type Span = (Range<usize>, Class);

pub struct Scanner<'a> {
    code: &'a str,
    at: usize,
    pub spans: Vec<Span>,
}

impl<'a> Scanner<'a> {
    pub fn new(code: &'a str) -> Self {
        Self { code, at: 0, spans: Vec::new() }
    }

    pub fn rest(&self) -> &'a str {
        &self.code[self.at..]
    }

    pub fn before(&self) -> &'a str {
        &self.code[..self.at]
    }

    pub fn peek(&self) -> Option<u8> {
        self.rest().bytes().next()
    }

    /// The rest of the current line, without its end.
    pub fn line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    /// Whether only indentation comes before the cursor on its line.
    pub fn starts_line(&self) -> bool {
        matches!(self.before().trim_end_matches([' ', '\t']).bytes().next_back(), None | Some(b'\n'))
    }

    pub fn follows_space(&self) -> bool {
        self.before().bytes().next_back().is_none_or(|byte| byte.is_ascii_whitespace())
    }

    /// The bytes ahead that all satisfy `accept`, which must treat every non-ASCII byte alike.
    pub fn run(&self, accept: impl Fn(u8) -> bool) -> &'a str {
        &self.rest()[..run_length(self.rest(), accept)]
    }

    /// Advances by `length` bytes, rounded up to a whole character.
    pub fn take(&mut self, length: usize, class: impl Into<Option<Class>>) {
        let end = self.code.ceil_char_boundary(self.at + length);
        if let Some(class) = class.into().filter(|_| end > self.at) {
            self.spans.push((self.at..end, class));
        }
        self.at = end;
    }

    pub fn skip(&mut self, length: usize) {
        self.take(length, None);
    }

    pub fn take_line(&mut self, class: impl Into<Option<Class>>) {
        self.take(self.line().len(), class);
    }

    /// Takes `opening` bytes and all up to and including `close`, or else up to the end of the code.
    pub fn take_through(&mut self, opening: usize, close: &str, class: Class) {
        let rest = self.rest();
        self.take(rest[opening..].find(close).map_or(rest.len(), |at| opening + at + close.len()), class);
    }

    /// Hands the next `length` bytes to another lexer.
    pub fn delegate(&mut self, length: usize, lexer: impl FnOnce(&mut Scanner)) {
        let mut inner = Scanner::new(&self.rest()[..length]);
        lexer(&mut inner);
        let at = self.at;
        self.spans
            .extend(inner.spans.into_iter().map(|(range, class)| (at + range.start..at + range.end, class)));
        self.skip(length);
    }

    /// Hands each line to `lexer` as if it were all the code.
    pub fn each_line(&mut self, mut lexer: impl FnMut(&mut Scanner)) {
        while self.peek().is_some() {
            self.delegate(self.line().len(), &mut lexer);
            self.skip(1);
        }
    }
}

pub fn run_length(text: &str, accept: impl Fn(u8) -> bool) -> usize {
    text.bytes().take_while(|&byte| accept(byte)).count()
}

pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

pub fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// A kind of string literal, which closes with the mark that opens it.
#[derive(Clone, Copy)]
pub struct Quote {
    pub mark: &'static str,
    escapes: bool,
    multiline: bool,
}

impl Quote {
    pub const fn new(mark: &'static str) -> Self {
        Self { mark, escapes: true, multiline: false }
    }

    pub const fn raw(self) -> Self {
        Self { escapes: false, ..self }
    }

    pub const fn multiline(self) -> Self {
        Self { multiline: true, ..self }
    }

    /// The length of the literal that `text` starts with.
    pub fn length(&self, text: &str) -> usize {
        let (bytes, mark) = (text.as_bytes(), self.mark.as_bytes());
        let mut at = mark.len();
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'\\' if self.escapes => at += 2,
                b'\n' if !self.multiline => return at,
                _ if byte == mark[0] && bytes[at..].starts_with(mark) => return at + mark.len(),
                _ => at += 1,
            }
        }
        text.len()
    }
}

/// The length of the number that `text` starts with, suffix and exponent included.
pub fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    let continues = |at: usize| {
        let digit_follows = bytes.get(at + 1).is_some_and(u8::is_ascii_digit);
        match bytes[at] {
            b'.' | b'\'' => digit_follows,
            b'+' | b'-' => digit_follows && !is_hexadecimal && matches!(bytes[at - 1], b'e' | b'E'),
            byte => byte.is_ascii_alphanumeric() || byte == b'_',
        }
    };
    (1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}
