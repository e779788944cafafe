//! Headings, and the sections that they open.

use reglet_model::document::{Align, Block, Heading, Listing};
use reglet_model::length::Glue;
use reglet_style::keys::{HeadingKeys, Start};
use reglet_style::role::Role;

use super::outline::{self, Rank};
use super::{field, master};
use crate::compose::hooks::Hook;
use crate::compose::info::wording;
use crate::compose::kernel::Composer;
use crate::compose::targets::Listed;
use crate::linebreak::INFINITE_PENALTY;
use crate::navigation::Bookmark;
use crate::record::{Node, Object, Section};
use crate::structure::Depth;

const ROLES: [Role; 6] = [Role::H1, Role::H2, Role::H3, Role::H4, Role::H5, Role::H6];

#[derive(Default)]
struct Sections {
    /// The open `Sect` elements, with the level of each one's heading.
    open: Vec<(u8, Depth)>,
    /// How many headings have been given an id, for lack of their own.
    unnamed: u32,
}

impl Sections {
    /// Forgets those of this level or deeper, and returns the depth outside them.
    fn close(&mut self, level: u8) -> Option<Depth> {
        let kept = self.open.partition_point(|&(open, _)| open < level);
        self.open.drain(kept..).next().map(|(_, depth)| depth)
    }

    fn next_id(&mut self) -> String {
        self.unnamed += 1;
        format!("\0heading{}", self.unnamed)
    }
}

pub fn heading(composer: &mut Composer, heading: &Heading, block: &Block) {
    let id = block.id.as_deref();
    let (level, content) = (heading.level.clamp(1, 6), wording(heading));
    let title = composer.plain_text(&content);
    let Some(keys) = keys_at(composer, level.into()) else { return };
    composer.par();
    if title.is_empty()
        || composer.scope.fills_fields
        || matches!(composer.tree.context(), Role::FENote | Role::Note | Role::Code)
    {
        field::set_marks(composer, block.marks.as_deref());
        return outside_the_outline(composer, heading, keys, id);
    }
    let Rank { depth, number, name, label } = outline::rank(composer, level, heading);
    open_section(composer, level, keys);
    field::set_marks(composer, block.marks.as_deref());
    let own = id.and_then(|id| composer.anchor_next(id));
    let citation = composer.citation(&name, number.as_deref(), Some(&content));
    composer.targets.describe(id, citation);
    let anchor = own.or_else(|| {
        let id = composer.with_state(Sections::next_id);
        composer.anchor_next(&id)
    });
    let title = label.as_ref().map_or(title.clone(), |label| format!("{label} {title}"));
    if let Some(anchor) = anchor {
        composer.targets.navigation.bookmarks.push(Bookmark {
            level: depth as u8,
            title: title.clone(),
            anchor,
        });
        if !heading.unlisted {
            let (number, lang) = (number.clone(), composer.tree.language.tag.clone());
            composer.targets.list(Listed {
                listing: Listing::Headings,
                level: depth as u8,
                number,
                content,
                lang,
                anchor,
            });
        }
    }
    composer.spanning(keys.span && composer.scope.is_top_level, |composer| {
        set(composer, heading, keys, label.as_deref(), |composer| open_element(composer, depth, title));
    });
    composer.run_deferred();
}

/// Ends the sections of this level or deeper, so that no later heading counts as being in them.
pub fn leave(composer: &mut Composer, level: u8) {
    close_sections(composer, level);
    outline::leave(composer, level);
}

fn keys_at<'a>(composer: &Composer<'a>, level: usize) -> Option<&'a HeadingKeys> {
    composer.style.heading.get(&level.to_string())
}

/// A heading with no words, or one in a note or a slot, only looks like one.
fn outside_the_outline(composer: &mut Composer, heading: &Heading, keys: &HeadingKeys, id: Option<&str>) {
    if let Some(id) = id {
        composer.anchor_next(id);
    }
    if !heading.content.is_empty() {
        set(composer, heading, keys, None, |composer| composer.open_text());
    }
    composer.run_deferred();
}

