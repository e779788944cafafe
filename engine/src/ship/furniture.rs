//! The style's running heads and feet, for pages whose master has none of its own.

use std::sync::{Arc, Mutex};

use reglet_model::length::{Glue, Sp};
use reglet_model::{Diagnostic, Location};
use reglet_style::keys::RunningKeys;
use reglet_style::numbering::fill;
use rustc_hash::FxHashSet;

use super::painter::{Origin, Painter};
use super::{Owner, Pages};
use crate::frame::{Frame, Placed};
use crate::ids::NodeId;
use crate::layout::{FieldValues, plain_paragraph};
use crate::record::{Field, Measurer, Paragraph, SlotPlace};
use crate::text::cleaned;

/// The fields that lose words from their ends to fit. All other text is printed whole.
const SHORTENED: [&str; 4] = ["title", "author", "h1", "h2"];
/// A part with no more characters than this, such as a page number, takes no share of the width.
const SHORT_PART: usize = 6;

impl Pages<'_> {
    /// The running head or foot of a page, as it stands on that page.
    pub(super) fn running_keys(&self, index: usize, place: SlotPlace) -> Option<RunningKeys> {
        let (keys, sheet) = (&self.composed.style.keys().page, &self.sheets[index]);
        let has_slot = self.composed.masters[sheet.master].slots[place as usize].is_some();
        if has_slot || sheet.is_blank || (index == 0 && self.composed.has_title_page) {
            return None;
        }
        // Heads and feet are written for right-hand pages, but `even-header` for left-hand ones.
        let is_left_hand = self.geometry(index).is_left_hand(index);
        let facing =
            |running: &RunningKeys, mirrors| if mirrors { running.mirrored() } else { running.clone() };
        if place == SlotPlace::Footer {
            let own = keys.opening_footer.as_ref().filter(|_| sheet.is_opening);
            return Some(facing(own.unwrap_or(&keys.footer), is_left_hand));
        }
        match keys.even_header.as_ref().filter(|_| index % 2 == 1) {
            _ if sheet.is_opening => None,
            Some(even) => Some(facing(even, keys.two_sided && !is_left_hand)),
            None => Some(facing(&keys.header, is_left_hand)),
        }
    }

    pub(super) fn paint_running(&self, painter: &mut Painter, index: usize, place: SlotPlace) {
        let Some(keys) = self.running_keys(index, place) else { return };
        let parts = self.running_parts(index, &keys, place);
        painter.artifact = Some(if place == SlotPlace::Header { Owner::Header } else { Owner::Footer });
        for part in self.set_running(index, &parts, place) {
            painter.content(&part.content, Origin { x: part.x, y: part.y, scale: 1.0 }, 0);
        }
        painter.artifact = None;
    }

    /// Reports the first running head or foot that is so long that it leaves its margin.
    pub(crate) fn check_running(&self, warnings: &Mutex<FxHashSet<Diagnostic>>) {
        let is_long =
            |keys: &RunningKeys| [&keys.left, &keys.center, &keys.right].iter().any(|it| it.len() > 24);
        for place in [SlotPlace::Header, SlotPlace::Footer] {
            let leaves = |&index: &usize| {
                let Some(keys) = self.running_keys(index, place).filter(is_long) else { return false };
                let (parts, page) = (self.running_parts(index, &keys, place), self.geometry(index));
                let is_outside = |it: &Placed| {
                    it.height > 3 * page.line / 2 && (it.y < 0 || it.y + it.height > page.height)
                };
                self.set_running(index, &parts, place).iter().any(is_outside)
            };
            if let (Some(index), Ok(mut warnings)) = ((0..self.count()).find(leaves), warnings.lock()) {
                let message =
                    format!("the running {} of page {} is taller than its margin", place.name(), index + 1);
                let at: &Location = &self.composed.masters[self.sheets[index].master].location;
                warnings.insert(Diagnostic::warning(
                    "overfull-page",
                    at,
                    message,
                    "shorten it, or widen the margin",
                ));
            }
        }
    }

    /// The left, middle and right parts, each with the width that it is set to.
    fn running_parts(&self, index: usize, keys: &RunningKeys, place: SlotPlace) -> [(Paragraph, Sp); 3] {
        let (layouter, values, format) =
            (self.layouter(index), self.values(index, place.leads()), &self.composed.furniture);
        let (templates, measure) = ([&keys.left, &keys.center, &keys.right], self.geometry(index).text_width);
        let paragraph = |text: &str| plain_paragraph(&cleaned(text), format, NodeId::ARTIFACT);
        let whole = templates.map(|template| fill(template, |name| self.value(name, &values)));
        let share = measure * 17
            / 20
            / whole.iter().filter(|it| it.chars().count() > SHORT_PART).count().max(1) as Sp;
        let parts = templates.map(|template| {
            let mut count = 0;
            let firm = fill(template, |name| {
                count += Sp::from(SHORTENED.contains(&name));
                if SHORTENED.contains(&name) { Some(String::new()) } else { self.value(name, &values) }
            });
            if count == 0 {
                return paragraph(&firm);
            }
            let room = ((share - layouter.natural_width(&paragraph(&firm))) / count).max(share / 4);
            let shown = |name: &str, text: String| match SHORTENED.contains(&name) {
                true => layouter.shortened(&cleaned(&text), format, room),
                false => text,
            };
            paragraph(&fill(template, |name| Some(shown(name, self.value(name, &values)?))))
        });
        let natural = parts.each_ref().map(|part| layouter.natural_width(part));
        let (widths, mut place) = (widths(natural, measure, 2 * format.look.size), 0);
        parts.map(|mut part| {
            if widths[place] < natural[place] {
                let breaking = &mut Arc::make_mut(&mut part.params).breaking;
                let [left, right] =
                    [place > 0, place < 2].map(|is_free| if is_free { Glue::FIL } else { Glue::default() });
                (breaking.left_skip, breaking.right_skip, breaking.par_fill_skip) =
                    (left, right, Glue::default());
                (breaking.line_penalty, breaking.tolerance) = (10, 200);
            }
            place += 1;
            (part, widths[place - 1])
        })
    }

    /// Further lines of a head go up, and those of a foot down, as far as the margin allows.
    fn set_running<'p>(
        &self,
        index: usize,
        parts: &'p [(Paragraph, Sp); 3],
        place: SlotPlace,
    ) -> Vec<Placed<'p>> {
        let (page, layouter) = (self.geometry(index), self.layouter(index));
        let set = |(column, (part, width)): (Sp, &'p (Paragraph, Sp))| {
            let lines = layouter.break_paragraph(part, *width, &Default::default(), false).into_best();
            let first = lines.first().map_or(0, |line| line.height);
            let frame = Frame::natural(lines);
            let (more, foot) = (frame.height - first, page.top + page.text_height);
            let y = match place {
                SlotPlace::Header => page.top - (page.line * 2).min(page.top * 3 / 4) - more,
                _ => foot + (page.line * 3 / 2).min((page.height - foot - page.line - more) / 2).max(0),
            };
            frame.placed(page.left(index) + (page.text_width - width) * column / 2, y)
        };
        (0..).zip(parts).filter(|(_, (part, _))| !part.text.is_empty()).map(set).collect()
    }

    pub(super) fn value(&self, name: &str, values: &FieldValues) -> Option<String> {
        let field = match name {
            "page" => Field::Page,
            "pages" => Field::Pages,
            "h1" => Field::Heading(0),
            "h2" => Field::Heading(1),
            _ => match values.marks.0.iter().position(|mark| mark.name == name) {
                Some(index) => Field::Mark(index),
                None => return self.composed.fields.get(name).cloned(),
            },
        };
        Some(values.of(field).into())
    }
}

/// Each part has its natural width if they then keep clear of one another. Otherwise the long ones wrap.
fn widths([left, middle, right]: [Sp; 3], measure: Sp, gap: Sp) -> [Sp; 3] {
    let spaced = |width: Sp| if width > 0 { width + gap } else { 0 };
    if middle == 0 {
        let most = |other: Sp| (measure - spaced(other)).max((measure - gap) / 2);
        return [left.min(most(right)), 0, right.min(most(left))];
    }
    let middle = middle.min((measure - 2 * spaced(left.max(right))).max((measure - 2 * gap) / 3));
    let side = ((measure - middle) / 2 - gap).max(gap);
    [left.min(side), middle, right.min(side)]
}
