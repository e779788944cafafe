//! Boxes, rows, rules and the look of a paragraph. The text is 453.5 pt wide, from 70.9 pt to 524.4 pt.

use reglet::Options;
use serde_json::{Value, json};

use super::errors;
use crate::support::{Built, assert_all_valid, build, json, markdown, prose, styled};

const LEFT: f64 = 70.87;
const RIGHT: f64 = 524.41;

fn set(body: Value) -> Built {
    build(&json(body), &styled("[galley]\nprotrusion = false"))
}

fn boxed(options: Value, body: impl Into<Value>) -> Value {
    json!({ "type": "box", "options": options, "body": body.into() })
}

fn text(content: &str) -> Value {
    json!({ "type": "paragraph", "content": content })
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 0.6, "{found} is not {expected}");
}

/// Where each letter is, whatever else is on its line.
fn place_of(built: &Built, letter: &str) -> (usize, f64, f64) {
    let on = |(index, page): (usize, &reglet_audit::inspect::Page)| {
        page.glyphs.iter().find(|glyph| glyph.text == letter).map(|glyph| (index, glyph.x, glyph.y))
    };
    built.pages.iter().enumerate().find_map(on).unwrap()
}

#[test]
fn the_border_and_the_padding_lie_inside_the_width() {
    let options =
        json!({ "width": "200pt", "align": "end", "border": "2pt", "padding": "10pt", "text-align": "end" });
    let built = set(json!([boxed(options, "Inside"), boxed(json!({ "padding-x": "30pt" }), "Other")]));
    assert_near(built.find("Inside").1.right, RIGHT - 12.0);
    assert_near(built.find("Other").1.left, LEFT + 30.0);
}

#[test]
fn content_stands_at_the_top_middle_or_bottom_of_a_taller_box() {
    let y = |align| {
        set(json!([boxed(json!({ "height": "114.3pt", "vertical-align": align }), "A")])).find("A").1.y
    };
    assert_near(y("middle") - y("top"), 50.0);
    assert_near(y("bottom") - y("top"), 100.0);
}

#[test]
fn a_box_with_a_place_takes_no_room_and_is_read_where_it_is_written() {
    let placed = boxed(json!({ "right": "20pt", "top": "400pt", "padding": "5pt" }), "Placed");
    let built = set(json!([text("One"), placed, text("Two"), { "type": "page-break" }, placed]));
    assert_near(built.find("Placed").1.right, 595.28 - 25.0);
    assert!((405.0..419.3).contains(&built.find("Placed").1.y));
    assert_near(built.find("Two").1.y - built.find("One").1.y, 14.3);
    assert_eq!(
        built.tree.find_all("P").iter().map(|it| it.text()).collect::<Vec<_>>(),
        ["One", "Placed", "Two", "Placed"]
    );
    assert_eq!(built.lines(1)[0].text, "Placed");
}

#[test]
fn a_turned_box_runs_up_the_page() {
    let built = set(json!([boxed(json!({ "rotate": 90 }), "A long way to Z"), text("Q")]));
    let ((_, ax, ay), (_, zx, zy)) = (place_of(&built, "A"), place_of(&built, "Z"));
    assert!((ax - zx).abs() < 12.0 && ay > zy + 50.0 && place_of(&built, "Q").2 > ay);
}

#[test]
fn a_box_that_does_not_fit_breaks_or_warns_and_loses_nothing() {
    let long = prose(1, 1500);
    for (options, codes) in [
        (json!({ "border": "1pt", "radius": "4pt" }), vec![]),
        (json!({ "keep-together": true }), vec!["box"]),
        (json!({ "height": "20pt" }), vec!["box", "box"]),
        (json!({ "width": "900pt" }), vec!["box"]),
    ] {
        let built = set(json!([boxed(options, long.as_str())]));
        assert_eq!((built.codes(), built.tree.text()), (codes, long.clone()));
        assert!(built.pages.len() > 1 && built.lines(0).iter().all(|line| line.y < 772.0));
    }
    assert_eq!(set(json!([boxed(json!({ "left": "590pt", "width": "50pt" }), "Off")])).codes(), ["box"]);
    let unknown = errors(json!({ "body": [{ "type": "box", "style": "quotte" }] }));
    assert_eq!(unknown, [("style", "$.body[0]".into(), "did you mean `quote`?".into())]);
}

