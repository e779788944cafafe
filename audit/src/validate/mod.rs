//! Runs veraPDF for the standards that files claim, and explains its verdict.

mod advice;
mod formats;
mod report;

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use reglet_model::Limits;
pub use report::{Failure, FileReport, FlavourReport, Report};

use crate::file::File;
use crate::inspect::InspectError;
use crate::printable;
use crate::xmp::Metadata;

/// The flavour for a file that claims none.
const DEFAULT_FLAVOUR: &str = "ua1";

/// Bytes of file names in one run, which keeps the command line within what the system allows.
const COMMAND_LINE_BYTES: usize = if cfg!(windows) { 6_000 } else { 200_000 };

/// Why there is no verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ValidateError {
    /// veraPDF is not installed.
    #[error(
        "veraPDF was not found; install it from https://verapdf.org/software/ or with `brew install verapdf`, \
         or set REGLET_VERAPDF to the program"
    )]
    NotFound,
    /// The program could not be started.
    #[error("could not run veraPDF at {}: {cause}. Set REGLET_VERAPDF to the program", program.display())]
    Start {
        /// The program.
        program: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// The program ran, but wrote no usable report.
    #[error("{} wrote no veraPDF report: {cause}", program.display())]
    NoReport {
        /// The program.
        program: PathBuf,
        /// What was wrong, and the end of the program's error output.
        cause: String,
    },
    /// A file to validate could not be read.
    #[error("could not read {}: {cause}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
}

/// The standards that a file's XMP metadata claims, by veraPDF's names: `ua1`, `ua2`, `wt1a`, `wt1r`, `2a`,
/// `4f` and so on. Empty if it claims none.
pub fn claimed_flavours(pdf: &[u8], limits: &Limits) -> Result<Vec<String>, InspectError> {
    Ok(Metadata::read(&File::load(pdf, limits)?)?.flavours())
}

/// An installation of veraPDF.
#[derive(Clone, Debug)]
pub struct Validator {
    program: PathBuf,
    limits: Limits,
}

impl Validator {
    /// The program that `REGLET_VERAPDF` names, else `verapdf` on `PATH`, else that in `~/verapdf`.
    pub fn find() -> Result<Self, ValidateError> {
        let named = std::env::var_os("REGLET_VERAPDF").filter(|name| !name.is_empty()).map(PathBuf::from);
        let on_path = || search(&std::env::var_os("PATH")?);
        // veraPDF's installer proposes this folder, and does not add it to `PATH`.
        let installed =
            || program_in(&std::env::home_dir().filter(|home| home.is_absolute())?.join("verapdf"));
        named.or_else(on_path).or_else(installed).map(Self::at).ok_or(ValidateError::NotFound)
    }

    /// A program that takes veraPDF's official command line.
    pub fn at(program: PathBuf) -> Self {
        Self { program, limits: Limits::default() }
    }

    /// What [`find`](Self::find) finds if that answers as veraPDF does, else the source tree's own
    /// launcher, which sets itself up. Tests therefore never go without a validator.
    pub fn for_tests(workspace_root: impl AsRef<Path>) -> Self {
        let installed = Self::find().ok().filter(|validator| validator.version().is_ok());
        installed.unwrap_or_else(|| Self::at(workspace_root.as_ref().join("tools/verapdf/verapdf")))
    }

    /// Sets the limits under which each file's claims are read.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// veraPDF's version, such as `1.28.2`.
    pub fn version(&self) -> Result<String, ValidateError> {
        let output = self.run(Command::new(&self.program).arg("--version"))?;
        let text = String::from_utf8_lossy(&output.stdout);
        let version = text.lines().find_map(|line| line.strip_prefix("veraPDF "));
        version.map(|version| version.trim().to_owned()).ok_or_else(|| self.no_report("no version", &output))
    }

