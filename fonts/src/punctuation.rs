//! Closes up full-width punctuation marks that meet, each of which is half blank (JLReq 3.1.4).

use ttf_parser::GlyphId;

use crate::word::Shaped;
use crate::{EM, Em, Font, chars};

const OPENING: &str = "（［｛〈《「『【〔〖〘〚｟“‘";
const CLOSING: &str = "）］｝〉》」』】〕〗〙〛｠”’、。，．：；";
/// How far ink may pass the middle of a half-blank glyph.
const TOLERANCE: Em = EM / 12;

/// Takes out half an em between two marks. It comes off an opening bracket if there is one, as it does when
/// the bracket starts a line.
pub(crate) fn close_up(font: &Font, text: &str, shaped: &mut [Shaped]) {
    let is_in = |set: &str, glyph: &Shaped| {
        let first = text.get(glyph.cluster as usize..).and_then(|rest| rest.chars().next());
        first.is_some_and(|c| !chars::is_ideograph(c) && set.contains(c))
            && font.advance(glyph.id) > EM * 9 / 10
    };
    let ink = |glyph: &Shaped| {
        let bounds = font.face().glyph_bounding_box(GlyphId(glyph.id));
        bounds.map_or((0, EM), |bounds| (font.to_em(bounds.x_min.into()), font.to_em(bounds.x_max.into())))
    };
    for index in 1..shaped.len() {
        let [first, second] = &mut shaped[index - 1..=index] else { continue };
        let closes = is_in(CLOSING, first);
        if !closes && !is_in(OPENING, first) {
            continue;
        }
        if is_in(OPENING, second) && ink(second).0 > EM / 2 - TOLERANCE {
            second.offset.0 -= EM / 2;
            second.advance -= EM / 2;
            second.safe = false;
        } else if closes && is_in(CLOSING, second) && ink(first).1 < EM / 2 + TOLERANCE {
            first.advance -= EM / 2;
        }
    }
}
