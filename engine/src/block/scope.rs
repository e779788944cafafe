//! What is in force at a place in the document, and is put back when its group ends.

use std::sync::Arc;

use reglet_model::document::{Align, Direction};
use reglet_model::galley::GalleySettings;
use reglet_model::length::{Glue, Sp, Units};
use reglet_model::{Color, Length, Skip, TextStyle, locale};

use super::Composer;
use super::targets::Label;
use crate::galley::{Galley, Node, Params};
use crate::layout::Layouter;
use crate::navigation::LinkId;
use crate::structure::{Depth, Language};
use crate::text::{Format, Look};

#[derive(Clone)]
pub(super) struct Scope {
    pub format: Arc<Format>,
    /// The paragraphs take their direction from their first letter.
    pub has_auto_direction: bool,
    pub link: Option<LinkId>,
    /// Text is hidden from screen readers.
    pub is_artifact: bool,
    /// Links, notes and anchors are left out, as in a heading's copy in the contents.
    pub is_echo: bool,
    pub quotes: usize,
    /// The colour behind the text.
    pub backdrop: Color,
    /// The depth outside the paragraph's own elements, if it is a kind that blocks can interrupt.
    pub paragraph: Option<Depth>,

    pub environment: Arc<str>,
    pub block_level: u32,
    pub inner_levels: Vec<(String, u32)>,
    pub galley_level: u32,
    pub columns: u8,
    /// What `100%` is, if not the measure.
    pub percent_of: Option<Sp>,
    pub is_flattened: bool,
    pub is_in_tight_list: bool,
    pub is_in_table: bool,
    /// Headings here open sections.
    pub is_top_level: bool,
    /// What a reference to an anchor here prints.
    pub label: Option<Arc<Label>>,
}

impl Scope {
    pub fn new(format: Arc<Format>, columns: u8) -> Self {
        Self {
            format,
            has_auto_direction: false,
            link: None,
            is_artifact: false,
            is_echo: false,
            quotes: 0,
            backdrop: Color::WHITE,
            paragraph: None,
            environment: "document".into(),
            block_level: 0,
            inner_levels: Vec::new(),
            galley_level: 0,
            columns,
            percent_of: None,
            is_flattened: false,
            is_in_tight_list: false,
            is_in_table: false,
            is_top_level: true,
            label: None,
        }
    }
}

/// What [`Composer::enter_language`] changed.
pub(super) struct OuterLanguage(Language, Arc<Format>, bool);

