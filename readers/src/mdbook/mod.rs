//! An mdBook: the chapters that its `SUMMARY.md` lists, as one document.

mod summary;

use reglet_model::document::{Block, BlockKind, Document, Inline, Metadata, PageBreak};
use reglet_model::resolver::is_remote;
use reglet_model::{Diagnostic, Location};
use rustc_hash::FxHashMap;
use serde_json::json;

use crate::join::{join_sections, normal_path};
use crate::json::Json;
use crate::source::Source;
use crate::url::{Base, percent_decoded, resolve};
use crate::walk::{Node, walk};
use crate::{Outcome, ReadOptions, accents, decode, direction, markdown};
use summary::Entry;

/// The book, unless the input is some other file, or a summary of another kind.
pub fn read(text: &str, options: &ReadOptions, file: &Location) -> Option<Outcome> {
    let folder = options.name.as_deref()?.strip_suffix("SUMMARY.md").filter(|_| options.files.0.is_some())?;
    if !folder.is_empty() && !folder.ends_with(['/', '\\']) {
        return None;
    }
    let (summary, settings) = (summary::parse(text), settings(options));
    let has_chapters = summary.entries.iter().any(|entry| !entry.path.is_empty() && !is_remote(&entry.path));
    if !has_chapters || (settings.is_none() && summary.stray.is_some()) {
        return None;
    }
    let mut diagnostics = Vec::new();
    if let Some(offset) = summary.stray {
        let (at, help) = (Source::new(text, file, 1).locate(offset), "write it as `[Title](file.md)`");
        diagnostics.push(Diagnostic::warning(
            "raw-content",
            &at,
            "text that is no chapter's link is left out",
            help,
        ));
    }
    // With the break, a first chapter that repeats the title is not taken for the title page.
    let mut cover =
        make!(Document { location: file.clone(), body: Block::from(PageBreak::default()).into() });
    cover.metadata = metadata(settings.as_deref(), file, &mut diagnostics);
    let title = summary.title.filter(|title| !matches!(title.as_str(), "Summary" | "Table of contents"));
    cover.metadata.title = cover.metadata.title.or(title);
    cover.metadata.title_block = cover.metadata.title.is_some();
    let options =
        ReadOptions { lang: options.lang.clone().or(cover.metadata.lang.clone()), ..options.clone() };
    cover.metadata.lang.clone_from(&options.lang);
    let budget = options.limits.input_bytes.saturating_sub(text.len() as u64);
    let mut book = Book { folder, pages: pages(&summary.entries), options, budget, diagnostics };
    let (mut source, mut chapters) = (Source::new(text, file, 1), vec![(cover, true)]);
    for entry in &summary.entries {
        let starts_page = entry.depth < 2 && chapters.len() > 1;
        chapters.push((book.chapter(entry, &source.locate(entry.offset)), starts_page));
        if book.diagnostics.iter().rev().take(1).any(Diagnostic::is_error) {
            break;
        }
    }
    let mut document = join_sections(chapters);
    document.style.0.entry("title").or_insert(json!({"own-page": true}));
    Some((document, book.diagnostics))
}

/// The text of `book.toml`, which is beside the folder of the sources or in it.
fn settings(options: &ReadOptions) -> Option<String> {
    let read = |path| options.files.read(path, options.name.as_deref(), options.limits.input_bytes).ok();
    ["../book.toml", "book.toml"].into_iter().find_map(read).map(|it| String::from_utf8_lossy(&it).into())
}

fn metadata(settings: Option<&str>, at: &Location, report: &mut Vec<Diagnostic>) -> Metadata {
    let mut metadata = make!(Metadata { toc: Some(true), number_headings: Some(true) });
    let Some(settings) = settings else { return metadata };
    let fields = markdown::parse_toml(settings).unwrap_or_else(|cause| {
        let message = format!("`book.toml` is not valid TOML ({cause}), and was ignored");
        report.push(Diagnostic::warning("bad-metadata", at, message, "run `mdbook build` to see the fault"));
        Json::Null
    });
    let key = |key| fields.get("book")?.get(key);
    let text = |name| key(name)?.as_str().map(String::from);
    (metadata.title, metadata.subject) = (text("title"), text("description"));
    metadata.lang = text("language").or(Some("en".into()));
    let authors = key("authors").and_then(Json::as_array).unwrap_or_default();
    metadata.authors =
        authors.iter().filter_map(Json::as_str).map(String::from).chain(text("author")).collect();
    metadata
}

