//! Telling code from text before the parser has run, since no rule may change code.

use super::admonition;
use super::line::{Line, indent, width};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    /// A code fence, or a line inside one.
    Fenced,
    Indented,
}

/// Whether a `:::` fence with this after its colons waits for a closing one.
pub fn holds_blocks(info: &str) -> bool {
    let empty = "contents toc page-break page-marks page-master page-rule qr-code form-field";
    let name = info.split([' ', '{', '[']).next();
    !info.is_empty() && !empty.split(' ').any(|own| Some(own) == name)
}

struct Fence {
    mark: char,
    length: usize,
    column: usize,
    is_quoted: bool,
}

#[derive(Default)]
pub struct Scanner {
    fence: Option<Fence>,
    /// The column at which the content of each open item or admonition starts.
    columns: Vec<usize>,
    follows_text: bool,
}

impl Scanner {
    /// The kind of the next line.
    pub fn kind(&mut self, line: &Line) -> Kind {
        if self.is_in_fence(line) {
            return Kind::Fenced;
        }
        let follows_text = std::mem::take(&mut self.follows_text);
        if line.is_blank() {
            return Kind::Text;
        }
        let (indent, (marks, content)) = (indent(&line.text), line.split());
        while self.columns.pop_if(|column| indent < *column).is_some() {}
        let mark = content.chars().next().filter(|mark| matches!(mark, '`' | '~')).unwrap_or('`');
        let info = content.trim_start_matches(mark);
        let length = content.len() - info.len();
        if indent >= self.column() + 4 && !follows_text {
            return Kind::Indented;
        }
        let is_quoted = marks.contains('>');
        if !is_quoted && !marks.trim().is_empty() {
            self.columns.push(width(marks));
        }
        if length >= 3 && !info.contains('`') {
            self.fence = Some(Fence { mark, length, column: width(marks), is_quoted });
            return Kind::Fenced;
        }
        let is_note = content.starts_with("[^") && content.contains("]:");
        if !is_quoted && (is_note || admonition::head(content).is_some()) {
            self.columns.push(if is_note { self.column() } else { width(marks) } + 4);
        }
        self.follows_text = !content.is_empty() && !content.starts_with('#');
        Kind::Text
    }

    pub fn is_fenced(&self) -> bool {
        self.fence.is_some()
    }

    /// Takes the fence that has just opened for one that holds no code.
    pub fn leave_fence(&mut self) {
        self.fence = None;
    }

    fn column(&self) -> usize {
        self.columns.last().copied().unwrap_or(0)
    }

    fn is_in_fence(&mut self, line: &Line) -> bool {
        let Some(fence) = &self.fence else { return false };
        let indent = indent(&line.text);
        let has_left = match fence.is_quoted {
            true => !line.text.trim_start().starts_with('>'),
            false => !line.is_blank() && indent < self.column(),
        };
        let bare = line.text.trim_start_matches(|c| c == ' ' || c == '\t' || (c == '>' && fence.is_quoted));
        let closes = bare.trim_end().len() >= fence.length
            && bare.trim_end().chars().all(|c| c == fence.mark)
            && width(&line.text[..line.text.len() - bare.len()]) < fence.column + 4;
        if has_left || closes {
            self.fence = None;
        }
        !has_left
    }
}
