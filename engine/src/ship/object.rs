//! Paints what a line has besides words: pictures, formulas, boxes, leaders and decorations.

use reglet_model::Color;
use reglet_model::length::{PT, Sp};

use super::line::SetAtom;
use super::painter::{Origin, Painter, Pen};
use super::{Draw, Rect};
use crate::frame::{Line, narrow};
use crate::ids::NodeId;
use crate::look::Format;
use crate::record::{LineBox, MathPiece, Measurer, Object, Paragraph};
use crate::shape::AtomKind;

/// The font and the character of the box that stands for a missing one.
const BOX_FAMILY: &str = "DejaVu Sans Mono";
const BOX: char = '□';
const FRAME_COLOR: Color = Color::rgb(148, 148, 148);

/// All of a paragraph as one line, inside the line `outer`.
fn whole<'p>(paragraph: &'p Paragraph, outer: &Line) -> Line<'p> {
    let (end, measure, lead, is_rescued) =
        (paragraph.text.len() as u32, outer.measure, outer.lead, outer.is_rescued);
    Line {
        paragraph,
        start: 0,
        end,
        left: 0,
        width: 0,
        measure,
        baseline: 0,
        lead,
        fitted_fill: None,
        ends_in_hyphen: false,
        is_last: true,
        is_rescued,
    }
}

