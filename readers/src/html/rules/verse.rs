//! Verse, as Standard Ebooks, Project Gutenberg, Sphinx and pandoc mark it.

use crate::html::css::select;
use crate::html::element::{ENVIRONMENT, is_block};
use crate::html::tree::{COMPUTED, Id, Meaning, Node, Tree};

const POEMS: &str = "[epub|type~='z3998:poem'], [epub|type~='z3998:verse'], [epub|type~='z3998:song'], \
    [epub|type~='z3998:hymn'], [epub|type~='z3998:lyrics'], div.poem, div.poetry, blockquote.poem, div.line-block, \
    div.linegroup, div.lg";

const LINE_NUMBERS: [&str; 4] = ["lnum", "linenum", "lineno", "line-number"];

const DEEPEST_INDENT: u8 = 12;

pub fn apply(tree: &mut Tree) {
    let mut is_done = vec![false; tree.ids().end];
    for poem in select(tree, POEMS) {
        if is_done[poem] {
            continue;
        }
        if tree[poem].name() == "p" {
            tree.enclose(poem, "div");
        }
        let is_verse =
            |node: &Node| !matches!(node.name(), "header" | "hgroup" | "footer" | "aside" | "table");
        let parts: Vec<Id> = tree.walk(poem, is_verse).collect();
        for &id in &parts {
            if let Some(done) = is_done.get_mut(id) {
                *done = true;
            }
            indent(tree, id);
            set_number_apart(tree, id);
        }
        if tree[poem].name() == "blockquote" {
            tree[poem].rename("div");
        }
        for id in parts {
            make_lines(tree, id);
            if matches!(tree[id].name(), "div" | "section" | "article" | "blockquote" | "td") {
                gather_stanzas(tree, id);
            }
        }
    }
}

fn indent(tree: &mut Tree, line: Id) {
    let steps = |class: &str| class.strip_prefix("indent").or(class.strip_prefix('i'))?.parse::<u8>().ok();
    let is_indented = tree[line].has("indent") && is_line(tree, line);
    let steps = tree[line].words("class").find_map(steps).or(is_indented.then_some(1));
    if let Some(steps) = steps.filter(|&steps| steps > 0) {
        let space = tree.element("span", line);
        tree[space].meaning = Meaning::Indent(steps.min(DEEPEST_INDENT));
        tree.prepend(line, space);
    }
}

/// A sheet floats the number of a line to the margin.
fn set_number_apart(tree: &mut Tree, id: Id) {
    if tree[id].name() != "span" || !LINE_NUMBERS.iter().any(|class| tree[id].has(class)) {
        return;
    }
    tree[id].rename("small");
    let (before, after) = (tree.element("span", id), tree.new_text(" ", id));
    tree[before].meaning = Meaning::Indent(1);
    tree.prepend(id, before);
    tree.append(id, after);
}

fn is_line(tree: &Tree, id: Id) -> bool {
    let (node, is_group) = (&tree[id], |node: &Node| node.has("linegroup") || node.has("lg"));
    node.name() == "div"
        && (node.has("line") || node.has("verse") || (is_group(&tree[node.parent]) && !is_group(node)))
}

/// A `div` for each line makes one stanza.
fn make_lines(tree: &mut Tree, stanza: Id) {
    for line in tree[stanza].children.clone() {
        if is_line(tree, line) && !tree[line].children.iter().any(|&it| is_block(tree[it].name())) {
            tree[line].rename("span");
            tree[line].set(COMPUTED, "display:block");
        }
    }
}

/// Puts each run of stanzas in the environment. Headings stay outside it.
fn gather_stanzas(tree: &mut Tree, parent: Id) {
    let mut run = None;
    for child in tree.take_children(parent) {
        let node = &tree[child];
        let is_stanza =
            (node.name() == "p" || node.has("stanza") || !is_block(node.name())) && node.name() != "hr";
        if node.is_text() && node.text.trim().is_empty() || !node.is_shown() {
            tree.append(run.unwrap_or(parent), child);
            continue;
        }
        if is_stanza
            && run.is_none()
            && !tree.ancestors(child).any(|it| tree[it].get(ENVIRONMENT) == Some("verse"))
        {
            let verse = tree.element("div", child);
            tree[verse].set(ENVIRONMENT, "verse");
            tree.append(parent, verse);
            run = Some(verse);
        }
        run = run.filter(|_| is_stanza);
        tree.append(run.unwrap_or(parent), child);
    }
}
