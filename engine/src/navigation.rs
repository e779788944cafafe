//! Anchors, links and bookmarks: the ways from one place in a document to another.

use reglet_model::length::Sp;

use crate::ids::{AnchorId, NodeId};

/// A place that links can lead to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Anchor {
    /// The first node of the tree at or after the place.
    pub node: u32,
    /// The index of its page, once there are pages.
    pub page: usize,
    /// From the top left of the page.
    pub x: Sp,
    pub y: Sp,
}

#[derive(Clone, Debug)]
pub enum Destination {
    Anchor(AnchorId),
    /// A URI in ASCII.
    Uri(String),
}

#[derive(Clone, Debug)]
pub struct Link {
    pub element: NodeId,
    pub destination: Destination,
    /// What a screen reader says of it.
    pub description: String,
}

#[derive(Clone, Debug)]
pub struct Bookmark {
    /// From 1, and never more than one below the bookmark before.
    pub level: u8,
    pub title: String,
    pub anchor: AnchorId,
}

#[derive(Debug, Default)]
pub struct Navigation {
    pub anchors: Vec<Anchor>,
    /// The document's own ids.
    pub ids: Vec<(String, AnchorId)>,
    pub links: Vec<Link>,
    pub bookmarks: Vec<Bookmark>,
}
