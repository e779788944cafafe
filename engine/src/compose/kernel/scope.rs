//! What is in force at a place in the document, and is put back when its group ends.

use std::sync::Arc;

use reglet_model::Diagnostic;
use reglet_model::document::{Align, Direction};
use reglet_model::galley::GalleySettings;
use reglet_model::length::{Glue, Sp, Units};
use reglet_model::template::ParaKeys;
use reglet_model::{Color, Length, Skip, TextStyle, locale};

use super::Composer;
use crate::compose::galley::MAX_COUNTED_LINES;
use crate::compose::targets::Citation;
use crate::ids::LinkId;
use crate::look::{Format, Look};
use crate::structure::{Depth, Language};

#[derive(Clone)]
pub struct Scope {
    pub format: Arc<Format>,
    /// The paragraphs take their direction from their first letter.
    pub has_auto_direction: bool,
    /// The link that text here is a part of.
    pub link: Option<LinkId>,
    /// Text is hidden from screen readers.
    pub is_artifact: bool,
    /// Links, notes and anchors are left out, as in a heading's copy in the contents.
    pub is_echo: bool,
    /// The number of quotations that are open.
    pub quotes: usize,
    /// The colour behind the text.
    pub backdrop: Color,
    /// A page's background or another box may lie behind it too.
    pub may_lie_on_paint: bool,
    /// The depth outside the paragraph's own elements, if it is a kind that blocks can interrupt.
    pub paragraph: Option<Depth>,

    /// The name of the innermost environment.
    pub environment: Arc<str>,
    /// The number of open environments that increase the level.
    pub block_level: u32,
    /// The value of each `inner-level-counter`.
    pub inner_levels: Vec<(String, u32)>,
    /// The list instance, with its level, that the innermost environment gives the lists in it.
    pub inner_list: Option<(Arc<str>, Option<u32>)>,
    /// 0 in the main text.
    pub galley_level: u32,
    pub columns: u8,
    /// What `100%` is, if not the measure.
    pub percent_of: Option<Sp>,
    /// Paragraphs get no `text-unit` of their own.
    pub is_flattened: bool,
    pub is_in_blocks: bool,
    pub is_in_tight_list: bool,
    pub is_in_table: bool,
    pub is_in_note: bool,
    /// Inside a box that is rotated.
    pub is_turned: bool,
    /// Names in braces are filled in, as in a slot.
    pub fills_fields: bool,
    /// Headings here open sections.
    pub is_top_level: bool,
    /// What a reference to an anchor here prints.
    pub citation: Option<Arc<Citation>>,
    /// The full number of the innermost numbered item.
    pub item_number: Option<Arc<str>>,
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
            may_lie_on_paint: false,
            item_number: None,
            paragraph: None,
            environment: "document".into(),
            block_level: 0,
            inner_levels: Vec::new(),
            galley_level: 0,
            columns,
            percent_of: None,
            is_flattened: false,
            is_in_blocks: false,
            is_in_tight_list: false,
            is_in_table: false,
            is_in_note: false,
            is_turned: false,
            fills_fields: false,
            inner_list: None,
            is_top_level: true,
            citation: None,
        }
    }

    pub(super) fn enter_level(&mut self) {
        self.galley_level += 1;
        (self.link, self.paragraph, self.inner_list) = (None, None, None);
        (self.is_top_level, self.is_flattened, self.is_in_tight_list) = (false, false, false);
    }
}