    /// Validates each file against every standard that it claims, or against PDF/UA-1 if it claims none.
    /// A file that fails, or is no PDF, is in the report and is not an error.
    pub fn validate(&self, files: &[PathBuf]) -> Result<Report, ValidateError> {
        let mut report = Report::default();
        let mut runs: BTreeMap<String, Vec<(usize, PathBuf)>> = BTreeMap::new();
        for (index, path) in files.iter().enumerate() {
            let unreadable = |cause| ValidateError::Unreadable { path: path.clone(), cause };
            // It cannot be taken for an option, and stays relative for a veraPDF that runs in a container.
            let named = Path::new(".").join(path);
            let claims = claimed_flavours(&std::fs::read(path).map_err(unreadable)?, &self.limits);
            let claimed = claims.as_ref().is_ok_and(|flavours| !flavours.is_empty());
            let mut file = FileReport { path: path.clone(), claimed, flavours: Vec::new() };
            match claims {
                Err(error) if error.is_limit() => {
                    file.flavours.push(FlavourReport::unchecked(DEFAULT_FLAVOUR, error.to_string()));
                }
                claims => {
                    for flavour in
                        claims.ok().filter(|_| claimed).unwrap_or_else(|| vec![DEFAULT_FLAVOUR.into()])
                    {
                        runs.entry(flavour).or_default().push((index, named.clone()));
                    }
                }
            }
            report.files.push(file);
        }
        for (flavour, files) in &runs {
            let longest = files.iter().map(|(_, path)| path.as_os_str().len() + 3).max().unwrap_or(1);
            for batch in files.chunks((COMMAND_LINE_BYTES / longest).max(1)) {
                let paths: Vec<&Path> = batch.iter().map(|(_, path)| path.as_path()).collect();
                let checked = self.check(flavour, &paths);
                let (version, verdicts) =
                    checked.or_else(|error| self.unchecked(flavour, paths.len(), error))?;
                report.verapdf_version = version;
                for ((index, _), verdict) in batch.iter().zip(verdicts) {
                    report.files[*index].flavours.push(verdict);
                }
            }
        }
        Ok(report)
    }

    /// An older veraPDF refuses a flavour that it does not know, and still has verdicts on the others.
    fn unchecked(
        &self,
        flavour: &str,
        count: usize,
        error: ValidateError,
    ) -> Result<(String, Vec<FlavourReport>), ValidateError> {
        let may_be_unknown = flavour != DEFAULT_FLAVOUR && matches!(error, ValidateError::NoReport { .. });
        let Some(version) = may_be_unknown.then(|| self.version().ok()).flatten() else { return Err(error) };
        let cause =
            format!("veraPDF {version} could not check `{flavour}`, and may be too old for it. {error}");
        Ok((version, vec![FlavourReport::unchecked(flavour, cause); count]))
    }

    fn check(&self, flavour: &str, paths: &[&Path]) -> Result<(String, Vec<FlavourReport>), ValidateError> {
        let mut command = Command::new(&self.program);
        command.args(["--flavour", flavour, "--format", "xml"]);
        if paths.iter().any(|path| path.extension() != Some(OsStr::new("pdf"))) {
            command.arg("--nonpdfext");
        }
        // The JVM decodes file names by the locale, and the C locale has only ASCII.
        if paths.iter().any(|path| !path.as_os_str().is_ascii()) && !has_unicode_locale() {
            command.env("LC_ALL", "C.UTF-8");
        }
        // The exit status adds nothing to the report, and its values differ between versions.
        let output = self.run(command.args(paths))?;
        report::parse(&String::from_utf8_lossy(&output.stdout), flavour, paths)
            .map_err(|cause| self.no_report(&cause, &output))
    }

    fn run(&self, command: &mut Command) -> Result<Output, ValidateError> {
        let output = command.stdin(Stdio::null()).output();
        output.map_err(|cause| ValidateError::Start { program: self.program.clone(), cause })
    }

    fn no_report(&self, cause: &str, output: &Output) -> ValidateError {
        let errors = String::from_utf8_lossy(&output.stderr);
        let mut lines: Vec<String> = errors.lines().rev().take(12).map(printable).collect();
        lines.push(format!("{cause} ({})", output.status));
        lines.reverse();
        ValidateError::NoReport { program: self.program.clone(), cause: lines.join("\n  ") }
    }
}

fn has_unicode_locale() -> bool {
    let mut settings = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|name| std::env::var(name).ok());
    settings.find(|it| !it.is_empty()).is_some_and(|it| it.to_ascii_lowercase().contains("utf"))
}

fn search(path: &OsStr) -> Option<PathBuf> {
    // An empty entry means the working directory, which may hold anybody's files.
    let mut folders = std::env::split_paths(path).filter(|folder| !folder.as_os_str().is_empty());
    folders.find_map(|folder| program_in(&folder))
}

fn program_in(folder: &Path) -> Option<PathBuf> {
    Some(folder.join(if cfg!(windows) { "verapdf.bat" } else { "verapdf" }))
        .filter(|program| program.is_file())
}
