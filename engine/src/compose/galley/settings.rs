//! From the keys that documents, styles and hooks set to the galley's running values.

use std::sync::Arc;

use reglet_model::galley::{GalleySettings, Shape, ShapeScope};
use reglet_model::length::{Glue, Units};
use reglet_model::template::ParaKeys;
use reglet_model::{Length, Skip};

use super::Galley;
use crate::record::{GalleyParams, GapOverride, Indents, Sides};

/// The most that letters are widened or narrowed, in thousandths.
const MAX_EXPANSION: u8 = 20;

/// The most lines that a shape may give by their number alone, which bounds its memory.
pub const MAX_COUNTED_LINES: usize = 1000;

fn put<T: Clone>(value: &mut T, setting: &Option<T>) {
    if let Some(setting) = setting {
        value.clone_from(setting);
    }
}

pub(super) fn indents(shape: &Shape, units: Units) -> Indents {
    let indent = |side: &[Length], line: usize| side.get(line).map_or(0, |indent| indent.resolve(units));
    let lines = 0..shape.left.len().max(shape.right.len());
    let altered =
        lines.map(|line| Sides { left: indent(&shape.left, line), right: indent(&shape.right, line) });
    let unaltered = usize::from(shape.unaltered_lines).min(MAX_COUNTED_LINES);
    let resumed = (shape.resume && shape.scope != ShapeScope::FixedLines).then_some(Sides::NONE);
    std::iter::repeat_n(Sides::NONE, unaltered).chain(altered).chain(resumed).collect()
}

pub(super) fn apply(params: &mut GalleyParams, to: &GalleySettings, units: Units) {
    let length = |length: Option<Length>| length.map(|length| length.resolve(units));
    let glue = |skip: Option<Skip>| skip.map(|skip| skip.resolve(units));
    params.margins.left =
        length(to.left_margin).unwrap_or(params.margins.left) + length(to.add_left_margin).unwrap_or(0);
    params.margins.right =
        length(to.right_margin).unwrap_or(params.margins.right) + length(to.add_right_margin).unwrap_or(0);
    if let Some(shape) = to.shape.as_ref().filter(|shape| shape.scope == ShapeScope::MultiPar) {
        params.shape = Some(Arc::new(indents(shape, units)));
    }
    put(&mut params.interpar_penalty, &to.interpar_penalty);
    put(&mut params.interpar_vspace, &glue(to.interpar_vspace));
    put(&mut params.breaking.left_skip, &glue(to.line_left_skip));
    put(&mut params.breaking.right_skip, &glue(to.line_right_skip));
    put(&mut params.begin_skip, &glue(to.par_begin_skip));
    put(&mut params.breaking.par_fill_skip, &glue(to.par_end_skip));
    put(&mut params.indent, &length(to.par_indent));
    put(&mut params.fixed_word_spaces, &to.fixed_word_spaces);
    put(&mut params.breaking.emergency_stretch, &length(to.emergency_stretch));
    put(&mut params.linebreak_fuzz, &length(to.linebreak_fuzz));
    put(&mut params.page_tolerance.fuzz, &length(to.parbreak_fuzz));
    set_line_breaking(params, to);
    set_page_breaking(params, to);
    let replace = |own: &mut GapOverride, penalty: Option<i32>, space: Option<Skip>| {
        *own = GapOverride { penalty: penalty.or(own.penalty), space: glue(space).or(own.space) };
    };
    replace(&mut params.display_begin.within, to.display_begin_penalty, to.display_begin_vspace);
    replace(&mut params.display_begin.par, to.display_begin_par_penalty, to.display_begin_par_vspace);
    replace(&mut params.display_end.within, to.display_end_penalty, to.display_end_vspace);
    replace(&mut params.display_end.par, to.display_end_par_penalty, to.display_end_par_vspace);
}

