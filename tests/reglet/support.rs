//! Building PDFs, reading them back, and validating them.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use reglet::{Diagnostic, Document, Engine, Input, Options, Output, Standard, Style};
use reglet_audit::inspect::{self, Element, Line, Page};
use reglet_audit::validate::Validator;

pub static ENGINE: LazyLock<Engine> = LazyLock::new(Engine::new);

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A PDF as a reader sees it.
pub struct Built {
    pub pdf: Vec<u8>,
    pub diagnostics: Vec<Diagnostic>,
    pub tree: Element,
    pub pages: Vec<Page>,
}

impl From<Output> for Built {
    fn from(output: Output) -> Self {
        let tagged =
            inspect::read(&output.pdf, &inspect::Options { geometry: true, ..Default::default() }).unwrap();
        Self { pdf: output.pdf, diagnostics: output.diagnostics, tree: tagged.root, pages: tagged.pages }
    }
}

impl Built {
    /// The lines of one page, without artifacts.
    pub fn lines(&self, page: usize) -> Vec<Line> {
        self.pages[page].lines().into_iter().filter(|line| !line.artifact).collect()
    }

    /// The page and the first line that has this text.
    #[track_caller]
    pub fn find(&self, text: &str) -> (usize, Line) {
        let mut lines =
            (0..self.pages.len()).flat_map(|page| self.lines(page).into_iter().map(move |line| (page, line)));
        lines.find(|(_, line)| line.text.contains(text)).unwrap_or_else(|| panic!("no line has {text:?}"))
    }

    pub fn codes(&self) -> Vec<&'static str> {
        self.diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
    }
}

/// Reads an input of the format that `name` ends in. It is in English unless it says otherwise.
#[track_caller]
pub fn parse(name: &str, source: &str) -> Document {
    let mut document = reglet::read(source, &Input::new().name(name)).unwrap().document;
    document.metadata.lang.get_or_insert_with(|| "en".into());
    document
}

#[track_caller]
pub fn markdown(source: &str) -> Document {
    parse("test.md", source)
}

/// A JSON document with this array of blocks as its body.
#[track_caller]
pub fn json(body: serde_json::Value) -> Document {
    parse("test.json", &serde_json::json!({ "version": 1, "body": body }).to_string())
}

/// Options with a style file.
#[track_caller]
pub fn styled(toml: &str) -> Options {
    Options::new().style(Style::from_toml(toml, "test.toml").unwrap())
}

#[track_caller]
pub fn build(document: &Document, options: &Options) -> Built {
    ENGINE.build(document, options).unwrap().into()
}

/// Runs the real veraPDF for every standard that each PDF claims. A run takes seconds, so give it many.
#[track_caller]
pub fn assert_valid(pdfs: impl IntoIterator<Item = (String, Vec<u8>)>) {
    let folder = tempfile::tempdir().unwrap();
    let save = |(name, pdf): (String, Vec<u8>)| {
        let path = folder.path().join(format!("{name}.pdf"));
        std::fs::write(&path, pdf).unwrap();
        path
    };
    let files: Vec<PathBuf> = pdfs.into_iter().map(save).collect();
    assert!(!files.is_empty());
    let report = Validator::for_tests(root()).validate(&files).unwrap();
    assert!(report.passed(), "{}", report.to_text());
}

/// Builds each document as PDF/UA-1 and as PDF/UA-2, and validates them all.
#[track_caller]
pub fn assert_all_valid(documents: impl IntoIterator<Item = (Document, Options)>) {
    let both = |(number, (document, options)): (usize, (Document, Options))| {
        [Standard::Ua1, Standard::Ua2].map(|standard| {
            (
                format!("{number}-{standard}"),
                ENGINE.build(&document, &options.clone().standards([standard])).unwrap().pdf,
            )
        })
    };
    assert_valid(documents.into_iter().enumerate().flat_map(both));
}

/// Seeded prose of so many words, in sentences.
pub fn prose(seed: u64, words: usize) -> String {
    const WORDS: &str = "the of and a to in is it that was for on as with by at from harbour tide water morning light \
        boats slowly returned against northern weather keeper measured every hour while others waited near old stone \
        walls beyond difficult channel observations remarkable particular understanding conversation altogether";
    let (vocabulary, mut state): (Vec<&str>, u64) = (WORDS.split(' ').collect(), seed);
    let word = |index: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let stop = if index + 1 == words || index % 17 == 16 { "." } else { "" };
        format!("{}{stop}", vocabulary[(state >> 33) as usize % vocabulary.len()])
    };
    (0..words).map(word).collect::<Vec<_>>().join(" ")
}

/// A seeded source of choices: SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn within(&mut self, range: std::ops::Range<u64>) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        range.start + (mixed ^ (mixed >> 31)) % (range.end - range.start)
    }

    pub fn one_in(&mut self, count: u64) -> bool {
        self.within(0..count) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.within(0..choices.len() as u64) as usize]
    }
}
