//! The code of one hook, and the order in which it runs.

use std::collections::BTreeSet;

use super::Host;

type Code = Box<dyn FnMut(&mut dyn Host)>;
type Once = Box<dyn FnOnce(&mut dyn Host)>;

#[derive(Default)]
pub(super) struct Chain {
    is_reversed: bool,
    /// In the order of adding.
    labelled: Vec<(String, Option<Code>)>,
    /// The indices of `labelled`, in the order of running.
    order: Vec<usize>,
    /// Each has a label that runs before another.
    rules: Vec<(String, String)>,
    /// Code for the next run alone.
    pub next: Vec<Once>,
}

impl Chain {
    pub fn new(is_reversed: bool) -> Self {
        Self { is_reversed, ..Self::default() }
    }

    pub fn add(&mut self, label: &str, code: Code) {
        self.labelled.push((label.into(), Some(code)));
        self.sort();
    }

    /// Returns whether the rule agrees with those before it; if not, it is left out.
    pub fn add_rule(&mut self, first: &str, second: &str) -> bool {
        let agrees = first != second && !self.followers(second).contains(first);
        if agrees {
            self.rules.push((first.into(), second.into()));
            self.sort();
        }
        agrees
    }

    pub fn remove(&mut self, label: &str) -> bool {
        self.labelled.retain(|(own, _)| own != label);
        let was_there = self.labelled.len() < self.order.len();
        self.sort();
        was_there
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    pub fn code_at(&mut self, place: usize) -> &mut Option<Code> {
        &mut self.labelled[self.order[place]].1
    }

    pub fn labels(&self) -> Vec<&str> {
        self.order.iter().map(|&index| self.labelled[index].0.as_str()).collect()
    }

    /// The labels that the rules put after this one, directly or not.
    fn followers<'a>(&'a self, label: &'a str) -> BTreeSet<&'a str> {
        let (mut found, mut waiting) = (BTreeSet::new(), vec![label]);
        while let Some(label) = waiting.pop() {
            let direct =
                self.rules.iter().filter(|(first, _)| first == label).map(|(_, second)| second.as_str());
            waiting.extend(direct.filter(|second| found.insert(*second)));
        }
        found
    }

    /// Labels run in the order of adding, or its reverse, changed no more than the rules need.
    /// As in LaTeX, the code of one label runs together and in the order of adding, also in a reversed hook.
    fn sort(&mut self) {
        let mut seen = BTreeSet::new();
        let labels =
            self.labelled.iter().map(|(label, _)| label.as_str()).filter(|label| seen.insert(*label));
        let mut waiting: Vec<_> = labels.map(|label| (label, self.followers(label))).collect();
        if self.is_reversed {
            waiting.reverse();
        }
        let mut order = Vec::new();
        while let Some(free) =
            waiting.iter().position(|(label, _)| waiting.iter().all(|(_, after)| !after.contains(label)))
        {
            let (label, _) = waiting.remove(free);
            order.extend((0..self.labelled.len()).filter(|&index| self.labelled[index].0 == label));
        }
        self.order = order;
    }
}