impl Composer<'_> {
    pub fn look(&self) -> &Look {
        &self.scope.format.look
    }

    pub fn is_rtl(&self) -> bool {
        self.tree.language.is_rtl
    }

    fn units(&self) -> Units {
        let measure = self.scope.percent_of.unwrap_or(self.galley.measure());
        Units { em: self.look().size, line: self.look().line(), measure }
    }

    pub fn length(&self, length: impl Into<Option<Length>>) -> Sp {
        length.into().unwrap_or_default().resolve(self.units())
    }

    /// A length whose percentage is of `whole`.
    pub fn length_of(&self, length: Length, whole: Sp) -> Sp {
        length.resolve(Units { measure: whole, ..self.units() })
    }

    pub fn glue(&self, skip: impl Into<Option<Skip>>) -> Glue {
        skip.into().unwrap_or_default().resolve(self.units())
    }

    /// The width of a word in the font in force.
    pub fn text_width(&self, text: &str) -> Sp {
        self.measurer.text_width(text, &self.scope.format)
    }

    /// Runs `work` as a group: the scope and the galley's running values are put back after it.
    pub fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = Box::new((self.scope.clone(), self.galley.params.clone()));
        let result = work(self);
        // A section outlasts the group that opens it.
        let columns = self.scope.columns;
        (self.scope, self.galley.params) = *outer;
        self.scope.columns = columns;
        result
    }

    /// Runs `work` as a group, and closes the elements that it opens.
    pub fn element<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.tree.depth();
        let result = self.scoped(work);
        self.tree.close_to(depth);
        result
    }

    pub fn format_for(&mut self, look: Look) -> Arc<Format> {
        if let Some(known) = self.formats.get(&look) {
            return known.clone();
        }
        let most = self.setup.limits.fonts;
        if self.requests.insert(look.request.clone()) && self.requests.len() as u64 > most {
            self.refuse("fonts", most);
        }
        if self.is_halted() || !self.spend_text(look.request.families.len() + look.request.features.len()) {
            return self.scope.format.clone();
        }
        let format = Arc::new(Format::new(look.clone(), self.setup.fonts));
        for problem in format.stack.problems() {
            self.report_once(Diagnostic::warning(
                "font",
                &self.location,
                problem,
                "name another family, or give its folder with `--font-dir`",
            ));
        }
        if let Some(language) = format.stack.missing_patterns().filter(|_| look.hyphenate) {
            let message = format!(
                "this build has no hyphenation patterns for `{language}`, so its words are not hyphenated"
            );
            self.report_once(Diagnostic::warning(
                "missing-patterns",
                &self.location,
                message,
                "give them with `--patterns`, or set `hyphenate = false`",
            ));
        }
        self.formats.insert(look, format.clone());
        format
    }

    pub fn restyle(&mut self, change: impl FnOnce(&mut Look)) {
        let mut look = self.look().clone();
        change(&mut look);
        self.scope.format = self.format_for(look);
    }

    pub fn set_font<'f>(&mut self, font: impl Into<Option<&'f TextStyle>>) {
        if let Some(font) = font.into() {
            self.restyle(|look| look.set(font));
        }
    }

    pub fn set_galley<'s>(&mut self, settings: impl Into<Option<&'s GalleySettings>>) {
        let Some(settings) = settings.into() else { return };
        if settings.shape.as_ref().is_some_and(|it| usize::from(it.unaltered_lines) > MAX_COUNTED_LINES) {
            let message =
                format!("a shape leaves at most {MAX_COUNTED_LINES} lines unaltered, and starts after those");
            self.warn("shape", message, "set it in a later paragraph");
        }
        self.galley.set_once(settings, self.units());
        self.set_running(settings);
        if let Some(id) = &settings.whatsit_previous {
            self.anchor_previous(id);
        }
        if let Some(id) = &settings.whatsit_next {
            self.anchor_next(id);
        }
    }

    /// Applies the keys that last to the end of the group.
    pub(super) fn set_running(&mut self, settings: &GalleySettings) {
        self.galley.set_running(settings, self.units());
        if settings.hyphen_left.is_some() || settings.hyphen_right.is_some() {
            let (left, right) = (self.galley.params.hyphen_left, self.galley.params.hyphen_right);
            self.restyle(|look| (look.request.hyphen_left, look.request.hyphen_right) = (left, right));
        }
    }

    /// Applies the para instance of this name.
    pub fn set_para(&mut self, instance: &str) {
        self.set_para_keys(&self.setup.style.para_instance(instance, None));
    }

    pub fn set_para_keys(&mut self, keys: &ParaKeys) {
        self.galley.set_para(keys, self.units());
    }

    /// Changes only the keys that are given.
    pub fn amend_para(&mut self, keys: &ParaKeys) {
        self.galley.amend_para(keys, self.units());
    }

    pub fn set_align(&mut self, align: Align) {
        self.set_para(match (align, self.is_rtl()) {
            (Align::Center, _) => "center",
            (Align::Justify, _) => "justify",
            (Align::End, _) | (Align::Right, false) | (Align::Left, true) => "raggedleft",
            _ => "raggedright",
        });
    }

    /// How far the margins can grow, and still leave room for text.
    pub fn spare_width(&self) -> Sp {
        (self.galley.measure() - (8 * self.look().size).min(self.galley.width / 2)).max(0)
    }

    /// Adds to the margins, as far as there is width to spare. Returns what the start has got.
    pub fn indent_by(&mut self, start: Sp, end: Sp) -> Sp {
        let (spare, is_rtl) = (self.spare_width(), self.is_rtl());
        let end = end.min(spare - start.min(spare / 2));
        let start = start.min(spare - end);
        self.galley.params_mut().add_margins(start, end, is_rtl);
        start
    }

    /// Runs `work` in another language or direction, if either is given.
    pub fn in_language(&mut self, lang: Option<&str>, dir: Option<Direction>, work: impl FnOnce(&mut Self)) {
        if lang.is_none() && dir.is_none() {
            return work(self);
        }
        let outer = (self.tree.language.clone(), self.scope.format.clone(), self.scope.has_auto_direction);
        if let Some(lang) = lang.filter(|lang| !lang.is_empty()) {
            self.set_language(lang);
        }
        self.scope.has_auto_direction = dir == Some(Direction::Auto);
        if let Some(dir) = dir.filter(|&dir| dir != Direction::Auto) {
            self.tree.language.is_rtl = dir == Direction::Rtl;
        }
        work(self);
        (self.tree.language, self.scope.format, self.scope.has_auto_direction) = outer;
    }

    fn set_language(&mut self, lang: &str) {
        let Some(tag) = locale::normalize(lang) else {
            let message = format!("`{lang}` is not a language tag, and is ignored");
            return self.warn("bad-language", message, "write a BCP 47 tag such as `en` or `de-CH`");
        };
        self.tree.language = Language { is_rtl: locale::is_rtl(&tag), tag: tag.as_str().into() };
        let tall = if self.scope.paragraph.is_none() { self.style.tall_line_height } else { 0.0 };
        let least = locale::least_leading(&tag, tall);
        self.restyle(|look| (look.request.lang, look.leading) = (tag, look.leading.max(least)));
    }
}
