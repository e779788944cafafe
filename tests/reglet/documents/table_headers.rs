//! Which headers the cells of a table have.

use reglet::Document;
use serde_json::{Value, json};

use super::*;
use crate::support::Random;

const LEVELS: &str = "<thead><tr><td rowspan=2><th colspan=2>Tide<tr><th>High<th>Low</thead>\
    <tr><th>East<td>5<td>1";
const NAMED: &str = "<tr><td><th id=am>Morning<th id=pm>Evening\
    <tr><th id=f colspan=3>Ferries<tr><th id=f1 headers=f>Out<td headers='f f1 am'>7<td headers='pm f f1'>19\
    <tr><th id=t colspan=3>Tugs<tr><th id=t1 headers=t>Back<td headers='t t1 am'>8<td headers='t1 t1'>20";
const ROW_GROUPS: &str = "<thead><tr><th>Berth<th>Fee</thead>\
    <tbody><tr><th colspan=2 scope=rowgroup>North<tr><th scope=row>Inner<td>4</tbody>\
    <tbody><tr><th colspan=2 scope=rowgroup>South<tr><th scope=row>Outer<td>9</tbody>\
    <tbody><tr><th scope=row>Buoy<td>2</tbody>";
const COLUMN_GROUPS: &str = "<col><colgroup span=2></colgroup><colgroup span=9><col><col></colgroup>\
    <tr><td><th scope=colgroup>Spring<td><th scope=colgroup>Neap<td>\
    <tr><th>Dock<td>1<td>2<td>3<td>4";
const NAMES_DATA: &str = "<tr><td headers=late>1<td id=late>Pier<tr><td headers=''>2<td>3";

fn html(rows: &str) -> Document {
    parse("test.html", &format!("<table>{rows}</table>"))
}

fn tagged(document: &Document) -> Built {
    build(document, &Options::new())
}

/// Each cell with text, and its headers in their order.
fn associations(built: &Built) -> Vec<(String, Vec<String>)> {
    let (cells, headers) = (built.tree.find_all("TR"), built.tree.find_all("TH"));
    let text = |cell: &Element| cell.text().trim().to_string();
    let header = |id| text(headers.iter().find(|it| it.id.as_deref() == Some(id)).expect("a TH of that id"));
    let of = |cell| attribute(cell, "Headers").unwrap_or("").split_whitespace().map(header).collect();
    let cells = cells.iter().flat_map(|row| row.children());
    cells.map(|cell| (text(cell), of(cell))).filter(|(text, _)| !text.is_empty()).collect()
}

/// The data cells, which are numbers, each with its headers.
fn data(built: &Built) -> Vec<String> {
    let numbers = associations(built).into_iter().filter(|(text, _)| text.parse::<u32>().is_ok());
    numbers.map(|(text, headers)| [vec![text], headers].concat().join(" ")).collect()
}

#[test]
fn row_headers_come_first_and_the_specific_before_the_general() {
    let built = tagged(&html(LEVELS));
    assert_eq!(data(&built), ["5 East High Tide", "1 East Low Tide"]);
    assert_eq!(only(&built.tree, "THead").shape(), "THead(TR(TD TH) TR(TH TH))");
}

#[test]
fn named_headers_replace_those_of_the_position() {
    let built = tagged(&html(NAMED));
    let wanted = ["7 Out Ferries Morning", "19 Out Ferries Evening", "8 Back Tugs Morning", "20 Back"];
    assert_eq!(data(&built), wanted);
    assert_eq!(texts(only(&built.tree, "THead"), "TH"), ["Morning", "Evening"]);
    assert_eq!(built.codes(), [""; 0]);
}

#[test]
fn a_header_across_the_table_ends_the_one_before() {
    let found = associations(&tagged(&html(&NAMED.replace("headers=", "title="))));
    let of = |cell: &str| found.iter().find(|(text, _)| text == cell).unwrap().1.join(" ");
    assert_eq!([of("Tugs"), of("Back"), of("8")], ["Morning Evening", "Tugs", "Back Tugs Morning"]);
}

#[test]
fn aria_roles_make_headers() {
    let rows = "<tr><td><td role=columnheader>Fee<tr><td role=rowheader>Pier<td role=rowheader>East\
        <tr><td role=cell>1<td>2";
    let built = tagged(&html(rows));
    let scopes: Vec<_> = built.tree.find_all("TH").iter().filter_map(|it| attribute(it, "Scope")).collect();
    assert_eq!(texts(&built.tree, "TH"), ["Fee", "Pier", "East"]);
    assert_eq!(scopes, ["Column", "Row", "Row"]);
}

