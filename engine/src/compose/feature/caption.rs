//! The captions of figures and tables, and their numbers.

use std::sync::Arc;

use reglet_model::document::{Align, CaptionLabel, Inlines, Listing};
use reglet_style::numbering::fill;
use reglet_style::role::Role;

use crate::compose::hooks::Hook;
use crate::compose::kernel::Composer;
use crate::compose::targets::Listed;
use crate::linebreak::INFINITE_PENALTY;
use crate::record::Node;

pub struct Caption<'d> {
    text: &'d Inlines,
    /// Such as "Figure 2."
    label: Option<String>,
}

impl<'d> Caption<'d> {
    /// Counts and lists a figure or a table if it has a caption, and says what references to its id print.
    pub fn count(
        composer: &mut Composer,
        listing: Listing,
        id: Option<&str>,
        text: Option<&'d Inlines>,
        own: Option<&CaptionLabel>,
    ) -> Option<Self> {
        let (keys, kind) =
            (&composer.style.caption, if listing == Listing::Tables { "table" } else { "figure" });
        let (usual, own) = (composer.word(kind), own.cloned().unwrap_or_default());
        let name = own.name.unwrap_or_else(|| usual.clone());
        let counter = if name == usual { kind } else { &name };
        let number = match own.number {
            Some(number) => Some(composer.take_number(counter, number)).filter(|number| !number.is_empty()),
            None => (text.is_some() && !keys.label.is_empty())
                .then(|| composer.count(counter, keys.number.as_deref())),
        };
        if id.is_some() {
            let citation = composer.citation(&name, number.as_deref(), text);
            composer.targets.describe(id, citation);
        }
        let template = if keys.label.is_empty() { "{name} {number}." } else { &keys.label };
        let (text, label) = (text?, number.as_deref().map(|number| label(template, &name, number)));
        if !composer.scope.is_artifact
            && let Some(anchor) = composer.anchor_next(&composer.targets.next_listed_id())
        {
            let (content, lang) = (text.clone(), composer.tree.language.tag.clone());
            composer.targets.list(Listed { listing, level: 1, number, content, lang, anchor });
        }
        Some(Self { text, label })
    }

    /// A caption of one line has the alignment given; a longer one is set as the text is.
    pub fn set(&self, composer: &mut Composer, align: Align) {
        composer.element(|composer| {
            composer.tree.open_standard(Role::Caption);
            composer.set_font(&composer.style.caption.font);
            let is_narrow = composer.galley.measure() < 20 * composer.look().size;
            composer.set_para(if is_narrow { "raggedright" } else { &composer.style.para_instance });
            composer.galley.params_mut().penalties.interline = INFINITE_PENALTY;
            composer.hooked_paragraph(Hook::CaptionBegin, Hook::CaptionEnd, |composer| self.fill(composer));
            if self.label.is_some() || !self.text.is_empty() {
                align_if_short(composer, align);
            }
            composer.run_deferred();
        });
    }

    fn fill(&self, composer: &mut Composer) {
        if let Some(label) = &self.label {
            composer.label(|composer| {
                composer.set_font(&composer.style.caption.label_font);
                composer.text(label);
                composer.text(" ");
            });
        }
        composer.element(|composer| {
            composer.tree.open("text", Role::P);
            composer.running_text(self.text);
        });
    }
}

/// Fills a template such as `{name} {number}.`.
pub fn label(template: &str, name: &str, number: &str) -> String {
    fill(template, |key| match key {
        "name" => Some(name.into()),
        "number" => Some(number.into()),
        _ => None,
    })
}

/// Aligns the paragraph that has just ended, if it is one line.
fn align_if_short(composer: &mut Composer, align: Align) {
    composer.set_align(align);
    let measure = composer.galley.measure();
    if let Some(Node::Paragraph(paragraph)) = composer.galley.nodes.last_mut()
        && composer.measurer.natural_width(paragraph) <= measure
    {
        let shape = paragraph.params.shape.clone();
        paragraph.params = composer.galley.params.clone();
        Arc::make_mut(&mut paragraph.params).shape = shape;
    }
}
