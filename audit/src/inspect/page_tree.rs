//! The pages in order, with what they inherit.

use std::collections::{HashMap, HashSet};

use lopdf::Dictionary;

use crate::file::{File, Identity, Result, VALUE_COST};

const US_LETTER: [f64; 4] = [0.0, 0.0, 612.0, 792.0];

#[derive(Clone, Copy)]
pub(super) struct PageObject<'a> {
    pub dictionary: &'a Dictionary,
    pub resources: Option<&'a Dictionary>,
    pub media_box: [f64; 4],
}

#[derive(Default)]
pub(super) struct PageTree<'a> {
    pub pages: Vec<PageObject<'a>>,
    indexes: HashMap<Identity, usize>,
}

impl<'a> PageTree<'a> {
    pub fn read(file: &'a File) -> Result<Self> {
        let mut tree = Self::default();
        let mut seen = HashSet::<Identity>::new();
        let root = file.dictionary(file.catalog()?, "Pages");
        let mut pending: Vec<_> = root.map(|root| (root, None, US_LETTER)).into_iter().collect();
        while let Some((dictionary, resources, media_box)) = pending.pop() {
            if !seen.insert(dictionary) {
                continue;
            }
            let resources = file.dictionary(dictionary, "Resources").or(resources);
            let media_box = file.numbers(dictionary, "MediaBox").unwrap_or(media_box);
            if dictionary.has(b"Kids") {
                let kids = file.list(dictionary, "Kids");
                file.charge(kids.len() * VALUE_COST)?;
                let kids = kids.iter().rev().filter_map(|kid| file.as_dictionary(kid));
                pending.extend(kids.map(|kid| (kid, resources, media_box)));
            } else {
                tree.indexes.insert(dictionary, tree.pages.len());
                tree.pages.push(PageObject { dictionary, resources, media_box });
            }
        }
        Ok(tree)
    }

    pub fn index_of(&self, page: Identity) -> Option<usize> {
        self.indexes.get(&page).copied()
    }

    /// The page that the `Pg` entry of `owner` names.
    pub fn page_of(&self, file: &File, owner: &Dictionary) -> Option<usize> {
        self.index_of(file.dictionary(owner, "Pg")?)
    }
}
