//! Optional content: what the file hides when it is opened is left out (ISO 32000-2, 8.11).

use lopdf::{Object, ObjectId};
use rustc_hash::FxHashSet;

use super::source::Source;

/// The groups that one membership dictionary is asked about.
const MAX_MEMBERS: usize = 64;

#[derive(Default)]
pub struct Layers {
    are_off_by_default: bool,
    exceptions: FxHashSet<ObjectId>,
}

impl Layers {
    pub fn new(source: &Source) -> Self {
        let properties = source.catalog().and_then(|catalog| source.dict(catalog, "OCProperties"));
        let Some(setting) = properties.and_then(|it| source.dict(it, "D")) else { return Self::default() };
        let are_off_by_default = source.name(setting, "BaseState") == Some("OFF");
        let others = source.array(setting, if are_off_by_default { "ON" } else { "OFF" });
        Self {
            are_off_by_default,
            exceptions: others.iter().filter_map(|it| it.as_reference().ok()).collect(),
        }
    }

    /// Whether content that belongs to this group or membership dictionary is hidden.
    pub fn hides(&self, source: &Source, owner: Option<&Object>) -> bool {
        let is_off = |group: &Object| {
            group.as_reference().is_ok_and(|id| self.exceptions.contains(&id) != self.are_off_by_default)
        };
        let Some((owner, dict)) = owner.and_then(|it| Some((it, source.dictionary(it)?))) else {
            return false;
        };
        if source.name(dict, "Type") != Some("OCMD") {
            return is_off(owner);
        }
        let groups = source.one_or_more(dict, "OCGs");
        let mut states = groups.iter().take(MAX_MEMBERS).map(is_off);
        !groups.is_empty()
            && match source.name(dict, "P") {
                Some("AllOn") => states.any(|off| off),
                Some("AnyOff") => states.all(|off| !off),
                Some("AllOff") => states.any(|off| !off),
                _ => states.all(|off| off),
            }
    }
}
