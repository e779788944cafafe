//! The structure tree, built in reading order in an arena.
//!
//! Its leaves are slots. Typeset material carries the id of its slot, and gets marked-content ids only at shipout.

use reglet_style::role::{Repair, Role};

mod tags;

use std::sync::Arc;

pub use tags::{Namespace, Tag, TagId, Tags};

use crate::ids::{AnchorId, NodeId};

/// An element or a slot.
#[derive(Clone, Debug)]
pub struct TreeNode {
    pub parent: NodeId,
    /// `None` for a slot.
    pub tag: Option<TagId>,
    /// The index of its attribute class in [`Tree::classes`].
    pub class: Option<u16>,
    /// Whether it stays in the tree with nothing in it.
    pub keep: bool,
    pub attributes: Option<Box<Attributes>>,
}

/// The entries that few elements have.
#[derive(Clone, Debug, Default)]
pub struct Attributes {
    pub lang: Option<Arc<str>>,
    pub alt: Option<String>,
    pub title: Option<String>,
    /// What an abbreviation stands for.
    pub expansion: Option<String>,
    /// Whether it has an `ID`, which is made from its node id.
    pub has_id: bool,
    /// What it refers to.
    pub refs: Vec<AnchorId>,
    pub cell: Option<CellAttributes>,
    pub mathml: Option<MathMlSource>,
    pub mathml_attributes: Vec<(String, String)>,
    /// Its direction, if that differs from its parent's.
    pub is_rtl: Option<bool>,
    /// The kind of a list's labels, by the names of PDF 2.0, unless its class gives that.
    pub list_numbering: Option<&'static str>,
}

#[derive(Clone, Debug, Default)]
pub struct CellAttributes {
    pub scope: Option<&'static str>,
    pub colspan: u32,
    pub rowspan: u32,
    pub headers: Vec<NodeId>,
}

/// A formula as XML, and how the file carries it.
#[derive(Clone, Debug)]
pub enum MathMlSource {
    File(String),
    /// For PDF 1.7, which has neither associated files nor MathML elements.
    Attribute(String),
}

/// An open element.
pub struct Open {
    id: NodeId,
    /// The role that its children are checked against.
    context: Role,
    /// Whether the nesting rules look through it.
    is_grouping: bool,
    /// Whether it is the `text-unit` of a paragraph.
    is_unit: bool,
    language: Language,
}

/// The language and the direction of some content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language {
    pub tag: Arc<str>,
    pub is_rtl: bool,
}

/// The number of open elements at some moment. Closing back to it always leaves the tree balanced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth(usize);

/// The size of the tree at some moment.
pub struct Checkpoint {
    depth: Depth,
    nodes: usize,
    classes: usize,
}

pub struct Tree {
    pub nodes: Vec<TreeNode>,
    pub tags: Tags,
    pub classes: Vec<String>,
    /// That of the elements opened from now on. Each says so only if its parent differs.
    pub language: Language,
    open: Vec<Open>,
}

impl Tree {
    pub fn new(mut tags: Tags, language: Language) -> Self {
        let tag = Some(tags.intern("Document", Role::Document).0);
        let attributes =
            language.is_rtl.then(|| Box::new(Attributes { is_rtl: Some(true), ..Attributes::default() }));
        let root = TreeNode { parent: NodeId::ROOT, tag, class: None, keep: true, attributes };
        let open = vec![Open {
            id: NodeId::ROOT,
            context: Role::Document,
            is_grouping: false,
            is_unit: false,
            language: language.clone(),
        }];
        Self { nodes: vec![root], tags, classes: Vec::new(), language, open }
    }

    pub fn depth(&self) -> Depth {
        Depth(self.open.len())
    }

    pub fn current(&self) -> NodeId {
        self.open.last().map_or(NodeId::ROOT, |open| open.id)
    }

    /// The id that the next node gets.
    pub fn next_id(&self) -> NodeId {
        NodeId(self.nodes.len() as u32)
    }

    pub fn role(&self, id: NodeId) -> Option<Role> {
        self.nodes[id.0 as usize].tag.map(|tag| self.tags.get(tag).role)
    }

    /// The nearest open element that is more than a grouping.
    pub fn context(&self) -> Role {
        self.open.last().map_or(Role::Document, |open| open.context)
    }

    /// Whether an open element has alt text, which then stands for all that is inside it.
    pub fn is_described(&self) -> bool {
        let has_alt = |node: &TreeNode| node.attributes.as_ref().is_some_and(|it| it.alt.is_some());
        self.open.iter().any(|open| has_alt(&self.nodes[open.id.0 as usize]))
    }

    pub fn open_standard(&mut self, role: Role) -> NodeId {
        self.open(role.name(), role)
    }

