//! Notes, which wait until the `text` element that calls them has been closed.

use std::mem::{replace, take};

use reglet_model::length::Sp;

use super::{Composer, Scope};
use crate::record::Node;

impl Composer<'_> {
    /// Later fills a level of this width in the font of notes, and hands its list to `keep`.
    pub fn defer_note(
        &mut self,
        width: Sp,
        fill: impl FnOnce(&mut Composer) + 'static,
        keep: impl FnOnce(&mut Composer, Vec<Node>) + 'static,
    ) {
        let (language, location, added_levels) =
            (self.tree.language.clone(), self.location.clone(), self.added_levels);
        let running = self.hooks.running.clone();
        self.deferred.push(Box::new(move |this| {
            let outer = (
                replace(&mut this.tree.language, language),
                replace(&mut this.location, location),
                replace(&mut this.added_levels, added_levels),
                replace(&mut this.hooks.running, running),
            );
            let nodes = this.level(width, this.main_params(), |this| {
                this.enter_note();
                fill(this);
            });
            keep(this, nodes);
            (this.tree.language, this.location, this.added_levels, this.hooks.running) = outer;
        }));
    }

    /// A note looks the same wherever it is called.
    fn enter_note(&mut self) {
        self.scope = Scope {
            galley_level: self.scope.galley_level,
            is_top_level: false,
            is_in_blocks: true,
            is_in_note: true,
            ..Scope::new(self.main_format().clone(), self.scope.columns)
        };
        let (font, lang) = (&self.style.footnote.font, self.tree.language.tag.to_string());
        self.restyle(|look| {
            look.set(font);
            look.request.lang = lang;
        });
    }

    pub fn run_deferred(&mut self) {
        for work in take(&mut self.deferred) {
            work(self);
        }
    }

    /// Runs `work` apart from the notes of the text around it.
    pub fn holding_deferred<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let held = take(&mut self.deferred);
        let result = work(self);
        self.deferred = held;
        result
    }
}
