//! What stands above or below a base: limits, accents, lines and braces (rules 9 to 13).

use reglet_model::length::Sp;
use ttf_parser::GlyphId;

use super::font::{Axis, Feature};
use super::frame::Frame;
use super::{Style, Typesetter};
use crate::class::{Class, Mark, has_movable_limits, is_large};
use crate::tree::Element;

/// Between a base and a brace or an accent below it, in thousandths of an em.
const MARK_GAP: Sp = 110;

impl Typesetter<'_> {
    pub(super) fn under_over(&self, element: &Element, style: Style) -> Frame {
        let over = element.name == "mover";
        match Mark::of(element) {
            Some(Mark::Line) => self.line(element, over, style),
            Some(Mark::Brace(c)) => self.brace(element, c, style),
            Some(Mark::Accent { combining, wide }) => match self.font.glyph(combining, None) {
                Some(id) => self.accent(element, id, wide, style),
                None => self.limits(element, style),
            },
            None if !style.display && has_movable_limits(&element.children[0]) => {
                self.scripts(element, style)
            }
            None => self.limits(element, style),
        }
    }

    fn line(&self, element: &Element, over: bool, style: Style) -> Frame {
        let (base, token) = (&element.children[0], element.children[1].unwrapped());
        let constants = &self.font.constants;
        let scale = |units| self.scale(units, style);
        let mut frame = Frame::default();
        frame.append(self.element(base, if over { style.cramp() } else { style.inner() }));
        if over {
            let y = frame.height + scale(constants.overbar_vertical_gap);
            frame.rule((0, y), (frame.width, scale(constants.overbar_rule_thickness)), style.color);
            frame.height += scale(constants.overbar_extra_ascender);
        } else {
            let thickness = scale(constants.underbar_rule_thickness);
            let y = -frame.depth - scale(constants.underbar_vertical_gap) - thickness;
            frame.rule((0, y), (frame.width, thickness), style.color);
            frame.depth += scale(constants.underbar_extra_descender);
        }
        // A rule has no text, so a blank glyph carries that of the mark.
        if let Some(blank) = self.font.glyph(' ', None) {
            frame.glyphs.extend(self.glyph(blank, &token.text, token.index, style).glyphs);
        }
        frame
    }

    fn brace(&self, element: &Element, c: char, style: Style) -> Frame {
        let base = self.element(&element.children[0], style.inner());
        let token = element.children[1].unwrapped();
        let brace = match self.font.glyph(c, None) {
            Some(id) => self.stretched(id, Axis::Horizontal, base.width, token, style),
            None => self.element(token, style.inner()),
        };
        let gap = self.em(MARK_GAP, style);
        let y = match element.name {
            "mover" => base.height + gap + brace.depth,
            _ => -base.depth.max(0) - gap - brace.height,
        };
        let mut frame = Frame::blank(base.width.max(brace.width));
        frame.place_centred(base, 0);
        frame.place_centred(brace, y);
        frame
    }

    fn accent(&self, element: &Element, id: GlyphId, wide: bool, style: Style) -> Frame {
        let (over, nucleus) = (element.name == "mover", element.children[0].unwrapped());
        let mut frame = match nucleus.name {
            "mi" if over && nucleus.index == element.children[0].index => {
                self.letters(nucleus, true, self.restyle(nucleus, style.cramp()))
            }
            _ => self.element(&element.children[0], if over { style.cramp() } else { style.inner() }),
        };
        let scale = |units| self.scale(units, style);
        let is_tall = frame.height > scale(self.font.constants.flattened_accent_base_height);
        let id = if is_tall { self.font.substitute(id, Feature::FlattenedAccent, 0) } else { id };
        let token = element.children[1].unwrapped();
        let accent = match wide {
            true => self.wide_accent(id, frame.width, token, style),
            false => self.glyph(id, &token.text, token.index, style),
        };
        let centre = accent.attachment.filter(|_| over).unwrap_or_else(|| match accent.glyph {
            Some((id, _)) => scale(self.font.metrics(id).left + self.font.metrics(id).right) / 2,
            None => accent.width / 2,
        });
        let attachment = frame.attachment.filter(|_| over).unwrap_or(frame.width / 2);
        let y = match over {
            true => (frame.height - scale(self.font.constants.accent_base_height)).max(0),
            false => -frame.depth.max(0) - self.em(MARK_GAP, style) - accent.height,
        };
        // The scripts of an accented letter go where they would without the accent, unless it is in their way.
        frame.is_letter &=
            accent.glyph.is_some_and(|(glyph, _)| glyph == id) && nucleus.character().is_some() || !over;
        frame.place(accent, attachment - centre, y);
        frame
    }

    /// The widest form that is not much wider than the base. An arrow is assembled to the full width.
    fn wide_accent(&self, id: GlyphId, width: Sp, token: &Element, style: Style) -> Frame {
        let Some(construction) = self.font.construction(id, Axis::Horizontal) else {
            return self.glyph(id, &token.text, token.index, style);
        };
        let fits = |size: u16| self.scale(size.into(), style) <= width + self.em(50, style);
        let outgrown = construction.variants.last().is_none_or(|variant| fits(variant.advance_measurement));
        if outgrown && construction.assembly.is_some() {
            return self.stretched(id, Axis::Horizontal, width, token, style);
        }
        let widest =
            construction.variants.into_iter().filter(|variant| fits(variant.advance_measurement)).last();
        self.glyph(
            widest.map(|variant| variant.variant_glyph).filter(|id| id.0 != 0).unwrap_or(id),
            &token.text,
            token.index,
            style,
        )
    }

    fn limits(&self, element: &Element, style: Style) -> Frame {
        let constants = &self.font.constants;
        let scale = |units| self.scale(units, style);
        let (under, over) = element.script_pairs().1.first().copied().unwrap_or_default();
        let parts = [
            (Some(&element.children[0]), style.inner()),
            (under, style.subscript()),
            (over, style.superscript()),
        ];
        let [base, under, over] = self.stack(parts);
        let base = base.unwrap_or_default();
        // Only a slanted operator moves its limits sideways.
        let slant = if is_large(element.children[0].core()) { base.italic / 2 } else { 0 };
        let reach = |limit: &Option<Frame>| limit.as_ref().map_or(0, |limit| limit.width + 2 * slant);
        let mut frame = Frame::blank(base.width.max(reach(&under)).max(reach(&over)));
        let (height, depth) = (base.height, base.depth.max(0));
        // The font's gaps suit large operators. A label sits closer to its relation.
        let closeness = if Class::of(&element.children[0]) == Class::Rel { 2 } else { 1 };
        frame.place_centred(base, 0);
        if let Some(under) = under {
            let drop = scale(constants.lower_limit_baseline_drop_min)
                .max(scale(constants.lower_limit_gap_min) + under.height);
            let x = (frame.width - under.width) / 2 - slant;
            frame.place(under, x, -depth - drop);
        }
        if let Some(over) = over {
            let gap = scale(constants.upper_limit_gap_min) / closeness;
            let rise = scale(constants.upper_limit_baseline_rise_min).max(gap + over.depth);
            let x = (frame.width - over.width) / 2 + slant;
            frame.place(over, x, height + rise);
        }
        frame
    }

    /// Sets a base and its limits. Those that are arrows or the like grow as wide as the others.
    fn stack(&self, parts: [(Option<&Element>, Style); 3]) -> [Option<Frame>; 3] {
        let mut frames = [None, None, None];
        for (&(part, style), frame) in parts.iter().zip(&mut frames) {
            *frame = part.map(|part| self.element(part, style));
        }
        let width = frames.iter().flatten().map(|frame| frame.width).max().unwrap_or(0);
        for ((part, style), frame) in parts.into_iter().zip(&mut frames) {
            let Some(token) = part.map(Element::unwrapped).filter(|token| token.name == "mo") else {
                continue;
            };
            let is_arrow =
                |c: &char| matches!(c, '←'..='⇿' | '⟰'..='⟿' | '⏜'..='⏡' | '⎴' | '⎵' | '¯' | '‾' | '_');
            let stretchy = token.attributes.flag("stretchy");
            if let Some(id) = token
                .character()
                .filter(|c| stretchy.unwrap_or(is_arrow(c)))
                .and_then(|c| self.font.glyph(c, None))
            {
                *frame = Some(self.stretched(id, Axis::Horizontal, width, token, self.restyle(token, style)));
            }
        }
        frames
    }
}
