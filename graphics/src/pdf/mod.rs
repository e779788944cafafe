//! A page of a PDF file as vectors.
//!
//! Nothing is copied unseen. Each content stream is written again from the operators that paint, and each resource
//! from the keys that PDF/A allows. Text becomes outlines, so no font, tag or action of the source is left to make
//! the document invalid.

mod annotation;
mod cmap;
mod colour;
mod content;
mod encoding;
mod font;
mod form;
mod image;
mod importer;
mod layers;
mod lexer;
mod program;
mod source;
mod standard;
mod text;

use lopdf::{Dictionary, Object};

use crate::budget::Budget;
use crate::canvas::Canvas;
use crate::{Context, Picture, PictureError, objects, worker};
use importer::Importer;
use source::Source;

/// A form inherits the state of the page that draws it, where a page starts with this.
const INITIAL_STATE: &str = "0 g 0 G 1 w 0 J 0 j 10 M [] 0 d";
const LETTER: [f32; 4] = [0.0, 0.0, 612.0, 792.0];

/// Pages count from 1.
pub fn decode(
    bytes: &[u8],
    page: Option<usize>,
    context: &Context,
    budget: &Budget,
) -> Result<Picture, PictureError> {
    worker::run("PDF", || {
        let picture = Source::load(bytes, budget).and_then(|source| convert(&source, page, context));
        // Whatever a limit cut short has failed for that reason.
        budget.bytes.spend(1).and(budget.pixels.spend(0)).and(picture)
    })
}

fn convert(source: &Source, number: Option<usize>, context: &Context) -> Result<Picture, PictureError> {
    let mut importer = Importer::new(source, context.fonts);
    let page = choose_page(&importer, number)?;
    let content = page_content(source, page).ok_or_else(|| damaged("its page cannot be decoded"))?;
    let resources = source.inherited(page, "Resources").and_then(|it| it.as_dict().ok());

    let mut canvas = Canvas::default();
    canvas.op(&[], INITIAL_STATE);
    canvas.save();
    let mut canvas = content::rewrite(&mut importer, canvas, &content, resources);
    canvas.restore();
    annotation::draw_all(&mut importer, &mut canvas, page);
    source.budget.bytes.check(importer.drawn)?;
    if source.is_cut_short.get() {
        importer.notes.add("some of its data is damaged, so parts may be missing");
    }

    let bounds = visible_box(source, page).ok_or_else(|| damaged("its page has no area"))?;
    let turns = source.inherited(page, "Rotate").and_then(source::number).unwrap_or(0.0) as i64 / 90;
    let mut form = objects::form(bounds, canvas.resources());
    form.set("Matrix", objects::numbers(upright(bounds, turns)));
    if importer.blends {
        form.set("Group", objects::transparency_group("DeviceRGB"));
    }
    let root = importer.objects.add(objects::compressed(form, canvas.content.as_bytes()));

    let unit = source.number(page, "UserUnit").filter(|&unit| unit > 0.0).unwrap_or(1.0);
    let [width, height] = [bounds[2] - bounds[0], bounds[3] - bounds[1]].map(|side| f64::from(side * unit));
    let size = if turns % 2 == 0 { (width, height) } else { (height, width) };
    Ok(Picture { size, notes: importer.notes.list(), objects: importer.objects, root })
}

fn choose_page<'a>(importer: &Importer<'a>, number: Option<usize>) -> Result<&'a Dictionary, PictureError> {
    let pages = importer.source.pages();
    let count = pages.len();
    if count == 0 {
        return Err(damaged("it has no page"));
    }
    if number.is_none() && count > 1 {
        importer.notes.add(&format!("only the first of {count} pages is shown; `#page=2` names another"));
    }
    let number = number.unwrap_or(1);
    let page = number.checked_sub(1).and_then(|index| pages.get(index)).copied();
    page.ok_or_else(|| PictureError::Unsupported(format!("there is no page {number}: the file has {count}")))
}

fn page_content(source: &Source, page: &Dictionary) -> Option<Vec<u8>> {
    let parts = match source.get(page, "Contents") {
        Some(Object::Array(parts)) => &parts[..],
        Some(only) => std::slice::from_ref(only),
        None if page.get(b"Contents").is_ok_and(|it| it.as_reference().is_ok()) => return None,
        None => &[],
    };
    let mut content = Vec::new();
    for part in parts {
        content.extend(source.bytes(source.resolve(part)?.as_stream().ok()?)?);
        content.push(b'\n');
    }
    Some(content)
}

/// The crop box, as far as it lies inside the media box.
fn visible_box(source: &Source, page: &Dictionary) -> Option<[f32; 4]> {
    let own = |key| source.rectangle(source.inherited(page, key)?);
    let media = own("MediaBox").unwrap_or(LETTER);
    let crop = own("CropBox").unwrap_or(media);
    let both = [crop[0].max(media[0]), crop[1].max(media[1]), crop[2].min(media[2]), crop[3].min(media[3])];
    [both, media].into_iter().find(|[left, bottom, right, top]| right - left > 0.01 && top - bottom > 0.01)
}

/// Maps a box onto the unit square, turned clockwise by so many right angles.
fn upright([left, bottom, right, top]: [f32; 4], turns: i64) -> [f32; 6] {
    let (x, y) = (1.0 / (right - left), 1.0 / (top - bottom));
    match turns.rem_euclid(4) {
        0 => [x, 0.0, 0.0, y, -left * x, -bottom * y],
        1 => [0.0, -x, y, 0.0, -bottom * y, right * x],
        2 => [-x, 0.0, 0.0, -y, right * x, top * y],
        _ => [0.0, x, -y, 0.0, top * y, -left * x],
    }
}

fn damaged(cause: &str) -> PictureError {
    PictureError::Damaged(format!("the PDF file is damaged: {cause}"))
}
