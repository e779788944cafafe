//! Reading files from disk, within some folders.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use crate::Resolver;

/// Reads files that are inside some root folders once symbolic links are resolved, and no others.
///
/// A relative path starts at the folder of the input that names it, or else at each root in turn.
///
/// ```
/// let options = reglet::Options::new().resolver(reglet::FileResolver::new(["."])?);
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FileResolver {
    roots: Vec<PathBuf>,
    /// So many of them are where a relative path may start.
    searched: usize,
}

impl FileResolver {
    /// Fails if a root does not exist.
    pub fn new(roots: impl IntoIterator<Item = impl AsRef<Path>>) -> io::Result<Self> {
        let resolver = Self { roots: Vec::new(), searched: 0 }.allowing(roots)?;
        Ok(Self { searched: resolver.roots.len(), ..resolver })
    }

    /// Also reads inside these folders, but starts no relative path at them: for the folders of several inputs, so
    /// that one never gets a file of another. Fails if one does not exist.
    pub fn allowing(mut self, folders: impl IntoIterator<Item = impl AsRef<Path>>) -> io::Result<Self> {
        for folder in folders {
            self.roots.push(folder.as_ref().canonicalize()?);
        }
        Ok(self)
    }

    /// The file that a path in the input named `from` stands for.
    pub fn locate(&self, path: &str, from: Option<&str>) -> io::Result<PathBuf> {
        let beside = from.and_then(|from| Path::new(from).parent()).map(|folder| folder.join(path));
        // As on a web site, a path that starts with a slash may mean the root.
        let own = from.filter(|_| path.starts_with('/')).and_then(|from| Path::new(from).canonicalize().ok());
        let (searched, others) = self.roots.split_at(self.searched);
        let around = others.iter().filter(|root| own.as_ref().is_some_and(|own| own.starts_with(root)));
        let in_roots = searched
            .iter()
            .chain(around)
            .flat_map(|root| [root.join(path), root.join(path.trim_start_matches('/'))]);
        let mut found = beside.into_iter().chain(in_roots).filter_map(|path| path.canonicalize().ok());
        let inside =
            found.find(|path| self.roots.iter().any(|root| path.starts_with(root)) && path.is_file());
        // Whether a file outside the roots exists is not given away.
        inside.ok_or_else(|| ErrorKind::NotFound.into())
    }
}

impl Resolver for FileResolver {
    fn read(&self, path: &str, from: Option<&str>, limit: u64) -> io::Result<Vec<u8>> {
        let file = File::open(self.locate(path, from)?)?;
        if file.metadata()?.len() > limit {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let mut bytes = Vec::new();
        file.take(limit).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
