//! Paints the pages and writes their content, a batch at a time, so that few are ever held.

use std::sync::Arc;

use lopdf::Dictionary;
use reglet_engine::Stage;
use reglet_engine::ids::NodeId;
use reglet_engine::ship::{Draw, Page, Pages, Rect};
use reglet_graphics::Picture;
use rustc_hash::FxHashMap;

use crate::annotation::{self, Annotation};
use crate::bounds::Holders;
use crate::clusters;
use crate::content::{self, Encoded};
use crate::file::File;
use crate::font::{Code, Fonts};
use crate::runs;
use crate::syntax::reference;

/// The pages of a batch, for each thread.
const BATCH: usize = 5;
/// Fewer pages than this are not worth starting threads for.
const PARALLEL_PAGES: usize = 6;

/// What is left of a page once its content is written.
pub struct Shipped {
    pub content: u32,
    /// The slot of each marked-content id.
    pub slots: Vec<NodeId>,
    pub annotations: Vec<Annotation>,
    pub boxes: Vec<(NodeId, Rect)>,
}

/// The fonts and pictures that the pages use. They are numbered in page order, whatever the threads do.
#[derive(Default)]
pub struct Resources {
    pub fonts: Fonts,
    pictures: Vec<Arc<Picture>>,
    numbers: FxHashMap<usize, usize>,
}

impl Resources {
    /// Gives the glyphs of a short document their codes in the order of the font and not of the text, so that the
    /// subset is the same as that of another document with the same letters.
    fn number_in_order(&mut self, pages: &[Page]) {
        let mut used = FxHashMap::default();
        for page in pages {
            for (_, draw) in &page.draws {
                let Draw::Text(text) = draw else { continue };
                if !text.is_rtl && !text.has_marks && !text.glyphs.is_empty() {
                    let font = self.fonts.index(&text.font);
                    for glyph in &page.glyphs[text.glyphs.clone()] {
                        used.entry((font, glyph.id)).or_insert_with(|| page.text_of(glyph));
                    }
                }
            }
        }
        let mut used = Vec::from_iter(used);
        used.sort_unstable();
        for ((font, glyph), text) in used {
            self.fonts.code(font, glyph, text);
        }
    }

    pub fn encode(&mut self, mut page: Page) -> Encoded {
        let (count, mut draws) = (page.glyphs.len(), std::mem::take(&mut page.draws));
        let (mut codes, mut pictures) = (vec![Code::default(); count], Vec::new());
        for (_, draw) in &mut draws {
            match draw {
                Draw::Text(text) if text.is_rtl || text.has_marks => {
                    let start = page.glyphs.len();
                    for (glyph, code) in clusters::encode(&page, text, &mut self.fonts) {
                        page.glyphs.push(glyph);
                        codes.push(code);
                    }
                    text.glyphs = start..page.glyphs.len();
                }
                Draw::Text(text) if !text.glyphs.is_empty() => {
                    let font = self.fonts.index(&text.font);
                    for (code, glyph) in
                        codes[text.glyphs.clone()].iter_mut().zip(&page.glyphs[text.glyphs.clone()])
                    {
                        *code = self.fonts.code(font, glyph.id, page.text_of(glyph));
                    }
                }
                Draw::Picture(_, picture) => {
                    pictures.push(*self.numbers.entry(Arc::as_ptr(picture).addr()).or_insert_with(|| {
                        self.pictures.push(picture.clone());
                        self.pictures.len() - 1
                    }))
                }
                _ => {}
            }
        }
        page.draws = draws;
        let runs = runs::plan(&page, &codes, &mut self.fonts);
        Encoded { page, codes, runs, pictures }
    }

    /// Writes each picture once, and returns them as a page's resources name them.
    pub fn write_pictures(&self, file: &mut File) -> Dictionary {
        let mut named = Dictionary::new();
        for (number, picture) in self.pictures.iter().enumerate() {
            let mut scratch = lopdf::Document::new();
            scratch.max_id = file.reserve(0) - 1;
            let (root, _) = picture.embed(&mut scratch);
            file.reserve(scratch.objects.len());
            for ((id, _), object) in scratch.objects {
                file.put(id, object);
            }
            named.set(format!("X{number}"), reference(root));
        }
        named
    }
}

/// Returns `None` if the build is cancelled, or the writer fails.
pub fn ship(pages: &Pages, file: &mut File, is_pdf_2: bool) -> Option<(Vec<Shipped>, Resources)> {
    let (workers, mut resources) = (pages.workers, Resources::default());
    let (indices, mut shipped): (Vec<usize>, _) =
        ((0..pages.count()).collect(), Vec::with_capacity(pages.count()));
    let (mut batches, mut painted, mut encoded) =
        (indices.chunks(BATCH * workers.count().max(2)), Vec::<Page>::new(), Vec::new());
    let holders = Holders::new(&pages.composed.tree);
    // Three stages overlap: one batch is painted while the one before gets its codes, and the one before that is compressed.
    while shipped.len() < pages.count() {
        if file.has_failed() || !workers.advance(Stage::Writing, shipped.len(), pages.count()) {
            return None;
        }
        let batch = batches.next().unwrap_or_default();
        if pages.count() < PARALLEL_PAGES {
            resources.number_in_order(&painted);
        }
        let encode = || painted.into_iter().map(|page| resources.encode(page)).collect::<Vec<_>>();
        let paint = || workers.map(batch, PARALLEL_PAGES, |&index| pages.paint(index));
        let write = || {
            workers.map(&encoded, PARALLEL_PAGES, |page| {
                (content::write(page, &pages.composed.tree, is_pdf_2), holders.boxes(&page.page))
            })
        };
        let (next, (fresh, contents)) = workers.join(encode, || workers.join(paint, write));
        for (Encoded { page, .. }, (content, boxes)) in
            std::mem::replace(&mut encoded, next).into_iter().zip(contents)
        {
            let id = file.reserve(1);
            file.put(id, content.stream);
            shipped.push(Shipped {
                content: id,
                slots: content.slots,
                boxes,
                annotations: annotation::of_page(page, pages),
            });
        }
        painted = fresh;
    }
    Some((shipped, resources))
}
