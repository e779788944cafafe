//! What the galleys of a row show where a page ends inside it: their backgrounds, and what their tables repeat.

use std::ops::Range;
use std::sync::Arc;

use reglet_model::length::Sp;

use crate::frame::{Content, Frame, Piece, Placed, narrow};

/// A place between two slices of a galley.
pub struct Seam<'a> {
    /// The cuts of the row that part the galley here.
    cuts: Range<Sp>,
    /// Above the lower slice if that starts a page, and below the upper one if that ends one.
    repeat: Option<Placed<'a>>,
    carry: Option<Placed<'a>>,
}

impl Seam<'_> {
    pub fn moved(mut self, x: Sp, y: Sp) -> Self {
        for item in self.repeat.iter_mut().chain(&mut self.carry) {
            (item.x, item.y) = (item.x + x, item.y + y);
        }
        Self { cuts: self.cuts.start + y..self.cuts.end + y, ..self }
    }
}

/// Stacks a galley as [`Frame::tied`] does, and keeps the seams that show anything.
pub fn stack<'a>(slices: Vec<Piece<'a>>, tallest: Sp) -> (Frame<'a>, Vec<Seam<'a>>) {
    let (mut seams, mut foot) = (Vec::new(), slices.first().map_or(0, |slice| slice.height));
    for (upper, lower) in slices.iter().zip(slices.iter().skip(1)) {
        let top = foot + lower.glue.width;
        let carry = upper.content.extra.as_ref().and_then(|extra| extra.carry.clone());
        let repeat = lower.content.extra.as_ref().and_then(|extra| extra.repeat.clone());
        let repeat = repeat.map(|head| Placed {
            x: 0,
            y: top - lower.resume,
            height: lower.resume,
            content: Arc::unwrap_or_clone(head),
        });
        seams.push(Seam { cuts: 0..0, repeat, carry: carry.map(|carry| Placed { y: foot, ..*carry }) });
        foot = top + lower.height;
    }
    // Each slice is one item, after those of its strips. It goes to the band in which that ends.
    let frame = Frame::tied(slices, tallest);
    let items = frame.items.iter().filter(|item| !matches!(item.content, Content::Background(..)));
    let ends = items.map(|item| item.y + item.height);
    for (seam, (upper, lower)) in seams.iter_mut().zip(ends.clone().zip(ends.skip(1))) {
        seam.cuts = upper..lower;
    }
    seams.retain(|seam| seam.repeat.is_some() || seam.carry.is_some());
    (frame, seams)
}

/// For each cut, the seams at which it parts the galleys.
pub fn at_cuts<'s, 'a>(seams: &'s [Seam<'a>], cuts: &[Sp]) -> Vec<Vec<&'s Seam<'a>>> {
    let mut found = vec![Vec::new(); cuts.len()];
    for seam in seams {
        let first = cuts.partition_point(|&cut| cut < seam.cuts.start);
        for index in (first..cuts.len()).take_while(|&index| cuts[index] < seam.cuts.end) {
            found[index].push(seam);
        }
    }
    found
}

/// Prepares a band to start a page. The backgrounds that it starts with are drawn on up behind all that is above it.
pub fn start_page<'a>(band: &mut Piece<'a>, items: &[Placed<'a>], seams: &[&Seam<'a>], top: Sp) {
    let repeats = seams.iter().filter_map(|seam| seam.repeat.as_ref());
    let height = repeats.clone().map(|repeat| top - repeat.y).fold(band.resume, Sp::max);
    let is_open =
        |item: &&Placed| height > 0 && item.y == 0 && matches!(item.content, Content::Background(..));
    let backgrounds = items.iter().filter(is_open).map(|item| Placed { height, ..item.clone() });
    let repeats = repeats.map(|repeat| Placed { y: repeat.y - top + height, ..repeat.clone() });
    let above: Box<[Placed]> = backgrounds.chain(repeats).collect();
    if !above.is_empty() {
        let extra = band.content.extra.get_or_insert_default();
        (extra.repeat, extra.repeat_height) = (Some(Arc::new(Content::Frame(above))), height - band.resume);
        band.resume = height;
    }
}

/// Prepares a band to end a page.
pub fn end_page<'a>(band: &mut Piece<'a>, seams: &[&Seam<'a>], foot: Sp) {
    let carries = seams.iter().filter_map(|seam| seam.carry.as_ref());
    let below: Box<[Placed]> = carries.map(|carry| Placed { y: carry.y - foot, ..carry.clone() }).collect();
    if let Some(height) = below.iter().map(|carry| (carry.y + carry.height).max(0)).max() {
        let carry = Placed { x: 0, y: 0, height, content: Content::Frame(below) };
        band.content.extra.get_or_insert_default().carry = Some(Box::new(carry));
        band.overhang = narrow(height);
    }
}
