//! Records a table, and tags its rows and cells.

mod grid;
mod headers;

use std::sync::Arc;

use reglet_model::document::{self as model, Align, Block, BlockKind, Inline, Scope};
use reglet_model::length::Glue;
use reglet_style::role::Role;

use grid::{Grid, Slot};
use headers::Headers;

use super::caption::Caption;
use super::text;
use crate::compose::kernel::{Composer, DisplayGaps, Stance};
use crate::ids::NodeId;
use crate::look::Format;
use crate::record::{Cell, GalleyParams, Node, RuleLook, Table, TableLook};
use crate::structure::CellAttributes;

pub fn table(composer: &mut Composer, table: &model::Table, block: &Block) {
    let grid = match Grid::new(table, composer.setup.limits, &composer.location) {
        Ok(grid) => grid,
        Err(refusal) => return composer.report(refusal),
    };
    if !grid.has_headers() && grid.rows.len() > 1 {
        composer.warn(
            "table-without-header",
            "the table has no header cells",
            "give it a head row, or header columns",
        );
    }
    let caption = Caption::count(composer, "table", block.id.as_deref(), table.caption.as_ref());
    let (keys, location) = (&composer.style.table, composer.location.clone());
    let stance = Stance { continues: block.continues, stands_alone: false };
    composer.display(stance, DisplayGaps::even(composer.glue(keys.skip), -51), |composer| {
        composer.holding_deferred(|composer| {
            composer.tree.open_standard(if grid.rows.is_empty() { Role::Sect } else { Role::Table });
            if let Some(caption) = caption {
                caption.set(composer, if keys.align == Align::Justify { Align::Start } else { keys.align });
                composer.galley.keep_with_next(Glue::fixed(composer.length(composer.style.caption.gap)));
            }
            if !grid.rows.is_empty() {
                let recorded = Table { location, ..record(composer, table, &grid) };
                composer.galley.push(Node::Table(Box::new(recorded)));
            }
        });
    });
}

fn record(composer: &mut Composer, table: &model::Table, grid: &Grid) -> Table {
    let keys = &composer.style.table;
    // A relative size would shrink the text again in each nested table.
    if !std::mem::replace(&mut composer.scope.is_in_table, true) {
        composer.set_font(&keys.font);
    }
    let mut header = composer.look().clone();
    header.set(&keys.header_font);
    let mut setter = CellSetter {
        table,
        header_format: composer.format_for(header),
        params: Vec::new(),
        headers: grid.needs_header_ids().then(|| Headers::new(grid)),
    };
    let shape = composer.galley.end_paragraph().shape.clone();
    let rows = setter.rows(composer, grid);
    let width = |column: usize| table.columns.get(column)?.width.map(|width| composer.length(width));
    Table {
        rows,
        columns: (0..grid.columns as usize).map(width).collect(),
        head: grid.head,
        foot: grid.foot,
        margins: composer.galley.params.margins,
        shape,
        page_tolerance: composer.galley.params.page_tolerance,
        is_rtl: composer.is_rtl(),
        look: look(composer),
        location: composer.location.clone(),
    }
}

fn look(composer: &Composer) -> TableLook {
    let (keys, length) = (&composer.style.table, |length| composer.length(length).max(0));
    TableLook {
        em: composer.look().size,
        line: composer.look().line(),
        align: keys.align,
        padding_x: length(keys.padding_x),
        padding_y: length(keys.padding_y),
        rule: RuleLook { thickness: length(keys.rule), color: keys.rule_color },
        row_rule: RuleLook { thickness: length(keys.row_rule), color: keys.row_rule_color },
        head_background: keys.head_background,
    }
}

/// What all the cells of a table share.
struct CellSetter<'d> {
    table: &'d model::Table,
    header_format: Arc<Format>,
    /// The parameters for each alignment that has been used.
    params: Vec<(Align, Arc<GalleyParams>)>,
    /// `None` if each header's scope says enough.
    headers: Option<Headers>,
}

