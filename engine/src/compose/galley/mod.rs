//! The galley: the measure, the shape and the penalties that drive the line breaker.
//!
//! It records each paragraph with its parameters, and holds back vertical material until the next
//! paragraph starts, so that a later setting can still override an earlier one.

mod settings;

use std::mem::take;
use std::sync::Arc;

use reglet_model::galley::{GalleySettings, ShapeScope};
use reglet_model::length::{Glue, Sp, Units};

pub use settings::MAX_COUNTED_LINES;

use crate::linebreak::INFINITE_PENALTY;
use crate::record::{GalleyParams, Gap, Indents, Node, Sides};

/// The least penalty of a break that is avoided, for a page builder that knows only penalties.
const AVOIDED_PENALTY: i32 = 4000;

/// What waits for the next paragraph. It outlives groups, and each level has its own.
#[derive(Clone, Default)]
pub struct Pending {
    pub omit_indent: bool,
    /// No page may end before it.
    pub no_break: bool,
    /// A page should rather be short than end here, as after text that leads into what comes.
    pub is_avoided: bool,
    /// The design's space and penalty here, in place of the running ones between paragraphs.
    space: Option<Glue>,
    penalty: Option<i32>,
    /// Further design spaces are ignored, as after a heading or an item's label.
    is_settled: bool,
    /// Added to whichever space is chosen.
    pub extra_space: Glue,
    /// A page or a column ends here, whatever else is set.
    is_forced: bool,
    /// The design's indent for all lines of the next paragraph but the first.
    hang: Sides,
    /// The shape of the paragraph that the next one goes on with.
    carried_shape: Option<Arc<Indents>>,
    once: OnceKeys,
}

/// The galley keys of these names, which the next paragraph uses up.
#[derive(Clone, Default)]
struct OnceKeys {
    user_penalty: Option<i32>,
    user_vspace: Option<Glue>,
    no_break_next: Option<bool>,
    drop_cap: Option<u8>,
    shape: Option<Arc<Indents>>,
    hang_indent: Sp,
    hang_after: Option<i32>,
    looseness: i32,
}

/// What a display puts back at its end.
pub struct OutsideDisplay {
    once: OnceKeys,
    gaps: u32,
    shapes: u32,
}

/// One galley level: the main text, a note, a cell or a minipage.
pub struct Galley {
    pub width: Sp,
    pub params: Arc<GalleyParams>,
    pub pending: Pending,
    pub nodes: Vec<Node>,
    /// The nodes of the latest paragraph, with its displays, start here.
    pub paragraph_start: usize,
    /// How many pieces of material have been begun, each with a gap above it.
    gaps: u32,
    /// How many shapes of fixed lines have been set.
    shapes: u32,
}

impl Galley {
    /// A level starts with the full measure and no shape, and its first paragraph is not indented.
    pub fn new(width: Sp, mut params: Arc<GalleyParams>) -> Self {
        if params.margins != Sides::NONE || params.shape.is_some() {
            let params = Arc::make_mut(&mut params);
            (params.margins, params.shape) = (Sides::NONE, None);
        }
        let pending = Pending { omit_indent: true, ..Pending::default() };
        Self { width, params, pending, nodes: Vec::new(), paragraph_start: 0, gaps: 0, shapes: 0 }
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
        let is_line = |node: &Node| match node {
            Node::Paragraph(_) | Node::Table(_) | Node::Rule(..) | Node::Float(_) | Node::Row(_) => true,
            Node::Panel(panel) => panel.position.is_none(),
            _ => false,
        };
        self.nodes[count..].iter().any(is_line)
    }

    pub fn set_running(&mut self, to: &GalleySettings, units: Units) {
        settings::apply(self.params_mut(), to, units);
    }

    pub fn set_once(&mut self, to: &GalleySettings, units: Units) {
        self.pending.omit_indent = to.omit_next_indent.unwrap_or(self.pending.omit_indent);
        let once = &mut self.pending.once;
        once.user_penalty = to.user_penalty.or(once.user_penalty);
        once.user_vspace = to.user_vspace.map(|space| space.resolve(units)).or(once.user_vspace);
        once.no_break_next = to.no_break_next.or(once.no_break_next);
        once.hang_indent = to.hang_indent.map_or(once.hang_indent, |indent| indent.resolve(units));
        once.drop_cap = to.drop_cap.or(once.drop_cap);
        once.hang_after = to.hang_after.or(once.hang_after);
        once.looseness = to.looseness.unwrap_or(once.looseness);
        match &to.shape {
            Some(shape) if shape.scope == ShapeScope::SinglePar => {
                once.shape = Some(Arc::new(settings::indents(shape, units)))
            }
            Some(shape) if shape.scope == ShapeScope::FixedLines => {
                self.nodes.push(Node::Shape(self.shapes, settings::indents(shape, units)));
                self.shapes += 1;
            }
            _ => {}
        }
    }

    pub fn enter(&self) -> OutsideDisplay {
        OutsideDisplay { once: self.pending.once.clone(), gaps: self.gaps, shapes: self.shapes }
    }

