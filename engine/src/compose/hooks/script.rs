//! What hooks did in one pass over a document, so that a later pass can do it again without running their code.

use std::collections::VecDeque;

use reglet_model::document::{Blocks, Inlines};
use reglet_model::galley::GalleySettings;
use reglet_model::{Length, Skip, TextStyle};

/// A change that a hook makes to the document.
#[derive(Clone)]
pub(crate) enum Action {
    Set(Box<GalleySettings>),
    Font(Box<TextStyle>),
    Space(Box<Skip>),
    /// Gives the paragraph an indent box, or with `None` leaves it out.
    Indent(Option<Length>),
    Blocks(Blocks),
    Inlines(Inlines),
    MarginNote(Blocks),
    /// Holds the latest paragraph to the number of lines that the hook was told.
    KeepLines,
    /// Holds the actions up to the next [`Action::End`] at its level.
    Wrap(Wrapper),
    /// The run of a hook, or what a wrapper holds, ends here.
    End,
}

/// Material that a hook adds to a line around a closure.
#[derive(Clone)]
pub(crate) enum Wrapper {
    Element(String),
    Artifact,
    LapBefore,
    LapAfter,
}

/// Actions in the order in which they began. Those of hooks that ran inside added blocks follow the addition.
#[derive(Default)]
pub(crate) struct Script {
    actions: VecDeque<Action>,
    is_replayed: bool,
}

impl Script {
    pub fn is_replayed(&self) -> bool {
        self.is_replayed
    }

    pub fn rewind(&mut self) {
        self.is_replayed = true;
    }

    pub fn record(&mut self, action: Action) {
        self.actions.push_back(action);
    }

    /// The next action of the hook or the wrapper that is being replayed.
    pub fn next(&mut self) -> Option<Action> {
        self.actions.pop_front().filter(|action| !matches!(action, Action::End))
    }
}
