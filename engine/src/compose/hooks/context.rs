//! What a hook can see and do, in each mode.

use reglet_model::document::{Blocks, Inlines};
use reglet_model::galley::GalleySettings;
use reglet_model::{Length, Location, Skip, TextStyle};

use super::{Action, Hook, Hooks, Wrapper};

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

/// What hooks can do to the composer.
pub(crate) trait Host {
    fn hooks(&mut self) -> &mut Hooks;
    fn position(&self) -> Position;
    fn penalties(&self) -> GalleySettings;
    fn previous_lines(&self) -> usize;
    fn indent(&self) -> Option<f64>;
    fn perform(&mut self, action: &Action);
    fn wrap(&mut self, wrapper: &Wrapper, fill: &mut dyn FnMut(&mut dyn Host));
}

/// The context of a hook between paragraphs.
pub struct Vertical<'a>(pub(super) &'a mut dyn Host);

impl Vertical<'_> {
    /// Where the hook is running.
    pub fn position(&self) -> Position {
        self.0.position()
    }

    /// Changes the galley, to the end of the enclosing block.
    pub fn set(&mut self, settings: &GalleySettings) {
        Hooks::act(self.0, Action::Set(Box::new(settings.clone())));
    }

    /// Every page-breaking penalty and penalty array in force. Setting them again restores them.
    pub fn penalties(&self) -> GalleySettings {
        self.0.penalties()
    }

    /// The number of lines in the latest paragraph, with its displays. Asking breaks that paragraph now,
    /// and it keeps that number of lines on the page.
    pub fn previous_lines(&self) -> usize {
        self.0.previous_lines()
    }

    /// Adds to the space before the next material.
    pub fn space(&mut self, space: impl Into<Skip>) {
        Hooks::act(self.0, Action::Space(Box::new(space.into())));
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
pub struct After<'a>(pub(super) Vertical<'a>);

impl After<'_> {
    /// Adds blocks. The code that adds them does not run for their paragraphs.
    pub fn push(&mut self, blocks: impl Into<Blocks>) {
        Hooks::act(self.0.0, Action::Blocks(blocks.into()));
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
pub struct Horizontal<'a>(pub(super) &'a mut dyn Host);

impl Horizontal<'_> {
    /// Where the hook is running.
    pub fn position(&self) -> Position {
        self.0.position()
    }

    /// Adds running text.
    pub fn push(&mut self, inlines: impl Into<Inlines>) {
        Hooks::act(self.0, Action::Inlines(inlines.into()));
    }

    /// Sets blocks in the outer margin beside this line, and reads them after this text: LaTeX's `\marginpar`.
    /// The code that adds them does not run for their paragraphs.
    pub fn margin_note(&mut self, blocks: impl Into<Blocks>) {
        Hooks::act(self.0, Action::MarginNote(blocks.into()));
    }

    /// Changes the galley for this paragraph alone.
    pub fn set(&mut self, settings: &GalleySettings) {
        Hooks::act(self.0, Action::Set(Box::new(settings.clone())));
    }

    /// Changes the font or colour, to the end of the paragraph or of the closure that this is called in.
    pub fn font(&mut self, font: &TextStyle) {
        Hooks::act(self.0, Action::Font(Box::new(font.clone())));
    }

    /// The width in points of the paragraph's indent box, if it has one, even when that is omitted.
    pub fn indent(&self) -> Option<f64> {
        self.0.indent()
    }

    /// In [`Hook::Begin`]: gives the paragraph an indent box of this width.
    pub fn set_indent(&mut self, width: Length) {
        Hooks::act(self.0, Action::Indent(Some(width)));
    }

    /// In [`Hook::Begin`]: leaves the indent box out.
    pub fn omit_indent(&mut self) {
        Hooks::act(self.0, Action::Indent(None));
    }

    /// Puts what `fill` adds in a structure element. A name that is neither standard nor in the style's role map
    /// is mapped to `Span`; a type that cannot hold running text is an error.
    pub fn element(&mut self, name: &str, fill: impl FnOnce(&mut Horizontal)) {
        self.wrap(Wrapper::Element(name.into()), fill);
    }

    /// Hides what `fill` adds from screen readers.
    pub fn artifact(&mut self, fill: impl FnOnce(&mut Horizontal)) {
        self.wrap(Wrapper::Artifact, fill);
    }

    /// Sets what `fill` adds so that it ends here and takes no room: TeX's `\llap`.
    pub fn lap_before(&mut self, fill: impl FnOnce(&mut Horizontal)) {
        self.wrap(Wrapper::LapBefore, fill);
    }

    /// Sets what `fill` adds so that it starts here and takes no room: TeX's `\rlap`.
    pub fn lap_after(&mut self, fill: impl FnOnce(&mut Horizontal)) {
        self.wrap(Wrapper::LapAfter, fill);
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
        self.0.hooks().record(Action::Wrap(wrapper.clone()));
        self.0.wrap(&wrapper, &mut |host| {
            if let Some(fill) = fill.take() {
                fill(&mut Horizontal(host));
            }
        });
        self.0.hooks().record(Action::End);
    }
}
