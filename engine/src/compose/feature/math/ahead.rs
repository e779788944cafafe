//! Reads and sets the formulas of the next blocks on all threads.
//!
//! That guesses that the macros, the font and the language stay as they are. Each guess is checked when its
//! formula's turn comes, and what it got wrong is done again, so the result is the same without this.

use std::sync::Arc;

use reglet_math::{Formula, Macros, Speech};
use reglet_model::document::Math;
use rustc_hash::FxHashMap;

use super::setting::{SetFormula, own_font};
use crate::compose::kernel::Composer;
use crate::look::Format;

const WORTHWHILE: usize = 24;
const MOST_FORMULAS: usize = 1000;
/// A larger formula waits for its turn, where the limits of the whole document hold.
const MOST_NODES: u64 = 400;

/// A formula, and what has been made of it beforehand.
pub struct Prepared {
    pub formula: Formula,
    pub speech: Option<Speech>,
    pub mathml: Option<String>,
    pub setting: Option<(Arc<Format>, SetFormula)>,
}

impl From<Formula> for Prepared {
    fn from(formula: Formula) -> Self {
        Self { formula, speech: None, mathml: None, setting: None }
    }
}

#[derive(Default)]
struct Ready {
    macros: Macros,
    lang: Arc<str>,
    /// By their TeX: the inline formulas, and the displayed ones.
    formulas: [FxHashMap<String, Vec<Prepared>>; 2],
}

/// Each formula comes with whether it is displayed.
pub fn prepare(composer: &mut Composer, formulas: &[(&Math, bool)]) {
    let setup = composer.setup;
    if formulas.len() < WORTHWHILE || !setup.workers.are_several() || composer.targets.is_survey() {
        return;
    }
    let Some(font) = own_font(composer) else { return };
    let macros = composer.with_state(|macros: &mut Macros| macros.snapshot());
    let (mut limits, lang, format) =
        (setup.limits.clone(), composer.tree.language.tag.clone(), &composer.scope.format);
    (limits.math_nodes, limits.math_expansion) = (limits.math_nodes.min(MOST_NODES), 0);
    let is_spoken = !setup.is_pdf_2 || composer.style.math.alt;
    let formulas = &formulas[..formulas.len().min(MOST_FORMULAS)];
    let prepared = setup.workers.map(formulas, WORTHWHILE, |&(math, is_display)| {
        let (tex, mut own) = (math.tex.as_ref()?, macros.snapshot());
        let formula = Formula::from_tex_with(tex, is_display, &limits, &mut own)
            .ok()
            .filter(|_| own.is_same(&macros))?;
        let setting = Some(SetFormula::new(&formula, &font, &format.look, setup.fonts));
        let setting = setting.filter(|it| it.extra_glyphs(&formula) == 0).map(|it| (format.clone(), it));
        let (speech, mathml) = (is_spoken.then(|| formula.speech(&lang)), Some(formula.mathml()));
        Some((tex.clone(), is_display, Prepared { formula, speech, mathml, setting }))
    });
    let mut ready = Ready { macros, lang, ..Ready::default() };
    for (tex, is_display, prepared) in prepared.into_iter().flatten() {
        ready.formulas[usize::from(is_display)].entry(tex).or_default().push(prepared);
    }
    composer.with_state(|state: &mut Ready| *state = ready);
}

pub fn take(composer: &mut Composer, math: &Math, is_display: bool) -> Option<Prepared> {
    let (macros, lang) =
        (composer.with_state(|it: &mut Macros| it.snapshot()), composer.tree.language.tag.clone());
    composer.with_state(|ready: &mut Ready| {
        let prepared = ready.formulas[usize::from(is_display)].get_mut(math.tex.as_ref()?)?.pop()?;
        let speech = prepared.speech.filter(|_| ready.lang == lang);
        ready.macros.is_same(&macros).then_some(Prepared { speech, ..prepared })
    })
}
