//! Source code: within a line, or as the body of `verbatim`, with one element and one paragraph for each line.

use reglet_model::Color;
use reglet_model::document::{Align, CodeBlock, Direction};
use reglet_model::length::Sp;
use reglet_style::keys::SyntaxColors;
use reglet_style::role::Role;
use reglet_syntax::Class;

use crate::compose::kernel::Composer;
use crate::linebreak::INFINITE_PENALTY;
use crate::look::Look;
use crate::record::Object;

const TAB: usize = 4;
/// For a page break between two lines of code. One beside a blank line is free.
const LINE_PENALTY: i32 = 400;
/// A page break that leaves fewer lines than this on either side is avoided.
const FEW_LINES: usize = 4;

fn add_gap_above(composer: &mut Composer, lines: &[&str], index: usize) {
    let (galley, left_alone) = (&mut composer.galley, index.min(lines.len() - index));
    let penalty = match left_alone {
        0 | 1 => INFINITE_PENALTY,
        _ if lines[index - 1].trim().is_empty() => 0,
        _ => LINE_PENALTY,
    };
    galley.add_gap(galley.params.interpar_vspace, Some(penalty));
    galley.pending.is_avoided = left_alone < FEW_LINES;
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

pub fn inline_code(composer: &mut Composer, text: &str) {
    composer.element(|composer| {
        let font = &composer.style.code.font;
        composer.tree.open_standard(Role::Code);
        composer.restyle(|look| {
            look.set_code();
            look.set(font);
        });
        composer.left_to_right(|composer| composer.verbatim(text));
    });
}

pub fn lines(composer: &mut Composer, code: &CodeBlock) {
    composer.flush_run_in();
    composer.in_language(None, Some(Direction::Ltr), |composer| set_lines(composer, code));
}

fn set_lines(composer: &mut Composer, code: &CodeBlock) {
    let text = expand_tabs(&code.text);
    composer.restyle(Look::set_code);
    composer.set_align(Align::Start);
    let params = composer.galley.params_mut();
    params.runt_penalty = 0;
    let penalties = &mut params.penalties;
    (penalties.club, penalties.widow, penalties.interline) = (Vec::new(), Vec::new(), 2 * LINE_PENALTY);
    let cell = composer.text_width("0").max(1);
    fit_code(composer, &text, cell);

    let language =
        code.language.as_deref().filter(|_| composer.style.code.highlight && !composer.targets.is_survey());
    let classes =
        language.map(|language| composer.setup.highlighter.classify(language, &text)).unwrap_or_default();
    let (mut classes, mut start) = (classes.into_iter().peekable(), 0);
    let (lines, block) = (Vec::from_iter(text.split('\n')), composer.location.clone());
    for (index, line) in lines.iter().enumerate() {
        if index > 0 {
            add_gap_above(composer, &lines, index);
        }
        composer.location = block.line().map_or(block.clone(), |first| block.at(first + 1 + index as u32, 1));
        let end = start + line.len();
        let spans = std::iter::from_fn(|| classes.next_if(|(range, _)| range.end <= end));
        code_line(
            composer,
            line,
            spans.map(|(range, class)| (range.start - start..range.end - start, class)),
        );
        start = end + 1;
    }
}

/// Code that is only a little too wide is set smaller, since wrapping would spoil its alignment.
fn fit_code(composer: &mut Composer, text: &str, cell: Sp) {
    let widest = text.lines().map(|line| line.trim_end().chars().count()).max().unwrap_or(0) as Sp * cell;
    let measure = composer.galley.measure();
    if widest > measure && widest * 80 <= measure * 100 {
        composer.restyle(|look| look.size = look.size * measure / widest - 16);
    }
}

fn code_line(
    composer: &mut Composer,
    line: &str,
    spans: impl Iterator<Item = (std::ops::Range<usize>, Class)>,
) {
    let (depth, plain) = (composer.tree.depth(), composer.scope.format.clone());
    let element = composer.tree.open("codeline", Role::Sub);
    composer.tree.keep(element);
    // What is wrapped hangs a little deeper than its line's own indentation.
    let (cell, measure) = (plain.look.size * 3 / 5, composer.galley.measure());
    let may_wrap = line.len() as Sp * cell > measure * 9 / 10;
    // Spaces that nobody can see must not be what makes a line wrap.
    let line = if may_wrap { line.trim_end_matches(' ') } else { line };
    if may_wrap {
        let indent = (line.len() - line.trim_start_matches(' ').len() + 2) as Sp * cell;
        composer.galley.hang_next(indent.min(measure / 2), false);
    }
    composer.bare_paragraph(|composer| {
        let mut done = 0;
        for (range, class) in spans {
            let range = range.start.min(line.len())..range.end.min(line.len());
            composer.verbatim(&line[done..range.start]);
            let color = color(class, &composer.style.code.colors);
            composer.restyle(|look| look.color = color);
            composer.verbatim(&line[range.clone()]);
            (done, composer.scope.format) = (range.end, plain.clone());
        }
        composer.verbatim(&line[done..]);
        if composer.line.is_empty() {
            composer.unread(Object::empty_box(0));
        }
    });
    composer.tree.close_to(depth);
}
