//! Waits for the files of a build to change.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use crate::{FileResolver, Resolver};

/// Polling works on every file system, also through mounts that send no events.
const INTERVAL: Duration = Duration::from_millis(150);

type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// The files that a build has asked for, as they were just before it read them.
#[derive(Clone, Default)]
pub struct Watched {
    stamps: Arc<Mutex<BTreeMap<PathBuf, Stamp>>>,
    /// Those that exist, with their links resolved.
    targets: Arc<Mutex<BTreeSet<PathBuf>>>,
}

impl Watched {
    pub fn add(&self, path: &Path) {
        if let Ok(mut files) = self.stamps.lock() {
            files.entry(path.into()).or_insert_with(|| stamp(path));
        }
        if let Ok(mut targets) = self.targets.lock() {
            targets.extend(path.canonicalize());
        }
    }

    pub fn has(&self, target: &Path) -> bool {
        self.targets.lock().is_ok_and(|targets| targets.contains(target))
    }

    pub fn wait(&self) {
        while self.stamps.lock().is_ok_and(|files| files.iter().all(|(path, old)| stamp(path) == *old)) {
            std::thread::sleep(INTERVAL);
        }
        // An editor may save in several steps.
        std::thread::sleep(INTERVAL / 3);
    }
}

/// Notes each picture and attachment, also those that are missing.
pub struct Noting(pub FileResolver, pub Watched);

impl Resolver for Noting {
    fn read(&self, path: &str, from: Option<&str>, limit: u64) -> io::Result<Vec<u8>> {
        let expected = || Path::new(from.unwrap_or("")).with_file_name(path);
        self.1.add(&self.0.locate(path, from).unwrap_or_else(|_| expected()));
        self.0.read(path, from, limit)
    }
}
