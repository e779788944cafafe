//! Adds composite glyphs to a TrueType subset.

use std::collections::BTreeMap;

use ttf_parser::{Face, GlyphId, Rect};

use super::{Compound, Entry, Part, number, overwrite};

/// ARG_1_AND_2_ARE_WORDS and ARGS_ARE_XY_VALUES.
const PLACED_BY_WORDS: u16 = 0x3;
const MORE_COMPONENTS: u16 = 0x20;

type Tables = BTreeMap<[u8; 4], Vec<u8>>;

/// The program with a glyph added for each entry that needs one, and the glyph of each CID.
pub(super) fn extend(subset: &[u8], entries: &[Entry]) -> Option<(Vec<u8>, Vec<u16>)> {
    let face = Face::parse(subset, 0).ok()?;
    let raw = face.raw_face();
    let table =
        |record: ttf_parser::TableRecord| Some((record.tag.to_bytes(), raw.table(record.tag)?.to_vec()));
    let mut tables: Tables = raw.table_records.into_iter().filter_map(table).collect();
    let (mut glyf, mut loca, mut hmtx) = (tables.remove(b"glyf")?, Vec::new(), Vec::new());
    let (mut count, is_long) = (face.number_of_glyphs(), number(tables.get(b"head")?, 50, 2)? == 1);
    for id in 0..count {
        let (old, index) = (tables.get(b"loca")?, usize::from(id));
        let offset = if is_long { number(old, 4 * index, 4)? } else { 2 * number(old, 2 * index, 2)? };
        loca.extend((offset as u32).to_be_bytes());
        hmtx.extend(face.glyph_hor_advance(GlyphId(id))?.to_be_bytes());
        hmtx.extend(face.glyph_hor_side_bearing(GlyphId(id))?.to_be_bytes());
    }
    let (mut glyphs, mut most_parts) = (vec![0], 1);
    for entry in entries {
        match entry {
            Entry::Unchanged(id) => glyphs.push(*id),
            Entry::Redrawn(_) => return None,
            Entry::Made(compound) => {
                loca.extend((glyf.len() as u32).to_be_bytes());
                hmtx.extend(compound.advance.to_be_bytes());
                hmtx.extend(composite(&face, compound, &mut glyf).to_be_bytes());
                glyphs.push(count);
                (count, most_parts) = (count.checked_add(1)?, most_parts.max(compound.parts.len()));
            }
        }
    }
    loca.extend((glyf.len() as u32).to_be_bytes());
    tables.extend([(*b"glyf", glyf), (*b"loca", loca), (*b"hmtx", hmtx)]);
    restate(&mut tables, count, most_parts)?;
    Some((assemble(&tables)?, glyphs))
}

/// Writes a composite glyph, and returns its left side bearing.
fn composite(face: &Face, compound: &Compound, glyf: &mut Vec<u8>) -> i16 {
    let place = |part: &Part| {
        let bounds = face.tables().glyf?.bbox(GlyphId(part.glyph))?;
        // By itself a glyph is drawn at its side bearing, but a component is drawn at its coordinates.
        let shift = face.glyph_hor_side_bearing(GlyphId(part.glyph))?.saturating_sub(bounds.x_min);
        Some((Part { x: part.x.saturating_add(shift), ..*part }, bounds))
    };
    let inked: Vec<(Part, Rect)> = compound.parts.iter().filter_map(place).collect();
    let edges = |(part, bounds): &(Part, Rect)| {
        [(bounds.x_min, part.x), (bounds.y_min, part.y), (bounds.x_max, part.x), (bounds.y_max, part.y)]
            .map(|(edge, shift)| edge.saturating_add(shift))
    };
    let union = |a: [i16; 4], b: [i16; 4]| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])];
    let Some(bounds) = inked.iter().map(edges).reduce(union) else { return 0 };
    glyf.extend([-1].into_iter().chain(bounds).flat_map(i16::to_be_bytes));
    for (index, (part, _)) in inked.iter().enumerate() {
        let flags = PLACED_BY_WORDS | if index + 1 < inked.len() { MORE_COMPONENTS } else { 0 };
        glyf.extend([flags, part.glyph, part.x as u16, part.y as u16].into_iter().flat_map(u16::to_be_bytes));
    }
    bounds[0]
}

/// Brings the tables that count things up to date.
fn restate(tables: &mut Tables, count: u16, most_parts: usize) -> Option<()> {
    let head = tables.get_mut(b"head")?;
    overwrite(head, 8, &[0; 4])?;
    overwrite(head, 50, &[0, 1])?;
    overwrite(tables.get_mut(b"hhea")?, 34, &count.to_be_bytes())?;
    if let Some(post) = tables.get_mut(b"post") {
        // Version 3 has no glyph names.
        post.truncate(32);
        overwrite(post, 0, &[0, 3, 0, 0])?;
    }
    let maxp = tables.get_mut(b"maxp")?;
    overwrite(maxp, 4, &count.to_be_bytes())?;
    if maxp.len() >= 32 {
        let old = |at| number(maxp, at, 2).unwrap_or(0);
        let (points, contours) = (old(6).max(old(10)) * most_parts, old(8).max(old(12)) * most_parts);
        for (at, most) in [(10, points), (12, contours), (28, old(28).max(most_parts)), (30, old(30) + 1)] {
            overwrite(maxp, at, &u16::try_from(most).unwrap_or(u16::MAX).to_be_bytes())?;
        }
    }
    Some(())
}

fn checksum(data: &[u8]) -> u32 {
    let weighted = |(at, &byte): (usize, &u8)| u32::from(byte) << (24 - at % 4 * 8);
    data.iter().enumerate().map(weighted).fold(0, u32::wrapping_add)
}

fn assemble(tables: &Tables) -> Option<Vec<u8>> {
    let count = tables.len() as u16;
    let range = 16 << count.ilog2();
    let header = [1, 0, count, range, count.ilog2() as u16, 16 * count - range];
    let mut file: Vec<u8> = header.into_iter().flat_map(u16::to_be_bytes).collect();
    let (mut offset, mut head) = (12 + 16 * tables.len(), 0);
    for (tag, data) in tables {
        file.extend(tag);
        file.extend(
            [checksum(data), offset as u32, data.len() as u32].into_iter().flat_map(u32::to_be_bytes),
        );
        if tag == b"head" {
            head = offset;
        }
        offset += data.len().next_multiple_of(4);
    }
    for data in tables.values() {
        file.extend(data);
        file.resize(file.len().next_multiple_of(4), 0);
    }
    let adjustment = 0xB1B0_AFBA_u32.wrapping_sub(checksum(&file));
    overwrite(&mut file, head + 8, &adjustment.to_be_bytes())?;
    Some(file)
}
