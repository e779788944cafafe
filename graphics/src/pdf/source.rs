//! The objects of the file that is read. All that is decompressed comes out of the budget.

use std::cell::Cell;
use std::io::{self, Read};

use lopdf::xref::XrefEntry;
use lopdf::{
    DecompressError, Dictionary, Document, Error, LoadOptions, Object, ObjectId, ObjectStream, Stream,
};
use rustc_hash::FxHashSet;
use usvg::Transform;

use crate::objects::in_range;
use crate::{PictureError, budget::Budget};

/// What a byte of an object stream counts as, since a parsed object is many times the size of its text.
const PARSED_BYTES: u64 = 32;
/// The type that an object stream has until it has been paid for.
const HELD: &str = "HeldObjStm";
const MAX_ANCESTORS: usize = 64;
/// The filters that only an image can have, which viewers undo.
const IMAGE_FILTERS: [&str; 6] = ["DCTDecode", "DCT", "CCITTFaxDecode", "CCF", "JBIG2Decode", "JPXDecode"];

pub struct Source<'a> {
    document: Document,
    pub budget: &'a Budget<'a>,
    /// Tells this file from the others in a document.
    pub digest: u64,
    /// A stream has been read only as far as its damage.
    pub is_cut_short: Cell<bool>,
}

/// A filter's name and parameters.
pub type Filter<'a> = (&'a str, Option<&'a Dictionary>);

impl<'a> Source<'a> {
    pub fn load(bytes: &[u8], budget: &'a Budget) -> Result<Self, PictureError> {
        let options = LoadOptions {
            filter: Some(hold_object_stream),
            max_decompressed_size: Some((budget.bytes.left() / PARSED_BYTES) as usize),
            ..LoadOptions::default()
        };
        let encrypted = || PictureError::Unsupported("the PDF file is encrypted; save it unprotected".into());
        let document = Document::load_mem_with_options(bytes, options).map_err(|error| match error {
            Error::Decryption(_) | Error::InvalidPassword => encrypted(),
            error => {
                charge_for(&error, budget);
                super::damaged(&error.to_string())
            }
        })?;
        if document.was_encrypted() || document.trailer.has(b"Encrypt") {
            return Err(encrypted());
        }
        let digest = siphasher::sip::SipHasher13::new().hash(bytes);
        // A file is parsed once for each of its pages that is used.
        budget.bytes.spend(bytes.len() as u64)?;
        let mut source = Self { document, budget, digest, is_cut_short: Cell::new(false) };
        source.open_object_streams()?;
        Ok(source)
    }

