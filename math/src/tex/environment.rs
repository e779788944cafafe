//! Rewrites environments. Each becomes a plain table of the converter, and gets its looks afterwards.

use std::mem::{replace, take};
use std::ops::Range;

use super::rewrite::Rewriter;
use super::table::{self, Cell, Columns, Line, Shape};
use super::{Extension, Output, invalid};
use crate::mathml::{DASHED, SOLID};
use crate::tree::Role;
use crate::{MathError, Row, Tag};

/// What commands inside a cell say about the cell, its line and the formula.
#[derive(Default)]
pub(super) struct State {
    cell: Cell,
    /// Rules above the current line, by the columns that they cover.
    rules: Vec<(Range<usize>, &'static str)>,
    /// What has been said about the current row of the formula.
    numbering: Numbering,
    /// Whether an enclosing environment numbers the formula.
    numbered: bool,
    /// Whether a table has taken the rows of the formula as its lines.
    claimed: bool,
    /// The rows of the formula, if it has one for each line of that table.
    rows: Vec<Row>,
    /// The depth at which an environment is the formula itself and not a part of it.
    top: usize,
}

#[derive(Default)]
struct Numbering {
    label: Option<String>,
    tag: Option<String>,
    suppressed: bool,
}

impl Numbering {
    fn is_given(&self) -> bool {
        self.label.is_some() || self.tag.is_some()
    }

    fn row(self, numbered: bool) -> Row {
        let tag = match self.tag {
            Some(tag) => Tag::Given(tag),
            None if !self.suppressed && (numbered || self.label.is_some()) => Tag::Auto,
            None => Tag::Unnumbered,
        };
        Row { label: self.label, tag }
    }

    fn or(self, other: Self) -> Self {
        Self {
            label: self.label.or(other.label),
            tag: self.tag.or(other.tag),
            suppressed: self.suppressed || other.suppressed,
        }
    }
}

/// Which lines of an environment are rows of the formula.
#[derive(Clone, Copy, PartialEq)]
enum Rows {
    None,
    /// All, if more than one has a tag or label of its own.
    IfTagged,
    All {
        numbered: bool,
    },
    /// All, but only the last can have a number.
    Last {
        numbered: bool,
    },
}

impl Rewriter<'_> {
    /// Rewrites the whole formula and returns its rows.
    pub fn formula(&mut self) -> Result<Vec<Row>, MathError> {
        self.table(Shape::Implicit, Rows::IfTagged)?;
        if let Some(token) = self.input.next() {
            return invalid(format!("`{}` is misplaced", token.spelling()), token.offset);
        }
        let State { numbering, numbered, mut rows, .. } = take(&mut self.state);
        match rows.last_mut() {
            None => rows.push(numbering.row(numbered)),
            Some(last) if numbering.is_given() => {
                let outside = numbering.row(true);
                last.label = last.label.take().or(outside.label);
                if !matches!(last.tag, Tag::Given(_)) {
                    last.tag = outside.tag;
                }
            }
            Some(_) => {}
        }
        Ok(rows)
    }

