//! Colour glyphs as pictures: PNG from CBDT and sbix, and SVG made from COLR.

use ttf_parser::colr::{ClipBox, ColorStop, CompositeMode, GradientExtend, Paint, Painter};
use ttf_parser::{Face, GlyphId, OutlineBuilder, RasterImageFormat, RgbaColor, Transform};

use crate::{EM, Em, Font, saturate};

/// A paint graph can repeat its parts exponentially often; past this size the rest is not drawn.
const MAX_SVG_BYTES: usize = 4 << 20;
const BLACK: RgbaColor = RgbaColor { red: 0, green: 0, blue: 0, alpha: 255 };

/// A picture and its place relative to the glyph's origin, with y upwards.
#[derive(Clone, Debug)]
pub struct GlyphPicture {
    /// A PNG file or an SVG document.
    pub data: Vec<u8>,
    /// The left edge.
    pub x: Em,
    /// The bottom edge.
    pub y: Em,
    pub width: Em,
    pub height: Em,
}

pub(crate) fn draw(font: &Font, glyph: GlyphId) -> Option<GlyphPicture> {
    if font.face().is_color_glyph(glyph) {
        return vector(font, glyph);
    }
    bitmap(font.face(), glyph).or_else(|| vector(font, glyph))
}

fn bitmap(face: &Face, glyph: GlyphId) -> Option<GlyphPicture> {
    let image = face.glyph_raster_image(glyph, u16::MAX)?;
    let em = |pixels: i64| saturate(pixels * i64::from(EM) / i64::from(image.pixels_per_em.max(1)));
    (image.format == RasterImageFormat::PNG).then(|| GlyphPicture {
        data: image.data.to_vec(),
        x: em(image.x.into()),
        y: em(image.y.into()),
        width: em(image.width.into()),
        height: em(image.height.into()),
    })
}

fn vector(font: &Font, glyph: GlyphId) -> Option<GlyphPicture> {
    let face = font.face();
    let mut svg =
        Svg { face, out: String::new(), path: Path::default(), ids: 0, open: Vec::new(), outlined: false };
    if face.paint_color_glyph(glyph, 0, BLACK, &mut svg).is_none() {
        svg.outline_glyph(glyph);
        svg.paint(Paint::Solid(BLACK));
    }
    while !svg.open.is_empty() {
        svg.close_group();
    }
    if svg.out.is_empty() {
        return None;
    }
    // Transforms can move layers outside the bounds of every outline, but hardly outside the glyph's cell.
    let bbox = face.global_bounding_box();
    let advance = face.glyph_hor_advance(glyph).unwrap_or(0);
    let (left, right) = (i32::from(bbox.x_min.min(0)), i32::from(bbox.x_max).max(advance.into()));
    let (bottom, top) =
        (i32::from(bbox.y_min.min(face.descender())), i32::from(bbox.y_max.max(face.ascender())));
    let (width, height) = ((right - left).max(1), (top - bottom).max(1));
    let data = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{left} {} {width} {height}"><g transform="scale(1 -1)">{}</g></svg>"#,
        -top, svg.out
    );
    let [x, y, width, height] = [left, bottom, width, height].map(|units| font.to_em(units));
    Some(GlyphPicture { data: data.into_bytes(), x, y, width, height })
}

#[derive(Default)]
struct Path(String);

impl OutlineBuilder for Path {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0 += &format!("M{x} {y}");
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0 += &format!("L{x} {y}");
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0 += &format!("Q{x1} {y1} {x} {y}");
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0 += &format!("C{x1} {y1} {x2} {y2} {x} {y}");
    }

    fn close(&mut self) {
        self.0.push('Z');
    }
}

struct Svg<'a> {
    face: &'a Face<'a>,
    out: String,
    path: Path,
    /// Whether `path` is the shape to fill next (COLR version 0) rather than a clip in force.
    outlined: bool,
    ids: usize,
    /// For each open group, whether it was written.
    open: Vec<bool>,
}

