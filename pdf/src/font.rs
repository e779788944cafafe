//! Embedded fonts, and the codes by which each glyph reads as the right text.
//!
//! A glyph's code is its place in the subset, under `Identity-H`, and reads as the first text that it stood for.
//! The same glyph with any other text, such as an added hyphen, gets a code in a second font dictionary that
//! shares the program and has a CMap of its own. So ToUnicode alone is enough to read the source back.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};

use lopdf::{Dictionary, Object, dictionary};
use reglet_engine::Workers;
use reglet_fonts::{Em, Font, FontError};
use rustc_hash::FxHashMap;

use crate::file::{File, stream};
use crate::syntax::{byte_string, name};

const CODES: usize = 0xffff;

/// A font dictionary and a code in it, with the glyph's width.
#[derive(Clone, Copy)]
pub struct Code {
    pub font: u16,
    /// 0 for the dictionary under `Identity-H`.
    pub plane: u8,
    pub code: u16,
    pub advance: Em,
}

struct Usage {
    font: Font,
    /// By glyph id; 0 for one that is not used.
    cids: Vec<u16>,
    /// By CID less 1: the glyph, its width, and the text under `Identity-H`.
    glyphs: Vec<(u16, Em, Option<Box<str>>)>,
    /// The other readings, in the order of their codes.
    others: Vec<(u16, Box<str>)>,
    other_codes: FxHashMap<u16, FxHashMap<Box<str>, usize>>,
}

#[derive(Default)]
pub struct Fonts(Vec<Usage>);

impl Fonts {
    pub fn index(&mut self, font: &Font) -> u16 {
        let index = self.0.iter().position(|usage| usage.font == *font).unwrap_or_else(|| {
            let cids = vec![0; font.face().number_of_glyphs().into()];
            self.0.push(Usage {
                font: font.clone(),
                cids,
                glyphs: Vec::new(),
                others: Vec::new(),
                other_codes: FxHashMap::default(),
            });
            self.0.len() - 1
        });
        index as u16
    }

    #[inline]
    pub fn code(&mut self, font: u16, glyph: u16, text: &str) -> Code {
        let usage = &mut self.0[usize::from(font)];
        let glyph = glyph.min(usage.cids.len() as u16 - 1);
        let cid = &mut usage.cids[usize::from(glyph)];
        if *cid == 0 {
            usage.glyphs.push((glyph, usage.font.advance(glyph), None));
            *cid = usage.glyphs.len() as u16;
        }
        let cid = *cid;
        let (_, advance, own) = &mut usage.glyphs[usize::from(cid) - 1];
        let advance = *advance;
        let is_own = match own {
            Some(own) => own.len() == text.len() && own.bytes().zip(text.bytes()).all(|(a, b)| a == b),
            None if text.is_empty() || text == "\u{ad}" => false,
            None => own.insert(text.into()).len() == text.len(),
        };
        let (plane, code) = if is_own { (0, cid) } else { usage.other_code(cid, text) };
        Code { font, plane, code, advance }
    }

