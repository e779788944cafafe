//! Page breaking and columns, as they come out on the page.

use reglet::{Document, Options};
use reglet_audit::inspect::Line;

use crate::support::{Built, ENGINE, assert_all_valid, build, markdown, prose, styled};

const LINE: f64 = 11.0 * 1.3;
const MARGIN: f64 = 30.0;

/// Pages of 16 lines, 260 pt wide.
fn small(more: &str) -> Options {
    styled(&format!("[page]\npaper = '320pt x 290pt'\nmargin = '30pt'\n{more}"))
}

/// Pages of 34 lines, 315 pt wide.
fn book(more: &str) -> Options {
    styled(&format!("[page]\npaper = '375pt x 550pt'\nmargin = '30pt'\n{more}"))
}

fn paragraphs(count: u64) -> String {
    (0..count).map(|seed| prose(seed, 25 + (seed as usize * 37) % 60) + "\n\n").collect()
}

fn filler(lines: usize) -> String {
    (0..lines).map(|line| format!("Filler {line}.\n\n")).collect()
}

fn is_indented(line: &Line) -> bool {
    line.left > MARGIN + 10.0
}

/// The pages but the last that are short, and those that start with a widow or end with an orphan.
fn faults(built: &Built) -> (usize, usize) {
    let pages: Vec<Vec<Line>> = (0..built.pages.len()).map(|page| built.lines(page)).collect();
    let short = pages.windows(2).filter(|pair| pair[0].len() < 34).count();
    let is_stranded = |pair: &&[Vec<Line>]| {
        let goes_on = !is_indented(&pair[1][0]);
        goes_on && (pair[1].get(1).is_none_or(is_indented) || is_indented(pair[0].last().unwrap()))
    };
    (short, pages.windows(2).filter(is_stranded).count())
}

#[test]
fn optimal_pages_are_level_with_no_widows_where_first_fit_must_choose() {
    let document = markdown(&paragraphs(150));
    assert_eq!(faults(&build(&document, &book(""))), (0, 0));
    let (short, stranded) = faults(&build(&document, &book("breaking = 'first-fit'")));
    assert!(short > 0 && stranded == 0);
    let lenient = book("breaking = 'first-fit'\n[galley]\nclub-penalties = [150]\nwidow-penalties = [150]");
    let (short, stranded) = faults(&build(&document, &lenient));
    assert!(short == 0 && stranded > 0);
}

#[test]
fn prose_stays_on_its_grid_also_between_headings() {
    let source: String = (0..12)
        .map(|number| format!("{} Heading\n\n{}", ["#", "##"][number % 2], paragraphs(2 + number as u64 % 3)))
        .collect();
    let built = build(&markdown(&source), &small(""));
    let first = build(&markdown("Text."), &small("")).lines(0)[0].y;
    for line in
        (0..built.pages.len()).flat_map(|page| built.lines(page)).filter(|line| line.text != "Heading")
    {
        let lines = (line.y - first) / LINE;
        assert!((lines - lines.round()).abs() < 0.01, "{line:?} is off the grid");
    }
}

#[test]
fn a_heading_swept_across_the_page_end_keeps_two_lines_with_it() {
    for (lines, breaking) in (6..20).flat_map(|lines| [(lines, "optimal"), (lines, "first-fit")]) {
        let source = format!("{}## Next\n\n### Inner\n\nOpening {}", filler(lines), prose(1, 60));
        let built = build(&markdown(&source), &small(&format!("breaking = '{breaking}'")));
        let (page, opening) = built.find("Opening");
        assert_eq!((built.find("Next").0, built.find("Inner").0), (page, page), "{lines} lines");
        assert!(built.lines(page).iter().any(|line| line.y > opening.y), "{lines} lines");
    }
}

