//! Several inputs as the chapters of one document.

use std::mem::take;

use reglet_model::document::{Block, BlockKind, Direction, Document, Group, Inline, Metadata, PageBreak};
use reglet_model::locale;
use rustc_hash::FxHashMap;

use crate::build::Ids;
use crate::url::percent_decoded;
use crate::walk::{Node, each_heading_level, walk};

/// How links reach into a chapter.
struct Targets {
    path: Option<String>,
    start: Option<String>,
    renamed: FxHashMap<String, String>,
}

/// Joins documents as the chapters of one, which has the metadata of the first.
pub fn join(mut chapters: Vec<Document>) -> Document {
    if chapters.len() < 2 {
        return chapters.pop().unwrap_or_default();
    }
    for chapter in &mut chapters[1..] {
        title_as_heading(chapter);
    }
    join_sections(chapters.into_iter().map(|chapter| (chapter, true)).collect())
}

/// As [`join`], for documents that have their headings. Each says whether it starts a page.
pub fn join_sections(sections: Vec<(Document, bool)>) -> Document {
    let (mut chapters, starts_page): (Vec<_>, Vec<_>) = sections.into_iter().unzip();
    let targets = make_ids_unique(&mut chapters);
    let by_path = targets
        .iter()
        .rev()
        .filter(|chapter| chapter.start.is_some())
        .filter_map(|chapter| Some((chapter.path.as_deref()?, chapter)))
        .collect();
    for (chapter, own) in chapters.iter_mut().zip(&targets) {
        retarget(chapter, own, &by_path);
    }
    let metadata = chapters[0].metadata.clone();
    let mut book = make!(Document { location: chapters[0].location.clone() });
    for (mut chapter, starts_page) in chapters.into_iter().zip(starts_page) {
        if starts_page && !book.body.is_empty() && !chapter.body.is_empty() {
            book.body.push(located(PageBreak::default().into(), &chapter));
        }
        book.attachments.append(&mut chapter.attachments);
        // As with the metadata, the first chapter to say something decides.
        book.masters = take(&mut chapter.masters).into_iter().chain(take(&mut book.masters)).collect();
        book.fields = take(&mut chapter.fields).into_iter().chain(take(&mut book.fields)).collect();
        book.style.0 = take(&mut chapter.style.0).into_iter().chain(take(&mut book.style.0)).collect();
        book.body.extend(enclosed(chapter, &metadata));
    }
    book.metadata = metadata;
    raise_headings(&mut book.body);
    book
}

/// Makes the highest level that is there the first.
fn raise_headings(body: &mut [Block]) {
    let mut highest = u8::MAX;
    each_heading_level(body, |level| highest = highest.min(*level));
    if highest > 1 {
        each_heading_level(body, |level| *level -= highest - 1);
    }
}

fn located(mut block: Block, chapter: &Document) -> Block {
    block.location = chapter.location.clone();
    block
}

fn title_as_heading(chapter: &mut Document) {
    let mut first = chapter.body.first();
    while let Some(BlockKind::Group(group)) = first.map(|block| &block.kind) {
        first = group.body.first();
    }
    // An HTML page's title is not printed, and its first heading says the same in other words.
    let is_printed = chapter.metadata.title_block;
    let title = chapter.metadata.title.take().filter(|title| match first.map(|block| &block.kind) {
        Some(BlockKind::Heading(own)) => own.level > 1 && is_printed && own.content.plain_text() != *title,
        _ => true,
    });
    if let Some(title) = title {
        let heading = located(Block::heading(1, title), chapter);
        chapter.body.insert(0, heading);
    }
}

fn each_id(chapter: &mut Document, mut change: impl FnMut(String) -> String) {
    walk(&mut chapter.body, |node, _| match node {
        Node::Block(block) => block.id = block.id.take().map(|id| change(id.into()).into()),
        Node::Inline(Inline::Span(span)) => span.id = span.id.take().map(&mut change),
        Node::Inline(Inline::Footnote(note)) => note.id = note.id.take().map(&mut change),
        Node::Inline(_) => {}
    });
}

