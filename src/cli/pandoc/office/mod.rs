//! What pandoc drops from Word and OpenDocument files without a word. Text boxes are saved, and the rest is reported.

mod survey;

use std::io::{Cursor, Read, Write};

use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::Job;
use super::process::Failure;
use crate::Diagnostic;
use survey::{Loss, Survey};

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// The archive with the text of its boxes in the flow, if it has any. A damaged one is left for pandoc to refuse.
pub fn prepared(job: &Job, source: &[u8], report: &mut Vec<Diagnostic>) -> Result<Option<Vec<u8>>, Failure> {
    let parts: &[&str] = match job.format {
        "docx" => &["word/document.xml", "word/document2.xml", "word/footnotes.xml", "word/endnotes.xml"],
        "odt" => &["content.xml"],
        _ => return Ok(None),
    };
    let Ok(mut archive) = ZipArchive::new(Cursor::new(source)) else { return Ok(None) };
    let (mut changed, mut losses) = (Vec::new(), Vec::new());
    let formulas = formulas(&mut archive, job.limit);
    for &name in parts {
        let Some(content) = part(&mut archive, name, job.limit.saturating_add(1)) else { continue };
        job.check_size(content.len() as u64)?;
        let Ok(xml) = String::from_utf8(content) else { continue };
        let Some(survey) = Survey::of(&xml, &formulas) else { continue };
        changed.extend(survey.unboxed().map(|xml| (name, xml)));
        losses.extend(survey.losses);
    }
    report.extend(warnings(job, &losses));
    if changed.is_empty() {
        return Ok(None);
    }
    Ok(repacked(&mut archive, &changed).ok())
}

fn part(archive: &mut Archive, name: &str, most: u64) -> Option<Vec<u8>> {
    let mut content = Vec::new();
    archive.by_name(name).ok()?.take(most).read_to_end(&mut content).ok()?;
    Some(content)
}

/// The names of OpenDocument's objects that are formulas, which pandoc reads.
fn formulas(archive: &mut Archive, limit: u64) -> survey::Names {
    let manifest = part(archive, "META-INF/manifest.xml", limit).unwrap_or_default();
    let manifest = String::from_utf8_lossy(&manifest);
    let entries = manifest.split('<').filter(|entry| entry.contains("opendocument.formula"));
    let path = |entry: &str| {
        Some(entry.split_once("full-path=\"")?.1.split_once('"')?.0.trim_end_matches('/').into())
    };
    entries.filter_map(path).collect()
}

fn repacked(archive: &mut Archive, changed: &[(&str, String)]) -> ZipResult<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let indices: Vec<_> = changed.iter().map(|(name, _)| archive.index_for_name(name)).collect();
    for index in (0..archive.len()).filter(|&index| !indices.contains(&Some(index))) {
        writer.raw_copy_file(archive.by_index_raw(index)?)?;
    }
    for (name, xml) in changed {
        writer
            .start_file(*name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
        writer.write_all(xml.as_bytes())?;
    }
    Ok(writer.finish()?.into_inner())
}

/// One for each kind of loss. These files have no lines, so the words before the first give its place.
fn warnings(job: &Job, losses: &[(Loss, String)]) -> Vec<Diagnostic> {
    let mut kinds: Vec<(Loss, &str, usize)> = Vec::new();
    for (loss, words) in losses {
        match kinds.iter_mut().find(|(known, ..)| known == loss) {
            Some((.., count)) => *count += 1,
            None => kinds.push((*loss, words.trim(), 1)),
        }
    }
    let warning = |((what, help), words, count): (Loss, &str, usize)| {
        let place = if words.is_empty() { "before any text".into() } else { format!("after “{words}”") };
        let message = match count {
            1 => format!("{what}, {place}"),
            _ => format!("{what} ({count} times), first {place}"),
        };
        Diagnostic::warning("raw-content", &job.location(), message, help)
    };
    kinds.into_iter().map(warning).collect()
}