#[test]
fn a_data_cell_that_is_named_is_tagged_as_a_header() {
    assert_eq!(data(&tagged(&html(NAMES_DATA))), ["1 Pier", "2", "3"]);
}

#[test]
fn an_unknown_id_is_reported_once_at_its_cell() {
    let built = tagged(&html("<tr><th id=a>Fee<th>Tax\n<tr><td headers='a b'>1<td headers=b>2"));
    assert_eq!(data(&built), ["1 Fee", "2 Tax"]);
    assert_eq!(built.codes(), ["unknown-header"]);
    assert_eq!(built.diagnostics[0].location.to_string(), "test.html:2:5");
}

#[test]
fn the_header_of_a_row_group_heads_only_its_own_rows() {
    let built = tagged(&html(ROW_GROUPS));
    assert_eq!(data(&built), ["4 Inner North Fee", "9 Outer South Fee", "2 Buoy Fee"]);
    assert_eq!(built.tree.find_all("TBody").len(), 3);
    let in_one = tagged(&html(&ROW_GROUPS.replacen("</tbody><tbody>", "", 1)));
    assert_eq!(data(&in_one), data(&built));
}

#[test]
fn a_span_ends_with_its_row_group() {
    let built = tagged(&html("<tbody><tr><th rowspan=0>Pier<td>1<tr><td>2<tbody><tr><th>Quay<td>3"));
    assert_eq!(data(&built), ["1 Pier", "2 Pier", "3 Quay"]);
}

#[test]
fn the_header_of_a_column_group_heads_all_its_columns() {
    let wanted = ["1 Dock Spring", "2 Dock Spring", "3 Dock Neap", "4 Dock Neap"];
    assert_eq!(data(&tagged(&html(COLUMN_GROUPS))), wanted);
    let ungrouped = "<tr><th colspan=2 scope=colgroup>Spring<th scope=colgroup>Neap<tr><td>1<td>2<td>3";
    assert_eq!(data(&tagged(&html(ungrouped))), ["1 Spring", "2 Spring", "3 Neap"]);
}

#[test]
fn a_header_beside_blank_cells_heads_its_row() {
    let built = tagged(&html("<tr><th>Pier<th>Fee<tr><th>East<td><tr><th>West<td>1"));
    let scopes: Vec<_> = built.tree.find_all("TH").iter().filter_map(|it| attribute(it, "Scope")).collect();
    assert_eq!(scopes, ["Column", "Column", "Row", "Row"]);
    assert!(associations(&built).iter().all(|(_, headers)| headers.is_empty()), "Scope says enough");
}

fn pandoc() -> Document {
    let none = json!(["", [], []]);
    let row = |texts: &[&str]| {
        let cell = |text: &&str| {
            let body = json!([{ "t": "Plain", "c": [{ "t": "Str", "c": text }] }]);
            let pairs = if *text == "6" { json!([["headers", "Fee"]]) } else { json!([]) };
            json!([[text, [], pairs], { "t": "AlignDefault" }, 1, 3 - texts.len(), body])
        };
        json!([none, texts.iter().map(cell).collect::<Vec<Value>>()])
    };
    let bodies = json!([
        [none, 0, [row(&["North"])], [row(&["1", "2"])]],
        [none, 1, [], [row(&["Outer", "3"]), row(&["Buoy", "6"])]],
        [none, 1, [row(&["Crane", "Hire"])], [row(&["Small", "4"])]],
    ]);
    let column = json!([{ "t": "AlignDefault" }, { "t": "ColWidthDefault" }]);
    let table =
        json!([none, [null, []], [column, column], [none, [row(&["Berth", "Fee"])]], bodies, [none, []]]);
    let document =
        json!({ "pandoc-api-version": [1, 23], "meta": {}, "blocks": [{ "t": "Table", "c": table }] });
    parse("test.json", &document.to_string())
}

#[test]
fn each_of_pandocs_bodies_keeps_its_head_and_its_row_headers() {
    assert_eq!(
        data(&tagged(&pandoc())),
        ["1 North Berth", "2 North Fee", "3 Outer Fee", "6 Fee", "4 Small Hire"]
    );
}

#[test]
fn json_says_all_that_html_does() {
    for rows in [LEVELS, NAMED, ROW_GROUPS, COLUMN_GROUPS, NAMES_DATA] {
        let again = parse("test.json", &serde_json::to_string(&html(rows)).unwrap());
        assert_eq!(associations(&tagged(&again)), associations(&tagged(&html(rows))));
    }
}

