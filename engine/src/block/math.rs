//! Formulas: in the line, where they may break, and displayed.

use std::cell::RefCell;
use std::sync::Arc;

use reglet_fonts::Font;
use reglet_math::{Break, Context, Formula, Glyph, Layout, MathError, Tag};
use reglet_model::Diagnostic;
use reglet_model::document::{Align, Block, Direction, Math};
use reglet_model::length::Sp;
use reglet_model::template::LabelAlign;

use super::Composer;
use super::paragraph::Edges;
use super::targets::Label;
use crate::galley::Node;
use crate::linebreak::INFINITE_PENALTY;
use crate::structure::{NodeId, Role};
use crate::style::keys::MathMl;
use crate::text::{Format, Look, MathPiece, Object};

const DEFAULT_FAMILY: &str = "New Computer Modern Math";
/// The regular weight of the default family looks pale beside the text.
const BOOK_WEIGHT: u16 = 450;
const LEAST_SCALE_PERCENT: Sp = 70;

impl Composer<'_, '_> {
    pub(super) fn inline_math(&mut self, math: &Math) {
        match self.parse(math, false) {
            Some(formula) if formula.is_empty() || self.targets.is_survey => {}
            Some(formula) => self.element(|this| {
                this.open_formula(&formula, math, "inline");
                this.set_formula(&formula);
            }),
            None => self.inline_code(source(math)),
        }
    }

    pub(super) fn display_math(&mut self, math: &Math, block: &Block) {
        let (skip, params) = (self.glue(self.style.math.skip), &self.galley.params);
        let mut edges = Edges::even(skip, params.post_display_penalty);
        edges.begin = [(skip, params.pre_display_penalty), (skip, params.pre_display_penalty.min(200))];
        let mut formula = self.parse(math, true);
        if formula.as_ref().is_some_and(Formula::is_empty) {
            return;
        }
        let numbers = formula
            .as_mut()
            .map(|formula| self.number_rows(formula, math, block.id.as_deref()))
            .unwrap_or_default();
        self.display(block.continues, false, edges, |this| {
            this.set_align(Align::Center);
            this.galley.params_mut().penalties.interline = INFINITE_PENALTY;
            let Some(formula) = formula.filter(|_| !this.targets.is_survey) else {
                this.open_text();
                return this.bare_paragraph(|this| this.inline_code(source(math)));
            };
            this.open_formula(&formula, math, "display");
            this.bare_paragraph(|this| {
                let (rises, width) = this.set_formula(&formula);
                this.set_numbers(&numbers, &rises, width);
            });
        });
    }

    fn parse(&mut self, math: &Math, is_display: bool) -> Option<Formula> {
        let parsed = match &math.tex {
            Some(tex) => Formula::from_tex_with(tex, is_display, self.setup.limits, &mut self.macros),
            None => Formula::from_mathml(source(math), is_display, self.setup.limits),
        };
        match parsed {
            Ok(mut formula) => {
                let targets = RefCell::new(&mut self.targets);
                let number = |id: &str| targets.borrow_mut().find(id)?.label?.number.clone();
                formula.resolve_references(&number).iter().for_each(|id| self.missing_anchor(id));
                return Some(formula);
            }
            Err(MathError::TooComplex) => {
                self.report(Diagnostic::limit(&self.location, "math-nodes", self.setup.limits.math_nodes))
            }
            Err(error) => self.warn(
                "math",
                format!("the formula is set as its source: {error}"),
                "correct it, or write it with standard commands",
            ),
        }
        None
    }

    /// Gives each row its number, and each label its anchor.
    fn number_rows(&mut self, formula: &mut Formula, math: &Math, id: Option<&str>) -> Vec<Option<String>> {
        let rows = formula.rows().to_vec();
        let has_own = rows.iter().any(|row| !matches!(row.tag, Tag::Unnumbered));
        let is_numbered = !has_own && (math.numbered || id.is_some() || self.style.math.numbered);
        let (mut numbers, mut id) = (Vec::new(), id);
        for (index, row) in rows.iter().enumerate() {
            let number = match &row.tag {
                Tag::Given(tag) => Some(tag.clone()),
                Tag::Unnumbered if !is_numbered || index + 1 < rows.len() => None,
                _ => Some(self.next_count("equation").to_string()),
            };
            let label = Label {
                full: number.as_ref().map(|number| format!("({number})")),
                number,
                ..Label::default()
            };
            if label.number.is_some() {
                self.describe(id.take(), label.clone());
            }
            if let Some(own) = &row.label {
                self.anchor_next(own);
                self.describe(Some(own), label.clone());
            }
            numbers.push(label.full);
        }
        formula.set_numbers(&numbers);
        numbers
    }

    fn open_formula(&mut self, formula: &Formula, math: &Math, class: &str) {
        let (keys, is_pdf_2) = (&self.style.math, self.setup.is_pdf_2);
        let own = math.alt.clone().filter(|alt| !alt.trim().is_empty());
        let speech =
            (own.is_none() && (!is_pdf_2 || keys.alt)).then(|| formula.speech(&self.tree.language.tag));
        let is_foreign = speech.as_ref().is_some_and(|speech| !speech.in_language);
        if is_foreign && self.next_count(&format!("\0speech{}", self.tree.language.tag)) == 1 {
            let message = format!(
                "formulas cannot be spoken in `{}`, so their alt text is in English",
                self.tree.language.tag
            );
            self.warn(
                "math-speech",
                message,
                "give each formula its own `alt`, or build PDF/UA-2, which carries MathML",
            );
        }
        let element = self.tree.open_standard(Role::Formula);
        self.tree.set_class(element, class);
        let has_file = is_pdf_2 && self.setup.may_embed_files && keys.mathml != MathMl::Structure;
        let attributes = self.tree.attributes(element);
        attributes.alt = own.or(speech.map(|speech| speech.text));
        attributes.mathml = has_file.then(|| formula.mathml());
        if is_foreign {
            attributes.lang = Some("en".into());
        }
    }

