//! Stretches of running text with an element, a language or a direction of their own.

use reglet_model::document::{Block, Direction};
use reglet_style::role::Role;

use super::Composer;
use crate::record::{Mark, Object};

/// What a stretch of running text can have of its own.
#[derive(Clone, Copy)]
pub struct Phrase<'d> {
    pub id: Option<&'d str>,
    pub lang: Option<&'d str>,
    pub dir: Option<Direction>,
    /// What it stands for, if it is an abbreviation.
    pub expansion: Option<&'d str>,
}

impl<'d> Phrase<'d> {
    pub fn in_language(lang: Option<&'d str>) -> Self {
        Self { id: None, lang, dir: None, expansion: None }
    }
}

impl<'d> From<&'d Block> for Phrase<'d> {
    fn from(block: &'d Block) -> Self {
        Self { id: block.id.as_deref(), lang: block.lang.as_deref(), dir: block.dir, expansion: None }
    }
}

impl Composer<'_> {
    /// Sets a phrase, in a `Span` if it needs one.
    pub fn phrase(&mut self, phrase: Phrase, fill: impl FnOnce(&mut Self)) {
        if let Some(anchor) = phrase.id.filter(|_| !self.scope.is_echo).and_then(|id| self.define(id)) {
            self.line.mark(Mark::Anchor(anchor));
        }
        let (outer, leading) = (self.tree.language.clone(), self.look().leading);
        self.in_language(phrase.lang.filter(|&lang| *lang != *outer.tag), phrase.dir, |this| {
            let own = if this.is_rtl() { Direction::Rtl } else { Direction::Ltr };
            let turned = (outer.is_rtl != this.is_rtl()).then_some(own);
            this.element(|this| {
                if this.look().leading != leading {
                    this.restyle(|look| look.leading = leading);
                }
                if phrase.expansion.is_some() || outer != this.tree.language {
                    this.tree.open_standard(Role::Span);
                }
                if let Some(expansion) = phrase.expansion {
                    this.tree.attributes(this.tree.current()).expansion = Some(expansion.into());
                }
                this.isolated(phrase.dir.or(turned), fill);
            });
        });
    }

    /// Sets what `fill` adds in a `Lbl`.
    pub fn label(&mut self, fill: impl FnOnce(&mut Self)) {
        self.element(|this| {
            this.tree.open_standard(Role::Lbl);
            fill(this);
        });
    }

    /// Hides what `fill` adds from screen readers.
    pub fn artifact(&mut self, fill: impl FnOnce(&mut Self)) {
        self.scoped(|this| {
            (this.scope.is_artifact, this.scope.link) = (true, None);
            fill(this);
        });
    }

    /// For code and formulas, which keep their direction in any text.
    pub fn left_to_right(&mut self, fill: impl FnOnce(&mut Self)) {
        self.isolated(self.is_rtl().then_some(Direction::Ltr), fill);
    }

    fn isolated(&mut self, dir: Option<Direction>, fill: impl FnOnce(&mut Self)) {
        let Some(dir) = dir else { return fill(self) };
        self.unread(Object::Isolate(match dir {
            Direction::Ltr => '\u{2066}',
            Direction::Rtl => '\u{2067}',
            _ => '\u{2068}',
        }));
        fill(self);
        self.unread(Object::Isolate('\u{2069}'));
    }
}
