//! The title, the contents, bookmarks, page labels, running heads and chapters.

use super::*;

const BOOK: &str = "extends = \"book\"";

fn chapters() -> String {
    format!("---\ntitle: Tides\nauthor: Survey Office\n---\n\n# Ebb\n\n{}# Flood\n\nShort.", filler(70))
}

fn string(entry: &Dictionary, key: &str) -> String {
    lopdf::decode_text_string(entry.get(key.as_bytes()).unwrap()).unwrap()
}

/// The bookmarks from this one on, with those below each in brackets.
fn bookmarks(file: &lopdf::Document, entry: &Dictionary) -> String {
    let linked = |key: &str| entry.has(key.as_bytes()).then(|| bookmarks(file, child(file, entry, key)));
    let below = linked("First").map_or(String::new(), |below| format!("({below})"));
    let next = linked("Next").map_or(String::new(), |next| format!(", {next}"));
    format!("{}{below}{next}", string(entry, "Title"))
}

fn outline(built: &Built) -> String {
    let file = objects(built);
    bookmarks(&file, child(&file, child(&file, file.catalog().unwrap(), "Outlines"), "First"))
}

#[test]
fn an_element_with_the_role_of_a_heading_is_one() {
    let source = "<div role=heading aria-level=1>Port</div><div role=heading>Quay</div><p>Text\
        <div role=heading aria-level=3><span>Berth</span></div>";
    let built = build(&parse("test.html", source), &Options::new());
    assert_eq!(
        ["H1", "H2", "H3", "P"].map(|tag| texts(&built.tree, tag)),
        [["Port"], ["Quay"], ["Berth"], ["Text"]]
    );
}

#[test]
fn the_first_heading_is_the_title() {
    for source in ["# Field notes", "# Field notes [![Build status](gone.svg)](https://example.org)"] {
        let built = set(source);
        let file = objects(&built);
        let catalog = file.catalog().unwrap();
        let xmp =
            catalog.get_deref(b"Metadata", &file).unwrap().as_stream().unwrap().get_plain_content().unwrap();
        assert!(String::from_utf8(xmp).unwrap().contains(">Field notes</rdf:li>"));
        assert_eq!(string(child(&file, &file.trailer, "Info"), "Title"), "Field notes");
        assert!(
            child(&file, catalog, "ViewerPreferences").get(b"DisplayDocTitle").unwrap().as_bool().unwrap()
        );
        assert_eq!(outline(&built), "Field notes");
    }
}

#[test]
fn the_title_block_is_read_first() {
    let built =
        set_ua2("---\ntitle: Tides\nsubtitle: A survey\nauthor: Survey Office\ndate: May\n---\n\nText.");
    assert_eq!(built.tree.reading_text(), "Tides\nA survey\nSurvey Office\nMay\nText.");
    assert_eq!(texts(&built.tree, "Title"), ["Tides"]);
}

#[test]
fn the_lines_of_a_long_title_are_balanced() {
    let built = set("---\ntitle: The tides and the depths of a small harbour in the north\n---\n\nText.");
    let widths: Vec<f64> = built.lines(0).iter().map(|line| line.right - line.left).collect();
    assert_eq!(widths.len(), 3);
    assert!(widths[1] > widths[0] / 2.0, "{widths:?}");
}

#[test]
fn a_line_that_introduces_a_block_does_not_end_a_page() {
    for block in ["- Inside", "> Inside", "| Inside |\n|-|\n| cell |"] {
        let built = set(&format!("{}**As follows:**\n\n{block}\n\nAfter.", filler(47)));
        assert_eq!([built.find("As follows").0, built.find("Inside").0], [1, 1], "{block}");
    }
}

#[test]
fn the_contents_nest_and_each_entry_is_one_link() {
    let built = set("---\ntoc: true\n---\n\n# Alpha\n\n\\newpage\n\n## Beta");
    let contents = built.tree.find_all("TOC")[0];
    assert_eq!(contents.shape(), "TOC(TOCI(Reference(Link)) TOC(TOCI(Reference(Link))))");
    assert_eq!(texts(contents, "Link"), ["Alpha 1", "Beta 2"]);
    assert_eq!(target_pages(contents), [0, 1]);
    assert_near(built.find("Beta").1.right, RIGHT);
}

