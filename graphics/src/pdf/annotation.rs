//! Annotations become a part of the drawing, as they look when the page is opened (ISO 32000-2, 12.5.5).

use lopdf::{Dictionary, Object};
use usvg::{Rect, Transform};

use super::importer::Importer;
use crate::canvas::{Canvas, is_regular};

/// The flags Hidden and NoView.
const UNSEEN: u32 = 1 << 1 | 1 << 5;

pub fn draw_all<'a>(importer: &mut Importer<'a>, canvas: &mut Canvas, page: &'a Dictionary) {
    let source = importer.source;
    for annotation in source.array(page, "Annots").iter().filter_map(|it| source.dictionary(it)) {
        let is_unseen = source.number(annotation, "F").unwrap_or(0.0) as u32 & UNSEEN != 0
            || importer.layers.hides(source, annotation.get(b"OC").ok());
        match source.name(annotation, "Subtype") {
            _ if is_unseen => {}
            Some("Popup") => {}
            Some("Link") => importer.notes.add("its links were left out"),
            kind => {
                // An empty field has nothing to show.
                let is_blank = kind == Some("Widget") && !annotation.has(b"V");
                if draw(importer, canvas, annotation).is_none() && !is_blank {
                    importer.notes.add("an annotation that has no appearance of its own was left out");
                }
            }
        }
    }
}

fn draw<'a>(importer: &mut Importer<'a>, canvas: &mut Canvas, annotation: &'a Dictionary) -> Option<()> {
    let source = importer.source;
    let mut appearance = source.dict(annotation, "AP")?.get(b"N").ok()?;
    if let Object::Dictionary(states) = source.resolve(appearance)? {
        // A box that is not ticked often has no appearance for that state.
        let Ok(state) = states.get(source.name(annotation, "AS")?.as_bytes()) else { return Some(()) };
        appearance = state;
    }
    let form = source.dictionary(appearance)?;
    let rect = |dict, key| {
        let [left, bottom, right, top] = source.rectangle(source.get(dict, key)?)?;
        Rect::from_ltrb(left, bottom, right, top)
    };
    let from = rect(form, "BBox")?.transform(source.matrix(form, "Matrix").unwrap_or_default())?;
    let to = rect(annotation, "Rect")?;
    let transform = Transform::from_translate(to.x(), to.y())
        .pre_scale(to.width() / from.width(), to.height() / from.height())
        .pre_translate(-from.x(), -from.y());
    if is_regular(transform) {
        canvas.draw_at(importer.xobject(appearance, None)?, transform);
    }
    Some(())
}
