//! Groups, which may have columns of their own, and forced breaks of columns and pages.

use reglet_model::document::{Block, Group, PageBreak};
use reglet_model::length::Glue;
use reglet_style::keys::Start;

use super::{field, master};
use crate::compose::kernel::Composer;
use crate::record::Section;

pub fn group(composer: &mut Composer, group: &Group) {
    let Some(columns) = own_columns(composer, group) else {
        return composer.scoped(|composer| composer.blocks(&group.body));
    };
    let outer = composer.scope.columns;
    composer.scoped(|composer| {
        composer.galley.add_gap(Glue::fixed(composer.look().line() / 2), None);
        composer.section(columns, Start::Here);
        composer.blocks(&group.body);
    });
    composer.par();
    composer.section(outer, Start::Here);
    composer.galley.add_gap(Glue::fixed(composer.look().line()), None);
}

/// The group's number of columns, if that differs from the one in force and can be had.
fn own_columns(composer: &mut Composer, group: &Group) -> Option<u8> {
    let columns = Some(group.columns?.max(1)).filter(|&columns| columns != composer.scope.columns)?;
    if composer.scope.galley_level > 0 || composer.geometry.column_width(columns) < 4 * composer.look().size {
        let message = format!("{columns} columns do not fit here");
        composer.warn("columns", message, "use fewer, and only in the main text");
        return None;
    }
    Some(columns)
}

pub fn page_break(composer: &mut Composer, page_break: &PageBreak, block: &Block) {
    if let Some(name) = &page_break.master {
        master::select(composer, name, Section::default());
    } else if composer.scope.galley_level > 0 {
        composer.warn(
            "page-break",
            "a page break does nothing in a cell, a note or a box",
            "move it into the main text",
        );
    } else if page_break.column {
        composer.galley.force_break();
    } else {
        composer.section(composer.scope.columns, Start::Page);
    }
    field::set_marks(composer, block.marks.as_deref());
}
