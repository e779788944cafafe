//! ARIA's and DPUB's roles, `epub:type`, and the names that ARIA gives.

use reglet_model::Diagnostic;
use rustc_hash::FxHashMap;

use super::generators::make_contents;
use crate::html::element::{ENVIRONMENT, SPOKEN, is_block};
use crate::html::tree::{COMPUTED, Id, Node, Presence, ROOT, Tree};

/// The element that a `div` or `span` with each role stands for.
const ELEMENTS: [(&str, &str); 20] = [
    ("list", "ul"),
    ("listitem", "li"),
    ("table", "table"),
    ("grid", "table"),
    ("row", "tr"),
    ("cell", "td"),
    ("gridcell", "td"),
    ("columnheader", "th"),
    ("rowheader", "th"),
    ("caption", "caption"),
    ("figure", "figure"),
    ("blockquote", "blockquote"),
    ("paragraph", "p"),
    ("code", "code"),
    ("emphasis", "em"),
    ("strong", "strong"),
    ("deletion", "del"),
    ("insertion", "ins"),
    ("subscript", "sub"),
    ("superscript", "sup"),
];

const ENVIRONMENTS: [(&str, &str); 7] = [
    ("abstract", "abstract"),
    ("epigraph", "quote"),
    ("pullquote", "quote"),
    ("tip", "tip"),
    ("notice", "important"),
    ("warning", "warning"),
    ("sidebar", "aside"),
];

/// In bytes. Any number of pictures may share a name.
const LONGEST_NAME: usize = 1000;

/// Whether DPUB's role or `epub:type` says that it is of this kind.
pub fn is(node: &Node, kind: &str) -> bool {
    node.words("role").any(|role| role.strip_prefix("doc-") == Some(kind))
        || node.words("epub:type").any(|it| it == kind)
}

pub fn apply(tree: &mut Tree, report: &mut Vec<Diagnostic>) {
    name_pictures(tree);
    let has_unseen_twin: Vec<bool> = (ROOT..tree.ids().end)
        .map(|id| tree[id].children.iter().any(|&it| tree[it].presence == Presence::OffScreen))
        .collect();
    for id in tree.ids() {
        if tree[id].tag.attrs.is_empty() {
            continue;
        }
        take_role(&mut tree[id]);
        if is(&tree[id], "toc") {
            make_contents(tree, id);
        } else if is(&tree[id], "pagebreak") {
            // The number of a page of another edition. Links to it still work.
            let space = if tree.is_blank(id) { "" } else { " " };
            tree.replace(id, space);
            tree[id].set(COMPUTED, "");
        } else if is(&tree[id], "page-list") || is(&tree[id], "pagelist") || is(&tree[id], "landmarks") {
            tree[id].remove();
        } else if tree[id].get("aria-hidden") == Some("true") && !has_unseen_twin[tree[id].parent] {
            leave_out_decoration(tree, id, report);
        }
    }
    // A heading that is there for screen readers gives a PDF its structure and bookmarks in the same way.
    for id in tree.ids() {
        if tree[id].presence == Presence::OffScreen && tree[id].heading_level().is_some() {
            tree[id].presence = Presence::Shown;
        }
    }
}

fn take_role(node: &mut Node) {
    let role = node.words("role").next().unwrap_or("").to_owned();
    if matches!(node.name(), "div" | "span" | "p") {
        if role == "heading" {
            node.rename("div");
            let name = crate::html::aria::element("div", &crate::html::element::attributes(&node.tag));
            node.rename(name);
        } else if role == "separator" && node.children.is_empty() {
            node.rename("hr");
        } else if let Some((_, name)) = ELEMENTS.iter().find(|(own, _)| *own == role) {
            node.rename(name);
        }
    }
    let environment = ENVIRONMENTS.iter().find(|(kind, _)| is(node, kind));
    if let Some((_, name)) = environment.filter(|_| matches!(node.name(), "div" | "aside")) {
        node.set(ENVIRONMENT, name);
    }
}

/// Text in a line that its author calls decoration. A block with `aria-hidden` is only behind a dialog.
fn leave_out_decoration(tree: &mut Tree, id: Id, report: &mut Vec<Diagnostic>) {
    let node = &tree[id];
    let is_text = matches!(node.name(), "span" | "i" | "a") && !node.has("katex-html") && node.is_shown();
    if !is_text
        || tree.find(id, |inner| is_block(inner.name()) || matches!(inner.name(), "img" | "svg")).is_some()
    {
        return;
    }
    if tree.text(id).contains(char::is_alphanumeric) && tree.ancestors(id).all(|outer| tree[outer].is_shown())
    {
        let message = "this text is marked `aria-hidden`, and is left out as decoration";
        report.push(Diagnostic::warning("left-out", &node.at, message, "remove the attribute to print it"));
    }
    tree[id].remove();
}

fn name_pictures(tree: &mut Tree) {
    let by_id: FxHashMap<String, Id> =
        tree.ids().rev().filter_map(|id| Some((tree[id].get("id")?.into(), id))).collect();
    let mut texts = FxHashMap::<Id, String>::default();
    for id in tree.ids() {
        let node = &tree[id];
        let is_picture = matches!(node.name(), "img" | "svg" | "object" | "embed");
        if !is_picture && node.get("role") != Some("img") {
            continue;
        }
        let mut text = |&label: &Id| {
            let text = texts.entry(label).or_insert_with(|| tree.text(label));
            text[..text.floor_char_boundary(LONGEST_NAME)].to_owned()
        };
        let labels: Vec<_> =
            node.words("aria-labelledby").take(8).filter_map(|it| by_id.get(it)).map(&mut text).collect();
        let labelled = labels.join(" ");
        let names = [Some(labelled.as_str()), node.get("aria-label"), node.get("alt"), node.get("title")];
        let name = names.into_iter().flatten().find(|name| !name.trim().is_empty()).map(String::from);
        let Some(name) = name.filter(|name| node.get("alt") != Some("") || node.get("title") != Some(name))
        else {
            continue;
        };
        match tree.find(id, |inner| matches!(inner.name(), "img" | "svg")).filter(|_| !is_picture) {
            Some(inner) => give_name(&mut tree[inner], &name),
            None if is_picture => give_name(&mut tree[id], &name),
            None => tree[id].set(SPOKEN, &name),
        }
    }
}

fn give_name(picture: &mut Node, name: &str) {
    picture.set(if picture.name() == "svg" { "aria-label" } else { "alt" }, name);
}
