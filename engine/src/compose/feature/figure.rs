//! Figures. A figure is tagged where it stands in the source, wherever it is painted.

use reglet_model::document::{Align, Block, Figure, Placement};
use reglet_model::length::Glue;
use reglet_style::role::Role;

use super::caption::Caption;
use super::figure_kind::Kind;
use super::subfigure::{self, picture_width};
use crate::compose::hooks::Hook;
use crate::compose::kernel::{Composer, DisplayGaps, Stance};
use crate::record::{Float, Node, Wrap};

pub fn figure(composer: &mut Composer, figure: &Figure, block: &Block) {
    composer.par();
    if subfigure::is_inside_figure(composer) {
        return subfigure::side_by_side(composer, std::slice::from_ref(block));
    }
    let (keys, scope) = (&composer.style.figure, &composer.scope);
    let skip = composer.glue(keys.skip);
    let body = |composer: &mut Composer| body(composer, figure, block.id.as_deref());
    // Code and quotations are a part of the text around them, and may be longer than a page.
    let usual = if Kind::of(figure) == Kind::Illustration { keys.placement } else { Placement::Here };
    match figure.placement.unwrap_or(usual) {
        Placement::Float if scope.galley_level == 0 && scope.block_level == 0 => float(composer, skip, body),
        side @ (Placement::Left | Placement::Right) => wrap(composer, figure, side, body),
        placement => composer.spanning(placement == Placement::Span, |composer| {
            composer.display(
                Stance { continues: false, stands_alone: true },
                DisplayGaps::even(skip, 0),
                body,
            );
            composer.par();
        }),
    }
}

fn float(composer: &mut Composer, skip: Glue, body: impl FnOnce(&mut Composer)) {
    let params = composer.galley.params.clone();
    let nodes = composer.level(composer.galley.width, params.clone(), |composer| {
        // Unlike other levels, it keeps the margins.
        composer.galley.params = params;
        body(composer);
    });
    // If the float moves away, what follows still has to stay with a heading before it.
    let is_tied = composer.galley.pending.no_break;
    composer.galley.push(Node::Float(Box::new(Float { nodes, skip })));
    composer.galley.pending.no_break = is_tied;
}

fn wrap(composer: &mut Composer, figure: &Figure, side: Placement, body: impl FnOnce(&mut Composer)) {
    let measure = composer.galley.measure();
    let given = figure.width.map(|width| composer.length(width)).or_else(|| picture_width(composer, figure));
    let width = given.unwrap_or(measure * 2 / 5).min(measure * 3 / 5).max(composer.look().size);
    let nodes = composer.level(width, composer.inner_params(), |composer| {
        // A width in percent has been spent on the figure; its picture fills that.
        composer.scope.percent_of = Some(measure);
        body(composer);
    });
    let (margins, on_right) = (composer.galley.params.margins, side == Placement::Right);
    let gap = composer.length(composer.style.figure.wrap_gap).max(0);
    composer.galley.nodes.push(Node::Wrap(Box::new(Wrap { nodes, margins, width, gap, on_right })));
}

fn body(composer: &mut Composer, figure: &Figure, id: Option<&str>) {
    if let Some(id) = id {
        composer.anchor_next(id);
    }
    let caption = Caption::of_figure(composer, figure, id);
    let (body_align, caption_align) = match Kind::of(figure) {
        Kind::Illustration => (Some(Align::Center), Align::Center),
        Kind::Listing => (None, Align::Start),
        Kind::Quotation => (None, Align::End),
    };
    composer.tree.open("float", Role::Aside);
    composer.scope.environment = "figure".into();
    composer.run_environment_hook(Hook::EnvironmentBegin);
    composer.scoped(|composer| {
        composer.scope.is_flattened = true;
        match body_align {
            Some(align) => composer.set_align(align),
            None => composer.galley.pending.omit_indent = true,
        }
        subfigure::body(composer, &figure.body, caption.as_ref().map(Caption::numbered));
    });
    if let Some(caption) = caption {
        composer.galley.keep_with_next(Glue::fixed(composer.length(composer.style.caption.gap)));
        caption.set(composer, caption_align);
    }
    composer.run_environment_hook(Hook::EnvironmentEnd);
}
