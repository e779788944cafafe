//! Records a table, and tags its rows and cells.

mod decimal;
mod grid;
mod headers;
mod look;
mod names;
mod scopes;

use std::sync::Arc;

use reglet_model::document::{
    self as model, Align, Block, BlockKind, Blocks, Inline, Listing, Scope, TableStyle,
};
use reglet_model::length::Glue;
use reglet_style::role::Role;
use rustc_hash::FxHashMap;

use grid::{Grid, Slot};
use look::{Dress, TablePart};
use names::Names;

use super::caption::Caption;
use super::{field, text};
use crate::compose::kernel::{Composer, DisplayGaps, Stance};
use crate::ids::NodeId;
use crate::record::{
    Cell, CellLook, GalleyParams, Moment, Moulds, Node, RuleLook, Table, TableLook, TableRow,
};
use crate::structure::CellAttributes;

/// From so many rows on, those of plain text are kept in moulds.
const LONG_TABLE: usize = 64;

pub fn table(composer: &mut Composer, table: &model::Table, block: &Block) {
    let mut grid = match Grid::new(table, composer.setup.limits, &composer.budget.cells) {
        Ok(grid) => grid,
        Err(refusal) => return composer.report(refusal.at(&composer.location)),
    };
    scopes::assign(&mut grid);
    let names = names::resolve(composer, &mut grid);
    check(composer, table, &grid);
    let caption = Caption::count(
        composer,
        Listing::Tables,
        block.id.as_deref(),
        table.caption.as_ref(),
        table.label.as_ref(),
    );
    let (keys, location) = (look::keys(composer, table), composer.location.clone());
    let align = keys.align.filter(|&align| align != Align::Justify).unwrap_or_default();
    let stance = Stance { continues: block.continues, stands_alone: false };
    composer.display(stance, DisplayGaps::even(composer.glue(keys.skip), -51), |composer| {
        composer.holding_deferred(|composer| {
            composer.tree.open_standard(if grid.rows.is_empty() { Role::Sect } else { Role::Table });
            if let Some(caption) = caption {
                caption.set(composer, align);
                composer.galley.keep_with_next(Glue::fixed(composer.length(composer.style.caption.gap)));
            }
            if !grid.rows.is_empty() {
                let recorded = Table { location, ..record(composer, table, &grid, &names, &keys) };
                if recorded.rows.len() == grid.rows.len() {
                    composer.galley.push(Node::Table(Box::new(recorded)));
                }
            }
        });
    });
}

fn check(composer: &mut Composer, table: &model::Table, grid: &Grid) {
    if grid.rows.len() > 1 && grid.rows.iter().flatten().all(|slot| slot.tagged_scope().is_none()) {
        let help = "give it a head row, or header columns";
        composer.warn("table-without-header", "the table has no header cells", help);
    }
    let (grouped, rows) =
        (table.row_groups.iter().map(|it| u64::from(it.rows)).sum::<u64>(), table.body.len());
    if grouped > rows as u64 {
        let message = format!("the row groups have {grouped} rows, and the table's body has {rows}");
        composer.warn("bad-attribute", message, "count only the rows of `body`");
    }
}

fn record(
    composer: &mut Composer,
    table: &model::Table,
    grid: &Grid,
    names: &Names,
    keys: &TableStyle,
) -> Table {
    // A relative size would shrink the text again in each nested table.
    if !std::mem::replace(&mut composer.scope.is_in_table, true) || *keys != composer.style.table {
        composer.set_font(keys.font.as_ref());
    }
    let look = look::table_look(composer, keys);
    let (dress, shape) = (Dress::new(composer, keys, look), composer.galley.end_paragraph().shape.clone());
    let mut recorded = Table { shape, ..record_rows(composer, table, grid, names, &dress, look) };
    let none = RuleLook { thickness: 0, ..look.top_rule };
    let mut continued = |rows, look| continued(composer, table, rows, grid.columns, &dress, look);
    recorded.continued_head =
        continued(&table.continued_head, TableLook { top_rule: none, bottom_rule: look.row_rule, ..look });
    recorded.continued_foot =
        continued(&table.continued_foot, TableLook { top_rule: look.foot_rule, ..look });
    recorded
}

