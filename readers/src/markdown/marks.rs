//! Inline syntax that the parser takes for text: highlights, scripts, keys, comments, notes and emoji.

use std::ops::Range;

use reglet_model::TextStyle;
use reglet_model::document::{Footnote, Inline, Span};

use super::Reader;
use crate::attributes::Attributes;
use crate::build::{HIGHLIGHT, Owner, Wrap};

/// The search for a closing mark stops after this many bytes.
const LONGEST: usize = 1000;

/// A closing mark that is still to come.
pub struct Awaited {
    range: Range<usize>,
    ends_note: bool,
}

fn highlight() -> Wrap {
    make!(Span { font: Some(TextStyle::default().background(HIGHLIGHT)) }).into()
}

/// The opening mark, the closing one, and what they mean.
type Pair = (&'static str, &'static str, fn() -> Wrap);

/// The marks of Obsidian, PyMdown and CriticMarkup that come in pairs.
const PAIRS: [Pair; 5] = [
    ("==", "==", highlight),
    ("^^", "^^", || Wrap::Marked(Inline::Underline)),
    ("{==", "==}", highlight),
    ("{++", "++}", || Wrap::Marked(Inline::Underline)),
    ("{--", "--}", || Wrap::Marked(Inline::Strike)),
];

const ICON_SETS: [&str; 4] = ["material-", "octicons-", "fontawesome-", "simple-"];

