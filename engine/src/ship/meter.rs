//! Pays for what pages repeat: their slots, running heads and table heads.

use reglet_model::Diagnostic;
use reglet_style::numbering::fill;

use super::Pages;
use crate::frame::Content;
use crate::record::SlotPlace;
use crate::record::weight::{self, PIECE};

/// An empty page, in the unit of the limit `generated-text`.
const PAGE: usize = 32;

fn of_content(content: &Content, is_repeat: bool) -> usize {
    let mut sum = 0;
    content.visit(0, 0, &mut |leaf, _, _| {
        sum += match leaf {
            Content::Repeat(head) => of_content(head, true),
            Content::Continued(rows, ..) => weight::of_table(rows),
            Content::Line(line) if is_repeat => {
                let objects = line.paragraph.runs_in(line.start, line.end).iter();
                let of_run =
                    |run: &crate::record::Run| 1 + run.object.as_deref().map_or(0, weight::of_object);
                PIECE / 4 + (line.end - line.start) as usize + objects.map(of_run).sum::<usize>()
            }
            _ => usize::from(is_repeat),
        }
    });
    sum
}

impl Pages<'_> {
    pub(crate) fn pay(&self) -> Result<(), Diagnostic> {
        let slots: Vec<usize> =
            self.composed.slots.iter().map(|slot| weight::of_nodes(&slot.nodes)).collect();
        for (index, sheet) in self.sheets.iter().enumerate() {
            let repeats = sheet.items.iter().map(|item| of_content(&item.content, false));
            let own = self.slots_of(index).map(|(number, _)| slots[number]);
            let running =
                [SlotPlace::Header, SlotPlace::Footer].map(|place| self.running_bytes(index, place));
            let cost = PAGE + repeats.chain(own).chain(running).sum::<usize>();
            let at = &self.composed.masters[sheet.master].location;
            self.composed.text_allowance.spend(cost as u64).map_err(|limit| limit.at(at))?;
        }
        Ok(())
    }

    fn running_bytes(&self, index: usize, place: SlotPlace) -> usize {
        let Some(keys) = self.running_keys(index, place) else { return 0 };
        let (values, mut bytes) = (self.values(index, place.leads()), 0);
        for template in [&keys.left, &keys.center, &keys.right] {
            bytes += template.len();
            fill(template, |name| {
                bytes += self.value(name, &values).map_or(0, |value| value.len());
                None
            });
        }
        bytes
    }
}
