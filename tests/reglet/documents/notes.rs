//! Footnotes.

use super::*;
use crate::support::prose;

const SIMPLE: &str = "Tides vary.[^t] More.\n\nNext.\n\n[^t]: Twice daily.";
const EVERYWHERE: &str = "# Head[^h]\n\n- item[^i]\n\n| Top[^a] |\n|-|\n| cell[^b] |\n\nTable: Caption[^c]\n\n\
    [^h]: In a heading.\n\n[^i]: In a list.\n\n[^a]: In a header.\n\n[^b]: In a cell.\n\n[^c]: In a caption.";
const REPEATED: &str = "One[^r] and two[^r].\n\n[^r]: Shared.\n\n    - with a list";

fn long() -> String {
    format!("{}Called[^l] here.\n\n{}[^l]: {}", filler(30), filler(30), prose(4, 900))
}

pub fn samples() -> Vec<String> {
    vec![EVERYWHERE.into(), SIMPLE.into(), REPEATED.into(), long()]
}

#[test]
fn a_note_is_read_after_its_paragraph_and_links_both_ways() {
    let built = set(SIMPLE);
    let note = only(&built.tree, "Note");
    assert_eq!(built.tree.reading_text(), "Tides vary.1 More.\n1 Twice daily.\nNext.");
    assert!(note.id.is_some());
    assert_eq!((target_pages(&built.tree).len(), target_pages(note).len()), (2, 1));
    assert!(built.find("Twice").1.y > BOTTOM - 25.0);
}

#[test]
fn in_ua_2_a_note_and_its_mark_refer_to_each_other() {
    let built = set_ua2(SIMPLE);
    assert_eq!(only(&built.tree, "FENote").refs, ["footnotemark"]);
    assert_eq!(only(&built.tree, "footnotemark").refs, ["footnote"]);
}

#[test]
fn a_long_note_starts_on_the_page_of_its_mark_and_splits() {
    let built = set(&long());
    let note = only(&built.tree, "Note");
    assert!(note.pages().len() > 1);
    assert_eq!(note.pages().first(), Some(&built.find("Called").0));
    assert!(note.text().trim().ends_with(&prose(4, 900)));
    assert_within_margins(&built);
}

#[test]
fn notes_work_in_headings_lists_tables_and_captions() {
    let built = set(EVERYWHERE);
    let places = ["heading", "list", "caption", "header", "cell"];
    let tops = places.map(|place| built.find(&format!("In a {place}.")).1.y);
    assert!(tops.is_sorted() && tops[0] > BOTTOM - 80.0, "{tops:?}");
    assert_eq!(texts(&built.tree, "footnotelabel"), ["1", "2", "3", "4", "5"]);
    assert!(only(&built.tree, "H1").find_all("Note").is_empty());
}

#[test]
fn a_note_in_a_long_table_is_on_the_page_of_its_row() {
    let rows = "| row |\n".repeat(50);
    let built = set(&format!("| Top[^a] |\n|-|\n{rows}| marked[^b] |\n{rows}\n[^a]: Early.\n\n[^b]: Late."));
    assert_eq!([built.find("Early").0, built.find("Late").0], [0, built.find("marked").0]);
    assert_eq!(built.tree.find_all("Note").iter().map(|note| note.pages().len()).collect::<Vec<_>>(), [1, 1]);
}

#[test]
fn a_note_that_is_called_twice_is_set_once() {
    let built = set(REPEATED);
    assert_eq!(texts(&built.tree, "footnotemark"), ["1", "1"]);
    assert_eq!(only(&built.tree, "Note").find_all("LI").len(), 1);
}

#[test]
fn two_marks_in_a_row_do_not_look_like_one_number() {
    let built = set("Both[^a][^b] and one[^c]\n\n[^a]: A\n\n[^b]: B\n\n[^c]: C");
    assert_eq!(artifacts(&built, 0), [",", "1"]);
}

#[test]
fn the_contents_do_not_repeat_the_note_of_a_heading() {
    let built = set(&format!("[TOC]\n\n{EVERYWHERE}"));
    assert_eq!(built.tree.find_all("Note").len(), 5);
    assert!(only(&built.tree, "TOC").find_all("footnotemark").is_empty());
}
