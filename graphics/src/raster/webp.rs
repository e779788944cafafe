//! WebP, lossy or lossless. Of an animation, the first frame.

use std::io::Cursor;

use image_webp::{DecodingError, WebPDecoder};

use super::{Raster, exif::Exif, plane::Plane};
use crate::{Picture, PictureError, budget::Budget};

pub fn decode(bytes: &[u8], budget: &Budget) -> Result<Picture, PictureError> {
    let damaged = |error: DecodingError| PictureError::Damaged(format!("the WebP file is damaged: {error}"));
    let mut decoder = WebPDecoder::new(Cursor::new(bytes)).map_err(damaged)?;
    // No chunk is longer than the file, whatever it claims.
    decoder.set_memory_limit(bytes.len());
    let profile = decoder.icc_profile().ok().flatten();
    let exif = decoder.exif_metadata().ok().flatten().unwrap_or_default();
    decoder.set_memory_limit(usize::MAX);

    let pixels = decoder.dimensions();
    let area = u64::from(pixels.0) * u64::from(pixels.1);
    budget.pixels.spend(area)?;
    let size = decoder.output_buffer_size().filter(|&size| size > 0);
    let mut frame = vec![0; size.ok_or_else(|| damaged(DecodingError::ImageTooLarge))?];
    decoder.read_image(&mut frame).map_err(damaged)?;

    let channels = if decoder.has_alpha() { 4 } else { 3 };
    let (mut colour, mut alpha) = (Plane::new(pixels, 3), Plane::new(pixels, 1));
    let mut part = Vec::new();
    for row in frame.chunks_exact(pixels.0 as usize * channels) {
        colour.push(super::png::without_alpha(row, channels, &mut part));
        if channels == 4 {
            part.clear();
            part.extend(row.iter().skip(3).step_by(4));
            alpha.push(&part);
        }
    }
    let exif = Exif::new(exif.strip_prefix(b"Exif\0\0").unwrap_or(&exif));
    let raster = Raster {
        pixels,
        samples: colour.into_image(),
        alpha: alpha.into_mask(),
        components: 3,
        palette: None,
        profile,
        resolution: exif.as_ref().and_then(Exif::resolution),
        orientation: exif.map_or(1, |exif| exif.orientation()),
    };
    Ok(raster.into_picture())
}
