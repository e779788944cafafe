//! The fences of page design: `page-break`, `page-marks`, `page-master` and `page-slot`.

use reglet_model::document::{Block, Group, Master, PageBreak, Slot};
use serde::Deserialize;

use super::Reader;
use crate::attributes::Attributes;
use crate::build::{Common, Container, SlotKey};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Place {
    place: SlotKey,
}

impl Reader<'_> {
    /// Reads a fence that holds nothing, and says whether it was one of these.
    pub(super) fn page_setting(
        &mut self,
        name: &str,
        attributes: &mut Attributes,
        common: &mut Common,
    ) -> bool {
        match name {
            "page-break" => {
                let page_break: PageBreak = self.keys(attributes, &[]);
                self.builder.block(page_break, std::mem::take(common));
            }
            "page-marks" => {
                let mut block = Block::from(Group::default());
                block.marks = Some(Box::new(attributes.pairs.iter().cloned().collect()));
                self.builder.block(block, std::mem::take(common));
            }
            "page-master" => {
                let name = attributes.take("name").unwrap_or_else(|| "default".into());
                let keys: Master = self.keys(attributes, &[]);
                self.builder.document.masters.entry(name).or_default().overlay(&keys);
            }
            _ => return false,
        }
        true
    }

    pub(super) fn page_slot(&mut self, mut attributes: Attributes) -> Container {
        let master = attributes.take("master").unwrap_or_else(|| "default".into());
        let pairs = attributes.take("place").map(|place| ("place".into(), place)).into_iter().collect();
        let Place { place } = self.keys(&Attributes { pairs, ..Attributes::default() }, &[]);
        let mut slot: Slot = self.keys(&attributes, &[]);
        slot.location = self.builder.here.clone();
        Container::Slot(master, place, Box::new(slot))
    }
}
