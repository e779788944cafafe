//! The galley's running values: those that last to the end of a group.

use std::sync::Arc;

use reglet_model::galley::{GalleySettings, Shape, ShapeScope};
use reglet_model::length::{Glue, Sp, Units};
use reglet_model::template::{CrCommand, ParaKeys};
use reglet_model::{Length, Skip};

use super::Penalties;
use crate::linebreak;

/// The most that letters are widened or narrowed, in thousandths.
const MAX_EXPANSION: u8 = 20;

/// The most lines that a shape may give by their number alone, which bounds its memory.
pub(super) const MAX_COUNTED_LINES: usize = 1000;

/// A left and a right indent for each line. The last pair repeats.
pub type Indents = Vec<(Sp, Sp)>;

/// A penalty and a space that replace those of a block at one of its edges.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edge {
    pub penalty: Option<i32>,
    pub space: Option<Glue>,
}

#[derive(Clone, Debug, Default)]
pub struct Params {
    pub left_margin: Sp,
    pub right_margin: Sp,
    pub shape: Option<Arc<Indents>>,
    /// In right-to-left text its left skip is at the right, where lines start.
    pub breaking: linebreak::Params,
    pub begin_skip: Glue,
    pub indent: Sp,
    pub fixed_word_spaces: bool,
    pub hyphen_minimums: (Option<u8>, Option<u8>),
    pub binop_penalty: i32,
    pub relation_penalty: i32,
    pub runt_penalty: i32,
    pub linebreak_badness: i32,
    pub linebreak_fuzz: Sp,
    pub parbreak_badness: i32,
    pub parbreak_fuzz: Sp,
    pub protrusion: bool,
    pub expansion: u8,
    pub penalties: Penalties,
    pub pre_display_penalty: i32,
    pub post_display_penalty: i32,
    pub interpar_penalty: i32,
    pub interpar_vspace: Glue,
    /// Where a display begins: inside a paragraph, and at the start of one.
    pub display_begin: [Edge; 2],
    /// Where a display ends: inside a paragraph, and at the end of one.
    pub display_end: [Edge; 2],
    pub cr_command: CrCommand,
    pub class: Arc<str>,
}

fn put<T: Clone>(value: &mut T, setting: &Option<T>) {
    if let Some(setting) = setting {
        value.clone_from(setting);
    }
}

pub(super) fn indents(shape: &Shape, units: Units) -> Indents {
    let indent = |side: &[Length], line: usize| side.get(line).map_or(0, |indent| indent.resolve(units));
    let lines = 0..shape.left.len().max(shape.right.len());
    let altered = lines.map(|line| (indent(&shape.left, line), indent(&shape.right, line)));
    let unaltered = usize::from(shape.unaltered_lines).min(MAX_COUNTED_LINES);
    let resumed = (shape.resume && shape.scope != ShapeScope::FixedLines).then_some((0, 0));
    std::iter::repeat_n((0, 0), unaltered).chain(altered).chain(resumed).collect()
}

impl Params {
    pub(super) fn set(&mut self, to: &GalleySettings, units: Units) {
        let length = |length: Option<Length>| length.map(|length| length.resolve(units));
        let glue = |skip: Option<Skip>| skip.map(|skip| skip.resolve(units));
        self.left_margin =
            length(to.left_margin).unwrap_or(self.left_margin) + length(to.add_left_margin).unwrap_or(0);
        self.right_margin =
            length(to.right_margin).unwrap_or(self.right_margin) + length(to.add_right_margin).unwrap_or(0);
        if let Some(shape) = to.shape.as_ref().filter(|shape| shape.scope == ShapeScope::MultiPar) {
            self.shape = Some(Arc::new(indents(shape, units)));
        }
        put(&mut self.interpar_penalty, &to.interpar_penalty);
        put(&mut self.interpar_vspace, &glue(to.interpar_vspace));
        put(&mut self.breaking.left_skip, &glue(to.line_left_skip));
        put(&mut self.breaking.right_skip, &glue(to.line_right_skip));
        put(&mut self.begin_skip, &glue(to.par_begin_skip));
        put(&mut self.breaking.par_fill_skip, &glue(to.par_end_skip));
        put(&mut self.indent, &length(to.par_indent));
        put(&mut self.fixed_word_spaces, &to.fixed_word_spaces);
        put(&mut self.breaking.emergency_stretch, &length(to.emergency_stretch));
        put(&mut self.linebreak_fuzz, &length(to.linebreak_fuzz));
        put(&mut self.parbreak_fuzz, &length(to.parbreak_fuzz));
        self.set_line_breaking(to);
        self.set_page_breaking(to);
        let edges = [
            (to.display_begin_penalty, to.display_begin_vspace),
            (to.display_begin_par_penalty, to.display_begin_par_vspace),
            (to.display_end_penalty, to.display_end_vspace),
            (to.display_end_par_penalty, to.display_end_par_vspace),
        ];
        for (edge, (penalty, space)) in self.display_begin.iter_mut().chain(&mut self.display_end).zip(edges)
        {
            *edge = Edge { penalty: penalty.or(edge.penalty), space: glue(space).or(edge.space) };
        }
    }

