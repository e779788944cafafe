//! The font programs that a PDF embeds, and the outlines in them.

use lopdf::Dictionary;
use read_fonts::model::glyph::outline::PathSink;
use read_fonts::ps::cff::CffFontRef;
use read_fonts::ps::type1::Type1Font;
use read_fonts::tables::{glyf::Glyph, loca::LocaGlyph};
use read_fonts::{FontRef, TableProvider};
use rustc_hash::FxHashMap;
use ttf_parser::{Face, GlyphId, OutlineBuilder, PlatformId, RawFace, Tag, cff};
use usvg::Transform;
use usvg::tiny_skia_path::{Path, PathBuilder};

use super::encoding::{self, Encoding};
use super::source::Source;

enum Outlines {
    Type1(Box<Type1Font>),
    Cff(Vec<u8>),
    TrueType(Vec<u8>),
}

pub struct Program {
    outlines: Outlines,
    by_name: FxHashMap<String, u16>,
    by_character: FxHashMap<char, u16>,
    /// Empty unless the program has CIDs of its own.
    by_cid: FxHashMap<u16, u16>,
}

/// The names of more glyphs than this are not looked up in the glyph list.
const MAX_NAMES: usize = 4096;
const MAX_COMPONENTS: usize = 64;

impl Program {
    pub fn read(source: &Source, descriptor: &Dictionary) -> Option<Self> {
        let file =
            ["FontFile", "FontFile2", "FontFile3"].iter().find_map(|key| source.get(descriptor, key))?;
        let bytes = source.bytes(file.as_stream().ok()?)?;
        // The key and the subtype are often wrong, so the content decides.
        let wrapped = RawFace::parse(&bytes, 0).ok().and_then(|face| face.table(Tag::from_bytes(b"CFF ")));
        let outlines = match wrapped {
            Some(table) => Outlines::Cff(table.to_vec()),
            None if Face::parse(&bytes, 0).is_ok() => Outlines::TrueType(bytes),
            None if cff::Table::parse(&bytes).is_some() => Outlines::Cff(bytes),
            None => Outlines::Type1(Box::new(Type1Font::new(&bytes).ok()?)),
        };
        let (by_name, by_character, by_cid) = Default::default();
        let mut program = Self { outlines, by_name, by_character, by_cid };
        program.index()?;
        Some(program)
    }

    fn index(&mut self) -> Option<()> {
        let mut names = Vec::new();
        match &self.outlines {
            Outlines::Type1(font) => {
                names.extend(font.glyph_names().map(|(id, name)| (name, id.to_u32() as u16)))
            }
            Outlines::Cff(bytes) => {
                let table = cff::Table::parse(bytes)?;
                for id in 0..table.number_of_glyphs() {
                    self.by_cid.extend(table.glyph_cid(GlyphId(id)).map(|cid| (cid, id)));
                    names.extend(table.glyph_name(GlyphId(id)).map(|name| (name, id)));
                }
            }
            Outlines::TrueType(_) => {}
        }
        // Backwards, so that `a` wins over a later `a.sc`.
        for &(name, id) in names.iter().take(MAX_NAMES).rev() {
            self.by_character.extend(encoding::named_character(name).map(|character| (character, id)));
        }
        self.by_name = names.into_iter().map(|(name, id)| (name.to_owned(), id)).collect();
        Some(())
    }

    pub fn glyph_of_cid(&self, cid: u16) -> Option<u16> {
        if self.by_cid.is_empty() { Some(cid) } else { self.by_cid.get(&cid).copied() }
    }

    pub fn glyph_of_code(&self, encoding: &Encoding, code: u8, is_symbolic: bool) -> Option<u16> {
        let listed = || {
            let named = encoding.name(code).and_then(|name| self.by_name.get(name));
            named.or_else(|| self.by_character.get(&encoding.character(code)?)).copied()
        };
        let is_own = encoding.name(code).is_none();
        match &self.outlines {
            Outlines::Type1(font) => {
                listed().or_else(|| Some(font.encoding().filter(|_| is_own)?.map(code)?.to_u32() as u16))
            }
            Outlines::Cff(bytes) => {
                listed().or_else(|| Some(cff::Table::parse(bytes).filter(|_| is_own)?.glyph_index(code)?.0))
            }
            Outlines::TrueType(bytes) => {
                true_type_glyph(&Face::parse(bytes, 0).ok()?, encoding, code, is_symbolic)
            }
        }
        .filter(|&glyph| glyph != 0)
    }

