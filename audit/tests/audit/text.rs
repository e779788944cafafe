//! Fonts, marked content and the places of glyphs.

use reglet_audit::inspect::{self, Options};

use crate::sketch::Sketch;

fn composite(operators: &str, encoding: &str, to_unicode: &str) -> Sketch {
    let descendant = "<</BaseFont/Wide/DW 900/W[1[100 200]7 9 700]>>";
    let font =
        format!("<</Subtype/Type0/Encoding {encoding}/ToUnicode 10 0 R/DescendantFonts[{descendant}]>>");
    Sketch::showing(operators).object(5, &font).stream(10, "", to_unicode)
}

#[test]
fn simple_fonts_read_through_their_encoding_and_glyph_names() {
    let encoding = "<</BaseEncoding/WinAnsiEncoding/Differences[1/alpha/f_f_i.alt/uni05D0/u1F600/g17]>>";
    let font = format!("<</Subtype/Type1/Encoding{encoding}>>");
    assert_eq!(Sketch::showing("<41E9800102030405>Tj").object(5, &font).text(), "Aé€αffiא😀\u{fffd}");
}

#[test]
fn to_unicode_has_ligatures_ranges_lists_and_empty_targets() {
    let cmap = "2 beginbfchar <0001> <00660069> % fi\n <0002> <> endbfchar
        2 beginbfrange <0003> <0004> <D835DC00> <0005> <0006> [<0078> <0079>] endbfrange";
    let sketch = composite("<0001000200030004000500060007>Tj", "/Identity-H", cmap);
    assert_eq!(sketch.text(), "fi𝐀𝐁xy\u{fffd}");
}

#[test]
fn an_embedded_cmap_splits_codes_of_mixed_length_and_finds_their_widths() {
    let encoding = "2 begincodespacerange <00> <7F> <8000> <FFFF> endcodespacerange
        1 begincidrange <41> <42> 1 endcidrange 1 begincidchar <8001> 8 endcidchar";
    let cmap = "2 beginbfrange <41> <43> <0061> <8001> <8001> <6771> endbfrange";
    let tagged = composite("<4180014243>Tj", "11 0 R", cmap).stream(11, "", encoding).read();
    assert_eq!(tagged.root.text(), "a東bc");
    let widths: Vec<f64> = tagged.pages[0].glyphs.iter().map(|glyph| glyph.width.round()).collect();
    assert_eq!(widths, [1.0, 7.0, 2.0, 9.0]);
}

#[test]
fn actual_text_replaces_content_unless_it_is_turned_off() {
    let in_stream =
        Sketch::showing("(a)Tj/Span<</ActualText<FEFF00DF>>>BDC(s)Tj(s)Tj EMC/Span<</ActualText( )>>BDC EMC");
    let around = Sketch::new("/Span<</ActualText(new)>>BDC/P/Zero BDC BT/F 9 Tf(old)Tj ET EMC EMC");
    let in_tree = Sketch::showing("(old)Tj").object(7, "<</S/P/ActualText(new)/K<</S/Span/Pg 3 0 R/K 0>>>>");
    for (sketch, honoured, ignored) in
        [(in_stream, "aß ", "ass"), (around, "new", "old"), (in_tree, "new", "old")]
    {
        assert_eq!(sketch.text(), honoured);
        let options = Options { actual_text: false, ..Options::default() };
        assert_eq!(inspect::read(&sketch.bytes(), &options).unwrap().root.text(), ignored);
    }
}

#[test]
fn artifacts_are_on_the_page_but_not_in_the_tree() {
    let tagged = Sketch::showing("(a)Tj/Artifact BMC(b)Tj EMC(c)Tj").read();
    assert_eq!(tagged.root.text(), "ac");
    assert_eq!(
        tagged.pages[0].glyphs.iter().map(|glyph| glyph.artifact).collect::<Vec<_>>(),
        [false, true, false]
    );
}

#[test]
fn reversed_characters_come_back_in_logical_order() {
    assert_eq!(Sketch::showing("/ReversedChars BMC( eno)Tj -50 0 Td(owt)Tj EMC").text(), "one two");
    assert_eq!(Sketch::showing("/ReversedChars BMC(owt)Tj( eno)Tj EMC").text(), "one two");
}

#[test]
fn forms_add_to_the_sequence_around_them_or_number_their_own() {
    let tagged = Sketch::new("/P<</MCID 0>>BDC/X Do EMC 1 0 0 1 30 0 cm/Y Do")
        .stream(8, "/Subtype/Form", "BT/F 10 Tf(outer)Tj ET")
        .stream(
            9,
            "/Subtype/Form/StructParents 1/Matrix[2 0 0 2 5 0]",
            "/P<</MCID 0>>BDC BT/F 10 Tf(own)Tj ET EMC",
        )
        .object(7, "<</S/P/Pg 3 0 R/K[<</Type/MCR/Stm 9 0 R/MCID 0>>0]>>")
        .read();
    assert_eq!(tagged.root.text(), "ownouter");
    let glyph = &tagged.pages[0].glyphs[5];
    assert_eq!((glyph.x, glyph.size), (35.0, 20.0));
}

#[test]
fn glyphs_are_placed_by_the_text_state() {
    // Each advance is ((w - TJ / 1000) * size + Tc + Tw) * Tz, and then `cm` doubles it.
    let text = "BT/F 10 Tf 5 40 Td 50 Tz 1 Tc 2 Tw[(a )-200(b)]TJ 12 TL 3 Ts(c)' ET";
    let page =
        Sketch::new(&format!("q 9 0 0 9 0 0 cm Q 2 0 0 2 0 0 cm 1 0 .2 rg {text}")).read().pages.remove(0);
    assert_eq!((page.width, page.height), (200.0, 100.0));
    let places: Vec<_> = page.glyphs.iter().map(|glyph| (glyph.x, glyph.y, glyph.width)).collect();
    assert_eq!(places, [(10.0, 20.0, 5.0), (16.0, 20.0, 5.0), (26.0, 20.0, 5.0), (10.0, 38.0, 5.0)]);
    let first = &page.glyphs[0];
    assert_eq!((first.size, first.font.as_str(), first.color), (20.0, "Plain", [255, 0, 51]));
}

#[test]
fn lines_run_down_the_page_and_keep_their_superscripts() {
    let page = Sketch::showing("10 50 Td( low )Tj 0 12 Td(x)Tj/F 6 Tf 4 Ts(2)Tj").read().pages.remove(0);
    let lines: Vec<_> =
        page.lines().into_iter().map(|line| (line.text, line.left, line.right, line.y)).collect();
    assert_eq!(lines, [("x2".to_owned(), 10.0, 18.0, 38.0), ("low".to_owned(), 15.0, 30.0, 50.0)]);
}
