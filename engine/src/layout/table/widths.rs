//! Column widths from content.

use reglet_model::Diagnostic;
use reglet_model::document::Align;
use reglet_model::length::{PT, Sp};

use crate::layout::Layouter;
use crate::layout::extent::{LONG_WORD, Widths};
use crate::layout::itemize::Breaks;
use crate::record::{Table, TableRow};

/// Rows are measured and set in batches of this many, each on one thread.
pub(super) const BATCH: usize = 64;
/// In ems: a column that asks for no more than this is not made to wrap for the sake of longer ones.
const SHORT_COLUMN: Sp = 8;
/// In ems: what the longer ones keep in any case.
const FAIR_COLUMN: Sp = 12;
/// Below this scale text is too small, and words are cut instead.
const SMALLEST_SCALE: f64 = 0.62;

/// The widths of the columns with their padding, before the whole table is scaled.
pub(super) struct Columns {
    pub widths: Vec<Sp>,
    pub padding: Sp,
    pub scale: f64,
    /// Even at this scale, words are cut.
    pub is_too_wide: bool,
}

impl Layouter<'_> {
    pub fn table_widths(&self, table: &Table, measure: Sp, breaks: Breaks) -> Widths {
        let columns = self.column_widths(table, measure, breaks);
        total(&columns).plus(2 * table.look.padding_x * columns.len() as Sp)
    }

    /// What each column asks for. One with a width of its own grows if a word or a number needs that.
    fn column_widths(&self, table: &Table, measure: Sp, breaks: Breaks) -> Vec<Widths> {
        let with_given = |(own, given): (Widths, &Option<Sp>)| {
            let Some(given) = given else { return own };
            let width = (given - 2 * table.look.padding_x).max(table.look.em).max(own.firm);
            Widths { firm: own.firm, min: width, max: width }
        };
        self.content_widths(table, measure, breaks).into_iter().zip(&table.columns).map(with_given).collect()
    }

    fn content_widths(&self, table: &Table, measure: Sp, breaks: Breaks) -> Vec<Widths> {
        let continued = [&table.continued_head, &table.continued_foot].into_iter().flatten();
        let batches: Vec<_> = table
            .rows
            .chunks(BATCH.max(table.rows.len() / 32))
            .chain(continued.map(|it| &it.rows[..]))
            .collect();
        let measured = self.workers.map(&batches, 3, |rows| {
            let (mut columns, mut spans) = (vec![Widths::default(); table.columns.len()], Vec::new());
            for row in rows.iter().take_while(|_| !self.workers.is_cancelled()) {
                if let TableRow::Plain(row) = row {
                    self.widen_for_plain(&mut columns, table, row, measure, breaks);
                }
                for cell in row.cells() {
                    let (column, widths) =
                        (cell.column as usize, self.list_widths(&cell.nodes, measure, breaks));
                    match cell.colspan {
                        1 => columns[column] = columns[column].widen(widths),
                        span => spans.push((column..column + span as usize, widths)),
                    }
                }
            }
            (columns, spans)
        });
        let mut columns = vec![Widths::default(); table.columns.len()];
        for (own, _) in &measured {
            for (column, own) in columns.iter_mut().zip(own) {
                *column = column.widen(*own);
            }
        }
        for (range, widths) in measured.into_iter().flat_map(|(_, spans)| spans) {
            // The padding between the columns may be the tight one.
            let between = 2 * tight(table.look.padding_x) * (range.len() as Sp - 1);
            spread(widths.plus(-between), &mut columns[range]);
        }
        columns
    }

    /// Too wide a table first loses padding, then has its longest words broken, and then is scaled down. Only
    /// after that is a word or a number cut.
    pub(super) fn columns(&self, table: &Table, measure: Sp) -> Columns {
        let (look, count) = (&table.look, table.columns.len() as Sp);
        let mut columns = self.column_widths(table, measure - 2 * look.padding_x, Breaks::Explicit);
        let long = LONG_WORD * look.em;
        let asked = |(it, given): (&Widths, &Option<Sp>)| {
            it.firm.max(it.min.min(if given.is_some() { long } else { 2 * long }))
        };
        let is_tight =
            columns.iter().zip(&table.columns).map(asked).sum::<Sp>() + 2 * look.padding_x * count > measure;
        let padding = if is_tight { tight(look.padding_x) } else { look.padding_x };
        let paddings = 2 * padding * count;
        for column in &mut columns {
            column.firm = column.firm.max(column.min.min(long));
        }
        if total(&columns).firm + paddings > measure {
            let hyphenated = self.content_widths(table, measure - 2 * look.padding_x, Breaks::Hyphenated);
            for (column, least) in columns.iter_mut().zip(hyphenated) {
                column.firm = column.firm.min(least.firm.max(long));
            }
        }
        let scale = scale(&columns, look.em, measure, paddings);
        let room = (measure as f64 / scale) as Sp - paddings;
        let is_too_wide = total(&columns).firm > room;
        if is_too_wide {
            let percent = scale * 100.0;
            let message = format!(
                "the table's {count} columns fit only at {percent:.0}% of their size, with words cut"
            );
            self.warn(Diagnostic::warning(
                "wide-table",
                &table.location,
                message,
                "split the table, or use wider paper",
            ));
        }
        let mut widths = divide(columns, table, room);
        if look.align == Align::Justify {
            stretch(&mut widths, &table.columns, room);
        }
        Columns {
            widths: widths.into_iter().map(|width| width + 2 * padding).collect(),
            padding,
            scale,
            is_too_wide,
        }
    }
}

