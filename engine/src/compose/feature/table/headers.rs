//! Which header cells each cell has, by the HTML standard's algorithm for assigning them.
//!
//! The standard scans from every cell to the edges of the table. One sweep that keeps what such a scan would
//! find, for each column and for the row, gives the same in linear time.

use std::cmp::Reverse;

use reglet_model::document::Scope;

use super::grid::{Grid, Slot};
use super::names::{CellIndex, Names};

/// More headers than this in one row, column or group would drown a cell's own content.
const MOST_HEADERS: usize = 16;

/// Where a cell starts across the direction of a scan, and how far it reaches.
type Breadth = (usize, u32);

/// The headers in force along a row or a column, or in a group.
#[derive(Clone, Default)]
struct InForce {
    headers: Vec<(CellIndex, Breadth)>,
    /// So many of them have had data after them.
    closed: usize,
}

impl InForce {
    /// A header cell hides those of its own breadth that data parts from it.
    fn pass_header(&mut self, breadth: Breadth) {
        self.hide(breadth, self.closed);
    }

    /// Removes those of this breadth from the first `count`.
    fn hide(&mut self, breadth: Breadth, count: usize) {
        for index in (0..count).rev() {
            if self.headers[index].1 == breadth {
                self.remove(index);
            }
        }
    }

    fn pass_data(&mut self) {
        self.closed = self.headers.len();
    }

    fn add(&mut self, header: CellIndex, breadth: Breadth) {
        if self.headers.len() == MOST_HEADERS {
            // The outermost and the nearest say most.
            self.remove(MOST_HEADERS / 2);
        }
        self.headers.push((header, breadth));
    }

    fn remove(&mut self, index: usize) {
        self.headers.remove(index);
        self.closed -= usize::from(index < self.closed);
    }

    fn places(&self) -> impl Iterator<Item = CellIndex> {
        self.headers.iter().map(|&(place, _)| place)
    }

    /// Adds the headers of a cell to `found`, and moves past it. `along` is the scope that counts on this line.
    fn scan(
        &mut self,
        slot: &Slot,
        place: CellIndex,
        breadth: Breadth,
        along: Scope,
        found: &mut Vec<CellIndex>,
    ) {
        match slot.scope {
            Some(_) => self.pass_header(breadth),
            None => self.pass_data(),
        }
        found.extend(self.places());
        if slot.tagged_scope().is_some() && (slot.scope == Some(along) || slot.scope == Some(Scope::Both)) {
            self.add(place, breadth);
        }
    }

    /// Moves past a cell of a group whose headers have the scope `own`.
    fn pass_in_group(&mut self, slot: &Slot, place: CellIndex, own: Scope) {
        let breadth = (slot.column as usize, slot.colspan);
        match slot.scope {
            None => self.pass_data(),
            Some(scope) if scope == own && !slot.is_blank() => {
                // The standard would keep both, but authors often write several groups in one `tbody`.
                self.pass_header(breadth);
                self.add(place, breadth);
            }
            Some(_) => {}
        }
    }
}

struct Sweep<'g> {
    grid: &'g Grid<'g>,
    names: &'g Names<'g>,
    columns: Vec<InForce>,
    row_group: InForce,
    column_groups: Vec<InForce>,
    /// Whether data has come since the last header across the whole table.
    has_data: bool,
    /// The cells that cover the row, each at its first column, with the headers found so far.
    open: Vec<(CellIndex, Vec<CellIndex>)>,
}

/// Calls `assign` with each cell and its headers: those of its rows and then of its columns, the nearest first.
pub fn each(grid: &Grid, names: &Names, mut assign: impl FnMut(CellIndex, &[CellIndex])) {
    let mut sweep = Sweep {
        grid,
        names,
        columns: vec![InForce::default(); grid.columns as usize],
        row_group: InForce::default(),
        column_groups: vec![InForce::default(); grid.column_groups.len()],
        has_data: false,
        open: vec![Default::default(); grid.columns as usize],
    };
    for section in &grid.sections {
        sweep.row_group = InForce::default();
        for row in section.rows.clone() {
            sweep.start_cells(row);
            sweep.cross(row, &mut assign);
        }
    }
}

impl Sweep<'_> {
    fn start_cells(&mut self, row: usize) {
        for (index, slot) in self.grid.rows[row].iter().enumerate() {
            self.end_section_at(slot);
            let (place, first) = ((row, index), slot.column as usize);
            let (own, found) = &mut self.open[first];
            *own = place;
            found.clear();
            for column in &mut self.columns[slot.columns()] {
                column.scan(slot, place, (first, slot.colspan), Scope::Column, found);
            }
            self.row_group.pass_in_group(slot, place, Scope::RowGroup);
            if let Some(&group) = self.grid.column_groups.get(first) {
                self.column_groups[group].pass_in_group(slot, place, Scope::ColumnGroup);
            }
        }
    }

    /// A header across the table ends the one before it. The standard misses that in a column of row headers.
    fn end_section_at(&mut self, slot: &Slot) {
        if slot.scope.is_none() {
            self.has_data = true;
        } else if slot.colspan == self.grid.columns && std::mem::take(&mut self.has_data) {
            for column in &mut self.columns {
                column.hide((0, slot.colspan), column.headers.len());
            }
        }
    }

    /// Scans along a row, and finishes the cells that end in it.
    fn cross(&mut self, row: usize, assign: &mut impl FnMut(CellIndex, &[CellIndex])) {
        let (mut beside, mut column) = (InForce::default(), 0);
        while let Some((place, found)) = self.open.get_mut(column) {
            let (place, slot) = (*place, &self.grid.rows[place.0][place.1]);
            beside.scan(slot, place, (place.0, slot.rowspan), Scope::Row, found);
            // A tall cell meets the same headers in row after row.
            if slot.rowspan > 1 && found.len() > 8 * MOST_HEADERS {
                found.sort_unstable();
                found.dedup();
                found.truncate(4 * MOST_HEADERS);
            }
            if place.0 + slot.rowspan as usize == row + 1 {
                self.finish(slot, place);
                assign(place, &self.open[column].1);
            }
            column += slot.colspan as usize;
        }
    }

    fn finish(&mut self, slot: &Slot, place: CellIndex) {
        let at = |(row, index): CellIndex| &self.grid.rows[row][index];
        let found = &mut self.open[slot.column as usize].1;
        let column_group =
            self.grid.column_groups.get(slot.column as usize).map(|&it| &self.column_groups[it]);
        let of_groups = column_group.into_iter().chain([&self.row_group]).flat_map(InForce::places);
        found.extend(of_groups.filter(|&header| at(header).column < slot.column + slot.colspan));
        if let Some(ids) = slot.named_headers() {
            let mut named = ids.iter().filter_map(|id| self.names.get(id.as_str()).copied()).peekable();
            // If all its ids are wrong, its position is the better guess.
            if ids.is_empty() || named.peek().is_some() {
                found.clear();
                found.extend(named.filter(|&header| !at(header).is_blank()));
            }
        }
        found.retain(|&header| header != place);
        // The order of ISO 32000-2, table 384: rows before columns, and the specific before the general.
        found.sort_unstable_by_key(|&header| {
            let (row, it) = (header.0, at(header));
            let (rank, depth) = match it.scope.or(it.named_as) {
                Some(Scope::RowGroup) => (1, row),
                Some(Scope::Row) => (0, it.column as usize),
                Some(Scope::Both) if row + it.rowspan as usize > place.0 => (0, it.column as usize),
                _ => (2, row),
            };
            (rank, Reverse(depth), header)
        });
        found.dedup();
    }
}
