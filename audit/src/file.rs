//! A loaded PDF file, with a budget that everything decompressed or copied out of it is charged to.

use std::cell::Cell;
use std::collections::HashSet;

use lopdf::xref::XrefEntry;
use lopdf::{DecompressError, Dictionary, Document, LoadOptions, Object, ObjectId, ObjectStream, Stream};
use reglet_model::Limits;

use crate::inspect::InspectError;

pub(crate) type Result<T> = std::result::Result<T, InspectError>;

/// The charge for one parsed value, which takes far more memory than its two or three bytes of syntax.
pub(crate) const VALUE_COST: usize = 48;

/// The charge for opening a stream, so that using an empty one many times is bounded too.
const STREAM_COST: usize = 1024;

pub(crate) struct File {
    document: Document,
    limit: u64,
    remaining: Cell<usize>,
}

impl File {
    pub fn load(pdf: &[u8], limits: &Limits) -> Result<Self> {
        if !pdf[..pdf.len().min(1024)].windows(5).any(|window| window == b"%PDF-") {
            return Err(InspectError::NotPdf);
        }
        let file = Self::load_objects(pdf, limits, false)?;
        if file.has_pages() {
            return Ok(file);
        }
        // A file that gained or lost bytes has a readable index that points to the wrong places.
        let file = Self::load_objects(pdf, limits, true)?;
        if file.has_pages() { Ok(file) } else { Err(InspectError::Damaged("it has no page tree".into())) }
    }

    fn load_objects(pdf: &[u8], limits: &Limits, force_reconstruct: bool) -> Result<Self> {
        let limit = limits.inspect_bytes;
        let budget = usize::try_from(limit).unwrap_or(usize::MAX);
        let options = LoadOptions {
            filter: Some(defer_object_stream),
            // This bounds cross-reference streams, whose entries grow fourfold or more when parsed.
            max_decompressed_size: Some(budget / 8),
            force_reconstruct,
            ..LoadOptions::default()
        };
        let document =
            Document::load_mem_with_options(pdf, options).map_err(|error| convert(error, limit))?;
        if document.trailer.has(b"Encrypt") && !document.was_encrypted() {
            return Err(InspectError::Encrypted);
        }
        let mut file = Self { document, limit, remaining: Cell::new(budget) };
        file.expand_object_streams()?;
        Ok(file)
    }

    fn has_pages(&self) -> bool {
        self.catalog().is_ok_and(|catalog| self.dictionary(catalog, "Pages").is_some())
    }

    fn expand_object_streams(&mut self) -> Result<()> {
        let mut members = Vec::new();
        for (&(container, _), object) in &self.document.objects {
            let Object::Array(wrapper) = object else { continue };
            let [Object::Stream(stream)] = wrapper.as_slice() else { continue };
            let is_current = |number: u32| match self.document.reference_table.get(number) {
                Some(XrefEntry::Compressed { container: listed, .. }) => *listed == container,
                entry => entry.is_none(),
            };
            members.extend(self.members(stream)?.objects.into_iter().filter(|(id, _)| is_current(id.0)));
        }
        self.document.objects.extend(members);
        Ok(())
    }

    fn members(&self, stream: &Stream) -> Result<ObjectStream> {
        let data = self.data(stream)?;
        let starts_value = |pair: &&[u8]| {
            b"/[(<".contains(&pair[1])
                || (!pair[0].is_ascii_alphanumeric() && pair[0] != b'/' && pair[1] > b' ')
        };
        self.charge(data.windows(2).filter(starts_value).count().saturating_mul(VALUE_COST))?;

        // Members that share an offset would each be given a copy of the one value there.
        let first = self.integer(&stream.dict, "First").and_then(|first| usize::try_from(first).ok());
        let index = String::from_utf8_lossy(first.and_then(|first| data.get(..first)).unwrap_or_default());
        let words = index.lines().flat_map(|line| line.split('%').take(1)).flat_map(str::split_whitespace);
        let mut seen = HashSet::new();
        if !words.skip(1).step_by(2).all(|offset| seen.insert(offset.parse::<u32>().ok())) {
            return Err(InspectError::Damaged("objects overlap in an object stream".into()));
        }

        let mut plain = Stream::new(stream.dict.clone(), Vec::new());
        plain.set_plain_content(data);
        ObjectStream::new(&plain).map_err(|error| convert(error, self.limit))
    }

    pub fn charge(&self, bytes: usize) -> Result<()> {
        let remaining =
            self.remaining.get().checked_sub(bytes).ok_or(InspectError::TooManyBytes(self.limit))?;
        self.remaining.set(remaining);
        Ok(())
    }

    /// The decoded contents of a stream.
    pub fn data(&self, stream: &Stream) -> Result<Vec<u8>> {
        let data =
            stream.get_plain_content_with_limit(self.remaining.get()).map_err(|e| convert(e, self.limit))?;
        self.charge(data.len().max(stream.content.len()).max(STREAM_COST))?;
        Ok(data)
    }

    pub fn trailer(&self) -> &Dictionary {
        &self.document.trailer
    }

    pub fn catalog(&self) -> Result<&Dictionary> {
        self.dictionary(self.trailer(), "Root")
            .ok_or_else(|| InspectError::Damaged("it has no catalog".into()))
    }

