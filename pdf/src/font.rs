//! Embedded fonts, and the codes by which each glyph reads as the right text.
//!
//! Every font is under `Identity-H`, the one encoding that all readers know. A glyph gets a CID for each text that it
//! stands for, so ToUnicode gives the source back.

use std::fmt::Write;
use std::hash::Hasher;

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::Workers;
use reglet_fonts::{Compound, Em, Font, FontError};
use rustc_hash::FxHashMap;

use crate::deflate::{long_stream, stream};
use crate::file::File;
use crate::syntax::{byte_string, name};

/// A font that needs more is embedded again. This leaves room in its 65,535 glyphs for the parts of compounds.
const MOST_CIDS: usize = 30_000;

/// A font dictionary and a code in it, with the glyph's width.
#[derive(Clone, Copy, Default)]
pub struct Code {
    pub font: u16,
    pub code: u16,
    pub advance: Em,
    /// A hyphen that was added at the end of a line. In ToUnicode it is U+002D, which viewers' searches pass over.
    pub is_soft_hyphen: bool,
}

struct Usage {
    font: Font,
    /// Holds only glyphs without text, such as the pieces of a tall bracket. For those pdf.js and PDFium give the
    /// code as a character, so it must be too low to be a letter.
    is_mute: bool,
    /// By glyph id, the CID that it first got as it was designed; 0 for none.
    cids: Vec<u16>,
    /// By CID less 1.
    glyphs: Vec<Compound>,
    readings: Vec<(Em, Box<str>)>,
    codes: FxHashMap<(Compound, Box<str>), u16>,
}

#[derive(Default)]
pub struct Fonts(Vec<Usage>);

impl Fonts {
    pub fn index(&mut self, font: &Font) -> u16 {
        self.find(font, false)
    }

    fn find(&mut self, font: &Font, is_mute: bool) -> u16 {
        let has_room =
            |usage: &Usage| usage.font == *font && usage.is_mute == is_mute && usage.glyphs.len() < MOST_CIDS;
        let index = self.0.iter().position(has_room).unwrap_or_else(|| {
            self.0.push(Usage {
                font: font.clone(),
                is_mute,
                cids: vec![0; font.face().number_of_glyphs().into()],
                glyphs: Vec::new(),
                readings: Vec::new(),
                codes: FxHashMap::default(),
            });
            self.0.len() - 1
        });
        index as u16
    }

    /// The code of a glyph as it was designed.
    #[inline]
    pub fn code(&mut self, font: u16, glyph: u16, text: &str) -> Code {
        let usage = &self.0[usize::from(font)];
        let glyph = glyph.min(usage.cids.len() as u16 - 1);
        let code = usage.cids[usize::from(glyph)];
        match usage.readings.get(usize::from(code).wrapping_sub(1)) {
            Some((advance, own))
                if own.len() == text.len() && own.bytes().zip(text.bytes()).all(|(a, b)| a == b) =>
            {
                Code { font, code, advance: *advance, is_soft_hyphen: false }
            }
            _ => self.further_code(font, glyph, text),
        }
    }

    #[cold]
    fn further_code(&mut self, font: u16, glyph: u16, text: &str) -> Code {
        let code = self.compound_code(font, self.0[usize::from(font)].font.compound(glyph), text);
        let first = &mut self.0[usize::from(code.font)].cids[usize::from(glyph)];
        if *first == 0 {
            *first = code.code;
        }
        code
    }

    pub fn compound_code(&mut self, mut font: u16, compound: Compound, text: &str) -> Code {
        if self.0[usize::from(font)].glyphs.len() == MOST_CIDS || text.is_empty() {
            font = self.find(&self.0[usize::from(font)].font.clone(), text.is_empty());
        }
        let usage = &mut self.0[usize::from(font)];
        let is_soft_hyphen =
            text == "\u{ad}" && compound.parts.iter().any(|part| part.glyph != usage.font.blank());
        let (text, advance) =
            (if is_soft_hyphen { "-" } else { text }, usage.font.to_em(compound.advance.into()));
        let code = *usage.codes.entry((compound, text.into())).or_insert_with_key(|(compound, text)| {
            usage.glyphs.push(compound.clone());
            usage.readings.push((advance, text.clone()));
            usage.glyphs.len() as u16
        });
        Code { font, code, advance, is_soft_hyphen }
    }

    /// Writes the fonts, and returns them as a page's resources name them.
    pub fn write(&self, file: &mut File, workers: &Workers) -> Result<Dictionary, FontError> {
        let programs = workers.map(
            &self.0,
            if self.0.iter().any(|usage| usage.glyphs.len() > 300) { 1 } else { 8 },
            |usage| usage.program(workers),
        );
        let mut resources = Dictionary::new();
        for (index, (usage, program)) in self.0.iter().zip(programs).enumerate() {
            let texts = (1..).zip(&usage.readings).map(|(cid, (_, text))| (cid, &**text));
            let font = dictionary! {
                "Type" => "Font",
                "Subtype" => "Type0",
                "BaseFont" => name(&usage.name()),
                "Encoding" => "Identity-H",
                "DescendantFonts" => vec![usage.descendant(file, program?)],
                "ToUnicode" => file.add(stream(Dictionary::new(), to_unicode(texts).into_bytes())),
            };
            resources.set(format!("F{index}"), file.add(font));
        }
        Ok(resources)
    }
}

