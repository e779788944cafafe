//! Pages and a structure tree to PDF bytes.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

mod annotation;
mod attachments;
mod bounds;
mod clusters;
mod content;
mod deflate;
mod elements;
mod factur_x;
mod file;
mod font;
mod form;
mod formula;
mod metadata;
mod namespaces;
mod navigation;
mod output;
mod pages;
mod runs;
mod shapes;
mod standard;
mod syntax;

use std::io::{self, Write};

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::ids::NodeId;
use reglet_engine::ship::{Pages, Rect};
use reglet_fonts::FontError;

use annotation::AnnotationKind;
use elements::Elements;
use file::{File, Pack};
use form::AcroForm;
use metadata::Date;
use namespaces::Namespaces;
use navigation::Navigator;
use pages::Shipped;
pub use standard::{Profile, Standard, UnknownStandard};
use syntax::{Tokens, byte_string, points, reference};

/// The flag of an annotation that is printed.
const PRINT: i64 = 4;

#[derive(Debug)]
pub enum WriteError {
    Cancelled,
    Font(FontError),
    Io(io::Error),
}

/// Writes the file, page by page. `timestamp`, in seconds since 1970, is its date unless the document has one.
pub fn write(
    pages: &Pages,
    profile: Profile,
    timestamp: Option<u64>,
    writer: &mut dyn Write,
) -> Result<(), WriteError> {
    let is_pdf_2 = profile.is_pdf_2;
    let date =
        pages.composed.info.date.as_deref().and_then(Date::parse).or_else(|| Date::from_unix(timestamp?));
    let mut file = File::new(if is_pdf_2 { "2.0" } else { "1.7" }, writer);
    let first_page = file.reserve(pages.count());
    let Some((shipped, mut resources)) = pages::ship(pages, &mut file, is_pdf_2) else {
        return Err(file.abandon().map_or(WriteError::Cancelled, WriteError::Io));
    };
    let mut form = AcroForm::new(pages, &shipped, &mut resources, is_pdf_2);
    let fonts = resources.fonts.write(&mut file, pages.workers).map_err(WriteError::Font)?;
    let named = [("Font", fonts), ("XObject", resources.write_pictures(&mut file))];
    let resources = file.add(
        named
            .into_iter()
            .filter(|(_, named)| !named.is_empty())
            .map(|(key, named)| (key, named.into()))
            .collect::<Dictionary>(),
    );

    let first_annotation = file.reserve(shipped.iter().map(|page| page.annotations.len()).sum());
    let elements = Elements::new(pages, &shipped, (first_page, first_annotation), &mut file);
    let navigator = Navigator { pages, elements: &elements, first_page, is_pdf_2 };
    let mut catalog = dictionary! {
        "Type" => "Catalog",
        "Pages" => page_tree(&mut file, &navigator, &mut form, &shipped, first_annotation, &resources),
        "StructTreeRoot" => structure_root(&mut file, &navigator, &shipped, date),
        "PageLabels" => navigation::page_labels(&pages.labels),
    };
    if let Some(form) = form.finish(&mut file, &resources) {
        catalog.set("AcroForm", form);
    }
    if let Some(outline) = navigator.outline(&mut file) {
        catalog.set("Outlines", outline);
    }
    if pages.workers.is_cancelled() {
        return Err(WriteError::Cancelled);
    }
    finish(file, catalog, pages, profile, date).map_err(WriteError::Io)
}

fn rectangle(rect: Rect, pages: &Pages, page: usize) -> Object {
    let top = pages.geometry(page).height - rect.y;
    [rect.x, top - rect.height, rect.x + rect.width, top].map(points).to_vec().into()
}

/// Writes the pages and their annotations. In the parent tree the annotations come after the pages.
fn page_tree(
    file: &mut File,
    navigator: &Navigator,
    form: &mut AcroForm,
    shipped: &[Shipped],
    first_annotation: u32,
    resources: &Object,
) -> Object {
    let (root, mut count) = (file.reserve(1), 0);
    for (index, page) in shipped.iter().enumerate() {
        let geometry = navigator.pages.geometry(index);
        let mut dict = dictionary! {
            "Type" => "Page",
            "Parent" => reference(root),
            "MediaBox" => [0, 0, geometry.width, geometry.height].map(points).to_vec(),
            "Resources" => resources.clone(),
            "Tabs" => "S",
            "Contents" => reference(page.content),
            "StructParents" => index as i64,
        };
        let mut annotations = Vec::new();
        for annotation in &page.annotations {
            let number = first_annotation + count;
            let (mut entries, rect) = match &annotation.kind {
                AnnotationKind::Link(link, areas) => (
                    navigator.link(*link, areas, index),
                    areas.iter().copied().reduce(Rect::union).unwrap_or_default(),
                ),
                &AnnotationKind::Widget(id, rect) => (form.widget(file, id, rect, number, resources), rect),
            };
            entries.extend(&dictionary! {
                "Type" => "Annot",
                "F" => PRINT,
                "P" => reference(navigator.first_page + index as u32),
                "Rect" => rectangle(rect, navigator.pages, index),
                "StructParent" => shipped.len() as i64 + i64::from(count),
            });
            file.put(number, entries);
            annotations.push(reference(number));
            count += 1;
        }
        if !annotations.is_empty() {
            dict.set("Annots", annotations);
        }
        file.put(navigator.first_page + index as u32, dict);
    }
    let kids: Vec<Object> = (navigator.first_page..).take(shipped.len()).map(reference).collect();
    file.put(root, dictionary! { "Type" => "Pages", "Count" => shipped.len() as i64, "Kids" => kids });
    reference(root)
}

