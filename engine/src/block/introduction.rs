//! Text that leads into the block after it, and so should not end a page.

use reglet_model::document::{Block, BlockKind, Inline};

fn ends_in_colon(inlines: &[Inline]) -> bool {
    std::iter::successors(inlines.last(), |inline| inline.content()?.last())
        .any(|inline| matches!(inline, Inline::Text(text) if text.trim_end().ends_with([':', '：'])))
}

pub(super) fn introduces(text: &Block, next: &Block) -> bool {
    matches!(&text.kind, BlockKind::Paragraph(paragraph) if ends_in_colon(&paragraph.content))
        && !matches!(next.kind, BlockKind::Heading(_) | BlockKind::Rule(_) | BlockKind::PageBreak(_))
}