#[test]
fn a_long_entry_hangs_and_keeps_clear_of_the_page_numbers() {
    let built = set(&format!("[TOC]\n\n# {}", "Ebb and flood ".repeat(10)));
    let lines = built.lines(0);
    assert_near(lines[1].left - lines[0].left, 11.0);
    assert!(lines[0].right < RIGHT - 30.0);
    assert_near(lines[1].right, RIGHT);
}

#[test]
fn numbers_are_the_same_in_headings_contents_and_bookmarks() {
    let built =
        set("---\nnumber-headings: true\n---\n\n[TOC]\n\n# A\n\n## B\n\n## C\n\n# D {-}\n\n# E\n\n## F");
    assert_eq!(texts(&built.tree, "H2"), ["1.1 B", "1.2 C", "2.1 F"]);
    assert_eq!(texts(&built.tree, "TOCI"), ["1 A 1", "1.1 B 1", "1.2 C 1", "D 1", "2 E 1", "2.1 F 1"]);
    assert_eq!(outline(&built), "1 A(1.1 B, 1.2 C), D, 2 E(2.1 F)");
}

#[test]
fn running_heads_and_page_numbers_are_pagination_artifacts() {
    let built = set_in("extends = \"report\"", &format!("---\ntoc: false\n---\n\n# Ebb\n\n{}", filler(80)));
    assert_eq!(built.pages.len(), 3);
    assert_eq!([artifacts(&built, 0), artifacts(&built, 2)], [&["1"][..], &["Ebb1Ebb", "3"]]);
    assert_eq!(built.tree.text().matches("Ebb").count(), 1);
    let page = content(&built, 2);
    assert!(page.contains("/Pagination/Subtype/Header") && page.contains("/Pagination/Subtype/Footer"));
}

#[test]
fn a_book_opens_chapters_on_the_right_and_leaves_blank_pages_bare() {
    let built = set_in(BOOK, &chapters());
    let furniture: Vec<String> =
        (0..built.pages.len()).map(|page| artifacts(&built, page).join("|")).collect();
    assert_eq!(furniture, ["", "", "iii", "", "1", "2Tides", "Ebb3", "", "5"]);
    assert_eq!(texts(&built.tree, "TOCI"), ["Ebb 1", "Flood 5"]);
    assert!([1, 3, 7].iter().all(|&page| built.pages[page].glyphs.is_empty()));
    assert!(built.lines(5)[0].left > built.lines(6)[0].left, "the outer margin is the wider");
}

#[test]
fn page_labels_are_those_that_are_printed() {
    let file = objects(&set_in(BOOK, &chapters()));
    let ranges =
        child(&file, file.catalog().unwrap(), "PageLabels").get(b"Nums").unwrap().as_array().unwrap();
    let range = |pair: &[Object]| {
        (pair[0].as_i64().unwrap(), pair[1].as_dict().unwrap().get(b"S").unwrap().as_name().unwrap()[0])
    };
    assert_eq!(ranges.chunks(2).map(range).collect::<Vec<_>>(), [(0, b'r'), (4, b'D')]);
}

#[test]
fn several_inputs_are_chapters_that_link_to_each_other() {
    let inputs =
        [("a.md", "# Ebb\n\n[on](b.md#notes)\n\n## Notes"), ("b.md", "# Flood\n\n[back](a.md)\n\n## Notes")];
    let document = reglet::join(inputs.map(|(name, source)| parse(name, source)));
    let built = build(&document, &Options::new());
    assert_eq!(outline(&built), "Ebb(Notes), Flood(Notes)");
    assert_eq!((built.pages.len(), target_pages(&built.tree)), (2, vec![1, 0]));
    let book = build(&document, &styled(BOOK));
    assert_eq!([book.pages.len(), book.find("on").0 % 2, book.find("back").0], [5, 0, 4]);
}
