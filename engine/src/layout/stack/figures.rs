//! Figures that float, and figures that text flows around.

use reglet_model::length::{Glue, Sp};

use super::Stacker;
use crate::frame::{Body, Content, Entry, Floating, Slice};
use crate::layout::contour::{Obstacle, ObstacleKind};
use crate::record::{Float, Mark, Node, Wrap, marks_in};

impl<'a> Stacker<'_, 'a> {
    pub(super) fn float(&mut self, float: &'a Float) {
        self.clear();
        // A note must follow the notes before it, and the figure keeps what its place gives it.
        let calls_note =
            marks_in(&float.nodes).iter().any(|mark| matches!(mark, Mark::Note(_) | Mark::MarginNote(_)));
        if calls_note || !self.labels.is_empty() || !self.bands.is_empty() || self.contour.has_shapes() {
            return self.set_in_place(&float.nodes, float.skip);
        }
        let frame = self.layouter.frame(&float.nodes, self.width);
        if frame.height + float.skip.width > self.layouter.geometry.text_height {
            return self.set_in_place(&float.nodes, float.skip);
        }
        if frame.items.is_empty() {
            return;
        }
        // The space around a float is part of it, so that none is left behind when it moves.
        let (is_users, mut gap) = (self.is_users_gap, self.take_gap());
        let above = if is_users { 0 } else { (float.skip.width - gap.space.width).max(0) };
        if !is_users {
            gap.space = Glue { width: gap.space.width, ..float.skip };
        }
        let height = above + frame.height + float.skip.width;
        let content = Body { content: Content::Frame([frame.placed(0, above)].into()), ..Body::default() };
        let mut entry = Entry::fixed(vec![Slice { height, resume: -above, content, ..Slice::default() }]);
        entry.floating = Some(Floating { own_skip: float.skip.width, top_skip: 0 });
        self.push(gap, entry);
    }

    /// The user's space replaces that of a float where it stands. At the top of a page it still needs its own.
    pub(super) fn drop_space_below_float(&mut self) {
        if let Some(Entry { floating: Some(floating), variants, .. }) = self.entries.last_mut() {
            variants[0].slices[0].height -= floating.own_skip;
            *floating = Floating { own_skip: 0, top_skip: floating.top_skip + floating.own_skip };
        }
    }

    /// Sets a figure as a part of the list, where it can break like any other.
    fn set_in_place(&mut self, nodes: &'a [Node], skip: Glue) {
        self.least_space = Some(skip);
        self.extend(nodes);
        self.clear();
        self.least_space = Some(skip);
    }

    pub(super) fn wrap(&mut self, wrap: &'a Wrap) {
        self.clear();
        // In a cell, the measure was not known when the figure was recorded.
        let width = wrap.width.min((self.width - wrap.margins.sum()).max(0) * 3 / 5);
        let (frame, line) = (self.layouter.frame(&wrap.nodes, width), self.layouter.geometry.line);
        // No page may end beside a figure, so one that might not fit on any is set in place.
        if frame.height > self.layouter.geometry.text_height * 9 / 10 {
            return self.set_below_text(wrap, line);
        }
        // The margin counts too, since labels hang in it and the text may outlast the list that has it.
        let margin = wrap.margins.start(wrap.on_right);
        let (edge, drop) = (margin.max(0) + width + wrap.gap, line / 5);
        let (height, on_right) = (frame.height + drop + wrap.gap / 3, wrap.on_right);
        let kind = ObstacleKind::Figure;
        self.contour.obstacles.push(Obstacle { kind, adds: edge, edge, on_right, height, is_set: false });
        self.attached.push(frame.placed(if on_right { self.width - margin - width } else { margin }, drop));
    }

    fn set_below_text(&mut self, wrap: &'a Wrap, line: Sp) {
        self.least_space = Some(Glue::fixed(line));
        let lines = super::Lines::plain(wrap.margins, line);
        self.block(&lines, |this| {
            let indents = this.contour.clearance(&lines, usize::MAX);
            let mut slices = this.layouter.pieces(&wrap.nodes, (this.width - indents.sum()).max(0));
            for slice in &mut slices {
                slice.shift(indents.left);
            }
            slices
        });
        self.least_space = Some(Glue::fixed(line));
    }
}