#[test]
fn a_box_that_keeps_together_moves_to_the_next_page() {
    let pages = |keep| {
        let built = set(json!([
            text(&prose(1, 600)),
            boxed(json!({ "keep-together": keep }), format!("Q {} Z", prose(2, 500)))
        ]));
        (place_of(&built, "Q").0, place_of(&built, "Z").0)
    };
    assert_eq!((pages(false), pages(true)), ((0, 1), (1, 1)));
}

#[test]
fn a_row_gives_lengths_first_and_shares_the_rest() {
    let row = json!({ "type": "row", "gap": "10pt", "widths": ["123.54pt", "1fr", "2fr"], "cells": ["A", "B", "C"] });
    let built = set(json!([row, { "type": "row", "widths": ["1fr", "auto"], "cells": ["D", "Last words"] }]));
    assert_near(place_of(&built, "B").1, LEFT + 133.54);
    assert_near(place_of(&built, "C").1, LEFT + 133.54 + 310.0 / 3.0 + 10.0);
    assert_near(built.find("Last words").1.right, RIGHT);
    assert!(built.tree.find_all("Table").is_empty());
    let hebrew = set(json!([{ "type": "row", "dir": "rtl", "cells": ["A", "B"] }]));
    assert!(place_of(&hebrew, "A").1 > place_of(&hebrew, "B").1);
    assert_eq!(
        set(json!([{ "type": "row", "widths": ["400pt", "400pt"], "cells": ["A", "B"] }])).codes(),
        ["row"]
    );
}

fn long_row() -> Value {
    let note = json!({ "type": "footnote", "body": "Q" });
    let small =
        json!({ "type": "paragraph", "font": { "size": "9pt" }, "content": [prose(2, 700), "X", note] });
    json!([{ "type": "row", "cells": [[text(&prose(1, 900))], [boxed(json!({ "background": "#eeeeee" }), json!([small]))]] }])
}

#[test]
fn a_row_goes_on_over_pages_and_is_read_galley_by_galley() {
    let built = set(long_row());
    let texts: Vec<String> = built.tree.find_all("P").iter().map(|it| it.text()).collect();
    assert_eq!((built.codes(), &texts[0]), (vec![], &prose(1, 900)));
    assert!(texts[1].starts_with(&prose(2, 700)) && built.pages.len() > 1);
    assert_eq!(place_of(&built, "X").0, place_of(&built, "Q").0);
    assert!(built.lines(0).last().unwrap().y > 740.0);
}

#[test]
fn a_paragraph_takes_an_alignment_a_font_and_a_space() {
    let own = json!({ "type": "paragraph", "content": "End", "align": "end", "font": { "size": "22pt" } });
    let rule = json!({ "type": "rule", "options": { "thickness": "4pt", "skip": "10pt" } });
    let built = set(
        json!([text("A"), { "type": "paragraph", "content": "B", "space-before": "50pt" }, rule, text("C"), own]),
    );
    assert_near(place_of(&built, "B").2 - place_of(&built, "A").2, 64.3);
    assert_near(place_of(&built, "C").2 - place_of(&built, "B").2, 38.3);
    assert_near(built.find("End").1.right, RIGHT);
    assert!(built.find("End").1.left < RIGHT - 30.0);
}

const FENCES: &str = "::: row widths=\"100pt 1fr\" gap=0pt\n::: box border=1pt padding=4pt\nA\n:::\n\nB\n:::\n\n\
    ::: qr-code text=https://example.org size=60pt\n\n::: page-rule dash=2pt\n\n::: note radius=3pt\n- C\n:::";

#[test]
fn markdown_has_fences_for_them() {
    let built = build(&markdown(FENCES), &styled("[galley]\nprotrusion = false"));
    assert_near(place_of(&built, "A").1, LEFT + 5.0);
    assert_near(place_of(&built, "B").1, LEFT + 100.0);
    assert_eq!(
        (built.codes(), built.tree.find_all("Figure")[0].alt.as_deref()),
        (vec![], Some("https://example.org"))
    );
}

#[test]
fn fences_without_keys_or_closing_lines_mean_what_they_say() {
    let source = "::: row\n::: box background=navy body-font.color=white\n[A](https://example.org)\n\n::: page-rule\n:::\n\nB\n:::\n\nC";
    let built = build(&markdown(source), &Options::new());
    assert_eq!((built.codes(), place_of(&built, "A").2), (vec![], place_of(&built, "B").2));
    assert!(place_of(&built, "C").1 < place_of(&built, "B").1);
    let slip = markdown("::: page-slot master=defualt place=footer\nA\n:::\n\nB");
    assert_eq!(build(&slip, &Options::new()).diagnostics[0].help, "did you mean `default`?");
}

