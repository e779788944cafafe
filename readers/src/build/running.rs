//! Running text. Spans stay open across blocks, and wrap the text of each paragraph that they cover.

use std::mem::take;

use reglet_model::document::{Block, BlockKind, CodeBlock, Inline, Inlines, Link, Marked, Span};
use reglet_model::{Color, Location, TextStyle};

use super::{Builder, Container, Owner};
use crate::url::resolve;

/// The bytes of attributes that one span may copy into later paragraphs, so that output stays linear in input.
const REPEAT_BUDGET: usize = 1 << 16;
/// What the copy of a span counts towards `generated-text`, besides its attributes.
const COPY_COST: usize = 8;

/// What a span does to its text.
#[derive(Clone)]
pub enum Wrap {
    Plain,
    Code,
    Marked(fn(Marked) -> Inline),
    Span(Box<Span>),
    Link(Box<Link>),
    WhiteSpace(WhiteSpace),
}

/// What CSS keeps of the white space in HTML's text.
#[derive(Clone, Copy, PartialEq)]
pub enum WhiteSpace {
    Collapsed,
    Lines,
    Kept,
}

impl From<Span> for Wrap {
    fn from(span: Span) -> Self {
        if span == Span::default() { Self::Plain } else { Self::Span(span.into()) }
    }
}

impl Wrap {
    fn size(&self) -> usize {
        match self {
            Self::Span(span) => {
                let font = span.font.iter().flat_map(|font| [&font.family, &font.features]);
                [&span.expansion, &span.lang].into_iter().chain(font).flatten().map(String::len).sum()
            }
            Self::Link(link) => link.target.len() + link.title.as_ref().map_or(0, String::len),
            _ => 0,
        }
    }

    /// Wraps the inlines from `start` on, if there are any.
    fn apply(self, inlines: &mut Vec<Inline>, start: usize) {
        if start >= inlines.len() {
            return;
        }
        let mut content = || inlines.drain(start..).collect::<Inlines>();
        let wrapped = match self {
            Self::Plain | Self::Code | Self::WhiteSpace(_) => return,
            Self::Marked(kind) => kind(Marked::new(content())),
            Self::Span(mut span) => {
                span.content = content();
                Inline::Span(span)
            }
            Self::Link(mut link) => {
                link.content = content();
                Inline::Link(link)
            }
        };
        inlines.push(wrapped);
    }
}

struct OpenSpan {
    wrap: Wrap,
    owner: Owner,
    /// Where its content starts in [`Running::inlines`].
    start: usize,
    /// The number of containers around it.
    frames: usize,
    repeated: usize,
    /// The span before it closes with it.
    paired: bool,
}

#[derive(Default)]
pub struct Running {
    /// Text that is not yet an inline, because more may follow.
    text: String,
    inlines: Vec<Inline>,
    spans: Vec<OpenSpan>,
    /// Where the paragraph started and whether it continues, once it has content.
    start: Option<(Location, bool)>,
    last: Option<char>,
    /// Letters on both sides of this point are two words.
    at_boundary: bool,
}

impl Running {
    pub(super) fn depth(&self) -> u64 {
        self.spans.len() as u64
    }

    pub(super) fn lang(&self) -> Option<&str> {
        self.spans.iter().rev().find_map(|open| match &open.wrap {
            Wrap::Span(span) => span.lang.as_deref(),
            _ => None,
        })
    }

    pub(super) fn keep_spans(&mut self, count: u64) {
        self.spans.truncate(count as usize);
    }

    pub(super) fn drop_spans_inside(&mut self, frames: usize) {
        self.spans.retain(|span| span.frames <= frames);
    }

    fn in_code(&self) -> bool {
        self.spans.iter().any(|span| matches!(span.wrap, Wrap::Code))
    }

    fn commit(&mut self) {
        if self.text.is_empty() {
            return;
        }
        let text = self.text.as_str();
        self.inlines.push(if self.in_code() { Inline::code(text) } else { Inline::text(text) });
        self.text.clear();
    }

    /// Wraps the text so far in the spans from `first` on, which stay open. Returns what their copies cost.
    fn wrap_so_far(&mut self, first: usize) -> usize {
        self.commit();
        let mut cost = 0;
        for span in self.spans[first..].iter_mut().rev() {
            if span.start < self.inlines.len() {
                span.wrap.clone().apply(&mut self.inlines, span.start);
                span.repeated += span.wrap.size();
                cost += if matches!(span.wrap, Wrap::Plain) { 0 } else { COPY_COST + span.wrap.size() };
            }
            if span.repeated > REPEAT_BUDGET {
                span.wrap = Wrap::Plain;
            }
        }
        cost
    }

    fn trim_end(&mut self) {
        loop {
            self.text.truncate(self.text.trim_ascii_end().len());
            match self.inlines.last() {
                Some(Inline::LineBreak(_)) if self.text.is_empty() => drop(self.inlines.pop()),
                Some(Inline::Text(text)) if self.text.is_empty() && text.trim_ascii().is_empty() => {
                    drop(self.inlines.pop())
                }
                _ => return,
            }
        }
    }
}

