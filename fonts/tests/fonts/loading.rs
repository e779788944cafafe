//! Finding, refusing, instancing, subsetting and drawing fonts.

use reglet_fonts::{Compound, EM, Font, FontBook, FontError, Part, Request};
use ttf_parser::{Face, GlyphId};

use crate::{BUILT_IN, SYSTEM, family, runs, shaper};

const RESTRICTED: &[u8] = include_bytes!("../fixtures/restricted.ttf");
const COLLECTION: &[u8] = include_bytes!("../fixtures/collection.ttc");
const VARIABLE: &[u8] = include_bytes!("../fixtures/variable.ttf");
const LAYERS: &[u8] = include_bytes!("../fixtures/layers.ttf");
const GRADIENT: &[u8] = include_bytes!("../fixtures/gradient.ttf");

fn book_with(data: &[u8]) -> FontBook {
    let mut book = FontBook::new(false);
    book.add_bytes("fixture", data.to_vec()).unwrap();
    book
}

fn font(book: &FontBook, name: &str, weight: u16) -> Font {
    book.family(name, weight, false).unwrap().unwrap()
}

#[test]
fn every_built_in_face_is_found_by_its_style() {
    let styles = [(400, false), (700, false), (400, true), (700, true)];
    for (name, stem, faces) in [
        ("libertinus serif", "LibertinusSerif", ["-Regular", "-Bold", "-Italic", "-BoldItalic"]),
        ("Source Sans 3", "SourceSans3", ["-Regular", "-Bold", "-It", "-BoldIt"]),
        ("New Computer Modern", "NewCM10", ["-Regular", "-Bold", "-Italic", "-BoldItalic"]),
        ("New Computer Modern Math", "NewCMMath", ["-Regular", "-Bold", "-Regular", "-Bold"]),
        ("DejaVu Sans Mono", "DejaVuSansMono", ["", "-Bold", "-Oblique", "-BoldOblique"]),
    ] {
        for ((weight, italic), face) in styles.into_iter().zip(faces) {
            let font = BUILT_IN.family(name, weight, italic).unwrap().unwrap();
            assert_eq!(font.postscript_name(), format!("{stem}{face}"));
        }
    }
    assert_eq!(font(&BUILT_IN, "Libertinus Serif", 600).postscript_name(), "LibertinusSerif-Semibold");
    assert_eq!(font(&BUILT_IN, "Libertinus Serif", 500).postscript_name(), "LibertinusSerif-Regular");
}

#[test]
fn an_unknown_family_names_the_nearest() {
    let stack = BUILT_IN.stack(&family("DejaVu Snas Mono"));
    assert_eq!(stack.primary().postscript_name(), "LibertinusSerif-Regular");
    assert!(stack.problems()[0].contains("nearest name is \"DejaVu Sans Mono\""));
    assert!(BUILT_IN.stack(&family("Absent, 'monospace'")).problems().is_empty());
}

#[test]
fn a_restricted_font_is_refused_and_explained() {
    let mut book = FontBook::new(false);
    assert!(matches!(book.add_bytes("r.ttf", RESTRICTED.to_vec()), Err(FontError::NotEmbeddable { .. })));
    assert!(book.stack(&family("Test Restricted")).problems()[0].contains("forbid embedding"));
}

#[test]
fn a_folder_reports_bad_files_and_uses_the_rest() {
    let dir = tempfile::tempdir().unwrap();
    std::fs::create_dir(dir.path().join("inner")).unwrap();
    let files: [(_, &[u8]); 4] = [
        ("a.ttf", &VARIABLE[..VARIABLE.len() - 40]),
        ("b.woff2", b"wOF2"),
        ("inner/C.TTC", COLLECTION),
        ("README", b""),
    ];
    for (name, data) in files {
        std::fs::write(dir.path().join(name), data).unwrap();
    }
    let mut book = FontBook::new(false);
    assert!(matches!(
        book.add_dir(dir.path())[..],
        [FontError::Damaged { .. }, FontError::Unsupported { .. }]
    ));
    assert_eq!(font(&book, "Test First", 400).postscript_name(), "TestFirst");
    assert_eq!(font(&book, "Test Second", 400).postscript_name(), "TestSecond");
    assert!(matches!(book.add_dir(&dir.path().join("absent"))[..], [FontError::Unreadable { .. }]));
}

