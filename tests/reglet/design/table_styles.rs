//! Table styles, the looks of cells, decimal alignment, and rows that carry a sum over a page break.

use reglet::document::{Cell, Column, Master, Slot, Table};
use reglet::{Document, Options};
use reglet_audit::inspect::Glyph;
use serde_json::{Value, json};

use super::{artifacts, document, errors};
use crate::support::{Built, assert_all_valid, build, markdown, styled};

fn table(mut keys: Value) -> Document {
    keys["type"] = json!("table");
    document(json!({ "body": [keys] }))
}

fn glyph<'b>(built: &'b Built, text: &str) -> &'b Glyph {
    built.pages[0].glyphs.iter().find(|glyph| glyph.text == text).unwrap()
}

/// The first page as poppler draws it, a pixel to a point.
fn picture(built: &Built) -> impl Fn(f64, f64) -> [u8; 3] + use<> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &built.pdf).unwrap();
    let mut draw = std::process::Command::new("pdftoppm");
    let image = draw
        .args(["-r", "72", "-l", "1", "-W", "500", "-H", "300"])
        .arg(file.path())
        .output()
        .unwrap()
        .stdout;
    move |x, y| {
        image[image.len() - 3 * 500 * 300 + 3 * (500 * y as usize + x as usize)..][..3].try_into().unwrap()
    }
}

fn striped() -> Document {
    let own = json!({ "body": "D", "style": { "background": "#ffff00", "border-left": "3pt", "border-color": "#ff0000" } });
    table(json!({
        "style": "striped",
        "options": { "stripe": "#ddeeff", "head-background": "#000080", "header-font": { "color": "white" },
                     "foot-background": "#ddffdd", "foot-font": { "italic": true }, "padding-x": "12pt" },
        "header-columns": 1,
        "head": [["H", "I"]],
        "body": [["A", "a"], ["B", "b"], ["C", own]],
        "foot": [["F", "f"]],
    }))
}

#[test]
fn a_table_style_colours_head_stripes_foot_and_cells() {
    let built = build(&striped(), &Options::new());
    let color_at = picture(&built);
    let beside = |text, gap: f64| color_at(glyph(&built, text).x - gap, glyph(&built, text).y - 3.0);
    let expected = [[0, 0, 128], [255; 3], [221, 238, 255], [255; 3], [255, 255, 0], [221, 255, 221]];
    assert_eq!(["H", "A", "B", "C", "D", "F"].map(|text| beside(text, 4.0)), expected);
    assert_eq!(beside("D", 10.5), [255, 0, 0]);
    assert!(glyph(&built, "f").font.contains("Italic"));
}

#[test]
fn row_headers_do_not_take_the_colour_that_was_chosen_for_a_dark_head() {
    let built = build(&striped(), &Options::new());
    assert_eq!(
        (glyph(&built, "H").color, glyph(&built, "A").color, built.codes()),
        ([255; 3], [0; 3], vec![])
    );
    assert!(glyph(&built, "A").font.contains("Bold"));
}

#[test]
fn markdown_names_a_style_files_table_style() {
    let source = "::: table style=own\n| H |\n|---|\n| a |\n:::";
    let built = build(&markdown(source), &styled("[table-style.own]\nfont.color = '#004000'"));
    assert_eq!(glyph(&built, "a").color, [0, 64, 0]);
    assert!((glyph(&built, "a").size - 11.0 * 0.92).abs() < 0.01);
    let found = errors(json!({ "body": [{ "type": "table", "style": "stripd", "head": [["a"]] }] }));
    assert_eq!(found, [("style", "$.body[0]".into(), "did you mean `striped`?".into())]);
}

#[test]
fn a_cell_stands_at_the_top_the_middle_or_the_bottom_of_its_row() {
    let at = |text: &str, place: &str| json!({ "body": text, "style": { "vertical-align": place } });
    let tall = json!({ "body": [{ "type": "code", "text": "1\n2\n3\n4\n5" }] });
    let built = build(
        &table(json!({ "body": [[tall, at("t", "top"), at("m", "middle"), at("b", "bottom")]] })),
        &Options::new(),
    );
    let [top, middle, bottom] = ["t", "m", "b"].map(|text| glyph(&built, text).y);
    assert!(bottom - top > 40.0 && (middle - top.midpoint(bottom)).abs() < 0.01);
}

#[test]
fn numbers_stand_at_their_decimal_separators() {
    let body = json!([["1.234,5 €"], ["(17,25)"], [",125"], ["9"], ["n/a"]]);
    let built = build(
        &table(json!({ "columns": [{ "decimal": "," }], "head": [["Sum"]], "body": body })),
        &Options::new(),
    );
    let commas: Vec<f64> = built.pages[0].glyphs.iter().filter(|it| it.text == ",").map(|it| it.x).collect();
    let nine = glyph(&built, "9");
    assert!(commas.len() == 3 && commas.iter().all(|x| (x - nine.x - nine.width).abs() < 0.3), "{commas:?}");
}

fn statement() -> Document {
    let mut table = Table::new(["Entry", "Balance"])
        .with_columns([Column::default(), Column::default().with_decimal('.')])
        .continued_head_row(["Brought", "{sum}"])
        .continued_foot_row(["Carried", "{sum}"]);
    for row in 1..=110 {
        let sum = format!("{}.00", row * 10);
        table = table.row([Cell::from(format!("Row {row}:")), Cell::from(sum.clone()).with_mark("sum", sum)]);
    }
    let master = Master::default().header(Slot::new("From {sum}")).footer(Slot::new("To {sum}"));
    Document::new("Statement", "en").field("sum", "0.00").master("default", master).block(table)
}

#[test]
fn continued_rows_print_the_marks_at_each_break_and_are_not_read() {
    let built = build(&statement(), &Options::new());
    let (mut before, last) = ("0.00".to_string(), built.pages.len() - 1);
    assert!(last >= 2);
    for page in 0..=last {
        let row = built.lines(page).pop().unwrap();
        let sum = row.text.rsplit(':').next().unwrap().to_string();
        let mut expected = vec![format!("From {before}")];
        expected.extend(
            [String::from("EntryBalance"), format!("Brought{before}")].into_iter().filter(|_| page > 0),
        );
        expected.extend((page < last).then(|| format!("Carried{sum}")));
        expected.push(format!("To {sum}"));
        assert_eq!(artifacts(&built, page), expected);
        let carried = built.pages[page].lines().into_iter().find(|line| line.text.starts_with("Carried"));
        assert!(
            carried
                .is_none_or(|line| (730.0..757.0).contains(&line.y) && (line.right - row.right).abs() < 0.3)
        );
        before = sum;
    }
    assert_eq!((built.tree.find_all("Table").len(), built.tree.find_all("TR").len()), (1, 111));
}

#[test]
fn serde_reads_bare_strings_as_cells_too() {
    let text = r#"{ "version": 1, "body": [{ "type": "table", "head": [["a", { "body": "b" }]] }] }"#;
    let document: Document = serde_json::from_str(text).unwrap();
    assert_eq!(document.body[0], Table::new(["a", "b"]).into());
}

#[test]
fn styled_tables_are_valid() {
    assert_all_valid([striped(), statement()].map(|document| (document, Options::new())));
}
