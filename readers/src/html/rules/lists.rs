//! Nested lists from items that only say how deep they are, as word processors write them.

use crate::html::tree::{Id, Tree};

/// An element that is to be an item.
pub struct Item {
    pub level: u8,
    pub is_ordered: bool,
    pub start: Option<String>,
}

/// Gathers the runs of `parent`'s children that `item_of` takes for items.
pub fn nest(tree: &mut Tree, parent: Id, mut item_of: impl FnMut(&mut Tree, Id) -> Option<Item>) {
    // The level and the element of each list that is open, and its last item.
    let mut open: Vec<(u8, Id, Id)> = Vec::new();
    for child in tree.take_children(parent) {
        let Some(item) = item_of(tree, child) else {
            let node = &tree[child];
            if node.is_shown() && !(node.is_text() && node.text.trim().is_empty()) {
                open.clear();
            }
            tree.append(parent, child);
            continue;
        };
        let name = if item.is_ordered { "ol" } else { "ul" };
        open.retain(|&(level, list, _)| {
            level < item.level || (level == item.level && tree[list].name() == name)
        });
        let list = match open.pop_if(|(level, ..)| *level == item.level) {
            Some((_, list, _)) => list,
            None => {
                let list = tree.element(name, child);
                if let Some(start) = &item.start {
                    tree[list].set("start", start);
                }
                tree.append(open.last().map_or(parent, |&(.., item)| item), list);
                list
            }
        };
        tree[child].rename("li");
        tree.append(list, child);
        open.push((item.level, list, child));
    }
}

/// The parents of these elements, each once.
pub fn parents(tree: &Tree, items: &[Id]) -> Vec<Id> {
    let mut parents: Vec<Id> = items.iter().map(|&id| tree[id].parent).collect();
    parents.sort_unstable();
    parents.dedup();
    parents
}
