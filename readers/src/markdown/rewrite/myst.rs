//! MyST's directives, targets and comments, as Sphinx and Jupyter Book have them.

use std::collections::VecDeque;

use super::directive::{Body, Directive, is_known, label_id};
use super::line::{Line, width};
use super::scan::{Kind, Scanner, holds_blocks};
use crate::build::{Builder, anchor_of};
use crate::markdown::dialect::Dialect;
use crate::markdown::site::warn;

/// The most lines that a directive's options take between lines of `---`.
const LONGEST: usize = 50;

/// The marks of a fence, and what follows them.
fn fence(content: &str) -> Option<(&str, &str)> {
    let mark = content.chars().next().filter(|mark| matches!(mark, '`' | '~' | ':'))?;
    let (marks, info) = content.split_at(content.len() - content.trim_start_matches(mark).len());
    (marks.len() >= 3 && (mark != '`' || !info.contains("```"))).then_some((marks, info.trim()))
}

/// The marks, the name and the argument of a directive's first line.
fn head(content: &str) -> Option<(&str, &str, &str)> {
    let (marks, info) = fence(content)?;
    let (name, argument) = info.strip_prefix('{')?.split_once('}')?;
    crate::attributes::is_name(name).then_some((marks, name, argument.trim()))
}

/// The label of `(label)=`.
fn target(content: &str) -> Option<&str> {
    let label = content.strip_prefix('(')?.strip_suffix(")=")?;
    (label.len() > 1 && label.chars().all(|c| c.is_alphanumeric() || "-_:./ ".contains(c))).then_some(label)
}

/// Whether only MyST has such a line. Elsewhere a fence's `{bash}` names a language.
pub fn is_sign(content: &str) -> bool {
    let is_own = |(marks, name, _): (&str, &str, &str)| {
        marks.starts_with(':') || is_known(name) || name.contains(['-', ':']) || name.starts_with("auto")
    };
    head(content).is_some_and(is_own) || target(content).is_some()
}

fn closes(marks: &str, line: &Line) -> bool {
    fence(line.split().1).is_some_and(|(own, info)| info.is_empty() && own.starts_with(marks))
}

/// A fence whose content is Markdown.
struct Open {
    marks: String,
    end: Vec<String>,
}

struct Rewriter<'a, 'b> {
    lines: VecDeque<Line<'a>>,
    out: Vec<Line<'a>>,
    open: Vec<Open>,
    /// The id that a target has for the next block.
    label: Option<String>,
    dialect: Dialect,
    builder: &'b mut Builder,
}

pub fn rewrite<'a>(lines: Vec<Line<'a>>, dialect: Dialect, builder: &mut Builder) -> Vec<Line<'a>> {
    let mut scanner = Scanner::default();
    let is_myst = |line: &Line| {
        let was_fenced = scanner.is_fenced();
        scanner.kind(line) != Kind::Indented && !was_fenced && is_sign(line.split().1)
    };
    if !lines.iter().any(is_myst) {
        return lines;
    }
    let mut scanner = Scanner::default();
    let mut rewriter =
        Rewriter { lines: lines.into(), out: Vec::new(), open: Vec::new(), label: None, dialect, builder };
    while let Some(line) = rewriter.lines.pop_front() {
        let was_fenced = scanner.is_fenced();
        if scanner.kind(&line) != Kind::Indented && !was_fenced && rewriter.take(&line) {
            scanner.leave_fence();
        } else {
            rewriter.out.push(line);
        }
    }
    rewriter.out
}

impl Rewriter<'_, '_> {
    /// Puts out what stands for the line, and tells whether it is MyST's.
    fn take(&mut self, line: &Line) -> bool {
        let content = line.split().1;
        let is_chunk = |marks: &str, name| self.dialect.pandoc && !marks.starts_with(':') && !is_known(name);
        if let Some(open) = self.open.pop_if(|open| closes(&open.marks, line)) {
            self.out.extend(line.replaced(open.end));
        } else if let Some((marks, name, argument)) = head(content).filter(|it| !is_chunk(it.0, it.1)) {
            self.directive(line, marks, name, argument);
        } else if let Some(label) = target(content) {
            self.target(line, label_id(label));
        } else if content.starts_with('#') && self.label.is_some() {
            self.heading(line);
        } else if content == "+++" || content.starts_with("+++ {") {
            self.out.extend(line.replaced([""]));
        } else if !line.text.starts_with('%') || line.text.starts_with("%%") {
            if fence(content).is_some_and(|(marks, info)| marks.starts_with(':') && holds_blocks(info)) {
                self.open.push(Open { marks: ":::".into(), end: vec![":::".into()] });
            }
            return false;
        }
        true
    }

