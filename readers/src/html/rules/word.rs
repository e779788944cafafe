//! The HTML that Microsoft Word and Outlook save.

use reglet_model::Diagnostic;
use reglet_model::document::Metadata;

use super::lists::{self, Item};
use super::symbols;
use crate::html::css::select;
use crate::html::element::{ENVIRONMENT, LABEL_NUMBER, MONOSPACE};
use crate::html::tree::{Id, Meaning, Node, ROOT, Tree};

const DELETIONS: &str = ".msoDel, del[cite^=mailto]";
const COMMENTS: &str =
    ".MsoCommentReference, .msocomanchor, [style*='mso-element:comment'], .msocomtxt, hr.msocomoff";

const FIXED_FONTS: [&str; 7] = ["courier", "consolas", "mono", "menlo", "monaco", "console", "code"];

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
    keep_monospace(tree);
    for id in select(tree, "p.MsoQuote, p.MsoIntenseQuote") {
        tree.enclose(id, "div");
        tree[id].set(ENVIRONMENT, "quote");
    }
    for id in select(tree, ":is(h1, h2, h3, h4, h5, h6) [style*='mso-list:Ignore']") {
        tree.replace(id, &format!("{} ", tree.text(id)));
    }
    for parent in lists::parents(tree, &select(tree, "p[style*=mso-list], p[class^=MsoList]")) {
        let mut last = String::new();
        lists::nest(tree, parent, |tree, id| item(tree, id, &mut last));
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

/// A word processor has only the font to show that text is code.
pub fn keep_monospace(tree: &mut Tree) {
    for id in select(tree, "span") {
        let family = tree[id].style("font-family").and_then(|list| list.split(',').next()).unwrap_or("");
        if family.split([' ', '"', '\'']).any(|word| FIXED_FONTS.contains(&word)) {
            tree[id].set(MONOSPACE, "");
        }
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

/// `last` is the marker of the item before.
fn item(tree: &mut Tree, id: Id, last: &mut String) -> Option<Item> {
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
    let family = first_family(tree, id).unwrap_or_default();
    let marker =
        tree.find(id, |node| node.get("style").is_some_and(|style| style.contains("mso-list:Ignore")));
    let label = match marker {
        Some(marker) => {
            tree[marker].remove();
            tree.text(marker)
        }
        None => filtered_marker(tree, id)?,
    };
    let is_ordered = is_number(&label, &family, last);
    if is_ordered {
        tree[id].set(LABEL_NUMBER, &label);
    } else if let Some(sign) = symbols::check_mark(&label, &family) {
        tree[id].set(LABEL_NUMBER, &sign.to_string());
    }
    *last = label;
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

/// The font of a paragraph's first text, which is its marker.
fn first_family(tree: &Tree, id: Id) -> Option<String> {
    let text = tree.find(id, |node| !node.text.trim().is_empty())?;
    let family = tree.ancestors(text).find_map(|outer| tree[outer].style("font-family"))?;
    Some(family.split(',').next()?.trim_matches(['"', '\'', ' ']).into())
}

fn is_number(label: &str, family: &str, last: &str) -> bool {
    let mut signs = label.chars();
    match (signs.next(), signs.next()) {
        (_, None) if family == "symbol" || family.contains("dings") => false,
        // Word's second bullet.
        (Some('o'), None) => last == "n" && !family.starts_with("courier"),
        // Signs of Wingdings, whose name a mail program may have dropped.
        (Some('\u{a0}'..='\u{ff}'), None) => false,
        _ => label.contains(char::is_alphanumeric),
    }
}

/// "Web Page, Filtered" marks no marker: it is the text before a span of tiny spaces.
fn filtered_marker(tree: &mut Tree, id: Id) -> Option<String> {
    let gap = tree.find(id, |node| node.get("style").is_some_and(|style| style.starts_with("font:7.0pt")))?;
    let before: Vec<Id> = tree.shown(id).take_while(|&it| it != gap).collect();
    tree[gap].remove();
    Some(before.into_iter().map(|it| std::mem::take(&mut tree[it].text)).collect::<String>().trim().into())
}
