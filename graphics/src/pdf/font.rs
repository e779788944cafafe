//! A font dictionary: from the codes in a string to glyphs and their widths.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use lopdf::{Dictionary, Object};
use rustc_hash::FxHashMap;
use usvg::Transform;
use usvg::tiny_skia_path::Path;

use super::cmap::{self, CMap, Ranges};
use super::content::EVERYWHERE;
use super::encoding::Encoding;
use super::importer::{Imported, Importer};
use super::program::Program;
use super::source::{self, Source};
use super::standard::Substitute;
use crate::canvas::{self, Canvas};
use crate::objects;

const SYMBOLIC: u32 = 1 << 2;

/// Its lengths are in ems.
#[derive(Default)]
pub struct Glyph {
    pub width: f32,
    /// Fills it. A blank glyph has none.
    pub form: Option<Imported>,
    /// A glyph of a Type 3 font has none.
    pub outline: Option<Path>,
}

enum Codes<'a> {
    Simple(Encoding<'a>),
    Type3(Encoding<'a>, Transform),
    /// With the glyph of each CID, two bytes each, if the font has such a table.
    Composite(CMap, Option<Vec<u8>>),
}

pub struct Font<'a> {
    dict: &'a Dictionary,
    name: &'a str,
    codes: Codes<'a>,
    /// By code or by CID, as the file gives them.
    widths: Ranges<f32>,
    default_width: Option<f32>,
    is_symbolic: bool,
    program: Option<Program>,
    substitute: Substitute,
    to_unicode: OnceCell<Option<lopdf::Encoding<'a>>>,
    glyphs: FxHashMap<u32, Glyph>,
}

impl<'a> Font<'a> {
    pub fn shared(importer: &mut Importer<'a>, font: &'a Object) -> Option<Rc<RefCell<Self>>> {
        let (source, dict) = (importer.source, importer.source.dictionary(font)?);
        let read = || Some(Rc::new(RefCell::new(Self::read(source, dict)?)));
        importer.fonts.entry(std::ptr::from_ref(dict).addr()).or_insert_with(read).clone()
    }

    fn read(source: &'a Source<'a>, dict: &'a Dictionary) -> Option<Self> {
        let descendant = source.array(dict, "DescendantFonts").first().and_then(|it| source.dictionary(it));
        let descriptor = source.dict(descendant.unwrap_or(dict), "FontDescriptor");
        let (codes, widths, default_width) = match descendant {
            Some(own) => {
                let table = source.get(own, "CIDToGIDMap").and_then(|it| source.bytes(it.as_stream().ok()?));
                let codes = Codes::Composite(CMap::read(source, source.get(dict, "Encoding")?)?, table);
                (codes, cid_widths(source, own), source.number(own, "DW").or(Some(1000.0)))
            }
            None => {
                let encoding = Encoding::of(source, dict);
                let codes = match source.matrix(dict, "FontMatrix").filter(|_| dict.has(b"CharProcs")) {
                    Some(matrix) => Codes::Type3(encoding, matrix),
                    None => Codes::Simple(encoding),
                };
                let missing = descriptor.and_then(|it| source.number(it, "MissingWidth")).unwrap_or(0.0);
                (codes, simple_widths(source, dict), dict.has(b"Widths").then_some(missing))
            }
        };
        let name = source.name(dict, "BaseFont").unwrap_or("without a name");
        let name = name.split_once('+').map_or(name, |(_, name)| name);
        let flags = descriptor.and_then(|it| source.number(it, "Flags")).unwrap_or(0.0) as u32;
        Some(Self {
            dict,
            name: &name[..name.floor_char_boundary(64)],
            codes,
            widths,
            default_width,
            is_symbolic: flags & SYMBOLIC != 0,
            program: descriptor.and_then(|it| Program::read(source, it)),
            substitute: Substitute::new(name, flags),
            to_unicode: OnceCell::new(),
            glyphs: FxHashMap::default(),
        })
    }

    pub fn is_vertical(&self) -> bool {
        matches!(&self.codes, Codes::Composite(cmap, _) if cmap.is_vertical)
    }

