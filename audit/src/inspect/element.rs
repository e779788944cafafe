//! Structure elements, and walking them.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// A structure element. Its `Debug` form is its [`outline`](Self::outline).
#[derive(Default, PartialEq, Eq)]
pub struct Element {
    /// The tag as written.
    pub name: String,
    /// The tag that the role maps lead to.
    pub role: String,
    /// The URI of the namespace of `name`.
    pub namespace: Option<String>,
    /// The `ID` entry.
    pub id: Option<String>,
    /// The `Alt` entry.
    pub alt: Option<String>,
    /// The `ActualText` entry. If it is honoured, it is also the only text among `kids`.
    pub actual_text: Option<String>,
    /// The element's own `Lang` entry.
    pub lang: Option<String>,
    /// The `T` entry.
    pub title: Option<String>,
    /// The `E` entry.
    pub expansion: Option<String>,
    /// The attribute classes.
    pub classes: Vec<String>,
    /// Attributes given directly or by class. The items of an array are separated by spaces.
    pub attributes: BTreeMap<String, String>,
    /// The names of the elements that `Ref` points to.
    pub refs: Vec<String>,
    /// The associated files.
    pub files: Vec<AssociatedFile>,
    /// The content, in reading order.
    pub kids: Vec<Kid>,
}

/// A file attached to an element, such as a formula's MathML.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssociatedFile {
    /// The file name.
    pub name: String,
    /// The `AFRelationship` entry, `Unspecified` if there is none.
    pub relationship: String,
    /// The contents, decompressed.
    pub data: Vec<u8>,
}

/// One item of an element's content.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(
    clippy::large_enum_variant,
    reason = "half of all kids are elements, and a box would hinder patterns"
)]
pub enum Kid {
    /// A nested element.
    Element(Element),
    /// One marked-content sequence or XObject.
    Text {
        /// The index of the page.
        page: usize,
        /// The text, which is empty for a drawing.
        text: String,
    },
    /// An annotation, usually a link.
    Annotation {
        /// The index of the page.
        page: usize,
        /// The address of an external link.
        uri: Option<String>,
        /// The description.
        contents: Option<String>,
        /// The index of the page that an internal link leads to.
        target_page: Option<usize>,
        /// Whether an internal link leads to a structure element, as PDF/UA-2 requires.
        has_structure_destination: bool,
    },
}

/// A step of a depth-first walk.
pub(super) enum Step<'a> {
    Enter(&'a Element),
    Leaf(&'a Kid),
    Leave(&'a Element),
}

// The derived `Clone` and `Debug` recurse, and overflow a thread's stack on a deep tree.
impl Clone for Element {
    fn clone(&self) -> Self {
        let (mut above, mut current) = (Vec::new(), self.without_kids());
        for step in self.steps().skip(1) {
            match step {
                Step::Enter(element) => above.push(std::mem::replace(&mut current, element.without_kids())),
                Step::Leaf(leaf) => current.kids.push(leaf.clone()),
                Step::Leave(_) => {
                    let Some(parent) = above.pop() else { break };
                    let finished = std::mem::replace(&mut current, parent);
                    current.kids.push(Kid::Element(finished));
                }
            }
        }
        current
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.outline())
    }
}

impl Element {
    fn without_kids(&self) -> Self {
        Self {
            name: self.name.clone(),
            role: self.role.clone(),
            namespace: self.namespace.clone(),
            id: self.id.clone(),
            alt: self.alt.clone(),
            actual_text: self.actual_text.clone(),
            lang: self.lang.clone(),
            title: self.title.clone(),
            expansion: self.expansion.clone(),
            classes: self.classes.clone(),
            attributes: self.attributes.clone(),
            refs: self.refs.clone(),
            files: self.files.clone(),
            kids: Vec::new(),
        }
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = Step<'_>> {
        let mut open = vec![(self, self.kids.iter())];
        std::iter::once(Step::Enter(self)).chain(std::iter::from_fn(move || {
            Some(match open.last_mut()?.1.next() {
                Some(Kid::Element(element)) => {
                    open.push((element, element.kids.iter()));
                    Step::Enter(element)
                }
                Some(leaf) => Step::Leaf(leaf),
                None => Step::Leave(open.pop()?.0),
            })
        }))
    }

    /// This element and all below it, each before its children.
    pub fn walk(&self) -> impl Iterator<Item = &Element> {
        self.steps().filter_map(|step| if let Step::Enter(element) = step { Some(element) } else { None })
    }

    /// The elements directly below this one.
    pub fn children(&self) -> impl Iterator<Item = &Element> {
        self.kids.iter().filter_map(|kid| if let Kid::Element(element) = kid { Some(element) } else { None })
    }

    /// The elements of [`walk`](Self::walk) that have this name or this role.
    pub fn find_all(&self, name_or_role: &str) -> Vec<&Element> {
        self.walk().filter(|element| element.name == name_or_role || element.role == name_or_role).collect()
    }

    /// The indexes of the pages that have content of this element.
    pub fn pages(&self) -> BTreeSet<usize> {
        let page = |step| match step {
            Step::Leaf(Kid::Text { page, .. } | Kid::Annotation { page, .. }) => Some(*page),
            _ => None,
        };
        self.steps().filter_map(page).collect()
    }
}
