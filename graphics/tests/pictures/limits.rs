use std::io::Write;

use reglet_graphics::PictureError;
use reglet_model::Limits;

use crate::{decode, decode_under, raster, svg};

pub fn limit_passed(file: impl AsRef<[u8]>, adjust: fn(&mut Limits)) -> &'static str {
    let mut limits = Limits::default();
    adjust(&mut limits);
    match decode_under(file.as_ref(), &limits) {
        Err(PictureError::Limit { name, .. }) => name,
        other => panic!("expected a limit, got {other:?}"),
    }
}

/// Levels of `tag`, each holding ten copies of `item` with `@` standing for the id of the level below.
fn tower(tag: &str, item: &str) -> String {
    let items = |level: u32| item.replace('@', &format!("#n{level}")).repeat(10);
    let levels: String = (1..30).map(|n| format!(r#"<{tag} id="n{n}">{}</{tag}>"#, items(n - 1))).collect();
    svg(&format!("<defs>{levels}</defs>{}", items(29)))
}

#[test]
fn pixels_are_counted_from_the_header_and_inside_svg() {
    assert_eq!(limit_passed(raster::dot(), |limits| limits.image_pixels = 1), "image-pixels");
    assert_eq!(
        limit_passed(svg(r#"<image href="dot.png"/>"#), |limits| limits.image_pixels = 1),
        "image-pixels"
    );
    let huge_gif = b"GIF89a\xff\xff\xff\xff\x80\0\0\0\0\0\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0;";
    assert_eq!(limit_passed(huge_gif, |_| {}), "image-pixels");
}

#[test]
fn every_kind_of_reference_counts_as_expansion() {
    let towers = [
        tower("g", r#"<use href="@"/>"#),
        tower("marker", r#"<path d="M0 0H1V1" marker-mid="url(@)"/>"#),
        tower("pattern", r#"<rect width="1" height="1" style="fill: url('@')"/>"#),
        tower("mask", r#"<rect width="1" height="1" mask="url(@)"/>"#),
        tower("clipPath", r#"<rect width="1" height="1" clip-path="url(@)"/>"#),
    ];
    for file in towers {
        assert_eq!(limit_passed(file, |_| {}), "svg-elements");
    }
}

#[test]
fn style_sheets_count_too() {
    let rules: String = (1..20).map(|n| format!("#m{n} path {{ marker: url(#m{}) }}", n - 1)).collect();
    let markers: String =
        (0..20).map(|n| format!(r#"<marker id="m{n}"><path d="M0 0H1V1"/></marker>"#)).collect();
    assert_eq!(limit_passed(svg(&format!("<style>{rules}</style>{markers}")), |_| {}), "svg-elements");
    let backtracking = format!(
        "<style>a {} {{ fill: red }}</style>{}{}",
        "g ".repeat(30),
        "<g>".repeat(90),
        "</g>".repeat(90)
    );
    assert_eq!(limit_passed(svg(&backtracking), |limits| limits.svg_elements = 1000), "svg-elements");
}

#[test]
fn gzip_and_entities_cannot_swell_past_the_input_limit() {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    gzip.write_all(svg(&" ".repeat(100_000)).as_bytes()).unwrap();
    let entities =
        format!(r#"<!DOCTYPE svg [<!ENTITY a "{}">]>{}"#, "a".repeat(500), svg(&"&a;".repeat(500)));
    for file in [gzip.finish().unwrap(), entities.into_bytes()] {
        assert_eq!(limit_passed(file, |limits| limits.input_bytes = 10_000), "input-bytes");
    }
}

#[test]
fn deep_nesting_and_nested_entities_are_refused() {
    let chain: String = (1..5000).map(|n| format!(r##"<use id="n{n}" href="#n{}"/>"##, n - 1)).collect();
    let entities = format!(r#"<!DOCTYPE svg [<!ENTITY a "a"><!ENTITY b "&a;&a;">]>{}"#, svg("&b;"));
    for file in [svg(&"<g>".repeat(100_000)), svg(&chain), entities] {
        assert!(matches!(decode(file), Err(PictureError::Unsupported(_))));
    }
}

#[test]
fn a_reference_to_an_enclosing_element_is_cut_and_a_circle_is_refused() {
    assert!(decode(svg(r##"<g id="a"><use href="#a"/></g>"##)).is_ok());
    let circle = svg(r##"<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>"##);
    assert!(matches!(decode(circle), Err(PictureError::Damaged(_))));
}
