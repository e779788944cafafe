//! The metadata of a document.

use std::path::Path;

use reglet_model::document::{Block, BlockKind, Direction, Document, Heading};
use reglet_model::{Diagnostic, locale};

use super::heading::wording;
use crate::Setup;
use crate::structure::Language;

/// The metadata, with the gaps filled.
#[derive(Clone, Debug)]
pub struct Info {
    pub title: String,
    pub authors: Vec<String>,
    pub subject: Option<String>,
    pub keywords: Vec<String>,
    pub date: Option<String>,
    pub language: Language,
}

pub(super) fn heading_title(heading: &Heading) -> Option<String> {
    given(Some(wording(heading).plain_text().trim()))
}

fn first_heading(blocks: &[Block], depth: u32) -> Option<String> {
    blocks.iter().find_map(|block| match &block.kind {
        BlockKind::Heading(heading) => heading_title(heading),
        BlockKind::Group(group) if depth > 0 => first_heading(&group.body, depth - 1),
        BlockKind::Environment(environment) if depth > 0 => first_heading(&environment.body, depth - 1),
        _ => None,
    })
}

pub(super) fn given(text: Option<&str>) -> Option<String> {
    let words: Vec<&str> =
        text?.split(|c: char| c.is_control() || c == ' ').filter(|word| !word.is_empty()).collect();
    (!words.is_empty()).then(|| words.join(" "))
}

pub(super) fn info(document: &Document, setup: &Setup, diagnostics: &mut Vec<Diagnostic>) -> Info {
    let (metadata, at) = (&document.metadata, &document.location);
    let written = setup.lang.or(metadata.lang.as_deref()).filter(|lang| !lang.trim().is_empty());
    let tag = written.and_then(locale::normalize).unwrap_or_else(|| {
        let help = "give a BCP 47 tag such as `en` or `de-CH`, as `lang` in the document or with `--lang`";
        diagnostics.push(match written {
            Some(lang) => Diagnostic::warning(
                "bad-language",
                at,
                format!("`{lang}` is not a language tag, so English is assumed"),
                help,
            ),
            None => Diagnostic::warning(
                "no-language",
                at,
                "the document does not give its language, so English is assumed",
                help,
            ),
        });
        "en".into()
    });
    let is_rtl = match metadata.dir {
        Some(Direction::Auto) | None => locale::is_rtl(&tag),
        Some(dir) => dir == Direction::Rtl,
    };
    let file_name = || given(Path::new(at.file()?).file_stem()?.to_str());
    let title = given(setup.title)
        .or_else(|| given(metadata.title.as_deref()))
        .or_else(|| first_heading(&document.body, 8));
    let list = |items: &[String]| items.iter().filter_map(|item| given(Some(item))).collect();
    Info {
        title: title.or_else(file_name).unwrap_or_else(|| "Untitled".into()),
        authors: list(&metadata.authors),
        subject: given(metadata.subject.as_deref()),
        keywords: list(&metadata.keywords),
        date: given(metadata.date.as_deref()),
        language: Language { tag: tag.into(), is_rtl },
    }
}
