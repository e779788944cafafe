//! Files that a document names: how they are read, and how each is decoded only once.

mod shared;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use reglet_fonts::{Em, Font, FontBook, Request};
use reglet_graphics::{Context, FontData, Picture, PictureError};
use reglet_model::Limits;
use reglet_model::budget::{Budget, Exceeded};
use reglet_model::resolver::{Resolver, is_remote};
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

pub use shared::SharedPictures;

use crate::workers::Workers;

/// What a picture's name may lack, as in LaTeX. Vectors come first.
const PICTURE_EXTENSIONS: [&str; 10] =
    ["pdf", "svg", "png", "jpg", "jpeg", "webp", "gif", "PDF", "PNG", "JPG"];

/// Why a file cannot be used.
#[derive(Clone, Debug)]
pub enum Unavailable {
    Because(String),
    Limit(&'static str, u64),
}

type Decoded = Result<Arc<Picture>, Unavailable>;
/// A file's length and hash, the page that is asked of it, and the hash of its folder if it may name other files.
type Fingerprint = (usize, u64, Option<usize>, Option<u64>);
/// A picture's source, and the input that names it.
type Name<'n> = (&'n str, Option<&'n str>);

/// So many files are held at once, to be decoded side by side.
const BATCH: usize = 24;
/// Fewer bytes than this are not worth starting threads for.
const PARALLEL_BYTES: usize = 50_000;

pub struct Resources<'a> {
    resolver: Option<&'a dyn Resolver>,
    fonts: &'a FontBook,
    limits: &'a Limits,
    shared: &'a SharedPictures,
    budget: Budget,
    /// The files that have earned their allowance, by their length and their hash.
    earners: Mutex<FxHashSet<(usize, u64)>>,
    by_name: FxHashMap<(Option<String>, String), Decoded>,
    by_content: FxHashMap<Fingerprint, Decoded>,
}

impl<'a> Resources<'a> {
    pub fn new(
        resolver: Option<&'a dyn Resolver>,
        fonts: &'a FontBook,
        limits: &'a Limits,
        shared: &'a SharedPictures,
    ) -> Self {
        let (earners, by_name, by_content) = Default::default();
        Self { resolver, fonts, limits, shared, budget: Budget::new(limits), earners, by_name, by_content }
    }

    /// Reads a `data:` URL, or a path as it is written or else as a URL: with escapes, a query or a fragment.
    pub fn read(&self, src: &str, from: Option<&str>) -> Result<Vec<u8>, Unavailable> {
        self.read_with(src, from, &[]).and_then(|bytes| self.account(&bytes).map(|_| bytes))
    }

    /// A file earns an allowance once, and is paid for each time that it is read. Returns its hash.
    fn account(&self, bytes: &[u8]) -> Result<u64, Unavailable> {
        let hash = hash_of(bytes);
        if self.earners.lock().is_ok_and(|mut known| known.insert((bytes.len(), hash))) {
            self.budget.earn_for_file(bytes.len());
        }
        let paid = self.budget.unpacked.spend(bytes.len() as u64);
        paid.map(|()| hash).map_err(|Exceeded(name, value)| Unavailable::Limit(name, value))
    }

