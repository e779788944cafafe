//! The table of contents, and the lists of figures and of tables.

use reglet_model::document::{Align, Block, Contents, Heading, Listing};
use reglet_model::length::{Glue, Sp};
use reglet_style::role::Role;

use super::heading;
use crate::compose::kernel::{Composer, Phrase};
use crate::compose::targets::Listed;
use crate::linebreak::INFINITE_PENALTY;
use crate::navigation::Destination;
use crate::record::Object;

/// A contents block of the document, which has no heading.
pub fn contents(composer: &mut Composer, contents: &Contents) {
    composer.targets.has_contents |= contents.of == Listing::Headings;
    let entries =
        composer.targets.entries(contents.of, contents.depth.unwrap_or(composer.style.contents.depth));
    if !entries.is_empty() {
        composer.par();
        table(composer, &entries);
    }
}

/// The table that a style or front matter adds, under a heading of this level.
pub fn headed(composer: &mut Composer, level: u8) {
    let entries = composer.targets.entries(Listing::Headings, composer.style.contents.depth);
    if entries.is_empty() {
        return;
    }
    let mut title = Heading::default();
    (title.level, title.content) = (level, composer.word("contents").into());
    (title.unnumbered, title.unlisted) = (true, true);
    // It may be there only in the last pass, which runs no code.
    let block = Block::from(title.clone()).with_id("\0contents");
    composer.without_hooks(|composer| heading::heading(composer, &title, &block));
    table(composer, &entries);
    heading::leave(composer, level);
}

fn table(composer: &mut Composer, entries: &[Listed]) {
    let gap = Glue::fixed(composer.look().line());
    composer.galley.add_gap(gap, None);
    composer.element(|composer| set_entries(composer, entries));
    composer.galley.add_gap(gap, Some(-300));
    composer.galley.pending.omit_indent = true;
}

/// The room that the numbers of each level need.
fn number_widths(composer: &Composer, entries: &[Listed]) -> [Sp; 7] {
    let mut widths = [0; 7];
    for entry in entries {
        if let Some(number) = &entry.number {
            let width = &mut widths[usize::from(entry.level)];
            *width = (composer.text_width(number) + composer.look().size * 9 / 10).max(*width);
        }
    }
    widths
}

/// Deeper entries are a TOC beside their TOCI, as LaTeX has them.
fn set_entries(composer: &mut Composer, entries: &[Listed]) {
    let (keys, number_widths) = (&composer.style.contents, number_widths(composer, entries));
    let has_depth = entries.iter().any(|entry| entry.level > 1);
    let mut open = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        if composer.is_halted() {
            break;
        }
        let level = usize::from(entry.level);
        while open.len() < level {
            composer.tree.open_standard(Role::TOC);
            open.push(composer.tree.depth());
        }
        open.truncate(level);
        composer.tree.close_to(open[level - 1]);
        let is_top = level == 1 && has_depth;
        let follows_parent = index > 0 && entries[index - 1].level < entry.level;
        let space = if is_top { composer.glue(keys.top_skip) } else { Glue::default() };
        composer.galley.add_gap(space, follows_parent.then_some(INFINITE_PENALTY));
        let step = |&width: &Sp| if width > 0 { width } else { composer.length(keys.indent) };
        let indent = number_widths[1..level].iter().map(step).sum();
        let number_width = if entry.number.is_some() { number_widths[level] } else { 0 };
        composer.element(|composer| {
            composer.set_font(is_top.then_some(&keys.top_font));
            shape_entry(composer, indent, number_width);
            set_entry(composer, entry, number_width);
        });
    }
}

/// Only the last line, with the page number, reaches into the margin at the end.
fn shape_entry(composer: &mut Composer, indent: Sp, number_width: Sp) {
    let em = composer.look().size;
    composer.set_align(Align::Start);
    composer.indent_by(indent + number_width, 0);
    if number_width == 0 {
        composer.galley.hang_next(em, composer.is_rtl());
    }
    let params = composer.galley.params_mut();
    (params.breaking.right_skip.width, params.breaking.par_fill_skip) = (3 * em, Glue::fixed(-3 * em));
    params.penalties.interline = INFINITE_PENALTY;
}

/// The whole entry is one link.
fn set_entry(composer: &mut Composer, entry: &Listed, number_width: Sp) {
    let item = composer.tree.open_standard(Role::TOCI);
    composer.tree.attributes(item).refs.push(entry.anchor);
    composer.tree.open_standard(Role::Reference);
    let description = Some(composer.plain_text(&entry.content)).filter(|text| !text.trim().is_empty());
    let description = description.or(entry.number.clone()).unwrap_or_else(|| composer.word("contents"));
    composer.open_link(Destination::Anchor(entry.anchor), description);
    composer.scope.is_echo = true;
    composer.restyle(|look| look.hyphenate = false);
    composer.bare_paragraph(|composer| {
        if let Some(number) = &entry.number {
            composer.unread(Object::empty_box(-number_width));
            composer.label(|composer| composer.text(number));
            composer.object(Object::Space(Glue::fixed(number_width - composer.text_width(number))));
        }
        composer
            .phrase(Phrase::in_language(Some(&entry.lang)), |composer| composer.running_text(&entry.content));
        composer.line.unskip();
        composer.object(Object::Leaders);
        composer.object(Object::PageNumber(entry.anchor, composer.look().size * 2));
    });
}
