//! What the raster formats share: image dictionaries, colour spaces, resolution and orientation.

mod exif;
mod filtered;
pub mod gif;
pub mod jpeg;
pub mod jpeg_stream;
mod plane;
pub mod png;
pub mod webp;

use lopdf::{Dictionary, Object, Stream, StringFormat, dictionary};

use crate::Picture;
use crate::objects::{self, Objects};

/// Dots per inch, across and down.
type Resolution = (f64, f64);

/// An image whose samples are ready for a PDF.
struct Raster {
    pixels: (u32, u32),
    /// The image XObject, lacking only its colour space and mask.
    samples: Stream,
    alpha: Option<Stream>,
    /// 1, 3 or 4: the components of a colour, or of a palette entry.
    components: u8,
    palette: Option<Vec<u8>>,
    profile: Option<Vec<u8>>,
    resolution: Option<Resolution>,
    /// The EXIF code; 1 is upright.
    orientation: u16,
}

impl Raster {
    fn into_picture(mut self) -> Picture {
        let size = self.size();
        let mut objects = Objects::default();
        let space = self.colour_space(&mut objects);
        self.samples.dict.set("ColorSpace", space);
        if let Some(mut alpha) = self.alpha {
            alpha.dict.set("ColorSpace", "DeviceGray");
            self.samples.dict.set("SMask", objects.add(alpha));
        }
        let mut root = objects.add(self.samples);
        if let Some(matrix) = exif::righting_matrix(self.orientation) {
            let resources = dictionary! { "XObject" => dictionary! { "I" => root } };
            let mut form = objects::form([0.0, 0.0, 1.0, 1.0], resources);
            form.set("Matrix", objects::numbers(matrix));
            root = objects.add(objects::compressed(form, b"/I Do"));
        }
        Picture { size, notes: Vec::new(), objects, root }
    }

    fn size(&self) -> (f64, f64) {
        // Encoders that know no resolution write 0 or 1.
        let plausible = |dpi: f64| (20.0..=20_000.0).contains(&dpi);
        let (across, down) =
            self.resolution.filter(|&(x, y)| plausible(x) && plausible(y)).unwrap_or((96.0, 96.0));
        let (width, height) =
            (f64::from(self.pixels.0) * 72.0 / across, f64::from(self.pixels.1) * 72.0 / down);
        if (5..=8).contains(&self.orientation) { (height, width) } else { (width, height) }
    }

    fn colour_space(&self, objects: &mut Objects) -> Object {
        let own = self.profile.as_deref().filter(|profile| is_archival(profile, self.components));
        // PDF/A allows no DeviceCMYK under an RGB output intent.
        let profile = own.or((self.components == 4).then_some(typst_assets::icc::CMYK_TO_XYZ));
        let base = match profile {
            Some(profile) => objects.icc_based(profile, self.components),
            None if self.components == 1 => "DeviceGray".into(),
            None => "DeviceRGB".into(),
        };
        let Some(palette) = &self.palette else { return base };
        let highest = palette.len() as i64 / 3 - 1;
        let table = Object::String(palette.clone(), StringFormat::Hexadecimal);
        Object::Array(vec!["Indexed".into(), base, highest.into(), table])
    }
}

/// Whether PDF/A accepts this ICC profile for colours of so many components (ISO 19005-2, 6.2.4.2).
pub fn is_archival(profile: &[u8], components: u8) -> bool {
    let space: &[u8] = match components {
        1 => b"GRAY",
        3 => b"RGB ",
        _ => b"CMYK",
    };
    let word = |at: usize| {
        u32::from_be_bytes([profile[at], profile[at + 1], profile[at + 2], profile[at + 3]]) as usize
    };
    profile.len() >= 132
        && (132..=profile.len()).contains(&word(0))
        && (1..=(profile.len() - 132) / 12).contains(&word(128))
        && (2..=4).contains(&profile[8])
        && matches!(&profile[12..16], b"mntr" | b"prtr" | b"scnr" | b"spac")
        && &profile[16..20] == space
        && &profile[36..40] == b"acsp"
}

/// Gives every index of `bits` bits a colour, since files may use more than they define.
fn full_palette(colours: &[u8], bits: u8) -> Vec<u8> {
    let mut palette = colours.to_vec();
    palette.resize(3 << bits, 0);
    palette
}

pub fn image_dictionary((width, height): (u32, u32), bits: u8) -> Dictionary {
    dictionary! {
        "Type" => "XObject", "Subtype" => "Image", "Width" => width, "Height" => height, "BitsPerComponent" => bits,
    }
}

/// An image of rows that are filtered and compressed as in a PNG file.
fn predicted_image(pixels: (u32, u32), channels: usize, bits: u8, data: Vec<u8>) -> Stream {
    let mut dict = image_dictionary(pixels, bits);
    let parameters = dictionary! {
        "Predictor" => 15, "Colors" => channels as i64, "BitsPerComponent" => bits, "Columns" => pixels.0,
    };
    dict.set("DecodeParms", parameters);
    objects::encoded(dict, "FlateDecode", data)
}