    fn open_object_streams(&mut self) -> Result<(), PictureError> {
        let mut found = Vec::new();
        for (id, object) in &self.document.objects {
            let Some(held) = object.as_stream().ok().filter(|it| it.dict.has_type(HELD.as_bytes())) else {
                continue;
            };
            let Some(plain) = self.bytes(held) else { continue };
            self.budget.bytes.spend(plain.len() as u64 * PARSED_BYTES)?;
            let mut stream = Stream::new(held.dict.clone(), plain);
            stream.dict.remove(b"Filter");
            let objects = ObjectStream::new(&stream).map(|it| it.objects).unwrap_or_default();
            found.extend(objects.into_iter().filter(
                |(own, _)| match self.document.reference_table.get(own.0) {
                    Some(XrefEntry::Compressed { container, .. }) => *container == id.0,
                    _ => !self.document.objects.contains_key(own),
                },
            ));
        }
        self.document.objects.extend(found);
        Ok(())
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn catalog(&self) -> Option<&Dictionary> {
        self.dict(&self.document.trailer, "Root")
    }

    pub fn pages(&self) -> Vec<&Dictionary> {
        let (mut pages, mut seen) = (Vec::new(), FxHashSet::default());
        let mut waiting = Vec::from_iter(self.catalog().and_then(|it| it.get(b"Pages").ok()));
        while let Some(node) = waiting.pop() {
            let is_new = node.as_reference().is_ok_and(|id| seen.insert(id));
            let Some(dict) = self.dictionary(node).filter(|_| is_new) else { continue };
            match self.get(dict, "Kids") {
                Some(Object::Array(kids)) => waiting.extend(kids.iter().rev()),
                _ => pages.push(dict),
            }
        }
        pages
    }

    pub fn resolve<'o>(&'o self, object: &'o Object) -> Option<&'o Object> {
        Some(self.document.dereference(object).ok()?.1).filter(|it| !matches!(it, Object::Null))
    }

    /// A dictionary, or that of a stream.
    pub fn dictionary<'o>(&'o self, object: &'o Object) -> Option<&'o Dictionary> {
        match self.resolve(object)? {
            Object::Dictionary(dict) | Object::Stream(Stream { dict, .. }) => Some(dict),
            _ => None,
        }
    }

    pub fn get<'o>(&'o self, dict: &'o Dictionary, key: &str) -> Option<&'o Object> {
        self.resolve(dict.get(key.as_bytes()).ok()?)
    }

    pub fn inherited<'o>(&'o self, page: &'o Dictionary, key: &str) -> Option<&'o Object> {
        let nodes = std::iter::successors(Some(page), |node| self.dict(node, "Parent"));
        nodes.take(MAX_ANCESTORS).find_map(|node| self.get(node, key))
    }

    pub fn dict<'o>(&'o self, dict: &'o Dictionary, key: &str) -> Option<&'o Dictionary> {
        self.dictionary(self.get(dict, key)?)
    }

    pub fn array<'o>(&'o self, dict: &'o Dictionary, key: &str) -> &'o [Object] {
        self.get(dict, key).and_then(|it| it.as_array().ok()).map_or(&[], Vec::as_slice)
    }

    /// The items of an array, or else the value itself.
    pub fn one_or_more<'o>(&'o self, dict: &'o Dictionary, key: &str) -> &'o [Object] {
        match self.get(dict, key) {
            Some(Object::Array(items)) => items,
            Some(_) => dict.get(key.as_bytes()).map_or(&[], std::slice::from_ref),
            None => &[],
        }
    }

    pub fn name<'o>(&'o self, dict: &'o Dictionary, key: &str) -> Option<&'o str> {
        name(self.get(dict, key)?)
    }

    pub fn number(&self, dict: &Dictionary, key: &str) -> Option<f32> {
        number(self.get(dict, key)?)
    }

    pub fn flag(&self, dict: &Dictionary, key: &str) -> bool {
        matches!(self.get(dict, key), Some(Object::Boolean(true)))
    }

    pub fn numbers(&self, array: &Object) -> Option<Vec<f32>> {
        let items = self.resolve(array)?.as_array().ok()?;
        self.budget.bytes.spend(items.len() as u64 * PARSED_BYTES).ok()?;
        items.iter().map(|item| number(self.resolve(item)?)).collect()
    }

    /// Left, bottom, right and top, whichever two corners the file gives.
    pub fn rectangle(&self, array: &Object) -> Option<[f32; 4]> {
        let [x0, y0, x1, y1] = self.numbers(array)?.try_into().ok()?;
        Some([x0.min(x1), y0.min(y1), x0.max(x1), y0.max(y1)])
    }

    pub fn matrix(&self, dict: &Dictionary, key: &str) -> Option<Transform> {
        transform(&self.numbers(self.get(dict, key)?)?)
    }

    /// The content of a stream, with its filters undone.
    pub fn bytes(&self, stream: &Stream) -> Option<Vec<u8>> {
        self.image_bytes(stream).filter(|(_, left)| left.is_none()).map(|(bytes, _)| bytes)
    }

    /// Undoes the filters of a stream up to one for images, which is returned.
    pub fn image_bytes<'o>(&'o self, stream: &'o Stream) -> Option<(Vec<u8>, Option<Filter<'o>>)> {
        self.budget.bytes.spend(stream.content.len() as u64).ok()?;
        let mut data = stream.content.clone();
        for filter in self.filters(&stream.dict)? {
            if IMAGE_FILTERS.contains(&filter.0) {
                return Some((data, Some(filter)));
            }
            data = self.undo(filter, data)?;
        }
        Some((data, None))
    }

