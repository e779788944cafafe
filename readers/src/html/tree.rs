//! A page as a tree, for style sheets and for the rules that look at more than one tag.

use html5ever::tokenizer::{Tag, TagKind};
use html5ever::{Attribute, QualName, ns};
use reglet_model::Location;

pub type Id = usize;

/// The attribute that takes the place of `style` after the cascade. No page can have it, since tags are read in
/// lower case.
pub const COMPUTED: &str = "Style";

/// Holds the whole page, and is no element of it.
pub const ROOT: Id = 0;

/// What a rule has found that an element stands for, where no HTML element says it.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Meaning {
    #[default]
    Itself,
    Contents,
    /// The mark of the note that this other element holds.
    NoteMark(Id),
    /// So many ems of space at the start of a line.
    Indent(u8),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Presence {
    #[default]
    Shown,
    /// Only a screen reader finds it.
    OffScreen,
    /// A browser does not show it now, though a click may.
    Hidden,
    Removed,
}

pub struct Node {
    /// Text has a tag with no name.
    pub tag: Tag,
    pub text: String,
    pub at: Location,
    pub parent: Id,
    pub children: Vec<Id>,
    /// The element before it in the source, among its siblings.
    pub previous: Option<Id>,
    /// Its place among the elements of its parent in the source, from 1, and the number of its own.
    pub position: usize,
    pub elements: usize,
    pub presence: Presence,
    pub meaning: Meaning,
}

pub fn tag(kind: TagKind, name: &str) -> Tag {
    Tag { kind, name: name.into(), self_closing: false, attrs: Vec::new(), had_duplicate_attributes: false }
}

impl Node {
    pub fn new(tag: Tag, at: Location) -> Self {
        Self {
            tag,
            text: String::new(),
            at,
            parent: ROOT,
            children: Vec::new(),
            previous: None,
            position: 0,
            elements: 0,
            presence: Presence::Shown,
            meaning: Meaning::Itself,
        }
    }

    pub fn name(&self) -> &str {
        &self.tag.name
    }

    pub fn is_text(&self) -> bool {
        self.tag.name.is_empty()
    }

    pub fn is_shown(&self) -> bool {
        self.presence == Presence::Shown
    }

    pub fn is_rendered(&self) -> bool {
        self.is_shown() && !matches!(self.name(), "script" | "style" | "noscript" | "template")
    }

    /// A property, as the cascade has left it.
    pub fn style(&self, property: &str) -> Option<&str> {
        self.get(COMPUTED)?
            .split(';')
            .find_map(|declaration| declaration.strip_prefix(property)?.strip_prefix(':'))
    }

    pub fn heading_level(&self) -> Option<u8> {
        match self.name().as_bytes() {
            [b'h', level @ b'1'..=b'6'] => Some(level - b'0'),
            _ => None,
        }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.tag.attrs.iter().find(|attribute| &*attribute.name.local == key).map(|found| &*found.value)
    }

    pub fn words(&self, key: &str) -> impl Iterator<Item = &str> {
        self.get(key).unwrap_or("").split_ascii_whitespace()
    }

    pub fn has(&self, class: &str) -> bool {
        self.words("class").any(|own| own == class)
    }

    pub fn unset(&mut self, key: &str) {
        self.tag.attrs.retain(|attribute| &*attribute.name.local != key);
    }

    pub fn set(&mut self, key: &str, value: &str) {
        self.unset(key);
        self.tag.attrs.push(Attribute { name: QualName::new(None, ns!(), key.into()), value: value.into() });
    }

    pub fn rename(&mut self, name: &str) {
        self.tag.name = name.into();
    }

    pub fn remove(&mut self) {
        self.presence = Presence::Removed;
    }
}

pub struct Tree(Vec<Node>);

impl std::ops::Index<Id> for Tree {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.0[id]
    }
}

impl std::ops::IndexMut<Id> for Tree {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.0[id]
    }
}

impl Tree {
    pub fn new(file: &Location) -> Self {
        Self(vec![Node::new(tag(TagKind::StartTag, "#page"), file.clone())])
    }

    /// Every node, each of the source's after its parent.
    pub fn ids(&self) -> std::ops::Range<Id> {
        1..self.0.len()
    }

    /// Adds a node that is not yet in the page.
    pub fn add(&mut self, node: Node) -> Id {
        self.0.push(node);
        self.0.len() - 1
    }

    /// A new element at the place of `near`.
    pub fn element(&mut self, name: &str, near: Id) -> Id {
        self.add(Node::new(tag(TagKind::StartTag, name), self[near].at.clone()))
    }

    pub fn append(&mut self, parent: Id, child: Id) {
        self[child].parent = parent;
        self[parent].children.push(child);
    }

    pub fn prepend(&mut self, parent: Id, child: Id) {
        self[child].parent = parent;
        self[parent].children.insert(0, child);
    }

    pub fn new_text(&mut self, text: &str, near: Id) -> Id {
        let id = self.element("", near);
        self[id].text = text.into();
        id
    }

    pub fn take_children(&mut self, id: Id) -> Vec<Id> {
        std::mem::take(&mut self[id].children)
    }

    /// Moves the element into a new one of this name, which takes over its place and its `Id`.
    pub fn enclose(&mut self, id: Id, name: &str) {
        let inner = self.element(name, id);
        self.0.swap(id, inner);
        (self[id].parent, self[id].presence) = (self[inner].parent, self[inner].presence);
        for child in self[inner].children.clone() {
            self[child].parent = inner;
        }
        self.append(id, inner);
    }

    /// Makes the element a `span` with only this text.
    pub fn replace(&mut self, id: Id, text: &str) {
        let text = self.new_text(text, id);
        self[id].children.clear();
        self[id].rename("span");
        self.append(id, text);
    }

    /// The nodes around it, from the nearest.
    pub fn ancestors(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(self[id].parent), |&id| Some(self[id].parent)).take_while(|&id| id != ROOT)
    }

    /// The node and those inside it in reading order, without any that `enters` refuses and their content.
    pub fn walk(&self, id: Id, enters: impl Fn(&Node) -> bool) -> impl Iterator<Item = Id> {
        let (mut first, mut stack) = (Some(id), vec![self[id].children.iter()]);
        std::iter::from_fn(move || {
            first.take().or_else(|| {
                loop {
                    match stack.last_mut()?.next() {
                        None => drop(stack.pop()),
                        Some(&next) if enters(&self[next]) => {
                            stack.push(self[next].children.iter());
                            return Some(next);
                        }
                        Some(_) => {}
                    }
                }
            })
        })
    }

    /// The node, and what shows of its content.
    pub fn shown(&self, id: Id) -> impl Iterator<Item = Id> {
        self.walk(id, Node::is_rendered)
    }

    pub fn find(&self, id: Id, is_it: impl Fn(&Node) -> bool) -> Option<Id> {
        self.shown(id).skip(1).find(|&inner| is_it(&self[inner]))
    }

    /// The words that show in it, with one space between them.
    pub fn text(&self, id: Id) -> String {
        let text: String = self.shown(id).map(|inner| self[inner].text.as_str()).collect();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Whether nothing of it would be printed.
    pub fn is_blank(&self, id: Id) -> bool {
        let prints = |node: &Node| {
            !node.text.trim().is_empty()
                || node.meaning != Meaning::Itself
                || matches!(node.name(), "img" | "svg" | "math" | "input" | "iframe" | "video" | "audio")
        };
        !self[id].is_shown() || !self.shown(id).any(|inner| prints(&self[inner]))
    }
}
