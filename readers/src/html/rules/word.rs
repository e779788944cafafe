//! The HTML that Microsoft Word and Outlook save.

use reglet_model::Diagnostic;
use reglet_model::document::Metadata;

use super::lists::{self, Item};
use crate::html::css::select;
use crate::html::element::{ENVIRONMENT, LABEL_NUMBER};
use crate::html::tree::{Id, Meaning, Node, ROOT, Tree};

const DELETIONS: &str = ".msoDel, del[cite^=mailto]";
const COMMENTS: &str =
    ".MsoCommentReference, .msocomanchor, [style*='mso-element:comment'], .msocomtxt, hr.msocomoff";

pub fn apply(tree: &mut Tree, report: &mut Vec<Diagnostic>, metadata: &mut Metadata) {
    let is_of_word =
        |node: &Node| node.get("class").is_some_and(|class| class.starts_with("Mso")) || node.name() == "o:p";
    if !tree.ids().any(|id| is_of_word(&tree[id])) {
        return;
    }
    // Word breaks its lines anywhere in a style, also after a colon.
    for id in tree.ids() {
        if let Some(style) =
            tree[id].get("style").map(|style| style.split(':').map(str::trim).collect::<Vec<_>>().join(":"))
        {
            tree[id].set("style", &style);
        }
    }
    leave_out(tree, DELETIONS, "tracked deletions", report);
    leave_out(tree, COMMENTS, "comments", report);
    for id in select(tree, ".msoIns, .msoIns ins, ins[cite^=mailto]") {
        tree[id].rename("span");
        tree[id].set(crate::html::tree::COMPUTED, "");
    }
    // A row that only holds the widths of the columns.
    for id in select(tree, "tr[height='0']") {
        tree[id].remove();
    }
    remove_empty_paragraphs(tree);
    take_title(tree, "p.MsoTitle", "p.MsoSubtitle", metadata);
    contents(tree);
    for id in select(tree, "p.MsoQuote, p.MsoIntenseQuote") {
        tree.enclose(id, "div");
        tree[id].set(ENVIRONMENT, "quote");
    }
    for id in select(tree, ":is(h1, h2, h3, h4, h5, h6) [style*='mso-list:Ignore']") {
        tree.replace(id, &format!("{} ", tree.text(id)));
    }
    for parent in lists::parents(tree, &select(tree, "p[style*=mso-list], p[class^=MsoList]")) {
        lists::nest(tree, parent, item);
    }
}

/// Removes what belongs to the making of a document, with one warning.
pub fn leave_out(tree: &mut Tree, list: &str, what: &str, report: &mut Vec<Diagnostic>) {
    let found = select(tree, list);
    if let Some(&first) = found.first() {
        let (message, help) =
            (format!("the document has {what}, which are left out"), "resolve them before you save it");
        report.push(Diagnostic::warning("left-out", &tree[first].at, message, help));
    }
    for id in found {
        tree[id].remove();
    }
}

/// People make space with them, which is the style's business here.
pub fn remove_empty_paragraphs(tree: &mut Tree) {
    for id in select(tree, "p, h1, h2, h3, h4, h5, h6") {
        let matters = |node: &Node| node.name() == "a" || node.style("break-before").is_some();
        if tree.is_blank(id) && !tree.walk(id, |_| true).any(|inner| matters(&tree[inner])) {
            tree[id].remove();
        }
    }
}

/// A title that starts the document becomes its title block, and any other a heading.
pub fn take_title(tree: &mut Tree, titles: &str, subtitles: &str, metadata: &mut Metadata) {
    let has_text = |&id: &Id| !tree[id].text.trim().is_empty() && tree[tree[id].parent].name() != "title";
    let first: Vec<Id> =
        tree.shown(ROOT).find(has_text).into_iter().flat_map(|id| tree.ancestors(id)).collect();
    for id in select(tree, titles) {
        if !first.contains(&id)
            || tree.find(id, |node| node.name() == "img" || node.get("href").is_some()).is_some()
        {
            tree[id].rename("h1");
            continue;
        }
        (metadata.title, metadata.title_block) = (Some(tree.text(id)), true);
        tree[id].remove();
        if let Some(subtitle) = select(tree, subtitles).into_iter().find(|&it| tree[it].previous == Some(id))
        {
            metadata.subtitle = Some(tree.text(subtitle));
            tree[subtitle].remove();
        }
    }
}

fn contents(tree: &mut Tree) {
    let entries = select(tree, "p[class^=MsoToc]");
    if tree.ids().all(|id| tree[id].heading_level().is_none()) {
        return;
    }
    for &id in entries.iter().skip(1) {
        tree[id].remove();
    }
    if let Some(&first) = entries.first() {
        tree[first].meaning = Meaning::Contents;
    }
}

fn item(tree: &mut Tree, id: Id) -> Option<Item> {
    let node = &tree[id];
    let style = node.get("style").unwrap_or("");
    let level = style
        .split_once("mso-list:")
        .and_then(|(_, rest)| rest.split_once("level")?.1.get(..1)?.parse().ok());
    if node.name() != "p"
        || !node.is_shown()
        || (level.is_none() && !node.get("class")?.starts_with("MsoList"))
    {
        return None;
    }
    let marker =
        tree.find(id, |node| node.get("style").is_some_and(|style| style.contains("mso-list:Ignore")));
    let label = match marker {
        Some(marker) => {
            tree[marker].remove();
            tree.text(marker)
        }
        None => filtered_marker(tree, id)?,
    };
    // Courier's `o` is Word's second bullet, and a lone letter is a sign in Wingdings.
    let is_ordered = label.contains(|c: char| c.is_ascii_digit())
        || (label.chars().count() > 1 && label.contains(char::is_alphabetic));
    if is_ordered {
        tree[id].set(LABEL_NUMBER, &label);
    }
    let by_margin = || {
        let margin = tree[id].get("style")?.split_once("margin-left:")?.1.split(';').next()?;
        let inches = margin.strip_suffix("in").and_then(|it| it.parse::<f64>().ok());
        Some(
            (inches.or(margin.strip_suffix("pt").and_then(|it| Some(it.parse::<f64>().ok()? / 72.0)))? * 2.0)
                .round() as u8,
        )
    };
    Some(Item { level: level.or_else(by_margin).unwrap_or(1), is_ordered, start: None })
}

/// "Web Page, Filtered" marks no marker: it is the text before a span of tiny spaces.
fn filtered_marker(tree: &mut Tree, id: Id) -> Option<String> {
    let gap = tree.find(id, |node| node.get("style").is_some_and(|style| style.starts_with("font:7.0pt")))?;
    let before: Vec<Id> = tree.shown(id).take_while(|&it| it != gap).collect();
    tree[gap].remove();
    Some(before.into_iter().map(|it| std::mem::take(&mut tree[it].text)).collect::<String>().trim().into())
}