fn set_line_breaking(params: &mut GalleyParams, to: &GalleySettings) {
    let breaking = &mut params.breaking;
    put(&mut breaking.last_line_fit, &to.last_line_fit);
    put(&mut breaking.pretolerance, &to.pretolerance);
    put(&mut breaking.tolerance, &to.tolerance);
    put(&mut breaking.line_penalty, &to.line_penalty);
    put(&mut breaking.hyphen_penalty, &to.hyphen_penalty);
    put(&mut breaking.ex_hyphen_penalty, &to.ex_hyphen_penalty);
    put(&mut breaking.adj_demerits, &to.mismatch_demerits);
    put(&mut breaking.double_hyphen_demerits, &to.double_hyphen_demerits);
    put(&mut breaking.final_hyphen_demerits, &to.final_hyphen_demerits);
    put(&mut params.binop_penalty, &to.binop_penalty);
    put(&mut params.relation_penalty, &to.relation_penalty);
    put(&mut params.runt_penalty, &to.runt_penalty);
    put(&mut params.linebreak_badness, &to.linebreak_badness);
    put(&mut params.protrusion, &to.protrusion);
    put(&mut params.expansion, &to.expansion.map(|expansion| expansion.min(MAX_EXPANSION)));
    params.hyphen_left = to.hyphen_left.or(params.hyphen_left);
    params.hyphen_right = to.hyphen_right.or(params.hyphen_right);
}

fn set_page_breaking(params: &mut GalleyParams, to: &GalleySettings) {
    let penalties = &mut params.penalties;
    put(&mut penalties.interline, &to.interline_penalty);
    put(&mut penalties.interlines, &to.interline_penalties);
    put(&mut penalties.club, &to.club_penalties);
    put(&mut penalties.widow, &to.widow_penalties);
    put(&mut penalties.display_club, &to.display_club_penalties);
    put(&mut penalties.display_widow, &to.display_widow_penalties);
    put(&mut penalties.broken, &to.broken_penalty);
    put(&mut params.pre_display_penalty, &to.pre_display_penalty);
    put(&mut params.post_display_penalty, &to.post_display_penalty);
    put(&mut params.page_tolerance.badness, &to.parbreak_badness);
}

impl Galley {
    /// Applies an instance of the para template, with that template's defaults.
    pub fn set_para(&mut self, keys: &ParaKeys, units: Units) {
        let params = self.params_mut();
        (params.begin_skip, params.breaking.par_fill_skip) = (Glue::default(), Glue::FIL);
        (params.breaking.left_skip, params.breaking.right_skip) = (Glue::default(), Glue::default());
        (params.breaking.final_hyphen_demerits, params.fixed_word_spaces) = (5000, false);
        (params.cr_command, params.class) = (Default::default(), "justify".into());
        self.amend_para(keys, units);
    }

    pub fn amend_para(&mut self, keys: &ParaKeys, units: Units) {
        let (params, glue) = (self.params_mut(), |skip: Option<Skip>| skip.map(|skip| skip.resolve(units)));
        put(&mut params.indent, &keys.indent_width.map(|indent| indent.resolve(units)));
        put(&mut params.begin_skip, &glue(keys.start_skip));
        put(&mut params.breaking.left_skip, &glue(keys.left_skip));
        put(&mut params.breaking.right_skip, &glue(keys.right_skip));
        put(&mut params.breaking.par_fill_skip, &glue(keys.end_skip));
        put(&mut params.breaking.final_hyphen_demerits, &keys.final_hyphen_demerits);
        put(&mut params.fixed_word_spaces, &keys.fixed_word_spaces);
        put(&mut params.cr_command, &keys.cr_cmd);
        put(&mut params.class, &keys.para_class.as_deref().map(Arc::from));
    }

    /// The penalty arrays and their kin, as settings that would restore them.
    pub fn penalty_settings(&self) -> GalleySettings {
        let penalties = self.params.penalties.clone();
        GalleySettings::default()
            .interline_penalty(penalties.interline)
            .interline_penalties(penalties.interlines)
            .club_penalties(penalties.club)
            .widow_penalties(penalties.widow)
            .display_club_penalties(penalties.display_club)
            .display_widow_penalties(penalties.display_widow)
            .broken_penalty(penalties.broken)
            .pre_display_penalty(self.params.pre_display_penalty)
            .post_display_penalty(self.params.post_display_penalty)
            .interpar_penalty(self.params.interpar_penalty)
    }
}
