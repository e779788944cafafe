//! Markup whose meaning shows only on the page.

use super::{set, text};

fn labels(source: &str) -> Vec<String> {
    set("en", source).tree.find_all("Lbl").iter().map(|label| label.text().trim().to_owned()).collect()
}

#[test]
fn html_lists_count_down_and_jump() {
    assert_eq!(labels("<ol reversed><li>a<li>b<li>c</ol>"), ["3.", "2.", "1."]);
    assert_eq!(labels("<ol reversed start=1><li>a<li value=9>b<li>c</ol>"), ["1.", "9.", "8."]);
    assert_eq!(labels("<ol type=a><li>a<li value=5>b<li>c</ol>"), ["a.", "e.", "f."]);
}

#[test]
fn hidden_text_is_left_out() {
    assert_eq!(text(&set("en", "<p hidden>a</p>\n\nb")), "b");
}

#[test]
fn a_titled_picture_alone_in_a_tight_item_is_a_figure() {
    let built = set("en", "- ![A cog](c.png \"Gears\")\n- see ![A cog](c.png \"Inline\")");
    let captions = built.tree.find_all("Caption");
    assert!(captions.len() == 1 && captions[0].text().ends_with("Gears"), "{}", built.tree.outline());
}
