//! Places the glyphs of a formula, in the document's fonts.

use std::cell::RefCell;
use std::sync::Arc;

use reglet_fonts::{Font, FontBook};
use reglet_math::{Context, Formula, Glyph, Layout};
use reglet_model::Diagnostic;
use reglet_model::length::Sp;

use crate::compose::kernel::Composer;
use crate::look::{Format, Look};

const DEFAULT_FAMILY: &str = "New Computer Modern Math";
/// The regular weight of the default family looks pale beside the text.
const BOOK_WEIGHT: u16 = 450;

pub struct SetFormula {
    pub layout: Layout,
    /// The math font comes first.
    pub fonts: Arc<[Font]>,
    /// The characters that none has.
    pub missing: String,
}

impl SetFormula {
    pub fn new(formula: &Formula, font: &Font, outer: &Look, book: &FontBook) -> Self {
        let (fonts, missing) = (RefCell::new(vec![font.clone()]), RefCell::new(String::new()));
        let text = &|text: &str, size: Sp, bold: bool, italic: bool| {
            let mut look = Look { size, ..outer.clone() };
            (look.request.weight, look.request.italic) = (if bold { 700 } else { 400 }, italic);
            shape_text(text, &Format::new(look, book), &mut fonts.borrow_mut(), &mut missing.borrow_mut())
        };
        let bounds = &|glyph| font.bounds(glyph);
        let mut layout = formula.layout(&Context { face: font.face(), bounds, size: outer.size, text });
        for piece in &mut layout.pieces {
            piece.glyphs.shrink_to_fit();
        }
        Self { layout, fonts: fonts.into_inner().into(), missing: missing.into_inner() }
    }

    /// The glyphs beyond what its elements account for. A few bytes can ask for a bracket of hundreds.
    pub fn extra_glyphs(&self, formula: &Formula) -> usize {
        let glyphs: usize = self.layout.pieces.iter().map(|piece| piece.glyphs.len()).sum();
        glyphs.saturating_sub(4 * formula.nodes().len())
    }
}

#[derive(Default)]
struct Chosen(Option<Font>);

/// The style's math font, if it can be used.
pub fn own_font(composer: &mut Composer) -> Option<Font> {
    let (family, fonts) = (&composer.style.math.family, composer.setup.fonts);
    let find =
        || fonts.family(family, BOOK_WEIGHT, false).ok()?.filter(|font| font.face().tables().math.is_some());
    composer.with_state(|chosen: &mut Chosen| {
        chosen.0 = chosen.0.take().or_else(find);
        chosen.0.clone()
    })
}

pub fn math_font(composer: &mut Composer) -> Option<Font> {
    own_font(composer).or_else(|| {
        let message = format!("`{}` is not a usable font with a MATH table", composer.style.math.family);
        let help = "name a math font, such as `Libertinus Math`";
        composer.report_once(Diagnostic::warning("font", &composer.location, message, help));
        composer.setup.fonts.family(DEFAULT_FAMILY, BOOK_WEIGHT, false).ok()?
    })
}

/// Shapes the text in a formula with the document's fonts, which are added to `fonts`.
fn shape_text(text: &str, format: &Format, fonts: &mut Vec<Font>, missing: &mut String) -> (Vec<Glyph>, Sp) {
    let (look, mut glyphs, mut x) = (&format.look, Vec::new(), 0);
    let mut add = |font: &Font, id: u16, (x, y): (Sp, Sp), text: &str| {
        let index = fonts.iter().position(|known| known == font).unwrap_or_else(|| {
            fonts.push(font.clone());
            fonts.len() - 1
        });
        glyphs.push(Glyph {
            font: index,
            id,
            x,
            y,
            size: look.size,
            text: text.into(),
            node: 0,
            color: None,
        });
    };
    let text = text.replace(char::is_control, " ");
    format.stack.runs(&text, false, &mut |range, shaper| {
        for word in text[range]
            .split_inclusive(' ')
            .flat_map(|word| word.strip_suffix(' ').map_or([word, ""], |letters| [letters, " "]))
        {
            match shaper.as_ref().filter(|shaper| !shaper.font().is_color() && word != " ") {
                _ if word.is_empty() => {}
                Some(shaper) => {
                    let shaped = shaper.shape(word);
                    for glyph in &shaped.glyphs {
                        let own = &word[glyph.start as usize..glyph.end as usize];
                        add(shaper.font(), glyph.id, (x + look.scale(glyph.x), look.scale(glyph.y)), own);
                    }
                    x += look.scale(shaped.width);
                }
                None => {
                    let font = format.stack.primary();
                    let id = font.glyph(if word == " " { ' ' } else { '?' }).unwrap_or(1);
                    missing.push_str(word.trim());
                    add(font, id, (x, 0), word);
                    x += look.scale(font.advance(id));
                }
            }
        }
    });
    (glyphs, x)
}
