//! Code blocks: one element and one paragraph for each line.

use reglet_model::Color;
use reglet_model::document::{Align, CodeBlock, Direction};
use reglet_model::length::Sp;
use reglet_syntax::Class;

use super::Composer;
use crate::linebreak::INFINITE_PENALTY;
use crate::structure::Role;
use crate::style::keys::SyntaxColors;
use crate::text::{Look, Object};

const TAB: usize = 4;
/// For a page break between two lines of code. One beside a blank line is free.
const LINE_PENALTY: i32 = 400;
/// For a page break that leaves fewer than [`FEW_LINES`] on either side.
const STUB_PENALTY: i32 = 2500;
const FEW_LINES: usize = 4;

/// The penalty for a page break above a line.
fn break_penalty(lines: &[&str], index: usize) -> i32 {
    match index.min(lines.len() - index) {
        0 | 1 => INFINITE_PENALTY,
        2..FEW_LINES => STUB_PENALTY,
        _ if lines[index - 1].trim().is_empty() => 0,
        _ => LINE_PENALTY,
    }
}

fn color(class: Class, colors: &SyntaxColors) -> Color {
    match class {
        Class::Comment => colors.comment,
        Class::Keyword => colors.keyword,
        Class::String => colors.string,
        Class::Number => colors.number,
        Class::Function => colors.function,
        Class::Type => colors.r#type,
        Class::Attribute => colors.attribute,
        Class::Inserted => colors.inserted,
        Class::Deleted => colors.deleted,
    }
}

fn expand_tabs(text: &str) -> String {
    let (mut expanded, mut column) = (String::with_capacity(text.len()), 0);
    for c in text.chars().filter(|&c| c != '\r') {
        let (c, count) = if c == '\t' { (' ', TAB - column % TAB) } else { (c, 1) };
        expanded.extend(std::iter::repeat_n(c, count));
        column = if c == '\n' { 0 } else { column + count };
    }
    expanded
}

impl Composer<'_, '_> {
    pub(super) fn code(&mut self, code: &CodeBlock) {
        self.flush_run_in();
        let outer = self.enter_language(None, Some(Direction::Ltr));
        let text = expand_tabs(&code.text);
        self.restyle(Look::set_code);
        self.set_align(Align::Start);
        let params = self.galley.params_mut();
        params.runt_penalty = 0;
        let penalties = &mut params.penalties;
        (penalties.club, penalties.widow, penalties.interline) = (Vec::new(), Vec::new(), 2 * LINE_PENALTY);
        let cell = self.measurer().text_width("0", &self.scope.format).max(1);
        self.fit_code(&text, cell);

        let language =
            code.language.as_deref().filter(|_| self.style.code.highlight && !self.targets.is_survey);
        let classes =
            language.map(|language| self.setup.highlighter.classify(language, &text)).unwrap_or_default();
        let (mut classes, mut start) = (classes.into_iter().peekable(), 0);
        let (lines, block) = (Vec::from_iter(text.split('\n')), self.location.clone());
        for (index, line) in lines.iter().enumerate() {
            if index > 0 {
                self.galley.add_gap(self.galley.params.interpar_vspace, Some(break_penalty(&lines, index)));
            }
            self.location = block.line().map_or(block.clone(), |first| block.at(first + 1 + index as u32, 1));
            let end = start + line.len();
            let spans = std::iter::from_fn(|| classes.next_if(|(range, _)| range.end <= end));
            self.code_line(line, spans.map(|(range, class)| (range.start - start..range.end - start, class)));
            start = end + 1;
        }
        self.leave_language(outer);
    }

    /// Code that is only a little too wide is set smaller, since wrapping would spoil its alignment.
    fn fit_code(&mut self, text: &str, cell: Sp) {
        let widest = text.lines().map(|line| line.trim_end().chars().count()).max().unwrap_or(0) as Sp * cell;
        let measure = self.galley.measure();
        if widest > measure && widest * 80 <= measure * 100 {
            self.restyle(|look| look.size = look.size * measure / widest - 16);
        }
    }

    fn code_line(&mut self, line: &str, spans: impl Iterator<Item = (std::ops::Range<usize>, Class)>) {
        let (depth, plain) = (self.tree.depth(), self.scope.format.clone());
        let element = self.tree.open("codeline", Role::Sub);
        self.tree.keep(element);
        // What is wrapped hangs a little deeper than its line's own indentation.
        let (cell, measure) = (plain.look.size * 3 / 5, self.galley.measure());
        let may_wrap = line.len() as Sp * cell > measure * 9 / 10;
        // Spaces that nobody can see must not be what makes a line wrap.
        let line = if may_wrap { line.trim_end_matches(' ') } else { line };
        if may_wrap {
            let indent = (line.len() - line.trim_start_matches(' ').len() + 2) as Sp * cell;
            self.galley.shape_next(vec![(0, 0), (indent.min(measure / 2), 0)]);
        }
        self.bare_paragraph(|this| {
            let mut done = 0;
            for (range, class) in spans {
                let range = range.start.min(line.len())..range.end.min(line.len());
                this.verbatim(&line[done..range.start]);
                let color = color(class, &this.style.code.colors);
                this.restyle(|look| look.color = color);
                this.verbatim(&line[range.clone()]);
                (done, this.scope.format) = (range.end, plain.clone());
            }
            this.verbatim(&line[done..]);
            if this.line.is_empty() {
                this.space(Object::empty_box(0));
            }
        });
        self.tree.close_to(depth);
    }
}
