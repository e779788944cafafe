//! Figures inside a figure: side by side, and lettered under its number.

use reglet_model::document::{Align, Block, BlockKind, Figure, Inline, VerticalAlign};
use reglet_model::length::{Glue, Sp};
use reglet_style::numbering::Numbering;
use reglet_style::role::Role;

use super::caption::{Caption, Numbered};
use super::figure_kind::Kind;
use crate::compose::kernel::{Composer, DisplayGaps, Stance};
use crate::record::{Node, Row, Share};

/// The figure that is being composed.
struct Whole {
    /// Without a caption of its own, the figures in it are numbered like any other.
    numbered: Option<Numbered>,
    /// A figure that is all that another holds needs no letter.
    has_one_part: bool,
    letters: i64,
    /// A figure in a note to this one is no part of it.
    is_in_note: bool,
}

#[derive(Default)]
struct Innermost(Option<Whole>);

/// Whether a figure at this place is a part of another.
pub fn is_inside_figure(composer: &mut Composer) -> bool {
    let is_in_note = composer.scope.is_in_note;
    composer.with_state(|it: &mut Innermost| it.0.as_ref().is_some_and(|it| it.is_in_note == is_in_note))
}

/// Sets the body of a figure, with each run of figures in rows.
pub fn body(composer: &mut Composer, blocks: &[Block], numbered: Option<Numbered>) {
    let has_one_part = matches!(blocks, [only] if figure_in(only).is_some());
    let whole = Whole { numbered, has_one_part, letters: 0, is_in_note: composer.scope.is_in_note };
    let outer = composer.with_state(|it: &mut Innermost| it.0.replace(whole));
    for run in blocks.chunk_by(|a, b| figure_in(a).is_some() == figure_in(b).is_some()) {
        match figure_in(&run[0]) {
            Some(_) => side_by_side(composer, run),
            None => composer.blocks(run),
        }
    }
    composer.end_container();
    composer.with_state(|it: &mut Innermost| it.0 = outer);
}

/// A figure with its block, also if a plain group holds nothing else, as a `div` or a minipage often does.
fn figure_in(mut block: &Block) -> Option<(&Block, &Figure)> {
    loop {
        block = match &block.kind {
            BlockKind::Figure(figure) => return Some((block, figure)),
            BlockKind::Group(group)
                if group.body.len() == 1 && block.id.is_none() && block.lang.is_none() =>
            {
                &group.body[0]
            }
            _ => return None,
        };
    }
}

/// The width of a figure's picture, if that is all that it holds.
pub fn picture_width(composer: &Composer, figure: &Figure) -> Option<Sp> {
    let [Block { kind: BlockKind::Paragraph(paragraph), .. }] = &figure.body[..] else { return None };
    let [Inline::Image(image)] = &paragraph.content[..] else { return None };
    image.width.map(|width| composer.length(width))
}

struct Subfigure<'d> {
    block: &'d Block,
    figure: &'d Figure,
    width: Sp,
    /// What `100%` is for its picture.
    percent_of: Sp,
}

pub fn side_by_side(composer: &mut Composer, blocks: &[Block]) {
    let (measure, gap) = (composer.galley.measure(), composer.length(composer.style.row.gap).max(0));
    let mut rows: Vec<Vec<Subfigure>> = Vec::new();
    let mut left = 0;
    for part in parts(composer, blocks, gap) {
        // Authors give widths that fill the line, and leave no room for the gaps.
        left -= part.width;
        match rows.last_mut().filter(|_| left >= -measure / 100) {
            Some(row) => row.push(part),
            None => {
                left = measure - part.width;
                rows.push(vec![part]);
            }
        }
    }
    // The captions may be wider than the pictures, by as much in each row, so that the columns line up.
    let spare = |row: &Vec<Subfigure>| {
        let (count, used) = (row.len() as Sp, row.iter().map(|part| part.width).sum::<Sp>());
        (measure - used - gap * (count - 1)) / count
    };
    let spare = rows.iter().map(spare).min().unwrap_or(0).max(0);
    for (index, row) in rows.iter().enumerate() {
        if index > 0 {
            composer.galley.add_gap(Glue::fixed(gap), None);
        }
        let gaps = DisplayGaps::even(composer.glue(composer.style.row.skip), 0);
        let stance = Stance { continues: false, stands_alone: true };
        composer.display(stance, gaps, |composer| set_row(composer, row, spare, gap));
        composer.par();
    }
}