    /// Opens an element, or the nearest one that is valid here. `fallback` is its role if the style maps none.
    pub fn open(&mut self, name: &str, fallback: Role) -> NodeId {
        // The repairs are the same in both PDF versions, so that a document has one tree.
        let (tag, role) = self.tags.intern(name, fallback);
        // Acrobat's checker is reported to refuse a label outside a list.
        if role == Role::Lbl && self.context() != Role::LI && self.tags.is_standard_only() {
            return self.open_standard(Role::Span);
        }
        let is_direct = self.open.last().is_none_or(|open| !open.is_grouping);
        match role.repair_in(self.context(), is_direct) {
            Some(Repair::Replace(other)) => return self.open_standard(other),
            Some(Repair::Wrap(wrapper)) => drop(self.open_standard(wrapper)),
            None => {}
        }
        self.push(tag, role)
    }

    pub fn open_unit(&mut self) {
        self.open("text-unit", Role::Part);
        if let Some(open) = self.open.last_mut() {
            open.is_unit = true;
        }
    }

    /// The depth outside the `text-unit` elements that are open directly around this place.
    pub fn depth_outside_units(&self) -> Depth {
        Depth(self.open.len() - self.open.iter().rev().take_while(|open| open.is_unit).count())
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { depth: self.depth(), nodes: self.nodes.len(), classes: self.classes.len() }
    }

    /// Forgets the elements opened since then, to which nothing may refer.
    pub fn go_back(&mut self, to: Checkpoint) {
        self.close_to(to.depth);
        self.nodes.truncate(to.nodes);
        self.classes.truncate(to.classes);
    }

    pub fn open_mathml(&mut self, name: &str) -> NodeId {
        let tag = self.tags.mathml(name);
        let id = self.push(tag, Role::Span);
        // MathML gives children their meaning by position.
        self.keep(id);
        id
    }

    fn push(&mut self, tag: TagId, role: Role) -> NodeId {
        let id = self.add(Some(tag), role.holds_a_place());
        let context = if role.is_transparent() { self.context() } else { role };
        let language = self.language.clone();
        if let Some(outer) =
            self.open.last().map(|open| open.language.clone()).filter(|outer| *outer != language)
        {
            let attributes = self.attributes(id);
            attributes.lang = (outer.tag != language.tag).then(|| language.tag.clone());
            attributes.is_rtl = (outer.is_rtl != language.is_rtl).then_some(language.is_rtl);
        }
        self.open.push(Open { id, context, is_grouping: role.is_transparent(), is_unit: false, language });
        id
    }

    fn add(&mut self, tag: Option<TagId>, keep: bool) -> NodeId {
        let id = self.next_id();
        self.nodes.push(TreeNode { parent: self.current(), tag, class: None, keep, attributes: None });
        id
    }

    pub fn close_to(&mut self, depth: Depth) {
        self.open.truncate(depth.0.max(1));
    }

    /// Closes back to `depth`, and returns what [`Tree::reopen`] needs to go on in like elements.
    pub fn suspend(&mut self, depth: Depth) -> Vec<Open> {
        self.open.split_off(depth.0.clamp(1, self.open.len()))
    }

    pub fn reopen(&mut self, suspended: Vec<Open>) {
        for open in suspended {
            let (id, parent) = (self.next_id(), self.current());
            self.nodes.push(TreeNode { parent, keep: false, ..self.nodes[open.id.0 as usize].clone() });
            self.open.push(Open { id, ..open });
        }
    }

    /// The slot for content at this place in the open element.
    pub fn slot(&mut self) -> NodeId {
        match self.nodes.last() {
            Some(last) if last.tag.is_none() && last.parent == self.current() => NodeId(self.next_id().0 - 1),
            _ => self.add(None, false),
        }
    }

    pub fn keep(&mut self, id: NodeId) {
        self.nodes[id.0 as usize].keep = true;
    }

    /// Lets the elements from this one on vanish if they get no content.
    pub fn let_go_from(&mut self, first: NodeId) {
        for node in &mut self.nodes[first.0 as usize..] {
            node.keep = false;
        }
    }

    pub fn attributes(&mut self, id: NodeId) -> &mut Attributes {
        self.nodes[id.0 as usize].attributes.get_or_insert_default()
    }

    pub fn set_class(&mut self, id: NodeId, class: &str) {
        if class.is_empty() {
            return;
        }
        let index = self.classes.iter().position(|known| known == class).unwrap_or_else(|| {
            self.classes.push(class.into());
            self.classes.len() - 1
        });
        self.nodes[id.0 as usize].class = u16::try_from(index).ok();
    }
}
