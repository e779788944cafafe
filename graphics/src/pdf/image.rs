//! Raster images inside a page. Those that are compressed as pictures stay so.

use lopdf::{Dictionary, Object, ObjectId, Stream};

use super::colour;
use super::importer::Importer;
use super::lexer::{self, Lexer};
use super::source::{Filter, Source};
use crate::objects;
use crate::raster::{image_dictionary, jpeg, jpeg_stream};

/// The short keys of an inline image (ISO 32000-2, table 91).
const ABBREVIATIONS: [(&str, &str); 8] = [
    ("BPC", "BitsPerComponent"),
    ("CS", "ColorSpace"),
    ("D", "Decode"),
    ("DP", "DecodeParms"),
    ("F", "Filter"),
    ("H", "Height"),
    ("IM", "ImageMask"),
    ("W", "Width"),
];

struct Layout<'o> {
    pixels: (u32, u32),
    bits: u8,
    is_stencil: bool,
    space: Option<&'o Object>,
}

impl<'o> Layout<'o> {
    fn of(source: &'o Source, dict: &'o Dictionary, resources: Option<&'o Dictionary>) -> Option<Self> {
        let side = |key| source.number(dict, key).map(|side| side as u32).filter(|&side| side > 0);
        let is_stencil = source.flag(dict, "ImageMask");
        let bits = if is_stencil { 1 } else { source.number(dict, "BitsPerComponent").unwrap_or(8.0) as u8 };
        let space = dict.get(b"ColorSpace").ok().filter(|_| !is_stencil).map(|space| {
            let named = || source.dict(resources?, "ColorSpace")?.get(space.as_name().ok()?).ok();
            named().unwrap_or(space)
        });
        let pixels = (side("Width")?, side("Height")?);
        matches!(bits, 1 | 2 | 4 | 8 | 16).then_some(Self { pixels, bits, is_stencil, space })
    }

    /// The length of the samples.
    fn bytes(&self, source: &Source) -> Option<usize> {
        let components = if self.is_stencil { 1 } else { colour::components(source, self.space?)? };
        let row = (u64::from(self.pixels.0) * components as u64 * u64::from(self.bits)).div_ceil(8);
        usize::try_from(row.checked_mul(u64::from(self.pixels.1))?).ok()
    }
}

/// Reads what follows `ID`, given the operands before it.
pub fn inline(
    source: &Source,
    entries: Vec<Object>,
    lexer: &mut Lexer,
    resources: Option<&Dictionary>,
) -> Stream {
    let mut dict = lexer::dictionary(entries);
    for (short, long) in ABBREVIATIONS {
        if let Some(value) = dict.remove(short.as_bytes()) {
            dict.set(long, value);
        }
    }
    let layout = Layout::of(source, &dict, resources).filter(|_| !dict.has(b"Filter"));
    let least = layout.and_then(|layout| layout.bytes(source)).unwrap_or(0);
    Stream::new(dict, lexer.inline_data(least).to_vec())
}

