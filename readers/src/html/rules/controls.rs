//! Controls and embedded objects, as a browser would print them.

use crate::html::tree::{Id, Tree};

const PICTURES: [&str; 7] = [".svg", ".png", ".jpg", ".jpeg", ".gif", ".webp", ".pdf"];

pub fn apply(tree: &mut Tree, are_fields: bool) {
    for id in tree.ids() {
        match tree[id].name() {
            "select" if !are_fields => choice(tree, id),
            "progress" | "meter" => gauge(tree, id),
            "object" | "embed" => object(tree, id),
            "video" | "audio" => medium(tree, id),
            "picture" | "img" => source(tree, id),
            "iframe" => tree[id].children.clear(),
            "bdo" => override_direction(tree, id),
            "ol" | "ul" => list_type(tree, id),
            _ => {}
        }
    }
}

fn choice(tree: &mut Tree, id: Id) {
    let options: Vec<Id> = tree.walk(id, |_| true).filter(|&it| tree[it].name() == "option").collect();
    let mut chosen: Vec<Id> =
        options.iter().copied().filter(|&it| tree[it].get("selected").is_some()).collect();
    if chosen.is_empty() && tree[id].get("multiple").is_none() {
        chosen.extend(options.first());
    }
    let texts: Vec<String> = chosen.into_iter().map(|option| tree.text(option)).collect();
    tree.replace(id, &texts.join(", "));
}

fn gauge(tree: &mut Tree, id: Id) {
    let number = |key| tree[id].get(key)?.trim().parse::<f64>().ok();
    let (least, most) = (number("min").unwrap_or(0.0), number("max").unwrap_or(1.0));
    let share =
        number("value").map(|value| (value - least) / (most - least)).filter(|share| share.is_finite());
    if let Some(share) = share.filter(|_| tree.is_blank(id)) {
        tree.replace(id, &format!("{:.0}%", 100.0 * share.clamp(0.0, 1.0)));
    }
}

/// A picture is shown, and anything else is a link to it unless the page offers something in its place.
fn object(tree: &mut Tree, id: Id) {
    let Some(src) = tree[id].get("data").or(tree[id].get("src")).map(String::from) else { return };
    let path = src.split(['?', '#']).next().unwrap_or("").to_ascii_lowercase();
    let is_picture = tree[id].get("type").is_some_and(|kind| kind.starts_with("image/"))
        || PICTURES.iter().any(|extension| path.ends_with(extension));
    let fallback = tree.text(id);
    if is_picture && tree[id].get("alt").is_none() && !fallback.is_empty() {
        tree[id].set("alt", &fallback);
    }
    if is_picture || tree.is_blank(id) {
        tree[id].rename(if is_picture { "img" } else { "iframe" });
        tree[id].set("src", &src);
        tree[id].children.clear();
    }
}

/// What a player holds is only for browsers that cannot play.
fn medium(tree: &mut Tree, id: Id) {
    let source = tree.find(id, |node| node.name() == "source").and_then(|source| tree[source].get("src"));
    if let Some(src) = source.filter(|_| tree[id].get("src").is_none()).map(String::from) {
        tree[id].set("src", &src);
    }
    tree[id].children.clear();
}

/// The address that a script or a `source` would have given a picture.
fn source(tree: &mut Tree, id: Id) {
    let is_stand_in = |id: Id| {
        tree[id].get("src").is_none_or(|src| src.is_empty() || (src.starts_with("data:") && src.len() < 300))
    };
    let (image, from) = match tree[id].name() {
        "img" => (Some(id), Some(id)),
        _ => (tree.find(id, |it| it.name() == "img"), tree.find(id, |it| it.name() == "source")),
    };
    let (Some(image), Some(from)) = (image.filter(|&image| is_stand_in(image)), from) else { return };
    let of_set = |key| tree[from].words(key).next().map(|url| url.trim_end_matches(','));
    let found = tree[from].get("data-src").or(of_set("srcset")).or(of_set("data-srcset"));
    if let Some(src) = found.map(String::from) {
        tree[image].set("src", &src);
    }
}

fn override_direction(tree: &mut Tree, id: Id) {
    let start = match tree[id].get("dir") {
        Some("rtl") => "\u{202e}",
        Some("ltr") => "\u{202d}",
        _ => return,
    };
    let (start, end) = (tree.new_text(start, id), tree.new_text("\u{202c}", id));
    tree.prepend(id, start);
    tree.append(id, end);
}

/// A type on the first item stands for that of the list.
fn list_type(tree: &mut Tree, id: Id) {
    let first = tree[id].children.iter().find(|&&child| tree[child].name() == "li");
    let own = first.and_then(|&item| tree[item].get("type").or(tree[item].style("list-style-type")));
    if let Some(kind) = own.map(String::from) {
        tree[id].set("type", &kind);
    }
}
