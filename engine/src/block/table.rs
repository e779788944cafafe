//! Records a table, and tags its rows and cells.

use std::sync::Arc;

use reglet_model::document::{self as model, Align, Block, BlockKind, Inline, Scope};
use reglet_model::length::Glue;

use super::Composer;
use super::paragraph::Edges;
use crate::galley::{Node, Params};
use crate::structure::{CellAttributes, NodeId, Role};
use crate::table::grid::{Grid, Slot};
use crate::table::{Cell, Look, Table};
use crate::text::Format;

/// More headers than this in one direction would drown a cell's own content.
const MOST_HEADERS: usize = 8;

/// The headers in force as the cells of a table go by.
struct Headers {
    /// For each column: its headers, and whether data has come since the last of them.
    columns: Vec<(Vec<NodeId>, bool)>,
    /// Row headers, with their columns and the rows that they end before.
    rows: Vec<(NodeId, u32, usize)>,
    /// The number of rows in the head, whose headers hold for the whole table.
    head: usize,
    kept: Vec<usize>,
}

impl Headers {
    /// Returns the headers of a cell, and takes note of it if it is one itself.
    fn pass(&mut self, slot: &Slot, row: usize, id: NodeId) -> Vec<NodeId> {
        let span = slot.column as usize..(slot.column + slot.colspan) as usize;
        let heads_column = matches!(slot.scope, Some(Scope::Column | Scope::Both));
        for ((headers, has_data), &kept) in
            self.columns[span.clone()].iter_mut().zip(&self.kept[span.clone()])
        {
            if heads_column && *has_data {
                headers.truncate(kept);
            }
            *has_data = !heads_column;
        }
        self.rows.retain(|&(_, _, end)| end > row);
        let beside = self
            .rows
            .iter()
            .filter(|&&(_, column, _)| column < slot.column)
            .map(|&(id, ..)| id)
            .take(MOST_HEADERS);
        let mut found: Vec<NodeId> = self.columns[span.clone()]
            .iter()
            .flat_map(|(headers, _)| headers)
            .copied()
            .chain(beside)
            .collect();
        found.sort_unstable();
        found.dedup();
        for column in span.filter(|_| heads_column) {
            let headers = &mut self.columns[column].0;
            headers.extend((headers.len() < MOST_HEADERS).then_some(id));
            self.kept[column] = if row < self.head { headers.len() } else { self.kept[column] };
        }
        if matches!(slot.scope, Some(Scope::Row | Scope::Both)) {
            self.rows.push((id, slot.column, row + slot.rowspan as usize));
        }
        found
    }
}

/// What all the cells of a table share.
struct Cells<'d> {
    table: &'d model::Table,
    header_format: Arc<Format>,
    params: Vec<(Align, Arc<Params>)>,
    headers: Option<Headers>,
}

/// The text of a cell that needs no paragraph elements.
fn plain_text(body: &[Block]) -> Option<&[Inline]> {
    fn is_phrase(inlines: &[Inline]) -> bool {
        inlines.iter().all(|inline| {
            !matches!(inline, Inline::Minipage(_)) && inline.content().is_none_or(|inner| is_phrase(inner))
        })
    }
    match body {
        [Block { kind: BlockKind::Paragraph(it), id: None, lang: None, dir: None, .. }] => {
            Some(&it.content[..])
                .filter(|content| it.galley.is_none() && it.drop_cap.is_none() && is_phrase(content))
        }
        _ => None,
    }
}

impl Composer<'_, '_> {
    pub(super) fn table(&mut self, table: &model::Table, block: &Block) {
        let grid = match Grid::new(table, self.setup.limits, &self.location) {
            Ok(grid) => grid,
            Err(refusal) => return self.report(refusal),
        };
        if !grid.has_headers() && grid.rows.len() > 1 {
            self.warn(
                "table-without-header",
                "the table has no header cells",
                "give it a head row, or header columns",
            );
        }
        let keys = &self.style.table;
        let (label, location) =
            (self.number("table", block.id.as_deref(), table.caption.as_ref()), self.location.clone());
        self.display(block.continues, false, Edges::even(self.glue(keys.skip), -51), |this| {
            let waiting = this.notes.hold();
            this.tree.open_standard(if grid.rows.is_empty() { Role::Sect } else { Role::Table });
            if let Some(caption) = &table.caption {
                this.caption(
                    caption,
                    label,
                    if keys.align == Align::Justify { Align::Start } else { keys.align },
                );
                this.galley.keep_with_next(Glue::fixed(this.length(this.style.caption.gap)));
            }
            if !grid.rows.is_empty() {
                let recorded = this.record_table(table, &grid);
                this.galley.push(Node::Table(Box::new(Table { location, ..recorded })));
            }
            this.notes.release(waiting);
        });
    }

