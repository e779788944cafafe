//! Markup, notes and affiliations in the title block.

use reglet_model::document::{BlockKind, Footnote, Inline, Inlines};

use super::notes::Notes;
use super::quotes::Quotes;
use crate::ReadOptions;
use crate::build::Builder;
use crate::json::Json;
use crate::metadata::{byline, print_title};
use crate::source::Source;

/// Reads the title and the subtitle as Markdown, and adds `thanks` and the authors' affiliations.
pub fn read(fields: &Json, builder: &mut Builder, options: &ReadOptions) {
    let mut title = builder.document.metadata.title.as_deref().and_then(|it| marked(it, builder, options));
    let subtitle = builder.document.metadata.subtitle.as_deref().and_then(|it| marked(it, builder, options));
    let (lang, metadata) = (builder.lang().to_owned(), &mut builder.document.metadata);
    for plain in [&mut metadata.title, &mut metadata.subtitle].into_iter().flatten() {
        *plain = Quotes::curl_all(plain, &lang);
    }
    if let (Some(thanks), Some(plain)) =
        (fields.get("thanks").and_then(Json::as_str), &builder.document.metadata.title)
    {
        let body = marked(thanks, builder, options).unwrap_or_else(|| thanks.into()).into();
        title.get_or_insert_with(|| plain.into()).push(make!(Footnote { body }).into());
    }
    print_title(&mut builder.document.metadata, title, subtitle, byline(fields));
}

/// Nothing if the text has no markup, or has what is more likely meant as it stands, such as `Vec<T>`.
fn marked(text: &str, outer: &Builder, options: &ReadOptions) -> Option<Inlines> {
    if !text.contains(['*', '_', '`', '$', '<']) {
        return None;
    }
    let mut builder = Builder::new(options, &outer.here);
    builder.document.metadata.lang = Some(outer.lang().into());
    super::feed(text, Source::new(text, &outer.here, 1), &mut builder, &mut Notes::default());
    let (document, diagnostics) = builder.finish();
    let [BlockKind::Paragraph(line)] = document.body.iter().map(|it| &it.kind).collect::<Vec<_>>()[..] else {
        return None;
    };
    let is_markup = |inline: &Inline| !matches!(inline, Inline::Text(_) | Inline::Link(_));
    (diagnostics.is_empty() && line.content.iter().any(is_markup)).then(|| line.content.clone())
}
