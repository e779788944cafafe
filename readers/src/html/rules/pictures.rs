//! Pictures that a browser shows otherwise than their files have them, and those that a script draws.

use reglet_model::Diagnostic;

use crate::html::css::{declarations, pixels};
use crate::html::picture::is_remote;
use crate::html::tree::{Id, Node, ROOT, Tree};

pub fn apply(tree: &mut Tree, report: &mut Vec<Diagnostic>) {
    for id in tree.shown(ROOT).collect::<Vec<_>>() {
        match tree[id].name() {
            "img" => image(tree, id, report),
            "pre" | "div" if tree[id].has("mermaid") => diagram(tree, id, report),
            _ => {}
        }
    }
}

fn image(tree: &mut Tree, id: Id, report: &mut Vec<Diagnostic>) {
    let node = &tree[id];
    let emoji = node.get("alt").filter(|alt| emojis::get(alt).is_some());
    if let Some(emoji) = emoji.filter(|_| node.get("src").is_some_and(is_remote)).map(String::from) {
        tree.replace(id, &emoji);
        tree[id].tag.self_closing = false;
    } else if tree[node.parent].elements == 1 && is_cropped(node, &tree[node.parent]) {
        let message = "the page crops this picture, but all of it is printed, also what was cut away";
        report.push(Diagnostic::warning("css", &node.at, message, "crop the picture's file itself"));
    }
}

/// Word processors crop with a smaller frame around the picture, in `style` attributes.
fn is_cropped(picture: &Node, frame: &Node) -> bool {
    let value = |node: &Node, property: &str| {
        declarations(node.get("style")?).filter(|it| it.0 == property).last().map(|it| it.1)
    };
    let length = |node, property| pixels(&value(node, property)?);
    let is_cut = |size, margin| {
        let start = length(picture, margin).unwrap_or(0.0);
        let sizes = length(picture, size).zip(length(frame, size));
        // Sizes are rounded.
        sizes.is_some_and(|(own, room)| start < -1.0 || start + own > room + 1.0)
    };
    matches!(value(frame, "overflow").as_deref(), Some("hidden" | "clip"))
        && (is_cut("width", "margin-left") || is_cut("height", "margin-top"))
}

fn diagram(tree: &mut Tree, id: Id, report: &mut Vec<Diagnostic>) {
    let is_source = |&child: &Id| tree[child].is_text() || tree[child].name() == "code";
    if tree[id].children.iter().all(is_source) && !tree.is_blank(id) {
        tree[id].rename("pre");
        let message = "a Mermaid diagram is drawn by a script, so its source is set as code";
        let help = "put a picture of the diagram in its place";
        report.push(Diagnostic::warning("template-syntax", &tree[id].at, message, help));
    }
}
