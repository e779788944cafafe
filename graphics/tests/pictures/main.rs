//! Pictures from bytes to PDF objects.

mod browser_svg;
mod limits;
mod pdf;
mod raster;
mod svg;

use std::sync::Arc;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream};
use reglet_graphics::{Context, FontData, Picture, PictureError};
use reglet_model::Limits;

/// Decodes with one font and one linked file, `dot.png`.
fn decode_under(bytes: &[u8], limits: &Limits) -> Result<Picture, PictureError> {
    let font = reglet_assets::font("LibertinusSerif-Regular.otf").unwrap();
    let context = Context {
        limits,
        budget: &reglet_model::budget::Budget::new(limits),
        resolve: &|href| (href == "dot.png").then(raster::dot),
        fonts: &|_, _, _, _| Some(FontData { data: Arc::new(font), index: 0 }),
    };
    Picture::decode(bytes, &context)
}

fn decode(bytes: impl AsRef<[u8]>) -> Result<Picture, PictureError> {
    decode_under(bytes.as_ref(), &Limits::default())
}

fn svg(body: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">{body}</svg>"#)
}

struct Embedded {
    document: Document,
    root: ObjectId,
}

impl Embedded {
    fn new(bytes: impl AsRef<[u8]>) -> Self {
        let mut document = Document::new();
        // An object of the document's own, so that the picture's numbers must shift.
        document.add_object(Object::Null);
        let root = decode(bytes).unwrap().embed(&mut document);
        Self { document, root }
    }

    fn root(&self) -> &Stream {
        self.document.objects[&self.root].as_stream().unwrap()
    }

    fn mask(&self) -> Option<&Stream> {
        self.root().dict.get_deref(b"SMask", &self.document).ok()?.as_stream().ok()
    }

    /// The root's content on one line.
    fn content(&self) -> String {
        String::from_utf8(self.root().get_plain_content().unwrap()).unwrap().replace('\n', " ")
    }

    /// The values of `key` in all dictionaries and streams.
    fn values(&self, key: &str) -> Vec<&Object> {
        let dictionaries = self.document.objects.values().filter_map(|object| match object {
            Object::Dictionary(dict) | Object::Stream(Stream { dict, .. }) => Some::<&Dictionary>(dict),
            _ => None,
        });
        dictionaries.filter_map(|dict| dict.get(key.as_bytes()).ok()).collect()
    }
}

fn floats(array: &Object) -> Vec<f32> {
    array.as_array().unwrap().iter().map(|number| number.as_float().unwrap()).collect()
}
