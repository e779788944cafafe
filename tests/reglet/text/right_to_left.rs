//! The bidi algorithm, and blocks that run from right to left.

use reglet::{Document, Options};

use super::{glyph, set, text, written_in};
use crate::support::{Built, build, markdown};

const CENTRE: f64 = 297.6;

pub fn report() -> Document {
    written_in("he", "# כ\n\nא[^n]\n\n7. ב\n\n| ג | ד |\n|-|-|\n| ה | ו |\n\n> ז\n\n[^n]: ח")
}

#[track_caller]
fn assert_left_to_right(built: &Built, order: &str) {
    let places: Vec<f64> = order.chars().map(|c| glyph(built, &c.to_string()).x).collect();
    assert!(places.is_sorted(), "{order}: {places:?}");
}

#[test]
fn the_order_holds_across_changes_of_style() {
    for lang in ["he", "en"] {
        let built = set(lang, "ספר **ABC** חדש (7)");
        assert_eq!(text(&built), "ספר ABC חדש (7)");
        assert_left_to_right(&built, ")7(שדחABCרפס");
    }
    let inside = set("en", "Word אב **גד** 42 next");
    assert_left_to_right(&inside, "W42דגבאn");
}

#[test]
fn code_runs_left_to_right_around_its_strings() {
    let source = "city = \"חיפה\" # (12)";
    let built = set("he", &format!("```\n{source}\n```"));
    assert_eq!(text(&built).trim_end(), source);
    // The neutrals and the number after the Hebrew word take its direction, by rules W7 and N1.
    assert_left_to_right(&built, "c=12#הפיח");
    assert!(glyph(&built, "c").x < 100.0);
}

#[test]
fn lists_tables_and_notes_start_on_the_right() {
    let built = build(&report(), &Options::new());
    for letter in ["כ", "א", "ב", "ג", "ז", "ח"] {
        assert!(glyph(&built, letter).x > CENTRE, "{letter}");
    }
    for order in ["1א", "ב.7", "דג", "וה"] {
        assert_left_to_right(&built, order);
    }
    let note = glyph(&built, "ח");
    assert!(super::glyphs(&built).any(|it| it.text == "1" && (it.y - note.y).abs() < 6.0 && it.x > note.x));
}

#[test]
fn a_markdown_block_takes_the_direction_of_its_letters() {
    let built = build(&markdown("English, with שם.\n\n- אב גד x"), &Options::new());
    assert!(glyph(&built, "E").x < CENTRE && glyph(&built, "א").x > CENTRE);
    let hebrew = set("he", "Reglet א\n\nOnly English!");
    assert!(glyph(&hebrew, "R").x > CENTRE && glyph(&hebrew, "O").x < CENTRE);
    assert_left_to_right(&hebrew, "O!");
    assert!(glyph(&set("en\ndir: ltr", "אב"), "א").x < CENTRE);
}

#[test]
fn arabic_letters_join_across_a_change_of_style() {
    let widths = |source| {
        let built = set("ar", source);
        ["ب", "ه", "ع"].map(|letter| glyph(&built, letter).width)
    };
    assert_eq!(widths("ب<u>ه</u>ع"), widths("بهع"));
    assert_ne!(widths("ب ه ع"), widths("بهع"));
}