    /// Follows references. One that leads nowhere is null, as ISO 32000 has it.
    pub fn resolve<'a>(&'a self, object: &'a Object) -> &'a Object {
        self.document.dereference(object).map_or(&Object::Null, |(_, object)| object)
    }

    pub fn get<'a>(&'a self, owner: &'a Dictionary, key: impl AsRef<[u8]>) -> Option<&'a Object> {
        let value = self.resolve(owner.as_hashmap().get(key.as_ref())?);
        (!value.is_null()).then_some(value)
    }

    pub fn as_dictionary<'a>(&'a self, object: &'a Object) -> Option<&'a Dictionary> {
        match self.resolve(object) {
            Object::Dictionary(dictionary) => Some(dictionary),
            Object::Stream(stream) => Some(&stream.dict),
            _ => None,
        }
    }

    pub fn dictionary<'a>(&'a self, owner: &'a Dictionary, key: impl AsRef<[u8]>) -> Option<&'a Dictionary> {
        self.as_dictionary(self.get(owner, key)?)
    }

    pub fn stream<'a>(&'a self, owner: &'a Dictionary, key: impl AsRef<[u8]>) -> Option<&'a Stream> {
        self.get(owner, key)?.as_stream().ok()
    }

    pub fn name<'a>(&'a self, owner: &'a Dictionary, key: &str) -> Option<&'a [u8]> {
        self.get(owner, key)?.as_name().ok()
    }

    pub fn integer(&self, owner: &Dictionary, key: &str) -> Option<i64> {
        self.get(owner, key)?.as_i64().ok()
    }

    pub fn number(&self, object: &Object) -> Option<f64> {
        self.resolve(object).as_float_f64().ok()
    }

    /// An entry that is an array of exactly `N` numbers.
    pub fn numbers<const N: usize>(&self, owner: &Dictionary, key: &str) -> Option<[f64; N]> {
        let items: &[Object; N] = self.list(owner, key).try_into().ok()?;
        items.iter().map(|item| self.number(item)).collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// An entry that is an array, or one value standing for an array of one. Items are unresolved.
    pub fn list<'a>(&'a self, owner: &'a Dictionary, key: impl AsRef<[u8]>) -> &'a [Object] {
        match self.get(owner, key) {
            Some(Object::Array(items)) => items,
            Some(single) => std::slice::from_ref(single),
            None => &[],
        }
    }

    /// A copy of a name or a byte string.
    pub fn copy(&self, bytes: &[u8]) -> Result<String> {
        self.charge(bytes.len() + VALUE_COST)?;
        Ok(String::from_utf8_lossy(bytes).into_owned())
    }

    /// A copy of an entry that is a text string or a name.
    pub fn text(&self, owner: &Dictionary, key: &str) -> Result<Option<String>> {
        match self.get(owner, key) {
            Some(Object::String(bytes, _)) => self.charge(bytes.len()).map(|()| Some(text_string(bytes))),
            Some(Object::Name(name)) => self.copy(name).map(Some),
            _ => Ok(None),
        }
    }
}

/// Tells a dictionary from an equal one elsewhere in the file, whether or not it has an object number.
pub(crate) type Identity = *const Dictionary;

/// Decodes a text string (ISO 32000-2, 7.9.2.2).
pub(crate) fn text_string(bytes: &[u8]) -> String {
    if let Some(rest) = bytes.strip_prefix(b"\xFE\xFF") {
        String::from_utf16_lossy(&utf16_units(rest))
    } else if let Some(rest) = bytes.strip_prefix(b"\xEF\xBB\xBF") {
        String::from_utf8_lossy(rest).into_owned()
    } else if bytes.iter().all(|byte| byte.is_ascii() && !(0x18..0x20).contains(byte)) {
        String::from_utf8_lossy(bytes).into_owned()
    } else {
        let pieces = bytes.split_inclusive(u8::is_ascii_whitespace).map(|piece| {
            // lopdf's table for PDFDocEncoding drops tabs and line ends.
            let (word, gap) = piece.split_at(piece.trim_ascii_end().len());
            let word = lopdf::decode_text_string(&Object::string_literal(word)).unwrap_or_default();
            word + &String::from_utf8_lossy(gap)
        });
        pieces.collect()
    }
}

pub(crate) fn utf16_units(bytes: &[u8]) -> Vec<u16> {
    bytes.chunks(2).map(|unit| unit.iter().fold(0, |value, &byte| value << 8 | u16::from(byte))).collect()
}

/// Hides an object stream from lopdf inside an array, where no file can have a stream.
/// lopdf bounds each one that it expands, but not their sum.
fn defer_object_stream(id: ObjectId, object: &mut Object) -> Option<(ObjectId, Object)> {
    if matches!(object, Object::Stream(stream) if stream.dict.has(b"First") && stream.dict.has(b"N")) {
        *object = Object::Array(vec![std::mem::replace(object, Object::Null)]);
    }
    Some((id, object.clone()))
}

fn convert(error: lopdf::Error, limit: u64) -> InspectError {
    match error {
        lopdf::Error::Decompress(DecompressError::MemoryLimitExceeded { .. }) => {
            InspectError::TooManyBytes(limit)
        }
        lopdf::Error::Decryption(_)
        | lopdf::Error::InvalidPassword
        | lopdf::Error::UnsupportedSecurityHandler(_) => InspectError::Encrypted,
        other => InspectError::Damaged(crate::printable(&other.to_string())),
    }
}
