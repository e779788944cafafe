//! The HTML that Google Docs exports.

use reglet_model::Diagnostic;
use reglet_model::document::Metadata;
use rustc_hash::FxHashMap;

use super::lists::{self, Item};
use super::word::{keep_monospace, leave_out, remove_empty_paragraphs, take_title};
use crate::html::css::select;
use crate::html::tree::{Id, Meaning, Node, Presence, Tree};
use crate::url::percent_decoded;

pub fn apply(tree: &mut Tree, whole_page: bool, report: &mut Vec<Diagnostic>, metadata: &mut Metadata) {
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
    for id in tree.ids() {
        // They mark the start and the end of a code block.
        tree[id].text.retain(|c| !matches!(c, '\u{ec02}' | '\u{ec03}'));
    }
    if !whole_page {
        leave_out_running_text(tree, report);
    }
    keep_monospace(tree);
    remove_empty_paragraphs(tree);
    contents(tree);
    take_title(tree, "p.title", "p.subtitle", metadata);
    nest_lists(tree);
}

/// The body's only `div`s are its header, its footer, its notes and its comments.
fn leave_out_running_text(tree: &mut Tree, report: &mut Vec<Diagnostic>) {
    if select(tree, "body.doc-content > p").is_empty() {
        return;
    }
    let is_note = |node: &Node| node.get("id").is_some_and(|id| id.starts_with("ftnt"));
    for id in select(tree, "body.doc-content > div") {
        if !tree.is_blank(id) && tree.find(id, is_note).is_none() {
            let message = "this header or footer of the document's pages is left out";
            let help = "set it with a style file, or print it once with `--whole-page`";
            report.push(Diagnostic::warning("left-out", &tree[id].at, message, help));
            tree[id].remove();
        }
    }
}

/// An entry is a link to a heading, a tab that is written as fixed spaces, and the number of a page.
fn is_entry(tree: &Tree, id: Id) -> bool {
    let text: String = tree.shown(id).map(|it| tree[it].text.as_str()).collect();
    let title = text.trim_end().trim_end_matches(|c: char| c.is_ascii_digit());
    let first = tree.find(id, |node| node.get("href").is_some() || !node.text.trim().is_empty());
    title.ends_with("\u{a0}\u{a0}")
        && first.and_then(|link| tree[link].get("href")).is_some_and(|href| href.starts_with("#h."))
}

fn contents(tree: &mut Tree) {
    if tree.ids().all(|id| tree[id].heading_level().is_none()) {
        return;
    }
    let entries: Vec<Id> = select(tree, "body > p").into_iter().filter(|&id| is_entry(tree, id)).collect();
    for &id in entries.iter().skip(1) {
        tree[id].remove();
    }
    if let Some(&first) = entries.first() {
        tree[first].meaning = Meaning::Contents;
    }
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
