//! Pandoc's tables.

use reglet_model::Length;
use reglet_model::document::{Align, Cell, Column, Scope, Table};

use super::{Reader, tag};
use crate::build::{Common, Container, Part, table};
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
        let header_columns = row_head_columns(&bodies.at(0));
        let table = make!(Table { columns: columns.collect(), header_columns });
        self.within(Container::Table(table.into(), Part::Head), common, |reader| {
            reader.caption(&content.at(1));
            reader.rows(&content.at(3).at(1), Part::Head, false);
            reader.each(&bodies, |reader, body| {
                if let Some(Container::Table(table, _)) = reader.builder.top() {
                    let own = Some(row_head_columns(body)).filter(|&own| own != header_columns);
                    table::start_row_group(table, own);
                }
                reader.rows(&body.at(2), Part::Body, true);
                reader.rows(&body.at(3), Part::Body, false);
            });
            reader.rows(&content.at(5).at(1), Part::Foot, false);
        });
    }

    fn rows(&mut self, rows: &Node, part: Part, is_intermediate_head: bool) {
        if let Some(Container::Table(_, current)) = self.builder.top() {
            *current = part;
        }
        self.each(rows, |reader, row| {
            // A lone cell in a body's own head is the title of that body.
            let is_title = row.at(1).at(1).is_null();
            let scope =
                is_intermediate_head.then_some(if is_title { Scope::RowGroup } else { Scope::Column });
            reader.within(Container::Row(Vec::new()), Common::default(), |reader| {
                reader.each(&row.at(1), |reader, cell| reader.cell(cell, scope));
            });
        });
    }

    /// Reads `[attributes, alignment, rowspan, colspan, blocks]`.
    fn cell(&mut self, node: &Node, scope: Option<Scope>) {
        let span = |index| node.at(index).json.as_f64().filter(|span| *span >= 2.0).map(|span| span as u32);
        let (align, header) = (alignment(&node.at(1)), scope.map(|_| true));
        let mut cell = make!(Cell { align, rowspan: span(2), colspan: span(3), header, scope });
        let mut attributes = self.attributes(&node.at(0));
        let common = attributes.take_common();
        table::associate(&mut cell, &attributes, &common, &self.builder.here);
        self.within(Container::Cell(cell), common, |reader| reader.blocks(&node.at(4)));
    }
}

fn row_head_columns(body: &Node) -> u16 {
    body.at(1).json.as_f64().unwrap_or(0.0) as u16
}

fn alignment(node: &Node) -> Option<Align> {
    crate::attributes::alignment(tag(node).strip_prefix("Align")?)
}
