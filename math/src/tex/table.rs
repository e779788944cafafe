//! The alignment, spacing and rules of each kind of environment, as CSS on the cells of an `mtable`.

use std::ops::Range;

use crate::mathml::{DASHED, SOLID};
use crate::tree::Element;

/// LaTeX's `\jot`, between the lines of a display.
const JOT: &str = "0.3em";

/// LaTeX's `\arraycolsep`, on each side of a column.
const COLUMN_PADDING: &str = "0.5em";

pub(super) enum Shape {
    /// Lines outside any environment: none at all if there is one cell, else aligned or gathered.
    Implicit,
    /// Pairs of columns, with a gap between pairs.
    Aligned {
        gap: &'static str,
    },
    Gathered,
    Eqnarray,
    Multline,
    Matrix {
        align: &'static str,
        small: bool,
    },
    Array {
        columns: Columns,
        display: bool,
    },
    Stack(Columns),
    Cases {
        display: bool,
    },
}

impl Shape {
    pub fn is_operand_before(&self, column: usize) -> bool {
        matches!(self, Self::Implicit | Self::Aligned { .. } | Self::Eqnarray) && column % 2 == 1
            || matches!(self, Self::Multline)
    }

    pub fn is_operand_after(&self, column: usize) -> bool {
        matches!(self, Self::Eqnarray) && column == 1
    }
}

#[derive(Default)]
pub(super) struct Line {
    pub cells: Vec<Cell>,
    pub is_blank: bool,
    /// The rules above it, by the columns that they cover.
    pub rules: Vec<(Range<usize>, &'static str)>,
    /// Extra space below it.
    pub skip: Option<String>,
}

/// What `\multicolumn` says.
#[derive(Default)]
pub(super) struct Cell {
    pub span: Option<usize>,
    pub columns: Option<Columns>,
}

/// What stands before, between or after columns.
#[derive(Clone, Copy, Default)]
struct Gap {
    rule: Option<&'static str>,
    /// Whether `@{}` takes the space away.
    closed: bool,
}

/// The template of an `array`. It has one more gap than columns.
pub(super) struct Columns {
    alignments: Vec<&'static str>,
    gaps: Vec<Gap>,
}

impl Columns {
    pub fn parse(template: &str) -> Option<Self> {
        let mut columns = Self { alignments: Vec::new(), gaps: vec![Gap::default()] };
        columns.extend(template, true).map(|()| columns)
    }

    fn extend(&mut self, template: &str, may_repeat: bool) -> Option<()> {
        let mut rest = template;
        while let Some(c) = rest.chars().next() {
            rest = &rest[c.len_utf8()..];
            let gap = self.gaps.last_mut()?;
            match c {
                ' ' => {}
                '|' => gap.rule = Some(SOLID),
                ':' => gap.rule = Some(DASHED),
                // Only spaces may be inserted: text would be lost.
                '@' => {
                    gap.closed =
                        group(&mut rest).filter(|text| text.is_empty() || text.starts_with('\\'))?.is_empty()
                }
                '>' | '<' => _ = group(&mut rest).filter(|text| text.starts_with('\\'))?,
                '*' if may_repeat => {
                    let count =
                        group(&mut rest)?.trim().parse().ok().filter(|&count: &usize| count <= 100)?;
                    let repeated = group(&mut rest).filter(|text| (1..20).contains(&text.trim().len()))?;
                    (0..count).try_for_each(|_| self.extend(repeated.trim(), false))?;
                }
                'l' => self.push("left")?,
                'c' => self.push("center")?,
                'r' => self.push("right")?,
                'p' | 'm' | 'b' => group(&mut rest).and_then(|_| self.push("left"))?,
                _ => return None,
            }
        }
        Some(())
    }

    fn push(&mut self, alignment: &'static str) -> Option<()> {
        self.alignments.push(alignment);
        self.gaps.push(Gap::default());
        (self.alignments.len() < 1000).then_some(())
    }

    pub fn into_first(self) -> Self {
        Self { alignments: vec![self.alignment(0)], gaps: self.gaps.iter().take(2).copied().collect() }
    }

    fn alignment(&self, column: usize) -> &'static str {
        self.alignments.get(column).copied().unwrap_or("center")
    }

    fn style(&self, column: usize, cell: &mut Element) {
        cell.style.set("text-align", self.alignment(column));
        let gap = |index: usize| self.gaps.get(index).copied().unwrap_or_default();
        for (gap, padding) in [(gap(column), "padding-left"), (gap(column + 1), "padding-right")] {
            cell.style.set(padding, if gap.closed { "0" } else { COLUMN_PADDING });
        }
        let rules =
            [(gap(0).rule.filter(|_| column == 0), "border-left"), (gap(column + 1).rule, "border-right")];
        for (rule, border) in rules {
            if let Some(rule) = rule {
                cell.style.set(border, rule);
            }
        }
    }
}

/// Takes one character, or what is between braces, from the front of `rest`.
fn group<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = rest.trim_start();
    let mut depth = 0;
    let (index, last) = text.char_indices().find(|&(_, c)| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth <= 0
    })?;
    *rest = &text[index + last.len_utf8()..];
    Some(if index == 0 { &text[..last.len_utf8()] } else { &text[1..index] })
}

fn width(shape: &Shape, lines: &[Line]) -> usize {
    let declared = if let Shape::Array { columns, .. } = shape { columns.alignments.len() } else { 0 };
    lines.iter().map(|line| line.cells.len()).fold(declared, usize::max)
}

