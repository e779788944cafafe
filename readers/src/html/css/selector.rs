//! Selectors. `simplecss` has no `:not()`, `:nth-child()` or `[epub|type]`, and no bound on its backtracking.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::syntax::{cut, split, unquoted};
use crate::html::tree::{Id, Node, ROOT, Tree};

/// These bound the recursion of reading and matching. A selector past them matches nothing.
const MOST_COMPOUNDS: usize = 16;
const DEEPEST: usize = 3;

enum Test {
    Name(String),
    /// The name, the character before `=`, and the value.
    Attribute(String, Option<char>, String),
    /// The `a` and `b` of `an+b`, and whether it counts from the end.
    Nth(i64, i64, bool),
    Empty,
    /// Whether one of the selectors must match, or none.
    Any(Vec<Selector>, bool),
}

/// The tests on one element, and the combinator before them.
struct Compound(Vec<Test>, char);

pub struct Selector {
    compounds: Vec<Compound>,
    /// Ids, classes and names, a thousand to one.
    pub specificity: u64,
}

const ID: u64 = 1_000_000;
const CLASS: u64 = 1000;

fn identifier(text: &str) -> Option<(String, &str)> {
    let (mut name, mut chars) = (String::new(), text.chars());
    loop {
        let rest = chars.as_str();
        match chars.next() {
            Some('\\') => name.extend(chars.next()),
            Some(c) if c.is_alphanumeric() || matches!(c, '-' | '_') || !c.is_ascii() => name.push(c),
            _ => return (!name.is_empty()).then_some((name, rest)),
        }
    }
}

fn attribute(inside: &str) -> Test {
    let name = |name: &str| name.trim().replace('\\', "").replace('|', ":").to_ascii_lowercase();
    let Some((key, value)) = inside.split_once('=') else {
        return Test::Attribute(name(inside), None, String::new());
    };
    let bare = key.trim_end_matches(['~', '|', '^', '$', '*']);
    let value = unquoted(cut(value.trim(), b' ').0);
    Test::Attribute(name(bare), key[bare.len()..].chars().next().or(Some('=')), value.into())
}

fn nth(formula: &str, from_end: bool) -> Option<Test> {
    let formula = formula.replace(' ', "").replace("odd", "2n+1").replace("even", "2n");
    let (step, offset) = formula.split_once('n').unwrap_or(("0", &formula));
    let step = if matches!(step, "" | "+" | "-") { format!("{step}1") } else { step.into() };
    let offset: i32 = if offset.is_empty() { 0 } else { offset.parse().ok()? };
    Some(Test::Nth(step.parse::<i32>().ok()?.into(), offset.into(), from_end))
}

/// The test, and its specificity. States such as `:hover`, and pseudo-elements, have none.
fn pseudo_class(name: &str, argument: &str, depth: usize) -> Option<(Test, u64)> {
    let has = |key: &str| Test::Attribute(key.into(), None, String::new());
    let test = match name {
        "not" | "is" | "where" if depth < DEEPEST => {
            let list: Vec<_> =
                split(argument, b',').filter_map(|it| Selector::nested(it, depth + 1)).collect();
            let weight = list.iter().map(|it| it.specificity).max().filter(|_| name != "where");
            return Some((Test::Any(list, name != "not"), weight.unwrap_or(0)));
        }
        "root" => Test::Name("html".into()),
        "first-child" => Test::Nth(0, 1, false),
        "last-child" => Test::Nth(0, 1, true),
        "nth-child" | "nth-last-child" => nth(argument, name == "nth-last-child")?,
        "empty" => Test::Empty,
        "link" | "any-link" => has("href"),
        "checked" | "disabled" => has(name),
        _ => return None,
    };
    Some((test, CLASS))
}

/// The test that the text starts with, its specificity, and the rest.
fn test(text: &str, depth: usize) -> Option<(Test, u64, &str)> {
    if let Some(rest) = text.strip_prefix('[') {
        let (inside, rest) = cut(rest, b']');
        return Some((attribute(inside), CLASS, rest));
    }
    let (name, rest) = identifier(text.strip_prefix(['.', '#', ':']).unwrap_or(text))?;
    Some(match text.as_bytes()[0] {
        b'.' => (Test::Attribute("class".into(), Some('~'), name), CLASS, rest),
        b'#' => (Test::Attribute("id".into(), Some('='), name), ID, rest),
        b':' => {
            let (argument, rest) = rest.strip_prefix('(').map_or(("", rest), |rest| cut(rest, b')'));
            let (test, weight) = pseudo_class(&name.to_ascii_lowercase(), argument, depth)?;
            (test, weight, rest)
        }
        _ => (Test::Name(name.to_ascii_lowercase()), 1, rest),
    })
}

impl Selector {
    fn nested(text: &str, depth: usize) -> Option<Self> {
        let is_combinator = |c: char| c.is_ascii_whitespace() || matches!(c, '>' | '+' | '~');
        let mut selector = Self { compounds: vec![Compound(Vec::new(), ' ')], specificity: 0 };
        let mut rest = Some(text).filter(|text| !text.is_empty())?;
        while !rest.is_empty() {
            let after = rest.trim_start_matches(is_combinator);
            if after.len() < rest.len() {
                let combinator = rest[..rest.len() - after.len()].trim().chars().next();
                selector.compounds.push(Compound(Vec::new(), combinator.unwrap_or(' ')));
                rest = after;
            } else if let Some(after) = rest.strip_prefix('*') {
                rest = after;
            } else {
                let (test, weight, after) = test(rest, depth)?;
                selector.compounds.last_mut()?.0.push(test);
                (selector.specificity, rest) = (selector.specificity + weight, after);
            }
        }
        (selector.compounds.len() <= MOST_COMPOUNDS).then_some(selector)
    }

