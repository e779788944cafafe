//! Paragraph hooks: code that runs where each paragraph and environment starts and ends.

use std::collections::BTreeMap;

use reglet_model::document::{Blocks, Inlines};
use reglet_model::galley::GalleySettings;
use reglet_model::{Length, Location, Skip, TextStyle};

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
}

/// A rule for the order of two labels that contradicts the rules before it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{first}` cannot run before `{second}`: other rules put it after")]
pub struct OrderError {
    first: String,
    second: String,
}

type Code = Box<dyn FnMut(&mut dyn Host)>;
type Once = Box<dyn FnOnce(&mut dyn Host)>;

#[derive(Default)]
struct Chain {
    /// Code is taken out while it runs, so that a paragraph inside it does not run it again.
    labelled: Vec<(String, Option<Code>)>,
    rules: Vec<(String, String)>,
    next: Vec<Once>,
}

impl Chain {
    /// The order of running: that of adding, or its reverse, changed no more than the rules need.
    fn order(&self, is_reversed: bool) -> Vec<usize> {
        let mut waiting: Vec<usize> = (0..self.labelled.len()).collect();
        if is_reversed {
            waiting.reverse();
        }
        let (label, mut order) = (|index: usize| &self.labelled[index].0, Vec::new());
        while !waiting.is_empty() {
            let is_free =
                |&index: &usize| !waiting.iter().any(|&other| self.precedes(label(other), label(index)));
            let free = waiting.iter().position(is_free).unwrap_or(0);
            order.push(waiting.remove(free));
        }
        order
    }

    fn precedes(&self, first: &str, second: &str) -> bool {
        self.rules
            .iter()
            .any(|(before, after)| before == first && (after == second || self.precedes(after, second)))
    }
}

/// The hooks of one build.
///
/// Each hook gets a context that offers only what is legal in its mode: text cannot be added between
/// paragraphs, and no paragraph can be ended from inside. Elements are opened around a closure, so the
/// tree stays balanced. State that hooks share goes in an `Rc`.
#[derive(Default)]
pub struct Hooks {
    chains: BTreeMap<Hook, Chain>,
}

impl Hooks {
    /// No hooks.
    pub fn new() -> Self {
        Self::default()
    }

    fn add(&mut self, hook: Hook, label: &str, code: impl FnMut(&mut dyn Host) + 'static) -> &mut Self {
        self.chains.entry(hook).or_default().labelled.push((label.into(), Some(Box::new(code))));
        self
    }

    fn once(&mut self, hook: Hook, code: impl FnOnce(&mut dyn Host) + 'static) {
        self.chains.entry(hook).or_default().next.push(Box::new(code));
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

    /// Makes the code labelled `first` run before that labelled `second`.
    pub fn order(&mut self, hook: Hook, first: &str, second: &str) -> Result<&mut Self, OrderError> {
        let chain = self.chains.entry(hook).or_default();
        if first == second || chain.precedes(second, first) {
            return Err(OrderError { first: first.into(), second: second.into() });
        }
        chain.rules.push((first.into(), second.into()));
        Ok(self)
    }

    /// Removes the code with this label, and says whether there was any.
    pub fn remove(&mut self, hook: &Hook, label: &str) -> bool {
        self.chains
            .get_mut(hook)
            .is_some_and(|chain| chain.labelled.extract_if(.., |(own, _)| own == label).count() > 0)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.chains.is_empty()
    }

    /// Runs a hook's labelled code, and then what was added for its next use alone.
    pub(crate) fn run(host: &mut dyn Host, hook: &Hook) {
        let is_reversed = matches!(hook, Hook::End | Hook::After | Hook::EnvironmentEnd(_));
        let Some(order) = host.hooks().chains.get(hook).map(|chain| chain.order(is_reversed)) else { return };
        for index in order {
            let mut code = host.hooks().chains.get_mut(hook).and_then(|chain| chain.labelled[index].1.take());
            if let Some(run) = &mut code {
                run(host);
                host.hooks().chains.entry(hook.clone()).or_default().labelled[index].1 = code;
            }
        }
        let next = host.hooks().chains.get_mut(hook).map(|chain| std::mem::take(&mut chain.next));
        next.into_iter().flatten().for_each(|code| code(host));
    }
}

impl std::fmt::Debug for Hooks {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let labels =
            |chain: &Chain| chain.labelled.iter().map(|(label, _)| label.clone()).collect::<Vec<_>>();
        f.debug_map().entries(self.chains.iter().map(|(hook, chain)| (hook, labels(chain)))).finish()
    }
}

