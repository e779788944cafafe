//! The tokens of content streams and CMaps.
//!
//! lopdf's parser holds any number of operands at once and stops silently at the first byte that it does
//! not expect. This one holds nothing and goes on, as viewers do.

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(f64),
    String(Vec<u8>),
    Name(Vec<u8>),
    /// `[` or `<<`.
    Open,
    /// `]` or `>>`.
    Close,
    Operator(&'a [u8]),
    /// A boolean or null.
    Constant,
}

impl Token<'_> {
    pub fn number(&self) -> Option<f64> {
        if let Token::Number(number) = self { Some(*number) } else { None }
    }
}

pub(super) struct Lexer<'a>(pub &'a [u8]);

fn is_space(byte: u8) -> bool {
    matches!(byte, 0 | b'\t' | b'\n' | 0x0c | b'\r' | b' ')
}

fn is_regular(byte: u8) -> bool {
    !is_space(byte) && !matches!(byte, b'(' | b')' | b'<' | b'>' | b'[' | b']' | b'{' | b'}' | b'/' | b'%')
}

fn hex_digit(byte: u8) -> Option<u8> {
    char::from(byte).to_digit(16).map(|digit| digit as u8)
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            self.take_while_byte(is_space);
            let word = self.take_while_byte(is_regular);
            if !word.is_empty() {
                return Some(self.word(word));
            }
            match self.byte()? {
                b'(' => return Some(Token::String(self.literal_string())),
                b'/' => return Some(Token::Name(self.name())),
                b'[' => return Some(Token::Open),
                b']' => return Some(Token::Close),
                b'<' if self.eat(b'<') => return Some(Token::Open),
                b'>' if self.eat(b'>') => return Some(Token::Close),
                b'<' => return Some(Token::String(self.hex_string())),
                b'%' => _ = self.take_while_byte(|byte| byte != b'\n' && byte != b'\r'),
                _ => {}
            }
        }
    }
}

impl<'a> Lexer<'a> {
    fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.0.first() == Some(&byte) && self.byte().is_some()
    }

    fn take_while_byte(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(self.0.iter().position(|&b| !wanted(b)).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    fn word(&mut self, word: &'a [u8]) -> Token<'a> {
        match word {
            [b'0'..=b'9' | b'+' | b'-' | b'.', ..] => {
                let number = str::from_utf8(word).ok().and_then(|word| word.parse::<f64>().ok());
                Token::Number(number.filter(|number| number.is_finite()).unwrap_or(0.0))
            }
            b"true" | b"false" | b"null" => Token::Constant,
            b"ID" => {
                self.skip_inline_image();
                Token::Operator(b"EI")
            }
            _ => Token::Operator(word),
        }
    }

    /// The data ends at an `EI` that stands alone and is followed by something like text.
    fn skip_inline_image(&mut self) {
        let ends_here = |&at: &usize| {
            let [before, b'E', b'I', rest @ ..] = &self.0[at..] else { return false };
            (is_space(*before) || *before == b'>')
                && rest.first().is_none_or(|&byte| is_space(byte))
                && rest.iter().take(6).all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
        };
        self.0 = (0..self.0.len()).find(ends_here).map_or(&[], |at| &self.0[at + 3..]);
    }

    fn name(&mut self) -> Vec<u8> {
        let mut rest = self.take_while_byte(is_regular);
        let mut name = Vec::with_capacity(rest.len());
        while let Some(&byte) = rest.split_off_first() {
            if let (b'#', [high, low, after @ ..]) = (byte, rest)
                && let (Some(high), Some(low)) = (hex_digit(*high), hex_digit(*low))
            {
                name.push(high << 4 | low);
                rest = after;
            } else {
                name.push(byte);
            }
        }
        name
    }

    fn hex_string(&mut self) -> Vec<u8> {
        let mut digits = self.take_while_byte(|byte| byte != b'>').iter().copied().filter_map(hex_digit);
        self.eat(b'>');
        std::iter::from_fn(|| Some(digits.next()? << 4 | digits.next().unwrap_or(0))).collect()
    }

    fn literal_string(&mut self) -> Vec<u8> {
        let mut string = Vec::new();
        let mut depth = 0_usize;
        while let Some(byte) = self.byte() {
            match byte {
                b'\\' => string.extend(self.escape()),
                b')' if depth == 0 => break,
                b'\r' => {
                    self.eat(b'\n');
                    string.push(b'\n');
                }
                _ => {
                    depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
                    string.push(byte);
                }
            }
        }
        string
    }

    fn escape(&mut self) -> Option<u8> {
        match self.byte()? {
            b'n' => Some(b'\n'),
            b'r' => Some(b'\r'),
            b't' => Some(b'\t'),
            b'b' => Some(0x08),
            b'f' => Some(0x0c),
            b'\n' => None,
            b'\r' => {
                self.eat(b'\n');
                None
            }
            first @ b'0'..=b'7' => {
                let more = self.0.iter().take(2).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
                let digits = self.0.split_off(..more)?;
                Some(digits.iter().fold(first - b'0', |value, digit| value << 3 | (digit - b'0')))
            }
            other => Some(other),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token::*;
    use super::*;

    fn tokens(source: &[u8]) -> Vec<Token<'_>> {
        Lexer(source).collect()
    }

    #[test]
    fn strings_follow_the_escapes_of_iso_32000() {
        assert_eq!(tokens(b"(a(b)\\)\\053\\53x\\\r\ny\r\n\\q)"), [String(b"a(b))++xy\nq".to_vec())]);
        assert_eq!(tokens(b"<90 1F A><>"), [String(vec![0x90, 0x1f, 0xa0]), String(vec![])]);
    }

    #[test]
    fn tokens_need_no_space_between_them() {
        let expected =
            [Name(b"A B".to_vec()), Open, Name(b"K".to_vec()), Number(-0.5), Close, Operator(b"BDC")];
        assert_eq!(tokens(b"/A#20B<</K -.5>>% note\nBDC"), expected);
    }

    #[test]
    fn inline_image_data_is_not_read_as_operators() {
        assert_eq!(tokens(b"ID ( EI \x80\x81 EI Q"), [Operator(b"EI"), Operator(b"Q")]);
    }
}
