//! Page masters, fields and style settings.

use std::collections::BTreeMap;

use reglet_model::document::{Fields, Master, Slot, StyleSettings};

use super::{Json, Node, Reader};

const SLOTS: [&str; 4] = ["header", "footer", "background", "foreground"];

impl Reader<'_> {
    fn object<T>(
        &mut self,
        node: &Node,
        mut read: impl FnMut(&mut Self, &Node) -> Option<T>,
    ) -> BTreeMap<String, T> {
        if !matches!(node.json, Json::Object(_) | Json::Null) {
            self.mismatch(node, "an object");
        }
        self.check_repeats(node);
        node.fields().filter_map(|(name, value)| Some((name.into(), read(self, &value)?))).collect()
    }

    pub(super) fn masters(&mut self, node: &Node) -> BTreeMap<String, Master> {
        self.object(node, |reader, node| {
            let mut master: Master = reader.fields(node, &SLOTS)?;
            [master.header, master.footer, master.background, master.foreground] =
                SLOTS.map(|place| reader.slot(&node.key(place)));
            Some(master)
        })
    }

    fn slot(&mut self, node: &Node) -> Option<Slot> {
        if node.is_null() {
            return None;
        }
        let mut slot: Slot = self.fields(node, &["body"])?;
        (slot.body, slot.location) = (self.blocks(&node.key("body")), node.location(self.file));
        Some(slot)
    }

    pub(super) fn field_values(&mut self, node: &Node) -> Fields {
        self.object(node, |reader, value| {
            if value.json.as_str().is_none() {
                reader.mismatch(value, "a string");
            }
            value.json.as_str().map(String::from)
        })
    }

    pub(super) fn style_settings(&mut self, node: &Node) -> StyleSettings {
        StyleSettings(self.object(node, |_, value| Some(value.json.to_value())).into_iter().collect())
    }
}
