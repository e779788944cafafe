//! What the classes of a Div mean.

use reglet_model::document::{BlockKind, CaptionLabel, Figure, Placement};
use reglet_model::locale;

use super::meta::text;
use super::{Reader, has_class, quarto, tag, theorem};
use crate::attributes::Attributes;
use crate::build::{Common, Container, list};
use crate::json::Node;

/// The admonitions of reStructuredText, Sphinx and DocBook that have no environment of their own name.
const ADMONITIONS: [(&str, &str); 8] = [
    ("admonition", "note"),
    ("seealso", "note"),
    ("hint", "tip"),
    ("attention", "important"),
    ("danger", "caution"),
    ("error", "caution"),
    ("sidebar", "aside"),
    ("column-margin", "aside"),
];

impl Reader<'_> {
    pub(super) fn div(&mut self, content: &Node) {
        let mut attributes = self.attributes(&content.at(0));
        let (common, blocks) = (attributes.take_common(), content.at(1));
        let has = |class| attributes.has(class);
        let is_output = || ["stream", "display_data", "execute_result", "error"].into_iter().any(has);
        let is_float = |id: &str| id.starts_with("fig-") || id.starts_with("tbl-");
        match () {
            () if quarto::is_hidden(&attributes) => {}
            () if has("csl-bib-body") => self.bibliography(&blocks, common),
            () if has("csl-entry") => self.entry(common, |reader| reader.blocks(&blocks)),
            () if has("cell") && has("code") => self.code_cell(&attributes, &blocks),
            () if has("output") && is_output() => self.output(&blocks),
            () if has("itemize") || has("enumerate") => self.loose_list(has("itemize"), &blocks, common),
            () if common.id.as_deref().is_some_and(is_float) && ends_in_caption(&blocks) => {
                self.float(&blocks, Figure::default(), common)
            }
            () if has("captioned")
                && blocks.items().last().is_some_and(|last| has_class(last.json, "caption")) =>
            {
                self.float(
                    &blocks,
                    self.latex_float(attributes.get("kind").unwrap_or(""), tag(&blocks.at(0)) == "Table"),
                    common,
                )
            }
            () if theorem::is_headed(&attributes, &blocks) => self.theorem(has("proof"), &blocks, common),
            () => match environment(&attributes, &common) {
                Some(name) => self.environment(name, &attributes, &blocks, common),
                None => self.within(Container::Plain, common, |reader| reader.blocks(&blocks)),
            },
        }
    }

    /// A LaTeX list in which pandoc found no items, as when each is in braces.
    fn loose_list(&mut self, has_bullets: bool, blocks: &Node, common: Common) {
        self.within(list(if has_bullets { "itemize" } else { "enumerate" }, None, None), common, |reader| {
            reader.each(blocks, |reader, block| {
                reader
                    .within(Container::Item(Box::default()), Common::default(), |reader| reader.block(block));
            });
        });
    }

    /// A LaTeX float is called by its kind, whatever it holds. With a placement it stays a figure around a lone table.
    fn latex_float(&self, kind: &str, is_around_table: bool) -> Figure {
        let word = locale::word(&self.lang(), kind).or_else(|| locale::word("en", kind));
        let name = word.or((kind == "algorithm").then_some("Algorithm")).map(String::from);
        let number = (kind == "bare").then(String::new);
        let label = (kind != "part").then(|| make!(CaptionLabel { name, number }));
        let placement = is_around_table.then_some(Placement::Here);
        make!(Figure { label, placement })
    }

    /// A figure or table whose last block is its caption.
    fn float(&mut self, blocks: &Node, figure: Figure, common: Common) {
        let last = blocks.items().len() - 1;
        self.within(Container::Figure(figure.into()), common, |reader| {
            for block in blocks.items().take(last) {
                reader.block(&block);
            }
            reader.within(Container::Title, Common::default(), |reader| reader.block(&blocks.at(last)));
        });
    }

    fn theorem(&mut self, is_proof: bool, blocks: &Node, common: Common) {
        let (name, lang) = (if is_proof { "proof" } else { "theorem" }, self.lang());
        self.within(Container::environment(name), common, |reader| reader.blocks(blocks));
        if let Some(BlockKind::Environment(read)) =
            self.builder.siblings().last_mut().map(|block| &mut block.kind)
        {
            theorem::lift_head(read, &lang);
        }
    }

    /// The title is an attribute, a Div of the class `title`, or in Quarto a heading.
    fn environment(&mut self, name: &str, attributes: &Attributes, blocks: &Node, common: Common) {
        let first = blocks.at(0);
        let given = attributes.get("title").or(attributes.get("name"));
        let is_quarto =
            callout(attributes).is_some() || common.id.as_deref().and_then(quarto::theorem).is_some();
        let is_heading = is_quarto && given.is_none() && tag(&first) == "Header";
        let has_title = is_heading || (tag(&first) == "Div" && has_class(first.json, "title"));
        // A title that only repeats the kind gives way to the environment's, which is in the document's language.
        let words = if has_title { text(first.json) } else { String::new() };
        let is_own = has_title && !words.trim().is_empty() && !name.eq_ignore_ascii_case(words.trim());
        self.within(Container::environment(name), common, |reader| {
            reader.within(Container::Title, Common::default(), |reader| match given {
                _ if is_heading => reader.inlines(&first.key("c").at(2)),
                _ if is_own => reader.blocks(&first.key("c").at(1)),
                Some(title) if !attributes.has("admonition") => reader.builder.text(title),
                _ => {}
            });
            for block in blocks.items().skip(usize::from(has_title)) {
                reader.block(&block);
            }
        });
    }
}

fn ends_in_caption(blocks: &Node) -> bool {
    let count = blocks.items().len();
    count > 1
        && blocks
            .items()
            .last()
            .is_some_and(|last| tag(&last) == "Para" && tag(&last.key("c").at(0)) != "Image")
}

fn callout(attributes: &Attributes) -> Option<&'static str> {
    let is_called = |kind: &&str| attributes.has(&format!("callout-{kind}"));
    let kind = ["note", "tip", "important", "warning", "caution"].into_iter().find(is_called);
    kind.or(attributes.has("callout").then_some("aside"))
}

fn environment(attributes: &Attributes, common: &Common) -> Option<&'static str> {
    let admonition = || ADMONITIONS.iter().find(|(class, _)| attributes.has(class)).map(|(_, name)| *name);
    let theorem = || quarto::theorem(common.id.as_deref().filter(|_| attributes.classes.is_empty())?);
    attributes.environment().or_else(|| callout(attributes)).or_else(admonition).or_else(theorem)
}
