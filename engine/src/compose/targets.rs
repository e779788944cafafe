//! What links, references and the contents can reach.

use std::sync::Arc;

use reglet_model::document::Inlines;
use rustc_hash::FxHashMap;

use crate::ids::{AnchorId, NodeId};
use crate::navigation::{Anchor, Navigation};

/// The ids that Reglet makes start with a character that no document's can have.
pub const TOP: &str = "\0top";

/// What a reference to something prints.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Citation {
    pub number: Option<String>,
    /// The number with its name or its brackets.
    pub full: Option<String>,
    pub title: Option<String>,
    /// The language of its name and title.
    pub lang: Option<Arc<str>>,
    pub is_note: bool,
}

impl Citation {
    /// That of something with a name, such as a figure.
    pub fn named(name: &str, number: Option<&str>, title: Option<String>) -> Self {
        Self {
            number: number.map(String::from),
            full: number.map(|number| format!("{name}\u{a0}{number}").trim_start().into()),
            title,
            ..Self::default()
        }
    }

    /// That of something whose number says all, such as an item.
    pub fn numbered(number: &str) -> Self {
        Self { number: Some(number.into()), full: Some(number.into()), ..Self::default() }
    }
}

#[derive(Clone)]
pub struct Target {
    pub anchor: AnchorId,
    pub citation: Option<Arc<Citation>>,
    /// Whether this pass has come to it yet.
    is_defined: bool,
    /// Its citation in the survey, if the survey found it.
    surveyed: Option<Option<Arc<Citation>>>,
}

/// A heading, as the contents list it.
#[derive(Clone, PartialEq)]
pub struct Listed {
    pub level: u8,
    pub number: Option<String>,
    pub content: Inlines,
    pub lang: Arc<str>,
    pub anchor: AnchorId,
}

/// What a pass over the document knows of its targets.
#[derive(Clone, Copy, Default, PartialEq)]
enum Knowledge {
    /// Those that it has passed, and so far no others were asked for.
    #[default]
    SoFar,
    /// Too few, so this pass is only a survey.
    Lacking,
    /// All, from a survey.
    Complete,
}

#[derive(Default)]
pub struct Targets {
    pub navigation: Navigation,
    /// Whether the document has a contents block of its own.
    pub has_contents: bool,
    had_contents: bool,
    by_id: FxHashMap<String, Target>,
    /// The id that was defined last, unless it was a duplicate.
    last_defined: Option<String>,
    /// The headings of this pass, and of the survey before it.
    headings: Vec<Listed>,
    surveyed_headings: Vec<Listed>,
    knowledge: Knowledge,
}

impl Targets {
    pub fn for_survey() -> Self {
        Self { knowledge: Knowledge::Lacking, ..Self::default() }
    }

    /// Whether another pass will follow, so that costly work can be left out of this one.
    pub fn is_survey(&self) -> bool {
        self.knowledge == Knowledge::Lacking
    }

    pub fn into_navigation(self) -> Navigation {
        let own = self.by_id.into_iter().filter(|(id, target)| target.is_defined && !id.starts_with('\0'));
        Navigation { ids: own.map(|(id, target)| (id, target.anchor)).collect(), ..self.navigation }
    }

    /// What a survey has found, ready for the pass that counts.
    pub fn completed(mut self) -> Self {
        for target in self.by_id.values_mut() {
            (target.is_defined, target.surveyed) = (false, Some(target.citation.clone()));
        }
        Self {
            has_contents: self.has_contents,
            had_contents: self.has_contents,
            by_id: self.by_id,
            surveyed_headings: self.headings,
            knowledge: Knowledge::Complete,
            ..Self::default()
        }
    }

    /// Whether this pass has met targets or numbers that the survey did not, so that what came before may be wrong.
    pub fn has_outgrown_survey(&self) -> bool {
        let is_new = |(id, target): (&String, &Target)| {
            !id.starts_with('\0') && target.surveyed.as_ref() != Some(&target.citation)
        };
        self.has_contents != self.had_contents
            || self.headings != self.surveyed_headings
            || self.by_id.iter().any(is_new)
    }

    fn look_ahead(&mut self) {
        if self.knowledge == Knowledge::SoFar {
            self.knowledge = Knowledge::Lacking;
        }
    }

    /// Tries an id as it is written, and then as browsers and GitHub would.
    pub fn find(&mut self, id: &str) -> Option<Target> {
        if let Some(exact) = self.by_id.get(id) {
            return Some(exact.clone());
        }
        self.look_ahead();
        let decoded = percent_encoding::percent_decode_str(id).decode_utf8_lossy();
        let lower = decoded.trim_start_matches("user-content-").to_lowercase();
        let top = if matches!(lower.as_str(), "" | "top" | "readme") { TOP } else { &lower };
        [&*decoded, &lower, top].into_iter().find_map(|id| self.by_id.get(id)).cloned()
    }

    /// The anchor for an id, which may be used before it is defined.
    pub fn anchor(&mut self, id: &str) -> AnchorId {
        let fresh = Target {
            anchor: AnchorId(self.by_id.len() as u32),
            citation: None,
            is_defined: false,
            surveyed: None,
        };
        let anchor = self.by_id.entry(id.into()).or_insert(fresh).anchor;
        self.navigation.anchors.resize(self.by_id.len(), Anchor::default());
        anchor
    }

    /// Defines an id at a node of the tree, unless it is defined already.
    pub fn define(&mut self, id: &str, node: NodeId, citation: Option<Arc<Citation>>) -> Option<AnchorId> {
        let anchor = self.anchor(id);
        self.last_defined = None;
        let target = self.by_id.get_mut(id).filter(|target| !target.is_defined)?;
        (target.is_defined, target.citation) = (true, citation);
        self.last_defined = Some(id.into());
        self.point(anchor, node);
        Some(anchor)
    }

    /// Makes an anchor lead to this node of the tree.
    pub fn point(&mut self, anchor: AnchorId, node: NodeId) {
        self.navigation.anchors[anchor.0 as usize].node = node.0;
    }

    /// Says what references to `id` print, if that id has just been defined.
    pub fn describe(&mut self, id: Option<&str>, citation: Citation) {
        if let Some(id) = id.filter(|&id| self.last_defined.as_deref() == Some(id))
            && let Some(target) = self.by_id.get_mut(id)
        {
            target.citation = Some(Arc::new(citation));
        }
    }

    pub fn list(&mut self, heading: Listed) {
        self.headings.push(heading);
    }

    /// All the headings of the document down to a level; in a survey, none.
    pub fn headings(&mut self, deepest: u8) -> Vec<Listed> {
        self.look_ahead();
        self.surveyed_headings.iter().filter(|heading| heading.level <= deepest).cloned().collect()
    }
}
