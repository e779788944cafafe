//! Tabs: on paper each panel shows, under its label.

use std::collections::VecDeque;

use crate::html::css::Selectors;
use crate::html::element::ENVIRONMENT;
use crate::html::tree::{COMPUTED, Id, Presence, Tree};

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Label,
    Panel,
    /// What only switches between them.
    Switch,
    Holder,
}

/// ARIA's, as in Docusaurus and sphinx-tabs; MkDocs's two kinds; sphinx-design's; sphinx-inline-tabs'.
const PARTS: [(&str, Part); 4] = [
    (
        "[role=tab], .tabbed-labels > label, .tabbed-set > label, .sd-tab-label, .tab-set > .tab-label",
        Part::Label,
    ),
    (
        "[role=tabpanel], .tabbed-block, .tabbed-set > label + .tabbed-content, .sd-tab-content, .tab-set > .tab-content",
        Part::Panel,
    ),
    (".tabbed-set > input, .sd-tab-set > input, .tab-set > input, [role=tablist]", Part::Switch),
    (".tabbed-alternate > .tabbed-content", Part::Holder),
];

pub fn apply(tree: &mut Tree) {
    let mut selectors = Selectors::new(tree);
    for (list, part) in PARTS {
        selectors.add(list, part);
    }
    // The labels that wait for their panels, for each set that is open.
    let (mut sets, mut last, mut switches) = (Vec::<VecDeque<Id>>::new(), Part::Panel, Vec::new());
    for id in tree.ids() {
        let Some(&(_, part)) = selectors.matching(tree, id).first() else { continue };
        match part {
            Part::Label if last == Part::Label => {
                if let Some(set) = sets.last_mut() {
                    set.push_back(id);
                }
            }
            Part::Label => sets.push(VecDeque::from([id])),
            Part::Panel => {
                let label = sets.last_mut().and_then(VecDeque::pop_front);
                sets.pop_if(|set| set.is_empty());
                show(tree, id, label);
            }
            Part::Switch => switches.push(id),
            Part::Holder => tree[id].presence = Presence::Shown,
        }
        last = if matches!(part, Part::Label | Part::Panel) { part } else { last };
    }
    for id in switches {
        if tree[id].name() == "input" || tree.is_blank(id) {
            tree[id].remove();
        }
    }
}

fn show(tree: &mut Tree, panel: Id, label: Option<Id>) {
    tree[panel].presence = Presence::Shown;
    let Some(label) = label else { return };
    let title = tree.element("summary", label);
    let text = tree.new_text(&tree.text(label), label);
    tree.append(title, text);
    tree.prepend(panel, title);
    tree[label].remove();
    tree[panel].rename("div");
    tree[panel].set(ENVIRONMENT, "details");
    tree[panel].set(COMPUTED, "");
}
