//! What is found in plain text: quotes, bare links, bracketed spans and page breaks.

use std::ops::Range;

use reglet_model::TextStyle;
use reglet_model::document::Span;
use rustc_hash::FxHashMap;

use super::{Reader, autolink};
use crate::attributes::Attributes;
use crate::build::Owner;
use crate::pandoc::quarto;

/// The brackets of `[text]{attributes}`, paired in advance so that a span's language holds for its quotes.
#[derive(Default)]
pub struct Brackets {
    /// The offset of each `]`, by that of its `[`.
    pairs: FxHashMap<usize, usize>,
    /// The `]` of the spans that are open.
    awaited: Vec<usize>,
}

impl Brackets {
    pub fn find(text: &str) -> Self {
        let (mut found, mut open, bytes) = (Self::default(), Vec::new(), text.as_bytes());
        if memchr::memmem::find(bytes, b"]{").is_none() {
            return found;
        }
        for at in memchr::memchr3_iter(b'[', b']', b'\n', bytes).filter(|&at| !bytes[..at].ends_with(b"\\")) {
            match bytes[at] {
                b'[' => open.push(at),
                b']' => found.pairs.extend(
                    open.pop()
                        .filter(|_| Attributes::leading(&text[at + 1..]).is_some())
                        .map(|start| (start, at)),
                ),
                _ if bytes[at..].starts_with(b"\n\n") => open.clear(),
                _ => {}
            }
        }
        found
    }
}

/// The search for the end of a footnote's label stops after this many bytes.
const LONGEST_LABEL: usize = 100;

/// Reads the syntax that starts at an offset, if it is the rule's.
type Rule<'a> = fn(&mut Reader<'a>, usize) -> Option<()>;

/// The bytes at which plain text may be more than that.
const SPECIAL: [bool; 256] = {
    let (mut table, marks, mut index) = ([false; 256], b"\"':.@[]{}=^~+%!\\", 0);
    while index < marks.len() {
        table[marks[index] as usize] = true;
        index += 1;
    }
    table
};

impl<'a> Reader<'a> {
    pub(super) fn prose(&mut self, text: &str, range: Range<usize>) {
        if !self.builder.in_paragraph() {
            self.locate(range.start);
        }
        // An entity is not as in the source, and stands for exactly its character.
        if text != &self.masked[range.clone()] || self.html.is_capturing() || self.builder.in_code() {
            let text = self.unmask(text, range);
            return self.html.text(&text, self.builder);
        }
        if text.starts_with('\\') && self.is_whole_line(&range) && self.builder.tex_break(text) {
            return;
        }
        let (source, end) = (self.text, range.end.min(self.visible.end));
        let mut at = range.start.max(self.visible.start);
        self.visible.start = at;
        while let Some(ahead) = source
            .as_bytes()
            .get(at..end)
            .and_then(|rest| rest.iter().position(|&byte| SPECIAL[usize::from(byte)]))
        {
            self.special(at + ahead);
            at = self.visible.start.max(at + ahead + 1);
        }
        self.plain_to(end);
    }

    fn is_whole_line(&self, range: &Range<usize>) -> bool {
        matches!(self.builder.last_char(), None | Some('\n'))
            && self.text[range.end..].trim_start_matches(' ').chars().next().is_none_or(|c| c == '\n')
    }

    /// Adds the text that is not yet read, up to `end`.
    pub(super) fn plain_to(&mut self, end: usize) {
        if let Some(text) = self.text.get(self.visible.start..end) {
            let has_dashes = self.context.dialect.pandoc && text.contains("--");
            let dashed = has_dashes.then(|| text.replace("---", "—").replace("--", "–"));
            let text = dashed.as_deref().unwrap_or(text);
            match self.context.abbreviations {
                Some(known) => self.abbreviated(text, known),
                None => self.builder.text(text),
            }
            self.visible.start = end;
        }
    }

    fn abbreviated(&mut self, text: &str, known: &FxHashMap<String, String>) {
        let is_gap = |c: char| !c.is_alphanumeric();
        for piece in text.split_inclusive(is_gap) {
            let word = piece.trim_end_matches(is_gap);
            let span = make!(Span { expansion: known.get(word).cloned() });
            self.builder.open_span(span.into(), Owner::Syntax);
            self.builder.text(word);
            self.builder.close_span(&Owner::Syntax);
            self.builder.text(&piece[word.len()..]);
        }
    }

