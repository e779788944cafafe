use reglet_readers::join;
use serde_json::json;

use crate::document;

#[test]
fn links_follow_their_targets_into_one_document() {
    let first = document(
        "book/a.md",
        "---\ntitle: Book\n---\n# Use\n[x](sub/b%20c.md#use)[x](./sub/b%20c.md)[x](d.md)",
    );
    let second =
        document("book/sub/b c.md", "---\ntitle: Zwei\nlang: de\n---\n## Use\n[x](#use)[x](../a.md#use)");
    let book = json!(join(vec![first, second]));
    let targets = |paragraph: &serde_json::Value| {
        json!(paragraph["content"].as_array().unwrap().iter().map(|link| &link["target"]).collect::<Vec<_>>())
    };
    assert_eq!(book["metadata"]["title"], "Book");
    assert_eq!(targets(&book["body"][1]), json!(["#use-1", "#chapter", "d.md"]));
    assert_eq!(book["body"][2], json!({"type": "page-break"}));
    let chapter = &book["body"][3];
    assert_eq!(chapter["lang"], "de");
    assert_eq!(
        chapter["body"][0],
        json!({"type": "heading", "level": 1, "content": ["Zwei"], "id": "chapter"})
    );
    assert_eq!(chapter["body"][1]["id"], "use-1");
    assert_eq!(targets(&chapter["body"][2]), json!(["#use-1", "#use"]));
}
