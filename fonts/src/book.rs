//! The entry point: the fonts that documents may use, and the stacks made from them.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

use crate::cache::Budget;
use crate::catalog::{Catalog, Variant};
use crate::dictionaries::Dictionaries;
use crate::{Font, FontError, PatternError, Stack};

const CACHE_BYTES: usize = 64 << 20;

/// The extensions read from a folder. Web fonts are among them so that they are reported, not passed over.
const EXTENSIONS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];

/// How some text asks to be set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Request {
    /// Comma-separated and case-insensitive; `serif`, `sans-serif` and `monospace` are generic.
    pub families: String,
    /// 1 to 1000; 0 stands for 400.
    pub weight: u16,
    pub italic: bool,
    /// OpenType features, as in `smcp, -liga, ss01=2`.
    pub features: String,
    /// A BCP 47 tag.
    pub lang: String,
    /// The fewest letters before an added hyphen; by default the language's.
    pub hyphen_left: Option<u8>,
    /// The fewest letters after an added hyphen; by default the language's.
    pub hyphen_right: Option<u8>,
    /// Source code or a URL: no ligatures, no hyphenation, and cuts at its punctuation.
    pub code: bool,
}

/// The available fonts and hyphenation patterns, shared by any number of documents and threads.
pub struct FontBook {
    catalog: Arc<Catalog>,
    dictionaries: Dictionaries,
    generation: RwLock<Generation>,
}

/// Stacks whose caches share a budget. Caches only grow, so a spent generation is replaced whole,
/// and freed when the last document that uses it is done.
struct Generation {
    stacks: HashMap<Request, Arc<Stack>>,
    budget: Arc<Budget>,
}

impl Generation {
    fn new() -> Self {
        Self { stacks: HashMap::new(), budget: Arc::new(Budget::new(CACHE_BYTES)) }
    }
}

impl FontBook {
    /// The system is scanned only when a family or a character is not otherwise found.
    pub fn new(system_fonts: bool) -> Self {
        Self {
            catalog: Arc::new(Catalog::new(system_fonts)),
            dictionaries: Dictionaries::default(),
            generation: RwLock::new(Generation::new()),
        }
    }

    /// Adds a font or a collection. `name` is for messages.
    pub fn add_bytes(&mut self, name: &str, data: Vec<u8>) -> Result<(), FontError> {
        self.generation = RwLock::new(Generation::new());
        Arc::make_mut(&mut self.catalog).add(name, data)
    }

    /// Adds the fonts under a folder, in the order of their paths, and reports those it cannot use.
    pub fn add_dir(&mut self, dir: &Path) -> Vec<FontError> {
        let mut errors = Vec::new();
        for path in font_files(dir, &mut errors) {
            let data = std::fs::read(&path).map_err(|error| FontError::unreadable(&path, &error));
            errors.extend(data.and_then(|data| self.add_bytes(&path.display().to_string(), data)).err());
        }
        errors
    }

    /// Adds a file of hyphenation patterns for a language, in place of the built-in ones.
    /// A further file for the same tag adds to the first.
    pub fn add_patterns(&mut self, lang: &str, file: &[u8]) -> Result<(), PatternError> {
        self.generation = RwLock::new(Generation::new());
        self.dictionaries.add(lang, file)
    }

    /// The fonts for a request. Keep the result for the length of a document, and no longer.
    pub fn stack(&self, request: &Request) -> Arc<Stack> {
        let generation = self.generation.read().unwrap_or_else(PoisonError::into_inner);
        if let Some(stack) = generation.stacks.get(request).filter(|_| !generation.budget.is_spent()) {
            return stack.clone();
        }
        drop(generation);
        let mut generation = self.generation.write().unwrap_or_else(PoisonError::into_inner);
        let spent =
            generation.budget.is_spent().then(|| std::mem::replace(&mut *generation, Generation::new()));
        let Generation { stacks, budget } = &mut *generation;
        let build =
            || Arc::new(Stack::new(self.catalog.clone(), &self.dictionaries, request, budget.clone()));
        let stack = stacks.entry(request.clone()).or_insert_with(build).clone();
        // Freeing full caches is slow, and other threads need not wait for it.
        drop(generation);
        drop(spent);
        stack
    }

    /// The nearest face of one family, without fallback.
    pub fn family(&self, name: &str, weight: u16, italic: bool) -> Result<Option<Font>, FontError> {
        let variant = Variant::new(weight, italic);
        self.catalog.find(name, variant)?.map(|entry| entry.font(variant)).transpose()
    }
}

fn font_files(root: &Path, errors: &mut Vec<FontError>) -> Vec<PathBuf> {
    let mut files = Vec::new();
    let mut pending = vec![root.to_path_buf()];
    // Symbolic links can make cycles.
    let mut visited = HashSet::new();
    while let Some(dir) = pending.pop() {
        if dir.canonicalize().is_ok_and(|real| !visited.insert(real)) {
            continue;
        }
        let listing = dir.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = listing.unwrap_or_else(|error| {
            errors.push(FontError::unreadable(&dir, &error));
            Vec::new()
        });
        paths.sort();
        for path in paths {
            if path.is_dir() {
                pending.push(path);
            } else if is_font_file(&path) {
                files.push(path);
            }
        }
    }
    files.sort();
    files
}

/// A dangling link counts, so that it is reported; a pipe does not, because reading it would block.
fn is_font_file(path: &Path) -> bool {
    let named =
        path.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it.eq_ignore_ascii_case(known)));
    named && (path.is_file() || !path.exists())
}
