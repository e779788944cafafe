//! Reading Word, LaTeX and other formats by running pandoc.
//!
//! Pandoc runs in its sandbox, where it has no network and no files but those that it is handed. It is handed a file
//! only after that has been found inside the roots.

mod citations;
mod latex;
mod log;
mod media;
mod process;

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub use reglet_readers::pandoc_format as format;

use crate::cli::watch::Noting;
use crate::{Diagnostic, Location};
use log::Log;
pub use media::{Media, WithMedia};
use process::{Failure, Pandoc};

/// Each level of includes takes one more run to discover.
const DEEPEST_INCLUDE: usize = 16;

/// What mends pandoc's reading of a format.
const FILTERS: [(&str, &str); 3] = [
    ("latex", include_str!("latex.lua")),
    ("jats", include_str!("jats.lua")),
    ("rst", include_str!("rst.lua")),
];

/// One input, and the bounds on reading it.
pub struct Job<'a> {
    /// As diagnostics and the resolver know it.
    pub name: &'a str,
    /// Pandoc's name for its format.
    pub format: &'static str,
    pub files: &'a Noting,
    pub limit: u64,
}

/// Pandoc's JSON for the source, or none if `report` has got an error. `Err` is a fault of the environment.
pub fn convert(
    job: &Job,
    source: &[u8],
    media: &mut Media,
    report: &mut Vec<Diagnostic>,
) -> Result<Option<Vec<u8>>, String> {
    match job.convert(source, media, report) {
        Ok(json) => Ok(Some(json)),
        Err(Failure::Document(error)) => {
            report.push(error);
            Ok(None)
        }
        Err(Failure::Call(message)) => Err(message),
    }
}

impl Job<'_> {
    fn convert(
        &self,
        source: &[u8],
        media: &mut Media,
        report: &mut Vec<Diagnostic>,
    ) -> Result<Vec<u8>, Failure> {
        self.check_size(source.len() as u64)?;
        let pandoc = Pandoc::new(self.name, self.folder(), self.limit)?;
        let (json, log) = self.read(&pandoc, source)?;
        let preamble = if self.is_latex() { latex::preamble_lines(source) } else { 0 };
        report.extend(log.warnings(self.name, preamble));
        if self.is_latex() {
            report.extend(latex::lost_subfigures(self.name, source, &json));
        }
        let manifest = String::from_utf8_lossy(&pandoc.take("manifest")?).into_owned();
        let declared: Vec<(&str, &str)> = manifest.lines().filter_map(|line| line.split_once('\t')).collect();
        let mut size = 0;
        for (index, (_, path)) in declared.iter().filter(|(kind, _)| *kind == "media").enumerate() {
            let bytes = pandoc.take(&format!("media-{index}"))?;
            size += bytes.len() as u64;
            self.check_size(size)?;
            media.embed(self.name, path, bytes);
        }
        if self.is_latex() || self.format == "jats" {
            media.search(self.name, latex::graphics_folders(source));
        }
        citations::resolve(self, &pandoc, json, &declared, report)
    }

    /// Runs pandoc until it asks for no more files that it may have.
    fn read(&self, pandoc: &Pandoc, source: &[u8]) -> Result<(Vec<u8>, Log), Failure> {
        let mut args = self.arguments(pandoc)?;
        let source = if self.is_latex() { latex::prepared(source) } else { source.to_vec() };
        let (mut asked, mut size) = (BTreeSet::new(), source.len() as u64);
        for _ in 0..DEEPEST_INCLUDE {
            let (json, log) = pandoc.run(&args, &source)?;
            let count = args.len();
            for path in log.missing_files().filter(|path| asked.insert(path.to_string())) {
                let Some(file) = self.included(path) else { continue };
                size += file.metadata().map_or(0, |metadata| metadata.len());
                self.check_size(size)?;
                // The one option that puts a file into the sandbox and has no other effect on JSON.
                args.push(format!("--epub-embed-font={path}").into());
            }
            if args.len() == count {
                return Ok((json, log));
            }
        }
        let message = format!("files include one another more than {DEEPEST_INCLUDE} deep");
        Err(pandoc.fault(message, "include them from the main file"))
    }

    fn arguments(&self, pandoc: &Pandoc) -> Result<Vec<OsString>, Failure> {
        // Jupyter sets LaTeX's environments in a Markdown cell as mathematics.
        let extensions = if self.format == "ipynb" { "+raw_tex" } else { "" };
        let mut args =
            vec![format!("--from={}{extensions}", self.format).into(), "--ipynb-output=all".into()];
        // Only then are the title and the fields of reStructuredText metadata.
        args.push("--standalone".into());
        if let Some((_, filter)) = FILTERS.iter().find(|(format, _)| *format == self.format) {
            args.extend(pandoc.file_option("--lua-filter", "format.lua", filter.as_bytes())?);
        }
        args.extend(pandoc.file_option("--lua-filter", "export.lua", include_bytes!("export.lua"))?);
        Ok(args)
    }

    /// The file that pandoc would open for this path, if that is inside the roots.
    fn included(&self, path: &str) -> Option<PathBuf> {
        let beside = self.folder().join(path);
        self.files.1.add(&beside);
        let inside = self.files.0.locate(path, Some(self.name)).ok()?;
        (beside.canonicalize().ok()? == inside).then_some(inside)
    }

    fn check_size(&self, size: u64) -> Result<(), Failure> {
        if size > self.limit {
            return Err(Failure::Document(Diagnostic::limit(&self.location(), "input-bytes", self.limit)));
        }
        Ok(())
    }

    fn is_latex(&self) -> bool {
        self.format == "latex"
    }

    fn folder(&self) -> &Path {
        Path::new(self.name).parent().filter(|folder| folder.is_dir()).unwrap_or(Path::new("."))
    }

    fn location(&self) -> Location {
        Location::in_file(self.name)
    }
}
