//! What is settled about a document before it is walked: its metadata, its main font and its page.

use std::path::Path;

use reglet_math::Macros;
use reglet_model::document::{Block, BlockKind, Direction, Document, Heading, Inline, Inlines};
use reglet_model::{Diagnostic, locale};

use super::plain::Plain;
use crate::look::Look;
use crate::masters::Masters;
use crate::record::Info;
use crate::setup::Setup;
use crate::structure::Language;

/// What is settled before any block is set.
pub struct Basis {
    pub info: Info,
    /// That of the main text.
    pub look: Look,
    pub masters: Masters,
}

impl Basis {
    /// Fails if the page has no room for text.
    pub fn new(
        document: &Document,
        setup: &Setup,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Vec<Diagnostic>> {
        let (info, keys, mut look) = (info(document, setup, warnings), setup.style.keys(), Look::default());
        look.set(&keys.font);
        look.request.lang = info.language.tag.to_string();
        look.leading = look.leading.max(locale::least_leading(&info.language.tag, keys.tall_line_height));
        let masters = Masters::new(document, setup.style, &look, info.language.is_rtl)?;
        Ok(Self { info, look, masters })
    }
}

/// A heading as the contents, the bookmarks and the title quote it: without its badges, if it has words.
pub(super) fn wording(heading: &Heading) -> Inlines {
    let is_picture = |inline: &Inline| match inline {
        Inline::Link(link) => matches!(link.content[..], [Inline::Image(_)]),
        other => matches!(other, Inline::Image(_)),
    };
    let words: Inlines = heading.content.iter().filter(|inline| !is_picture(inline)).cloned().collect();
    if words.plain_text().trim().is_empty() { heading.content.clone() } else { words }
}

pub(super) fn heading_title(heading: &Heading, lang: &str, setup: &Setup) -> Option<String> {
    plain_line(&wording(heading), lang, setup)
}

fn plain_line(line: &Inlines, lang: &str, setup: &Setup) -> Option<String> {
    given(Some(&Plain { lang, limits: setup.limits, macros: &mut Macros::default() }.text(line)))
}

fn first_heading(
    blocks: &[Block],
    depth: u32,
    title: &impl Fn(&Heading) -> Option<String>,
) -> Option<String> {
    blocks.iter().find_map(|block| match &block.kind {
        BlockKind::Heading(heading) => title(heading),
        BlockKind::Group(group) if depth > 0 => first_heading(&group.body, depth - 1, title),
        BlockKind::Environment(environment) if depth > 0 => {
            first_heading(&environment.body, depth - 1, title)
        }
        _ => None,
    })
}

/// The line as it is printed, unless a program has since given the plain value other words.
pub(super) fn printed<'d>(line: &'d Option<Inlines>, plain: &Option<String>) -> Option<&'d Inlines> {
    line.as_ref().filter(|line| given(plain.as_deref()).is_none_or(|plain| plain == line.plain_text()))
}

pub(super) fn given(text: Option<&str>) -> Option<String> {
    let words: Vec<&str> =
        text?.split(|c: char| c.is_control() || c == ' ').filter(|word| !word.is_empty()).collect();
    (!words.is_empty()).then(|| words.join(" "))
}

fn info(document: &Document, setup: &Setup, diagnostics: &mut Vec<Diagnostic>) -> Info {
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
        .or_else(|| plain_line(printed(&metadata.printed.title, &metadata.title)?, &tag, setup))
        .or_else(|| given(metadata.title.as_deref()))
        .or_else(|| first_heading(&document.body, 8, &|heading| heading_title(heading, &tag, setup)));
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
