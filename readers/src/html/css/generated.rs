//! Which generated text is a part of the page, and not a mark that Reglet's style has its own of.
//!
//! It waits in attributes until the rules have run, so that they see the page as it was written.

use super::content::{Generated, Side};
use crate::html::element::{ENVIRONMENT, attributes, is_block};
use crate::html::tree::{COMPUTED, Id, Meaning, Node, ROOT, Tree};

/// Marks an element whose generated text cannot be set.
pub const UNREAD: &str = "Generated-Unread";

/// Holds the `content` with a counter that labels an item.
pub const COUNTED: &str = "Generated-Counter";

/// Marks a cell that a narrow screen labels with the head of its column.
const LABELLED: &str = "Generated-Label";

/// The attributes that hold the text and its style.
fn keys(side: Side) -> (&'static str, &'static str) {
    match side {
        Side::Before => ("Before", "Before-Style"),
        Side::After => ("After", "After-Style"),
    }
}

/// Elements that hold no text of their own, or whose marks Reglet sets.
const BARE: &str = "html head body title meta link style script svg math img br hr input select textarea button \
    table thead tbody tfoot tr colgroup col ul ol dl q pre summary";

/// Signs that say something even in an empty element.
const TELLING: &str = "✓✔✗✘×★☆†‡∎□";

/// Where an element is.
#[derive(Clone, Copy)]
pub struct Place {
    pub in_heading: bool,
    pub in_link: bool,
    pub in_listing: bool,
}

fn has_words(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
}

/// Whether signs without words belong to the text here. Bullets, arrows, anchors and large quotes do not.
fn is_punctuation(text: &str, node: &Node, place: Place) -> bool {
    let is_all = |signs: &str| text.chars().all(|c| c.is_whitespace() || signs.contains(c));
    match node.name() {
        _ if is_all(TELLING) => node.name() != "li" && !place.in_link,
        "li" | "dd" | "blockquote" | "code" | "kbd" => false,
        _ if place.in_heading || place.in_link => is_all("()[]:.,"),
        name if is_block(name) => is_all("()[]:—–―"),
        _ => text.chars().all(|c| {
            c < '\u{2100}' || matches!(c, '←'..='⋿' | '⟦'..='⟫' | '\u{3000}'..='\u{303f}' | '！'..='～')
        }),
    }
}

/// Keeps on the element what it is to show at one side.
pub fn keep(node: &mut Node, side: Side, found: &Generated, place: Place) {
    if BARE.split(' ').any(|name| name == node.name()) || node.get("aria-hidden") == Some("true") {
        return;
    }
    if let Some(content) = &found.counted
        && node.name() == "li"
        && side == Side::Before
        && !place.in_listing
    {
        return node.set(COUNTED, content);
    }
    if found.is_unread {
        // Items, captions and notes get numbers in any case, and a listing is set without those of its lines.
        if !matches!(node.name(), "li" | "figcaption" | "caption") && !place.in_listing && !place.in_link {
            node.set(UNREAD, "");
        }
        return;
    }
    let is_line_number = place.in_listing && found.has_attribute;
    if is_line_number || !(has_words(&found.text) || is_punctuation(&found.text, node, place)) {
        return;
    }
    if found.has_attribute && side == Side::Before && node.name() == "td" {
        node.set(LABELLED, "");
    }
    let is_read = |(property, value): &&(&str, String)| {
        matches!(*property, "font-style" | "font-weight" | "font-variant" | "vertical-align")
            || (*property == "display" && value == "block")
    };
    let style =
        found.style.0.iter().filter(is_read).flat_map(|(property, value)| [property, ":", value, ";"]);
    let (text_key, style_key) = keys(side);
    node.set(text_key, &found.text);
    node.set(style_key, &style.collect::<String>());
}

/// Whether the rules have made the element something that has its own label.
fn has_own_label(node: &Node) -> bool {
    let is_box = matches!(node.name(), "div" | "section" | "aside" | "blockquote" | "details");
    node.meaning != Meaning::Itself
        || node.get(ENVIRONMENT).is_some()
        || node.name() == "summary"
        || (is_box && attributes(&node.tag).environment().is_some())
}

/// Makes the text that was kept a part of the tree.
pub fn insert(tree: &mut Tree) {
    let has_text = |node: &Node| [Side::Before, Side::After].iter().any(|&it| node.get(keys(it).0).is_some());
    let owners: Vec<Id> =
        tree.ids().filter(|&id| has_text(&tree[id]) || tree[id].get(UNREAD).is_some()).collect();
    if owners.is_empty() {
        return;
    }
    let (is_filled, has_head) = survey(tree);
    for id in owners {
        if has_own_label(&tree[id]) {
            tree[id].unset(UNREAD);
            continue;
        }
        let is_doubled = tree[id].get(LABELLED).is_some()
            && tree.ancestors(id).take(3).any(|outer| tree[outer].name() == "table" && has_head[outer]);
        for side in [Side::Before, Side::After].into_iter().filter(|&it| it == Side::After || !is_doubled) {
            let says =
                |text: &&str| is_filled[id] || has_words(text) || text.contains(|c| TELLING.contains(c));
            let Some(text) = tree[id].get(keys(side).0).filter(says).map(String::from) else { continue };
            let style = tree[id].get(keys(side).1).unwrap_or("").to_owned();
            let (span, text) = (tree.element("span", id), tree.new_text(&text, id));
            tree[span].set(COMPUTED, &style);
            tree.append(span, text);
            match side {
                Side::Before => tree.prepend(id, span),
                Side::After => tree.append(id, span),
            }
        }
    }
}

/// For each node, whether text shows in it, and whether a header cell does.
fn survey(tree: &Tree) -> (Vec<bool>, Vec<bool>) {
    let (mut is_filled, mut has_head) = (vec![false; tree.ids().end], vec![false; tree.ids().end]);
    // What is hidden may yet be set as a note.
    let order: Vec<Id> = tree.walk(ROOT, |_| true).collect();
    for &id in order.iter().rev() {
        let node = &tree[id];
        let any = |has: &[bool]| node.children.iter().any(|&child| has[child] && tree[child].is_rendered());
        is_filled[id] = !node.text.trim().is_empty() || node.name() == "math" || any(&is_filled);
        has_head[id] = node.name() == "th" || any(&has_head);
    }
    (is_filled, has_head)
}