#[test]
fn a_variable_font_is_instanced() {
    let book = book_with(VARIABLE);
    let (regular, black) = (font(&book, "Test Variable", 400), font(&book, "Test Variable", 900));
    assert_eq!(black, font(&book, "Test Variable", 1000));
    assert_ne!(regular.postscript_name(), black.postscript_name());
    for (font, weight, units) in [(regular, 400, 500), (black, 900, 700)] {
        let a = font.glyph('a').unwrap();
        assert_eq!(font.advance(a), font.to_em(units));
        let stack = book.stack(&Request { weight, ..family("Test Variable") });
        assert_eq!(shaper(&stack, "a", false).shape("a").width, font.advance(a));
        let subset = font.subset(&[a]).unwrap();
        let face = Face::parse(&subset.data, 0).unwrap();
        assert_eq!(face.glyph_hor_advance(GlyphId(1)), Some(units as u16));
        assert_eq!(face.glyph_bounding_box(GlyphId(1)).unwrap().x_max, units as i16 - 100);
    }
}

#[test]
fn subsets_keep_the_order_and_the_outlines() {
    for (name, cff) in [("Libertinus Serif", true), ("DejaVu Sans Mono", false), ("Noto Serif CJK KR", true)]
    {
        let font = font(&SYSTEM, name, 400);
        let glyphs = ['A', 'g', 'é'].map(|c| font.glyph(c).unwrap());
        let subset = font.subset(&glyphs).unwrap();
        assert_eq!(subset.cff, cff);
        for (new, old) in (1..).map(GlyphId).zip(glyphs) {
            let bounds = if cff {
                let table = ttf_parser::cff::Table::parse(&subset.data).unwrap();
                assert_eq!(table.glyph_cid(new), Some(new.0));
                table.outline(new, &mut Discard).ok()
            } else {
                Face::parse(&subset.data, 0).unwrap().glyph_bounding_box(new)
            };
            assert_eq!(bounds.unwrap(), font.face().glyph_bounding_box(GlyphId(old)).unwrap());
        }
    }
}

#[test]
fn an_embedded_glyph_can_come_twice_or_be_put_together() {
    for name in ["Libertinus Serif", "DejaVu Sans Mono", "Noto Serif CJK KR"] {
        let font = font(&SYSTEM, name, 400);
        let [h, dot] = ['H', '.'].map(|c| font.glyph(c).unwrap());
        let parts = vec![Part { glyph: h, x: -30, y: 0 }, Part { glyph: dot, x: 3000, y: 2000 }];
        let (made, blank) = (Compound { parts, advance: 777 }, Compound { parts: Vec::new(), advance: 1 });
        let (subset, ids) = font.embed(&[font.compound(h), made, blank, font.compound(h)]).unwrap();
        let bounds = |cid: u16| match &ids {
            Some(ids) => {
                Face::parse(&subset.data, 0).unwrap().glyph_bounding_box(GlyphId(ids[usize::from(cid)]))
            }
            None => {
                ttf_parser::cff::Table::parse(&subset.data).unwrap().outline(GlyphId(cid), &mut Discard).ok()
            }
        };
        let [h, dot] = [h, dot].map(|id| font.face().glyph_bounding_box(GlyphId(id)).unwrap());
        let both =
            ttf_parser::Rect { x_min: h.x_min - 30, x_max: dot.x_max + 3000, y_max: dot.y_max + 2000, ..h };
        assert_eq!([1, 2, 3, 4].map(bounds), [Some(h), Some(both), None, Some(h)], "{name}");
    }
}

struct Discard;

impl ttf_parser::OutlineBuilder for Discard {
    fn move_to(&mut self, _: f32, _: f32) {}
    fn line_to(&mut self, _: f32, _: f32) {}
    fn quad_to(&mut self, _: f32, _: f32, _: f32, _: f32) {}
    fn curve_to(&mut self, _: f32, _: f32, _: f32, _: f32, _: f32, _: f32) {}
    fn close(&mut self) {}
}

