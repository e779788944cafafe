//! Walks a usvg tree, and keeps the objects that painting it makes.
//!
//! Transforms are carried down the walk instead of being nested in the content stream. So groups cost no
//! graphics state, and inner forms share the space of the stream that draws them, which patterns rely on.

use lopdf::{Dictionary, ObjectId, dictionary};
use rustc_hash::FxHashMap;
use usvg::{Group, Image, Node, Transform, Tree};

use super::links::Links;
use crate::canvas::{Canvas, is_regular};
use crate::notes::Notes;
use crate::objects::{self, Objects, transparency_group};

pub struct Painter<'a> {
    pub notes: &'a Notes,
    /// Whether anything blends with its backdrop, which must then not be the page.
    pub blends: bool,
    links: &'a Links<'a>,
    objects: Objects,
    /// Objects by their dictionary's text and their content, so that equal ones are written once.
    known: FxHashMap<(String, Option<String>), ObjectId>,
    imported: FxHashMap<usize, ObjectId>,
}

impl<'a> Painter<'a> {
    pub fn new(links: &'a Links<'a>, notes: &'a Notes) -> Self {
        let (objects, known, imported) = Default::default();
        Self { notes, blends: false, links, objects, known, imported }
    }

    /// Returns the objects, and the form among them that fills the unit square.
    pub fn picture(mut self, tree: &Tree) -> (Objects, ObjectId) {
        let (width, height) = (tree.size().width(), tree.size().height());
        let mut canvas = Canvas::default();
        self.group(&mut canvas, tree.root(), Transform::identity());
        let mut form = objects::form([0.0, 0.0, width, height], canvas.resources());
        form.set("Matrix", objects::numbers([1.0 / width, 0.0, 0.0, -1.0 / height, 0.0, 1.0]));
        if self.blends {
            form.set("Group", transparency_group("DeviceRGB"));
        }
        let root = self.objects.add(objects::compressed(form, canvas.content.as_bytes()));
        (self.objects, root)
    }

    pub fn children(&mut self, canvas: &mut Canvas, group: &Group, transform: Transform) {
        if !is_regular(transform) {
            return;
        }
        for node in group.children() {
            match node {
                Node::Group(group) => self.group(canvas, group, transform),
                Node::Text(text) => self.group(canvas, text.flattened(), transform),
                Node::Path(path) if path.is_visible() => self.path(canvas, path, transform),
                Node::Image(image) if image.is_visible() => self.image(canvas, image, transform),
                Node::Path(_) | Node::Image(_) => {}
            }
        }
    }

    fn image(&mut self, canvas: &mut Canvas, image: &Image, transform: Transform) {
        let Some((index, picture)) = self.links.picture(image.kind()) else { return };
        let id = *self
            .imported
            .entry(index)
            .or_insert_with(|| self.objects.import(&picture.objects, picture.root));
        let (width, height) = (image.size().width(), image.size().height());
        canvas.draw_at(id, transform.pre_concat(Transform::from_row(width, 0.0, 0.0, -height, 0.0, height)));
    }

    pub fn dictionary(&mut self, dict: Dictionary) -> ObjectId {
        *self.known.entry((format!("{dict:?}"), None)).or_insert_with(|| self.objects.add(dict))
    }

    pub fn stream(&mut self, dict: Dictionary, content: String) -> ObjectId {
        *self.known.entry((format!("{dict:?}"), Some(content))).or_insert_with_key(|(_, content)| {
            self.objects.add(objects::compressed(dict, content.as_deref().unwrap_or_default().as_bytes()))
        })
    }

    /// Makes a form of the canvas: a transparency group if it is given a colour space to blend in.
    pub fn form(&mut self, canvas: Canvas, bounds: [f32; 4], blending_space: Option<&str>) -> ObjectId {
        let mut form = objects::form(bounds, canvas.resources());
        if let Some(space) = blending_space {
            form.set("Group", transparency_group(space));
        }
        self.stream(form, canvas.content)
    }

    pub fn set_state(&mut self, canvas: &mut Canvas, state: Dictionary) {
        if !state.is_empty() {
            canvas.resource("ExtGState", self.dictionary(state), "gs");
        }
    }
}

/// A soft mask of the `Alpha` or `Luminosity` of a transparency group.
pub fn soft_mask(kind: &str, group: ObjectId) -> Dictionary {
    dictionary! { "Type" => "Mask", "S" => kind, "G" => group }
}
