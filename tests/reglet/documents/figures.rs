//! Pictures and figures.

use super::*;
use crate::support::prose;

const FORMATS: &str = "![Glass](alpha.png) ![Photo](photo.jpg) ![Flat](flat.gif) ![Square](square.svg)";
const CAPTIONED: &str = "![Bars rising from 2 to 9](alpha.png \"Sales\")\n\n![](photo.jpg)";
const HTML: &str = r#"<figure><img src="square.svg" alt="Kite"><figcaption>Aloft</figcaption></figure>"#;
const MISSING: &str = "![Gone](gone.png) ![Far away](https://example.org/far.png) ![Broken](broken.png)";

fn floated() -> String {
    format!("{}Before.\n\n![A tall mast](tall.svg \"Mast\")\n\nAfter.\n\n{}", filler(30), filler(30))
}

fn wrapped(side: &str, text: &str) -> String {
    format!("![Square](square.svg \"Aside\"){{width=120pt placement={side}}}\n\n{text}")
}

pub fn samples() -> Vec<String> {
    let short = [FORMATS, CAPTIONED, HTML, MISSING].map(String::from);
    [&short[..], &[floated(), wrapped("left", &prose(5, 200))]].concat()
}

/// Left, bottom, right and top, from the page's bottom left corner.
fn bounds(figure: &Element) -> [f64; 4] {
    let numbers: Vec<f64> =
        attribute(figure, "BBox").unwrap().split(' ').map(|it| it.parse().unwrap()).collect();
    numbers.try_into().unwrap()
}

fn images(built: &Built) -> Vec<lopdf::Stream> {
    let streams = objects(built).objects.into_values().filter_map(|object| object.as_stream().ok().cloned());
    streams
        .filter(|it| it.dict.get(b"Subtype").and_then(Object::as_name).is_ok_and(|name| name == b"Image"))
        .collect()
}

#[test]
fn each_picture_is_embedded_once_however_often_it_is_used() {
    let built = set(&format!("{FORMATS}\n\n").repeat(12));
    assert_eq!(built.tree.find_all("Figure").len(), 48);
    let images = images(&built);
    assert_eq!(images.len(), 4, "three rasters and one mask; the drawing is vectors");
    assert_eq!(images.iter().filter(|image| image.dict.has(b"SMask")).count(), 1);
    let jpeg = std::fs::read(root().join("fixtures/pictures/photo.jpg")).unwrap();
    assert!(images.iter().any(|image| image.content == jpeg));
    let is_form = |object: &&Object| object.as_stream().is_ok_and(|stream| stream.dict.has(b"BBox"));
    assert_eq!(objects(&built).objects.values().filter(is_form).count(), 1);
}

#[test]
fn a_figure_has_the_box_of_its_picture() {
    for (source, width, height) in [
        ("![Square](square.svg)", 120.0, 120.0),
        ("![Square](square.svg){width=50%}", (RIGHT - LEFT) / 2.0, (RIGHT - LEFT) / 2.0),
        ("![Glass](alpha.png){height=30pt}", 60.0, 30.0),
        ("![Huge](huge.svg)", RIGHT - LEFT, (RIGHT - LEFT) / 4.0),
    ] {
        let [left, bottom, right, top] = bounds(only(&set(source).tree, "Figure"));
        assert_near(right - left, width);
        assert_near(top - bottom, height);
        assert_near(left + right, LEFT + RIGHT);
    }
}

#[test]
fn a_picture_taller_than_the_page_is_scaled_to_fit_with_its_caption() {
    let built = set("![Mast](tall.svg \"Tall\"){width=100%}");
    assert_eq!(built.pages.len(), 1);
    assert_within_margins(&built);
}

#[test]
fn alt_text_and_caption_stay_apart_and_none_is_invented() {
    let built = set(CAPTIONED);
    assert_eq!(only(&built.tree, "Figure").alt.as_deref(), Some("Bars rising from 2 to 9"));
    assert_eq!(texts(&built.tree, "Caption"), ["Figure 1. Sales"]);
    assert_eq!((built.codes(), built.diagnostics[0].location.line()), (vec!["missing-alt"], Some(3)));
    assert_eq!(images(&built).len(), 3, "the decorative picture is still drawn");
}

#[test]
fn a_picture_that_is_marked_decorative_is_not_reported() {
    for source in [r#"<img src="flat.gif" alt="">"#, "![](flat.gif){.decorative}"] {
        let built = set(source);
        assert_eq!(
            (built.codes().len(), built.tree.find_all("Figure").len(), images(&built).len()),
            (0, 0, 1)
        );
    }
}