fn structure_root(file: &mut File, navigator: &Navigator, shipped: &[Shipped], date: Option<Date>) -> Object {
    let (composed, elements, id) = (navigator.pages.composed, navigator.elements, file.reserve(1));
    let namespaces = Namespaces::write(file, &composed.tree, &composed.style, navigator.is_pdf_2);
    elements.write(file, id, &namespaces, date);
    let arrays = write_parents(file, navigator, shipped);
    let holders = shipped.iter().flat_map(|page| &page.annotations).map(|it| elements.number(it.element));
    let parents = (arrays..).take(shipped.len()).chain(holders);
    let parent_tree = file.reserve(1);
    let out = file.begin(parent_tree).raw("<</Nums[");
    let keys = (0_i64..)
        .zip(parents)
        .map(|(key, parent)| _ = out.int(key).raw(" ").reference(parent).raw(" "))
        .count();
    out.raw("]>>");

    let mut root = namespaces.root;
    root.extend(&dictionary! {
        "Type" => "StructTreeRoot",
        "K" => reference(elements.number(NodeId::ROOT)),
        "ParentTree" => reference(parent_tree),
        "ParentTreeNextKey" => keys as i64,
    });
    if let Some(ids) = Some(elements.ids()).filter(|ids| !ids.is_empty()) {
        root.set("IDTree", file.add(dictionary! { "Names" => ids }));
    }
    file.put(id, root);
    reference(id)
}

/// Writes an array for each page, of the element of each of its marks, and returns the number of the first.
fn write_parents(file: &mut File, navigator: &Navigator, shipped: &[Shipped]) -> u32 {
    const PAGES_IN_A_PACK: usize = 48;
    let (first, workers) = (file.reserve(shipped.len()), navigator.pages.workers);
    let write = |page: &Shipped, out: &mut Vec<u8>| {
        out.raw("[");
        for &slot in &page.slots {
            out.reference(navigator.elements.parent_of(slot)).raw(" ");
        }
        out.raw("]");
    };
    let pages: Vec<(u32, &Shipped)> = (first..).zip(shipped).collect();
    if pages.len() <= PAGES_IN_A_PACK {
        for (array, page) in pages {
            write(page, file.begin(array));
        }
        return first;
    }
    let seal = |pages: &&[(u32, &Shipped)]| {
        let mut pack = Pack::default();
        for &(array, page) in *pages {
            write(page, pack.begin(array));
        }
        pack.seal()
    };
    for sealed in workers.map(&pages.chunks(PAGES_IN_A_PACK).collect::<Vec<_>>(), 2, seal) {
        file.put_pack(sealed);
    }
    first
}

fn finish(
    mut file: File,
    mut catalog: Dictionary,
    pages: &Pages,
    profile: Profile,
    date: Option<Date>,
) -> io::Result<()> {
    let (info, files) = (&pages.composed.info, &pages.composed.files);
    let direction = if info.language.is_rtl { "R2L" } else { "L2R" };
    catalog.extend(&dictionary! {
        "Lang" => byte_string(&info.language.tag),
        "MarkInfo" => dictionary! { "Marked" => true },
        "ViewerPreferences" => dictionary! { "DisplayDocTitle" => true, "Direction" => direction },
        "Metadata" => file.add(metadata::xmp(info, date, profile, files)),
    });
    if pages.composed.style.keys().page.two_sided {
        catalog.set("PageLayout", "TwoPageRight");
    }
    if profile.archival.is_some() {
        catalog.set("OutputIntents", metadata::output_intent(&mut file));
    }
    // PDF/A-4f asks for the list of embedded files even when it is empty.
    if !files.is_empty() || profile.archival == Some(Standard::A4f) {
        catalog.extend(&attachments::attach(&mut file, files, date));
    }
    let mut trailer = dictionary! { "Root" => file.add(catalog) };
    if !profile.is_pdf_2 {
        trailer.set("Info", file.add(metadata::information(info, date)));
    }
    file.finish(trailer)
}
