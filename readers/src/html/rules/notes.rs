//! Notes: a link that calls one becomes its mark, and the note leaves the place where the page has it.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::html::css::select;
use crate::html::element::is_block;
use crate::html::tree::{Id, Meaning, Node, ROOT, Tree};
use crate::html::without_label;
use crate::url::percent_decoded;

/// DPUB and EPUB; pandoc and MkDocs; Sphinx; GitHub and Docusaurus; Wikipedia; Word; Google Docs; LibreOffice;
/// Project Gutenberg; HTMLBook.
const CALLS: &str = "a[role~=doc-noteref], a[epub|type~=noteref], a.footnote-ref, a.footnoteRef, sup[id^=fnref] > a, \
    a.footnote-reference, a[data-footnote-ref], .footnote-ref > a, sup.footnote-reference > a, sup.reference > a, \
    a[href^='#_ftn']:not([href^='#_ftnref']), a[href^='#_edn']:not([href^='#_ednref']), a[id^=ftnt_ref], sup[id^=ftnt_ref] > a, \
    a.sdfootnoteanc, a.sdendnoteanc, a.fnanchor, a[data-type=noteref]";

/// Any other raised link is a call if its target links back to it.
const RAISED: &str = "sup > a[href^='#'], a[href^='#'] > sup";

const WAYS_BACK: &str = "[role~=doc-backlink], [epub|type~=backlink], .footnote-back, .footnote-backref, \
    .reversefootnote, [data-footnote-backref], .footnote > .label, .footnote > .backrefs, table.footnote td.label, \
    .footnote-definition-label";

/// Words in a heading over notes.
const TITLES: [&str; 14] = [
    "note",
    "nota",
    "reference",
    "référence",
    "referencia",
    "source",
    "citation",
    "anmerkung",
    "przypis",
    "примечани",
    "сноск",
    "注",
    "註",
    "각주",
];

/// The nodes that are looked at to find the end of one note.
const MOST_SEARCHED: usize = 2000;

pub fn apply(tree: &mut Tree) {
    let by_id = targets(tree);
    let mut calls = select(tree, CALLS);
    let raised =
        select(tree, RAISED).into_iter().map(|id| if tree[id].name() == "a" { id } else { tree[id].parent });
    calls.extend(raised.filter(|&call| is_answered(tree, call, &by_id)));
    calls.sort_unstable();
    calls.dedup();
    let mut is_shown = vec![false; tree.ids().end];
    for id in tree.shown(ROOT) {
        is_shown[id] = true;
    }
    let (mut notes, mut call_ids) = (Vec::new(), FxHashSet::default());
    let mut labels = FxHashMap::default();
    for call in calls.into_iter().filter(|&call| is_shown[call]) {
        let Some(note) = target_of(tree, call, &by_id).and_then(|target| note_at(tree, target)) else {
            continue;
        };
        if tree.ancestors(call).any(|outer| outer == note) {
            continue;
        }
        let mark = whole_mark(tree, call);
        let names = [call, mark].into_iter().flat_map(|id| [tree[id].get("id"), tree[id].get("name")]);
        call_ids.extend(names.flatten().map(|id| format!("#{id}")));
        tree[mark].meaning = Meaning::NoteMark(note);
        labels.entry(note).or_insert_with(|| tree.text(call));
        notes.push(note);
    }
    notes.sort_unstable();
    notes.dedup();
    for id in select(tree, WAYS_BACK) {
        // A note that stays in its place keeps its label.
        let is_moved = tree.ancestors(id).any(|outer| notes.binary_search(&outer).is_ok());
        if is_moved || !tree.text(id).contains(char::is_alphanumeric) {
            tree[id].remove();
        }
    }
    for &note in &notes {
        tree[note].remove();
    }
    for &note in &notes {
        tidy(tree, note, &call_ids);
        remove_label(tree, note, &labels[&note]);
    }
    remove_emptied(tree, notes);
}

fn targets(tree: &Tree) -> FxHashMap<String, Id> {
    let name = |id: Id| tree[id].get("name").filter(|_| tree[id].name() == "a");
    let names =
        |id: Id| [tree[id].get("id"), name(id)].into_iter().flatten().map(move |name| (name.into(), id));
    tree.ids().rev().flat_map(names).collect()
}

fn target_of(tree: &Tree, link: Id, by_id: &FxHashMap<String, Id>) -> Option<Id> {
    by_id.get(&percent_decoded(tree[link].get("href")?.strip_prefix('#')?)).copied()
}

/// The link back from a note is often raised too, but it comes later in the page.
fn is_answered(tree: &Tree, call: Id, by_id: &FxHashMap<String, Id>) -> bool {
    let note =
        target_of(tree, call, by_id).filter(|&target| target > call).and_then(|target| note_at(tree, target));
    let leads_back =
        |link| target_of(tree, link, by_id).is_some_and(|back| back == call || back == tree[call].parent);
    note.is_some_and(|note| tree.shown(note).take(MOST_SEARCHED).any(leads_back))
}

/// The element that holds the note which starts at `target`.
fn note_at(tree: &Tree, target: Id) -> Option<Id> {
    let node = &tree[target];
    let is_marked = ["footnote", "endnote", "rearnote"].iter().any(|kind| super::aria::is(node, kind));
    if node.name() == "dt" {
        return tree[node.parent]
            .children
            .get(node.position..)?
            .iter()
            .take(MOST_SEARCHED)
            .copied()
            .find(|&it| tree[it].previous == Some(target));
    }
    if is_block(node.name()) || is_marked {
        return node.heading_level().is_none().then_some(target);
    }
    // Word processors put the anchor in the first paragraph of a `div` for each note.
    let paragraph = tree.ancestors(target).find(|&outer| is_block(tree[outer].name()))?;
    let outer = &tree[tree[paragraph].parent];
    let is_anchor = |id: Id| tree[id].name() == "a" && tree[id].get("id").or(tree[id].get("name")).is_some();
    let mut others = outer
        .children
        .iter()
        .filter(|&&it| it != paragraph)
        .flat_map(|&it| tree.shown(it))
        .take(MOST_SEARCHED);
    let is_own = matches!(outer.name(), "div" | "li" | "aside")
        && tree[paragraph].position == 1
        && outer.elements < 20;
    Some(if is_own && !others.any(is_anchor) { tree[paragraph].parent } else { paragraph })
}

