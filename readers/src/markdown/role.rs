//! MyST's roles, as in ``{doc}`install` ``.

use reglet_model::document::{Inline, Reference, ReferenceForm, Span};

use super::Reader;
use super::rewrite::label_id;
use crate::attributes::is_name;
use crate::build::{Owner, Wrap};

/// The roles that are set as code: literal text, and the names of a program's parts.
const LITERAL: &str =
    "code literal kbd file samp command program envvar option mimetype regexp makevar manpage";
const NAMES: &str = "func meth class mod attr exc data obj const type member macro var any keyword token";

/// The text, if it is given, and the target of `text <target>`.
fn titled(content: &str) -> (Option<&str>, &str) {
    let parts = content.strip_suffix('>').and_then(|rest| rest.rsplit_once('<'));
    let parts = parts.filter(|(text, _)| !text.trim().is_empty());
    parts.map_or((None, content), |(text, target)| (Some(text.trim()), target))
}

/// `~a.b.c` shows only `c`.
fn short_name(target: &str) -> &str {
    let last = target.strip_prefix('~').and_then(|path| path.rsplit('.').next());
    last.unwrap_or(target.trim_start_matches(['.', '!']))
}

impl Reader<'_> {
    /// Passes over a role's name, and keeps it for the code span that follows.
    pub(super) fn role_name(&mut self, at: usize) -> Option<()> {
        let source = self.text;
        let rest = &source[at + 1..];
        let name = &rest[..rest.bytes().take(60).position(|byte| byte == b'}')?];
        let start = at + name.len() + 2;
        let marks =
            &source[start..start + source[start..].bytes().take(3).take_while(|&it| it == b'`').count()];
        if marks.is_empty() || !is_name(name) || source[..at].ends_with(['$', '{']) {
            return None;
        }
        let inside = self.between(start, marks, marks)?;
        if source[start + 2 * marks.len() + inside.len()..].starts_with('`') {
            return None;
        }
        self.skip(at, start - at);
        self.role = Some((name, start));
        Some(())
    }

    pub(super) fn role(&mut self, name: &str, content: &str) {
        let (text, target) = titled(content);
        let is_in = |names: &str| names.split(' ').any(|own| Some(own) == name.rsplit(':').next());
        match name {
            "math" => self.builder.inline_tex(content),
            "sub" | "subscript" => self.wrapped(Wrap::Marked(Inline::Subscript), content),
            "sup" | "superscript" => self.wrapped(Wrap::Marked(Inline::Superscript), content),
            "emphasis" | "dfn" => self.wrapped(Wrap::Marked(Inline::Emphasis), content),
            "strong" | "guilabel" | "menuselection" => {
                self.wrapped(Wrap::Marked(Inline::Strong), &content.replace("-->", "→"))
            }
            "abbr" => {
                let parts = content.strip_suffix(')').and_then(|rest| rest.split_once(" ("));
                let span = make!(Span { expansion: parts.map(|(_, long)| long.into()) });
                self.wrapped(span.into(), parts.map_or(content, |(short, _)| short));
            }
            "term" | "index" => self.builder.text(text.unwrap_or(target)),
            "ref" | "numref" | "eq" | "prf:ref" => self.label_role(name, text, target),
            "doc" => self.linked(&format!("{}.md", target.trim_start_matches('/')), text.unwrap_or(target)),
            "download" => self.linked(target, text.unwrap_or(target)),
            "pep" | "rfc" => self.standard(name, text, target),
            _ if is_in(LITERAL) => self.builder.inline(Inline::code(content)),
            _ if is_in(NAMES) => {
                let shown = text.unwrap_or(short_name(target));
                let is_call = text.is_none() && is_in("func meth") && !shown.ends_with(')');
                self.builder.inline(Inline::code([shown, if is_call { "()" } else { "" }].concat()));
            }
            _ => {
                self.site_only("a role of MyST", &format!("{{{name}}}"), "set as typed");
                self.builder.text(&format!("{{{name}}}"));
                self.builder.inline(Inline::code(content));
            }
        }
    }

    fn wrapped(&mut self, wrap: Wrap, text: &str) {
        self.builder.open_span(wrap, Owner::Syntax);
        self.builder.text(text);
        self.builder.close_span(&Owner::Syntax);
    }

    fn linked(&mut self, target: &str, text: &str) {
        self.wrapped(self.builder.link(target, ""), text);
    }

    fn label_role(&mut self, name: &str, text: Option<&str>, label: &str) {
        let target = label_id(label);
        let Some(text) = text else {
            let form = if name == "ref" { ReferenceForm::Title } else { ReferenceForm::Label };
            return self.builder.reference(make!(Reference { target, form }));
        };
        let around = text.split_once("%s").or(text.split_once("{number}")).filter(|_| name == "numref");
        let Some((before, after)) = around else { return self.linked(&format!("#{target}"), text) };
        self.builder.text(before);
        self.builder.reference(make!(Reference { target, form: ReferenceForm::Number }));
        self.builder.text(after);
    }

    fn standard(&mut self, name: &str, text: Option<&str>, target: &str) {
        let (number, part) = target.split_at(target.find('#').unwrap_or(target.len()));
        let url = match name {
            "pep" => format!("https://peps.python.org/pep-{number:0>4}/{part}"),
            _ => format!("https://www.rfc-editor.org/rfc/rfc{number}{part}"),
        };
        self.linked(&url, text.unwrap_or(&format!("{} {number}", name.to_uppercase())));
    }
}
