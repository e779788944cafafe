//! html5ever's tokens, each with its place.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use html5ever::TokenizerResult;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use reglet_model::{Diagnostic, Location};

use crate::source::Source;

/// The most bytes that the tokenizer gets at once.
const PIECE: usize = 4096;
/// The tokenizer compares each attribute of a tag with all before it.
const MOST_ATTRIBUTES: usize = 5000;

pub enum Piece<'a> {
    Text(&'a str),
    Tag(Tag),
}

/// Gives each piece to `take`, for as long as that says to go on. The error is the offset of a tag with too many
/// attributes.
pub fn read(html: &str, mut take: impl FnMut(Piece, Range<usize>) -> bool) -> Result<(), usize> {
    let own = RefCell::new(Source::new(html, &Location::default(), 1));
    let sink = Sink { tokens: RefCell::default(), own, offset: Cell::new(0) };
    let tokenizer = Tokenizer::new(sink, TokenizerOpts::default());
    let queue = BufferQueue::default();
    let (mut start, mut unfinished, mut checked) = (0, 0, 0);
    while start < html.len() {
        let end = piece_end(html, start);
        let pending = &html[unfinished..start];
        if pending.len() > PIECE.max(2 * checked) {
            checked = pending.len();
            if has_too_many_attributes(pending) {
                return Err(unfinished);
            }
        }
        tokenizer.sink.offset.set(start);
        queue.push_back(html[start..end].into());
        while !matches!(tokenizer.feed(&queue), TokenizerResult::Done) {}
        if end == html.len() && (tokenizer.sink.has_tokens() || !html[unfinished..].starts_with('<')) {
            tokenizer.end();
        }
        let mut at = unfinished;
        for token in tokenizer.sink.tokens.borrow_mut().drain(..) {
            (unfinished, checked) = (end, 0);
            let is_tag = !matches!(token, Token::CharacterTokens(_));
            let goes_on = match token {
                Token::CharacterTokens(text) => take(Piece::Text(&text), at..end),
                Token::TagToken(tag) => take(Piece::Tag(tag), at..end),
                _ => true,
            };
            if !goes_on {
                return Ok(());
            }
            if is_tag {
                let rest = html[start..end].split_once('>').map_or("", |(_, rest)| rest);
                at = end - rest.trim_ascii_start().len();
            }
        }
        start = end;
    }
    // A tag or comment that never ends is text, or it would take the rest with it unseen.
    if unfinished < html.len() {
        take(Piece::Text(&html[unfinished..]), unfinished..html.len());
    }
    Ok(())
}

pub fn too_many_attributes(at: &Location) -> Diagnostic {
    let message = format!("this tag has more than {MOST_ATTRIBUTES} attributes");
    Diagnostic::error("html-tag", at, message, "end it with `>`, or write `&lt;` if it is not a tag")
}

/// Feeding the tokenizer at most one tag at a time tells where each token is.
fn piece_end(html: &str, start: usize) -> usize {
    let limit = html.floor_char_boundary(start + PIECE);
    memchr::memchr(b'<', &html.as_bytes()[start + 1..limit]).map_or(limit, |at| start + 1 + at)
}

/// Whether the start of a tag has too many words outside its quoted values.
fn has_too_many_attributes(tag: &str) -> bool {
    let (mut quote, mut last, mut words) = (None, b' ', 0);
    for byte in tag.bytes() {
        match quote {
            Some(mark) if mark == byte => (quote, last, words) = (None, b' ', words + 1),
            Some(_) => {}
            None if last == b'=' && matches!(byte, b'"' | b'\'') => quote = Some(byte),
            None if last == b'=' && byte.is_ascii_whitespace() => {}
            None => {
                let is_gap = |byte: u8| byte.is_ascii_whitespace() || byte == b'/';
                words += usize::from(is_gap(byte) && !is_gap(last));
                last = byte;
            }
        }
    }
    words > MOST_ATTRIBUTES && !tag.starts_with("<!") && !tag.starts_with("<?")
}

struct Sink<'a> {
    tokens: RefCell<Vec<Token>>,
    own: RefCell<Source<'a>>,
    offset: Cell<usize>,
}

impl Sink<'_> {
    fn has_tokens(&self) -> bool {
        !self.tokens.borrow().is_empty()
    }
}

const RAW_TEXT: [(&str, RawKind); 5] = [
    ("script", RawKind::ScriptData),
    ("style", RawKind::Rawtext),
    ("xmp", RawKind::Rawtext),
    ("title", RawKind::Rcdata),
    ("textarea", RawKind::Rcdata),
];

impl TokenSink for Sink<'_> {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        let raw = match &token {
            Token::ParseError(_) | Token::EOFToken => return TokenSinkResult::Continue,
            Token::TagToken(tag) if tag.kind == TagKind::StartTag && !tag.self_closing => {
                RAW_TEXT.iter().find(|(name, _)| *name == &*tag.name)
            }
            _ => None,
        };
        self.tokens.borrow_mut().push(token);
        match raw.filter(|(name, _)| self.own.borrow_mut().end_tag(name, self.offset.get()).is_some()) {
            Some(&(_, kind)) => TokenSinkResult::RawData(kind),
            None => TokenSinkResult::Continue,
        }
    }

    /// Makes `<![CDATA[…]]>` text, as it is in XHTML, SVG and MathML.
    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        true
    }
}
