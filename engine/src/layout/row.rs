//! Sets galleys side by side, and cuts them into bands if they are tall.

use reglet_model::length::Sp;

use super::Layouter;
use super::bands::{TALL_PART, into_bands};
use super::extent::Widths;
use super::itemize::Breaks;
use super::panel::{Filled, drop_by};
use super::seams::{self, Seam};
use crate::frame::{Body, Content, Frame, Piece, Placed, Slice, narrow};
use crate::linebreak::INFINITE_PENALTY;
use crate::record::{Node, Panel, Row, Share};

/// For a break in a row, and for each line by which a galley then starts lower than the others on the next page.
const CUT_PENALTY: i32 = 50;
const STEP_PENALTY: Sp = 150;

enum Set<'a> {
    Galley(Frame<'a>, Vec<Seam<'a>>),
    /// It grows to the height of the row.
    Box(Filled<'a>),
}

impl Layouter<'_> {
    pub fn row<'a>(&self, row: &'a Row, left: Sp, room: Sp) -> Vec<Piece<'a>> {
        let (widths, tallest) = (self.cell_widths(row, room), self.geometry.text_height / TALL_PART);
        let set = |((_, nodes), &width): (&'a (Share, Vec<Node>), &Sp)| match lone_box(nodes) {
            Some(panel) if row.vertical_align.is_none() => Set::Box(self.fill_panel(panel, width)),
            _ => {
                let (frame, seams) = seams::stack(self.pieces(nodes, width), tallest);
                Set::Galley(frame, seams)
            }
        };
        let cells: Vec<Set> = row.cells.iter().zip(&widths).map(set).collect();
        let height_of = |cell: &Set| match cell {
            Set::Galley(frame, _) => frame.height,
            Set::Box(filled) => filled.height,
        };
        let mut frame = Frame { height: cells.iter().map(height_of).max().unwrap_or(0), ..Frame::default() };
        let (mut start, mut all_seams) = (0, Vec::new());
        for (cell, width) in cells.into_iter().zip(widths) {
            let (inner, seams) = match cell {
                Set::Galley(inner, seams) => (inner, seams),
                Set::Box(mut filled) => {
                    filled.height = frame.height;
                    seams::stack(self.panel_slices(filled, 0, width), tallest)
                }
            };
            let x = left + if row.is_rtl { room - start - width } else { start };
            let y = drop_by(row.vertical_align.unwrap_or_default(), frame.height - inner.height);
            // A label stands beside the highest line.
            frame.baseline = frame.baseline.into_iter().chain(inner.baseline.map(|own| y + own)).min();
            frame.height = frame.height.max(inner.height);
            let items = inner.items.into_iter().filter(|item| !matches!(item.content, Content::Empty));
            frame.items.extend(items.map(|item| Placed { x: x + item.x, y: y + item.y, ..item }));
            all_seams.extend(seams.into_iter().map(|seam| seam.moved(x, y)));
            start += width + row.gap;
        }
        self.cut_row(frame, &all_seams)
    }

    pub fn row_widths(&self, row: &Row, measure: Sp, breaks: Breaks) -> Widths {
        let mut sum = Widths::default().plus(gaps(row));
        for (share, nodes) in &row.cells {
            let own = match *share {
                Share::Fixed(width) => Widths::default().plus(width),
                _ => self.list_widths(nodes, measure, breaks),
            };
            sum = Widths { firm: sum.firm + own.firm, min: sum.min + own.min, max: sum.max + own.max };
        }
        sum
    }

    /// A galley as wide as its content leaves the fractions room for their longest words.
    fn cell_widths(&self, row: &Row, room: Sp) -> Vec<Sp> {
        let room = (room - gaps(row)).max(0);
        let has_content = row.cells.iter().any(|(share, _)| matches!(share, Share::Content));
        let range = |(share, nodes): &(Share, Vec<Node>)| {
            let own = || self.list_widths(nodes, room, Breaks::Explicit).plus(1);
            match *share {
                Share::Fixed(width) => (width, 0),
                Share::Fraction(_) => (if has_content { own().min } else { 0 }, 0),
                Share::Content => Some(own()).map_or((0, 0), |own| (own.min, own.max - own.min)),
            }
        };
        let (mut widths, wanted): (Vec<Sp>, Vec<Sp>) = row.cells.iter().map(range).unzip();
        let (least, more): (Sp, Sp) = (widths.iter().sum(), wanted.iter().sum());
        if least > room {
            return widths.iter().map(|&width| (width as f64 * room as f64 / least as f64) as Sp).collect();
        }
        let granted = ((room - least) as f64 / more.max(1) as f64).min(1.0);
        for (width, wanted) in widths.iter_mut().zip(wanted) {
            *width += (wanted as f64 * granted) as Sp;
        }
        share_out(row, room, &mut widths);
        widths
    }

    /// A line of another galley that reaches across a cut goes with the lower band, and overhangs it.
    fn cut_row<'a>(
        &self,
        Frame { items, height, baseline }: Frame<'a>,
        seams: &[Seam<'a>],
    ) -> Vec<Piece<'a>> {
        let (line, is_tall) = (self.geometry.line, height > self.geometry.text_height / TALL_PART);
        // Cuts are at the tops of lines, so that white space stays on the page before.
        let tops = items.iter().filter(|it| !matches!(it.content, Content::Background(..))).map(|it| it.y);
        let mut cuts: Vec<Sp> =
            tops.filter(|&top| is_tall && top >= 2 * line && height - top >= 2 * line).collect();
        cuts.push(height);
        cuts.sort_unstable();
        cuts.dedup();
        let (mut slices, mut highest, at_cuts) = (Vec::new(), height, seams::at_cuts(seams, &cuts));
        for (index, mut items) in into_bands(items, &cuts).into_iter().enumerate().rev() {
            let top = if index == 0 { 0 } else { cuts[index - 1] };
            highest = items.iter().map(|item| item.y).fold(highest.min(top), Sp::min);
            let resume = if index == 0 { 0 } else { top - highest };
            for item in &mut items {
                item.y -= top;
            }
            let penalty = (CUT_PENALTY + narrow(STEP_PENALTY * resume / line)).min(INFINITE_PENALTY - 1);
            let mut slice = Slice { height: cuts[index] - top, penalty, resume, ..Slice::default() };
            if index > 0 {
                seams::start_page(&mut slice, &items, &at_cuts[index - 1], top);
            }
            seams::end_page(&mut slice, &at_cuts[index], cuts[index]);
            let (content, baseline) = (
                Content::Frame(items.into()),
                baseline.filter(|_| index == 0).map(|it| narrow(it.min(cuts[0]))),
            );
            slice.content = Body { content, baseline, ..slice.content };
            slices.push(slice);
        }
        slices.reverse();
        slices
    }
}

