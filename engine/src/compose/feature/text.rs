//! Paragraphs of running text, with the inline environments that run on in them.

use std::ops::Range;

use reglet_model::document::{Align, Block, BlockKind, FieldKind, Inline, Inlines, Paragraph};
use reglet_model::length::Glue;

use crate::compose::kernel::{Composer, Prose};
use crate::compose::template;

/// How many of these blocks run on in one line: text, and the inline environments in it.
pub fn blocks_in_line(composer: &Composer, blocks: &[Block]) -> usize {
    let mut follows_text = false;
    for (index, block) in blocks.iter().enumerate() {
        let is_text = matches!(block.kind, BlockKind::Paragraph(_));
        let goes_on = index == 0 || block.continues;
        if !goes_on || (is_text && follows_text) || (!is_text && !template::is_inline(composer, block)) {
            return index;
        }
        follows_text = is_text;
    }
    blocks.len()
}

/// Sets `siblings[range]` as one paragraph.
pub fn paragraph(composer: &mut Composer, siblings: &[Block], range: Range<usize>) {
    let (next, blocks) = (continuation(&siblings[range.end..]), &siblings[range]);
    let first = match &blocks[0].kind {
        BlockKind::Paragraph(paragraph) => Some(paragraph),
        _ => None,
    };
    let prose = Prose {
        is_raw: first.is_some_and(|first| first.raw),
        is_untagged: false,
        is_interrupted: next.is_some_and(|next| matches!(next.kind, BlockKind::Math(_))),
        drop_cap: first.and_then(|first| first.drop_cap),
    };
    let pictures = first.and_then(|first| Pictures::alone_in(&first.content));
    let pictures = pictures.filter(|pictures| pictures.count > 0 && !composer.has_run_in());
    composer.between_paragraphs(prose, |composer| {
        composer.element(|composer| {
            composer.with_lasting(first.and_then(|first| first.galley.as_deref()), |composer| {
                if let Some(pictures) = pictures {
                    pictures.set_off(composer);
                }
                if let Some(first) = first {
                    set_look(composer, first);
                }
                composer.text_paragraph(prose, |composer| fill(composer, blocks));
            });
        });
        if pictures.is_some() {
            add_picture_gap(composer);
        }
    });
}

fn set_look(composer: &mut Composer, paragraph: &Paragraph) {
    composer.set_font(paragraph.font.as_deref());
    let starts_with_field = matches!(paragraph.content.first(), Some(Inline::FormField(_)));
    // Fields are as far apart as rows of them, but for the boxes of a check list.
    if matches!(paragraph.content.first(), Some(Inline::FormField(it)) if it.kind != FieldKind::CheckBox) {
        let space = composer.glue(composer.style.row.skip) + composer.galley.params.interpar_vspace;
        composer.galley.add_gap(space, None);
    }
    if let Some(align) = paragraph.align.or(starts_with_field.then_some(Align::Start)) {
        composer.set_align(align);
        composer.galley.pending.omit_indent = true;
    }
}

/// The first of these blocks that is more than a setting, if it goes on with the paragraph before.
fn continuation(blocks: &[Block]) -> Option<&Block> {
    blocks.iter().find(|block| !matches!(block.kind, BlockKind::Galley(_))).filter(|block| block.continues)
}

/// Whether these blocks go on with a paragraph that has come to a formula.
pub fn is_resumed_by(composer: &Composer, blocks: &[Block]) -> bool {
    continuation(blocks).is_some_and(|block| {
        matches!(block.kind, BlockKind::Paragraph(_) | BlockKind::Math(_))
            || template::is_inline(composer, block)
    })
}

/// Sets all that a cell holds, directly in the cell's element.
pub fn untagged(composer: &mut Composer, text: &[Inline], is_raw: bool) {
    let prose = Prose { is_raw, is_untagged: true, ..Prose::default() };
    composer.between_paragraphs(prose, |composer| {
        composer.scoped(|composer| composer.text_paragraph(prose, |composer| composer.running_text(text)));
    });
}

fn fill(composer: &mut Composer, blocks: &[Block]) {
    for (index, block) in blocks.iter().enumerate() {
        let content = |composer: &mut Composer| match &block.kind {
            BlockKind::Paragraph(paragraph) => composer.running_text(&paragraph.content),
            _ => template::inline_environment(composer, block, blocks.get(index + 1)),
        };
        // The first block's id and language are those of the whole paragraph.
        if index == 0 {
            content(composer);
        } else {
            if !template::clings(block) && !composer.line.ends_in_opening() {
                composer.text(" ");
            }
            composer.phrase(block.into(), content);
        }
    }
}

/// The pictures of a paragraph that has nothing else.
#[derive(Clone, Copy, Default)]
struct Pictures {
    count: usize,
    is_linked: bool,
}

impl Pictures {
    fn alone_in(inlines: &Inlines) -> Option<Self> {
        let mut found = Self::default();
        for inline in inlines.iter() {
            match inline {
                Inline::Image(_) | Inline::QrCode(_) => found.count += 1,
                Inline::Link(link) => {
                    found =
                        Self { count: found.count + Self::alone_in(&link.content)?.count, is_linked: true }
                }
                Inline::Text(text) if text.trim_ascii().is_empty() => {}
                Inline::LineBreak(_) => {}
                _ => return None,
            }
        }
        Some(found)
    }

    /// They are neither indented nor justified, and have a little space around them.
    fn set_off(self, composer: &mut Composer) {
        add_picture_gap(composer);
        if composer.galley.params.is_justified() {
            let is_centred = self.count == 1 && !self.is_linked && composer.scope.block_level == 0;
            composer.set_align(if is_centred { Align::Center } else { Align::Start });
        }
    }
}

fn add_picture_gap(composer: &mut Composer) {
    let line = composer.look().line();
    let own = Glue { width: line / 2, stretch: line / 4, ..Glue::default() };
    composer.galley.add_gap(own + composer.galley.params.interpar_vspace, None);
    composer.galley.pending.omit_indent = true;
}

/// Whether text leads into the block after it, and so should not end a page.
pub fn introduces(text: &Block, next: &Block) -> bool {
    matches!(&text.kind, BlockKind::Paragraph(paragraph) if ends_in_colon(&paragraph.content))
        && !matches!(next.kind, BlockKind::Heading(_) | BlockKind::Rule(_) | BlockKind::PageBreak(_))
}

fn ends_in_colon(inlines: &[Inline]) -> bool {
    std::iter::successors(inlines.last(), |inline| inline.content()?.last())
        .any(|inline| matches!(inline, Inline::Text(text) if text.trim_end().ends_with([':', '：'])))
}
