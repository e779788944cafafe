//! Markup in running text.

use super::*;

const MARKUP: &str = "a ~~s~~ <u>u</u> <sub>b</sub> <sup>p</sup> [c]{color=\"#1a6b32\"} \
    <abbr title=\"High water\">HW</abbr> <span lang=\"de\">Gift</span> <kbd>K</kbd>";
const HTML: &str = "<h1 align=\"center\">Name</h1>\n\n<!-- hidden -->\n\n\
    <details><summary>More</summary>\n\nOne<br>two <odd>three</odd>\n\n</details>";

fn in_order() -> String {
    let text = "one **two** three *four* five";
    format!(
        "# {text}\n\n- {text}\n\n| {text} |\n|-|\n| {text} |\n\nTable: {text}\n\n![Flat](flat.gif \"Plain\")"
    )
}

pub fn samples() -> Vec<String> {
    vec![HTML.into(), MARKUP.into(), in_order()]
}

#[test]
fn markup_is_read_in_order_everywhere() {
    assert_eq!(set(&in_order()).tree.reading_text().matches("one two three four five").count(), 5);
}

#[test]
fn markup_is_tagged_as_well_as_drawn() {
    let built = set_ua2(MARKUP);
    let span = |text: &str| built.tree.find_all("Span").into_iter().find(|span| span.text() == text).unwrap();
    assert_eq!(
        ["s", "u"].map(|text| attribute(span(text), "TextDecorationType")),
        [Some("LineThrough"), Some("Underline")]
    );
    assert_eq!(["b", "p"].map(|text| attribute(span(text), "TextPosition")), [Some("Sub"), Some("Sup")]);
    assert_eq!(
        [span("HW").expansion.as_deref(), span("Gift").lang.as_deref()],
        [Some("High water"), Some("de")]
    );
    let [base, below, above] = ["a", "b", "p"].map(|text| glyph(&built, text));
    assert!(above.y < base.y && base.y < below.y && above.size < base.size);
    assert_eq!(glyph(&built, "c").color, [0x1a, 0x6b, 0x32]);
    assert!(glyph(&built, "K").font.contains("Mono"));
    assert_eq!(content(&built, 0).matches(" re").count(), 2, "a strike and an underline");
}

#[test]
fn small_capitals_read_as_the_letters_that_were_written() {
    let (small, plain) = (set("[til]{.smallcaps}"), set("til"));
    assert_eq!(small.tree.reading_text(), "til");
    assert!(glyph(&small, "l").width > 1.3 * glyph(&plain, "l").width);
}

#[test]
fn pale_text_is_reported() {
    assert_eq!(set("[pale]{color=\"#777777\"}").codes(), ["low-contrast"]);
    assert_eq!(set("[grey]{color=\"#767676\"}").codes(), [""; 0]);
}

#[test]
fn html_in_markdown_keeps_its_text_and_its_meaning() {
    let built = set(HTML);
    assert_eq!(built.tree.reading_text(), "Name\nMore\nOne two three");
    let (_, heading) = built.find("Name");
    assert_near(heading.left + heading.right, LEFT + RIGHT);
    assert!(built.find("two").1.y > built.find("One").1.y);
}
