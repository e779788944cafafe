//! Environments within a line, such as inline lists: their spaces and penalties are horizontal.

use reglet_model::document::{Block, BlockKind};
use reglet_model::length::Glue;
use reglet_model::template::Recipe;

use super::Composer;
use super::usage::{Body, Usage};
use crate::text::Object;

impl Composer<'_, '_> {
    pub(super) fn inline_environment(&mut self, block: &Block, goes_on: bool) {
        let Some(usage) = Usage::of(block) else { return };
        let (usage, instances) = self.prepare(&usage);
        let keys = &instances.block;
        self.inline_gap(keys.beginpenalty, self.glue(keys.beginsep));
        if let Some(heading) = self.block_heading(&usage, keys, block) {
            self.scoped(|this| this.heading_text(&heading, keys));
            self.text(" ");
        }
        self.element(|this| {
            let inner_level = this.enter(&usage, &instances.env);
            instances.env.font.iter().for_each(|font| this.set_font(font));
            this.open_environment(&usage, &instances);
            this.begin_hook(&usage);
            match usage.body {
                _ if instances.recipe(&usage) == Recipe::List => this.list(&usage, &instances, inner_level),
                Body::Blocks(blocks) => this.inline_body(blocks),
                Body::Code(code) => this.inline_code(&code.text),
                Body::Items(_) => {}
            }
            this.end_hook(&usage);
        });
        if let Some(mark) = keys.end_mark.as_ref().filter(|mark| !mark.is_empty()) {
            self.text(&format!("\u{a0}{mark}"));
        }
        if goes_on {
            self.inline_gap(keys.endpenalty, self.glue(keys.end_skip.or(keys.beginsep)));
        }
    }

    pub(super) fn inline_gap(&mut self, penalty: Option<i32>, extra: Glue) {
        if self.line.is_empty() {
            return;
        }
        self.line.unskip();
        self.space(Object::Penalty(penalty.unwrap_or(0)));
        self.text(" ");
        if extra != Glue::default() {
            self.space(Object::Glue(extra));
        }
    }

    pub(super) fn inline_body(&mut self, blocks: &[Block]) {
        for (index, block) in blocks.iter().enumerate() {
            self.text(if index > 0 { " " } else { "" });
            self.attributed(
                block.id.as_deref(),
                block.lang.as_deref(),
                block.dir,
                false,
                |this| match &block.kind {
                    BlockKind::Paragraph(paragraph) => this.inlines(&paragraph.content),
                    _ if this.is_inline(block) => {
                        this.nested(|this| this.inline_environment(block, index + 1 < blocks.len()))
                    }
                    _ => this.fail(
                        "misplaced",
                        "an inline environment can hold only text",
                        "use a display environment",
                    ),
                },
            );
        }
    }
}
