//! The main content of a page, without the menus of its site.

use reglet_model::Diagnostic;

use crate::html::css::select;
use crate::html::tree::{Id, Meaning, Node, Presence, ROOT, Tree};

const MENUS: &str =
    "nav, search, [role=navigation], [role=search], [role=menu], [role=menubar], [role=toolbar]";
const AROUND: &str = "header, footer, aside, [role=banner], [role=contentinfo], [role=complementary], [role=dialog], \
    .header, .footer, .sidebar, #header, #footer, #sidebar";

/// The names that pages without `main` give their content.
const NAMED: &str = "#content, #main, #main-content, .main-content, #article, .hentry, [data-type=chapter]";

/// So many links around the content show that the page is one of a site.
const MENU_LINKS: usize = 10;

/// So many bytes of prose outside the main content are more than a site's small print.
const NOTABLE: usize = 400;

pub fn apply(tree: &mut Tree, report: &mut Vec<Diagnostic>) {
    // The pages of a book have no site around them.
    if tree.ids().any(|id| tree[id].get("epub:type").or(tree[id].get("xmlns:epub")).is_some()) {
        return;
    }
    let mut is_shown = vec![false; tree.ids().end];
    for id in tree.shown(ROOT) {
        is_shown[id] = true;
    }
    let shown =
        |tree: &Tree, list| select(tree, list).into_iter().filter(|&id| is_shown[id]).collect::<Vec<_>>();
    let (menus, around) = (shown(tree, MENUS), shown(tree, AROUND));
    let marked = innermost(tree, &shown(tree, "main, [role=main]"));
    let (articles, named) = (shown(tree, "article:not(article *)"), shown(tree, NAMED));
    let menus: Vec<Id> = menus.into_iter().filter(|&id| tree[id].meaning == Meaning::Itself).collect();
    // A page that is only a menu is meant to be read.
    if marked.is_none() && prose(tree, ROOT, &|node| !matches!(node.name(), "nav" | "head")) == 0 {
        return;
    }
    for &id in &menus {
        tree[id].remove();
    }
    let is_site = !menus.is_empty();
    let main = marked.or_else(|| guess(tree, &articles, &named, is_site));
    match main {
        Some(main) => keep_only(tree, main, &around, report),
        None if is_site => remove_frame(tree, &around),
        None => {}
    }
}

/// The first mark that has content, or one inside it that has most of that.
fn innermost(tree: &Tree, marks: &[Id]) -> Option<Id> {
    let length = |id| prose(tree, id, &|_| true);
    marks.iter().copied().take(4).filter(|&id| !tree.is_blank(id)).reduce(|outer, inner| {
        let is_inside = tree.ancestors(inner).any(|id| id == outer);
        if is_inside && 3 * length(inner) > 2 * length(outer) { inner } else { outer }
    })
}

/// The length of the text that is not in links, or in elements that `enters` refuses.
fn prose(tree: &Tree, id: Id, enters: &dyn Fn(&Node) -> bool) -> usize {
    let counts = |node: &Node| node.is_rendered() && !matches!(node.name(), "a" | "title") && enters(node);
    if counts(&tree[id]) { tree.walk(id, counts).map(|inner| tree[inner].text.trim().len()).sum() } else { 0 }
}

/// The article or the named part that has most of the prose of a site's page.
fn guess(tree: &Tree, articles: &[Id], named: &[Id], is_site: bool) -> Option<Id> {
    let links = |id: Id| {
        tree.shown(id).filter(|&it| tree[it].name() == "a" && tree[it].get("href").is_some()).count()
    };
    let (whole, all_links) = (prose(tree, ROOT, &|_| true), links(ROOT));
    let has_most = |&id: &Id| 3 * prose(tree, id, &|_| true) > 2 * whole;
    let article = articles.iter().copied().find(has_most).filter(|_| articles.len() == 1);
    let found = article.or_else(|| named.iter().copied().take(8).rfind(has_most))?;
    (is_site || all_links >= links(found) + MENU_LINKS).then_some(found)
}

fn is_metadata(node: &Node) -> bool {
    matches!(node.name(), "head" | "title" | "meta" | "base")
}

fn keep_only(tree: &mut Tree, main: Id, around: &[Id], report: &mut Vec<Diagnostic>) {
    if let Some(heading) = title_outside(tree, main) {
        let copy = tree.element("h1", heading);
        for child in tree.take_children(heading) {
            tree.append(copy, child);
        }
        tree.prepend(main, copy);
    }
    let path: Vec<Id> = [main].into_iter().chain(tree.ancestors(main)).collect();
    let siblings =
        path.iter().flat_map(|&id| tree[tree[id].parent].children.iter().filter(move |&&it| it != id));
    let outside: Vec<Id> = siblings.copied().filter(|&id| !is_metadata(&tree[id])).collect();
    for &id in around.iter().filter(|id| !path.contains(id)) {
        if !tree.ancestors(id).any(|outer| outer == main) {
            tree[id].remove();
        }
    }
    if let Some(&id) = outside.iter().find(|&&id| prose(tree, id, &|_| true) > NOTABLE) {
        let message = "this text is outside the main content of the page, and is left out";
        report.push(Diagnostic::warning(
            "left-out",
            &tree[id].at,
            message,
            "pass `--whole-page` to print it",
        ));
    }
    for id in outside {
        tree[id].remove();
    }
    for &id in &path[1..] {
        tree[id].presence = Presence::Shown;
    }
}

/// The page's own `h1`, where it ends before the main content.
fn title_outside(tree: &Tree, main: Id) -> Option<Id> {
    let is_h1 = |node: &Node| node.name() == "h1";
    let heading = tree.shown(ROOT).take_while(|&id| id != main).filter(|&id| is_h1(&tree[id])).last();
    heading.filter(|&id| tree.ancestors(main).all(|outer| outer != id) && tree.find(main, is_h1).is_none())
}

/// With no main content marked, a site's header and footer go, unless the header has the page's title.
fn remove_frame(tree: &mut Tree, around: &[Id]) {
    for &id in around {
        let node = &tree[id];
        let is_frame = matches!(node.name(), "header" | "footer")
            || matches!(node.get("role"), Some("banner" | "contentinfo"))
            || node.get("id") == Some("footer")
            || node.has("footer");
        let is_of_part = |outer: Id| {
            matches!(tree[outer].name(), "article" | "section" | "blockquote" | "figure" | "table")
        };
        if is_frame && !tree.ancestors(id).any(is_of_part) && tree.find(id, |it| it.name() == "h1").is_none()
        {
            tree[id].remove();
        }
    }
}