    pub fn filters<'o>(&'o self, dict: &'o Dictionary) -> Option<Vec<Filter<'o>>> {
        let (names, parameters) = (self.one_or_more(dict, "Filter"), self.one_or_more(dict, "DecodeParms"));
        let filter = |(index, own): (usize, &'o Object)| {
            Some((name(self.resolve(own)?)?, parameters.get(index).and_then(|it| self.dictionary(it))))
        };
        (names.len() <= Stream::MAX_FILTERS).then(|| names.iter().enumerate().map(filter).collect())?
    }

    fn undo(&self, (name, parameters): Filter, data: Vec<u8>) -> Option<Vec<u8>> {
        let mut layer = Stream::new(Dictionary::new(), data);
        layer.dict.set("Filter", name);
        if let Some(parameters) = parameters {
            layer.dict.set("DecodeParms", self.whole_numbers(parameters));
        }
        let most = usize::try_from(self.budget.bytes.left()).unwrap_or(usize::MAX);
        let plain = layer.decompressed_content_with_limit(most);
        let plain = plain.inspect_err(|error| charge_for(error, self.budget)).ok()?;
        self.budget.bytes.spend(plain.len() as u64).ok()?;
        // lopdf returns what it could inflate without a word. As in viewers, the checksum is not asked.
        if let ("FlateDecode" | "Fl", Some(deflated)) = (name, layer.content.get(2..)) {
            let mut inflater = flate2::read::DeflateDecoder::new(deflated).take(most as u64);
            if io::copy(&mut inflater, &mut io::sink()).is_err() {
                self.is_cut_short.set(true);
                return Some(plain).filter(|plain| !plain.is_empty());
            }
        }
        Some(plain)
    }

    /// The parameters of a filter that are integers or flags.
    pub fn whole_numbers(&self, parameters: &Dictionary) -> Dictionary {
        const KEYS: &str = "Predictor Colors BitsPerComponent Columns EarlyChange ColorTransform K Rows \
                            EndOfLine EncodedByteAlign EndOfBlock BlackIs1";
        let entry = |key| match self.get(parameters, key)? {
            Object::Integer(value) => Some((key, Object::from(i32::try_from(*value).ok()?))),
            Object::Boolean(value) => Some((key, Object::from(*value))),
            _ => None,
        };
        KEYS.split(' ').filter_map(entry).collect()
    }
}

/// lopdf would open every object stream as it loads, with no bound on their sum.
fn hold_object_stream(id: ObjectId, object: &mut Object) -> Option<(ObjectId, Object)> {
    if let Object::Stream(stream) = object
        && stream.dict.has_type(b"ObjStm")
    {
        stream.dict.set("Type", HELD);
    }
    Some((id, object.clone()))
}

fn charge_for(error: &Error, budget: &Budget) {
    if matches!(error, Error::Decompress(DecompressError::MemoryLimitExceeded { .. })) {
        budget.bytes.exhaust();
    }
}

pub fn number(object: &Object) -> Option<f32> {
    match *object {
        Object::Integer(value) => Some(in_range(value as f32)),
        Object::Real(value) => Some(in_range(value as f32)),
        _ => None,
    }
}

pub fn name(object: &Object) -> Option<&str> {
    let Object::Name(name) = object else { return None };
    str::from_utf8(name).ok()
}

pub fn transform(numbers: &[f32]) -> Option<Transform> {
    let &[a, b, c, d, e, f] = numbers else { return None };
    Some(Transform::from_row(a, b, c, d, e, f))
}
