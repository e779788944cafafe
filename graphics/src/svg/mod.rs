//! SVG as vectors: bound the file, let usvg simplify it, and paint the result into a form XObject.

mod cascade;
mod css;
mod expansion;
mod flatten;
mod fonts;
mod gradient;
mod group;
mod label;
mod lines;
mod links;
mod look;
mod markup;
mod measure;
mod painter;
mod path;
mod references;
mod selector;
mod source;

use usvg::roxmltree::{Document, ParsingOptions};

use crate::{Context, Picture, PictureError, budget::Budget, notes::Notes, worker};

/// Elements inside one another, counting those that references bring in.
const MAX_DEPTH: u32 = 256;
const BROWSER_FONT_SIZE: f32 = 16.0;
const POINTS_PER_PIXEL: f64 = 0.75;

pub fn decode(bytes: &[u8], context: &Context, budget: &Budget, level: u32) -> Result<Picture, PictureError> {
    worker::run("SVG", || convert(bytes, context, budget, level))
}

fn convert(bytes: &[u8], context: &Context, budget: &Budget, level: u32) -> Result<Picture, PictureError> {
    let notes = Notes::default();
    let mut text = source::read(bytes, budget)?;
    if flatten::is_needed(&text) {
        text = flatten::flatten(&parse(&text)?, context.fonts, budget, &notes)?.into();
    }
    let xml = parse(&text)?;
    expansion::check(&xml, budget)?;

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
    Ok(Picture { size, notes: notes.list(), objects, root })
}

fn parse(text: &str) -> Result<Document<'_>, PictureError> {
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..ParsingOptions::default() })
        .map_err(damaged)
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
