//! The files that a build must not replace.

use std::path::{Path, PathBuf};

use crate::cli::watch::Watched;
use crate::cli::{io, pandoc};

/// The extensions of what people write or collect, which `-o ch*.md` would otherwise destroy. Those of
/// the formats that pandoc reads count too.
const SOURCES: &str = "md markdown mdown mkd mdx qmd rmd html htm xhtml mht json epub toml yaml yml css txt csv xml \
    text doc sty cls bib csl png jpg jpeg gif webp svg svgz otf ttf ttc otc";

/// Says why the output cannot be written, if it is a source or one of the files read so far.
pub fn check(output: &Path, read: &Watched) -> Result<(), String> {
    let Some(target) = output.canonicalize().ok().filter(|it| it.is_file() && !io::is_descriptor(output))
    else {
        return Ok(());
    };
    let is_source = |path: &Path| {
        let extension = path.extension().unwrap_or_default();
        SOURCES.split(' ').any(|known| extension.eq_ignore_ascii_case(known))
            || pandoc::format(path.to_str(), b"").is_some()
    };
    if read.has(&target) {
        Err(format!("`{}` is both an input and the output", output.display()))
    } else if is_source(output) || is_source(&target) {
        Err(format!("`{}` looks like a source, and is not replaced; name a PDF after -o", output.display()))
    } else {
        Ok(())
    }
}

/// Whether one of the inputs may read a PDF, by its name or through a file that it includes.
pub fn may_read_pdf(inputs: &[PathBuf], limit: u64) -> bool {
    let may = |input: &PathBuf| {
        // A pipe can be read only once.
        let text = input.is_file().then(|| io::read(input, limit).ok()).flatten();
        let text = text.map(|bytes| String::from_utf8_lossy(&bytes).to_ascii_lowercase());
        text.is_none_or(|text| [".pdf", "include", "input{", "8<"].iter().any(|sign| text.contains(sign)))
    };
    inputs.iter().any(may)
}
