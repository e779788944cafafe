//! Groups: opacity, blend modes, clip paths and masks.

use lopdf::{Dictionary, dictionary};
use usvg::tiny_skia_path::{Path, PathBuilder};
use usvg::{BlendMode, ClipPath, FillRule, Group, Mask, MaskType, Node, Transform};

use super::painter::{Painter, soft_mask};
use crate::canvas::{Canvas, corners, roomy};
use crate::objects::number;

/// Saved graphics states in one stream. PDF/A allows 28, and the page needs some.
const MAX_SAVES: u32 = 12;
/// Shapes of one clip path that are compared pairwise for overlap.
const MAX_CLIP_SHAPES: usize = 64;

type Outline = (Path, FillRule);

impl Painter<'_> {
    pub fn group(&mut self, canvas: &mut Canvas, group: &Group, transform: Transform) {
        let transform = transform.pre_concat(group.transform());
        if !group.filters().is_empty() {
            self.notes.add("filter effects such as blur and shadow were left out");
        }
        let mut state = self.compositing(group);
        if state.is_empty() && !group.isolate() && group.clip_path().is_none() && group.mask().is_none() {
            return self.children(canvas, group, transform);
        }
        let Some(bounds) = group.layer_bounding_box().and_then(|rect| rect.transform(transform)) else {
            return;
        };
        let bounds = roomy(bounds.to_rect());

        canvas.save();
        let mut masks = Vec::new();
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            masks.extend(self.clip(canvas, clip, transform, bounds));
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            masks.push(self.mask(mask, transform, bounds));
        }
        if let Some(mask) = masks.pop() {
            state.set("SMask", mask);
        }
        let is_layer = group.isolate() || !state.is_empty();
        if is_layer || canvas.depth > MAX_SAVES {
            let mut layer = Canvas::default();
            self.children(&mut layer, group, transform);
            let mut form = self.form(layer, bounds, is_layer.then_some("DeviceRGB"));
            // A graphics state holds one soft mask, so each further one needs a group of its own.
            for mask in masks {
                let mut layer = Canvas::default();
                self.set_state(&mut layer, dictionary! { "SMask" => mask });
                layer.draw(form);
                form = self.form(layer, bounds, Some("DeviceRGB"));
            }
            self.set_state(canvas, state);
            canvas.draw(form);
        } else {
            self.children(canvas, group, transform);
        }
        canvas.restore();
    }

    fn compositing(&mut self, group: &Group) -> Dictionary {
        let mut state = Dictionary::new();
        if group.opacity().get() < 1.0 {
            state.set("ca", number(group.opacity().get()));
            state.set("CA", number(group.opacity().get()));
        }
        if group.blend_mode() == BlendMode::PlusLighter {
            self.notes.add("the blend mode plus-lighter was drawn as screen");
        }
        if let Some(name) = blend_name(group.blend_mode()) {
            self.blends = true;
            state.set("BM", name);
        }
        state
    }

    /// Clips the canvas, or returns a soft mask if no single path can express the clip.
    fn clip(
        &mut self,
        canvas: &mut Canvas,
        clip: &ClipPath,
        transform: Transform,
        bounds: [f32; 4],
    ) -> Option<Dictionary> {
        let transform = transform.pre_concat(clip.transform());
        let mut outlines = Vec::new();
        if gather(clip.root(), transform, &mut outlines).is_some()
            && let Some((path, rule)) = union(&outlines)
        {
            canvas.path(&path);
            canvas.op(&[], if rule == FillRule::EvenOdd { "W* n" } else { "W n" });
            return None;
        }
        let mut shapes = Canvas::default();
        self.group(&mut shapes, clip.root(), transform);
        Some(soft_mask("Alpha", self.form(shapes, bounds, Some("DeviceRGB"))))
    }

    fn mask(&mut self, mask: &Mask, transform: Transform, bounds: [f32; 4]) -> Dictionary {
        let mut content = Canvas::default();
        if let Some(region) = PathBuilder::from_rect(mask.rect().to_rect()).transform(transform) {
            content.path(&region);
            content.op(&[], "W n");
            self.group(&mut content, mask.root(), transform);
        }
        let kind = if mask.kind() == MaskType::Alpha { "Alpha" } else { "Luminosity" };
        soft_mask(kind, self.form(content, bounds, Some("DeviceRGB")))
    }
}

/// Collects the shapes of a clip path, unless they are many or are themselves clipped.
fn gather(group: &Group, transform: Transform, outlines: &mut Vec<Outline>) -> Option<()> {
    if group.clip_path().is_some() {
        return None;
    }
    let transform = transform.pre_concat(group.transform());
    for node in group.children() {
        match node {
            Node::Group(group) => gather(group, transform, outlines)?,
            Node::Text(text) => gather(text.flattened(), transform, outlines)?,
            Node::Path(_) if outlines.len() == MAX_CLIP_SHAPES => return None,
            Node::Path(path) if path.is_visible() => {
                let rule = path.fill().map_or(FillRule::NonZero, |fill| fill.rule());
                outlines.push((path.data().clone().transform(transform)?, rule));
            }
            Node::Path(_) | Node::Image(_) => {}
        }
    }
    Some(())
}

/// Joins shapes into one path if they lie apart; overlapping ones could cancel each other.
fn union(outlines: &[Outline]) -> Option<Outline> {
    let rule = outlines.first()?.1;
    let mut joined = PathBuilder::new();
    for (index, (path, own_rule)) in outlines.iter().enumerate() {
        let [left, top, right, bottom] = corners(path.bounds());
        let overlaps = |(other, _): &Outline| {
            let other = other.bounds();
            left < other.right() && other.left() < right && top < other.bottom() && other.top() < bottom
        };
        if *own_rule != rule || outlines[..index].iter().any(overlaps) {
            return None;
        }
        joined.push_path(path);
    }
    Some((joined.finish()?, rule))
}

fn blend_name(mode: BlendMode) -> Option<&'static str> {
    Some(match mode {
        BlendMode::Normal => return None,
        BlendMode::Multiply => "Multiply",
        BlendMode::Screen | BlendMode::PlusLighter => "Screen",
        BlendMode::Overlay => "Overlay",
        BlendMode::Darken => "Darken",
        BlendMode::Lighten => "Lighten",
        BlendMode::ColorDodge => "ColorDodge",
        BlendMode::ColorBurn => "ColorBurn",
        BlendMode::HardLight => "HardLight",
        BlendMode::SoftLight => "SoftLight",
        BlendMode::Difference => "Difference",
        BlendMode::Exclusion => "Exclusion",
        BlendMode::Hue => "Hue",
        BlendMode::Saturation => "Saturation",
        BlendMode::Color => "Color",
        BlendMode::Luminosity => "Luminosity",
    })
}
