//! The captions of figures and tables, and their numbers.

use std::sync::Arc;

use reglet_model::document::{Align, CaptionLabel, Figure, Inlines, Listing};
use reglet_style::role::Role;

use super::figure_kind::Kind;
use crate::compose::hooks::Hook;
use crate::compose::kernel::Composer;
use crate::compose::kernel::meter::fill_label;
use crate::compose::targets::Listed;
use crate::linebreak::INFINITE_PENALTY;
use crate::record::Node;

pub struct Caption<'d> {
    text: Option<&'d Inlines>,
    /// Such as "Figure 2."
    label: Option<String>,
    numbered: Numbered,
}

/// What references call a figure or a table.
#[derive(Clone, Default)]
pub struct Numbered {
    name: String,
    pub number: Option<String>,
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
        let kind = if listing == Listing::Tables { "table" } else { "figure" };
        Self::count_as(composer, kind, Some(listing), id, text, own)
    }

    /// Listings are counted apart and are not in the list of figures. The source of a quotation has no number.
    pub fn of_figure(composer: &mut Composer, figure: &'d Figure, id: Option<&str>) -> Option<Self> {
        let (text, own) = (figure.caption.as_ref(), figure.label.as_ref());
        let is_called_figure = own.and_then(|own| own.name.as_ref()) == Some(&composer.word("figure"));
        match Kind::of(figure) {
            Kind::Quotation => Self::of_part(composer, &Numbered::default(), None, id, text),
            Kind::Listing if !is_called_figure => Self::count_as(composer, "listing", None, id, text, own),
            _ => Self::count(composer, Listing::Figures, id, text, own),
        }
    }

    /// That of a subfigure: "(b)", to which references say "Figure 1b".
    pub fn of_part(
        composer: &mut Composer,
        whole: &Numbered,
        letter: Option<String>,
        id: Option<&str>,
        text: Option<&'d Inlines>,
    ) -> Option<Self> {
        let label = letter.as_ref().map(|letter| format!("({letter})"));
        let number = match (&whole.number, letter) {
            (Some(number), Some(letter)) if letter.starts_with(char::is_alphabetic) => {
                Some(format!("{number}{letter}"))
            }
            (None, None) => None,
            (number, _) => Some([number, &label].into_iter().flatten().cloned().collect()),
        };
        if id.is_some() {
            let citation = composer.citation(&whole.name, number.as_deref(), text);
            composer.targets.describe(id, citation);
        }
        let numbered = Numbered { name: whole.name.clone(), number };
        (text.is_some() || label.is_some()).then_some(Self { text, label, numbered })
    }

    pub fn numbered(&self) -> Numbered {
        self.numbered.clone()
    }

    /// `kind` is the key of its word, and its counter.
    fn count_as(
        composer: &mut Composer,
        kind: &str,
        listing: Option<Listing>,
        id: Option<&str>,
        text: Option<&'d Inlines>,
        own: Option<&CaptionLabel>,
    ) -> Option<Self> {
        let keys = &composer.style.caption;
        let (usual, own) = (composer.word(kind), own.cloned().unwrap_or_default());
        let name = own.name.unwrap_or_else(|| usual.clone());
        let is_called = |kind: &&str| composer.word(kind) == name;
        let counter = [kind, "figure", "table"].into_iter().find(is_called).unwrap_or(&name);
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
        let (text, label) = (text?, number.as_deref().map(|number| label(composer, template, &name, number)));
        let numbered = Numbered { name, number: number.clone() };
        if let Some(listing) = listing.filter(|_| !composer.scope.is_artifact)
            && let Some(anchor) = composer.anchor_next(&composer.targets.next_listed_id())
        {
            let (content, lang) = (text.clone(), composer.tree.language.tag.clone());
            composer.targets.list(Listed { listing, level: 1, number, content, lang, anchor });
        }
        Some(Self { text: Some(text), label, numbered })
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
            if self.label.is_some() || self.text.is_some_and(|text| !text.is_empty()) {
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
            composer.running_text(self.text.map_or(&[], |text| &text[..]));
        });
    }
}

/// Fills a template such as `{name} {number}.`.
pub fn label(composer: &mut Composer, template: &str, name: &str, number: &str) -> String {
    let label = fill_label(template, &composer.budget.text, |key| match key {
        "name" => Some(name.into()),
        "number" => Some(number.into()),
        _ => None,
    });
    composer.paid(label)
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
