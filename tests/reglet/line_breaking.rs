//! The line breaker against answers from e-TeX, and microtypography on the page.

use reglet::Options;
use reglet_audit::inspect::Glyph;
use serde_json::Value;

use crate::support::{Built, build, markdown, prose, styled};
use crate::tex_cases::answer;

#[test]
fn breaks_glue_and_penalties_equal_those_of_e_tex() {
    let cases = include_str!("../../fixtures/tex-line-breaks.jsonl");
    assert!(cases.lines().count() >= 40);
    for case in cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let (ours, tex, id) = (answer(&case).unwrap(), &case["expect"], &case["id"]);
        assert_eq!(ours["breaks"], tex["breaks"], "case {id}");
        assert_eq!(ours["penalties"], tex["penalties"], "case {id}");
        for (ours, tex) in
            ours["glue_set"].as_array().unwrap().iter().zip(tex["glue_set"].as_array().unwrap())
        {
            // TeX prints five decimals, and nothing above 20000.
            let (ratio, expected) = (ours[0].as_f64().unwrap().min(20_000.0), tex[0].as_f64().unwrap());
            assert!(
                (ratio - expected).abs() <= 1e-4 * expected.abs().max(1.0),
                "case {id}: {ours} against {tex}"
            );
            assert!(expected == 0.0 || ours[1] == tex[1], "case {id}: {ours} against {tex}");
        }
    }
}

/// The right edge of a 100 mm measure after a 20 mm margin.
const RIGHT: f64 = 120.0 * 72.0 / 25.4;

fn narrow(galley: &str) -> Options {
    styled(&format!("[page]\npaper = '140mm x 600mm'\nmargin = '20mm'\n[galley]\n{galley}"))
}

fn set(galley: &str) -> Built {
    build(&markdown(&prose(3, 700).replace(" the ", ", the ")), &narrow(galley))
}

/// The widest and the narrowest that the letter e is drawn.
fn widths_of_e(built: &Built) -> (f64, f64) {
    let widths =
        built.pages[0].glyphs.iter().filter(|glyph: &&Glyph| glyph.text == "e").map(|glyph| glyph.width);
    widths.fold((f64::MAX, 0.0), |(least, most), width| (least.min(width), most.max(width)))
}

#[test]
fn letters_expand_by_at_most_two_percent() {
    let (natural, same) = widths_of_e(&set("expansion = 0"));
    assert_eq!(natural, same);
    for galley in ["", "expansion = 200"] {
        let (least, most) = widths_of_e(&set(galley));
        assert!((0.9799..0.99).contains(&(least / natural)) && (1.01..1.0201).contains(&(most / natural)));
    }
}

#[test]
fn expansion_evens_out_the_word_spaces() {
    let spread = |built: &Built| {
        let gaps = built.pages[0].glyphs.windows(3).filter(|it| it[1].text == " " && it[0].y == it[2].y);
        gaps.map(|it| (it[2].x - it[0].x - it[0].width - 11.0 / 4.0).powi(2)).sum::<f64>()
    };
    assert!(spread(&set("")) < spread(&set("expansion = 0")) * 0.7);
}

#[test]
fn only_punctuation_hangs_into_the_margin_and_only_with_protrusion() {
    for (galley, hangs) in [("", true), ("protrusion = false", false)] {
        let lines = set(galley).lines(0);
        let (marks, letters): (Vec<_>, Vec<_>) =
            lines[..lines.len() - 1].iter().partition(|line| line.text.ends_with([',', '.', '\u{ad}']));
        assert!(marks.len() > 3 && letters.iter().all(|line| (line.right - RIGHT).abs() < 0.15));
        let expected = if hangs { 1.0..2.5 } else { -0.15..0.15 };
        assert!(marks.iter().all(|line| expected.contains(&(line.right - RIGHT))), "{galley}");
    }
}

#[test]
fn microtypography_leaves_the_tree_text_alone() {
    assert_eq!(set("").tree.text(), set("expansion = 0\nprotrusion = false").tree.text());
}

#[test]
fn a_last_line_is_seldom_one_short_word_or_part_of_one() {
    let source: String = (0..120).map(|seed| prose(seed, 24 + seed as usize % 30) + " it.\n\n").collect();
    let runts = |galley: &str| {
        let built = build(&markdown(&source), &narrow(galley));
        let lines: Vec<_> = (0..built.pages.len()).flat_map(|page| built.lines(page)).collect();
        let is_runt = |pair: &&[reglet_audit::inspect::Line]| {
            pair[1].text.ends_with(" it.") && pair[1].right - pair[1].left < 22.0 || pair[1].text == "it."
        };
        lines.windows(2).filter(is_runt).count()
    };
    let (with, without) = (runts(""), runts("runt-penalty = 0"));
    assert!(without >= 8 && with * 4 <= without, "{with} runts against {without}");
}

#[test]
fn a_word_longer_than_the_line_is_cut_and_reads_whole() {
    for word in ["q".repeat(400), "x7".repeat(30_000)] {
        let built = build(&markdown(&format!("Before {word} after.")), &narrow(""));
        assert_eq!(built.tree.text(), format!("Before {word} after."));
        assert!(built.codes().is_empty());
        assert!(
            (0..built.pages.len()).flat_map(|page| built.lines(page)).all(|line| line.right < RIGHT + 0.5)
        );
    }
}