    fn target(&mut self, line: &Line, id: String) {
        let next = self.lines.iter().map(|next| next.split().1).find(|next| !next.is_empty()).unwrap_or("");
        let is_heading = next.starts_with('#') && next.trim_start_matches('#').starts_with(' ');
        let takes_id = |(_, name, _)| matches!(name, "figure" | "table" | "math");
        if (is_heading && !next.ends_with(['}', '#'])) || head(next).is_some_and(takes_id) {
            self.label = Some(id);
        } else {
            self.out.extend(line.replaced(["", &format!("<a id=\"{id}\"></a>"), ""]));
        }
    }

    /// A heading keeps the anchor that it would have without its label.
    fn heading(&mut self, line: &Line) {
        let (id, content) = (self.label.take().unwrap_or_default(), line.split().1);
        let (marks, words) = content.split_once(' ').unwrap_or((content, ""));
        let own = Some(anchor_of(words.trim())).filter(|own| *own != id);
        let anchor = own.map(|own| format!("<a id=\"{own}\"></a>")).unwrap_or_default();
        self.out.extend(line.replaced([format!("{marks} {anchor}{words} {{#{id}}}")]));
    }

    /// Takes the `:key: value` lines that come next, or the keys between lines of `---`.
    fn options(&mut self) -> Vec<(String, String)> {
        let is_rule = |line: &Line| line.text.trim_matches([' ', '>']) == "---";
        let between = self.lines.front().filter(|first| is_rule(first));
        let between = between.and_then(|_| self.lines.iter().skip(1).take(LONGEST).position(is_rule));
        let is_option = |line: &&Line| {
            let pair = line.split().1.strip_prefix(':').and_then(|rest| rest.split_once(':'));
            pair.is_some_and(|(key, value)| {
                crate::attributes::is_name(key) && (value.is_empty() || value.starts_with(' '))
            })
        };
        let count = between.map_or_else(|| self.lines.iter().take_while(is_option).count(), |it| it + 2);
        let mut options: Vec<(String, String)> = Vec::new();
        for line in self.lines.drain(..count).filter(|line| !is_rule(line)) {
            let content = line.split().1.trim_start_matches(':');
            match (content.split_once(':').filter(|(key, _)| !key.contains(' ')), options.last_mut()) {
                (Some((key, value)), _) => {
                    options.push((key.into(), value.trim_matches([' ', '|', '>', '"']).into()))
                }
                (None, Some((_, value))) => value.extend([" ", content]),
                (None, None) => {}
            }
        }
        options
    }

    fn directive(&mut self, line: &Line, marks: &str, name: &str, argument: &str) {
        let mut options = self.options();
        if let Some(id) = self.label.take() {
            options.push(("name".into(), id));
        }
        let setting = Directive { marks, name, argument, options }.setting();
        if let Some((syntax, result)) = setting.warning {
            self.builder.here = line.location(&self.builder.here);
            warn(self.builder, syntax, &format!("{{{name}}}"), result);
        }
        self.out.extend(line.replaced(setting.start));
        if setting.body == Body::Markdown {
            return self.open.push(Open { marks: marks.into(), end: setting.end });
        }
        let column = width(line.split().0);
        let is_last = |inner: &Line| closes(marks, inner) && width(inner.split().0) < column + 4;
        while let Some(inner) = self.lines.pop_front().filter(|inner| !is_last(inner)) {
            self.out.extend((setting.body == Body::Literal).then_some(inner));
        }
        let margin = line.margin();
        self.out.extend(setting.end.iter().map(|end| line.with([&margin, end.as_str()].concat())));
    }
}
