//! Says matrices, cases and lines.

use super::{Setting, Speaker};
use crate::tree::{Element, Role};

impl Speaker<'_> {
    /// Says a table, which may stand after an opening `bracket`.
    pub(super) fn table(&self, table: &Element, bracket: Option<char>) -> String {
        let is_aligned =
            table.attributes.flag("displaystyle") == Some(true) || table.role == Some(Role::Lines);
        let is_paired = table
            .children
            .iter()
            .flat_map(|row| row.children.get(1))
            .any(|cell| cell.style.get("text-align") == Some("left"));
        let kind = match (table.attributes.get("intent"), bracket) {
            (Some(":piecewise"), _) | (None, Some('{')) => "#cases",
            (Some(":lines" | ":system-of-equations"), _) => "#lines",
            (_, Some('|')) => "#determinant",
            (Some(":matrix"), _) | (_, Some(_)) => "#matrix",
            _ if is_aligned || is_paired && table.children.iter().all(|row| row.children.len() <= 2) => {
                "#lines"
            }
            _ => "#array",
        };
        if kind == "#lines" && table.attributes.get("scriptlevel").is_some() {
            let conditions = table.children.iter().map(|row| self.row(&row.children, Setting::default()));
            return conditions.collect::<Vec<_>>().join(&format!(", {} ", self.say("∧", &[])));
        }
        let rows =
            table.children.iter().enumerate().map(|(index, row)| self.table_row(table, kind, index, row));
        let rows: Vec<_> = rows.collect();
        let columns = table
            .children
            .iter()
            .map(|row| row.children.iter().map(|cell| cell.column_span().min(1000)).sum::<usize>())
            .max();
        match kind {
            "#lines" if rows.len() == 1 => rows.concat(),
            _ => self
                .say(kind, &[&rows.join("; "), &rows.len().to_string(), &columns.unwrap_or(0).to_string()]),
        }
    }

    fn table_row(&self, table: &Element, kind: &str, index: usize, row: &Element) -> String {
        let position = (index + 1).to_string();
        // A cell that starts with an operator continues what stands before it.
        let continues =
            |cell: &Element| kind == "#lines" && cell.children.first().is_some_and(Element::is_empty_row);
        let say = |cell: &Element| {
            self.row(&cell.children, Setting { after_operand: continues(cell), ..Setting::default() })
        };
        let mut cells = row.children.iter().map(say);
        if kind == "#lines" {
            let text: String = row
                .children
                .iter()
                .zip(cells)
                .map(|(cell, words)| if continues(cell) { " " } else { ", " }.to_owned() + &words)
                .collect();
            let text = text.trim_start_matches([',', ' ']);
            return match self
                .numbers
                .get(index)
                .and_then(Option::as_deref)
                .filter(|_| table.role == Some(Role::Lines))
            {
                Some(number) => self.numbered(number, text),
                None if table.children.len() == 1 => text.into(),
                None => self.say("#line", &[&position, text]),
            };
        }
        if kind == "#cases" {
            return self.say("#case", &[&position, &cells.collect::<Vec<_>>().join(", ")]);
        }
        // Where an entry has several words, a pause alone does not tell where it ends.
        let cells: Vec<_> = cells
            .by_ref()
            .map(|words| if words.trim().is_empty() { self.say("#blank", &[]) } else { words })
            .collect();
        let is_short = row.children.iter().all(|cell| matches!(cell.children.as_slice(), [] | [_]));
        let entry = |(column, words): (usize, &String)| match is_short || cells.len() == 1 {
            true => words.clone(),
            false => self.say("#column", &[&(column + 1).to_string(), words]),
        };
        self.say("#row", &[&position, &cells.iter().enumerate().map(entry).collect::<Vec<_>>().join(", ")])
    }
}
