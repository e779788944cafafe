//! A paragraph that displayed formulas interrupt. As in TeX it is one paragraph: its hooks run once, and its
//! shape goes on.

use reglet_model::galley::GalleySettings;

use super::Composer;
use super::paragraph::Interruption;
use crate::compose::hooks::{Action, Hook};
use crate::record::Part;

impl Composer<'_> {
    /// Sets a displayed formula as a part of its paragraph, in the element that is open.
    pub fn formula_paragraph(&mut self, fill: impl FnOnce(&mut Self)) {
        let before = self.paragraph.interruption.take();
        self.galley.pending.omit_indent = true;
        self.galley.carry_shape(before.as_ref().and_then(|it| it.shape.clone()));
        let part = Part { is_formula: true, goes_on: before.is_some(), is_interrupted: false };
        let shape = self.set_paragraph(&Default::default(), part, fill);
        self.paragraph.interruption = Some(Interruption { shape, ..before.unwrap_or_default() });
    }

    /// Sets a part of a paragraph under settings of its own, which last through the parts after it.
    pub fn with_lasting(&mut self, settings: Option<&GalleySettings>, part: impl FnOnce(&mut Self)) {
        let earlier = self.paragraph.interruption.as_ref().map_or(0, |it| it.lasting.len());
        self.resume_settings();
        self.set_galley(settings);
        part(self);
        if let (Some(settings), Some(it)) = (settings, &mut self.paragraph.interruption) {
            it.lasting.insert(earlier.min(it.lasting.len()), Action::Set(settings.clone().into()));
        }
    }

    /// Sets again, in the group of a later part, what the paragraph and its begin hooks have set.
    pub fn resume_settings(&mut self) {
        let lasting = self.paragraph.interruption.as_ref().map(|it| it.lasting.clone());
        for action in lasting.unwrap_or_default() {
            match action {
                Action::Set(settings) => self.set_running(&settings),
                Action::Font(font) => self.set_font(&*font),
                _ => {}
            }
        }
    }

    pub fn is_interrupted(&self) -> bool {
        self.paragraph.interruption.is_some()
    }

    /// Whether the next text goes on with a paragraph whose begin hooks have run.
    pub(super) fn owes_hooks(&self) -> bool {
        self.paragraph.interruption.as_ref().is_some_and(|it| it.owes_hooks)
    }

    /// Ends a paragraph whose last part is a formula. What its end hooks add gets a line of its own.
    pub fn end_interrupted(&mut self) {
        if !self.owes_hooks() || !self.has_hooks() {
            if self.paragraph.interruption.take().is_some() {
                self.run_deferred();
            }
            return;
        }
        let unused = self.tree.checkpoint();
        self.element(|this| {
            this.resume_settings();
            this.paragraph.interruption = None;
            this.scope.paragraph = Some(this.tree.depth());
            this.open_text();
            this.run_end_hooks(&this.text_hooks());
            let added = std::mem::take(&mut this.line);
            if added.is_blank() {
                return this.tree.go_back(unused);
            }
            this.go_on();
            this.bare_paragraph(|this| this.line.append(added));
        });
        self.run_deferred();
        self.run_hook(&Hook::After);
    }
}
