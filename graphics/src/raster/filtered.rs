//! The rows of a PNG file as they are filtered. A filter predicts each channel from itself alone, so alpha can be
//! parted from the colours without undoing it, and PDF takes both as they are.
//!
//! Whatever is amiss is left to the full decoder, which says what it is.

use std::io::Read;

use flate2::bufread::ZlibDecoder;
use lopdf::Stream;
use png::{BitDepth, ColorType, Info};

use super::predicted_image;
use crate::objects::Deflater;

const NONE: u8 = 0;
const SUB: u8 = 1;
const UP: u8 = 2;
const AVERAGE: u8 = 3;
const PAETH: u8 = 4;
/// Inflating is quickest in long stretches.
const STRETCH: usize = 256 << 10;
/// A row that is longer is not held.
const LONGEST_ROW: usize = 1 << 20;

/// Calls `visit` with the filter and the bytes of each row, until it gives `None`.
fn each_row(data: &[u8], info: &Info, mut visit: impl FnMut(u8, &[u8]) -> Option<()>) -> Option<()> {
    let (length, mut left) =
        (Some(info.raw_row_length()).filter(|&it| it <= LONGEST_ROW)?, info.height as usize);
    let (mut inflater, mut buffer) =
        (ZlibDecoder::new(data), vec![0; length * left.min(STRETCH / length + 1)]);
    while left > 0 {
        let count = left.min(buffer.len() / length);
        inflater.read_exact(&mut buffer[..count * length]).ok()?;
        for row in buffer[..count * length].chunks_exact(length) {
            visit(Some(row[0]).filter(|&filter| filter <= PAETH)?, &row[1..])?;
        }
        left -= count;
    }
    // This checks the sum too.
    matches!(inflater.read(&mut buffer), Ok(0)).then_some(())
}

pub fn is_sound(data: &[u8], info: &Info) -> bool {
    each_row(data, info, |_, _| Some(())).is_some()
}

/// The image of the colours, and the soft mask unless it hides nothing.
pub fn split(data: &[u8], info: &Info) -> Option<(Stream, Option<Stream>)> {
    let components = match (info.color_type, info.bit_depth, info.interlaced) {
        (ColorType::Rgba, BitDepth::Eight, false) => 3,
        (ColorType::GrayscaleAlpha, BitDepth::Eight, false) => 1,
        _ => return None,
    };
    let width = Some(info.width as usize).filter(|&width| width <= LONGEST_ROW)?;
    let (mut colours, mut mask, mut opaque_rows) = (Deflater::new(), None::<Deflater>, 0);
    let (mut colour, mut alpha) = (vec![0; 1 + width * components], vec![0; 1 + width]);
    // A photograph that was stored with no filter gets much smaller with one.
    let (is_dense, mut unfiltered) = (data.len() > width * info.height as usize, 0);
    each_row(data, info, |filter, row| {
        unfiltered += u32::from(filter == NONE);
        (colour[0], alpha[0]) = (filter, filter);
        match components {
            3 => part::<4, 3>(row, &mut colour[1..], &mut alpha[1..]),
            _ => part::<2, 1>(row, &mut colour[1..], &mut alpha[1..]),
        }
        colours.write(&colour);
        if mask.is_none() && is_opaque(filter, &alpha[1..], opaque_rows == 0) {
            opaque_rows += 1;
        } else {
            mask.get_or_insert_with(|| opaque(opaque_rows, width)).write(&alpha);
        }
        (!is_dense || unfiltered <= 8 + info.height / 8).then_some(())
    })?;
    let image = |channels, deflater: Deflater| predicted_image(info.size(), channels, 8, deflater.finish());
    Some((image(components, colours), mask.map(|mask| image(1, mask))))
}

fn part<const PIXEL: usize, const COLOUR: usize>(row: &[u8], colours: &mut [u8], alphas: &mut [u8]) {
    let pixels = row.as_chunks::<PIXEL>().0;
    for (colour, pixel) in colours.as_chunks_mut::<COLOUR>().0.iter_mut().zip(pixels) {
        colour.copy_from_slice(&pixel[..COLOUR]);
    }
    for (alpha, pixel) in alphas.iter_mut().zip(pixels) {
        *alpha = pixel[COLOUR];
    }
}

/// Whether filtered samples all stand for 255, given that those above them do. Above the first row all are 0.
fn is_opaque(filter: u8, samples: &[u8], is_first_row: bool) -> bool {
    let (first, rest) = match (filter, is_first_row) {
        (NONE, _) | (UP, true) => (255, 255),
        (SUB, _) | (PAETH, true) => (255, 0),
        (AVERAGE, true) => (255, 128),
        (AVERAGE, false) => (128, 0),
        _ => (0, 0),
    };
    matches!(samples, [own, others @ ..] if *own == first && others.iter().fold(0, |bits, it| bits | (it ^ rest)) == 0)
}

fn opaque(rows: usize, width: usize) -> Deflater {
    let (mut deflater, mut row) = (Deflater::new(), vec![u8::MAX; 1 + width]);
    row[0] = NONE;
    for _ in 0..rows {
        deflater.write(&row);
    }
    deflater
}
