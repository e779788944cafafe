//! Fonts by name, folder and bytes. Those of `fonts/tests/fixtures` have `a` and `b`, half an em wide.

use std::fs;
use std::path::PathBuf;

use reglet::{Engine, Options, Standard};

use super::{glyph, glyphs, set, text};
use crate::support::{Built, ENGINE, assert_valid, build, markdown, root, styled};

fn fixtures() -> PathBuf {
    root().join("fonts/tests/fixtures")
}

fn with_font(file: &str) -> Result<Engine, reglet::Error> {
    Engine::builder().system_fonts(false).font(fs::read(fixtures().join(file)).unwrap()).build()
}

fn family(name: &str) -> Options {
    styled(&format!("version = 1\n[font]\nfamily = '{name}'"))
}

fn set_with(engine: &Engine, name: &str, source: &str) -> Built {
    engine.build(&markdown(source), &family(name)).unwrap().into()
}

/// The content of the first page.
fn operators(built: &Built) -> String {
    let file = lopdf::Document::load_mem(&built.pdf).unwrap();
    let page = file.page_iter().next().unwrap();
    let streams =
        file.get_page_contents(page).into_iter().map(|id| file.get_object(id).unwrap().as_stream().unwrap());
    streams.map(|stream| String::from_utf8_lossy(&stream.get_plain_content().unwrap()).into_owned()).collect()
}

#[test]
fn a_system_family_is_found_by_name_with_its_faces() {
    let built = set_with(&ENGINE, "noto sans", "a **b** *c*");
    let fonts = ["a", "b", "c"].map(|letter| glyph(&built, letter).font.as_str());
    assert_eq!(fonts, ["NotoSans-Regular", "NotoSans-Bold", "NotoSans-Italic"]);
    let unknown = set_with(&ENGINE, "Noto Snas", "a");
    assert!(unknown.codes() == ["font"] && unknown.diagnostics[0].message.contains("Noto Sans"));
}

#[test]
fn a_collection_and_a_variable_font_come_from_bytes() {
    let collected = set_with(&with_font("collection.ttc").unwrap(), "Test Second", "ab c");
    assert_eq!((glyph(&collected, "a").font.as_str(), glyph(&collected, "a").width), ("TestSecond", 5.5));
    assert!(glyph(&collected, "c").font.contains("Libertinus"));
    let varied = set_with(&with_font("variable.ttf").unwrap(), "Test Variable", "**a**");
    // Weight 700 is three fifths of the way to a letter that is 0.2 em wider.
    assert!((glyph(&varied, "a").width - 11.0 * 0.62).abs() < 0.02);
    assert!(!operators(&varied).contains(" Tr"));
}

#[test]
fn a_missing_bold_or_italic_is_made_from_the_regular() {
    let engine = with_font("collection.ttc").unwrap();
    let made = |source| {
        let built = set_with(&engine, "Test First", source);
        assert_eq!(text(&built), "a b a");
        let places: Vec<_> = glyphs(&built).map(|glyph| (glyph.x, glyph.y)).collect();
        assert!(places.windows(2).all(|it| (it[1].0 - it[0].0 - 5.5).abs() < 0.03 && it[0].1 == it[1].1));
        ["2 Tr", ".2 1 "].map(|operator| operators(&built).contains(operator))
    };
    assert_eq!([made("a **b** a"), made("a *b* a")].map(|[bold, _]| bold), [true, false]);
    assert_eq!(made("a ***b*** a"), [true, true]);
    assert!(
        operators(&set("en", "*東*")).contains(" Tm") && !operators(&set("en", "*a* **東**")).contains(" Tm")
    );
}

#[test]
fn features_change_the_glyphs_but_not_the_text() {
    let with = |features: &str| {
        build(&markdown("office"), &styled(&format!("version = 1\n[font]\nfeatures = '{features}'")))
    };
    let (plain, unligated, capitals) = (with("kern"), with("-liga"), with("smcp"));
    assert_eq!((glyphs(&plain).count(), glyphs(&unligated).count()), (4, 6));
    assert_ne!(glyph(&plain, "e").width, glyph(&capitals, "e").width);
    assert_eq!(text(&capitals), "office");
}

