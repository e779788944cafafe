//! The formats that only pandoc reads.

use reglet_model::{Diagnostic, Location};

use crate::Format;

/// Pandoc's name for each format, and its extensions.
const FORMATS: [(&str, &str); 16] = [
    ("docx", "docx docm dotx"),
    ("odt", "odt ott"),
    ("rtf", "rtf"),
    ("latex", "tex latex ltx"),
    ("rst", "rst rest"),
    ("ipynb", "ipynb"),
    ("org", "org"),
    ("jats", "jats nxml"),
    ("docbook", "dbk docbook"),
    ("textile", "textile"),
    ("mediawiki", "wiki mediawiki"),
    ("fb2", "fb2"),
    ("opml", "opml"),
    ("typst", "typ"),
    ("asciidoc", "adoc asciidoc"),
    ("djot", "dj"),
];

/// What the start of an XML file has in each vocabulary.
const VOCABULARIES: [(&str, &[&str]); 2] = [
    ("jats", &["//NLM//DTD", "<article-meta", "<journal-meta"]),
    ("docbook", &["//DTD DocBook", "docbook.org/ns/docbook"]),
];

/// Pandoc's name for the format of an input that Reglet cannot read by itself.
pub fn pandoc_format(name: Option<&str>, bytes: &[u8]) -> Option<&'static str> {
    if name.and_then(Format::of_name).is_some() {
        return None;
    }
    let extension = name.and_then(|name| name.rsplit_once('.')).map(|(_, end)| end.to_ascii_lowercase());
    let named = FORMATS.iter().find(|(_, own)| own.split(' ').any(|own| Some(own) == extension.as_deref()));
    named.map(|(format, _)| *format).or_else(|| of_content(bytes))
}

fn of_content(bytes: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let start = start.trim_start_matches('\u{feff}').trim_start();
    let mut code = start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    if code.next()?.starts_with("\\documentclass") {
        return Some("latex");
    }
    let is_xml = start.starts_with('<') && !start.contains("<html");
    let found =
        VOCABULARIES.iter().find(|(_, signs)| is_xml && signs.iter().any(|sign| start.contains(sign)));
    found.map(|(format, _)| *format)
}

/// Refuses such an input, which as Markdown would be printed with all its syntax.
pub fn refuse(name: Option<&str>, bytes: &[u8], at: &Location) -> Result<(), Diagnostic> {
    let Some(format) = pandoc_format(name, bytes) else { return Ok(()) };
    let message = format!("the input is in the format `{format}`, which is read through pandoc");
    let help = format!("use `reglet build FILE`, or read what `pandoc -f {format} -t json FILE` writes");
    Err(Diagnostic::error("needs-pandoc", at, message, help))
}
