//! What pandoc's readers and citeproc write for things that its JSON has no node for.

use serde_json::{Value, json};

use crate::{body, document, faults, outcome, p};

fn node(name: &str, content: Value) -> Value {
    json!({"t": name, "c": content})
}

fn words(text: &str) -> Value {
    node("Str", json!(text))
}

fn para(inlines: &[Value]) -> Value {
    node("Para", json!(inlines))
}

fn heading(level: u8, id: &str, text: &str) -> Value {
    node("Header", json!([level, [id, [], []], [words(text)]]))
}

fn classed(name: &str, id: &str, classes: &[&str], content: &[Value]) -> Value {
    node(name, json!([[id, classes, []], content]))
}

fn link(target: &str, inlines: &[Value]) -> Value {
    node("Link", json!([["", [], []], inlines, [target, ""]]))
}

fn figure(id: &str, caption: &str) -> Value {
    node("Figure", json!([[id, [], []], [null, [para(&[words(caption)])]], [para(&[words("x")])]]))
}

fn with_meta(meta: Value, blocks: &[Value]) -> String {
    json!({"pandoc-api-version": [1, 23], "meta": meta, "blocks": blocks}).to_string()
}

fn titled(blocks: &[Value]) -> String {
    with_meta(json!({"title": node("MetaString", json!("T"))}), blocks)
}

fn read(blocks: &[Value]) -> Value {
    body("a.json", &titled(blocks))
}

#[test]
fn a_caption_keeps_its_typed_label() {
    let read =
        read(&[figure("", "Fig. 2‑1: Kilns"), figure("", "Figure A.3 Ovens"), figure("", "Figure 2 again")]);
    assert_eq!(read[0]["label"], json!({"name": "Fig.", "number": "2‑1"}));
    assert_eq!(read[1]["label"], json!({"name": "Figure", "number": "A.3"}));
    assert_eq!([0, 1, 2].map(|at| read[at]["caption"][0].clone()), ["Kilns", "Ovens", "Figure 2 again"]);
}

#[test]
fn a_caption_takes_its_number_from_links_and_no_other_gets_it() {
    let mention = para(&[link("#c", &[words("Figure 2B")])]);
    let read = read(&[figure("a", "A"), figure("b", "B"), figure("c", "C"), mention]);
    assert_eq!([0, 1, 2].map(|at| read[at]["label"]["number"].clone()), [json!(null), json!(""), json!("2")]);
}

#[test]
fn a_labelled_paragraph_under_a_picture_is_its_caption() {
    let picture = para(&[node("Image", json!([["", [], []], [words("A kiln")], ["k.png", ""]]))]);
    let caption = para(&[words("Figure 4. Kilns")]);
    let read = read(&[picture.clone(), caption, picture, para(&[words("Figure 4 shows a kiln.")])]);
    assert_eq!((&read[0]["caption"], &read[0]["label"]["number"]), (&json!(["Kilns"]), &json!("4")));
    assert_eq!(read[2], p("Figure 4 shows a kiln."));
}

#[test]
fn the_contents_of_word_become_real_and_number_the_headings() {
    let entry = |id, text, page| para(&[link(id, &[words(text), link(id, &[words(page)])])]);
    let (clay, glaze) = (heading(1, "clay", "Clay"), heading(2, "glaze", "Glaze"));
    let read = read(&[entry("#clay", "1 Clay ", "iv"), entry("#glaze", "1.1 Glaze ", "9"), clay, glaze]);
    assert_eq!(read[0], json!({"type": "contents", "depth": 2}));
    assert_eq!(read[2]["content"], json!(["1.1 ", "Glaze"]));
}

#[test]
fn links_that_end_in_numbers_are_not_contents() {
    let step = |id, text| para(&[link(id, &[words(text)])]);
    let read = read(&[
        step("#a", "Step 1"),
        step("#b", "Step 2"),
        heading(1, "a", "Step 1"),
        heading(1, "b", "Step 2"),
    ]);
    assert_eq!([&read[0]["type"], &read[1]["type"]], ["paragraph"; 2]);
}

