//! Annotations, and where links lead (ISO 32000-2, 12.3.2).

use std::collections::{HashMap, HashSet};

use lopdf::{Dictionary, Object};

use super::Kid;
use super::page_tree::PageTree;
use crate::file::{File, Identity, Result, VALUE_COST};

/// How far below a structure destination to look for its page.
const MAX_DESCENT: usize = 64;

pub(super) struct Annotations<'a> {
    file: &'a File,
    pages: &'a PageTree<'a>,
    named: HashMap<&'a [u8], &'a Object>,
}

impl<'a> Annotations<'a> {
    pub fn new(file: &'a File, pages: &'a PageTree<'a>) -> Result<Self> {
        let catalog = file.catalog()?;
        let old_style = file.dictionary(catalog, "Dests").into_iter().flat_map(Dictionary::iter);
        let mut named: HashMap<_, _> = old_style.map(|(name, target)| (name.as_slice(), target)).collect();
        let root = file.dictionary(catalog, "Names").and_then(|names| file.dictionary(names, "Dests"));
        let (mut pending, mut seen) = (Vec::from_iter(root), HashSet::<Identity>::new());
        while let Some(node) = pending.pop() {
            if !seen.insert(node) {
                continue;
            }
            let (kids, names) = (file.list(node, "Kids"), file.list(node, "Names"));
            file.charge((kids.len() + names.len()) * VALUE_COST)?;
            pending.extend(kids.iter().filter_map(|kid| file.as_dictionary(kid)));
            for [name, target] in names.as_chunks().0 {
                let name = file.resolve(name).as_str().unwrap_or_default();
                file.charge(name.len())?;
                named.insert(name, target);
            }
        }
        Ok(Self { file, pages, named })
    }

    pub fn read(&self, annotation: &'a Dictionary, page: usize) -> Result<Kid> {
        let file = self.file;
        let action = file.dictionary(annotation, "A");
        let uri = action.and_then(|action| file.get(action, "URI")?.as_str().ok());
        let go_to = action.filter(|action| file.name(action, "S") == Some(b"GoTo"));
        let destinations = match go_to {
            Some(action) => [file.get(action, "D"), file.get(action, "SD")],
            None => [file.get(annotation, "Dest"), None],
        };
        let mut targets = Vec::new();
        for destination in destinations.into_iter().flatten() {
            targets.extend(self.targets(destination)?.into_iter().flatten());
        }
        Ok(Kid::Annotation {
            page,
            uri: uri.map(|uri| file.copy(uri)).transpose()?,
            contents: file.text(annotation, "Contents")?,
            target_page: targets.iter().find_map(|target| self.page_of(target)),
            has_structure_destination: targets.iter().any(|target| target.has(b"S")),
        })
    }

    /// The page or element that a destination names. A named one can have one of each.
    fn targets(&self, destination: &'a Object) -> Result<[Option<&'a Dictionary>; 2]> {
        let file = self.file;
        let explicit = match destination {
            Object::Name(name) | Object::String(name, _) => {
                file.charge(name.len())?;
                self.named.get(name.as_slice()).map(|target| file.resolve(target))
            }
            other => Some(other),
        };
        let arrays = match explicit {
            Some(Object::Dictionary(both)) => [file.get(both, "D"), file.get(both, "SD")],
            array => [array, None],
        };
        Ok(arrays.map(|array| file.as_dictionary(array?.as_array().ok()?.first()?)))
    }

    fn page_of(&self, target: &'a Dictionary) -> Option<usize> {
        let first_kid = |node: &&'a Dictionary| self.file.as_dictionary(self.file.list(node, "K").first()?);
        let descent = std::iter::successors(Some(target), first_kid).take(MAX_DESCENT);
        self.pages
            .index_of(target)
            .or_else(|| descent.filter_map(|node| self.pages.page_of(self.file, node)).last())
    }
}