fn thousandths(length: Em) -> Object {
    let value = (f64::from(length) * 100_000.0 / 65536.0).round() / 100.0;
    if (value - value.round()).abs() < 0.015 {
        Object::Integer(value.round() as i64)
    } else {
        Object::Real(value)
    }
}

fn system_info() -> Dictionary {
    dictionary! { "Registry" => byte_string("Adobe"), "Ordering" => byte_string("Identity"), "Supplement" => 0 }
}

struct Program {
    stream: lopdf::Stream,
    is_cff: bool,
    /// The glyph of each CID, unless it has the same number.
    glyph_ids: Option<Vec<u16>>,
}

impl Usage {
    /// A subset's name starts with six letters that tell it from other subsets.
    fn name(&self) -> String {
        let mut hasher = siphasher::sip::SipHasher13::new();
        for number in
            self.glyphs.iter().flat_map(|it| it.parts.iter().map(|part| part.glyph).chain([it.advance]))
        {
            hasher.write(&number.to_be_bytes());
        }
        let letters: String =
            hasher.finish().to_be_bytes().iter().take(6).map(|byte| char::from(b'A' + byte % 26)).collect();
        format!("{letters}+{}", self.font.postscript_name())
    }

    fn program(&self, workers: &Workers) -> Result<Program, FontError> {
        let (subset, glyph_ids) = self.font.embed(&self.glyphs)?;
        let dict = if subset.cff {
            dictionary! { "Subtype" => "CIDFontType0C" }
        } else {
            dictionary! { "Length1" => subset.data.len() as i64 }
        };
        Ok(Program { stream: long_stream(dict, subset.data, workers), is_cff: subset.cff, glyph_ids })
    }

    fn descendant(&self, file: &mut File, program: Program) -> Object {
        let (metrics, is_cff) = (self.font.metrics(), program.is_cff);
        const SYMBOLIC: i64 = 4;
        let descriptor = dictionary! {
            "Type" => "FontDescriptor",
            "FontName" => name(&self.name()),
            "Flags" => SYMBOLIC | i64::from(metrics.monospace) | i64::from(metrics.italic) << 6,
            "FontBBox" => metrics.bbox.map(thousandths).to_vec(),
            "ItalicAngle" => metrics.italic_angle,
            "Ascent" => thousandths(metrics.ascender),
            "Descent" => thousandths(metrics.descender),
            "CapHeight" => thousandths(metrics.cap_height),
            "StemV" => i64::from(self.font.face().weight().to_number()) / 5,
            if is_cff { "FontFile3" } else { "FontFile2" } => file.add(program.stream),
        };
        let widths: Vec<Object> = self.readings.iter().map(|&(advance, _)| thousandths(advance)).collect();
        let mut font = dictionary! {
            "Type" => "Font",
            "Subtype" => if is_cff { "CIDFontType0" } else { "CIDFontType2" },
            "BaseFont" => name(&self.name()),
            "CIDSystemInfo" => system_info(),
            "FontDescriptor" => file.add(descriptor),
            "W" => vec![1.into(), widths.into()],
        };
        if let Some(ids) = program.glyph_ids {
            let map = ids.into_iter().flat_map(u16::to_be_bytes).collect();
            font.set("CIDToGIDMap", file.add(stream(Dictionary::new(), map)));
        } else if !is_cff {
            font.set("CIDToGIDMap", "Identity");
        }
        file.add(font)
    }
}

fn cmap(entries: &[String]) -> String {
    let mut text = String::from(
        "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n\
         /CIDSystemInfo 3 dict dup begin\n/Registry (Adobe) def\n/Ordering (UCS) def\n/Supplement 0 def\nend def\n\
         /CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n",
    );
    for group in entries.chunks(100) {
        let _ = write!(text, "{} beginbfchar\n{}\nendbfchar\n", group.len(), group.join("\n"));
    }
    text + "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"
}

fn to_unicode<'t>(texts: impl Iterator<Item = (u16, &'t str)>) -> String {
    let entry = |(code, text): (u16, &str)| {
        let mut entry = format!("<{code:04X}> <");
        // A CMap's target holds at most 512 bytes.
        for unit in text[..text.floor_char_boundary(256)].encode_utf16() {
            let _ = write!(entry, "{unit:04X}");
        }
        entry + ">"
    };
    cmap(&texts.map(entry).collect::<Vec<_>>())
}
