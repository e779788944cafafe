//! Links and cross-references.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use reglet_model::document::{Inline, Link, Reference, ReferenceForm};
use reglet_model::{Color, Diagnostic};
use reglet_style::role::Role;

use super::{field, note};
use crate::compose::kernel::{Composer, Phrase};
use crate::compose::targets::Target;
use crate::look::LEAST_CONTRAST;
use crate::navigation::Destination;
use crate::record::Object;

const NOT_IN_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// Whether following the link would run code. Browsers ignore white space in a scheme, so this does too.
fn is_script(target: &str) -> bool {
    let scheme: String = target.chars().filter(|&c| c > ' ').take(11).collect();
    ["javascript:", "vbscript:", "data:"].iter().any(|bad| scheme.to_ascii_lowercase().starts_with(bad))
}

/// Whether it is a web page's link to its own site. That of a Markdown file may well lead to a file beside the PDF.
fn is_within_site(target: &str, from: Option<&str>) -> bool {
    let extension = from.and_then(|name| name.rsplit_once('.')).map(|(_, it)| it.to_ascii_lowercase());
    matches!(extension.as_deref(), Some("html" | "htm" | "xhtml"))
        && !target.split(['/', '?', '#']).next().is_some_and(|first| first.contains(':'))
}

#[derive(Default)]
struct References {
    prints_a_page: bool,
}

/// Whether any reference prints a page number.
pub fn has_page_references(composer: &mut Composer) -> bool {
    composer.with_state(|references: &mut References| references.prints_a_page)
}

pub fn link(composer: &mut Composer, link: &Link) {
    let target = &field::address(composer, link.target.trim());
    let Some(destination) = (!composer.scope.is_echo).then(|| destination(composer, target)).flatten() else {
        return composer.inlines(&link.content);
    };
    let text = composer.plain_text(&link.content);
    let title = link.title.as_deref().map(str::trim).filter(|title| !title.is_empty());
    if text.is_empty() && title.is_none() {
        composer.warn(
            "empty-link",
            format!("the link to `{target}` has no text"),
            "give it words, or its picture alt text",
        );
    }
    let is_address =
        matches!(&link.content[..], [Inline::Text(_)]) && !text.contains(' ') && text.contains(['.', '/']);
    let own = Some(field::description(composer, title.unwrap_or(&text))).filter(|own| !own.trim().is_empty());
    let description = own.unwrap_or_else(|| target.clone());
    composer.element(|composer| {
        composer.open_link(destination, description);
        set_link_font(composer);
        if is_address {
            composer.restyle(|look| look.request.code = true);
        }
        composer.inlines(&link.content);
    });
}

/// On a ground where the style's colour could not be read, a link keeps that of its text and is underlined.
fn set_link_font(composer: &mut Composer) {
    let (font, ground) = (&composer.style.link, composer.scope.backdrop);
    let is_unreadable =
        ground != Color::WHITE && font.color.is_some_and(|color| color.contrast(ground) < LEAST_CONTRAST);
    composer.restyle(|look| {
        let text = look.color;
        look.set(font);
        if is_unreadable {
            (look.color, look.underline) = (text, true);
        }
    });
}

fn destination(composer: &mut Composer, target: &str) -> Option<Destination> {
    if let Some(id) = target.strip_prefix('#') {
        return find(composer, id).map(|target| Destination::Anchor(target.anchor));
    }
    if target.is_empty() || is_script(target) {
        let what = if target.is_empty() { "has no target" } else { "would run a script" };
        composer.warn(
            "bad-link",
            format!("a link {what}, so it is set as plain text"),
            "link to a URL or to an anchor",
        );
        return None;
    }
    if is_within_site(target, composer.location.file()) {
        let (message, help) = (
            "the page's relative links lead nowhere, and are set as plain text",
            "give the page's address with `--base-url`",
        );
        composer.report_once(Diagnostic::warning("relative-link", &composer.location, message, help));
        return None;
    }
    Some(Destination::Uri(utf8_percent_encode(target, NOT_IN_URI).to_string()))
}

fn find(composer: &mut Composer, id: &str) -> Option<Target> {
    let target = composer.targets.find(id);
    if target.is_none() {
        missing_anchor(composer, id);
    }
    target
}

pub fn missing_anchor(composer: &mut Composer, id: &str) {
    let message = format!("nothing has the id `{id}`, so this is set as plain text");
    composer.warn("missing-anchor", message, "correct the id, or give it to a heading or block");
}

pub fn reference(composer: &mut Composer, reference: &Reference) {
    let id = reference.target.trim_start_matches('#');
    let Some(target) = find(composer, id) else { return composer.text(id) };
    let citation = target.citation.as_deref().cloned().unwrap_or_default();
    let choices = match reference.form {
        ReferenceForm::Number => [&citation.number, &citation.title],
        ReferenceForm::Title => [&citation.title, &citation.full],
        _ => [&citation.full, &citation.title],
    };
    let own = choices.into_iter().flatten().next();
    if own.is_none() && reference.form != ReferenceForm::Page {
        let message = format!("`{id}` has no number or title, so the reference prints its id");
        composer.warn("missing-anchor", message, "write a link with words of its own, or refer to its page");
    }
    let text = own.map_or(id, String::as_str);
    if citation.is_note && reference.form == ReferenceForm::Label {
        return note::mark(composer, text, target.anchor, None);
    }
    composer.element(|composer| {
        if !composer.scope.is_echo {
            composer.tree.open_standard(Role::Reference);
            composer.open_link(Destination::Anchor(target.anchor), text.into());
            set_link_font(composer);
        }
        if reference.form == ReferenceForm::Page {
            composer.with_state(|references: &mut References| references.prints_a_page = true);
            composer.object(Object::PageNumber(target.anchor, 0));
        } else {
            composer.phrase(Phrase::in_language(citation.lang.as_deref()), |composer| composer.text(text));
        }
    });
}
