//! Bounded reading and atomic writing, where `-` is a standard stream.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

pub fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether the path names a file that is already open. Replacing that would lose what it has.
pub fn is_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|start| path.starts_with(start))
}

/// Reads at most one byte more than `limit`, which is enough to tell that the input is past it.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>, String> {
    let (mut bytes, most) = (Vec::new(), limit.saturating_add(1));
    let read = match is_stream(path) {
        true => io::stdin().take(most).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    read.map(|_| bytes).map_err(|error| format!("cannot read `{}`: {error}", path.display()))
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    let mut target = Target::new(path);
    target.write_all(bytes).and_then(|()| target.commit()).map_err(|error| cannot_write(path, &error))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write `{}`: {error}", path.display())
}

/// An output that is opened at its first byte. A file is written beside its place and moved there by
/// [`Target::commit`], so that a fault, a full disk or a kill leaves the old one whole.
pub struct Target<'p> {
    path: &'p Path,
    file: Option<File>,
    /// Where it is being written, and where it belongs.
    partial: Option<(PathBuf, PathBuf)>,
}

impl<'p> Target<'p> {
    pub fn new(path: &'p Path) -> Self {
        Self { path, file: None, partial: None }
    }

    fn is_standard(&self) -> bool {
        is_stream(self.path) || self.path == Path::new("/dev/stdout")
    }

    fn open(&mut self) -> io::Result<File> {
        if is_descriptor(self.path) {
            return File::options().append(true).open(self.path);
        }
        if fs::metadata(self.path).is_ok_and(|old| !old.is_file()) {
            return File::create(self.path);
        }
        let target = self.path.canonicalize().unwrap_or_else(|_| self.path.into());
        let name: String =
            target.file_name().unwrap_or_default().to_string_lossy().chars().take(50).collect();
        for attempt in 0..1000 {
            let partial = target.with_file_name(format!(".{name}.{}-{attempt}.tmp", std::process::id()));
            match File::create_new(&partial) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                created => return created.inspect(|_| self.partial = Some((partial, target))),
            }
        }
        Err(ErrorKind::AlreadyExists.into())
    }

    pub fn path(&self) -> &'p Path {
        self.path
    }

    /// Ends the writing. The old file stays until [`Target::commit`].
    pub fn close(&mut self) -> io::Result<()> {
        self.flush()?;
        let (Some(file), Some((_, target))) = (self.file.take(), &self.partial) else { return Ok(()) };
        if let Ok(old) = fs::metadata(target) {
            file.set_permissions(old.permissions())?;
            // Some file systems report a full disk only now. There is an old file to lose, so it is worth the wait.
            file.sync_data()?;
        }
        Ok(())
    }

    pub fn commit(mut self) -> io::Result<()> {
        self.close()?;
        if let Some((partial, target)) = &self.partial {
            fs::rename(partial, target)?;
        }
        self.partial = None;
        Ok(())
    }
}

/// A reader that has seen enough, such as `head`, is no fault.
fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

impl Write for Target<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_standard() {
            return unless_closed(io::stdout().write_all(bytes)).map(|()| bytes.len());
        }
        let file = self.file.take().map_or_else(|| self.open(), Ok)?;
        self.file.insert(file).write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.is_standard() { unless_closed(io::stdout().flush()) } else { Ok(()) }
    }
}

impl Drop for Target<'_> {
    fn drop(&mut self) {
        if let Some((partial, _)) = &self.partial {
            let _ = fs::remove_file(partial);
        }
    }
}
