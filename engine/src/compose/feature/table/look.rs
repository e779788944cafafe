//! A table's style, resolved for its parts and its cells.

use std::borrow::Cow;
use std::sync::Arc;

use reglet_model::document::{self as model, CellStyle, TableStyle};
use reglet_model::{Color, Length, TextStyle};
use reglet_style::suggest;

use crate::compose::kernel::Composer;
use crate::look::Format;
use crate::record::{CellLook, RuleLook, TableLook};

/// The style's keys for all tables, then those of the table's named style, then its own.
pub fn keys<'a>(composer: &mut Composer<'a>, table: &model::Table) -> Cow<'a, TableStyle> {
    let (style, mut keys) = (composer.style, Cow::Borrowed(&composer.style.table));
    let named = table.style.as_ref().and_then(|name| {
        if !style.table_style.contains_key(name) {
            let help = suggest(name, style.table_style.keys().map(String::as_str));
            composer.fail("style", format!("the style has no table style `{name}`"), help);
        }
        style.table_style.get(name)
    });
    for own in named.into_iter().chain(table.options.as_deref()) {
        lay_over(keys.to_mut(), own);
    }
    keys
}

/// Fonts are laid over one another key by key, as in a style file.
fn lay_over(base: &mut TableStyle, own: &TableStyle) {
    let under = base.clone();
    base.overlay(own);
    base.font = merged(under.font, &own.font);
    base.header_font = merged(under.header_font, &own.header_font);
    base.row_header_font = merged(under.row_header_font, &own.row_header_font);
    base.foot_font = merged(under.foot_font, &own.foot_font);
}

fn merged(mut base: Option<TextStyle>, own: &Option<TextStyle>) -> Option<TextStyle> {
    if let Some(own) = own {
        base.get_or_insert_default().overlay(own);
    }
    base
}

pub fn table_look(composer: &Composer, keys: &TableStyle) -> TableLook {
    let length = |length: Option<Length>| composer.length(length).max(0);
    let [strong, light] = [keys.rule_color, keys.row_rule_color].map(|color| color.unwrap_or(Color::BLACK));
    let rule = |thickness, color| RuleLook { thickness: length(thickness), color };
    let inner = |own: Option<Length>| RuleLook {
        thickness: own.map_or(length(keys.rule) * 3 / 5, |own| length(Some(own))),
        color: strong,
    };
    TableLook {
        em: composer.look().size,
        line: composer.look().line(),
        align: keys.align.unwrap_or_default(),
        padding_x: length(keys.padding_x),
        padding_y: length(keys.padding_y),
        top_rule: rule(keys.rule, strong),
        bottom_rule: rule(keys.rule, strong),
        head_rule: inner(keys.head_rule),
        foot_rule: inner(keys.foot_rule),
        side_rule: rule(keys.side_rule, strong),
        row_rule: rule(keys.row_rule, light),
        column_rule: rule(keys.column_rule, light),
        head_background: keys.head_background,
        background: keys.background,
        stripe: keys.stripe,
        foot_background: keys.foot_background,
    }
}

/// The part of a table that a row is in.
#[derive(Clone, Copy, PartialEq)]
pub enum TablePart {
    Head,
    Body { is_striped: bool },
    Foot,
}

/// The fonts and colours that cells start with.
pub struct Dress {
    head: Arc<Format>,
    row_header: Arc<Format>,
    foot: Arc<Format>,
    foot_header: Arc<Format>,
    look: TableLook,
}

impl Dress {
    pub fn new(composer: &mut Composer, keys: &TableStyle, look: TableLook) -> Self {
        let mut row_header = keys.header_font.clone();
        // A colour that was chosen for the head's background may not be seen on the page's.
        if let Some(font) = row_header.as_mut().filter(|_| keys.head_background.is_some()) {
            font.color = None;
        }
        let row_header = merged(row_header, &keys.row_header_font);
        let mut format = |fonts: &[&Option<TextStyle>]| {
            let mut look = composer.look().clone();
            for font in fonts.iter().copied().flatten() {
                look.set(font);
            }
            composer.format_for(look)
        };
        Self {
            head: format(&[&keys.header_font]),
            row_header: format(&[&row_header]),
            foot: format(&[&keys.foot_font]),
            foot_header: format(&[&row_header, &keys.foot_font]),
            look,
        }
    }

    /// Sets the font and the backdrop of a cell, and returns what else is particular to it.
    pub fn apply(
        &self,
        composer: &mut Composer,
        (part, is_header): (TablePart, bool),
        styles: [Option<&CellStyle>; 2],
    ) -> Option<CellLook> {
        let (format, background) = match part {
            TablePart::Head => (is_header.then_some(&self.head), self.look.head_background),
            TablePart::Body { is_striped } => {
                (is_header.then_some(&self.row_header), self.look.body_background(is_striped))
            }
            TablePart::Foot => {
                (Some(if is_header { &self.foot_header } else { &self.foot }), self.look.foot_background)
            }
        };
        if let Some(format) = format {
            composer.scope.format = format.clone();
        }
        composer.scope.backdrop = background.unwrap_or(composer.scope.backdrop);
        styles.iter().flatten().next()?;
        let mut style = CellStyle::default();
        for own in styles.into_iter().flatten() {
            style.overlay(own);
            composer.set_font(own.font.as_ref());
        }
        composer.scope.backdrop = style.background.unwrap_or(composer.scope.backdrop);
        let color = style.border_color.unwrap_or(self.look.top_rule.color);
        let [top, bottom, left, right] =
            [style.border_top, style.border_bottom, style.border_left, style.border_right]
                .map(|own| RuleLook { thickness: composer.length(own.or(style.border)).max(0), color });
        let (background, vertical_align) = (style.background, style.vertical_align);
        Some(CellLook { background, vertical_align, top, bottom, left, right })
    }
}
