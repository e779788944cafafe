//! The galley: the measure, the shape and the penalties that drive the line breaker.
//!
//! It records each paragraph with its parameters, and holds back vertical material until the next
//! paragraph starts, so that a later setting can still override an earlier one.

mod settings;

use std::sync::Arc;

use reglet_model::galley::{GalleySettings, ShapeScope};
use reglet_model::length::{Glue, Sp, Units};

use crate::linebreak::INFINITE_PENALTY;
use crate::record::{GalleyParams, Gap, Indents, Node, Sides};

/// For a page break after text that leads into what comes.
const INTRODUCTION_PENALTY: i32 = 4000;

/// What waits for the next paragraph. It outlives groups, and each level has its own.
#[derive(Clone, Default)]
pub struct Pending {
    pub omit_indent: bool,
    /// No page may end before it.
    pub no_break: bool,
    /// The depth of its first letter, in lines.
    pub drop_cap: Option<u8>,
    /// The text before leads into what comes, so a page should rather not end here.
    pub is_introduced: bool,
    /// The design's space and penalty here, in place of the running ones between paragraphs.
    space: Option<Glue>,
    penalty: Option<i32>,
    /// Further design spaces are ignored, as after a heading or an item's label.
    is_settled: bool,
    /// Added to whichever space is chosen.
    pub extra_space: Glue,
    /// These and the rest are the galley keys of their names that hold once.
    user_penalty: Option<i32>,
    user_vspace: Option<Glue>,
    shape: Option<Indents>,
    hang_indent: Sp,
    hang_after: Option<i32>,
    looseness: i32,
}

/// One galley level: the main text, a note, a cell or a minipage.
pub struct Galley {
    pub width: Sp,
    pub params: Arc<GalleyParams>,
    pub pending: Pending,
    pub nodes: Vec<Node>,
    /// The nodes of the latest paragraph, with its displays, start here.
    pub paragraph_start: usize,
    /// Whether anything has been set, so that a gap would have something above it.
    has_material: bool,
}

impl Galley {
    /// A level starts with the full measure and no shape, and its first paragraph is not indented.
    pub fn new(width: Sp, mut params: Arc<GalleyParams>) -> Self {
        if params.margins != Sides::NONE || params.shape.is_some() {
            let params = Arc::make_mut(&mut params);
            (params.margins, params.shape) = (Sides::NONE, None);
        }
        let pending = Pending { omit_indent: true, ..Pending::default() };
        Self { width, params, pending, nodes: Vec::new(), paragraph_start: 0, has_material: false }
    }

    pub fn params_mut(&mut self) -> &mut GalleyParams {
        Arc::make_mut(&mut self.params)
    }

    /// The width of a line between the margins.
    pub fn measure(&self) -> Sp {
        self.width - self.params.margins.sum()
    }

    /// Whether anything with a baseline has been added since there were so many nodes.
    pub fn has_lines_since(&self, count: usize) -> bool {
        let is_line = |node: &Node| {
            matches!(node, Node::Paragraph(_) | Node::Table(_) | Node::Rule(..) | Node::Float(_))
        };
        self.nodes[count..].iter().any(is_line)
    }

    pub fn set(&mut self, to: &GalleySettings, units: Units) {
        settings::apply(self.params_mut(), to, units);
        let pending = &mut self.pending;
        pending.user_penalty = to.user_penalty.or(pending.user_penalty);
        pending.user_vspace = to.user_vspace.map(|space| space.resolve(units)).or(pending.user_vspace);
        pending.no_break = to.no_break_next.unwrap_or(pending.no_break);
        pending.omit_indent = to.omit_next_indent.unwrap_or(pending.omit_indent);
        pending.hang_indent = to.hang_indent.map_or(pending.hang_indent, |indent| indent.resolve(units));
        pending.drop_cap = to.drop_cap.or(pending.drop_cap);
        pending.hang_after = to.hang_after.or(pending.hang_after);
        pending.looseness = to.looseness.unwrap_or(pending.looseness);
        match &to.shape {
            Some(shape) if shape.scope == ShapeScope::SinglePar => {
                pending.shape = Some(settings::indents(shape, units))
            }
            Some(shape) if shape.scope == ShapeScope::FixedLines => {
                self.nodes.push(Node::Shape(settings::indents(shape, units)))
            }
            _ => {}
        }
    }

