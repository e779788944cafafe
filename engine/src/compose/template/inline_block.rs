//! Environments within a line, such as inline lists: their spaces and penalties are horizontal.

use reglet_model::document::{Block, BlockKind, Inline};
use reglet_model::length::Glue;
use reglet_model::template::Recipe;

use super::list::List;
use super::theorem::BlockHeading;
use super::usage::{Inside, Usage, is_inline};
use super::{code, recipe};
use crate::compose::hooks::Hook;
use crate::compose::kernel::Composer;
use crate::record::Object;

/// `next` is the block that follows in the same line.
pub fn inline_environment(composer: &mut Composer, block: &Block, next: Option<&Block>) {
    let Some(usage) = Usage::prepare(composer, block) else { return };
    let keys = &usage.block;
    gap(composer, keys.beginpenalty, composer.glue(keys.beginsep));
    if let Some(heading) = BlockHeading::count(composer, &usage) {
        composer.scoped(|composer| heading.text(composer));
        composer.text(" ");
    }
    composer.element(|composer| {
        let inner_level = usage.enter(composer);
        composer.set_font(&usage.env.font);
        recipe::open(composer, &usage);
        composer.run_environment_hook(Hook::EnvironmentBegin);
        match usage.written.inside {
            _ if usage.recipe() == Recipe::List => items(composer, &usage, inner_level),
            Inside::Blocks(blocks) => body(composer, blocks),
            Inside::Code(source) => code::inline_code(composer, &source.text),
            Inside::Items(_) => {}
        }
        composer.run_environment_hook(Hook::EnvironmentEnd);
    });
    if let Some(mark) = usage.end_mark() {
        composer.text(&format!("\u{a0}{mark}"));
    }
    if next.is_some_and(|next| !clings(next)) {
        gap(composer, keys.endpenalty, composer.glue(keys.end_skip.or(keys.beginsep)));
    }
}

/// Whether a block starts with punctuation that belongs to what comes before it, with no space between.
pub fn clings(block: &Block) -> bool {
    let BlockKind::Paragraph(paragraph) = &block.kind else { return false };
    let first = std::iter::successors(paragraph.content.first(), |inline| inline.content()?.first()).last();
    let Some(Inline::Text(text)) = first else { return false };
    let mut chars = text.chars();
    let is_closing = |c: char| ".,;:!?)]}…”’。，、；：！？）،؛؟".contains(c);
    chars.next().is_some_and(is_closing) && !chars.next().is_some_and(char::is_alphanumeric)
}

fn items(composer: &mut Composer, usage: &Usage, level: Option<u32>) {
    let list = List::begin(composer, usage, level);
    list.set_items(composer, |composer, index, item, marker| {
        let label = list.setter.label(composer, item, marker);
        let has_label = !label.text.is_empty() && !label.text.ends_with(' ');
        composer.line.append(label.into());
        composer.line.wants_space = has_label;
        list.setter.open_body(composer);
        if has_label && !item.body.is_empty() {
            composer.text("\u{a0}");
            if list.keys.label_sep.is_some() {
                composer.unread(Object::empty_box(list.setter.label_sep - composer.text_width("\u{a0}")));
            }
        }
        body(composer, &item.body);
        if index + 1 < list.len() {
            gap(composer, list.keys.item_penalty, list.item_skip);
        }
    });
}

fn gap(composer: &mut Composer, penalty: Option<i32>, extra: Glue) {
    if composer.line.is_empty() || composer.line.ends_in_opening() {
        return;
    }
    composer.line.unskip();
    composer.unread(Object::Penalty(penalty.unwrap_or(0)));
    composer.text(" ");
    if extra != Glue::default() {
        composer.unread(Object::Glue(extra));
    }
}

fn body(composer: &mut Composer, blocks: &[Block]) {
    for (index, block) in blocks.iter().enumerate() {
        if index > 0 && !clings(block) && !composer.line.ends_in_opening() {
            composer.text(" ");
        }
        composer.phrase(block.into(), |composer| match &block.kind {
            BlockKind::Paragraph(paragraph) => composer.running_text(&paragraph.content),
            _ if is_inline(composer, block) => inline_environment(composer, block, blocks.get(index + 1)),
            _ => composer.fail(
                "misplaced",
                "an inline environment can hold only text",
                "use a display environment",
            ),
        });
    }
}
