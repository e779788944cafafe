//! The bibliographies that citeproc writes.

use reglet_model::Length;
use reglet_model::document::{Block, BlockKind, Item};
use reglet_model::template::{BlockKeys, Overrides};

use super::meta::text;
use super::{Reader, has_class, tag};
use crate::build::{Common, Container, list};
use crate::json::Node;

impl Reader<'_> {
    /// Reads the blocks of a `csl-bib-body`: a list if every entry has a label.
    pub(super) fn bibliography(&mut self, blocks: &Node, common: Common) {
        let widths: Option<Vec<usize>> =
            blocks.items().map(|entry| Some(label(&entry)?.chars().count())).collect();
        let Some(widest) = widths.into_iter().flatten().max() else {
            return self
                .within(Container::environment("bibliography"), common, |reader| reader.blocks(blocks));
        };
        let mut container = list("enumerate", None, None);
        if let Container::List(list, _) = &mut container {
            let margin = Length::em(widest.min(12) as f64 * 0.5 + 0.7);
            list.options = Some(Overrides::default().block(BlockKeys::default().leftmargin(margin)).into());
        }
        self.within(container, common, |reader| reader.each(blocks, Self::labelled_entry));
    }

    /// A `BibEntry` is a phrase, so the rare entry that is more than text is set without one.
    pub(super) fn entry(&mut self, common: Common, read: impl FnOnce(&mut Self)) {
        self.within(Container::environment("bibentry"), common, read);
        if let Some(Block { kind: BlockKind::Environment(entry), .. }) = self.builder.siblings().last_mut()
            && !entry.body.iter().all(|block| matches!(block.kind, BlockKind::Paragraph(_)))
        {
            entry.name = "displayblock".into();
        }
    }

    fn labelled_entry(&mut self, entry: &Node) {
        self.locate(entry);
        let content = entry.key("c");
        let item = make!(Item { label: label(entry).map(|label| label.as_str().into()) });
        let common = self.attributes(&content.at(0)).take_common();
        self.within(Container::Item(item.into()), Common::default(), |reader| {
            reader.entry(common, |reader| {
                let blocks = content.at(1);
                for inline in blocks.at(0).key("c").items().skip(1) {
                    reader.inline(&inline);
                }
                for block in blocks.items().skip(1) {
                    reader.block(&block);
                }
            });
        });
    }
}

/// What a numeric style sets in the margin of an entry.
fn label(entry: &Node) -> Option<String> {
    let blocks = entry.json.get("c")?.as_array()?.get(1).filter(|_| tag(entry) == "Div")?;
    let first = blocks.as_array()?.first()?.get("c")?.as_array()?.first()?;
    has_class(first, "csl-left-margin").then(|| text(first).trim().to_owned())
}
