//! Sends each block and inline to the room that sets it.

use reglet_model::document::{Block, BlockKind, Inline};

use super::feature::{ahead, field, form, qr_code, row, rule, table, text};
use super::feature::{
    columns, contents, figure, heading, image, link, margin_note, markup, math, minipage, note,
};
use super::kernel::{Composer, Walk};
use super::template;
use crate::record::Object;
use crate::workers::Stage;

pub const WALK: Walk = Walk { blocks, inlines, margin_note: margin_note::margin_note };

fn vertical_block(composer: &mut Composer, block: &Block) {
    match &block.kind {
        BlockKind::Heading(it) => heading::heading(composer, it, block),
        BlockKind::Environment(it) if row::is_meant_by(composer, it) => {
            row::of_environment(composer, it, block)
        }
        BlockKind::List(_) | BlockKind::Environment(_) | BlockKind::Code(_) | BlockKind::Box(_) => {
            template::display(composer, block)
        }
        BlockKind::Table(it) => table::table(composer, it, block),
        BlockKind::Figure(it) => figure::figure(composer, it, block),
        BlockKind::Math(it) => math::display(composer, it, block),
        BlockKind::Group(it) => columns::group(composer, it),
        BlockKind::Contents(it) => contents::contents(composer, it),
        BlockKind::Row(it) => row::row(composer, it, block),
        BlockKind::Rule(it) => rule::rule(composer, it),
        BlockKind::PageBreak(it) => columns::page_break(composer, it, block),
        _ => composer.fail("unsupported", "this kind of block cannot be set", "use a newer Reglet"),
    }
}

fn inline(composer: &mut Composer, inline: &Inline) {
    match inline {
        Inline::Text(text) if composer.scope.fills_fields => field::text(composer, text),
        Inline::Text(text) => composer.text(text),
        Inline::Emphasis(it) => markup::emphasis(composer, it),
        Inline::Strong(it) => markup::strong(composer, it),
        Inline::Strike(it) => markup::strike(composer, it),
        Inline::Underline(it) => markup::underline(composer, it),
        Inline::Subscript(it) => markup::subscript(composer, it),
        Inline::Superscript(it) => markup::superscript(composer, it),
        Inline::SmallCaps(it) => markup::small_caps(composer, it),
        Inline::Quote(it) => markup::quote(composer, it),
        Inline::Span(it) => markup::span(composer, it),
        Inline::Code(it) => template::inline_code(composer, &it.text),
        Inline::Link(it) => composer.at(&it.location, |composer| link::link(composer, it)),
        Inline::Reference(it) => composer.at(&it.location, |composer| link::reference(composer, it)),
        Inline::Footnote(it) => note::footnote(composer, it),
        Inline::Image(it) => composer.at(&it.location, |composer| image::image(composer, it)),
        Inline::Math(it) => composer.at(&it.location, |composer| math::inline(composer, it)),
        Inline::QrCode(it) => composer.at(&it.location, |composer| qr_code::qr_code(composer, it)),
        Inline::FormField(it) => composer.at(&it.location, |composer| form::form_field(composer, it)),
        Inline::Minipage(it) => minipage::minipage(composer, it),
        Inline::LineBreak(it) => composer.line_break(it),
        Inline::Space(it) => composer.object(Object::Space(composer.glue(it.width))),
        Inline::Penalty(it) => composer.unread(Object::Penalty(it.value)),
        _ => composer.fail("unsupported", "this kind of inline cannot be set", "use a newer Reglet"),
    }
}

fn inlines(composer: &mut Composer, inlines: &[Inline]) {
    for (index, own) in inlines.iter().enumerate() {
        if composer.is_halted() || !composer.meter_inline(own) {
            break;
        }
        if index > 0 && minipage::is_between_two(&inlines[index - 1..]) {
            composer.artifact(|composer| inline(composer, own));
        } else {
            inline(composer, own);
        }
    }
}

fn blocks(composer: &mut Composer, blocks: &[Block]) {
    let (workers, is_outermost) = (composer.setup.workers, !composer.scope.is_in_blocks);
    composer.scope.is_in_blocks = true;
    let (mut index, mut prepared) =
        (0, if is_outermost || blocks.len() > ahead::STRETCH { 0 } else { usize::MAX });
    while index < blocks.len() && !composer.is_halted() {
        if is_outermost && index.is_multiple_of(64) && !workers.advance(Stage::Composing, index, blocks.len())
        {
            break;
        }
        if index >= prepared {
            ahead::prepare(composer, &blocks[index..]);
            prepared = index + ahead::STRETCH;
        }
        index += block(composer, blocks, index);
    }
    composer.end_interrupted();
    composer.scope.is_in_blocks = !is_outermost;
}

/// Composes `blocks[index]`, and returns how many blocks that took.
fn block(composer: &mut Composer, blocks: &[Block], index: usize) -> usize {
    let block = &blocks[index];
    composer.meter_block(block);
    if composer.is_interrupted() && !text::is_resumed_by(composer, &blocks[index..]) {
        composer.end_interrupted();
    }
    if !block.location.is_unknown() {
        composer.location = block.location.clone();
    }
    if let BlockKind::Galley(settings) = &block.kind {
        composer.set_galley(&**settings);
        anchor(composer, block);
        return 1;
    }
    let in_line = text::blocks_in_line(composer, &blocks[index..]);
    let is_group = matches!(block.kind, BlockKind::Group(_));
    if in_line == 0 && !is_group {
        composer.flush_run_in();
    }
    if block.continues {
        composer.go_on();
        composer.galley.pending.omit_indent |= in_line > 0 || is_group;
    } else {
        composer.par();
    }
    composer.galley.pending.is_avoided |= index > 0 && text::introduces(&blocks[index - 1], block);
    if let Some(space) = &block.space_before {
        composer.galley.set_users_space(composer.glue(**space));
    }
    composer.in_language(block.lang.as_deref(), block.dir, |composer| {
        anchor(composer, block);
        match in_line {
            0 => vertical_block(composer, block),
            count => text::paragraph(composer, blocks, index..index + count),
        }
    });
    in_line.max(1)
}

/// Headings and figures place their own anchors, since they may move to another page. So it is with marks.
fn anchor(composer: &mut Composer, block: &Block) {
    if !matches!(block.kind, BlockKind::Heading(_) | BlockKind::PageBreak(_)) {
        field::set_marks(composer, block.marks.as_deref());
    }
    if let Some(id) = &block.id
        && !matches!(block.kind, BlockKind::Heading(_) | BlockKind::Figure(_))
    {
        composer.anchor_next(id);
    }
}
