//! What real documents have besides text: tables, notes, figures, links, code and navigation.

mod code;
mod figures;
mod inline;
mod links;
mod listening;
mod navigation;
mod notes;
mod page_setup;
mod pictures;
mod table_headers;
mod table_layout;
mod tables;

use std::collections::HashMap;

use lopdf::{Dictionary, Object};
use reglet::{Options, Standard, Style};
use reglet_audit::inspect::{Element, Glyph, Kid};

use crate::support::{Built, assert_all_valid, build, markdown, parse, root, styled};

/// The margins of A4 with 25 mm at each side, in points.
const LEFT: f64 = 70.87;
const RIGHT: f64 = 524.41;
const BOTTOM: f64 = 771.03;
/// Punctuation hangs this far into the margin.
const PROTRUSION: f64 = 3.0;

fn drawing(width: u32, height: u32) -> Vec<u8> {
    let size = format!(r#"width="{width}" height="{height}""#);
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size}><rect {size} fill="navy"/></svg>"#).into()
}

/// Adds the pictures that the tests name. A pixel is 0.75 pt.
fn with_pictures(options: Options) -> Options {
    let stored = ["alpha.png", "photo.jpg", "flat.gif"]
        .map(|name| (name, std::fs::read(root().join("fixtures/pictures").join(name)).unwrap()));
    let made = [
        ("square.svg", drawing(160, 160)),
        ("tall.svg", drawing(200, 700)),
        ("huge.svg", drawing(4000, 1000)),
        ("broken.png", b"\x89PNG\r\n\x1a\nno more".to_vec()),
    ];
    let files = stored.into_iter().chain(made).map(|(name, data)| (name.to_string(), data));
    options.resolver(files.collect::<HashMap<_, _>>())
}

#[track_caller]
fn set(source: &str) -> Built {
    build(&markdown(source), &with_pictures(Options::new()))
}

#[track_caller]
fn set_in(style: &str, source: &str) -> Built {
    build(&markdown(source), &with_pictures(styled(style)))
}

#[track_caller]
fn set_ua2(source: &str) -> Built {
    build(&markdown(source), &with_pictures(Options::new().standards([Standard::Ua2])))
}

/// So many paragraphs of one line. An A4 page holds 48.
fn filler(lines: usize) -> String {
    (0..lines).map(|line| format!("Filler {line}.\n\n")).collect()
}

#[track_caller]
fn only<'a>(element: &'a Element, tag: &str) -> &'a Element {
    let found = element.find_all(tag);
    assert_eq!(found.len(), 1, "elements named {tag}");
    found[0]
}

fn texts(element: &Element, tag: &str) -> Vec<String> {
    element.find_all(tag).iter().map(|found| found.text().trim().into()).collect()
}

fn attribute<'a>(element: &'a Element, name: &str) -> Option<&'a str> {
    element.attributes.get(name).map(String::as_str)
}

fn annotations(element: &Element) -> Vec<&Kid> {
    element.walk().flat_map(|it| &it.kids).filter(|kid| matches!(kid, Kid::Annotation { .. })).collect()
}

fn target_pages(element: &Element) -> Vec<usize> {
    let page = |kid: &Kid| if let Kid::Annotation { target_page, .. } = kid { *target_page } else { None };
    annotations(element).into_iter().filter_map(page).collect()
}

/// The artifacts of a page, line by line and without spaces.
fn artifacts(built: &Built, page: usize) -> Vec<String> {
    let lines = built.pages[page].lines().into_iter().filter(|line| line.artifact);
    lines.map(|line| line.text.replace(' ', "")).collect()
}

/// The first glyph with this text.
#[track_caller]
fn glyph<'a>(built: &'a Built, text: &str) -> &'a Glyph {
    built.pages.iter().flat_map(|page| &page.glyphs).find(|glyph| glyph.text == text).unwrap()
}

#[track_caller]
fn assert_within_margins(built: &Built) {
    for line in (0..built.pages.len()).flat_map(|page| built.lines(page)) {
        assert!(
            line.left > LEFT - PROTRUSION && line.right < RIGHT + PROTRUSION && line.y < BOTTOM,
            "{line:?}"
        );
    }
}

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() < 0.5, "{found} is not {wanted}");
}

fn objects(built: &Built) -> lopdf::Document {
    lopdf::Document::load_mem(&built.pdf).unwrap()
}

#[track_caller]
fn child<'a>(file: &'a lopdf::Document, parent: &'a Dictionary, key: &str) -> &'a Dictionary {
    parent.get_deref(key.as_bytes(), file).and_then(Object::as_dict).unwrap()
}

fn content(built: &Built, page: u32) -> String {
    let file = objects(built);
    let streams = file.get_page_contents(file.get_pages()[&(page + 1)]);
    let data = |id| file.get_object(id).unwrap().as_stream().unwrap().get_plain_content().unwrap();
    String::from_utf8_lossy(&streams.into_iter().flat_map(data).collect::<Vec<_>>()).into()
}

fn report(style: &str) -> (reglet::Document, Options) {
    let read = |name: &str| std::fs::read(root().join("examples").join(name)).unwrap();
    let pictures = HashMap::from(["harbour.png", "tide.svg"].map(|name| (name.to_string(), read(name))));
    let document = parse("report.md", &String::from_utf8(read("report.md")).unwrap());
    (document, Options::new().style(Style::built_in(style).unwrap()).resolver(pictures))
}

#[test]
fn the_example_report_has_no_warnings_in_any_style() {
    for style in ["default", "report", "book"] {
        let (document, options) = report(style);
        assert_eq!(build(&document, &options).codes(), [""; 0], "{style}");
    }
}

#[test]
fn all_are_valid() {
    let sources = [
        tables::samples(),
        notes::samples(),
        figures::samples(),
        pictures::samples(),
        links::samples(),
        inline::samples(),
    ];
    let documents = sources.map(|parts| (markdown(&parts.join("\n\n")), with_pictures(Options::new())));
    assert_all_valid(documents.into_iter().chain(["report", "book"].map(report)));
}
