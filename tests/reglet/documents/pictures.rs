//! Pictures and figures as other people's documents have them.

use serde_json::json;

use super::*;
use crate::support::{ENGINE, assert_valid, json};

const PAIR: &str = "::: figure {#both}\n![Blue gate](square.svg \"Upper\"){#up width=30%}\n\n\
    ![Brown gate](alpha.png \"Lower\"){#low width=30%}\n\nBoth gates\n:::\n\n\
    ![Weir](square.svg \"Weir\"){#weir}\n\nSee [](#both), [](#low) and [](#weir).";
const QUOTED: &str =
    "::: figure\n> The sea is calm tonight.\n\nMatthew Arnold\n:::\n\n![Sea](square.svg \"Dover\")";

fn listing(lines: usize) -> String {
    let code: String = (0..lines).map(|line| format!("open({line});\n")).collect();
    format!(
        "![Gate](square.svg \"Gate\")\n\n::: figure {{#code}}\n```\n{code}```\n\nOpening\n:::\n\nSee [](#code)."
    )
}

fn gallery(count: usize, attributes: &str) -> String {
    let parts = (0..count).map(|part| format!("![Gate](huge.svg \"Part {part}\"){attributes}\n\n"));
    format!("::: figure\n{}All\n:::", parts.collect::<String>())
}

pub fn samples() -> Vec<String> {
    let in_row =
        "::::: figure\n:::: row\n![A](square.svg \"One\")\n\n![B](square.svg \"Two\")\n::::\n\nAll\n:::::";
    vec![PAIR.into(), QUOTED.into(), listing(80), gallery(5, ""), in_row.into(), "![](gone.png)".into()]
}

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(root().join("fixtures/pictures").join(name)).unwrap()
}

fn with_files(files: &[(&str, Vec<u8>)]) -> Options {
    let files = files.iter().map(|(name, data)| (name.to_string(), data.clone()));
    Options::new().resolver(files.collect::<HashMap<_, _>>())
}

/// Left, bottom, right and top of each picture.
fn boxes(built: &Built) -> Vec<Vec<f64>> {
    let numbers =
        |it: &&Element| attribute(it, "BBox").unwrap().split(' ').map(|it| it.parse().unwrap()).collect();
    built.tree.find_all("Figure").iter().map(numbers).collect()
}

fn captions(built: &Built) -> Vec<String> {
    texts(&built.tree, "Caption")
}

#[test]
fn pdf_and_webp_pictures_keep_the_file_valid_under_every_standard() {
    // Reglet's own file has tags, and CID fonts of both kinds.
    let tagged = set(&format!("# Tides\n\nHigh *water* at `06:12`.\n\n{}", filler(60))).pdf;
    let other_gold = String::from_utf8(stored("plot.pdf")).unwrap().replace("0.2 0.8", "0.3 0.9");
    let files = [
        ("plot.pdf", stored("plot.pdf")),
        ("other.pdf", other_gold.into_bytes()),
        ("tagged.pdf", tagged),
        ("a.webp", stored("alpha.webp")),
        ("b.webp", stored("lossy.webp")),
    ];
    let source = "![Plot](plot.pdf) ![Again](plot.pdf) ![](other.pdf){.decorative}\n\n![One](tagged.pdf#page=1)\n\n\
                  ![Two](tagged.pdf#page=2)\n\n![Red](a.webp) ![Blue](b.webp)";
    let (ua1, ua2) = (Standard::Ua1, Standard::Ua2);
    let sets = [[ua1, Standard::A2a], [ua1, Standard::A3a], [ua2, Standard::A4], [ua2, Standard::Wtpdf]];
    assert_valid(sets.map(|standards| {
        let built =
            Built::from(ENGINE.build(&markdown(source), &with_files(&files).standards(standards)).unwrap());
        let is_of_plot =
            |it: &reglet::Diagnostic| it.code == "image-changed" && !it.message.contains("tagged");
        assert!(built.diagnostics.iter().all(is_of_plot), "{:?}", built.diagnostics);
        let boxes = boxes(&built);
        assert_eq!((boxes.len(), (boxes[0][2] - boxes[0][0]).round()), (6, 200.0));
        assert!(!built.tree.text().contains("Tide"));
        (standards[1].to_string(), built.pdf)
    }));
}

#[test]
fn a_pdf_of_several_pages_shows_the_first_and_says_so() {
    let built = build(&markdown("![Pages](two.pdf)"), &with_files(&[("two.pdf", set(&filler(60)).pdf)]));
    assert_eq!(built.codes(), ["image-changed"]);
    assert!(built.diagnostics[0].message.contains("first of 2 pages"));
}