    fn set_line_breaking(&mut self, to: &GalleySettings) {
        let breaking = &mut self.breaking;
        put(&mut breaking.last_line_fit, &to.last_line_fit);
        put(&mut breaking.pretolerance, &to.pretolerance);
        put(&mut breaking.tolerance, &to.tolerance);
        put(&mut breaking.line_penalty, &to.line_penalty);
        put(&mut breaking.hyphen_penalty, &to.hyphen_penalty);
        put(&mut breaking.ex_hyphen_penalty, &to.ex_hyphen_penalty);
        put(&mut breaking.adj_demerits, &to.mismatch_demerits);
        put(&mut breaking.double_hyphen_demerits, &to.double_hyphen_demerits);
        put(&mut breaking.final_hyphen_demerits, &to.final_hyphen_demerits);
        put(&mut self.binop_penalty, &to.binop_penalty);
        put(&mut self.relation_penalty, &to.relation_penalty);
        put(&mut self.runt_penalty, &to.runt_penalty);
        put(&mut self.linebreak_badness, &to.linebreak_badness);
        put(&mut self.protrusion, &to.protrusion);
        put(&mut self.expansion, &to.expansion.map(|expansion| expansion.min(MAX_EXPANSION)));
        self.hyphen_minimums =
            (to.hyphen_left.or(self.hyphen_minimums.0), to.hyphen_right.or(self.hyphen_minimums.1));
    }

    fn set_page_breaking(&mut self, to: &GalleySettings) {
        let penalties = &mut self.penalties;
        put(&mut penalties.interline, &to.interline_penalty);
        put(&mut penalties.interlines, &to.interline_penalties);
        put(&mut penalties.club, &to.club_penalties);
        put(&mut penalties.widow, &to.widow_penalties);
        put(&mut penalties.display_club, &to.display_club_penalties);
        put(&mut penalties.display_widow, &to.display_widow_penalties);
        put(&mut penalties.broken, &to.broken_penalty);
        put(&mut self.pre_display_penalty, &to.pre_display_penalty);
        put(&mut self.post_display_penalty, &to.post_display_penalty);
        put(&mut self.parbreak_badness, &to.parbreak_badness);
    }

    /// Applies an instance of the para template, with that template's defaults.
    pub fn set_para(&mut self, keys: &ParaKeys, units: Units) {
        let glue = |skip: Option<Skip>| skip.unwrap_or_default().resolve(units);
        put(&mut self.indent, &keys.indent_width.map(|indent| indent.resolve(units)));
        self.begin_skip = glue(keys.start_skip);
        self.breaking.left_skip = glue(keys.left_skip);
        self.breaking.right_skip = glue(keys.right_skip);
        self.breaking.par_fill_skip = glue(keys.end_skip.or(Some(Skip::FIL)));
        self.breaking.final_hyphen_demerits = keys.final_hyphen_demerits.unwrap_or(5000);
        self.fixed_word_spaces = keys.fixed_word_spaces.unwrap_or(false);
        self.cr_command = keys.cr_cmd.unwrap_or_default();
        self.class = keys.para_class.as_deref().unwrap_or("justify").into();
    }

    /// Adds to the margins on the sides where lines start and end.
    pub fn add_margins(&mut self, start: Sp, end: Sp, is_rtl: bool) {
        self.left_margin += if is_rtl { end } else { start };
        self.right_margin += if is_rtl { start } else { end };
    }

    /// The penalty arrays and their kin, as settings that would restore them.
    pub fn penalty_settings(&self) -> GalleySettings {
        let penalties = self.penalties.clone();
        GalleySettings::default()
            .interline_penalty(penalties.interline)
            .interline_penalties(penalties.interlines)
            .club_penalties(penalties.club)
            .widow_penalties(penalties.widow)
            .display_club_penalties(penalties.display_club)
            .display_widow_penalties(penalties.display_widow)
            .broken_penalty(penalties.broken)
            .pre_display_penalty(self.pre_display_penalty)
            .post_display_penalty(self.post_display_penalty)
            .interpar_penalty(self.interpar_penalty)
    }

    /// Whether lines are stretched to both margins.
    pub fn is_justified(&self) -> bool {
        self.breaking.left_skip.stretch == 0 && self.breaking.right_skip.stretch == 0
    }
}