impl Builder {
    pub fn in_paragraph(&self) -> bool {
        self.running.start.is_some()
    }

    /// The last character of the paragraph so far.
    pub fn last_char(&self) -> Option<char> {
        self.running.last
    }

    pub fn in_link(&self) -> bool {
        self.running.spans.iter().any(|span| matches!(span.wrap, Wrap::Link(_)))
    }

    /// A colour of the innermost open span that has it.
    pub fn span_color(&self, of: fn(&TextStyle) -> Option<Color>) -> Option<Color> {
        self.running.spans.iter().rev().find_map(|open| match &open.wrap {
            Wrap::Span(span) => of(span.font.as_ref()?),
            _ => None,
        })
    }

    /// Whether nothing but a little white space has come since a formula in MathML.
    pub fn follows_mathml(&self) -> bool {
        let Running { text, inlines, .. } = &self.running;
        let math = match (inlines.last(), self.blocks.last().map(|block| &block.kind)) {
            (Some(Inline::Math(math)), _) if text.len() < 256 && text.trim_ascii().is_empty() => math,
            (_, Some(BlockKind::Math(math))) if !self.in_paragraph() => math,
            _ => return false,
        };
        math.mathml.is_some()
    }

    /// Takes back the decorative picture that was just added, if one was.
    pub fn remove_decoration(&mut self) {
        let Running { text, inlines, spans, .. } = &mut self.running;
        if text.is_empty()
            && inlines.pop_if(|last| matches!(last, Inline::Image(image) if image.decorative)).is_some()
        {
            for span in spans.iter_mut() {
                span.start = span.start.min(inlines.len());
            }
        }
    }

    pub fn is_preformatted(&self) -> bool {
        self.frames.last().is_some_and(|frame| matches!(frame.container, Container::Preformatted(_)))
    }

    /// Whether text is code here, to be left as it is typed.
    pub fn in_code(&self) -> bool {
        self.running.in_code() || self.is_preformatted()
    }

    fn start_paragraph(&mut self) {
        if self.running.start.is_none() {
            self.running.start = Some((self.here.clone(), take(&mut self.continues)));
            if !self.is_preformatted() {
                let anchors = self.anchors.drain(..).map(|id| make!(Span { id: Some(id) }).into());
                self.running.inlines.extend(anchors);
                let count = self.running.inlines.len();
                for span in &mut self.running.spans {
                    span.start = count;
                }
            }
        }
    }

    pub fn text(&mut self, mut text: &str) {
        let preformatted = self.is_preformatted();
        if !self.in_paragraph() && !preformatted {
            text = text.trim_ascii_start();
        }
        if text.is_empty() {
            return;
        }
        self.start_paragraph();
        let running = &mut self.running;
        if take(&mut running.at_boundary)
            && running.last.is_some_and(char::is_alphanumeric)
            && text.starts_with(char::is_alphanumeric)
        {
            running.text.push(' ');
        }
        if running.in_code() && !preformatted {
            // Code keeps its spaces in the model, but not in HTML.
            for c in text.chars().map(|c| if c.is_ascii_whitespace() { ' ' } else { c }) {
                if c != ' ' || !running.text.ends_with(' ') {
                    running.text.push(c);
                }
            }
        } else {
            running.text.push_str(text);
        }
        running.last = text.chars().next_back();
    }

    /// Keeps the words on either side apart, as at the edge of an element of unknown meaning.
    pub fn word_boundary(&mut self) {
        self.running.at_boundary = true;
    }

    pub fn inline(&mut self, inline: impl Into<Inline>) {
        let inline = inline.into();
        self.spend(match &inline {
            Inline::Image(image) => image.src.len(),
            Inline::Link(link) => link.target.len(),
            _ => 0,
        });
        self.start_paragraph();
        self.running.commit();
        self.running.inlines.push(inline);
        self.running.last = Some(OBJECT);
    }

    pub fn line_break(&mut self) {
        if self.is_preformatted() {
            self.text("\n");
        } else if self.in_paragraph() {
            self.inline(Inline::line_break());
            self.running.last = Some('\n');
        }
    }

    /// Breaks the line, unless it is empty.
    pub fn end_line(&mut self) {
        if self.last_char().is_some_and(|last| last != '\n') {
            self.line_break();
        }
    }

    /// Names this point, or the next text if no paragraph is in progress.
    pub fn anchor(&mut self, id: Option<String>) {
        let Some(id) = id.filter(|id| !id.is_empty() && self.ids.declare(id)) else { return };
        if self.in_paragraph() && !self.is_preformatted() {
            self.running.commit();
            self.running.inlines.push(make!(Span { id: Some(id) }).into());
        } else {
            self.anchors.push(id);
        }
    }

