//! Formulas: in the line, where they may break, and displayed.

mod ahead;
mod setting;

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use reglet_fonts::Font;
use reglet_math::{Break, Formula, Glyph, Layout, Macros, MathError, Tag};
use reglet_model::Diagnostic;
use reglet_model::document::{Align, Block, Math};
use reglet_model::length::Sp;
use reglet_style::keys::MathMl;
use reglet_style::role::Role;

use ahead::Prepared;
pub use ahead::prepare;
use setting::SetFormula;

use super::link;
use crate::compose::kernel::{Composer, DisplayGaps, Stance};
use crate::compose::targets::Citation;
use crate::compose::template::{hang_at_end, inline_code};
use crate::ids::NodeId;
use crate::linebreak::INFINITE_PENALTY;
use crate::look::missing_glyph;
use crate::record::{Label, MathPiece, Object};
use crate::structure::MathMlSource;

/// The UTF-16 units that fit in a string, which in PDF/A-2 and old viewers has at most 32,767 bytes.
const LONGEST_ATTRIBUTE: usize = 16_000;

pub fn inline(composer: &mut Composer, math: &Math) {
    match parse(composer, math, false) {
        Some(it) if it.formula.is_empty() || composer.targets.is_survey() => {}
        Some(mut prepared) => composer.element(|composer| {
            open_formula(composer, &mut prepared, math, "inline");
            set_formula(composer, prepared);
        }),
        None => inline_code(composer, source(math)),
    }
}

pub fn display(composer: &mut Composer, math: &Math, block: &Block) {
    let (skip, mut params) = (composer.glue(composer.style.math.skip), composer.galley.params.clone());
    composer.scoped(|composer| {
        composer.resume_settings();
        params = composer.galley.params.clone();
    });
    let mut gaps = DisplayGaps::even(skip, params.post_display_penalty);
    gaps.begin.within.penalty = params.pre_display_penalty;
    gaps.begin.par.penalty = params.pre_display_penalty.min(200);
    let mut formula = parse(composer, math, true);
    if formula.as_ref().is_some_and(|it| it.formula.is_empty()) {
        return;
    }
    let numbers = formula
        .as_mut()
        .map(|formula| number_rows(composer, formula, math, block.id.as_deref()))
        .unwrap_or_default();
    composer.display(Stance { continues: block.continues, stands_alone: false }, gaps, |composer| {
        composer.resume_settings();
        composer.set_align(Align::Center);
        composer.galley.params_mut().penalties.interline = INFINITE_PENALTY;
        let Some(mut prepared) = formula.filter(|_| !composer.targets.is_survey()) else {
            composer.open_text();
            return composer.formula_paragraph(|composer| inline_code(composer, source(math)));
        };
        open_formula(composer, &mut prepared, math, "display");
        composer.formula_paragraph(|composer| {
            let (rises, width) = set_formula(composer, prepared);
            set_numbers(composer, &numbers, &rises, width);
        });
    });
}

fn read(composer: &mut Composer, math: &Math, is_display: bool) -> Result<Prepared, MathError> {
    let limits = composer.setup.limits;
    if let Some(prepared) = ahead::take(composer, math, is_display) {
        return Ok(prepared);
    }
    let formula = match &math.tex {
        Some(tex) => {
            composer.with_state(|macros: &mut Macros| Formula::from_tex_with(tex, is_display, limits, macros))
        }
        None => Formula::from_mathml(source(math), is_display, limits),
    };
    formula.map(Prepared::from)
}

fn parse(composer: &mut Composer, math: &Math, is_display: bool) -> Option<Prepared> {
    let limits = composer.setup.limits;
    match read(composer, math, is_display) {
        Ok(mut prepared) => {
            let (targets, has_references) = (RefCell::new(&mut composer.targets), Cell::new(false));
            let number = |id: &str| {
                has_references.set(true);
                targets.borrow_mut().find(id)?.citation?.number.clone()
            };
            for id in prepared.formula.resolve_references(&number) {
                link::missing_anchor(composer, &id);
            }
            return Some(if has_references.get() { prepared.formula.into() } else { prepared });
        }
        Err(MathError::TooComplex) => composer.refuse("math-nodes", limits.math_nodes),
        Err(MathError::TooExpanded) => composer.refuse("math-expansion", limits.math_expansion),
        Err(error @ MathError::TooDeep(_)) => {
            composer.fail("limit", error.to_string(), "split it into parts")
        }
        Err(error) => composer.warn(
            "math",
            format!("the formula is set as its source: {error}"),
            "correct it, or write it with standard commands",
        ),
    }
    None
}