#[test]
fn colour_glyphs_are_pictures() {
    let picture = |font: Font| font.picture(font.glyph('😀').unwrap()).unwrap();
    let bitmap = picture(font(&SYSTEM, "Noto Color Emoji", 400));
    assert!(bitmap.data.starts_with(b"\x89PNG") && bitmap.y < 0 && (EM..2 * EM).contains(&bitmap.height));
    for (data, name, shapes) in [(LAYERS, "Test Layers", 2), (GRADIENT, "Test Gradient", 1)] {
        let book = book_with(data);
        assert!(!book.stack(&family(name)).primary().is_color());
        let svg = String::from_utf8(picture(font(&book, name, 400)).data).unwrap();
        assert!(svg.contains("#ff0000") && svg.contains("#0000ff"), "{svg}");
        assert_eq!(svg.matches(" fill=").count(), shapes, "{svg}");
        assert_eq!(svg.matches("<g ").count(), svg.matches("</g>").count());
    }
}

#[test]
fn a_font_without_a_hyphen_still_sets_a_prefix() {
    let word = shaper(&book_with(COLLECTION).stack(&family("Test First")), "ab", false)
        .shape_hyphenated("ab")
        .into_owned();
    assert_eq!((word.glyphs.len(), word.width), (2, EM));
}

#[test]
fn corrupt_fonts_are_refused_or_usable() {
    for (original, name) in
        [(VARIABLE, "Test Variable"), (GRADIENT, "Test Gradient"), (COLLECTION, "Test Second")]
    {
        // Larger changes to a 32-bit count trip an assertion that ttf-parser has in debug builds only.
        for (at, byte) in (0..original.len()).flat_map(|at| [(at, 0), (at, original[at] ^ 0x0F)]) {
            let mut data = original.to_vec();
            data[at] = byte;
            let mut book = FontBook::new(false);
            if book.add_bytes("corrupt", data).is_err() {
                continue;
            }
            let Ok(Some(font)) = book.family(name, 700, false) else { continue };
            assert!(font.picture(4).is_none_or(|picture| picture.width > 0));
            assert!(font.subset(&[1]).ok().is_none_or(|subset| !subset.data.is_empty()));
            let stack = book.stack(&Request { weight: 700, ..family(name) });
            if let [(_, Some(shaper))] = &runs(&stack, "ab", false)[..]
                && *shaper.font() == font
            {
                assert_eq!(shaper.shape("ab").glyphs.last().unwrap().end, 2);
            }
        }
    }
}

#[test]
fn a_glyph_of_a_letter_and_an_accent_is_embedded_whole() {
    let font = font(&book_with(include_bytes!("../fixtures/accented.otf")), "Test Accented", 400);
    let (subset, _) = font.embed(&['é', 'e'].map(|c| font.compound(font.glyph(c).unwrap()))).unwrap();
    let table = ttf_parser::cff::Table::parse(&subset.data).unwrap();
    let corners = [1, 2].map(|id| table.outline(GlyphId(id), &mut Discard).map(|it| (it.x_max, it.y_max)));
    assert_eq!(corners, [Ok((450, 1100)), Ok((400, 500))]);
}

#[test]
fn a_flag_counts_only_in_a_version_of_the_table_that_has_it() {
    let with_version = |version: u8| {
        let records = Face::parse(RESTRICTED, 0).unwrap().raw_face().table_records;
        let os2 = records.into_iter().find(|it| it.tag.to_bytes() == *b"OS/2").unwrap().offset as usize;
        let mut data = RESTRICTED.to_vec();
        // No subsetting, and nothing else.
        (data[os2 + 1], data[os2 + 8], data[os2 + 9]) = (version, 1, 0);
        FontBook::new(false).add_bytes("flagged.ttf", data).is_ok()
    };
    assert_eq!([0, 1, 2].map(with_version), [true, true, false]);
}

#[test]
fn a_subset_of_many_glyphs_has_the_outline_of_each() {
    let font = font(&SYSTEM, "Noto Serif CJK SC", 400);
    let ids: Vec<u16> = (1..60_000).step_by(47).collect();
    let (subset, _) = font.embed(&Vec::from_iter(ids.iter().map(|&id| font.compound(id)))).unwrap();
    let (table, alone) = (ttf_parser::cff::Table::parse(&subset.data).unwrap(), font.subset(&ids).unwrap());
    for (cid, &id) in (1..).zip(&ids) {
        assert_eq!(
            table.outline(GlyphId(cid), &mut Discard).ok(),
            font.face().glyph_bounding_box(GlyphId(id))
        );
        assert_eq!(table.glyph_cid(GlyphId(cid)), Some(cid));
    }
    assert!(subset.data.len() < alone.data.len() * 21 / 20);
}