/// The call with the `sup` or `span` around it that holds nothing else.
fn whole_mark(tree: &Tree, call: Id) -> Id {
    let holds_only = |&outer: &Id| {
        let node = &tree[outer];
        let is_bracket = |&id: &Id| tree[id].text.trim().trim_matches(['[', ']']).is_empty();
        matches!(node.name(), "sup" | "span" | "small")
            && node.elements == 1
            && node.children.iter().all(is_bracket)
    };
    tree.ancestors(call).take_while(holds_only).last().unwrap_or(call)
}

fn tidy(tree: &mut Tree, note: Id, call_ids: &FxHashSet<String>) {
    for id in tree.shown(note).collect::<Vec<_>>() {
        let node = &mut tree[id];
        if node.get("href").is_some_and(|href| call_ids.contains(href)) && node.meaning == Meaning::Itself {
            node.remove();
        } else if matches!(node.name(), "tbody" | "tr" | "td" | "colgroup" | "col")
            && tree[note].name() == "table"
        {
            tree[id].rename("div");
        }
    }
    if let Some(term) = tree[note].previous.filter(|_| tree[note].name() == "dd") {
        tree[term].remove();
    }
}

fn remove_label(tree: &mut Tree, note: Id, label: &str) {
    let is_content = |&id: &Id| !tree[id].text.trim().is_empty() || matches!(tree[id].name(), "img" | "math");
    let parts: Vec<Id> = tree.shown(note).collect();
    let mut content = (0..parts.len()).filter(|&index| is_content(&parts[index]));
    let (mut first, second) = (content.next().unwrap_or(0), content.next());
    let node = &tree[parts[first]];
    let is_set_apart =
        matches!(tree[node.parent].name(), "sup" | "a" | "b" | "strong") && node.text.trim() == label;
    let rest = if is_set_apart { "" } else { without_label(&node.text, label) };
    if let Some(second) = second.filter(|_| rest.is_empty() && node.is_text()) {
        tree[parts[first]].text.clear();
        first = second;
        tree[parts[first]].text = without_label(&tree[parts[first]].text, "").into();
    } else if !rest.is_empty() {
        tree[parts[first]].text = rest.into();
    }
    for &id in &parts[..=first] {
        tree[id].text = tree[id].text.trim_start().into();
    }
}

/// The rank of what introduces the blocks after it: lower for a higher one.
fn rank(node: &Node) -> Option<u8> {
    let is_wrapped = node.has("mw-heading").then(|| if node.has("mw-heading2") { 2 } else { 3 });
    node.heading_level().or(is_wrapped).or((node.name() == "hr" || node.has("rubric")).then_some(7))
}

/// Removes the lists and sections that held only notes, and the headings and rules that stood over them.
fn remove_emptied(tree: &mut Tree, mut gone: Vec<Id>) {
    while !gone.is_empty() {
        let mut parents: Vec<Id> = gone.iter().map(|&id| tree[id].parent).collect();
        parents.sort_unstable();
        parents.dedup();
        let emptied: FxHashSet<Id> = std::mem::take(&mut gone).into_iter().collect();
        for parent in parents {
            remove_idle_headings(tree, parent, &emptied);
            if parent != ROOT
                && !matches!(tree[parent].name(), "body" | "html" | "td" | "th")
                && tree.is_blank(parent)
            {
                tree[parent].remove();
                gone.push(parent);
            }
        }
    }
}

/// Whether a generator puts these notes after the text, whatever that ends with.
fn is_appended(notes: &Node) -> bool {
    notes.has("footnotes")
        || (notes.name() == "div" && notes.has("footnote"))
        || (notes.name() == "aside" && notes.get("epub:type").is_some())
        || ["footnotes", "endnotes"].iter().any(|kind| super::aria::is(notes, kind))
}

/// Whether a heading or a rule that only notes follow belongs to them.
fn is_over_notes(tree: &Tree, id: Id, are_appended: bool) -> bool {
    let text = tree.text(id).to_lowercase();
    let names_notes = text.split(' ').count() <= 4 && TITLES.iter().any(|title| text.contains(title));
    (!are_appended || text.is_empty() || names_notes)
        && tree.find(id, |node| matches!(node.meaning, Meaning::NoteMark(_))).is_none()
}

fn remove_idle_headings(tree: &mut Tree, parent: Id, emptied: &FxHashSet<Id>) {
    // From the end: the rank of what follows, or none after content; and whether notes stood in between.
    let (mut next, mut had_notes, mut are_appended) = (Some(0), false, false);
    for id in tree[parent].children.clone().into_iter().rev() {
        match rank(&tree[id]).filter(|_| tree[id].is_shown()) {
            Some(own)
                if had_notes
                    && next.is_some_and(|next| next <= own)
                    && is_over_notes(tree, id, are_appended) =>
            {
                tree[id].remove()
            }
            Some(own) => (next, had_notes) = (Some(own), false),
            None if emptied.contains(&id) => (had_notes, are_appended) = (true, is_appended(&tree[id])),
            None if tree.is_blank(id) => {}
            None => (next, had_notes) = (None, false),
        }
    }
}