    /// Opens an element for each MathML node, if the style asks for that, and returns their slots.
    fn mathml_slots(&mut self, formula: &Formula) -> Option<Arc<[NodeId]>> {
        if !self.setup.is_pdf_2
            || self.scope.is_artifact
            || (self.style.math.mathml == MathMl::File && self.setup.may_embed_files)
        {
            return None;
        }
        let (outside, mut depths, mut slots) = (self.tree.depth(), Vec::new(), Vec::new());
        for node in formula.nodes() {
            self.tree.close_to(node.parent.map_or(outside, |parent| depths[parent]));
            let element = self.tree.open_mathml(node.name);
            if !node.attributes.is_empty() {
                self.tree.attributes(element).mathml_attributes.clone_from(&node.attributes);
            }
            depths.push(self.tree.depth());
            slots.push(self.tree.slot());
        }
        self.tree.close_to(outside);
        Some(slots.into())
    }

    /// Adds the pieces to the line. Returns the rise of each row, and the width of the widest piece.
    fn set_formula(&mut self, formula: &Formula) -> (Vec<Sp>, Sp) {
        let Some((layout, fonts)) = self.lay_out(formula) else { return (Vec::new(), 0) };
        let slots = self.mathml_slots(formula);
        let widest = layout.pieces.iter().map(|piece| piece.width).max().unwrap_or(0);
        self.check_width(widest);
        self.isolated(self.is_rtl().then_some(Direction::Ltr), |this| {
            for piece in layout.pieces {
                let after = piece.after;
                this.object(Object::Math(Box::new(MathPiece {
                    piece,
                    fonts: fonts.clone(),
                    slots: slots.clone(),
                })));
                if let Some((kind, glue)) = after {
                    let params = &this.galley.params;
                    this.space(Object::Penalty(if matches!(kind, Break::Relation) {
                        params.relation_penalty
                    } else {
                        params.binop_penalty
                    }));
                    this.space(Object::Glue(glue));
                }
            }
        });
        (layout.row_baselines, widest)
    }

    /// A piece that is wider than the line is scaled down, which passes unremarked only while it is easy to read.
    fn check_width(&mut self, width: Sp) {
        let percent = self.galley.measure().max(0) * 100 / width.max(1);
        if percent < LEAST_SCALE_PERCENT && width > self.look().size * 4 {
            let message = format!("the formula is wider than the line, and is scaled down to {percent}%");
            self.warn("math", message, "break it into lines, as with `multline` or `split`");
        }
    }

    fn math_font(&mut self) -> Option<Font> {
        let (family, fonts) = (&self.style.math.family, self.setup.fonts);
        let font = fonts
            .family(family, BOOK_WEIGHT, false)
            .ok()
            .flatten()
            .filter(|font| font.face().tables().math.is_some());
        if font.is_none() && self.next_count("\0math-font") == 1 {
            self.warn(
                "font",
                format!("`{family}` is not a usable font with a MATH table"),
                "name a math font, such as `Libertinus Math`",
            );
        }
        font.or_else(|| fonts.family(DEFAULT_FAMILY, BOOK_WEIGHT, false).ok().flatten())
    }

    fn lay_out(&mut self, formula: &Formula) -> Option<(Layout, Arc<[Font]>)> {
        let font = self.math_font()?;
        let (fonts, missing) = (RefCell::new(vec![font.clone()]), RefCell::new(String::new()));
        let text = |text: &str, size: Sp, bold: bool, italic: bool| {
            let mut look = Look { size, ..self.look().clone() };
            (look.request.weight, look.request.italic) = (if bold { 700 } else { 400 }, italic);
            shape_text(
                text,
                &Format::new(look, self.setup.fonts),
                &mut fonts.borrow_mut(),
                &mut missing.borrow_mut(),
            )
        };
        let layout = formula.layout(&Context { face: font.face(), size: self.look().size, text: &text });
        let missing = missing.into_inner();
        if !missing.is_empty() {
            self.report(crate::layout::missing_glyph(&missing, &self.location));
        }
        Some((layout, fonts.into_inner().into()))
    }

    /// Numbers stand at the end of the measure, and the formula keeps clear of them on both sides.
    fn set_numbers(&mut self, numbers: &[Option<String>], rises: &[Sp], width: Sp) {
        let widths = numbers
            .iter()
            .flatten()
            .map(|number| self.measurer().text_width(&number.replace(' ', "n"), &self.scope.format));
        let Some(room) = widths.max().map(|widest| widest + self.look().size) else { return };
        let measure = self.galley.measure();
        let scale = ((measure - room) as f64 / width.max(1) as f64).clamp(0.0, 1.0);
        for (number, &rise) in
            numbers.iter().zip(rises).filter_map(|(number, rise)| Some((number.as_ref()?, rise)))
        {
            let label = self.collect(|this| {
                this.restyle(|look| look.request.italic = false);
                this.label(|this| this.text(number));
            });
            self.hang_label(self.boxed(label), measure - room, room, LabelAlign::Right, false);
            if let Some(Node::Label(label)) = self.galley.nodes.last_mut() {
                label.rise = (rise as f64 * scale) as Sp;
            }
        }
        let is_rtl = self.is_rtl();
        self.galley.params_mut().add_margins(
            room.min(measure - room - width).max(0),
            room.min(measure / 2),
            is_rtl,
        );
    }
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
