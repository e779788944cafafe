//! HTML, as a whole input and among Markdown.
//!
//! Among Markdown, html5ever's tokens go straight to the builder. A whole page first becomes a tree, in `page`.
//! html5ever's own tree builder cannot take Markdown's blocks between the tags, and it moves stray text out of
//! reading order.

mod aria;
mod capture;
mod css;
mod element;
mod empty;
mod form;
mod formula;
mod mention;
mod note_label;
mod page;
mod parse;
mod picture;
mod rules;
mod style;
mod tokens;
mod tree;

use std::ops::Range;

use encoding_rs::Encoding;
use html5ever::tokenizer::{Tag, TagKind};
use reglet_model::{Diagnostic, Location};

use crate::build::Builder;
use crate::source::Source;
use capture::Capture;
use form::Form;
use formula::Formula;
pub use note_label::without_label;
pub use page::read;
use picture::LightSource;
use tokens::Piece;

/// The error for a page that was saved with its pictures as one MIME message.
pub fn refuse_archive(start: &[u8], file: &Location) -> Result<(), Diagnostic> {
    let name = file.file().unwrap_or("").to_ascii_lowercase();
    let start = String::from_utf8_lossy(start).to_ascii_lowercase();
    let is_message = ["mime-version:", "from: <saved by"].iter().any(|header| start.starts_with(header));
    if name.ends_with(".mht")
        || name.ends_with(".mhtml")
        || (is_message && start.contains("multipart/related"))
    {
        let help = "open it in a browser or in Word, and save it as a web page (`.html`)";
        return Err(Diagnostic::error(
            "web-archive",
            file,
            "this is a web archive (MHTML), which is not read",
            help,
        ));
    }
    Ok(())
}

/// The encoding that a `meta` element or an XML declaration names.
pub fn declared_encoding(start: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(start).to_ascii_lowercase();
    start.split('<').find_map(|tag| {
        let key = if tag.starts_with("meta") {
            "charset"
        } else {
            tag.starts_with("?xml").then_some("encoding")?
        };
        let value = tag.split('>').next()?.split_once(key)?.1.trim_start().strip_prefix('=')?;
        let label =
            value.trim_start_matches([' ', '"', '\'']).split([' ', '"', '\'', ';', '/', '?']).next()?;
        Encoding::for_label_no_replacement(label.as_bytes())
    })
}

/// What lasts from one piece of HTML to the next.
#[derive(Default)]
pub struct Html {
    capture: Option<Capture>,
    formula: Option<Formula>,
    /// If controls are to become fields.
    form: Option<Form>,
    host: Host,
    light: LightSource,
}

/// What the HTML is a part of.
#[derive(Default, PartialEq)]
enum Host {
    /// Nothing, so all text passes through here.
    Page,
    Markdown,
    #[default]
    Pandoc,
}

impl Html {
    pub fn in_markdown() -> Self {
        Self { host: Host::Markdown, ..Self::default() }
    }

    /// Ends what cannot outlast a Markdown paragraph.
    pub fn leave_text(&mut self) {
        self.capture.take_if(|capture| capture.is_twin());
    }

    /// Whether an element is open whose content is not running text.
    pub fn is_capturing(&self) -> bool {
        self.capture.is_some()
    }

    pub fn text(&mut self, text: &str, builder: &mut Builder) {
        match (&mut self.capture, &mut self.formula) {
            (Some(capture), _) => capture.text(text),
            (None, Some(formula)) => formula.text.push_str(text),
            (None, None) if self.form.as_mut().is_some_and(|form| form.text(text)) => {}
            (None, None) => style::add_text(text, builder),
        }
    }

    /// Reads a piece of HTML that starts at `scope.start` of `source`. An element whose content is not
    /// running text must end within `scope`; otherwise its tag is only a mention, and hides nothing.
    pub fn feed(&mut self, html: &str, builder: &mut Builder, source: &mut Source, scope: Range<usize>) {
        let read = tokens::read(html, |piece, range| {
            let at = scope.start + range.start;
            builder.here = source.locate(at);
            match piece {
                Piece::Text(text) => self.text(text, builder),
                Piece::Tag(tag)
                    if self.host == Host::Markdown
                        && !self.is_capturing()
                        && mention::is_mention(&tag, source) =>
                {
                    mention::keep(&tag.name, &html[range], builder);
                }
                Piece::Tag(tag) => {
                    self.tag(&tag, builder, &mut |name| {
                        // Markdown makes its blocks whatever is around them, so a hidden block must hold none.
                        let limit =
                            if element::is_block(name) { scope.start + html.len() } else { scope.end };
                        source.end_tag(name, at).is_some_and(|end| end < limit)
                    });
                }
            }
            !builder.halted()
        });
        if let Err(offset) = read {
            builder.halt(tokens::too_many_attributes(&source.locate(scope.start + offset)));
        }
    }

    fn tag(&mut self, tag: &Tag, builder: &mut Builder, is_closed: &mut dyn FnMut(&'static str) -> bool) {
        // A twin that is left open must not take the blocks after it along.
        self.capture.take_if(|capture| capture.is_twin() && element::is_block(&tag.name));
        if let Some(capture) = &mut self.capture {
            capture.tag(tag);
            if let Some(ended) = self.capture.take_if(|capture| capture.has_ended()) {
                ended.finish(builder);
            }
            return;
        }
        if self.form.as_mut().is_some_and(|form| form.tag(tag, builder)) {
            return;
        }
        self.formula.take_if(|formula| !formula.tag(tag, builder));
        let light = self.light.tag(tag);
        let tag = light.as_ref().unwrap_or(tag);
        if tag.kind == TagKind::EndTag {
            return element::end(&tag.name, builder);
        }
        if capture::name_of(tag, builder).is_some_and(is_closed) {
            self.capture = Some(Capture::new(tag, &builder.here));
            return;
        }
        if self.host != Host::Page {
            element::warn_if_hidden(tag, builder);
            element::break_page(tag, builder);
        }
        element::start(tag, builder);
        if self.host == Host::Page && self.formula.is_none() && !builder.in_code() {
            self.formula = Formula::starting_at(tag);
        }
    }

    pub fn finish(&mut self, builder: &mut Builder) {
        if let Some(capture) = self.capture.take() {
            capture.finish(builder);
        }
        if let Some(formula) = self.formula.take() {
            builder.text(&formula.text);
        }
        if let Some(form) = &mut self.form {
            form.close_holder(builder);
        }
    }
}
