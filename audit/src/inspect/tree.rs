//! Builds the structure tree, without recursion (ISO 32000-2, 14.7).

use std::collections::HashSet;

use lopdf::{Dictionary, Object};

use super::annotation::Annotations;
use super::attributes::describe;
use super::marks::{ContentId, Texts};
use super::page_tree::PageTree;
use super::{Element, InspectError, Kid, Options};
use crate::file::{File, Identity, Result};

/// Above what the deepest document that Reglet accepts by default becomes, and low enough that comparing
/// or dropping the tree fits a small stack.
const MAX_DEPTH: usize = 1200;

/// An element whose kids are being read.
struct Open<'a> {
    node: Identity,
    element: Element,
    page: Option<usize>,
    kids: std::slice::Iter<'a, Object>,
    /// ActualText here or above stands for all the text.
    replaced: bool,
}

struct Builder<'a> {
    file: &'a File,
    tree_root: &'a Dictionary,
    pages: &'a PageTree<'a>,
    texts: &'a Texts,
    options: &'a Options,
    annotations: Annotations<'a>,
    ancestors: HashSet<Identity>,
    count: u64,
}

pub(super) fn read<'a>(
    file: &'a File,
    tree_root: &'a Dictionary,
    pages: &'a PageTree<'a>,
    texts: &'a Texts,
    options: &'a Options,
) -> Result<Element> {
    let annotations = Annotations::new(file, pages)?;
    let mut builder =
        Builder { file, tree_root, pages, texts, options, annotations, ancestors: HashSet::new(), count: 0 };
    let mut root = builder.build()?;
    if let [Kid::Element(only)] = root.kids.as_mut_slice() {
        return Ok(std::mem::take(only));
    }
    Ok(root)
}

impl<'a> Builder<'a> {
    fn build(&mut self) -> Result<Element> {
        let name = || "StructTreeRoot".to_owned();
        let mut current = Open {
            node: self.tree_root,
            element: Element { name: name(), role: name(), ..Element::default() },
            page: None,
            kids: self.file.list(self.tree_root, "K").iter(),
            replaced: false,
        };
        let mut above = Vec::new();
        loop {
            let Some(kid) = current.kids.next() else {
                let Some(parent) = above.pop() else { return Ok(current.element) };
                let finished = self.close(std::mem::replace(&mut current, parent));
                current.element.kids.push(Kid::Element(finished));
                continue;
            };
            self.file.charge(size_of::<Kid>())?;
            match self.file.resolve(kid) {
                Object::Dictionary(node) if node.has(b"S") => {
                    let child = self.open(node, &current)?;
                    above.push(std::mem::replace(&mut current, child));
                }
                leaf => {
                    let leaf = self.leaf(leaf, &current)?;
                    current.element.kids.extend(leaf);
                }
            }
        }
    }

    fn open(&mut self, node: &'a Dictionary, parent: &Open) -> Result<Open<'a>> {
        self.count += 1;
        if self.count > self.options.limits.inspect_elements {
            return Err(InspectError::TooManyElements(self.options.limits.inspect_elements));
        }
        if !self.ancestors.insert(node) {
            return Err(InspectError::Damaged("a structure element contains itself".into()));
        }
        if self.ancestors.len() > MAX_DEPTH {
            return Err(InspectError::TooDeep(MAX_DEPTH));
        }
        // An outline of the tree is indented, so it grows with depth as well.
        self.file.charge(2 * self.ancestors.len())?;
        let mut element = describe(self.file, self.tree_root, node)?;
        let page = self.pages.page_of(self.file, node).or(parent.page);
        let replacement =
            element.actual_text.clone().filter(|_| self.options.actual_text && !parent.replaced);
        let replaced = parent.replaced || replacement.is_some();
        let kids = self.file.list(node, "K");
        element.kids.reserve_exact(kids.len().min(16));
        element.kids.extend(replacement.map(|text| Kid::Text { page: page.unwrap_or(0), text }));
        Ok(Open { node, element, page, kids: kids.iter(), replaced })
    }

    fn close(&mut self, open: Open) -> Element {
        self.ancestors.remove(&open.node);
        let mut element = open.element;
        // ActualText is on the page where the content that it replaces starts.
        if open.replaced
            && element.actual_text.is_some()
            && let [Kid::Text { page, text }, next, ..] = element.kids.as_mut_slice()
            && !text.is_empty()
        {
            *page = match next {
                Kid::Element(inner) => inner.pages().first().copied().unwrap_or(*page),
                Kid::Text { page, .. } | Kid::Annotation { page, .. } => *page,
            };
        }
        element
    }

    /// Reads an MCID, a marked-content reference or an object reference.
    fn leaf(&self, leaf: &'a Object, parent: &Open) -> Result<Option<Kid>> {
        let file = self.file;
        let (reference, mcid) = match leaf {
            Object::Integer(mcid) => (None, Some(*mcid)),
            Object::Dictionary(reference) => (Some(reference), file.integer(reference, "MCID")),
            _ => return Ok(None),
        };
        let object =
            reference.and_then(|reference| file.get(reference, if mcid.is_some() { "Stm" } else { "Obj" }));
        let page = reference.and_then(|reference| self.pages.page_of(file, reference)).or(parent.page);
        if let Some(Object::Dictionary(annotation)) = object {
            let own_page = file.dictionary(annotation, "P").and_then(|page| self.pages.index_of(page));
            return self.annotations.read(annotation, page.or(own_page).unwrap_or(0)).map(Some);
        }
        if mcid.is_none() && object.is_none() {
            return Ok(None);
        }
        let page = page.or((self.pages.pages.len() == 1).then_some(0)).ok_or_else(|| {
            let name = crate::printable(&parent.element.name);
            InspectError::Damaged(format!("a {name} element has content but does not say on which page"))
        })?;
        let form = object.and_then(|object| file.as_dictionary(object));
        let mut streams = form.into_iter().chain([self.pages.pages[page].dictionary]);
        let text = streams.find_map(|stream| self.texts.get(&ContentId { stream, mcid }));
        let text = text.filter(|_| !parent.replaced).cloned().unwrap_or_default();
        file.charge(text.len())?;
        Ok(Some(Kid::Text { page, text }))
    }
}
