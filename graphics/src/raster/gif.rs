//! GIF: the first frame, in its place on the logical screen.

use gif::{DecodeOptions, DecodingError};

use super::{Raster, plane::Plane};
use crate::objects::{self, Deflater};
use crate::{Picture, PictureError, budget::Budget};

pub fn decode(bytes: &[u8], budget: &Budget) -> Result<Picture, PictureError> {
    let damaged = |cause: &str| PictureError::Damaged(format!("the GIF file is damaged: {cause}"));
    let failed = |error: DecodingError| damaged(&error.to_string());
    let mut decoder = DecodeOptions::new().read_info(bytes).map_err(failed)?;
    let frame = decoder.next_frame_info().map_err(failed)?.ok_or_else(|| damaged("it has no frame"))?.clone();
    let [left, top, width, height] = [frame.left, frame.top, frame.width, frame.height].map(usize::from);
    if width == 0 || height == 0 {
        return Err(damaged("its first frame is empty"));
    }
    // As in browsers, the screen grows to hold the first frame.
    let screen =
        (usize::from(decoder.width()).max(left + width), usize::from(decoder.height()).max(top + height));
    budget.pixels.spend(screen.0 as u64 * screen.1 as u64)?;
    let palette = super::full_palette(decoder.palette().map_err(failed)?, 8);
    let mut indices = vec![0; width * height];
    decoder.read_into_buffer(&mut indices).map_err(failed)?;

    let pixels = (screen.0 as u32, screen.1 as u32);
    let (mut colour, mut alpha) = (Deflater::new(), Plane::new(pixels, 1));
    let (mut colour_row, mut alpha_row) = (vec![0; screen.0], vec![0; screen.0]);
    for y in 0..screen.1 {
        alpha_row.fill(0);
        if let Some(row) = y.checked_sub(top).and_then(|y| indices.chunks_exact(width).nth(y)) {
            colour_row[left..left + width].copy_from_slice(row);
            for (opacity, &index) in alpha_row[left..].iter_mut().zip(row) {
                *opacity = if frame.transparent == Some(index) { 0 } else { u8::MAX };
            }
        }
        colour.write(&colour_row);
        alpha.push(&alpha_row);
    }
    let raster = Raster {
        pixels,
        samples: objects::encoded(super::image_dictionary(pixels, 8), "FlateDecode", colour.finish()),
        alpha: alpha.into_mask(),
        components: 3,
        palette: Some(palette),
        profile: None,
        resolution: None,
        orientation: 1,
    };
    Ok(raster.into_picture())
}
