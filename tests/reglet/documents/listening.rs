//! What assistive tools need beyond a valid file.

use lopdf::{Dictionary, Object};
use reglet::{Options, Standard};

use crate::support::{Built, assert_all_valid, build, markdown, prose, styled};

const STRUCTURES: &str = "---\ntitle: 'On *Salmo* at $10^3$ m'\ntoc: true\nthanks: Paid for.\n\
    author:\n- name: A. Writer\n  affiliation: Canal Institute\n---\n\n\
    # Why $x^2 + \\alpha$ grows[^n]\n\nH<sub>2</sub>O\n\n# Upper<br>gate and re&shy;pair\n\n\
    <h1 lang=de>Schleuse</h1>\n\n| A | B |\n|-|-|\n| 1 | 2 |\n\nTable: Numbers\n\n\
    ::: displayblock {alt=\"A cat\"}\n=^.^=\n:::\n\n1. one\n\n[^n]: A note.\n";

fn dictionaries(built: &Built) -> Vec<Dictionary> {
    let file = lopdf::Document::load_mem(&built.pdf).unwrap();
    let own = |object: Object| match object {
        Object::Dictionary(it) => Some(it),
        Object::Stream(it) => Some(it.dict),
        _ => None,
    };
    file.objects.into_values().filter_map(own).collect()
}

fn in_standard(standard: Standard) -> Options {
    Options::new().standards([standard])
}

#[test]
fn a_link_has_one_annotation_a_page_with_an_area_for_each_line() {
    let source = format!("Go [{}](https://example.org) on.", prose(1, 60));
    let built = build(&markdown(&source), &Options::new());
    let links: Vec<_> = dictionaries(&built).into_iter().filter(|it| it.has(b"QuadPoints")).collect();
    assert_eq!(links.len(), 1);
    assert_eq!(links[0].get(b"QuadPoints").unwrap().as_array().unwrap().len(), 8 * built.lines(0).len());
}

#[test]
fn a_list_is_numbered_as_its_labels_are() {
    let source = "1. a\n   1. b\n      1. c\n         1. d\n\nText\n\n- a\n  - b\n    - c\n\n\
        Term\n: Meaning\n\n<ol type=I><li>a</ol>\n\n- [x] done";
    let numberings = |standard| {
        let built = build(&markdown(source), &in_standard(standard));
        let of = |list: &&reglet_audit::inspect::Element| list.attributes["ListNumbering"].clone();
        built.tree.find_all("L").iter().map(of).collect::<Vec<_>>().join(" ")
    };
    let counted = "Decimal LowerAlpha LowerRoman UpperAlpha";
    assert_eq!(numberings(Standard::Ua1), format!("{counted} Disc None Circle None UpperRoman None"));
    assert_eq!(
        numberings(Standard::Ua2),
        format!("{counted} Disc Unordered Circle Description UpperRoman Unordered")
    );
}

#[test]
fn a_file_of_pdf_1_7_has_no_name_of_pdf_2() {
    let all = format!("{:?}", dictionaries(&build(&markdown(STRUCTURES), &Options::new())));
    assert!(all.contains("ListNumbering") && !all.contains("TextPosition") && !all.contains("Ordered"));
}

#[test]
fn bookmarks_and_the_title_are_clean_text_and_the_title_is_set_with_its_markup() {
    let built = build(&markdown(STRUCTURES), &Options::new());
    let title = |it: &Dictionary| lopdf::decode_text_string(it.get(b"Title").ok()?).ok();
    let titles: Vec<_> = dictionaries(&built).iter().filter_map(title).collect();
    for expected in ["Why x² + α grows", "Upper gate and repair", "On Salmo at 10³ m"] {
        assert!(titles.iter().any(|it| it == expected), "{titles:?}");
    }
    let printed = built.tree.find_all("title")[0];
    assert_eq!((printed.find_all("Em")[0].text(), printed.find_all("Formula").len()), ("Salmo".into(), 1));
    assert!(built.tree.find_all("Note")[0].text().contains("Paid for."));
    built.find("Canal Institute");
    let other = build(&markdown(STRUCTURES), &Options::new().title("Other"));
    assert_eq!(other.tree.find_all("title")[0].text(), "Other");
}

#[test]
fn a_title_that_only_looks_like_markup_stays_as_it_is() {
    for title in ["Vec<T> and *args", "From $5 to $6", "snake_case_name", "1. `a` <b"] {
        let built = build(&markdown(&format!("---\ntitle: '{title}'\n---\nText.")), &Options::new());
        assert_eq!(built.tree.find_all("title")[0].text(), title);
    }
}

#[test]
fn tables_figures_and_notes_say_where_and_what_they_are() {
    let built = build(&markdown(STRUCTURES), &Options::new());
    let first = |name| built.tree.find_all(name)[0];
    for name in ["Table", "Figure"] {
        assert!(first(name).attributes.contains_key("BBox"), "{name}");
    }
    assert_eq!(first("Note").attributes["Placement"], "Block");
    assert_eq!(first("Reference").find_all("footnotemark").len(), 1);
    let entries = built.tree.find_all("TOCI");
    assert_eq!(entries[2].find_all("Span")[0].lang.as_deref(), Some("de"));
}

#[test]
fn a_table_over_two_pages_has_no_box() {
    let built = build(&markdown(&format!("| A |\n|-|\n{}", "| 1 |\n".repeat(90))), &Options::new());
    assert!(!built.tree.find_all("Table")[0].attributes.contains_key("BBox"));
}

#[test]
fn every_embedded_file_has_a_date() {
    let built = build(&markdown("$x$"), &in_standard(Standard::Ua2));
    let params = |it: &Dictionary| Some(it.get(b"Params").ok()?.as_dict().ok()?.has(b"ModDate"));
    assert_eq!(dictionaries(&built).iter().filter_map(params).collect::<Vec<_>>(), [true]);
}

#[test]
fn standard_tags_have_labels_only_in_lists() {
    let options = styled("version = 1\ntags = 'standard'\nnumbered-levels = 1");
    let built = build(&markdown(STRUCTURES), &options);
    assert_eq!(built.tree.find_all("Lbl").iter().map(|it| it.text()).collect::<Vec<_>>(), ["1."]);
    assert_all_valid([(markdown(STRUCTURES), options), (markdown(STRUCTURES), Options::new())]);
}
