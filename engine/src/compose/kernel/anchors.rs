//! Puts anchors and links into the tree and onto the page.

use reglet_style::role::Role;

use super::Composer;
use crate::ids::{AnchorId, LinkId, NodeId};
use crate::navigation::{Destination, Link};
use crate::record::{Mark, Node};

impl Composer<'_> {
    /// Defines an id at the next node of the tree. The caller puts its mark on the page.
    pub fn define(&mut self, id: &str) -> Option<AnchorId> {
        let anchor = self.targets.define(id, self.tree.next_id(), self.scope.citation.clone());
        // A slot is recorded again for each master that has it.
        if anchor.is_none() && !(self.scope.fills_fields && self.scope.is_artifact) {
            let message = format!("the id `{id}` is used again; links go to its first use");
            self.warn("duplicate-id", message, "give each a name of its own");
        }
        anchor
    }

    /// Defines an id at the next vertical material.
    pub fn anchor_next(&mut self, id: &str) -> Option<AnchorId> {
        let anchor = self.define(id)?;
        self.galley.nodes.push(Node::Mark(Mark::Anchor(anchor)));
        Some(anchor)
    }

    pub(super) fn anchor_previous(&mut self, id: &str) {
        if let Some(anchor) = self.define(id) {
            self.targets.point(anchor, NodeId(self.tree.next_id().0 - 1));
            self.galley.nodes.push(Node::MarkPrevious(Mark::Anchor(anchor)));
        }
    }

    /// Opens a Link element, and makes what follows in the scope a part of it.
    pub fn open_link(&mut self, destination: Destination, description: String) {
        if !self.scope.is_artifact && self.spend_text(description.len()) {
            let (element, links) = (self.tree.open_standard(Role::Link), &mut self.targets.navigation.links);
            self.scope.link = Some(LinkId(links.len() as u32));
            links.push(Link { element, destination, description });
        }
    }
}
