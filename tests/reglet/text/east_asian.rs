//! Lines in scripts that have no word spaces.

use super::{glyph, glyphs, lines, narrow, set, text, written_in};
use crate::support::build;

const JAPANESE: &str = "「ちょっと待って」と彼は言った。（ラーメンは、まだですか？）船はゆっくり港へ戻った。";

#[test]
fn no_line_starts_with_a_closing_mark_or_ends_with_an_opening_one() {
    let chinese = "他说：“潮水（很高）来了。”我们看《港口》，然后回家！";
    for (lang, sentence) in
        [("ja", JAPANESE), ("zh", chinese), ("ko", "그는「물이찬다」고말했다.(정말인가?)")]
    {
        for measure in [90, 101, 123, 156] {
            let source = sentence.repeat(4);
            let built = build(&written_in(lang, &source), &narrow(measure));
            assert_eq!((text(&built), built.codes().len()), (source, 0));
            for line in lines(&built) {
                assert!(!line.starts_with(|c| "」。、）？！，：”》ょっー.)?".contains(c)), "{line}");
                assert!(!line.ends_with(|c| "「（“《(".contains(c)), "{line}");
            }
        }
    }
}

#[test]
fn lines_are_justified_between_characters() {
    let built = build(&written_in("zh", &"港口的潮水正在上涨".repeat(8)), &narrow(148));
    let set_lines = built.lines(0);
    assert!(set_lines.len() > 4);
    for line in &set_lines[..set_lines.len() - 1] {
        assert!((line.left - 50.0).abs() < 0.1 && (line.right - 198.0).abs() < 0.3, "{line:?}");
    }
    let first: Vec<f64> = glyphs(&built).take(13).map(|glyph| glyph.x).collect();
    assert!(first.windows(2).all(|pair| (pair[1] - pair[0] - (first[1] - first[0])).abs() < 0.05));
}

#[test]
fn marks_that_meet_lose_half_an_em() {
    let distance = |source| {
        let built = set("ja", source);
        (glyph(&built, "港").x - glyph(&built, "海").x) / 11.0
    };
    for (source, ems) in [("海、港", 2.0), ("海。」港", 2.5), ("海」「港", 2.5), ("海（「港", 2.5)]
    {
        assert!((distance(source) - ems).abs() < 0.01, "{source}");
    }
}

#[test]
fn a_line_end_of_the_source_shows_no_gap_between_ideographs() {
    let built = set("zh", "大海\n港口");
    assert!((glyph(&built, "港").x - glyph(&built, "海").x - 11.0).abs() < 0.05);
    let korean = set("ko", "바다\n항구");
    assert!(glyph(&korean, "항").x - glyph(&korean, "다").x > glyph(&korean, "다").width + 2.0);
}

#[test]
fn the_language_chooses_the_forms_of_ideographs() {
    for (lang, font) in [("zh", "CJKsc"), ("zh-TW", "CJKtc"), ("ja", "CJKjp"), ("ko", "CJKkr")] {
        assert!(glyph(&set(lang, "直"), "直").font.contains(font), "{lang}");
    }
}

#[test]
fn south_east_asian_lines_break_between_words() {
    for (lang, words) in [
        ("th", ["ภาษา", "ประเทศ", "หนังสือ"]),
        ("lo", ["ພາສາ", "ປະເທດ", "ໂຮງຮຽນ"]),
        ("km", ["ភាសា", "ប្រទេស", "សៀវភៅ"]),
        ("my", ["စာအုပ်", "ကျောင်း", "နိုင်ငံ"]),
    ] {
        let source = words.concat().repeat(6);
        let built = build(&written_in(lang, &source), &narrow(150));
        assert_eq!(text(&built), source);
        assert!(lines(&built).len() > 2, "{lang}");
        for line in lines(&built) {
            assert_eq!(words.iter().fold(line.clone(), |rest, word| rest.replace(word, "")), "", "{line}");
        }
    }
}
