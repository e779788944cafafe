//! The declarations that apply to each element, with `var()` and `light-dark()` worked out.

use rustc_hash::{FxHashMap, FxHashSet};
use simplecss::Selector;
use usvg::roxmltree::{Document, Node};

use super::css::{self, Declaration};
use super::selector::Steps;

/// Functions inside one another, counting those that variables bring in.
const MAX_NESTING: u32 = 16;
/// The bytes of a value that has grown by its variables.
const MAX_VALUE: usize = 4096;

/// An element's own properties, the one that wins last.
#[derive(Default)]
pub struct Style<'a> {
    pub properties: Vec<(&'a str, String)>,
    variables: Vec<&'a str>,
}

impl Style<'_> {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.properties.iter().find(|(own, _)| *own == name).map(|(_, value)| value.as_str())
    }
}

pub struct Cascade<'a> {
    /// The least specific first.
    rules: Vec<(Selector<'a>, &'a str)>,
    /// What the open elements give each custom property, the innermost last.
    variables: FxHashMap<&'a str, Vec<&'a str>>,
    pub steps: Steps,
}

/// The text of all style sheets, as `Cascade::new` takes it.
pub fn sheet(xml: &Document) -> String {
    let styles = xml.descendants().filter(|node| node.tag_name().name() == "style");
    let text: String =
        styles.flat_map(|it| it.children()).filter(Node::is_text).filter_map(|it| it.text()).collect();
    css::without_comments(&text).replace(":root", "svg")
}

pub fn has_functions(text: &str) -> bool {
    text.contains("var(") || text.contains("light-dark(")
}

impl<'a> Cascade<'a> {
    pub fn new(sheet: &'a str, steps: Steps) -> Self {
        let mut found = Vec::new();
        css::rules(sheet, 0, &mut found);
        let each = |(selectors, block)| {
            css::parts(selectors, b',').filter_map(move |it| Some((Selector::parse(it)?, block)))
        };
        let mut rules: Vec<_> = found.into_iter().flat_map(each).collect();
        rules.sort_by_key(|(selector, _)| selector.specificity());
        Self { rules, variables: FxHashMap::default(), steps }
    }

    /// The element's variables are in force until it is left.
    pub fn enter(&mut self, node: Node<'a, 'a>) -> Style<'a> {
        let rules = self.rules.iter().take_while(|_| self.steps.take(0));
        let blocks =
            rules.filter(|(selector, _)| self.steps.matches(selector, node)).map(|&(_, block)| block);
        let blocks = blocks.chain(node.attribute("style")).take_while(|block| self.steps.take(block.len()));
        let mut declarations: Vec<Declaration> = blocks.flat_map(css::declarations).collect();
        declarations.sort_by_key(|it| it.is_important);
        let mut seen = FxHashSet::default();
        declarations.reverse();
        declarations.retain(|it| seen.insert(it.name));

        let (variables, others): (Vec<_>, Vec<_>) =
            declarations.into_iter().rev().partition(|it| it.name.starts_with("--"));
        for variable in &variables {
            self.variables.entry(variable.name).or_default().push(variable.value);
        }
        let properties = others.iter().filter_map(|it| Some((it.name, self.resolve(it.value)?))).collect();
        Style { properties, variables: variables.iter().map(|it| it.name).collect() }
    }

    pub fn leave(&mut self, style: Style) {
        for name in style.variables {
            self.variables.get_mut(name).and_then(Vec::pop);
        }
    }

    /// A value that names an unknown variable, and has no fallback, comes to nothing.
    pub fn resolve(&self, value: &str) -> Option<String> {
        if has_functions(value) { self.substitute(value, 0) } else { Some(value.into()) }
            .filter(|value| !value.is_empty())
    }

    fn substitute(&self, mut value: &str, depth: u32) -> Option<String> {
        if depth > MAX_NESTING || !self.steps.take(value.len() + 1) {
            return None;
        }
        let mut plain = String::new();
        while let Some((head, tail)) = value.split_once('(') {
            let Some(before) = head.strip_suffix("var").or(head.strip_suffix("light-dark")) else {
                plain.extend([head, "("]);
                value = tail;
                continue;
            };
            let (arguments, _, rest) = css::split_at(tail, b")");
            let (first, comma, second) = css::split_at(arguments, b",");
            let inner = |value: &str| self.substitute(value.trim(), depth + 1);
            let replacement = if head.ends_with("var") {
                let own = self.variables.get(first.trim()).and_then(|values| inner(values.last()?));
                own.or_else(|| comma.and_then(|_| inner(second)))
            } else {
                inner(first)
            };
            plain.extend([before, &replacement?]);
            if plain.len() > MAX_VALUE {
                return None;
            }
            value = rest;
        }
        Some(plain + value)
    }
}
