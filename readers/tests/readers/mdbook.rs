//! An mdBook, read from its `SUMMARY.md`.

use std::io::{self, ErrorKind};
use std::sync::Arc;

use reglet_model::{Diagnostic, Limits, Resolver};
use reglet_readers::{Files, ReadOptions, read};
use serde_json::{Value, json};

/// Files by the last part of their paths.
struct Folder(Vec<(&'static str, &'static str)>);

impl Resolver for Folder {
    fn read(&self, path: &str, _: Option<&str>, _: u64) -> io::Result<Vec<u8>> {
        let found = self.0.iter().find(|(name, _)| path.rsplit('/').next() == Some(name));
        found.map(|(_, text)| text.as_bytes().to_vec()).ok_or(ErrorKind::NotFound.into())
    }
}

fn book(summary: &str, files: &[(&'static str, &'static str)]) -> (Value, Vec<Diagnostic>) {
    let mut limits = Limits::default();
    limits.input_bytes = 100_000;
    let files = Files(Some(Arc::new(Folder(files.to_vec()))));
    let options =
        ReadOptions { name: Some("src/SUMMARY.md".into()), files, limits, ..ReadOptions::default() };
    let (document, diagnostics) = read(summary.as_bytes(), &options);
    (json!(document), diagnostics)
}

#[test]
fn the_summary_gives_order_depth_and_numbers() {
    let summary =
        "# Summary\n\n[Preface](p.md)\n\n# Basics\n\n- [One](a.md)\n  - [Two](sub/b.md)\n- [Later]()\n";
    let files = [
        ("book.toml", "[book]\ntitle = \"Canals\"\nauthors = [\"Ann\"]\nlanguage = \"de\""),
        ("p.md", "No heading."),
        ("a.md", "# First\n\n[on](sub/b.html#deep)"),
        ("b.md", "# Second\n\n## Deep"),
    ];
    let (book, diagnostics) = book(summary, &files);
    assert_eq!(diagnostics, []);
    let outline = book["body"].as_array().unwrap().iter().map(|block| match block["content"][0].as_str() {
        Some(text) if block["type"] == "heading" => {
            format!("{}{} {text}", block["level"], if block["unnumbered"] == true { "*" } else { "" })
        }
        _ => block["type"].as_str().unwrap().into(),
    });
    assert_eq!(
        outline.collect::<Vec<_>>().join(", "),
        "page-break, 1* Preface, paragraph, page-break, 1* Basics, page-break, 1 First, paragraph, 2 Second, 3* Deep, page-break, 1 Later"
    );
    assert_eq!(book["body"][7]["content"][0]["target"], "#deep");
    let metadata = &book["metadata"];
    assert_eq!(
        json!([metadata["title"], metadata["authors"], metadata["lang"]]),
        json!(["Canals", ["Ann"], "de"])
    );
}

#[test]
fn includes_take_anchors_and_lines_and_rust_hides_lines() {
    let chapter = "# A\n```rust\n# fn main() {\n#[test]\n{{#rustdoc_include ../x.rs:mid}}\n{{#include x.rs:5:}}\n{{#include x.rs:1}}\n\\{{#include x.rs}}\n# }\n```";
    let source = "one\n// ANCHOR: mid\ntwo\n// ANCHOR_END: mid\nthree\n";
    let (book, diagnostics) = book("- [A](a.md)", &[("a.md", chapter), ("x.rs", source)]);
    assert_eq!(diagnostics, []);
    assert_eq!(book["body"][2]["text"], "#[test]\ntwo\nthree\none\n{{#include x.rs}}");
}

#[test]
fn listings_and_pictures_keep_their_authors_numbers() {
    let chapter = "# A\n\n<Listing number=\"2-10\" caption=\"A `Box<T>`\">\n\n```rust\nx\n```\n\n</Listing>\n\n![a](a.png)\n\n<span class=\"caption\">Figure 2-1: Heap</span>";
    let (book, _) = book("- [A](a.md)", &[("a.md", chapter)]);
    let (listing, figure) = (&book["body"][2], &book["body"][3]);
    assert_eq!(listing["label"], json!({"name": "Listing", "number": "2-10"}));
    assert_eq!(listing["caption"], json!(["A ", {"type": "code", "text": "Box<T>"}]));
    assert_eq!((&listing["placement"], &listing["body"][0]["text"]), (&json!("here"), &json!("x")));
    assert_eq!((&figure["label"]["number"], &figure["caption"]), (&json!("2-1"), &json!(["Heap"])));
}

#[test]
fn what_is_missing_is_reported_where_it_is_named() {
    let (_, diagnostics) = book("- [A](a.md)\n- [B](b.md)", &[("a.md", "# A\n\n{{#include gone.md}}")]);
    let places: Vec<_> = diagnostics.iter().map(|it| format!("{} {}", it.code, it.location)).collect();
    assert_eq!(places, ["missing-include src/a.md:3:1", "missing-include src/SUMMARY.md:2:3"]);
}

#[test]
fn includes_that_multiply_stop_at_the_limit() {
    let (book, diagnostics) =
        book("- [A](a.md)", &[("a.md", "{{#include a.md}}\n{{#include a.md}}\n{{#include a.md}}")]);
    assert_eq!(book, Value::Null);
    assert!(diagnostics.iter().any(|it| it.code == "limit"));
}

#[test]
fn a_summary_in_prose_is_no_book() {
    let (book, _) = book("We did [this](a.md).", &[("a.md", "# A")]);
    assert_eq!(book["body"][0]["content"][0], "We did ");
}