/// A figure with no width gets an equal share, in rows of two or three.
fn parts<'d>(composer: &Composer, blocks: &'d [Block], gap: Sp) -> Vec<Subfigure<'d>> {
    let measure = composer.galley.measure();
    let columns = if blocks.len() == 4 { 2 } else { blocks.len().clamp(1, 3) as Sp };
    let share = (measure - gap * (columns - 1)) / columns;
    let part = |block: &'d Block| {
        let (block, figure) = figure_in(block)?;
        // In LaTeX, a picture as wide as the line means as wide as its subfigure.
        let of_picture = picture_width(composer, figure).filter(|&width| width < measure);
        let (width, percent_of) = match (figure.width.map(|width| composer.length(width)), of_picture) {
            (Some(own), _) => (own, own),
            (None, Some(width)) => (width, composer.scope.percent_of.unwrap_or(measure)),
            (None, None) => (share, share),
        };
        Some(Subfigure { block, figure, width: width.min(measure).max(composer.look().size), percent_of })
    };
    blocks.iter().filter_map(part).collect()
}

/// The pictures stand on one line and the captions hang from the next, though each is read after its picture.
fn set_row(composer: &mut Composer, parts: &[Subfigure], spare: Sp, gap: Sp) {
    let (mut bodies, mut captions) = (Vec::new(), Vec::new());
    let mut margin = composer.galley.measure() - gap;
    for part in parts {
        let width = part.width + spare;
        margin -= width + gap;
        composer.at(&part.block.location, |composer| {
            composer.element(|composer| {
                composer.in_language(part.block.lang.as_deref(), part.block.dir, |composer| {
                    let (body, caption) = set_part(composer, part, width);
                    bodies.push((Share::Fraction(width as f64), body));
                    captions.push((Share::Fraction(width as f64), caption));
                })
            })
        });
    }
    let has_captions = captions.iter().any(|(_, nodes)| !nodes.is_empty());
    push_row(composer, bodies, margin / 2, gap, VerticalAlign::Bottom);
    if has_captions {
        composer.galley.keep_with_next(Glue::fixed(composer.length(composer.style.caption.gap)));
        push_row(composer, captions, margin / 2, gap, VerticalAlign::Top);
    }
}

/// Empty cells of the width `margin` centre a row that is short.
fn push_row(
    composer: &mut Composer,
    mut cells: Vec<(Share, Vec<Node>)>,
    margin: Sp,
    gap: Sp,
    align: VerticalAlign,
) {
    if margin > 0 {
        cells.insert(0, (Share::Fraction(margin as f64), Vec::new()));
        cells.push((Share::Fraction(margin as f64), Vec::new()));
    }
    let (margins, is_rtl) = (composer.galley.params.margins, composer.is_rtl());
    composer.galley.push(Node::Row(Box::new(Row {
        cells,
        gap,
        margins,
        vertical_align: Some(align),
        is_rtl,
    })));
}

fn set_part(composer: &mut Composer, part: &Subfigure, width: Sp) -> (Vec<Node>, Vec<Node>) {
    composer.tree.open_standard(Role::Sect);
    let mut caption = None;
    let nodes = composer.inner_galley(width, |composer| {
        super::field::set_marks(composer, part.block.marks.as_deref());
        if let Some(id) = &part.block.id {
            composer.anchor_next(id);
        }
        caption = count(composer, part.figure, part.block.id.as_deref());
        (composer.scope.is_flattened, composer.scope.percent_of) = (true, Some(part.percent_of));
        composer.set_align(if Kind::of(part.figure) == Kind::Listing { Align::Start } else { Align::Center });
        body(composer, &part.figure.body, caption.as_ref().map(Caption::numbered));
    });
    let set =
        |caption: Caption| composer.inner_galley(width, |composer| caption.set(composer, Align::Center));
    (nodes, caption.map(set).unwrap_or_default())
}

fn count<'d>(composer: &mut Composer, figure: &'d Figure, id: Option<&str>) -> Option<Caption<'d>> {
    let is_lettered = figure.caption.is_some() || id.is_some();
    let whole = composer.with_state(|it: &mut Innermost| {
        let whole = it.0.as_mut()?;
        whole.letters += i64::from(is_lettered);
        Some((whole.numbered.clone()?, (!whole.has_one_part).then_some(whole.letters)))
    });
    let Some((whole, index)) = whole else { return Caption::of_figure(composer, figure, id) };
    let own = figure.label.as_ref().and_then(|label| label.number.as_deref()).map(|own| {
        let rest = whole.number.as_deref().and_then(|number| own.strip_prefix(number));
        rest.filter(|it| !it.is_empty()).unwrap_or(own).trim_matches(['(', ')', '.', ' ']).to_owned()
    });
    let letter = own.or(index.filter(|_| is_lettered).map(|index| Numbering::LowerAlpha.format(index)));
    Caption::of_part(composer, &whole, letter.filter(|it| !it.is_empty()), id, figure.caption.as_ref())
}