fn record_rows(
    composer: &mut Composer,
    table: &model::Table,
    grid: &Grid,
    names: &Names,
    dress: &Dress,
    look: TableLook,
) -> Table {
    let has_marks = !table.continued_head.is_empty()
        || !table.continued_foot.is_empty()
        || table.cells().any(|cell| cell.marks.is_some());
    let mut setter = CellSetter {
        table,
        dress,
        moments: has_marks.then(|| vec![field::now(composer)]),
        params: Vec::new(),
        moulds: Moulds::default(),
        column_looks: FxHashMap::default(),
        elements: (!scopes::suffice(grid)).then(Vec::new),
    };
    let mut rows = setter.rows(composer, grid);
    if let Some(elements) = setter.elements.as_ref().filter(|_| rows.len() == grid.rows.len()) {
        tag_headers(composer, grid, names, elements);
    }
    for (column, separator) in (0..).zip(&table.columns).filter_map(|(index, it)| Some((index, it.decimal?)))
    {
        decimal::align(composer, grid, &mut rows, &mut setter.moulds, column, separator);
    }
    let width = |column: usize| table.columns.get(column)?.width.map(|width| composer.length(width));
    Table {
        rows,
        moulds: setter.moulds,
        columns: (0..grid.columns as usize).map(width).collect(),
        head: grid.head,
        foot: grid.foot,
        continued_head: None,
        continued_foot: None,
        moments: setter.moments.unwrap_or_default(),
        margins: composer.galley.params.margins,
        shape: None,
        page_tolerance: composer.galley.params.page_tolerance,
        is_rtl: composer.is_rtl(),
        look,
        location: composer.location.clone(),
    }
}

/// Records rows that stand at page breaks. They only repeat what the table says, so they are artifacts.
fn continued(
    composer: &mut Composer,
    table: &model::Table,
    rows: &[Vec<model::Cell>],
    columns: u32,
    dress: &Dress,
    look: TableLook,
) -> Option<Box<Table>> {
    let mut own = model::Table::default();
    (own.foot, own.columns, own.header_columns) =
        (rows.to_vec(), table.columns.clone(), table.header_columns);
    let grid = Grid::new(&own, composer.setup.limits, &composer.budget.cells);
    let mut grid = grid.map_err(|it| composer.report(it.at(&composer.location))).ok()?;
    if grid.columns != columns && !grid.rows.is_empty() {
        let message = format!("a continued row covers {} columns, and its table has {columns}", grid.columns);
        composer.fail("continued-row", message, "add or remove cells, or change a `colspan`");
    }
    if grid.columns != columns {
        return None;
    }
    scopes::assign(&mut grid);
    let first = composer.tree.next_id();
    let (recorded, _) = field::filling(composer, |composer| {
        composer.scope.is_artifact = true;
        record_rows(composer, &own, &grid, &Names::default(), dress, look)
    });
    composer.tree.let_go_from(first);
    Some(Box::new(recorded))
}

/// What all the cells of a table share.
struct CellSetter<'d> {
    table: &'d model::Table,
    dress: &'d Dress,
    /// See [`Table::moments`].
    moments: Option<Vec<Moment>>,
    /// The parameters for each alignment that has been used.
    params: Vec<(Align, Arc<GalleyParams>)>,
    moulds: Moulds,
    /// What the style of each column makes of its cells, so that they share it.
    column_looks: FxHashMap<u32, Arc<CellLook>>,
    /// The elements of the cells, row by row. `None` if each header's scope says enough.
    elements: Option<Vec<Vec<NodeId>>>,
}

