//! Orientation and resolution from the first directory of an EXIF block.

use super::Resolution;

const ORIENTATION: u16 = 0x112;
const X_RESOLUTION: u16 = 0x11a;
const Y_RESOLUTION: u16 = 0x11b;
const RESOLUTION_UNIT: u16 = 0x128;

pub struct Exif<'a> {
    tiff: &'a [u8],
    big_endian: bool,
}

impl<'a> Exif<'a> {
    pub fn new(tiff: &'a [u8]) -> Option<Self> {
        let big_endian = tiff.starts_with(b"MM");
        (big_endian || tiff.starts_with(b"II")).then_some(Self { tiff, big_endian })
    }

    pub fn orientation(&self) -> u16 {
        self.field(ORIENTATION).and_then(|at| self.short(at)).unwrap_or(1)
    }

    pub fn resolution(&self) -> Option<Resolution> {
        let per_inch = match self.field(RESOLUTION_UNIT).and_then(|at| self.short(at)) {
            None | Some(2) => 1.0,
            Some(3) => 2.54,
            Some(_) => return None,
        };
        Some((self.rational(X_RESOLUTION)? * per_inch, self.rational(Y_RESOLUTION)? * per_inch))
    }

    /// Where the value of a field, or the pointer to it, is.
    fn field(&self, tag: u16) -> Option<usize> {
        let directory = self.long(4)? as usize;
        let mut entries = (0..usize::from(self.short(directory)?)).map(|index| directory + 2 + 12 * index);
        entries.find(|&entry| self.short(entry) == Some(tag)).map(|entry| entry + 8)
    }

    fn rational(&self, tag: u16) -> Option<f64> {
        let at = self.long(self.field(tag)?)? as usize;
        Some(f64::from(self.long(at)?) / f64::from(self.long(at + 4)?))
    }

    fn short(&self, at: usize) -> Option<u16> {
        let bytes = *self.tiff.get(at..)?.first_chunk()?;
        Some(if self.big_endian { u16::from_be_bytes(bytes) } else { u16::from_le_bytes(bytes) })
    }

    fn long(&self, at: usize) -> Option<u32> {
        let bytes = *self.tiff.get(at..)?.first_chunk()?;
        Some(if self.big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
    }
}

/// The map of the unit square onto itself that sets a stored image upright.
pub fn righting_matrix(orientation: u16) -> Option<[f32; 6]> {
    let matrix: [i8; 6] = match orientation {
        2 => [-1, 0, 0, 1, 1, 0],
        3 => [-1, 0, 0, -1, 1, 1],
        4 => [1, 0, 0, -1, 0, 1],
        5 => [0, -1, -1, 0, 1, 1],
        6 => [0, -1, 1, 0, 0, 1],
        7 => [0, 1, 1, 0, 0, 0],
        8 => [0, 1, -1, 0, 1, 0],
        _ => return None,
    };
    Some(matrix.map(f32::from))
}