    /// Rewrites a command that has to do with tables and numbers. False if it is none.
    pub fn table_command(&mut self, name: &str) -> Result<bool, MathError> {
        match name {
            "begin" => self.environment()?,
            "label" => _ = self.state.numbering.label.get_or_insert(self.input.word()?),
            "notag" | "nonumber" => self.state.numbering.suppressed = true,
            "tag" => self.tag()?,
            "hline" => self.rule_above(0..usize::MAX, SOLID)?,
            "hdashline" => self.rule_above(0..usize::MAX, DASHED)?,
            "cline" => {
                let columns = self.input.word()?;
                let (first, last) = columns.split_once('-').unwrap_or((&columns, &columns));
                let range = self.count(first)? - 1..self.count(last)?;
                self.rule_above(range, SOLID)?;
            }
            "multicolumn" => {
                let span = self.input.word()?;
                self.state.cell =
                    Cell { span: Some(self.count(&span)?), columns: Some(self.columns()?.into_first()) };
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn rule_above(&mut self, columns: Range<usize>, rule: &'static str) -> Result<(), MathError> {
        self.state.rules.push((columns, rule));
        // Every cell of the line looks through them all.
        self.spend(self.state.rules.len())
    }

    fn count(&self, text: &str) -> Result<usize, MathError> {
        match text.trim().parse() {
            Ok(count @ 1..1000) => Ok(count),
            _ => invalid(format!("`{text}` is not a number of columns"), self.input.offset),
        }
    }

    fn columns(&mut self) -> Result<Columns, MathError> {
        let template = self.input.word()?;
        Columns::parse(&template)
            .map_or_else(|| invalid(format!("`{template}` is not a list of columns"), self.input.offset), Ok)
    }

    fn tag(&mut self) -> Result<(), MathError> {
        if self.state.numbering.tag.is_some() {
            return invalid("a line can have only one `\\tag`", self.input.offset);
        }
        self.input.eat('*');
        let outer = take::<Output>(&mut self.output);
        self.braced(|this| this.text("text"))?;
        self.state.numbering.tag = Some(self.convert()?.plain_text().trim().into());
        self.output = outer;
        Ok(())
    }

    fn environment(&mut self) -> Result<(), MathError> {
        let start = self.input.offset;
        let name = self.input.word()?;
        let (bare, numbered) = name.strip_suffix('*').map_or((name.as_str(), true), |bare| (bare, false));
        if matches!(bare, "alignat" | "alignedat") {
            self.input.word()?;
        }
        match bare {
            "equation" | "displaymath" | "math" | "subequations" => {
                self.state.numbered |= numbered && bare == "equation";
                self.table(Shape::Implicit, Rows::IfTagged)
            }
            "align" | "flalign" => self.table(Shape::Aligned { gap: "2em" }, Rows::All { numbered }),
            "alignat" => self.table(Shape::Aligned { gap: "0" }, Rows::All { numbered }),
            "gather" => self.table(Shape::Gathered, Rows::All { numbered }),
            "eqnarray" => self.table(Shape::Eqnarray, Rows::All { numbered }),
            "multline" => self.table(Shape::Multline, Rows::Last { numbered }),
            "aligned" | "split" => self.inner_lines(Shape::Aligned { gap: "1em" }),
            "alignedat" => self.inner_lines(Shape::Aligned { gap: "0" }),
            "gathered" => self.inner_lines(Shape::Gathered),
            "multlined" => self.inner_lines(Shape::Multline),
            "array" | "darray" | "subarray" => {
                self.input.optional_word()?;
                let columns = self.columns()?;
                let shape = match bare {
                    "subarray" => Shape::Stack(columns),
                    _ => Shape::Array { columns, display: bare == "darray" },
                };
                self.table(shape, Rows::None)
            }
            "cases" | "dcases" => self.fenced_table(Shape::Cases { display: bare == "dcases" }, (r"\{", ".")),
            "rcases" | "drcases" => {
                self.fenced_table(Shape::Cases { display: bare == "drcases" }, (".", r"\}"))
            }
            _ => self.matrix(bare, !numbered, start),
        }?;
        if !self.input.eat_command("end") || self.input.word()? != name {
            return invalid(format!("`\\end{{{name}}}` is missing"), start);
        }
        Ok(())
    }

    fn matrix(&mut self, name: &str, starred: bool, start: usize) -> Result<(), MathError> {
        let prefix = name.strip_suffix("matrix");
        let small = prefix.and_then(|prefix| prefix.strip_suffix("small"));
        let fences = match small.or(prefix) {
            Some("") => None,
            Some("p") => Some(("(", ")")),
            Some("b") => Some(("[", "]")),
            Some("B") => Some((r"\{", r"\}")),
            Some("v") => Some(("|", "|")),
            Some("V") => Some((r"\|", r"\|")),
            _ => return invalid(format!("unknown environment `{name}`"), start),
        };
        let align = match if starred { self.input.optional_word()? } else { None }.as_deref() {
            Some("l") => "left",
            Some("r") => "right",
            _ => "center",
        };
        let shape = Shape::Matrix { align, small: small.is_some() };
        match fences {
            Some(fences) => self.fenced_table(shape, fences),
            None => self.table(shape, Rows::None),
        }
    }

    fn inner_lines(&mut self, shape: Shape) -> Result<(), MathError> {
        let position: String = self.input.ahead().take(3).map(|token| token.spelling()).collect();
        if matches!(position.as_str(), "[t]" | "[b]" | "[c]") {
            self.input.optional_word()?;
        }
        self.table(shape, Rows::IfTagged)
    }

    fn fenced_table(&mut self, shape: Shape, (open, close): (&str, &str)) -> Result<(), MathError> {
        self.marked(|this| {
            this.write(&format!("\\left{open} "));
            this.table(shape, Rows::None)?;
            this.write(&format!("\\right{close} "));
            Ok(Extension::Fenced)
        })
    }

    fn table(&mut self, shape: Shape, rows: Rows) -> Result<(), MathError> {
        let at_top = self.depth == self.state.top && rows != Rows::None && self.display;
        let outer = (take(&mut self.state.cell), take(&mut self.state.rules), self.state.top);
        self.marked(|this| {
            // One level down for the cell.
            this.state.top = if at_top && matches!(shape, Shape::Implicit) { this.depth + 1 } else { 0 };
            let before = if at_top { take(&mut this.state.numbering) } else { Numbering::default() };
            let (lines, numberings) = this.lines(&shape, at_top)?;
            this.spend(table::filler_cells(&shape, &lines))?;
            let mut table = table::build(shape, lines);
            if at_top && this.assign_rows(rows, before, numberings, table.children.len()) {
                table.role = Some(Role::Lines);
            }
            Ok(Extension::Table(table))
        })?;
        (self.state.cell, self.state.rules, self.state.top) = outer;
        Ok(())
    }

    /// Decides whether the lines of a table are the rows of the formula.
    fn assign_rows(
        &mut self,
        rows: Rows,
        before: Numbering,
        mut lines: Vec<Numbering>,
        count: usize,
    ) -> bool {
        let merge = |lines: Vec<Numbering>| lines.into_iter().fold(Numbering::default(), Numbering::or);
        // What follows a final `\\` belongs to the line before.
        let last = merge(lines.split_off(count.saturating_sub(1).min(lines.len())));
        lines.push(last);
        let tagged = lines.iter().filter(|line| line.is_given()).count();
        if self.state.claimed || count == 0 || rows == Rows::IfTagged && tagged < 2 {
            self.state.numbering = before.or(merge(lines));
            return false;
        }
        self.state.numbering = before;
        self.state.claimed = true;
        self.state.rows = match rows {
            Rows::Last { numbered } => {
                let mut all = vec![Row::default(); count - 1];
                all.push(merge(lines).row(numbered));
                all
            }
            _ => lines.into_iter().map(|line| line.row(rows == Rows::All { numbered: true })).collect(),
        };
        true
    }

    fn lines(&mut self, shape: &Shape, at_top: bool) -> Result<(Vec<Line>, Vec<Numbering>), MathError> {
        let (mut lines, mut numberings) = (Vec::new(), Vec::new());
        let mut line = Line { is_blank: true, ..Line::default() };
        // The converter decides by the environment whether limits after `\sideset` go above and below.
        let name = if self.display { "aligned" } else { "matrix" };
        self.write(&format!("\\begin{{{name}}}"));
        loop {
            line.is_blank &= self
                .cell(shape.is_operand_before(line.cells.len()), shape.is_operand_after(line.cells.len()))?;
            self.spend(1)?;
            line.cells.push(take(&mut self.state.cell));
            if self.input.eat('&') {
                self.write("&");
                line.is_blank = false;
                continue;
            }
            let continues = self.input.eat_command("\\");
            line.skip = if continues { self.line_skip()? } else { None };
            line.rules = take(&mut self.state.rules);
            lines.push(replace(&mut line, Line { is_blank: true, ..Line::default() }));
            numberings.extend(at_top.then(|| take(&mut self.state.numbering)));
            if !continues {
                self.write(&format!("\\end{{{name}}}"));
                return Ok((lines, numberings));
            }
            self.write(r"\\ ");
        }
    }

    /// Rewrites a cell and says whether it is blank.
    /// An empty group beside it gives an operator at its edge its spaces.
    fn cell(&mut self, operand_before: bool, operand_after: bool) -> Result<bool, MathError> {
        self.braced(|this| {
            this.write(if operand_before { "{}" } else { "" });
            let start = this.output.tex.len();
            this.sequence()?;
            let is_blank = this.output.tex.len() == start;
            this.write(if operand_after { "{}" } else { "" });
            Ok(is_blank)
        })
    }

    /// The `[2pt]` directly after `\\`. A bracket that holds no length starts the next line.
    fn line_skip(&mut self) -> Result<Option<String>, MathError> {
        if self.input.ahead().next().is_some_and(|token| token.is('*')) {
            self.input.next();
        }
        let ahead: String = self.input.ahead().take(24).map(|token| token.spelling()).collect();
        let written = ahead.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let skip = written.and_then(|(skip, _)| self.length(skip).ok());
        if skip.is_some() {
            self.input.optional_word()?;
        }
        Ok(skip)
    }
}