/// The file of each chapter, by every path that leads to it in the sources or on the site.
fn pages(entries: &[Entry]) -> FxHashMap<String, String> {
    let mut pages = FxHashMap::default();
    for path in entries.iter().map(|entry| normal_path(&percent_decoded(&entry.path))) {
        let Some(stem) = path.strip_suffix(".md") else { continue };
        let index = stem.strip_suffix("README").or(stem.strip_suffix("index"));
        let indexes =
            index.into_iter().flat_map(|it| ["", "index.html", "index.md"].map(|name| format!("{it}{name}")));
        for name in [path.clone(), format!("{stem}.html")].into_iter().chain(indexes) {
            pages.entry(normal_path(&name)).or_insert_with(|| path.clone());
        }
    }
    pages
}

struct Book<'a> {
    folder: &'a str,
    pages: FxHashMap<String, String>,
    options: ReadOptions,
    /// The bytes that chapters and included files may still have.
    budget: u64,
    diagnostics: Vec<Diagnostic>,
}

impl Book<'_> {
    /// A part, a draft and a chapter that cannot be read have only their heading.
    fn chapter(&mut self, entry: &Entry, at: &Location) -> Document {
        let path = normal_path(&percent_decoded(entry.path.split('#').next().unwrap_or("")));
        let read = if path.is_empty() { Ok(Document::default()) } else { self.read_file(entry, &path, at) };
        let mut chapter = read.unwrap_or_else(|fault| {
            self.diagnostics.push(fault);
            Document::default()
        });
        chapter.metadata.title = None;
        rank_headings(&mut chapter, entry, at);
        self.retarget(&mut chapter, &path);
        chapter
    }

    fn read_file(&mut self, entry: &Entry, path: &str, at: &Location) -> Result<Document, Diagnostic> {
        let (options, limit) = (&self.options, self.options.limits.input_bytes);
        let bytes = options.files.read(&entry.path, options.name.as_deref(), limit).map_err(|cause| {
            let message = format!("the chapter `{}` has only its title: {cause}", entry.path);
            Diagnostic::warning("missing-include", at, message, "check the path, or write `()` for a draft")
        })?;
        let left = self.budget.checked_sub(bytes.len() as u64);
        self.budget = left.ok_or_else(|| Diagnostic::limit(at, "input-bytes", limit))?;
        options.meter.earn_for(&bytes);
        options.meter.spend_on(&bytes).map_err(|limit| limit.at(at))?;
        let name = format!("{}{path}", self.folder);
        let file = Location::in_file(name.as_str());
        let (text, faults) = decode::decode_declared(&bytes, None, &file)?;
        let options = ReadOptions { name: Some(name), base_url: None, ..options.clone() };
        let (mut chapter, found) = markdown::read_chapter(&text, &options, &file, &mut self.budget);
        self.diagnostics.extend(faults.into_iter().chain(found));
        direction::infer(&mut chapter, options.lang.as_deref(), &text);
        accents::compose(&mut chapter, &text);
        chapter.location = file;
        Ok(chapter)
    }

    /// Leads links to the site's pages to their chapters, and other relative links to the web.
    fn retarget(&self, chapter: &mut Document, own: &str) {
        let folder = &own[..own.rfind('/').map_or(0, |at| at + 1)];
        let base = self
            .options
            .base_url
            .as_deref()
            .and_then(|site| Base::new(&resolve(own, Base::new(site).as_ref())));
        walk(&mut chapter.body, |node, _| {
            let Node::Inline(Inline::Link(link)) = node else { return };
            let (path, fragment) = link.target.split_at(link.target.find('#').unwrap_or(link.target.len()));
            let from = if path.starts_with('/') { "" } else { folder };
            let page = self.pages.get(&normal_path(&format!("{from}{}", percent_decoded(path))));
            link.target = match page.filter(|_| !path.is_empty()) {
                Some(page) => format!("{}{page}{fragment}", "../".repeat(folder.matches('/').count())),
                None => resolve(&link.target, base.as_ref()),
            };
        });
    }
}

/// Gives the chapter's first heading the level of its depth and its number, and puts the others below it.
fn rank_headings(chapter: &mut Document, entry: &Entry, at: &Location) {
    let level = entry.depth.clamp(1, 6) as u8;
    if !matches!(chapter.body.first().map(|block| &block.kind), Some(BlockKind::Heading(_))) {
        let mut heading = Block::heading(1, entry.title.as_str());
        heading.location = at.clone();
        chapter.body.insert(0, heading);
    }
    // The levels, as they are typed, of the headings above this one.
    let mut above: Vec<u8> = Vec::new();
    walk(&mut chapter.body, |node, depth| {
        let Node::Block(Block { kind: BlockKind::Heading(heading), .. }) = node else { return };
        heading.unnumbered |= entry.depth == 0 || !above.is_empty();
        let kept = above.iter().skip(1).take_while(|&&typed| typed < heading.level).count();
        above.truncate(kept + 1);
        above.push(heading.level);
        heading.level = (level + above.len() as u8 - 1).min(6);
        heading.unlisted |= depth > 0 || (above.len() > 1 && heading.level > 2);
    });
}
