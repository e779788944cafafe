//! Sets a box: whole, or as slices with its paint behind each.

use reglet_model::Diagnostic;
use reglet_model::document::{Align, VerticalAlign};
use reglet_model::length::{Glue, PT, Sp};

use super::Layouter;
use super::bands::TALL_PART;
use super::extent::Widths;
use super::itemize::Breaks;
use crate::frame::{Body, Content, Frame, Piece, Placed, Slice, Strip, narrow};
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Edges, Paint, Panel};

/// The ends of a box that can break reach this far under its middle, or viewers would show a seam.
const OVERLAP: Sp = PT / 2;

/// A box whose galley has been set, and whose height may yet grow.
pub struct Filled<'a> {
    panel: &'a Panel,
    width: Sp,
    slices: Vec<Piece<'a>>,
    /// That of its content and its insets.
    needed: Sp,
    pub height: Sp,
}

impl Layouter<'_> {
    pub fn fill_panel<'a>(&self, panel: &'a Panel, room: Sp) -> Filled<'a> {
        let is_free = panel.position.is_some() || panel.angle != 0.0;
        let width = match panel.width {
            Some(width) if is_free => width,
            None if is_free => self.panel_widths(panel, room, Breaks::Explicit).max.min(room),
            given => given.unwrap_or(room).min(room),
        };
        // Pictures leave a fifth of the text's height free, but may fill a box of a given height.
        let mut geometry = *self.geometry;
        let tallest = panel.height.or(panel.position.map(|_| geometry.height));
        geometry.text_height = tallest.map_or(0, |it| it * 5 / 4 + PT).max(geometry.text_height);
        let (layouter, insets) = (Layouter { geometry: &geometry, ..*self }, panel.insets());
        let slices = layouter.pieces(&panel.nodes, (width - insets.across()).max(0));
        let glue: Sp = slices.iter().skip(1).map(|slice| slice.glue.width).sum();
        let needed = slices.iter().map(|slice| slice.height).sum::<Sp>() + glue + insets.down();
        Filled { panel, width, slices, needed, height: self.panel_height(panel, needed) }
    }

    /// The white below the last line, as under a picture, need not fit.
    fn panel_height(&self, panel: &Panel, needed: Sp) -> Sp {
        let Some(given) = panel.height else { return needed };
        if needed <= given + if panel.nodes.is_empty() { 0 } else { self.geometry.line / 3 } {
            return given;
        }
        let [needed_pt, given_pt] = [needed, given].map(|length| length as f64 / PT as f64);
        let message = format!("the box needs {needed_pt:.1}pt, and grows past its height of {given_pt:.1}pt");
        self.warn(Diagnostic::warning(
            "box",
            &panel.location,
            message,
            "make it taller, or its content smaller",
        ));
        needed
    }

    pub fn panel_widths(&self, panel: &Panel, measure: Sp, breaks: Breaks) -> Widths {
        match panel.width {
            Some(width) => Widths { firm: width, min: width, max: width },
            None => self.list_widths(&panel.nodes, measure, breaks).plus(panel.insets().across() + 1),
        }
    }

    /// The slices of a box in the flow, with `left` the edge of the `room` that it has.
    pub fn panel_slices<'a>(&self, filled: Filled<'a>, left: Sp, room: Sp) -> Vec<Piece<'a>> {
        let (panel, page) = (filled.panel, self.geometry.text_height);
        let (width, height) = turned_size(filled.width, filled.height, panel.angle);
        let x = left + share(panel.align, (room - width).max(0));
        let wants_whole = panel.keeps_together == Some(true) || panel.height.is_some();
        let is_short = panel.keeps_together.is_none() && height <= page / TALL_PART;
        if panel.angle != 0.0 && width > room + PT {
            let message = "the turned box is wider than the measure";
            self.warn(Diagnostic::warning("box", &panel.location, message, "make it smaller"));
        } else if panel.angle == 0.0 && wants_whole && height > page {
            let message = "the box is taller than the text of a page, so it breaks";
            self.warn(Diagnostic::warning(
                "box",
                &panel.location,
                message,
                "make it shorter, or let it break",
            ));
        }
        if panel.angle == 0.0 && (height > page || !(wants_whole || is_short)) {
            return filled.broken(x);
        }
        let (frame, baseline) = filled.whole(x, 0);
        let content =
            Body { content: Content::Frame([frame].into()), baseline: baseline.map(narrow), extra: None };
        vec![Slice { height, content, ..Slice::default() }]
    }

    /// A box at its place on the paper. On an axis where it has none, it starts where the text does.
    pub fn placed_panel<'a>(&self, panel: &'a Panel, position: Edges<Option<Sp>>) -> Content<'a> {
        let page = self.geometry;
        let filled =
            self.fill_panel(panel, page.width - position.left.or(position.right).unwrap_or(page.left(0)));
        let (width, height) = turned_size(filled.width, filled.height, panel.angle);
        let start = |near: Option<Sp>, far: Option<Sp>, spare: Sp| match (near, far) {
            (Some(near), Some(far)) => Some((near + spare - far) / 2),
            _ => near.or(far.map(|far| spare - far)),
        };
        let usual_x = page.left(0) + share(panel.align, page.text_width - width);
        let x = start(position.left, position.right, page.width - width).unwrap_or(usual_x);
        let y = start(position.top, position.bottom, page.height - height).unwrap_or(page.top);
        let is_off = x.min(y) < -PT || x + width > page.width + PT || y + height > page.height + PT;
        if is_off && !panel.nodes.is_empty() {
            let message = "the box reaches past the edge of the paper, where its content is not seen";
            self.warn(Diagnostic::warning("box", &panel.location, message, "move it, or make it smaller"));
        }
        Content::OnPage(Box::new(filled.whole(x, y).0))
    }
}