    /// A class, an id or a name that every match has.
    fn key(&self) -> &str {
        let tests = self.compounds.last().map_or(&[][..], |last| &last.0);
        let mut keys = tests.iter().filter_map(|test| match test {
            Test::Attribute(key, Some('~'), value) if key == "class" => Some(value.as_str()),
            Test::Attribute(key, Some('='), value) if key == "id" => Some(value),
            Test::Name(name) => Some(name),
            _ => None,
        });
        keys.next_back().unwrap_or("")
    }
}

struct Matcher<'a> {
    tree: &'a Tree,
    steps: &'a Cell<usize>,
}

impl Matcher<'_> {
    fn spend(&self, steps: usize) -> bool {
        self.steps.set(self.steps.get().saturating_sub(steps));
        self.steps.get() > 0
    }

    fn matches(&self, compounds: &[Compound], id: Id) -> bool {
        let Some((Compound(tests, combinator), before)) = compounds.split_last() else { return true };
        if id == ROOT || !self.spend(1) || !tests.iter().all(|test| self.passes(test, id)) {
            return false;
        }
        let next = |&id: &Id| match combinator {
            '+' | '~' => self.tree[id].previous,
            _ => Some(self.tree[id].parent).filter(|&parent| parent != ROOT),
        };
        let reach = if matches!(combinator, '+' | '>') { 1 } else { usize::MAX };
        let mut others = std::iter::successors(next(&id), next).take(reach).take_while(|_| self.spend(1));
        before.is_empty() || others.any(|other| self.matches(before, other))
    }

    fn passes(&self, test: &Test, id: Id) -> bool {
        let node = &self.tree[id];
        match test {
            Test::Name(name) => node.name() == name,
            Test::Attribute(key, operator, value) => {
                self.spend(1 + node.tag.attrs.len() / 8)
                    && node
                        .get(key)
                        .is_some_and(|own| self.spend(own.len() / 32) && compare(own, *operator, value))
            }
            &Test::Nth(step, offset, from_end) => {
                let after = self.tree[node.parent].elements.saturating_sub(node.position);
                let distance = (if from_end { after + 1 } else { node.position }) as i64 - offset;
                if step == 0 { distance == 0 } else { distance % step == 0 && distance / step >= 0 }
            }
            Test::Empty => node.children.is_empty(),
            Test::Any(list, wanted) => list.iter().any(|it| self.matches(&it.compounds, id)) == *wanted,
        }
    }
}

fn compare(own: &str, operator: Option<char>, value: &str) -> bool {
    match operator {
        None => true,
        Some('=') => own == value,
        Some('~') => own.split_ascii_whitespace().any(|word| word == value),
        Some('|') => own.strip_prefix(value).is_some_and(|rest| rest.is_empty() || rest.starts_with('-')),
        _ if value.is_empty() => false,
        Some('^') => own.starts_with(value),
        Some('$') => own.ends_with(value),
        _ => own.contains(value),
    }
}

/// Selectors with a value each, found by what an element has.
pub struct Selectors<T> {
    all: Vec<(Selector, T)>,
    by_key: FxHashMap<String, Vec<usize>>,
    /// The steps that are left for all matching.
    steps: Cell<usize>,
}

impl<T: Copy> Selectors<T> {
    /// Matching may take time in proportion to the page.
    pub fn new(tree: &Tree) -> Self {
        let steps = Cell::new(tree.ids().len().saturating_mul(2000).saturating_add(1 << 20));
        Self { all: Vec::new(), by_key: FxHashMap::default(), steps }
    }

    pub fn add(&mut self, list: &str, value: T) {
        for selector in split(list, b',').filter_map(|text| Selector::nested(text, 0)) {
            self.by_key.entry(selector.key().into()).or_default().push(self.all.len());
            self.all.push((selector, value));
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps.get() == 0
    }

    /// The specificity and value of each that matches, in the order in which they were added.
    pub fn matching(&self, tree: &Tree, id: Id) -> Vec<(u64, T)> {
        let (node, matcher): (&Node, _) = (&tree[id], Matcher { tree, steps: &self.steps });
        if node.is_text() {
            return Vec::new();
        }
        let keys = node.words("class").chain(node.get("id")).chain([node.name(), ""]);
        let candidates = keys.filter_map(|key| self.by_key.get(key)).flatten().copied();
        let candidates = candidates.take_while(|_| !self.is_exhausted());
        let mut found: Vec<usize> =
            candidates.filter(|&it| matcher.matches(&self.all[it].0.compounds, id)).collect();
        found.sort_unstable();
        found.dedup();
        // What the caller does with a match costs more than finding it.
        matcher.spend(20 * found.len());
        found.into_iter().map(|index| (self.all[index].0.specificity, self.all[index].1)).collect()
    }
}

/// The elements that match one of a list of selectors, in the order of the source.
pub fn select(tree: &Tree, list: &str) -> Vec<Id> {
    let mut selectors = Selectors::new(tree);
    selectors.add(list, ());
    tree.ids().filter(|&id| !selectors.matching(tree, id).is_empty()).collect()
}
