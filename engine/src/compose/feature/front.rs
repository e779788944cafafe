//! Front matter: the title block, the abstract and the contents.

use reglet_model::TextStyle;
use reglet_model::document::{Align, Block, BlockKind, Document, Inline, Inlines};
use reglet_model::length::Glue;
use reglet_style::keys::Start;
use reglet_style::role::Role;

use super::contents;
use crate::compose::info::{given, heading_title, printed};
use crate::compose::kernel::Composer;
use crate::record::{Info, Node, Section};

/// Sets the title, a leading abstract and the contents, and returns the blocks that are left.
pub fn front_matter<'d>(composer: &mut Composer, document: &'d Document, info: &Info) -> &'d [Block] {
    let (style, has_title) = (composer.style, has_title_block(composer, document, info));
    let has_contents = document.metadata.toc.unwrap_or(style.contents.show) && !composer.targets.has_contents;
    let is_under_heading = has_contents && !has_title && has_title_heading(composer, document, info);
    let body = if has_title {
        title_and_abstract(composer, document, info)
    } else if is_under_heading || has_byline(document, info) {
        heading_as_title(composer, document, info)
    } else {
        &document.body
    };
    if has_contents {
        contents::headed(composer, if is_under_heading { 2 } else { 1 });
    }
    if style.page.front_numbering.is_some() && (has_title || has_contents) {
        let (columns, start) = (composer.scope.columns, new_page(composer));
        composer.open_section(Section { columns, start, starts_body: true, is_opening: true, master: None });
    }
    composer.galley.pending.omit_indent = true;
    body
}

pub fn has_title_block(composer: &Composer, document: &Document, info: &Info) -> bool {
    let is_repeated = document.body.first().is_some_and(|first| repeats_title(composer, first, info));
    let is_given = composer.setup.title.is_some() && composer.style.title.own_page;
    (document.metadata.title_block || is_given) && !is_repeated
}

fn has_byline(document: &Document, info: &Info) -> bool {
    let metadata = &document.metadata;
    metadata.title_block && (!info.authors.is_empty() || info.date.is_some() || metadata.subtitle.is_some())
}

fn repeats_title(composer: &Composer, block: &Block, info: &Info) -> bool {
    let BlockKind::Heading(heading) = &block.kind else { return false };
    heading_title(heading, &info.language.tag, composer.setup).as_ref() == Some(&info.title)
}

/// Whether the body starts with the title, as its only heading of the top level, and runs on below it.
fn has_title_heading(composer: &Composer, document: &Document, info: &Info) -> bool {
    let (style, [first, rest @ ..]) = (composer.style, &document.body[..]) else { return false };
    let is_top = |block: &Block| matches!(&block.kind, BlockKind::Heading(heading) if heading.level <= 1);
    let is_chapter = |block: &Block| is_top(block) || matches!(block.kind, BlockKind::PageBreak(_));
    let runs_on = style.page.front_numbering.is_none()
        && style.heading.get("1").is_none_or(|it| it.start == Start::Here);
    runs_on && is_top(first) && repeats_title(composer, first, info) && !rest.iter().any(is_chapter)
}

fn new_page(composer: &Composer) -> Start {
    if composer.style.page.two_sided { Start::OddPage } else { Start::Page }
}

fn title_and_abstract<'d>(composer: &mut Composer, document: &'d Document, info: &Info) -> &'d [Block] {
    let is_abstract =
        |block: &Block| matches!(&block.kind, BlockKind::Environment(it) if it.name == "abstract");
    let (summary, body) =
        document.body.split_at(if document.body.first().is_some_and(is_abstract) { 1 } else { 0 });
    composer.spanning(true, |composer| {
        title_block(composer, document, info);
        composer.blocks(summary);
        composer.par();
    });
    if composer.style.title.own_page {
        composer.section(composer.scope.columns, new_page(composer));
    }
    body
}

/// The first heading is the title, so the rest of the title block goes under it.
fn heading_as_title<'d>(composer: &mut Composer, document: &'d Document, info: &Info) -> &'d [Block] {
    let (heading, body) = document.body.split_at(document.body.len().min(1));
    composer.blocks(heading);
    if has_byline(document, info) {
        byline(composer, document, info, Align::Start);
        composer.galley.add_gap(Glue::fixed(composer.look().line()), None);
    }
    body
}

fn title_block(composer: &mut Composer, document: &Document, info: &Info) {
    let keys = &composer.style.title;
    let (before, after) = (composer.length(keys.before), composer.glue(keys.after));
    composer.galley.push(Node::Strut(before.max(0)));
    composer.galley.keep_with_next(Glue::default());
    let start = composer.galley.nodes.len();
    let metadata = &document.metadata;
    let title = printed(&metadata.printed.title, &metadata.title).filter(|_| composer.setup.title.is_none());
    title_line(composer, title.unwrap_or(&(&info.title).into()), &keys.font, keys.align, Role::Title);
    byline(composer, document, info, keys.align);
    // The text below starts on the grid.
    let height = before + composer.measurer.height(&composer.galley.nodes[start..], composer.galley.width);
    let width = after.width - (height + after.width).rem_euclid(composer.geometry.line);
    composer.galley.keep_with_next(Glue { width, ..after });
    composer.galley.pending.no_break = !keys.own_page;
}

fn byline(composer: &mut Composer, document: &Document, info: &Info, align: Align) {
    let keys = &composer.style.title;
    let (metadata, plain) = (&document.metadata, |text: Option<&str>| given(text).map(Inlines::from));
    let subtitle = printed(&metadata.printed.subtitle, &metadata.subtitle);
    let names_all = |line: &&Inlines| info.authors.iter().all(|name| line.plain_text().contains(name));
    let authors = metadata.printed.authors.as_ref().filter(names_all);
    for (text, font) in [
        (subtitle.cloned().or_else(|| plain(metadata.subtitle.as_deref())), &keys.subtitle_font),
        (authors.cloned().or_else(|| plain(Some(&info.authors.join(", ")))), &keys.author_font),
        (plain(info.date.as_deref()), &keys.date_font),
    ] {
        if let Some(text) = &text {
            composer.galley.keep_with_next(Glue::fixed(composer.length(keys.gap)));
            title_line(composer, text, font, align, Role::P);
        }
    }
}

fn title_line(composer: &mut Composer, text: &Inlines, font: &TextStyle, align: Align, role: Role) {
    composer.element(|composer| {
        composer.set_font(font);
        composer.restyle(|look| look.hyphenate = false);
        composer.set_align(align);
        if !text.iter().any(|inline| matches!(inline, Inline::LineBreak(_))) {
            balance(composer, text, align);
        }
        if role == Role::P {
            composer.open_text();
        } else {
            composer.tree.open("title", role);
        }
        composer.bare_paragraph(|composer| composer.running_text(text));
    });
    composer.run_deferred();
}

/// Narrows the measure so that the lines of a title that needs several are about equally long.
fn balance(composer: &mut Composer, text: &Inlines, align: Align) {
    let text = composer.plain_text(text);
    let (width, measure) = (composer.text_width(&text), composer.galley.measure());
    let lines = width / measure.max(1) + 1;
    let spare = (measure - width / lines - composer.look().size * 5 / 2).max(0);
    match align {
        Align::Center if lines > 1 => composer.indent_by(spare / 2, spare / 2),
        Align::Start if lines > 1 => composer.indent_by(0, spare),
        _ => return,
    };
}
