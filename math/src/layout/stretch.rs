//! Glyphs that grow, by larger variants and then by assembly from parts.

use reglet_model::length::Sp;
use ttf_parser::GlyphId;
use ttf_parser::math::{GlyphAssembly, GlyphPart};

use super::font::Axis;
use super::frame::Frame;
use super::{Style, Typesetter};
use crate::tree::Element;

/// How often an extender may repeat. That is longer than a page.
const MAX_REPEATS: Sp = 200;

impl Typesetter<'_> {
    /// The smallest form of a glyph that measures `target` along `axis`, or else the largest.
    pub(super) fn stretched(
        &self,
        id: GlyphId,
        axis: Axis,
        target: Sp,
        token: &Element,
        style: Style,
    ) -> Frame {
        let target = target * self.font.units_per_em / self.size(style).max(1);
        let natural = self.font.metrics(id);
        let natural =
            if axis == Axis::Vertical { natural.top - natural.bottom } else { natural.right - natural.left };
        let Some(construction) = self.font.construction(id, axis).filter(|_| natural < target) else {
            return self.glyph(id, &token.text, token.index, style);
        };
        let fitting =
            construction.variants.into_iter().find(|variant| Sp::from(variant.advance_measurement) >= target);
        if let (None, Some(assembly)) = (fitting, construction.assembly)
            && self.parts_left.get() > 0
        {
            return self.assemble(assembly, axis, target, token, style);
        }
        let variant = fitting.or(construction.variants.last()).map(|variant| variant.variant_glyph);
        self.glyph(variant.filter(|id| id.0 != 0).unwrap_or(id), &token.text, token.index, style)
    }

    fn assemble(
        &self,
        assembly: GlyphAssembly,
        axis: Axis,
        target: Sp,
        token: &Element,
        style: Style,
    ) -> Frame {
        let least = self.font.min_connector_overlap();
        let parts = repeat_extenders(assembly, least, target);
        self.parts_left.set(self.parts_left.get().saturating_sub(parts.len()));
        let most = |pair: &[GlyphPart]| {
            Sp::from(pair[0].end_connector_length.min(pair[1].start_connector_length)).max(least)
        };
        let longest = parts.iter().map(|part| Sp::from(part.full_advance) - least).sum::<Sp>() + least;
        let slack: Sp = parts.windows(2).map(|pair| most(pair) - least).sum();
        let excess = (longest - target).clamp(0, slack);
        let mut frame =
            Frame { italic: self.scale(assembly.italics_correction.value.into(), style), ..Frame::default() };
        let (mut position, mut extent) = (0, (Sp::MIN, Sp::MIN));
        for (index, part) in parts.iter().enumerate() {
            let text = if index == 0 { token.text.as_str() } else { "" };
            let glyph = self.glyph(part.glyph_id, text, token.index, style);
            let (start, end) =
                (self.scale(position, style), self.scale(position + Sp::from(part.full_advance), style));
            let (x, y) = if axis == Axis::Vertical { (0, start + glyph.depth) } else { (start, 0) };
            frame.width = frame.width.max(if axis == Axis::Vertical { glyph.width } else { end });
            extent = (extent.0.max(glyph.height + y), extent.1.max(glyph.depth - y));
            frame.place(glyph, x, y);
            // Each joint takes up its share of the excess.
            let overlap =
                parts.get(index..index + 2).map_or(0, |pair| (most(pair) - least) * excess / slack.max(1));
            position += Sp::from(part.full_advance) - least - overlap;
        }
        if !parts.is_empty() {
            (frame.height, frame.depth) = extent;
        }
        frame
    }
}

/// The parts, with every extender as often as it takes to reach `target`.
fn repeat_extenders(assembly: GlyphAssembly, overlap: Sp, target: Sp) -> Vec<GlyphPart> {
    let parts = || assembly.parts.into_iter().filter(|part| part.glyph_id.0 != 0);
    let length = |extenders: bool| -> Sp {
        parts()
            .filter(|part| part.part_flags.extender() == extenders)
            .map(|part| Sp::from(part.full_advance) - overlap)
            .sum()
    };
    let (missing, step) = (target - length(false) - overlap, length(true).max(1));
    let repeats = ((missing + step - 1) / step).clamp(0, MAX_REPEATS) as usize;
    parts()
        .flat_map(|part| std::iter::repeat_n(part, if part.part_flags.extender() { repeats } else { 1 }))
        .collect()
}
