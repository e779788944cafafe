//! What links and references can reach.
//!
//! A document that refers forward is composed twice: the first time only to find its targets.

use std::sync::Arc;

use reglet_model::document::Inlines;
use rustc_hash::FxHashMap;

use super::Composer;
use crate::galley::{Mark, Node};
use crate::navigation::{Anchor, AnchorId};

/// What a reference prints.
#[derive(Clone, Debug, Default)]
pub(super) struct Label {
    pub number: Option<String>,
    /// The number with its name or its brackets.
    pub full: Option<String>,
    pub title: Option<String>,
    pub is_note: bool,
}

#[derive(Clone)]
pub(super) struct Target {
    pub anchor: AnchorId,
    pub label: Option<Arc<Label>>,
    is_defined: bool,
}

/// A heading, as the contents list it.
#[derive(Clone)]
pub(super) struct Listed {
    pub level: u8,
    pub number: Option<String>,
    pub content: Inlines,
    pub anchor: AnchorId,
}

#[derive(Default)]
pub(super) struct Targets {
    by_id: FxHashMap<String, Target>,
    /// The headings of this pass, and of the one before.
    pub headings: Vec<Listed>,
    pub known_headings: Vec<Listed>,
    pub has_contents: bool,
    pub is_complete: bool,
    /// Something was asked for that may be further on, so this pass is only a survey.
    pub is_survey: bool,
    pub has_page_references: bool,
}

impl Targets {
    /// What a survey has found, ready for the pass that counts.
    pub fn completed(mut self) -> Self {
        self.by_id.values_mut().for_each(|target| target.is_defined = false);
        Self {
            known_headings: self.headings,
            headings: Vec::new(),
            is_complete: true,
            is_survey: false,
            ..self
        }
    }

    /// Tries an id as it is written, and then as browsers and GitHub would.
    pub fn find(&mut self, id: &str) -> Option<Target> {
        let decoded = percent_encoding::percent_decode_str(id).decode_utf8_lossy();
        let lower = decoded.trim_start_matches("user-content-").to_lowercase();
        let exact = self.by_id.get(id);
        self.is_survey |= exact.is_none() && !self.is_complete;
        let top = if matches!(lower.as_str(), "" | "top" | "readme") { TOP } else { &lower };
        exact.or_else(|| [&*decoded, &lower, top].into_iter().find_map(|id| self.by_id.get(id))).cloned()
    }
}

/// The ids that Reglet makes start with a character that no document's can have.
pub(super) const TOP: &str = "\0top";

impl Composer<'_, '_> {
    /// The anchor for an id, which may be used before it is defined.
    pub(super) fn anchor(&mut self, id: &str) -> AnchorId {
        let fresh =
            Target { anchor: AnchorId(self.targets.by_id.len() as u32), label: None, is_defined: false };
        let anchor = self.targets.by_id.entry(id.into()).or_insert(fresh).anchor;
        self.navigation.anchors.resize(self.targets.by_id.len(), Anchor::default());
        anchor
    }

    /// Defines an id at the next node of the tree. The caller puts its mark on the page.
    pub(super) fn define(&mut self, id: &str) -> Option<AnchorId> {
        let anchor = self.anchor(id);
        let target = self.targets.by_id.get_mut(id)?;
        if std::mem::replace(&mut target.is_defined, true) {
            self.last_defined = None;
            self.warn(
                "duplicate-id",
                format!("the id `{id}` is used again; links go to its first use"),
                "give each a name of its own",
            );
            return None;
        }
        target.label.clone_from(&self.scope.label);
        self.navigation.anchors[anchor.0 as usize].node = self.tree.next_id().0;
        self.last_defined = Some(id.into());
        Some(anchor)
    }

    pub(super) fn anchor_next(&mut self, id: &str) -> Option<AnchorId> {
        let anchor = self.define(id)?;
        self.galley.nodes.push(Node::Mark(Mark::Anchor(anchor)));
        Some(anchor)
    }

    pub(super) fn anchor_previous(&mut self, id: &str) {
        if let Some(anchor) = self.define(id) {
            self.navigation.anchors[anchor.0 as usize].node -= 1;
            self.galley.nodes.push(Node::MarkPrevious(Mark::Anchor(anchor)));
        }
    }

    /// Says what references to `id` print, if that id has just been defined.
    pub(super) fn describe(&mut self, id: Option<&str>, label: Label) {
        if let Some(target) = id
            .filter(|&id| self.last_defined.as_deref() == Some(id))
            .and_then(|id| self.targets.by_id.get_mut(id))
        {
            target.label = Some(Arc::new(label));
        }
    }

    /// The label of something with a name, such as a figure.
    pub(super) fn named_label(&self, name: &str, number: Option<&str>, title: Option<&Inlines>) -> Label {
        let full = number.map(|number| format!("{name}\u{a0}{number}").trim_start().into());
        Label {
            number: number.map(String::from),
            full,
            title: title.map(Inlines::plain_text),
            is_note: false,
        }
    }
}
