//! Subscripts and superscripts, before and after their base (rule 18).

use reglet_model::length::Sp;
use ttf_parser::GlyphId;
use ttf_parser::math::{Kern, KernInfo};

use super::frame::Frame;
use super::{Style, Typesetter};
use crate::tree::{Element, ScriptPair};

/// A subscript and a superscript, set.
type Pair = (Option<Frame>, Option<Frame>);

fn width(script: &Option<Frame>) -> Sp {
    script.as_ref().map_or(0, |frame| frame.width)
}

impl<'a> Typesetter<'a> {
    pub(super) fn scripts(&self, element: &Element, style: Style) -> Frame {
        let base = self.element(&element.children[0], style);
        let set = |pairs: Vec<ScriptPair>| -> Vec<Pair> {
            let set = |script: Option<&Element>, style| script.map(|script| self.element(script, style));
            pairs
                .into_iter()
                .map(|(sub, sup)| (set(sub, style.subscript()), set(sup, style.superscript())))
                .collect()
        };
        let (before, after) = element.script_pairs();
        self.attach(base, set(before), set(after), style)
    }

    fn attach(&self, base: Frame, before: Vec<Pair>, after: Vec<Pair>, style: Style) -> Frame {
        let shifts = before.iter().chain(&after).map(|pair| self.shifts(&base, pair, style));
        let (down, up) = shifts.fold((0, 0), |most, shifts| (most.0.max(shifts.0), most.1.max(shifts.1)));
        let space = self.scale(self.font.constants.space_after_script, style);
        let mut frame = Frame::default();
        for (sub, sup) in before {
            frame.width += space + width(&sub).max(width(&sup));
            for (script, y) in [(sub, -down), (sup, up)] {
                let x = frame.width - width(&script);
                if let Some(script) = script {
                    frame.place(script, x, y);
                }
            }
        }
        let mut offsets = after.first().map_or((0, 0), |pair| self.kerns(&base, pair, (down, up)));
        frame.append(base);
        for (sub, sup) in after {
            let start = frame.width;
            for (script, x, y) in [(sub, start + offsets.0, -down), (sup, start + offsets.1, up)] {
                if let Some(script) = script {
                    frame.width = frame.width.max(x + script.width + space);
                    frame.place(script, x, y);
                }
            }
            offsets = (0, 0);
        }
        frame
    }

    /// How far down and up the baselines of a pair of scripts go.
    fn shifts(&self, base: &Frame, (sub, sup): &Pair, style: Style) -> (Sp, Sp) {
        let constants = &self.font.constants;
        let scale = |units| self.scale(units, style);
        let (from_depth, from_height) = match base.is_letter {
            true => (0, 0),
            false => (
                base.depth + scale(constants.subscript_baseline_drop_min),
                base.height - scale(constants.superscript_baseline_drop_max),
            ),
        };
        let standard = if style.cramped {
            constants.superscript_shift_up_cramped
        } else {
            constants.superscript_shift_up
        };
        let mut up = sup.as_ref().map_or(0, |sup| {
            from_height.max(scale(standard)).max(sup.depth + scale(constants.superscript_bottom_min))
        });
        let mut down = sub.as_ref().map_or(0, |sub| {
            from_depth
                .max(scale(constants.subscript_shift_down))
                .max(sub.height - scale(constants.subscript_top_max))
        });
        if let (Some(sub), Some(sup)) = (sub, sup) {
            let missing =
                (scale(constants.sub_superscript_gap_min) - (up - sup.depth) - (down - sub.height)).max(0);
            let rise =
                (scale(constants.superscript_bottom_max_with_subscript) - (up - sup.depth)).clamp(0, missing);
            up += rise;
            down += missing - rise;
        }
        (down, up)
    }

    /// How far the first subscript and superscript start from the right edge of the base.
    fn kerns(&self, base: &Frame, (sub, sup): &Pair, (down, up): (Sp, Sp)) -> (Sp, Sp) {
        let sub = sub.as_ref().map_or(0, |sub| {
            self.cut_in(
                (base, |info| info.bottom_right),
                (sub, |info| info.top_left),
                -down,
                [sub.height - down, -base.depth],
            )
        });
        let sup = sup.as_ref().map_or(0, |sup| {
            self.cut_in(
                (base, |info| info.top_right),
                (sup, |info| info.bottom_left),
                up,
                [up - sup.depth, base.height],
            )
        });
        (sub - base.italic, sup)
    }

    /// The kern that the facing corners of a base and a script allow at both of two heights.
    fn cut_in(
        &self,
        base: (&Frame, Corner<'a>),
        script: (&Frame, Corner<'a>),
        shift: Sp,
        heights: [Sp; 2],
    ) -> Sp {
        let kern = |(frame, corner): (&Frame, Corner<'a>), height: Sp| {
            frame.glyph.map_or(0, |(id, size): (GlyphId, Sp)| {
                self.font.kern(id, corner, height * self.font.units_per_em / size.max(1)) * size
                    / self.font.units_per_em
            })
        };
        heights.map(|height| kern(base, height) + kern(script, height - shift)).into_iter().max().unwrap_or(0)
    }
}

type Corner<'a> = fn(KernInfo<'a>) -> Option<Kern<'a>>;