/// Where a hook is running. Lengths are in points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Position {
    /// The name of the innermost environment, or `document`.
    pub environment: String,
    /// The block level: how many environments that increase it are open.
    pub block_level: u32,
    /// The galley level: 0 in the main text, and one more in each note, cell, float and minipage.
    pub galley_level: u32,
    /// The place of the block in the input.
    pub location: Location,
    /// The width of the galley.
    pub galley_width: f64,
    /// The left margin, from the galley's edge.
    pub left_margin: f64,
    /// The right margin, from the galley's edge.
    pub right_margin: f64,
    /// The width of a line between the margins.
    pub text_width: f64,
}

/// Material that a hook adds to a line around a closure.
pub(crate) enum Wrapper<'a> {
    Element(&'a str),
    Artifact,
    Lap { before: bool },
}

/// What hooks can do to the composer.
pub(crate) trait Host {
    fn hooks(&mut self) -> &mut Hooks;
    fn position(&self) -> Position;
    fn set_galley(&mut self, settings: &GalleySettings);
    fn penalties(&self) -> GalleySettings;
    fn previous_lines(&self) -> usize;
    fn add_space(&mut self, space: Skip);
    fn add_blocks(&mut self, blocks: &Blocks);
    fn add_inlines(&mut self, inlines: &Inlines);
    fn wrap(&mut self, wrapper: Wrapper, fill: &mut dyn FnMut(&mut dyn Host));
    fn set_font(&mut self, font: &TextStyle);
    fn indent(&self) -> Option<f64>;
    fn set_indent(&mut self, indent: Option<Length>);
}

/// The context of a hook between paragraphs.
pub struct Vertical<'a>(&'a mut dyn Host);

impl Vertical<'_> {
    /// Where the hook is running.
    pub fn position(&self) -> Position {
        self.0.position()
    }

    /// Changes the galley, to the end of the enclosing block.
    pub fn set(&mut self, settings: &GalleySettings) {
        self.0.set_galley(settings);
    }

    /// Every page-breaking penalty and penalty array in force. Setting them again restores them.
    pub fn penalties(&self) -> GalleySettings {
        self.0.penalties()
    }

    /// The number of lines in the latest paragraph, with its displays. Asking breaks that paragraph now.
    pub fn previous_lines(&self) -> usize {
        self.0.previous_lines()
    }

    /// Adds to the space before the next material.
    pub fn space(&mut self, space: impl Into<Skip>) {
        self.0.add_space(space.into());
    }

    /// Runs code once, at the next [`Hook::Before`].
    pub fn next_before(&mut self, code: impl FnOnce(&mut Vertical) + 'static) {
        self.0.hooks().once(Hook::Before, move |host| code(&mut Vertical(host)));
    }

    /// Runs code once, at the next [`Hook::Begin`].
    pub fn next_begin(&mut self, code: impl FnOnce(&mut Horizontal) + 'static) {
        self.0.hooks().once(Hook::Begin, move |host| code(&mut Horizontal(host)));
    }

    /// Runs code once, at the next [`Hook::End`].
    pub fn next_end(&mut self, code: impl FnOnce(&mut Horizontal) + 'static) {
        self.0.hooks().once(Hook::End, move |host| code(&mut Horizontal(host)));
    }

    /// Runs code once, at the end of the next [`Hook::After`]: the galley's after hook.
    pub fn next_after(&mut self, code: impl FnOnce(&mut After) + 'static) {
        self.0.hooks().once(Hook::After, move |host| code(&mut After(Vertical(host))));
    }
}

