//! Patterns that are added, and those that the build leaves out.

use reglet_fonts::{FontBook, PatternError, Request};

use crate::{BUILT_IN, language, random_words, shaper};

fn book_with(files: &[(&str, &[u8])]) -> FontBook {
    let mut book = FontBook::new(false);
    for (lang, file) in files {
        book.add_patterns(lang, file).unwrap();
    }
    book
}

/// Checks words in which a hyphen marks each place where one may be added.
#[track_caller]
fn check(book: &FontBook, lang: &str, marked_words: &str) {
    let shaper = shaper(&book.stack(&language(lang)), "a", false);
    for expected in marked_words.split(' ') {
        let text = expected.replace('-', "");
        let mut marked = text.clone();
        for cut in shaper.cuts(&text, &shaper.shape(&text), true).iter().rev() {
            marked.insert(cut.at as usize, '-');
        }
        assert_eq!(marked, expected, "in {lang}");
    }
}

#[test]
fn czech_slovak_and_serbian_are_built_in() {
    check(&BUILT_IN, "cs", "re-pub-lika pří-liš");
    check(&BUILT_IN, "sk", "slo-boda");
    check(&BUILT_IN, "sr", "сло-бо-да");
}

#[test]
fn a_language_that_is_left_out_is_named_until_it_has_patterns() {
    let missing = |book: &FontBook, request| book.stack(&request).missing_patterns();
    for lang in ["hy", "id", "lv", "mk", "ro"] {
        assert_eq!(missing(&BUILT_IN, language(lang)), (!cfg!(feature = "all-patterns")).then_some(lang));
        assert_eq!(missing(&BUILT_IN, Request { code: true, ..language(lang) }), None);
        assert_eq!(missing(&book_with(&[(lang, b"a1")]), language(lang)), None);
    }
    assert_eq!(["en", "cs", "vi", ""].map(|lang| missing(&BUILT_IN, language(lang))), [None; 4]);
}

#[cfg(feature = "all-patterns")]
#[test]
fn the_feature_brings_the_other_languages() {
    check(&BUILT_IN, "ro", "li-ber-ta-te");
}

#[test]
fn each_form_of_file_is_read() {
    let files: [&[u8]; 5] = [
        "% a }\n\\message{b1}\\patterns\n{% c\n1n\n1ţ}\\hyphenation{Ban-anas}".as_bytes(),
        "\u{FEFF}1n\r\n1ţ\r\nban-anas\r\n".as_bytes(),
        "l1\n1n 1ţ ban-anas".as_bytes(),
        "UTF-8\nNOHYPHEN ',-\na1a\nNEXTLEVEL\n1n\n1ţ\nn1n/nn=n,1,2\n.ba2n1a2n".as_bytes(),
        b"ISO8859-2\r\n1n\r\n1\xFE\r\n.ba2n1a2n\r\n",
    ];
    for file in files {
        check(&book_with(&[("ro", file)]), "ro-MD", "ca-na-ţa ban-anas baaaab");
    }
}

#[test]
fn a_file_can_give_the_fewest_letters_around_a_hyphen() {
    let tex = b"% hyphenmins:\n%  generation:\n%   left: 1\n%  typesetting:\n%   left: 3\n%   right: 4\n\\patterns{1a}";
    for file in [&tex[..], b"UTF-8\nLEFTHYPHENMIN 3\nRIGHTHYPHENMIN 4\n1a"] {
        check(&book_with(&[("tlh", file)]), "tlh", "aaa-a-aaaa");
    }
}

#[test]
fn the_most_specific_tag_wins_and_files_for_one_tag_add_up() {
    let book =
        book_with(&[("de-CH", b"1b"), ("deu", b"1c"), ("de", b"aaa-bcaa"), ("sr-Cyrl", "1д".as_bytes())]);
    check(&book, "de-Latn-CH", "aa-bcaa");
    check(&book, "de-AT", "aab-caa aaa-bcaa");
    check(&book, "sr", "слобо-да slo-bo-da");
    check(&book, "en", "hy-phen-a-tion");
}

#[test]
fn a_faulty_file_is_refused_with_its_cause() {
    let entry = |line, entry: &str| PatternError::Entry { line, entry: entry.into() };
    let long = "a".repeat(300) + "1";
    let faults: [(&str, &[u8], _); 8] = [
        ("r/o", b"a1", PatternError::Tag),
        ("ro", b"", PatternError::Empty),
        ("ro", b"\\input hyph-no.tex\n\\hyphenation{a-b}", PatternError::Empty),
        ("ro", b"\\patterns{a1", PatternError::Unclosed),
        ("ro", b"a1\n\xFE1", PatternError::Encoding { line: 2 }),
        ("ro", b"a1\n\na12b", entry(3, "a12b")),
        ("ro", b"\\patterns{\n^^e41}", entry(2, "^^e41")),
        ("ro", long.as_bytes(), entry(1, &long[..40])),
    ];
    for (lang, file, fault) in faults {
        assert_eq!(FontBook::new(false).add_patterns(lang, file), Err(fault));
    }
}

#[test]
fn no_file_causes_a_panic() {
    for (number, noise) in random_words("aaİé\u{301}19.-  \n%{}", 3000).iter().enumerate() {
        let start = ["a1 ", "\\patterns{a1 ", "UTF-8\nLEFTHYPHENMIN 255\n", "% right: 0\n"][number % 4];
        let mut book = FontBook::new(false);
        if book.add_patterns("ro", format!("{start}{noise}").as_bytes()).is_ok() {
            let shaper = shaper(&book.stack(&language("ro")), "a", false);
            shaper.cuts("İaaéae\u{301}a", &shaper.shape("İaaéae\u{301}a"), true);
        }
    }
}