impl CellSetter<'_> {
    fn rows(&mut self, composer: &mut Composer, grid: &Grid) -> Vec<TableRow> {
        let mut rows = Vec::with_capacity(grid.rows.len());
        // A head or a foot needs a body beside it.
        let is_grouped = grid.head < grid.foot && grid.sections.len() > 1;
        for range in grid.sections.iter().map(|section| section.rows.clone()) {
            let role = match range.start {
                start if start < grid.head => Role::THead,
                start if start < grid.foot => Role::TBody,
                _ => Role::TFoot,
            };
            composer.element(|composer| {
                if is_grouped {
                    composer.tree.open_standard(role);
                }
                let part = |index: usize| match role {
                    Role::THead => TablePart::Head,
                    Role::TBody => TablePart::Body { is_striped: (index - grid.head) % 2 == 1 },
                    _ => TablePart::Foot,
                };
                // A trace lists every line, and a head is set again on each page.
                let may_mould = grid.rows.len() >= LONG_TABLE && role == Role::TBody && !composer.setup.trace;
                for index in range.take_while(|_| !composer.setup.workers.is_cancelled()) {
                    let cells = self.row(composer, &grid.rows[index], part(index));
                    let is_whole = may_mould && index > 0 && cells.len() == grid.columns as usize;
                    rows.push(if is_whole { self.moulds.row(cells) } else { TableRow::Cells(cells) });
                }
            });
        }
        rows
    }

    fn row(&mut self, composer: &mut Composer, slots: &[Slot], part: TablePart) -> Vec<Cell> {
        let depth = composer.tree.depth();
        composer.tree.open_standard(Role::TR);
        if let Some(elements) = &mut self.elements {
            elements.push(Vec::with_capacity(slots.len()));
        }
        let row = slots.iter().map(|slot| self.cell(composer, slot, part)).collect();
        if let Some(moments) = self.moments.as_mut().filter(|_| !composer.scope.fills_fields) {
            for marks in slots.iter().filter_map(|slot| slot.source?.marks.as_deref()) {
                field::advance(composer, marks);
            }
            moments.push(field::now(composer));
        }
        composer.tree.close_to(depth);
        row
    }

    fn cell(&mut self, composer: &mut Composer, slot: &Slot, part: TablePart) -> Cell {
        let column = self.table.columns.get(slot.column as usize).filter(|_| part != TablePart::Head);
        let styles =
            [column.and_then(|it| it.style.as_deref()), slot.source.and_then(|it| it.style.as_deref())];
        let mut look = None;
        let params = self.params(composer, self.align(slot));
        let nodes = composer.level(composer.galley.measure(), params, |composer| {
            let element = open_cell(composer, slot);
            if let Some(row) = self.elements.as_mut().and_then(|rows| rows.last_mut()) {
                row.push(element);
            }
            look = self.dress.apply(composer, (part, slot.scope.is_some()), styles);
            if let Some(cell) = slot.source {
                fill(composer, &cell.body);
            }
        });
        let look = look.map(|look| match self.column_looks.get(&slot.column) {
            Some(known) if **known == look => known.clone(),
            _ => self.column_looks.entry(slot.column).insert_entry(Arc::new(look)).get().clone(),
        });
        Cell { column: slot.column, colspan: slot.colspan, rowspan: slot.rowspan, nodes: nodes.into(), look }
    }

    fn align(&self, slot: &Slot) -> Align {
        let column = self
            .table
            .columns
            .get(slot.column as usize)
            .and_then(|it| it.align.or(it.decimal.map(|_| Align::Right)));
        let heads_several =
            slot.colspan > 1 && matches!(slot.scope, Some(Scope::Column | Scope::ColumnGroup));
        let default = if heads_several { Align::Center } else { Align::Start };
        slot.source.and_then(|cell| cell.align).or(column).unwrap_or(default)
    }

    fn params(&mut self, composer: &mut Composer, align: Align) -> Arc<GalleyParams> {
        if let Some((_, params)) = self.params.iter().find(|(known, _)| *known == align) {
            return params.clone();
        }
        let params = composer.scoped(|composer| {
            composer.galley.params = composer.inner_params();
            composer.set_align(align);
            composer.galley.params.clone()
        });
        self.params.push((align, params.clone()));
        params
    }
}

fn open_cell(composer: &mut Composer, slot: &Slot) -> NodeId {
    let scope = slot.tagged_scope().map(|scope| match scope {
        Scope::Row | Scope::RowGroup => "Row",
        Scope::Both => "Both",
        _ => "Column",
    });
    let element = composer.tree.open_standard(if scope.is_some() { Role::TH } else { Role::TD });
    if scope.is_some() || slot.colspan > 1 || slot.rowspan > 1 {
        let (colspan, rowspan) = (slot.colspan, slot.rowspan);
        composer.tree.attributes(element).cell =
            Some(CellAttributes { scope, colspan, rowspan, headers: Vec::new() });
    }
    element
}

fn tag_headers(composer: &mut Composer, grid: &Grid, names: &Names, elements: &[Vec<NodeId>]) {
    headers::each(grid, names, |(row, index), headers| {
        let element = elements[row][index];
        if grid.rows[row][index].tagged_scope().is_some() {
            composer.tree.attributes(element).has_id = true;
        }
        if !headers.is_empty() {
            composer.tree.attributes(element).cell.get_or_insert_default().headers =
                headers.iter().map(|&(row, index)| elements[row][index]).collect();
        }
    });
}

fn fill(composer: &mut Composer, body: &Blocks) {
    if let Some((text, location)) = body.as_text() {
        composer.at(location, |composer| text::untagged(composer, &[text.into()], false));
    } else if let Some(it) = plain_text(body) {
        composer.at(&body[0].location, |composer| text::untagged(composer, &it.content, it.raw));
    } else {
        composer.blocks(body);
    }
}

/// The text of a cell that needs no paragraph elements.
fn plain_text(body: &[Block]) -> Option<&model::Paragraph> {
    let [Block { kind: BlockKind::Paragraph(it), id: None, marks: None, lang: None, dir: None, .. }] = body
    else {
        return None;
    };
    let has_look = it.galley.is_some() || it.drop_cap.is_some() || it.align.is_some() || it.font.is_some();
    (!has_look && body[0].space_before.is_none() && is_phrase(&it.content)).then_some(it)
}

fn is_phrase(inlines: &[Inline]) -> bool {
    inlines.iter().all(|inline| {
        !matches!(inline, Inline::Minipage(_)) && inline.content().is_none_or(|inner| is_phrase(inner))
    })
}
