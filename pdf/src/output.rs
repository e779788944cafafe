//! The caller's writer, with a count and a hash of what it has been given.

use std::hash::Hasher;
use std::io::{self, BufWriter, Write};

use siphasher::sip128::{Hasher128, SipHasher13};

pub struct Output<'w> {
    writer: BufWriter<&'w mut dyn Write>,
    position: u64,
    /// The standard library's hash may change with the version of Rust.
    hasher: SipHasher13,
    /// After the first error, nothing more is written.
    result: io::Result<()>,
}

impl<'w> Output<'w> {
    pub fn new(writer: &'w mut dyn Write) -> Self {
        let writer = BufWriter::with_capacity(64 << 10, writer);
        Self { writer, position: 0, hasher: SipHasher13::new(), result: Ok(()) }
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.position += bytes.len() as u64;
        self.hasher.write(bytes);
        if self.result.is_ok() {
            self.result = self.writer.write_all(bytes);
        }
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    pub fn hash(&self) -> [u8; 16] {
        self.hasher.finish128().as_bytes()
    }

    pub fn has_failed(&self) -> bool {
        self.result.is_err()
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.result.and_then(|()| self.writer.flush())
    }
}
