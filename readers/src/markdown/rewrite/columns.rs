//! What pandoc lays out with spaces: simple and multi-line tables, and line blocks.

use super::line::Line;
use super::scan::{Kind, Scanner};

fn is_dashes(line: &Line) -> bool {
    line.text.contains("---") && line.text.bytes().all(|byte| matches!(byte, b'-' | b' '))
}

/// Where each run of dashes starts and ends, if there are several.
fn columns(line: &Line) -> Option<Vec<(usize, usize)>> {
    let offset = |run: &str| run.as_ptr().addr() - line.text.as_ptr().addr();
    let runs = is_dashes(line).then(|| line.text.split_whitespace())?;
    let runs: Vec<_> = runs.map(|run| (offset(run), offset(run) + run.len())).collect();
    (runs.len() > 1 && runs.len() <= MOST_COLUMNS).then_some(runs)
}

/// Each row gets a cell for every column, however short it is.
const MOST_COLUMNS: usize = 64;
/// The most lines that the head of a multi-line table has, and its body.
const LONGEST: (usize, usize) = (5, 1000);

pub fn rewrite(lines: Vec<Line>) -> Vec<Line> {
    let (mut scanner, mut out, mut at) = (Scanner::default(), Vec::new(), 0);
    while let Some(line) = lines.get(at) {
        let starts_block =
            scanner.kind(line) == Kind::Text && !line.is_blank() && (at == 0 || lines[at - 1].is_blank());
        let rest = &lines[at..];
        let found =
            starts_block.then(|| multiline(rest).or_else(|| simple(rest)).or_else(|| line_block(rest)));
        let (replacement, count) = found.flatten().unwrap_or_else(|| (vec![line.clone()], 1));
        out.extend(replacement);
        at += count;
    }
    out
}

/// The new lines, and the number of those that they replace.
type Found<'a> = Option<(Vec<Line<'a>>, usize)>;

fn simple<'a>(lines: &[Line<'a>]) -> Found<'a> {
    let rule = lines.iter().take(2).position(|line| columns(line).is_some())?;
    let count = lines.iter().take_while(|line| !line.is_blank()).count();
    let rows =
        lines.get(rule + 1..count).filter(|rows| !rows.is_empty())?.chunks(1).filter(|it| !is_dashes(&it[0]));
    Some((table(&lines[..rule], &lines[rule], rows)?, count))
}

fn multiline<'a>(lines: &[Line<'a>]) -> Found<'a> {
    let head = lines[1..].iter().take(LONGEST.0).take_while(|line| is_dashes(&lines[0]) && !line.is_blank());
    let rule = 1 + head.into_iter().position(is_dashes).filter(|&length| length > 0)?;
    columns(&lines[rule]).filter(|_| lines.get(rule + 1).is_some_and(|line| !line.is_blank()))?;
    let end = rule + 1 + lines[rule + 1..].iter().take(LONGEST.1).position(is_dashes)?;
    let rows = lines[rule + 1..end].split(Line::is_blank).filter(|row| !row.is_empty());
    Some((table(&lines[1..rule], &lines[rule], rows)?, end + 1))
}

/// A pipe table. A column is aligned as its head is over its dashes.
fn table<'a, 'b: 'a>(
    head: &[Line],
    rule: &Line,
    rows: impl Iterator<Item = &'a [Line<'b>]>,
) -> Option<Vec<Line<'static>>> {
    let columns = columns(rule)?;
    let row = |lines: &[Line]| {
        let mut cells = vec![String::new(); columns.len()];
        for line in lines {
            for (column, c) in line.text.chars().chain([' ']).enumerate() {
                let cell =
                    &mut cells[columns.partition_point(|&(start, _)| start <= column).saturating_sub(1)];
                cell.extend((c == '|').then_some('\\').into_iter().chain([c]));
            }
            for cell in cells.iter_mut() {
                cell.push(' ');
            }
        }
        lines.first().unwrap_or(rule).with(format!("|{}|", cells.join("|")))
    };
    let first: Vec<char> = head.first().map(|line| line.text.chars().collect()).unwrap_or_default();
    let is_flush = |column: usize| first.is_empty() || first.get(column).is_some_and(|c| *c != ' ');
    let aligns = columns.iter().map(|&(start, end)| match (is_flush(start), is_flush(end - 1)) {
        (true, _) => "---|",
        (false, true) => "--:|",
        (false, false) => ":-:|",
    });
    let mut out = vec![row(head), rule.with(format!("|{}", aligns.collect::<String>()))];
    out.extend(rows.map(row));
    Some(out)
}

fn line_block<'a>(lines: &[Line<'a>]) -> Found<'a> {
    let block = &lines[..lines.iter().take_while(|line| !line.is_blank()).count()];
    let is_verse =
        |line: &Line| (line.text == "|" || line.text.starts_with("| ")) && !line.text[1..].contains('|');
    let verse = |line: &Line| {
        let text = line.text.get(2..).unwrap_or("");
        line.with("\u{a0}".repeat(text.len() - text.trim_start().len()) + text.trim_start())
    };
    block.iter().all(is_verse).then(|| {
        let (open, close) = (lines[0].with("::: verse"), block[block.len() - 1].with(":::"));
        ([open].into_iter().chain(block.iter().map(verse)).chain([close]).collect(), block.len())
    })
}