    /// Fails if the glyph is damaged. The outline is in ems, and a space has none.
    pub fn outline(&self, glyph: u16) -> Option<Option<Path>> {
        let mut pen = Pen::default();
        let units_per_em = match &self.outlines {
            Outlines::Type1(font) => font.draw(glyph.into(), None, &mut pen).ok().map(|_| font.upem())?,
            // ttf-parser refuses operators that older fonts still have, such as dotsection.
            Outlines::Cff(bytes) => {
                let font = CffFontRef::new_cff(bytes, 0, None).ok()?;
                let subfont = font.subfont(font.subfont_index(glyph.into())?, &[]).ok()?;
                font.draw(&subfont, glyph.into(), &[], None, &mut pen).ok().map(|_| font.upem())?
            }
            Outlines::TrueType(bytes) if is_too_composite(bytes, glyph) => return None,
            Outlines::TrueType(bytes) => {
                return Some(face_outline(&Face::parse(bytes, 0).ok()?, GlyphId(glyph)));
            }
        };
        Some(pen.scaled(1.0 / units_per_em as f32))
    }
}

/// Glyphs made of glyphs can multiply at each level, and ttf-parser bounds only the depth.
fn is_too_composite(bytes: &[u8], glyph: u16) -> bool {
    let tables = FontRef::from_index(bytes, 0).and_then(|font| Ok((font.loca(None)?, font.glyf()?)));
    let Ok((offsets, glyphs)) = tables else { return true };
    let (mut waiting, mut count) = (vec![glyph.into()], 0);
    while count <= MAX_COMPONENTS
        && let Some(next) = waiting.pop()
    {
        count += 1;
        if let Some(LocaGlyph::Glyph(Glyph::Composite(own))) = offsets.get(next, &glyphs) {
            waiting.extend(own.components().map(|component| component.glyph));
        }
    }
    count > MAX_COMPONENTS
}

/// In ems.
pub fn face_outline(face: &Face, glyph: GlyphId) -> Option<Path> {
    let mut pen = Pen::default();
    face.outline_glyph(glyph, &mut pen)?;
    pen.scaled(1.0 / f32::from(face.units_per_em()))
}

/// ISO 32000-2, 9.6.5.4, and then whatever else finds a glyph, as in viewers.
fn true_type_glyph(face: &Face, encoding: &Encoding, code: u8, is_symbolic: bool) -> Option<u16> {
    let Some(cmap) = face.tables().cmap else { return Some(code.into()) };
    let find = |platform: PlatformId, id: Option<u16>, value: u32| {
        let mut tables = cmap.subtables.into_iter();
        let table =
            tables.find(|it| it.platform_id == platform && id.is_none_or(|id| id == it.encoding_id))?;
        table.glyph_index(value).filter(|glyph| glyph.0 != 0)
    };
    let by_character = |character: char| {
        let mac =
            || (0..=255).find(|&it| encoding::coded_character(encoding::MAC_ROMAN, it) == Some(character));
        find(PlatformId::Windows, Some(1), character.into())
            .or_else(|| find(PlatformId::Unicode, None, character.into()))
            .or_else(|| find(PlatformId::Macintosh, Some(0), mac()?.into()))
    };
    let by_name = || {
        let character = encoding.character(code).and_then(by_character);
        character.or_else(|| face.glyph_index_by_name(encoding.name(code)?))
    };
    let by_code = || {
        let mut pages = [0xf000, 0, 0xf100, 0xf200].into_iter();
        let symbol = pages.find_map(|page| find(PlatformId::Windows, Some(0), page + u32::from(code)));
        symbol.or_else(|| find(PlatformId::Macintosh, Some(0), code.into()))
    };
    let glyph = if is_symbolic { by_code().or_else(by_name) } else { by_name().or_else(by_code) };
    Some(glyph.or_else(|| by_character(code.into()))?.0)
}

#[derive(Default)]
struct Pen(PathBuilder);

impl Pen {
    fn scaled(self, scale: f32) -> Option<Path> {
        self.0.finish()?.transform(Transform::from_scale(scale, scale))
    }
}

/// The two font parsers each have a trait for the same five steps.
macro_rules! draw_with_pen {
    ($steps:ty) => {
        impl $steps for Pen {
            fn move_to(&mut self, x: f32, y: f32) {
                self.0.move_to(x, y);
            }
            fn line_to(&mut self, x: f32, y: f32) {
                self.0.line_to(x, y);
            }
            fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
                self.0.quad_to(x1, y1, x, y);
            }
            fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
                self.0.cubic_to(x1, y1, x2, y2, x, y);
            }
            fn close(&mut self) {
                self.0.close();
            }
        }
    };
}

draw_with_pen!(OutlineBuilder);
draw_with_pen!(PathSink);
