//! Fills and strokes.

use lopdf::{Dictionary, ObjectId, dictionary};
use usvg::{Color, Fill, FillRule, LineCap, LineJoin, Paint, PaintOrder, Path, Pattern, Stroke, Transform};

use super::gradient::Gradient;
use super::painter::Painter;
use crate::canvas::{Canvas, is_regular, matrix};
use crate::objects::{in_range, number, numbers};

/// The names that differ between filling and stroking.
struct Operators {
    colour: &'static str,
    pattern_space: &'static str,
    pattern: &'static str,
    alpha: &'static str,
}

const FILL: Operators = Operators { colour: "rg", pattern_space: "/Pattern cs", pattern: "scn", alpha: "ca" };
const STROKE: Operators =
    Operators { colour: "RG", pattern_space: "/Pattern CS", pattern: "SCN", alpha: "CA" };

impl Painter<'_> {
    pub fn path(&mut self, canvas: &mut Canvas, path: &Path, transform: Transform) {
        let (fill, stroke) = (path.fill(), path.stroke());
        // Viewers show the fill of a line as a hairline; SVG shows nothing.
        let fill = fill.filter(|_| {
            path.data().bounds().width() > 0.0 && path.data().bounds().height() > 0.0 && path.data().len() > 2
        });
        let is_flat = |paint: &Paint| matches!(paint, Paint::Color(_));
        let at_once = fill.is_some_and(|fill| is_flat(fill.paint()))
            && stroke.is_some_and(|stroke| is_flat(stroke.paint()) && stroke.opacity().get() == 1.0);
        let passes = match path.paint_order() {
            PaintOrder::FillAndStroke if at_once => [(fill, stroke), (None, None)],
            PaintOrder::FillAndStroke => [(fill, None), (None, stroke)],
            PaintOrder::StrokeAndFill => [(None, stroke), (fill, None)],
        };
        for (fill, stroke) in passes {
            if fill.is_some() || stroke.is_some() {
                canvas.save();
                self.pass(canvas, path, fill, stroke, transform);
                canvas.restore();
            }
        }
    }

    /// Paints nothing if a paint turns out to be invisible.
    fn pass(
        &mut self,
        canvas: &mut Canvas,
        path: &Path,
        fill: Option<&Fill>,
        stroke: Option<&Stroke>,
        transform: Transform,
    ) -> Option<()> {
        if let Some(fill) = fill {
            self.set_paint(canvas, &FILL, (fill.paint(), fill.opacity().get()), path, transform)?;
        }
        if let Some(stroke) = stroke {
            self.set_paint(canvas, &STROKE, (stroke.paint(), stroke.opacity().get()), path, transform)?;
            set_pen(canvas, stroke);
        }
        canvas.transform(transform);
        canvas.path(path.data());
        let operator = match (fill.map(Fill::rule), stroke.is_some()) {
            (None, _) => "S",
            (Some(FillRule::NonZero), false) => "f",
            (Some(FillRule::EvenOdd), false) => "f*",
            (Some(FillRule::NonZero), true) => "B",
            (Some(FillRule::EvenOdd), true) => "B*",
        };
        canvas.op(&[], operator);
        Some(())
    }

    fn set_paint(
        &mut self,
        canvas: &mut Canvas,
        operators: &Operators,
        (paint, mut opacity): (&Paint, f32),
        path: &Path,
        transform: Transform,
    ) -> Option<()> {
        let mut state = Dictionary::new();
        let pattern = match paint {
            Paint::Color(colour) => {
                canvas.op(&components(*colour), operators.colour);
                None
            }
            Paint::Pattern(pattern) => Some(self.tiling(pattern, transform)?),
            Paint::LinearGradient(_) | Paint::RadialGradient(_) => {
                let gradient = Gradient::new(paint, path.stroke_bounding_box()?, transform, self.notes)?;
                match gradient.uniform_opacity() {
                    Some(uniform) => opacity *= uniform,
                    None => state.set("SMask", self.gradient_mask(&gradient)),
                }
                Some(self.gradient_pattern(&gradient))
            }
        };
        if let Some(pattern) = pattern {
            canvas.op(&[], operators.pattern_space);
            canvas.resource("Pattern", pattern, operators.pattern);
        }
        if opacity < 1.0 {
            state.set(operators.alpha, number(opacity));
        }
        self.set_state(canvas, state);
        Some(())
    }

    fn tiling(&mut self, pattern: &Pattern, transform: Transform) -> Option<ObjectId> {
        let tile = pattern.rect();
        let transform = transform.pre_concat(pattern.transform()).pre_translate(tile.x(), tile.y());
        if !is_regular(transform) || in_range(tile.width().min(tile.height())) == 0.0 {
            return None;
        }
        let mut cell = Canvas::default();
        self.group(&mut cell, pattern.root(), Transform::identity());
        let dict = dictionary! {
            "Type" => "Pattern", "PatternType" => 1, "PaintType" => 1, "TilingType" => 1,
            "BBox" => numbers([0.0, 0.0, tile.width(), tile.height()]),
            "XStep" => number(tile.width()), "YStep" => number(tile.height()),
            "Matrix" => numbers(matrix(transform)), "Resources" => cell.resources(),
        };
        Some(self.stream(dict, cell.content))
    }
}

/// Sets every stroke parameter, because a form inherits those of the page.
fn set_pen(canvas: &mut Canvas, stroke: &Stroke) {
    canvas.op(&[stroke.width().get()], "w");
    let cap = match stroke.linecap() {
        LineCap::Butt => "0 J",
        LineCap::Round => "1 J",
        LineCap::Square => "2 J",
    };
    canvas.op(&[], cap);
    match stroke.linejoin() {
        LineJoin::Miter | LineJoin::MiterClip => canvas.op(&[stroke.miterlimit().get()], "M 0 j"),
        LineJoin::Round => canvas.op(&[], "1 j"),
        LineJoin::Bevel => canvas.op(&[], "2 j"),
    }
    let dashes = stroke.dasharray().unwrap_or_default();
    let period: f32 = dashes.iter().copied().map(in_range).sum();
    if period > 0.0 {
        canvas.content.push('[');
        canvas.op(dashes, "]");
        canvas.op(&[stroke.dashoffset().rem_euclid(period)], "d");
    } else {
        canvas.op(&[], "[] 0 d");
    }
}

/// Four decimals are enough to tell the 256 levels apart.
pub fn components(colour: Color) -> [f32; 3] {
    [colour.red, colour.green, colour.blue].map(|level| (f32::from(level) / 255.0 * 1e4).ceil() / 1e4)
}
