//! The blockenv template: calls the instances of a display in their order.

use reglet_model::document::Block;
use reglet_model::template::{InnerType, ParaKeys, Recipe};
use reglet_style::role::Role;

use super::theorem::{self, BlockHeading};
use super::usage::{Inside, Usage};
use super::{block, code, list, panel, recipe};
use crate::compose::hooks::Hook;
use crate::compose::kernel::{Composer, Stance};

pub fn display(composer: &mut Composer, source: &Block) {
    let Some(usage) = Usage::prepare(composer, source) else { return };
    if panel::is_placed(&usage.block) {
        composer.par();
        return composer.element(|composer| boxed(composer, &usage));
    }
    let stance = Stance { continues: source.continues, stands_alone: usage.stands_alone() };
    composer.display(stance, block::gaps(composer, &usage), |composer| {
        if usage.is_box || panel::needs_panel(&usage.block) {
            return boxed(composer, &usage);
        }
        let inner_level = usage.enter(composer);
        composer.set_galley(&usage.env.setup_code);
        let open = block::begin(composer, &usage);
        body(composer, &usage, inner_level);
        open.end(composer);
    });
    if usage.is_box {
        composer.par();
        composer.galley.pending.omit_indent = true;
    }
}

fn boxed(composer: &mut Composer, usage: &Usage) {
    block::set_margins(composer, usage);
    panel::enclose(composer, &usage.block, |composer| {
        let inner_level = usage.enter(composer);
        composer.set_galley(&usage.env.setup_code);
        block::set_paragraphs(composer, &usage.block);
        body(composer, usage, inner_level);
    });
}

fn body(composer: &mut Composer, usage: &Usage, inner_level: Option<u32>) {
    composer.set_font(&usage.env.font);
    composer.set_font(&usage.block.body_font);
    if let Some(align) = usage.block.text_align {
        composer.set_align(align);
    }
    set_para_instances(composer, usage, inner_level);
    match usage.recipe() {
        Recipe::List => list_body(composer, usage, inner_level),
        _ => block_body(composer, usage),
    }
    composer.run_environment_hook(Hook::EnvironmentEnd);
}

fn set_para_instances(composer: &mut Composer, usage: &Usage, inner_level: Option<u32>) {
    let (style, env) = (composer.setup.style, &usage.env);
    let inner = env.inner_instance.as_ref().filter(|_| env.inner_instance_type == Some(InnerType::Para));
    let layers = [
        env.para_instance.as_ref().map(|name| style.para_instance(name, None)),
        inner.map(|name| style.para_instance(name, inner_level)),
    ];
    let mut keys = None;
    for layer in layers.iter().flatten() {
        keys.get_or_insert_with(ParaKeys::default).overlay(layer);
    }
    if let Some(keys) = keys {
        composer.set_para_keys(&keys);
    }
    if let Some(own) = usage.written.own(|options| &options.para) {
        composer.amend_para(own);
    }
}

/// An `L` holds only items, so the heading of a list comes before it.
fn list_body(composer: &mut Composer, usage: &Usage, inner_level: Option<u32>) {
    if let Some(heading) = BlockHeading::count(composer, usage) {
        heading.set(composer, Role::P);
        composer.flush_run_in();
    }
    let (depth, first) = (composer.tree.depth(), composer.galley.nodes.len());
    recipe::open(composer, usage);
    list::display(composer, usage, inner_level);
    composer.tree.close_to(depth);
    theorem::end_mark(composer, usage, first);
}

fn block_body(composer: &mut Composer, usage: &Usage) {
    usage.end_setup(composer);
    let role = recipe::open(composer, usage);
    if let Some(heading) = BlockHeading::count(composer, usage) {
        let takes_caption = matches!(role, Some(Role::Sect | Role::Aside | Role::BlockQuote));
        heading.set(composer, if takes_caption { Role::Caption } else { Role::P });
    }
    let first = composer.galley.nodes.len();
    match usage.written.inside {
        Inside::Code(source) => code::lines(composer, source),
        Inside::Blocks(blocks) => composer.blocks(blocks),
        Inside::Items(_) => {}
    }
    theorem::end_mark(composer, usage, first);
}