    /// Writes the fonts, and returns them as a page's resources name them.
    pub fn write(&self, file: &mut File, workers: &Workers) -> Result<Dictionary, FontError> {
        let programs = workers.map(
            &self.0,
            if self.0.iter().any(|usage| usage.glyphs.len() > 300) { 2 } else { 8 },
            Usage::program,
        );
        let mut resources = Dictionary::new();
        for (index, (usage, program)) in self.0.iter().zip(programs).enumerate() {
            let (program, is_cff) = program?;
            let (descendant, base) = (usage.descendant(file, program, is_cff), name(&usage.name()));
            let own =
                (1..).zip(&usage.glyphs).filter_map(|(cid, (_, _, text))| Some((cid, text.as_deref()?)));
            let mut planes = vec![(Object::from("Identity-H"), to_unicode(own))];
            for others in usage.others.chunks(CODES) {
                let texts = (1..=u16::MAX).zip(others).map(|(code, (_, text))| (code, &**text));
                planes.push((
                    file.add(encoding(others, &format!("Reglet-{index}-{}", planes.len()))),
                    to_unicode(texts),
                ));
            }
            for (plane, (encoding, to_unicode)) in planes.into_iter().enumerate() {
                let font = dictionary! {
                    "Type" => "Font",
                    "Subtype" => "Type0",
                    "BaseFont" => base.clone(),
                    "Encoding" => encoding,
                    "DescendantFonts" => vec![descendant.clone()],
                    "ToUnicode" => file.add(stream(Dictionary::new(), to_unicode.into_bytes())),
                };
                resources.set(format!("F{index}.{plane}"), file.add(font));
            }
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

impl Usage {
    #[cold]
    fn other_code(&mut self, cid: u16, text: &str) -> (u8, u16) {
        let known = self.other_codes.entry(cid).or_default();
        let index = known.get(text).copied().unwrap_or_else(|| {
            self.others.push((cid, text.into()));
            known.insert(text.into(), self.others.len() - 1);
            self.others.len() - 1
        });
        ((1 + index / CODES).min(255) as u8, (1 + index % CODES) as u16)
    }

    /// A subset's name starts with six letters that tell it from other subsets.
    fn name(&self) -> String {
        let mut hasher = DefaultHasher::new();
        for (glyph, ..) in &self.glyphs {
            glyph.hash(&mut hasher);
        }
        let letters: String =
            hasher.finish().to_be_bytes().iter().take(6).map(|byte| char::from(b'A' + byte % 26)).collect();
        format!("{letters}+{}", self.font.postscript_name())
    }

    fn program(&self) -> Result<(lopdf::Stream, bool), FontError> {
        let subset = self.font.subset(&self.glyphs.iter().map(|&(glyph, ..)| glyph).collect::<Vec<_>>())?;
        let dict = if subset.cff {
            dictionary! { "Subtype" => "CIDFontType0C" }
        } else {
            dictionary! { "Length1" => subset.data.len() as i64 }
        };
        Ok((stream(dict, subset.data), subset.cff))
    }

    fn descendant(&self, file: &mut File, program: lopdf::Stream, is_cff: bool) -> Object {
        let metrics = self.font.metrics();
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
            if is_cff { "FontFile3" } else { "FontFile2" } => file.add(program),
        };
        let widths: Vec<Object> = self.glyphs.iter().map(|&(_, advance, _)| thousandths(advance)).collect();
        let mut font = dictionary! {
            "Type" => "Font",
            "Subtype" => if is_cff { "CIDFontType0" } else { "CIDFontType2" },
            "BaseFont" => name(&self.name()),
            "CIDSystemInfo" => system_info(),
            "FontDescriptor" => file.add(descriptor),
            "W" => vec![1.into(), widths.into()],
        };
        if !is_cff {
            font.set("CIDToGIDMap", "Identity");
        }
        file.add(font)
    }
}

fn cmap(name: &str, ordering: &str, kind: u8, operator: &str, entries: &[String]) -> String {
    let mut text = format!(
        "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n\
         /CIDSystemInfo 3 dict dup begin\n/Registry (Adobe) def\n/Ordering ({ordering}) def\n/Supplement 0 def\nend def\n\
         /CMapName /{name} def\n/CMapType {kind} def\n1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n"
    );
    for group in entries.chunks(100) {
        let _ = write!(text, "{} begin{operator}\n{}\nend{operator}\n", group.len(), group.join("\n"));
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
    cmap("Adobe-Identity-UCS", "UCS", 2, "bfchar", &texts.map(entry).collect::<Vec<_>>())
}

fn encoding(others: &[(u16, Box<str>)], own_name: &str) -> lopdf::Stream {
    let entries: Vec<String> =
        (1..=u16::MAX).zip(others).map(|(code, (cid, _))| format!("<{code:04X}> {cid}")).collect();
    let dict = dictionary! { "Type" => "CMap", "CMapName" => own_name, "CIDSystemInfo" => system_info() };
    stream(dict, cmap(own_name, "Identity", 1, "cidchar", &entries).into_bytes())
}
