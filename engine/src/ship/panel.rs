//! Paints the shapes of boxes, and what is turned.

use super::painter::{Origin, Painter};
use super::{Draw, Owner, Rect, Turn};
use crate::frame::Placed;
use crate::record::Paint;

impl Painter<'_> {
    /// It lies over all that has been painted, and under all that will be.
    pub(super) fn shape(&mut self, rect: Rect, paint: Paint) {
        self.end_layer();
        self.page.draws.push((self.artifact.unwrap_or(Owner::Layout), Draw::Shape(rect, Box::new(paint))));
        self.end_layer();
    }

    pub(super) fn turned(&mut self, angle: f64, inner: &Placed, centre: Origin) {
        let (turn, owner) =
            (Turn { x: centre.x, y: centre.y, angle }, self.artifact.unwrap_or(Owner::Layout));
        let (links, widgets) = (self.page.links.len(), self.page.widgets.len());
        self.end_layer();
        self.page.draws.push((owner, Draw::BeginTurn(turn)));
        self.end_layer();
        self.content(&inner.content, centre.moved(inner.x, inner.y), inner.height);
        self.end_layer();
        self.page.draws.push((owner, Draw::EndTurn));
        self.end_layer();
        let links = self.page.links[links..].iter_mut().map(|(_, rect)| rect);
        for rect in links.chain(self.page.widgets[widgets..].iter_mut().map(|(_, rect)| rect)) {
            *rect = turn.around(*rect);
        }
    }
}

impl Turn {
    /// The upright rectangle around a turned one.
    pub fn around(self, rect: Rect) -> Rect {
        let (sin, cos) = self.angle.to_radians().sin_cos();
        let corner = |(right, down): (i64, i64)| {
            let (x, y) = ((rect.x + right - self.x) as f64, (rect.y + down - self.y) as f64);
            let (x, y) = (self.x + (x * cos + y * sin) as i64, self.y + (y * cos - x * sin) as i64);
            Rect { x, y, width: 0, height: 0 }
        };
        let corners = [(0, 0), (rect.width, 0), (0, rect.height), (rect.width, rect.height)];
        corners.into_iter().map(corner).reduce(Rect::union).unwrap_or(rect)
    }
}
