//! The levels of headings, and the title of a document that gives none.

use reglet_model::document::{Align, Block, BlockKind, Blocks, Document, Heading};
use reglet_model::{Diagnostic, Length, Location, TextStyle};

use crate::build::characters;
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

/// A paragraph or heading that could be the title.
#[derive(Clone)]
struct Candidate {
    text: String,
    at: Location,
    /// Of a heading.
    level: Option<u8>,
}

impl Candidate {
    fn of(block: &Block) -> Option<Self> {
        let (content, level) = match &block.kind {
            BlockKind::Heading(heading) => (&heading.content, Some(heading.level)),
            BlockKind::Paragraph(paragraph) => (&paragraph.content, None),
            _ => return None,
        };
        let has_words = characters(content).contains(char::is_alphanumeric);
        has_words.then(|| Self {
            text: content.plain_text().trim().into(),
            at: block.location.clone(),
            level,
        })
    }

    fn is_cover_line(&self) -> bool {
        self.level.is_none()
            && self.text.chars().count() <= LONGEST_TITLE
            && !self.text.ends_with(['.', ':', ','])
    }
}

/// A cover's first line is a better title than the first heading. A first heading that has no peer is no guess.
pub fn guess_title(document: &mut Document) -> Option<Diagnostic> {
    if document.metadata.title.is_some() {
        return None;
    }
    let (mut opening, mut heading, mut chapters) = (None, None, 0);
    walk(&mut document.body, |node, _| match node {
        Node::Block(Block { kind: BlockKind::Heading(Heading { unlisted: true, .. }), .. })
        | Node::Inline(_) => {}
        Node::Block(block) => {
            opening = opening.take().or_else(|| Candidate::of(block));
            if let BlockKind::Heading(own) = &block.kind {
                chapters += usize::from(own.level == 1);
                heading = heading.take().or_else(|| Candidate::of(block));
            }
        }
    });
    if chapters == 1 && heading.as_ref().is_some_and(|heading| heading.level == Some(1)) {
        return None;
    }
    let Candidate { text, at, level } = opening.filter(Candidate::is_cover_line).or(heading)?;
    if level.is_none() && chapters > 1 {
        enlarge(&mut document.body, &at);
    }
    let message = format!("the document gives no title, so `{text}` is taken for it");
    document.metadata.title = Some(text).filter(|_| level.is_none() || document.body.iter().any(is_contents));
    Some(Diagnostic::warning("guessed-title", &at, message, "give one in the document, or with --title"))
}

/// Its own heading would otherwise be taken for the title.
fn is_contents(block: &Block) -> bool {
    matches!(block.kind, BlockKind::Contents(_))
}

/// Pandoc keeps no sizes, and a report's title would look like its text.
fn enlarge(body: &mut Blocks, at: &Location) {
    if let Some(BlockKind::Paragraph(line)) =
        body.iter_mut().find(|it| it.location.path() == at.path()).map(|it| &mut it.kind)
    {
        line.align = Some(Align::Center);
        line.font = Some(TextStyle::default().size(Length::em(1.8)).into());
    }
}