    /// If no file has the name itself, tries it with each of the extensions.
    fn read_with(&self, src: &str, from: Option<&str>, extensions: &[&str]) -> Result<Vec<u8>, Unavailable> {
        let because = |reason: &str| Unavailable::Because(reason.into());
        if let Ok(url) = data_url::DataUrl::process(src) {
            return url.decode_to_vec().map(|(bytes, _)| bytes).map_err(|_| because("its base64 is damaged"));
        }
        let bare = src.strip_prefix("file://").unwrap_or(src).split(['?', '#']).next().unwrap_or(src);
        let plain = percent_encoding::percent_decode_str(bare).decode_utf8_lossy().replace('\\', "/");
        if is_remote(src) || is_remote(&plain) {
            return Err(because("it is remote, and Reglet never opens a network connection"));
        }
        let (resolver, limit) =
            (self.resolver.ok_or(because("the build has no resolver"))?, self.limits.input_bytes);
        let mut attempts =
            spellings(src, &plain, extensions).into_iter().map(|it| resolver.read(&it, from, limit));
        let first = attempts.next().unwrap_or(Err(io::ErrorKind::NotFound.into()));
        let is_absent =
            |read: &io::Result<_>| read.as_ref().is_err_and(|it| it.kind() == io::ErrorKind::NotFound);
        let read = if is_absent(&first) {
            attempts.find(|read| !is_absent(read)).unwrap_or(first)
        } else {
            // A folder may have the name that a picture has without its extension.
            first.or_else(|error| match error.kind() {
                io::ErrorKind::FileTooLarge => Err(error),
                _ => attempts.find_map(Result::ok).ok_or(error),
            })
        };
        match read {
            Ok(bytes) if bytes.len() as u64 <= limit => Ok(bytes),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Err(because("there is no such file inside the root"))
            }
            Err(error) if error.kind() != io::ErrorKind::FileTooLarge => Err(because(&error.to_string())),
            _ => Err(Unavailable::Limit("input-bytes", limit)),
        }
    }

    pub fn picture(&mut self, src: &str, from: Option<&str>) -> Decoded {
        let name = (from.map(String::from), src.to_owned());
        if !self.by_name.contains_key(&name) {
            self.load(&[(src, from)], None);
        }
        self.by_name[&name].clone()
    }

    /// Decodes pictures that are about to be asked for.
    pub fn prepare(&mut self, names: &[Name], workers: &Workers) {
        for batch in names.chunks(BATCH).filter(|_| names.len() > 1) {
            if workers.is_cancelled() || !self.load(batch, Some(workers)) {
                return;
            }
        }
    }

    /// Gives each name its picture, and says whether all kept within the limits.
    fn load(&mut self, names: &[Name], workers: Option<&Workers>) -> bool {
        let (mut waiting, mut fresh) = (Vec::new(), Vec::<(Fingerprint, Name, Vec<u8>)>::new());
        for &(src, from) in names {
            let name = (from.map(String::from), src.to_owned());
            if self.by_name.contains_key(&name) || waiting.iter().any(|(known, _)| *known == name) {
                continue;
            }
            let content = self.read_with(src, from, &PICTURE_EXTENSIONS).and_then(|bytes| {
                let folder = may_link(&bytes).then(|| hash_of((from.map(folder_of), folder_of(src))));
                let content = (bytes.len(), self.account(&bytes)?, page_named_by(src), folder);
                if !self.by_content.contains_key(&content) && fresh.iter().all(|it| it.0 != content) {
                    fresh.push((content, (src, from), bytes));
                }
                Ok(content)
            });
            waiting.push((name, content));
        }
        let decode = |(content, (src, from), bytes): &(Fingerprint, Name, Vec<u8>)| {
            (*content, self.decode(bytes, src, *from))
        };
        let decoded =
            match workers.filter(|_| fresh.iter().map(|it| it.2.len()).sum::<usize>() > PARALLEL_BYTES) {
                Some(workers) => workers.map(&fresh, 2, decode),
                None => fresh.iter().map(decode).collect(),
            };
        self.by_content.extend(decoded);
        let mut is_within = true;
        for (name, content) in waiting {
            let decoded = content.and_then(|content| self.by_content[&content].clone());
            is_within &= !matches!(decoded, Err(Unavailable::Limit(..)));
            self.by_name.insert(name, decoded);
        }
        is_within
    }

    fn decode(&self, bytes: &[u8], src: &str, from: Option<&str>) -> Decoded {
        let (page, has_links) = (page_named_by(src), AtomicBool::new(false));
        if let Some(known) = self.shared.get(bytes, page, self.limits) {
            return Ok(known);
        }
        let resolve = |href: &str| {
            has_links.store(true, Ordering::Relaxed);
            let is_relative = !is_remote(href) && !href.starts_with("file:");
            self.read(if is_relative { folder_of(src) } else { Path::new("") }.join(href).to_str()?, from)
                .ok()
        };
        let fonts = |families: &str, weight: u16, italic: bool, needed: Option<char>| {
            let stack = self.fonts.stack(&Request {
                families: families.into(),
                weight,
                italic,
                ..Request::default()
            });
            let mut font = needed.is_none().then(|| stack.primary().clone());
            if let Some(needed) = needed {
                stack.runs(needed.encode_utf8(&mut [0; 4]), false, &mut |_, shaper| {
                    font = shaper.map(|it| it.font().clone())
                });
            }
            font.map(|font| font.file()).map(|(data, index)| FontData { data, index })
        };
        let context = Context { limits: self.limits, budget: &self.budget, resolve: &resolve, fonts: &fonts };
        let picture =
            Picture::decode_page(bytes, page, &context).map(Arc::new).map_err(|error| match error {
                PictureError::Limit { name, value } => Unavailable::Limit(name, value),
                other => Unavailable::Because(other.to_string()),
            })?;
        // Another build may have other files for its links.
        if !has_links.into_inner() && !may_link(bytes) {
            self.shared.keep(bytes, page, self.limits, &picture);
        }
        Ok(picture)
    }
}

fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn folder_of(src: &str) -> &Path {
    Path::new(src).parent().filter(|_| !src.starts_with("data:")).unwrap_or(Path::new(""))
}

/// Whether a picture may be an SVG that shows other files, and so look different in each folder.
fn may_link(bytes: &[u8]) -> bool {
    let is_file = |after: &str| {
        let target = after.trim_start_matches(['=', ' ', '"', '\'']);
        !["#", "data:", "http"].iter().any(|start| target.starts_with(start))
    };
    let is_compressed = bytes.starts_with(&[0x1f, 0x8b]);
    is_compressed || std::str::from_utf8(bytes).is_ok_and(|svg| svg.split("href").skip(1).any(is_file))
}

/// The names that a file may be stored under, the likeliest first. macOS stores accents decomposed.
fn spellings(written: &str, plain: &str, extensions: &[&str]) -> Vec<String> {
    let mut names: Vec<String> = vec![written.into()];
    for name in [plain.into(), plain.nfc().collect(), plain.nfd().collect::<String>()] {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let own = plain.rsplit_once('.').map_or("", |(_, own)| own);
    let lacking = if extensions.iter().any(|it| it.eq_ignore_ascii_case(own)) { &[] } else { extensions };
    let longer =
        lacking.iter().flat_map(|extension| names.iter().map(move |name| format!("{name}.{extension}")));
    names.iter().cloned().chain(longer).collect()
}

/// The fragment by which browsers open a PDF at a page: `plots.pdf#page=2`.
fn page_named_by(src: &str) -> Option<usize> {
    src.rsplit_once("#page=")?.1.split('&').next()?.parse().ok()
}

/// The picture of a colour glyph, with its box from the glyph's origin.
#[derive(Clone)]
pub struct GlyphPicture {
    pub picture: Arc<Picture>,
    pub left: Em,
    pub bottom: Em,
    pub width: Em,
    pub height: Em,
}

/// The pictures of colour glyphs.
#[derive(Default)]
pub struct GlyphPictures(Mutex<FxHashMap<(Font, u16), Option<GlyphPicture>>>);

impl GlyphPictures {
    pub fn get(&self, font: &Font, glyph: u16) -> Option<GlyphPicture> {
        let decode = || {
            let own = font.picture(glyph)?;
            let (limits, budget) = (&Limits::default(), &Budget::default());
            let context = Context { limits, budget, resolve: &|_| None, fonts: &|_, _, _, _| None };
            let picture = Arc::new(Picture::decode(&own.data, &context).ok()?);
            Some(GlyphPicture { picture, left: own.x, bottom: own.y, width: own.width, height: own.height })
        };
        self.0.lock().ok()?.entry((font.clone(), glyph)).or_insert_with(decode).clone()
    }
}
