use reglet_model::document::Document;
use serde_json::json;

use crate::{document, faults, outcome};

#[test]
fn it_reads_what_serde_reads() {
    let markdown = "# A\n\n*b* [c](#a)[^n] ![d](e)\n\n- [ ] $f$\n\n::: quote G {leftmargin=1em}\n|h|\n|-|\n|i|\n:::\n\n[^n]: j";
    let text = serde_json::to_string(&document("a.md", markdown)).unwrap();
    let read = document("-", &text);
    assert_eq!(json!(read), json!(serde_json::from_str::<Document>(&text).unwrap()));
    assert_eq!(read.body[2].location.path(), Some("$.body[2]"));
}

#[test]
fn every_fault_is_reported_with_its_path() {
    let input = json!({"version": 1, "metadata": {"titel": "a"}, "body": [
        {"type": "paragrph"},
        {"type": "heading", "level": "1", "content": [{"type": "image", "src": "a.png"}]},
        {"type": "list", "options": {"block": {"leftmargin": "3"}}, "items": [{"bodyy": "b"}]},
    ]})
    .to_string();
    assert_eq!(
        faults("a.json", &input),
        [
            "json-key a.json at $.metadata.titel",
            "json-type a.json at $.body[0].type",
            "json-value a.json at $.body[1].level",
            "missing-alt a.json at $.body[1].content[0]",
            "json-value a.json at $.body[2].options.block.leftmargin",
            "json-key a.json at $.body[2].items[0].bodyy",
        ]
    );
    let (read, diagnostics) = outcome("a.json", &input);
    assert!(read.is_none());
    assert_eq!(
        [&diagnostics[0].help, &diagnostics[1].help],
        ["did you mean `title`?", "did you mean `paragraph`?"]
    );
}

#[test]
fn the_version_must_be_known() {
    for input in [r#"{"body": []}"#, r#"{"version": 2, "pages": []}"#, r#"{"version": "1", "body": []}"#] {
        assert_eq!(faults("a.json", input), ["json-version a.json at $.version"]);
    }
}

#[test]
fn syntax_errors_have_a_line_and_column() {
    assert_eq!(faults("a.json", "{\n\"é\": x}"), ["json-syntax a.json:2:6"]);
    assert_eq!(
        faults("a.json", r#"{"version": 1, "body": "a", "body": "b"}"#),
        ["json-key a.json at $.body"]
    );
}

#[test]
fn a_bare_string_is_not_a_block() {
    assert_eq!(faults("a.json", r#"{"version": 1, "body": ["a"]}"#), ["json-value a.json at $.body[0]"]);
}
