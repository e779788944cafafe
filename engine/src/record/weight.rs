//! What it costs to set recorded material once more, in the unit of the limit `generated-text`.

use super::{Node, Object, Paragraph, Table, TableRow};

/// What a paragraph, a line, a cell or a rule counts besides its text.
pub const PIECE: usize = 16;
const RUN: usize = 4;

pub fn of_nodes(nodes: &[Node]) -> usize {
    let own = |node: &Node| match node {
        Node::Paragraph(paragraph) => of_paragraph(paragraph),
        Node::Label(label) => of_paragraph(&label.paragraph),
        Node::Table(table) => of_table(table),
        Node::Row(row) => row.cells.iter().map(|(_, nodes)| PIECE + of_nodes(nodes)).sum(),
        Node::Panel(panel) => PIECE + of_nodes(&panel.nodes),
        Node::Float(float) => PIECE + of_nodes(&float.nodes),
        Node::Wrap(wrap) => PIECE + of_nodes(&wrap.nodes),
        _ => RUN,
    };
    nodes.iter().map(own).sum()
}

pub fn of_table(table: &Table) -> usize {
    let of_row = |row: &TableRow| match row {
        TableRow::Cells(cells) => cells.iter().map(|cell| PIECE + of_nodes(&cell.nodes)).sum::<usize>(),
        TableRow::Plain(row) => row.cells.iter().map(|cell| 2 * PIECE + cell.text.len()).sum(),
    };
    table.rows.iter().map(of_row).sum()
}

fn of_paragraph(paragraph: &Paragraph) -> usize {
    let objects = paragraph.runs.iter().filter_map(|run| run.object.as_deref());
    PIECE + paragraph.text.len() + RUN * paragraph.runs.len() + objects.map(of_object).sum::<usize>()
}

pub fn of_object(object: &Object) -> usize {
    match object {
        Object::Math(math) => RUN * (math.piece.glyphs.len() + math.piece.rules.len()),
        Object::Line(boxed) => of_paragraph(&boxed.paragraph),
        Object::Minipage { nodes, .. } => of_nodes(nodes),
        Object::Field(field) => PIECE + field.1.len(),
        _ => 0,
    }
}
