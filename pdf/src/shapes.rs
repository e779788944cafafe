//! The paths of boxes, and the matrix of a turn.

use reglet_engine::record::{Edges, Paint};
use reglet_engine::ship::{Rect, Turn};
use reglet_model::Color;
use reglet_model::length::Sp;

use crate::syntax::{Tokens, hundredths};

/// How far along its tangents the control points of a quarter circle lie, in thousandths of the radius.
const KAPPA: Sp = 552;

/// Writes operators for a page of this height.
pub struct Pen<'a> {
    pub out: &'a mut Vec<u8>,
    pub height: Sp,
}

pub fn write_length(out: &mut Vec<u8>, length: Sp) {
    // Far beyond any page, and within what PDF/A allows.
    out.fixed(hundredths(length).clamp(-3_000_000, 3_000_000), 2).raw(" ");
}

pub fn write_channels(out: &mut Vec<u8>, color: Color) -> &mut Vec<u8> {
    for channel in color.channels() {
        out.fixed((i64::from(channel) * 1000 + 127) / 255, 3).raw(" ");
    }
    out
}

impl Pen<'_> {
    /// Leaves the graphics state as it was.
    pub fn shape(&mut self, rect: Rect, paint: &Paint) {
        self.out.raw("q ");
        if let Some(fill) = paint.fill {
            write_channels(self.out, fill).raw("rg ");
            self.outline(rect, paint, Edges::default());
            self.out.raw("f ");
        }
        if paint.dash > 0 {
            self.dashes(rect, paint);
        } else if paint.border != Edges::default() {
            write_channels(self.out, paint.border_color).raw("rg ");
            self.border(rect, paint);
        }
        self.out.raw("Q\n");
    }

    pub fn begin_turn(&mut self, turn: Turn) {
        let (sin, cos) = turn.angle.to_radians().sin_cos();
        self.out.raw("q ");
        for value in [cos, sin, -sin, cos] {
            self.out.fixed((value * 100_000.0).round() as i64, 5).raw(" ");
        }
        let (x, y) = (turn.x as f64, (self.height - turn.y) as f64);
        write_length(self.out, (x - x * cos + y * sin) as Sp);
        write_length(self.out, (y - x * sin - y * cos) as Sp);
        self.out.raw("cm\n");
    }

    fn points<const N: usize>(&mut self, points: [(Sp, Sp); N], operator: &str) {
        for (x, y) in points {
            write_length(self.out, x);
            write_length(self.out, self.height - y);
        }
        self.out.raw(operator);
    }

    /// A square border is a rectangle for each side, since viewers draw a hairline where two outlines meet.
    fn border(&mut self, rect: Rect, paint: &Paint) {
        if paint.top_radius.max(paint.bottom_radius) > 0 {
            self.outline(rect, paint, Edges::default());
            self.outline(rect, paint, paint.border);
            self.out.raw("f* ");
            return;
        }
        for (Rect { x, y, width, height }, _) in sides(rect, paint.border) {
            self.points([(x, y + height)], "");
            write_length(self.out, width);
            write_length(self.out, height);
            self.out.raw("re f ");
        }
    }

    /// The rounded outline, so far inside the rectangle.
    fn outline(&mut self, rect: Rect, paint: &Paint, inset: Edges) {
        let corners = Sp::from(paint.top_radius > 0) + Sp::from(paint.bottom_radius > 0);
        let most = (rect.width / 2).min(rect.height / corners.max(1));
        let (left, top) = (rect.x + inset.left, rect.y + inset.top);
        let right = (rect.x + rect.width - inset.right).max(left);
        let bottom = (rect.y + rect.height - inset.bottom).max(top);
        let radii =
            |radius: Sp, across: Sp, down: Sp| [across, down].map(|it| (radius.min(most) - it).max(0));
        let [x, y] = radii(paint.top_radius, inset.left, inset.top);
        self.corner([(left, top + y), (left, top), (left + x, top)], "m ");
        let [x, y] = radii(paint.top_radius, inset.right, inset.top);
        self.corner([(right - x, top), (right, top), (right, top + y)], "l ");
        let [x, y] = radii(paint.bottom_radius, inset.right, inset.bottom);
        self.corner([(right, bottom - y), (right, bottom), (right - x, bottom)], "l ");
        let [x, y] = radii(paint.bottom_radius, inset.left, inset.bottom);
        self.corner([(left + x, bottom), (left, bottom), (left, bottom - y)], "l ");
        self.out.raw("h ");
    }

    fn corner(&mut self, [from, corner, to]: [(Sp, Sp); 3], operator: &str) {
        self.points([from], operator);
        if from != to {
            let toward =
                |(x, y): (Sp, Sp)| (x + (corner.0 - x) * KAPPA / 1000, y + (corner.1 - y) * KAPPA / 1000);
            self.points([toward(from), toward(to), to], "c ");
        }
    }

    fn dashes(&mut self, rect: Rect, paint: &Paint) {
        write_channels(self.out, paint.border_color).raw("RG [");
        write_length(self.out, paint.dash.max(reglet_model::length::PT / 4));
        self.out.raw("]0 d ");
        let border = paint.border;
        if paint.top_radius > 0 && border == Edges::all(border.top) && border.top > 0 {
            write_length(self.out, border.top);
            self.out.raw("w ");
            self.outline(rect, paint, Edges::all(border.top / 2));
            self.out.raw("S ");
            return;
        }
        for (Rect { x, y, width, height }, is_level) in sides(rect, border) {
            write_length(self.out, if is_level { height } else { width });
            self.out.raw("w ");
            let [from, to] = match is_level {
                true => [(x, y + height / 2), (x + width, y + height / 2)],
                false => [(x + width / 2, y), (x + width / 2, y + height)],
            };
            self.points([from], "m ");
            self.points([to], "l S ");
        }
    }
}

/// Each side that has a border, and whether it is level.
fn sides(rect: Rect, border: Edges) -> impl Iterator<Item = (Rect, bool)> {
    let all = [
        (Rect { height: border.top, ..rect }, true),
        (Rect { y: rect.y + rect.height - border.bottom, height: border.bottom, ..rect }, true),
        (Rect { width: border.left, ..rect }, false),
        (Rect { x: rect.x + rect.width - border.right, width: border.right, ..rect }, false),
    ];
    all.into_iter().filter(|(side, _)| side.width > 0 && side.height > 0)
}
