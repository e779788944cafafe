//! The files of an EPUB. No path leads out of the archive, and all that is unpacked counts against the limits.

use std::io::{self, Cursor, ErrorKind, Read};
use std::sync::{Mutex, OnceLock, PoisonError};

use reglet_model::Resolver;
use reglet_model::budget::{Allowance, Exceeded};
use zip::ZipArchive;
use zip::result::ZipError;

use crate::url::percent_decoded;
use crate::{Meter, ReadOptions};

pub struct Archive {
    zip: Mutex<ZipArchive<Cursor<Vec<u8>>>>,
    /// That of the EPUB itself. Its files are named as if it were their folder.
    name: String,
    allowance: Allowance,
    meter: Meter,
    refusal: OnceLock<Exceeded>,
}

/// What a byte of the archive earns for the text of its pages, tags and line ends included.
const TEXT_PER_BYTE: u64 = 30;

impl Archive {
    pub fn open(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Self, String> {
        let zip = ZipArchive::new(Cursor::new(bytes.to_vec())).map_err(|error| error.to_string())?;
        let (meter, allowance) =
            (options.meter.clone(), Allowance::new("input-bytes", options.limits.input_bytes));
        meter.budget.earn_for_file(bytes.len());
        meter.budget.text.earn(TEXT_PER_BYTE * bytes.len() as u64);
        Ok(Self { zip: Mutex::new(zip), name: name.into(), allowance, meter, refusal: OnceLock::new() })
    }

    /// The first limit that has been passed.
    pub fn refusal(&self) -> Option<Exceeded> {
        self.refusal.get().copied()
    }

    fn pay(&self, spent: Result<(), Exceeded>) -> io::Result<()> {
        if let Err(limit) = spent {
            self.refusal.get_or_init(|| limit);
        }
        self.refusal().map_or(Ok(()), |_| Err(ErrorKind::FileTooLarge.into()))
    }

    /// A file that is parsed, and so costs more than its length.
    pub fn source(&self, path: &str) -> io::Result<Vec<u8>> {
        let bytes = self.get(path)?;
        self.pay(self.meter.spend_on(&bytes)).map(|()| bytes)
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
        let (size, mut bytes) = (file.size(), Vec::new());
        self.pay(self.allowance.spend(size).and_then(|()| self.meter.budget.unpacked.spend(size)))?;
        file.take(size).read_to_end(&mut bytes).map(|_| bytes)
    }

    pub fn text(&self, path: &str) -> Result<String, String> {
        let bytes = self.source(path).map_err(|error| error.to_string())?;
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
