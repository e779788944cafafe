//! The builder that Markdown, HTML and Pandoc all feed.
//!
//! It takes starts, ends and text in any order, as HTML among Markdown gives them, and makes a well-formed
//! document that has all the text. Nothing in it recurses.

mod close;
mod container;
mod ids;
mod math;
mod permalink;
mod running;
pub mod table;

use std::sync::Arc;

use html5ever::LocalName;
use reglet_model::budget::{Budget, Exceeded};
use reglet_model::document::{Block, Blocks, Document, Group};
use reglet_model::{Color, Diagnostic, Location};

pub use close::leading_text;
pub use container::{Common, Container, Part, SlotKey, TableOptions, list};
pub use ids::{Ids, anchor_of};
pub use math::tex_reference;
pub use running::{WhiteSpace, Wrap, characters};

use crate::url::Base;
use crate::{Outcome, ReadOptions};

/// The colour behind marked text.
pub const HIGHLIGHT: Color = Color::rgb(0xff, 0xf3, 0xa3);

/// What opened a container or a span, and so what may close it.
#[derive(Clone, Debug, PartialEq)]
pub enum Owner {
    /// Markdown's or Pandoc's own structure, which is always balanced.
    Syntax,
    /// A `:::` fence, or the bracket of a span.
    Fence,
    Element(LocalName),
}

struct Frame {
    container: Container,
    owner: Owner,
    common: Common,
    location: Location,
    continues: bool,
    /// Where its blocks start in [`Builder::blocks`].
    start: usize,
    depth: u64,
    /// Its end came inside a Markdown container, so it closes when that does.
    ended: bool,
}

pub struct Builder {
    pub document: Document,
    pub diagnostics: Vec<Diagnostic>,
    /// Where the input is being read.
    pub here: Location,
    /// No `\par` comes before the next block.
    pub continues: bool,
    pub ids: Ids,
    /// What relative links are relative to.
    pub base: Option<Base>,
    frames: Vec<Frame>,
    /// The finished blocks of all open containers, so that each gets a vector of the exact size.
    blocks: Vec<Block>,
    running: running::Running,
    /// Ids that wait for some text to stand at.
    anchors: Vec<String>,
    max_depth: u64,
    budget: Arc<Budget>,
    halted: bool,
}

impl Builder {
    pub fn new(options: &ReadOptions, file: &Location) -> Self {
        Self {
            document: Document::default(),
            diagnostics: Vec::new(),
            here: file.clone(),
            continues: false,
            ids: Ids::default(),
            base: options.base_url.as_deref().and_then(Base::new),
            frames: Vec::new(),
            blocks: Vec::new(),
            running: running::Running::default(),
            anchors: Vec::new(),
            max_depth: options.limits.nesting_depth,
            budget: options.meter.budget.clone(),
            halted: false,
        }
    }

    /// Whether the input went past a limit, and reading must stop.
    pub fn halted(&self) -> bool {
        self.halted
    }

