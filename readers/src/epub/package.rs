//! The package document: a book's metadata, and its pages in reading order.

use reglet_model::document::{Direction, Metadata};
use roxmltree::{Document, Node, ParsingOptions};
use rustc_hash::{FxHashMap, FxHashSet};

use super::archive::{Archive, target};
use super::contents::{self, Entry};

/// The parser recurses, and no package or table of contents is nearly this deep.
const DEEPEST: usize = 100;
/// Publishers use these to hide fonts, which Reglet does not read. Any other cipher is DRM.
const FONT_CIPHERS: [&str; 2] = ["http://www.idpf.org/2008/embedding", "http://ns.adobe.com/pdf/enc#RC"];

pub struct Package {
    pub metadata: Metadata,
    pub spine: Vec<Page>,
    pub outline: Vec<Entry>,
}

pub struct Page {
    pub path: String,
    /// The book's own table of contents, in whose place one with page numbers is set.
    pub is_contents: bool,
    pub is_cover: bool,
    /// A title page or a half title.
    pub is_title: bool,
}

pub fn parse(xml: &str) -> Result<Document<'_>, String> {
    let mut depth = 0_usize;
    for tag in xml.split('<').skip(1).filter(|tag| !tag.starts_with(['!', '?'])) {
        let is_empty = tag.split('>').next().is_some_and(|tag| tag.ends_with('/'));
        depth = if tag.starts_with('/') { depth.saturating_sub(1) } else { depth + usize::from(!is_empty) };
        if depth > DEEPEST {
            return Err("its XML is nested too deeply".into());
        }
    }
    let options = ParsingOptions { allow_dtd: !xml.contains("<!ENTITY"), ..ParsingOptions::default() };
    Document::parse_with_options(xml.trim_start(), options).map_err(|error| error.to_string())
}

pub fn named<'a>(xml: &'a Document, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    xml.descendants().filter(move |node| node.tag_name().name() == name)
}

pub fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

impl Package {
    pub fn read(archive: &Archive) -> Result<Self, String> {
        refuse_drm(archive)?;
        let container = archive.text("META-INF/container.xml")?;
        let path = named(&parse(&container)?, "rootfile")
            .find_map(|it| Some(target(it.attribute("full-path")?, "")));
        let path = path.ok_or("it names no package document")?;
        let text = archive.text(&path)?;
        let xml = parse(&text)?;
        let path_of = |item: Node| Some(target(item.attribute("href")?, &path));
        let has = |item: &Node, key, word| {
            item.attribute(key).is_some_and(|it| it.split(' ').any(|own| own == word))
        };
        let navigation = named(&xml, "item").find(|it| has(it, "properties", "nav")).and_then(path_of);
        let old_navigation = named(&xml, "item").find(|it| has(it, "media-type", "application/x-dtbncx+xml"));
        let outline = contents::read(archive, navigation.clone().or(old_navigation.and_then(path_of)));
        let is_whole = |it: &Node| it.attribute("href").is_some_and(|href| !href.contains('#'));
        let guide = named(&xml, "reference")
            .filter(is_whole)
            .filter_map(|it| Some((path_of(it)?, it.attribute("type")?)));
        let guide: FxHashMap<String, &str> = guide.collect();
        let items: FxHashMap<_, _> =
            named(&xml, "item").filter_map(|it| Some((it.attribute("id")?, path_of(it)?))).collect();
        let mut seen = FxHashSet::default();
        let paths = named(&xml, "itemref")
            .filter_map(|it| items.get(it.attribute("idref")?))
            .filter(|it| seen.insert(*it));
        let spine: Vec<Page> =
            paths.map(|path| page(path, guide.get(path).copied(), navigation.as_ref())).collect();
        if spine.is_empty() {
            return Err("it has no pages".into());
        }
        Ok(Self { metadata: metadata(&xml), spine, outline })
    }

    /// What a title page may say, and yet no more than the one that Reglet sets.
    pub fn title_words(&self) -> FxHashSet<String> {
        let Metadata { title, subtitle, authors, .. } = &self.metadata;
        title
            .iter()
            .chain(subtitle)
            .chain(authors)
            .map(String::as_str)
            .chain(["by and"])
            .flat_map(words)
            .collect()
    }
}

fn refuse_drm(archive: &Archive) -> Result<(), String> {
    let Ok(text) = archive.text("META-INF/encryption.xml") else { return Ok(()) };
    let is_drm = |method: Node| method.attribute("Algorithm").is_some_and(|it| !FONT_CIPHERS.contains(&it));
    if named(&parse(&text)?, "EncryptionMethod").any(is_drm) { Err("it is encrypted".into()) } else { Ok(()) }
}

/// `role` is the page's in the guide of EPUB 2. Books without one go by the names that tools give these files.
fn page(path: &String, role: Option<&str>, navigation: Option<&String>) -> Page {
    let stem = path.rsplit('/').next().and_then(|name| name.split('.').next()).unwrap_or("");
    let stem = stem.to_lowercase().replace(['-', '_'], "");
    Page {
        path: path.clone(),
        is_contents: navigation == Some(path) || role == Some("toc"),
        is_cover: role == Some("cover") || matches!(&*stem, "cover" | "coverpage"),
        is_title: role == Some("title-page") || stem.contains("title"),
    }
}

fn metadata(xml: &Document) -> Metadata {
    let text = |node: Node| {
        Some(node.text()?.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|it| !it.is_empty())
    };
    let kinds = named(xml, "meta").filter(|it| it.attribute("property") == Some("title-type"));
    let subtitle = kinds
        .filter(|it| it.text() == Some("subtitle"))
        .find_map(|it| it.attribute("refines")?.strip_prefix('#'));
    let is_subtitle = |title: &Node| subtitle.is_some() && title.attribute("id") == subtitle;
    let direction = named(xml, "spine").find_map(|it| it.attribute("page-progression-direction"));
    let lang = named(xml, "language").find_map(text);
    // Japanese books also run from the right, in vertical lines.
    let is_rtl = direction == Some("rtl") && lang.as_deref().is_some_and(reglet_model::locale::is_rtl);
    make!(Metadata {
        title: named(xml, "title").filter(|it| !is_subtitle(it)).find_map(text),
        subtitle: named(xml, "title").filter(is_subtitle).find_map(text),
        authors: named(xml, "creator").filter_map(text).collect(),
        lang,
        dir: is_rtl.then_some(Direction::Rtl),
        subject: named(xml, "description").find_map(text).filter(|it| !it.contains('<')),
        keywords: named(xml, "subject").filter_map(text).collect(),
        title_block: true,
        toc: Some(true),
    })
}
