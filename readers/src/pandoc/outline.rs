//! The levels of headings, and the title of a document that gives none.

use reglet_model::Diagnostic;
use reglet_model::document::{Block, BlockKind, Blocks, Document, Inline};

use crate::walk::{Node, walk};

/// A longer paragraph is no title.
const LONGEST_TITLE: usize = 120;

/// Makes the highest level that is present level 1.
pub fn promote_headings(body: &mut Blocks) {
    let mut each_level = |visit: &mut dyn FnMut(&mut u8)| {
        walk(body, |node, _| {
            if let Node::Block(Block { kind: BlockKind::Heading(heading), .. }) = node {
                visit(&mut heading.level);
            }
        });
    };
    let mut highest = u8::MAX;
    each_level(&mut |level| highest = highest.min(*level));
    if highest > 1 {
        each_level(&mut |level| *level -= highest - 1);
    }
}

/// A cover page's first line is a better title than the first heading. Only a lone opening heading is no guess.
pub fn guess_title(document: &mut Document) -> Option<Diagnostic> {
    if document.metadata.title.is_some() {
        return None;
    }
    let (mut opening, mut first_heading, mut chapters) = (None, None, 0);
    walk(&mut document.body, |node, _| {
        let Node::Block(block) = node else { return };
        let (content, is_heading) = match &block.kind {
            BlockKind::Heading(heading) => (&heading.content, true),
            BlockKind::Paragraph(paragraph) => (&paragraph.content, false),
            _ => return,
        };
        chapters += usize::from(matches!(&block.kind, BlockKind::Heading(heading) if heading.level == 1));
        let is_wanted = opening.is_none() || (is_heading && first_heading.is_none());
        let is_text = |it: &Inline| matches!(it, Inline::Text(text) if !text.trim().is_empty());
        let is_marked = |it: &Inline| it.content().is_some_and(|inner| inner.iter().any(is_text));
        if is_wanted && content.iter().any(|it| is_text(it) || is_marked(it)) {
            let found = (content.plain_text().trim().to_owned(), block.location.clone());
            opening.get_or_insert((found.clone(), is_heading));
            first_heading = first_heading.take().or(is_heading.then_some(found));
        }
    });
    let (title, at) = match opening? {
        (_, true) if chapters == 1 => return None,
        ((text, at), false) if text.chars().count() <= LONGEST_TITLE && !text.ends_with(['.', ':', ',']) => {
            document.metadata.title = Some(text.clone());
            (text, at)
        }
        _ => first_heading?,
    };
    let message = format!("the document gives no title, so `{title}` is taken for it");
    Some(Diagnostic::warning("guessed-title", &at, message, "give one in the document, or with --title"))
}
