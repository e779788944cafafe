//! Reading Word, LaTeX and other formats by running pandoc.
//!
//! Pandoc runs in its sandbox, where it has no network and no files but those that it is handed. It is handed a file
//! only after that has been found inside the roots.

mod citations;
mod includes;
mod latex;
mod log;
mod media;
mod office;
mod process;

use std::ffi::OsString;
use std::path::Path;

pub use reglet_readers::pandoc_format as format;

use crate::cli::watch::Noting;
use crate::{Diagnostic, Location};
pub use media::{Media, WithMedia};
use process::{Failure, Pandoc};

/// What mends pandoc's reading of a format, in order.
const FILTERS: [(&str, &str); 7] = [
    ("latex", include_str!("latex/marks.lua")),
    ("latex", include_str!("latex/steps.lua")),
    ("latex", include_str!("latex/floats.lua")),
    ("latex", include_str!("latex/document.lua")),
    ("docx", include_str!("office/docx.lua")),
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
        let (pandoc, prepared) = if self.is_latex() {
            (Pandoc::among_copies(self.name, self.limit)?, Some(latex::prepared(source)))
        } else {
            (Pandoc::new(self.name, self.folder(), self.limit)?, office::prepared(self, source, report)?)
        };
        let (json, log) = includes::read(self, &pandoc, prepared.as_deref().unwrap_or(source), report)?;
        let preamble = if self.is_latex() { latex::preamble_lines(source) } else { 0 };
        report.extend(log.warnings(self.name, preamble));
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

    fn arguments(&self, pandoc: &Pandoc) -> Result<Vec<OsString>, Failure> {
        // Jupyter sets LaTeX's environments in a Markdown cell as mathematics.
        let extensions = if self.format == "ipynb" { "+raw_tex" } else { "" };
        let mut args =
            vec![format!("--from={}{extensions}", self.format).into(), "--ipynb-output=all".into()];
        // Only then are the title and the fields of reStructuredText metadata.
        args.push("--standalone".into());
        for (index, (_, filter)) in FILTERS.iter().filter(|(format, _)| *format == self.format).enumerate() {
            args.extend(pandoc.file_option(
                "--lua-filter",
                &format!("format-{index}.lua"),
                filter.as_bytes(),
            )?);
        }
        args.extend(pandoc.file_option("--lua-filter", "export.lua", include_bytes!("export.lua"))?);
        Ok(args)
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
