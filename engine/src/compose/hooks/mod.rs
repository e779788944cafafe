//! Paragraph hooks: code that runs where each paragraph and environment starts and ends.

mod chain;
mod context;
mod script;

use std::cell::Cell;
use std::collections::BTreeMap;

use chain::Chain;
pub(crate) use context::Host;
pub use context::{After, Horizontal, Position, Vertical};
use script::Script;
pub(crate) use script::{Action, Wrapper};

/// The places at which hooks run. For each paragraph the order is `Before`, `Begin`, the indent,
/// `GalleyBegin`, the text, `GalleyEnd`, `End`, `After`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Hook {
    /// `para/before`: between paragraphs, before any element of this one is open.
    Before,
    /// `para/begin`: inside the `text` element, before the indent.
    Begin,
    /// The galley's begin hook, TeX's `\everypar`: after the indent. It does not run in notes, cells or minipages.
    GalleyBegin,
    /// The galley's end hook: before the last glue is dropped. It does not run in notes, cells or minipages.
    GalleyEnd,
    /// `para/end`: after the last glue is dropped, inside the `text` element. Runs in reverse order.
    End,
    /// `para/after`: after the `text` element is closed. Runs in reverse order.
    After,
    /// `env/NAME/begin`: inside the environment of this name, before its content.
    EnvironmentBegin(String),
    /// `env/NAME/end`: inside the environment of this name, after its content. Runs in reverse order.
    EnvironmentEnd(String),
    /// As `Begin`, in the paragraph of a heading: before its number.
    HeadingBegin,
    /// As `End`, in the paragraph of a heading. Runs in reverse order.
    HeadingEnd,
    /// As `Begin`, in the paragraph of a caption: before its label.
    CaptionBegin,
    /// As `End`, in the paragraph of a caption. Runs in reverse order.
    CaptionEnd,
}

impl Hook {
    fn is_reversed(&self) -> bool {
        matches!(
            self,
            Self::End | Self::After | Self::EnvironmentEnd(_) | Self::HeadingEnd | Self::CaptionEnd
        )
    }
}

/// A rule for the order of two labels that contradicts the rules before it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{first}` cannot run before `{second}`: other rules put it after")]
pub struct OrderError {
    first: String,
    second: String,
}

/// The hooks of one build.
///
/// Each hook gets a context that offers only what is legal in its mode: text cannot be added between
/// paragraphs, and no paragraph can be ended from inside. Elements are opened around a closure, so the
/// tree stays balanced. State that hooks share goes in an `Rc`.
#[derive(Default)]
pub struct Hooks {
    chains: BTreeMap<Hook, Chain>,
    is_stopped: bool,
    /// The code that is running, or that added the note being set. It does not run for the paragraphs inside.
    pub(crate) running: Vec<(Hook, usize)>,
    script: Script,
    /// A hook has asked for a number of lines, which the script does not have yet.
    has_counted: Cell<bool>,
}

impl Hooks {
    /// No hooks.
    pub fn new() -> Self {
        Self::default()
    }

    fn chain(&mut self, hook: Hook) -> &mut Chain {
        self.chains.entry(hook).or_insert_with_key(|hook| Chain::new(hook.is_reversed()))
    }

    fn add(&mut self, hook: Hook, label: &str, code: impl FnMut(&mut dyn Host) + 'static) -> &mut Self {
        self.chain(hook).add(label, Box::new(code));
        self
    }

    fn once(&mut self, hook: Hook, code: impl FnOnce(&mut dyn Host) + 'static) {
        self.chain(hook).next.push(Box::new(code));
    }

    /// Adds code to [`Hook::Before`].
    pub fn before(&mut self, label: &str, mut code: impl FnMut(&mut Vertical) + 'static) -> &mut Self {
        self.add(Hook::Before, label, move |host| code(&mut Vertical(host)))
    }

    /// Adds code to [`Hook::Begin`].
    pub fn begin(&mut self, label: &str, mut code: impl FnMut(&mut Horizontal) + 'static) -> &mut Self {
        self.add(Hook::Begin, label, move |host| code(&mut Horizontal(host)))
    }

    /// Adds code to [`Hook::GalleyBegin`].
    pub fn galley_begin(
        &mut self,
        label: &str,
        mut code: impl FnMut(&mut Horizontal) + 'static,
    ) -> &mut Self {
        self.add(Hook::GalleyBegin, label, move |host| code(&mut Horizontal(host)))
    }

    /// Adds code to [`Hook::GalleyEnd`].
    pub fn galley_end(&mut self, label: &str, mut code: impl FnMut(&mut Horizontal) + 'static) -> &mut Self {
        self.add(Hook::GalleyEnd, label, move |host| code(&mut Horizontal(host)))
    }

    /// Adds code to [`Hook::End`].
    pub fn end(&mut self, label: &str, mut code: impl FnMut(&mut Horizontal) + 'static) -> &mut Self {
        self.add(Hook::End, label, move |host| code(&mut Horizontal(host)))
    }

