//! Counter patterns, appendices, and the lists of figures and tables.

use reglet::Options;
use serde_json::json;

use crate::support::{Built, assert_all_valid, build, json, markdown, styled};

fn texts(built: &Built, name: &str) -> Vec<String> {
    built.tree.find_all(name).iter().map(|it| it.text().replace('\u{a0}', " ").trim().into()).collect()
}

#[test]
fn a_reference_to_a_clause_prints_it_in_full_as_one_link() {
    let list = |item| json!({ "type": "list", "name": "enumerate", "items": [item] });
    let clause =
        list(json!({ "body": [list(json!({ "body": [list(json!({ "id": "c", "body": "Deep" }))] }))] }));
    let references = json!([{ "type": "reference", "target": "c" }, { "type": "reference", "target": "c", "form": "number" }]);
    let body = json!([{ "type": "heading", "level": 1, "content": "Terms" }, { "type": "paragraph", "content": references }, clause]);
    let style = "numbered-levels = 1\nlist.enumerate-1.item-label = '{section}.{1}'\nlist.enumerate-3.item-label = '({i})'";
    let built = build(&json(body.clone()), &styled(style));
    assert_eq!(texts(&built, "Link"), ["1.1(a)(i)", "(i)"]);
    assert_eq!(texts(&built, "Lbl"), ["1.1", "(a)", "(i)"]);
    let dotted = build(
        &json(body),
        &styled(
            "list.enumerate-2.item-label = '{parent}.{A}'\nlist.enumerate-3.item-reference = '{parent}/{1}'",
        ),
    );
    assert_eq!(texts(&dotted, "Link")[0], "1.A/1");
}

const REPORT: &str = "::: contents of=figures\n\n::: contents of=tables\n\n# One\n\n::: figure First\nx\n:::\n\n\
    ::: figure Second\nx\n:::\n\n$$a$$ {.numbered}\n\n# Data {#data .appendix}\n\n## More\n\n::: figure Third\nx\n:::\n\n\
    | A |\n|-|\n| 1 |\n\nTable: Sums\n\n::: theorem\nSee [](#data).\n:::\n\n# Forms {.appendix}";
const BY_CHAPTER: &str = "numbered-levels = 2\ncaption.number = '{chapter}.{1}'\nmath.number = '{chapter}-{a}'\n\
    block.theorem.heading-number = '{chapter}.{I}'\nheading.1.label = 'Part {number}:'";

#[test]
fn appendices_have_letters_and_numbers_start_again_in_each_chapter() {
    let built = build(&markdown(REPORT), &styled(BY_CHAPTER));
    assert_eq!(texts(&built, "H1"), ["Part 1: One", "Appendix A Data", "Appendix B Forms"]);
    assert_eq!(texts(&built, "H2"), ["A.1 More"]);
    assert_eq!(texts(&built, "TOCI"), ["1.1 First 1", "1.2 Second 1", "A.1 Third 1", "A.1 Sums 1"]);
    assert_eq!(built.tree.find_all("TOC").len(), 2);
    for printed in ["(1-a)", "Theorem A.I", "Appendix\u{a0}A"] {
        built.find(printed);
    }
    assert_all_valid([(markdown(REPORT), styled(BY_CHAPTER))]);
}

#[test]
fn a_number_that_is_not_there_takes_its_separator_along() {
    let built = build(&markdown("::: figure Only\nx\n:::"), &styled("caption.number = '{chapter}.{1}'"));
    assert_eq!(texts(&built, "Lbl"), ["Figure 1."]);
}

#[test]
fn a_heading_can_restart_the_count() {
    let heading =
        |number: Option<u32>| json!({ "type": "heading", "level": 1, "content": "H", "number": number });
    let built = build(&json(json!([heading(Some(7)), heading(None)])), &styled("numbered-levels = 1"));
    assert_eq!(texts(&built, "H1"), ["7 H", "8 H"]);
}

#[test]
fn an_unknown_name_in_a_pattern_is_reported() {
    assert_eq!(
        build(&markdown("::: enumerate item-label=\"{h1}\"\n1. a\n:::"), &Options::new()).codes(),
        ["counter"]
    );
}

#[test]
fn a_reference_that_has_only_an_id_to_print_says_so() {
    let codes = |form: &str| {
        let content = json!([{ "type": "reference", "target": "p9", "form": form }]);
        let body = json!([{ "type": "paragraph", "content": content }, { "type": "paragraph", "id": "p9", "content": "x" }]);
        build(&json(body), &reglet::Options::new()).codes()
    };
    assert_eq!((codes("label"), codes("page")), (vec!["missing-anchor"], vec![]));
}