/// The context of [`Hook::After`], the one hook that may start paragraphs.
pub struct After<'a>(Vertical<'a>);

impl After<'_> {
    /// Adds blocks. The code that adds them does not run for their paragraphs.
    pub fn push(&mut self, blocks: impl Into<Blocks>) {
        self.0.0.add_blocks(&blocks.into());
    }
}

impl<'a> std::ops::Deref for After<'a> {
    type Target = Vertical<'a>;

    fn deref(&self) -> &Vertical<'a> {
        &self.0
    }
}

impl std::ops::DerefMut for After<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// The context of a hook inside a paragraph.
pub struct Horizontal<'a>(&'a mut dyn Host);

impl Horizontal<'_> {
    /// Where the hook is running.
    pub fn position(&self) -> Position {
        self.0.position()
    }

    /// Adds running text.
    pub fn push(&mut self, inlines: impl Into<Inlines>) {
        self.0.add_inlines(&inlines.into());
    }

    /// Changes the galley for this paragraph alone.
    pub fn set(&mut self, settings: &GalleySettings) {
        self.0.set_galley(settings);
    }

    /// Changes the font or colour, to the end of the paragraph or of the closure that this is called in.
    pub fn font(&mut self, font: &TextStyle) {
        self.0.set_font(font);
    }

    /// The width in points of the paragraph's indent box, if it has one, even when that is omitted.
    pub fn indent(&self) -> Option<f64> {
        self.0.indent()
    }

    /// In [`Hook::Begin`]: gives the paragraph an indent box of this width.
    pub fn set_indent(&mut self, width: Length) {
        self.0.set_indent(Some(width));
    }

    /// In [`Hook::Begin`]: leaves the indent box out.
    pub fn omit_indent(&mut self) {
        self.0.set_indent(None);
    }

    /// Puts what `fill` adds in a structure element. A name that is neither standard nor in the style's role map
    /// is mapped to `Span`; a type that cannot hold running text is an error.
    pub fn element(&mut self, name: &str, fill: impl FnOnce(&mut Horizontal)) {
        self.wrap(Wrapper::Element(name), fill);
    }

    /// Hides what `fill` adds from screen readers.
    pub fn artifact(&mut self, fill: impl FnOnce(&mut Horizontal)) {
        self.wrap(Wrapper::Artifact, fill);
    }

    /// Sets what `fill` adds so that it ends here and takes no room: TeX's `\llap`.
    pub fn lap_before(&mut self, fill: impl FnOnce(&mut Horizontal)) {
        self.wrap(Wrapper::Lap { before: true }, fill);
    }

    /// Sets what `fill` adds so that it starts here and takes no room: TeX's `\rlap`.
    pub fn lap_after(&mut self, fill: impl FnOnce(&mut Horizontal)) {
        self.wrap(Wrapper::Lap { before: false }, fill);
    }

    /// Runs code once, at the next [`Hook::End`].
    pub fn next_end(&mut self, code: impl FnOnce(&mut Horizontal) + 'static) {
        Vertical(self.0).next_end(code);
    }

    /// Runs code once, at the end of the next [`Hook::After`].
    pub fn next_after(&mut self, code: impl FnOnce(&mut After) + 'static) {
        Vertical(self.0).next_after(code);
    }

    fn wrap(&mut self, wrapper: Wrapper, fill: impl FnOnce(&mut Horizontal)) {
        let mut fill = Some(fill);
        self.0
            .wrap(wrapper, &mut |host| fill.take().into_iter().for_each(|fill| fill(&mut Horizontal(host))));
    }
}