impl<'a> Composer<'a, '_> {
    pub(super) fn look(&self) -> &Look {
        &self.scope.format.look
    }

    pub(super) fn is_rtl(&self) -> bool {
        self.tree.language.is_rtl
    }

    pub(super) fn units(&self) -> Units {
        Units {
            em: self.look().size,
            line: self.look().line(),
            measure: self.scope.percent_of.unwrap_or(self.galley.measure()),
        }
    }

    pub(super) fn length(&self, length: impl Into<Option<Length>>) -> Sp {
        length.into().unwrap_or_default().resolve(self.units())
    }

    pub(super) fn glue(&self, skip: impl Into<Option<Skip>>) -> Glue {
        skip.into().unwrap_or_default().resolve(self.units())
    }

    /// Measures material without reporting on it.
    pub(super) fn measurer(&self) -> Layouter<'_> {
        Layouter {
            fonts: self.setup.fonts,
            geometry: &self.geometry,
            workers: self.setup.workers,
            page_labels: &[],
            warnings: None,
        }
    }

    /// Runs `work` as a group: the scope and the galley's running values are put back after it.
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = Box::new((self.scope.clone(), self.galley.params.clone()));
        let result = work(self);
        (self.scope, self.galley.params) = *outer;
        result
    }

    /// Runs `work` as a group, and closes the elements that it opens.
    pub(super) fn element<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.tree.depth();
        let result = self.scoped(work);
        self.tree.close_to(depth);
        result
    }

    /// Fills an independent galley. Nothing that waits in the outer one reaches it.
    pub(super) fn level(
        &mut self,
        width: Sp,
        params: Arc<Params>,
        work: impl FnOnce(&mut Self),
    ) -> Vec<Node> {
        let galley = std::mem::replace(&mut self.galley, Galley::new(width, params));
        let outer = Box::new((
            galley,
            self.unit.take(),
            self.ended.take(),
            std::mem::take(&mut self.line),
            self.run_in.take(),
            self.drop_cap.take(),
            self.indent,
            self.location.clone(),
        ));
        self.element(|this| {
            let scope = &mut this.scope;
            (scope.galley_level, scope.is_top_level) = (scope.galley_level + 1, false);
            (scope.is_flattened, scope.link, scope.paragraph) = (false, None, None);
            scope.is_in_tight_list = false;
            work(this);
            this.end_container();
        });
        let nodes = std::mem::take(&mut self.galley.nodes);
        (
            self.galley,
            self.unit,
            self.ended,
            self.line,
            self.run_in,
            self.drop_cap,
            self.indent,
            self.location,
        ) = *outer;
        nodes
    }

    pub(super) fn format_for(&mut self, look: Look) -> Arc<Format> {
        if let Some(known) = self.formats.get(&look) {
            return known.clone();
        }
        let format = Arc::new(Format::new(look.clone(), self.setup.fonts));
        for problem in format.stack.problems() {
            if !self.diagnostics.iter().any(|known| known.code == "font" && known.message == *problem) {
                self.warn("font", problem, "name another family, or give its folder with `--font-dir`");
            }
        }
        self.formats.insert(look, format.clone());
        format
    }

    pub(super) fn restyle(&mut self, change: impl FnOnce(&mut Look)) {
        let mut look = self.look().clone();
        change(&mut look);
        self.scope.format = self.format_for(look);
    }

    pub(super) fn set_font(&mut self, font: &TextStyle) {
        self.restyle(|look| look.set(font));
    }

    pub(super) fn set_galley(&mut self, settings: &GalleySettings) {
        self.galley.set(settings, self.units());
        if settings.hyphen_left.is_some() || settings.hyphen_right.is_some() {
            let minimums = self.galley.params.hyphen_minimums;
            self.restyle(|look| (look.request.hyphen_left, look.request.hyphen_right) = minimums);
        }
        if let Some(id) = &settings.whatsit_previous {
            self.anchor_previous(id);
        }
        if let Some(id) = &settings.whatsit_next {
            self.anchor_next(id);
        }
    }

    pub(super) fn set_para(&mut self, instance: &str) {
        let (keys, units) = (self.setup.style.para_instance(instance, None), self.units());
        self.galley.params_mut().set_para(&keys, units);
    }

    pub(super) fn set_align(&mut self, align: Align) {
        self.set_para(match (align, self.is_rtl()) {
            (Align::Center, _) => "center",
            (Align::Justify, _) => "justify",
            (Align::End, _) | (Align::Right, false) | (Align::Left, true) => "raggedleft",
            _ => "raggedright",
        });
    }

    /// Changes the language and the direction, if either is given.
    pub(super) fn enter_language(
        &mut self,
        lang: Option<&str>,
        dir: Option<Direction>,
    ) -> Option<OuterLanguage> {
        if lang.is_none() && dir.is_none() {
            return None;
        }
        let outer = OuterLanguage(
            self.tree.language.clone(),
            self.scope.format.clone(),
            self.scope.has_auto_direction,
        );
        if let Some(tag) = lang.filter(|lang| !lang.is_empty()).and_then(|lang| self.language_tag(lang)) {
            self.tree.language = Language { is_rtl: locale::is_rtl(&tag), tag: tag.as_str().into() };
            let tall = if self.scope.paragraph.is_none() { self.style.tall_line_height } else { 0.0 };
            let least = locale::least_leading(&tag, tall);
            self.restyle(|look| (look.request.lang, look.leading) = (tag, look.leading.max(least)));
        }
        self.scope.has_auto_direction = dir == Some(Direction::Auto);
        if let Some(dir) = dir.filter(|&dir| dir != Direction::Auto) {
            self.tree.language.is_rtl = dir == Direction::Rtl;
        }
        Some(outer)
    }

    pub(super) fn leave_language(&mut self, outer: Option<OuterLanguage>) {
        if let Some(OuterLanguage(language, format, has_auto_direction)) = outer {
            (self.tree.language, self.scope.format, self.scope.has_auto_direction) =
                (language, format, has_auto_direction);
        }
    }

    fn language_tag(&mut self, lang: &str) -> Option<String> {
        let tag = locale::normalize(lang);
        if tag.is_none() {
            self.warn(
                "bad-language",
                format!("`{lang}` is not a language tag, and is ignored"),
                "write a BCP 47 tag such as `en` or `de-CH`",
            );
        }
        tag
    }
}
