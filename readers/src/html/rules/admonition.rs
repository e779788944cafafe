//! Notes and warnings in boxes, as Sphinx, MkDocs, Docusaurus, GitHub, Quarto and Asciidoctor write them.

use crate::html::css::select;
use crate::html::element::ENVIRONMENT;
use crate::html::tree::{COMPUTED, Node, Tree};

const BOXES: &str = "div.admonition, aside.admonition, .theme-admonition, .markdown-alert, div.callout, \
    .admonitionblock, details[class], div.topic, aside.topic, aside.sidebar";

/// The environment, and the kinds of box that it sets.
const KINDS: [(&str, &str); 5] = [
    ("caution", "caution danger error failure bug"),
    ("warning", "warning attention"),
    ("important", "important"),
    ("tip", "tip hint success"),
    ("note", "note info seealso todo abstract question example"),
];

fn kind(node: &Node) -> Option<&'static str> {
    let names = |kinds: &str| {
        node.words("class")
            .filter_map(|class| class.rsplit('-').next())
            .any(|it| kinds.split(' ').any(|kind| kind == it))
    };
    KINDS.iter().find(|(_, kinds)| names(kinds)).map(|&(environment, _)| environment)
}

fn is_title(node: &Node) -> bool {
    let titles = [
        "admonition-title",
        "admonition-heading",
        "markdown-alert-title",
        "callout-header",
        "topic-title",
        "sidebar-title",
    ];
    node.name() == "summary"
        || node.words("class").any(|it| titles.contains(&it) || it.starts_with("admonitionHeading"))
}

pub fn apply(tree: &mut Tree) {
    for id in select(tree, BOXES) {
        let kind = kind(&tree[id]);
        if kind.is_none() && tree[id].name() == "details" {
            continue;
        }
        let is_note = tree[id].has("admonition") || tree[id].has("theme-admonition");
        tree[id].rename("div");
        tree[id].set(ENVIRONMENT, kind.unwrap_or(if is_note { "note" } else { "aside" }));
        tree[id].set(COMPUTED, "");
        if tree[id].has("admonitionblock") {
            for part in tree
                .shown(id)
                .filter(|&it| matches!(tree[it].name(), "table" | "td"))
                .take(2)
                .collect::<Vec<_>>()
            {
                match tree[part].name() {
                    "table" => tree[part].set("role", "presentation"),
                    _ => tree[part].remove(),
                }
            }
        }
        let Some(title) = tree[id].children.iter().copied().find(|&child| is_title(&tree[child])) else {
            continue;
        };
        // Icons, and the font and colour that the environment has its own of.
        for inner in tree.shown(title).collect::<Vec<_>>() {
            match tree[inner].name() {
                "svg" => tree[inner].remove(),
                "div" | "h5" => tree[inner].rename("span"),
                _ => {}
            }
            tree[inner].unset("style");
            tree[inner].unset(COMPUTED);
        }
        if tree.is_blank(title) || Some(tree.text(title).as_str()) == kind {
            tree[title].remove();
        } else {
            tree[title].rename("summary");
        }
    }
}
