//! Glyphs, their text, and the widths at cuts.

use reglet_fonts::{EM, Request, Shaper, Word};

use crate::{BUILT_IN, SYSTEM, family, language, random_words, runs, shaper};

fn pieces<'a>(text: &'a str, word: &Word) -> Vec<&'a str> {
    word.glyphs.iter().map(|glyph| &text[glyph.start as usize..glyph.end as usize]).collect()
}

fn assert_sound(shaper: &Shaper, text: &str) {
    let word = shaper.shape(text);
    assert_eq!(pieces(text, &word).concat(), text);
    assert!(word.glyphs.iter().all(|glyph| glyph.id != 0));
    let cuts = shaper.cuts(text, &word, true);
    assert!(cuts.is_sorted_by(|a, b| a.at < b.at));
    for cut in cuts {
        let (prefix, suffix) = text.split_at(cut.at as usize);
        assert!(!prefix.is_empty() && !suffix.is_empty());
        let first =
            if cut.kind.adds_hyphen() { shaper.shape_hyphenated(prefix) } else { shaper.shape(prefix) };
        assert_eq!(pieces(prefix, &first).concat(), prefix);
        assert_eq!(cut.x + cut.pre, first.width, "{prefix:?} {suffix:?}");
        assert_eq!(word.width - cut.x + cut.post, shaper.shape(suffix).width, "{prefix:?} {suffix:?}");
    }
}

#[test]
fn ligatures_carry_their_letters_and_obey_features() {
    let set =
        |request: Request| pieces("office", &shaper(&BUILT_IN.stack(&request), "a", false).shape("office"));
    assert_eq!(set(language("en")), ["o", "ffi", "c", "e"]);
    assert_eq!(set(Request { features: "kern, -liga".into(), ..language("en") }).len(), 6);
    assert_eq!(set(Request { code: true, ..language("en") }).len(), 6);
}

#[test]
fn bad_features_are_reported_and_the_rest_applied() {
    let stack = BUILT_IN.stack(&Request { features: "small-caps, smcp, ss01=x".into(), ..language("en") });
    assert_eq!(stack.problems().len(), 2);
    assert_ne!(Some(shaper(&stack, "a", false).shape("a").glyphs[0].id), stack.primary().glyph('a'));
}

#[test]
fn words_set_from_pairs_equal_those_shaped_in_full() {
    let words = random_words("aefffiijltkhsQuTVAWy.,-’“—?)/1éß", 1200);
    for name in ["serif", "monospace", "New Computer Modern", "Noto Sans"] {
        for (lang, italic, features) in
            [("en", false, ""), ("tr", true, "dlig, onum"), ("ro", false, "frac, -kern")]
        {
            let request = Request { lang: lang.into(), italic, features: features.into(), ..family(name) };
            let shaper = shaper(&SYSTEM.stack(&request), "a", false);
            for text in &words {
                let (quick, full) = (shaper.shape(text), shaper.shape_in_full(text));
                assert_eq!((&quick.glyphs, quick.width), (&full.glyphs, full.width), "{name} {text}");
            }
        }
    }
}

#[test]
fn any_text_is_covered_exactly_and_cuts_are_exact() {
    for (alphabet, rtl) in [
        ("aeoffilnrstVA-—\u{AD}", false),
        ("afi\u{301}\u{323}\u{200D}\u{200B}\u{200E}\u{FE0F}\u{A0}\u{2011}\u{2009}\t\0 😀👩\u{E123}", false),
        ("بتلاهم\u{64E}\u{651}\u{200C}\u{AD}،-(", true),
        ("שבאל\u{5B8}\u{5BC}־", true),
        ("कतसरथ\u{93F}\u{94D}\u{93E}\u{902}।", false),
        ("นดทำ\u{E49}าเกร", false),
        ("東京タワー、。「」っ한", false),
    ] {
        let stack = SYSTEM.stack(&language("en"));
        for text in random_words(alphabet, 150) {
            let runs = runs(&stack, &text, rtl);
            assert_eq!(runs.iter().map(|(text, _)| *text).collect::<String>(), text);
            for (run, shaper) in runs.into_iter().filter_map(|(run, shaper)| Some((run, shaper?))) {
                for word in run.split(' ') {
                    assert_sound(&shaper, word);
                }
            }
        }
    }
}

#[test]
fn cuts_are_exact_in_ligatures_and_in_long_words() {
    let shaper = shaper(&BUILT_IN.stack(&language("en")), "a", false);
    // Enough words to bring the table of pairs into use.
    for text in random_words("aeiorstvwyTV-", 1000).iter() {
        assert_sound(&shaper, text);
    }
    for text in ["shuffling", "“official,”", "Wavering", &"difficulty—AV-".repeat(20)] {
        assert!(!shaper.cuts(text, &shaper.shape(text), true).is_empty());
        assert_sound(&shaper, text);
    }
}

