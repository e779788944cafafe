//! Stand-ins for fonts that are not embedded, and what a reader must know of the 14 standard ones.

use usvg::Transform;
use usvg::tiny_skia_path::{Path, PathBuilder};

use super::encoding::{self, Encoding};
use super::program::face_outline;
use crate::FontLookup;
use crate::typeface::{self, Typeface};

const FIXED_PITCH: u32 = 1;
const SERIF: u32 = 1 << 1;
const ITALIC: u32 = 1 << 6;
/// A stand-in is narrowed as far as it must be, but widened only so much.
const MAX_STRETCH: f32 = 1.15;

/// The widths of the codes 32 to 126 in thousandths of an em: regular and bold.
const HELVETICA_WIDTHS: [&str; 2] = [
    "278 278 355 556 556 889 667 222 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 \
     556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 \
     667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 222 556 556 500 556 556 278 556 \
     556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584",
    "278 333 474 556 556 889 722 278 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 \
     556 556 333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778 \
     667 778 722 667 611 722 667 944 667 667 611 333 278 333 584 556 278 556 611 556 611 556 333 611 \
     611 278 278 556 278 889 611 611 611 611 389 556 333 611 556 778 556 556 500 389 280 389 584",
];
/// Regular, bold, italic and bold italic.
const TIMES_WIDTHS: [&str; 4] = [
    "250 333 408 500 500 833 778 333 333 333 500 564 250 333 250 278 500 500 500 500 500 500 500 500 \
     500 500 278 278 564 564 564 444 921 722 667 667 722 611 556 722 722 333 389 722 611 889 722 722 \
     556 722 667 556 611 722 722 944 722 722 611 333 278 333 469 500 333 444 500 444 500 444 333 500 \
     500 278 278 500 278 778 500 500 500 500 333 389 278 500 500 722 500 500 444 480 200 480 541",
    "250 333 555 500 500 1000 833 333 333 333 500 570 250 333 250 278 500 500 500 500 500 500 500 500 \
     500 500 333 333 570 570 570 500 930 722 667 722 722 667 611 778 778 389 500 778 667 944 722 778 \
     611 778 722 556 667 722 722 1000 722 722 667 333 278 333 581 500 333 500 556 444 556 444 333 500 \
     556 278 333 556 278 833 556 500 556 556 444 389 333 556 500 722 500 500 444 394 220 394 520",
    "250 333 420 500 500 833 778 333 333 333 500 675 250 333 250 278 500 500 500 500 500 500 500 500 \
     500 500 333 333 675 675 675 500 920 611 611 667 722 611 611 722 722 333 444 667 556 833 667 722 \
     611 722 611 500 556 722 611 833 611 556 556 389 278 389 422 500 333 500 500 444 500 444 278 500 \
     500 278 278 444 278 722 500 500 500 500 389 389 278 500 444 667 444 444 389 400 275 400 541",
    "250 389 555 500 500 833 778 333 333 333 500 570 250 333 250 278 500 500 500 500 500 500 500 500 \
     500 500 333 333 570 570 570 500 832 667 667 667 722 667 667 722 778 389 500 667 611 889 722 722 \
     611 722 667 556 611 722 667 889 667 611 611 333 278 333 570 500 333 500 500 444 500 444 333 500 \
     556 278 278 500 278 778 556 500 500 500 389 389 278 556 444 667 500 444 389 348 220 348 570",
];
const SYMBOL_WIDTHS: &str = "250 333 713 500 549 833 778 439 333 333 500 549 250 549 250 278 500 500 500 500 500 500 500 500 \
     500 500 278 278 549 549 549 444 549 722 667 722 612 611 763 603 722 333 631 722 686 889 722 722 \
     768 741 556 592 611 690 439 768 645 795 611 333 863 333 658 500 500 631 549 549 494 439 521 411 \
     603 329 603 549 549 576 521 549 549 521 549 603 439 576 713 686 493 686 494 480 200 480 549";

/// The characters of the codes from 32 and from 160 (ISO 32000-2, D.5).
const SYMBOL_LOW: &str =
    " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
const SYMBOL_HIGH: &str =
    "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ ⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";
/// The codes of ZapfDingbats whose characters are outside Unicode's block of dingbats, which has the rest in order.
const OTHER_DINGBATS: [(u8, char); 18] = [
    (b' ', ' '),
    (b'%', '☎'),
    (b'*', '☛'),
    (b'+', '☞'),
    (b'H', '★'),
    (b'l', '●'),
    (b'n', '■'),
    (b's', '▲'),
    (b't', '▼'),
    (b'u', '◆'),
    (b'w', '◗'),
    (0xa8, '♣'),
    (0xa9, '♦'),
    (0xaa, '♥'),
    (0xab, '♠'),
    (0xd5, '→'),
    (0xd6, '↔'),
    (0xd7, '↕'),
];

