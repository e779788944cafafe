//! The cells that a table's `headers` name by their ids.

use reglet_model::document::Scope;
use rustc_hash::{FxHashMap, FxHashSet};

use super::grid::Grid;
use crate::compose::kernel::Composer;

/// A cell's row, and its index among those that start there.
pub type CellIndex = (usize, usize);

/// The first cell with each id.
pub type Names<'d> = FxHashMap<&'d str, CellIndex>;

/// Marks the cells that are named as headers, and warns once of each id that names none.
pub fn resolve<'d>(composer: &mut Composer, grid: &mut Grid<'d>) -> Names<'d> {
    let (mut names, mut naming) = (Names::default(), Vec::new());
    for (row, slots) in grid.rows.iter().enumerate() {
        for (index, slot) in slots.iter().enumerate() {
            let Some(association) = slot.source.and_then(|cell| cell.association.as_deref()) else {
                continue;
            };
            if let Some(id) = &association.id {
                names.entry(id).or_insert((row, index));
            }
            naming.extend(association.headers.as_ref().map(|ids| ((row, index), ids, &association.location)));
        }
    }
    let mut unknown = FxHashSet::default();
    for (own, ids, location) in naming {
        for id in ids {
            match names.get(id.as_str()) {
                Some(&(row, index)) if (row, index) != own => {
                    let header = &mut grid.rows[row][index];
                    let is_beside = (row..row + header.rowspan as usize).contains(&own.0);
                    header.named_as.get_or_insert(if is_beside { Scope::Row } else { Scope::Column });
                }
                None if unknown.insert(id) => composer.at(location, |composer| {
                    let message = format!("`headers` names `{id}`, but no cell of this table has that id");
                    composer.warn(
                        "unknown-header",
                        message,
                        "give the header cell that id, or correct the name",
                    );
                }),
                _ => {}
            }
        }
    }
    names
}
