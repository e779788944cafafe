//! Figures and captions. A figure is tagged where it stands in the source, wherever it is painted.

use std::sync::Arc;

use reglet_model::document::{Align, Block, BlockKind, Figure, Inline, Inlines, Placement};
use reglet_model::length::{Glue, Sp};

use super::Composer;
use super::paragraph::Edges;
use crate::galley::{Float, Node, Wrap};
use crate::linebreak::INFINITE_PENALTY;
use crate::numbering::fill;
use crate::structure::Role;

/// The label of a caption: "Figure 2."
pub(super) struct Numbered(String);

impl Composer<'_, '_> {
    pub(super) fn figure(&mut self, figure: &Figure, block: &Block) {
        self.par();
        let skip = self.glue(self.style.figure.skip);
        let body = |this: &mut Self| this.figure_body(figure, block.id.as_deref());
        match figure.placement.unwrap_or(self.style.figure.placement) {
            Placement::Float if self.scope.galley_level == 0 && self.scope.block_level == 0 => {
                self.float(skip, body)
            }
            side @ (Placement::Left | Placement::Right) => self.wrap(figure, side == Placement::Right, body),
            placement => self.spanning(placement == Placement::Span, |this| {
                this.display(false, true, Edges::even(skip, 0), body);
                this.par();
            }),
        }
    }

    fn float(&mut self, skip: Glue, body: impl FnOnce(&mut Self)) {
        let params = self.galley.params.clone();
        let nodes = self.level(self.galley.width, params.clone(), |this| {
            this.galley.params = params;
            body(this);
        });
        // If the float moves away, what follows still has to stay with a heading before it.
        let is_tied = self.galley.pending.no_break;
        self.galley.push(Node::Float(Box::new(Float { nodes, skip })));
        self.galley.pending.no_break = is_tied;
    }

    fn wrap(&mut self, figure: &Figure, on_right: bool, body: impl FnOnce(&mut Self)) {
        let measure = self.galley.measure();
        let width = figure
            .width
            .map(|width| self.length(width))
            .or_else(|| self.picture_width(figure))
            .unwrap_or(measure * 2 / 5);
        let width = width.min(measure * 3 / 5).max(self.look().size);
        let nodes = self.level(width, self.inner_params(), |this| {
            // A width in percent has been spent on the figure; its picture fills that.
            this.scope.percent_of = Some(measure);
            body(this);
        });
        let (params, gap) = (&self.galley.params, self.length(self.style.figure.wrap_gap).max(0));
        let margin = if on_right { params.right_margin } else { params.left_margin };
        self.galley.nodes.push(Node::Wrap(Box::new(Wrap { nodes, margin, width, gap, on_right })));
    }

    fn picture_width(&self, figure: &Figure) -> Option<Sp> {
        let [Block { kind: BlockKind::Paragraph(paragraph), .. }] = &figure.body[..] else { return None };
        let [Inline::Image(image)] = &paragraph.content[..] else { return None };
        image.width.map(|width| self.length(width))
    }

    fn figure_body(&mut self, figure: &Figure, id: Option<&str>) {
        id.into_iter().for_each(|id| _ = self.anchor_next(id));
        let label = self.number("figure", id, figure.caption.as_ref());
        self.tree.open("float", Role::Aside);
        self.scoped(|this| {
            this.scope.is_flattened = true;
            this.set_align(Align::Center);
            this.blocks(&figure.body);
            this.end_container();
        });
        if let Some(caption) = &figure.caption {
            self.galley.keep_with_next(Glue::fixed(self.length(self.style.caption.gap)));
            self.caption(caption, label, Align::Center);
        }
    }

    /// Counts a figure or a table that has a caption.
    pub(super) fn number(
        &mut self,
        kind: &str,
        id: Option<&str>,
        caption: Option<&Inlines>,
    ) -> Option<Numbered> {
        let (template, name) = (&self.style.caption.label, self.word(kind));
        let number = (caption.is_some() && !template.is_empty()).then(|| self.next_count(kind).to_string());
        self.describe(id, self.named_label(&name, number.as_deref(), caption));
        let value = |key: &str| {
            [("name", Some(&name)), ("number", number.as_ref())]
                .into_iter()
                .find(|(own, _)| *own == key)?
                .1
                .cloned()
        };
        number.is_some().then(|| Numbered(fill(template, value)))
    }

    /// A caption of one line has the alignment given; a longer one is set as the text is.
    pub(super) fn caption(&mut self, caption: &Inlines, label: Option<Numbered>, align: Align) {
        self.element(|this| {
            this.tree.open_standard(Role::Caption);
            this.set_font(&this.style.caption.font);
            let is_narrow = this.galley.measure() < 20 * this.look().size;
            this.set_para(if is_narrow { "raggedright" } else { &this.style.para_instance });
            this.galley.params_mut().penalties.interline = INFINITE_PENALTY;
            this.bare_paragraph(|this| {
                if let Some(Numbered(label)) = &label {
                    this.label(|this| {
                        this.set_font(&this.style.caption.label_font);
                        this.text(label);
                        this.text(" ");
                    });
                }
                this.element(|this| {
                    this.tree.open("text", Role::P);
                    this.inlines(caption);
                });
            });
            this.set_align(align);
            let (params, measure) = (Arc::clone(&this.galley.params), this.galley.measure());
            let is_short = matches!(this.galley.nodes.last(), Some(Node::Paragraph(it)) if this.measurer().natural_width(it) <= measure);
            if let (Some(Node::Paragraph(paragraph)), true) = (this.galley.nodes.last_mut(), is_short && (label.is_some() || !caption.is_empty())) {
                paragraph.params = params;
            }
            this.flush_notes();
        });
    }
}
