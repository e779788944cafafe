//! The pictures of inputs that pandoc has read.

use std::collections::HashMap;
use std::io::{self, ErrorKind};
use std::path::Path;

use crate::Resolver;

/// What LaTeX tries after a picture's name, in its order, and then what only Reglet draws.
const EXTENSIONS: [&str; 9] = ["", ".pdf", ".png", ".jpg", ".jpeg", ".PDF", ".PNG", ".JPG", ".svg"];

#[derive(Default)]
pub struct Media {
    /// By the input's name and the path in it.
    embedded: HashMap<(String, String), Vec<u8>>,
    /// The further folders of each input that names its pictures without their extensions.
    folders: HashMap<String, Vec<String>>,
}

impl Media {
    pub fn embed(&mut self, input: &str, path: &str, bytes: Vec<u8>) {
        self.embedded.insert((input.into(), path.into()), bytes);
    }

    /// Has this input's pictures looked for as LaTeX does.
    pub fn search(&mut self, input: &str, folders: Vec<String>) {
        self.folders.insert(input.into(), folders);
    }
}

/// Looks among the media first.
pub struct WithMedia<R>(pub Media, pub R);

impl<R: Resolver> Resolver for WithMedia<R> {
    fn read(&self, path: &str, from: Option<&str>, limit: u64) -> io::Result<Vec<u8>> {
        let (Self(media, files), input) = (self, from.unwrap_or(""));
        if let Some(bytes) = media.embedded.get(&(input.into(), path.into())) {
            return if bytes.len() as u64 > limit {
                Err(ErrorKind::FileTooLarge.into())
            } else {
                Ok(bytes.clone())
            };
        }
        let Some(folders) = media.folders.get(input) else { return files.read(path, from, limit) };
        let folders = [""].into_iter().chain(folders.iter().map(String::as_str));
        let stems = folders.map(|folder| Path::new(folder).join(path));
        let names =
            stems.flat_map(|stem| EXTENSIONS.map(|extension| format!("{}{extension}", stem.display())));
        let mut attempts = names.map(|name| files.read(&name, from, limit));
        let found =
            attempts.find(|read| !read.as_ref().is_err_and(|error| error.kind() == ErrorKind::NotFound));
        found.unwrap_or_else(|| Err(ErrorKind::NotFound.into()))
    }
}
