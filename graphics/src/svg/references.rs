//! Finds the elements that an element refers to, by attribute, inline style or style sheet.

use rustc_hash::FxHashMap;
use simplecss::{DeclarationTokenizer, StyleSheet};
use usvg::roxmltree::{Document, Node};

use super::selector::Steps;

/// How often a reference makes its target be drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repeat {
    /// As a copy in place, by `use`.
    Copy,
    Once,
    PerShape,
    PerVertex,
}

pub struct References<'a> {
    sheet: StyleSheet<'a>,
    /// The first and last element with each id: usvg takes one for `use` and the other for the rest.
    ids: FxHashMap<&'a str, (Node<'a, 'a>, Node<'a, 'a>)>,
    steps: Steps,
}

impl<'a> References<'a> {
    pub fn new(xml: &'a Document<'a>, max_steps: u64) -> Self {
        let mut sheet = StyleSheet::new();
        let steps = Steps::new(max_steps);
        let mut ids = FxHashMap::default();
        for node in xml.descendants() {
            let in_style =
                node.is_text() && node.parent().is_some_and(|parent| parent.tag_name().name() == "style");
            if in_style && steps.take(0) {
                sheet.parse_more(node.text().unwrap_or_default());
                // Every addition sorts all the rules again.
                steps.take(10 * sheet.rules.len());
            }
            if let Some(id) = node.attribute("id") {
                ids.entry(id).or_insert((node, node)).1 = node;
            }
        }
        Self { sheet, ids, steps }
    }

    pub fn steps(&self) -> u64 {
        self.steps.taken()
    }

    pub fn of(&self, node: Node<'a, 'a>) -> Vec<(Node<'a, 'a>, Repeat)> {
        let rules = self.sheet.rules.iter().filter(|rule| self.steps.matches(&rule.selector, node));
        let declarations = rules
            .flat_map(|rule| rule.declarations.iter().copied())
            .chain(DeclarationTokenizer::from(node.attribute("style").unwrap_or_default()))
            .map(|declaration| (declaration.name, declaration.value));
        let mut found = Vec::new();
        for (name, value) in declarations.chain(node.attributes().map(|a| (a.name(), a.value()))) {
            self.steps.take(1);
            match name {
                "href" => found.extend(self.href(node, value)),
                "fill" | "stroke" => found.extend(self.urls(value, Repeat::PerShape)),
                "marker" | "marker-mid" => found.extend(self.urls(value, Repeat::PerVertex)),
                "marker-start" | "marker-end" => found.extend(self.urls(value, Repeat::PerShape)),
                "clip-path" | "mask" | "filter" => found.extend(self.urls(value, Repeat::Once)),
                _ => {}
            }
        }
        found
    }

    fn href(&self, node: Node, value: &str) -> Option<(Node<'a, 'a>, Repeat)> {
        let &(first, last) = self.ids.get(value.trim().strip_prefix('#')?)?;
        match node.tag_name().name() {
            "a" => None,
            "use" | "tref" => Some((first, Repeat::Copy)),
            "pattern" | "linearGradient" | "radialGradient" | "filter" | "feImage" | "textPath" => {
                Some((last, Repeat::Once))
            }
            _ => None,
        }
    }

    fn urls(&self, value: &str, repeat: Repeat) -> impl Iterator<Item = (Node<'a, 'a>, Repeat)> {
        value.split("url(").skip(1).filter_map(move |url| {
            let id = url.split_once('#')?.1.split([')', '"', '\'', ' ']).next()?;
            let target = self.ids.get(id)?.1;
            let name = target.tag_name().name();
            let is_resource = matches!(name, "pattern" | "marker" | "clipPath" | "mask" | "filter")
                || name.ends_with("Gradient");
            is_resource.then_some((target, repeat))
        })
    }
}
