//! Matches CSS selectors within a number of steps, since they can backtrack without end.

use std::cell::Cell;

use simplecss::{AttributeOperator, PseudoClass, Selector};
use usvg::roxmltree::Node;

pub struct Steps {
    taken: Cell<u64>,
    most: u64,
}

impl Steps {
    pub fn new(most: u64) -> Self {
        Self { taken: Cell::new(0), most }
    }

    pub fn taken(&self) -> u64 {
        self.taken.get()
    }

    /// Counts steps, and says whether the work may go on.
    pub fn take(&self, count: usize) -> bool {
        self.taken.update(|taken| taken.saturating_add(count as u64));
        self.taken() <= self.most
    }

    pub fn matches(&self, selector: &Selector, node: Node) -> bool {
        self.take(1) && selector.matches(&Element { node, steps: self })
    }
}

struct Element<'a, 'input> {
    node: Node<'a, 'input>,
    steps: &'a Steps,
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.node.parent_element().filter(|_| self.steps.take(1)).map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.node.prev_sibling_element().filter(|_| self.steps.take(1)).map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.node.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
