//! The block template as a box: a galley of its own, with padding, borders, a size and perhaps a place.

use reglet_model::document::Align;
use reglet_model::length::{PT, Sp};
use reglet_model::template::BlockKeys;
use reglet_model::{Color, Length};

use crate::compose::kernel::Composer;
use crate::record::{Edges, Node, Paint, Panel};

/// Whether it stands at a place on the page, and takes no room in the text.
pub fn is_placed(keys: &BlockKeys) -> bool {
    keys.left.or(keys.right).or(keys.top).or(keys.bottom).is_some()
}

/// Whether the keys ask for more than colour behind the lines of the galley around.
pub fn needs_panel(keys: &BlockKeys) -> bool {
    let borders = [keys.border, keys.border_top, keys.border_right, keys.border_bottom, keys.border_left];
    let sizes = [keys.width, keys.height, keys.radius, keys.padding_x, keys.padding_y];
    is_placed(keys)
        || borders.into_iter().chain(sizes).any(|length| length.is_some())
        || keys.keep_together == Some(true)
        || keys.rotate.is_some()
}

/// Records a box, whose galley `fill` fills.
pub fn enclose(composer: &mut Composer, keys: &BlockKeys, fill: impl FnOnce(&mut Composer)) {
    let mut panel = outside(composer, keys);
    let room = if is_placed(keys) { composer.geometry.width } else { composer.galley.measure() };
    if panel.width.is_some_and(|width| width > room + PT / 10) && panel.angle == 0.0 && !is_placed(keys) {
        let message = format!("the box is wider than the {:.1}pt that it has, and is narrowed", points(room));
        composer.warn("box", message, "make it narrower, or give it a place on the page");
    }
    let width = panel.width.unwrap_or(room) - panel.insets().across();
    panel.nodes = composer.inner_galley(width, |composer| {
        composer.scope.is_turned |= panel.angle != 0.0;
        composer.scope.may_lie_on_paint =
            keys.background.is_none() && (is_placed(keys) || composer.scope.may_lie_on_paint);
        composer.scope.backdrop = keys.background.unwrap_or(composer.scope.backdrop);
        fill(composer);
    });
    match is_placed(keys) {
        true => composer.galley.nodes.push(Node::Panel(Box::new(panel))),
        false => composer.galley.push(Node::Panel(Box::new(panel))),
    }
}

fn points(length: Sp) -> f64 {
    length as f64 / PT as f64
}

/// A percentage is of the paper for a box with a place, and else of the measure or of the text's height.
fn outside(composer: &Composer, keys: &BlockKeys) -> Panel {
    let page = composer.geometry;
    let (full_width, full_height) = if is_placed(keys) {
        (page.width, page.height)
    } else {
        (composer.galley.measure(), page.text_height)
    };
    let across = |length: Option<Length>| length.map(|it| composer.length_of(it, full_width));
    let down = |length: Option<Length>| length.map(|it| composer.length_of(it, full_height));
    let position = Edges {
        top: down(keys.top),
        right: across(keys.right),
        bottom: down(keys.bottom),
        left: across(keys.left),
    };
    let between = |whole: Sp, one: Option<Sp>, other: Option<Sp>| Some(whole - one? - other?);
    let [x, y] = [keys.padding_x, keys.padding_y].map(|own| composer.length(own.or(keys.padding)).max(0));
    Panel {
        width: across(keys.width).or(between(page.width, position.left, position.right)).map(|it| it.max(0)),
        height: down(keys.height).or(between(page.height, position.top, position.bottom)).map(|it| it.max(0)),
        align: side_of(keys.align.unwrap_or_default(), composer.is_rtl()),
        vertical_align: keys.vertical_align.unwrap_or_default(),
        padding: Edges { top: y, right: x, bottom: y, left: x },
        keeps_together: keys.keep_together,
        position: is_placed(keys).then_some(position),
        angle: keys.rotate.filter(|angle| angle.is_finite()).map_or(0.0, |angle| angle % 360.0),
        ..Panel::new(paint(composer, keys), composer.galley.params.margins, composer.location.clone())
    }
}

/// A `bar` is the border on the side where lines start.
fn paint(composer: &Composer, keys: &BlockKeys) -> Paint {
    let side = |own: Option<Length>| composer.length(own.or(keys.border)).max(0);
    let mut border = Edges {
        top: side(keys.border_top),
        right: side(keys.border_right),
        bottom: side(keys.border_bottom),
        left: side(keys.border_left),
    };
    if keys.bar.is_some() {
        let start = if composer.is_rtl() { &mut border.right } else { &mut border.left };
        *start = (composer.look().size / 5).max(*start);
    }
    let paint = Paint::new(keys.background, border, keys.border_color.or(keys.bar).unwrap_or(Color::BLACK));
    Paint { dash: composer.length(keys.dash).max(0), ..paint.rounded(composer.length(keys.radius).max(0)) }
}

/// An alignment as left, centre or right.
pub fn side_of(align: Align, is_rtl: bool) -> Align {
    match (align, is_rtl) {
        (Align::Center, _) => Align::Center,
        (Align::Right, _) | (Align::End, false) | (Align::Start | Align::Justify, true) => Align::Right,
        _ => Align::Left,
    }
}
