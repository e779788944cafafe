//! Pandoc's tables.

use reglet_model::Length;
use reglet_model::document::{Align, Cell, Column, Table};

use super::{Reader, tag};
use crate::build::{Common, Container, Part};
use crate::json::Node;

impl Reader<'_> {
    /// Reads `[attributes, caption, columns, head, bodies, foot]`.
    pub(super) fn table(&mut self, content: &Node) {
        let common = self.attributes(&content.at(0)).take_common();
        let (columns, bodies) = (content.at(2), content.at(4));
        let columns = columns.items().map(|column| {
            let share = column.at(1).key("c").json.as_f64().filter(|share| *share > 0.0 && *share <= 1.0);
            make!(Column {
                align: alignment(&column.at(0)),
                width: share.map(|share| Length::percent(share * 100.0))
            })
        });
        let header_columns = bodies.at(0).at(1).json.as_f64().unwrap_or(0.0) as u16;
        let table = make!(Table { columns: columns.collect(), header_columns });
        self.within(Container::Table(table.into(), Part::Head), common, |reader| {
            reader.caption(&content.at(1));
            reader.rows(&content.at(3).at(1), Part::Head, None);
            reader.each(&bodies, |reader, body| {
                reader.rows(&body.at(2), Part::Body, Some(true));
                reader.rows(&body.at(3), Part::Body, None);
            });
            reader.rows(&content.at(5).at(1), Part::Foot, None);
        });
    }

    fn rows(&mut self, rows: &Node, part: Part, header: Option<bool>) {
        if let Some(Container::Table(_, current)) = self.builder.top() {
            *current = part;
        }
        self.each(rows, |reader, row| {
            reader.within(Container::Row(Vec::new()), Common::default(), |reader| {
                reader.each(&row.at(1), |reader, cell| reader.cell(cell, header));
            });
        });
    }

    /// Reads `[attributes, alignment, rowspan, colspan, blocks]`.
    fn cell(&mut self, node: &Node, header: Option<bool>) {
        let span = |index| node.at(index).json.as_f64().filter(|span| *span >= 2.0).map(|span| span as u32);
        let cell = make!(Cell { align: alignment(&node.at(1)), rowspan: span(2), colspan: span(3), header });
        let common = self.attributes(&node.at(0)).take_common();
        self.within(Container::Cell(cell), common, |reader| reader.blocks(&node.at(4)));
    }
}

fn alignment(node: &Node) -> Option<Align> {
    crate::attributes::alignment(tag(node).strip_prefix("Align")?)
}
