//! Which cells are headers, and what they head.

use reglet_model::document::Scope;

use super::grid::{Grid, Slot};

/// A header with no scope of its own heads its columns if its rows have no data, and else its rows.
pub fn assign(grid: &mut Grid) {
    for section in &grid.sections {
        let (start, in_head) = (section.rows.start, section.rows.start < grid.head);
        let is_header = |slot: &Slot| {
            let by_place = in_head || slot.column < section.header_columns;
            slot.source.map_or(in_head, |cell| cell.header.unwrap_or(by_place || cell.scope.is_some()))
        };
        let rows = &mut grid.rows[section.rows.clone()];
        let has_data = rows_with_data(rows, start == 0, is_header);
        for (index, row) in rows.iter_mut().enumerate() {
            for slot in row.iter_mut().filter(|slot| is_header(slot)) {
                let is_clear = !has_data[index..][..slot.rowspan as usize].contains(&true);
                let may_head_column = start + index == 0 || slot.column >= section.header_columns;
                slot.scope = Some(match slot.source.and_then(|cell| cell.scope) {
                    Some(Scope::ColumnGroup) if slot.column as usize >= grid.column_groups.len() => {
                        Scope::Column
                    }
                    Some(scope) => scope,
                    None if in_head || (is_clear && may_head_column) => Scope::Column,
                    None => Scope::Row,
                });
            }
        }
    }
}

/// A blank cell counts as data, but not as a corner before the headers, nor in the table's first row.
fn rows_with_data(rows: &[Vec<Slot>], starts_table: bool, is_header: impl Fn(&Slot) -> bool) -> Vec<bool> {
    let mut data_until = 0;
    let has_data = |(index, row): (usize, &Vec<Slot>)| {
        let blanks_count = !(starts_table && index == 0);
        let after_corner = row.iter().skip_while(|slot| slot.is_blank());
        for slot in after_corner.filter(|slot| slot.source.is_some() && !is_header(slot)) {
            if blanks_count || !slot.is_blank() {
                data_until = data_until.max(index + slot.rowspan as usize);
            }
        }
        index < data_until
    };
    rows.iter().enumerate().map(has_data).collect()
}

/// Whether Scope alone tells a reader which headers each cell has.
pub fn suffice(grid: &Grid) -> bool {
    let is_plain = |index: usize, slot: &Slot| {
        let is_in_place = match slot.tagged_scope() {
            None => return true,
            Some(Scope::Row) => slot.column == 0,
            Some(Scope::Column | Scope::Both) => index < grid.head.max(1),
            Some(_) => false,
        };
        is_in_place && slot.colspan == 1 && slot.rowspan == 1
    };
    let mut rows = grid.rows.iter().enumerate();
    rows.all(|(index, row)| row.iter().all(|slot| slot.named_headers().is_none() && is_plain(index, slot)))
}
