//! Headings, their numbers, and the sections that they open.

use reglet_model::document::{Align, Heading, Inline, Inlines};
use reglet_model::length::Glue;

use super::Composer;
use super::targets::Listed;
use crate::galley::{Node, Section};
use crate::linebreak::INFINITE_PENALTY;
use crate::navigation::Bookmark;
use crate::structure::{Depth, Role};
use crate::style::keys::{self, Start};
use crate::text::Object;

const ROLES: [Role; 6] = [Role::H1, Role::H2, Role::H3, Role::H4, Role::H5, Role::H6];

/// A heading as the contents, the bookmarks and the title quote it: without its badges, if it has words.
pub(super) fn wording(heading: &Heading) -> Inlines {
    let is_picture = |inline: &Inline| match inline {
        Inline::Link(link) => matches!(link.content[..], [Inline::Image(_)]),
        other => matches!(other, Inline::Image(_)),
    };
    let words: Inlines = heading.content.iter().filter(|inline| !is_picture(inline)).cloned().collect();
    if words.plain_text().trim().is_empty() { heading.content.clone() } else { words }
}

#[derive(Default)]
pub(super) struct Outline {
    /// The levels, as written, of the headings above the latest one and of itself.
    levels: Vec<u8>,
    /// The open `Sect` elements, with the level of each one's heading.
    sections: Vec<(u8, Depth)>,
    numbers: [u32; 6],
    pub numbered_levels: u8,
}

impl Outline {
    /// The depth of a heading in an outline with no gaps, and whether it skips a level.
    fn place(&mut self, level: u8) -> (usize, bool) {
        let skips = level > self.levels.last().unwrap_or(&0) + 1;
        self.levels.retain(|&above| above < level);
        self.levels.push(level);
        (self.levels.len(), skips)
    }

    /// Ends the sections of this level or deeper, so that no later heading counts as being in them.
    pub fn leave(&mut self, level: u8) {
        self.levels.retain(|&above| above < level);
    }

    fn number(&mut self, depth: usize) -> String {
        self.numbers[depth - 1] += 1;
        self.numbers[depth..].fill(0);
        self.numbers[..depth].iter().map(u32::to_string).collect::<Vec<_>>().join(".")
    }
}

