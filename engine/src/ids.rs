//! The ids by which material on a page points into the structure tree and the navigation.

/// An element or a slot of the tree. Ids rise in reading order, and a parent's is below its children's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

impl NodeId {
    pub const ROOT: Self = Self(0);
    /// The owner of material that is not part of the content.
    pub const ARTIFACT: Self = Self(u32::MAX);
}

/// A place that links can lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AnchorId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LinkId(pub u32);

/// A place on the page where a field of a form is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WidgetId(pub u32);