#[test]
fn a_qr_code_that_cannot_work_is_reported() {
    let code = |text: String, size| json!([{ "type": "paragraph", "content": [{ "type": "qr-code", "text": text, "size": size }] }]);
    assert_eq!(set(code("x".repeat(300), "10mm")).codes(), ["qr-code"]);
    assert_eq!(errors(json!({ "body": code("x".repeat(3000), "90mm") }))[0].1, "$.body[0].content[0]");
}

#[test]
fn boxes_and_rows_are_valid_wherever_they_stand() {
    let row = json!({ "type": "row", "cells": [[boxed(json!({ "rotate": 30 }), "A")], [{ "type": "heading", "level": 1, "content": "B" }]] });
    let inside = json!([
        { "type": "table", "head": [["H"]], "body": [[{ "body": [row] }]] },
        { "type": "list", "items": [{ "body": [row] }] },
        { "type": "figure", "caption": "C", "body": [row] },
        { "type": "paragraph", "content": ["D", { "type": "footnote", "body": [row] }] },
        { "type": "box", "alt": "A badge", "options": { "top": "1cm" }, "body": [row] },
    ]);
    assert_all_valid([json(inside), json(long_row()), markdown(FENCES)].map(|it| (it, Options::new())));
}

#[test]
fn a_table_in_a_row_repeats_its_head_and_carries_its_marks() {
    let cell = |n: usize| json!({ "body": "x", "marks": { "last": format!("n{n}") } });
    let rows: Vec<Value> = (0..90).map(|n| json!([format!("n{n}"), cell(n)])).collect();
    let table = json!({
        "type": "table", "head": [["Head", "H"]], "body": rows,
        "continued-foot": [["Carried {last}", ""]], "continued-head": [["Brought {last}", ""]]
    });
    let shaded = boxed(json!({ "background": "#eeeeee", "padding": "4pt" }), json!([table]));
    for cell in [table.clone(), shaded] {
        let built = set(json!([{ "type": "row", "cells": [[cell], prose(1, 700)] }]));
        let left = |page: usize| {
            let glyphs = built.pages[page].glyphs.iter().filter(|it| it.x < 200.0 && it.text != " ");
            let mut lines = std::collections::BTreeMap::<i64, String>::new();
            for glyph in glyphs {
                lines.entry(glyph.y as i64).or_default().push_str(&glyph.text);
            }
            assert!(lines.keys().zip(lines.keys().skip(1)).all(|(upper, lower)| lower - upper > 12));
            lines.into_values().map(|line| line.trim_end_matches(['x', 'H']).to_owned()).collect::<Vec<_>>()
        };
        assert!(built.pages.len() > 2);
        for page in 1..built.pages.len() {
            let (before, own) = (left(page - 1), left(page));
            let [.., last, carried] = &before[..] else { panic!("{before:?}") };
            assert_eq!(*carried, format!("Carried{last}"));
            assert_eq!(own[..2], ["Head".into(), format!("Brought{last}")]);
        }
        assert_eq!(built.tree.find_all("TR").len(), 91);
    }
}

#[test]
fn a_row_in_a_cell_keeps_clear_of_the_repeated_head() {
    let side = boxed(json!({ "border": "1pt", "padding": "2mm" }), prose(2, 900));
    let row = json!({ "type": "row", "cells": [prose(1, 900), [side]] });
    let built = set(json!([{ "type": "table", "head": [["Head"]], "body": [[{ "body": [row] }]] }]));
    for page in 1..built.pages.len() {
        let head = built.pages[page].glyphs.iter().find(|glyph| glyph.text == "H").unwrap().y;
        assert!(built.lines(page).iter().all(|line| line.y - head > 14.0), "page {page}");
    }
}

#[test]
fn an_item_that_is_only_a_placed_box_keeps_its_line() {
    let items = json!([{ "body": [boxed(json!({ "top": "400pt" }), "Placed")] }, { "body": "Second" }]);
    let built = set(json!([{ "type": "list", "name": "enumerate", "items": items }]));
    assert!(built.find("2.").1.y - built.find("1.").1.y > 14.0);
}
