//! What hooks do to the composer.

use reglet_model::document::{Blocks, Inlines};
use reglet_model::galley::GalleySettings;
use reglet_model::length::{PT, Sp};
use reglet_model::{Length, Skip, TextStyle};

use super::Composer;
use crate::compose::hooks::{Hooks, Host, Position, Wrapper};
use crate::nesting::Nesting;
use crate::role::Role;

fn points(length: Sp) -> f64 {
    length as f64 / PT as f64
}

impl Composer<'_> {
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
            location: self.location.clone(),
            galley_width: points(self.galley.width),
            left_margin: points(self.galley.params.margins.left),
            right_margin: points(self.galley.params.margins.right),
            text_width: points(self.galley.measure()),
        }
    }

    fn set_galley(&mut self, settings: &GalleySettings) {
        Composer::set_galley(self, settings);
    }

    fn penalties(&self) -> GalleySettings {
        self.galley.penalty_settings()
    }

    fn previous_lines(&self) -> usize {
        let galley = &self.galley;
        self.measurer.count_lines(&galley.nodes, galley.paragraph_start.min(galley.nodes.len()), galley.width)
    }

    fn add_space(&mut self, space: Skip) {
        let space = self.glue(space);
        self.galley.pending.extra_space += space;
    }

    fn add_blocks(&mut self, blocks: &Blocks) {
        self.add_nested(Nesting::of_blocks(blocks), |this| this.blocks(blocks));
    }

    fn add_inlines(&mut self, inlines: &Inlines) {
        self.add_nested(Nesting::of_inlines(inlines), |this| this.inlines(inlines));
    }

    fn wrap(&mut self, wrapper: Wrapper, fill: &mut dyn FnMut(&mut dyn Host)) {
        match wrapper {
            Wrapper::Element(name)
                if name.is_empty() || self.tree.tags.role_of(name).is_some_and(|role| !role.is_phrase()) =>
            {
                let message = format!("a hook opens `{name}`, which cannot stand inside a line of text");
                self.fail(
                    "invalid-tag",
                    message,
                    "use Span, Em, Strong, Quote, Code or Lbl, or a name that is mapped to one",
                );
            }
            Wrapper::Element(name) => self.element(|this| {
                this.tree.open(name, Role::Span);
                fill(this);
            }),
            Wrapper::Artifact => self.artifact(|this| fill(this)),
            Wrapper::Lap { before } => {
                let (list, wants_space) = (self.collect(|this| fill(this)), self.line.wants_space);
                let mut boxed = self.line_box(list);
                (boxed.width, boxed.shift) = (0, if before { -boxed.natural } else { 0 });
                self.push_box(boxed);
                self.line.wants_space = wants_space;
            }
        }
    }

    fn set_font(&mut self, font: &TextStyle) {
        Composer::set_font(self, font);
    }

    fn indent(&self) -> Option<f64> {
        self.paragraph.indent.width.map(points)
    }

    fn set_indent(&mut self, indent: Option<Length>) {
        self.paragraph.indent.is_omitted = indent.is_none();
        self.paragraph.indent.width = indent.map(|width| self.length(width)).or(self.paragraph.indent.width);
    }
}