    /// What makes a link here. One inside another is plain text.
    pub fn link(&self, target: &str, title: &str) -> Wrap {
        if self.in_link() {
            return Wrap::Plain;
        }
        let title = Some(title.to_owned()).filter(|title| !title.is_empty());
        let target = resolve(target.trim(), self.base.as_ref());
        Wrap::Link(make!(Link { target, title, location: self.here.clone() }).into())
    }

    pub fn open_span(&mut self, wrap: Wrap, owner: Owner) {
        self.push_span(wrap, owner, false);
    }

    /// Opens spans that close together, from the outermost.
    pub fn open_all(&mut self, wraps: Vec<Wrap>, owner: Owner) {
        for (index, wrap) in wraps.into_iter().enumerate() {
            self.push_span(wrap, owner.clone(), index > 0);
        }
    }

    pub fn white_space(&self) -> WhiteSpace {
        let of = |open: &OpenSpan| if let Wrap::WhiteSpace(kept) = open.wrap { Some(kept) } else { None };
        self.running.spans.iter().rev().find_map(of).unwrap_or(WhiteSpace::Collapsed)
    }

    fn push_span(&mut self, wrap: Wrap, owner: Owner, paired: bool) {
        if !matches!(wrap, Wrap::Plain) {
            self.running.commit();
        }
        self.spend(wrap.size());
        let start = self.running.inlines.len();
        self.running.spans.push(OpenSpan {
            wrap,
            owner,
            start,
            frames: self.frames.len(),
            repeated: 0,
            paired,
        });
        self.check_depth();
    }

    /// Closes the innermost span of `owner`, and tells whether there was one. Those inside it go on after it.
    pub fn close_span(&mut self, owner: &Owner) -> bool {
        let running = &mut self.running;
        let Some(index) = running.spans.iter().rposition(|span| span.owner == *owner) else { return false };
        let paired = running.spans[index].paired;
        if matches!(running.spans[index].wrap, Wrap::Plain) {
            running.spans.remove(index);
        } else {
            let cost = running.wrap_so_far(index + 1);
            let span = running.spans.remove(index);
            span.wrap.apply(&mut running.inlines, span.start);
            for span in running.spans[index..].iter_mut() {
                span.start = running.inlines.len();
            }
            self.spend(cost);
        }
        !paired || self.close_span(owner)
    }

    /// The item that has no content yet, and is no task.
    pub fn starting_item(&mut self) -> Option<&mut reglet_model::document::Item> {
        let is_first = !self.in_paragraph() && self.siblings().is_empty();
        let mut containers = self.frames.iter_mut().rev().map(|frame| &mut frame.container);
        match containers.find(|container| !matches!(container, Container::Paragraph)) {
            Some(Container::Item(item)) if is_first && item.checked.is_none() => Some(item),
            _ => None,
        }
    }

    /// Makes the item that is starting a task. Anywhere else the box is a character.
    pub fn task(&mut self, done: bool) {
        match self.starting_item() {
            Some(item) => item.checked = Some(done),
            None => self.text(if done { "☒" } else { "☐" }),
        }
    }

    pub fn end_paragraph(&mut self) {
        let Some((location, continues)) = self.running.start.take() else { return };
        let language = match self.top() {
            Some(Container::Preformatted(language)) => Some(language.clone()),
            _ => None,
        };
        let running = &mut self.running;
        if language.is_none() {
            running.trim_end();
        }
        let cost = running.wrap_so_far(0);
        for span in &mut running.spans {
            span.start = 0;
        }
        running.last = None;
        let mut content: Inlines = running.inlines.drain(..).collect();
        let mut place = |mut block: Block| {
            (block.location, block.continues) = (location.clone(), continues);
            self.blocks.push(block);
        };
        if let Some(language) = language {
            let text = characters(&content);
            let text = text.strip_prefix('\n').unwrap_or(&text).trim_ascii_end();
            if !text.is_empty() {
                place(make!(CodeBlock { text: text.into(), language }).into());
            }
            content
                .retain(|inline| matches!(inline, Inline::Image(_) | Inline::Math(_) | Inline::Reference(_)));
        }
        if !content.is_empty() {
            place(Block::paragraph(content));
        }
        self.spend(cost);
    }
}

/// Stands for a picture, formula or piece of code as the last character.
const OBJECT: char = '\u{fffc}';

/// The text and code of the inlines, exactly as they are.
pub fn characters(content: &[Inline]) -> String {
    let mut text = String::new();
    let mut stack = vec![content.iter()];
    while let Some(inlines) = stack.last_mut() {
        match inlines.next() {
            None => drop(stack.pop()),
            Some(Inline::Text(words)) => text.push_str(words),
            Some(Inline::Code(code)) => text.push_str(&code.text),
            Some(Inline::Math(math)) => text.push_str(math.tex.as_deref().unwrap_or("")),
            Some(other) => stack.extend(other.content().map(|content| content.iter())),
        }
    }
    text
}
