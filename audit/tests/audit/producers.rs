//! Files that other programs wrote. The source of each is beside it.

use reglet_audit::inspect::{Kid, Options, Tagged, read};

pub const TYPST: &[u8] = include_bytes!("samples/typst.pdf");
pub const CHROMIUM: &[u8] = include_bytes!("samples/chromium.pdf");

fn links(tagged: &Tagged) -> Vec<(Option<&str>, Option<usize>)> {
    let kids = tagged.root.walk().flat_map(|element| &element.kids);
    kids.filter_map(|kid| match kid {
        Kid::Annotation { uri, target_page, .. } => Some((uri.as_deref(), *target_page)),
        _ => None,
    })
    .collect()
}

#[test]
fn typst() {
    let tagged = read(TYPST, &Options { geometry: true, ..Options::default() }).unwrap();
    assert_eq!((tagged.title.as_deref(), tagged.lang.as_deref()), (Some("Tides & times"), Some("en")));
    let expected = "Tides\nThe official tables give incomprehensibly fine figures for each port.\n• High\n• Low\n\
        Port\nRange\nBrest\n7\nGo back to x squared.";
    assert_eq!(tagged.root.reading_text(), expected);
    assert_eq!(tagged.root.find_all("TH")[0].attributes["Scope"], "Column");
    assert_eq!(Vec::from_iter(tagged.root.pages()), [0, 1]);
    assert_eq!(links(&tagged), [(Some("https://example.org/"), None), (None, Some(0))]);

    let lines = tagged.pages[0].lines();
    let justified = &lines[1];
    // Typst hangs a hyphen in the margin, by about two points at this size.
    assert!(
        (justified.left - 20.0).abs() < 0.01 && (179.9..183.0).contains(&justified.right),
        "{justified:?}"
    );
    assert_eq!(lines.last().map(|line| (line.text.as_str(), line.artifact)), Some(("1", true)));
}

#[test]
fn chromium() {
    let tagged = read(CHROMIUM, &Options::default()).unwrap();
    assert_eq!(tagged.title.as_deref(), Some("Tides"));
    let expected =
        "Tides\nThe official tables say little.\n1. High\n2. Low\nPort\nRange\nBrest\n7\nשלום עולם\nBack";
    assert_eq!(tagged.root.reading_text(), expected);
    assert_eq!(links(&tagged), [(Some("https://example.org/"), None), (None, Some(0))]);
}
