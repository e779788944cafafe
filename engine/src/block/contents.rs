//! The table of contents.

use reglet_model::document::{Align, Heading};
use reglet_model::length::{Glue, Sp};

use super::Composer;
use super::targets::Listed;
use crate::linebreak::INFINITE_PENALTY;
use crate::navigation::Destination;
use crate::structure::Role;
use crate::text::Object;

impl Composer<'_, '_> {
    /// The table that a style or front matter adds has a heading, of this level. A contents block has none.
    pub(super) fn contents(&mut self, depth: Option<u8>, heading_level: Option<u8>) {
        self.targets.has_contents |= heading_level.is_none();
        self.targets.is_survey |= !self.targets.is_complete;
        let depth = depth.unwrap_or(self.style.contents.depth);
        let entries: Vec<Listed> =
            self.targets.known_headings.iter().filter(|entry| entry.level <= depth).cloned().collect();
        if entries.is_empty() {
            return;
        }
        self.par();
        if let Some(level) = heading_level {
            let mut heading = Heading::default();
            (heading.level, heading.content) = (level, self.word("contents").into());
            (heading.unnumbered, heading.unlisted) = (true, true);
            self.heading(&heading, Some("\0contents"));
        }
        let gap = Glue::fixed(self.look().line());
        self.galley.add_gap(gap, None);
        self.element(|this| this.entries(&entries));
        self.galley.add_gap(gap, Some(-300));
        self.galley.pending.omit_indent = true;
        if let Some(level) = heading_level {
            self.close_sections(level);
            self.outline.leave(level);
        }
    }

    /// Deeper entries are a TOC beside their TOCI, as LaTeX has them.
    fn entries(&mut self, entries: &[Listed]) {
        let keys = &self.style.contents;
        let has_depth = entries.iter().any(|entry| entry.level > 1);
        let mut number_widths = [0; 7];
        for (level, number) in
            entries.iter().filter_map(|entry| Some((usize::from(entry.level), entry.number.as_ref()?)))
        {
            let width = self.measurer().text_width(number, &self.scope.format) + self.look().size * 9 / 10;
            number_widths[level] = width.max(number_widths[level]);
        }
        let mut open = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            let level = usize::from(entry.level);
            while open.len() < level {
                self.tree.open_standard(Role::TOC);
                open.push(self.tree.depth());
            }
            open.truncate(level);
            self.tree.close_to(open[level - 1]);
            let is_top = level == 1 && has_depth;
            let follows_parent = index > 0 && entries[index - 1].level < entry.level;
            self.galley.add_gap(
                if is_top { self.glue(keys.top_skip) } else { Glue::default() },
                follows_parent.then_some(INFINITE_PENALTY),
            );
            let step = |&width: &Sp| if width > 0 { width } else { self.length(keys.indent) };
            let indent = number_widths[1..level].iter().map(step).sum();
            self.element(|this| {
                if is_top {
                    this.set_font(&keys.top_font);
                }
                this.entry(entry, indent, if entry.number.is_some() { number_widths[level] } else { 0 });
            });
        }
    }

    /// The whole entry is one link.
    fn entry(&mut self, entry: &Listed, indent: Sp, number_width: Sp) {
        let (em, page_width) = (self.look().size, self.look().size * 2);
        self.set_align(Align::Start);
        self.indent_by(indent + number_width, 0);
        if number_width == 0 {
            self.galley.shape_next(vec![(0, 0), if self.is_rtl() { (0, em) } else { (em, 0) }]);
        }
        // Only the last line, with the page number, reaches into the margin at the end.
        let params = self.galley.params_mut();
        params.breaking.right_skip.width = page_width + em;
        (params.breaking.par_fill_skip, params.penalties.interline) =
            (Glue::fixed(-page_width - em), INFINITE_PENALTY);
        let item = self.tree.open_standard(Role::TOCI);
        self.tree.attributes(item).refs.push(entry.anchor);
        self.tree.open_standard(Role::Reference);
        self.open_link(Destination::Anchor(entry.anchor), entry.content.plain_text());
        self.scope.is_echo = true;
        self.restyle(|look| look.hyphenate = false);
        self.bare_paragraph(|this| {
            if let Some(number) = &entry.number {
                this.space(Object::empty_box(-number_width));
                this.label(|this| this.text(number));
                let gap = number_width - this.measurer().text_width(number, &this.scope.format);
                this.object(Object::Space(Glue::fixed(gap)));
            }
            this.inlines(&entry.content);
            this.line.unskip();
            this.object(Object::Leaders);
            this.object(Object::PageNumber(entry.anchor, page_width));
        });
    }
}