#[test]
fn a_lost_picture_without_alt_text_leaves_its_name_unless_it_is_decorative() {
    let built = set("![](charts/steps.emf?v=2) ![](rule.png){.decorative} ![Locks](locks.png)");
    assert_eq!(built.tree.text().split_whitespace().collect::<Vec<_>>(), ["steps.emf", "Locks"]);
}

#[test]
fn a_name_is_found_composed_or_decomposed_and_without_its_extension() {
    let files = [
        ("e\u{301}cluse.svg", drawing(40, 40)),
        ("m\u{f6}le.svg", drawing(80, 40)),
        ("rise-0.5.pdf", stored("plot.pdf")),
        ("rise-0.5.png", stored("alpha.png")),
    ];
    let source =
        "![A](\u{e9}cluse.svg) ![B](mo%CC%88le.svg) ![C](\u{e9}cluse) ![D](rise-0.5) ![E](rise-0.5.gif)";
    let built = build(&markdown(source), &with_files(&files));
    assert_eq!(
        boxes(&built).iter().map(|it| (it[2] - it[0]).round()).collect::<Vec<_>>(),
        [30.0, 60.0, 30.0, 200.0]
    );
}

#[test]
fn subfigures_stand_side_by_side_under_one_number() {
    let built = set(PAIR);
    assert_eq!(captions(&built), ["(a) Upper", "(b) Lower", "Figure 1. Both gates", "Figure 2. Weir"]);
    assert!(built.tree.text().replace('\u{a0}', " ").contains("See Figure 1, Figure 1b and Figure 2."));
    let [upper, lower, _] = &boxes(&built)[..] else { panic!("three pictures") };
    assert!(upper[2] < lower[0] && (upper[1] - lower[1]).abs() < 0.1, "{upper:?} {lower:?}");
    assert!((upper[2] - upper[0] - 0.3 * (RIGHT - LEFT)).abs() < 0.1);
    assert_eq!(built.find("Upper").1.y, built.find("Lower").1.y);
    assert_eq!(built.codes(), [""; 0]);
}

#[test]
fn subfigures_wrap_by_their_widths() {
    for (count, attributes, expected) in [
        (3, "{width=50%}", &[2, 1][..]),
        (2, "{width=60%}", &[1, 1]),
        (4, "", &[2, 2]),
        (5, "{width=100%}", &[3, 2]),
    ] {
        let boxes = boxes(&set(&gallery(count, attributes)));
        let rows: Vec<usize> = boxes.chunk_by(|a, b| (a[1] - b[1]).abs() < 0.1).map(<[_]>::len).collect();
        assert_eq!(rows, expected, "{count} of {attributes}");
        assert!(boxes.iter().all(|it| it[0] > LEFT - 0.1 && it[2] < RIGHT + 0.1), "{boxes:?}");
    }
}

#[test]
fn figures_in_one_without_a_caption_have_numbers_of_their_own() {
    let built = set("::: figure\n![A](square.svg \"Ebb\")\n\n![B](square.svg \"Flood\")\n:::");
    assert_eq!(captions(&built), ["Figure 1. Ebb", "Figure 2. Flood"]);
    assert_eq!(built.find("Ebb").1.y, built.find("Flood").1.y);
}

#[test]
fn code_in_a_figure_is_a_listing_that_stays_in_place_and_breaks() {
    let built = set(&listing(80));
    assert_eq!(captions(&built), ["Figure 1. Gate", "Listing 1. Opening"]);
    assert!(built.tree.text().contains("See Listing\u{a0}1."));
    let ((first, code), (last, caption)) = (built.find("open(0)"), built.find("Opening"));
    assert_eq!((first, last, built.find("open(79)").0), (0, 1, 1));
    assert!(code.left < LEFT + 20.0 && (caption.left - LEFT).abs() < 1.0);
}

#[test]
fn a_listing_keeps_its_authors_label() {
    let code = json!([{ "type": "code", "text": "open();" }]);
    let figure = |label| json!({ "type": "figure", "body": code, "caption": "Gate", "label": label });
    let body = json!([figure(json!({ "number": "2-1" })), figure(json!({ "name": "Example" }))]);
    assert_eq!(captions(&build(&json(body), &Options::new())), ["Listing 2-1. Gate", "Example 1. Gate"]);
}

#[test]
fn a_quotation_with_its_source_has_no_number() {
    let built = set(QUOTED);
    assert_eq!(captions(&built), ["Matthew Arnold", "Figure 1. Dover"]);
    assert!((built.find("Arnold").1.right - RIGHT).abs() < PROTRUSION);
}