/// Closes the sections of this level or deeper, and opens one, on a new page if the style says so.
fn open_section(composer: &mut Composer, level: u8, keys: &HeadingKeys) {
    if !composer.scope.is_top_level {
        return;
    }
    close_sections(composer, level);
    let depth = composer.tree.depth();
    composer.with_state(|sections: &mut Sections| sections.open.push((level, depth)));
    composer.tree.open_standard(Role::Sect);
    let (columns, start) = (composer.scope.columns, keys.start);
    let section = Section { columns, start, is_opening: true, ..Section::default() };
    match &keys.master {
        Some(name) => master::select(composer, name, section),
        None if start != Start::Here => composer.open_section(section),
        None => {}
    }
}

fn close_sections(composer: &mut Composer, level: u8) {
    if let Some(depth) = composer.with_state(|sections: &mut Sections| sections.close(level)) {
        composer.tree.close_to(depth);
    }
}

fn open_element(composer: &mut Composer, depth: usize, title: String) {
    let role = ROLES[depth - 1];
    let name = keys_at(composer, depth).map(|keys| keys.tag_name.as_str());
    let name = name
        .filter(|name| !name.is_empty() && composer.tree.tags.role_of(name).is_none_or(|own| own == role));
    let element = composer.tree.open(name.unwrap_or(role.name()), role);
    composer.tree.attributes(element).title = Some(title);
    // Losing it would leave a gap in the levels.
    composer.tree.keep(element);
}

fn set(
    composer: &mut Composer,
    heading: &Heading,
    keys: &HeadingKeys,
    number: Option<&str>,
    open: impl FnOnce(&mut Composer),
) {
    let after = composer.glue(keys.after);
    add_space_above(composer, keys, after);
    composer.element(|composer| {
        composer.set_font(&keys.font);
        composer.restyle(|look| look.hyphenate = keys.font.hyphenate.unwrap_or(false));
        // Inside a centred block a heading is centred too.
        let is_inherited = keys.align == Align::Start && composer.galley.params.breaking.left_skip.order > 0;
        if heading.align.is_some() || !is_inherited {
            composer.set_align(heading.align.unwrap_or(keys.align));
        }
        let params = composer.galley.params_mut();
        (params.penalties.interline, params.shape) = (INFINITE_PENALTY, None);
        open(composer);
        let fill = |composer: &mut Composer| {
            if let Some(number) = number {
                set_number(composer, number);
            }
            composer.running_text(&heading.content);
        };
        composer.hooked_paragraph(Hook::HeadingBegin, Hook::HeadingEnd, fill);
    });
    composer.galley.keep_with_next(after);
    composer.galley.pending.omit_indent = !keys.indent_after;
}

fn add_space_above(composer: &mut Composer, keys: &HeadingKeys, below: Glue) {
    let (before, sink) = (composer.glue(keys.before), composer.length(keys.sink));
    let (galley, is_in_text) = (&mut composer.galley, composer.scope.is_top_level);
    // Two headings in a row stay together, but not as closely as a heading and its text.
    galley.unsettle_gap();
    let follows_heading = galley.pending.no_break;
    galley.add_gap(if follows_heading { Glue::fixed(before.width / 2) } else { before }, Some(keys.penalty));
    if (keys.start != Start::Here || keys.master.is_some()) && sink > 0 && is_in_text {
        galley.push(Node::Strut(sink));
        galley.keep_with_next(Glue::default());
    }
    if keys.snap && is_in_text {
        let above = if follows_heading { galley.pending_space() } else { 0 };
        galley.nodes.push(Node::Snap(above + below.width));
    }
}

/// Further lines of the heading hang under its text.
fn set_number(composer: &mut Composer, number: &str) {
    let gap = composer.look().size * 2 / 3;
    composer.element(|composer| {
        composer.tree.open("section-number", Role::Span);
        composer.text(number);
    });
    composer.object(Object::Space(Glue::fixed(gap)));
    if composer.galley.params.breaking.left_skip.order == 0 {
        composer.galley.hang_next(composer.text_width(number) + gap, composer.is_rtl());
    }
}