impl Importer<'_> {
    pub fn image(&mut self, stream: &Stream, resources: Option<&Dictionary>) -> Option<ObjectId> {
        let (source, own) = (self.source, &stream.dict);
        let layout = Layout::of(source, own, resources)?;
        let area = u64::from(layout.pixels.0) * u64::from(layout.pixels.1);
        source.budget.pixels.check(area).inspect_err(|_| source.budget.pixels.exhaust()).ok()?;

        let mut dict = image_dictionary(layout.pixels, layout.bits);
        dict.extend(&self.plain_entries(own, "ImageMask Decode Matte Mask SMaskInData"));
        if let Some(space) = layout.space {
            dict.set("ColorSpace", self.colour_space(space)?);
        }
        for key in ["SMask", "Mask"] {
            if let Some(Object::Stream(_)) = source.get(own, key) {
                let mask = own.get(key.as_bytes()).ok()?;
                dict.set(key, self.once("XObject", mask, |this, it| this.image(it.as_stream().ok()?, None))?);
            }
        }
        let (data, filter) = source.image_bytes(stream)?;
        // A JPEG pays for the size that its own header gives.
        if !matches!(filter, Some(("DCTDecode" | "DCT", _))) {
            source.budget.pixels.spend(area).ok()?;
        }
        let image = match filter {
            Some(filter) => self.coded_image(dict, filter, data)?,
            None => self.sampled_image(dict, stream, data, layout.bytes(source)?)?,
        };
        Some(self.objects.add(image))
    }

    fn sampled_image(
        &self,
        mut dict: Dictionary,
        own: &Stream,
        mut samples: Vec<u8>,
        length: usize,
    ) -> Option<Stream> {
        // The file's own compression has its predictor, and so is the better one.
        if let [("FlateDecode", parameters)] = self.source.filters(&own.dict)?[..]
            && samples.len() == length
        {
            if let Some(parameters) = parameters {
                dict.set("DecodeParms", self.source.whole_numbers(parameters));
            }
            return Some(objects::encoded(dict, "FlateDecode", own.content.clone()));
        }
        samples.truncate(length);
        (samples.len() == length).then(|| objects::compressed(dict, &samples))
    }

    fn coded_image(&mut self, mut dict: Dictionary, (name, own): Filter, data: Vec<u8>) -> Option<Stream> {
        let mut parameters = own.map(|own| self.source.whole_numbers(own)).unwrap_or_default();
        if let Some(globals) = own.and_then(|own| own.get(b"JBIG2Globals").ok()) {
            let globals = self.once("Globals", globals, |this, it| this.add_like(it, Dictionary::new()))?;
            parameters.set("JBIG2Globals", globals);
        }
        if !parameters.is_empty() {
            dict.set("DecodeParms", parameters);
        }
        let name = match name {
            "DCTDecode" | "DCT" => {
                jpeg::decode(&data, self.source.budget).ok()?;
                return Some(objects::encoded(dict, "DCTDecode", jpeg_stream::bare(&data)));
            }
            "JPXDecode" if !is_archival_jpeg_2000(&data) => return None,
            "JPXDecode" => return Some(objects::encoded(dict, name, bare_jpeg_2000(&data)?)),
            "CCF" => "CCITTFaxDecode",
            other => other,
        };
        Some(objects::encoded(dict, name, data))
    }
}

/// The boxes that make the picture. Others hold XMP, Exif and positions (ISO 15444-1, annex I).
fn bare_jpeg_2000(mut rest: &[u8]) -> Option<Vec<u8>> {
    let mut bare = Vec::with_capacity(rest.len());
    while let Some((&[a, b, c, d, ref kind @ ..], after)) = rest.split_first_chunk::<8>() {
        let length = match u32::from_be_bytes([a, b, c, d]) {
            0 => rest.len(),
            1 => usize::try_from(u64::from_be_bytes(*after.first_chunk()?)).ok()?,
            length => length as usize,
        };
        let (own, after) = rest.split_at(length.clamp(8, rest.len()));
        if matches!(kind, b"jP  " | b"ftyp" | b"rreq" | b"jp2h" | b"jp2c") {
            bare.extend(own);
        }
        rest = after;
    }
    Some(bare)
}

/// Whether the header is that of a plain grey or RGB picture, which PDF/A accepts (ISO 19005-2, 6.2.8.3).
fn is_archival_jpeg_2000(data: &[u8]) -> bool {
    let head = &data[..data.len().min(512)];
    let content = |kind: &[u8]| head.windows(4).position(|it| it == kind).map(|at| &head[at + 4..]);
    matches!(content(b"ihdr"), Some([_, _, _, _, _, _, _, _, 0, 1 | 3 | 4, 0..=37, ..]))
        && matches!(content(b"colr"), Some([1, _, _, 0, 0, 0, 16..=18, ..] | [2, ..]))
}
