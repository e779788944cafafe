//! Gives a CFF subset a new list of glyphs (Adobe Technical Notes 5176 and 5177).
//!
//! The subsetter writes a CID-keyed program without subroutines, with five-byte offsets in its top dictionary and
//! with the charstrings last. So they can be cut off and written again, and nothing else moves.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use ttf_parser::{GlyphId, OutlineBuilder, cff::Table};

use super::{Compound, Entry, number, overwrite};

const CHARSET: u16 = 15;
const CHAR_STRINGS: u16 = 17;
const PRIVATE: u16 = 18;
const NOMINAL_WIDTH: u16 = 21;
const FD_ARRAY: u16 = 0xc24;
const FD_SELECT: u16 = 0xc25;

const RLINETO: u8 = 5;
const RRCURVETO: u8 = 8;
const ENDCHAR: u8 = 14;
const RMOVETO: u8 = 21;

/// A program as the subsetter writes it.
pub(super) struct Program<'a> {
    data: &'a [u8],
    top: HashMap<u16, Value>,
    strings: Vec<Range<usize>>,
}

/// A charstring, and the index of its font dictionary.
pub(super) type Glyph<'a> = (Cow<'a, [u8]>, u8);

impl<'a> Program<'a> {
    pub fn parse(data: &'a [u8]) -> Option<Self> {
        let names_end = index(data, 4)?.last()?.end;
        let top = dictionary(data, index(data, names_end)?.first()?.clone())?;
        let program = Self { data, top, strings: Vec::new() };
        Some(Self { strings: index(data, program.offset(CHAR_STRINGS)?)?, ..program })
    }

    fn offset(&self, key: u16) -> Option<usize> {
        Some(*self.top.get(&key)?.operands.first()? as usize)
    }

    /// Format 0 has a byte for each glyph. The other is written for a font with one dictionary.
    pub fn font_of(&self, id: usize) -> Option<u8> {
        match self.data.get(self.offset(FD_SELECT)?..)? {
            [0, fonts @ ..] => fonts.get(id).copied(),
            _ => Some(0),
        }
    }

    pub fn glyph(&self, id: usize) -> Option<Glyph<'a>> {
        Some((self.data.get(self.strings.get(id)?.clone())?.into(), self.font_of(id)?))
    }

    /// The same program, with these glyphs after glyph 0.
    pub fn with_glyphs(&self, glyphs: Vec<Glyph>) -> Option<Vec<u8>> {
        let glyphs: Vec<Glyph> = self.glyph(0).into_iter().chain(glyphs).collect();
        let count = u16::try_from(glyphs.len()).ok()?;
        let size =
            if glyphs.iter().map(|(string, _)| string.len()).sum::<usize>() < 0xff_ffff { 3 } else { 4 };
        let (mut char_strings, mut end) = ([&count.to_be_bytes()[..], &[size as u8]].concat(), 1);
        for length in [0].into_iter().chain(glyphs.iter().map(|(string, _)| string.len() as u32)) {
            end += length;
            char_strings.extend(&end.to_be_bytes()[4 - size..]);
        }
        for (string, _) in &glyphs {
            char_strings.extend_from_slice(string);
        }
        let charset = [&[2, 0, 1][..], &count.checked_sub(2)?.to_be_bytes()].concat();
        let select = [0].into_iter().chain(glyphs.iter().map(|&(_, font)| font)).collect();
        let mut program = self.data.get(..self.offset(CHAR_STRINGS)?)?.to_vec();
        for (key, data) in [(CHARSET, charset), (FD_SELECT, select), (CHAR_STRINGS, char_strings)] {
            let start = (program.len() as u32).to_be_bytes();
            overwrite(&mut program, self.top.get(&key)?.operator.checked_sub(4)?, &start)?;
            program.extend(data);
        }
        Some(program)
    }
}

/// The program in which `entries[i]` is glyph and CID `i + 1`.
pub(super) fn rebuild(subset: &[u8], whole: Option<&Table>, entries: &[Entry]) -> Option<Vec<u8>> {
    let (table, program) = (Table::parse(subset)?, Program::parse(subset)?);
    let fonts = index(subset, program.offset(FD_ARRAY)?)?;
    let nominal: Vec<f32> =
        fonts.into_iter().map(|font| nominal_width(subset, font).unwrap_or(0.0)).collect();
    let traced = |table: &Table, compound: &Compound, like: u16| {
        let (font, mut string) = (program.font_of(like.into())?, Vec::new());
        trace(table, compound, *nominal.get(usize::from(font))?, &mut string);
        Some((string.into(), font))
    };
    let glyph = |entry: &Entry| match entry {
        &Entry::Unchanged(id) => program.glyph(id.into()),
        Entry::Made(compound) => {
            traced(&table, compound, compound.parts.first().map_or(0, |part| part.glyph))
        }
        Entry::Redrawn(compound) => traced(whole?, compound, 0),
    };
    program.with_glyphs(entries.iter().map(glyph).collect::<Option<_>>()?)
}