    pub fn take_code<'s>(&self, string: &mut &'s [u8]) -> Option<&'s [u8]> {
        let length = if let Codes::Composite(cmap, _) = &self.codes { cmap.code_length(string) } else { 1 };
        string.split_off(..length)
    }

    pub fn glyph(&mut self, importer: &mut Importer<'a>, code: &[u8]) -> &Glyph {
        let key = cmap::value(code);
        if !self.glyphs.contains_key(&key) {
            let glyph = self.make_glyph(importer, code);
            self.glyphs.insert(key, glyph);
        }
        &self.glyphs[&key]
    }

    fn make_glyph(&self, importer: &mut Importer<'a>, code: &[u8]) -> Glyph {
        let index = match &self.codes {
            Codes::Composite(cmap, _) if cmap.is_unicode => return self.substituted(importer, code, None),
            Codes::Composite(cmap, _) => cmap.cid(code),
            _ => cmap::value(code),
        };
        let given = self.widths.get(index).map(|(width, _)| width).or(self.default_width);
        let width = given.map(|width| width / 1000.0);
        let (program, glyph) = match (&self.codes, &self.program) {
            (Codes::Type3(encoding, matrix), _) => {
                let form = encoding.name(code[0]).and_then(|name| self.drawn(importer, name, *matrix));
                return Glyph { width: given.unwrap_or(0.0) * matrix.sx, form, outline: None };
            }
            (_, None) => return self.substituted(importer, code, width),
            (Codes::Simple(encoding), Some(program)) => {
                (program, program.glyph_of_code(encoding, code[0], self.is_symbolic))
            }
            (Codes::Composite(_, Some(table)), Some(program)) => {
                (program, table.as_chunks().0.get(index as usize).map(|&pair| u16::from_be_bytes(pair)))
            }
            (Codes::Composite(_, None), Some(program)) => (program, program.glyph_of_cid(index as u16)),
        };
        let outline = glyph.and_then(|glyph| program.outline(glyph));
        // Subsets often leave out the space.
        if outline.is_none() && code != b" " {
            importer.notes.add(&format!("characters that the font {} lacks were left out", self.name));
        }
        let width = width.or_else(|| self.substitute.width(self.character(importer.source, code)?));
        filled(importer, outline.flatten(), width.unwrap_or(0.5))
    }

    /// The glyph of a Type 3 font is a drawing.
    fn drawn(&self, importer: &mut Importer<'a>, name: &str, matrix: Transform) -> Option<Imported> {
        let source = importer.source;
        let procedure = source.get(source.dict(self.dict, "CharProcs")?, name)?.as_stream().ok()?;
        let form = importer.weighed(|importer| {
            let canvas = importer.content(procedure, source.dict(self.dict, "Resources"))?;
            let mut form = objects::form(EVERYWHERE, canvas.resources());
            form.set("Matrix", objects::numbers(canvas::matrix(matrix)));
            Some(importer.objects.add(objects::compressed(form, canvas.content.as_bytes())))
        });
        if form.is_none() {
            importer.notes.add("text was left out because its font could not be read");
        }
        form
    }

    fn substituted(&self, importer: &mut Importer<'a>, code: &[u8], width: Option<f32>) -> Glyph {
        if !self.substitute.is_standard {
            importer
                .notes
                .add(&format!("the font {} is missing or unreadable, so another stands in", self.name));
        }
        let character = self.character(importer.source, code);
        let width = width.or_else(|| self.substitute.width(character?));
        match character.and_then(|character| self.substitute.outline(importer.lookup, character, width)) {
            Some((outline, width)) => filled(importer, outline, width),
            None => {
                if !character.is_some_and(char::is_whitespace) {
                    importer.notes.add(&format!("characters of the font {} were left out", self.name));
                }
                Glyph { width: width.unwrap_or(0.0), ..Glyph::default() }
            }
        }
    }

    fn character(&self, source: &'a Source<'a>, code: &[u8]) -> Option<char> {
        match &self.codes {
            Codes::Simple(encoding) | Codes::Type3(encoding, _) => {
                self.substitute.character(encoding, code[0])
            }
            Codes::Composite(cmap, _) if cmap.is_unicode => char::from_u32(cmap::value(code)),
            Codes::Composite(..) => {
                let table = self.to_unicode.get_or_init(|| {
                    let length = source.bytes(source.get(self.dict, "ToUnicode")?.as_stream().ok()?)?.len();
                    self.dict.get_font_encoding_with_limit(source.document(), length).ok()
                });
                table.as_ref()?.bytes_to_string(code).ok()?.chars().next()
            }
        }
    }
}

fn filled(importer: &mut Importer, outline: Option<Path>, width: f32) -> Glyph {
    let form = outline.as_ref().and_then(|outline| {
        importer.weighed(|importer| {
            let mut canvas = Canvas::default();
            canvas.path(outline);
            canvas.op(&[], "f");
            importer.source.budget.bytes.spend(canvas.content.len() as u64).ok()?;
            // With room, since viewers clip to the box before they smooth the edges.
            let bounds = outline.bounds().outset(0.5, 0.5)?;
            let form = objects::form(canvas::corners(bounds), Dictionary::new());
            Some(importer.objects.add(objects::compressed(form, canvas.content.as_bytes())))
        })
    });
    Glyph { width, form, outline }
}

fn simple_widths(source: &Source, font: &Dictionary) -> Ranges<f32> {
    let mut widths = Ranges::default();
    let first = source.number(font, "FirstChar").unwrap_or(0.0) as u32;
    for (code, width) in (first..256).zip(source.array(font, "Widths")) {
        widths.insert(code, code, source.resolve(width).and_then(source::number).unwrap_or(0.0));
    }
    widths
}

fn cid_widths(source: &Source, font: &Dictionary) -> Ranges<f32> {
    let mut widths = Ranges::default();
    let mut items = source.array(font, "W").iter().filter_map(|it| source.resolve(it));
    while let (Some(first), Some(next)) = (items.next().and_then(source::number), items.next())
        && source.budget.bytes.spend(size_of::<Object>() as u64).is_ok()
    {
        match source::number(next) {
            Some(last) => {
                widths.insert(
                    first as u32,
                    last as u32,
                    items.next().and_then(source::number).unwrap_or(0.0),
                );
            }
            None => {
                for (cid, width) in (first as u32..).zip(source.numbers(next).unwrap_or_default()) {
                    widths.insert(cid, cid, width);
                }
            }
        }
    }
    widths
}
