//! Pandoc's inlines.

use reglet_model::document::{Footnote, Inline, Math, Reference, ReferenceForm};
use reglet_model::{TextStyle, locale};

use super::meta::text;
use super::{Reader, has_class, quarto, tag};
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

    pub(super) fn inline(&mut self, node: &Node) {
        if self.builder.halted() {
            return;
        }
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
            "Quoted" if tag(&content.at(0)) == "SingleQuote" => self.single_quoted(&content.at(1)),
            "Quoted" => self.wrapped(Wrap::Marked(Inline::Quote), &content.at(1)),
            name => {
                self.locate(node);
                self.object(name, node, &content);
            }
        }
    }

    /// A `Quote` would get the marks of its depth, whatever the author typed.
    fn single_quoted(&mut self, inlines: &Node) {
        let [.., open, close] = locale::quotes(&self.lang());
        self.builder.text(open);
        self.inlines(inlines);
        self.builder.text(close);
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
            "Span" if ["deletion", "comment-start"].iter().any(|class| has_class(node.json, class)) => {
                let message = "a tracked deletion or a comment was left out";
                self.builder.warn(
                    "raw-content",
                    message,
                    "accept or reject the changes, and delete the comments",
                );
            }
            "Span" => {
                let mut attributes = self.attributes(&content.at(0));
                if quarto::is_hidden(&attributes) {
                    return;
                }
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
        let citations = content.at(0);
        let keys: Vec<&str> =
            citations.items().filter_map(|citation| citation.json.get("citationId")?.as_str()).collect();
        let words = text(content.at(1).json);
        let is_typed = keys.iter().any(|key| words.contains(&format!("@{key}")));
        // Citeproc marks a key that it cannot find with `?`.
        let is_open = is_typed || keys.iter().any(|key| words.contains(&format!("{key}?")));
        let targets: Option<Vec<String>> = keys.iter().map(|key| quarto::cross_reference(key)).collect();
        if let Some(targets) = targets.filter(|_| is_open) {
            for (index, target) in targets.into_iter().enumerate() {
                self.builder.text(if index > 0 { ", " } else { "" });
                self.builder.reference(make!(Reference { target, form: ReferenceForm::Label }));
            }
            return;
        }
        match words.trim() {
            "" => self.builder.text(&format!("[{}]", keys.join(", "))),
            _ if is_typed => self.inlines(&content.at(1)),
            _ => return self.inlines(&content.at(1)),
        }
        self.builder.warn(
            "raw-content",
            "this citation is not resolved, and is set as its key",
            "name a bibliography in the document; in a pipe, run pandoc with `--citeproc`",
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
            // Cleveref takes several labels.
            for (index, target) in label.split(|c| c == ',' && form == ReferenceForm::Label).enumerate() {
                self.builder.text(if index > 0 { ", " } else { "" });
                self.builder.reference(make!(Reference { target: target.trim().into(), form }));
            }
            return;
        }
        let destination = content.at(2);
        let (target, title) = (destination.at(0), destination.at(1));
        let (target, title) = (self.string(&target), self.string(&title));
        self.wrapped(self.builder.link(target, title), &content.at(1));
    }

    pub(super) fn image(&mut self, content: &Node, attributes: &Attributes) {
        let description = text(content.at(1).json);
        // Pandoc's LaTeX and reStructuredText readers write this word where there is no description.
        let is_filler = description == "image" || is_path(&description);
        let given = attributes.get("fig-alt").or(attributes.get("alt"));
        let alt = given.unwrap_or(if is_filler { "" } else { &description });
        let mut image = attributes.image(self.string(&content.at(2).at(0)), alt);
        image.location = self.builder.here.clone();
        self.builder.inline(image);
    }
}

/// Word describes a picture by the path of its file, unless the author writes something.
fn is_path(description: &str) -> bool {
    let extension = description.rsplit_once('.').map_or(String::new(), |(_, end)| end.to_ascii_lowercase());
    description.contains(['/', '\\'])
        && ["png", "jpg", "jpeg", "gif", "svg", "emf", "tif"].contains(&&*extension)
}
