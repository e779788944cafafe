//! What hooks do to the composer.

use reglet_model::galley::GalleySettings;
use reglet_model::length::{PT, Sp};
use reglet_style::role::Role;

use super::Composer;
use crate::compose::hooks::{Action, Hook, Hooks, Host, Position, Wrapper};
use crate::nesting::Nesting;

fn points(length: Sp) -> f64 {
    length as f64 / PT as f64
}

impl Composer<'_> {
    pub(super) fn has_hooks(&self) -> bool {
        !self.hooks.is_empty()
    }

    pub fn run_hook(&mut self, hook: &Hook) {
        if self.has_hooks() {
            Hooks::run(self, hook);
        }
    }

    pub fn without_hooks(&mut self, work: impl FnOnce(&mut Self)) {
        let hooks = std::mem::take(&mut self.hooks);
        work(self);
        self.hooks = hooks;
    }

    /// Runs [`Hook::EnvironmentBegin`] or [`Hook::EnvironmentEnd`] for the innermost environment.
    pub fn run_environment_hook(&mut self, hook: fn(String) -> Hook) {
        if self.has_hooks() {
            self.run_hook(&hook(self.scope.environment.to_string()));
        }
    }

    /// The document's own depth was checked before the build. What hooks add may hold more that they add.
    fn add_nested(&mut self, nesting: Nesting, add: impl FnOnce(&mut Self)) {
        let (outer, limit) = (self.added_levels, self.setup.limits.nesting_depth);
        let total = Nesting { levels: outer + nesting.sequences as u64, ..nesting };
        if total.exceeds(limit) {
            self.hooks.stop();
            return self.refuse("nesting-depth", limit);
        }
        self.added_levels = total.levels;
        add(self);
        self.added_levels = outer;
    }

    fn open_for_hook(&mut self, name: &str) {
        if name.is_empty() || self.tree.tags.role_of(name).is_some_and(|role| !role.is_phrase()) {
            let message = format!("a hook opens `{name}`, which cannot stand inside a line of text");
            let help = "use Span, Em, Strong, Quote, Code or Lbl, or a name that is mapped to one";
            return self.fail("invalid-tag", message, help);
        }
        self.tree.open(name, Role::Span);
    }

    fn lap(&mut self, is_before: bool, fill: impl FnOnce(&mut Self)) {
        let (list, wants_space) = (self.collect(fill), self.line.wants_space);
        let mut boxed = self.line_box(list);
        (boxed.width, boxed.shift) = (0, if is_before { -boxed.natural } else { 0 });
        self.push_box(boxed);
        self.line.wants_space = wants_space;
    }
}

impl Host for Composer<'_> {
    fn hooks(&mut self) -> &mut Hooks {
        &mut self.hooks
    }

    fn position(&self) -> Position {
        Position {
            environment: self.scope.environment.to_string(),
            block_level: self.scope.block_level,
            galley_level: self.scope.galley_level,
            location: self.location.spelled_out(),
            galley_width: points(self.galley.width),
            left_margin: points(self.galley.params.margins.left),
            right_margin: points(self.galley.params.margins.right),
            text_width: points(self.galley.measure()),
        }
    }

    fn penalties(&self) -> GalleySettings {
        self.galley.penalty_settings()
    }

    fn previous_lines(&self) -> usize {
        self.hooks.note_count();
        let galley = &self.galley;
        self.measurer.count_lines(&galley.nodes, galley.paragraph_start.min(galley.nodes.len()), galley.width)
    }

    fn indent(&self) -> Option<f64> {
        self.paragraph.indent.width.map(points)
    }

    fn perform(&mut self, action: &Action) {
        match action {
            Action::Set(settings) => self.set_galley(&**settings),
            Action::Font(font) => self.set_font(&**font),
            Action::Space(space) => {
                let space = self.glue(**space);
                self.galley.pending.extra_space += space;
            }
            Action::Indent(width) => {
                self.paragraph.indent.is_omitted = width.is_none();
                self.paragraph.indent.width = width.map(|it| self.length(it)).or(self.paragraph.indent.width);
            }
            Action::Blocks(blocks) => self.add_nested(Nesting::of_blocks(blocks), |this| this.blocks(blocks)),
            Action::Inlines(text) => self.add_nested(Nesting::of_inlines(text), |this| this.inlines(text)),
            Action::MarginNote(blocks) => {
                self.add_nested(Nesting::of_blocks(blocks), |this| (this.walk.margin_note)(this, blocks))
            }
            Action::KeepLines => self.galley.keep_line_count(),
            Action::Wrap(_) | Action::End => {}
        }
        if let (Action::Set(_) | Action::Font(_), Some(lasting)) = (action, &mut self.paragraph.lasting) {
            lasting.push(action.clone());
        }
    }

    fn wrap(&mut self, wrapper: &Wrapper, fill: &mut dyn FnMut(&mut dyn Host)) {
        // What is set inside ends with the wrapper.
        let lasting = self.paragraph.lasting.take();
        match wrapper {
            Wrapper::Element(name) => self.element(|this| {
                this.open_for_hook(name);
                fill(this);
            }),
            Wrapper::Artifact => self.artifact(|this| fill(this)),
            Wrapper::LapBefore => self.lap(true, |this| fill(this)),
            Wrapper::LapAfter => self.lap(false, |this| fill(this)),
        }
        self.paragraph.lasting = lasting;
    }
}
