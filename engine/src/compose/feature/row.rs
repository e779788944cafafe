//! Galleys side by side. They are Divs, read one after the other, and never a table.

use reglet_model::document::{self as model, Block, Environment, Track};
use reglet_model::length::{PT, Sp};
use reglet_style::role::Role;

use crate::compose::kernel::{Composer, DisplayGaps, Stance};
use crate::record::{Node, Row, Share};

pub fn row(composer: &mut Composer, row: &model::Row, block: &Block) {
    let keys = &composer.style.row;
    let gap = composer.length(row.gap.unwrap_or(keys.gap)).max(0);
    let room = composer.galley.measure() - gap * (row.cells.len() as Sp - 1).max(0);
    let shares = shares(composer, row, room);
    let widths = likely_widths(&shares, room);
    let stance = Stance { continues: block.continues, stands_alone: true };
    composer.display(stance, DisplayGaps::even(composer.glue(keys.skip), 0), |composer| {
        composer.tree.open_standard(Role::Div);
        let cells = shares.into_iter().enumerate().map(|(index, share)| {
            let nodes = composer.inner_galley(widths[index], |composer| {
                composer.tree.open_standard(Role::Div);
                if let Some(&align) = row.align.get(index) {
                    composer.set_align(align);
                }
                composer.blocks(&row.cells[index]);
            });
            (share, nodes)
        });
        let cells = cells.collect();
        let (margins, is_rtl) = (composer.galley.params.margins, composer.is_rtl());
        let recorded = Row { cells, gap, margins, vertical_align: row.vertical_align, is_rtl };
        composer.galley.push(Node::Row(Box::new(recorded)));
    });
    composer.par();
    composer.galley.pending.omit_indent = true;
}

/// Markdown's `::: row` with no keys is a row, unless the style has an environment of that name.
pub fn is_meant_by(composer: &Composer, environment: &Environment) -> bool {
    environment.name == "row" && environment.title.is_none() && !composer.style.blockenv.contains_key("row")
}

pub fn of_environment(composer: &mut Composer, environment: &Environment, block: &Block) {
    let mut own = model::Row::default();
    own.cells = environment.body.iter().map(|cell| cell.clone().into()).collect();
    row(composer, &own, block);
}

/// A percentage is of the room between the gaps.
fn shares(composer: &mut Composer, row: &model::Row, room: Sp) -> Vec<Share> {
    let (count, given) = (row.cells.len(), row.widths.len().max(row.align.len()));
    if given > count {
        let message = format!("the row has {count} cells, and widths or alignments for {given}");
        composer.warn("row", message, "give one for each cell");
    }
    let share = |index: usize| match row.widths.get(index) {
        Some(&Track::Fixed(length)) => Share::Fixed(composer.length_of(length, room).max(0)),
        Some(&Track::Fraction(shares)) if shares > 0.0 && shares.is_finite() => Share::Fraction(shares),
        Some(Track::Auto) => Share::Content,
        _ => Share::Fraction(1.0),
    };
    let shares: Vec<Share> = (0..count).map(share).collect();
    if fixed(&shares) > room + PT / 10 {
        let message = "the widths and gaps of the row are more than the measure, so its cells are narrowed";
        composer.warn("row", message, "make them smaller, or write one as `1fr`");
    }
    shares
}

fn fixed(shares: &[Share]) -> Sp {
    shares.iter().map(|share| if let Share::Fixed(width) = share { *width } else { 0 }).sum()
}

/// What percentages inside the cells refer to. The true widths depend on content that is yet to be recorded.
fn likely_widths(shares: &[Share], room: Sp) -> Vec<Sp> {
    let rest = (room - fixed(shares)).max(0);
    let total: f64 = shares.iter().map(|it| if let Share::Fraction(own) = it { *own } else { 0.0 }).sum();
    let width = |share: &Share| match *share {
        Share::Fixed(width) => width,
        Share::Fraction(own) => (rest as f64 * own / total) as Sp,
        Share::Content => rest,
    };
    shares.iter().map(width).collect()
}
