//! Column widths from content.

use reglet_model::Diagnostic;
use reglet_model::document::Align;
use reglet_model::length::Sp;

use crate::layout::Layouter;
use crate::layout::extent::Widths;
use crate::record::Table;

/// Rows are measured and set in batches of this many, each on one thread.
pub(super) const BATCH: usize = 64;
/// In ems: a column is not narrowed below this by cutting its words while the table can still be scaled.
const LONG_WORD: Sp = 7;
/// Below this scale text is too small, and words are cut instead.
const SMALLEST_SCALE: f64 = 0.62;

/// The widths of the columns with their padding, before the whole table is scaled.
pub(super) struct Columns {
    pub widths: Vec<Sp>,
    pub padding: Sp,
    pub scale: f64,
}

impl Layouter<'_> {
    pub fn table_widths(&self, table: &Table, measure: Sp) -> Widths {
        let columns = self.content_widths(table, measure);
        let sum =
            Widths { min: columns.iter().map(|it| it.min).sum(), max: columns.iter().map(|it| it.max).sum() };
        sum.plus(2 * table.look.padding_x * columns.len() as Sp + table.margins.sum())
    }

    fn content_widths(&self, table: &Table, measure: Sp) -> Vec<Widths> {
        let batches: Vec<_> = table.rows.chunks(BATCH).collect();
        let measured = self.workers.map(&batches, 3, |rows| {
            let (mut columns, mut spans) = (vec![Widths::default(); table.columns.len()], Vec::new());
            for cell in rows.iter().flatten().take_while(|_| !self.workers.is_cancelled()) {
                let (column, widths) = (cell.column as usize, self.list_widths(&cell.nodes, measure));
                match cell.colspan {
                    1 => columns[column] = columns[column].widen(widths),
                    span => spans.push((column..column + span as usize, widths)),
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
            let (count, spanned) = (range.len() as Sp, &mut columns[range]);
            let widths = widths.plus(-2 * table.look.padding_x * (count - 1));
            let lacking = |need: Sp, have: Sp| ((need - have).max(0) + count - 1) / count;
            let min = lacking(widths.min, spanned.iter().map(|it| it.min).sum());
            let max = lacking(widths.max, spanned.iter().map(|it| it.max).sum());
            for it in spanned {
                *it = Widths { min: it.min + min, max: (it.max + max).max(it.min + min) };
            }
        }
        let given = |(own, given): (Widths, &Option<Sp>)| {
            given.map_or(own, |width| {
                Widths::default().plus((width - 2 * table.look.padding_x).max(table.look.em))
            })
        };
        columns.into_iter().zip(&table.columns).map(given).collect()
    }

    /// Too wide a table first loses padding, then has its longest words cut, and then is scaled down.
    pub(super) fn columns(&self, table: &Table, measure: Sp) -> Columns {
        let (look, count) = (&table.look, table.columns.len() as Sp);
        let mut columns = self.content_widths(table, measure - 2 * look.padding_x);
        let least = |columns: &[Widths], cap: Sp| columns.iter().map(|it| it.min.min(cap)).sum::<Sp>();
        let is_tight = least(&columns, 2 * LONG_WORD * look.em) + 2 * look.padding_x * count > measure;
        let padding = if is_tight { look.padding_x * 3 / 5 } else { look.padding_x };
        let scale_for = |cap: Sp| measure as f64 / (least(&columns, cap) + 2 * padding * count).max(1) as f64;
        let scale =
            scale_for(LONG_WORD * look.em).max(SMALLEST_SCALE.min(scale_for(look.em * 3 / 2))).min(1.0);
        if scale_for(LONG_WORD * look.em) < SMALLEST_SCALE {
            let message = format!(
                "the table's {count} columns fit only at {:.0}% of their size, with words cut",
                scale * 100.0
            );
            let help = "split the table, or use wider paper";
            self.warn(Diagnostic::warning("wide-table", &table.location, message, help));
        }
        let room = (measure as f64 / scale) as Sp - 2 * padding * count;
        // A long word may not squeeze the other columns to their least widths.
        let wanted: Sp = columns.iter().map(|it| it.max.min(2 * LONG_WORD * look.em)).sum();
        let longest = (room - wanted).max(0) + 2 * LONG_WORD * look.em;
        for (it, _) in columns.iter_mut().zip(&table.columns).filter(|(_, given)| given.is_none()) {
            it.min = it.min.min(longest);
        }
        let cap = level(columns.iter().map(|it| it.min), room);
        for it in &mut columns {
            it.min = it.min.min(cap);
        }
        let mut widths = share(&columns, room);
        if look.align == Align::Justify {
            stretch(&mut widths, &table.columns, room);
        }
        Columns { widths: widths.into_iter().map(|width| width + 2 * padding).collect(), padding, scale }
    }
}

/// The highest cap under which the widths add up to no more than `room`.
fn level(widths: impl Iterator<Item = Sp>, mut room: Sp) -> Sp {
    let mut widths: Vec<Sp> = widths.collect();
    widths.sort_unstable();
    for (index, &width) in widths.iter().enumerate() {
        let fair = room / (widths.len() - index) as Sp;
        if width > fair {
            return fair.max(0);
        }
        room -= width;
    }
    Sp::MAX
}

/// Short columns get all that they ask for. The long ones share the rest by the root of their lengths,
/// which evens out the number of lines without starving any.
fn share(columns: &[Widths], room: Sp) -> Vec<Sp> {
    let width = |column: &Widths, factor: f64| {
        (((column.max as f64).sqrt() * factor) as Sp).clamp(column.min, column.max.max(column.min))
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
