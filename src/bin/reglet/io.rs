//! Bounded reading and atomic writing, where `-` is a standard stream.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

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
    let written = match is_stream(path) || path == Path::new("/dev/stdout") {
        // A reader that has seen enough, such as `head`, is no fault.
        true => {
            io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()).or_else(|error| {
                match error.kind() {
                    ErrorKind::BrokenPipe => Ok(()),
                    _ => Err(error),
                }
            })
        }
        false if is_descriptor(path) => {
            File::options().append(true).open(path).and_then(|mut it| it.write_all(bytes))
        }
        false => replace(path, bytes),
    };
    written.map_err(|error| format!("cannot write `{}`: {error}", path.display()))
}

/// Writes beside the file and renames, so that a full disk or a kill leaves the old one whole.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    let name: String = target.file_name().unwrap_or_default().to_string_lossy().chars().take(50).collect();
    let partial =
        |attempt: u32| target.with_file_name(format!(".{name}.{}-{attempt}.tmp", std::process::id()));
    let mut attempts =
        (0..1000).map(partial).map(|partial| File::create_new(&partial).map(|file| (file, partial)));
    let is_taken = |attempt: &io::Result<_>| {
        attempt.as_ref().is_err_and(|error| error.kind() == ErrorKind::AlreadyExists)
    };
    let (mut file, partial) =
        attempts.find(|attempt| !is_taken(attempt)).unwrap_or(Err(ErrorKind::AlreadyExists.into()))?;
    let written = file.write_all(bytes).and_then(|()| {
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
            // Some file systems report a full disk only now. There is an old file to lose, so it is worth the wait.
            file.sync_data()?;
        }
        fs::rename(&partial, &target)
    });
    written.inspect_err(|_| _ = fs::remove_file(&partial))
}