    /// Adds code to [`Hook::After`].
    pub fn after(&mut self, label: &str, mut code: impl FnMut(&mut After) + 'static) -> &mut Self {
        self.add(Hook::After, label, move |host| code(&mut After(Vertical(host))))
    }

    /// Adds code to [`Hook::EnvironmentBegin`].
    pub fn environment_begin(
        &mut self,
        name: &str,
        label: &str,
        mut code: impl FnMut(&mut Vertical) + 'static,
    ) -> &mut Self {
        self.add(Hook::EnvironmentBegin(name.into()), label, move |host| code(&mut Vertical(host)))
    }

    /// Adds code to [`Hook::EnvironmentEnd`].
    pub fn environment_end(
        &mut self,
        name: &str,
        label: &str,
        mut code: impl FnMut(&mut Vertical) + 'static,
    ) -> &mut Self {
        self.add(Hook::EnvironmentEnd(name.into()), label, move |host| code(&mut Vertical(host)))
    }

    /// Adds code to [`Hook::HeadingBegin`].
    pub fn heading_begin(
        &mut self,
        label: &str,
        mut code: impl FnMut(&mut Horizontal) + 'static,
    ) -> &mut Self {
        self.add(Hook::HeadingBegin, label, move |host| code(&mut Horizontal(host)))
    }

    /// Adds code to [`Hook::HeadingEnd`].
    pub fn heading_end(&mut self, label: &str, mut code: impl FnMut(&mut Horizontal) + 'static) -> &mut Self {
        self.add(Hook::HeadingEnd, label, move |host| code(&mut Horizontal(host)))
    }

    /// Adds code to [`Hook::CaptionBegin`].
    pub fn caption_begin(
        &mut self,
        label: &str,
        mut code: impl FnMut(&mut Horizontal) + 'static,
    ) -> &mut Self {
        self.add(Hook::CaptionBegin, label, move |host| code(&mut Horizontal(host)))
    }

    /// Adds code to [`Hook::CaptionEnd`].
    pub fn caption_end(&mut self, label: &str, mut code: impl FnMut(&mut Horizontal) + 'static) -> &mut Self {
        self.add(Hook::CaptionEnd, label, move |host| code(&mut Horizontal(host)))
    }

    /// Makes the code labelled `first` run before that labelled `second`.
    pub fn order(&mut self, hook: Hook, first: &str, second: &str) -> Result<&mut Self, OrderError> {
        match self.chain(hook).add_rule(first, second) {
            true => Ok(self),
            false => Err(OrderError { first: first.into(), second: second.into() }),
        }
    }

    /// Removes the code with this label, and says whether there was any.
    pub fn remove(&mut self, hook: &Hook, label: &str) -> bool {
        self.chains.get_mut(hook).is_some_and(|chain| chain.remove(label))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.chains.is_empty() || self.is_stopped
    }

    /// Hooks that add paragraphs without end would go on branching at every level above the limit.
    pub(crate) fn stop(&mut self) {
        self.is_stopped = true;
    }

    /// From now on a hook does what it did in the pass before, and its code is not run again.
    pub(crate) fn replayed(mut self) -> Self {
        self.script.rewind();
        self
    }

    pub(crate) fn note_count(&self) {
        self.has_counted.set(true);
    }

    fn record(&mut self, action: Action) {
        self.script.record(action);
    }

    fn act(host: &mut dyn Host, action: Action) {
        if host.hooks().has_counted.take() {
            Self::act(host, Action::KeepLines);
        }
        host.hooks().record(action.clone());
        host.perform(&action);
    }

    pub(crate) fn run(host: &mut dyn Host, hook: &Hook) {
        if host.hooks().script.is_replayed() {
            return Self::replay(host);
        }
        Self::run_code(host, hook);
        Self::act(host, Action::End);
    }

    fn replay(host: &mut dyn Host) {
        while let Some(action) = host.hooks().script.next() {
            match &action {
                Action::Wrap(wrapper) => host.wrap(wrapper, &mut |host| Self::replay(host)),
                _ => host.perform(&action),
            }
        }
    }

    /// Runs a hook's labelled code, and then what was added for its next use alone.
    fn run_code(host: &mut dyn Host, hook: &Hook) {
        let count = host.hooks().chains.get(hook).map_or(0, Chain::len);
        for place in 0..count {
            let id = (hook.clone(), place);
            if host.hooks().running.contains(&id) {
                continue;
            }
            let Some(mut code) = host.hooks().chain(hook.clone()).code_at(place).take() else { continue };
            host.hooks().running.push(id);
            code(host);
            host.hooks().running.pop();
            *host.hooks().chain(hook.clone()).code_at(place) = Some(code);
        }
        let next = host.hooks().chains.get_mut(hook).map(|chain| std::mem::take(&mut chain.next));
        for code in next.unwrap_or_default() {
            code(host);
        }
    }
}

impl std::fmt::Debug for Hooks {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_map().entries(self.chains.iter().map(|(hook, chain)| (hook, chain.labels()))).finish()
    }
}
