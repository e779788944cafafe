//! What layout asks of the math font, in the font's units.

use reglet_model::length::Sp;
use ttf_parser::gsub::{SingleSubstitution, SubstitutionSubtable};
use ttf_parser::math::{GlyphConstruction, GlyphInfo, Kern, KernInfo, Variants};
use ttf_parser::{Face, GlyphId, Rect, Tag};

use crate::Context;

/// Declares the constants, each with Computer Modern's value in thousandths of an em for a font that has none.
macro_rules! constants {
    ($($name:ident = $fallback:expr,)*) => {
        pub(super) struct Constants {
            $(pub $name: Sp,)*
        }

        impl Constants {
            fn new(table: Option<ttf_parser::math::Constants>, units_per_em: Sp) -> Self {
                Self {
                    $($name: table.map_or($fallback * units_per_em / 1000, |table| table.$name().value.into()),)*
                }
            }
        }
    };
}

constants! {
    axis_height = 250,
    accent_base_height = 450,
    flattened_accent_base_height = 664,
    subscript_shift_down = 247,
    subscript_top_max = 344,
    subscript_baseline_drop_min = 200,
    superscript_shift_up = 363,
    superscript_shift_up_cramped = 289,
    superscript_bottom_min = 108,
    superscript_baseline_drop_max = 250,
    sub_superscript_gap_min = 160,
    superscript_bottom_max_with_subscript = 344,
    space_after_script = 56,
    upper_limit_gap_min = 200,
    upper_limit_baseline_rise_min = 111,
    lower_limit_gap_min = 167,
    lower_limit_baseline_drop_min = 600,
    stack_top_shift_up = 444,
    stack_top_display_style_shift_up = 677,
    stack_bottom_shift_down = 345,
    stack_bottom_display_style_shift_down = 686,
    stack_gap_min = 120,
    stack_display_style_gap_min = 280,
    fraction_numerator_shift_up = 394,
    fraction_numerator_display_style_shift_up = 677,
    fraction_denominator_shift_down = 345,
    fraction_denominator_display_style_shift_down = 686,
    fraction_numerator_gap_min = 40,
    fraction_num_display_style_gap_min = 120,
    fraction_rule_thickness = 40,
    fraction_denominator_gap_min = 40,
    fraction_denom_display_style_gap_min = 120,
    overbar_vertical_gap = 120,
    overbar_rule_thickness = 40,
    overbar_extra_ascender = 40,
    underbar_vertical_gap = 120,
    underbar_rule_thickness = 40,
    underbar_extra_descender = 40,
    radical_vertical_gap = 50,
    radical_display_style_vertical_gap = 148,
    radical_rule_thickness = 40,
    radical_extra_ascender = 40,
    radical_kern_before_degree = 278,
    radical_kern_after_degree = -556,
}

/// The features of `GSUB` that math layout applies itself.
#[derive(Clone, Copy)]
pub(super) enum Feature {
    /// Shapes for scripts (the first alternate) and for scripts of scripts (the second).
    ScriptStyle,
    Dotless,
    FlattenedAccent,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axis {
    Horizontal,
    Vertical,
}

/// The advance of a glyph and the bounds of its ink.
#[derive(Clone, Copy, Default)]
pub(super) struct Metrics {
    pub advance: Sp,
    pub left: Sp,
    pub right: Sp,
    pub top: Sp,
    pub bottom: Sp,
}

pub(super) struct Font<'a> {
    face: &'a Face<'a>,
    bounds: &'a dyn Fn(u16) -> Option<Rect>,
    pub units_per_em: Sp,
    pub constants: Constants,
    /// The lookups of each [`Feature`].
    lookups: [Vec<u16>; 3],
}

impl<'a> Font<'a> {
    pub fn new(&Context { face, bounds, .. }: &Context<'a>) -> Self {
        let units_per_em = face.units_per_em().into();
        let lookups = [b"ssty", b"dtls", b"flac"].map(|tag| {
            let mut features = face.tables().gsub.into_iter().flat_map(|table| table.features);
            let feature = features.find(|feature| feature.tag == Tag::from_bytes(tag));
            feature.into_iter().flat_map(|feature| feature.lookup_indices).collect()
        });
        let constants = Constants::new(face.tables().math.and_then(|math| math.constants), units_per_em);
        Self { face, bounds, units_per_em, constants, lookups }
    }