    pub fn halt(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.halted, true) {
            self.diagnostics.push(error);
        }
    }

    pub fn halt_if_past(&mut self, spent: Result<(), Exceeded>) {
        if let Err(limit) = spent {
            self.halt(limit.at(&self.here));
        }
    }

    /// Pays for bytes that may be copies of what the input has only once.
    fn spend(&mut self, bytes: usize) {
        self.halt_if_past(self.budget.text.spend(bytes as u64));
    }

    pub fn warn(&mut self, code: &'static str, message: impl Into<String>, help: impl Into<String>) {
        self.diagnostics.push(Diagnostic::warning(code, &self.here, message, help));
    }

    fn depth(&self) -> u64 {
        self.frames.last().map_or(0, |frame| frame.depth)
    }

    fn check_depth(&mut self) {
        if self.depth() + self.running.depth() > self.max_depth && !self.halted {
            self.halt(Diagnostic::limit(&self.here, "nesting-depth", self.max_depth));
        }
    }

    /// The language in force.
    pub fn lang(&self) -> &str {
        let of_block = || self.frames.iter().rev().find_map(|frame| frame.common.lang.as_deref());
        self.running.lang().or_else(of_block).or(self.document.metadata.lang.as_deref()).unwrap_or("en")
    }

    pub fn is_in_fence(&self) -> bool {
        self.frames.iter().any(|frame| frame.owner == Owner::Fence && !frame.ended)
    }

    /// The colour behind the table cell that is being read.
    pub fn cell_background(&self) -> Option<Color> {
        self.frames.iter().rev().find_map(|frame| match &frame.container {
            Container::Cell(cell) => cell.style.as_ref()?.background,
            _ => None,
        })
    }

    /// The innermost open container.
    pub fn top(&mut self) -> Option<&mut Container> {
        self.frames.last_mut().map(|frame| &mut frame.container)
    }

    /// The innermost open container that is more than a `div`.
    pub fn parent(&mut self) -> Option<&mut Container> {
        let containers = self.frames.iter_mut().rev().map(|frame| &mut frame.container);
        containers.into_iter().find(|container| !matches!(container, Container::Plain))
    }

    /// The finished blocks of the innermost container.
    pub fn siblings(&mut self) -> &mut [Block] {
        let start = self.frames.last().map_or(0, |frame| frame.start);
        &mut self.blocks[start..]
    }

    /// Takes back one of the last two finished blocks.
    pub fn remove_sibling(&mut self, from_end: usize) -> Block {
        self.blocks.remove(self.blocks.len() - 1 - from_end)
    }

    /// Ends the running text and an HTML `p`, as the start of any block does.
    pub fn before_block(&mut self) {
        self.end_paragraph();
        if matches!(self.top(), Some(Container::Paragraph)) {
            self.close_top();
        }
    }

    /// Notes a true paragraph, which makes a list loose if it is directly in an item.
    pub fn loosen(&mut self) {
        if let [.., outer, inner] = &mut self.frames[..]
            && let (Container::List(list, _), Container::Item(_) | Container::Definition) =
                (&mut outer.container, &inner.container)
        {
            list.tight = false;
        }
    }

    /// Adds a block that has no others inside.
    pub fn block(&mut self, block: impl Into<Block>, common: Common) {
        self.before_block();
        self.push_here(block.into(), common);
    }

    fn push_here(&mut self, mut block: Block, common: Common) {
        block.location = self.here.clone();
        block.continues = std::mem::take(&mut self.continues);
        self.declare(&common);
        common.apply(&mut block);
        self.blocks.push(block);
    }

    fn declare(&mut self, common: &Common) {
        if let Some(id) = &common.id {
            self.ids.declare(id);
        }
    }

    pub fn open(&mut self, container: Container, owner: Owner, common: Common) {
        self.before_block();
        self.adopt_strays(&container);
        self.declare(&common);
        let is_part = self.top().is_some_and(|parent| container.is_part_of(parent));
        self.frames.push(Frame {
            container,
            owner,
            common,
            location: self.here.clone(),
            continues: std::mem::take(&mut self.continues),
            start: self.blocks.len(),
            depth: self.depth() + u64::from(!is_part),
            ended: false,
        });
        self.check_depth();
    }

    /// Opens a container of Markdown's or Pandoc's that has no attributes.
    pub fn begin(&mut self, container: Container) {
        self.open(container, Owner::Syntax, Common::default());
    }

    /// Closes the innermost container of Markdown's or Pandoc's, with whatever was left open inside it.
    pub fn end(&mut self) {
        if let Some(index) = self.frames.iter().rposition(|frame| frame.owner == Owner::Syntax) {
            self.close_inside(index + 1);
            self.close_top();
        }
        while self.frames.last().is_some_and(|frame| frame.ended) {
            self.close_top();
        }
    }

    fn close_inside(&mut self, count: usize) {
        while self.frames.len() > count {
            if let Some(frame) =
                self.frames.last().filter(|frame| frame.owner == Owner::Fence && !frame.ended)
            {
                let (message, help) = ("this `:::` fence is never closed", "end it with a line of `:::`");
                self.diagnostics.push(Diagnostic::warning("unclosed-fence", &frame.location, message, help));
            }
            self.close_top();
        }
    }

    /// Closes the innermost container of `owner`, unless a `barrier` is nearer. Tells whether there was one.
    pub fn close(&mut self, owner: &Owner, barrier: fn(&Container, &Owner) -> bool) -> bool {
        let is_it = |frame: &Frame| frame.owner == *owner && !frame.ended;
        let nearest =
            self.frames.iter().rposition(|frame| is_it(frame) || barrier(&frame.container, &frame.owner));
        let Some(index) = nearest.filter(|&index| is_it(&self.frames[index])) else { return false };
        self.frames[index].ended = true;
        if self.frames[index..].iter().all(|frame| frame.owner != Owner::Syntax) {
            self.close_inside(index);
        }
        true
    }

    /// The state to return to with [`Self::leave_text`].
    pub fn enter_text(&self) -> (usize, u64) {
        (self.frames.len(), self.running.depth())
    }

    /// Ends a Markdown paragraph. Spans, headings and the like that HTML opened in it do not outlast it.
    pub fn leave_text(&mut self, (frames, spans): (usize, u64)) {
        self.end_paragraph();
        let is_open_text = |frame: &Frame| frame.owner != Owner::Syntax && frame.container.holds_text();
        while self.frames.len() > frames && self.frames.last().is_some_and(is_open_text) {
            self.close_top();
        }
        self.running.keep_spans(spans);
        self.continues = false;
    }

    /// Starts blocks that are set apart from the text in progress, such as a footnote's.
    pub fn begin_aside(&mut self) {
        let outer = Box::new(std::mem::take(&mut self.running));
        self.frames.push(Frame {
            depth: self.depth() + outer.depth() + 1,
            container: Container::Aside(outer),
            owner: Owner::Syntax,
            common: Common::default(),
            location: self.here.clone(),
            continues: std::mem::take(&mut self.continues),
            start: self.blocks.len(),
            ended: false,
        });
        self.check_depth();
    }

    /// The blocks since [`Self::begin_aside`].
    pub fn end_aside(&mut self) -> Blocks {
        let index = self.frames.iter().rposition(|frame| matches!(frame.container, Container::Aside(_)));
        self.close_inside(index.map_or(self.frames.len(), |index| index + 1));
        self.end_paragraph();
        match index.and_then(|_| self.frames.pop()) {
            Some(Frame { container: Container::Aside(outer), start, continues, .. }) => {
                (self.running, self.continues) = (*outer, continues);
                self.blocks.drain(start..).collect()
            }
            _ => Blocks::default(),
        }
    }

    pub fn finish(mut self) -> Outcome {
        if self.halted {
            return (self.document, self.diagnostics);
        }
        self.close_inside(0);
        self.end_paragraph();
        for id in std::mem::take(&mut self.anchors) {
            let mut anchor = Block::from(Group::default()).with_id(&id);
            anchor.location = self.here.clone();
            self.blocks.push(anchor);
        }
        self.document.body = self.blocks.into();
        self.ids.yield_to_declared(&mut self.document.body);
        (self.document, self.diagnostics)
    }
}
