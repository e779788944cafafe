//! Pandoc's grid tables, which become HTML tables with Markdown in their cells.

use super::line::Line;
use super::scan::{Kind, Scanner};
use crate::build::Builder;

fn is_border(text: &str) -> bool {
    let text = text.trim_end();
    text.len() > 4
        && text.starts_with('+')
        && text.ends_with('+')
        && text.bytes().all(|it| b"+-=:".contains(&it))
}

pub fn as_html<'a>(lines: Vec<Line<'a>>, builder: &mut Builder) -> Vec<Line<'a>> {
    let (mut scanner, mut out) = (Scanner::default(), Vec::new());
    let mut lines = lines.into_iter().peekable();
    while let Some(line) = lines.next() {
        if scanner.kind(&line) != Kind::Text || !is_border(&line.text) {
            out.push(line);
            continue;
        }
        let mut grid = vec![line];
        grid.extend(std::iter::from_fn(|| lines.next_if(|line| line.text.starts_with(['+', '|']))));
        if grid.len() < 3 {
            out.extend(grid);
        } else if let Some(table) = table(&grid) {
            out.extend(table);
        } else {
            builder.here = builder.here.at(u32::try_from(grid[0].origin.line).unwrap_or(u32::MAX), 1);
            let message = "this grid table has merged or uneven cells, and is set as it is typed";
            builder.warn(
                "raw-content",
                message,
                "write it as an HTML table, or convert the file with pandoc",
            );
            let fence = grid[0].with("~~~");
            out.extend([fence.clone()].into_iter().chain(grid).chain([fence]));
        }
    }
    out
}

/// Nothing unless every line has all the columns.
fn table(grid: &[Line]) -> Option<Vec<Line<'static>>> {
    let corners: Vec<usize> = grid[0].text.match_indices('+').map(|(at, _)| at).collect();
    let head_end = grid.iter().position(|line| is_border(&line.text) && line.text.contains('='));
    let rule = &grid[head_end.unwrap_or(0)].text;
    let aligns: Vec<&str> = rule.split('+').skip(1).map(alignment).collect();
    let (mut out, mut row) = (vec![grid[0].with(""), grid[0].with("<table>")], Vec::new());
    for (index, line) in grid.iter().enumerate().skip(1) {
        if !is_border(&line.text) {
            row.push((line, cells(&line.text, &corners)?));
            continue;
        }
        let tag = if head_end.is_some_and(|end| index <= end) { "th" } else { "td" };
        out.push(line.with("<tr>"));
        for column in 0..row.first().map_or(0, |(_, cells)| cells.len()) {
            out.extend([line.with(format!("<{tag}{}>", aligns.get(column)?)), line.with("")]);
            let texts = || row.iter().map(|(line, cells)| (line, cells[column].trim_end()));
            let indents = texts().filter(|(_, text)| !text.is_empty()).map(|(_, it)| super::line::indent(it));
            let indent = indents.min().unwrap_or(0);
            out.extend(texts().map(|(line, text)| line.with(super::line::dedent(text, indent))));
            out.push(line.with(""));
        }
        row.clear();
    }
    let last = grid.last()?;
    out.extend([last.with("</table>"), last.with("")]);
    row.is_empty().then_some(out)
}

fn alignment(rule: &str) -> &'static str {
    match (rule.starts_with(':'), rule.ends_with(':')) {
        (true, true) => " align=center",
        (false, true) => " align=right",
        _ => "",
    }
}

/// The cells under the corners, or between the pipes if wide characters have moved those.
fn cells<'a>(text: &'a str, corners: &[usize]) -> Option<Vec<&'a str>> {
    let pipes: Vec<(usize, usize)> = text
        .char_indices()
        .enumerate()
        .filter(|(_, (_, c))| *c == '|')
        .map(|(column, (at, _))| (column, at))
        .collect();
    let is_edge = |column: &usize| pipes.len() == corners.len() || corners.binary_search(column).is_ok();
    let edges: Vec<usize> = pipes.iter().filter(|(column, _)| is_edge(column)).map(|&(_, at)| at).collect();
    let is_whole =
        edges.len() == corners.len() && edges.last().is_some_and(|&at| text[at + 1..].trim().is_empty());
    is_whole.then(|| edges.windows(2).map(|pair| &text[pair[0] + 1..pair[1]]).collect())
}
