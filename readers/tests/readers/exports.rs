//! What word processors, site generators and e-book converters export.

use std::io::{Cursor, Write};

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;

use crate::{body, document, faults, outcome};

#[track_caller]
fn html(input: &str) -> Value {
    body("a.html", input)
}

/// The objects of this type, in reading order.
fn all(value: &Value, kind: &str) -> Vec<Value> {
    match value {
        Value::Array(items) => items.iter().flat_map(|it| all(it, kind)).collect(),
        Value::Object(_) if value["type"] == kind => vec![value.clone()],
        Value::Object(fields) => fields.values().flat_map(|it| all(it, kind)).collect(),
        _ => Vec::new(),
    }
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(text).collect(),
        Value::Object(_) => text(&value["content"]) + &text(&value["body"]),
        _ => String::new(),
    }
}

fn texts(value: &Value, kind: &str) -> Vec<String> {
    all(value, kind).iter().map(text).collect()
}

fn labels(value: &Value) -> Vec<String> {
    let of_item = |item: &Value| [vec![text(&item["label"])], labels(&item["body"])].concat();
    all(value, "list")
        .iter()
        .flat_map(|list| list["items"].as_array().unwrap().iter().flat_map(of_item))
        .collect()
}

/// Each page is a name, its entry in the contents, and its body.
fn epub(pages: &[(&str, &str, &str)]) -> Vec<u8> {
    let each = |form: &str| -> String {
        pages.iter().map(|(name, title, _)| form.replace("NAME", name).replace("TITLE", title)).collect()
    };
    let package = format!(
        "<package><title>Tides</title><creator>Ann Lee</creator>\
        <item id='n' href='n.ncx' media-type='application/x-dtbncx+xml'/>{}</package>",
        each("<item id='NAME' href='NAME'/><itemref idref='NAME'/>")
    );
    let points = each("<navPoint><navLabel><text>TITLE</text></navLabel><content src='NAME'/></navPoint>");
    let contents = format!("<ncx><navMap>{points}</navMap></ncx>");
    let files = [
        ("mimetype", "application/epub+zip"),
        ("META-INF/container.xml", "<rootfile full-path='p.opf'/>"),
        ("p.opf", &package),
        ("n.ncx", &contents),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in files.into_iter().chain(pages.iter().map(|it| (it.0, it.2))) {
        archive.start_file(name, stored).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[track_caller]
fn book(pages: &[(&str, &str, &str)]) -> Value {
    json!(document("a.epub", epub(pages)).body)
}

#[test]
fn counters_label_items() {
    let google = "<style>.lst-kix_a-0>li:before{content:'Part ' counter(a0,upper-roman) '. '}\
        .lst-kix_a-1>li:before{content:counter(a0) '(' counter(a1,lower-latin) ') '}</style>\
        <ol class=lst-kix_a-0 start=4><li>x</ol><ol class=lst-kix_a-1><li>x<li>x</ol><ol class=lst-kix_a-0 start=5><li>x</ol>";
    assert_eq!(labels(&html(google)), ["Part IV.", "4(a)", "4(b)", "Part V."]);
    let nested = "<style>li::before{content:counters(n, '.')}</style><ol><li>x<li>x<ol><li>x</ol></ol>";
    assert_eq!(labels(&html(nested)), ["1", "2", "2.1"]);
    assert_eq!(
        faults("a.html", "<style>li:before{content:counter(n,thai)}</style>\n<ol><li>x</ol>"),
        ["css a.html:2:5"]
    );
}

#[test]
fn a_cropped_picture_gets_a_warning() {
    let framed = |style| {
        format!(
            "<span style='overflow:hidden;width:50px;height:20px'>\n<img alt=a src=a.png style='{style}'></span>"
        )
    };
    assert_eq!(faults("a.html", framed("width:90px;height:20px")), ["css a.html:2:1"]);
    assert_eq!(faults("a.html", framed("width:50px;height:20px;margin-top:-9px")), ["css a.html:2:1"]);
    assert!(faults("a.html", framed("width:50.4px;height:20px;margin-left:-0.00px")).is_empty());
}

#[test]
fn google_docs_contents_header_and_code() {
    let page = "<body class=doc-content>\n<div><p>Draft</p></div><p><a href='#h.a'>Tides&nbsp;&nbsp;&nbsp;9</a></p>\
        <h1 id=h.a>Tides</h1><p>&#xec03;<span style='font-family:\"Courier New\"'>ebb</span><p>&#xec02;";
    assert_eq!(faults("a.html", page), ["left-out a.html:2:1"]);
    let found = json!(outcome("a.html", page).0.unwrap().body);
    assert_eq!((text(&found).as_str(), &found[0]["type"]), ("Tidesebb", &json!("contents")));
    assert_eq!(all(&found, "span")[0]["font"]["family"], "monospace");
}

#[test]
fn words_markers_that_say_something_are_kept() {
    let item = |(font, marker)| {
        format!(
            "<p class=MsoNormal style='mso-list:l0 level1'><span style='font-family:{font}'><span style='mso-list:Ignore'>{marker}</span></span>x"
        )
    };
    let items =
        [("Arial", "☐"), ("Wingdings", "þ"), ("Arial", "A"), ("Courier New", "o"), ("Wingdings", "v")];
    assert_eq!(labels(&html(&items.map(item).concat())), ["☐", "☑", "A", "", ""]);
}

#[test]
fn folded_details_are_printed() {
    let page = "<details data-collapsed=true><summary>More</summary><div style='display:none'><p>Ebb</div></details>";
    assert_eq!(texts(&html(page), "paragraph"), ["Ebb"]);
}

#[test]
fn the_light_picture_is_set() {
    let sources =
        |name, input| all(&body(name, input), "image").iter().map(|it| text(&it["src"])).collect::<Vec<_>>();
    let picture = "<picture><source media='(prefers-color-scheme: dark)' srcset=d.png>\
        <source media='(prefers-color-scheme: light)' srcset='l.png 2x'><img alt=a src=d.png></picture><img alt=b src=b.png>";
    for name in ["a.md", "a.html"] {
        assert_eq!(sources(name, picture), ["l.png", "b.png"]);
    }
    let linked = "[![a](l.png)](https://a.example#gh-light-mode-only) [![a](d.png)](https://a.example#gh-dark-mode-only)";
    assert_eq!(sources("a.md", linked), ["l.png"]);
}

#[test]
fn an_abstract_has_one_title() {
    let page = |title| html(&format!("<div class=abstract><div class=abstract-title>{title}</div>Ebb</div>"));
    assert_eq!(page("Abstract"), html("<div class=abstract>Ebb</div>"));
    assert_eq!((text(&page("Gist")).as_str(), &page("Gist")[0]["name"]), ("GistEbb", &json!("quote")));
}

#[test]
fn only_the_notes_own_heading_goes_with_them() {
    let headings = |title| {
        let notes = "<section class=footnotes><hr><ol><li id=n>Ebb</ol></section>";
        texts(&html(&format!("<p>a<a class=footnote-ref href=#n>1</a><h2>{title}</h2>{notes}")), "heading")
    };
    assert_eq!(headings("Outlook"), ["Outlook"]);
    assert!(headings("Footnotes").is_empty());
}

#[test]
fn notes_lose_their_typed_numbers() {
    let cases = [
        ("1. Ebb", "Ebb"),
        ("[1] Ebb", "Ebb"),
        ("1 Kings", "1 Kings"),
        ("1.5 m", "1.5 m"),
        ("2. Ebb", "2. Ebb"),
    ];
    for (typed, meant) in cases {
        let call = |page| format!("<h1>A</h1><p>a<a epub:type='noteref' href='{page}#n'>1</a></p>");
        let note = format!("<p id='n'>{typed}</p>");
        assert_eq!(texts(&html(&(call("") + &note)), "footnote"), [meant]);
        assert_eq!(
            texts(&book(&[("a.html", "A", &call("b.html")), ("b.html", "B", &note)]), "footnote"),
            [meant]
        );
    }
}

#[test]
fn a_converted_book_gets_headings_and_notes() {
    let first = "<p><b>The Ebb</b></p><p>a<sup><a id='r' href='c.html#n'>1</a></sup> b<a href='c.html#m'><sup>2</sup></a></p>";
    let notes = "<p><a id='n' href='a.html#r'>1</a>. Low.</p><p id='m'>No way back.</p>";
    let found = book(&[
        ("a.html", "1. The Ebb", first),
        ("b.html", "Flood", "<p align='center'>FLOOD</p><p>Flood</p>"),
        ("c.html", "Notes", notes),
    ]);
    assert_eq!(texts(&found, "heading"), ["The Ebb", "FLOOD"]);
    assert_eq!(texts(&found, "footnote"), ["Low."]);
    assert_eq!(texts(&found, "superscript"), ["2"]);
    assert_eq!(faults("a.epub", epub(&[("a.html", "A", "<p>x"), ("b.html", "B", "<p>y")])), ["epub a.epub"]);
}

#[test]
fn a_title_page_keeps_only_what_is_new() {
    let title = "<section><h1>Tides</h1><p>Ann Lee</p><p>For Bo</p></section>";
    assert_eq!(text(&book(&[("title.html", "Tides", title), ("a.html", "A", "<h1>A</h1>")])), "For BoA");
}

#[test]
fn line_groups_are_verse() {
    let found = html("<div class=linegroup><div>Ebb<span class=lnum>5</span></div><div>Flood</div></div>");
    assert_eq!(found[0]["name"], "verse");
    assert_eq!(["paragraph", "line-break", "space"].map(|kind| all(&found, kind).len()), [1, 1, 1]);
}

#[test]
fn obsidians_short_ids_and_task_states() {
    let found = body("a.md", "[[#^b|see]]\n\nebb ^b\n\nx ^2\n\n- [/] a\n- [-] b\n- c [>] d\n");
    assert_eq!(all(&found, "span")[0]["id"], "b");
    assert_eq!(texts(&found, "paragraph")[2..], ["x ^2", "a", "b", "c [>] d"]);
    assert_eq!(labels(&found), ["◐", "⊟", ""]);
    assert_eq!(texts(&body("a.md", "- [-] removed ^abc\n"), "paragraph"), ["[-] removed ^abc"]);
}

#[test]
fn diagrams_and_emoji_of_a_built_site() {
    assert_eq!(
        faults("a.html", "<pre class=mermaid><code>graph LR</code></pre>"),
        ["template-syntax a.html:1:1"]
    );
    assert_eq!(html("a <img alt=😄 src=https://a.example/1f604.svg> b"), html("a 😄 b"));
}
