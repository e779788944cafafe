//! Formulas: in the line, where they may break, and displayed.

use std::cell::RefCell;
use std::sync::Arc;

use reglet_fonts::Font;
use reglet_math::{Break, Context, Formula, Glyph, Layout, Macros, MathError, Tag};
use reglet_model::Diagnostic;
use reglet_model::document::{Align, Block, Math};
use reglet_model::length::Sp;
use reglet_style::keys::MathMl;
use reglet_style::role::Role;

use super::link;
use crate::compose::kernel::{Composer, DisplayGaps, Stance};
use crate::compose::targets::Citation;
use crate::compose::template::{hang_at_end, inline_code};
use crate::ids::NodeId;
use crate::linebreak::INFINITE_PENALTY;
use crate::look::{Format, Look, missing_glyph};
use crate::record::{Label, MathPiece, Object};
use crate::structure::MathMlSource;

const DEFAULT_FAMILY: &str = "New Computer Modern Math";
/// The regular weight of the default family looks pale beside the text.
const BOOK_WEIGHT: u16 = 450;
/// The UTF-16 units that fit in a string, which in PDF/A-2 and old viewers has at most 32,767 bytes.
const LONGEST_ATTRIBUTE: usize = 16_000;

pub fn inline(composer: &mut Composer, math: &Math) {
    match parse(composer, math, false) {
        Some(formula) if formula.is_empty() || composer.targets.is_survey() => {}
        Some(formula) => composer.element(|composer| {
            open_formula(composer, &formula, math, "inline");
            set_formula(composer, &formula);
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
    if formula.as_ref().is_some_and(Formula::is_empty) {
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
        let Some(formula) = formula.filter(|_| !composer.targets.is_survey()) else {
            composer.open_text();
            return composer.formula_paragraph(|composer| inline_code(composer, source(math)));
        };
        open_formula(composer, &formula, math, "display");
        composer.formula_paragraph(|composer| {
            let (rises, width) = set_formula(composer, &formula);
            set_numbers(composer, &numbers, &rises, width);
        });
    });
}

fn parse(composer: &mut Composer, math: &Math, is_display: bool) -> Option<Formula> {
    let limits = composer.setup.limits;
    let parsed = match &math.tex {
        Some(tex) => {
            composer.with_state(|macros: &mut Macros| Formula::from_tex_with(tex, is_display, limits, macros))
        }
        None => Formula::from_mathml(source(math), is_display, limits),
    };
    match parsed {
        Ok(mut formula) => {
            let targets = RefCell::new(&mut composer.targets);
            let number = |id: &str| targets.borrow_mut().find(id)?.citation?.number.clone();
            for id in formula.resolve_references(&number) {
                link::missing_anchor(composer, &id);
            }
            return Some(formula);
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
    formula: &mut Formula,
    math: &Math,
    id: Option<&str>,
) -> Vec<Option<String>> {
    let rows = formula.rows().to_vec();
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
    formula.set_numbers(&numbers);
    numbers
}

fn open_formula(composer: &mut Composer, formula: &Formula, math: &Math, class: &str) {
    let (keys, is_pdf_2) = (&composer.style.math, composer.setup.is_pdf_2);
    let own = math.alt.clone().filter(|alt| !alt.trim().is_empty());
    let speech =
        (own.is_none() && (!is_pdf_2 || keys.alt)).then(|| formula.speech(&composer.tree.language.tag));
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
    let source = mathml_source(composer, formula, own.as_deref());
    let attributes = composer.tree.attributes(element);
    attributes.alt = own.or(speech.map(|speech| speech.text));
    attributes.mathml = source;
    if is_foreign {
        attributes.lang = Some("en".into());
    }
}

/// PDF 1.7 gets MathML beside the alt text, because Firefox reads only the former. There it is only a means of
/// speech, so the author's `own` words take its place.
fn mathml_source(composer: &mut Composer, formula: &Formula, own: Option<&str>) -> Option<MathMlSource> {
    let (is_pdf_2, may_embed) = (composer.setup.is_pdf_2, composer.setup.may_embed_files);
    if is_pdf_2 && (!may_embed || composer.style.math.mathml == MathMl::Structure) {
        return None;
    }
    let xml =
        own.filter(|_| !is_pdf_2).map_or_else(|| formula.mathml(), |words| formula.mathml_saying(words));
    if !composer.setup.has_associated_files && xml.encode_utf16().count() <= LONGEST_ATTRIBUTE {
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
fn set_formula(composer: &mut Composer, formula: &Formula) -> (Vec<Sp>, Sp) {
    let Some((mut layout, fonts)) = lay_out(composer, formula) else { return (Vec::new(), 0) };
    // A few bytes can ask for a bracket of hundreds of pieces.
    let glyphs: usize = layout.pieces.iter().map(|piece| piece.glyphs.len()).sum();
    composer.spend_text(glyphs.saturating_sub(4 * formula.nodes().len()) * 2);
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

fn math_font(composer: &mut Composer) -> Option<Font> {
    let (family, fonts) = (&composer.style.math.family, composer.setup.fonts);
    let font = fonts
        .family(family, BOOK_WEIGHT, false)
        .ok()
        .flatten()
        .filter(|font| font.face().tables().math.is_some());
    if font.is_none() {
        composer.report_once(Diagnostic::warning(
            "font",
            &composer.location,
            format!("`{family}` is not a usable font with a MATH table"),
            "name a math font, such as `Libertinus Math`",
        ));
    }
    font.or_else(|| fonts.family(DEFAULT_FAMILY, BOOK_WEIGHT, false).ok().flatten())
}

fn lay_out(composer: &mut Composer, formula: &Formula) -> Option<(Layout, Arc<[Font]>)> {
    let font = math_font(composer)?;
    let (fonts, missing) = (RefCell::new(vec![font.clone()]), RefCell::new(String::new()));
    let text = |text: &str, size: Sp, bold: bool, italic: bool| {
        let mut look = Look { size, ..composer.look().clone() };
        (look.request.weight, look.request.italic) = (if bold { 700 } else { 400 }, italic);
        shape_text(
            text,
            &Format::new(look, composer.setup.fonts),
            &mut fonts.borrow_mut(),
            &mut missing.borrow_mut(),
        )
    };
    let layout = formula.layout(&Context { face: font.face(), size: composer.look().size, text: &text });
    let missing = missing.into_inner();
    if !missing.is_empty() {
        composer.report(missing_glyph(&missing, &composer.location));
    }
    Some((layout, fonts.into_inner().into()))
}

/// Numbers stand at the end of the measure, and the formula keeps clear of them on both sides.
fn set_numbers(composer: &mut Composer, numbers: &[Option<String>], rises: &[Sp], width: Sp) {
    let widths = numbers.iter().flatten().map(|number| composer.text_width(&number.replace(' ', "n")));
    let Some(room) = widths.max().map(|widest| widest + composer.look().size) else { return };
    let measure = composer.galley.measure();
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

/// Shapes the text in a formula with the document's fonts, which are added to `fonts`.
fn shape_text(text: &str, format: &Format, fonts: &mut Vec<Font>, missing: &mut String) -> (Vec<Glyph>, Sp) {
    let (look, mut glyphs, mut x) = (&format.look, Vec::new(), 0);
    let mut add = |font: &Font, id: u16, (x, y): (Sp, Sp), text: &str| {
        let index = fonts.iter().position(|known| known == font).unwrap_or_else(|| {
            fonts.push(font.clone());
            fonts.len() - 1
        });
        glyphs.push(Glyph {
            font: index,
            id,
            x,
            y,
            size: look.size,
            text: text.into(),
            node: 0,
            color: None,
        });
    };
    let text = text.replace(char::is_control, " ");
    format.stack.runs(&text, false, &mut |range, shaper| {
        for word in text[range]
            .split_inclusive(' ')
            .flat_map(|word| word.strip_suffix(' ').map_or([word, ""], |letters| [letters, " "]))
        {
            match shaper.as_ref().filter(|shaper| !shaper.font().is_color() && word != " ") {
                _ if word.is_empty() => {}
                Some(shaper) => {
                    let shaped = shaper.shape(word);
                    for glyph in &shaped.glyphs {
                        let own = &word[glyph.start as usize..glyph.end as usize];
                        add(shaper.font(), glyph.id, (x + look.scale(glyph.x), look.scale(glyph.y)), own);
                    }
                    x += look.scale(shaped.width);
                }
                None => {
                    let font = format.stack.primary();
                    let id = font.glyph(if word == " " { ' ' } else { '?' }).unwrap_or(1);
                    missing.push_str(word.trim());
                    add(font, id, (x, 0), word);
                    x += look.scale(font.advance(id));
                }
            }
        }
    });
    (glyphs, x)
}
