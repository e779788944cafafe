//! Pages and a structure tree to PDF bytes.
//!
//! This crate is internal. Depend on `reglet`, which exports the stable part of it.

mod attachments;
mod bounds;
mod clusters;
mod content;
mod elements;
mod file;
mod font;
mod formula;
mod metadata;
mod namespaces;
mod navigation;
mod pages;
mod runs;
mod standard;
mod syntax;

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::ids::NodeId;
use reglet_engine::ship::{Pages, Rect};
use reglet_fonts::FontError;

use elements::Elements;
use file::File;
use metadata::Date;
use namespaces::Namespaces;
use navigation::Navigator;
use pages::Shipped;
pub use standard::{Profile, Standard, UnknownStandard};
use syntax::{Tokens, byte_string, points, reference};

#[derive(Debug)]
pub enum WriteError {
    Cancelled,
    Font(FontError),
}

/// Writes the file. `timestamp`, in seconds since 1970, is its date unless the document has one.
pub fn write(pages: &Pages, profile: Profile, timestamp: Option<u64>) -> Result<Vec<u8>, WriteError> {
    let is_pdf_2 = profile.is_pdf_2;
    let date =
        pages.composed.info.date.as_deref().and_then(Date::parse).or_else(|| Date::from_unix(timestamp?));
    let mut file = File::new(if is_pdf_2 { "2.0" } else { "1.7" });
    let first_page = file.reserve(pages.count());
    let (shipped, resources) = pages::ship(pages, &mut file, is_pdf_2).ok_or(WriteError::Cancelled)?;
    let fonts = resources.fonts.write(&mut file, pages.workers).map_err(WriteError::Font)?;
    let named = [("Font", fonts), ("XObject", resources.write_pictures(&mut file))];
    let resources = file.add(
        named
            .into_iter()
            .filter(|(_, named)| !named.is_empty())
            .map(|(key, named)| (key, named.into()))
            .collect::<Dictionary>(),
    );

    let first_annotation = file.reserve(shipped.iter().map(|page| page.links.len()).sum());
    let elements = Elements::new(pages, &shipped, (first_page, first_annotation), &mut file);
    let navigator = Navigator { pages, elements: &elements, first_page, is_pdf_2 };
    let mut catalog = dictionary! {
        "Type" => "Catalog",
        "Pages" => page_tree(&mut file, &navigator, &shipped, first_annotation, &resources),
        "StructTreeRoot" => structure_root(&mut file, &navigator, &shipped, date),
        "PageLabels" => navigation::page_labels(&pages.labels),
    };
    if let Some(outline) = navigator.outline(&mut file) {
        catalog.set("Outlines", outline);
    }
    Ok(finish(file, catalog, pages, profile, date))
}

fn rectangle(rect: Rect, pages: &Pages, page: usize) -> Object {
    let top = pages.geometry(page).height - rect.y;
    [rect.x, top - rect.height, rect.x + rect.width, top].map(points).to_vec().into()
}

/// Writes the pages and their annotations. In the parent tree the annotations come after the pages.
fn page_tree(
    file: &mut File,
    navigator: &Navigator,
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
        for (link, areas) in &page.links {
            file.put(
                first_annotation + count,
                navigator.annotation(*link, areas, index, shipped.len() + count as usize),
            );
            annotations.push(reference(first_annotation + count));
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
    let arrays = file.reserve(shipped.len());
    for (array, page) in (arrays..).zip(shipped) {
        let out = file.begin(array).raw("[");
        for &slot in &page.slots {
            out.reference(elements.parent_of(slot)).raw(" ");
        }
        out.raw("]");
    }
    let links = shipped
        .iter()
        .flat_map(|page| &page.links)
        .map(|(link, _)| navigator.pages.navigation().links[link.0 as usize].element);
    let parents = (arrays..).take(shipped.len()).chain(links.map(|element| elements.number(element)));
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

fn finish(
    mut file: File,
    mut catalog: Dictionary,
    pages: &Pages,
    profile: Profile,
    date: Option<Date>,
) -> Vec<u8> {
    let (info, files) = (&pages.composed.info, &pages.composed.files);
    let direction = if info.language.is_rtl { "R2L" } else { "L2R" };
    catalog.extend(&dictionary! {
        "Lang" => byte_string(&info.language.tag),
        "MarkInfo" => dictionary! { "Marked" => true },
        "ViewerPreferences" => dictionary! { "DisplayDocTitle" => true, "Direction" => direction },
        "Metadata" => file.add(metadata::xmp(info, date, profile)),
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
