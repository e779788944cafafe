//! What a figure is, by what it holds: HTML and Markdown have one construct for all of these.

use reglet_model::document::{Block, BlockKind, Figure, Inline};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Illustration,
    /// Code with a caption.
    Listing,
    /// A quotation, whose caption is its source.
    Quotation,
}

impl Kind {
    pub fn of(figure: &Figure) -> Self {
        let mut blocks = &figure.body[..];
        while let [Block { kind: BlockKind::Group(group), .. }] = blocks {
            blocks = &group.body;
        }
        let is_labelled = figure.label.is_some();
        // Where the author has labelled it, a line such as the name of the file may go with the code.
        let belongs_to_listing = |block| is_code(block) || (is_labelled && is_text(block));
        match blocks {
            _ if blocks.iter().any(is_code) && blocks.iter().all(belongs_to_listing) => Self::Listing,
            [Block { kind: BlockKind::Environment(it), .. }]
                if matches!(it.name.as_str(), "quote" | "quotation" | "verse") && !is_labelled =>
            {
                Self::Quotation
            }
            _ => Self::Illustration,
        }
    }
}

fn is_code(mut block: &Block) -> bool {
    while let BlockKind::Group(group) = &block.kind
        && let [only] = &group.body[..]
    {
        block = only;
    }
    matches!(block.kind, BlockKind::Code(_))
}

fn is_text(block: &Block) -> bool {
    let BlockKind::Paragraph(paragraph) = &block.kind else { return false };
    !paragraph.content.iter().any(|inline| matches!(inline, Inline::Image(_)))
}
