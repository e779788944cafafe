//! Random combinations of blocks, shapes, floats, notes, columns and tables, judged by the ink on their pages.
//!
//! `REGLET_SEED` and `REGLET_CASES` choose other cases. One that fails is saved in `target/tmp`.

mod generate;
mod judge;

use serde_json::json;

use crate::support::{Built, build, json, parse, prose, styled};
use generate::{AMOUNT, Case};

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn has_any(built: &Built, codes: &[&str]) -> bool {
    built.codes().iter().any(|code| codes.contains(code))
}

/// What is wrong with the pages that no warning owns up to.
fn faults(case: &Case, built: &Built) -> Vec<String> {
    let mut faults = Vec::new();
    if !has_any(built, &["overfull-line", "overfull-page"]) {
        faults.extend(judge::collisions(built));
    }
    if !has_any(built, &["cut-word", "wide-table"]) {
        faults.extend(judge::cuts(built, case.document.matches(AMOUNT).count()));
    }
    faults
}

#[test]
fn no_ink_overlaps_or_leaves_the_page_and_no_word_is_cut_without_a_warning() {
    let (first, count) = (setting("REGLET_SEED", 1), setting("REGLET_CASES", 200));
    let (mut failures, mut excused) = (Vec::new(), 0);
    for seed in first..first + count {
        let case = Case::new(seed);
        let built = build(&parse("case.json", &case.document), &styled(&case.style));
        excused += u64::from(has_any(&built, &["overfull-line", "overfull-page", "cut-word", "wide-table"]));
        if let Some(fault) = faults(&case, &built).first() {
            let path = format!("{}/ink-{seed}", env!("CARGO_TARGET_TMPDIR"));
            std::fs::write(format!("{path}.json"), &case.document).unwrap();
            std::fs::write(format!("{path}.toml"), &case.style).unwrap();
            failures.push(format!("seed {seed}: {fault}"));
        }
    }
    println!("{excused} of {count} cases have a warning that excuses them");
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(excused * 4 <= count + 3, "warnings excuse {excused} of {count} cases");
}

#[test]
fn labels_and_notes_keep_clear_of_rows_that_break() {
    let row = json!({ "type": "row", "vertical-align": "bottom", "cells": ["Low", prose(1, 900)] });
    let staggered = json!({ "type": "box", "options": { "padding": "5pt" }, "body": prose(2, 900) });
    let note =
        json!({ "type": "footnote", "body": [{ "type": "row", "cells": [prose(3, 900), [staggered]] }] });
    for block in [
        json!({ "type": "list", "name": "enumerate", "items": [{ "body": [row] }] }),
        json!({ "type": "paragraph", "content": ["Noted", note] }),
    ] {
        let built = build(&json(json!([block])), &styled(""));
        assert!(built.pages.len() > 1 && built.codes().is_empty(), "{:?}", built.codes());
        assert_eq!(judge::collisions(&built), [""; 0]);
    }
}

#[test]
fn the_judge_finds_the_faults_that_an_input_asks_for() {
    let text = |galley| json!({ "type": "paragraph", "content": "harbours", "galley": galley });
    let judged = |body| judge::collisions(&build(&json(body), &styled("")));
    assert_eq!(judged(json!([text(json!({})), text(json!({}))])), [""; 0]);
    assert!(judged(json!([text(json!({})), text(json!({ "user-vspace": "-1lh" }))]))[0].contains("overlaps"));
    assert!(judged(json!([text(json!({ "left-margin": "-90pt" }))]))[0].contains("leaves the page"));
    let picture = json!({ "type": "paragraph", "content": [generate::picture(400, 40)] });
    assert!(
        judged(json!([picture, text(json!({ "user-vspace": "-2lh", "left-margin": "50%" }))]))[0]
            .contains("picture")
    );

    let narrow = json!([{ "type": "paragraph", "content": "lengths", "galley": { "right-margin": "95%" } }]);
    let built = build(&json(narrow), &styled(""));
    assert_eq!((judge::cuts(&built, 0).is_empty(), built.codes()), (false, vec!["cut-word"]));
}