impl<'a> Composer<'a, '_> {
    fn heading_keys(&self, level: usize) -> Option<&'a keys::Heading> {
        self.style.heading.get(&level.to_string())
    }

    pub(super) fn heading(&mut self, heading: &Heading, id: Option<&str>) {
        let (level, content) = (heading.level.clamp(1, 6), wording(heading));
        let title = content.plain_text().trim().to_string();
        let Some(keys) = self.heading_keys(level.into()) else { return };
        self.par();
        // A heading with no words, or one in a note, is no part of the outline.
        if title.is_empty() || matches!(self.tree.context(), Role::FENote | Role::Note | Role::Code) {
            id.into_iter().for_each(|id| _ = self.anchor_next(id));
            if !heading.content.is_empty() {
                self.set_heading(heading, keys, None, |this| this.open_text());
            }
            return self.flush_notes();
        }
        let (depth, skips) = self.outline.place(level);
        if skips {
            let message = format!(
                "a heading of level {level} has none of level {} above it, so it is tagged as level {depth}",
                level - 1
            );
            self.warn("heading-level", message, "go down one level at a time");
        }
        let is_numbered = !heading.unnumbered && depth <= self.outline.numbered_levels.into();
        let number = is_numbered.then(|| self.outline.number(depth));
        self.open_sect(level);
        if keys.start != Start::Here && self.scope.is_top_level {
            self.open_section(Section {
                columns: self.scope.columns,
                start: keys.start,
                is_opening: true,
                starts_body: false,
            });
        }
        let own = id.and_then(|id| self.anchor_next(id));
        self.describe(id, self.named_label(&self.word("section"), number.as_deref(), Some(&content)));
        let anchor = own.or_else(|| {
            let id = format!("\0heading{}", self.next_count("\0heading"));
            self.anchor_next(&id)
        });
        let title = number.as_ref().map_or(title.clone(), |number| format!("{number} {title}"));
        if let Some(anchor) = anchor {
            self.navigation.bookmarks.push(Bookmark { level: depth as u8, title: title.clone(), anchor });
            if !heading.unlisted {
                let number = number.clone();
                self.targets.headings.push(Listed { level: depth as u8, number, content, anchor });
            }
        }
        self.spanning(keys.span && self.scope.is_top_level, |this| {
            this.set_heading(heading, keys, number.as_deref(), |this| this.open_heading(depth, title));
        });
        self.flush_notes();
    }

    /// Closes the sections of this level or deeper, and opens one.
    fn open_sect(&mut self, level: u8) {
        if self.scope.is_top_level {
            self.close_sections(level);
            self.outline.sections.push((level, self.tree.depth()));
            self.tree.open_standard(Role::Sect);
        }
    }

    pub(super) fn close_sections(&mut self, level: u8) {
        while let Some((_, depth)) = self.outline.sections.pop_if(|(open, _)| *open >= level) {
            self.tree.close_to(depth);
        }
    }

    fn open_heading(&mut self, depth: usize, title: String) {
        let role = ROLES[depth - 1];
        let name = self.heading_keys(depth).map(|keys| keys.tag_name.as_str());
        let name = name
            .filter(|name| !name.is_empty() && self.tree.tags.role_of(name).is_none_or(|own| own == role));
        let element = self.tree.open(name.unwrap_or(role.name()), role);
        self.tree.attributes(element).title = Some(title);
        // Losing it would leave a gap in the levels.
        self.tree.keep(element);
    }

    fn set_heading(
        &mut self,
        heading: &Heading,
        keys: &keys::Heading,
        number: Option<&str>,
        open: impl FnOnce(&mut Self),
    ) {
        let (before, after, sink) = (self.glue(keys.before), self.glue(keys.after), self.length(keys.sink));
        let is_in_text = self.scope.is_top_level;
        // Two headings in a row stay together, but not as closely as a heading and its text.
        self.galley.unsettle_gap();
        let follows_heading = self.galley.pending.no_break;
        self.galley.add_gap(
            if follows_heading { Glue::fixed(before.width / 2) } else { before },
            Some(keys.penalty),
        );
        if keys.start != Start::Here && sink > 0 && is_in_text {
            self.galley.push(Node::Strut(sink));
            self.galley.keep_with_next(Glue::default());
        }
        if keys.snap && is_in_text {
            let above = if follows_heading { self.galley.pending_space() } else { 0 };
            self.galley.nodes.push(Node::Snap(above + after.width));
        }
        self.element(|this| {
            this.set_font(&keys.font);
            this.restyle(|look| look.hyphenate = keys.font.hyphenate.unwrap_or(false));
            // Inside a centred block a heading is centred too.
            let is_inherited = keys.align == Align::Start && this.galley.params.breaking.left_skip.order > 0;
            if heading.align.is_some() || !is_inherited {
                this.set_align(heading.align.unwrap_or(keys.align));
            }
            let params = this.galley.params_mut();
            (params.penalties.interline, params.shape) = (INFINITE_PENALTY, None);
            open(this);
            this.bare_paragraph(|this| {
                number.into_iter().for_each(|number| this.heading_number(number));
                this.inlines(&heading.content);
            });
        });
        self.galley.keep_with_next(after);
        self.galley.pending.omit_indent = !keys.indent_after;
    }

    /// Further lines of the heading hang under its text.
    fn heading_number(&mut self, number: &str) {
        let gap = self.look().size * 2 / 3;
        self.element(|this| {
            this.tree.open("section-number", Role::Span);
            this.text(number);
        });
        self.object(Object::Space(Glue::fixed(gap)));
        if self.galley.params.breaking.left_skip.order == 0 {
            let hang = self.measurer().text_width(number, &self.scope.format) + gap;
            self.galley.shape_next(vec![(0, 0), if self.is_rtl() { (0, hang) } else { (hang, 0) }]);
        }
    }
}
