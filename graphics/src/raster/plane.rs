//! Compresses 8-bit samples a row at a time, so that a whole image need not be held.

use lopdf::Stream;

use crate::objects::Deflater;

/// PNG's filter that subtracts the row above: nearly as good as Paeth's, and it vectorises.
const UP: u8 = 2;

pub struct Plane {
    pixels: (u32, u32),
    channels: usize,
    above: Vec<u8>,
    filtered: Vec<u8>,
    deflater: Deflater,
    all_full: bool,
}

impl Plane {
    pub fn new(pixels: (u32, u32), channels: usize) -> Self {
        let above = vec![0; pixels.0 as usize * channels];
        Self { pixels, channels, above, filtered: Vec::new(), deflater: Deflater::new(), all_full: true }
    }

    pub fn push(&mut self, row: &[u8]) {
        self.all_full = self.all_full && row.iter().all(|&sample| sample == u8::MAX);
        self.filtered.clear();
        self.filtered.push(UP);
        self.filtered.extend(row.iter().zip(&self.above).map(|(sample, above)| sample.wrapping_sub(*above)));
        self.deflater.write(&self.filtered);
        row.clone_into(&mut self.above);
    }

    pub fn into_image(self) -> Stream {
        super::predicted_image(self.pixels, self.channels, 8, self.deflater.finish())
    }

    /// The plane as a soft mask, unless it hides nothing.
    pub fn into_mask(self) -> Option<Stream> {
        (!self.all_full).then(|| self.into_image())
    }
}
