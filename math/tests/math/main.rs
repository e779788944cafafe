//! Formulas, from their source to MathML, speech and glyphs.

mod layout;
mod limits;
mod mathml;
mod speech;
mod tex;

use std::sync::LazyLock;

use reglet_math::{Context, Formula, Glyph, Layout};
use reglet_model::Limits;
use reglet_model::length::Sp;
use ttf_parser::Face;

/// A size at which one unit of the font is a whole number of scaled points at every script level.
const SIZE: Sp = 1_000_000;
const UNIT: Sp = SIZE / 1000;

static MATH_FONT: LazyLock<Face> = LazyLock::new(|| font("NewCMMath-Book"));

fn font(name: &str) -> Face<'static> {
    Face::parse(reglet_assets::font(&format!("{name}.otf")).expect("a built-in font"), 0).unwrap()
}

fn inline(source: &str) -> Formula {
    Formula::from_tex(source, false, &Limits::default()).unwrap_or_else(|error| panic!("{source}: {error}"))
}

fn display(source: &str) -> Formula {
    Formula::from_tex(source, true, &Limits::default()).unwrap_or_else(|error| panic!("{source}: {error}"))
}

fn from_mathml(source: &str) -> Formula {
    Formula::from_mathml(source, true, &Limits::default()).unwrap_or_else(|error| panic!("{source}: {error}"))
}

/// The MathML inside the root element.
fn content(formula: &Formula) -> String {
    formula.mathml().split_once('>').unwrap().1.strip_suffix("</math>").unwrap().into()
}

/// Stands for the document's fonts: every character is half an em wide, in font 1, 2 if bold or 3 if italic.
fn shape(text: &str, size: Sp, bold: bool, italic: bool) -> (Vec<Glyph>, Sp) {
    let font = 1 + usize::from(bold) + 2 * usize::from(italic);
    let glyph = |(c, x): (char, Sp)| Glyph {
        font,
        id: 1,
        x: x * size / 2,
        y: 0,
        size,
        text: c.into(),
        node: 0,
        color: None,
    };
    (text.chars().zip(0..).map(glyph).collect(), text.chars().count() as Sp * size / 2)
}

fn set_in(formula: &Formula, face: &Face) -> Layout {
    formula.layout(&Context {
        face,
        bounds: &|id| face.glyph_bounding_box(ttf_parser::GlyphId(id)),
        size: SIZE,
        text: &shape,
    })
}

fn set(formula: &Formula) -> Layout {
    set_in(formula, &MATH_FONT)
}

/// Checks what holds for every formula, in every form that it is given out in.
fn assert_sound(formula: &Formula) {
    let (xml, nodes) = (formula.mathml(), formula.nodes());
    let options = roxmltree::ParsingOptions::default();
    let document = roxmltree::Document::parse_with_options(&xml, options)
        .unwrap_or_else(|error| panic!("{xml}: {error}"));
    let elements: Vec<_> =
        document.descendants().filter(|node| node.is_element()).map(|node| node.tag_name()).collect();
    assert!(
        elements.iter().all(|name| name.namespace() == Some("http://www.w3.org/1998/Math/MathML")),
        "{xml}"
    );
    assert!(elements.iter().map(|name| name.name()).eq(nodes.iter().map(|node| node.name)), "{xml}");
    assert!(!xml.contains(['\u{fdd0}', '\u{fdd1}']), "{xml}");
    let layout = set(formula);
    assert_eq!(layout.row_baselines.len(), formula.rows().len(), "{xml}");
    let (last, others) = layout.pieces.split_last().unwrap();
    assert!(last.after.is_none() && others.iter().all(|piece| piece.after.is_some()), "{xml}");
    assert!(
        layout
            .pieces
            .iter()
            .flat_map(|piece| &piece.glyphs)
            .all(|glyph| glyph.id != 0 && glyph.node < nodes.len()),
        "{xml}"
    );
    assert!(!formula.speech("en").text.is_empty(), "{xml}");
}

#[test]
fn formulas_can_be_shared_between_threads() {
    let formula = inline("x^2");
    let spoken = std::thread::scope(|scope| scope.spawn(|| formula.speech("en")).join().unwrap());
    assert_eq!(std::thread::spawn(move || formula.speech("en")).join().unwrap(), spoken);
}

#[test]
fn the_sampler_is_set_and_spoken_in_full() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../fixtures/formulas.md");
    let document = std::fs::read_to_string(path).unwrap().replace("costs $", "costs ");
    let document = document.replace("```math", "$$").replace("```", "$$");
    let mut count = 0;
    for (index, part) in document.split("$$").enumerate() {
        let formulas = match index % 2 {
            1 => vec![display(part)],
            _ => part.split('$').skip(1).step_by(2).map(inline).collect(),
        };
        for formula in formulas {
            assert_sound(&formula);
            for language in ["en", "de", "fr", "es"] {
                let speech = formula.speech(language).text;
                assert!(
                    speech.chars().all(|c| c.is_alphanumeric() && c < 'Ā' || " ,.;:'-/".contains(c)),
                    "{speech}"
                );
            }
            count += 1;
        }
    }
    assert!(count >= 70, "{count}");
}
