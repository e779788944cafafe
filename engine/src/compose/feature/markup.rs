//! Emphasis, quotations, spans and the other markup of running text.

use reglet_model::document::{Marked, Span};
use reglet_model::{TextPosition, TextStyle, locale};
use reglet_style::role::Role;

use crate::compose::kernel::{Composer, Phrase};
use crate::look::Look;

pub fn emphasis(composer: &mut Composer, text: &Marked) {
    marked(composer, text, Role::Em, "", |look| look.request.italic ^= true);
}

pub fn strong(composer: &mut Composer, text: &Marked) {
    marked(composer, text, Role::Strong, "", |look| look.request.weight = look.request.weight.max(700));
}

pub fn strike(composer: &mut Composer, text: &Marked) {
    marked(composer, text, Role::Span, "strike", |look| look.strike = true);
}

pub fn underline(composer: &mut Composer, text: &Marked) {
    marked(composer, text, Role::Span, "underline", |look| look.underline = true);
}

pub fn subscript(composer: &mut Composer, text: &Marked) {
    marked(composer, text, Role::Span, "sub", |look| look.shift(TextPosition::Sub));
}

pub fn superscript(composer: &mut Composer, text: &Marked) {
    marked(composer, text, Role::Span, "sup", |look| look.shift(TextPosition::Super));
}

fn marked(composer: &mut Composer, text: &Marked, role: Role, class: &str, change: impl FnOnce(&mut Look)) {
    composer.element(|composer| {
        let element = composer.tree.open_standard(role);
        composer.tree.set_class(element, class);
        composer.restyle(change);
        composer.inlines(&text.content);
    });
}

pub fn small_caps(composer: &mut Composer, text: &Marked) {
    composer.scoped(|composer| {
        composer.set_font(&TextStyle::default().small_caps(true));
        composer.inlines(&text.content);
    });
}

pub fn quote(composer: &mut Composer, text: &Marked) {
    composer.element(|composer| {
        let [open, close, inner_open, inner_close] = locale::quotes(&composer.tree.language.tag);
        let is_inner = composer.scope.quotes % 2 == 1;
        composer.scope.quotes += 1;
        composer.tree.open_standard(Role::Quote);
        composer.text(if is_inner { inner_open } else { open });
        composer.inlines(&text.content);
        composer.text(if is_inner { inner_close } else { close });
    });
}

pub fn span(composer: &mut Composer, span: &Span) {
    let expansion = span.expansion.as_deref().filter(|expansion| !expansion.trim().is_empty());
    let phrase = Phrase { id: span.id.as_deref(), lang: span.lang.as_deref(), dir: span.dir, expansion };
    composer.phrase(phrase, |composer| {
        composer.set_font(&span.font);
        composer.inlines(&span.content);
    });
}
