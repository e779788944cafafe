//! A table's rows, their groups, and what cells say of their headers.

use reglet_model::Location;
use reglet_model::document::{Association, Cell, RowGroup, Scope, Table};

use super::{Common, Part};
use crate::attributes::Attributes;

/// Gives a cell its id and HTML's `scope` and `headers`, which pandoc passes on too.
pub fn associate(cell: &mut Cell, attributes: &Attributes, common: &Common, at: &Location) {
    let scope = match attributes.get("scope").map(str::to_ascii_lowercase).as_deref() {
        Some("row") => Some(Scope::Row),
        Some("col") => Some(Scope::Column),
        Some("rowgroup") => Some(Scope::RowGroup),
        Some("colgroup") => Some(Scope::ColumnGroup),
        _ => None,
    };
    if scope.is_some() {
        (cell.header, cell.scope) = (Some(true), scope);
    }
    let headers = attributes.get("headers").map(|ids| ids.split_ascii_whitespace().map(Into::into).collect());
    if common.id.is_some() || headers.is_some() {
        let association = make!(Association { id: common.id.clone(), headers, location: at.clone() });
        cell.association = Some(association.into());
    }
}

/// Makes the rows that the body gets from now on a group.
pub fn start_row_group(table: &mut Table, header_columns: Option<u16>) {
    if table.row_groups.is_empty() {
        table.row_groups.push(make!(RowGroup { rows: table.body.len() as u32 }));
    }
    table.row_groups.pop_if(|group| group.rows == 0);
    table.row_groups.push(make!(RowGroup { header_columns }));
}

pub(super) fn has_rows(table: &Table) -> bool {
    !(table.head.is_empty() && table.body.is_empty() && table.foot.is_empty())
}

pub(super) fn add_row(table: &mut Table, part: Part, mut cells: Vec<Cell>) {
    cells.shrink_to_fit();
    match part {
        // Markdown has no table without a head, so people leave it blank.
        Part::Head
            if table.head.is_empty()
                && cells.iter().all(|cell| cell.body.is_empty() && cell.rowspan.is_none()) => {}
        Part::Head if table.body.is_empty() => table.head.push(cells),
        Part::Head | Part::Body | Part::Columns { .. } => {
            table.body.push(cells);
            if let Some(group) = table.row_groups.last_mut() {
                group.rows += 1;
            }
        }
        Part::Foot => table.foot.push(cells),
    }
}

/// Finds a head that was not marked, and drops the groups and the parts of spans that say nothing.
pub(super) fn finish(table: &mut Table) {
    if table.head.is_empty() {
        let mut count = header_rows(&table.body);
        table.head = table.body.drain(..count).collect();
        for group in &mut table.row_groups {
            let moved = count.min(group.rows as usize);
            (group.rows, count) = (group.rows - moved as u32, count - moved);
        }
    }
    table.row_groups.retain(|group| group.rows > 0);
    if matches!(&table.row_groups[..], [only] if only.header_columns.is_none()) {
        table.row_groups.clear();
    }
    // A lone `colgroup` is there to hold widths.
    if table.column_groups.len() == 1 {
        table.column_groups.clear();
    }
    for rows in [&mut table.head, &mut table.body, &mut table.foot] {
        rows.shrink_to_fit();
        for (row, left) in rows.iter_mut().rev().zip(1..) {
            for cell in row.iter_mut() {
                cell.rowspan = cell.rowspan.map(|span| span.min(left)).filter(|&span| span > 1);
            }
        }
    }
}

/// The number of rows at the start that hold only column headers: a head that was not marked as one.
fn header_rows(rows: &[Vec<Cell>]) -> usize {
    let is_header =
        |cell: &Cell| cell.header == Some(true) && !matches!(cell.scope, Some(Scope::Row | Scope::RowGroup));
    let is_head = |row: &&Vec<Cell>| {
        row.iter().any(is_header) && row.iter().all(|cell| is_header(cell) || cell.body.is_empty())
    };
    let mut count = rows.iter().take_while(is_head).count();
    // A row below the column headers that has only a title starts a section, and must not repeat on each page.
    let width = |row: &[Cell]| row.iter().map(|cell| u64::from(cell.colspan.unwrap_or(1))).sum::<u64>();
    let full = rows.first().map_or(0, |first| width(first)).max(2);
    while let [_, .., last] = &rows[..count]
        && last.iter().skip(1).all(|cell| cell.body.is_empty())
        && width(last) >= full
    {
        count -= 1;
    }
    let stays_inside = |(index, row): (usize, &Vec<Cell>)| {
        row.iter().all(|cell| cell.rowspan.unwrap_or(1) as usize <= count - index)
    };
    if count < rows.len() && rows[..count].iter().enumerate().all(stays_inside) { count } else { 0 }
}
