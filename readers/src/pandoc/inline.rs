//! Pandoc's inlines.

use reglet_model::TextStyle;
use reglet_model::document::{Footnote, Inline, Math, Reference, ReferenceForm};

use super::meta::text;
use super::{Reader, tag};
use crate::attributes::Attributes;
use crate::build::{Common, Owner, Wrap};
use crate::json::Node;

impl Reader<'_> {
    pub(super) fn inlines(&mut self, node: &Node) {
        self.each(node, Self::inline);
    }

    fn wrapped(&mut self, wrap: Wrap, inlines: &Node) {
        self.builder.open_span(wrap, Owner::Syntax);
        self.inlines(inlines);
        self.builder.close_span(&Owner::Syntax);
    }

    fn inline(&mut self, node: &Node) {
        let content = node.key("c");
        match tag(node) {
            "Str" => match self.string(&content) {
                // Pandoc writes a task's box as the first word of its item.
                mark @ ("☐" | "☒") => self.builder.task(mark == "☒"),
                word => self.builder.text(word),
            },
            "Space" => self.builder.text(" "),
            "SoftBreak" => self.builder.text("\n"),
            "LineBreak" => self.builder.line_break(),
            "Emph" => self.wrapped(Wrap::Marked(Inline::Emphasis), &content),
            "Strong" => self.wrapped(Wrap::Marked(Inline::Strong), &content),
            "Underline" => self.wrapped(Wrap::Marked(Inline::Underline), &content),
            "Strikeout" => self.wrapped(Wrap::Marked(Inline::Strike), &content),
            "Superscript" => self.wrapped(Wrap::Marked(Inline::Superscript), &content),
            "Subscript" => self.wrapped(Wrap::Marked(Inline::Subscript), &content),
            "SmallCaps" => self.wrapped(Wrap::Marked(Inline::SmallCaps), &content),
            "Quoted" => self.wrapped(Wrap::Marked(Inline::Quote), &content.at(1)),
            name => {
                self.locate(node);
                self.object(name, node, &content);
            }
        }
    }

    fn object(&mut self, name: &str, node: &Node, content: &Node) {
        match name {
            "Code" => {
                let code = Inline::code(self.string(&content.at(1)));
                self.builder.inline(code);
            }
            "Math" => {
                let tex = content.at(1);
                match (tag(&content.at(0)), self.string(&tex)) {
                    ("DisplayMath", tex) => self.builder.display_tex(tex, Math::default(), Common::default()),
                    (_, tex) => self.builder.inline_tex(tex),
                }
            }
            "Cite" => self.citation(content),
            "RawInline" => self.raw(content),
            "Link" => self.link(content),
            "Image" => {
                let mut attributes = self.attributes(&content.at(0));
                self.builder.anchor(attributes.id.take());
                self.image(content, &attributes);
            }
            "Note" => {
                self.builder.begin_aside();
                self.blocks(content);
                let body = self.builder.end_aside();
                self.builder.inline(make!(Footnote { body }));
            }
            "Span" => {
                let mut attributes = self.attributes(&content.at(0));
                let mut common = attributes.take_common();
                self.builder.anchor(common.id.take());
                // LaTeX's `\label` comes as a span that repeats the label in brackets.
                if attributes
                    .get("label")
                    .is_none_or(|label| text(content.at(1).json) != format!("[{label}]"))
                {
                    self.wrapped(attributes.span(common, TextStyle::default()).into(), &content.at(1));
                }
            }
            _ => self.malformed(node, format!("`{name}` is not one of Pandoc's inlines")),
        }
    }

    /// Without `--citeproc`, a citation from LaTeX has no text but its raw command.
    fn citation(&mut self, content: &Node) {
        if !text(content.at(1).json).trim().is_empty() {
            return self.inlines(&content.at(1));
        }
        let citations = content.at(0);
        let keys: Vec<&str> =
            citations.items().filter_map(|citation| citation.json.get("citationId")?.as_str()).collect();
        self.builder.text(&format!("[{}]", keys.join(", ")));
        self.builder.warn(
            "raw-content",
            "this citation is not resolved, and is set as its key",
            "run pandoc with `--citeproc`",
        );
    }

    fn link(&mut self, content: &Node) {
        let mut attributes = self.attributes(&content.at(0));
        self.builder.anchor(attributes.id.take());
        // Pandoc cannot number equations, and leaves `[label]` for a reference to one.
        if let Some(label) =
            attributes.get("reference").filter(|label| text(content.at(1).json) == format!("[{label}]"))
        {
            let form = if attributes.get("reference-type") == Some("ref") {
                ReferenceForm::Number
            } else {
                ReferenceForm::Label
            };
            return self.builder.reference(make!(Reference { target: label.into(), form }));
        }
        let destination = content.at(2);
        let (target, title) = (destination.at(0), destination.at(1));
        let (target, title) = (self.string(&target), self.string(&title));
        self.wrapped(self.builder.link(target, title), &content.at(1));
    }

    pub(super) fn image(&mut self, content: &Node, attributes: &Attributes) {
        let description = text(content.at(1).json);
        // Pandoc's LaTeX and reStructuredText readers write this word where there is no description.
        let alt = attributes.get("alt").unwrap_or(if description == "image" { "" } else { &description });
        let mut image = attributes.image(self.string(&content.at(2).at(0)), alt);
        image.location = self.builder.here.clone();
        self.builder.inline(image);
    }
}
