//! Matrices, arrays and aligned lines.

use reglet_model::length::Sp;

use super::frame::Frame;
use super::{Style, Typesetter};
use crate::tree::{Element, Role};

/// The height and depth of LaTeX's strut, in thousandths of an em, and of the smaller one in scripts.
const STRUT: (Sp, Sp) = (840, 360);
const SCRIPT_STRUT: (Sp, Sp) = (650, 200);

/// What keeps the ink of a tall row off the next row or rule, on each side.
const CLEARANCE: Sp = 90;

/// The padding between columns where none is given, on each side.
const COLUMN_PADDING: Sp = 450;

/// The most columns or rows that a cell covers.
const MAX_SPAN: usize = 1000;

struct Cell<'a> {
    element: &'a Element,
    frame: Frame,
    column: usize,
    span: usize,
    /// At the left, right, top and bottom.
    padding: [Sp; 4],
}

impl Cell<'_> {
    fn width(&self) -> Sp {
        self.padding[0] + self.frame.width + self.padding[1]
    }
}

struct Line<'a> {
    cells: Vec<Cell<'a>>,
    height: Sp,
    depth: Sp,
}

impl Typesetter<'_> {
    pub(super) fn table(&self, table: &Element, style: Style) -> Frame {
        // For each column, the first row that is not covered by a cell above.
        let mut free_from = Vec::new();
        let mut lines = Vec::new();
        for (y, row) in table.children.iter().enumerate() {
            let style = self.restyle(row, style);
            let cells = self.cells(row, y, &mut free_from, style);
            lines.push(self.line_of(row, cells, style));
        }
        let starts = column_starts(&lines);
        let total: Sp = lines.iter().map(|line| line.height + line.depth).sum();
        let mut top = self.scale(self.font.constants.axis_height, style) + total / 2;
        let mut frame =
            Frame { height: top, depth: total - top, ..Frame::blank(starts.last().copied().unwrap_or(0)) };
        for line in lines {
            let (baseline, bottom) = (top - line.height, top - line.height - line.depth);
            if table.role == Some(Role::Lines) {
                frame.baselines.push(baseline);
            }
            for cell in line.cells {
                let (left, right) = (starts[cell.column], starts[cell.column + cell.span]);
                self.paint(cell.element, [left, right, top, bottom], &mut frame, style);
                let spare = match cell.element.style.get("text-align") {
                    Some("left" | "start") => 0,
                    Some("right" | "end") => right - left - cell.width(),
                    _ => (right - left - cell.width()) / 2,
                };
                frame.place(cell.frame, left + cell.padding[0] + spare, baseline);
            }
            top = bottom;
        }
        frame
    }

    fn cells<'a>(
        &self,
        row: &'a Element,
        y: usize,
        free_from: &mut Vec<usize>,
        style: Style,
    ) -> Vec<Cell<'a>> {
        let mut cells = Vec::new();
        let mut column = 0;
        for (index, element) in row.children.iter().enumerate() {
            while free_from.get(column).is_some_and(|&free| free > y) {
                column += 1;
            }
            let span = element.column_span().min(MAX_SPAN.saturating_sub(column)).max(1);
            let rows = element
                .attributes
                .get("rowspan")
                .and_then(|rows| rows.parse().ok())
                .unwrap_or(1)
                .min(MAX_SPAN);
            if rows > 1 && column < MAX_SPAN {
                free_from.resize(free_from.len().max(column + span), 0);
                free_from[column..column + span].fill(y + rows);
            }
            let style = self.restyle(element, style);
            let [left, right, top, bottom] = self.padding(element, style);
            let inner = |is_inner| if is_inner { self.em(COLUMN_PADDING, style) } else { 0 };
            let (left, right) =
                (left.unwrap_or(inner(column > 0)), right.unwrap_or(inner(index + 1 < row.children.len())));
            let padding = [left, right, top.unwrap_or(0), bottom.unwrap_or(0)];
            cells.push(Cell { element, frame: self.row(&element.children, style), column, span, padding });
            column += span;
        }
        cells
    }

    fn line_of<'a>(&self, row: &Element, cells: Vec<Cell<'a>>, style: Style) -> Line<'a> {
        let strut = if style.level == 0 { STRUT } else { SCRIPT_STRUT };
        let extent = |strut, ink: Sp| self.em(strut, style).max(ink + self.em(CLEARANCE, style));
        let height = cells.iter().map(|cell| extent(strut.0, cell.frame.height) + cell.padding[2]).max();
        let depth = cells.iter().map(|cell| extent(strut.1, cell.frame.depth) + cell.padding[3]).max();
        let skip = self.length(row.style.get("margin-bottom"), style).unwrap_or(0);
        Line {
            height: height.unwrap_or(extent(strut.0, 0)),
            depth: depth.unwrap_or(extent(strut.1, 0)) + skip,
            cells,
        }
    }
}

/// The left edge of each column, and the right edge of the last. As in TeX, a spanning cell widens its last column.
fn column_starts(lines: &[Line]) -> Vec<Sp> {
    let mut cells: Vec<_> = lines.iter().flat_map(|line| &line.cells).collect();
    cells.sort_by_key(|cell| cell.column + cell.span);
    let mut starts = vec![0];
    for cell in cells {
        let end = cell.column + cell.span;
        starts.resize(end + 1, starts[starts.len() - 1]);
        starts[end] = starts[end].max(starts[cell.column] + cell.width());
    }
    starts
}
