//! The pictures inside an SVG. Each is decoded once, like any other picture and under the same budget;
//! usvg sees only a stand-in of the right size.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;
use usvg::{ImageHrefResolver, ImageKind, Tree};

use super::POINTS_PER_PIXEL;
use crate::notes::{Notes, lock};
use crate::{Context, Picture, PictureError, budget::Budget};

/// SVG pictures inside one another.
const MAX_LEVEL: u32 = 4;

pub struct Links<'a> {
    context: &'a Context<'a>,
    budget: &'a Budget<'a>,
    level: u32,
    notes: &'a Notes,
    by_href: Mutex<FxHashMap<String, Option<usize>>>,
    by_content: Mutex<FxHashMap<Arc<Vec<u8>>, Option<usize>>>,
    pictures: Mutex<Vec<Arc<Picture>>>,
    refusal: Mutex<Option<PictureError>>,
}

impl<'a> Links<'a> {
    pub fn new(context: &'a Context<'a>, budget: &'a Budget<'a>, level: u32, notes: &'a Notes) -> Self {
        let (by_href, by_content, pictures, refusal) = Default::default();
        Self { context, budget, level, notes, by_href, by_content, pictures, refusal }
    }

    /// Takes the place of usvg's own resolver, which reads the file system.
    pub fn resolver(&self) -> ImageHrefResolver<'_> {
        ImageHrefResolver {
            resolve_data: Box::new(|_, data, _, _| self.stand_in(self.embedded(data)?)),
            resolve_string: Box::new(|href, _, _| self.stand_in(self.linked(href)?)),
        }
    }

    /// The picture that an image node shows, with a number that is its alone.
    pub fn picture(&self, kind: &ImageKind) -> Option<(usize, Arc<Picture>)> {
        let index = match kind {
            ImageKind::SVG(stand_in) => stand_in.root().children().first()?.id().parse().ok()?,
            // The bitmap glyphs of a colour font do not pass through the resolver.
            ImageKind::PNG(data) | ImageKind::JPEG(data) | ImageKind::GIF(data) | ImageKind::WEBP(data) => {
                self.embedded(data.clone())?
            }
        };
        Some((index, lock(&self.pictures).get(index)?.clone()))
    }

    /// Fails if an inner picture went past a limit.
    pub fn refusal(&self) -> Result<(), PictureError> {
        lock(&self.refusal).clone().map_or(Ok(()), Err)
    }

    fn linked(&self, href: &str) -> Option<usize> {
        self.refusal().ok()?;
        *lock(&self.by_href).entry(href.to_owned()).or_insert_with(|| {
            let name = format!("the linked picture \"{}\"", href.chars().take(200).collect::<String>());
            // As in browsers, an SVG inside another reaches no files: its paths have another base.
            let bytes = if self.level == 0 { (self.context.resolve)(href) } else { None };
            if bytes.is_none() {
                self.notes.add(&format!("{name} could not be read and was left out"));
            }
            self.intern(Arc::new(bytes?), &name)
        })
    }

    fn embedded(&self, bytes: Arc<Vec<u8>>) -> Option<usize> {
        self.refusal().ok()?;
        self.intern(bytes, "an embedded picture")
    }

    fn intern(&self, bytes: Arc<Vec<u8>>, name: &str) -> Option<usize> {
        *lock(&self.by_content).entry(bytes).or_insert_with_key(|bytes| {
            match self.decode(bytes) {
                Ok(picture) => {
                    for note in &picture.notes {
                        self.notes.add(note);
                    }
                    let mut pictures = lock(&self.pictures);
                    pictures.push(Arc::new(picture));
                    return Some(pictures.len() - 1);
                }
                Err(error @ PictureError::Limit { .. }) => *lock(&self.refusal) = Some(error),
                Err(error) => self.notes.add(&format!("{name} was left out: {error}")),
            }
            None
        })
    }

    fn decode(&self, bytes: &[u8]) -> Result<Picture, PictureError> {
        if self.level >= MAX_LEVEL {
            return Err(PictureError::Unsupported(format!("pictures are nested more than {MAX_LEVEL} deep")));
        }
        Picture::decode_within(bytes, None, self.context, self.budget, self.level + 1)
    }

    fn stand_in(&self, index: usize) -> Option<ImageKind> {
        let (width, height) = lock(&self.pictures).get(index)?.size;
        let (width, height) = (width / POINTS_PER_PIXEL, height / POINTS_PER_PIXEL);
        let text =
            format!(r#"<svg width="{width}" height="{height}"><path id="{index}" d="M0 0H1V1Z"/></svg>"#);
        Tree::from_str(&text, &usvg::Options::default(), &usvg::Resolvers::default()).ok().map(ImageKind::SVG)
    }
}
