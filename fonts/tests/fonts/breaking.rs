//! Where words may break.

use reglet_fonts::{CutKind, Request, grapheme_boundaries, may_break_between, split_long};

use crate::{BUILT_IN, language, random_words, shaper};

fn sign(kind: CutKind) -> char {
    match kind {
        CutKind::Pattern => '~',
        CutKind::SoftHyphen => '^',
        CutKind::Dash => '|',
        CutKind::Plain => '!',
        CutKind::Script => '+',
    }
}

/// Checks words in which the sign of each kind of cut marks where it should be.
fn check(request: &Request, hyphenate: bool, marked_words: &str) {
    let shaper = shaper(&BUILT_IN.stack(request), "a", false);
    for expected in marked_words.split(' ') {
        let text = expected.replace(['~', '^', '|', '!', '+'], "");
        let mut marked = text.clone();
        for cut in shaper.cuts(&text, &shaper.shape(&text), hyphenate).iter().rev() {
            marked.insert(cut.at as usize, sign(cut.kind));
        }
        assert_eq!(marked, expected, "in {}", request.lang);
    }
}

#[test]
fn english_is_hyphenated_inside_punctuation() {
    let english = language("en");
    check(
        &english,
        true,
        "“hy~phen~a~tion,” Hy~phen~a~tion win~dow—|gar~den pa~per well-|known long-|hy~phen~a~tion",
    );
    check(&english, true, "HYPHENATION JavaScript window2 window.open garden@example.org hyphen\u{AD}^ation");
    check(&english, false, "hyphenation hyphen\u{AD}^ation");
    check(&Request { hyphen_left: Some(3), hyphen_right: Some(2), ..english }, true, "hyphen~a~tion");
}

#[test]
fn patterns_follow_the_language_tag() {
    for (lang, words) in [
        ("de", "Sil~ben~tren~nung Fens~ter Bü~cher Bu\u{308}~cher"),
        ("deu", "Fens~ter"),
        ("de-DE-1901", "Fen~ster"),
        ("fr_FR", "l’uni~ver~sité"),
        ("ru", "че~ло~век"),
        ("el-polyton", "θά~λασ~σα"),
        ("sr-Latn", "slo~bo~da"),
        ("sr", "сло~бо~да"),
        ("no", "fri~het"),
        ("tr", "İs~tan~bul"),
        ("vi", "hyphenation"),
        ("", "hyphenation"),
    ] {
        check(&language(lang), true, words);
    }
}

#[test]
fn dashes_allow_a_break_after_them_only() {
    let words =
        "and/|or so—|“then” so—” 1–|2 a--|b --flag (-5) x-5 1/2 —Hola a\u{2011}b a-\u{2060}b a\u{200B}+b";
    check(&language("en"), false, words);
}

#[test]
fn code_breaks_at_its_punctuation() {
    let words = "https://!example.!org/!a?!b=!c get!Value!(x) snake_!case --dry-!run 3.14 hyphenation a::!b";
    check(&Request { code: true, ..language("en") }, true, words);
}

#[test]
fn spaceless_scripts_break_by_their_own_rules() {
    let words = "「東+京」、+ちょっ+と。 说：+“好”+的 한+국+어 ภาษา+ไทย བོད་+སྐད የሰው፡+ልጅ 用+ABC+写";
    check(&language("und"), false, words);
}

#[test]
fn the_same_rules_hold_between_runs() {
    for (before, after, kind) in [
        ("well-", "known", Some(CutKind::Dash)),
        ("word", "—and", None),
        ("word", ",", None),
        ("", "a", None),
        ("東", "京", Some(CutKind::Script)),
        ("東", ")", None),
        ("(", "東", None),
        ("ภาษา", "ไทย", Some(CutKind::Script)),
    ] {
        assert_eq!(may_break_between(before, after), kind, "{before} {after}");
    }
}

#[test]
fn long_text_is_split_at_breaks_or_else_between_clusters() {
    assert_eq!(grapheme_boundaries("e\u{301}🇩🇪x"), [3, 11]);
    assert_eq!(split_long("abc-defg-hij", 8), [4]);
    assert_eq!(split_long("e\u{301}e\u{301}e\u{301}", 7), [6]);
    assert_eq!(split_long("東京", 0), [3]);
    let text = random_words("a-東。ภาษ\u{301}😀", 300).concat();
    let bounds: Vec<_> = [0].into_iter().chain(split_long(&text, 40)).chain([text.len()]).collect();
    assert!(bounds.windows(2).all(|pair| (1..=40).contains(&text[pair[0]..pair[1]].len())));
}