pub(super) fn has_outline(table: &Table, glyph: u16) -> bool {
    let mut tracer = Tracer { out: &mut Vec::new(), origin: (0.0, 0.0), pen: (0.0, 0.0) };
    table.outline(GlyphId(glyph), &mut tracer).is_ok()
}

/// Where the items of an INDEX are.
fn index(data: &[u8], at: usize) -> Option<Vec<Range<usize>>> {
    let (count, size) = (number(data, at, 2)?, number(data, at + 2, 1)?);
    let start = |item: usize| Some(at + 2 + (count + 1) * size + number(data, at + 3 + item * size, size)?);
    (0..count).map(|item| Some(start(item)?..start(item + 1)?)).collect()
}

struct Value {
    operands: Vec<f64>,
    /// Where the operator is in the program.
    operator: usize,
}

fn dictionary(data: &[u8], range: Range<usize>) -> Option<HashMap<u16, Value>> {
    let (mut values, mut operands, mut at) = (HashMap::new(), Vec::new(), range.start);
    while at < range.end {
        let (first, next) = (*data.get(at)?, |size| number(data, at + 1, size));
        let (operand, length) = match first {
            0..=21 => {
                let length = if first == 12 { 2 } else { 1 };
                let value = Value { operands: std::mem::take(&mut operands), operator: at };
                values.insert(number(data, at, length)? as u16, value);
                at += length;
                continue;
            }
            28 => ((next(2)? as i16).into(), 3),
            29 => ((next(4)? as i32).into(), 5),
            30 => real(data.get(at + 1..range.end)?)?,
            247..=250 => (f64::from(first - 247) * 256.0 + next(1)? as f64 + 108.0, 2),
            251..=254 => (f64::from(first - 251) * -256.0 - next(1)? as f64 - 108.0, 2),
            _ => (f64::from(first) - 139.0, 1),
        };
        operands.push(operand);
        at += length;
    }
    Some(values)
}

/// A number written in nibbles, and its length with the byte before it.
fn real(data: &[u8]) -> Option<(f64, usize)> {
    const SPELLINGS: [&str; 15] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "E", "E-", "", "-"];
    let nibbles = data.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    let spelled: Vec<&str> =
        nibbles.map_while(|nibble| SPELLINGS.get(usize::from(nibble)).copied()).collect();
    Some((spelled.concat().parse().ok()?, spelled.len() / 2 + 2))
}

/// What the widths in the charstrings of a font dictionary are counted from.
fn nominal_width(data: &[u8], font: Range<usize>) -> Option<f32> {
    let [size, start] = dictionary(data, font)?.get(&PRIVATE)?.operands[..] else { return None };
    let private = dictionary(data, start as usize..(start + size) as usize)?;
    Some(*private.get(&NOMINAL_WIDTH)?.operands.first()? as f32)
}

/// Writes the outlines of the parts as one charstring, since CFF has no composite glyphs.
fn trace(table: &Table, compound: &Compound, nominal_width: f32, out: &mut Vec<u8>) {
    let mut tracer = Tracer { out, origin: (0.0, 0.0), pen: (0.0, 0.0) };
    tracer.operand(f32::from(compound.advance) - nominal_width);
    for part in &compound.parts {
        tracer.origin = (part.x.into(), part.y.into());
        // A blank glyph is an error here, and adds nothing.
        let _ = table.outline(GlyphId(part.glyph), &mut tracer);
    }
    out.push(ENDCHAR);
}

struct Tracer<'a> {
    out: &'a mut Vec<u8>,
    origin: (f32, f32),
    pen: (f32, f32),
}

impl Tracer<'_> {
    fn operand(&mut self, value: f32) {
        if value.fract() != 0.0 {
            self.out.push(255);
            self.out.extend(((value * 65536.0) as i32).to_be_bytes());
        } else if value.abs() <= 107.0 {
            self.out.push((value + 139.0) as u8);
        } else {
            self.out.push(28);
            self.out.extend((value as i16).to_be_bytes());
        }
    }

    fn segment(&mut self, points: &[(f32, f32)], operator: u8) {
        for (x, y) in points {
            let to = (self.origin.0 + x, self.origin.1 + y);
            let from = std::mem::replace(&mut self.pen, to);
            self.operand(to.0 - from.0);
            self.operand(to.1 - from.1);
        }
        self.out.push(operator);
    }
}

impl OutlineBuilder for Tracer<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.segment(&[(x, y)], RMOVETO);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.segment(&[(x, y)], RLINETO);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let near = |end: f32, control: f32| (end + 2.0 * control) / 3.0;
        let (x0, y0) = (self.pen.0 - self.origin.0, self.pen.1 - self.origin.1);
        self.curve_to(near(x0, x1), near(y0, y1), near(x, x1), near(y, y1), x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.segment(&[(x1, y1), (x2, y2), (x, y)], RRCURVETO);
    }

    fn close(&mut self) {}
}
