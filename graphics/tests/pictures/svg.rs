use std::io::Write;

use reglet_graphics::{Context, Picture};
use reglet_model::Limits;

use crate::{Embedded, decode, floats, svg};

const SQUARE: &str = r#"<path d="M0 0H9V9H0Z"/>"#;

#[test]
fn the_picture_fills_the_unit_square_upright() {
    assert_eq!(decode(svg("")).unwrap().size(), (30.0, 15.0));
    assert_eq!(floats(Embedded::new(svg("")).values("Matrix")[0]), [0.025, 0.0, 0.0, -0.05, 0.0, 1.0]);
}

#[test]
fn gzip_utf16_and_plain_entities_are_read() {
    let text = format!(
        "\n<?xml version=\"1.0\"?><!DOCTYPE svg [<!ENTITY c \"red\">]>{}",
        svg(&format!("<g fill=\"&c;\">{SQUARE}</g>"))
    );
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(text.as_bytes()).unwrap();
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [gzip.finish().unwrap(), utf16] {
        assert_eq!(Embedded::new(file).content(), "q 1 0 0 rg 0 0 m 9 0 l 9 9 l 0 9 l h f Q ");
    }
}

#[test]
fn strokes_and_fill_rules_become_operators() {
    let attributes = r#"fill-rule="evenodd" stroke="blue" stroke-width="2" stroke-linecap="round" stroke-dasharray="3 1" stroke-dashoffset="-1""#;
    let content = Embedded::new(svg(&format!("<g {attributes}>{SQUARE}</g>"))).content();
    for operator in ["0 0 1 RG", "2 w", "1 J", "[3 1 ] 3 d", "B*"] {
        assert!(content.contains(operator), "{operator} in {content}");
    }
}

#[test]
fn a_reflected_gradient_covers_its_shape_and_fades_through_a_mask() {
    let pdf = Embedded::new(svg(
        r#"<linearGradient id="g" x2="0.5" spreadMethod="reflect"><stop stop-opacity="0"/><stop offset="1"/></linearGradient><rect width="8" height="8" fill="url(#g)"/>"#,
    ));
    assert_eq!(floats(pdf.values("Encode")[0]), [0.0, 1.0, 1.0, 0.0]);
    assert_eq!(pdf.values("SMask").len(), 1);
}

#[test]
fn only_a_clip_of_overlapping_shapes_needs_a_mask() {
    let clipped = |shapes: &str| {
        Embedded::new(svg(&format!(
            r#"<clipPath id="c">{shapes}</clipPath><g clip-path="url(#c)">{SQUARE}</g>"#
        )))
    };
    assert!(clipped(SQUARE).content().contains("W n"));
    assert_eq!(clipped(&SQUARE.repeat(2)).values("SMask").len(), 1);
}

#[test]
fn deep_clips_stay_within_the_nesting_that_pdf_a_allows() {
    let groups = format!("{}{SQUARE}{}", r#"<g clip-path="url(#c)">"#.repeat(200), "</g>".repeat(200));
    let pdf = Embedded::new(svg(&format!(r#"<clipPath id="c">{SQUARE}</clipPath>{groups}"#)));
    let streams = pdf.document.objects.values().filter_map(|object| object.as_stream().ok());
    let saves = streams
        .map(|stream| stream.get_plain_content().unwrap().iter().filter(|&&byte| byte == b'q').count());
    assert!((1..=20).contains(&saves.max().unwrap()));
}

#[test]
fn numbers_stay_in_range() {
    let content = Embedded::new(svg(r#"<path d="M0 0H1e20V1e-30L5 5Z"/>"#)).content();
    assert!(content.contains("1000000000 0 l"), "{content}");
}

#[test]
fn text_becomes_outlines_and_only_text_asks_for_fonts() {
    let pdf = Embedded::new(svg(r#"<text y="12">o</text>"#));
    assert!(pdf.content().contains(" c ") && !pdf.content().contains("BT"));
    let context = Context {
        limits: &Limits::default(),
        budget: &Default::default(),
        resolve: &|_| None,
        fonts: &|_, _, _, _| panic!("asked for a font"),
    };
    assert!(Picture::decode(svg(SQUARE).as_bytes(), &context).is_ok());
}

#[test]
fn a_linked_picture_is_embedded_once() {
    let pdf = Embedded::new(svg(&r#"<image href="dot.png"/>"#.repeat(3)));
    assert_eq!((pdf.values("Width").len(), pdf.content().matches("Do").count()), (1, 3));
}

#[test]
fn files_are_reached_only_through_the_resolver() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside.png");
    std::fs::write(&path, crate::raster::dot()).unwrap();
    let file = svg(&format!(r#"<image href="{}"/>"#, path.display()));
    assert!(Embedded::new(&file).values("Width").is_empty());
    let external =
        format!(r#"<!DOCTYPE svg [<!ENTITY e SYSTEM "{}">]>{}"#, path.display(), svg("<text>&e;</text>"));
    assert!(decode(external).is_err());
}

#[test]
fn what_is_left_out_is_noted_once() {
    let cases = [
        (r#"<image href="gone.png"/>"#, "gone.png"),
        (r#"<rect width="5" height="5" filter="blur(1px)"/>"#, "filter"),
        ("<foreignObject><input/></foreignObject>", "foreignObject"),
        ("<text>\u{10fffd}</text>", "U+10FFFD"),
    ];
    for (body, word) in cases {
        let picture = decode(svg(&body.repeat(2))).unwrap();
        assert!(matches!(picture.notes(), [note] if note.contains(word)), "{picture:?}");
    }
}