impl Svg<'_> {
    fn is_full(&self) -> bool {
        self.out.len() > MAX_SVG_BYTES
    }

    fn fresh_id(&mut self) -> usize {
        self.ids += 1;
        self.ids
    }

    fn open_group(&mut self, markup: &str) {
        self.open.push(!self.is_full());
        if !self.is_full() {
            self.out += markup;
        }
    }

    fn close_group(&mut self) {
        if self.open.pop() == Some(true) {
            self.out += "</g>";
        }
    }

    fn clip(&mut self, path: &str) {
        let id = self.fresh_id();
        self.open_group(&format!(
            r#"<clipPath id="c{id}"><path d="{path}"/></clipPath><g clip-path="url(#c{id})">"#
        ));
    }

    /// Defines a gradient and returns the attribute that fills with it.
    fn gradient(
        &mut self,
        tag: &str,
        geometry: &str,
        extend: GradientExtend,
        mut stops: Vec<ColorStop>,
    ) -> String {
        let id = self.fresh_id();
        let spread = match extend {
            GradientExtend::Pad => "pad",
            GradientExtend::Repeat => "repeat",
            GradientExtend::Reflect => "reflect",
        };
        self.out += &format!(
            r#"<{tag} id="g{id}" gradientUnits="userSpaceOnUse" spreadMethod="{spread}" {geometry}>"#
        );
        stops.sort_by(|a, b| a.stop_offset.total_cmp(&b.stop_offset));
        for stop in stops {
            let color = color_attributes("stop-color", "stop-opacity", stop.color);
            self.out += &format!(r#"<stop offset="{}" {color}/>"#, stop.stop_offset);
        }
        self.out += &format!("</{tag}>");
        format!(r#"fill="url(#g{id})""#)
    }

    fn fill(&mut self, paint: Paint) -> String {
        let coords = self.face.variation_coordinates();
        let solid = |color| color_attributes("fill", "fill-opacity", color);
        match paint {
            Paint::Solid(color) => solid(color),
            Paint::LinearGradient(it) => {
                // Colours are constant along p0-p2, so the axis is p0-p1 projected on its normal.
                let (nx, ny) = (it.y2 - it.y0, it.x0 - it.x2);
                let along = ((it.x1 - it.x0) * nx + (it.y1 - it.y0) * ny) / (nx * nx + ny * ny);
                let (x, y) =
                    if along.is_finite() { (it.x0 + along * nx, it.y0 + along * ny) } else { (it.x1, it.y1) };
                let geometry = format!(r#"x1="{}" y1="{}" x2="{x}" y2="{y}""#, it.x0, it.y0);
                self.gradient("linearGradient", &geometry, it.extend, it.stops(0, coords).collect())
            }
            Paint::RadialGradient(it) => {
                let geometry = format!(
                    r#"fx="{}" fy="{}" fr="{}" cx="{}" cy="{}" r="{}""#,
                    it.x0, it.y0, it.r0, it.x1, it.y1, it.r1
                );
                self.gradient("radialGradient", &geometry, it.extend, it.stops(0, coords).collect())
            }
            // SVG has no sweep gradient.
            Paint::SweepGradient(it) => solid(it.stops(0, coords).next().map_or(BLACK, |stop| stop.color)),
        }
    }
}

fn color_attributes(color_name: &str, opacity_name: &str, color: RgbaColor) -> String {
    let RgbaColor { red, green, blue, alpha } = color;
    format!(
        r##"{color_name}="#{red:02x}{green:02x}{blue:02x}" {opacity_name}="{}""##,
        f32::from(alpha) / 255.0
    )
}

impl<'a> Painter<'a> for Svg<'a> {
    fn outline_glyph(&mut self, glyph: GlyphId) {
        self.path.0.clear();
        self.outlined = true;
        if !self.is_full() {
            self.face.outline_glyph(glyph, &mut self.path);
        }
    }

    fn paint(&mut self, paint: Paint<'a>) {
        if self.is_full() || (self.outlined && self.path.0.is_empty()) {
            return;
        }
        let fill = self.fill(paint);
        let shape = if self.outlined { &self.path.0 } else { "M-32768 -32768H32767V32767H-32768Z" };
        self.out += &format!(r#"<path d="{shape}" {fill}/>"#);
    }

    fn push_clip(&mut self) {
        self.outlined = false;
        let path = std::mem::take(&mut self.path.0);
        self.clip(&path);
    }

    fn push_clip_box(&mut self, it: ClipBox) {
        self.clip(&format!("M{} {}H{}V{}H{}Z", it.x_min, it.y_min, it.x_max, it.y_max, it.x_min));
    }

    fn pop_clip(&mut self) {
        self.close_group();
    }

    fn push_layer(&mut self, mode: CompositeMode) {
        let blend = match mode {
            CompositeMode::Screen | CompositeMode::Plus => "screen",
            CompositeMode::Overlay => "overlay",
            CompositeMode::Darken => "darken",
            CompositeMode::Lighten => "lighten",
            CompositeMode::ColorDodge => "color-dodge",
            CompositeMode::ColorBurn => "color-burn",
            CompositeMode::HardLight => "hard-light",
            CompositeMode::SoftLight => "soft-light",
            CompositeMode::Difference => "difference",
            CompositeMode::Exclusion => "exclusion",
            CompositeMode::Multiply => "multiply",
            CompositeMode::Hue => "hue",
            CompositeMode::Saturation => "saturation",
            CompositeMode::Color => "color",
            CompositeMode::Luminosity => "luminosity",
            // SVG has blend modes but no Porter-Duff operators.
            _ => "normal",
        };
        self.open_group(&format!(r#"<g style="isolation:isolate;mix-blend-mode:{blend}">"#));
    }

    fn pop_layer(&mut self) {
        self.close_group();
    }

    fn push_transform(&mut self, Transform { a, b, c, d, e, f }: Transform) {
        self.open_group(&format!(r#"<g transform="matrix({a} {b} {c} {d} {e} {f})">"#));
    }

    fn pop_transform(&mut self) {
        self.close_group();
    }
}
