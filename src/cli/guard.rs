//! The files that a build must not replace.

use std::path::Path;

use crate::cli::io;
use crate::cli::watch::Watched;

/// The extensions of what people write or collect, which `-o ch*.md` would otherwise destroy.
const SOURCES: &str = "md markdown mdown mkd mdx qmd rmd html htm xhtml mht json epub toml yaml yml css txt csv xml \
    docx odt rtf tex latex ltx sty cls bib csl rst org ipynb dbk typ png jpg jpeg gif webp svg otf ttf ttc";

/// Says why the output cannot be written, if it is a source or one of the files read so far.
pub fn check(output: &Path, read: &Watched) -> Result<(), String> {
    let Some(target) = output.canonicalize().ok().filter(|it| it.is_file() && !io::is_descriptor(output))
    else {
        return Ok(());
    };
    let is_source = |path: &Path| {
        let extension = path.extension().unwrap_or_default();
        SOURCES.split(' ').any(|known| extension.eq_ignore_ascii_case(known))
    };
    if read.has(&target) {
        Err(format!("`{}` is both an input and the output", output.display()))
    } else if is_source(output) || is_source(&target) {
        Err(format!("`{}` looks like a source, and is not replaced; name a PDF after -o", output.display()))
    } else {
        Ok(())
    }
}
