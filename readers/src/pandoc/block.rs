//! Pandoc's blocks.

use reglet_model::document::{CodeBlock, Heading, Rule};

use super::{Reader, has_class, tag};
use crate::build::{Common, Container, Owner, list};
use crate::json::Node;

impl Reader<'_> {
    pub(super) fn blocks(&mut self, node: &Node) {
        self.each(node, Self::block);
    }

    /// Reads the content of a container.
    pub(super) fn within(&mut self, container: Container, common: Common, read: impl FnOnce(&mut Self)) {
        self.builder.open(container, Owner::Syntax, common);
        read(self);
        self.builder.end();
    }

    pub(super) fn block(&mut self, node: &Node) {
        if self.builder.halted() {
            return;
        }
        self.locate(node);
        let content = node.key("c");
        let none = Common::default;
        match tag(node) {
            "Para" | "Plain" => self.paragraph(&content, tag(node) == "Para"),
            "Header" => self.heading(&content),
            "CodeBlock" => self.code_block(&content),
            "BlockQuote" => {
                self.within(Container::environment("quote"), none(), |reader| reader.blocks(&content))
            }
            "LineBlock" => self.within(Container::environment("verse"), none(), |reader| {
                reader.each(&content, Self::verse_line)
            }),
            "BulletList" => {
                self.within(list("itemize", None, None), none(), |reader| reader.each(&content, Self::item))
            }
            "OrderedList" => self.within(ordered_list(&content.at(0)), none(), |reader| {
                reader.each(&content.at(1), Self::item)
            }),
            "DefinitionList" => self.within(list("description", None, None), none(), |reader| {
                reader.each(&content, Self::definition)
            }),
            "HorizontalRule" => self.builder.block(Rule::default(), none()),
            "Table" => self.table(&content),
            "Figure" => {
                let common = self.attributes(&content.at(0)).take_common();
                self.within(Container::Figure(Box::default()), common, |reader| {
                    reader.blocks(&content.at(2));
                    reader.caption(&content.at(1));
                });
            }
            "Div" => self.div(&content),
            "RawBlock" => {
                self.raw(&content);
                self.builder.continues = false;
            }
            "Null" => {}
            name => self.malformed(node, format!("`{name}` is not one of Pandoc's blocks")),
        }
    }

    fn paragraph(&mut self, inlines: &Node, is_spaced: bool) {
        if is_spaced {
            self.builder.before_block();
            self.builder.loosen();
        }
        // Before version 1.23, a figure is a lone picture whose title starts so.
        let first = inlines.at(0);
        let image = first.key("c");
        let has_mark = image.at(2).at(1).json.as_str().is_some_and(|title| title.starts_with("fig:"));
        if tag(&first) == "Image" && inlines.items().len() == 1 && has_mark {
            let mut attributes = self.attributes(&image.at(0));
            return self.within(Container::Figure(Box::default()), attributes.take_common(), |reader| {
                reader.image(&image, &attributes);
                reader.within(Container::Title, Common::default(), |reader| reader.inlines(&image.at(1)));
            });
        }
        let state = self.builder.enter_text();
        self.inlines(inlines);
        self.builder.leave_text(state);
    }

    fn verse_line(&mut self, line: &Node) {
        if line.items().len() == 0 {
            self.builder.end_paragraph();
        }
        self.builder.line_break();
        self.inlines(line);
    }

    fn heading(&mut self, content: &Node) {
        let mut attributes = self.attributes(&content.at(1));
        let level = content.at(0).json.as_f64().unwrap_or(1.0).clamp(1.0, 6.0) as u8;
        let heading = make!(Heading {
            level,
            unnumbered: attributes.has("unnumbered"),
            appendix: attributes.has("appendix")
                || (self.in_appendix && level == 1 && !attributes.has("unnumbered")),
            unlisted: attributes.has("unlisted")
        });
        self.within(Container::Heading(heading), attributes.take_common(), |reader| {
            reader.inlines(&content.at(2))
        });
    }

    fn code_block(&mut self, content: &Node) {
        let mut attributes = self.attributes(&content.at(0));
        let language = attributes
            .classes
            .iter()
            .find(|class| !matches!(class.as_str(), "sourceCode" | "numberLines" | "code"))
            // Quarto writes a cell to be run as `{r}`.
            .map(|class| class.trim_matches(['{', '}']).to_owned());
        let text = self.string(&content.at(1)).trim_end_matches('\n').to_owned();
        self.builder.block(make!(CodeBlock { text, language }), attributes.take_common());
    }

    fn item(&mut self, blocks: &Node) {
        let first = blocks.at(0);
        let inlines = first.key("c");
        if !matches!(tag(&first), "Para" | "Plain") || !has_class(inlines.at(0).json, "item-label") {
            return self
                .within(Container::Item(Box::default()), Common::default(), |reader| reader.blocks(blocks));
        }
        // LaTeX's `\item[label]`.
        self.within(Container::Term, Common::default(), |reader| reader.inline(&inlines.at(0)));
        self.within(Container::Definition, Common::default(), |reader| {
            for inline in inlines.items().skip(1) {
                reader.inline(&inline);
            }
            reader.builder.end_paragraph();
            for block in blocks.items().skip(1) {
                reader.block(&block);
            }
        });
    }

    fn definition(&mut self, pair: &Node) {
        self.within(Container::Term, Common::default(), |reader| reader.inlines(&pair.at(0)));
        self.within(Container::Definition, Common::default(), |reader| {
            reader.each(&pair.at(1), Self::blocks)
        });
    }

    /// Reads `[short, blocks]`.
    pub(super) fn caption(&mut self, caption: &Node) {
        self.within(Container::Title, Common::default(), |reader| reader.blocks(&caption.at(1)));
    }
}

/// Reads `[start, style, delimiter]`.
fn ordered_list(attributes: &Node) -> Container {
    let counter = match tag(&attributes.at(1)) {
        "LowerAlpha" => "{a}",
        "UpperAlpha" => "{A}",
        "LowerRoman" => "{i}",
        "UpperRoman" => "{I}",
        _ => "{1}",
    };
    let label = match tag(&attributes.at(2)) {
        "OneParen" => Some(format!("{counter})")),
        "TwoParens" => Some(format!("({counter})")),
        _ => (counter != "{1}").then(|| format!("{counter}.")),
    };
    list("enumerate", attributes.at(0).json.as_f64().map(|start| i64::from(start as i32)), label)
}
