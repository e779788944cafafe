//! Tables in MathML Core, where alignment, spacing and rules are CSS on each cell.

use std::mem::take;

use crate::tree::{Element, Properties, Role};
use crate::{Row, Tag, length};

pub(crate) const SOLID: &str = "0.04em solid";
pub(crate) const DASHED: &str = "0.04em dashed";
pub(super) const LABEL_INTENT: &str = ":equation-label";

/// The values of an attribute that has one per column or row, of which the last repeats.
struct Series(Vec<String>);

impl Series {
    fn of(attributes: &Properties, name: &str) -> Self {
        Self(attributes.get(name).unwrap_or_default().split_ascii_whitespace().map(String::from).collect())
    }

    fn at(&self, index: usize) -> Option<&str> {
        self.0.get(index).or(self.0.last()).map(String::as_str)
    }
}

fn border(line: Option<&str>) -> Option<&'static str> {
    match line? {
        "solid" => Some(SOLID),
        "dashed" => Some(DASHED),
        _ => None,
    }
}

fn wrap_unless(element: &mut Element, names: &[&'static str]) {
    if !names.contains(&element.name) {
        *element = Element::new(names[0], vec![take(element)]);
    }
}

/// Gives a table only rows, its rows only cells, and its cells the CSS for MathML 3's attributes.
pub(super) fn normalise(table: &mut Element) {
    let series = |name| Series::of(&table.attributes, name);
    let (alignments, column_lines, row_lines) =
        (series("columnalign"), series("columnlines"), series("rowlines"));
    let (column_gaps, row_gaps) = (series("columnspacing"), series("rowspacing"));
    if let Some(frame) = border(table.attributes.get("frame")) {
        table.style.set("border", frame);
        table.style.set("padding", "0.3em");
    }
    let last_row = table.children.len().saturating_sub(1);
    for (y, row) in table.children.iter_mut().enumerate() {
        wrap_unless(row, &["mtr", "mlabeledtr"]);
        for cell in &mut row.children {
            wrap_unless(cell, &["mtd"]);
        }
        let labels = usize::from(row.name == "mlabeledtr").min(row.children.len());
        row.name = "mtr";
        let (label, cells) = row.children.split_at_mut(labels);
        for cell in label.iter_mut() {
            cell.attributes.set("intent", LABEL_INTENT);
        }
        let row_alignments = Series::of(&row.attributes, "columnalign");
        let last_column = cells.len().saturating_sub(1);
        for (x, cell) in cells.iter_mut().enumerate() {
            let own_alignment = cell.attributes.take("columnalign");
            let (inner_column, inner_row) = (x < last_column, y < last_row);
            let gap = column_gaps.at(x).filter(|gap| length::resolve(gap, 1, 1).is_some());
            let declarations = [
                ("text-align", own_alignment.as_deref().or(row_alignments.at(x)).or(alignments.at(x))),
                ("border-right", border(column_lines.at(x)).filter(|_| inner_column)),
                ("border-bottom", border(row_lines.at(y)).filter(|_| inner_row)),
                ("padding-left", gap.filter(|_| column_lines.0.is_empty()).map(|_| "0")),
                ("padding-right", gap.filter(|_| inner_column && column_lines.0.is_empty())),
                ("padding-bottom", row_gaps.at(y).filter(|_| inner_row)),
            ];
            for (property, value) in declarations {
                if let Some(value) = value {
                    cell.style.set_if_absent(property, value);
                }
            }
        }
    }
}

/// If the formula is a table with equation labels, takes them out as the tags of its rows.
pub(crate) fn take_labels(root: &mut Element) -> Option<Vec<Row>> {
    let is_label = |cell: &Element| cell.attributes.get("intent") == Some(LABEL_INTENT);
    if root.name != "mtable" {
        return match root.children.as_mut_slice() {
            [only] if matches!(root.name, "math" | "mrow") => take_labels(only),
            _ => None,
        };
    }
    if !root.children.iter().flat_map(|row| &row.children).any(is_label) {
        return None;
    }
    root.role = Some(Role::Lines);
    let rows = root.children.iter_mut().map(|row| {
        let label =
            row.children.iter().position(is_label).map(|index| row.children.remove(index).plain_text());
        let label = label.unwrap_or_default();
        let bare = label.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(&label);
        Row { label: None, tag: if bare.is_empty() { Tag::Unnumbered } else { Tag::Given(bare.into()) } }
    });
    Some(rows.collect())
}
