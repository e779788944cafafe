//! The widths of columns, and where tables are cut into pages.

use reglet::Options;
use serde_json::json;

use crate::support::{Built, Random, build, json, markdown, parse, prose, styled};

fn html(body: &str) -> Built {
    build(
        &parse("test.html", &format!("<!doctype html><html lang=en><title>T</title>{body}")),
        &Options::new(),
    )
}

fn has_line(built: &Built, text: &str) -> bool {
    (0..built.pages.len()).flat_map(|page| built.lines(page)).any(|line| line.text.contains(text))
}

/// A line of a cell, and what a row has besides its lines: padding and a rule.
const LINE: f64 = 11.0 * 0.92 * 1.3;
const AROUND: f64 = 11.0 * 0.92 * 0.44 + 0.3;

#[test]
fn no_page_of_a_long_table_but_the_last_ends_more_than_a_row_early() {
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let lines: Vec<u64> =
            (0..random.within(60..260)).map(|_| random.pick(&[1, 1, 1, 1, 2, 2, 3])).collect();
        let row = |(index, &count): (usize, &u64)| {
            format!("| r{index}. | a{} |\n", "<br>b".repeat(count as usize - 1))
        };
        let rows: String = lines.iter().enumerate().map(row).collect();
        let built = build(
            &markdown(&format!("{}\n\n| Day | Log |\n|-|-|\n{rows}", prose(seed, 60))),
            &Options::new(),
        );
        // The text block of A4 has 48 lines of 14.3pt, below a margin of 25mm.
        let foot = 70.87 + 48.0 * 14.3;
        let pages: Vec<usize> = (0..lines.len()).map(|index| built.find(&format!("r{index}.")).0).collect();
        for next in (1..lines.len() - 1).filter(|&index| pages[index] > pages[index - 1]) {
            let end = built.lines(pages[next - 1]).last().unwrap().y + 0.3 * LINE + AROUND / 2.0;
            let two_rows = (lines[next] + lines[next + 1]) as f64 * LINE + 2.0 * AROUND;
            assert!(end + two_rows > foot - 1.0, "seed {seed}: page {} ends at {end}", pages[next]);
        }
        assert!(built.pages.len() > 1);
    }
}

#[test]
fn pages_of_code_and_of_figures_leave_their_spare_room_to_the_last() {
    let code: String = (0..150).map(|line| format!("line{line}.\n")).collect();
    let built = build(&markdown(&format!("```\n{code}```")), &Options::new());
    // 686.4pt hold 57 lines of 11.84pt, also below the padding on the first page.
    assert_eq!([56, 57, 113, 114].map(|line| built.find(&format!("line{line}.")).0), [0, 1, 1, 2]);

    let svg = "data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20width='90'%20height='90'/%3E";
    let figure =
        |number: usize| format!("![A box]({svg} \"Box{number}.\"){{placement=here height=170pt}}\n\n");
    let built = build(&markdown(&(0..7).map(figure).collect::<String>()), &Options::new());
    assert_eq!(
        [0, 1, 2, 3, 4, 5, 6].map(|number| built.find(&format!("Box{number}.")).0),
        [0, 0, 0, 1, 1, 1, 2]
    );
}

#[test]
fn a_column_grows_to_hold_its_numbers() {
    let amounts = ["-9,876,543.21", "9 876 543,21 €"];
    let body = amounts.map(|amount| json!([{ "body": "Boat" }, { "body": amount }]));
    let head = json!([[{ "body": "Item" }, { "body": "Sum" }]]);
    let table =
        json!([{ "type": "table", "columns": [{}, { "width": "12mm" }], "head": head, "body": body }]);
    let built = build(&json(table), &Options::new());
    assert!(amounts.iter().all(|amount| has_line(&built, amount)) && built.codes().is_empty());
}

#[test]
fn a_column_grows_to_hold_its_words_with_room_from_a_wider_one() {
    let built = html(
        "<table><col style='width:5%'><col style='width:95%'><tr><th>Recommended?<th>Name<tr><td>Y<td>Oar</table>",
    );
    assert!(has_line(&built, "Recommended?") && built.codes().is_empty());
}

#[test]
fn a_number_that_nothing_can_make_room_for_is_reported() {
    let number = "1,234,567,890,123.45";
    let source = format!("|a|b|c|d|\n|-|-|-|-|\n|{number}|{number}|{number}|{number}|");
    let built = build(&markdown(&source), &styled("[page]\npaper = '200pt x 300pt'\nmargin = '20pt'"));
    assert_eq!(built.codes(), ["wide-table"]);
    // With a little more room, scaling is enough.
    let built = build(&markdown(&source), &styled("[page]\npaper = '320pt x 300pt'\nmargin = '20pt'"));
    assert_eq!((built.find(number).1.text.matches(number).count(), built.codes()), (4, vec![]));
}

#[test]
fn short_cells_keep_their_width_beside_a_very_wide_one() {
    let built = html(&format!("<table><tr><th>Log<th>Rise<tr><td>{}<td>3.5 m or so</table>", prose(1, 3000)));
    assert!(has_line(&built, "3.5 m or so"));
}

#[test]
fn pages_end_between_the_rows_beside_a_long_span() {
    for filler in 0..3 {
        let span = |row: usize| if row == 0 { "<th rowspan=60 scope=row>East" } else { "" };
        let rows: String =
            (0..60).map(|row| format!("<tr>{}<td>top{row}.<br>low{row}.", span(row))).collect();
        let built = html(&format!("{}<table><tr><th>Side<th>Gate{rows}</table>", "<p>Text.".repeat(filler)));
        let page = |name: &str, row: usize| built.find(&format!("{name}{row}.")).0;
        assert!(page("top", 59) > 0 && (0..60).all(|row| page("top", row) == page("low", row)));
    }
}

#[test]
fn a_heading_in_a_row_that_is_cut_stays_with_its_text() {
    let mut pages = Vec::new();
    for lines in 42..52 {
        let cell = format!("{}<h1>Next</h1><p>Opening {}", "<p>Line.".repeat(lines * 3 / 4), prose(2, 400));
        let built =
            html(&format!("<table><tr><th>Log<th>More<tr><td>{cell}<td>{}</table>", "x<br>".repeat(70)));
        assert_eq!(built.find("Next").0, built.find("Opening").0, "{lines} lines");
        pages.push(built.find("Next").0);
    }
    assert!(pages.contains(&0) && pages.contains(&1), "{pages:?}");
}
