//! Which font sets which text.

use reglet_fonts::{FontBook, Request};

use crate::{BUILT_IN, SYSTEM, family, language, runs};

/// Each run as `text=Font`.
fn fonts(book: &FontBook, request: &Request, text: &str, rtl: bool) -> Vec<String> {
    let runs = runs(&book.stack(request), text, rtl).into_iter();
    runs.map(|(text, shaper)| {
        let name = shaper.as_ref().map_or("none", |shaper| shaper.font().postscript_name());
        format!("{text}={}", name.trim_end_matches("-Regular"))
    })
    .collect()
}

#[test]
fn each_script_gets_one_proper_font_with_its_punctuation() {
    for (lang, text, rtl, font) in [
        ("pl", "„Łódź” – 3 zł", false, "LibertinusSerif"),
        ("vi", "Vie\u{323}\u{302}t Nam", false, "LibertinusSerif"),
        ("ar", " كِتاب، قلم ٤٢؟", true, "NotoNaskhArabic"),
        ("ur", "اردو ہے۔", true, "NotoNastaliqUrdu"),
        ("he", "בְּרֵאשִׁית ברא", true, "NotoSerifHebrew"),
        ("hi", "किताब स्थिति।", false, "NotoSerifDevanagari"),
        ("bn", "মানব।", false, "NotoSerifBengali"),
        ("my", "အပြည်ပြည်။", false, "NotoSerifMyanmar"),
        ("th", "น้ำดำ ทำ", false, "NotoSerifThai"),
        ("zh", "他说：“好”——。", false, "NotoSerifCJKsc"),
        ("zh-Hant", "你好，世界", false, "NotoSerifCJKtc"),
        ("zh-HK", "你好", false, "NotoSerifCJKhk"),
        ("jpn", "東京タワー、です。", false, "NotoSerifCJKjp"),
        ("en", "東京です", false, "NotoSerifCJKjp"),
        ("ko", "한국어 말", false, "NotoSerifCJKkr"),
        ("en", "✅❤\u{FE0F}1\u{FE0F}\u{20E3}👩\u{200D}🔬🇩🇪", false, "NotoColorEmoji"),
    ] {
        assert_eq!(fonts(&SYSTEM, &language(lang), text, rtl), [format!("{text}={font}")]);
    }
}

#[test]
fn fallback_follows_the_style_of_the_primary_font() {
    let request = Request { weight: 700, lang: "ja".into(), ..family("sans-serif") };
    assert_eq!(
        fonts(&SYSTEM, &request, "Go 東京", false),
        ["Go =SourceSans3-Bold", "東京=NotoSansCJKjp-Bold"]
    );
}

#[test]
fn later_families_come_before_other_fonts() {
    let request = family("serif, Noto Sans Thai");
    assert_eq!(fonts(&SYSTEM, &request, "a ทำ", false), ["a =LibertinusSerif", "ทำ=NotoSansThai"]);
}

#[test]
fn a_cluster_that_no_font_has_is_a_run_of_its_own() {
    assert_eq!(
        fonts(&BUILT_IN, &language("en"), "a 東京 b", false),
        ["a =LibertinusSerif", "東=none", "京=none", " b=LibertinusSerif"]
    );
}

#[test]
fn an_unsuitable_font_is_better_than_none() {
    assert_eq!(fonts(&BUILT_IN, &language("ar"), "كتاب", true), ["كتاب=DejaVuSansMono"]);
}

#[test]
fn private_use_characters_come_only_from_the_requested_fonts() {
    assert_eq!(fonts(&SYSTEM, &language("en"), "\u{E123}", false), ["\u{E123}=none"]);
}
