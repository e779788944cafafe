//! The text that is read from the tree equals the source.

use reglet::{Engine, Options};

use super::{glyph, glyphs, lines, narrow, set, text};
use crate::support::{Built, build, markdown};

pub const UNCOMMON: &str = "First line.\n\nŁódź ≥ 3 ⇒ 東京 ✅ \u{e123} 👩\u{200d}🔧";

#[test]
fn spaces_survive_every_line_page_and_style_boundary() {
    let built = build(&markdown(&"red *fox* [den](https://example.org) ".repeat(60)), &narrow(70));
    assert!(built.pages.len() > 1);
    assert_eq!(text(&built), "red fox den ".repeat(60).trim_end());
}

#[test]
fn added_hyphens_are_soft_and_typed_ones_stay() {
    let source = "incomprehensibility well-known ".repeat(30);
    let built = build(&markdown(&source), &narrow(113));
    assert_eq!(text(&built), source.trim_end());
    assert!(lines(&built).iter().any(|line| line.ends_with('\u{ad}')));
    assert_eq!(glyphs(&built).filter(|glyph| glyph.text == "-").count(), 30);
}

#[test]
fn ligatures_are_drawn_and_read_as_their_letters() {
    let source = "The shuffling official left fifty waffles.";
    let built = set("en", source);
    assert_eq!(text(&built), source);
    for ligature in ["ffl", "ffi", "fi"] {
        assert!(glyph(&built, ligature).width > 0.0);
    }
}

#[test]
fn a_hyphen_takes_a_ligature_apart() {
    let built = build(&markdown("dif\u{ad}ficult"), &narrow(28));
    assert_eq!(lines(&built), ["dif\u{ad}", "ficult"]);
    assert!(glyphs(&built).any(|glyph| glyph.text == "fi"));
    let by_pattern = build(&markdown("office"), &narrow(18));
    assert_eq!(lines(&by_pattern), ["of\u{ad}", "fice"]);
    assert_eq!(text(&by_pattern), "office");
}

#[test]
fn reordered_and_split_clusters_read_as_typed() {
    for source in ["น้ำดำ ทำ", "किताब स्थिति", "Order كِتاب 42 today"]
    {
        assert_eq!(text(&set("en", source)), source);
    }
}

#[test]
fn a_split_vowel_puts_its_text_on_the_part_that_takes_room() {
    assert!(glyph(&set("th", "ทำ"), "ำ").width > 1.0);
}

#[test]
fn fallback_is_by_cluster_and_a_missing_character_is_located() {
    let built = build(&markdown(UNCOMMON), &Options::new());
    assert_eq!(text(&built), UNCOMMON.replace('\n', ""));
    assert!(glyph(&built, "Ł").font.contains("Libertinus") && glyph(&built, "東").font.contains("CJK"));
    let [missing] = &built.diagnostics[..] else { panic!("{:?}", built.diagnostics) };
    assert!(missing.message.contains("U+E123"), "{missing:?}");
    assert_eq!(missing.location.line(), Some(3));
}

#[test]
fn a_string_builds_with_no_fonts_but_the_built_in_ones() {
    let engine = Engine::builder().system_fonts(false).build().unwrap();
    let built = Built::from(engine.build(&markdown("# Hi"), &Options::new()).unwrap());
    assert_eq!((text(&built).as_str(), built.codes().len()), ("Hi", 0));
    let lacking = Built::from(engine.build(&markdown("東"), &Options::new()).unwrap());
    assert_eq!((text(&lacking).as_str(), lacking.codes()), ("東", vec!["missing-glyph"]));
}
