//! Labels, equation numbers and drop caps: each follows the line that it stands beside.

use reglet_model::length::Sp;

use super::{Stacker, lower, prepend};
use crate::frame::{Body, Content, Entry, Frame, Piece, Placed};
use crate::layout::contour::{Contour, Lines, Obstacle, ObstacleKind};
use crate::record::{Label, Sides};

/// A label that has its lines and its place across the galley.
pub(super) struct Hung<'a> {
    label: &'a Label,
    frame: Frame<'a>,
    /// From the galley's edge on its side.
    offset: Sp,
}

impl Hung<'_> {
    /// Whether it reaches below its line.
    fn is_deep(&self) -> bool {
        self.label.depth.is_some() || self.frame.items.len() > 1
    }

    fn height(&self) -> Sp {
        self.frame.height + self.label.depth.unwrap_or(0)
    }

    /// How far its text starts after its box does.
    fn lead(&self) -> Sp {
        self.frame.items.first().map_or(0, |item| lead_of(&item.content, self.label.from_right))
    }
}

/// How far a line's skips move its text from one edge of its measure.
fn lead_of(content: &Content, from_right: bool) -> Sp {
    match content {
        Content::Line(line) if line.paragraph.runs_leftward() == from_right => line.lead.into(),
        _ => 0,
    }
}

impl<'a> Stacker<'_, 'a> {
    /// Places the waiting labels beside the first of some lines, and makes those lines leave room for them.
    pub(super) fn hang_labels(&mut self, lines: &Lines) -> Vec<Hung<'a>> {
        let mut hung: Vec<Hung> = Vec::new();
        let margins = self.reach_labels(lines.margins);
        for label in std::mem::take(&mut self.labels) {
            let side = label.from_right;
            let slices =
                self.layouter.break_paragraph(&label.paragraph, label.width, &Contour::default(), false);
            let shift = self.contour.indents(lines, 0).start(side) - margins.start(side);
            let mut own =
                Hung { label, frame: Frame::natural(slices.into_best()), offset: label.offset + shift };
            // Lists that are nested too deeply to get margins would put their labels on one another.
            let outer = hung.iter().rfind(|outer| outer.label.from_right == side && !label.numbers_a_row);
            let crowding =
                outer.map_or(0, |outer| outer.offset + outer.label.width - own.offset - own.lead()).max(0);
            own.offset += crowding;
            *self.contour.first_line.side_mut(side) += crowding;
            self.make_room(&own);
            hung.push(own);
        }
        hung
    }

    /// Starts the first line at the margin that its labels were made for, if its own has shrunk since.
    fn reach_labels(&mut self, mut margins: Sides) -> Sides {
        for label in &self.labels {
            let lack = label.margin.map_or(0, |margin| margin - margins.start(label.from_right)).max(0);
            *margins.side_mut(label.from_right) += lack;
            *self.contour.first_line.side_mut(label.from_right) += lack;
        }
        margins
    }

    fn make_room(&mut self, hung: &Hung) {
        let (label, height) = (hung.label, hung.height());
        let (kind, adds) = match label.depth {
            Some(_) => (ObstacleKind::DropCap, label.push),
            None => (ObstacleKind::Label, 0),
        };
        *self.contour.first_line.side_mut(label.from_right) += label.push - adds;
        if hung.is_deep() {
            let (edge, on_right) = (hung.offset + label.width, label.from_right);
            self.contour.obstacles.push(Obstacle { kind, adds, edge, on_right, height, is_set: false });
        }
    }

    pub(super) fn set_labels(&mut self, labels: &[Hung<'a>], entry: &mut Entry<Body<'a>>) {
        if labels.is_empty() {
            return;
        }
        // If one label has to stay at the margin, those before it must too.
        let follow = labels.iter().all(|hung| hung.label.follows_skips && !hung.is_deep());
        for variant in &mut entry.variants {
            let slice = &mut variant.slices[0];
            let lead = |hung: &Hung| lead_of(&slice.content.content, hung.label.from_right);
            let leads: Vec<Sp> =
                labels.iter().map(|it| if follow { lead(it) } else { lead(it).min(0) }).collect();
            // The numbers of a formula's rows shrink with it.
            let scale = self.formula_scale(slice);
            for hung in labels {
                grow_for(hung, slice);
            }
            let placed = labels.iter().zip(leads).map(|(hung, lead)| {
                let offset = hung.offset + lead;
                let x = if hung.label.from_right { self.width - offset - hung.label.width } else { offset };
                let placed = hung.frame.clone().placed(x, top_of(hung, slice));
                if hung.label.numbers_a_row && scale < 1.0 {
                    shrunk(placed, hung, slice, scale)
                } else {
                    placed
                }
            });
            let placed = placed.collect();
            prepend(slice, placed);
        }
        // A tall first line puts the labels lower than its top.
        let first = &entry.variants[0].slices[0];
        let own =
            self.contour.obstacles.iter_mut().filter(|it| !it.is_set && it.kind != ObstacleKind::Figure);
        for (obstacle, hung) in own.zip(labels.iter().filter(|hung| hung.is_deep())) {
            obstacle.height += top_of(hung, first);
        }
    }

    fn formula_scale(&self, slice: &Piece) -> f64 {
        let Content::Line(line) = &slice.content.content else { return 1.0 };
        let scales =
            line.paragraph.formulas().map(|(_, math)| self.layouter.math_scale(math, line.measure.into()));
        scales.fold(1.0, f64::min)
    }
}

/// Scales a label about the point where its outer edge meets the baseline of the line.
fn shrunk<'a>(placed: Placed<'a>, hung: &Hung, slice: &Piece, scale: f64) -> Placed<'a> {
    let (baseline, scaled) =
        (Sp::from(slice.content.baseline.unwrap_or(0)), |length: Sp| (length as f64 * scale) as Sp);
    let spare = if hung.label.from_right { hung.label.width - scaled(hung.label.width) } else { 0 };
    let (x, y) = (placed.x + spare, baseline - scaled(baseline - placed.y));
    Placed { x, y, height: scaled(placed.height), content: Content::Scaled(scale, Box::new(placed.content)) }
}

fn top_of(hung: &Hung, slice: &Piece) -> Sp {
    Sp::from(slice.content.baseline.unwrap_or(0)) - hung.label.rise - hung.frame.baseline.unwrap_or(0)
}

/// Makes a line tall enough for a label that has a strut, or that could not be seen beside it.
fn grow_for(hung: &Hung, slice: &mut Piece) {
    // A box or a row may have no line, or none but small ones.
    let is_short = !matches!(slice.content.content, Content::Line(_))
        && hung.label.rise == 0
        && Sp::from(*slice.content.baseline.get_or_insert(0)) <= slice.height;
    if hung.label.has_strut || hung.is_deep() || slice.height == 0 || is_short {
        lower(slice, -top_of(hung, slice));
        let first_line = hung.frame.items.first().map_or(0, |line| line.height);
        slice.height = slice.height.max(top_of(hung, slice) + first_line);
    }
}
