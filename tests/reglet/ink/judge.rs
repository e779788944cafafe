//! Finds the ink on finished pages, from their content streams.

use reglet_audit::inspect::{Glyph, Page};

use super::generate::{AMOUNT, WORDS};
use crate::support::Built;

/// Lengths are rounded in the file, so less than this is no overlap.
const HAIR: f64 = 0.05;

#[derive(Debug)]
struct Ink {
    name: String,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Ink {
    /// The part of a glyph's box that its outline surely reaches across.
    fn of_glyph(glyph: &Glyph) -> Option<Self> {
        let first = glyph.text.chars().next().filter(|c| c.is_alphanumeric() || *c == '•')?;
        let height = if first.is_lowercase() || first == '•' { 0.42 } else { 0.6 };
        let (left, right) = (glyph.x + glyph.width * 0.2, glyph.x + glyph.width * 0.8);
        Some(Self {
            name: glyph.text.clone(),
            left,
            right,
            top: glyph.y - glyph.size * height,
            bottom: glyph.y,
        })
    }

    fn overlaps(&self, other: &Self) -> bool {
        let across = self.right.min(other.right) - self.left.max(other.left);
        let down = self.bottom.min(other.bottom) - self.top.max(other.top);
        across > HAIR && down > HAIR && (self.name != "rule" || other.name != "rule")
    }

    fn is_on(&self, page: &Page) -> bool {
        self.left >= 0.0 && self.top >= 0.0 && self.right <= page.width && self.bottom <= page.height
    }
}

/// The pictures of a page, and the thin rectangles that are its rules.
fn drawings(file: &lopdf::Document, id: lopdf::ObjectId, page: &Page) -> Vec<Ink> {
    let mut found = Vec::new();
    for operation in file.get_and_decode_page_content(id).unwrap().operations {
        let number = |index: usize| f64::from(operation.operands[index].as_float().unwrap());
        let (name, [x, y, width, height]) = match operation.operator.as_str() {
            "cm" => ("picture", [4, 5, 0, 3].map(number)),
            "re" if number(3) < 1.0 && number(2) > 5.0 => ("rule", [0, 1, 2, 3].map(number)),
            _ => continue,
        };
        let bottom = page.height - y;
        found.push(Ink { name: name.into(), left: x, right: x + width, top: bottom - height, bottom });
    }
    found
}

pub fn collisions(built: &Built) -> Vec<String> {
    let (file, mut faults) = (lopdf::Document::load_mem(&built.pdf).unwrap(), Vec::new());
    for (number, (id, page)) in (1..).zip(file.page_iter().zip(&built.pages)) {
        let mut inks = drawings(&file, id, page);
        inks.extend(page.glyphs.iter().filter_map(Ink::of_glyph));
        inks.sort_by(|a, b| a.top.total_cmp(&b.top));
        for (index, ink) in inks.iter().enumerate() {
            if !ink.is_on(page) {
                faults.push(format!("on page {number}, {ink:.1?} leaves the page"));
            }
            let mut below = inks[index + 1..].iter().take_while(|other| other.top < ink.bottom);
            if let Some(other) = below.find(|other| ink.overlaps(other)) {
                faults.push(format!("on page {number}, {ink:.1?} overlaps {other:.1?}"));
            }
        }
    }
    faults
}

/// Every word of the cases ends in its only s, so a piece of one that ends in neither that nor a hyphen was cut.
pub fn cuts(built: &Built, amounts: usize) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for page in &built.pages {
        let glyphs: Vec<&Glyph> = page.glyphs.iter().filter(|glyph| !glyph.artifact).collect();
        for run in glyphs.chunk_by(|a, b| a.y == b.y && (b.x - a.x - a.width).abs() < a.size / 5.0) {
            let text: String = run.iter().map(|glyph| glyph.text.as_str()).collect();
            pieces.extend(text.split(' ').map(String::from));
        }
    }
    let is_cut = |piece: &&String| piece.len() > 1 && !piece.ends_with('s') && WORDS.contains(piece.as_str());
    let mut faults: Vec<String> =
        pieces.iter().filter(is_cut).map(|piece| format!("a word is cut after `{piece}`")).collect();
    let whole = pieces.iter().filter(|piece| piece.contains(AMOUNT)).count();
    if whole != amounts {
        faults.push(format!("{whole} of {amounts} amounts are whole"));
    }
    faults
}
