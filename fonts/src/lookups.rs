//! Which glyphs a font's layout rules could affect. Every doubt counts as "could".

use rustybuzz::Feature;
use ttf_parser::gdef::GlyphClass;
use ttf_parser::gpos::PositioningSubtable;
use ttf_parser::gsub::SubstitutionSubtable;
use ttf_parser::opentype_layout::{ChainedContextLookup, Coverage, LayoutTable, LookupSubtable};
use ttf_parser::{Face, GlyphId, Tag};

use crate::profile::read_u16;

/// The features that shaping applies to left-to-right Latin text unasked.
const DEFAULT_FEATURES: [&[u8; 4]; 23] = [
    b"rvrn", b"ltra", b"ltrm", b"rand", b"trak", b"Harf", b"HARF", b"Buzz", b"BUZZ", b"abvm", b"blwm",
    b"ccmp", b"locl", b"mark", b"mkmk", b"rlig", b"calt", b"clig", b"curs", b"dist", b"kern", b"liga",
    b"rclt",
];
pub(crate) const LATIN_SCRIPTS: [&[u8; 4]; 3] = [b"latn", b"DFLT", b"dflt"];
pub(crate) const HAN_SCRIPTS: [&[u8; 4]; 4] = [b"hani", b"latn", b"DFLT", b"dflt"];

/// The lookups that may be active for some scripts, in any language.
pub(crate) struct Lookups {
    substitutions: Vec<u16>,
    positionings: Vec<u16>,
}

/// What must follow a glyph for a rule that starts at it to apply.
enum Trigger {
    Never,
    Follower,
    Anything,
}

impl Lookups {
    /// `None` for a font with rules that pairs cannot capture.
    pub fn new(face: &Face, features: &[Feature], scripts: &[&[u8; 4]]) -> Option<Self> {
        let tables = face.tables();
        let stateful_kern =
            tables.kern.is_some_and(|kern| kern.subtables.into_iter().any(|it| it.has_state_machine));
        if tables.morx.is_some() || tables.kerx.is_some() || tables.trak.is_some() || stateful_kern {
            return None;
        }
        let lookups = Self {
            substitutions: active(tables.gsub, features, scripts)?,
            positionings: active(tables.gpos, features, scripts)?,
        };
        let gpos = face.raw_face().table(Tag::from_bytes(b"GPOS")).unwrap_or_default();
        lookups.positionings.iter().all(|&index| skips_second(gpos, index) == Some(false)).then_some(lookups)
    }

    /// Whether every rule that starts at the glyph either needs no context or needs a certain follower.
    pub fn is_inert(&self, face: &Face, glyph: GlyphId) -> bool {
        matches!(face.tables().gdef.and_then(|gdef| gdef.glyph_class(glyph)), None | Some(GlyphClass::Base))
            && !self.any_trigger(face, glyph, None, |trigger| matches!(trigger, Trigger::Anything))
    }

    /// For each glyph, whether any rule that looks at a neighbour starts at it.
    pub fn rule_starts(&self, face: &Face) -> Vec<bool> {
        let (tables, mut starts) = (face.tables(), vec![false; 1 << 16]);
        let substitutions = subtables::<SubstitutionSubtable>(tables.gsub, &self.substitutions);
        let substitutions = substitutions.filter(|(it, _)| !matches!(it, SubstitutionSubtable::Single(_)));
        let positionings = subtables::<PositioningSubtable>(tables.gpos, &self.positionings);
        let coverages =
            substitutions.map(|(it, _)| it.coverage()).chain(positionings.map(|(it, _)| it.coverage()));
        for coverage in coverages {
            match coverage {
                Coverage::Format1 { glyphs } => {
                    for glyph in glyphs {
                        starts[usize::from(glyph.0)] = true;
                    }
                }
                Coverage::Format2 { records } => {
                    for range in records.into_iter().filter(|it| it.start <= it.end) {
                        starts[range.start.0.into()..=range.end.0.into()].fill(true);
                    }
                }
            }
        }
        starts
    }

    /// Whether a rule other than pair kerning could apply to `first` followed by `second`.
    pub fn may_interact(&self, face: &Face, first: GlyphId, second: GlyphId) -> bool {
        self.any_trigger(face, first, Some(second), |trigger| !matches!(trigger, Trigger::Never))
    }

    fn any_trigger(
        &self,
        face: &Face,
        glyph: GlyphId,
        next: Option<GlyphId>,
        test: fn(Trigger) -> bool,
    ) -> bool {
        let tables = face.tables();
        subtables::<SubstitutionSubtable>(tables.gsub, &self.substitutions).any(|(subtable, skips_bases)| {
            subtable.coverage().contains(glyph) && (skips_bases || test(substitution(&subtable, glyph, next)))
        }) || subtables::<PositioningSubtable>(tables.gpos, &self.positionings).any(
            |(subtable, skips_bases)| {
                subtable.coverage().contains(glyph)
                    && (skips_bases || test(positioning(&subtable, glyph, next)))
            },
        )
    }
}

