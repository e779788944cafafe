//! Front matter: the title block, the abstract and the contents.

use reglet_model::TextStyle;
use reglet_model::document::{Align, Block, BlockKind, Document};
use reglet_model::length::Glue;

use super::Composer;
use super::info::{Info, given, heading_title};
use crate::galley::{Node, Section};
use crate::structure::Role;
use crate::style::keys::Start;

fn repeats_title(block: &Block, info: &Info) -> bool {
    matches!(&block.kind, BlockKind::Heading(heading) if heading_title(heading).as_ref() == Some(&info.title))
}

/// Whether the blocks start with the title, as their only heading of the top level.
fn is_title_heading(blocks: &[Block], info: &Info) -> bool {
    let is_top = |block: &Block| matches!(&block.kind, BlockKind::Heading(heading) if heading.level <= 1);
    let is_chapter = |block: &Block| is_top(block) || matches!(block.kind, BlockKind::PageBreak(_));
    matches!(blocks, [first, rest @ ..] if is_top(first) && repeats_title(first, info) && !rest.iter().any(is_chapter))
}

pub(super) fn has_title_block(document: &Document, info: &Info) -> bool {
    document.metadata.title_block && !document.body.first().is_some_and(|first| repeats_title(first, info))
}

impl Composer<'_, '_> {
    /// Sets the title, a leading abstract and the contents, and returns the blocks that are left.
    pub(super) fn front_matter<'d>(&mut self, document: &'d Document, info: &Info) -> &'d [Block] {
        let (metadata, mut body, page) = (&document.metadata, &document.body[..], &self.style.page);
        let new_page = if page.two_sided { Start::OddPage } else { Start::Page };
        let has_title = has_title_block(document, info);
        if has_title {
            self.spanning(true, |this| {
                this.title_block(document, info);
                if let [first @ Block { kind: BlockKind::Environment(it), .. }, rest @ ..] = body
                    && it.name == "abstract"
                {
                    this.blocks(std::slice::from_ref(first));
                    this.par();
                    body = rest;
                }
            });
            if self.style.title.own_page {
                self.section(self.scope.columns, new_page);
            }
        } else if metadata.title_block
            && (!info.authors.is_empty() || info.date.is_some() || metadata.subtitle.is_some())
        {
            // The first heading is the title, so the rest of the block goes under it.
            let is_heading = body.first().is_some_and(|first| repeats_title(first, info));
            let (heading, rest) = body.split_at(is_heading.into());
            self.blocks(heading);
            self.byline(document, info, Align::Start);
            self.galley.add_gap(Glue::fixed(self.look().line()), None);
            body = rest;
        }
        let has_contents = metadata.toc.unwrap_or(self.style.contents.show) && !self.targets.has_contents;
        if has_contents {
            // A heading that is the document's title comes before the contents.
            let is_inline = !has_title
                && page.front_numbering.is_none()
                && self.style.heading.get("1").is_none_or(|it| it.start == Start::Here);
            let is_titled = is_inline && is_title_heading(&document.body, info);
            if is_titled && body.len() == document.body.len() {
                self.blocks(&body[..1]);
                body = &body[1..];
            }
            self.contents(None, Some(1 + u8::from(is_titled)));
        }
        if page.front_numbering.is_some() && (has_title || has_contents) {
            self.open_section(Section {
                columns: self.scope.columns,
                start: new_page,
                starts_body: true,
                is_opening: true,
            });
        }
        self.galley.pending.omit_indent = true;
        body
    }

    fn title_block(&mut self, document: &Document, info: &Info) {
        let keys = &self.style.title;
        self.galley.push(Node::Strut(self.length(keys.before).max(0)));
        self.galley.keep_with_next(Glue::default());
        let start = self.galley.nodes.len();
        self.title_line(&info.title, &keys.font, keys.align, Some("title"));
        self.byline(document, info, keys.align);
        // The text below starts on the grid.
        let height = self.measurer().frame(&self.galley.nodes[start..], self.galley.width).height
            + self.length(keys.before);
        let after = self.glue(keys.after);
        self.galley.keep_with_next(Glue {
            width: after.width - (height + after.width).rem_euclid(self.geometry.line),
            ..after
        });
        self.galley.pending.no_break = !keys.own_page;
    }

    fn byline(&mut self, document: &Document, info: &Info, align: Align) {
        let keys = &self.style.title;
        let (subtitle, authors) =
            (given(document.metadata.subtitle.as_deref()), given(Some(&info.authors.join(", "))));
        for (text, font) in
            [(&subtitle, &keys.subtitle_font), (&authors, &keys.author_font), (&info.date, &keys.date_font)]
        {
            if let Some(text) = text {
                self.galley.keep_with_next(Glue::fixed(self.length(keys.gap)));
                self.title_line(text, font, align, None);
            }
        }
    }

    /// Narrows the measure so that the lines of a title that needs several are about equally long.
    fn balance(&mut self, text: &str, align: Align) {
        let (width, measure) = (self.measurer().text_width(text, &self.scope.format), self.galley.measure());
        let lines = width / measure.max(1) + 1;
        let spare = (measure - width / lines - self.look().size * 5 / 2).max(0);
        match align {
            Align::Center if lines > 1 => _ = self.indent_by(spare / 2, spare / 2),
            Align::Start if lines > 1 => _ = self.indent_by(0, spare),
            _ => {}
        }
    }

    fn title_line(&mut self, text: &str, font: &TextStyle, align: Align, tag: Option<&str>) {
        self.element(|this| {
            this.set_font(font);
            this.restyle(|look| look.hyphenate = false);
            this.set_align(align);
            this.balance(text, align);
            match tag {
                Some(tag) => _ = this.tree.open(tag, Role::Title),
                None => this.open_text(),
            }
            this.bare_paragraph(|this| this.text(text));
        });
    }
}
