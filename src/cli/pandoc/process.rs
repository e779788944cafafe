//! The pandoc process, and the folder through which it is handed files and hands them back.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::log::Log;
use crate::{Diagnostic, Location};

/// A macro that calls itself can keep pandoc busy for ever.
pub const LONGEST_RUN: Duration = Duration::from_secs(300);
/// How many `..` the path of a copy can have.
const MOST_STEPS_UP: usize = 8;
const MOST_MEMORY: [&str; 3] = ["+RTS", "-M4g", "-RTS"];

/// Pandoc's exit codes for an unknown option, format and extension, which mean that it is too old.
const TOO_OLD: [i32; 4] = [2, 6, 21, 23];
const INSTALL: &str = "install version 2.17 or later from https://pandoc.org/installing.html, \
    or with `apt install pandoc` or `brew install pandoc`";

pub enum Failure {
    Document(Diagnostic),
    Call(String),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Call(format!("cannot run pandoc: {error}"))
    }
}

pub struct Pandoc<'a> {
    input: &'a str,
    /// Where pandoc runs, and so looks for included files.
    folder: PathBuf,
    limit: u64,
    scratch: TempDir,
}

impl<'a> Pandoc<'a> {
    pub fn new(input: &'a str, folder: &Path, limit: u64) -> io::Result<Self> {
        let scratch = TempDir::with_prefix_in("reglet-", std::path::absolute(std::env::temp_dir())?)?;
        Ok(Self { input, folder: folder.into(), limit, scratch })
    }

    /// A pandoc that runs in an empty folder, for `copy` to fill.
    pub fn among_copies(input: &'a str, limit: u64) -> io::Result<Self> {
        let mut pandoc = Self::new(input, Path::new(""), limit)?;
        pandoc.folder = pandoc.path(&"reglet-copies/".repeat(MOST_STEPS_UP + 1));
        fs::create_dir_all(&pandoc.folder)?;
        Ok(pandoc)
    }

    /// Makes this the content of a relative path. Tells whether the path stays among the copies.
    pub fn copy(&self, path: &str, content: &[u8]) -> io::Result<bool> {
        let parts = || Path::new(path).components();
        let stays = parts().all(|part| !matches!(part, Component::RootDir | Component::Prefix(_)))
            && parts().filter(|part| *part == Component::ParentDir).count() <= MOST_STEPS_UP;
        let file = self.folder.join(path);
        if let Some(parent) = file.parent().filter(|_| stays) {
            fs::create_dir_all(parent)?;
            fs::write(&file, content)?;
        }
        Ok(stays)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// An option whose value is a new file with this content.
    pub fn file_option(&self, option: &str, name: &str, content: &[u8]) -> io::Result<[OsString; 2]> {
        fs::write(self.path(name), content)?;
        Ok([option.into(), self.path(name).into()])
    }

    /// A file that pandoc wrote, to one byte past the limit.
    pub fn take(&self, name: &str) -> Result<Vec<u8>, Failure> {
        crate::cli::io::read(&self.path(name), self.limit).map_err(Failure::Call)
    }

    pub fn fault(&self, message: String, help: &str) -> Failure {
        Failure::Document(Diagnostic::error("pandoc", &Location::in_file(self.input), message, help))
    }

    /// The JSON that pandoc makes of the source, and its messages.
    pub fn run(
        &self,
        args: &[OsString],
        source: &[u8],
        patience: Duration,
    ) -> Result<(Vec<u8>, Log), Failure> {
        let Some(status) = wait(self.start(args, source)?, patience)? else {
            let message = format!("pandoc was stopped after {} seconds", patience.as_secs());
            return Err(self.fault(message, "look for a macro or an include that calls itself"));
        };
        if status.success() {
            return Ok((self.take("output")?, Log::parse(&self.take("log")?)));
        }
        let said = String::from_utf8_lossy(&self.take("errors")?).into_owned();
        // Pandoc quotes the line at fault, which may start with what was added to it.
        let said = said.split(r"\let\reglet").next().unwrap_or("");
        let said: String = said.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(400).collect();
        if status.code().is_some_and(|code| TOO_OLD.contains(&code)) {
            return Err(Failure::Call(format!(
                "this pandoc is too old for `{}` ({said}); {INSTALL}",
                self.input
            )));
        }
        Err(self.fault(format!("pandoc could not read it: {said}"), "correct the file, or save it again"))
    }

    fn start(&self, args: &[OsString], source: &[u8]) -> Result<Child, Failure> {
        fs::write(self.path("source"), source)?;
        let mut command = Command::new("pandoc");
        command.args(MOST_MEMORY).args(["--sandbox", "--quiet", "--to=json"]).args(args);
        command.arg("--log").arg(self.path("log")).arg("--data-dir").arg(self.scratch.path());
        command.current_dir(&self.folder).env("REGLET_SCRATCH", self.scratch.path());
        // With no pipes, none can fill up.
        command.stdin(File::open(self.path("source"))?);
        command.stdout(File::create(self.path("output"))?).stderr(File::create(self.path("errors"))?);
        command.spawn().map_err(|error| match error.kind() {
            ErrorKind::NotFound => Failure::Call(format!(
                "`{}` is read through pandoc, which was not found; {INSTALL}",
                self.input
            )),
            _ => error.into(),
        })
    }
}

/// How the process ended, or nothing if it had to be stopped.
fn wait(mut child: Child, patience: Duration) -> io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    while start.elapsed() < patience {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    child.kill()?;
    child.wait().map(|_| None)
}