fn share(align: Align, spare: Sp) -> Sp {
    match align {
        Align::Center => spare / 2,
        Align::Right => spare,
        _ => 0,
    }
}

/// How far below the top something stands, with so much room to spare.
pub fn drop_by(align: VerticalAlign, spare: Sp) -> Sp {
    match align {
        VerticalAlign::Middle => spare.max(0) / 2,
        VerticalAlign::Bottom => spare.max(0),
        _ => 0,
    }
}

/// The size of the upright rectangle around a turned one.
fn turned_size(width: Sp, height: Sp, angle: f64) -> (Sp, Sp) {
    let (sin, cos) = angle.to_radians().sin_cos();
    let side = |along: Sp, across: Sp| (along as f64 * cos.abs() + across as f64 * sin.abs()).round() as Sp;
    (side(width, height), side(height, width))
}

fn shape<'a>(paint: Paint, x: Sp, y: Sp, width: Sp, height: Sp) -> Option<Placed<'a>> {
    (!paint.is_blank()).then(|| Placed { x, y, height, content: Content::Shape(width, Box::new(paint)) })
}

impl<'a> Filled<'a> {
    /// The box with the top left of the rectangle around it at this place, and its first baseline.
    fn whole(self, x: Sp, y: Sp) -> (Placed<'a>, Option<Sp>) {
        let Self { panel, width, height, .. } = self;
        let (insets, inner) = (panel.insets(), Frame::natural(self.slices));
        let top = insets.top + drop_by(panel.vertical_align, height - self.needed);
        let baseline = inner.baseline.map(|baseline| top + baseline);
        let items =
            shape(panel.paint, 0, 0, width, height).into_iter().chain([inner.placed(insets.left, top)]);
        let content = Content::Frame(items.collect());
        if panel.angle == 0.0 {
            return (Placed { x, y, height, content }, baseline);
        }
        let (around_width, around_height) = turned_size(width, height, panel.angle);
        let centred = Placed { x: -width / 2, y: -height / 2, height, content };
        let content = Content::Turned(panel.angle, Box::new(centred));
        (Placed { x: x + around_width / 2, y: y + around_height / 2, height: 0, content }, None)
    }

    /// The box is open where a page ends inside it.
    fn broken(mut self, x: Sp) -> Vec<Piece<'a>> {
        let (paint, insets, width) = (self.panel.paint, self.panel.insets(), self.width);
        for slice in &mut self.slices {
            slice.shift(x + insets.left);
        }
        if let Some(first) = self.slices.first_mut() {
            (first.glue, first.penalty) = (Glue::default(), INFINITE_PENALTY);
        }
        if self.height > self.needed {
            self.slices.push(Slice { height: self.height - self.needed, ..Slice::default() });
        }
        let strips = strips(paint, x, width);
        for slice in self.slices.iter_mut().filter(|_| !strips.is_empty()) {
            slice.content.extra.get_or_insert_default().strips.splice(..0, strips.iter().copied());
        }
        let end = |paint: Paint, height: Sp, y: Sp| {
            let items = shape(paint, x, y, width, height + OVERLAP).filter(|_| height > 0);
            let content = Body { content: Content::Frame(items.into_iter().collect()), ..Body::default() };
            Slice { height, penalty: INFINITE_PENALTY, content, ..Slice::default() }
        };
        let top = Paint { border: Edges { bottom: 0, ..paint.border }, bottom_radius: 0, ..paint };
        let bottom = Paint { border: Edges { top: 0, ..paint.border }, top_radius: 0, ..paint };
        let radius = paint.top_radius.min(width / 2);
        let mut start = end(top, insets.top.max(radius), 0);
        let first_baseline = self.slices.iter().find_map(|slice| slice.content.baseline);
        start.content.baseline = Some(narrow(start.height + first_baseline.map_or(PT, Sp::from)));
        if start.height > 0 {
            self.slices.insert(0, start);
        } else if let Some(extra) = self.slices.first_mut().and_then(|slice| slice.content.extra.as_mut()) {
            for strip in &mut extra.strips {
                strip.goes_on = false;
            }
        }
        self.slices.push(end(bottom, insets.bottom.max(radius), -OVERLAP));
        self.slices
    }
}

/// The background and the side borders.
fn strips(paint: Paint, x: Sp, width: Sp) -> Vec<Strip> {
    let (border, color) = (paint.border, Some(paint.border_color));
    let all =
        [(x, width, paint.fill), (x, border.left, color), (x + width - border.right, border.right, color)];
    let strip =
        |(x, width, color): (Sp, Sp, Option<_>)| Some(Strip { x, width, color: color?, goes_on: true });
    all.into_iter().filter(|&(_, width, _)| width > 0).filter_map(strip).collect()
}
