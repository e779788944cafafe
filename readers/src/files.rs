//! The files that an input links to or includes.

use std::fmt;
use std::io::ErrorKind;
use std::sync::Arc;

use reglet_model::Resolver;
use reglet_model::resolver::is_remote;

use crate::url::percent_decoded;

/// The caller's resolver, if there is one.
#[derive(Clone, Default)]
pub struct Files(pub Option<Arc<dyn Resolver>>);

impl fmt::Debug for Files {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Files").field(&self.0.is_some()).finish()
    }
}

impl Files {
    /// Whether the input named `from` can reach a file by this path.
    pub(crate) fn has(&self, path: &str, from: Option<&str>) -> bool {
        let Some(resolver) = self.0.as_ref().filter(|_| !is_remote(path)) else { return false };
        resolver.read(path, from, 0).map_or_else(|error| error.kind() == ErrorKind::FileTooLarge, |_| true)
    }

    /// Reads a path or a relative URL that the input named `from` gives. The error says why it cannot be read.
    pub fn read(&self, path: &str, from: Option<&str>, limit: u64) -> Result<Vec<u8>, String> {
        let plain = percent_decoded(path.split(['?', '#']).next().unwrap_or(path));
        if is_remote(path) || is_remote(&plain) {
            return Err("it is remote, and Reglet never opens a network connection".into());
        }
        let resolver = self.0.as_ref().ok_or("the input has no resolver")?;
        match resolver.read(path, from, limit).or_else(|_| resolver.read(&plain, from, limit)) {
            Ok(bytes) if bytes.len() as u64 <= limit => Ok(bytes),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                Err("there is no such file inside the root".into())
            }
            Err(error) if error.kind() != ErrorKind::FileTooLarge => Err(error.to_string()),
            _ => Err("it is larger than the limit `input-bytes` allows".into()),
        }
    }
}