impl CellSetter<'_> {
    fn rows(&mut self, composer: &mut Composer, grid: &Grid) -> Vec<Vec<Cell>> {
        let (count, mut rows) = (grid.rows.len(), Vec::with_capacity(grid.rows.len()));
        // A head or a foot needs a body beside it.
        let is_grouped = grid.head < grid.foot && grid.foot - grid.head < count;
        let groups = [
            (Role::THead, 0..grid.head),
            (Role::TBody, grid.head..grid.foot),
            (Role::TFoot, grid.foot..count),
        ];
        for (role, range) in groups {
            composer.element(|composer| {
                if is_grouped {
                    composer.tree.open_standard(role);
                }
                if let Some(color) = composer.style.table.head_background.filter(|_| role == Role::THead) {
                    composer.scope.backdrop = color;
                }
                rows.extend(range.map(|index| self.row(composer, &grid.rows[index], index)));
            });
        }
        rows
    }

    fn row(&mut self, composer: &mut Composer, slots: &[Slot], index: usize) -> Vec<Cell> {
        let depth = composer.tree.depth();
        composer.tree.open_standard(Role::TR);
        let row = slots.iter().map(|slot| self.cell(composer, slot, index)).collect();
        composer.tree.close_to(depth);
        row
    }

    fn cell(&mut self, composer: &mut Composer, slot: &Slot, row: usize) -> Cell {
        let params = self.params(composer, self.align(slot));
        let nodes = composer.level(composer.galley.measure(), params, |composer| {
            let element = composer.tree.open_standard(if slot.scope.is_some() { Role::TH } else { Role::TD });
            tag(
                composer,
                element,
                slot,
                self.headers.as_mut().map(|headers| headers.pass(slot, row, element)),
            );
            if slot.scope.is_some() {
                composer.scope.format = self.header_format.clone();
            }
            let body = slot.source.map_or(&[][..], |cell| &cell.body);
            match plain_text(body) {
                Some(it) => {
                    composer.at(&body[0].location, |composer| text::untagged(composer, &it.content, it.raw))
                }
                None => composer.blocks(body),
            }
        });
        Cell { column: slot.column, colspan: slot.colspan, rowspan: slot.rowspan, nodes: nodes.into() }
    }

    fn align(&self, slot: &Slot) -> Align {
        let column = self.table.columns.get(slot.column as usize).and_then(|column| column.align);
        let heads_several = slot.colspan > 1 && slot.scope == Some(Scope::Column);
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

fn tag(composer: &mut Composer, element: NodeId, slot: &Slot, headers: Option<Vec<NodeId>>) {
    let scope = slot.scope.map(|scope| match scope {
        Scope::Row => "Row",
        Scope::Both => "Both",
        _ => "Column",
    });
    if scope.is_some() || slot.colspan > 1 || slot.rowspan > 1 || headers.is_some() {
        let attributes = composer.tree.attributes(element);
        attributes.has_id = scope.is_some() && headers.is_some();
        let (colspan, rowspan, headers) = (slot.colspan, slot.rowspan, headers.unwrap_or_default());
        attributes.cell = Some(CellAttributes { scope, colspan, rowspan, headers });
    }
}

/// The text of a cell that needs no paragraph elements.
fn plain_text(body: &[Block]) -> Option<&model::Paragraph> {
    let [Block { kind: BlockKind::Paragraph(it), id: None, marks: None, lang: None, dir: None, .. }] = body
    else {
        return None;
    };
    (it.galley.is_none() && it.drop_cap.is_none() && is_phrase(&it.content)).then_some(it)
}

fn is_phrase(inlines: &[Inline]) -> bool {
    inlines.iter().all(|inline| {
        !matches!(inline, Inline::Minipage(_)) && inline.content().is_none_or(|inner| is_phrase(inner))
    })
}