#[test]
fn emoji_are_drawn_in_colour_and_read_as_text() {
    let built = set("en", "a 👩\u{200d}🔧 🇩🇪 b");
    assert_eq!((text(&built).as_str(), built.codes().len()), ("a 👩\u{200d}🔧 🇩🇪 b", 0));
    assert_eq!(operators(&built).matches(" Do").count(), 2);
}

#[test]
fn forbidden_and_damaged_fonts_are_named() {
    assert!(with_font("restricted.ttf").unwrap_err().to_string().contains("licence"));
    assert!(Engine::builder().font(*b"not a font").build().unwrap_err().to_string().contains("damaged"));
    let folder = tempfile::tempdir().unwrap();
    for file in ["restricted.ttf", "collection.ttc"] {
        fs::copy(fixtures().join(file), folder.path().join(file)).unwrap();
    }
    fs::write(folder.path().join("cut.ttf"), &fs::read(fixtures().join("variable.ttf")).unwrap()[..200])
        .unwrap();
    let engine = Engine::builder().system_fonts(false).font_dir(folder.path()).build().unwrap();
    let built = set_with(&engine, "Test Restricted, Test First", "a");
    assert_eq!(glyph(&built, "a").font, "TestFirst");
    for (file, cause) in [("restricted.ttf", "licence"), ("cut.ttf", "damaged")] {
        let names_it = |it: &reglet::Diagnostic| it.message.contains(file) && it.message.contains(cause);
        assert!(built.diagnostics.iter().any(names_it), "{:?}", built.diagnostics);
    }
}

#[test]
fn every_kind_of_font_is_valid_in_every_standard() {
    let engine = Engine::builder().font_dir(fixtures()).build().unwrap();
    let families = [
        "Test First",
        "Test Second",
        "Test Variable",
        "Test Layers",
        "Test Gradient",
        "Test Restricted",
        "Noto Sans",
        "Noto Serif CJK JP",
        "DejaVu Sans Mono",
        "New Computer Modern",
        "sans-serif",
    ];
    let line = |family| format!("[ab **ab** *ab* 😀 office]{{family=\"{family}\"}}\n\n");
    let document =
        markdown(&format!("{}✅ *東京* **ᠮᠣᠩ** ทำ كِتاب किताब \u{e123}", families.map(line).concat()));
    assert_valid([Standard::Ua1, Standard::Ua2, Standard::A2a, Standard::A3a, Standard::A4].map(
        |standard| {
            (
                standard.to_string(),
                engine.build(&document, &Options::new().standards([standard])).unwrap().pdf,
            )
        },
    ));
}

#[test]
fn sans_serif_is_built_in_with_greek_cyrillic_and_tabular_figures() {
    let engine = Engine::builder().system_fonts(false).build().unwrap();
    for (mark, face) in [("", "Regular"), ("**", "Bold"), ("*", "It"), ("***", "BoldIt")] {
        let built = set_with(&engine, "sans-serif", &format!("{mark}Łódź ἄνθρωπος Київ{mark}"));
        assert_eq!(built.codes(), [""; 0]);
        assert!(glyphs(&built).all(|glyph| glyph.font == format!("SourceSans3-{face}")), "{face}");
    }
    let built = set_with(&engine, "sans-serif", "[111a\\\n808b]{features=tnum}");
    let span = |first, last| glyph(&built, last).x - glyph(&built, first).x;
    assert!((span("1", "a") - span("8", "b")).abs() < 0.01);
}

#[test]
fn new_computer_modern_needs_no_other_font() {
    let engine = Engine::builder().system_fonts(false).build().unwrap();
    let built = set_with(&engine, "New Computer Modern", "a **b** *c*");
    assert_eq!(built.codes(), [""; 0]);
    assert_eq!(glyph(&built, "a").font, "NewCM10-Regular");
}