#[test]
fn notes_swept_across_the_page_end_start_on_the_page_of_their_marks() {
    for (lines, breaking) in (0..20).flat_map(|lines| [(lines, "optimal"), (lines, "first-fit")]) {
        let (first, second) = (prose(1, 50), prose(2, 80));
        let source = format!(
            "{}# Next\n\nOne[^a]\n\nTwo[^b]\n\n{}[^a]: Alpha {first}\n\n[^b]: Beta {second}",
            filler(lines),
            filler(9)
        );
        let built = build(&markdown(&source), &small(&format!("breaking = '{breaking}'")));
        assert_eq!(built.find("Next").0, built.find("One").0, "{lines} lines");
        for (mark, note) in [("One", "Alpha"), ("Two", "Beta")] {
            let (mark, note) = (built.find(mark), built.find(note));
            assert!(mark.0 == note.0 && mark.1.y < note.1.y, "{lines} lines");
        }
        assert!(built.codes().is_empty());
        assert!((0..built.pages.len()).flat_map(|page| built.lines(page)).all(|line| line.y < 260.0));
    }
}

fn float(caption: &str, height: u32) -> String {
    let svg = format!(
        "%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20width='90'%20height='{height}'%3E%3Crect%20width='90'%20height='{height}'/%3E%3C/svg%3E"
    );
    format!("![A box](data:image/svg+xml,{svg} \"{caption}\")\n\n")
}

#[test]
fn a_float_swept_across_the_page_end_moves_on_and_leaves_no_gap() {
    let mut moved = 0;
    for lines in 1..20 {
        let source = format!(
            "{}## Next\n\n{}After.\n\n{}{}",
            filler(lines),
            float("First", 90),
            float("Second", 30),
            filler(20)
        );
        let built = build(&markdown(&source), &small(""));
        let place = |text: &str| (built.find(text).0, built.find(text).1.y);
        assert!(place("Next") < place("First") && place("First") < place("Second"), "{lines} lines");
        assert!(built.lines(place("Next").0).iter().any(|line| line.y > place("Next").1), "{lines} lines");
        let text = built.tree.text();
        assert!(text.find("First") < text.find("After"));
        if place("After") < place("First") {
            moved += 1;
            assert!(built.lines(0).last().unwrap().y > 260.0 - 2.0 * LINE, "{lines} lines");
        }
    }
    assert!(moved > 2);
}

#[test]
fn what_can_never_fit_is_still_set_and_reported() {
    let source = format!("{}::: galley interline-penalty=10000\n{}\n:::\n\nEnd.", filler(3), prose(1, 400));
    let built = build(&markdown(&source), &small(""));
    assert!(built.tree.text().ends_with("End.") && built.codes().is_empty());
    let giant = build(&markdown("[A]{size=250pt}\n\nEnd."), &small(""));
    assert_eq!((giant.codes(), giant.pages.len()), (vec!["overfull-page"], 2));
}

const TWO: &str = "[page]\npaper = '460pt x 290pt'\nmargin = '30pt'\ncolumns = 2\ncolumn-gap = '20pt'\n";

/// The baselines in the left and in the right column of a page.
fn columns(built: &Built, page: usize) -> [Vec<i64>; 2] {
    [0.0..220.0, 240.0..460.0].map(|side| {
        let glyphs = built.pages[page]
            .glyphs
            .iter()
            .filter(|glyph| !glyph.artifact && glyph.size == 11.0 && side.contains(&glyph.x));
        let mut baselines: Vec<i64> = glyphs.map(|glyph| glyph.y.round() as i64).collect();
        baselines.sort_unstable();
        baselines.dedup();
        baselines
    })
}

/// The page, and the position of the first glyph with this text.
fn glyph(built: &Built, text: &str) -> (usize, f64, f64) {
    let on_page = |(page, it): (usize, &reglet_audit::inspect::Page)| {
        it.glyphs.iter().find(|glyph| glyph.text == text).map(|glyph| (page, glyph.x, glyph.y))
    };
    built.pages.iter().enumerate().find_map(on_page).unwrap()
}

#[test]
fn columns_are_full_and_the_last_are_balanced() {
    for count in 5..12 {
        let built = build(&markdown(&paragraphs(count)), &styled(TWO));
        let [left, right] = columns(&built, built.pages.len() - 1);
        assert!(left.len().abs_diff(right.len()) <= 2, "{count} paragraphs: {left:?} {right:?}");
        assert!(built.pages.len() == 1 || columns(&built, 0).iter().all(|column| column.len() >= 14));
    }
}

