//! Links and cross-references.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use reglet_model::document::{Inline, Link, Reference, ReferenceForm};

use super::Composer;
use super::targets::Target;
use crate::navigation::{self, Destination, LinkId};
use crate::structure::Role;
use crate::text::Object;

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

impl Composer<'_, '_> {
    /// Opens a Link element, and makes what follows in the scope a part of it.
    pub(super) fn open_link(&mut self, destination: Destination, description: String) {
        if !self.scope.is_artifact {
            let element = self.tree.open_standard(Role::Link);
            self.scope.link = Some(LinkId(self.navigation.links.len() as u32));
            self.navigation.links.push(navigation::Link { element, destination, description });
        }
    }

    pub(super) fn link(&mut self, link: &Link) {
        let target = link.target.trim();
        let Some(destination) = (!self.scope.is_echo).then(|| self.destination(target)).flatten() else {
            return self.inlines(&link.content);
        };
        let text = link.content.plain_text();
        let title = link.title.as_deref().map(str::trim).filter(|title| !title.is_empty());
        if text.is_empty() && title.is_none() {
            self.warn(
                "empty-link",
                format!("the link to `{target}` has no text"),
                "give it words, or its picture alt text",
            );
        }
        let is_address = matches!(&link.content[..], [Inline::Text(_)])
            && !text.contains(' ')
            && text.contains(['.', '/']);
        let description = [title.unwrap_or(""), &text, target]
            .into_iter()
            .find(|text| !text.is_empty())
            .unwrap_or("#")
            .into();
        self.element(|this| {
            this.open_link(destination, description);
            let font = &this.style.link;
            this.restyle(|look| {
                look.set(font);
                look.request.code |= is_address;
            });
            this.inlines(&link.content);
        });
    }

    fn destination(&mut self, target: &str) -> Option<Destination> {
        if let Some(id) = target.strip_prefix('#') {
            return self.target(id).map(|target| Destination::Anchor(target.anchor));
        }
        if target.is_empty() || is_script(target) {
            let what = if target.is_empty() { "has no target" } else { "would run a script" };
            self.warn(
                "bad-link",
                format!("a link {what}, so it is set as plain text"),
                "link to a URL or to an anchor",
            );
            return None;
        }
        Some(Destination::Uri(utf8_percent_encode(target, NOT_IN_URI).to_string()))
    }

    fn target(&mut self, id: &str) -> Option<Target> {
        let target = self.targets.find(id);
        if target.is_none() {
            self.missing_anchor(id);
        }
        target
    }

    pub(super) fn missing_anchor(&mut self, id: &str) {
        let message = format!("nothing has the id `{id}`, so this is set as plain text");
        self.warn("missing-anchor", message, "correct the id, or give it to a heading or block");
    }

    pub(super) fn reference(&mut self, reference: &Reference) {
        let id = reference.target.trim_start_matches('#');
        let Some(target) = self.target(id) else { return self.text(id) };
        let label = target.label.as_deref().cloned().unwrap_or_default();
        let choices = match reference.form {
            ReferenceForm::Number => [&label.number, &label.title],
            ReferenceForm::Title => [&label.title, &label.full],
            _ => [&label.full, &label.title],
        };
        let text = choices.into_iter().flatten().next().map_or(id, String::as_str);
        if label.is_note && reference.form == ReferenceForm::Label {
            return self.note_mark(text, target.anchor, None);
        }
        self.element(|this| {
            if !this.scope.is_echo {
                this.tree.open_standard(Role::Reference);
                this.open_link(Destination::Anchor(target.anchor), text.into());
                this.set_font(&this.style.link);
            }
            if reference.form == ReferenceForm::Page {
                this.targets.has_page_references = true;
                this.object(Object::PageNumber(target.anchor, 0));
            } else {
                this.text(text);
            }
        });
    }
}
