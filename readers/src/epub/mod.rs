//! EPUB 2 and 3: the pages of the spine, read as HTML and joined.

mod archive;
mod contents;
mod notes;
mod package;
mod pictures;
mod raised;
mod titles;

use std::sync::Arc;

use reglet_model::document::{BlockKind, Document, Inline};
use reglet_model::{Diagnostic, Location};
use rustc_hash::FxHashSet;

use archive::Archive;
use package::{Package, Page};

use crate::walk::{Node, walk};
use crate::{Files, Format, Outcome, ReadOptions, join};

/// An EPUB is a ZIP archive that starts with its media type.
pub fn recognizes(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
        && memchr::memmem::find(&bytes[..bytes.len().min(200)], b"epub+zip").is_some()
}

/// A page that has been read.
struct Chapter<'p> {
    page: &'p Page,
    document: Document,
}

pub fn read(bytes: &[u8], options: &ReadOptions, file: &Location) -> Result<Outcome, Diagnostic> {
    let fault = |cause: String| {
        Diagnostic::error(
            "epub",
            file,
            format!("the EPUB cannot be read: {cause}"),
            "save it again, without DRM",
        )
    };
    let archive = Arc::new(Archive::open(bytes, file.file().unwrap_or("epub"), options).map_err(fault)?);
    let outcome = Package::read(&archive).map(|package| book(&package, &archive, options, file));
    archive.refusal().map_or_else(|| outcome.map_err(fault), |limit| Err(limit.at(file)))
}

fn book(package: &Package, archive: &Arc<Archive>, options: &ReadOptions, file: &Location) -> Outcome {
    let (mut chapters, mut diagnostics) = (Vec::new(), Vec::new());
    for page in package.spine.iter().filter(|page| !page.is_contents) {
        if archive.refusal().is_some() || diagnostics.last().is_some_and(|it: &Diagnostic| it.code == "limit")
        {
            return (Document::default(), diagnostics);
        }
        let Some(mut document) = read_page(page, archive, options, &mut diagnostics) else { continue };
        let words = words_of(&mut document);
        if page.is_cover
            || (chapters.is_empty() && words.is_empty() && package.spine.len() > 2 && !page.is_title)
        {
            let (at, help) = (&document.location, "add it to the PDF with another tool, if you want it");
            diagnostics.push(Diagnostic::warning(
                "epub",
                at,
                "the cover is left out, and a title page is set",
                help,
            ));
        } else if !(page.is_title && words.is_subset(&package.title_words())) {
            if page.is_title && chapters.is_empty() {
                titles::remove_repeated(&mut document.body, &package.title_words());
            }
            chapters.push(Chapter { page, document });
        }
    }
    titles::make_headings(&mut chapters, &package.outline);
    contents::rank_headings(&mut chapters, &package.outline);
    let front = make!(Document { metadata: package.metadata.clone(), location: file.clone() });
    let mut book = join([front].into_iter().chain(chapters.into_iter().map(|it| it.document)).collect());
    contents::unlist_numbers(&mut book.body);
    if package.outline.len() > 1 && !titles::has_headings(&mut book.body) {
        let message =
            "the book's table of contents is left out, since its pages have none of its titles as text";
        diagnostics.push(Diagnostic::warning("epub", file, message, "give each chapter a heading"));
    }
    raised::mark_calls(&mut book.body);
    notes::place(&mut book, options.limits.nesting_depth);
    (book, diagnostics)
}

fn read_page(
    page: &Page,
    archive: &Arc<Archive>,
    options: &ReadOptions,
    report: &mut Vec<Diagnostic>,
) -> Option<Document> {
    let name = archive.outer_name(&page.path);
    let bytes = archive.source(&page.path).map_err(|error| {
        let message = format!("this page of the book is left out: {error}");
        report.push(Diagnostic::warning("epub", &Location::in_file(&name), message, "save the book again"));
    });
    let (bytes, files) = (bytes.ok()?, Files(Some(archive.clone())));
    let own = ReadOptions {
        name: Some(name),
        format: Some(Format::Html),
        files,
        whole_page: true,
        base_url: None,
        ..options.clone()
    };
    let (document, found) = crate::read_part(&bytes, &own);
    report.extend(found);
    let mut document = document?;
    // The title of a page is for the reading program's window.
    document.metadata.title = None;
    notes::mark_calls(&mut document, &String::from_utf8_lossy(&bytes));
    pictures::embed(&mut document, archive, &page.path);
    Some(document)
}

fn words_of(document: &mut Document) -> FxHashSet<String> {
    let mut words = FxHashSet::default();
    walk(&mut document.body, |node, _| match node {
        Node::Inline(Inline::Text(text)) => words.extend(package::words(text)),
        Node::Block(block) if matches!(block.kind, BlockKind::Code(_) | BlockKind::Math(_)) => {
            words.insert(String::new());
        }
        _ => {}
    });
    words
}