    /// Drops what was set in a display and not used. What was set before an empty one still waits.
    pub fn leave(&mut self, outside: OutsideDisplay) {
        self.pending.once = if self.gaps == outside.gaps { outside.once } else { OnceKeys::default() };
        self.pending.omit_indent = false;
        if self.shapes > outside.shapes {
            self.nodes.push(Node::EndShapes(outside.shapes));
        }
    }

    pub fn take_drop_cap(&mut self) -> Option<u8> {
        self.pending.once.drop_cap.take()
    }

    /// Indents all lines but the first of the next paragraph, on the side where they start. It adds to any shape.
    pub fn hang_next(&mut self, indent: Sp, is_rtl: bool) {
        self.pending.hang = Sides::directed(indent, 0, is_rtl);
    }

    /// Gives the next paragraph the shape of the one that it goes on with, unless it gets one of its own.
    pub fn carry_shape(&mut self, shape: Option<Arc<Indents>>) {
        self.pending.carried_shape = shape;
    }

    /// Lets the page builder set the latest paragraph no longer or shorter than at its best.
    pub fn keep_line_count(&mut self) {
        for node in self.nodes.iter_mut().skip(self.paragraph_start) {
            if let Node::Paragraph(paragraph) = node {
                paragraph.is_counted = true;
            }
        }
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
        self.pending =
            Pending { space: Some(space), is_settled: true, no_break: true, ..take(&mut self.pending) };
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

    /// Sets the space above the next material, in place of the design's.
    pub fn set_users_space(&mut self, space: Glue) {
        self.pending.once.user_vspace = Some(space);
    }

    pub fn force_break(&mut self) {
        self.pending.is_forced = true;
    }

    /// Puts the waiting vertical material on the list: the user's if there is any, else the design's.
    pub fn flush(&mut self) {
        let (penalty, pending) = (self.take_penalty(), &mut self.pending);
        let (users, design, extra) =
            (take(&mut pending.once.user_vspace), pending.space.take(), take(&mut pending.extra_space));
        let gap = Gap { space: users.or(design).unwrap_or(self.params.interpar_vspace) + extra, penalty };
        pending.is_settled = false;
        // At the top of a level only space that a user asked for is kept.
        let at_top = users.unwrap_or_default().width + extra.width;
        match self.gaps {
            0 if at_top > 0 => self.nodes.extend([Node::Strut(at_top), Node::Gap(Gap::TIE)]),
            0 => {}
            _ if users.is_some() => self.nodes.push(Node::UsersGap(gap)),
            _ if penalty != 0 || gap.space != Glue::default() => self.nodes.push(Node::Gap(gap)),
            _ => {}
        }
        self.gaps += 1;
    }

    fn take_penalty(&mut self) -> i32 {
        let pending = &mut self.pending;
        let (no_break, own) = (take(&mut pending.no_break), pending.penalty.take());
        let mut design = match pending.once.no_break_next.take().unwrap_or(no_break) {
            true => INFINITE_PENALTY,
            false => own.unwrap_or(self.params.interpar_penalty),
        };
        let users = pending.once.user_penalty.take();
        if take(&mut pending.is_avoided) && design > -INFINITE_PENALTY && users.is_none() {
            design = design.max(AVOIDED_PENALTY);
            self.nodes.push(Node::Avoid);
        }
        if take(&mut pending.is_forced) { -INFINITE_PENALTY } else { users.unwrap_or(design) }
    }

    /// Adds material that is not a paragraph.
    pub fn push(&mut self, node: Node) {
        self.flush();
        self.nodes.push(node);
    }

    /// The parameters of the paragraph that ends now. Its shape and looseness do not outlast it.
    pub fn end_paragraph(&mut self) -> Arc<GalleyParams> {
        let (pending, mut params) = (&mut self.pending, self.params.clone());
        let once = &mut pending.once;
        let hanging = hanging(take(&mut once.hang_indent), once.hang_after.take().unwrap_or(1)).map(Arc::new);
        let shape = once.shape.take().or(hanging).or(pending.carried_shape.take());
        let (looseness, hang) = (take(&mut once.looseness), take(&mut pending.hang));
        if shape.is_some() || looseness != 0 || hang != Sides::NONE {
            let params = Arc::make_mut(&mut params);
            params.shape = with_hang(shape.or(params.shape.take()), hang);
            params.breaking.looseness = looseness;
        }
        pending.carried_shape = None;
        params
    }
}

fn with_hang(shape: Option<Arc<Indents>>, hang: Sides) -> Option<Arc<Indents>> {
    if hang == Sides::NONE {
        return shape;
    }
    let mut indents = shape.map(Arc::unwrap_or_clone).unwrap_or_default();
    indents.resize(indents.len().max(2), indents.last().copied().unwrap_or_default());
    for line in &mut indents[1..] {
        *line = *line + hang;
    }
    Some(Arc::new(indents))
}

/// TeX's `\hangindent` and `\hangafter` as a shape.
fn hanging(indent: Sp, after: i32) -> Option<Indents> {
    let hung = if indent > 0 { Sides { left: indent, right: 0 } } else { Sides { left: 0, right: -indent } };
    let (first, rest) = if after < 0 { (hung, Sides::NONE) } else { (Sides::NONE, hung) };
    let count = (after.unsigned_abs() as usize).min(MAX_COUNTED_LINES);
    (indent != 0).then(|| std::iter::repeat_n(first, count).chain([rest]).collect())
}
