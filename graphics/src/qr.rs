//! QR codes, as one filled path, so that no viewer shows seams between the modules.

use std::fmt::Write;

use lopdf::Dictionary;
use qrcodegen::{QrCode, QrCodeEcc, QrSegment, Version};
use reglet_model::document::Correction;

use crate::Picture;
use crate::objects::{Objects, compressed, form, numbers};

/// The code of UTF-8 in the register of Extended Channel Interpretations.
const UTF_8: u32 = 26;

impl Picture {
    /// A QR code in which a module is a point. There is none if the text is too long.
    pub fn qr_code(text: &str, correction: Correction, quiet_zone: u8) -> Option<Self> {
        let code = encode(text, correction)?;
        let side = (code.size() + 2 * i32::from(quiet_zone)) as f32;
        let mut dict = form([0.0, 0.0, side, side], Dictionary::new());
        dict.set("Matrix", numbers([1.0 / side, 0.0, 0.0, -1.0 / side, 0.0, 1.0]));
        let content = format!("1 g 0 0 {side} {side} re f 0 g\n{}f", modules(&code, quiet_zone.into()));
        let mut objects = Objects::default();
        let root = objects.add(compressed(dict, content.as_bytes()));
        Some(Self { size: (side.into(), side.into()), notes: Vec::new(), objects, root })
    }
}

/// The level is never raised, since payment codes prescribe theirs. They also name their own encoding, and forbid
/// the mark that tells other scanners of UTF-8.
fn encode(text: &str, correction: Correction) -> Option<QrCode> {
    let level = match correction {
        Correction::Low => QrCodeEcc::Low,
        Correction::Quartile => QrCodeEcc::Quartile,
        Correction::High => QrCodeEcc::High,
        _ => QrCodeEcc::Medium,
    };
    let is_payment = matches!(text.lines().next(), Some("BCD" | "SPC"));
    let mark = (!text.is_ascii() && !is_payment).then(|| QrSegment::make_eci(UTF_8));
    let segments: Vec<QrSegment> = mark.into_iter().chain(QrSegment::make_segments(text)).collect();
    QrCode::encode_segments_advanced(&segments, level, Version::MIN, Version::MAX, None, false).ok()
}

/// A rectangle for each run of dark modules.
fn modules(code: &QrCode, offset: i32) -> String {
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y) && !code.get_module(x - 1, y)) {
            let length = (x..).take_while(|&x| code.get_module(x, y)).count();
            let _ = writeln!(path, "{} {} {length} 1 re", x + offset, y + offset);
        }
    }
    path
}
