//! PNG. The compressed data goes into the PDF as it is, unless it is interlaced or mixed with alpha.

use std::io::Cursor;

use lopdf::Stream;
use png::{BitDepth, ColorType, Decoder, DecodingError, Info, Transformations, Unit};

use super::{Raster, Resolution, exif::Exif, filtered, plane::Plane};
use crate::{Picture, PictureError, budget::Budget};

type Reader<'a> = png::Reader<Cursor<&'a [u8]>>;

pub fn decode(bytes: &[u8], budget: &Budget) -> Result<Picture, PictureError> {
    let damaged = |error: DecodingError| PictureError::Damaged(format!("the PNG file is damaged: {error}"));
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_ignore_text_chunk(true);
    decoder.set_transformations(Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let area = u64::from(width) * u64::from(height);
    budget.pixels.check(area)?;
    let reader = decoder.read_info().map_err(damaged)?;
    let info = reader.info();
    if info.color_type == ColorType::Indexed && info.palette.is_none() {
        return Err(PictureError::Damaged("the PNG file is damaged: it has no palette".into()));
    }
    // Rows that are only checked cost no more than their file does.
    if passes(info) && info.trns.is_none() && filtered::is_sound(&image_data(bytes), info) {
        budget.pixels.spend_alone(area)?;
        return Ok(raster(info, passed(bytes, info), None).into_picture());
    }
    budget.pixels.spend(area)?;
    if let Some((samples, alpha)) = filtered::split(&image_data(bytes), info) {
        return Ok(raster(info, samples, alpha).into_picture());
    }
    Ok(read(bytes, reader).map_err(damaged)?.into_picture())
}

/// Viewers differ over predictors on 16-bit samples, and no page needs that depth.
fn passes(info: &Info) -> bool {
    !info.interlaced
        && info.bit_depth != BitDepth::Sixteen
        && !matches!(info.color_type, ColorType::GrayscaleAlpha | ColorType::Rgba)
}

fn passed(bytes: &[u8], info: &Info) -> Stream {
    super::predicted_image(info.size(), info.color_type.samples(), info.bit_depth as u8, image_data(bytes))
}

fn read(bytes: &[u8], mut reader: Reader) -> Result<Raster, DecodingError> {
    let info = reader.info().clone();
    let pixels = info.size();
    let channels = reader.output_color_type().0.samples();
    let components = if channels < 3 { 1 } else { 3 };
    let mut colour = (!passes(&info)).then(|| Plane::new(pixels, components));
    let mut alpha = (channels > components).then(|| Plane::new(pixels, 1));
    let mut part = Vec::new();
    // Data that passes through is still decoded, to find damage before a viewer does.
    for_each_row(&mut reader, |row| {
        if let Some(plane) = &mut colour {
            plane.push(without_alpha(row, channels, &mut part));
        }
        if let Some(plane) = &mut alpha {
            part.clear();
            part.extend(row.chunks_exact(channels).map(|pixel| pixel[components]));
            plane.push(&part);
        }
    })?;

    let samples = colour.map_or_else(|| passed(bytes, &info), Plane::into_image);
    Ok(raster(&info, samples, alpha.and_then(Plane::into_mask)))
}

fn raster(info: &Info, samples: Stream, alpha: Option<Stream>) -> Raster {
    let palette = info.palette.as_ref().filter(|_| passes(info) && info.color_type == ColorType::Indexed);
    Raster {
        pixels: info.size(),
        samples,
        alpha,
        components: if matches!(info.color_type, ColorType::Grayscale | ColorType::GrayscaleAlpha) {
            1
        } else {
            3
        },
        palette: palette.map(|colours| super::full_palette(colours, info.bit_depth as u8)),
        profile: info.icc_profile.as_deref().map(<[u8]>::to_vec),
        resolution: resolution(info),
        orientation: info.exif_metadata.as_deref().and_then(Exif::new).map_or(1, |exif| exif.orientation()),
    }
}

pub fn without_alpha<'a>(row: &'a [u8], channels: usize, buffer: &'a mut Vec<u8>) -> &'a [u8] {
    buffer.clear();
    match channels {
        2 => buffer.extend(row.iter().step_by(2)),
        4 => buffer.extend(row.as_chunks().0.iter().flat_map(|&[r, g, b, _]| [r, g, b])),
        _ => return row,
    }
    buffer
}

fn for_each_row(reader: &mut Reader, mut visit: impl FnMut(&[u8])) -> Result<(), DecodingError> {
    if reader.info().interlaced {
        let mut frame = vec![0; reader.output_buffer_size().ok_or(DecodingError::LimitsExceeded)?];
        let layout = reader.next_frame(&mut frame)?;
        for row in frame.chunks_exact(layout.line_size) {
            visit(row);
        }
    } else {
        while let Some(row) = reader.next_row()? {
            visit(row.data());
        }
    }
    Ok(())
}

/// The content of the IDAT chunks, which together are one zlib stream.
fn image_data(bytes: &[u8]) -> Vec<u8> {
    let mut data = Vec::new();
    let mut rest = bytes.get(8..).unwrap_or_default();
    while let Some((&[a, b, c, d, ref kind @ ..], tail)) = rest.split_first_chunk::<8>() {
        let (body, tail) = tail.split_at((u32::from_be_bytes([a, b, c, d]) as usize).min(tail.len()));
        if kind == b"IDAT" {
            data.extend_from_slice(body);
        } else if !data.is_empty() {
            break;
        }
        rest = tail.get(4..).unwrap_or_default();
    }
    data
}

fn resolution(info: &Info) -> Option<Resolution> {
    // Whole dots per metre cannot state a whole number of dots per inch exactly.
    let dpi = |per_metre: u32| (f64::from(per_metre) * 0.0254).round();
    info.pixel_dims.filter(|dims| dims.unit == Unit::Meter).map(|dims| (dpi(dims.xppu), dpi(dims.yppu)))
}