impl Painter<'_> {
    pub(super) fn object(&mut self, object: &Object, cell: &SetAtom, at: Origin, line: &Line) {
        let (run, is_rtl) = (cell.atom.run, line.paragraph.runs_leftward());
        let extent = self.layouter.extent(object, &run.format, line.measure.into());
        match object {
            Object::Picture(picture, _) => {
                let rect = at.rect(0, -extent.height, extent.width, extent.height + extent.depth);
                self.draw(run.slot, Draw::Picture(rect, picture.clone()));
                if let Some(link) = run.link {
                    self.link(link, rect);
                }
            }
            &Object::Widget(id, own) if self.artifact.is_none() => {
                self.page.widgets.push((id, at.rect(0, -own.height, extent.width, own.height + own.depth)));
            }
            Object::Math(math) => {
                let scale = self.layouter.math_scale(math, line.measure.into());
                self.math(math, cell, Origin { scale: at.scale * scale, ..at });
            }
            Object::Line(boxed) => {
                let LineBox { ref paragraph, width, natural, shift, drop } = **boxed;
                let inner = Line { width: narrow(natural), ..whole(paragraph, line) };
                self.line(&inner, at.moved(if is_rtl { width - shift - natural } else { shift }, drop));
            }
            Object::Minipage { nodes, .. } => {
                let placed = self.layouter.frame(nodes, extent.width).placed(0, 0);
                self.content(&placed.content, at.moved(0, -extent.height), 0);
            }
            &Object::PageNumber(anchor, _) => {
                let layouter = self.layouter;
                let label = layouter.page_label(anchor);
                let x = if is_rtl { 0 } else { extent.width - self.layouter.text_width(label, &run.format) };
                self.plain_word(label, run.slot, &run.format, at.moved(x, 0));
            }
            Object::Field(field) => {
                let text = self.layouter.field(field, &run.format, line.measure.into(), run.slot);
                self.line(&Line { width: narrow(extent.width), ..whole(&text, line) }, at);
            }
            Object::Leaders => self.leaders(cell, at),
            _ => {}
        }
    }

    fn plain_word(&mut self, text: &str, slot: NodeId, format: &Format, mut at: Origin) {
        format.stack.runs(text, false, &mut |range, shaper| {
            let Some(shaper) = shaper else { return };
            let word = shaper.shape(&text[range.clone()]);
            self.word(Pen::new(slot, shaper.font(), &format.look), &word, &text[range], at, |_| 0);
            at = at.moved(format.look.scale(word.width), 0);
        });
    }

    /// The dots of all lines stand under one another. They are drawn, so that no tool can take them for text.
    fn leaders(&mut self, cell: &SetAtom, at: Origin) {
        let (atom, look) = (&cell.atom, &cell.atom.run.format.look);
        self.glyph(Pen::new(atom.run.slot, atom.space_font(), look), atom.segment.space_glyph, " ", at);
        let (step, size) = (at.length(look.size * 3 / 5).max(PT), at.length(look.size / 13));
        let x = at.x - if atom.segment.level % 2 == 1 { step / 2 } else { 0 };
        let (first, last) = ((x + step * 3 / 2) / step, (x + at.length(cell.width)) / step);
        for dot in (first..=last).filter(|_| look.request.weight < 600) {
            self.page
                .rules
                .push((Rect { x: dot * step, y: at.y - size, width: size, height: size }, look.color));
        }
    }

    fn math(&mut self, math: &MathPiece, cell: &SetAtom, at: Origin) {
        let (run, piece) = (cell.atom.run, &math.piece);
        let color = run.format.look.color;
        // MathML elements say what the lines mean, and have no place for them.
        let lines = if math.slots.is_some() { NodeId::ARTIFACT } else { run.slot };
        for rule in &piece.rules {
            let rect = at.rect(rule.x, -rule.y - rule.height, rule.width, rule.height);
            self.draw(lines, Draw::Fill(rect, rule.color.unwrap_or(color)));
        }
        for glyph in &piece.glyphs {
            let slot =
                math.slots.as_ref().and_then(|slots| slots.get(glyph.node).copied()).unwrap_or(run.slot);
            let pen = Pen::new(slot, &math.fonts[glyph.font], &run.format.look);
            let pen = Pen { size: glyph.size, color: glyph.color.unwrap_or(color), ..pen };
            self.glyph(pen, glyph.id, &glyph.text, at.moved(glyph.x, -glyph.y));
        }
        for stroke in &piece.strokes {
            let ends = [stroke.from, stroke.to].map(|(x, y)| at.moved(x, -y)).map(|end| (end.x, end.y));
            self.draw(lines, Draw::Stroke(ends, at.length(stroke.thickness), color));
        }
    }

    pub(super) fn missing(&mut self, pen: Pen, text: &str, at: Origin) {
        let font = self.layouter.fonts.family(BOX_FAMILY, 400, false).ok().flatten();
        match font.as_ref().and_then(|font| Some((font, font.glyph(BOX)?))) {
            Some((font, id)) => self.glyph(Pen { font, ..pen }, id, text, at),
            None => self.glyph(pen, pen.font.glyph('?').unwrap_or(1), text, at),
        }
    }

    /// Adds a cell's part of a link, an underline, a strike or a background.
    pub(super) fn decorate(&mut self, cell: &SetAtom, baseline: Origin) {
        let (run, look) = (cell.atom.run, &cell.atom.run.format.look);
        if run.link.is_none() && !look.underline && !look.strike && look.background.is_none() {
            return;
        }
        if matches!(cell.atom.kind, AtomKind::Object(Object::Break { .. } | Object::Picture(..))) {
            return;
        }
        let at = baseline.moved(cell.x, -look.rise);
        let body = at.rect(0, -look.size * 85 / 100, cell.width, look.size * 11 / 10);
        if let Some(link) = run.link {
            self.link(link, body);
        }
        if let Some(color) = look.background {
            extend(&mut self.page.backgrounds, body, color);
        }
        let thickness = look.size / 22;
        if look.underline {
            extend(&mut self.page.rules, at.rect(0, look.size / 8, cell.width, thickness), look.color);
        }
        if look.strike {
            extend(
                &mut self.page.rules,
                at.rect(0, -look.size * 27 / 100, cell.width, thickness),
                look.color,
            );
        }
    }

    /// Draws a frame around each stretch of the line that asks for one.
    pub(super) fn frames(&mut self, cells: &[SetAtom], baseline: Origin) {
        let is_framed = |cell: &SetAtom| cell.atom.run.format.look.framed;
        for stretch in
            cells.chunk_by(|a, b| is_framed(a) == is_framed(b)).filter(|stretch| is_framed(&stretch[0]))
        {
            let look = &stretch[0].atom.run.format.look;
            let left = stretch.iter().map(|cell| cell.x).min().unwrap_or(0);
            let width = stretch.iter().map(|cell| cell.x + cell.width).max().unwrap_or(0) - left;
            let (top, height, thin): (Sp, Sp, Sp) = (-look.size * 9 / 10, look.size * 125 / 100, PT / 3);
            let sides = [
                (0, 0, width, thin),
                (0, height - thin, width, thin),
                (0, 0, thin, height),
                (width - thin, 0, thin, height),
            ];
            self.page
                .rules
                .extend(sides.map(|(x, y, w, h)| (baseline.rect(left + x, top + y, w, h), FRAME_COLOR)));
        }
    }
}

/// Adds a rectangle, as a part of one of the last if it goes on from it.
fn extend(rects: &mut Vec<(Rect, Color)>, rect: Rect, color: Color) {
    let goes_on = |(old, own): &&mut (Rect, Color)| {
        let gap = (rect.x - old.x - old.width).abs().min((old.x - rect.x - rect.width).abs());
        (old.y, old.height, *own) == (rect.y, rect.height, color) && gap < 16
    };
    match rects.iter_mut().rev().take(2).find(goes_on) {
        Some((old, _)) => *old = old.union(rect),
        None => rects.push((rect, color)),
    }
}