/// Gives each row its number, and each label its anchor.
fn number_rows(
    composer: &mut Composer,
    prepared: &mut Prepared,
    math: &Math,
    id: Option<&str>,
) -> Vec<Option<String>> {
    let rows = prepared.formula.rows().to_vec();
    let has_own = rows.iter().any(|row| !matches!(row.tag, Tag::Unnumbered));
    let is_numbered = !has_own && (math.numbered || id.is_some() || composer.style.math.numbered);
    // As in LaTeX, a label on a row without a number stands for the next number.
    let (mut numbers, mut waiting) = (Vec::new(), Vec::from_iter(id));
    for (index, row) in rows.iter().enumerate() {
        let number = match &row.tag {
            Tag::Given(tag) => Some(tag.clone()),
            Tag::Unnumbered if !is_numbered || index + 1 < rows.len() => None,
            _ => Some(composer.count("equation", composer.style.math.number.as_deref())),
        };
        let citation = Citation {
            full: number.as_ref().map(|number| format!("({number})")),
            number,
            ..Citation::default()
        };
        if let Some(own) = &row.label {
            composer.anchor_next(own);
            waiting.push(own);
        }
        if citation.number.is_some() {
            for id in waiting.drain(..) {
                composer.targets.describe(Some(id), citation.clone());
            }
        }
        numbers.push(citation.full);
    }
    for own in rows.iter().rev().take(numbers.iter().rev().take_while(|it| it.is_none()).count()) {
        composer.targets.describe(own.label.as_deref(), Citation::default());
    }
    if numbers.iter().any(Option::is_some) {
        (prepared.speech, prepared.mathml) = (None, None);
    }
    prepared.formula.set_numbers(&numbers);
    numbers
}

fn open_formula(composer: &mut Composer, prepared: &mut Prepared, math: &Math, class: &str) {
    let (keys, is_pdf_2) = (&composer.style.math, composer.setup.is_pdf_2);
    let own = math.alt.clone().filter(|alt| !alt.trim().is_empty());
    let speech = (own.is_none() && (!is_pdf_2 || keys.alt)).then(|| {
        prepared.speech.take().unwrap_or_else(|| prepared.formula.speech(&composer.tree.language.tag))
    });
    let is_foreign = speech.as_ref().is_some_and(|speech| !speech.in_language);
    if is_foreign {
        let message = format!(
            "formulas cannot be spoken in `{}`, so their alt text is in English",
            composer.tree.language.tag
        );
        composer.report_once(Diagnostic::warning(
            "math-speech",
            &composer.location,
            message,
            "give each formula its own `alt`, or build PDF/UA-2, which carries MathML",
        ));
    }
    let element = composer.tree.open_standard(Role::Formula);
    composer.tree.set_class(element, class);
    let source = mathml_source(composer, prepared, own.as_deref());
    let attributes = composer.tree.attributes(element);
    attributes.alt = own.or(speech.map(|speech| speech.text));
    attributes.mathml = source;
    if is_foreign {
        attributes.lang = Some("en".into());
    }
}

/// PDF 1.7 gets MathML beside the alt text, because Firefox reads only the former. There it is only a means of
/// speech, so the author's `own` words take its place.
fn mathml_source(
    composer: &mut Composer,
    prepared: &mut Prepared,
    own: Option<&str>,
) -> Option<MathMlSource> {
    let (is_pdf_2, may_embed) = (composer.setup.is_pdf_2, composer.setup.may_embed_files);
    if is_pdf_2 && (!may_embed || composer.style.math.mathml == MathMl::Structure) {
        return None;
    }
    let xml = match own.filter(|_| !is_pdf_2) {
        Some(words) => prepared.formula.mathml_saying(words),
        None => prepared.mathml.take().unwrap_or_else(|| prepared.formula.mathml()),
    };
    if !composer.setup.has_associated_files
        && (xml.len() <= LONGEST_ATTRIBUTE || xml.encode_utf16().count() <= LONGEST_ATTRIBUTE)
    {
        return Some(MathMlSource::Attribute(xml));
    }
    if !may_embed {
        let message = "the formula is too long for PDF/A-2 to hold its MathML, so it has only alt text";
        composer.warn("math-speech", message, "split it, or build PDF/A-3");
    }
    may_embed.then_some(MathMlSource::File(xml))
}

