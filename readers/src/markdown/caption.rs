//! A paragraph in `<span class="caption">`, as mdBook's authors write under a picture or over a table.

use std::ops::Range;

use reglet_model::document::{Block, BlockKind, CaptionLabel, Figure, Inline, Inlines, Placement};

use super::Reader;
use crate::walk::{Node, walk};

impl Reader<'_> {
    /// Finds the place of the paragraph that has just ended, if it is a caption or a file's name over its code.
    pub(super) fn span_as_caption(&mut self, range: Range<usize>) {
        let Some(class) = self.text[range.clone()].strip_prefix("<span class=\"") else { return };
        let (before, after) = (self.text[..range.start].trim_end(), self.text[range.end..].trim_start());
        if class.starts_with("caption\">") {
            self.attach_caption(after.starts_with('|') && !before.ends_with(['>', ')', '}', '|']));
        } else if class.starts_with("filename\">")
            && after.starts_with("```")
            && let [.., Block { kind: BlockKind::Paragraph(name), .. }] = self.builder.siblings()
        {
            self.code_title = Some(std::mem::take(&mut name.content));
            self.builder.remove_sibling(0);
        }
    }

    /// Gives the paragraph that has just ended to the block that it is the caption of.
    fn attach_caption(&mut self, is_before_table: bool) {
        let [.., block, Block { kind: BlockKind::Paragraph(paragraph), .. }] = self.builder.siblings() else {
            return;
        };
        match &mut block.kind {
            _ if is_before_table => return paragraph.content.insert(0, Inline::text("Table:")),
            BlockKind::Table(table) if table.caption.is_none() => {
                table.caption = Some(paragraph.content.clone())
            }
            BlockKind::Paragraph(above) if !crate::build::characters(&above.content).trim().is_empty() => {
                return;
            }
            BlockKind::Paragraph(_) | BlockKind::Code(_) => {
                let (caption, body) = (Some(paragraph.content.clone()), block.clone().into());
                block.kind =
                    Block::from(make!(Figure { body, caption, placement: Some(Placement::Here) })).kind;
                block.id = None;
            }
            _ => return,
        }
        self.builder.remove_sibling(0);
    }
}

/// Makes the "Figure 4-1:" that a caption starts with its label.
pub fn keep_typed_labels(body: &mut [Block]) {
    walk(body, |node, _| {
        let Node::Block(block) = node else { return };
        let (caption, label) = match &mut block.kind {
            BlockKind::Table(table) => (&mut table.caption, &mut table.label),
            BlockKind::Figure(figure) => (&mut figure.caption, &mut figure.label),
            _ => return,
        };
        if label.is_none() {
            *label = caption.as_mut().and_then(take_label);
        }
    });
}

fn take_label(caption: &mut Inlines) -> Option<CaptionLabel> {
    let Inline::Text(text) = caption.first_mut()? else { return None };
    let (label, rest) = text.split_once(':')?;
    let (name, number) = label.split_once(char::is_whitespace)?;
    let is_number = number.contains(|c: char| c.is_ascii_digit()) && !number.contains(char::is_whitespace);
    let label =
        is_number.then(|| make!(CaptionLabel { name: Some(name.into()), number: Some(number.into()) }))?;
    *text = rest.trim_start().into();
    Some(label)
}
