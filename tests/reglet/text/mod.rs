//! Scripts, languages, fonts and encodings, as they come out in the PDF.

mod east_asian;
mod extraction;
mod files;
mod fonts;
mod languages;
mod markup;
mod right_to_left;

use reglet::{Document, Options};
use reglet_audit::inspect::{self, Glyph};

use crate::support::{Built, assert_all_valid, build, markdown, styled};

/// Markdown in a language.
fn written_in(lang: &str, source: &str) -> Document {
    markdown(&format!("---\nlang: {lang}\n---\n{source}"))
}

fn set(lang: &str, source: &str) -> Built {
    build(&written_in(lang, source), &Options::new())
}

/// Small pages with this measure in points, 50pt margins, no indent and no page numbers.
fn narrow(measure: u32) -> Options {
    styled(&format!(
        "version = 1\n[page]\npaper = '{}pt x 400pt'\nmargin = '50pt'\nfooter = {{ center = '' }}\n[galley]\npar-indent = '0pt'",
        measure + 100
    ))
}

/// The text of the tree, which must be the same through ToUnicode alone, but for added hyphens.
#[track_caller]
fn text(built: &Built) -> String {
    let plain = inspect::read(&built.pdf, &inspect::Options { actual_text: false, ..Default::default() });
    let (plain, added) = (plain.unwrap().root.text(), glyphs(built).filter(|it| it.text == "\u{ad}").count());
    assert_eq!(plain.replace('-', ""), built.tree.text().replace('-', ""));
    assert!(plain.len() <= built.tree.text().len() + added);
    built.tree.text()
}

fn glyphs(built: &Built) -> impl Iterator<Item = &Glyph> {
    built.pages.iter().flat_map(|page| &page.glyphs).filter(|glyph| !glyph.artifact)
}

/// The first glyph that reads as this.
#[track_caller]
fn glyph<'a>(built: &'a Built, text: &str) -> &'a Glyph {
    glyphs(built).find(|glyph| glyph.text == text).unwrap_or_else(|| panic!("no glyph reads as {text:?}"))
}

/// The text of each line in reading order, added hyphens included. A mark belongs to its letter's line.
fn lines(built: &Built) -> Vec<String> {
    let mut lines: Vec<(f64, String)> = Vec::new();
    for glyph in glyphs(built) {
        match lines.last_mut() {
            Some((y, text)) if (glyph.y - *y).abs() < 9.0 => text.push_str(&glyph.text),
            _ => lines.push((glyph.y, glyph.text.clone())),
        }
    }
    lines.into_iter().map(|(_, text)| text).collect()
}

/// A few words in each of many scripts.
const SAMPLES: [(&str, &str); 24] = [
    ("am", "ሰላም፡ለዓለም።"),
    ("ar", "السَّلام على الأرض (٣ مرات)"),
    ("bn", "বাংলা ভাষায় কোনো বই"),
    ("bo", "བོད་ཀྱི་སྐད་ཡིག །བསྒྲུབས།"),
    ("dv", "ދިވެހި ބަސް"),
    ("el", "Καλημέρα, ἄνθρωπε"),
    ("fa", "کتاب\u{200c}های تازه ۱۲"),
    ("he", "שָׁלוֹם לעולם"),
    ("hi", "किताब की स्थिति अच्छी है ।"),
    ("hy", "Բարեւ, աշխարհ"),
    ("ja", "「港」の潮は、満ちている。"),
    ("ka", "გამარჯობა მსოფლიო"),
    ("km", "ភាសាខ្មែរស្ត្រី ។"),
    ("ko", "항구의 물이 찬다."),
    ("lo", "ພາສາລາວນ້ຳ"),
    ("ml", "മലയാളം കൊച്ചി"),
    ("mn-Mong", "ᠮᠣᠩᠭᠣᠯ ᠪᠢᠴᠢᠭ"),
    ("my", "မြန်မာစာ ကြောင်း။"),
    ("ru", "Прилив всё выше"),
    ("ta", "தமிழ் மொழி கோடு"),
    ("th", "น้ำดำ ทำงานที่นี่"),
    ("ur", "یہ ایک کتاب ہے۔"),
    ("vi", "Nước triều lên ở cảng"),
    ("zh-Hant", "港口的潮水，正在上漲。"),
];

/// Each sample as a heading, in three styles, and in a list.
fn every_script() -> Document {
    let section = |(lang, text)| {
        format!("::: {{lang={lang}}}\n# {text}\n\n{text} <b>{text}</b> <i>{text}</i>\n\n1. {text}\n:::\n\n")
    };
    markdown(&SAMPLES.map(section).concat())
}

#[test]
fn every_script_has_a_font_and_reads_as_its_source() {
    let built = build(&every_script(), &Options::new());
    // Armenian is among the languages whose patterns a closed product may not embed.
    assert_eq!(built.codes(), vec!["missing-patterns"; usize::from(!cfg!(feature = "all-patterns"))]);
    let expected = SAMPLES.map(|(_, it)| format!("{it}{it} {it} {it}1.{it}").replace(' ', "")).concat();
    assert_eq!(text(&built).replace(' ', ""), expected);
    let languages: Vec<_> = built.tree.walk().filter_map(|element| element.lang.as_deref()).collect();
    for (lang, _) in SAMPLES.iter() {
        assert!(languages.contains(lang), "{lang}");
    }
}

#[test]
fn text_in_any_script_is_valid() {
    let documents = [every_script(), right_to_left::report(), markdown(extraction::UNCOMMON)];
    assert_all_valid(documents.map(|document| (document, Options::new())));
}

#[test]
fn stacked_letters_push_lines_apart_and_flat_ones_do_not() {
    let gap = |word: &str| {
        let built = set("en", &format!("a {word}\\\nb {word}"));
        (glyph(&built, "a").y - glyph(&built, "b").y).abs()
    };
    assert!((gap("東京") - 14.3).abs() < 0.02 && (gap("Éÿ") - 14.3).abs() < 0.02);
    assert!(gap("བསྒྲུབས་ཀྱི") > 15.3);
}

#[test]
fn tall_scripts_get_more_leading() {
    let leading = |lang| {
        let built = set(lang, "1\\\n2");
        (glyph(&built, "1").y - glyph(&built, "2").y).abs()
    };
    assert!((leading("th") - 11.0 * 1.6).abs() < 0.02);
    assert!(leading("en") < leading("th") && leading("th") < leading("my") && leading("my") < leading("ur"));
}
