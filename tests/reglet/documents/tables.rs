//! Tables.

use super::*;
use crate::support::prose;

const BOTH_WAYS: &str =
    r#"<table><tr><td></td><th>May</th></tr><tr><th scope="row">Rain</th><td>4</td></tr></table>"#;
const RAGGED: &str = "| A | B |\n|-|-|\n| | 2 |\n| 3 |\n\n***";
const FOOT_FIRST: &str = "<table><thead><tr><th>Head</th></tr></thead><tfoot><tr><td>Foot</td></tr></tfoot>\
    <tbody><tr><td>Body</td></tr></tbody></table>";
const SPANS: &str = r#"<table><tr><th rowspan="2">Port</th><th colspan="2">Tide</th></tr>
<tr><th>High</th><th>Low</th></tr><tr><th>East</th><td>5</td><td>1</td></tr></table>"#;
const BLOCKS: &str = "<table><tr><th>Head</th></tr><tr><td>\n\n- item\n\n> quoted\n\n```\ncode\n```\n\n\
    | Inner |\n|-|\n| cell |\n\n</td></tr></table>";

fn long(head: &str, rows: usize) -> String {
    let rows: String = (0..rows).map(|row| format!("| a | {row} |\n")).collect();
    format!("| {head} | Count |\n|-|-|\n{rows}\nTable: Tally")
}

fn tall() -> String {
    long("Name", 200).replace("| a | 0 |", &format!("| first | {} |", prose(1, 1200)))
}

fn wide(columns: usize, word: &str) -> String {
    let row = |text: &str| format!("|{}\n", format!(" {text} |").repeat(columns));
    [row(word), row("-"), row(word)].concat()
}

pub fn samples() -> Vec<String> {
    let short = [BOTH_WAYS, RAGGED, FOOT_FIRST, SPANS, BLOCKS].map(String::from);
    [&short[..], &[long("[Code](https://example.org)", 50), wide(20, "harbour")]].concat()
}

#[test]
fn a_long_table_is_one_element_and_its_repeated_head_an_artifact() {
    let built = set(&long("Name", 150));
    let table = only(&built.tree, "Table");
    assert!(built.pages.len() >= 4);
    assert_eq!(table.pages().len(), built.pages.len());
    assert_eq!(
        table.children().map(|it| it.role.as_str()).collect::<Vec<_>>(),
        ["Caption", "THead", "TBody"]
    );
    assert_eq!(texts(table, "TH"), ["Name", "Count"]);
    assert_eq!(table.find_all("TR").len(), 151);
    for page in 1..built.pages.len() {
        assert_eq!(artifacts(&built, page)[0], "NameCount");
    }
}

#[test]
fn a_long_list_and_a_long_paragraph_are_one_element_each() {
    assert!(only(&set(&"1. item\n".repeat(150)).tree, "L").pages().len() > 2);
    assert!(only(&set(&prose(2, 1500)).tree, "P").pages().len() > 1);
}

#[test]
fn a_link_in_a_repeated_head_is_an_annotation_only_once() {
    let built = set(&long("[Code](https://example.org)", 150));
    let file = objects(&built);
    let on_pages: usize = file.page_iter().map(|page| file.get_page_annotations(page).unwrap().len()).sum();
    assert_eq!((on_pages, annotations(only(&built.tree, "Link")).len()), (1, 1));
}

#[test]
fn headers_have_a_scope() {
    let scope = |built: &Built, text: &str| {
        let header = built.tree.find_all("TH").into_iter().find(|cell| cell.text().trim() == text).unwrap();
        attribute(header, "Scope").map(String::from).unwrap()
    };
    for source in [BOTH_WAYS, "::: table {header-columns=1}\n| | May |\n|-|-|\n| Rain | 4 |\n:::"] {
        let built = set(source);
        assert_eq!([scope(&built, "May"), scope(&built, "Rain")], ["Column", "Row"]);
    }
}

#[test]
fn short_rows_are_filled_and_a_rule_is_not_tagged() {
    let shape = "Document(text-unit(Table(THead(TR(TH TH)) TBody(TR(TD TD) TR(TD TD)))))";
    assert_eq!(only(&set(RAGGED).tree, "Document").shape(), shape);
}

#[test]
fn the_foot_comes_last_wherever_it_is_written() {
    let built = set(FOOT_FIRST);
    assert_eq!(only(&built.tree, "Table").shape(), "Table(THead(TR(TH)) TBody(TR(TD)) TFoot(TR(TD)))");
    assert!(built.find("Body").1.y < built.find("Foot").1.y);
}

