//! A book's own table of contents, which says how deep each of its pages stands.

use reglet_model::document::{Block, BlockKind};
use roxmltree::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Chapter;
use super::archive::{Archive, target};
use super::package::{named, parse};
use crate::url::percent_decoded;
use crate::walk::{self, each_heading_level, walk};

/// The nodes of an entry that are read for its title.
const LABEL_NODES: usize = 32;

pub struct Entry {
    pub path: String,
    pub id: Option<String>,
    pub title: String,
    /// The number of entries around it.
    pub depth: usize,
}

/// Reads the first `nav` of EPUB 3, or the NCX of EPUB 2. A book can do without either.
pub fn read(archive: &Archive, path: Option<String>) -> Vec<Entry> {
    let Some((text, path)) = path.and_then(|path| Some((archive.text(&path).ok()?, path))) else {
        return Vec::new();
    };
    let Ok(xml) = parse(&text) else { return Vec::new() };
    let entry = |link: Node| {
        let depth = link.ancestors().filter(|it| matches!(it.tag_name().name(), "li" | "navPoint")).count();
        let address = link.attribute("href").or(link.attribute("src"))?;
        let label = if link.has_attribute("href") { Some(link) } else { link.prev_sibling_element() };
        let texts = label.into_iter().flat_map(|it| it.descendants().take(LABEL_NODES)).filter(Node::is_text);
        let title = texts.filter_map(|it| it.text()).collect();
        let id = address.split_once('#').map(|(_, id)| percent_decoded(id));
        Some(Entry { path: target(address, &path), id, title, depth: depth.checked_sub(1)? })
    };
    let table = named(&xml, "nav").chain(named(&xml, "navMap")).next();
    table.into_iter().flat_map(|table| table.descendants()).filter_map(entry).collect()
}

/// The level of each page's first entry, counting only those above it that are printed.
fn levels<'o>(outline: &'o [Entry], printed: &FxHashSet<&str>) -> FxHashMap<&'o str, usize> {
    let (mut levels, mut above) = (FxHashMap::default(), Vec::new());
    for entry in outline {
        above.retain(|&depth| depth < entry.depth);
        if printed.contains(&*entry.path) {
            above.push(entry.depth);
            levels.entry(&*entry.path).or_insert(above.len());
        }
    }
    levels
}

/// Publishers choose heading levels for their looks. A page that has no entry goes on from the one before.
pub fn rank_headings(chapters: &mut [Chapter], outline: &[Entry]) {
    let (levels, mut shift) = (levels(outline, &chapters.iter().map(|it| &*it.page.path).collect()), 0);
    for Chapter { page, document } in chapters {
        let mut highest = u8::MAX;
        each_heading_level(&mut document.body, |level| highest = highest.min(*level));
        if let Some(&level) = levels.get(&*page.path).filter(|_| highest < u8::MAX) {
            shift = level.min(6) as i8 - highest as i8;
        }
        each_heading_level(&mut document.body, |level| {
            *level = level.saturating_add_signed(shift).clamp(1, 6)
        });
    }
}

/// The numbered parts of a poem or a chapter would fill pages of the contents, and say nothing there.
pub fn unlist_numbers(book: &mut [Block]) {
    walk(book, |node, _| {
        if let walk::Node::Block(Block { kind: BlockKind::Heading(heading), .. }) = node {
            heading.unlisted |= heading.level > 1 && heading.content.plain_text().parse::<u16>().is_ok();
        }
    });
}
