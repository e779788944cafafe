//! Sets one column whose breaks have been chosen.

use reglet_model::length::{Glue, PT, Sp};
use reglet_model::{Diagnostic, Location};

use super::Pager;
use super::material::Plan;
use crate::frame::{Body, Content, Entry, Frame, Piece, Placed};
use crate::linebreak::INFINITE_BADNESS;
use crate::record::PageTolerance;

/// So many struts, rules and floats are passed over for the tolerance of the text before them.
const MOST_UNJUDGED: usize = 50;

impl<'a> Pager<'_, 'a> {
    /// Stacks the slices of one column, and sets its glue.
    pub(super) fn column(&self, plan: &Plan, entries: &mut [Entry<Body<'a>>], floats: &[u32]) -> Frame<'a> {
        let waiting = &floats[plan.start.floats as usize..][..plan.top_floats as usize];
        let mut frame = Frame::default();
        for (index, &entry) in waiting.iter().enumerate() {
            let slice = std::mem::take(&mut entries[entry as usize].variants[0].slices[0]);
            frame.append(if index == 0 { slice.resume } else { 0 }, slice);
            frame.height += entries[entry as usize].floating.map_or(0, |it| it.top_skip);
        }
        let mut slices: Vec<Piece> = Vec::new();
        for (entry, variant, range) in plan.contents(entries) {
            slices.extend(entries[entry].variants[variant].slices[range].iter_mut().map(std::mem::take));
        }
        let overhang = slices.last().map_or(0, |slice| Sp::from(slice.overhang));
        let carry = slices.last_mut().and_then(|slice| slice.content.extra.as_mut()?.carry.take());
        let spaces = self.set_glue(plan, slices.iter().skip(1).map(|slice| slice.glue).collect());
        for (mut slice, space) in
            slices.into_iter().zip([None].into_iter().chain(spaces.into_iter().map(Some)))
        {
            if space.is_none() {
                let extra = slice.content.extra.as_deref_mut();
                let head = extra.and_then(|extra| {
                    for strip in &mut extra.strips {
                        strip.goes_on = slice.resume > 0;
                    }
                    extra.repeat.take()
                });
                frame.items.extend(head.map(|head| Placed {
                    x: 0,
                    y: frame.height,
                    height: 0,
                    content: Content::Repeat(head),
                }));
            }
            frame.append(space.unwrap_or(slice.resume), slice);
        }
        frame.items.extend(carry.map(|carry| Placed { y: frame.height, ..*carry }));
        frame.height += overhang;
        frame
    }

    /// A column that its glue cannot fill keeps its natural spacing.
    fn set_glue(&self, plan: &Plan, glues: Vec<Glue>) -> Vec<Sp> {
        let (slack, line) = (plan.fullness.slack, self.layouter.geometry.line);
        let order = glues.iter().filter(|glue| glue.stretch > 0).map(|glue| glue.order).max().unwrap_or(0);
        let give = |glue: &Glue| {
            if slack < 0 {
                glue.shrink
            } else if glue.order == order {
                glue.stretch
            } else {
                0
            }
        };
        let total: Sp = glues.iter().map(give).sum();
        let amount = match slack {
            ..0 => slack.max(-total),
            _ if order > 0 => slack,
            _ if plan.is_last || !plan.fullness.can_be_filled() => 0,
            _ if plan.fullness.stretch > total => slack * total / plan.fullness.stretch,
            _ => slack,
        };
        // Whole lines of space around headings keep the prose between them on its grid.
        let is_on_grid =
            amount % line == 0 && glues.iter().all(|glue| give(glue) == 0 || give(glue) >= line / 2);
        let (step, mut sum, mut given) = (if is_on_grid { line } else { 1 }, 0, 0);
        let size = |glue: &Glue| {
            sum += give(glue);
            let due = (amount as f64 * sum as f64 / total.max(1) as f64 / step as f64).round() as Sp * step;
            glue.width + due - std::mem::replace(&mut given, due)
        };
        glues.iter().map(size).collect()
    }

    pub(super) fn report(&self, plan: &Plan, entries: &[Entry<Body>], body: &Frame, page: usize) {
        let own = &entries[..plan.end.entry as usize + if plan.end.slice > 0 { 1 } else { 0 }];
        let tolerance = own.iter().rev().take(MOST_UNJUDGED).find_map(|entry| entry.tolerance);
        let tolerance = tolerance.unwrap_or(PageTolerance { badness: INFINITE_BADNESS, fuzz: PT / 10 });
        let at = || {
            let mut first = None;
            for item in &body.items {
                item.content.visit(0, 0, &mut |leaf, _, _| match leaf {
                    Content::Line(line) if first.is_none() => {
                        first = Some(line.paragraph.locate(line.start as usize))
                    }
                    Content::Row(row) if first.is_none() => first = row.location(),
                    _ => {}
                });
            }
            first.unwrap_or_else(Location::default)
        };
        let (badness, overfull) = (plan.fullness.badness(), plan.fullness.overfull());
        if overfull > tolerance.fuzz {
            let message = format!("page {page} is {:.1}pt too tall", overfull as f64 / PT as f64);
            let help = "make what cannot be broken smaller, or use taller paper";
            self.layouter.warn(Diagnostic::warning("overfull-page", &at(), message, help));
        } else if !plan.is_last
            && plan.fullness.slack > 0
            && badness > tolerance.badness
            && tolerance.badness < INFINITE_BADNESS
        {
            let message = format!("page {page} is underfull, with badness {badness}");
            self.layouter.warn(Diagnostic::warning(
                "underfull-page",
                &at(),
                message,
                "reword it, or raise `parbreak-badness`",
            ));
        }
    }
}
