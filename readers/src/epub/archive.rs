//! The files of an EPUB. No path leads out of the archive, and all that is unpacked counts against one limit.

use std::io::{self, Cursor, ErrorKind, Read};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use reglet_model::Resolver;
use zip::ZipArchive;
use zip::result::ZipError;

use crate::url::percent_decoded;

pub struct Archive {
    zip: Mutex<ZipArchive<Cursor<Vec<u8>>>>,
    /// That of the EPUB itself. Its files are named as if it were their folder.
    name: String,
    limit: u64,
    unpacked: AtomicU64,
}

impl Archive {
    pub fn open(bytes: &[u8], name: &str, limit: u64) -> Result<Self, String> {
        let zip = ZipArchive::new(Cursor::new(bytes.to_vec())).map_err(|error| error.to_string())?;
        Ok(Self { zip: Mutex::new(zip), name: name.into(), limit, unpacked: AtomicU64::new(0) })
    }

    pub fn is_spent(&self) -> bool {
        self.unpacked.load(Ordering::Relaxed) > self.limit
    }

    pub fn outer_name(&self, path: &str) -> String {
        format!("{}/{path}", self.name)
    }

    /// A file that says it is too large is refused unread, and one that says less is cut off.
    pub fn get(&self, path: &str) -> io::Result<Vec<u8>> {
        let mut zip = self.zip.lock().unwrap_or_else(PoisonError::into_inner);
        let file = zip.by_name(path).map_err(|error| match error {
            ZipError::FileNotFound => {
                io::Error::new(ErrorKind::NotFound, format!("the archive has no `{path}`"))
            }
            other => io::Error::other(other.to_string()),
        })?;
        let (size, mut bytes) = (file.size().min(self.limit.saturating_add(1)), Vec::new());
        self.unpacked.fetch_add(size, Ordering::Relaxed);
        if self.is_spent() {
            return Err(ErrorKind::FileTooLarge.into());
        }
        file.take(size).read_to_end(&mut bytes).map(|_| bytes)
    }

    pub fn text(&self, path: &str) -> Result<String, String> {
        let bytes = self.get(path).map_err(|error| error.to_string())?;
        let text = crate::decode(&bytes, &Default::default()).map_err(|_| format!("`{path}` is not text"))?;
        Ok(text.0.into_owned())
    }
}

/// The path that a link in the file `from` leads to, without its fragment.
pub fn target(link: &str, from: &str) -> String {
    let link = percent_decoded(link.split(['#', '?']).next().unwrap_or(link));
    let folder = from.rsplit_once('/').filter(|_| !link.starts_with('/')).map_or("", |(folder, _)| folder);
    let mut steps = Vec::new();
    for step in folder.split('/').chain(link.split('/')) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

impl Resolver for Archive {
    fn read(&self, path: &str, from: Option<&str>, _: u64) -> io::Result<Vec<u8>> {
        self.get(&target(path, from.and_then(|from| from.strip_prefix(&self.name)).unwrap_or("")))
    }
}