    fn table(&self) -> Option<ttf_parser::math::Constants<'a>> {
        self.face.tables().math?.constants
    }

    fn info(&self) -> Option<GlyphInfo<'a>> {
        self.face.tables().math?.glyph_info
    }

    fn variants(&self) -> Option<Variants<'a>> {
        self.face.tables().math?.variants
    }

    pub fn percent_at_level(&self, level: u8) -> Sp {
        let (given, fallback) = match level {
            0 => return 100,
            1 => (self.table().map(|table| table.script_percent_scale_down()), 70),
            _ => (self.table().map(|table| table.script_script_percent_scale_down()), 50),
        };
        given.filter(|percent| (1..=100).contains(percent)).unwrap_or(fallback).into()
    }

    pub fn degree_raise_percent(&self) -> Sp {
        self.table().map_or(60, |table| table.radical_degree_bottom_raise_percent()).into()
    }

    pub fn display_operator_height(&self) -> Sp {
        self.table().map_or(0, |table| table.display_operator_min_height()).into()
    }

    pub fn glyph(&self, c: char, selector: Option<char>) -> Option<GlyphId> {
        let variation = selector.and_then(|selector| self.face.glyph_variation_index(c, selector));
        variation.or_else(|| self.face.glyph_index(c)).filter(|glyph| glyph.0 != 0)
    }

    pub fn metrics(&self, glyph: GlyphId) -> Metrics {
        let advance = self.face.glyph_hor_advance(glyph).unwrap_or(0).into();
        (self.bounds)(glyph.0).map_or(Metrics { advance, ..Metrics::default() }, |ink| Metrics {
            advance,
            left: ink.x_min.into(),
            right: ink.x_max.into(),
            top: ink.y_max.into(),
            bottom: ink.y_min.into(),
        })
    }

    pub fn italic_correction(&self, glyph: GlyphId) -> Sp {
        self.info().and_then(|info| info.italic_corrections?.get(glyph)).map_or(0, |value| value.value.into())
    }

    pub fn attachment(&self, glyph: GlyphId) -> Option<Sp> {
        Some(self.info()?.top_accent_attachments?.get(glyph)?.value.into())
    }

    /// The kern that one corner of a glyph allows at a height.
    pub fn kern(&self, glyph: GlyphId, corner: fn(KernInfo<'a>) -> Option<Kern<'a>>, height: Sp) -> Sp {
        let Some(kern) = self.info().and_then(|info| corner(info.kern_infos?.get(glyph)?)) else { return 0 };
        let is_below = |&index: &u16| kern.height(index).is_some_and(|top| height < top.value.into());
        kern.kern((0..kern.count()).find(is_below).unwrap_or(kern.count()))
            .map_or(0, |value| value.value.into())
    }

    pub fn construction(&self, glyph: GlyphId, axis: Axis) -> Option<GlyphConstruction<'a>> {
        match axis {
            Axis::Horizontal => self.variants()?.horizontal_constructions.get(glyph),
            Axis::Vertical => self.variants()?.vertical_constructions.get(glyph),
        }
    }

    pub fn min_connector_overlap(&self) -> Sp {
        self.variants().map_or(0, |variants| variants.min_connector_overlap.into())
    }

    /// The form that `feature` gives a glyph. If there are several, the one at `index` or else the last.
    pub fn substitute(&self, glyph: GlyphId, feature: Feature, index: u16) -> GlyphId {
        let lookups = self.lookups[feature as usize].iter();
        let lookups = lookups.filter_map(|&lookup| self.face.tables().gsub?.lookups.get(lookup));
        let mut subtables = lookups.flat_map(|lookup| lookup.subtables.into_iter::<SubstitutionSubtable>());
        let substitute = subtables.find_map(|subtable| {
            let position = subtable.coverage().get(glyph)?;
            match subtable {
                SubstitutionSubtable::Single(SingleSubstitution::Format1 { delta, .. }) => {
                    Some(GlyphId(glyph.0.wrapping_add_signed(delta)))
                }
                SubstitutionSubtable::Single(SingleSubstitution::Format2 { substitutes, .. }) => {
                    substitutes.get(position)
                }
                SubstitutionSubtable::Alternate(table) => {
                    let alternates = table.alternate_sets.get(position)?.alternates;
                    alternates.get(index).or(alternates.last())
                }
                _ => None,
            }
        });
        substitute.filter(|glyph| glyph.0 != 0).unwrap_or(glyph)
    }
}