    /// Tries the rules of the dialects, and tells whether one took the text at `at`.
    fn dialect_rule(&mut self, at: usize) -> bool {
        let rules: &[Rule<'a>] = match self.text.as_bytes()[at] {
            b'.' | b'"' | b'\'' => return false,
            b'{' => &[
                Self::role_name,
                Self::template,
                Self::pair,
                Self::substitution,
                Self::comment,
                Self::attribute_list,
            ],
            b'^' => &[Self::pair, Self::inline_note, Self::script, Self::block_id],
            b'[' => &[Self::task_state, Self::wiki_link, Self::bracketed_keys],
            b'!' => &[Self::embed, Self::spaced_path],
            b'=' => &[Self::pair],
            b'~' => &[Self::script],
            b'+' => &[Self::keyboard],
            b'%' => &[Self::comment],
            b':' => &[Self::shortcode],
            b'@' => &[Self::at_key],
            b'\\' => &[Self::tex_command],
            _ => &[],
        };
        !self.text[..at].ends_with('\\') && rules.iter().any(|rule| rule(self, at).is_some())
    }

    fn special(&mut self, at: usize) {
        if self.close_marks(at) || self.dialect_rule(at) {
            return;
        }
        match self.text.as_bytes()[at] {
            b'"' | b'\'' if self.text[..at].ends_with('\\') => {}
            mark @ (b'"' | b'\'') => {
                self.plain_to(at);
                let marks = self.marks.of(self.builder.lang());
                let curled = self.quotes.curl(mark, self.builder.last_char(), &self.text[at + 1..], marks);
                self.builder.text(curled);
                self.visible.start = at + 1;
            }
            b'[' if self.text[at..].starts_with("[^") && !self.brackets.pairs.contains_key(&at) => {
                self.undefined_note(at)
            }
            b'[' => self.open_bracket(at),
            b']' if self.brackets.awaited.last() == Some(&at) => {
                self.brackets.awaited.pop();
                self.plain_to(at);
                self.builder.close_span(&Owner::Fence);
                self.attributes_after(at + 1, false);
            }
            b':' | b'.' | b'@' | b']' => self.bare_link(at),
            _ => {}
        }
    }

    /// Reports a footnote's mark, which the parser leaves as text only if there is no such note.
    fn undefined_note(&mut self, at: usize) {
        let rest = &self.text[at + 2..];
        let end = rest.bytes().take(LONGEST_LABEL).position(|byte| b"[] \t\n".contains(&byte));
        let Some(end) = end.filter(|&end| end > 0 && rest[end..].starts_with(']')) else { return };
        if !self.text[..at].ends_with('\\') {
            self.plain_to(at);
            self.locate(at);
            let label = &rest[..end];
            let message = format!("the footnote `{label}` is not defined, so its mark is set as text");
            let help = format!("add a line that starts with `[^{label}]:`, or write `\\[`");
            self.builder.warn("missing-anchor", message, help);
        }
    }

    fn open_bracket(&mut self, at: usize) {
        let Some(&end) =
            self.brackets.pairs.get(&at).filter(|&&end| end < self.leaf.end || self.leaf.end <= at)
        else {
            return;
        };
        let Some((mut attributes, length)) = Attributes::leading(&self.text[end + 1..]) else { return };
        if quarto::is_hidden(&attributes) {
            return self.skip(at, end + 1 + length - at);
        }
        quarto::remove_condition(&mut attributes);
        self.plain_to(at);
        self.locate(at);
        let mut common = attributes.take_common();
        self.builder.anchor(common.id.take());
        let expansion = attributes.take("title");
        let font: TextStyle = self.keys(&attributes, &[]);
        let mut span = attributes.span(common, font);
        span.expansion = expansion;
        self.builder.open_span(span.into(), Owner::Fence);
        self.brackets.awaited.push(end);
        self.visible.start = at + 1;
    }

    fn bare_link(&mut self, at: usize) {
        if self.builder.in_link() {
            return;
        }
        let Some((range, scheme)) = autolink::around(self.text, self.visible.start, at) else { return };
        self.plain_to(range.start);
        self.locate(range.start);
        let url = autolink::unescaped(&self.text[range.clone()]);
        self.builder.open_span(self.builder.link(&format!("{scheme}{url}"), ""), Owner::Syntax);
        self.builder.text(&url);
        self.builder.close_span(&Owner::Syntax);
        self.visible.start = range.end;
    }
}