/// Opens an element for each MathML node, if the style asks for that, and returns their slots.
fn mathml_slots(composer: &mut Composer, formula: &Formula) -> Option<Arc<[NodeId]>> {
    if !composer.setup.is_pdf_2
        || composer.scope.is_artifact
        || (composer.style.math.mathml == MathMl::File && composer.setup.may_embed_files)
    {
        return None;
    }
    let (outside, mut depths, mut slots) = (composer.tree.depth(), Vec::new(), Vec::new());
    for node in formula.nodes() {
        composer.tree.close_to(node.parent.map_or(outside, |parent| depths[parent]));
        let element = composer.tree.open_mathml(node.name);
        if !node.attributes.is_empty() {
            composer.tree.attributes(element).mathml_attributes.clone_from(&node.attributes);
        }
        depths.push(composer.tree.depth());
        // Only leaves hold content. A radical sign in its `msqrt` would be taken for the radicand.
        slots.push(if node.is_leaf { composer.tree.slot() } else { NodeId::ARTIFACT });
    }
    composer.tree.close_to(outside);
    Some(slots.into())
}

/// Viewers leave out an element with no content, and then take the next for it: the script of `{}^{14}` for its
/// base. So an empty element whose position matters gets a space.
fn hold_places(formula: &Formula, layout: &mut Layout, font: &Font, size: Sp) {
    let nodes = formula.nodes();
    let mut is_empty: Vec<bool> = nodes.iter().map(|node| node.is_leaf).collect();
    for glyph in layout.pieces.iter().flat_map(|piece| &piece.glyphs) {
        is_empty[glyph.node] = false;
    }
    let is_in_a_row = |node: usize| {
        nodes[node].parent.is_none_or(|parent| matches!(nodes[parent].name, "math" | "mrow" | "mtd"))
    };
    let (Some(id), Some(last)) = (font.glyph(' '), layout.pieces.last_mut()) else { return };
    let space = |node| Glyph { font: 0, id, x: 0, y: 0, size, text: " ".into(), node, color: None };
    last.glyphs.extend((0..nodes.len()).filter(|&node| is_empty[node] && !is_in_a_row(node)).map(space));
}

/// Adds the pieces to the line. Returns the rise of each row, and the width of the widest piece.
fn set_formula(composer: &mut Composer, prepared: Prepared) -> (Vec<Sp>, Sp) {
    let (formula, Some(font)) = (&prepared.formula, setting::math_font(composer)) else {
        return (Vec::new(), 0);
    };
    let setting = match prepared.setting {
        Some((format, setting)) if Arc::ptr_eq(&format, &composer.scope.format) => setting,
        _ => SetFormula::new(formula, &font, composer.look(), composer.setup.fonts),
    };
    composer.spend_text(2 * setting.extra_glyphs(formula));
    let SetFormula { mut layout, fonts, missing } = setting;
    if !missing.is_empty() {
        composer.report(missing_glyph(&missing, &composer.location));
    }
    let slots = mathml_slots(composer, formula);
    if slots.is_some() {
        hold_places(formula, &mut layout, &fonts[0], composer.look().size);
    }
    let widest = layout.pieces.iter().map(|piece| piece.width).max().unwrap_or(0);
    composer.left_to_right(|composer| {
        for piece in layout.pieces {
            let after = piece.after;
            composer.object(Object::Math(Box::new(MathPiece {
                piece,
                fonts: fonts.clone(),
                slots: slots.clone(),
                location: composer.location.clone(),
            })));
            if let Some((kind, glue)) = after {
                let params = &composer.galley.params;
                composer.unread(Object::Penalty(if matches!(kind, Break::Relation) {
                    params.relation_penalty
                } else {
                    params.binop_penalty
                }));
                composer.unread(Object::Glue(glue));
            }
        }
    });
    (layout.row_baselines, widest)
}

/// Numbers stand at the end of the measure, and the formula keeps clear of them on both sides.
fn set_numbers(composer: &mut Composer, numbers: &[Option<String>], rises: &[Sp], width: Sp) {
    let widths = numbers.iter().flatten().map(|number| composer.text_width(&number.replace(' ', "n")));
    let Some(room) = widths.max().map(|widest| widest + composer.look().size) else { return };
    let measure = composer.galley.measure();
    if room - composer.look().size > (measure - width).max(measure / 2) {
        let message = "the line is too narrow for the formula and its number";
        composer.warn("overfull-line", message, "give it more room, or leave it unnumbered");
    }
    for (number, &rise) in
        numbers.iter().zip(rises).filter_map(|(number, rise)| Some((number.as_ref()?, rise)))
    {
        let label = composer.collect(|composer| {
            composer.restyle(|look| look.request.italic = false);
            composer.label(|composer| composer.text(number));
        });
        let label =
            Label { rise, numbers_a_row: rises.len() > 1, ..Label::new(composer.boxed(label), 0, room) };
        hang_at_end(composer, label);
    }
    let is_rtl = composer.is_rtl();
    composer.galley.params_mut().add_margins(
        room.min(measure - room - width).max(0),
        room.min(measure / 2),
        is_rtl,
    );
}

fn source(math: &Math) -> &str {
    math.tex.as_deref().or(math.mathml.as_deref()).unwrap_or("")
}