fn gaps(row: &Row) -> Sp {
    row.gap * (row.cells.len() as Sp - 1).max(0)
}

/// Gives the fractions what the others leave, in proportion unless one then gets less than it has.
fn share_out(row: &Row, room: Sp, widths: &mut [Sp]) {
    let shares = |index: usize| if let Share::Fraction(own) = row.cells[index].0 { own } else { 0.0 };
    let mut open: Vec<usize> = (0..widths.len()).filter(|&index| shares(index) > 0.0).collect();
    open.sort_by(|&a, &b| (widths[b] as f64 / shares(b)).total_cmp(&(widths[a] as f64 / shares(a))));
    let mut total: f64 = open.iter().map(|&index| shares(index)).sum();
    let mut rest = room - widths.iter().sum::<Sp>() + open.iter().map(|&index| widths[index]).sum::<Sp>();
    for index in open {
        widths[index] = widths[index].max((rest as f64 * (shares(index) / total).min(1.0)) as Sp);
        (rest, total) = (rest - widths[index], total - shares(index));
    }
}

fn lone_box(nodes: &[Node]) -> Option<&Panel> {
    let [Node::Panel(panel)] = nodes else { return None };
    let is_plain = panel.position.is_none() && panel.height.is_none() && panel.angle == 0.0;
    (is_plain && panel.margins.sum() == 0 && !panel.nodes.is_empty()).then_some(panel)
}