#[test]
fn an_added_hyphen_has_no_text_unless_it_is_a_soft_hyphen() {
    let shaper = shaper(&BUILT_IN.stack(&language("en")), "a", false);
    for (prefix, text) in [("con", ""), ("off", ""), ("con\u{AD}", "\u{AD}"), ("\u{200D}", "")] {
        let word = shaper.shape_hyphenated(prefix);
        let (hyphen, rest) = word.glyphs.split_last().unwrap();
        assert!(hyphen.added_hyphen && rest.iter().all(|glyph| !glyph.added_hyphen));
        assert_eq!((Some(hyphen.id), pieces(prefix, &word)[rest.len()]), (shaper.font().glyph('-'), text));
    }
}

#[test]
fn right_to_left_glyphs_are_in_logical_order() {
    let word = shaper(&BUILT_IN.stack(&language("he")), "ספר", true).shape("ספר").into_owned();
    assert_eq!(pieces("ספר", &word), ["ס", "פ", "ר"]);
    assert!(word.glyphs.is_sorted_by(|a, b| a.x > b.x));
}

#[test]
fn special_spaces_work_in_a_font_that_has_only_the_plain_one() {
    let mut book = reglet_fonts::FontBook::new(false);
    book.add_bytes("fixture", include_bytes!("../fixtures/collection.ttc").to_vec()).unwrap();
    let shaper = shaper(&book.stack(&family("Test First")), "a\u{A0}b\u{2009}a\u{202F}\u{2060}", false);
    for (space, width) in [("\u{A0}", EM / 2), ("\u{2003}", EM), ("\u{202F}", EM / 4), ("\u{2060}", 0)] {
        assert_eq!(shaper.shape(space).width, width);
        assert_sound(&shaper, space);
    }
}

#[test]
fn the_width_of_a_huge_word_saturates() {
    let text = "m".repeat(100_000);
    assert_eq!(shaper(&BUILT_IN.stack(&language("en")), &text, false).shape(&text).width, i32::MAX);
}

#[test]
fn threads_share_one_copy_of_each_common_word() {
    let shaper = shaper(&BUILT_IN.stack(&language("nl")), "a", false);
    let words = random_words("abcdef", 2000);
    // The table grows once, and starts afresh then.
    for text in &words {
        shaper.shape(text);
    }
    let words = &words[..600];
    let addresses = || words.iter().map(|text| shaper.shape(text).glyphs.as_ptr().addr()).collect::<Vec<_>>();
    std::thread::scope(|scope| {
        let other = scope.spawn(addresses);
        assert_eq!(addresses(), other.join().unwrap());
    });
}

#[test]
fn a_full_cache_is_replaced_but_its_fonts_are_kept() {
    let book = reglet_fonts::FontBook::new(false);
    let first = book.stack(&language("en"));
    assert!(std::sync::Arc::ptr_eq(&first, &book.stack(&language("en"))));
    // Latin words are set from pairs, and only the common ones are kept.
    let shaper = shaper(&first, "α", false);
    assert!((0..100_000).any(|n| matches!(shaper.shape(&format!("α{n:060}")), std::borrow::Cow::Owned(_))));
    let second = book.stack(&language("en"));
    assert!(!std::sync::Arc::ptr_eq(&first, &second));
    assert_eq!(first.primary(), second.primary());
}

#[test]
fn an_endless_conjunct_is_still_shaped() {
    let text = "क्".repeat(400);
    let shaper = shaper(&SYSTEM.stack(&language("hi")), &text, false);
    let word = shaper.shape(&text);
    assert_eq!(pieces(&text, &word).concat(), text);
    assert_eq!(pieces(&text, &word)[0], "क्", "the first half form");
}

#[test]
fn ideographs_set_from_their_table_equal_those_shaped_in_full() {
    let words = random_words("直骨海角天地のっとうトィノー、。，「」（）“…—！", 1500);
    for (name, lang) in
        [("Noto Serif CJK SC", "zh"), ("Noto Sans CJK JP", "ja"), ("Noto Sans CJK JP", "zh-Hant")]
    {
        let shaper = shaper(&SYSTEM.stack(&Request { lang: lang.into(), ..family(name) }), "海", false);
        for text in &words {
            let (quick, full) = (shaper.shape(text), shaper.shape_in_full(text));
            assert_eq!((&quick.glyphs, quick.width), (&full.glyphs, full.width), "{name} {text}");
            assert_eq!(shaper.cuts(text, &quick, false), shaper.cuts(text, &full, false), "{name} {text}");
        }
    }
}
