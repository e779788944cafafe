//! Gives a CFF subset a new list of glyphs (Adobe Technical Notes 5176 and 5177).
//!
//! The subsetter writes a CID-keyed program without subroutines, with five-byte offsets in its top dictionary and
//! with the charstrings last. So they can be cut off and written again, and nothing else moves.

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

/// The program in which `entries[i]` is glyph and CID `i + 1`.
pub(super) fn rebuild(subset: &[u8], whole: Option<&Table>, entries: &[Entry]) -> Option<Vec<u8>> {
    let table = Table::parse(subset)?;
    let names_end = index(subset, 4)?.last()?.end;
    let top = dictionary(subset, index(subset, names_end)?.first()?.clone())?;
    let offset = |key| Some(*top.get(&key)?.operands.first()? as usize);
    let (old_strings, select) = (index(subset, offset(CHAR_STRINGS)?)?, offset(FD_SELECT)?);
    // Format 0 has a byte for each glyph. The other is written for a font with one dictionary.
    let font_of = |id: u16| match subset.get(select)? {
        0 => subset.get(select + 1 + usize::from(id)).copied(),
        _ => Some(0),
    };
    let fonts = index(subset, offset(FD_ARRAY)?)?;
    let nominal: Vec<f32> =
        fonts.into_iter().map(|font| nominal_width(subset, font).unwrap_or(0.0)).collect();

    let (mut strings, mut ends, mut new_select) = (Vec::new(), vec![1], vec![0]);
    for entry in [Entry::Unchanged(0)].iter().chain(entries) {
        match entry {
            Entry::Unchanged(id) => {
                new_select.push(font_of(*id)?);
                strings.extend(subset.get(old_strings.get(usize::from(*id))?.clone())?);
            }
            Entry::Made(compound) => {
                let font = font_of(compound.parts.first().map_or(0, |part| part.glyph))?;
                new_select.push(font);
                trace(&table, compound, *nominal.get(usize::from(font))?, &mut strings);
            }
            Entry::Redrawn(compound) => {
                new_select.push(font_of(0)?);
                trace(whole?, compound, *nominal.get(usize::from(font_of(0)?))?, &mut strings);
            }
        }
        ends.push(strings.len() as u32 + 1);
    }

    let count = u16::try_from(entries.len() + 1).ok()?;
    let mut char_strings = [&count.to_be_bytes()[..], &[4]].concat();
    char_strings.extend(ends.into_iter().flat_map(u32::to_be_bytes).chain(strings));
    let charset = [&[2, 0, 1][..], &count.checked_sub(2)?.to_be_bytes()].concat();
    let mut program = subset.get(..offset(CHAR_STRINGS)?)?.to_vec();
    for (key, data) in [(CHARSET, charset), (FD_SELECT, new_select), (CHAR_STRINGS, char_strings)] {
        let start = (program.len() as u32).to_be_bytes();
        overwrite(&mut program, top.get(&key)?.operator.checked_sub(4)?, &start)?;
        program.extend(data);
    }
    Some(program)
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
