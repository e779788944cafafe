//! Markup, notes and affiliations in the title block.

use reglet_model::Diagnostic;
use reglet_model::document::{BlockKind, Footnote, Inline, Inlines};

use super::notes::Notes;
use super::quotes::Quotes;
use super::{Context, Reader};
use crate::build::Builder;
use crate::json::Json;
use crate::metadata::{byline, print_title};
use crate::source::Source;

/// Reads the title and the subtitle as Markdown, and adds `thanks` and the authors' affiliations.
pub fn read(fields: &Json, builder: &mut Builder, context: Context) {
    let mut title = builder.document.metadata.title.as_deref().and_then(|it| marked(it, builder, context));
    let subtitle = builder.document.metadata.subtitle.as_deref().and_then(|it| marked(it, builder, context));
    let (lang, metadata) = (builder.lang().to_owned(), &mut builder.document.metadata);
    for plain in [&mut metadata.title, &mut metadata.subtitle].into_iter().flatten() {
        *plain = Quotes::curl_all(plain, &lang);
    }
    if let (Some(thanks), Some(plain)) =
        (fields.get("thanks").and_then(Json::as_str), &builder.document.metadata.title)
    {
        let body = marked(thanks, builder, context).unwrap_or_else(|| thanks.into()).into();
        title.get_or_insert_with(|| plain.into()).push(make!(Footnote { body }).into());
    }
    print_title(&mut builder.document.metadata, title, subtitle, byline(fields));
}

/// Nothing if the text has no markup, or has what is more likely meant as it stands, such as `Vec<T>`.
fn marked(text: &str, outer: &Builder, context: Context) -> Option<Inlines> {
    if !text.contains(['*', '_', '`', '$', '<']) {
        return None;
    }
    let is_markup = |inline: &Inline| !matches!(inline, Inline::Text(_) | Inline::Link(_));
    let (line, diagnostics) = paragraph(text, outer, context)?;
    (diagnostics.is_empty() && line.iter().any(is_markup)).then_some(line)
}

impl Reader<'_> {
    /// Reads a caption that is given as a value.
    pub(super) fn phrase(&mut self, text: &str) -> Inlines {
        let read = (!self.context.is_phrase).then(|| paragraph(text, self.builder, self.context));
        let Some((line, mut diagnostics)) = read.flatten() else { return text.into() };
        for diagnostic in &mut diagnostics {
            diagnostic.location = self.builder.here.clone();
        }
        self.builder.diagnostics.extend(diagnostics);
        line
    }
}

/// Nothing unless the text is one paragraph.
fn paragraph(text: &str, outer: &Builder, context: Context) -> Option<(Inlines, Vec<Diagnostic>)> {
    let (mut builder, context) =
        (Builder::new(context.options, &outer.here), Context { is_phrase: true, ..context });
    builder.document.metadata.lang = Some(outer.lang().into());
    super::feed(text, Source::new(text, &outer.here, 1), context, &mut builder, &mut Notes::default());
    let (document, diagnostics) = builder.finish();
    let [BlockKind::Paragraph(line)] = document.body.iter().map(|it| &it.kind).collect::<Vec<_>>()[..] else {
        return None;
    };
    Some((line.content.clone(), diagnostics))
}
