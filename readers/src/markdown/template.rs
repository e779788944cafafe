//! Syntax that only a site's generator can expand. Each kind is reported once.

use super::Reader;
use super::rewrite::is_component;
use super::site::warn;
use crate::build::Container;

/// The marks, and whose they are. A longer mark comes before one that it starts with.
const TEMPLATES: [(&str, &str, &str); 5] = [
    ("{{<", ">}}", "a Hugo or Quarto shortcode, `{{< >}}`,"),
    ("{{%", "%}}", "a Hugo shortcode, `{{% %}}`,"),
    ("{{#", "}}", "an mdBook or Handlebars directive, `{{# }}`,"),
    ("{{", "}}", "a Liquid or Jinja template tag, `{{ }}` or `{% %}`,"),
    ("{%", "%}", "a Liquid or Jinja template tag, `{{ }}` or `{% %}`,"),
];

impl Reader<'_> {
    pub(super) fn site_only(&mut self, syntax: &'static str, typed: &str, result: &str) {
        if self.reported.contains(&syntax) {
            return;
        }
        self.reported.push(syntax);
        warn(self.builder, syntax, typed, result);
    }

    pub(super) fn template(&mut self, at: usize) -> Option<()> {
        // In a page's slot, `{{` is a brace.
        if matches!(self.builder.parent(), Some(Container::Slot(..))) {
            return None;
        }
        let (open, close, syntax) =
            TEMPLATES.into_iter().find(|(open, ..)| self.text[at..].starts_with(open))?;
        let inside = self.between(at, open, close).filter(|it| it.contains(char::is_alphabetic))?;
        let typed = [open, inside, close].concat();
        self.skip(at, typed.len());
        // An include that failed has been reported.
        if !inside.trim_start().trim_start_matches("rustdoc_").starts_with("include ") || open == "{%" {
            self.site_only(syntax, &typed, "set as typed");
        }
        self.builder.text(&typed);
        Some(())
    }

    /// Reports HTML that stands for something else.
    pub(super) fn check_html(&mut self, html: &str) {
        let html = html.trim();
        if self.context.dialect.mdx && is_component(html) {
            self.site_only("an MDX component", html, "left out, but for its text");
        } else if html.starts_with("<!-- md:") {
            self.site_only("a call of a MkDocs hook", html, "left out");
        }
    }

    /// Reports `` `r mean(x)` `` and `` `{python} x` ``.
    pub(super) fn check_code(&mut self, code: &str) {
        if self.context.dialect.pandoc && ["r ", "{r} ", "{python} "].iter().any(|it| code.starts_with(it)) {
            self.site_only("inline code of Quarto or knitr", code, "set as typed");
        }
    }
}
