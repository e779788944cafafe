//! A constructor for each node and a method for each of its fields, so that a program reaches all that JSON does.

use super::*;
use crate::galley::GalleySettings;
use crate::template::BlockKeys;
use crate::{Length, TextStyle};

/// `new` takes the fields that a node cannot do without.
macro_rules! constructors {
    ($($node:ident($($field:ident: $type:ty),*);)*) => {$(
        impl $node {
            #[doc = concat!("Makes one from", $(" [`", stringify!($field), "`](Self#structfield.", stringify!($field), "),",)* " and defaults.")]
            #[allow(clippy::needless_update, reason = "nodes can grow")]
            pub fn new($($field: $type),*) -> Self {
                Self { $($field: $field.into(),)* ..Self::default() }
            }
        }
    )*};
}

/// `some` sets an optional field, `each` a list, and `is` any other.
macro_rules! setters {
    ($($node:ident { $($method:ident($field:ident $how:ident $type:ty),)* })*) => {$(
        impl $node {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](Self#structfield.", stringify!($field), ").")]
            #[must_use]
            pub fn $method(mut self, $field: $type) -> Self {
                self.$field = setters!(@$how $field);
                self
            }
        )*}
    )*};
    (@some $value:ident) => { Some($value.into()) };
    (@each $value:ident) => { $value.into_iter().map(Into::into).collect() };
    (@is $value:ident) => { $value.into() };
}

constructors! {
    Attachment(src: impl Into<String>);
    Boxed(body: impl Into<Blocks>);
    ColumnGroup(columns: u32);
    Figure(body: impl Into<Blocks>);
    Footnote(body: impl Into<Blocks>);
    Group(body: impl Into<Blocks>);
    Heading(level: u8, content: impl Into<Inlines>);
    Item(body: impl Into<Blocks>);
    Link(target: impl Into<String>, content: impl Into<Inlines>);
    Minipage(body: impl Into<Blocks>);
    Paragraph(content: impl Into<Inlines>);
    QrCode(text: impl Into<String>);
    RowGroup(rows: u32);
    Span(content: impl Into<Inlines>);
}

setters! {
    Document {
        with_metadata(metadata is Metadata),
    }
    Metadata {
        with_title(title some impl Into<String>),
        with_subtitle(subtitle some impl Into<String>),
        with_authors(authors each impl IntoIterator<Item = impl Into<String>>),
        with_date(date some impl Into<String>),
        with_lang(lang some impl Into<String>),
        with_dir(dir some Direction),
        with_subject(subject some impl Into<String>),
        with_keywords(keywords each impl IntoIterator<Item = impl Into<String>>),
        with_title_block(title_block is bool),
        with_toc(toc some bool),
        with_number_headings(number_headings some bool),
        with_printed(printed is Printed),
    }
    Printed {
        with_title(title some impl Into<Inlines>),
        with_subtitle(subtitle some impl Into<Inlines>),
        with_authors(authors some impl Into<Inlines>),
    }
    Attachment {
        with_name(name some impl Into<String>),
        with_description(description some impl Into<String>),
        with_media_type(media_type some impl Into<String>),
        with_relationship(relationship is Relationship),
        with_factur_x(factur_x some FacturX),
    }
    Slot {
        with_markdown(markdown some impl Into<String>),
    }
    Block {
        with_lang(lang some &str),
        with_dir(dir some Direction),
    }
    Paragraph {
        with_galley(galley some GalleySettings),
        with_drop_cap(drop_cap some u8),
        with_raw(raw is bool),
        with_align(align some Align),
        with_font(font some TextStyle),
    }
    Heading {
        with_unnumbered(unnumbered is bool),
        with_unlisted(unlisted is bool),
        with_align(align some Align),
        with_appendix(appendix is bool),
        with_number(number some u32),
    }
    List {
        with_items(items each impl IntoIterator<Item = Item>),
        with_start(start some i64),
        with_tight(tight is bool),
    }
    Item {
        with_label(label some impl Into<Inlines>),
        with_number(number some i64),
        with_checked(checked some bool),
        with_id(id some impl Into<String>),
    }
    Environment {
        with_title(title some impl Into<Inlines>),
        with_number(number some impl Into<String>),
        with_alt(alt some impl Into<String>),
    }
    Figure {
        with_caption(caption some impl Into<Inlines>),
        with_label(label some CaptionLabel),
        with_placement(placement some Placement),
        with_width(width some Length),
    }
    CaptionLabel {
        with_name(name some impl Into<String>),
        with_number(number some impl Into<String>),
    }
    Group {
        with_columns(columns some u8),
    }
    Contents {
        with_depth(depth some u8),
        with_listing(of is Listing),
    }
    Boxed {
        with_style(style some impl Into<String>),
        with_options(options some BlockKeys),
        with_alt(alt some impl Into<String>),
    }
    Row {
        with_align(align each impl IntoIterator<Item = Align>),
        with_gap(gap some Length),
        with_vertical_align(vertical_align some VerticalAlign),
    }
    Table {
        with_label(label some CaptionLabel),
        with_row_groups(row_groups each impl IntoIterator<Item = RowGroup>),
        with_column_groups(column_groups each impl IntoIterator<Item = ColumnGroup>),
    }
    RowGroup {
        with_row_headers(header_columns some u16),
    }
    Cell {
        with_header(header some bool),
        with_scope(scope some Scope),
    }
    Span {
        with_id(id some impl Into<String>),
        with_lang(lang some impl Into<String>),
        with_dir(dir some Direction),
        with_font(font some TextStyle),
        with_expansion(expansion some impl Into<String>),
    }
    Link {
        with_title(title some impl Into<String>),
    }
    Footnote {
        with_id(id some impl Into<String>),
    }
    Image {
        with_height(height some Length),
    }
    Math {
        with_tex(tex some impl Into<String>),
        with_mathml(mathml some impl Into<String>),
        with_alt(alt some impl Into<String>),
        with_numbered(numbered is bool),
    }
    LineBreak {
        with_space(space some Length),
        with_no_page_break(no_page_break is bool),
    }
    QrCode {
        with_alt(alt some impl Into<String>),
        with_size(size some Length),
        with_correction(correction is Correction),
        with_quiet_zone(quiet_zone some u8),
    }
    FormField {
        with_label_position(label_position some LabelPosition),
        with_name(name some impl Into<String>),
        with_checked(checked is bool),
        with_values(values each impl IntoIterator<Item = impl Into<String>>),
        with_stacked(stacked is bool),
        with_required(required is bool),
        with_read_only(read_only is bool),
        with_max_length(max_length some u32),
        with_lines(lines some u8),
        with_width(width some Length),
    }
}