#[test]
fn cells_under_spans_name_their_headers() {
    let built = set(SPANS);
    let headers = built.tree.find_all("TH");
    assert_eq!([attribute(headers[0], "RowSpan"), attribute(headers[1], "ColSpan")], [Some("2"); 2]);
    let named = |cell: &&Element| {
        let header =
            |id| headers.iter().find(|it| it.id.as_deref() == Some(id)).unwrap().text().trim().to_string();
        attribute(cell, "Headers").unwrap().split(' ').map(header).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        built.tree.find_all("TD").iter().map(named).collect::<Vec<_>>(),
        ["East High Tide", "East Low Tide"]
    );
    assert!(built.find("Port").1.text.contains("High"), "headings stand at the bottom of their cells");
}

#[test]
fn columns_have_the_widths_and_alignments_given() {
    let source = "::: table {widths=\"100pt 200pt 100pt\"}\n| A | B | C |\n|:-|:-:|-:|\n| x | y | z |\n:::";
    let built = set_in("[table]\npadding-x = \"5pt\"", source);
    let [x, y, z] = ["x", "y", "z"].map(|text| glyph(&built, text));
    assert_near(x.x, LEFT + 5.0);
    assert_near(y.x + y.width / 2.0, LEFT + 200.0);
    assert_near(z.x + z.width, LEFT + 395.0);
}

#[test]
fn a_short_column_leaves_the_room_to_a_long_one() {
    let built = set(&format!("| No | Remark |\n|-|-|\n| 1 | {} |", prose(3, 80)));
    assert!(glyph(&built, "R").x < LEFT + 40.0);
    assert!(built.lines(0).iter().any(|line| line.right > RIGHT - 40.0));
    assert_within_margins(&built);
}

#[test]
fn a_wide_table_is_made_to_fit() {
    for (columns, word, codes) in
        [(20, "tide", &[][..]), (20, "observations", &["wide-table"]), (90, "tide", &["wide-table"])]
    {
        let built = set(&wide(columns, word));
        assert_within_margins(&built);
        assert_eq!(texts(&built.tree, "TD"), vec![word; columns]);
        assert_eq!(built.codes(), codes, "{columns} times {word}");
    }
}

#[test]
fn a_row_taller_than_a_page_splits_and_the_caption_stays_with_it() {
    let built = set(&(filler(45) + &tall()));
    let cell = built.tree.find_all("TD")[1];
    assert!(cell.pages().len() > 1);
    assert_eq!(cell.text().trim(), prose(1, 1200));
    assert_eq!(built.find("Tally").0, built.find("first").0);
    assert_within_margins(&built);
}

#[test]
fn a_short_table_is_not_split() {
    for lines in 40..47 {
        assert_eq!(only(&set(&(filler(lines) + &long("Name", 4))).tree, "Table").pages().len(), 1, "{lines}");
    }
}

#[test]
fn cells_hold_any_blocks() {
    let built = set(BLOCKS);
    let cell = built.tree.find_all("TD")[0];
    assert_eq!(cell.reading_text(), "• item\nquoted\ncode\nInner\ncell");
    assert_eq!(["L", "Code", "Table"].map(|tag| cell.find_all(tag).len()), [1; 3]);
}

#[test]
fn a_table_without_headers_is_reported() {
    assert_eq!(
        set("<table><tr><td>a</td></tr><tr><td>b</td></tr></table>").codes(),
        ["table-without-header"]
    );
    assert_eq!(set(RAGGED).codes(), [""; 0]);
}

#[test]
fn tags_are_compressed_and_share_their_attributes() {
    let code = format!("```rust\n{}```", "let depth = sound(\"bar\", 12); // metres\n".repeat(60));
    let built = set(&format!("{}\n\n{code}\n\n", long("Name", 80)).repeat(10));
    let elements = built.tree.walk().count();
    assert!(!built.pdf.windows(10).any(|bytes| bytes == b"StructElem"), "elements are in object streams");
    let fonts = set(&format!("{}\n\n{code}", long("Name", 10))).pdf.len();
    assert!(built.pdf.len() - fonts < 40 * elements, "{} bytes for {elements} elements", built.pdf.len());
    assert!(built.tree.find_all("TD").iter().all(|cell| cell.attributes.is_empty() && cell.id.is_none()));
}

#[test]
fn nested_tables_keep_the_size_of_their_text() {
    let html = "<table><tr><td>X<td><table><tr><td>Z</table></table>";
    let built = build(&crate::support::parse("nested.html", html), &reglet::Options::new());
    assert!(
        built.pages[0]
            .glyphs
            .iter()
            .filter(|glyph| !glyph.artifact)
            .all(|glyph| (glyph.size - 11.0 * 0.92).abs() < 0.01)
    );
}