#[derive(Clone, Copy, PartialEq)]
enum Family {
    Helvetica,
    Times,
    Courier,
    Symbol,
    Dingbats,
}

pub struct Substitute {
    family: Family,
    typeface: Typeface,
    /// Every viewer has its own version of it, so no reader of the original sees one that is more right.
    pub is_standard: bool,
}

impl Substitute {
    /// Takes the name of a font and the flags of its descriptor.
    pub fn new(name: &str, flags: u32) -> Self {
        let name = name.to_ascii_lowercase();
        let standard = [
            ("helvetica", Family::Helvetica),
            ("arial", Family::Helvetica),
            ("times", Family::Times),
            ("courier", Family::Courier),
            ("symbol", Family::Symbol),
            ("zapfdingbats", Family::Dingbats),
        ];
        let standard = standard.into_iter().find(|(start, _)| name.starts_with(start)).map(|(_, it)| it);
        let family = standard.unwrap_or(match flags {
            _ if flags & FIXED_PITCH != 0 => Family::Courier,
            _ if flags & SERIF != 0 => Family::Times,
            _ => Family::Helvetica,
        });
        let families = match family {
            Family::Helvetica | Family::Dingbats => "Helvetica",
            Family::Times | Family::Symbol => "Times",
            Family::Courier => "Courier",
        };
        let typeface = Typeface {
            families: families.into(),
            weight: if name.contains("bold") { 700 } else { 400 },
            italic: flags & ITALIC != 0 || name.contains("italic") || name.contains("oblique"),
        };
        Self { family, typeface, is_standard: standard.is_some() }
    }

    pub fn character(&self, encoding: &Encoding, code: u8) -> Option<char> {
        let named = encoding.name(code).and_then(encoding::named_character);
        match (self.family, code) {
            (Family::Symbol, 160..) => named.or(SYMBOL_HIGH.chars().nth(usize::from(code - 160))),
            (Family::Symbol, 32..) => named.or(SYMBOL_LOW.chars().nth(usize::from(code - 32))),
            (Family::Dingbats, 0xac..=0xb5) => char::from_u32(u32::from('①') + u32::from(code - 0xac)),
            (Family::Dingbats, 32..) => {
                let other = OTHER_DINGBATS.iter().find(|it| it.0 == code).map(|it| it.1);
                other.or(char::from_u32(u32::from(code) + if code < 160 { 0x26e0 } else { 0x26c0 }))
            }
            _ => encoding.character(code).or_else(|| encoding::coded_character(encoding::STANDARD, code)),
        }
    }

    /// In ems, for a file that gives no widths.
    pub fn width(&self, character: char) -> Option<f32> {
        let (bold, italic) = (usize::from(self.typeface.weight > 400), usize::from(self.typeface.italic));
        let like = match character {
            '−' | '×' | '±' | '÷' => '+',
            '’' => '\'',
            '‘' => '`',
            '\'' | '`' => return None,
            other => other,
        };
        let index = (like as usize).checked_sub(32);
        let (table, index) = match self.family {
            Family::Courier => return Some(0.6),
            Family::Dingbats => return (character == '●').then_some(0.791),
            Family::Symbol => (SYMBOL_WIDTHS, SYMBOL_LOW.chars().position(|it| it == like)),
            Family::Helvetica => (HELVETICA_WIDTHS[bold], index),
            Family::Times => (TIMES_WIDTHS[2 * italic + bold], index),
        };
        Some(table.split(' ').nth(index?)?.parse::<f32>().ok()? / 1000.0)
    }

    /// The outline of a character, made to fit a width if one is given, and its width.
    pub fn outline(
        &self,
        lookup: &FontLookup,
        character: char,
        width: Option<f32>,
    ) -> Option<(Option<Path>, f32)> {
        // R plots its points with this glyph, so it must be exactly where ZapfDingbats has it.
        if self.family == Family::Dingbats && character == '●' {
            return Some((PathBuilder::from_circle(0.396, 0.347, 0.361), width?));
        }
        self.typeface.with_glyph(lookup, character, |face, glyph| {
            let own = typeface::advance(face, glyph);
            let width = width.filter(|&width| width > 0.0 && own > 0.0).unwrap_or(own);
            let scale = if own > 0.0 { (width / own).min(MAX_STRETCH) } else { 1.0 };
            let fit = Transform::from_translate((width - own * scale) / 2.0, 0.0).pre_scale(scale, 1.0);
            (face_outline(face, glyph).and_then(|outline| outline.transform(fit)), width)
        })
    }
}
