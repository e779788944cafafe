//! Reads a picture of any format.

#![no_main]

use std::sync::Arc;

use reglet_graphics::{Context, FontData, Picture};
use reglet_model::Limits;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Low, so that an input that only asks for much is not taken for a hang.
    let mut limits = Limits::default();
    (limits.input_bytes, limits.image_pixels, limits.svg_elements) = (4 << 20, 1 << 20, 10_000);
    let font = reglet_assets::font("LibertinusSerif-Regular.otf").unwrap();
    let fonts = |_: &str, _, _, _| Some(FontData { data: Arc::new(font), index: 0 });
    if let Ok(picture) =
        Picture::decode(bytes, &Context { limits: &limits, resolve: &|_| None, fonts: &fonts })
    {
        let (width, height) = picture.size();
        assert!(width > 0.0 && height > 0.0);
    }
});