/// How many cells, at most, [`build`] adds to short lines so that their rules run on.
pub(super) fn filler_cells(shape: &Shape, lines: &[Line]) -> usize {
    let width = width(shape, lines);
    lines.iter().filter(|line| !line.rules.is_empty()).map(|line| width - line.cells.len()).sum()
}

/// The table, with empty cells. It is named `mrow` if it is no more than its one cell.
pub(super) fn build(shape: Shape, mut lines: Vec<Line>) -> Element {
    let rules_below = lines.pop_if(|line| line.is_blank).map(|line| line.rules).unwrap_or_default();
    let width = width(&shape, &lines);
    let mut table = Element::new("mtable", Vec::new());
    let shape = match shape {
        Shape::Implicit if lines.len() <= 1 && width <= 1 => return Element::empty_row(),
        Shape::Implicit if width > 1 => Shape::Aligned { gap: "2em" },
        Shape::Implicit => Shape::Gathered,
        shape => shape,
    };
    describe(&shape, &mut table);

    for (y, line) in lines.iter().enumerate() {
        let below = if y + 1 == lines.len() { rules_below.as_slice() } else { &[] };
        table.children.push(row(&shape, line, Place { x: 0, y, width, height: lines.len() }, below));
    }
    table
}

fn describe(shape: &Shape, table: &mut Element) {
    match shape {
        Shape::Matrix { small: true, .. } | Shape::Stack(_) => table.attributes.set("scriptlevel", "1"),
        Shape::Matrix { .. } | Shape::Array { display: false, .. } | Shape::Cases { display: false } => {}
        _ => table.attributes.set("displaystyle", "true"),
    }
    match shape {
        Shape::Matrix { .. } => table.attributes.set("intent", ":matrix"),
        Shape::Cases { .. } => table.attributes.set("intent", ":piecewise"),
        Shape::Array { .. } => {}
        _ => table.attributes.set("intent", ":lines"),
    }
}

#[derive(Clone, Copy)]
struct Place {
    x: usize,
    y: usize,
    width: usize,
    height: usize,
}

fn row(
    shape: &Shape,
    line: &Line,
    mut place: Place,
    rules_below: &[(Range<usize>, &'static str)],
) -> Element {
    let mut row = Element::new("mtr", Vec::new());
    if let Some(skip) = &line.skip {
        row.style.set("margin-bottom", skip);
    }
    let mut cells = line.cells.iter();
    let is_ruled = !line.rules.is_empty() || !rules_below.is_empty();
    // A rule runs on under the cells that a short line leaves out.
    let filler = Cell::default();
    while let Some(given) = cells.next().or((is_ruled && place.x < place.width).then_some(&filler)) {
        let mut cell = Element::new("mtd", Vec::new());
        match (&given.columns, shape) {
            (Some(columns), Shape::Array { .. }) => columns.style(0, &mut cell),
            (Some(columns), _) => cell.style.set("text-align", columns.alignment(0)),
            (None, _) => style_cell(shape, place, &mut cell),
        }

        if let Some(gap) = line_gap(shape).filter(|_| place.y + 1 < place.height) {
            cell.style.set("padding-bottom", gap);
        }
        for (rules, border) in [(line.rules.as_slice(), "border-top"), (rules_below, "border-bottom")] {
            if let Some((_, rule)) = rules.iter().find(|(columns, _)| columns.contains(&place.x)) {
                cell.style.set(border, *rule);
            }
        }
        let span = given.span.unwrap_or(1).min(place.width.saturating_sub(place.x)).max(1);
        if span > 1 {
            cell.attributes.set("columnspan", span.to_string());
        }
        place.x += span;
        row.children.push(cell);
    }
    row
}

fn line_gap(shape: &Shape) -> Option<&'static str> {
    match shape {
        Shape::Matrix { .. } | Shape::Stack(_) | Shape::Array { display: false, .. } => None,
        // An `\arraystretch` of 1.2.
        Shape::Cases { display: false } => Some("0.24em"),
        _ => Some(JOT),
    }
}

fn style_cell(shape: &Shape, place: Place, cell: &mut Element) {
    let between = |gap| if place.x == 0 { "0" } else { gap };
    let (alignment, left, right) = match shape {
        Shape::Array { columns, .. } => return columns.style(place.x, cell),
        Shape::Aligned { gap } if place.x.is_multiple_of(2) => ("right", between(gap), "0"),
        Shape::Aligned { .. } => ("left", "0", "0"),
        Shape::Eqnarray => (["right", "center", "left"][place.x.min(2)], "0", "0"),
        Shape::Multline if place.height > 1 && place.y == 0 => ("left", "0", "4em"),
        Shape::Multline if place.height > 1 && place.y + 1 == place.height => ("right", "4em", "0"),
        Shape::Implicit | Shape::Gathered | Shape::Multline => ("center", between("1em"), "0"),
        Shape::Matrix { align, small: false } => (*align, between("1em"), "0"),
        Shape::Matrix { align, small: true } => (*align, "0.2em", "0.2em"),
        Shape::Stack(columns) => (columns.alignment(place.x), between("0.4em"), "0"),
        Shape::Cases { .. } => ("left", between("1em"), "0"),
    };
    cell.style.set("text-align", alignment);
    cell.style.set("padding-left", left);
    cell.style.set("padding-right", right);
}