/// Each with whether its lookup skips base glyphs.
fn subtables<'a, T: LookupSubtable<'a>>(
    table: Option<LayoutTable<'a>>,
    indices: &[u16],
) -> impl Iterator<Item = (T, bool)> {
    let lookups = indices.iter().filter_map(move |&index| table?.lookups.get(index));
    lookups.flat_map(|lookup| {
        lookup.subtables.into_iter::<T>().map(move |it| (it, lookup.flags.ignore_base_glyphs()))
    })
}

fn active(table: Option<LayoutTable>, features: &[Feature], scripts: &[&[u8; 4]]) -> Option<Vec<u16>> {
    let Some(table) = table else { return Some(Vec::new()) };
    if table.variations.is_some() {
        return None;
    }
    let is_on = |tag: Tag| match features.iter().find(|feature| feature.tag == tag) {
        Some(feature) => feature.value != 0,
        None => DEFAULT_FEATURES.contains(&&tag.to_bytes()),
    };
    let mut indices = Vec::new();
    for script in table.scripts.into_iter().filter(|script| scripts.contains(&&script.tag.to_bytes())) {
        for system in script.languages.into_iter().chain(script.default_language) {
            let required = system.required_feature.and_then(|index| table.features.get(index));
            let listed = system.feature_indices.into_iter().filter_map(|index| table.features.get(index));
            indices
                .extend(listed.filter(|it| is_on(it.tag)).chain(required).flat_map(|it| it.lookup_indices));
            indices.sort_unstable();
            indices.dedup();
        }
    }
    Some(indices)
}

fn substitution(subtable: &SubstitutionSubtable, glyph: GlyphId, next: Option<GlyphId>) -> Trigger {
    match subtable {
        // Rules without context show when the glyph is shaped alone.
        SubstitutionSubtable::Single(_) | SubstitutionSubtable::Multiple(_) => Trigger::Never,
        SubstitutionSubtable::Ligature(rules) => {
            let set = rules.coverage.get(glyph).and_then(|index| rules.ligature_sets.get(index));
            let seconds = set.into_iter().flatten().map(|ligature| ligature.components.get(0));
            strongest(seconds.map(|second| second.map(|second| Some(second) == next)))
        }
        SubstitutionSubtable::ChainContext(rules) => chained(rules, glyph, next),
        _ => Trigger::Anything,
    }
}

fn positioning(subtable: &PositioningSubtable, glyph: GlyphId, next: Option<GlyphId>) -> Trigger {
    match subtable {
        PositioningSubtable::Pair(_) => Trigger::Never,
        PositioningSubtable::ChainContext(rules) => chained(rules, glyph, next),
        _ => Trigger::Anything,
    }
}

fn chained(rules: &ChainedContextLookup, glyph: GlyphId, next: Option<GlyphId>) -> Trigger {
    match rules {
        ChainedContextLookup::Format1 { coverage, sets } => {
            let rules = coverage.get(glyph).and_then(|index| sets.get(index)).into_iter().flatten();
            let seconds = rules.map(|rule| rule.input.get(0).or(rule.lookahead.get(0)));
            strongest(seconds.map(|second| second.map(|id| Some(GlyphId(id)) == next)))
        }
        ChainedContextLookup::Format2 { input_classes, lookahead_classes, sets, .. } => {
            strongest(sets.get(input_classes.get(glyph)).into_iter().flatten().map(|rule| {
                let input = rule.input.get(0).map(|class| (input_classes, class));
                let (classes, class) =
                    input.or(rule.lookahead.get(0).map(|class| (lookahead_classes, class)))?;
                Some(next.is_some_and(|next| classes.get(next) == class))
            }))
        }
        ChainedContextLookup::Format3 { input_coverages, lookahead_coverages, .. } => {
            let second = input_coverages.get(0).or(lookahead_coverages.get(0));
            strongest([second.map(|coverage| next.is_some_and(|next| coverage.contains(next)))].into_iter())
        }
    }
}

/// Each rule says whether the follower is the one it needs, or `None` if it needs none.
fn strongest(rules: impl Iterator<Item = Option<bool>>) -> Trigger {
    let mut trigger = Trigger::Never;
    for rule in rules {
        match rule {
            None => return Trigger::Anything,
            Some(true) => trigger = Trigger::Follower,
            Some(false) => {}
        }
    }
    trigger
}

/// Whether a kerning lookup has values for the second glyph, which then cannot start the next pair.
/// ttf-parser does not show value formats, so this reads the table itself.
fn skips_second(gpos: &[u8], index: u16) -> Option<bool> {
    const PAIR: usize = 2;
    const EXTENSION: usize = 9;
    let read = |at: usize| read_u16(gpos, at).map(usize::from);
    let list = read(8)?;
    let lookup = list + read(list + 2 + 2 * usize::from(index))?;
    for number in 0..read(lookup + 4)? {
        let (mut kind, mut subtable) = (read(lookup)?, lookup + read(lookup + 6 + 2 * number)?);
        if kind == EXTENSION {
            kind = read(subtable + 2)?;
            subtable = subtable.checked_add(read(subtable + 4)? << 16 | read(subtable + 6)?)?;
        }
        if kind == PAIR && read(subtable + 6)? != 0 {
            return Some(true);
        }
    }
    Some(false)
}
