//! One content stream and the resources that it names.

use std::collections::BTreeSet;
use std::fmt::Write;

use lopdf::{Dictionary, ObjectId};
use usvg::tiny_skia_path::{Path, PathSegment, Point};
use usvg::{Rect, Transform};

use crate::objects::in_range;

#[derive(Default)]
pub struct Canvas {
    pub content: String,
    /// Graphics states now saved.
    pub depth: u32,
    resources: BTreeSet<(&'static str, u32)>,
}

impl Canvas {
    pub fn op(&mut self, operands: &[f32], operator: &str) {
        for &operand in operands {
            // Writing to a string cannot fail.
            let _ = write!(self.content, "{} ", in_range(operand));
        }
        self.content.push_str(operator);
        self.content.push('\n');
    }

    pub fn save(&mut self) {
        self.depth += 1;
        self.op(&[], "q");
    }

    pub fn restore(&mut self) {
        self.depth -= 1;
        self.op(&[], "Q");
    }

    pub fn transform(&mut self, transform: Transform) {
        if !transform.is_identity() {
            self.op(&matrix(transform), "cm");
        }
    }

    /// Applies `operator` to a resource of the given category.
    pub fn resource(&mut self, category: &'static str, id: ObjectId, operator: &str) {
        self.resources.insert((category, id.0));
        let _ = writeln!(self.content, "/R{} {operator}", id.0);
    }

    pub fn draw(&mut self, xobject: ObjectId) {
        self.resource("XObject", xobject, "Do");
    }

    pub fn draw_at(&mut self, xobject: ObjectId, transform: Transform) {
        self.save();
        self.transform(transform);
        self.draw(xobject);
        self.restore();
    }

    pub fn resources(&self) -> Dictionary {
        let entries: Vec<_> = self.resources.iter().collect();
        let categories = entries.chunk_by(|a, b| a.0 == b.0).map(|category| {
            let names = category.iter().map(|&&(_, number)| (format!("R{number}"), (number, 0).into()));
            (category[0].0, names.collect::<Dictionary>().into())
        });
        categories.collect()
    }

    pub fn path(&mut self, path: &Path) {
        // Keeps five digits of the path's own extent, and never less than two decimals.
        let extent = f64::from(path.bounds().width().max(path.bounds().height()));
        let scale = [1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8]
            .into_iter()
            .find(|scale| extent * scale >= 5e4)
            .unwrap_or(1e12);
        let round = |value: f32| ((f64::from(value) * scale).round() / scale) as f32;
        let (mut start, mut current) = (Point::zero(), Point::zero());
        for segment in path.segments() {
            let (points, operator): (&[Point], _) = match segment {
                PathSegment::MoveTo(to) => {
                    start = to;
                    (&[to], "m")
                }
                PathSegment::LineTo(to) => (&[to], "l"),
                PathSegment::QuadTo(control, to) => {
                    (&[two_thirds(current, control), two_thirds(to, control), to], "c")
                }
                PathSegment::CubicTo(first, second, to) => (&[first, second, to], "c"),
                PathSegment::Close => (&[], "h"),
            };
            let mut operands = [0.0; 6];
            for (pair, point) in operands.as_chunks_mut().0.iter_mut().zip(points) {
                *pair = [round(point.x), round(point.y)];
            }
            self.op(&operands[..2 * points.len()], operator);
            current = points.last().copied().unwrap_or(start);
        }
    }
}

fn two_thirds(from: Point, to: Point) -> Point {
    Point::from_xy((from.x + 2.0 * to.x) / 3.0, (from.y + 2.0 * to.y) / 3.0)
}

pub fn matrix(transform: Transform) -> [f32; 6] {
    [transform.sx, transform.ky, transform.kx, transform.sy, transform.tx, transform.ty]
}

/// Whether anything drawn under the transform can be seen. Viewers report an error for one that is singular.
pub fn is_regular(transform: Transform) -> bool {
    let [a, b, c, d, ..] = matrix(transform).map(|value| f64::from(in_range(value)));
    transform.is_finite() && a * d != b * c
}

pub fn corners(rect: Rect) -> [f32; 4] {
    [rect.left(), rect.top(), rect.right(), rect.bottom()]
}

/// A box for a form that draws inside `rect`, with room for the smoothing of edges.
pub fn roomy(rect: Rect) -> [f32; 4] {
    let room = 0.05 * rect.width().max(rect.height());
    corners(rect.outset(room, room).unwrap_or(rect))
}
