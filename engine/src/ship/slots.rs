//! Sets the slots of page masters on their pages.

use std::sync::Mutex;

use reglet_model::Diagnostic;
use reglet_model::length::{PT, Sp};
use rustc_hash::FxHashSet;

use super::painter::{Origin, Painter};
use super::{Owner, Pages};
use crate::frame::Sheet;
use crate::geometry::Geometry;
use crate::layout::Layouter;
use crate::record::{RecordedSlot, SlotPlace};

/// For each slot, the page on which it is content: the first that has it, or for a footer the last.
pub(super) fn reading_pages(slots: &[RecordedSlot], sheets: &[Sheet]) -> Vec<Option<usize>> {
    let page = |slot: &RecordedSlot| {
        let mut own = sheets.iter();
        let has_it = |sheet: &Sheet| sheet.master == slot.master && !sheet.is_blank;
        if slot.place.leads() { own.position(has_it) } else { own.rposition(has_it) }
    };
    slots.iter().map(|slot| slot.is_read.then(|| page(slot)).flatten()).collect()
}

/// The height that a slot may take, with its offset.
fn room(slot: &RecordedSlot, page: &Geometry) -> Sp {
    match slot.place {
        SlotPlace::Header => page.top,
        SlotPlace::Footer => page.height - page.top - page.text_height,
        SlotPlace::Background | SlotPlace::Foreground => page.height,
    }
}

/// Without an offset, a slot in a margin is a line from the text, or halfway to the edge if that is nearer.
fn top_of(slot: &RecordedSlot, height: Sp, page: &Geometry) -> Sp {
    let spare = (room(slot, page) - height).max(0);
    let usual = if slot.place.is_in_margin() { spare - page.line.min(spare / 2) } else { 0 };
    let offset = slot.offset.unwrap_or(usual);
    if slot.place == SlotPlace::Footer { page.height - offset - height } else { offset }
}

impl Pages<'_> {
    pub(super) fn slots_of(&self, index: usize) -> impl Iterator<Item = (usize, &RecordedSlot)> {
        let sheet = &self.sheets[index];
        self.composed
            .slots
            .iter()
            .enumerate()
            .filter(|(_, slot)| slot.master == sheet.master && !sheet.is_blank)
    }

    /// Paints one of a page's slots, and says whether its master has that one.
    pub(super) fn paint_slot(&self, painter: &mut Painter, index: usize, place: SlotPlace) -> bool {
        let Some((number, slot)) = self.slots_of(index).find(|(_, slot)| slot.place == place) else {
            return false;
        };
        let (page, values) = (self.geometry(index), self.values(index, place.leads()));
        let layouter = Layouter { geometry: page, fields: Some(&values), ..self.layouter(index) };
        let frame = layouter.frame(&slot.nodes, slot.width);
        let x = if place.is_in_margin() { page.left(index) } else { 0 };
        let at = Origin { x, y: top_of(slot, frame.height, page), scale: 1.0 };
        let owner = match place {
            SlotPlace::Header => Owner::Header,
            SlotPlace::Footer => Owner::Footer,
            SlotPlace::Background => Owner::Layout,
            SlotPlace::Foreground => Owner::Watermark,
        };
        let artifact = (self.reading_pages[number] != Some(index)).then_some(owner);
        painter.aside(layouter, artifact, |painter| painter.content(&frame.placed(0, 0).content, at, 0));
        true
    }

    /// Sets each slot as its pages will, to find what does not fit before anything is written.
    pub(crate) fn check_slots(&self, warnings: &Mutex<FxHashSet<Diagnostic>>) {
        let mut is_settled = vec![false; self.composed.slots.len()];
        for index in 0..self.count() {
            for (number, slot) in self.slots_of(index) {
                if !is_settled[number] {
                    is_settled[number] = !self.check_slot(slot, index, warnings) || !slot.varies;
                }
            }
        }
    }

    fn check_slot(&self, slot: &RecordedSlot, index: usize, warnings: &Mutex<FxHashSet<Diagnostic>>) -> bool {
        let (page, values) = (self.geometry(index), self.values(index, slot.place.leads()));
        let layouter = Layouter {
            geometry: page,
            fields: Some(&values),
            warnings: Some(warnings),
            ..self.layouter(index)
        };
        let needed = layouter.frame(&slot.nodes, slot.width).height + slot.offset.unwrap_or(0);
        let fits = needed <= room(slot, page) + PT / 10;
        if !fits {
            let [needed, room] = [needed, room(slot, page)].map(|length| length as f64 / PT as f64);
            let (place, master) = (slot.place.name(), &self.composed.masters[slot.master].name);
            let message =
                format!("the {place} of the master `{master}` needs {needed:.1}pt, and has {room:.1}pt");
            let help = match slot.place {
                SlotPlace::Header => "raise the master's `margin-top`, or make the header smaller",
                SlotPlace::Footer => "raise the master's `margin-bottom`, or make the footer smaller",
                _ => "make it smaller than the page",
            };
            layouter.warn(Diagnostic::error("slot", &slot.location, message, help));
        }
        fits
    }
}