#[test]
fn the_first_title_counts_and_the_highest_headings_are_chapters() {
    let titles = ["Kilns", "A history"].map(|title| node("MetaInlines", json!([words(title)])));
    let meta = json!({"title": node("MetaList", json!(titles))});
    let read = document("a.json", with_meta(meta, &[heading(2, "a", "A"), heading(3, "b", "B")]));
    assert_eq!(read.metadata.title.as_deref(), Some("Kilns"));
    assert_eq!([0, 1].map(|at| json!(read.body[at])["level"].clone()), [1, 2]);
}

#[test]
fn a_guessed_title_is_reported() {
    let blocks = [para(&[words("Kiln report")]), heading(1, "a", "A"), heading(1, "b", "B")];
    let source = with_meta(json!({}), &blocks);
    assert_eq!(faults("a.json", &source), ["guessed-title a.json at $.blocks[0]"]);
    assert_eq!(outcome("a.json", source).0.unwrap().metadata.title.as_deref(), Some("Kiln report"));
    assert!(faults("a.json", with_meta(json!({}), &blocks[1..2])).is_empty());
}

#[test]
fn text_symbols_and_single_quotes_are_set() {
    let raw = |tex| node("RawInline", json!(["tex", tex]));
    let quoted = node("Quoted", json!([{"t": "SingleQuote"}, [words("raku")]]));
    let line = para(&[words("4"), raw(r"\textendash 8"), raw(r"\textdegree{}"), quoted]);
    assert_eq!(read(&[line]), json!([p("4–8°‘raku’")]));
}

#[test]
fn deletions_and_comments_are_left_out_with_a_warning() {
    for class in ["deletion", "comment-start"] {
        let spans = [
            classed("Span", "", &[class], &[words("old")]),
            classed("Span", "", &["insertion"], &[words("new")]),
        ];
        let (read, diagnostics) = outcome("a.json", titled(&[para(&spans)]));
        assert_eq!((json!(read.unwrap().body), diagnostics[0].code), (json!([p("new")]), "raw-content"));
    }
}

#[test]
fn a_theorem_of_any_name_is_an_environment() {
    let (space, head) = (json!({"t": "Space"}), node("Strong", json!([words("Claim 2.1")])));
    let statement = node("Emph", json!([words("It holds.")]));
    let line = [head, space.clone(), words("(Euler)"), words("."), space.clone(), space, statement];
    assert_eq!(
        read(&[classed("Div", "", &["clm"], &[para(&line)])]),
        json!([{"type": "environment", "name": "theorem", "number": "2.1", "title": ["Euler"],
            "options": {"block": {"heading": "Claim"}}, "body": [p("It holds.")]}])
    );
}

#[test]
fn quartos_call_outs_ids_and_references_are_read() {
    let callout = classed("Div", "", &["callout-tip"], &[heading(2, "h", "Hot"), para(&[words("Wait.")])]);
    let formula = para(&[node("Math", json!([{"t": "DisplayMath"}, "x"])), words(" {#eq-x}")]);
    let cite = para(&[node("Cite", json!([[{"citationId": "eq-x"}], [words("@eq-x")]]))]);
    let read =
        read(&[callout, formula, cite, classed("Div", "", &["content-hidden"], &[para(&[words("No")])])]);
    assert_eq!(
        read[0],
        json!({"type": "environment", "name": "tip", "title": ["Hot"], "body": [p("Wait.")]})
    );
    assert_eq!([&read[1]["id"], &read[2]["content"][0]["target"]], ["eq-x"; 2]);
    assert!(read[3].is_null());
}

#[test]
fn an_output_is_set_once_in_its_best_form() {
    let text = node("CodeBlock", json!([["", [], []], "\u{1b}[31m1%\r100%\u{1b}[0m"]));
    let html = node("RawBlock", json!(["html", "<p>Rich</p>"]));
    let output = |forms: &[Value]| classed("Div", "", &["output", "display_data"], forms);
    let read = read(&[output(&[text.clone(), html]), output(&[text])]);
    assert_eq!((&read[0], &read[1]["body"][0]["text"]), (&p("Rich"), &json!("100%")));
}

#[test]
fn a_format_of_pandocs_is_never_set_as_markdown() {
    let latex = "% A paper\n\\documentclass{article}";
    for (name, source) in
        [("a.TEX", "Text"), ("a.ipynb", "{}"), ("a.xml", "<article><article-meta>"), ("a", latex)]
    {
        assert_eq!(faults(name, source), [format!("needs-pandoc {name}")]);
    }
    assert!(faults("a.md", latex).is_empty());
}