    fn record_table(&mut self, table: &model::Table, grid: &Grid) -> Table {
        let (keys, count) = (&self.style.table, grid.columns as usize);
        // A relative size would shrink the text again in each nested table.
        if !std::mem::replace(&mut self.scope.is_in_table, true) {
            self.set_font(&keys.font);
        }
        let mut header = self.look().clone();
        header.set(&keys.header_font);
        let headers = grid.needs_header_ids().then(|| Headers {
            columns: vec![Default::default(); count],
            rows: Vec::new(),
            head: grid.head,
            kept: vec![0; count],
        });
        let mut cells = Cells { table, header_format: self.format_for(header), params: Vec::new(), headers };
        let mut rows = Vec::with_capacity(grid.rows.len());
        // A head or a foot needs a body beside it.
        let is_grouped = grid.head < grid.foot && grid.foot - grid.head < grid.rows.len();
        for (role, range) in [
            (Role::THead, 0..grid.head),
            (Role::TBody, grid.head..grid.foot),
            (Role::TFoot, grid.foot..grid.rows.len()),
        ] {
            self.element(|this| {
                if is_grouped {
                    this.tree.open_standard(role);
                }
                this.scope.backdrop =
                    keys.head_background.filter(|_| role == Role::THead).unwrap_or(this.scope.backdrop);
                rows.extend(range.map(|index| this.row(&grid.rows[index], index, &mut cells)));
            });
        }
        let width = |column: usize| table.columns.get(column)?.width.map(|width| self.length(width));
        let look = Look {
            em: self.look().size,
            line: self.look().line(),
            align: keys.align,
            padding_x: self.length(keys.padding_x).max(0),
            padding_y: self.length(keys.padding_y).max(0),
            rule: (self.length(keys.rule).max(0), keys.rule_color),
            row_rule: (self.length(keys.row_rule).max(0), keys.row_rule_color),
            head_background: keys.head_background,
        };
        let (columns, margins) = (
            (0..count).map(width).collect(),
            (self.galley.params.left_margin, self.galley.params.right_margin),
        );
        Table {
            rows,
            columns,
            head: grid.head,
            foot: grid.foot,
            margins,
            is_rtl: self.is_rtl(),
            look,
            location: self.location.clone(),
        }
    }

    fn row(&mut self, slots: &[Slot], index: usize, cells: &mut Cells) -> Vec<Cell> {
        let depth = self.tree.depth();
        self.tree.open_standard(Role::TR);
        let row = slots.iter().map(|slot| self.cell(slot, index, cells)).collect();
        self.tree.close_to(depth);
        row
    }

    fn cell(&mut self, slot: &Slot, row: usize, cells: &mut Cells) -> Cell {
        let column = cells.table.columns.get(slot.column as usize).and_then(|column| column.align);
        let by_span =
            if slot.colspan > 1 && slot.scope == Some(Scope::Column) { Align::Center } else { Align::Start };
        let params =
            self.cell_params(slot.source.and_then(|cell| cell.align).or(column).unwrap_or(by_span), cells);
        let nodes = self.level(self.galley.measure(), params, |this| {
            let element = this.tree.open_standard(if slot.scope.is_some() { Role::TH } else { Role::TD });
            this.tag_cell(
                element,
                slot,
                cells.headers.as_mut().map(|headers| headers.pass(slot, row, element)),
            );
            if slot.scope.is_some() {
                this.scope.format = cells.header_format.clone();
            }
            let body = slot.source.map_or(&[][..], |cell| &cell.body);
            match plain_text(body).filter(|_| this.hooks.is_empty()) {
                Some(text) => {
                    this.at(&body[0].location, |this| this.bare_paragraph(|this| this.inlines(text)))
                }
                None => this.blocks(body),
            }
        });
        Cell { column: slot.column, colspan: slot.colspan, rowspan: slot.rowspan, nodes: nodes.into() }
    }

    fn cell_params(&mut self, align: Align, cells: &mut Cells) -> Arc<Params> {
        if let Some((_, params)) = cells.params.iter().find(|(known, _)| *known == align) {
            return params.clone();
        }
        let params = self.scoped(|this| {
            this.galley.params = this.inner_params();
            this.set_align(align);
            this.galley.params.clone()
        });
        cells.params.push((align, params.clone()));
        params
    }

    fn tag_cell(&mut self, element: NodeId, slot: &Slot, headers: Option<Vec<NodeId>>) {
        let scope = slot.scope.map(|scope| match scope {
            Scope::Row => "Row",
            Scope::Both => "Both",
            _ => "Column",
        });
        if scope.is_some() || slot.colspan > 1 || slot.rowspan > 1 || headers.is_some() {
            let attributes = self.tree.attributes(element);
            attributes.has_id = scope.is_some() && headers.is_some();
            attributes.cell = Some(CellAttributes {
                scope,
                colspan: slot.colspan,
                rowspan: slot.rowspan,
                headers: headers.unwrap_or_default(),
            });
        }
    }
}
