//! PDF objects that belong to no document yet.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};
use lopdf::{Dictionary, Object, ObjectId, Stream, dictionary};

/// Objects numbered from 1, whose references point only at each other.
#[derive(Default)]
pub struct Objects(Vec<Object>);

impl Objects {
    pub fn add(&mut self, object: impl Into<Object>) -> ObjectId {
        self.0.push(object.into());
        (self.0.len() as u32, 0)
    }

    /// The colour space of an ICC profile.
    pub fn icc_based(&mut self, profile: &[u8], components: u8) -> Object {
        let stream = compressed(dictionary! { "N" => components }, profile);
        Object::Array(vec!["ICCBased".into(), self.add(stream).into()])
    }

    pub fn bytes(&self) -> usize {
        const DICTIONARY: usize = 1000;
        self.0.iter().map(|object| DICTIONARY + object.as_stream().map_or(0, |it| it.content.len())).sum()
    }

    /// Copies in the objects of `other`, and returns the new number of its object `root`.
    pub fn import(&mut self, other: &Self, root: ObjectId) -> ObjectId {
        let base = self.0.len() as u32;
        self.0.extend(other.renumbered(base));
        (base + root.0, 0)
    }

    /// Copies of the objects, to be numbered from `base + 1`.
    pub fn renumbered(&self, base: u32) -> impl Iterator<Item = Object> {
        self.0.iter().cloned().map(move |mut object| {
            shift(&mut object, base);
            object
        })
    }
}

fn shift(object: &mut Object, base: u32) {
    match object {
        Object::Reference(id) => id.0 += base,
        Object::Array(items) => {
            for item in items.iter_mut() {
                shift(item, base);
            }
        }
        Object::Dictionary(dict) | Object::Stream(Stream { dict, .. }) => {
            for (_, value) in dict.iter_mut() {
                shift(value, base);
            }
        }
        _ => {}
    }
}

/// Compresses into memory, which cannot fail.
pub struct Deflater(ZlibEncoder<Vec<u8>>);

impl Deflater {
    pub fn new() -> Self {
        Self(ZlibEncoder::new(Vec::new(), Compression::new(4)))
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.0.write_all(bytes).expect("writing to a vector succeeds");
    }

    pub fn finish(self) -> Vec<u8> {
        self.0.finish().expect("writing to a vector succeeds")
    }
}

/// A stream of data that `filter` has already encoded.
pub fn encoded(mut dict: Dictionary, filter: &str, data: Vec<u8>) -> Stream {
    dict.set("Filter", filter);
    Stream::new(dict, data).with_compression(false)
}

/// A stream of `data`, compressed unless it is too short to gain.
pub fn compressed(dict: Dictionary, data: &[u8]) -> Stream {
    if data.len() < 128 {
        return Stream::new(dict, data.to_vec()).with_compression(false);
    }
    let mut deflater = Deflater::new();
    deflater.write(data);
    encoded(dict, "FlateDecode", deflater.finish())
}

pub fn form(bounds: [f32; 4], resources: Dictionary) -> Dictionary {
    dictionary! { "Type" => "XObject", "Subtype" => "Form", "BBox" => numbers(bounds), "Resources" => resources }
}

pub fn transparency_group(space: &str) -> Dictionary {
    dictionary! { "S" => "Transparency", "I" => true, "CS" => space }
}

/// Brings a number into the range that PDF/A allows for both integers and reals.
pub fn in_range(value: f32) -> f32 {
    if value.abs() >= 1e-12 { value.clamp(-1e9, 1e9) } else { 0.0 }
}

pub fn number(value: f32) -> Object {
    let value = in_range(value);
    if value.fract() == 0.0 { Object::Integer(value as i64) } else { value.into() }
}

pub fn numbers(values: impl IntoIterator<Item = f32>) -> Object {
    Object::Array(values.into_iter().map(number).collect())
}
