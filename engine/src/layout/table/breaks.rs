//! What a table shows where a page ends inside it: its head again, and its continued rows.

use std::sync::Arc;

use reglet_model::length::Sp;

use crate::frame::{ColumnPlan, Content, Extra, Frame, Piece, Placed, narrow};
use crate::layout::Layouter;
use crate::record::{Moment, Table};

/// Continued rows, with the height that they have under the longest values of their marks.
#[derive(Clone, Copy)]
struct Continued<'a> {
    rows: &'a Table,
    height: Sp,
}

impl<'a> Continued<'a> {
    fn placed(self, plan: &Arc<ColumnPlan>, y: Sp, moment: Moment) -> Placed<'a> {
        Placed { x: 0, y, height: self.height, content: Content::Continued(self.rows, plan.clone(), moment) }
    }
}

impl Layouter<'_> {
    /// Prepares each slice, given with the index of its first row, to start a page or to end one.
    pub(super) fn prepare_breaks<'a>(
        &self,
        table: &'a Table,
        plan: &Arc<ColumnPlan>,
        slices: &mut [(usize, Piece<'a>)],
    ) {
        let (head, body) = slices.split_at_mut(slices.partition_point(|(row, _)| *row < table.head));
        let head = Some(Frame::natural(head.iter().map(|(_, slice)| slice.clone())))
            .filter(|head| (1..=self.geometry.text_height / 3).contains(&head.height));
        let head_height = head.as_ref().map_or(0, |head| head.height);
        let head = head.map(|head| Arc::new(Content::Frame(head.items.into())));
        let [below_head, foot] = [&table.continued_head, &table.continued_foot].map(|rows| {
            rows.as_deref().map(|rows| Continued { rows, height: self.continued(rows, plan).height })
        });
        let moment = |row: usize| table.moments.get(row).copied().unwrap_or_default();
        for index in 0..body.len() {
            let next = body.get(index + 1).map(|(row, _)| moment(*row));
            let (row, slice) = &mut body[index];
            let repeat = below_head.map_or(head.clone(), |rows| {
                let head = head.clone().map(|head| Placed {
                    x: 0,
                    y: 0,
                    height: head_height,
                    content: Content::Repeat(head),
                });
                let both = head.into_iter().chain([rows.placed(plan, head_height, moment(*row))]);
                Some(Arc::new(Content::Frame(both.collect())))
            });
            let carry = foot.zip(next).map(|(rows, moment)| rows.placed(plan, 0, moment));
            let repeat_height = head_height + below_head.map_or(0, |rows| rows.height);
            slice.resume += repeat_height;
            slice.overhang = carry.as_ref().map_or(0, |rows| narrow(rows.height));
            if repeat.is_some() || carry.is_some() {
                slice.content.extra = Some(Box::new(Extra {
                    strips: Vec::new(),
                    repeat,
                    repeat_height,
                    carry: carry.map(Box::new),
                }));
            }
        }
    }
}
