//! Hyphenation, quotation marks and generated words by language.

use reglet::{Engine, Options};

use super::{lines, narrow, set, text, written_in};
use crate::support::{Built, build, markdown, styled};

#[test]
fn each_change_of_language_is_a_span() {
    let built = set("en", r#"Say <span lang="de">Gift</span> or <span xml:lang="fr">pain</span>."#);
    let spans: Vec<_> = built.tree.find_all("Span").iter().map(|it| (it.lang.clone(), it.text())).collect();
    assert_eq!(spans, [(Some("de".into()), "Gift".into()), (Some("fr".into()), "pain".into())]);
}

#[test]
fn a_span_is_hyphenated_by_its_own_language() {
    // French breaks before "gn", and English inside it.
    let broken = |lang| lines(&build(&markdown(&format!("[signal]{{lang={lang}}}")), &narrow(21)));
    assert_eq!(broken("en-US"), ["sig\u{ad}", "nal"]);
    assert_eq!(broken("fr"), ["si\u{ad}", "gnal"]);
    assert!(!broken("tlh").concat().contains('\u{ad}'));
}

#[test]
fn quotation_marks_follow_the_language() {
    for (lang, expected) in
        [("en", "“a ‘b’”"), ("de", "„a ‚b‘“"), ("de-CH", "«a ‹b›»"), ("ru", "«a „b“»"), ("ja", "「a 『b』」")]
    {
        assert_eq!(text(&set(lang, "\"a 'b'\"")), expected);
        assert_eq!(text(&set("en", &format!("<q lang={lang}>a <q>b</q></q>"))), expected);
    }
}

#[test]
fn spaced_punctuation_stays_with_its_word() {
    for (lang, sentence) in [("fr", "Il dit : « oui » ; et toi ? non ! "), ("hi", "यह घर है । ")]
    {
        for measure in [80, 95, 110] {
            let source = sentence.repeat(8);
            let built = build(&written_in(lang, &source), &narrow(measure));
            assert_eq!(text(&built), source.trim_end());
            for line in lines(&built) {
                assert!(!line.starts_with([':', '»', ';', '?', '!', '।']) && !line.ends_with("« "), "{line}");
            }
        }
    }
}

#[test]
fn generated_words_follow_the_language_or_the_style() {
    let source = "# A\n\n| a |\n|-|\n| 1 |\n\nTable: b\n\n::: figure c\nd\n:::";
    let own = styled("version = 1\n[words]\ncontents = 'Inside'\ntable = 'Tab'\nfigure = 'Plate'");
    for (lang, options, words) in [
        ("en", Options::new(), ["Contents", "Table", "Figure"]),
        ("de", Options::new(), ["Inhaltsverzeichnis", "Tabelle", "Abbildung"]),
        ("ja", Options::new(), ["目次", "表", "図"]),
        ("de", own, ["Inside", "Tab", "Plate"]),
    ] {
        let found = text(&build(&written_in(&format!("{lang}\ntoc: true"), source), &options));
        assert!(words.iter().all(|word| found.contains(word)), "{found}");
    }
}

#[test]
fn added_patterns_hyphenate_their_language() {
    let engine = Engine::builder().patterns("ro", r"\patterns{g1n}").build().unwrap();
    let built = Built::from(engine.build(&written_in("ro", "signal"), &narrow(21).strict(true)).unwrap());
    assert_eq!(lines(&built), ["sig\u{ad}", "nal"]);
    let refused = Engine::builder().patterns("ro", "a1\nb22").build().unwrap_err().to_string();
    assert!(refused.contains("`ro`") && refused.contains("line 2"), "{refused}");
}

#[cfg(not(feature = "all-patterns"))]
#[test]
fn patterns_that_the_build_leaves_out_are_reported_once() {
    let built = set("en", "One.\n\n[Toate *ființele*]{lang=ro} [umane]{lang=ro-MD}");
    assert_eq!(built.codes(), ["missing-patterns"]);
    assert_eq!(built.diagnostics[0].location.line(), Some(6));
    let unhyphenated = styled("version = 1\n[font]\nhyphenate = false");
    assert_eq!(build(&written_in("ro", "Toate ființele"), &unhyphenated).codes(), [""; 0]);
}
