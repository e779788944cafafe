//! The conventions by which pages say what HTML has no element for. Each changes the tree into plainer HTML.

mod admonition;
mod aria;
mod caption;
mod code;
mod controls;
mod generators;
mod google;
mod lists;
mod main_content;
mod notes;
mod pictures;
mod symbols;
mod tabs;
mod verse;
mod word;

use super::element::{ENVIRONMENT, TABLE_STYLE, is_block};
use super::tree::Tree;
use crate::build::Builder;
use crate::{ClassUse, ReadOptions};

pub fn apply(tree: &mut Tree, options: &ReadOptions, builder: &mut Builder) {
    let report = &mut builder.diagnostics;
    tabs::apply(tree);
    generators::apply(tree, options);
    aria::apply(tree, report);
    super::css::label_items(tree);
    word::apply(tree, report, &mut builder.document.metadata);
    google::apply(tree, options.whole_page, report, &mut builder.document.metadata);
    symbols::apply(tree, report);
    controls::apply(tree, options.forms);
    code::apply(tree);
    admonition::apply(tree);
    caption::apply(tree);
    verse::apply(tree);
    map_classes(tree, options);
    if !options.whole_page {
        main_content::apply(tree, report);
    }
    pictures::apply(tree, report);
    notes::apply(tree);
}

/// The style file's `[class]` table, which wins over every convention.
fn map_classes(tree: &mut Tree, options: &ReadOptions) {
    for id in tree.ids() {
        let node = &mut tree[id];
        let is_table = node.name() == "table";
        let found = node.words("class").find_map(|class| match options.classes.get(class)? {
            ClassUse { table_style: Some(style), .. } if is_table => Some((TABLE_STYLE, style)),
            ClassUse { environment, .. } => Some((ENVIRONMENT, environment.as_ref()?)),
        });
        let is_part =
            matches!(node.name(), "li" | "dt" | "dd" | "tr" | "td" | "th" | "caption" | "figcaption");
        let Some((key, name)) = found.filter(|_| is_block(node.name()) && !is_part) else { continue };
        if key == ENVIRONMENT
            && !matches!(node.name(), "div" | "section" | "aside" | "blockquote" | "details")
        {
            tree.enclose(id, "div");
        }
        tree[id].set(key, name);
    }
}
