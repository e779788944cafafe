//! Brings objects of the source into the picture, each once.

use std::cell::RefCell;
use std::rc::Rc;

use lopdf::{Dictionary, Object, ObjectId};
use rustc_hash::FxHashMap;

use super::font::Font;
use super::layers::Layers;
use super::source::Source;
use crate::FontLookup;
use crate::notes::Notes;
use crate::objects::{self, Objects};

/// Forms, patterns, colour spaces and functions inside one another.
const MAX_DEPTH: u32 = 40;
/// What an object counts as, apart from its stream.
const OBJECT_BYTES: u64 = 256;

/// An object of the picture.
#[derive(Clone, Copy)]
pub struct Imported {
    pub id: ObjectId,
    /// The bytes of content that a viewer runs through to draw it.
    pub weight: u64,
}

pub struct Importer<'a> {
    pub source: &'a Source<'a>,
    pub lookup: &'a FontLookup<'a>,
    pub layers: Layers,
    pub objects: Objects,
    pub notes: Notes,
    /// Whether anything blends with its backdrop, which must then not be the page.
    pub blends: bool,
    /// The weight so far of what is being imported.
    pub drawn: u64,
    /// By the address of their dictionaries, which need not be indirect.
    pub fonts: FxHashMap<usize, Option<Rc<RefCell<Font<'a>>>>>,
    /// The spaces that need no parameters, by name.
    pub device_spaces: FxHashMap<&'static str, ObjectId>,
    known: FxHashMap<(&'static str, ObjectId), Option<Imported>>,
    depth: u32,
}

impl<'a> Importer<'a> {
    pub fn new(source: &'a Source<'a>, lookup: &'a FontLookup<'a>) -> Self {
        let (objects, notes, fonts, device_spaces, known) = Default::default();
        let layers = Layers::new(source);
        let (blends, drawn, depth) = (false, 0, 0);
        Self { source, lookup, layers, objects, notes, blends, drawn, fonts, device_spaces, known, depth }
    }

    /// Imports an object as a `kind` of thing, unless that has been done. One that holds itself fails.
    pub fn once<'o>(
        &mut self,
        kind: &'static str,
        object: &'o Object,
        import: impl FnOnce(&mut Self, &'o Object) -> Option<ObjectId>,
    ) -> Option<ObjectId>
    where
        'a: 'o,
    {
        let key = object.as_reference().ok().map(|id| (kind, id));
        let imported = match key.and_then(|key| self.known.get(&key)) {
            Some(&known) => known,
            None => {
                self.known.extend(key.map(|key| (key, None)));
                let source = self.source;
                let imported = self.weighed(|this| import(this, source.resolve(object)?));
                self.known.extend(key.map(|key| (key, imported)));
                imported
            }
        };
        Some(self.count(imported?))
    }

    /// Makes an object, without counting it as drawn.
    pub fn weighed(&mut self, make: impl FnOnce(&mut Self) -> Option<ObjectId>) -> Option<Imported> {
        self.source.budget.bytes.spend(OBJECT_BYTES).ok().filter(|()| self.depth < MAX_DEPTH)?;
        let outer = std::mem::take(&mut self.drawn);
        self.depth += 1;
        let id = make(self);
        self.depth -= 1;
        let weight = std::mem::replace(&mut self.drawn, outer);
        Some(Imported { id: id?, weight })
    }

    /// Counts one use of an object.
    pub fn count(&mut self, imported: Imported) -> ObjectId {
        self.drawn = self.drawn.saturating_add(imported.weight);
        imported.id
    }

    /// The entries under these space-separated keys that are numbers, flags or arrays of one of those.
    pub fn plain_entries(&self, dict: &Dictionary, keys: &str) -> Dictionary {
        let source = self.source;
        let entry = |key| {
            let value = match source.get(dict, key)? {
                flag @ Object::Boolean(_) => flag.clone(),
                Object::Array(items) if matches!(items[..], [Object::Boolean(_), Object::Boolean(_)]) => {
                    Object::Array(items.clone())
                }
                array @ Object::Array(_) => objects::numbers(source.numbers(array)?),
                other => objects::number(super::source::number(other)?),
            };
            Some((key, value))
        };
        keys.split(' ').filter_map(entry).collect()
    }

    /// Adds a dictionary, with the content of `original` if that is a stream.
    pub fn add_like(&mut self, original: &Object, dict: Dictionary) -> Option<ObjectId> {
        Some(match original {
            Object::Stream(stream) => {
                self.objects.add(objects::compressed(dict, &self.source.bytes(stream)?))
            }
            _ => self.objects.add(dict),
        })
    }
}
