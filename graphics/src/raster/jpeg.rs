//! JPEG. Only the headers are read; the coded picture goes into the PDF as it is.

use lopdf::dictionary;

use super::{Raster, Resolution, exif::Exif};
use crate::{Picture, PictureError, budget::Budget, objects};

#[derive(Default)]
struct Headers<'a> {
    frame: Option<&'a [u8]>,
    has_tables: bool,
    resolution: Option<Resolution>,
    exif: Option<Exif<'a>>,
    /// The parts of an ICC profile, each after its sequence number.
    profile: Vec<(u8, &'a [u8])>,
    adobe: bool,
}

pub fn decode(bytes: &[u8], budget: &Budget) -> Result<Picture, PictureError> {
    let mut headers = Headers::read(bytes)?;
    let Some(&[bits, h0, h1, w0, w1, components, ref specifications @ ..]) = headers.frame else {
        return Err(damaged("it has no frame header"));
    };
    let pixels = (u32::from(u16::from_be_bytes([w0, w1])), u32::from(u16::from_be_bytes([h0, h1])));
    budget.pixels.spend_alone(u64::from(pixels.0) * u64::from(pixels.1))?;
    if bits != 8 {
        return Err(unsupported(&format!("{bits}-bit")));
    }
    if !matches!(components, 1 | 3 | 4) {
        return Err(unsupported(&format!("{components}-channel")));
    }
    if pixels.0 == 0 || pixels.1 == 0 || !headers.has_tables {
        return Err(damaged("its size or its tables are missing"));
    }

    let mut dict = super::image_dictionary(pixels, 8);
    if components == 4 && headers.adobe {
        // Adobe's programs store CMYK inverted.
        dict.set("Decode", objects::numbers([1.0, 0.0].repeat(4)));
    }
    if !headers.adobe && specifications.iter().step_by(3).eq(b"RGB") {
        dict.set("DecodeParms", dictionary! { "ColorTransform" => 0 });
    }
    headers.profile.sort_by_key(|&(sequence, _)| sequence);
    let raster = Raster {
        pixels,
        samples: objects::encoded(dict, "DCTDecode", super::jpeg_stream::bare(bytes)),
        alpha: None,
        components,
        palette: None,
        profile: Some(headers.profile.iter().flat_map(|&(_, part)| part).copied().collect()),
        resolution: headers.resolution.or_else(|| headers.exif.as_ref()?.resolution()),
        orientation: headers.exif.map_or(1, |exif| exif.orientation()),
    };
    Ok(raster.into_picture())
}

impl<'a> Headers<'a> {
    /// Reads the segments before the first scan (ITU-T T.81, annex B).
    fn read(bytes: &'a [u8]) -> Result<Self, PictureError> {
        let cut_short = || damaged("it ends too early");
        let mut headers = Self::default();
        let mut rest = bytes;
        loop {
            rest = match *rest {
                [0xff, 0xda, ..] if rest.windows(2).rev().any(|pair| pair == b"\xff\xd9") => {
                    return Ok(headers);
                }
                [] | [0xff, 0xd9 | 0xda, ..] => return Err(cut_short()),
                [0xff, marker @ (0xc0..=0xcf | 0xdb..=0xfe), high, low, ref tail @ ..] => {
                    let length = usize::from(u16::from_be_bytes([high, low])).saturating_sub(2);
                    let (body, tail) = tail.split_at_checked(length).ok_or_else(cut_short)?;
                    headers.take(marker, body)?;
                    tail
                }
                [_, ref tail @ ..] => tail,
            };
        }
    }

    fn take(&mut self, marker: u8, body: &'a [u8]) -> Result<(), PictureError> {
        match marker {
            0xc0..=0xc2 => self.frame = Some(body),
            0xc3 | 0xc5..=0xc7 => return Err(unsupported("lossless or hierarchical")),
            0xc9..=0xcb | 0xcd..=0xcf => return Err(unsupported("arithmetic-coded")),
            0xdb => self.has_tables = true,
            0xe0 => self.resolution = self.resolution.or_else(|| jfif_resolution(body)),
            0xe1 if self.exif.is_none() => self.exif = body.strip_prefix(b"Exif\0\0").and_then(Exif::new),
            0xe2 => {
                if let Some([sequence, _, part @ ..]) = body.strip_prefix(b"ICC_PROFILE\0") {
                    self.profile.push((*sequence, part));
                }
            }
            0xee => self.adobe |= body.starts_with(b"Adobe"),
            _ => {}
        }
        Ok(())
    }
}

fn jfif_resolution(body: &[u8]) -> Option<Resolution> {
    let &[_, _, unit @ (1 | 2), x0, x1, y0, y1, ..] = body.strip_prefix(b"JFIF\0")? else { return None };
    let dpi = |density| f64::from(u16::from_be_bytes(density)) * if unit == 2 { 2.54 } else { 1.0 };
    Some((dpi([x0, x1]), dpi([y0, y1])))
}

fn damaged(cause: &str) -> PictureError {
    PictureError::Damaged(format!("the JPEG file is damaged: {cause}"))
}

fn unsupported(kind: &str) -> PictureError {
    PictureError::Unsupported(format!("PDF cannot hold {kind} JPEG; save it as an ordinary JPEG or as PNG"))
}
