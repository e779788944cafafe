//! Running pandoc until it asks for no more files that it may have.

use std::collections::{BTreeSet, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::log::Log;
use super::process::{Failure, LONGEST_RUN, Pandoc};
use super::{Job, latex};
use crate::Diagnostic;

/// Each level of includes takes one more run to discover.
const DEEPEST_INCLUDE: usize = 16;

/// A run with local packages has so long, and a second more for so many bytes. That is many times what it needs.
const TRIAL_SECONDS: u64 = 15;
const BYTES_PER_SECOND: u64 = 5000;

struct Includes<'a> {
    job: &'a Job<'a>,
    pandoc: &'a Pandoc<'a>,
    asked: BTreeSet<String>,
    handed: Vec<String>,
    size: u64,
    own_names: HashSet<String>,
}

/// Pandoc's JSON and messages. If it cannot cope with LaTeX's local packages, it does without them.
pub fn read(
    job: &Job,
    pandoc: &Pandoc,
    source: &[u8],
    report: &mut Vec<Diagnostic>,
) -> Result<(Vec<u8>, Log), Failure> {
    let own_names = if job.is_latex() { latex::own_names(source) } else { HashSet::new() };
    let mut includes = Includes {
        job,
        pandoc,
        asked: BTreeSet::new(),
        handed: Vec::new(),
        size: source.len() as u64,
        own_names,
    };
    let first = includes.read(source, true);
    let packages: Vec<String> = includes.handed.extract_if(.., |path| latex::is_package(path)).collect();
    if packages.is_empty() || !matches!(&first, Err(Failure::Document(error)) if error.code == "pandoc") {
        return first;
    }
    let read = includes.read(source, false)?;
    let message = format!(
        "pandoc failed or did not end with `{}`, and read the document without",
        packages.join("`, `")
    );
    let help = r"define the commands that the text needs in the preamble, with `\newcommand`";
    report.push(Diagnostic::warning("pandoc", &job.location(), message, help));
    Ok(read)
}

impl Includes<'_> {
    fn read(&mut self, source: &[u8], with_packages: bool) -> Result<(Vec<u8>, Log), Failure> {
        let args = self.job.arguments(self.pandoc)?;
        for _ in 0..DEEPEST_INCLUDE {
            // The one option that puts a file into the sandbox and has no other effect on JSON.
            let files = self.handed.iter().map(|path| OsString::from(format!("--epub-embed-font={path}")));
            let args: Vec<OsString> = args.iter().cloned().chain(files).collect();
            let (json, log) = self.pandoc.run(&args, source, self.patience())?;
            let count = self.handed.len();
            for path in log.missing_files().filter(|path| with_packages || !latex::is_package(path)) {
                if self.asked.insert(path.into()) {
                    self.hand(path)?;
                }
            }
            if self.handed.len() == count {
                return Ok((json, log));
            }
        }
        let message = format!("files include one another more than {DEEPEST_INCLUDE} deep");
        Err(self.pandoc.fault(message, "include them from the main file"))
    }

    fn patience(&self) -> Duration {
        let trial = Duration::from_secs(TRIAL_SECONDS + self.size / BYTES_PER_SECOND);
        if self.handed.iter().any(|path| latex::is_package(path)) {
            trial.min(LONGEST_RUN)
        } else {
            LONGEST_RUN
        }
    }

    fn hand(&mut self, path: &str) -> Result<(), Failure> {
        let Some(file) = self.inside_roots(path) else { return Ok(()) };
        self.size += file.metadata().map_or(0, |metadata| metadata.len());
        self.job.check_size(self.size)?;
        if self.job.is_latex() && Path::new(path).is_relative() {
            let Ok(content) = crate::cli::io::read(&file, self.job.limit) else { return Ok(()) };
            if path.ends_with(".tex") {
                self.own_names.extend(latex::own_names(&content));
            }
            if !self.pandoc.copy(path, &latex::prepared_include(path, &content, &self.own_names))? {
                return Ok(());
            }
        }
        self.handed.push(path.into());
        Ok(())
    }

    /// The file that this path means, if that is inside the roots.
    fn inside_roots(&self, path: &str) -> Option<PathBuf> {
        let beside = self.job.folder().join(path);
        self.job.files.1.add(&beside);
        let inside = self.job.files.0.locate(path, Some(self.job.name)).ok()?;
        (beside.canonicalize().ok()? == inside).then_some(inside)
    }
}
