//! What a face can do, learnt from a few small tables so that its file need not stay in memory.

use ttf_parser::{Face, PlatformId, Tag, cmap};

use crate::FontError;

pub(crate) const WEIGHT_AXIS: Tag = Tag::from_bytes(b"wght");

pub(crate) struct Profile {
    cmap: Box<[u8]>,
    /// The scripts that the layout tables have rules for.
    scripts: Vec<Tag>,
    /// Apple's layout tables do not name their scripts.
    apple_layout: bool,
    pub axes: Vec<ttf_parser::VariationAxis>,
    pub color: bool,
}

impl Profile {
    pub fn read(name: &str, data: &[u8], index: u32) -> Result<Self, FontError> {
        let face = parse_usable(name, data, index)?;
        let tables = face.tables();
        let layout = [tables.gsub, tables.gpos].into_iter().flatten();
        Ok(Self {
            cmap: face.raw_face().table(Tag::from_bytes(b"cmap")).unwrap_or_default().into(),
            scripts: layout.flat_map(|table| table.scripts).map(|script| script.tag).collect(),
            apple_layout: tables.morx.is_some(),
            axes: face.variation_axes().into_iter().collect(),
            color: is_color(&face),
        })
    }

    pub fn has(&self, c: char) -> bool {
        cmap::Table::parse(&self.cmap).and_then(|table| glyph(table, c)).is_some()
    }

    pub fn has_rules_for(&self, tags: &[&[u8; 4]]) -> bool {
        self.apple_layout || tags.iter().any(|tag| self.scripts.contains(&Tag::from_bytes(tag)))
    }
}

/// Looks a character up in the subtable that the shaper will use.
pub(crate) fn glyph(table: cmap::Table, c: char) -> Option<u16> {
    let rank = |subtable: &cmap::Subtable| match (subtable.platform_id, subtable.encoding_id) {
        (PlatformId::Windows, 0) => Some(0),
        (PlatformId::Windows, 10) => Some(1),
        (PlatformId::Unicode, 4 | 6) => Some(2),
        (PlatformId::Windows, 1) => Some(3),
        (PlatformId::Unicode, 0..=3) => Some(4),
        _ => None,
    };
    let ranked = table.subtables.into_iter().filter_map(|subtable| Some((rank(&subtable)?, subtable)));
    let (rank, subtable) = ranked.min_by_key(|(rank, _)| *rank)?;
    let code = u32::from(c);
    // Symbol fonts keep their 8-bit codes in the private use area.
    let symbol = || (rank == 0 && code <= 0xFF).then(|| subtable.glyph_index(0xF000 + code))?;
    subtable.glyph_index(code).or_else(symbol).map(|id| id.0).filter(|&id| id != 0)
}

pub(crate) fn is_color(face: &Face) -> bool {
    let tables = face.tables();
    tables.cbdt.is_some() || tables.sbix.is_some() || tables.colr.is_some()
}

/// Parses a face that is whole and may be embedded.
pub(crate) fn parse_usable<'a>(name: &str, data: &'a [u8], index: u32) -> Result<Face<'a>, FontError> {
    if let Some(format) = foreign_format(data) {
        return Err(FontError::Unsupported { name: name.into(), format });
    }
    let face = Face::parse(data, index).ok().filter(is_whole);
    let face = face.ok_or_else(|| FontError::Damaged { name: name.into() })?;
    if forbids_embedding(&face) {
        return Err(FontError::NotEmbeddable { name: name.into() });
    }
    Ok(face)
}

fn foreign_format(data: &[u8]) -> Option<&'static str> {
    match data {
        [b'w', b'O', b'F', b'F', ..] => Some("WOFF"),
        [b'w', b'O', b'F', b'2', ..] => Some("WOFF2"),
        [0x80, 1, ..] | [b'%', b'!', ..] => Some("Type 1"),
        _ => None,
    }
}

fn is_whole(face: &Face) -> bool {
    let (raw, tables) = (face.raw_face(), face.tables());
    let in_file = |record: ttf_parser::TableRecord| {
        u64::from(record.offset) + u64::from(record.length) <= raw.data.len() as u64
    };
    let outlines = tables.glyf.is_some() || tables.cff.is_some() || tables.cff2.is_some();
    raw.table_records.into_iter().all(in_file)
        && tables.cmap.is_some()
        && tables.hmtx.is_some()
        && face.number_of_glyphs() > 1
        && (outlines || is_color(face))
}

fn forbids_embedding(face: &Face) -> bool {
    const RESTRICTED: u16 = 0x0002;
    const PERMISSIONS: u16 = 0x000E;
    const NO_SUBSETTING: u16 = 0x0100;
    const BITMAPS_ONLY: u16 = 0x0200;
    let os2 = face.raw_face().table(Tag::from_bytes(b"OS/2"));
    let fs_type = os2.and_then(|table| read_u16(table, 8)).unwrap_or(0);
    // Before version 2 of the table, only the permissions had a meaning.
    let has_flags = os2.and_then(|table| read_u16(table, 0)) >= Some(2);
    let fs_type = if has_flags { fs_type } else { fs_type & PERMISSIONS };
    // Where several permissions are set, the least restrictive holds.
    fs_type & PERMISSIONS == RESTRICTED || (fs_type & (NO_SUBSETTING | BITMAPS_ONLY) != 0 && !is_color(face))
}

pub(crate) fn read_u16(data: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_be_bytes(*data.get(at..)?.first_chunk()?))
}
