//! SVG as vectors: bound the file, let usvg simplify it, and paint the result into a form XObject.

mod canvas;
mod expansion;
mod fonts;
mod gradient;
mod group;
mod links;
mod painter;
mod path;
mod references;
mod source;

use std::sync::{Mutex, MutexGuard, PoisonError};

use usvg::roxmltree::{Document, ParsingOptions};

use crate::{Context, Picture, PictureError, budget::Budget};

/// Elements inside one another, counting those that references bring in.
const MAX_DEPTH: u32 = 256;
/// The parsers recurse, so they get a stack that holds `MAX_DEPTH` levels whatever the caller's is.
const STACK_BYTES: usize = 32 << 20;
const BROWSER_FONT_SIZE: f32 = 16.0;
const POINTS_PER_PIXEL: f64 = 0.75;

pub fn decode(bytes: &[u8], context: &Context, budget: &Budget, level: u32) -> Result<Picture, PictureError> {
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, || convert(bytes, context, budget, level))
            .map_err(|error| {
                PictureError::Unsupported(format!("no thread could be started to read SVG: {error}"))
            })?;
        worker.join().unwrap_or_else(|_| Err(damaged("it could not be interpreted")))
    })
}

fn convert(bytes: &[u8], context: &Context, budget: &Budget, level: u32) -> Result<Picture, PictureError> {
    let text = source::read(bytes, budget)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let xml = Document::parse_with_options(&text, options).map_err(damaged)?;
    expansion::check(&xml, budget)?;

    let notes = Notes::default();
    note_omissions(&xml, &notes);
    let fonts = fonts::Fonts::new(context.fonts, &notes);
    let links = links::Links::new(context, budget, level, &notes);
    let options = usvg::Options {
        font_family: "serif".into(),
        font_size: BROWSER_FONT_SIZE,
        ..usvg::Options::default()
    };
    let resolvers = usvg::Resolvers { image_href: links.resolver(), font: &fonts };
    let tree = usvg::Tree::from_xmltree(&xml, &options, &resolvers).map_err(damaged)?;
    let (objects, root) = painter::Painter::new(&links, &notes).picture(&tree);
    links.refusal()?;

    let points = |pixels: f32| f64::from(pixels) * POINTS_PER_PIXEL;
    let size = (points(tree.size().width()), points(tree.size().height()));
    Ok(Picture { size, notes: lock(&notes.0).clone(), objects, root })
}

/// Notes the visible content that usvg drops without a word.
fn note_omissions(xml: &Document, notes: &Notes) {
    for node in xml.descendants().filter(|node| node.tag_name().name() == "foreignObject") {
        let has_fallback = node.parent().is_some_and(|parent| parent.tag_name().name() == "switch");
        if !has_fallback && node.has_children() {
            notes.add("HTML in a foreignObject was left out; export the picture with SVG text");
        }
    }
}

/// What was left out or approximated, each said once.
#[derive(Default)]
struct Notes(Mutex<Vec<String>>);

impl Notes {
    const MAX: usize = 20;

    fn add(&self, note: &str) {
        let mut notes = lock(&self.0);
        if notes.len() < Self::MAX && !notes.iter().any(|known| known == note) {
            notes.push(note.to_owned());
        }
    }
}

/// usvg's callbacks must be `Sync`, though only one thread ever calls them.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn damaged(cause: impl std::fmt::Display) -> PictureError {
    PictureError::Damaged(format!("the SVG file is damaged: {cause}"))
}

fn too_complex(what: &str) -> PictureError {
    PictureError::Unsupported(format!("the SVG file has {what}; simplify it or convert it to PNG"))
}

fn too_deep() -> PictureError {
    too_complex(&format!("elements nested more than {MAX_DEPTH} deep"))
}
