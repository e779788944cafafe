//! The rows of a table. Cells of plain text share their path, since a table may have millions.

use reglet_model::Location;
use reglet_model::document::{Blocks, Cell};

use super::{Node, Reader};

/// The places of cells that are a string, and of those whose `body` is one.
struct Places {
    bare: Location,
    body: Location,
}

impl Reader<'_> {
    pub(super) fn rows(&mut self, node: &Node) -> Vec<Vec<Cell>> {
        if node.is_null() {
            return Vec::new();
        }
        let rows = node.location(self.file);
        let places = Places { bare: rows.of_cells(""), body: rows.of_cells(".body") };
        self.array(node, "an array of rows", |reader, row| {
            let cell = |reader: &mut Self, cell: &Node| reader.cell(cell, row.index(), &places);
            Some(reader.array(row, "an array of cells", cell))
        })
    }

    fn cell(&mut self, node: &Node, row: u32, places: &Places) -> Option<Cell> {
        if let Some(text) = node.json.as_str() {
            return Some(Blocks::of_text(text, places.bare.at(row, node.index())).into());
        }
        let (mut cell, body) = (self.part::<Cell>(node, &["body"])?, node.key("body"));
        cell.body = match body.json.as_str() {
            Some(text) => Blocks::of_text(text, places.body.at(row, node.index())),
            None => self.blocks(&body),
        };
        if let Some(association) = &mut cell.association {
            association.location = node.location(self.file);
        }
        Some(cell)
    }
}