/// The scale at which every column has what it insists on, unless text would be too small.
fn scale(columns: &[Widths], em: Sp, measure: Sp, paddings: Sp) -> f64 {
    let scale_for = |cap: Sp| {
        let needed = columns.iter().map(|it| it.firm.min(cap)).sum::<Sp>() + paddings;
        // A hair less, so that rounding takes no word's last letter.
        if needed <= measure { 1.0 } else { measure as f64 / (needed + PT / 10) as f64 }
    };
    scale_for(Sp::MAX).max(SMALLEST_SCALE.min(scale_for(em * 3 / 2)))
}

fn tight(padding: Sp) -> Sp {
    padding * 3 / 5
}

fn total(columns: &[Widths]) -> Widths {
    let sum = |width: fn(&Widths) -> Sp| columns.iter().map(width).sum();
    Widths { firm: sum(|it| it.firm), min: sum(|it| it.min), max: sum(|it| it.max) }
}

/// Shares what a spanning cell lacks among its columns.
fn spread(cell: Widths, columns: &mut [Widths]) {
    let (have, count) = (total(columns), columns.len() as Sp);
    let share = |need: Sp, have: Sp| ((need - have).max(0) + count - 1) / count;
    for it in columns {
        it.firm += share(cell.firm, have.firm);
        it.min = it.firm.max(it.min + share(cell.min, have.min));
        it.max = it.min.max(it.max + share(cell.max, have.max));
    }
}

/// Divides the room: first to what cannot be broken, then to whole words, then to short columns, then to the rest.
fn divide(mut columns: Vec<Widths>, table: &Table, room: Sp) -> Vec<Sp> {
    let em = table.look.em;
    let cap = level(&columns, |it| (0, it.firm), room);
    // A long word may not squeeze the other columns to their least widths.
    let wanted: Sp = columns.iter().map(|it| it.max.min(2 * LONG_WORD * em)).sum();
    let longest = (room - wanted).max(0) + 2 * LONG_WORD * em;
    for (it, given) in columns.iter_mut().zip(&table.columns) {
        it.firm = it.firm.min(cap);
        it.min = if given.is_some() { it.min } else { it.min.min(longest) }.max(it.firm);
    }
    let cap = level(&columns, |it| (it.firm, it.min), room);
    for it in &mut columns {
        it.min = it.min.min(cap).max(it.firm);
    }
    let kept = |it: &Widths| {
        if it.max <= SHORT_COLUMN * em { it.min } else { it.min.max(it.max.min(FAIR_COLUMN * em)) }
    };
    let mut spare = room - columns.iter().map(kept).sum::<Sp>();
    let mut short: Vec<&mut Widths> = columns.iter_mut().filter(|it| it.max <= SHORT_COLUMN * em).collect();
    short.sort_by_key(|it| it.max - it.min);
    for it in short {
        spare -= (it.max - it.min).max(0);
        if spare >= 0 {
            it.min = it.min.max(it.max);
        }
    }
    share(&columns, room)
}

/// The highest cap under which the columns fit `room`, if each is held between the bounds that `range` gives.
fn level(columns: &[Widths], range: impl Fn(&Widths) -> (Sp, Sp), room: Sp) -> Sp {
    let fits = |cap: Sp| {
        columns.iter().map(&range).map(|(least, most)| most.min(cap).max(least)).sum::<Sp>() <= room
    };
    let (mut low, mut high) = (0, room.max(0) + 1);
    while high - low > 1 {
        let middle = low.midpoint(high);
        if fits(middle) { low = middle } else { high = middle }
    }
    low
}

/// Short columns get all that they ask for. The long ones share the rest by the root of their lengths,
/// which evens out the number of lines without starving any.
fn share(columns: &[Widths], room: Sp) -> Vec<Sp> {
    let width = |column: &Widths, factor: f64| {
        (((column.max.min(4 * room).max(0) as f64).sqrt() * factor) as Sp)
            .clamp(column.min, column.max.max(column.min))
    };
    let (mut low, mut high) = (0.0, 65536.0);
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        if columns.iter().map(|column| width(column, middle)).sum::<Sp>() <= room {
            low = middle;
        } else {
            high = middle;
        }
    }
    columns.iter().map(|column| width(column, low)).collect()
}

fn stretch(widths: &mut [Sp], given: &[Option<Sp>], room: Sp) {
    let spare = room - widths.iter().sum::<Sp>();
    let free = given.iter().filter(|given| given.is_none()).count() as Sp;
    for (width, _) in widths.iter_mut().zip(given).filter(|(_, given)| given.is_none()) {
        *width += spare.max(0) / free;
    }
}