fn make_ids_unique(chapters: &mut [Document]) -> Vec<Targets> {
    let (mut ids, mut owners) = (Ids::default(), FxHashMap::default());
    for (index, chapter) in chapters.iter_mut().enumerate() {
        each_id(chapter, |id| {
            ids.declare(&id);
            owners.entry(id.clone()).or_insert(index);
            id
        });
    }
    let rename = |(index, chapter): (usize, &mut Document)| {
        let mut renamed = FxHashMap::<String, String>::default();
        each_id(chapter, |id| match owners.get(&id) {
            Some(&owner) if owner != index => {
                renamed.entry(id).or_insert_with_key(|id| ids.generate(id)).clone()
            }
            _ => id,
        });
        // An id would give a formula a number, and a galley change is nowhere on the page.
        if matches!(chapter.body.first().map(|b| &b.kind), Some(BlockKind::Math(_) | BlockKind::Galley(_))) {
            chapter.body = located(make!(Group { body: take(&mut chapter.body) }).into(), chapter).into();
        }
        let first = chapter.body.first_mut();
        let start =
            first.map(|block| block.id.get_or_insert_with(|| ids.generate("chapter").into()).to_string());
        Targets { path: chapter.location.file().map(normal_path), start, renamed }
    };
    chapters.iter_mut().enumerate().map(rename).collect()
}

fn retarget(chapter: &mut Document, own: &Targets, by_path: &FxHashMap<&str, &Targets>) {
    walk(&mut chapter.body, |node, _| match node {
        Node::Inline(Inline::Reference(reference)) => {
            let id = reference.target.strip_prefix('#').unwrap_or(&reference.target);
            if let Some(renamed) = own.renamed.get(id) {
                reference.target.clone_from(renamed);
            }
        }
        Node::Inline(Inline::Link(link)) => {
            if let Some(id) = internal_target(&link.target, own, by_path) {
                link.target = format!("#{}", id.replace('%', "%25"));
            }
        }
        _ => {}
    });
}

fn internal_target(target: &str, own: &Targets, by_path: &FxHashMap<&str, &Targets>) -> Option<String> {
    let (path, fragment) = target.split_once('#').unwrap_or((target, ""));
    let id = percent_decoded(fragment);
    if path.is_empty() {
        return own.renamed.get(&id).cloned();
    }
    let folder = own.path.as_deref()?.rsplit_once('/').map_or(".", |(folder, _)| folder);
    let chapter = by_path.get(normal_path(&format!("{folder}/{}", percent_decoded(path))).as_str())?;
    if id.is_empty() { chapter.start.clone() } else { Some(chapter.renamed.get(&id).cloned().unwrap_or(id)) }
}

pub fn normal_path(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// The chapter's blocks, in a group if it has a language, a direction or galley settings to keep to itself.
fn enclosed(mut chapter: Document, book: &Metadata) -> Vec<Block> {
    let lang = chapter.metadata.lang.take().filter(|lang| Some(lang) != book.lang.as_ref());
    let natural = |lang: &String| if locale::is_rtl(lang) { Direction::Rtl } else { Direction::Ltr };
    let dir = chapter.metadata.dir.filter(|&dir| Some(dir) != book.dir.filter(|_| lang.is_none()));
    let dir = dir.or(book.dir.and(lang.as_ref()).map(natural));
    let sets_galley = chapter.body.iter().any(|block| matches!(block.kind, BlockKind::Galley(_)));
    if lang.is_none() && dir.is_none() && !sets_galley {
        return take(&mut *chapter.body);
    }
    let mut group = located(make!(Group { body: take(&mut chapter.body) }).into(), &chapter);
    (group.lang, group.dir) = (lang.map(Into::into), dir);
    vec![group]
}
