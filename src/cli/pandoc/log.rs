//! Pandoc's messages, as `--log` writes them.

use std::collections::HashMap;
use std::path::Path;

use serde_json::Value;

use super::latex::{self, is_package};
use crate::{Diagnostic, Location};

/// Those of reStructuredText that pandoc reports as skipped, and that `rst.lua` or the reader acts on.
const READ_DIRECTIVES: &str =
    "contents currentmodule deprecated index meta module seealso tabularcolumns versionadded versionchanged";

pub struct Log(Vec<Value>);

/// A warning without its place.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Complaint {
    code: &'static str,
    message: String,
    help: &'static str,
}

impl Log {
    pub fn parse(json: &[u8]) -> Self {
        Self(serde_json::from_slice(json).unwrap_or_default())
    }

    pub fn missing_files(&self) -> impl Iterator<Item = &str> {
        let missing = self.0.iter().filter(|entry| entry["type"] == "CouldNotLoadIncludeFile");
        missing.filter_map(|entry| entry["path"].as_str())
    }

    /// Each warning once, at its first place. The input's first `preamble` lines print nothing.
    pub fn warnings(&self, input: &str, preamble: u64) -> Vec<Diagnostic> {
        let (mut found, mut indices) = (Vec::<(Complaint, Location, usize)>::new(), HashMap::new());
        for entry in &self.0 {
            let Some(complaint) = complaint(entry, preamble) else { continue };
            let index = *indices.entry(complaint.clone()).or_insert(found.len());
            match found.get_mut(index) {
                Some((.., count)) => *count += 1,
                None => found.push((complaint, location(entry, input), 1)),
            }
        }
        let warning = |(Complaint { code, message, help }, at, count)| {
            let message = if count > 1 { format!("{message} ({count} times)") } else { message };
            Diagnostic::warning(code, &at, message, help)
        };
        found.into_iter().map(warning).collect()
    }
}

fn field<'a>(entry: &'a Value, key: &str) -> &'a str {
    entry[key].as_str().unwrap_or("")
}

/// The included file that the entry is about. The input itself comes through standard input, and has no such name.
fn included(entry: &Value) -> Option<&str> {
    Some(field(entry, "source")).filter(|source| source.contains('.'))
}

fn location(entry: &Value, input: &str) -> Location {
    let path = included(entry).map_or(input.into(), |name| Path::new(input).with_file_name(name));
    let file = Location::in_file(&path.to_string_lossy());
    // Columns count the text of macros too, and so mislead.
    entry["line"].as_u64().map_or(file.clone(), |line| file.at(line as u32, 1))
}

fn complaint(entry: &Value, preamble: u64) -> Option<Complaint> {
    let (code, message, help) = match field(entry, "type") {
        _ if is_package(field(entry, "path")) || is_package(field(entry, "source")) => return None,
        "CouldNotLoadIncludeFile" => (
            "pandoc",
            format!("`{}` is missing or outside the root, and was not included", field(entry, "path")),
            "correct the path, or widen --root",
        ),
        "SkippedContent" if field(entry, "contents").starts_with(".. ") => {
            let directive = field(entry, "contents").trim_start_matches(".. ");
            if READ_DIRECTIVES.split(' ').any(|known| known == directive) {
                return None;
            }
            let message =
                format!("pandoc does not know the directive `{directive}`, and set it as plain text");
            (
                "raw-content",
                message,
                "write it without the directive, or give Reglet the HTML that Sphinx makes",
            )
        }
        "SkippedContent" => {
            let in_preamble =
                included(entry).is_none() && entry["line"].as_u64().is_some_and(|line| line < preamble);
            let name = latex::lost(field(entry, "contents"), in_preamble)?;
            (
                "raw-content",
                format!("pandoc does not know `{name}`, and left it out"),
                "write it in a form that pandoc understands; in LaTeX, define it with `\\newcommand`",
            )
        }
        _ if entry["verbosity"] == "INFO" => return None,
        kind => {
            let details = ["pretty", "message", "contents", "key", "path"].map(|key| field(entry, key));
            let detail = details.into_iter().find(|detail| !detail.is_empty()).unwrap_or("");
            let detail: String = detail.replace('\n', " ").chars().take(300).collect();
            ("pandoc", format!("pandoc reports {kind}: {detail}"), "correct the source")
        }
    };
    Some(Complaint { code, message, help })
}
