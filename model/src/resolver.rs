//! The files that a document names, and the one way to them.

use std::io;

/// The only way by which a build reads pictures, attachments, style sheets and included files.
pub trait Resolver: Send + Sync {
    /// The bytes of `path`, as it is written in the input named `from`.
    ///
    /// It should not read more than `limit` bytes, and may return [`io::ErrorKind::FileTooLarge`] instead.
    fn read(&self, path: &str, from: Option<&str>, limit: u64) -> io::Result<Vec<u8>>;
}

/// Files held in memory, by the path that documents give them.
impl<S: std::hash::BuildHasher + Send + Sync> Resolver for std::collections::HashMap<String, Vec<u8>, S> {
    fn read(&self, path: &str, _: Option<&str>, _: u64) -> io::Result<Vec<u8>> {
        self.get(path).cloned().ok_or_else(|| io::ErrorKind::NotFound.into())
    }
}

/// Two slashes of either kind name a host on Windows too, where merely looking for the file would call it.
pub fn is_remote(src: &str) -> bool {
    src.strip_prefix(['/', '\\']).is_some_and(|rest| rest.starts_with(['/', '\\']))
        || src
            .split_once("://")
            .is_some_and(|(scheme, _)| scheme.bytes().all(|b| b.is_ascii_alphanumeric()) && scheme != "file")
}
