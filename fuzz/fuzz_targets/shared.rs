//! What the targets share.

use std::collections::HashMap;
use std::sync::Arc;

use reglet_readers::{Files, Format, ReadOptions};

/// The parts of an input between lines `%%`.
pub fn parts(bytes: &[u8]) -> Vec<Vec<u8>> {
    let lines: Vec<&[u8]> = bytes.split_inclusive(|&byte| byte == b'\n').collect();
    lines.split(|&line| line == b"%%\n").map(<[_]>::concat).collect()
}

/// Reads any bytes. There must be a document or an error, never both or neither.
pub fn read(bytes: &[u8], format: Format) {
    read_among(bytes, format, "input", HashMap::new());
}

/// Reads an input that can reach these files.
pub fn read_among(bytes: &[u8], format: Format, name: &str, files: HashMap<String, Vec<u8>>) {
    let (format, name, files) = (Some(format), Some(name.into()), Files(Some(Arc::new(files))));
    let mut options = ReadOptions { format, name, files, forms: bytes.len() % 2 == 1, ..ReadOptions::default() };
    // Low, so that an input that only asks for much is not taken for a hang.
    (options.limits.input_bytes, options.limits.generated_text) = (1 << 20, 100_000);
    let (document, diagnostics) = reglet_readers::read(bytes, &options);
    assert_eq!(document.is_none(), diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
}

/// Reads a picture of any format.
#[cfg(feature = "engine")]
pub fn decode(bytes: &[u8]) {
    use reglet_graphics::{Context, FontData, Picture};

    let mut limits = reglet_model::Limits::default();
    (limits.input_bytes, limits.image_pixels, limits.svg_elements) = (4 << 20, 1 << 20, 10_000);
    let font = reglet_assets::font("LibertinusSerif-Regular.otf").unwrap();
    let fonts = &|_: &str, _, _, _| Some(FontData { data: Arc::new(font), index: 0 });
    let budget = &reglet_model::budget::Budget::new(&limits);
    if let Ok(picture) = Picture::decode(bytes, &Context { limits: &limits, budget, resolve: &|_| None, fonts }) {
        let (width, height) = picture.size();
        assert!(width > 0.0 && height > 0.0);
    }
}
