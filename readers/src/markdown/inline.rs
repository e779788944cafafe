//! Markdown's inline markup.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};
use reglet_model::document::{Inline, Link, Math, Reference, ReferenceForm};

use super::picture::Picture;
use super::{Notes, Reader, tex_delimiters};
use crate::attributes::Attributes;
use crate::build::{Container, Owner, Wrap};
use crate::url::percent_decoded;

impl Reader<'_> {
    pub(super) fn inline(&mut self, event: Event, range: Range<usize>) {
        let is_hidden = range.end <= self.visible.start || range.start >= self.visible.end;
        match event {
            Event::Start(Tag::Image { .. }) if is_hidden => drop(self.alt_text()),
            Event::Start(Tag::Link { .. }) if is_hidden => drop(self.alt_text()),
            Event::Start(Tag::Image { dest_url, title, .. }) => self.image(&dest_url, &title, range),
            Event::Start(Tag::Link { link_type, dest_url, title, .. }) => {
                self.link(link_type, &dest_url, &title, range)
            }
            Event::Start(Tag::Strikethrough) | Event::End(TagEnd::Strikethrough)
                if self.is_tilde_in_word(&range) && !self.context.dialect.has_scripts() =>
            {
                if !is_hidden {
                    self.builder.text("~");
                }
            }
            Event::Start(tag) => {
                let kind = match tag {
                    Tag::Strong => Inline::Strong,
                    Tag::Strikethrough
                        if self.context.dialect.has_scripts()
                            && !self.text[range.start..].starts_with("~~") =>
                    {
                        Inline::Subscript
                    }
                    Tag::Strikethrough => Inline::Strike,
                    _ => Inline::Emphasis,
                };
                self.locate(range.start);
                self.builder.open_span(Wrap::Marked(kind), Owner::Syntax);
            }
            Event::End(_) => drop(self.builder.close_span(&Owner::Syntax)),
            _ if is_hidden => {}
            Event::Text(text) => self.prose(&text, range),
            Event::SoftBreak if self.in_verse() => self.builder.end_line(),
            Event::SoftBreak => self.html.text("\n", self.builder),
            Event::HardBreak => self.builder.line_break(),
            Event::TaskListMarker(done) => self.builder.task(done),
            event => {
                self.locate(range.start);
                self.literal(event, range);
            }
        }
    }

    fn in_verse(&mut self) -> bool {
        matches!(self.builder.parent(), Some(Container::Environment(environment)) if environment.name == "verse")
            && !self.html.is_capturing()
    }

    fn literal(&mut self, event: Event, range: Range<usize>) {
        match event {
            Event::InlineHtml(html) => {
                let html = self.unmask(&html, range.clone());
                self.check_html(&html);
                self.html.feed(
                    &html,
                    self.builder,
                    &mut self.source,
                    range.start..self.leaf.end.max(range.end),
                );
            }
            _ if self.html.is_capturing() => self.html.text(&self.text[range], self.builder),
            Event::Code(code) => match self.role.take().filter(|&(_, start)| start == range.start) {
                Some((name, _)) => self.role(name, &self.unmask(&code, range)),
                None => self.inline_code(&self.unmask(&code, range)),
            },
            Event::FootnoteReference(label) => Notes::mark(&label, self.builder),
            Event::InlineMath(tex) => self.inline_math(&self.unmask(&tex, range.clone()), range),
            Event::DisplayMath(tex) if !tex.trim().is_empty() => {
                let tex = self.unmask(&tex, range.clone());
                match tex_delimiters::content(&self.text[range.clone()], &tex) {
                    (tex, true) => self.display_math(tex, range),
                    (tex, false) => self.builder.inline_tex(tex.trim()),
                }
            }
            _ => self.builder.text(&self.text[range]),
        }
    }

    /// Whether this is the `~2~` of `H~2~O`, which is not meant to be struck out.
    fn is_tilde_in_word(&self, range: &Range<usize>) -> bool {
        !self.text[range.start..].starts_with("~~")
            && (self.text[..range.start].ends_with(char::is_alphanumeric)
                || self.text[range.end..].starts_with(char::is_alphanumeric))
    }

    /// The attributes at `end`, or after spaces there, which are then no longer text.
    pub(super) fn attributes_after(&mut self, end: usize, allow_spaces: bool) -> Attributes {
        let rest = if allow_spaces { self.text[end..].trim_start_matches(' ') } else { &self.text[end..] };
        let Some((attributes, length)) = Attributes::leading(rest) else { return Attributes::default() };
        self.visible.start = self.text.len() - rest.len() + length;
        attributes
    }

    fn inline_math(&mut self, tex: &str, range: Range<usize>) {
        let is_digit = |c: char| c.is_ascii_digit();
        let (before, after) = (&self.text[..range.start], &self.text[range.end..]);
        let is_price = before.ends_with(is_digit) || after.starts_with(is_digit);
        if is_price || joins_variables(tex, after) {
            return self.builder.text(&format!("${tex}$"));
        }
        let tex = tex.strip_prefix('`').and_then(|tex| tex.strip_suffix('`')).unwrap_or(tex);
        match self.attributes_after(range.end, false).take("alt") {
            None => self.builder.inline_tex(tex),
            alt => {
                self.builder.inline(make!(Math {
                    tex: Some(tex.into()),
                    alt,
                    location: self.builder.here.clone()
                }));
            }
        }
    }

    fn display_math(&mut self, tex: &str, range: Range<usize>) {
        let mut attributes = self.attributes_after(range.end, true);
        let common = attributes.take_common();
        let math = self.math_options(attributes);
        self.builder.display_tex(tex, math, common);
    }

    fn link(&mut self, kind: LinkType, target: &str, title: &str, range: Range<usize>) {
        self.locate(range.start);
        if self.text[range.clone()].starts_with("[]") {
            self.events.find(|(event, _)| *event == Event::End(TagEnd::Link));
            return self.empty_link(target, title);
        }
        let wrap = match kind {
            LinkType::Email => self.builder.link(&format!("mailto:{target}"), title),
            _ => self.builder.link(target, title),
        };
        self.builder.open_span(wrap, Owner::Syntax);
        if matches!(kind, LinkType::Autolink | LinkType::Email) {
            self.builder.text(target);
            self.visible.start = range.end;
        }
    }

    fn empty_link(&mut self, target: &str, title: &str) {
        let form = match title {
            "page" => ReferenceForm::Page,
            "number" => ReferenceForm::Number,
            "title" => ReferenceForm::Title,
            _ => ReferenceForm::Label,
        };
        match target.strip_prefix('#').filter(|id| !id.is_empty()) {
            Some(id) => self.builder.reference(make!(Reference { target: percent_decoded(id), form })),
            None if target.is_empty() => {}
            None => self
                .builder
                .inline(make!(Link { target: target.into(), location: self.builder.here.clone() })),
        }
    }

    /// The text of a picture's description, which ends with it.
    fn alt_text(&mut self) -> String {
        let (mut alt, mut depth) = (String::new(), 1);
        while depth > 0 {
            match self.events.next() {
                Some((Event::Start(_), _)) => depth += 1,
                Some((Event::End(_), _)) | None => depth -= 1,
                Some((
                    Event::Text(text)
                    | Event::Code(text)
                    | Event::InlineMath(text)
                    | Event::DisplayMath(text),
                    range,
                )) => {
                    alt.push_str(&self.unmask(&text, range));
                }
                Some(_) => alt.push(' '),
            }
        }
        alt
    }

    fn image(&mut self, src: &str, title: &str, range: Range<usize>) {
        self.locate(range.start);
        let alt = self.alt_text();
        let typed = self.text[range.clone()].rsplit_once("](").and_then(|(start, _)| start.get(2..));
        self.picture(Picture { src, alt: &alt, typed_alt: typed.unwrap_or(&alt), title, range });
    }
}

/// Whether `tex` and what comes after its closing `$` are a shell's variables, as in `$HOME/$USER`.
fn joins_variables(tex: &str, after: &str) -> bool {
    let starts_name = |c: char| c.is_ascii_alphabetic() || matches!(c, '_' | '{' | '(');
    let first = tex.strip_suffix(['/', ':', ';', ',', '.', '=', '@', '-', '_']);
    first.is_some_and(|first| first.starts_with(starts_name) && !first.ends_with(['^', '_', '\\']))
        && after.starts_with(starts_name)
}
