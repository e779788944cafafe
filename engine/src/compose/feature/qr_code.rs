//! QR codes.

use std::sync::Arc;

use reglet_graphics::Picture;
use reglet_model::Length;
use reglet_model::document::QrCode;
use reglet_model::length::PT;

use super::field;
use super::image::place_picture;
use crate::compose::info::given;
use crate::compose::kernel::Composer;
use crate::record::{Extent, Object};

const USUAL_SIZE: Length = Length::mm(25.0);
const QUIET_ZONE: u8 = 4;
/// In points: a quarter of a millimetre, below which office printers and phones fail.
const SMALLEST_MODULE: f64 = 0.7;

pub fn qr_code(composer: &mut Composer, code: &QrCode) {
    let text = field::address(composer, &code.text);
    let alt = code.alt.as_deref().map(|alt| field::description(composer, alt));
    let Some(alt) = given(alt.as_deref()).or_else(|| given(Some(&text))) else {
        return composer.fail("qr-code", "the QR code has no text", "give it a `text`");
    };
    if composer.scope.is_echo || composer.targets.is_survey() {
        return;
    }
    let Some(picture) = Picture::qr_code(&text, code.correction, code.quiet_zone.unwrap_or(QUIET_ZONE))
    else {
        let message = format!("{} bytes do not fit in a QR code", text.len());
        return composer.fail("qr-code", message, "shorten the text, or lower `correction`");
    };
    let (side, modules) = (composer.length(code.size.unwrap_or(USUAL_SIZE)).max(PT), picture.size().0);
    if (side.min(composer.galley.measure()) as f64) < modules * SMALLEST_MODULE * PT as f64 {
        let help =
            format!("give it at least {:.0}pt, or shorten its text", (modules * SMALLEST_MODULE).ceil());
        composer.warn("qr-code", "the QR code is too small to be scanned in print", help);
    }
    let extent = Extent { width: side, height: side, depth: 0 };
    place_picture(composer, Object::Picture(Arc::new(picture), extent), Some(&alt));
}
