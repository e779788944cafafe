//! Fractions, stacks and roots (rules 11 and 15).

use reglet_model::length::Sp;

use super::font::Axis;
use super::frame::Frame;
use super::{Style, Typesetter};
use crate::length;
use crate::tree::Element;

/// TeX's `\nulldelimiterspace` on each side of a fraction, in thousandths of an em.
const SIDE_SPACE: Sp = 120;

impl Typesetter<'_> {
    pub(super) fn fraction(&self, element: &Element, style: Style) -> Frame {
        let top = self.element(&element.children[0], style.numerator());
        let bottom = self.element(&element.children[1], style.numerator().cramp());
        let standard = self.scale(self.font.constants.fraction_rule_thickness, style);
        let given = element.attributes.get("linethickness");
        let thickness =
            given.and_then(|text| length::resolve(text, self.size(style), standard)).unwrap_or(standard);
        let width = top.width.max(bottom.width);
        let (side, (up, down)) = match thickness {
            ..=0 => (0, self.stack_shifts(&top, &bottom, style)),
            _ => (self.em(SIDE_SPACE, style), self.fraction_shifts(&top, &bottom, thickness, style)),
        };
        let mut frame = Frame::blank(width + 2 * side);
        frame.place_centred(top, up);
        frame.place_centred(bottom, -down);
        let axis = self.scale(self.font.constants.axis_height, style);
        frame.rule((side, axis - thickness / 2), (width, thickness), style.color);
        if thickness <= 0 && style.display {
            // So that all binomials in a display have the same parentheses, as by TeX's `delim1`.
            frame.height = frame.height.max(axis + self.em(1190, style));
        }
        frame
    }

    fn fraction_shifts(&self, top: &Frame, bottom: &Frame, thickness: Sp, style: Style) -> (Sp, Sp) {
        let c = &self.font.constants;
        let pick = |display, text| self.scale(if style.display { display } else { text }, style);
        let up = pick(c.fraction_numerator_display_style_shift_up, c.fraction_numerator_shift_up);
        let down = pick(c.fraction_denominator_display_style_shift_down, c.fraction_denominator_shift_down);
        let above = pick(c.fraction_num_display_style_gap_min, c.fraction_numerator_gap_min);
        let below = pick(c.fraction_denom_display_style_gap_min, c.fraction_denominator_gap_min);
        let axis = self.scale(c.axis_height, style);
        (
            up.max(axis + thickness / 2 + above + top.depth),
            down.max(bottom.height + below + thickness / 2 - axis),
        )
    }

    fn stack_shifts(&self, top: &Frame, bottom: &Frame, style: Style) -> (Sp, Sp) {
        let c = &self.font.constants;
        let pick = |display, text| self.scale(if style.display { display } else { text }, style);
        let up = pick(c.stack_top_display_style_shift_up, c.stack_top_shift_up);
        let down = pick(c.stack_bottom_display_style_shift_down, c.stack_bottom_shift_down);
        let missing = (pick(c.stack_display_style_gap_min, c.stack_gap_min)
            - (up - top.depth)
            - (down - bottom.height))
            .max(0);
        (up + missing / 2, down + missing / 2)
    }

    pub(super) fn root(&self, element: &Element, style: Style) -> Frame {
        let c = &self.font.constants;
        let scale = |units| self.scale(units, style);
        let (content, degree) = match element.children.as_slice() {
            [content, degree] if element.name == "mroot" => (std::slice::from_ref(content), Some(degree)),
            all => (all, None),
        };
        let mut radicand = Frame::default();
        radicand.append(self.row(content, style.cramp()));
        let thickness = scale(c.radical_rule_thickness);
        let gap =
            scale(if style.display { c.radical_display_style_vertical_gap } else { c.radical_vertical_gap });
        let needed = radicand.height + radicand.depth + gap + thickness;
        let sign = self.radical_sign(needed, element.index, style);
        let sign_size = sign.height + sign.depth;
        let top = radicand.height + gap + thickness + (sign_size - needed).max(0) / 2;
        let mut frame = Frame::default();
        if let Some(degree) = degree {
            let degree = self.element(degree, style.superscript().superscript());
            let (before, after) = (scale(c.radical_kern_before_degree), scale(c.radical_kern_after_degree));
            // A narrow degree stays at the sign rather than pulling it to the left.
            let x = before.max(-after - degree.width);
            frame.width = x + degree.width + after;
            let y =
                top - sign_size + sign_size * self.font.degree_raise_percent() / 100 + degree.depth.max(0);
            frame.place(degree, x, y);
        }
        let (x, y) = (frame.width, top - sign.height);
        frame.width += sign.width;
        frame.place(sign, x, y);
        frame.rule((frame.width, top - thickness), (radicand.width, thickness), style.color);
        frame.append(radicand);
        frame.height = frame.height.max(top + scale(c.radical_extra_ascender));
        frame
    }

    fn radical_sign(&self, size: Sp, node: usize, style: Style) -> Frame {
        let sign = Element { index: node, ..Element::token("mo", "√") };
        match self.font.glyph('√', None) {
            Some(id) => self.stretched(id, Axis::Vertical, size, &sign, style),
            None => self.shaped(&sign.text, false, false, node, style),
        }
    }
}
