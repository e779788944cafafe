//! Ids that are unique in a document, and GitHub's anchors for headings.

use reglet_model::document::{Blocks, Inline};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use super::running::characters;
use crate::walk::{Node, walk};

#[derive(Default)]
pub struct Ids {
    declared: FxHashSet<String>,
    generated: FxHashSet<String>,
    /// The last suffix given to each stem.
    suffixes: FxHashMap<String, u64>,
    /// Generated ids that the author has since used for something else.
    contested: FxHashSet<String>,
}

/// GitHub's anchor for a heading of this text.
pub fn anchor_of(text: &str) -> String {
    let keep = |c: char| match c {
        ' ' | '\n' => Some('-'),
        '-' | '_' => Some(c),
        _ if c.is_alphanumeric() || c.general_category_group() == GeneralCategoryGroup::Mark => Some(c),
        _ => None,
    };
    text.to_lowercase().chars().filter_map(keep).collect()
}

impl Ids {
    /// Notes an id that the author wrote, and tells whether it is the first of that name.
    pub fn declare(&mut self, id: &str) -> bool {
        if self.generated.contains(id) {
            self.contested.insert(id.into());
        }
        self.declared.insert(id.into())
    }

    /// `stem`, or if that is taken `stem-1`, `stem-2` and so on.
    pub fn generate(&mut self, stem: &str) -> String {
        let mut id = stem.to_owned();
        while self.declared.contains(&id) || self.generated.contains(&id) {
            let suffix = self.suffixes.entry(stem.into()).or_default();
            *suffix += 1;
            id = format!("{stem}-{suffix}");
        }
        self.generated.insert(id.clone());
        id
    }

    pub(super) fn for_heading(&mut self, content: &[Inline]) -> Option<String> {
        let anchor = anchor_of(&characters(content));
        (!anchor.is_empty()).then(|| self.generate(&anchor))
    }

    /// Renames the headings whose anchors the author used later on.
    pub(super) fn yield_to_declared(&mut self, body: &mut Blocks) {
        if self.contested.is_empty() {
            return;
        }
        walk(body, |node, _| {
            if let Node::Block(block) = node
                && let Some(id) = block.id.as_deref().and_then(|id| self.contested.take(id))
            {
                block.id = Some(self.generate(&id).into());
            }
        });
    }
}
