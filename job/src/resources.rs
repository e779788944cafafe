//! The files that a document can reach: those held in memory, then those in one folder.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;

use reglet::{FileResolver, Resolver};

pub struct Resources<Bytes> {
    held: Arc<HashMap<String, Bytes>>,
    folder: Option<FileResolver>,
}

impl<Bytes> Resources<Bytes> {
    pub fn new(held: HashMap<String, Bytes>, folder: Option<FileResolver>) -> Self {
        Self { held: held.into(), folder }
    }
}

// Deriving it would ask the same of `Bytes`.
impl<Bytes> Clone for Resources<Bytes> {
    fn clone(&self) -> Self {
        Self { held: self.held.clone(), folder: self.folder.clone() }
    }
}

impl<Bytes: AsRef<[u8]> + Send + Sync> Resolver for Resources<Bytes> {
    fn read(&self, path: &str, from: Option<&str>, limit: u64) -> io::Result<Vec<u8>> {
        match (self.held.get(path), &self.folder) {
            (Some(bytes), _) => Ok(bytes.as_ref().to_vec()),
            (None, Some(folder)) => folder.read(path, from, limit),
            (None, None) => Err(io::ErrorKind::NotFound.into()),
        }
    }
}
