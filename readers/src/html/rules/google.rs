//! The HTML that Google Docs exports.

use reglet_model::Diagnostic;
use reglet_model::document::Metadata;
use rustc_hash::FxHashMap;

use super::lists::{self, Item};
use super::word::{leave_out, remove_empty_paragraphs, take_title};
use crate::html::css::select;
use crate::html::tree::{Id, Presence, Tree};
use crate::url::percent_decoded;

pub fn apply(tree: &mut Tree, report: &mut Vec<Diagnostic>, metadata: &mut Metadata) {
    if select(tree, "body.doc-content, [class*=lst-kix_], [id^='h.'], a[id^=ftnt_ref]").is_empty() {
        return;
    }
    for id in select(tree, "a[href^='https://www.google.com/url?q=']") {
        let target = tree[id].get("href").and_then(|href| href.split(['=', '&']).nth(1)).map(percent_decoded);
        tree[id].set("href", &target.unwrap_or_default());
    }
    leave_out(tree, "a[id^=cmnt_ref]", "comments", report);
    for id in select(tree, "div > p > a[href^='#cmnt_ref']") {
        let comment = tree[tree[id].parent].parent;
        tree[comment].remove();
    }
    for id in select(tree, "hr[style*=page-break]") {
        tree[id].rename("span");
        tree[id].presence = Presence::Shown;
    }
    remove_empty_paragraphs(tree);
    take_title(tree, "p.title", "p.subtitle", metadata);
    nest_lists(tree);
}

/// Each run of items of one level is a list of its own, with the level at the end of a class.
fn nest_lists(tree: &mut Tree) {
    let runs = select(tree, "ul[class*=lst-kix_], ol[class*=lst-kix_]");
    let mut items = FxHashMap::<Id, Item>::default();
    for parent in lists::parents(tree, &runs) {
        for child in tree.take_children(parent) {
            if runs.binary_search(&child).is_err() {
                tree.append(parent, child);
                continue;
            }
            let class = tree[child].words("class").find(|class| class.starts_with("lst-kix_"));
            let level = class.and_then(|class| class.rsplit('-').next()?.parse().ok()).unwrap_or(0);
            for item in tree.take_children(child) {
                let (is_ordered, start) =
                    (tree[child].name() == "ol", tree[child].get("start").map(Into::into));
                items
                    .extend((tree[item].name() == "li").then_some((item, Item { level, is_ordered, start })));
                tree.append(parent, item);
            }
        }
        lists::nest(tree, parent, |_, id| items.remove(&id));
    }
}
