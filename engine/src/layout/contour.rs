//! The one place that decides a line's indents: from margins, shapes, labels, drop caps and wrapped figures.

use reglet_model::length::Sp;

use crate::record::{Paragraph, Sides, Table};

/// As in TeX, a displayed formula counts as this many lines of a shape, and is set as the middle one.
const FORMULA_LINES: usize = 3;

/// What lines bring with them: a paragraph's, a table's or a rule's.
#[derive(Clone, Copy)]
pub struct Lines<'a> {
    pub margins: Sides,
    /// Added to the margins, line by line. The last repeats.
    pub shape: &'a [Sides],
    /// The least height of one.
    pub height: Sp,
    pub is_formula: bool,
    /// They go on with the paragraph before, and so with its shape.
    pub go_on: bool,
}

impl<'a> Lines<'a> {
    pub fn plain(margins: Sides, height: Sp) -> Self {
        Self { margins, shape: &[], height, is_formula: false, go_on: false }
    }

    pub fn of_table(table: &'a Table, height: Sp) -> Self {
        Self {
            shape: table.shape.as_deref().map_or(&[], Vec::as_slice),
            ..Self::plain(table.margins, height)
        }
    }

    pub fn of(paragraph: &'a Paragraph) -> Self {
        let (params, part) = (&paragraph.params, paragraph.part);
        Self {
            shape: params.shape.as_deref().map_or(&[], Vec::as_slice),
            is_formula: part.is_formula,
            go_on: part.goes_on,
            ..Self::plain(params.margins, paragraph.format.look.line())
        }
    }
}

/// What stands beside the next lines.
#[derive(Clone, Copy, PartialEq)]
pub enum ObstacleKind {
    Figure,
    DropCap,
    /// A label that is taller than its line.
    Label,
}

/// Ink that reaches down from a line or a place above.
#[derive(Clone, Copy)]
pub struct Obstacle {
    pub kind: ObstacleKind,
    /// What it adds to the indents of the lines beside it.
    pub adds: Sp,
    /// No line comes nearer than this to the galley's edge on its side.
    pub edge: Sp,
    pub on_right: bool,
    /// What is left of its height.
    pub height: Sp,
    /// Whether a slice holds it yet. Until then it starts at the top of the next.
    pub is_set: bool,
}

/// A shape of fixed lines that is not used up.
#[derive(Clone, Copy)]
struct RunningShape<'a> {
    serial: u32,
    rest: &'a [Sides],
}

/// The room that the material so far leaves for the next lines.
#[derive(Clone, Default)]
pub struct Contour<'a> {
    shapes: Vec<RunningShape<'a>>,
    pub obstacles: Vec<Obstacle>,
    /// How far labels push the next line along.
    pub first_line: Sides,
    /// The lines that the paragraph before has had so far.
    lines_before: usize,
}

impl<'a> Contour<'a> {
    /// Whether these lines are set as they would be with nothing before them.
    pub fn leaves_alone(&self, lines: &Lines) -> bool {
        let resumes_shape = lines.go_on && !lines.shape.is_empty();
        self.shapes.is_empty()
            && self.obstacles.is_empty()
            && self.first_line == Sides::NONE
            && !resumes_shape
    }

    pub fn has_shapes(&self) -> bool {
        !self.shapes.is_empty()
    }

    /// The indents of the line with this index, from the edges of the galley.
    pub fn indents(&self, lines: &Lines, index: usize) -> Sides {
        let counted = if lines.is_formula { FORMULA_LINES / 2 } else { index };
        let before = if lines.go_on { self.lines_before } else { 0 };
        let own = lines.shape.get(before + counted).or(lines.shape.last());
        let mut sum = lines.margins + *own.unwrap_or(&Sides::NONE) + self.cut_out(counted);
        if index == 0 {
            sum = sum + self.first_line;
        }
        let beside = || self.obstacles.iter().filter(|it| it.height > index as Sp * lines.height);
        for obstacle in beside() {
            *sum.side_mut(obstacle.on_right) += obstacle.adds;
        }
        for obstacle in beside() {
            let side = sum.side_mut(obstacle.on_right);
            *side = obstacle.edge.max(*side);
        }
        sum
    }

    /// What the shapes of fixed lines take from the line with this index.
    pub fn cut_out(&self, index: usize) -> Sides {
        self.shapes.iter().filter_map(|shape| shape.rest.get(index)).fold(Sides::NONE, |sum, &own| sum + own)
    }

    /// A number of lines after which all have the same indents.
    pub fn reach(&self, lines: &Lines) -> usize {
        let shaped = self.shapes.iter().map(|shape| shape.rest.len());
        let covered =
            self.obstacles.iter().map(|it| (it.height as u64).div_ceil(lines.height.max(1) as u64) as usize);
        let pushed = if self.first_line == Sides::NONE { 0 } else { 1 };
        shaped.chain(covered).fold(pushed, usize::max).max(lines.shape.len().saturating_sub(1))
    }

    /// The indents that keep a block clear of everything in its first `count` lines.
    pub fn clearance(&self, lines: &Lines, count: usize) -> Sides {
        let later = (1..count.min(self.reach(lines) + 1)).map(|index| self.indents(lines, index));
        later.fold(self.indents(lines, 0), Sides::max)
    }

    pub fn add_shape(&mut self, serial: u32, indents: &'a [Sides]) {
        if !indents.is_empty() {
            self.shapes.push(RunningShape { serial, rest: indents });
        }
    }

    /// Drops the shapes from the one with this serial number on.
    pub fn end_shapes(&mut self, serial: u32) {
        self.shapes.retain(|shape| shape.serial < serial);
    }

    /// Counts lines that have been set.
    pub fn use_up(&mut self, lines: &Lines, count: usize) {
        let count = if lines.is_formula { FORMULA_LINES } else { count };
        self.lines_before = count + if lines.go_on { self.lines_before } else { 0 };
        self.first_line = Sides::NONE;
        for shape in &mut self.shapes {
            shape.rest = shape.rest.get(count..).unwrap_or_default();
        }
        self.shapes.retain(|shape| !shape.rest.is_empty());
    }

    /// Moves down beside the obstacles that have been set.
    pub fn descend(&mut self, height: Sp) {
        for obstacle in self.obstacles.iter_mut().filter(|it| it.is_set) {
            obstacle.height -= height;
        }
        self.obstacles.retain(|it| it.height > 0);
    }

    /// How far the deepest obstacle reaches down from here.
    pub fn depth(&self) -> Sp {
        self.obstacles.iter().map(|it| it.height).max().unwrap_or(0)
    }
}
