//! Linear and radial gradients as PDF shadings.

use lopdf::{Dictionary, Object, ObjectId, dictionary};
use usvg::{BaseGradient, Paint, Rect, SpreadMethod, Stop, Transform};

use super::painter::{Painter, soft_mask};
use super::path::components;
use crate::canvas::{Canvas, corners, is_regular, matrix, roomy};
use crate::notes::Notes;
use crate::objects::numbers;

/// PDF shadings do not repeat, so the periods that a shape needs are written out, up to this many each way.
const MAX_PERIODS: f32 = 128.0;

/// A gradient as it applies to one shape.
pub struct Gradient<'a> {
    base: &'a BaseGradient,
    /// The points (x, y) or circles (x, y, r) at the offsets 0 and 1.
    ends: [Vec<f32>; 2],
    /// The whole offsets between which the shading is defined.
    domain: (i32, i32),
    /// From the gradient's space to the canvas.
    transform: Transform,
    bounds: [f32; 4],
}

impl<'a> Gradient<'a> {
    pub fn new(paint: &'a Paint, shape: Rect, transform: Transform, notes: &Notes) -> Option<Self> {
        let (base, ends): (&BaseGradient, _) = match paint {
            Paint::LinearGradient(g) => (g, [vec![g.x1(), g.y1()], vec![g.x2(), g.y2()]]),
            Paint::RadialGradient(g) => {
                (g, [vec![g.fx(), g.fy(), g.fr().get()], vec![g.cx(), g.cy(), g.r().get()]])
            }
            Paint::Color(_) | Paint::Pattern(_) => return None,
        };
        let mut domain = (0, 1);
        if base.spread_method() != SpreadMethod::Pad {
            let (low, high) = offsets_covering(shape.transform(base.transform().invert()?)?, &ends);
            if low < -MAX_PERIODS || high > MAX_PERIODS {
                notes.add("a gradient repeats too often and was cut short");
            }
            domain =
                (low.clamp(-MAX_PERIODS, 0.0).floor() as i32, high.clamp(1.0, MAX_PERIODS).ceil() as i32);
        }
        let bounds = roomy(shape.transform(transform)?);
        let transform = transform.pre_concat(base.transform());
        (is_regular(transform) && !base.stops().is_empty()).then_some(Self {
            base,
            ends,
            domain,
            transform,
            bounds,
        })
    }

    pub fn uniform_opacity(&self) -> Option<f32> {
        let first = self.base.stops().first()?.opacity();
        self.base.stops().iter().all(|stop| stop.opacity() == first).then_some(first.get())
    }

    /// An axis of no length paints the last stop's colour (SVG 1.1, 13.2.2).
    fn is_degenerate(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    fn coordinates(&self) -> Vec<f32> {
        if self.is_degenerate() {
            return vec![0.0, 0.0, 1.0, 0.0];
        }
        let at = |offset: i32| {
            self.ends[0].iter().zip(&self.ends[1]).map(move |(a, b)| a + offset as f32 * (b - a))
        };
        at(self.domain.0).chain(at(self.domain.1)).collect()
    }
}

/// The least and greatest offset that any point of `area` has.
fn offsets_covering(area: Rect, [from, to]: &[Vec<f32>; 2]) -> (f32, f32) {
    let [left, top, right, bottom] = corners(area);
    let points =
        [(left, top), (right, top), (left, bottom), (right, bottom)].map(|(x, y)| (x - from[0], y - from[1]));
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let offsets = match (from.get(2), to.get(2)) {
        (Some(inner), Some(outer)) => {
            let slowest_growth = (outer - inner - dx.hypot(dy)).max(0.0);
            points.map(|(x, y)| if outer > inner { x.hypot(y) / slowest_growth } else { 1.0 })
        }
        _ => points.map(|(x, y)| (x * dx + y * dy) / (dx * dx + dy * dy)),
    };
    offsets.into_iter().fold((0.0, 1.0), |(low, high), offset| (offset.min(low), offset.max(high)))
}

impl Painter<'_> {
    pub fn gradient_pattern(&mut self, gradient: &Gradient) -> ObjectId {
        let shading = self.shading(gradient, "DeviceRGB", |stop| numbers(components(stop.color())));
        let matrix = numbers(matrix(gradient.transform));
        self.dictionary(
            dictionary! { "Type" => "Pattern", "PatternType" => 2, "Shading" => shading, "Matrix" => matrix },
        )
    }

    /// Shadings have no alpha, so the opacities of the stops become a grey shading in a soft mask.
    pub fn gradient_mask(&mut self, gradient: &Gradient) -> Dictionary {
        let shading = self.shading(gradient, "DeviceGray", |stop| numbers([stop.opacity().get()]));
        let mut canvas = Canvas::default();
        canvas.transform(gradient.transform);
        canvas.resource("Shading", shading, "sh");
        soft_mask("Luminosity", self.form(canvas, gradient.bounds, Some("DeviceGray")))
    }

    fn shading(&mut self, gradient: &Gradient, space: &str, value: fn(&Stop) -> Object) -> ObjectId {
        let stops = gradient.base.stops();
        let stops = if gradient.is_degenerate() { &stops[stops.len() - 1..] } else { stops };
        let mut function = self.dictionary(ramp(stops, value));
        let (low, high) = gradient.domain;
        if gradient.domain != (0, 1) {
            let reflects = gradient.base.spread_method() == SpreadMethod::Reflect;
            let encode = (low..high)
                .flat_map(|period| if reflects && period % 2 != 0 { [1.0, 0.0] } else { [0.0, 1.0] });
            function = self.dictionary(dictionary! {
                "FunctionType" => 3, "Domain" => numbers([low as f32, high as f32]),
                "Functions" => vec![Object::Reference(function); (high - low) as usize],
                "Bounds" => numbers((low + 1..high).map(|bound| bound as f32)), "Encode" => numbers(encode),
            });
        }
        let coordinates = gradient.coordinates();
        self.dictionary(dictionary! {
            "ShadingType" => if coordinates.len() == 4 { 2 } else { 3 }, "ColorSpace" => space,
            "Coords" => numbers(coordinates), "Domain" => numbers([low as f32, high as f32]),
            "Function" => function, "Extend" => vec![true.into(), true.into()],
        })
    }
}

/// The function from an offset between 0 and 1 to the stops' values. There is at least one stop.
fn ramp(stops: &[Stop], value: fn(&Stop) -> Object) -> Dictionary {
    let mut knots = vec![(0.0, &stops[0])];
    knots.extend(stops.iter().map(|stop| (crate::objects::in_range(stop.offset().get()), stop)));
    knots.push((1.0, &stops[stops.len() - 1]));
    let (mut pieces, mut bounds) = (Vec::new(), Vec::new());
    for pair in knots.windows(2).filter(|pair| pair[0].0 < pair[1].0) {
        bounds.push(pair[0].0);
        pieces.push(dictionary! {
            "FunctionType" => 2, "Domain" => numbers([0.0, 1.0]), "N" => 1,
            "C0" => value(pair[0].1), "C1" => value(pair[1].1),
        });
    }
    if pieces.len() == 1 {
        return pieces.remove(0);
    }
    dictionary! {
        "FunctionType" => 3, "Domain" => numbers([0.0, 1.0]), "Encode" => numbers([0.0, 1.0].repeat(pieces.len())),
        "Bounds" => numbers(bounds.into_iter().skip(1)),
        "Functions" => pieces.into_iter().map(Object::from).collect::<Vec<_>>(),
    }
}
