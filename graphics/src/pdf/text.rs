//! Text as outlines, placed as ISO 32000-2, 9.4 says.

use std::cell::RefCell;
use std::rc::Rc;

use lopdf::Object;
use usvg::Transform;
use usvg::tiny_skia_path::PathBuilder;

use super::font::{Font, Glyph};
use super::importer::Importer;
use super::source;
use crate::canvas::{Canvas, is_regular};

/// What a segment of an outline counts as.
const SEGMENT_BYTES: u64 = 40;
/// Where the origin of a glyph in vertical writing is, in ems above its baseline.
const VERTICAL_ORIGIN: f32 = 0.88;

/// The part of the graphics state that is for text.
#[derive(Clone, Default)]
pub struct TextState<'a> {
    pub font: Option<Rc<RefCell<Font<'a>>>>,
    pub size: f32,
    /// Viewers differ over where a pattern lies in a form that inherits it, so such text gets no forms.
    pub is_patterned: bool,
    character_spacing: f32,
    word_spacing: f32,
    /// The horizontal scale, less 1.
    stretch: f32,
    leading: f32,
    rise: f32,
    mode: u8,
}

/// What lasts from `BT` to `ET`.
#[derive(Default)]
pub struct TextObject {
    matrix: Transform,
    line: Transform,
    clip: PathBuilder,
}

impl TextObject {
    pub fn set(&mut self, state: &mut TextState, operator: &str, numbers: &[f32]) {
        match (operator, numbers) {
            ("BT", _) => *self = Self::default(),
            ("Tc", &[value]) => state.character_spacing = value,
            ("Tw", &[value]) => state.word_spacing = value,
            ("Tz", &[value]) => state.stretch = value / 100.0 - 1.0,
            ("TL", &[value]) => state.leading = value,
            ("Ts", &[value]) => state.rise = value,
            ("Tr", &[value]) => state.mode = value as u8,
            ("Td", &[x, y]) => self.start_line(self.line.pre_translate(x, y)),
            ("TD", &[x, y]) => {
                state.leading = -y;
                self.start_line(self.line.pre_translate(x, y));
            }
            ("Tm", _) => self.start_line(source::transform(numbers).unwrap_or(self.line)),
            ("T*" | "'", _) => self.start_line(self.line.pre_translate(0.0, -state.leading)),
            ("\"", &[word, character]) => {
                (state.word_spacing, state.character_spacing) = (word, character);
                self.set(state, "T*", &[]);
            }
            _ => {}
        }
    }

    fn start_line(&mut self, line: Transform) {
        (self.matrix, self.line) = (line, line);
    }

    pub fn end(&mut self, canvas: &mut Canvas) {
        if let Some(clip) = std::mem::take(&mut self.clip).finish() {
            canvas.path(&clip);
            canvas.op(&[], "W n");
        }
    }

    /// Shows a string, or an array of strings and kerns.
    pub fn show<'a>(
        &mut self,
        importer: &mut Importer<'a>,
        canvas: &mut Canvas,
        state: &TextState<'a>,
        shown: Option<&Object>,
        is_hidden: bool,
    ) {
        // A Type 3 font that shows text in itself is already borrowed.
        let Some(mut font) = state.font.as_ref().and_then(|font| font.try_borrow_mut().ok()) else {
            return importer.notes.add("text was left out because its font could not be read");
        };
        let parts = match shown {
            Some(Object::Array(parts)) => &parts[..],
            other => other.map_or(&[][..], std::slice::from_ref),
        };
        let is_vertical = font.is_vertical();
        for part in parts {
            let kern = source::number(part).unwrap_or(0.0);
            self.advance(state, -kern / 1000.0 * state.size, is_vertical);
            let mut string = part.as_str().unwrap_or_default();
            while importer.source.budget.bytes.left() > 0
                && let Some(code) = font.take_code(&mut string)
            {
                let glyph = font.glyph(importer, code);
                if !is_hidden {
                    self.paint(importer, canvas, state, glyph, is_vertical);
                }
                let width = if is_vertical { -1.0 } else { glyph.width };
                let spacing = state.character_spacing + if code == b" " { state.word_spacing } else { 0.0 };
                self.advance(state, width * state.size + spacing, is_vertical);
            }
        }
    }

    fn advance(&mut self, state: &TextState, distance: f32, is_vertical: bool) {
        let (x, y) = if is_vertical { (0.0, distance) } else { (distance * (1.0 + state.stretch), 0.0) };
        self.matrix = self.matrix.pre_translate(x, y);
    }

    fn paint(
        &mut self,
        importer: &mut Importer,
        canvas: &mut Canvas,
        state: &TextState,
        glyph: &Glyph,
        is_vertical: bool,
    ) {
        let mut place = self
            .matrix
            .pre_translate(0.0, state.rise)
            .pre_scale(state.size * (1.0 + state.stretch), state.size);
        if is_vertical {
            place = place.pre_translate(-glyph.width / 2.0, -VERTICAL_ORIGIN);
        }
        let Some(form) = glyph.form.filter(|_| is_regular(place) && state.mode != 3) else { return };
        let before = canvas.content.len();
        match glyph.outline.as_ref().filter(|_| state.mode != 0 || state.is_patterned) {
            None => canvas.draw_at(importer.count(form), place),
            // A stroke has the width that it has on the page, so the outline is moved and not the space.
            Some(outline) => {
                let _ = importer.source.budget.bytes.spend(outline.len() as u64 * SEGMENT_BYTES);
                let Some(outline) = outline.clone().transform(place) else { return };
                canvas.path(&outline);
                canvas.op(&[], ["f", "S", "B", "n"][usize::from(state.mode % 4)]);
                if state.mode >= 4 {
                    self.clip.push_path(&outline);
                }
            }
        }
        // The loops stop once the budget is spent, and the picture is then refused.
        let _ = importer.source.budget.bytes.spend((canvas.content.len() - before) as u64);
    }
}