#[test]
fn json_must_describe_a_picture_or_call_it_decorative() {
    let read = |keys: &str| {
        let image = format!(r#"{{"type": "image", "src": "flat.gif"{keys}}}"#);
        let source = format!(r#"{{"version": 1, "body": [{{"type": "paragraph", "content": [{image}]}}]}}"#);
        reglet::read(source, &reglet::Input::new().name("test.json")).is_ok()
    };
    assert_eq!(["", r#", "alt": "Flat""#, r#", "decorative": true"#].map(read), [false, true, true]);
}

#[test]
fn a_file_name_as_alt_text_is_reported() {
    assert_eq!(set("![IMG_0042.JPG](photo.jpg)").codes(), ["alt-is-file-name"]);
}

#[test]
fn a_missing_remote_or_unreadable_picture_leaves_its_alt_text() {
    let built = set(MISSING);
    assert_eq!(built.codes(), ["missing-image"; 3]);
    assert_eq!(
        built.tree.reading_text().split_whitespace().collect::<Vec<_>>(),
        ["Gone", "Far", "away", "Broken"]
    );
    assert!(content(&built, 0).matches(" re").count() >= 12, "each has a frame of four sides");
}

#[test]
fn a_picture_outside_the_root_is_missing() {
    let options = Options::new().resolver(reglet::FileResolver::new([root().join("examples")]).unwrap());
    let built = build(
        &markdown(&format!("![Flat](<{}>)", root().join("fixtures/pictures/flat.gif").display())),
        &options,
    );
    assert_eq!((built.codes(), images(&built).len()), (vec!["missing-image"], 0));
}

#[test]
fn a_float_is_read_where_it_is_written_and_keeps_its_caption() {
    let built = set(&floated());
    assert!(built.tree.reading_text().contains("Before.\nA tall mast\nFigure 1. Mast\nAfter."));
    assert_eq!([built.find("Before").0, built.find("After").0, built.find("Mast").0], [0, 0, 1]);
    assert_eq!(Vec::from_iter(only(&built.tree, "float").pages()), [1]);
}

#[test]
fn a_figure_in_place_stays_before_the_text_after_it() {
    let built = set(&floated().replace("\"Mast\")", "\"Mast\"){placement=here}"));
    assert_eq!([built.find("Mast").0, built.find("After").0], [1, 1]);
}

#[test]
fn a_caption_is_beside_its_figure_in_the_tree() {
    assert_eq!(only(&set_ua2(HTML).tree, "float").children().last().unwrap().role, "Caption");
}

#[test]
fn text_wraps_as_far_as_the_figure_reaches() {
    for (style, side) in [("", "left"), ("", "right"), ("[galley]\ninterpar-vspace = \"1lh\"", "right")] {
        let built = set_in(style, &wrapped(side, &format!("{}\n\n", prose(6, 40)).repeat(8)));
        let [left, _, right, _] = bounds(only(&built.tree, "Figure"));
        let foot = glyph(&built, "A").y;
        let is_in_column = |it: &&Glyph| it.size > 10.5 && !it.artifact && (left..right).contains(&it.x);
        let first = built.pages[0].glyphs.iter().filter(is_in_column).map(|it| it.y).fold(f64::MAX, f64::min);
        assert!((foot + 11.0..foot + 48.0).contains(&first), "{side} {style}: {first} after {foot}");
    }
}

#[test]
fn text_after_a_list_keeps_clear_of_a_figure_in_it() {
    let built = set(&format!("- {}\n\nQuay", wrapped("left", "  Beside.")));
    assert!(glyph(&built, "Q").x > bounds(only(&built.tree, "Figure"))[2]);
    assert!(glyph(&built, "Q").y < glyph(&built, "A").y);
}

#[test]
fn a_figure_too_tall_to_wrap_is_set_in_place() {
    let built = set(&format!("::: figure Long {{placement=left}}\n{}\n:::\n\nAfter.", prose(7, 900)));
    assert_eq!(built.codes(), [""; 0]);
    assert!(built.find("After").1.left < LEFT + 20.0);
    assert_within_margins(&built);
}

#[test]
fn a_table_goes_below_a_wrapped_figure() {
    let built = set(&wrapped("left", "Short.\n\n| Head |\n|-|\n| cell |"));
    assert!(built.find("Head").1.y > built.find("Aside").1.y + 11.0);
}

#[test]
fn pictures_that_are_described_together_are_one_figure() {
    let part = serde_json::json!({ "type": "image", "src": "square.svg", "decorative": true });
    let group = |name| {
        let body = serde_json::json!([{ "type": "paragraph", "content": [part, part] }]);
        serde_json::json!({ "type": "environment", "name": name, "alt": "Two flags", "body": body })
    };
    let document = crate::support::json(["center", "quote"].map(group).into_iter().collect());
    let built = build(&document, &with_pictures(Options::new()));
    let described: Vec<_> = built.tree.walk().filter(|it| it.alt.as_deref() == Some("Two flags")).collect();
    assert_eq!(described.iter().map(|it| it.role.as_str()).collect::<Vec<_>>(), ["Figure", "BlockQuote"]);
    assert!(described.iter().all(|it| it.pages().len() == 1));
    assert_all_valid([(document, with_pictures(Options::new()))]);
}
