use serde_json::json;

use crate::{document, faults, p};

const OLD: &str = include_str!("fixtures/pandoc-1.22.json");
const NEW: &str = include_str!("fixtures/pandoc-1.23.json");

#[test]
fn both_versions_give_the_same_figure() {
    let image = json!({"type": "image", "src": "k.png", "alt": "Aloft"});
    let figure = json!({"type": "figure", "id": "k", "caption": ["Aloft"], "body": [{"type": "paragraph", "content": [image]}]});
    for read in [document("a.json", OLD), document("-", NEW)] {
        assert_eq!(read.metadata.title.as_deref(), Some("Kites"));
        assert_eq!(json!(read.body[0]), figure);
    }
}

#[test]
fn lists_notes_and_tables_keep_their_settings() {
    let item = json!({"type": "paragraph", "content": ["a", {"type": "footnote", "body": [p("n")]}]});
    assert_eq!(
        json!(document("a.json", NEW).body[1..]),
        json!([
            {"type": "list", "name": "enumerate", "start": 2, "tight": true,
             "options": {"list": {"item-label": "({a})"}}, "items": [{"body": [item]}]},
            {"type": "table", "columns": [{"width": "25%", "align": "right"}], "header-columns": 1, "body": [[{"body": [p("b")]}]]},
        ])
    );
}

#[test]
fn faults_have_a_path() {
    assert_eq!(faults("a.json", OLD.replace("22", "17")), ["pandoc-version a.json at $.pandoc-api-version"]);
    assert_eq!(faults("a.json", OLD.replace("Image", "Movie")), ["pandoc-node a.json at $.blocks[0].c[0]"]);
}