    /// Indents all lines but the first of the next paragraph, on the side where they start.
    pub fn hang_next(&mut self, indent: Sp, is_rtl: bool) {
        self.pending.shape = Some(vec![Sides::NONE, Sides::directed(indent, 0, is_rtl)]);
    }

    /// Asks for space before the next material. Spaces that meet merge to the larger, and penalties to the lower.
    pub fn add_gap(&mut self, space: Glue, penalty: Option<i32>) {
        let pending = &mut self.pending;
        if !pending.is_settled && pending.space.is_none_or(|old| old.width < space.width) {
            pending.space = Some(space);
        }
        pending.penalty = pending.penalty.into_iter().chain(penalty).min();
    }

    /// Ties the next material to the last, with this space between and no other.
    pub fn keep_with_next(&mut self, space: Glue) {
        self.pending = Pending {
            space: Some(space),
            is_settled: true,
            no_break: true,
            ..std::mem::take(&mut self.pending)
        };
    }

    /// Lets no later block add to the space that has been asked for.
    pub fn settle_gap(&mut self) {
        self.pending.is_settled = true;
    }

    /// Lets a later block add to the space again, as when an item was empty.
    pub fn unsettle_gap(&mut self) {
        self.pending.is_settled = false;
    }

    /// The natural size of the design's space that is waiting.
    pub fn pending_space(&self) -> Sp {
        self.pending.space.map_or(0, |space| space.width)
    }

    pub fn force_break(&mut self) {
        self.pending.user_penalty = Some(-INFINITE_PENALTY);
    }

    /// Puts the waiting vertical material on the list: the user's if there is any, else the design's.
    pub fn flush(&mut self) {
        let pending = &mut self.pending;
        let design = if pending.no_break {
            INFINITE_PENALTY
        } else {
            pending.penalty.unwrap_or(self.params.interpar_penalty)
        };
        let is_tied = std::mem::take(&mut pending.is_introduced) && design > -INFINITE_PENALTY;
        let design = if is_tied { design.max(INTRODUCTION_PENALTY) } else { design };
        let penalty = pending.user_penalty.unwrap_or(design);
        let space = pending.user_vspace.or(pending.space).unwrap_or(self.params.interpar_vspace);
        let extra = std::mem::take(&mut pending.extra_space);
        let space = space + extra;
        // At the top of a level only space that a user asked for is kept.
        let at_top = pending.user_vspace.unwrap_or_default().width + extra.width;
        if !self.has_material && at_top > 0 {
            self.nodes.extend([Node::Strut(at_top), Node::Gap(Gap::TIE)]);
        } else if self.has_material && (penalty != 0 || space != Glue::default()) {
            self.nodes.push(Node::Gap(Gap { space, penalty }));
        }
        (pending.space, pending.penalty, pending.user_penalty, pending.user_vspace) =
            (None, None, None, None);
        (pending.no_break, pending.is_settled, self.has_material) = (false, false, true);
    }

    /// Adds material that is not a paragraph.
    pub fn push(&mut self, node: Node) {
        self.flush();
        self.nodes.push(node);
    }

    /// The parameters of the paragraph that ends now. Its shape and looseness do not outlast it.
    pub fn end_paragraph(&mut self) -> Arc<GalleyParams> {
        let pending = &mut self.pending;
        let hanging =
            hanging(std::mem::take(&mut pending.hang_indent), pending.hang_after.take().unwrap_or(1));
        let (shape, looseness) = (pending.shape.take().or(hanging), std::mem::take(&mut pending.looseness));
        let mut params = self.params.clone();
        if shape.is_some() || looseness != 0 {
            let params = Arc::make_mut(&mut params);
            params.shape = shape.map(Arc::new).or(params.shape.take());
            params.breaking.looseness = looseness;
        }
        params
    }
}

/// TeX's `\hangindent` and `\hangafter` as a shape.
fn hanging(indent: Sp, after: i32) -> Option<Indents> {
    let hung = if indent > 0 { Sides { left: indent, right: 0 } } else { Sides { left: 0, right: -indent } };
    let (first, rest) = if after < 0 { (hung, Sides::NONE) } else { (Sides::NONE, hung) };
    let count = (after.unsigned_abs() as usize).min(settings::MAX_COUNTED_LINES);
    (indent != 0).then(|| std::iter::repeat_n(first, count).chain([rest]).collect())
}