#[test]
fn faults_in_json_are_reported_at_their_paths() {
    let built = tagged(&crate::support::json(json!([{
        "type": "table", "head": [["Fee"]], "row-groups": [{ "rows": 2 }],
        "body": [[{ "body": "1", "headers": ["tax"] }]],
    }])));
    let mut found: Vec<_> =
        built.diagnostics.iter().map(|it| (it.code, it.location.path().unwrap())).collect();
    found.sort_unstable();
    assert_eq!(found, [("bad-attribute", "$.body[0]"), ("unknown-header", "$.body[0].body[0][0]")]);
}

/// A cell of a made-up table: its first column and row, how many of each it covers, and its `scope`.
#[derive(Clone, Copy)]
struct Placed {
    start: [usize; 2],
    span: [usize; 2],
    scope: Option<&'static str>,
}

const SIDE: usize = 6;

/// The cells, and the index of the one at each row and column.
fn random_table(random: &mut Random) -> (Vec<Placed>, [[usize; SIDE]; SIDE]) {
    let (mut cells, mut slots) = (Vec::new(), [[usize::MAX; SIDE]; SIDE]);
    for (y, x) in (0..SIDE * SIDE).map(|index| (index / SIDE, index % SIDE)) {
        let free = slots[y][x..].iter().take_while(|&&slot| slot == usize::MAX).count();
        if free > 0 {
            // Each row has a cell of its own in the last column, and the first is a wide header.
            let width = if cells.is_empty() { 2 } else { random.pick(&[1, 1, 2]).min(free) };
            let height = if x + width == SIDE { 1 } else { random.pick(&[1, 1, 2]).min(SIDE - y) };
            let scope =
                random.pick(&[None, None, Some("row"), Some("col")]).or(cells.is_empty().then_some("row"));
            for row in &mut slots[y..y + height] {
                row[x..x + width].fill(cells.len());
            }
            cells.push(Placed { start: [x, y], span: [width, height], scope });
        }
    }
    (cells, slots)
}

/// The HTML standard's scan from one cell to the left and to the top, step by step.
fn scanned(cells: &[Placed], slots: &[[usize; SIDE]; SIDE], principal: Placed) -> Vec<String> {
    let mut found = std::collections::BTreeSet::new();
    for (along, across, scope) in [(0, 1, "row"), (1, 0, "col")] {
        let breadth = |cell: Placed| (cell.start[across], cell.span[across]);
        for line in principal.start[across]..principal.start[across] + principal.span[across] {
            let (mut opaque, mut block) =
                (Vec::new(), Vec::from_iter(principal.scope.map(|_| breadth(principal))));
            for step in (0..principal.start[along]).rev() {
                let (x, y) = if along == 0 { (step, line) } else { (line, step) };
                let index = slots[y][x];
                match cells[index].scope {
                    Some(_) => block.push(breadth(cells[index])),
                    None => opaque.append(&mut block),
                }
                if cells[index].scope == Some(scope) && !opaque.contains(&breadth(cells[index])) {
                    found.insert(index.to_string());
                }
            }
        }
    }
    found.into_iter().collect()
}

#[test]
fn random_tables_have_the_headers_that_the_html_standard_gives() {
    for seed in 0..60 {
        let (cells, slots) = random_table(&mut Random::new(seed));
        let tag = |(index, cell): (usize, &Placed)| {
            let is_first = index == 0 || cells[index - 1].start[1] < cell.start[1];
            let name = cell.scope.map_or("td".into(), |scope| format!("th scope={scope}"));
            let [columns, rows] = cell.span;
            format!("{}<{name} colspan={columns} rowspan={rows}>{index}", if is_first { "<tr>" } else { "" })
        };
        let rows: String = cells.iter().enumerate().map(tag).collect();
        let found = associations(&tagged(&html(&rows)));
        assert_eq!(found.len(), cells.len());
        for ((text, mut headers), &cell) in found.into_iter().zip(&cells) {
            headers.sort();
            assert_eq!(headers, scanned(&cells, &slots, cell), "cell {text} of {rows}");
        }
    }
}

#[test]
fn all_are_valid() {
    let tables =
        [LEVELS, NAMED, ROW_GROUPS, COLUMN_GROUPS, NAMES_DATA, "<tbody><tr><th>A<td>1<tbody><tr><td>2"];
    let all = html(&tables.join("</table><table>"));
    assert_all_valid([all, pandoc()].map(|document| (document, Options::new())));
}