fn paper() -> (Document, Options) {
    let source = format!(
        "{}\n\n# Wide heading across both of the columns\n\nQ {}\n\nX[^n] {}\n\n{}[^n]: Z note.",
        prose(1, 50),
        prose(2, 60),
        prose(3, 20),
        float("Kept", 20)
    );
    (markdown(&source), styled(&format!("{TWO}[heading.1]\nspan = true").replace("290pt", "500pt")))
}

#[test]
fn a_spanning_heading_balances_what_is_above_it() {
    let (document, options) = paper();
    let built = build(&document, &options);
    let (page, heading) = built.find("Wide heading across both of the columns");
    let above = columns(&built, 0).map(|column| column.iter().filter(|&&y| (y as f64) < heading.y).count());
    assert!(page == 0 && heading.right > 240.0 && above[0].abs_diff(above[1]) <= 1 && above[1] > 0);
    assert!(glyph(&built, "Q").1 < 40.0 && glyph(&built, "Q").2 > heading.y);
}

#[test]
fn a_note_is_in_the_column_of_its_mark_and_is_read_after_its_paragraph() {
    let (document, options) = paper();
    let built = build(&document, &options);
    let (mark, note) = (glyph(&built, "X"), glyph(&built, "Z"));
    assert!(mark.0 == note.0 && (mark.1 > 230.0) == (note.1 > 230.0) && mark.2 < note.2);
    let text = built.tree.text();
    assert!(["Wide", "Q", "X", "Z", "Kept"].map(|word| text.find(word).unwrap()).is_sorted());
}

#[test]
fn a_group_can_have_columns_of_its_own() {
    let built =
        build(&markdown(&format!("Q\n\n::: {{.columns count=3}}\n{}:::\n\nZ", filler(6))), &small(""));
    let rows: Vec<String> =
        built.lines(0).iter().map(|line| line.text.replace("Filler", "").replace([' ', '.'], "")).collect();
    assert_eq!(rows, ["Q", "024", "135", "Z"]);
}

#[test]
fn the_bytes_are_the_same_on_one_thread_and_on_many() {
    let rows: String = (0..400).map(|row| format!("| {row} | {} |\n", prose(row, 5))).collect();
    let document =
        markdown(&format!("# One[^n]\n\n{}| A | B |\n|-|-|\n{rows}\n[^n]: Note.", paragraphs(120)));
    let on = |threads: usize| ENGINE.build(&document, &small("").threads(threads)).unwrap().pdf;
    let one = on(1);
    assert!(one == on(2) && one == on(7));
    assert!(
        one == reglet::Engine::new().build(&document, &small("")).unwrap().pdf,
        "a cold engine differs from a warm one"
    );
}

#[test]
fn columns_and_moved_floats_are_valid() {
    let moved = format!("{}{}{}", filler(12), float("First", 90), paragraphs(3));
    assert_all_valid([
        paper(),
        (markdown(&moved), small("")),
        (markdown(&paragraphs(10)), small("breaking = 'first-fit'")),
    ]);
}

#[test]
fn the_notes_of_columns_wait_for_the_foot_of_a_shared_page() {
    let source =
        format!("::: columns\nX[^a]\n\n{}:::\n\nAfter[^b]\n\n[^a]: Q first\n\n[^b]: Z second", filler(3));
    let built = build(&markdown(&source), &small(""));
    assert!(built.find("After").1.y < glyph(&built, "Q").2 && glyph(&built, "Q").2 < glyph(&built, "Z").2);
    assert!(glyph(&built, "Z").2 > 260.0 - LINE);
}

#[test]
fn a_right_to_left_book_has_its_inner_margin_on_the_other_side() {
    let options = small("two-sided = true\nmargin-left = '60pt'");
    let edges = |lang: &str| {
        let built = build(&markdown(&format!("---\nlang: {lang}\n---\n{}", paragraphs(8))), &options);
        [0, 1].map(|page| built.lines(page).iter().map(|line| line.left).fold(f64::MAX, f64::min).round())
    };
    assert_eq!((edges("en"), edges("he")), ([60.0, 30.0], [30.0, 60.0]));
}