impl<'a> Reader<'a> {
    /// What is between `open` at `at` and the next `close` of its paragraph, outside code.
    pub(super) fn between(&self, at: usize, open: &str, close: &str) -> Option<&'a str> {
        let rest = self.text[at..].strip_prefix(open)?;
        let (inside, _) = rest[..rest.floor_char_boundary(LONGEST)].split_once(close)?;
        let is_in_leaf = self.leaf.end <= at || at + open.len() + inside.len() < self.leaf.end;
        (is_in_leaf && !inside.is_empty() && !inside.contains("\n\n") && inside.matches('`').count() % 2 == 0)
            .then_some(inside)
    }

    /// Adds the text before `at`, and passes over so many bytes from there.
    pub(super) fn skip(&mut self, at: usize, length: usize) {
        self.plain_to(at);
        self.locate(at);
        self.visible.start = at + length;
    }

    /// Whether a Latin word or number ends at `at`. Scripts without spaces have marks in the middle of their text.
    pub(super) fn follows_word(&self, at: usize) -> bool {
        self.text[..at].ends_with(|c: char| c.is_ascii_alphanumeric())
    }

    pub(super) fn open_until(
        &mut self,
        at: usize,
        open: &str,
        inside: &str,
        close: &str,
        wrap: Option<Wrap>,
    ) {
        self.skip(at, open.len());
        let end = at + open.len() + inside.len();
        self.awaited.push(Awaited { range: end..end + close.len(), ends_note: wrap.is_none() });
        match wrap {
            Some(wrap) => self.builder.open_span(wrap, Owner::Fence),
            None => self.builder.begin_aside(),
        }
    }

    /// Closes what ends at or before `at`, and tells whether `at` is in a closing mark.
    pub(super) fn close_marks(&mut self, at: usize) -> bool {
        while let Some(Awaited { range, ends_note }) = self.awaited.pop_if(|it| it.range.start <= at) {
            if range.contains(&at) {
                self.skip(range.start, range.len());
            }
            if ends_note {
                let body = self.builder.end_aside();
                self.builder.inline(make!(Footnote { body }));
            } else {
                self.builder.close_span(&Owner::Fence);
            }
        }
        at < self.visible.start
    }

    pub(super) fn pair(&mut self, at: usize) -> Option<()> {
        let &(open, close, wrap) = PAIRS.iter().find(|(open, ..)| self.text[at..].starts_with(open))?;
        let inside = self.between(at, open, close)?;
        let is_edge = |c: char| c.is_whitespace() || open.contains(c);
        let after = &self.text[at + open.len() + inside.len() + close.len()..];
        let is_apart = !self.follows_word(at)
            && !self.text[..at].ends_with(&open[..1])
            && !after.starts_with(|c: char| c.is_ascii_alphanumeric())
            && inside.trim_matches(is_edge) == inside
            && inside.contains(char::is_alphanumeric);
        (open != close || is_apart).then(|| self.open_until(at, open, inside, close, Some(wrap())))
    }

    /// `H~2~O` and `x^2^`.
    pub(super) fn script(&mut self, at: usize) -> Option<()> {
        let mark = &self.text[at..=at];
        let inside = self.between(at, mark, mark).filter(|_| self.context.dialect.has_scripts())?;
        let kind = if mark == "^" { Inline::Superscript } else { Inline::Subscript };
        (!inside.contains(|c: char| c.is_whitespace() || "[]/".contains(c)))
            .then(|| self.open_until(at, mark, inside, mark, Some(Wrap::Marked(kind))))
    }

    /// `^[A note.]`, as pandoc and Obsidian have it.
    pub(super) fn inline_note(&mut self, at: usize) -> Option<()> {
        let rest = self.text[at..].strip_prefix("^[")?;
        let mut depth = 1;
        let length = rest.bytes().take(4 * LONGEST).position(|byte| {
            depth += i32::from(byte == b'[') - i32::from(byte == b']');
            depth == 0
        })?;
        let (inside, after) = (&rest[..length], &rest[length + 1..]);
        // A regular expression such as `^[a-z]+` has no spaces.
        let is_note = (inside.contains(' ') || !inside.is_ascii() || self.context.dialect.pandoc)
            && !inside.contains("\n\n")
            && !after.starts_with(['(', '[', '+', '{']);
        is_note.then(|| self.open_until(at, "^[", inside, "]", None))
    }

    /// CriticMarkup's `{~~old~>new~~}`.
    pub(super) fn substitution(&mut self, at: usize) -> Option<()> {
        let inside = self.between(at, "{~~", "~~}")?;
        let (old, new) = inside.split_once("~>")?;
        self.skip(at, inside.len() + 6);
        for (text, wrap) in [(old, Wrap::Marked(Inline::Strike)), (new, Wrap::Marked(Inline::Underline))] {
            self.builder.open_span(wrap, Owner::Syntax);
            self.builder.text(text);
            self.builder.close_span(&Owner::Syntax);
        }
        Some(())
    }

    /// The comments of Obsidian, MDX and CriticMarkup.
    pub(super) fn comment(&mut self, at: usize) -> Option<()> {
        let marks = [("%%", "%%"), ("{/*", "*/}"), ("{>>", "<<}")];
        let (open, close) = marks.into_iter().find(|(open, _)| self.text[at..].starts_with(open))?;
        // In R and in format strings `%%` is an operator or a percent sign.
        let is_operator = open == "%%" && (self.context.dialect.pandoc || self.follows_word(at));
        let inside = self.between(at, open, close).filter(|_| !is_operator)?;
        self.skip(at, open.len() + inside.len() + close.len());
        // MDX has no other way to give a heading its id.
        self.builder.anchor(inside.trim().strip_prefix('#').filter(|_| open == "{/*").map(Into::into));
        Some(())
    }

    /// PyMdown's `++ctrl+alt+del++`.
    pub(super) fn keyboard(&mut self, at: usize) -> Option<()> {
        let inside = self.between(at, "++", "++").filter(|_| !self.follows_word(at))?;
        let is_key =
            |key: &str| !key.is_empty() && key.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'-');
        inside.split('+').all(is_key).then(|| {
            self.skip(at, inside.len() + 4);
            for (index, key) in inside.split('+').enumerate() {
                self.builder.text(if index > 0 { "+" } else { "" });
                self.builder.inline(Inline::code(key[..1].to_uppercase() + &key[1..].replace('-', " ")));
            }
        })
    }

    /// GitHub's `:tada:`, and the icons of Material for MkDocs.
    pub(super) fn shortcode(&mut self, at: usize) -> Option<()> {
        let rest = &self.text[at + 1..];
        let is_name = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_+-".contains(&byte);
        let (name, after) = rest.split_at(rest.bytes().take(80).position(|byte| !is_name(byte))?);
        let after = after.strip_prefix(':').filter(|_| !self.follows_word(at) && !name.is_empty())?;
        // PyMdown also knows an emoji by its name in Unicode.
        let by_name = || emojis::iter().find(|it| it.name().split(' ').eq(name.split('_')));
        let emoji = emojis::get_by_shortcode(name).or_else(|| name.contains('_').then(by_name)?);
        let is_icon = ICON_SETS.iter().any(|set| name.starts_with(set));
        if after.starts_with(|c: char| c.is_ascii_alphanumeric()) || (emoji.is_none() && !is_icon) {
            return None;
        }
        self.skip(at, name.len() + 2);
        self.attributes_after(at + name.len() + 2, false);
        match emoji.map(emojis::Emoji::as_str).or_else(|| symbol_of_icon(name)) {
            Some(symbol) => self.builder.text(symbol),
            None => self.site_only("an icon of Material for MkDocs", &format!(":{name}:"), "left out"),
        }
        Some(())
    }

    /// Attributes for the web page: kramdown's `{: .note}`, and `{ .card }` after a link or on its own line.
    pub(super) fn attribute_list(&mut self, at: usize) -> Option<()> {
        let (attributes, length) = Attributes::leading(&self.text[at..])?;
        let (before, after) = (&self.text[..at], &self.text[at + length..]);
        let is_alone = before.trim_end_matches([' ', '>']).ends_with('\n')
            && after.trim_start_matches(' ').starts_with('\n')
            && attributes.pairs.len() <= attributes.classes.len();
        let is_attached = self.visible.start == at && before.ends_with([')', ']', '`', '*']);
        (is_alone || is_attached || self.text[at..].starts_with("{:")).then(|| {
            self.skip(at, length);
            self.builder.anchor(attributes.id);
        })
    }

    /// Obsidian's `^name` at the end of a block, which links can lead to.
    pub(super) fn block_id(&mut self, at: usize) -> Option<()> {
        let rest = &self.text[at + 1..];
        let length = rest.bytes().take(80).take_while(|it| it.is_ascii_alphanumeric() || *it == b'-').count();
        let is_last = matches!(rest.as_bytes().get(length), None | Some(b'\n'));
        (is_last && self.vault.is_block_id(&rest[..length]) && self.text[..at].ends_with([' ', '\n'])).then(
            || {
                self.skip(at, length + 1);
                self.builder.anchor(Some(rest[..length].to_ascii_lowercase()));
            },
        )
    }
}

/// The icons that stand for a word, as in a table of features.
fn symbol_of_icon(name: &str) -> Option<&'static str> {
    let name = name.split_once('-')?.1.trim_start_matches("solid-");
    Some(match name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-') {
        "check" | "check-bold" => "✓",
        "check-all" => "✓✓",
        "close" | "x" | "xmark" => "✗",
        "arrow-right" => "→",
        "arrow-left" => "←",
        _ => return None,
    })
}
