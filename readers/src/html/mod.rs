//! HTML, as a whole input and among Markdown.
//!
//! html5ever's tokens go straight to the builder. Its tree builder cannot take Markdown's blocks between the
//! tags, and it moves stray text out of reading order.

mod aria;
mod capture;
mod element;
mod empty;
mod form;
mod formula;
mod mention;
mod style;

use std::cell::{Cell, RefCell};
use std::ops::Range;

use encoding_rs::Encoding;
use html5ever::TokenizerResult;
use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};
use reglet_model::{Diagnostic, Location};

use crate::build::Builder;
use crate::source::Source;
use crate::{Outcome, ReadOptions};
use capture::Capture;
use form::Form;
use formula::Formula;

/// The most bytes that the tokenizer gets at once.
const PIECE: usize = 4096;
/// The tokenizer compares each attribute of a tag with all before it.
const MOST_ATTRIBUTES: usize = 5000;

pub fn read(text: &str, options: &ReadOptions, file: &Location) -> Outcome {
    let mut builder = Builder::new(options, file);
    let mut html = Html { host: Host::Page, form: options.forms.then(Form::default), ..Html::default() };
    html.feed(text, &mut builder, &mut Source::new(text, file, 1), 0..text.len());
    html.finish(&mut builder);
    let (mut document, diagnostics) = builder.finish();
    if let Some(form) = html.form {
        form.give_labels(&mut document.body);
    }
    (document, diagnostics)
}

/// The encoding that a `meta` element or an XML declaration names.
pub fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(start).to_ascii_lowercase();
    start.split('<').find_map(|tag| {
        let key = if tag.starts_with("meta") {
            "charset"
        } else {
            tag.starts_with("?xml").then_some("encoding")?
        };
        let value = tag.split('>').next()?.split_once(key)?.1.trim_start().strip_prefix('=')?;
        let label =
            value.trim_start_matches([' ', '"', '\'']).split([' ', '"', '\'', ';', '/', '?']).next()?;
        Encoding::for_label_no_replacement(label.as_bytes())
    })
}

/// What lasts from one piece of HTML to the next.
#[derive(Default)]
pub struct Html {
    capture: Option<Capture>,
    formula: Option<Formula>,
    /// If controls are to become fields.
    form: Option<Form>,
    host: Host,
}

/// What the HTML is a part of.
#[derive(Default, PartialEq)]
enum Host {
    /// Nothing, so all text passes through here.
    Page,
    Markdown,
    #[default]
    Pandoc,
}

impl Html {
    pub fn in_markdown() -> Self {
        Self { host: Host::Markdown, ..Self::default() }
    }

    /// Ends what cannot outlast a Markdown paragraph.
    pub fn leave_text(&mut self) {
        self.capture.take_if(|capture| capture.is_twin());
    }

    /// Whether an element is open whose content is not running text.
    pub fn is_capturing(&self) -> bool {
        self.capture.is_some()
    }

    pub fn text(&mut self, text: &str, builder: &mut Builder) {
        match (&mut self.capture, &mut self.formula) {
            (Some(capture), _) => capture.text(text),
            (None, Some(formula)) => formula.text.push_str(text),
            (None, None) if self.form.as_mut().is_some_and(|form| form.text(text)) => {}
            (None, None) => builder.text(text),
        }
    }

    /// Reads a piece of HTML that starts at `scope.start` of `source`. An element whose content is not
    /// running text must end within `scope`; otherwise its tag is only a mention, and hides nothing.
    pub fn feed(&mut self, html: &str, builder: &mut Builder, source: &mut Source, scope: Range<usize>) {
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
                    let message = format!("this tag has more than {MOST_ATTRIBUTES} attributes");
                    let at = source.locate(scope.start + unfinished);
                    let help = "end it with `>`, or write `&lt;` if it is not a tag";
                    return builder.halt(Diagnostic::error("html-tag", &at, message, help));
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
                builder.here = source.locate(scope.start + at);
                let is_tag = !matches!(token, Token::CharacterTokens(_));
                match token {
                    Token::CharacterTokens(text) => self.text(&text, builder),
                    Token::TagToken(tag)
                        if self.host == Host::Markdown
                            && !self.is_capturing()
                            && mention::is_mention(&tag, source) =>
                    {
                        mention::keep(&tag.name, &html[at..end], builder);
                    }
                    Token::TagToken(tag) => self.tag(&tag, builder, &mut |name| {
                        source.end_tag(name, scope.start + at).is_some_and(|end| end < scope.end)
                    }),
                    _ => {}
                }
                if is_tag {
                    let rest = html[start..end].split_once('>').map_or("", |(_, rest)| rest);
                    at = end - rest.trim_ascii_start().len();
                }
            }
            if builder.halted() {
                return;
            }
            start = end;
        }
        // A tag or comment that never ends is text, or it would take the rest with it unseen.
        self.text(&html[unfinished..], builder);
    }

    fn tag(&mut self, tag: &Tag, builder: &mut Builder, is_closed: &mut dyn FnMut(&'static str) -> bool) {
        // A twin that is left open must not take the blocks after it along.
        self.capture.take_if(|capture| capture.is_twin() && element::is_block(&tag.name));
        if let Some(capture) = &mut self.capture {
            capture.tag(tag);
            if let Some(ended) = self.capture.take_if(|capture| capture.has_ended()) {
                ended.finish(builder);
            }
            return;
        }
        if self.form.as_mut().is_some_and(|form| form.tag(tag, builder)) {
            return;
        }
        self.formula.take_if(|formula| !formula.tag(tag, builder));
        if tag.kind == TagKind::EndTag {
            return element::end(&tag.name, builder);
        }
        if capture::name_of(tag, builder).is_some_and(is_closed) {
            self.capture = Some(Capture::new(tag, &builder.here));
            return;
        }
        element::start(tag, builder);
        if self.host == Host::Page && self.formula.is_none() && !builder.in_code() {
            self.formula = Formula::starting_at(tag);
        }
    }

    pub fn finish(&mut self, builder: &mut Builder) {
        if let Some(capture) = self.capture.take() {
            capture.finish(builder);
        }
        if let Some(formula) = self.formula.take() {
            builder.text(&formula.text);
        }
        if let Some(form) = &mut self.form {
            form.close_holder(builder);
        }
    }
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
