//! ARIA roles that make an element a heading or a table's header.

use reglet_model::document::Scope;

use crate::attributes::Attributes;

/// The name of the element that this one stands for.
pub fn element<'a>(name: &'a str, attributes: &Attributes) -> &'a str {
    if name != "div" || attributes.get("role") != Some("heading") {
        return name;
    }
    let level = attributes.get("aria-level").and_then(|level| level.parse::<usize>().ok()).unwrap_or(2);
    ["h1", "h2", "h3", "h4", "h5", "h6"][level.clamp(1, 6) - 1]
}

pub fn scope(attributes: &Attributes) -> Option<Scope> {
    match attributes.get("role")? {
        "columnheader" => Some(Scope::Column),
        "rowheader" => Some(Scope::Row),
        _ => None,
    }
}
