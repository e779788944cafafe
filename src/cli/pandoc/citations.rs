//! Resolving citations in a second run. Citeproc ignores pandoc's sandbox, so it gets only copies of checked files.

use std::ffi::OsString;
use std::path::Path;

use super::Job;
use super::process::{Failure, LONGEST_RUN, Pandoc};
use crate::{Diagnostic, Resolver};

/// The JSON with its citations and bibliography. `declared` has the keys and paths that the metadata had.
pub fn resolve(
    job: &Job,
    pandoc: &Pandoc,
    json: Vec<u8>,
    declared: &[(&str, &str)],
    report: &mut Vec<Diagnostic>,
) -> Result<Vec<u8>, Failure> {
    let mut args: Vec<OsString> =
        ["--from=json", "--citeproc", "--metadata=link-citations"].map(Into::into).into();
    let mut has_references = false;
    for (index, &(key, path)) in declared.iter().enumerate() {
        let (option, usual) = match key {
            "bibliography" => ("--bibliography", "bib"),
            "csl" | "citation-style" => ("--csl", "csl"),
            "citation-abbreviations" => ("--citation-abbreviations", "json"),
            _ => {
                has_references |= key == "references";
                continue;
            }
        };
        match checked(job, path, usual) {
            Ok(content) => {
                let own = Path::new(path).extension().and_then(|extension| extension.to_str());
                let name = format!("{key}-{index}.{}", own.filter(|own| is_word(own)).unwrap_or(usual));
                args.extend(pandoc.file_option(option, &name, &content)?);
                has_references |= key == "bibliography";
            }
            Err((cause, help)) => {
                let message = format!("the {key} file `{path}` {cause}, and was not used");
                report.push(Diagnostic::warning("pandoc", &job.location(), message, help));
            }
        }
    }
    if !has_references {
        return Ok(json);
    }
    let (json, log) = pandoc.run(&args, &json, LONGEST_RUN)?;
    report.extend(log.warnings(job.name, 0));
    Ok(json)
}

fn is_word(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_alphanumeric())
}

/// The file's content, or why it cannot be had and what to do.
fn checked(job: &Job, path: &str, usual: &str) -> Result<Vec<u8>, (&'static str, &'static str)> {
    if path.contains("://") {
        return Err(("is on the network", "download it, and name the file"));
    }
    let read = |path: &str| job.files.read(path, Some(job.name), job.limit);
    let content = read(path).or_else(|_| read(&format!("{path}.{usual}")));
    let content = content
        .or(Err(("is missing, too large or outside the root", "correct the path, or widen --root")))?;
    if usual != "csl" {
        return Ok(content);
    }
    let style = String::from_utf8_lossy(&content);
    if style.contains("independent-parent") || style.contains("<!ENTITY") {
        return Err(("depends on another file", "download the style that it is based on, and name that"));
    }
    // However a link to a parent style is spelled, it now has no address to fetch.
    Ok(style.replace("href", "xref").into_bytes())
}
