//! Captions: the label that an author gave one, and figures whose caption is none.

use crate::html::element::{LABEL_NAME, LABEL_NUMBER};
use crate::html::tree::{COMPUTED, Id, Tree};

/// How the names of figures, tables and listings start, in lower case.
const NAMES: [&str; 16] = [
    "fig",
    "tab",
    "listing",
    "example",
    "exhibit",
    "chart",
    "plate",
    "algorithm",
    "code",
    "abb",
    "bild",
    "afb",
    "cuadro",
    "рис",
    "табл",
    "图",
];

pub fn apply(tree: &mut Tree) {
    for caption in tree.ids() {
        if !matches!(tree[caption].name(), "figcaption" | "caption") || !tree[caption].is_shown() {
            continue;
        }
        let Some(owner) = tree.ancestors(caption).find(|&it| matches!(tree[it].name(), "figure" | "table"))
        else {
            continue;
        };
        tree[caption].set(COMPUTED, "");
        let first = tree[owner].children.iter().find(|&&child| !tree[child].is_text());
        if first.is_some_and(|&first| tree[first].name() == "blockquote") {
            // It names the source of a quotation.
            tree[owner].rename("div");
            tree[caption].rename("p");
            tree[caption].set(COMPUTED, "text-align:right");
        } else if let Some((name, number, length)) = label(&tree.text(caption)) {
            tree[owner].set(LABEL_NAME, name);
            tree[owner].set(LABEL_NUMBER, number);
            remove_start(tree, caption, length);
        }
    }
}

/// The name and number in "Figure 2-1: Locks", and how many characters other than spaces they take.
fn label(text: &str) -> Option<(&str, &str, usize)> {
    let (name, rest) = text.split_once(' ')?;
    let (word, title) = rest.split_once(' ')?;
    let number = word.trim_end_matches(['.', ':']);
    let is_number = number.contains(|c: char| c.is_ascii_digit())
        && number.chars().all(|c| c.is_ascii_alphanumeric() || ".-–".contains(c));
    let dash = title.split(' ').next().filter(|mark| matches!(*mark, "-" | "–" | "—" | ":")).unwrap_or("");
    let is_name = NAMES.iter().any(|start| name.to_lowercase().starts_with(start));
    (is_name && is_number)
        .then(|| (name, number, [name, word, dash].iter().map(|it| it.chars().count()).sum()))
}

fn remove_start(tree: &mut Tree, caption: Id, mut length: usize) {
    for id in tree.shown(caption).collect::<Vec<_>>() {
        let text = &mut tree[id].text;
        let is_label =
            |c: char| c.is_whitespace() || length.checked_sub(1).map(|left| length = left).is_some();
        *text = text.trim_start_matches(is_label).into();
        if !text.is_empty() {
            return;
        }
    }
}
