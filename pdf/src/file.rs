//! The file's body: numbered objects, object streams and the cross-reference stream.
//!
//! Objects are written as they are made, so that a large document is never held as a tree of them.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use lopdf::{Dictionary, Object, Stream, StringFormat, dictionary};

use crate::deflate::{LEVEL, stream};
use crate::output::Output;
use crate::syntax::Tokens;

/// An object stream is closed at about this size.
const PACK_BYTES: usize = 128 << 10;

/// Objects on their way into one object stream.
#[derive(Default)]
pub struct Pack {
    ids: Vec<u32>,
    index: Vec<u8>,
    body: Vec<u8>,
}

impl Pack {
    /// Starts an object, and returns the buffer to write it to.
    pub fn begin(&mut self, id: u32) -> &mut Vec<u8> {
        self.ids.push(id);
        self.body.push(b'\n');
        self.index.int(id).raw(" ").int(self.body.len() as i64).raw(" ");
        &mut self.body
    }

    pub fn seal(mut self) -> Sealed {
        let dict = dictionary! { "Type" => "ObjStm", "N" => self.ids.len() as i64, "First" => self.index.len() as i64 };
        self.index.append(&mut self.body);
        Sealed(self.ids, stream(dict, self.index))
    }
}

/// A compressed object stream, with the numbers of its objects.
pub struct Sealed(Vec<u32>, Stream);

/// A row of the cross-reference stream: a byte for the kind, five for an offset or a container, two for an index.
#[derive(Clone, Copy)]
struct Place(u64);

impl Place {
    const FREE: Self = Self(u16::MAX as u64);

    fn offset(offset: u64) -> Self {
        Self(1 << 56 | offset << 16)
    }

    fn packed(container: u32, index: u16) -> Self {
        Self(2 << 56 | u64::from(container) << 16 | u64::from(index))
    }
}

pub struct File<'w> {
    out: Output<'w>,
    places: Vec<Place>,
    pack: Pack,
}

impl<'w> File<'w> {
    pub fn new(version: &str, writer: &'w mut dyn Write) -> Self {
        let mut out = Output::new(writer);
        out.write(&[b"%PDF-", version.as_bytes(), b"\n%\xe2\xe3\xcf\xd3\n"].concat());
        Self { out, places: vec![Place::FREE], pack: Pack::default() }
    }

    /// Whether the writer has refused anything.
    pub fn has_failed(&self) -> bool {
        self.out.has_failed()
    }

    /// Leaves the file unfinished, and gives the writer's reason if it has one.
    pub fn abandon(self) -> Option<io::Error> {
        self.out.finish().err()
    }

    /// Takes some object numbers, and returns the first.
    pub fn reserve(&mut self, count: usize) -> u32 {
        let first = self.places.len();
        self.places.resize(first + count, Place::FREE);
        first as u32
    }

    pub fn add(&mut self, object: impl Into<Object>) -> Object {
        let id = self.reserve(1);
        self.put(id, object);
        Object::Reference((id, 0))
    }

    pub fn put(&mut self, id: u32, object: impl Into<Object>) {
        match object.into() {
            Object::Stream(stream) => self.put_stream(id, stream),
            other => _ = self.begin(id).object(&other),
        }
    }

    /// Starts an object that is not a stream, and returns the buffer to write it to.
    pub fn begin(&mut self, id: u32) -> &mut Vec<u8> {
        if self.pack.body.len() > PACK_BYTES {
            self.flush();
        }
        self.pack.begin(id)
    }

    fn put_stream(&mut self, id: u32, stream: Stream) {
        self.places[id as usize] = Place::offset(self.out.position());
        self.out.write(
            Vec::new().int(id).raw(" 0 obj\n").object(&Object::Dictionary(stream.dict)).raw("\nstream\n"),
        );
        self.out.write(&stream.content);
        self.out.write(b"\nendstream\nendobj\n");
    }

    pub fn put_pack(&mut self, Sealed(ids, stream): Sealed) {
        if !ids.is_empty() {
            let container = self.reserve(1);
            for (index, id) in (0..).zip(ids) {
                self.places[id as usize] = Place::packed(container, index);
            }
            self.put_stream(container, stream);
        }
    }

    fn flush(&mut self) {
        let pack = std::mem::take(&mut self.pack);
        self.put_pack(pack.seal());
    }

    /// Ends the file. Its identifier is a hash of its content, so the same input gives the same bytes.
    pub fn finish(mut self, mut trailer: Dictionary) -> io::Result<()> {
        self.flush();
        let id = Object::String(self.out.hash().into(), StringFormat::Hexadecimal);
        let (own, start) = (self.reserve(1), self.out.position());
        self.places[own as usize] = Place::offset(start);
        trailer.extend(&dictionary! {
            "Type" => "XRef",
            "Size" => self.places.len() as i64,
            "ID" => vec![id.clone(), id],
            "W" => vec![1.into(), 5.into(), 2.into()],
            "Filter" => "FlateDecode",
            "DecodeParms" => dictionary! { "Predictor" => 12, "Columns" => 8 },
        });
        self.put_stream(own, Stream::new(trailer, self.cross_references()?));
        self.out.write(Vec::new().raw("startxref\n").int(start as i64).raw("\n%%EOF\n"));
        self.out.finish()
    }

    /// Each row is stored as its difference from the row above: PNG's Up filter.
    fn cross_references(&self) -> io::Result<Vec<u8>> {
        let (mut encoder, mut above) = (ZlibEncoder::new(Vec::new(), Compression::new(LEVEL)), [0_u8; 8]);
        for places in self.places.chunks(8192) {
            let mut rows = Vec::with_capacity(places.len() * 9);
            for row in places.iter().map(|place| place.0.to_be_bytes()) {
                rows.push(2);
                rows.extend(row.iter().zip(above).map(|(byte, above)| byte.wrapping_sub(above)));
                above = row;
            }
            encoder.write_all(&rows)?;
        }
        encoder.finish()
    }
}
