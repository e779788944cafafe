//! Writes the tree as XML.

use super::read::is_xml_text;
use super::table::LABEL_INTENT;
use crate::tree::{Element, Role};

const NAMESPACE: &str = "http://www.w3.org/1998/Math/MathML";

/// Writes `root`. With any number, each row starts with a cell for its own, as in LaTeX's tagged PDF.
pub(crate) fn write(root: &Element, numbers: &[Option<String>]) -> String {
    let numbered = numbers.iter().any(Option::is_some);
    let mut root = std::borrow::Cow::Borrowed(root);
    if numbered {
        add_labels(root.to_mut(), numbers);
    }
    let mut xml = String::with_capacity(256);
    write_element(&root, &mut xml);
    // Values are escaped, so this is the end of the first tag.
    xml.insert_str(xml.find('>').unwrap_or(0), &format!(" xmlns=\"{NAMESPACE}\""));
    xml
}

fn add_labels(root: &mut Element, numbers: &[Option<String>]) {
    let mut has_lines = false;
    root.visit_mut(&mut |element| has_lines |= element.role == Some(Role::Lines));
    if !has_lines {
        let cell = Element::new("mtd", std::mem::take(&mut root.children));
        let mut table = Element::new("mtable", vec![Element::new("mtr", vec![cell])]);
        table.attributes.set("displaystyle", "true");
        table.role = Some(Role::Lines);
        root.children = vec![table];
    }
    root.visit_mut(&mut |table| {
        if table.role == Some(Role::Lines) {
            for (index, row) in table.children.iter_mut().enumerate() {
                row.children.insert(0, label_cell(numbers.get(index).and_then(Option::as_deref)));
            }
        }
    });
}

fn label_cell(number: Option<&str>) -> Element {
    let mut cell =
        Element::new("mtd", number.map(|number| Element::token("mtext", number)).into_iter().collect());
    cell.attributes.set("intent", if number.is_some() { LABEL_INTENT } else { ":no-equation-label" });
    cell
}

fn write_element(element: &Element, xml: &mut String) {
    xml.extend(["<", element.name]);
    for (name, value) in element.written_attributes() {
        xml.extend([" ", &name, "=\""]);
        escape(&value, xml);
        xml.push('"');
    }
    xml.push('>');
    escape(&element.text, xml);
    for child in &element.children {
        write_element(child, xml);
    }
    xml.extend(["</", element.name, ">"]);
}

fn escape(text: &str, xml: &mut String) {
    for part in text.split(|c| !is_xml_text(c)) {
        xml.push_str(&quick_xml::escape::escape(part));
    }
}
